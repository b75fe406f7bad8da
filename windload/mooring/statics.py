"""Where a moored body comes to rest under steady loads, for many load cases at once. Plain SI."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from windload.core.units import Array
from windload.mooring.system import MooringSystem

Rows: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
AppliedLoad: TypeAlias = Callable[[Rows, Array], tuple[Array, Array]]
"""For some of the load cases, at their yaw angles: the load [row, 3] in fixed axes, and its slope against yaw."""

TOLERANCE = 1e-9
_MOST_STEPS = 600
_MOST_TURN = 0.2  # radians in one step
_MOST_NUDGES = 3


def solve_equilibrium(
    system: MooringSystem, applied: AppliedLoad, present: Array, start: Array | None = None
) -> tuple[Array, Mask]:
    """The positions [row, 3], and whether each was found. `present` [row, member] is 0 for a broken member.

    Newton's method within a trust region. Steps follow the unbalanced force, as the body would from `start` or its
    drawn position, so slack lines and gaps are crossed. A body found poised is nudged, and moves on.
    """
    count, radius = len(present), system.radius
    scale = np.array([1, 1, 1 / radius])  # yaw as the movement of the farthest fairlead

    def evaluate(rows: Rows, places: Array) -> tuple[Array, Array, Array]:
        force, stiffness, size = system.linearised(places * scale, present[rows])
        load, slope = applied(rows, places[:, 2] / radius)
        stiffness[:, :, 2] -= slope
        size = size + np.abs(load * scale).sum(axis=1) + 1e-6
        return (force + load) * scale, stiffness * scale * scale[:, None], size

    rows, places = np.arange(count), np.zeros((count, 3)) if start is None else start / scale
    residual, stiffness, size = evaluate(rows, places)
    trust, nudges, found = np.full(count, radius / 4), np.zeros(count), np.zeros(count, dtype=bool)
    for _ in range(_MOST_STEPS):
        softest = _softest(stiffness[rows])
        unbalanced = np.linalg.norm(residual[rows], axis=1)
        # A stiff member's force is known only as well as its travel is.
        rounding = 1e-14 * system.reach * np.abs(stiffness[rows]).max(axis=(1, 2))
        is_balanced = unbalanced <= TOLERANCE * size[rows] + rounding
        is_unstable = is_balanced & (softest < -1e-6 * size[rows] / radius) & (nudges[rows] < _MOST_NUDGES)
        found[rows[is_balanced & ~is_unstable]] = True
        goes_on = (
            ~found[rows] & (np.hypot(*places[rows, :2].T) < system.reach) & (np.abs(places[rows, 2]) < 13 * radius)
        )
        rows, softest, unbalanced, is_unstable = (array[goes_on] for array in (rows, softest, unbalanced, is_unstable))
        if not rows.size:
            break
        shift = np.maximum(-1.5 * softest, 0) + unbalanced / trust[rows] + 1e-9 * size[rows] / system.reach
        step = np.linalg.solve(stiffness[rows] + shift[:, None, None] * np.eye(3), residual[rows, :, None])[..., 0]
        step /= np.maximum(np.abs(step[:, 2:]) / (_MOST_TURN * radius), 1)
        if is_unstable.any():
            unstable = rows[is_unstable]
            step[is_unstable] = 1e-4 * radius * _falling_way(stiffness[unstable])
            nudges[unstable] += 1
        trial, trial_stiffness, trial_size = evaluate(rows, places[rows] + step)
        before, after = (residual[rows] * step).sum(axis=1), (trial * step).sum(axis=1)
        is_taken = (after > -0.8 * np.abs(before)) | (np.linalg.norm(trial, axis=1) < unbalanced / 2) | is_unstable
        length = np.linalg.norm(step, axis=1)
        grown = np.minimum(np.maximum(trust[rows], 2.5 * length), system.reach / 6)
        trust[rows] = np.where(is_taken, np.where(after > 0, grown, trust[rows]), np.maximum(length / 3, 1e-12))
        taken = rows[is_taken]
        places[taken] += step[is_taken]
        residual[taken], stiffness[taken], size[taken] = (
            trial[is_taken],
            trial_stiffness[is_taken],
            trial_size[is_taken],
        )
    return places * scale, found


def _softest(stiffness: Array) -> Array:
    """The least real part of the eigenvalues, or 0 where the leading minors already show that it is positive."""
    even = (stiffness + stiffness.swapaxes(1, 2)) / 2
    is_firm = (even[:, 0, 0] > 0) & (even[:, 0, 0] * even[:, 1, 1] > even[:, 0, 1] ** 2) & (np.linalg.det(even) > 0)
    softest = np.zeros(len(stiffness))
    softest[~is_firm] = np.linalg.eigvals(stiffness[~is_firm]).real.min(axis=1)
    return softest


def _falling_way(stiffness: Array) -> Array:
    values, vectors = np.linalg.eig(stiffness)
    way = vectors[np.arange(len(values)), :, values.real.argmin(axis=1)].real
    # The sign of an eigenvector is arbitrary, and results must not be.
    return way * np.sign(way @ [1e-6, 1e-3, 1.0])[:, None]
