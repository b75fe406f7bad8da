"""The wind of IEC 61400-1 against another program."""

from __future__ import annotations

from collections.abc import Iterator

from windload.core.sources import Source
from windload.core.text import Text
from windload.core.units import SPEED, SPEED_SPECTRUM
from windload.verification.row import Row
from windload.verification.wind_rows import RowMaker, wind
from windload.wind.base import COMPONENTS
from windload.wind.iec import IecCoherence, IecKaimalSpectrum, IecNormalTurbulence
from windload.wind.profiles import PowerProfile

TITLE = Text("IEC wind against PyConTurb")
USES = (IecCoherence, IecKaimalSpectrum, IecNormalTurbulence, PowerProfile)
ABOUT = Text("Turbulence of category A, with 12 m/s at a hub height of 80 m and an exponent of 0.2.")
_SOURCE = Source("pyconturb")


def rows() -> Iterator[Row]:
    profile = {"model": "power", "exponent": 0.2}
    flow = wind(12, 80, preset="iec-61400-1", profile=profile, turbulence={"model": "iec-ntm", "category": "A"}).flow
    row = RowMaker((PowerProfile,), "program", _SOURCE)
    yield row(Text("Speed at 140 m, for 12 m/s at 80 m and an exponent of 0.2"), "13.4211", flow.mean_speed(140), SPEED)
    row = RowMaker((IecNormalTurbulence,), "program", _SOURCE)
    yield row(Text("$sigma$ of category A at 12 m/s"), "2.3360", flow.sigma(80), SPEED)
    row = RowMaker((IecKaimalSpectrum,), "program", _SOURCE)
    for component, density in zip(COMPONENTS, ("14.5090", "14.0500", "5.2416"), strict=True):
        subject = Text("Spectrum of {component} at 0.05 Hz", component=component)
        yield row(subject, density, flow.spectral_density(0.05, 80, component), SPEED_SPECTRUM, table="spectra")
    row = RowMaker((IecCoherence,), "program", _SOURCE)
    yield row(Text("Coherence at 0.05 Hz, 15 m apart"), "0.47110", flow.root_coherence(0.05, 0, 15, 80, 80))
