"""Where a moored body comes to rest under steady loads, for many load cases at once. Plain SI."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from windload.core.units import Array
from windload.mooring.axes import SURGE, SWAY, YAW
from windload.mooring.load_cases import Mask, Rows
from windload.mooring.system import MooringSystem

AppliedLoad: TypeAlias = Callable[[Rows, Array], tuple[Array, Array]]
"""For some of the load cases, at their positions: the load [row, motion] in fixed axes, and its stiffness."""

TOLERANCE = 1e-9
_MOST_STEPS = 600
_MOST_TURN = 0.2  # radians in one step
_MOST_YAW = 13.0  # radians: a body that has turned twice round is not held
_MOST_NUDGES = 3


class _Balance(NamedTuple):
    """`size` is that of the forces which are to cancel in the `residual`."""

    residual: Array
    stiffness: Array
    size: Array


def solve_equilibrium(system: MooringSystem, applied: AppliedLoad, present: Array, start: Array) -> tuple[Array, Mask]:
    """The positions [row, motion], and whether each was found. `present` [row, member] is 0 for a broken member.

    Newton's method within a trust region. Steps follow the unbalanced force, as the body would from `start`, so slack
    lines and gaps are crossed. A body found at an unstable equilibrium is nudged, and moves on.
    """
    count, motions = start.shape
    radius = system.radius
    # The unknowns are all lengths: yaw is taken as the movement of the farthest fairlead.
    scale = np.ones(motions)
    scale[YAW] = 1 / radius

    def balance_at(rows: Rows, movement: Array) -> _Balance:
        position = movement * scale
        restoring, stiffness, pull = system.linearised(position, present[rows])
        load, load_stiffness = applied(rows, position)
        size = pull + np.abs(load * scale).sum(axis=1) + 1e-6
        return _Balance((restoring + load) * scale, (stiffness + load_stiffness) * scale * scale[:, None], size)

    rows = np.arange(count)
    movement = start / scale
    residual, stiffness, size = balance_at(rows, movement)
    trust = np.full(count, radius / 4)
    nudges = np.zeros(count)
    is_found = np.zeros(count, dtype=bool)
    for _ in range(_MOST_STEPS):
        softest = _softest(stiffness[rows])
        unbalanced = np.linalg.norm(residual[rows], axis=1)
        # A stiff member's force is known only as well as its deformation is.
        rounding = 1e-14 * system.reach * np.abs(stiffness[rows]).max(axis=(1, 2))
        is_balanced = unbalanced <= TOLERANCE * size[rows] + rounding
        is_unstable = is_balanced & (softest < -1e-6 * size[rows] / radius) & (nudges[rows] < _MOST_NUDGES)
        is_found[rows[is_balanced & ~is_unstable]] = True
        offset = np.hypot(movement[rows, SURGE], movement[rows, SWAY])
        is_held = (offset < system.reach) & (np.abs(movement[rows, YAW]) < _MOST_YAW * radius)
        goes_on = is_held & ~is_found[rows]
        rows, softest, unbalanced, is_unstable = (array[goes_on] for array in (rows, softest, unbalanced, is_unstable))
        if not rows.size:
            break

        # Added stiffness makes the matrix positive, and keeps the step within the trust region.
        added = np.maximum(-1.5 * softest, 0) + unbalanced / trust[rows] + 1e-9 * size[rows] / system.reach
        stiffened = stiffness[rows] + added[:, None, None] * np.eye(motions)
        step = np.linalg.solve(stiffened, residual[rows, :, None])[..., 0]
        step /= np.maximum(np.abs(step[:, [YAW]]) / (_MOST_TURN * radius), 1)
        if is_unstable.any():
            unstable = rows[is_unstable]
            step[is_unstable] = 1e-4 * radius * _falling_way(stiffness[unstable])
            nudges[unstable] += 1

        trial = balance_at(rows, movement[rows] + step)
        work_before = (residual[rows] * step).sum(axis=1)
        work_after = (trial.residual * step).sum(axis=1)
        is_not_overshot = work_after > -0.8 * np.abs(work_before)
        is_taken = is_not_overshot | (np.linalg.norm(trial.residual, axis=1) < unbalanced / 2) | is_unstable
        length = np.linalg.norm(step, axis=1)
        grown = np.minimum(np.maximum(trust[rows], 2.5 * length), system.reach / 6)
        shrunk = np.maximum(length / 3, 1e-12)
        trust[rows] = np.where(is_taken, np.where(work_after > 0, grown, trust[rows]), shrunk)
        taken = rows[is_taken]
        movement[taken] += step[is_taken]
        residual[taken] = trial.residual[is_taken]
        stiffness[taken] = trial.stiffness[is_taken]
        size[taken] = trial.size[is_taken]
    return movement * scale, is_found


def _softest(stiffness: Array) -> Array:
    """The least real part of the eigenvalues, or 0 where the leading minors already show that it is positive."""
    symmetric = (stiffness + stiffness.swapaxes(1, 2)) / 2
    is_firm = (symmetric[:, 0, 0] > 0) & (symmetric[:, 0, 0] * symmetric[:, 1, 1] > symmetric[:, 0, 1] ** 2)
    for order in range(3, stiffness.shape[1] + 1):
        is_firm &= np.linalg.det(symmetric[:, :order, :order]) > 0
    softest = np.zeros(len(stiffness))
    softest[~is_firm] = np.linalg.eigvals(stiffness[~is_firm]).real.min(axis=1)
    return softest


def _falling_way(stiffness: Array) -> Array:
    values, vectors = np.linalg.eig(stiffness)
    way = vectors[np.arange(len(values)), :, values.real.argmin(axis=1)].real
    # The sign of an eigenvector is arbitrary, and results must not be.
    return way * np.sign(way @ np.geomspace(1e-6, 1, way.shape[1]))[:, None]
