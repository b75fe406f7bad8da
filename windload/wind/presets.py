"""Named sets of models that, with a speed, a height and an averaging time, make a whole wind."""

from __future__ import annotations

from functools import cache
from typing import Annotated, Any

from windload.core.model import InputTable, QuantityConstraint
from windload.core.notices import notify
from windload.core.sources import read_rules_folder
from windload.core.text import Text
from windload.core.units import DENSITY, SiValue
from windload.wind.choices import AnyCoherence, AnyGust, AnyProfile, AnySpectrum, AnyTurbulence
from windload.wind.flow import ROLES
from windload.wind.osaka_bay import osaka_bay

OSAKA_BAY = "osaka-bay"
AirDensity = Annotated[SiValue, QuantityConstraint(DENSITY, least=0.3, most=3)]

# What a preset chooses where its standard leaves a choice or was not seen: notice code, the roles concerned, text.
_CAVEATS: dict[str, list[tuple[str, tuple[str, ...], Text]]] = {
    "iec-61400-1": [
        (
            "default",
            ("turbulence",),
            Text("The IEC preset takes normal turbulence of category A. Give the site's own."),
        ),
        ("default", ("profile",), Text("The IEC preset takes the exponent 0.2, for land. Offshore it is 0.14.")),
    ],
    "japan-port": [
        (
            "unconfirmed",
            ROLES,
            Text(
                "The japan-port preset (exponent 1/7, $K$ = 0.003, Davenport's spectrum, air of 1.23 kg/m³) is "
                "unconfirmed: the port standard was not seen. Its gust and full coherence are windload's choice."
            ),
        ),
    ],
}


class Preset(InputTable):
    profile: AnyProfile
    turbulence: AnyTurbulence
    gust: AnyGust
    spectrum: AnySpectrum
    coherence: AnyCoherence
    air_density: AirDensity | None = None


def notify_preset(name: str | None, supplied: set[str]) -> None:
    """The notices due for taking the models of these roles from a preset."""
    for code, roles, text in _CAVEATS.get(name or "", ()):
        if supplied.intersection(roles):
            notify(code, text)


def preset_names() -> list[str]:
    return sorted([OSAKA_BAY, *_tabulated()])


@cache
def preset(name: str) -> Preset:
    return Preset(**(osaka_bay().members() if name == OSAKA_BAY else _tabulated()[name]))


@cache
def _tabulated() -> dict[str, Any]:
    return read_rules_folder("presets")
