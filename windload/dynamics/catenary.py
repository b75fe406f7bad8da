"""The elastic catenary from an anchor on a flat, frictionless seabed, for whole arrays of lines. Plain SI.

Each regime is brought down to one unknown. Inside, lengths are shares of the line's length and forces of its
weight: x is the span, z the rise, h and v the fairlead's forces, and c = w L / EA.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from windload.core.units import Array
from windload.dynamics.roots import positive_root

_BATCH = 16_384  # keeps the work arrays in the processor's cache


class Catenary(NamedTuple):
    """Forces at the fairlead. `stiffness` is the growth of `horizontal` with the span, at the same rise."""

    horizontal: Array
    vertical: Array
    stiffness: Array


def solve_catenary(span: Any, rise: Any, length: Any, weight: Any, axial_stiffness: Any) -> Catenary:
    """`weight` is per length, in water. All are above zero, but for `span`, and broadcast together."""
    given = np.broadcast_arrays(span / length, rise / length, weight * length / axial_stiffness)
    x, z, c = (np.ravel(array) for array in given)
    solution = np.empty((3, x.size))
    for start in range(0, x.size, _BATCH):
        batch = slice(start, start + _BATCH)
        _solve(np.maximum(x[batch], 1e-12), z[batch], c[batch], solution[:, batch])
    h, v, k = solution.reshape(3, *given[0].shape)
    return Catenary(h * (weight * length), v * (weight * length), k * weight)


def _solve(x: Array, z: Array, c: Array, solution: Array) -> None:
    hanging = 2 * z / (1 + np.sqrt(1 + 2 * z * c))
    # The line leaves the seabed altogether at v = 1, if it does not merely stretch.
    lift = np.clip(z - c / 2, 1e-30, 1 - 1e-15)
    h = (1 - lift * lift) / (2 * lift)
    is_lifted = x > h * (np.log1p((1 + lift) / h) + c)
    lifted = np.flatnonzero(is_lifted)
    grounded = np.flatnonzero(~is_lifted & (x > 1 - hanging + 1e-12))
    solution[0] = 0
    solution[1] = hanging
    solution[2] = 0
    if grounded.size:
        for row, values in zip(
            solution, _grounded(x[grounded], z[grounded], c[grounded], hanging[grounded]), strict=True
        ):
            row[grounded] = values
    if lifted.size:
        for row, values in zip(solution, _lifted(x[lifted], z[lifted], c[lifted]), strict=True):
            row[lifted] = values


def _touching_down(h: Array, z: Array, c: Array) -> tuple[Array, Array, Array]:
    """Span less 1, its slope against h, and v: all in closed form once h is known."""
    stretch = c * h
    below = 1 + stretch
    above = np.sqrt(below * below + 2 * z * c)
    gain = 2 * z / (below + above)  # of tension, from the seabed to the fairlead
    t = h + gain
    v = np.sqrt(gain * (t + h))
    angle = np.log1p((v + gain) / h)
    return h * angle - v + stretch, angle + c - (v + gain * gain / (above * v)) / t, v


def _grounded(x: Array, z: Array, c: Array, hanging: Array) -> tuple[Array, Array, Array]:
    def residual(h: Array, excess: Array, z: Array, c: Array) -> tuple[Array, Array]:
        reach, slope, _ = _touching_down(h, z, c)
        return reach - excess, slope

    # A rigid chain's answer, fitted, and held below that of a shallow line which stretches.
    excess = x - 1
    spare = np.clip(-excess / hanging, 1e-9, 1 - 1e-13)
    rigid = hanging * (1 - spare) * (2 / 9) * (1 + spare * (1 - 1.1 * spare * spare)) / (spare * spare)
    elastic = hanging * np.cbrt(2 / (9 * c * c))
    guess = rigid * elastic / (rigid + elastic) + np.maximum(excess, 0) / c
    h = positive_root(residual, guess, excess, z, c)
    _, slope, v = _touching_down(h, z, c)
    return h, v, 1 / slope


def _closure(half: Array, x: Array, z: Array, e: Array) -> tuple[Array, Array]:
    """Zero where `half` is half the difference of asinh(v / h) between the ends of a lifted line. e = c / 2."""
    tanh = np.tanh(half)
    sinh = np.sinh(np.minimum(half, 100))
    reach = half + e
    held = tanh + e
    level = (x * sinh / reach) ** 2
    upright = (z * tanh / held) ** 2
    slope = level * (1 / tanh - 1 / reach) + upright * e * tanh / (sinh * sinh * held)
    return level + upright - 1, 2 * slope


def _lifted(x: Array, z: Array, c: Array) -> tuple[Array, Array, Array]:
    # For a shallow sag, excess + sag * half^2 = e / half.
    e = c / 2
    excess = np.sqrt(x * x + z * z) - 1
    sag = x * x / 6
    even = np.cbrt(e / sag)
    loose = np.sqrt(even * even - np.minimum(excess, 0) / sag)
    guess = 1 / np.sqrt(1 / (loose * loose) + (np.maximum(excess, 0) / e) ** 2)
    half = positive_root(_closure, 1.5 * np.arcsinh(guess / 1.5), x, z, e)
    h = x / (2 * half + c)
    middle = z / (2 * np.tanh(half) + c)
    top = middle + 0.5
    foot = middle - 0.5
    over_top = 1 / np.sqrt(h * h + top * top)
    over_foot = 1 / np.sqrt(h * h + foot * foot)
    sines = top * over_top - foot * over_foot
    return h, top, 1 / (2 * half - sines + c - (h * (over_top - over_foot)) ** 2 / (sines + c))
