"""A line from an anchor to a fairlead, of one or more segments, ready for computing. Plain SI."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from windload.core.units import Array
from windload.dynamics.catenary import Catenary, solve_catenary
from windload.dynamics.roots import positive_root

Point = tuple[float, float, float]
_NODES = 5000


class SegmentElement(NamedTuple):
    """One segment. `weight` is per length, in water; `clump` is a weight in water that hangs at its upper end."""

    length: float
    weight: float
    axial_stiffness: float
    breaking_load: float = math.inf
    clump: float = 0.0


@dataclass(frozen=True)
class SegmentedLine:
    """`segments` run from the anchor up."""

    name: str
    fairlead: Point
    anchor: Point
    segments: tuple[SegmentElement, ...]

    @property
    def rise(self) -> float:
        return self.fairlead[2] - self.anchor[2]

    @property
    def span(self) -> float:
        """With the body at its drawn position."""
        return math.dist(self.fairlead[:2], self.anchor[:2])

    @property
    def length(self) -> float:
        return sum(segment.length for segment in self.segments)

    @cached_property
    def weights_above(self) -> Array:
        """What hangs between the fairlead and the anchor, and then between it and the top of each piece."""
        own = np.array([segment.length * segment.weight for segment in self.segments])
        feet = np.cumsum((own + [segment.clump for segment in self.segments])[::-1])[::-1]
        return np.append(feet[0], feet - own)

    def solve(self, span: Any) -> Catenary:
        if len(self.segments) == 1:
            return solve_catenary(span, self.rise, *self.segments[0][:3])
        spans, *columns = _tabulated(self.segments, self.rise)
        return Catenary(*(np.interp(span, spans, column) for column in columns))

    def shape(self, span: float, points: int = 40) -> tuple[Array, Array]:
        """Distance from the anchor, and height above it, of `points` places along each piece."""
        horizontal, vertical, _ = map(float, self.solve(span))
        share = np.linspace(0, 1, points)
        x = [np.zeros(1)]
        z = [np.zeros(1)]
        for segment, above in zip(self.segments, self.weights_above[1:], strict=True):
            top = vertical - above - segment.weight * segment.length * (1 - share)
            along, up, *_ = _stretch(max(horizontal, 1e-9), top, segment.length * share, *segment[1:3])
            x.append(x[-1][-1] + along)
            z.append(z[-1][-1] + up)
        # What a slack line has to spare lies heaped below the fairlead.
        return np.minimum(np.concatenate(x), span), np.concatenate(z)


def _stretch(h: Any, top: Any, length: Any, weight: float, stiffness: float) -> Array:
    """One piece's span and rise under the forces at its top, and their slopes dx/dH, dx/dV = dz/dH and dz/dV."""
    top, foot = np.maximum(top, 0), np.maximum(top - weight * length, 0)
    hung = (top - foot) / weight
    upper = np.hypot(h, top)
    lower = np.hypot(h, foot)
    climb = hung * (top + foot) / (upper + lower)
    angle = np.log1p(weight * (hung + climb) / (foot + lower)) / weight
    sines = h * h * hung * (top + foot) / (upper * lower * (top * lower + foot * upper) + 1e-300)
    return np.array(
        [
            length - hung + h * (angle + length / stiffness),
            climb + hung * (top + foot) / (2 * stiffness),
            angle - sines + length / stiffness,
            -h * climb / (upper * lower),
            sines + hung / stiffness,
        ]
    )


@lru_cache(maxsize=64)
def _tabulated(segments: tuple[SegmentElement, ...], rise: float) -> tuple[Array, Array, Array, Array]:
    """Spans, and the `Catenary` at each. The body does not heave, so one curve serves the whole analysis."""
    above = SegmentedLine("", (0, 0, 0), (0, 0, 0), segments).weights_above

    def whole(h: Array, v: Array) -> Array:
        parts = zip(segments, above[1:], strict=True)
        return np.sum([_stretch(h, v - hung, *segment[:3]) for segment, hung in parts], axis=0)

    def residual(v: Array, h: Array) -> tuple[Array, Array]:
        _, z, _, _, slope = whole(h, v)
        return z - rise, slope

    stiffest = max(segment.axial_stiffness for segment in segments)
    weight = segments[-1].weight
    h = np.geomspace(1e-6 * weight * rise, stiffest, _NODES)
    v = positive_root(residual, weight * rise + h * rise / sum(segment.length for segment in segments), h)
    x, _, along, across, upright = whole(h, v)
    slope = 1 / (along - across**2 / upright)
    return (
        np.maximum.accumulate(np.append(x[0] - 1e-5 * rise, x)),
        np.append(0, h),
        np.append(v[0], v),
        np.append(0, slope),
    )
