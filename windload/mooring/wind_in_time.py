"""The gusty wind's force on a moving moored body, step by step. Plain SI, in the fixed axes.

The drag at each station is quadratic in the wind's speed less the body's own there. That square is multiplied out,
so each storm is reduced beforehand to a load and a damping matrix in time, and a step costs the same on any mesh.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from windload.aero.station_drag import LOADS, BodyDrag, signed_square, weighed
from windload.core.units import Array
from windload.mooring.actions import ForceInTime
from windload.mooring.axes import SURGE, SWAY, YAW, rotation, widened
from windload.mooring.load_cases import LoadCases
from windload.mooring.wind_action import WindAction
from windload.wind.directions import downwind
from windload.windfields.stations import Samples

_ROWS = 5
_COLUMNS = 14
_YAWS = 1440
_IN_PLANE = [list(LOADS).index(name) for name in ("fx", "fy", "mz")]


class ReducedStorm(NamedTuple):
    """Each has time as its last axis."""

    load: Array  # on the body at rest at its mean position [motion, step]
    damping: Array  # [motion, motion, step]
    pressure: Array  # over its mean [1, step]


class GustyWind:
    """For one load case. `damping` is the mean wind's at the mean `position`, as the frequency domain has it."""

    def __init__(self, wind: WindAction, case: LoadCases, position: Array, damping: Array) -> None:
        self._wind = wind
        self._case = case
        self._position = position
        self._damping = damping
        model = wind.table.model
        (direction,) = case.direction
        motions = len(position)
        self.drag = BodyDrag.of(model, direction + position[YAW], _ROWS, _COLUMNS)
        # The mean load at each station [motion, station].
        self._loads = widened(rotation(position[YAW]) @ self.drag.loads[_IN_PLANE], motions, 0)
        # Each station's own speed downwind, over the wind's, for a unit rate of each motion [motion, station].
        _, to_the_left, _ = self.drag.stations.positions
        downwind_speed = np.array(np.broadcast_arrays(*downwind(direction, model.heading), -to_the_left))
        self._station_speed = widened(downwind_speed, motions, 0) / self.drag.speed
        squared = np.einsum("is,js,ks->jki", self._loads, self._station_speed, self._station_speed)
        self._quadratic = squared.reshape(motions**2, motions)

    def reduce(self, gusts: Samples) -> ReducedStorm:
        """From the gusts [station, step] of one storm."""
        speed = self.drag.relative_speed(gusts)
        size = np.hypot(self._loads[SURGE], self._loads[SWAY]) + 1e-30
        share = size / size.sum()
        *load, pressure = weighed(np.vstack([self._loads, share]), signed_square(speed))
        along_wind = 2 * self._loads[:, None] * self._station_speed
        # The rest of the mean wind's damping is from motion across it, which turns the relative wind.
        across_wind = (self._damping - along_wind.sum(axis=-1))[..., None] * share
        damping = weighed((along_wind + across_wind).reshape(-1, len(share)), np.abs(speed))
        return ReducedStorm(np.array(load), damping.reshape(*self._damping.shape, -1), pressure[None])

    def in_time(self, storms: Sequence[ReducedStorm], steps: int) -> ForceInTime:
        """For these storms side by side, each resampled to `steps`."""
        load, damping, pressure = (_resampled(histories, steps) for histories in zip(*storms, strict=True))
        change, change_per_node = self._against_yaw
        mean_yaw = self._position[YAW]

        def force(step: int, position: Array, velocity: Array) -> Array:
            nodes, fraction = np.divmod((position[:, YAW] - mean_yaw) * (_YAWS / math.tau), 1.0)
            node = nodes.astype(np.intp) % _YAWS
            from_yaw = change[node] + fraction[:, None] * change_per_node[node]
            column = velocity[:, :, None]
            linear = load[step] + pressure[step] * from_yaw - (damping[step] @ column)[:, :, 0]
            return linear + (column * velocity[:, None]).reshape(len(velocity), -1) @ self._quadratic

        return force

    @cached_property
    def _against_yaw(self) -> tuple[Array, Array]:
        """[yaw, motion], all round from the mean position: the change in the mean wind's load, and its increments."""
        position = np.tile(self._position, (_YAWS + 1, 1))
        position[:, YAW] += np.arange(_YAWS + 1) * math.tau / _YAWS
        load, _ = self._wind.at_rest(self._case[np.zeros(_YAWS + 1, np.intp)], position)
        change = load - load[0]
        return change[:-1], np.diff(change, axis=0)


def _resampled(histories: Sequence[Array], steps: int) -> Samples:
    """Periodic histories [..., step] of each storm, as one array [step, storm, ...] in single precision."""
    resampled = np.empty((steps, len(histories), *histories[0].shape[:-1]), np.float32)
    for storm, history in enumerate(histories):
        finer = np.fft.irfft(np.fft.rfft(history, norm="forward"), steps, norm="forward")
        resampled[:, storm] = np.moveaxis(finer, -1, 0)
    return resampled
