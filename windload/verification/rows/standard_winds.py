"""The profiles, turbulence, gusts and coherence that standards prescribe, against hand calculations."""

from __future__ import annotations

from collections.abc import Iterator

from windload.core.sources import Source
from windload.core.text import Text
from windload.core.units import (
    FREQUENCY,
    LENGTH,
    SPEED,
    SPEED_SPECTRUM,
    TIME,
)
from windload.verification.row import FollowOn, Row
from windload.verification.wind_rows import RowMaker, wind
from windload.wind.api1993 import Api1993Gust, Api1993Turbulence
from windload.wind.base import COMPONENTS
from windload.wind.coherence import ExponentialCoherence
from windload.wind.durst import DurstGust
from windload.wind.froya import FroyaCoherence, FroyaGust, FroyaProfile, FroyaTurbulence
from windload.wind.gusts import FixedGust
from windload.wind.iec import (
    IecCoherence,
    IecExtremeTurbulence,
    IecKaimalSpectrum,
    IecNormalTurbulence,
    IecStormTurbulence,
)
from windload.wind.profiles import PowerProfile

TITLE = Text("Winds of the standards")
USES = (
    Api1993Gust,
    Api1993Turbulence,
    DurstGust,
    ExponentialCoherence,
    FixedGust,
    FroyaCoherence,
    FroyaGust,
    FroyaProfile,
    FroyaTurbulence,
    IecCoherence,
    IecExtremeTurbulence,
    IecKaimalSpectrum,
    IecNormalTurbulence,
    IecStormTurbulence,
    PowerProfile,
)


def rows() -> Iterator[Row]:
    yield from _froya()
    yield from _iec()
    yield from _gusts()
    flow = wind(20, coherence={"model": "exponential", "lateral": 16, "vertical": 10}).flow
    subject = Text("Exponential coherence at 0.1 Hz and 20 m/s, 2.5 m across and 3 m up: $exp(-1/4)$")
    yield RowMaker((ExponentialCoherence,))(subject, "0.7788", flow.root_coherence(0.1, 0, 2.5, 10, 13))


def _froya() -> Iterator[Row]:
    points = (
        (30, 10, 3, "30.000", "0.1374", "41.982"),
        (30, 50, 60, "36.488", "0.09643", "42.395"),
        (40, 100, 3600, "53.963", "0.09834", "53.963"),
    )
    for hourly, z, time, mean, intensity, gust in points:
        given = wind(hourly, 10, 3600, preset="iso-19901")
        height = LENGTH(z)
        subject = Text("Frøya: mean at {z}, for {speed}", z=height, speed=SPEED(hourly))
        yield RowMaker((FroyaProfile,))(subject, mean, given.mean_speed(height), SPEED)
        yield RowMaker((FroyaTurbulence,))(FollowOn(Text("Its intensity")), intensity, given.intensity(height))
        yield RowMaker((FroyaGust,))(
            FollowOn(Text("Its speed over {t}", t=TIME(time))), gust, given.speed_at(height, TIME(time)), SPEED
        )
    hourly_mean = wind(51.5, 10, 60, preset="iso-19901").flow.speed_10m
    yield RowMaker((FroyaGust,))(Text("Frøya: hourly mean for 51.5 m/s over 1 min"), "40.374", hourly_mean, SPEED)
    flow = wind(30, 10, 3600, preset="iso-19901").flow
    pairs = (
        (Text("Frøya coherence for 30 m/s: 0.01 Hz, 20 m across at 20 m"), (0.01, 0, 20, 20, 20), "0.7199"),
        (FollowOn(Text("The same at 0.1 Hz")), (0.1, 0, 20, 20, 20), "0.0650"),
        (Text("At 0.05 Hz, from 20 m to 40 m"), (0.05, 0, 0, 20, 40), "0.4257"),
        (Text("At 0.05 Hz, 50 m along the wind at 20 m"), (0.05, 50, 0, 20, 20), "0.7924"),
    )
    for subject, pair, coherence in pairs:
        yield RowMaker((FroyaCoherence,))(subject, coherence, flow.root_coherence(*pair))


