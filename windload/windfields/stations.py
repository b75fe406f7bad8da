"""The places at which a wind is simulated, and the coherence between them. Plain SI."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from windload.core.units import Array
from windload.wind.flow import ApproachFlow

Samples: TypeAlias = NDArray[Any]
"""Real or complex, in single or double precision."""


@dataclass(frozen=True)
class Stations:
    """Rows of `columns` points, `spacing` apart across the wind. `x`, `y` and `z` are those of each row's first.

    x is downwind and y to its left. Scattered points are rows of one. Point `row * columns + column` is meant.
    """

    x: Array
    y: Array
    z: Array
    columns: int = 1
    spacing: float = 0.0

    @classmethod
    def grid(cls, y: Array, z: Array) -> Self:
        """`y` is evenly spaced; `z` need not be."""
        spacing = float(y[-1] - y[0]) / max(len(y) - 1, 1)
        return cls(np.zeros(len(z)), np.full(len(z), y[0]), z, len(y), spacing)

    @property
    def rows(self) -> int:
        return len(self.z)

    @property
    def count(self) -> int:
        return self.rows * self.columns

    @property
    def positions(self) -> Array:
        """[3, point]."""
        y = self.y[:, None] + self.spacing * np.arange(self.columns)
        return np.array([np.repeat(self.x, self.columns), y.ravel(), np.repeat(self.z, self.columns)])

    def coherence(self, flow: ApproachFlow, f: Any, lag: Any, first: Any, second: Any) -> Samples:
        """E[X1 conj(X2)] of unit gusts in two rows, `lag` columns apart. The arguments broadcast."""
        dx, dy = (
            coordinate[first] - coordinate[second] if np.ptp(coordinate) else 0.0 for coordinate in (self.x, self.y)
        )
        z1 = self.z[first]
        z2 = self.z[second]
        root = flow.coherence.root(flow, f, dx, dy + lag * self.spacing, z1, z2)
        lead = flow.coherence.phase(flow, f, z2, z1)
        return root if lead is None or not lead.any() else root * np.exp(1j * lead)

    def table(self, flow: ApproachFlow, f: float, lags: Array) -> Samples:
        """The coherence [lag, row, row]."""
        rows = np.arange(self.rows)
        return self.coherence(flow, f, lags[:, None, None], rows[:, None], rows)
