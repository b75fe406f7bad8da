"""The load cases of a mooring, which are solved many at once: one to a row of each array."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from windload.core.units import Array

Rows: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]


INTACT = -1
"""In place of the number of a broken line."""


@dataclass(frozen=True)
class LoadCases:
    """For each row, the compass direction that the wind is from, and its speed on the basis of the case's own."""

    direction: Array
    speed: Array

    def __len__(self) -> int:
        return len(self.speed)

    def __getitem__(self, rows: Rows | slice) -> LoadCases:
        return LoadCases(self.direction[rows], self.speed[rows])
