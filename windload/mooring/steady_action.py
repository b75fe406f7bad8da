"""A steady force at a place on a moored body, such as a current's or a drift force that the user has found."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from windload.aero.cells import LoadModel
from windload.core.model import Angle, Label, Position, default
from windload.core.units import LENGTH, Array
from windload.mooring.actions import Action, ActionTable, ForceInTime, Storms
from windload.mooring.axes import SURGE, SWAY, YAW
from windload.mooring.load_cases import LoadCases
from windload.mooring.members import Force
from windload.wind.directions import downwind


class SteadyLoad(ActionTable):
    """A current or drift force at a place on the body. It acts `toward` a compass bearing, or else downwind."""

    name: Label | None = None
    force: Force
    toward: Angle | None = None
    x: Position = default("0 m", LENGTH)
    y: Position = default("0 m", LENGTH)

    def action(self, body: LoadModel) -> Action:
        return SteadyAction(self, body.heading)


@dataclass(frozen=True)
class SteadyAction(Action):
    """The force keeps its bearing as the body yaws, and its place of application turns with the body."""

    load: SteadyLoad
    heading: float

    def force(self, cases: LoadCases, position: Array, velocity: Array) -> Array:
        return self._force(*self._components(cases), position)

    def stiffness(self, cases: LoadCases, position: Array) -> Array:
        fx, fy = self._components(cases)
        arm_x, arm_y = self._arm(position)
        stiffness = np.zeros((*position.shape, position.shape[1]))
        stiffness[:, YAW, YAW] = arm_x * fx + arm_y * fy
        return stiffness

    def damping(self, cases: LoadCases, position: Array) -> Array:
        return np.zeros((*position.shape, position.shape[1]))

    def in_time(self, cases: LoadCases, position: Array, storms: Storms) -> ForceInTime:
        fx, fy = self._components(cases)
        return lambda step, position, velocity: self._force(fx, fy, position)

    def _force(self, fx: Array, fy: Array, position: Array) -> Array:
        force = np.zeros_like(position)
        force[:, SURGE] = fx
        force[:, SWAY] = fy
        if self.load.x or self.load.y:
            arm_x, arm_y = self._arm(position)
            force[:, YAW] = arm_x * fy - arm_y * fx
        return force

    def _components(self, cases: LoadCases) -> tuple[Array, Array]:
        comes_from = cases.direction if self.load.toward is None else self.load.toward + math.pi
        x, y = downwind(comes_from, self.heading)
        return float(self.load.force) * x, float(self.load.force) * y

    def _arm(self, position: Array) -> tuple[Array, Array]:
        """From the body's origin to the place of application, in the fixed axes."""
        cos = np.cos(position[:, YAW])
        sin = np.sin(position[:, YAW])
        x = float(self.load.x)
        y = float(self.load.y)
        return x * cos - y * sin, x * sin + y * cos
