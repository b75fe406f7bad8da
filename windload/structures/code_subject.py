"""A structure as a code sees it from one direction: small areas at heights. Plain SI."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from windload.core.model import InputTable
from windload.core.screens import Assessment
from windload.core.units import Array

if TYPE_CHECKING:
    from windload.structures.base import CodeCovered


@dataclass(frozen=True)
class FirstMode:
    """`weights` turn a quantity at the subject's points into its mean per length, weighted by the shape squared."""

    frequency: float
    damping: float  # structural, as a ratio of critical
    equivalent_mass: float
    weights: Array


@dataclass(frozen=True, kw_only=True)
class OpenSection:
    """A section of a shaft that leaves its drag coefficient for the code to find."""

    name: str
    section: InputTable
    top: float
    points: NDArray[np.bool_]  # which of the subject's points are its own
    is_worked: bool  # in the report: of each shape, the one with most moment of area
    width: Callable[[Any], Array]  # at some heights
    eurocode_drag: Callable[[Any, Any], Any]  # at some heights, for the peak speeds there


@dataclass(frozen=True, kw_only=True)
class LoadedStructure:
    """Arrays have an entry for each point. `height` runs from `bottom`, and moments are taken about `pivot`."""

    structure: CodeCovered
    direction: float
    part: NDArray[np.intp]
    z: Array
    part_top: Array
    area: Array
    drag: Array  # as in the case's own calculation
    bottom: float
    pivot: float
    breadth: float
    depth: float
    air_density: float
    mode: FirstMode | None = None
    open_sections: Sequence[OpenSection] = ()
    assess: Callable[[Array], Assessment] | None = None  # under a static force at each point
    tube_diameter: float = math.nan  # the mean over any tubes, for their slenderness

    @property
    def top(self) -> float:
        return self.structure.top

    @property
    def height(self) -> float:
        return self.top - self.bottom
