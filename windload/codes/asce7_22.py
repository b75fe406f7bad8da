"""ASCE 7-22. `speed` is V: the 3-second gust at 33 ft in exposure C, at strength level. `exposure` is B, C or D."""

from __future__ import annotations

from windload.codes._asce.calls import (
    Edition,
    GustEffect,
    chimney_coefficient,
    directionality_factor,
    round_chimney_coefficient,
    tower_coefficient,
)
from windload.codes._asce.code import Asce722
from windload.codes._asce.site import AsceHill
from windload.core.units import Quantity, QuantityLike

__all__ = [
    "Asce722",
    "GustEffect",
    "Hill",
    "chimney_coefficient",
    "directionality_factor",
    "elevation_factor",
    "exposure_coefficient",
    "flexible_gust_factor",
    "rigid_gust_factor",
    "round_chimney_coefficient",
    "topographic_factor",
    "tower_coefficient",
    "velocity_pressure",
]

Hill = AsceHill

_EDITION = Edition(Asce722)
exposure_coefficient = _EDITION.exposure_coefficient
topographic_factor = _EDITION.topographic_factor
elevation_factor = _EDITION.elevation_factor
rigid_gust_factor = _EDITION.rigid_gust_factor
flexible_gust_factor = _EDITION.flexible_gust_factor


def velocity_pressure(
    height: QuantityLike,
    speed: QuantityLike,
    exposure: str,
    *,
    elevation: QuantityLike = "0 m",
    topography: AsceHill | float | None = None,
) -> Quantity:
    """q_z of 26.10-1, without K_d: the force is q_z K_d G C_f A_f. `topography` is a `Hill` or K_zt itself."""
    return _EDITION.pressure(height, speed, exposure, topography, elevation=elevation)