def _iec() -> Iterator[Row]:
    hub = wind(15, 90, preset="iec-61400-1", turbulence={"model": "iec-ntm", "category": "B"})
    yield RowMaker((IecNormalTurbulence,))(
        Text("IEC: $sigma$ of category B, 15 m/s at 90 m"), "2.359", hub.sigma("90 m"), SPEED
    )
    for component, density in zip(COMPONENTS, ("5.7833", "6.2167", "2.9655"), strict=True):
        subject = FollowOn(Text("Its spectrum of {component} at 0.1 Hz", component=component))
        yield RowMaker((IecKaimalSpectrum,))(
            subject, density, hub.flow.spectral_density(0.1, 90, component), SPEED_SPECTRUM
        )
    for f, apart, coherence in ((0.1, 10, "0.4488"), (0, 50, "0.8093")):
        subject = FollowOn(Text("Its coherence at {f}, {r} apart", f=FREQUENCY(f), r=LENGTH(apart)))
        yield RowMaker((IecCoherence,))(subject, coherence, hub.flow.root_coherence(f, 0, apart, 90, 90))
    extreme = hub.replace(turbulence={"model": "iec-etm", "category": "A", "turbine_class": "I"})
    yield RowMaker((IecExtremeTurbulence,))(
        Text("Extreme $sigma$ of class IA there"), "3.8451", extreme.sigma("90 m"), SPEED
    )
    storm = wind(
        50,
        90,
        profile={"model": "power", "exponent": 0.11},
        turbulence="iec-ewm",
        gust={"model": "fixed", "factor": 1.4},
    )
    yield RowMaker((IecStormTurbulence,))(Text("Class I storm: $sigma$"), "5.500", storm.sigma("90 m"), SPEED)
    row = RowMaker((PowerProfile, FixedGust), source=IecStormTurbulence.source)
    yield row(FollowOn(Text("Its gust at 150 m")), "74.046", storm.gust_speed("150 m"), SPEED)


def _gusts() -> Iterator[Row]:
    api = wind(30, 10, 3600, turbulence="api-1993", gust="api-1993", spectrum="api-1993")
    yield RowMaker((Api1993Turbulence,))(Text("API 1993: intensity at 10 m"), "0.16358", api.intensity("10 m"))
    yield RowMaker((Api1993Gust,))(
        FollowOn(Text("Its 3-second factor, $1 + 3*I$")), "1.4907", api.gust_speed("10 m") / 30
    )
    yield from _durst()


def _durst() -> Iterator[Row]:
    land = wind(30, 10, 3600, gust="durst").flow
    note = Text("from the fit $0.977 + 0.64/(1 + (t/38.14)**0.685)$; the graph is read to 0.01.")
    row = RowMaker((DurstGust,))
    # Not 1 s or 10 s, whose factors were typed from this fit.
    for time, fitted in ((3, "1.522"), (20, "1.367"), (60, "1.248"), (600, "1.061")):
        subject = Text("Durst's curve at {t}", t=TIME(time))
        yield row(subject, fitted, land.speed(10, time) / 30, margin=0.01, note=note, table="fit")
    note = Text("another fit to the graph, $1.277 + 0.296*tanh(0.9*log10(45/t))$, is up to 1.7 % lower.")
    row = RowMaker((DurstGust,), source=Source("cem"))
    for time, fitted in ((1, "1.544"), (3, "1.509"), (10, "1.433"), (20, "1.368"), (60, "1.244"), (600, "1.050")):
        subject = Text("Durst's factor for {t}", t=TIME(time))
        factor = land.speed(10, time) / 30
        yield row(subject, fitted, factor, tolerance=0.02, note=note, table="fit", known_difference=True)
