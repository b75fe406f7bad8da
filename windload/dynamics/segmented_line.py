"""A line from an anchor to a fairlead, of one or more segments, ready for computing. Plain SI."""

from __future__ import annotations

import math
from collections.abc import Sequence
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
        """What hangs between the fairlead and the anchor, and then between it and the top of each segment."""
        return _weights_above(self.segments)

    def solve(self, span: Any) -> Catenary:
        if len(self.segments) == 1:
            (segment,) = self.segments
            return solve_catenary(span, self.rise, segment.length, segment.weight, segment.axial_stiffness)
        spans, forces = _tabulated(self.segments, self.rise)
        return Catenary(*(np.interp(span, spans, column) for column in forces))

    def shape(self, span: float, points: int = 40) -> tuple[Array, Array]:
        """Distance from the anchor, and height above it, of `points` places along each segment."""
        horizontal, vertical, _ = map(float, self.solve(span))
        share = np.linspace(0, 1, points)
        x = [np.zeros(1)]
        z = [np.zeros(1)]
        for segment, above in zip(self.segments, self.weights_above[1:], strict=True):
            top = vertical - above - segment.weight * segment.length * (1 - share)
            reach = _reach(max(horizontal, 1e-9), top, segment.length * share, segment)
            x.append(x[-1][-1] + reach.x)
            z.append(z[-1][-1] + reach.z)
        # What a slack line has to spare lies heaped below the fairlead.
        return np.minimum(np.concatenate(x), span), np.concatenate(z)


class _Reach(NamedTuple):
    """The span x and rise z of a length of line, and their slopes against the forces H and V at its top."""

    x: Array
    z: Array
    dx_dh: Array
    dx_dv: Array  # which is also dz/dH
    dz_dv: Array


def _reach(h: Any, v_top: Any, length: Any, segment: SegmentElement) -> _Reach:
    """The elastic catenary of a `length` of one segment. What `v_top` cannot lift lies on the seabed.

    Differences of nearly equal terms are rearranged, so that a taut line loses no precision.
    """
    weight = segment.weight
    stiffness = segment.axial_stiffness
    v_foot = np.maximum(v_top - weight * length, 0)
    v_top = np.maximum(v_top, 0)
    suspended = (v_top - v_foot) / weight
    t_top = np.hypot(h, v_top)
    t_foot = np.hypot(h, v_foot)
    # (T_top - T_foot) / w
    rigid_rise = suspended * (v_top + v_foot) / (t_top + t_foot)
    # (asinh(V_top / H) - asinh(V_foot / H)) / w
    span_per_h = np.log1p(weight * (suspended + rigid_rise) / (v_foot + t_foot)) / weight
    # (V_top / T_top - V_foot / T_foot) / w
    sines = h * h * suspended * (v_top + v_foot) / (t_top * t_foot * (v_top * t_foot + v_foot * t_top) + 1e-300)
    return _Reach(
        x=length - suspended + h * (span_per_h + length / stiffness),
        z=rigid_rise + suspended * (v_top + v_foot) / (2 * stiffness),
        dx_dh=span_per_h - sines + length / stiffness,
        dx_dv=-h * rigid_rise / (t_top * t_foot),
        dz_dv=sines + suspended / stiffness,
    )


def _weights_above(segments: Sequence[SegmentElement]) -> Array:
    weights = np.array([segment.length * segment.weight for segment in segments])
    with_clumps = weights + [segment.clump for segment in segments]
    above_feet = np.cumsum(with_clumps[::-1])[::-1]
    return np.append(above_feet[0], above_feet - weights)


@lru_cache(maxsize=64)
def _tabulated(segments: tuple[SegmentElement, ...], rise: float) -> tuple[Array, Catenary]:
    """Spans, and the forces at each. The body does not heave, so one curve serves the whole analysis."""
    weights_above = _weights_above(segments)[1:]

    def whole_line(h: Array, v: Array) -> _Reach:
        pairs = zip(segments, weights_above, strict=True)
        return _Reach(*np.sum([_reach(h, v - above, segment.length, segment) for segment, above in pairs], axis=0))

    def rise_error(v: Array, h: Array) -> tuple[Array, Array]:
        reach = whole_line(h, v)
        return reach.z - rise, reach.dz_dv

    stiffest = max(segment.axial_stiffness for segment in segments)
    length = sum(segment.length for segment in segments)
    top_weight = segments[-1].weight
    h = np.geomspace(1e-6 * top_weight * rise, stiffest, _NODES)
    v = positive_root(rise_error, top_weight * rise + h * rise / length, h)
    reach = whole_line(h, v)
    stiffness = 1 / (reach.dx_dh - reach.dx_dv**2 / reach.dz_dv)
    # The table starts with a slack line, which pulls nothing sideways.
    spans = np.maximum.accumulate(np.append(reach.x[0] - 1e-5 * rise, reach.x))
    return spans, Catenary(np.append(0, h), np.append(v[0], v), np.append(0, stiffness))
