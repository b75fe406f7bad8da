"""A power-law wind with Davenport's spectrum and exponential coherence."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from windload.verification.solutions.numerics import Values


class WindStatistics(Protocol):
    """What a solution asks of its wind."""

    @property
    def air_density(self) -> float: ...

    def mean_speed(self, z: Any) -> Values: ...

    def spectral_density(self, f: Any, z: Any) -> Values: ...

    def co_coherence(self, f: Any, dx: Any, dy: Any, z1: Any, z2: Any) -> Values: ...


@dataclass(frozen=True, kw_only=True)
class TextbookWind:
    """`speed` is the mean over `duration` at 10 m, and the variance at every height is 6 `surface_drag` speed^2."""

    speed: float = 30.0
    duration: float = 600.0
    exponent: float = 1 / 7
    surface_drag: float = 0.002
    gust_factor: float = 1.3
    lateral_decay: float = 16.0
    vertical_decay: float = 10.0
    air_density: float = 1.225

    @property
    def variance(self) -> float:
        return 6 * self.surface_drag * self.speed**2

    def mean_speed(self, z: Any) -> Values:
        return self.speed * (np.asarray(z) / 10) ** self.exponent

    def pressure(self, z: float) -> float:
        return float(self.air_density / 2 * self.mean_speed(z) ** 2)

    def spectral_density(self, f: Any, z: Any) -> Values:
        x = 1200 * f / self.speed
        return 2 / 3 * self.variance * x**2 / (f * (1 + x**2) ** (4 / 3)) * np.ones(np.shape(z))

    def co_coherence(self, f: Any, dx: Any, dy: Any, z1: Any, z2: Any) -> Values:
        distance = np.hypot(self.lateral_decay * dy, self.vertical_decay * (z1 - z2))
        speed = (self.mean_speed(z1) + self.mean_speed(z2)) / 2
        return np.exp(-f * (distance / speed))
