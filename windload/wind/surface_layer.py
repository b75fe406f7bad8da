"""The neutral surface layer, and the Beaufort class of a wind."""

from __future__ import annotations

from functools import cache
from typing import Any

import numpy as np

from windload.core.errors import argument
from windload.core.model import Model
from windload.core.sources import Evidence, Source, read_rules, table
from windload.core.text import Text
from windload.core.units import (
    EDDY_VISCOSITY,
    LENGTH,
    SPEED_SQUARED,
    Quantity,
    QuantityLike,
)
from windload.wind import calculation
from windload.wind.base import (
    STANDARD_HEIGHT,
    VON_KARMAN,
)
from windload.wind.profiles import LogProfile
from windload.wind.wind import Wind


class SurfaceLayer(Model):
    """The layer of constant flux u*^2 = -mean(u'w'), with mixing length 0.4 z and eddy viscosity 0.4 u* z."""

    role = "wind"
    title = Text("Surface-layer mixing")
    source = Source("surface-layer")
    evidence = Evidence.ORIGINAL
    validity = LogProfile.validity

    def momentum_flux(self, wind: Wind) -> Quantity:
        return SPEED_SQUARED.quantity(calculation.friction_velocity(wind.flow).result ** 2)

    def mixing_length(self, height: QuantityLike) -> Quantity:
        return LENGTH.quantity(self._mixing_length(height))

    def eddy_viscosity(self, wind: Wind, height: QuantityLike) -> Quantity:
        return EDDY_VISCOSITY.quantity(calculation.friction_velocity(wind.flow).result * self._mixing_length(height))

    def _mixing_length(self, height: QuantityLike) -> Any:
        z = argument("height", height, LENGTH)
        self.notify_use(height=z)
        return VON_KARMAN * z


class BeaufortScale(Model):
    """The force, 0 to 12, of the 10-minute mean at 10 m, as the Japan Meteorological Agency divides it."""

    role = "wind"
    title = Text("Beaufort scale")
    source = table("kiyomiya1984", "3")
    evidence = Evidence.ORIGINAL

    def force(self, wind: Wind) -> int:
        speed = calculation.ten_minute_speed(wind.flow, STANDARD_HEIGHT)
        return int(np.searchsorted(beaufort_bounds(), speed * (1 + 1e-12), side="right"))


@cache
def beaufort_bounds() -> tuple[float, ...]:
    return tuple(read_rules("datasets", "beaufort.toml")["least_m_s"])
