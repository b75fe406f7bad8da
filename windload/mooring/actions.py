"""What pushes a moored body. The mooring sums a list of actions, in the frequency domain and in time. Plain SI.

Positions, velocities and forces are [row, motion] in the fixed axes, with a row for each load case.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from windload.aero.cells import LoadModel
from windload.core.errors import InputError
from windload.core.model import InputTable
from windload.core.steps import Step
from windload.core.units import Array
from windload.mooring.load_cases import LoadCases

ForceInTime: TypeAlias = Callable[[int, Array, Array], Array]
"""The force at a numbered time step, for the position and velocity in each storm."""

FREQUENCIES = np.geomspace(1e-6, 100, 321)
_DIFFERENCE = 1e-5  # m, rad, or those a second: the step of a numerical slope


class Storms(NamedTuple):
    """The storms that are stepped side by side, one for each of `seeds`.

    Each is periodic over its `steps`. The run-in is its own end, so those steps are numbered from below zero.
    """

    seeds: Sequence[int]
    steps: int
    time_step: float


class Action(ABC):
    """Only `force` must be given. Its slopes are then found numerically, and it has no fluctuation of its own."""

    @abstractmethod
    def force(self, cases: LoadCases, position: Array, velocity: Array) -> Array:
        """The mean force on the body, with its moment about the body's origin."""

    def stiffness(self, cases: LoadCases, position: Array) -> Array:
        """[row, motion, motion]: minus the slope of the force against the position, with the body at rest."""
        at_rest = np.zeros_like(position)
        return -_slopes(lambda change: self.force(cases, position + change, at_rest), position.shape)

    def damping(self, cases: LoadCases, position: Array) -> Array:
        """[row, motion, motion]: minus the slope of the force against the velocity, with the body at rest."""
        return -_slopes(lambda velocity: self.force(cases, position, velocity), position.shape)

    def spectra(self, cases: LoadCases, position: Array) -> Array | None:
        """The force's co-spectra [row, motion, motion, frequency] at `FREQUENCIES`, or None if it is steady.

        They are taken as straight between those, which are 6 % apart. Actions fluctuate independently of one another,
        so their spectra add.
        """
        return None

    def at_rest(self, cases: LoadCases, position: Array) -> tuple[Array, Array]:
        """The force and the stiffness, which every step toward equilibrium asks for together."""
        return self.force(cases, position, np.zeros_like(position)), self.stiffness(cases, position)

    def in_time(self, cases: LoadCases, position: Array, storms: Storms) -> ForceInTime:
        """For storms that start at `position`, one to a row. An action with spectra must give its own.

        It is asked again if the time step has to be halved, and must then give the same history for each seed.
        """
        if self.spectra(cases, position) is not None:
            message = f"{type(self).__name__} fluctuates, and has no history in time; remove it or the simulation"
            raise InputError(message, key="simulation")
        return lambda step, position, velocity: self.force(cases, position, velocity)

    def steps(self) -> list[Step]:
        """Its hand calculation, for the report."""
        return []


class ActionTable(InputTable):
    """A key of `[mooring]`, or an item of one, that describes an action. The mooring finds each by this class."""

    @abstractmethod
    def action(self, body: LoadModel) -> Action: ...


def _slopes(force_for: Callable[[Array], Array], shape: tuple[int, ...]) -> Array:
    """Central differences [row, force, motion] of a force against a change in each motion."""
    columns = []
    for unit in np.eye(shape[-1]):
        change = np.broadcast_to(_DIFFERENCE * unit, shape)
        columns.append((force_for(change) - force_for(-change)) / (2 * _DIFFERENCE))
    return np.stack(columns, axis=-1)
