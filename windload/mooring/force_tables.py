"""A mooring's non-linear members as tables, quick enough to ask at every time step. Plain SI."""

from __future__ import annotations

import numpy as np

from windload.core.units import Array
from windload.mooring.axes import YAW
from windload.mooring.system import MooringSystem

_NODES = 4001
_FINEST = 0.01  # m: the nodes are even within about this of the mean travel, and spread in proportion beyond


class ForceTables:
    """`present` is 0 for a broken member and 1 for the rest."""

    def __init__(self, system: MooringSystem, mean_deformation: Array, present: Array) -> None:
        self.system = system
        count = len(system.lines)
        offsets = _FINEST * np.sinh(np.linspace(-1, 1, _NODES) * np.arcsinh(system.reach / _FINEST))
        # The travel at which a rope or fender takes up its load is a node too.
        contact = np.where(np.isfinite(system.contact), system.contact, mean_deformation)
        deformation = np.sort(np.vstack([mean_deformation + offsets[:, None], contact]), axis=0)
        deformation[:, :count] = np.maximum(deformation[:, :count], 1e-3)
        # Far past breaking, a line's pull is held level.
        longest = [2 * line.length for line in system.catenaries] + [np.inf] * (len(present) - len(system.catenaries))
        spans = np.minimum(deformation, longest)
        horizontal, vertical, slope = system.member_forces(spans)
        self._least = deformation[0]
        self._most = deformation[-1]
        # Laid end to end, all the tables are read in one call.
        self._shifts = 3 * system.reach * np.arange(len(present)) - mean_deformation
        self._nodes = (deformation + self._shifts).T.ravel()
        steepest = np.maximum(np.maximum.accumulate(np.abs(slope)), system.contact_stiffness)
        self._pull, self._load, self._steepest = (
            (table * present).T.ravel() for table in (horizontal, np.hypot(horizontal, vertical), steepest)
        )

    def _read(self, table: Array, deformation: Array) -> Array:
        return np.interp(
            np.minimum(np.maximum(deformation, self._least), self._most) + self._shifts, self._nodes, table
        )

    def force(self, positions: Array) -> Array:
        """On the body [row, motion]."""
        geometry = self.system.geometry(positions[:, None])
        return self.system.resultant(positions, geometry, self._read(self._pull, geometry.deformation))

    def deformation(self, positions: Array) -> Array:
        return self.system.geometry(positions[..., None, :]).deformation

    def loads(self, deformation: Array) -> Array:
        """Each member's tension or reaction."""
        return self._read(self._load, deformation)

    def stiffest(self, position: Array, deformation: Array) -> Array:
        """The stiffness with every member at once at the steepest that it is on the way to its `deformation`."""
        gradient = self.system.geometry(position[None]).gradient
        stiffness = (gradient.T * self._read(self._steepest, deformation)) @ gradient
        stiffness[YAW, YAW] += self.system.yaw_stiffness
        return stiffness
