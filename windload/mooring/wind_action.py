"""The wind as an action on a moored body. It pushes in surge, sway and yaw."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from windload.core.units import Array
from windload.mooring.actions import Action
from windload.mooring.axes import PLANAR, YAW, turned, widened
from windload.mooring.load_cases import LoadCases
from windload.mooring.wind_table import WindTable


@dataclass(frozen=True)
class WindAction(Action):
    """In time its gusts are the storm itself, which `GustyWind` makes."""

    table: WindTable

    def force(self, cases: LoadCases, position: Array, velocity: Array) -> Array:
        """To first order in the velocity."""
        force, _ = self.at_rest(cases, position)
        if velocity.any():
            force -= (self.damping(cases, position) @ velocity[..., None])[..., 0]
        return force

    def stiffness(self, cases: LoadCases, position: Array) -> Array:
        return self.at_rest(cases, position)[1]

    def at_rest(self, cases: LoadCases, position: Array) -> tuple[Array, Array]:
        motions = position.shape[1]
        to_fixed = self.table.wind_axes(cases.direction)
        load, slope = self.table.loads(cases.speed, self._angle(cases, position))
        stiffness = np.zeros((len(cases), motions, motions))
        stiffness[:, : len(PLANAR), YAW] = -(to_fixed @ slope[..., None])[..., 0]
        return widened((to_fixed @ load[..., None])[..., 0], motions, 1), stiffness

    def damping(self, cases: LoadCases, position: Array) -> Array:
        to_fixed = self.table.wind_axes(cases.direction)
        damping = self.table.damping(cases.speed, self._angle(cases, position))
        return widened(to_fixed @ damping @ to_fixed.swapaxes(1, 2), position.shape[1], 1, 2)

    def spectra(self, cases: LoadCases, position: Array) -> Array:
        spectra = self.table.spectra(cases.speed, self._angle(cases, position))
        return widened(turned(self.table.wind_axes(cases.direction), spectra), position.shape[1], 1, 2)

    def _angle(self, cases: LoadCases, position: Array) -> Array:
        """Where the wind comes from, clockwise from the bow of the body as it lies."""
        return cases.direction - self.table.model.heading + position[:, YAW]
