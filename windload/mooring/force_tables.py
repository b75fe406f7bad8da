"""A mooring's non-linear members as tables, quick enough to ask at every time step. Plain SI."""

from __future__ import annotations

import numpy as np

from windload.core.units import Array
from windload.mooring.system import Restraint

_NODES = 4001
_FINEST = 0.01  # m: the nodes are even within about this of the mean travel, and spread in proportion beyond


class Holding:
    """`present` is 0 for a broken member and 1 for the rest."""

    def __init__(self, restraint: Restraint, mean_travel: Array, present: Array) -> None:
        self.restraint, count = restraint, len(restraint.ties)
        offsets = _FINEST * np.sinh(np.linspace(-1, 1, _NODES) * np.arcsinh(restraint.reach / _FINEST))
        # The travel at which a rope or fender takes up its load is a node too.
        contact = np.where(np.isfinite(restraint.contact), restraint.contact, mean_travel)
        travel = np.sort(np.vstack([mean_travel + offsets[:, None], contact]), axis=0)
        travel[:, :count] = np.maximum(travel[:, :count], 1e-3)
        # Far past breaking, a line's pull is held level.
        longest = [2 * line.length for line in restraint.lines] + [np.inf] * (len(present) - len(restraint.lines))
        spans = np.minimum(travel, longest)
        horizontal, vertical, slope = restraint.member_forces(spans)
        self._least, self._most = travel[0], travel[-1]
        # Laid end to end, all the tables are read in one call.
        self._shifts = 3 * restraint.reach * np.arange(len(present)) - mean_travel
        self._nodes = (travel + self._shifts).T.ravel()
        steepest = np.maximum(np.maximum.accumulate(np.abs(slope)), restraint.contact_stiffness)
        self._pull, self._load, self._steepest = (
            (own * present).T.ravel() for own in (horizontal, np.hypot(horizontal, vertical), steepest)
        )

    def _read(self, table: Array, travel: Array) -> Array:
        return np.interp(np.minimum(np.maximum(travel, self._least), self._most) + self._shifts, self._nodes, table)

    def force(self, positions: Array) -> Array:
        """Fx, Fy and Mz on the body [row, 3]."""
        travel, gradient, *_ = self.restraint.geometry(positions[:, None])
        force = (self._read(self._pull, travel)[:, None] @ gradient)[:, 0]
        force[:, 2] += self.restraint.yaw_stiffness * positions[:, 2]
        return -force

    def travel(self, positions: Array) -> Array:
        return self.restraint.geometry(positions[..., None, :]).travel

    def loads(self, travel: Array) -> Array:
        """Each member's tension or reaction."""
        return self._read(self._load, travel)

    def stiffest(self, position: Array, travel: Array) -> Array:
        """The stiffness [3, 3] with every member at once at the steepest that it is on the way to its `travel`."""
        gradient = self.restraint.geometry(position[None]).gradient
        return (gradient.T * self._read(self._steepest, travel)) @ gradient + np.diag(
            [0, 0, self.restraint.yaw_stiffness]
        )
