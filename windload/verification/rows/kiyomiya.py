"""The formulas and tables of Kiyomiya et al. (1984), apart from its records."""

from __future__ import annotations

from collections.abc import Iterator

from windload.core.sources import equation
from windload.core.text import Text
from windload.core.units import (
    FREQUENCY,
    SPEED,
)
from windload.verification.row import FollowOn, Row
from windload.verification.wind_rows import RowMaker, wind
from windload.wind.scales import SpectralScales
from windload.wind.spectra import DavenportSpectrum, HinoSpectrum
from windload.wind.surface_layer import BeaufortScale
from windload.wind.turbulence import IntensityTurbulence, SurfaceDragTurbulence

TITLE = Text("Kiyomiya: formulas and tables")
USES = (BeaufortScale, DavenportSpectrum, HinoSpectrum, IntensityTurbulence, SurfaceDragTurbulence)


def rows() -> Iterator[Row]:
    yield from _formulas()
    row = RowMaker((BeaufortScale,))
    note = Text("the middle of each class is taken from the empirical rule $U = 0.836*B**1.5$, in m/s.")
    for force in range(1, 13):
        speed = SPEED(0.836 * force**1.5)
        subject = Text("Beaufort force at {speed}", speed=speed)
        yield row(subject, str(force), BeaufortScale().force(wind(speed)), margin=0, note=note, table="classes")


def _formulas() -> Iterator[Row]:
    for intensity, drag in ((0.08, "0.00107"), (0.10, "0.00167"), (0.14, "0.00327")):
        computed = wind(20, turbulence={"model": "intensity", "intensity": intensity}).flow.drag_coefficient
        row = RowMaker((IntensityTurbulence,), source=equation("kiyomiya1984", "(11)"))
        yield row(Text("$K$ for an intensity of {intensity}", intensity=intensity), drag, computed, table="drag")
    rough = wind(30, turbulence={"model": "surface-drag", "coefficient": 0.0025})
    subject = Text("$sigma$ for $K$ = 0.0025 and 30 m/s")
    yield RowMaker((SurfaceDragTurbulence,))(subject, "3.6742", rough.sigma("40 m"), SPEED)
    storm = wind(20, preset="open-sea")
    peak = SpectralScales().peak_frequency(storm, "10 m")
    note = Text(
        "the text puts Davenport's peak at 0.06 Hz and Hino's at 0.025 Hz. The formulas give them the other way "
        "round, so the names look swapped. Davenport's is at $X = sqrt(3)$."
    )
    subject = Text("Peak of Davenport's spectrum at {speed}", speed=SPEED(20))
    yield RowMaker((DavenportSpectrum,))(subject, "0.0289", peak, FREQUENCY, printed=FREQUENCY(0.06), note=note)
    hino = HinoSpectrum()
    storm = storm.replace(spectrum=hino)
    f = SpectralScales().peak_frequency(storm, "10 m").magnitude
    row = RowMaker((HinoSpectrum,))
    yield row(
        Text("Peak of Hino's spectrum, $f/beta$"), "1.2247", f / hino.corner_frequency(storm.flow, 10), tolerance=1e-3
    )
    yield row(
        FollowOn(Text("Its height, $f*S/sigma**2$")),
        "0.2717",
        f * storm.flow.spectral_density(f, 10) / storm.flow.sigma(10) ** 2,
    )
