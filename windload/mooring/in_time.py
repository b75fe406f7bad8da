"""A moored body's surge, sway and yaw in time. Plain SI, in the fixed axes that the body's own have as drawn.

The drag at each station is quadratic in the wind's speed less the body's own there. That square is multiplied out,
so each storm is reduced beforehand to a load and a damping matrix in time, and a step costs the same on any mesh.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from windload.aero.station_drag import BodyDrag, GustEnsemble, signed_square, weighed
from windload.core.cost import Cost, Tick, scaled
from windload.core.errors import InputError
from windload.core.units import ANGLE, FORCE, LENGTH, MOMENT, Array
from windload.dynamics.histories import History, Realisation, clock_for
from windload.mooring.extremes import MooringAnalysis, MooringSolution
from windload.mooring.force_tables import ForceTables
from windload.mooring.wind_table import rotation
from windload.wind.directions import downwind
from windload.windfields.stations import Samples

MOST_STEPS = 2_000_000
_ROWS, _COLUMNS = 5, 14
_PHASE_STEP, _MOST_PHASE_STEP = 0.3, 0.6  # radians of the quickest motion in a step: planned, and allowed afterward
_RUN_IN = 3.0  # time constants of the slowest mode
_YAWS = 1440
_BATCH_BYTES, _BYTES_A_STEP = 250_000_000, 13 * 4 + 6 * 8


class MooredBody:
    """`solution` is the frequency domain's, for this one load case: the motion starts at rest at its mean position."""

    def __init__(
        self, analysis: MooringAnalysis, solution: MooringSolution, direction: float, time_step: float | None = None
    ) -> None:
        self.analysis, self.solution, self.direction = analysis, solution, direction
        mooring, model, self.start = analysis.mooring, analysis.table.model, solution.position[0]
        quickest, slowest = math.tau / solution.natural[0, -1], solution.natural[0, 0]
        self.clock = clock_for(mooring.duration, time_step, min(max(quickest / 8, 0.1), 1.0))
        if time_step and time_step > (longest := max(quickest / 4, 0.1)):
            message = f"it is too long for a natural period of {quickest:.3g} s; the most is {longest:.3g} s"
            raise InputError(message, key="simulation.time_step")
        self.drag = BodyDrag.of(model, direction + self.start[2], _ROWS, _COLUMNS)
        self.ensemble = GustEnsemble(model.flow, self.drag.stations, self.clock)
        self.force_tables = ForceTables(analysis.system, solution.mean_deformation[0], solution.present[0])
        self.run_in = min(_RUN_IN / (mooring.damping_ratio * slowest), mooring.duration / 3)

        turn = rotation(self.start[2])
        self._compliance = turn / mooring.inertia @ turn.T
        modes = analysis.linear(
            np.array([direction]), np.array([analysis.table.speed]), solution.present, solution.position
        )[0]
        unshape = np.linalg.inv(modes.shapes[0])
        self._water_damping = unshape.T * (2 * mooring.damping_ratio * modes.circular[0]) @ unshape
        self._loads = turn @ self.drag.loads[[0, 1, 4]]
        # Each station's own speed downwind, over the wind's, for a unit rate of surge, sway and yaw: [3, station].
        way = np.broadcast_arrays(*downwind(direction, model.heading), -self.drag.stations.positions[1])
        self._own_speed = np.array(way) / self.drag.speed
        self._quadratic = np.einsum("is,js,ks->jki", self._loads, self._own_speed, self._own_speed).reshape(9, 3)
        likely = 2 * solution.max_deformation[0] - solution.mean_deformation[0]
        self._cut_step(math.ceil(self._rate(likely) * self.clock.time_step / _PHASE_STEP))

    def _cut_step(self, substeps: int) -> None:
        self.substeps = substeps
        if (steps := self.clock.steps * substeps) > MOST_STEPS:
            cure = "take a longer time_step" if substeps == 1 else "the mooring's stiffness sets the step"
            message = f"a storm would take {steps:,} steps of {self.step:.2g} s, and the limit is {MOST_STEPS:,}"
            raise InputError(f"{message}; {cure}", key="simulation")

    def _rate(self, deformation: Array) -> float:
        """Of the quickest motion that these travels allow, in rad/s."""
        stiffness, damping = (
            self.force_tables.stiffest(self.start, deformation),
            self._water_damping + self.solution.damping[0],
        )
        swing, decay = (np.abs(np.linalg.eigvals(self._compliance @ own)).max() for own in (stiffness, damping))
        return float(max(math.sqrt(swing), decay, self.solution.natural[0, -1]))

    @property
    def step(self) -> float:
        """Of the integration."""
        return self.clock.time_step / self.substeps

    def _batch(self, seeds: int) -> int:
        return min(max(_BATCH_BYTES // (_BYTES_A_STEP * self.clock.steps * self.substeps), 1), seeds)

    def cost(self, seeds: int) -> Cost:
        wind, batch, steps = self.ensemble.cost(seeds), self._batch(seeds), self.clock.steps * self.substeps
        members = len(self.analysis.system.names)
        memory = steps * (batch * _BYTES_A_STEP + 160 * members + 500)
        stepping = (steps + self.run_in / self.step) * (6e-5 * math.ceil(seeds / batch) + 2e-7 * seeds * (members + 3))
        return Cost(wind.samples, wind.memory + memory, wind.seconds + stepping)

    def realise(self, seeds: Sequence[int], tick: Tick) -> Iterator[Realisation]:
        batch = self._batch(len(seeds))
        for first in range(0, len(seeds), batch):
            own, reduced = seeds[first : first + batch], []
            for gusts in self.ensemble.each(own):
                reduced.append(self.reduce(gusts))
                tick(0.3 / len(seeds))
            yield from self.respond(reduced, scaled(tick, 0.7 * len(own) / len(seeds)))

    def reduce(self, gusts: Samples) -> Array:
        """Rows in time: the load on the body at rest (3), the wind's damping (9), and the pressure over its mean."""
        speed, size = self.drag.relative_speed(gusts), np.hypot(*self._loads[:2]) + 1e-30
        loads = weighed(np.vstack([self._loads, size / size.sum()]), signed_square(speed))
        along = 2 * self._loads[:, None] * self._own_speed
        # The rest of the mean wind's damping is from motion across it, which turns the relative wind.
        across = (self.solution.damping[0] - along.sum(axis=-1))[..., None] * (size / size.sum())
        return np.vstack([loads[:3], weighed((along + across).reshape(9, -1), np.abs(speed)), loads[3]])

    def respond(self, reduced: Sequence[Array], tick: Tick) -> Iterator[Realisation]:
        """To these storms, stepped side by side. The step is halved until it suits the stiffness that was met."""
        while True:
            with np.errstate(all="ignore"):
                positions, winds = self._integrate(reduced, tick)
            if np.isfinite(positions).all():
                reached = np.max([self.force_tables.deformation(own).max(axis=0) for own in positions], axis=0)
                if self._rate(reached) * self.step <= _MOST_PHASE_STEP:
                    break
            self._cut_step(2 * self.substeps)
        return map(self._realisation, positions, winds)

    @cached_property
    def _against_yaw(self) -> Array:
        """[yaw, 2, 6]: how the mean wind's load changes from the mean position, and the steady loads; then slopes."""
        analysis, yaw = self.analysis, self.start[2] + np.arange(_YAWS + 1) * math.tau / _YAWS
        direction, speed = np.full(len(yaw), self.direction), np.full(len(yaw), analysis.table.speed)
        wind = (
            analysis.table.loads(speed, direction - analysis.heading + yaw)[0]
            @ analysis.table.wind_axes(direction[0]).T
        )
        steady = analysis.applied(direction, speed, np.arange(len(yaw)), yaw)[0] - wind
        both = np.hstack([wind - wind[0], steady])
        return np.stack([both[:-1], np.diff(both, axis=0)], axis=1)

    def _integrate(self, reduced: Sequence[Array], tick: Tick) -> tuple[Array, Array]:
        """Positions and the wind's loads [seed, step, 3], by the leapfrog method. The run-in is the storm's own end."""
        count, steps, h = len(reduced), self.clock.steps * self.substeps, self.step
        series = np.empty((steps, count, 13), np.float32)
        for index, own in enumerate(reduced):
            series[:, index] = np.fft.irfft(np.fft.rfft(own, norm="forward"), steps, norm="forward").T
        at_rest, damping, pressure = series[..., :3], series[..., 3:12].reshape(steps, count, 3, 3), series[..., 12:]
        positions, winds = np.empty((2, steps, count, 3))
        position, (half_velocity, kick) = np.tile(self.start, (count, 1)), np.zeros((2, count, 3))
        first, impulse, table = -round(self.run_in / h), h * self._compliance, self._against_yaw
        for now in range(first, steps):
            velocity = half_velocity + 0.5 * kick
            turns, part = np.divmod((position[:, 2:] - self.start[2]) * (_YAWS / math.tau), 1.0)
            listed = table[turns[:, 0].astype(np.intp) % _YAWS]
            yawed, column = listed[:, 0] + part * listed[:, 1], velocity[:, :, None]
            wind = at_rest[now] + pressure[now] * yawed[:, :3] - (damping[now] @ column)[:, :, 0]
            wind += (column * velocity[:, None]).reshape(count, 9) @ self._quadratic
            positions[now], winds[now] = position, wind
            kick = (wind + yawed[:, 3:] + self.force_tables.force(position) - velocity @ self._water_damping) @ impulse
            half_velocity += kick
            position += h * half_velocity
            if now % 1000 == 0:
                tick(1000 / (steps - first))
        return positions.swapaxes(0, 1), winds.swapaxes(0, 1)

    def _realisation(self, positions: Array, wind: Array) -> Realisation:
        system, (surge, sway, yaw), bearing = self.analysis.system, positions.T, self.solution.bearing[0]
        loads, count = self.force_tables.loads(self.force_tables.deformation(positions)).T, len(system.lines)
        motions = {"surge": History(LENGTH, surge), "sway": History(LENGTH, sway), "yaw": History(ANGLE, yaw)}
        measures = {
            "offset": History(LENGTH, surge * math.cos(bearing) + sway * math.sin(bearing)),
            "distance": History(LENGTH, np.hypot(surge, sway)),
        }
        for name, members in (("tension", loads[:count]), ("reaction", loads[count:])):
            if len(members):
                measures[name] = History(FORCE, members.max(axis=0))
        histories = {
            "fx": History(FORCE, wind[:, 0]),
            "fy": History(FORCE, wind[:, 1]),
            "mz": History(MOMENT, wind[:, 2]),
        }
        histories |= motions | measures
        for index, name in enumerate(system.names):
            histories[f"{'tension' if index < count else 'reaction'} {name}"] = History(FORCE, loads[index])
        every = slice(None, None, len(surge) // self.clock.steps)
        return Realisation(
            {name: History(kind, values[every].copy()) for name, (kind, values) in histories.items()},
            measures | motions,
        )
