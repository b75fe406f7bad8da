"""Each spectrum at hand-calculated points, and its integral against its stated variance."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from windload.core.quadrature import frequency_rule
from windload.core.text import Text
from windload.core.units import (
    FREQUENCY,
    LENGTH,
    SPEED,
    SPEED_SPECTRUM,
)
from windload.verification.row import Row
from windload.verification.wind_rows import RowMaker, wind
from windload.wind.api1993 import Api1993Spectrum
from windload.wind.drag_spectra import HarrisDragSpectrum, OchiShinSpectrum, SimiuLeighSpectrum
from windload.wind.froya import NpdSpectrum
from windload.wind.iec import IecKaimalSpectrum
from windload.wind.length_spectra import DnvKaimalSpectrum, HarrisSpectrum, VonKarmanSpectrum
from windload.wind.spectra import DavenportSpectrum, HinoSpectrum
from windload.wind.tables import TableSpectrum
from windload.wind.wind import Wind

TITLE = Text("Spectra")
USES = (
    Api1993Spectrum,
    DavenportSpectrum,
    DnvKaimalSpectrum,
    HarrisDragSpectrum,
    HarrisSpectrum,
    HinoSpectrum,
    IecKaimalSpectrum,
    NpdSpectrum,
    OchiShinSpectrum,
    SimiuLeighSpectrum,
    TableSpectrum,
    VonKarmanSpectrum,
)
ABOUT = Text(
    "The mean speed is 30 m/s at 10 m. $sigma$ is 4 m/s and the length scale 180 m, unless the model sets its own. "
    "Spectra in the friction velocity take $K$ = 0.0025, and Hino's takes $K$ = 0.003 and an exponent of 1/7. "
    "Variances are integrated numerically over all frequencies."
)
_SIGMA_4 = {"model": "intensity", "intensity": 4 / 30}


def _wind(name: str, turbulence: Any = _SIGMA_4, **keys: Any) -> Wind:
    return wind(30, turbulence=turbulence, spectrum={"model": name, **keys})


def _drag(coefficient: float) -> dict[str, Any]:
    return {"model": "surface-drag", "coefficient": coefficient}


def _cases() -> Iterator[tuple[Wind, tuple[tuple[float, float, str], ...], str | None]]:
    """A wind; frequencies and heights with their densities; and the variance over sigma^2."""
    yield _wind("davenport"), ((0.01, 10, "140.02"), (0.1, 10, "39.044")), "1.0000"
    yield _wind("kaimal-dnv", length="180 m"), ((0.01, 10, "295.30"), (0.1, 10, "24.605")), "0.998"
    for name in ("harris", "von-karman"):
        yield _wind(name, length="180 m"), ((0.01, 10, "317.81"), (0.1, 10, "25.030")), "1.000"
    # 6.677 and 10.116 times u*^2, over 6.
    yield _wind("harris-drag", _drag(0.0025)), ((0.01, 10, "264.02"), (0.1, 10, "26.056")), "1.113"
    yield _wind("ochi-shin", _drag(0.0025)), ((0.01, 10, "403.02"), (0.1, 10, "41.247")), "1.686"
    hino = wind(30, profile={"model": "power", "exponent": 1 / 7}, turbulence=_drag(0.003), spectrum="hino")
    yield hino, ((0.01, 10, "83.473"), (0.1, 10, "43.781"), (0.01, 30, "131.64")), "1.0012"
    api = wind(30, 10, 3600, profile={"model": "power", "exponent": 0.125}, turbulence="api-1993", spectrum="api-1993")
    yield api, ((0.01, 10, "236.95"), (0.1, 10, "51.454"), (0.01, 50, "368.36")), "1.0000"
    yield _wind("kaimal-iec"), (), "1.0000"
    yield _wind("simiu-leigh", length="180 m", height="35 m"), (), "1.000"
    table = _wind("table", frequencies=["0.01 Hz", "1 Hz"], densities=["100 m^2/s^2/Hz", "1 m^2/s^2/Hz"])
    yield table, ((0.1, 10, "10.000"),), "0.444"  # (1 + ln 100 + 1.5) / 16
    npd = wind(30, 10, 3600, preset="iso-19901")
    yield npd, ((0.01, 10, "306.14"), (0.1, 10, "30.838"), (0.01, 50, "244.98")), None


def _variance(given: Wind, low: float = 0, high: float = math.inf) -> float:
    f, weights = frequency_rule(low, high, panels_per_decade=40)
    return float(given.flow.spectral_density(f, 10.0) @ weights)


def rows() -> Iterator[Row]:
    for given, points, ratio in _cases():
        model = given.flow.members["spectrum"]
        row = RowMaker((type(model),))
        for f, z, density in points:
            subject = Text("{model} at {f} and {z}", model=model.title, f=FREQUENCY(f), z=LENGTH(z))
            yield row(subject, density, given.flow.spectral_density(f, z), SPEED_SPECTRUM)
        if ratio:
            subject = Text("{model}: variance over $sigma**2$", model=model.title)
            yield row(subject, ratio, _variance(given) / given.flow.sigma(10.0) ** 2)
    row = RowMaker((NpdSpectrum,))
    npd = wind(30, 10, 3600, preset="iso-19901")
    yield row(Text("NPD: $sigma$ over all frequencies"), "4.653", math.sqrt(_variance(npd)), SPEED)
    for low, sigma in ((1 / 3600, "4.183"), (1 / 600, "3.980")):
        subject = Text("NPD: $sigma$ from {low} to 0.5 Hz", low=FREQUENCY(low))
        yield row(subject, sigma, math.sqrt(_variance(npd, low, 0.5)), SPEED)
    # 16 T 6.868 / (1 + 1.032 T)^(5/3), with T = 33.3 m / 30 m/s.
    subject = Text("Kaimal spectrum at 0.1 Hz and 10 m, with DNV's length for that height")
    yield RowMaker((DnvKaimalSpectrum,))(
        subject, "34.176", _wind("kaimal-dnv").flow.spectral_density(0.1, 10), SPEED_SPECTRUM
    )
    across = _wind("von-karman", length="180 m", lateral_length="180 m", lateral_ratio=1).flow
    for f, density in ((0.01, "393.64"), (0.1, "21.402")):
        subject = Text("Von Kármán spectrum of v at {f}", f=FREQUENCY(f))
        yield RowMaker((type(across.members["spectrum"]),))(
            subject, density, across.spectral_density(f, 10, "v"), SPEED_SPECTRUM
        )
