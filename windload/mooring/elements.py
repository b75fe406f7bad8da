"""Ropes that only pull and fenders that only push, ready for computing. Plain SI."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from windload.core.units import Array
from windload.dynamics.catenary import Catenary
from windload.dynamics.segmented_line import Point


@dataclass(frozen=True)
class ForceCurve:
    """Force against stretch or compression: straight between points, from (0, 0), and nothing before it.

    Past its last point it goes on at its steepest slope, so that an overload is found and fails its check.
    """

    deformation: tuple[float, ...]
    force: tuple[float, ...]

    @cached_property
    def slopes(self) -> Array:
        """Before the first point, between each two, and after the last."""
        between = np.diff(self.force) / np.diff(self.deformation)
        return np.concatenate([[0.0], between, [between.max()]])

    @property
    def first_slope(self) -> float:
        return float(self.slopes[self.slopes > 0][0])

    def at(self, deformation: Any) -> tuple[Array, Array]:
        """The force and its slope."""
        beyond = np.maximum(deformation - self.deformation[-1], 0) * self.slopes[-1]
        return np.interp(deformation, self.deformation, self.force) + beyond, self.slopes[
            np.searchsorted(self.deformation, deformation)
        ]

    def highest(self, deformation: Array) -> Array:
        """The largest force met on the way to `deformation`: a buckling fender's is not the last."""
        passed = np.maximum.accumulate((0.0, *self.force))[np.searchsorted(self.deformation, deformation)]
        return np.maximum(self.at(deformation)[0], passed)


@dataclass(frozen=True)
class RopeElement:
    """A straight, weightless rope. `anchor` is its bollard, and `length` is unstretched."""

    name: str
    fairlead: Point
    anchor: Point
    length: float
    curve: ForceCurve
    breaking_load: float

    @property
    def rise(self) -> float:
        return self.fairlead[2] - self.anchor[2]

    @property
    def slack_span(self) -> float:
        return math.sqrt(max(self.length**2 - self.rise**2, 0))

    def solve(self, span: Any) -> Catenary:
        distance = np.hypot(span, self.rise)
        tension, slope = self.curve.at(distance - self.length)
        cos = span / distance
        sin = self.rise / distance
        return Catenary(tension * cos, tension * sin, slope * cos**2 + tension * sin**2 / distance)


@dataclass(frozen=True)
class FenderElement:
    """A fixed fender, over which the hull slides. It is `gap` off the hull at `place`, and pushes along `normal`."""

    name: str
    place: tuple[float, float]
    normal: tuple[float, float]
    gap: float
    curve: ForceCurve
    rated_reaction: float
    rated_deflection: float

    @property
    def tip(self) -> tuple[float, float]:
        return self.place[0] - self.gap * self.normal[0], self.place[1] - self.gap * self.normal[1]
