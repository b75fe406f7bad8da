"""The pull of a catenary or a rope at its fairlead, for a horizontal span."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from windload.verification.solutions.numerics import Values, gauss_panels, newton

# A slack line turns sharply where it leaves the seabed, so the panels close in on the foot of each hanging length.
_SHARES, _SHARE_WEIGHTS = gauss_panels(np.append(0, np.geomspace(1e-10, 1, 21)))


class Pull(NamedTuple):
    horizontal: float
    vertical: float

    @property
    def tension(self) -> float:
        return math.hypot(self.horizontal, self.vertical)


class Tether(Protocol):
    def pull(self, span: float) -> Pull: ...


class UniformLength(NamedTuple):
    """`weight` is per length, in water, and `clump` hangs at the upper end."""

    length: float
    weight: float
    axial_stiffness: float
    clump: float = 0.0


def span_and_rise(pull: Pull, segments: Sequence[UniformLength]) -> tuple[float, float]:
    """By quadrature of the line's slope. `segments` run from the anchor up, over a frictionless seabed."""
    horizontal, vertical = pull
    span = 0.0
    rise = 0.0
    for segment in reversed(segments):
        vertical -= segment.clump
        hanging = min(max(vertical / segment.weight, 0), segment.length)
        at_foot = max(vertical - segment.weight * hanging, 0)
        upward = at_foot + segment.weight * hanging * _SHARES
        # An unstretched length ds lies along the tension T, and is (1 + T / EA) ds long.
        length_per_tension = hanging * _SHARE_WEIGHTS * (1 / np.hypot(horizontal, upward) + 1 / segment.axial_stiffness)
        grounded = (segment.length - hanging) * (1 + horizontal / segment.axial_stiffness)
        span += grounded + horizontal * length_per_tension.sum()
        rise += float(upward @ length_per_tension)
        vertical -= segment.weight * segment.length
    return span, rise


class HangingLine:
    """An elastic catenary that is not slack."""

    def __init__(self, rise: float, segments: Sequence[UniformLength]) -> None:
        self.rise = rise
        self.segments = segments
        # Each solution starts from the last one, and is in logarithms to keep the forces positive.
        self._logarithms = np.log(segments[-1].weight * rise * np.array([1, math.sqrt(3)]))

    def pull(self, span: float) -> Pull:
        def misfit(logarithms: Values) -> Values:
            return np.subtract(span_and_rise(Pull(*np.exp(logarithms)), self.segments), (span, self.rise))

        self._logarithms = newton(misfit, self._logarithms, longest_steps=(0.5, 0.25))
        return Pull(*np.exp(self._logarithms))


@dataclass(frozen=True, kw_only=True)
class StraightRope:
    """Weightless and linear. `length` is unstretched."""

    rise: float
    length: float
    axial_stiffness: float

    def pull(self, span: float) -> Pull:
        distance = math.hypot(span, self.rise)
        tension = self.axial_stiffness * max(distance / self.length - 1, 0)
        return Pull(tension * span / distance, tension * self.rise / distance)
