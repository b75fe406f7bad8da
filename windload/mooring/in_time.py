"""A moored body's motion in time, under the sum of its actions. Plain SI, in the fixed axes."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from windload.aero.station_drag import GustEnsemble
from windload.core.cost import Cost, Tick, scaled
from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.screens import Assessment
from windload.core.text import Text
from windload.core.units import ANGLE, FORCE, LENGTH, MOMENT, TIME, Array
from windload.dynamics.histories import History, NoRest, Realisation, TimeModel, clock_for
from windload.dynamics.maxima import SpectralAnswer
from windload.mooring.actions import Storms
from windload.mooring.axes import PLANAR, SURGE, SWAY, YAW, rotation
from windload.mooring.checks import storm_checks
from windload.mooring.extremes import MooringAnalysis
from windload.mooring.force_tables import ForceTables
from windload.mooring.limits import Demands
from windload.mooring.load_cases import INTACT, LoadCases
from windload.mooring.screens import without_limits
from windload.mooring.solution import Failure, MooringSolution
from windload.mooring.wind_in_time import GustyWind, ReducedStorm
from windload.windfields.synthesis import TimeAxis

MOST_STEPS = 2_000_000
_PHASE_STEP = 0.3  # radians of the quickest motion in a step, as planned
_MOST_PHASE_STEP = 0.6  # and as allowed afterward
_RUN_IN = 3.0  # time constants of the slowest mode
_BATCH_BYTES = 250_000_000


def moored_in_time(
    analysis: MooringAnalysis, direction: float, broken_line: str | None, time_step: float | None
) -> MooredBody | NoRest:
    broken = analysis.system.names.index(broken_line) if broken_line else INTACT
    solution = analysis.solve(np.array([direction]), np.array([analysis.table.speed]), np.array([broken]))
    if solution.failure[0] in (Failure.NO_EQUILIBRIUM, Failure.NOT_HELD):
        return NoRest("the mooring does not hold")
    return MooredBody(analysis, solution, direction, time_step)


class MooredBody(TimeModel):
    """`solution` is the frequency domain's, for this one load case: the motion starts at rest at its mean position."""

    def __init__(
        self, analysis: MooringAnalysis, solution: MooringSolution, direction: float, time_step: float | None = None
    ) -> None:
        self.analysis = analysis
        self.solution = solution
        self.start = solution.position[0]
        self.leading = "tension" if analysis.system.lines else "reaction"
        self._case = LoadCases(np.array([direction]), np.array([analysis.table.speed]))
        mooring = analysis.mooring
        slowest, *_, quickest = solution.natural[0]
        self.clock = _time_axis(mooring.duration, time_step, math.tau / quickest)
        self.run_in = min(_RUN_IN / (mooring.damping_ratio * slowest), mooring.duration / 3)
        self.wind = GustyWind(analysis.wind, self._case, self.start, solution.wind_damping[0])
        self.ensemble = GustEnsemble(analysis.table.model.flow, self.wind.drag.stations, self.clock)
        self.force_tables = ForceTables(analysis.system, solution.mean_deformation[0], solution.present[0])

        to_fixed = rotation(self.start[YAW], len(self.start))
        self._inverse_mass = to_fixed / analysis.inertia @ to_fixed.T
        modes = analysis.linear(self._case, solution.present, solution.position).modes
        to_modes = np.linalg.inv(modes.shapes[0])
        self._water_damping = to_modes.T * (2 * mooring.damping_ratio * modes.circular[0]) @ to_modes
        likely_deformation = 2 * solution.max_deformation[0] - solution.mean_deformation[0]
        self._cut_step(math.ceil(self._quickest_rate(likely_deformation) * self.clock.time_step / _PHASE_STEP))

    def _cut_step(self, substeps: int) -> None:
        self.substeps = substeps
        if self._steps > MOST_STEPS:
            cure = "take a longer time_step" if substeps == 1 else "the mooring's stiffness sets the step"
            size = f"{self._steps:,} steps of {self.integration_step:.2g} s"
            raise InputError(f"a storm would take {size}, and the limit is {MOST_STEPS:,}; {cure}", key="simulation")

    def _quickest_rate(self, deformation: Array) -> float:
        """Of the quickest motion that these deformations allow, in rad/s."""
        stiffness = self.force_tables.stiffest(self.start, deformation)
        damping = self._water_damping + self.solution.damping[0]
        circular = math.sqrt(np.abs(np.linalg.eigvals(self._inverse_mass @ stiffness)).max())
        decay = np.abs(np.linalg.eigvals(self._inverse_mass @ damping)).max()
        return float(max(circular, decay, self.solution.natural[0, -1]))

    @property
    def integration_step(self) -> float:
        return self.clock.time_step / self.substeps

    @property
    def _steps(self) -> int:
        return self.clock.steps * self.substeps

    @property
    def _bytes_a_step(self) -> int:
        """For one storm: its reduced wind in single precision, and its positions and wind forces in double."""
        motions = len(self.start)
        return 4 * (motions + motions**2 + 1) + 8 * 2 * motions

    def _batch(self, seeds: int) -> int:
        return min(max(_BATCH_BYTES // (self._bytes_a_step * self._steps), 1), seeds)

    def cost(self, seeds: int) -> Cost:
        wind = self.ensemble.cost(seeds)
        batch = self._batch(seeds)
        members = len(self.analysis.system.names)
        memory = self._steps * (batch * self._bytes_a_step + 160 * members + 500)
        seconds_a_step = 6e-5 * math.ceil(seeds / batch) + 2e-7 * seeds * (members + 3)
        stepping = (self._steps + self.run_in / self.integration_step) * seconds_a_step
        return Cost(wind.samples, wind.memory + memory, wind.seconds + stepping)

    def realise(self, seeds: Sequence[int], tick: Tick) -> Iterator[Realisation]:
        batch = self._batch(len(seeds))
        for first in range(0, len(seeds), batch):
            storms = []
            in_batch = seeds[first : first + batch]
            for gusts in self.ensemble.each(in_batch):
                storms.append(self.wind.reduce(gusts))
                tick(0.3 / len(seeds))
            yield from self.respond(storms, scaled(tick, 0.7 * len(storms) / len(seeds)), in_batch)

    def respond(self, storms: Sequence[ReducedStorm], tick: Tick, seeds: Sequence[int]) -> Iterator[Realisation]:
        """To these storms, stepped side by side. The step is halved until it suits the stiffness that was met."""
        while True:
            with np.errstate(all="ignore"):
                positions, wind_forces = self._integrate(storms, seeds, tick)
            if np.isfinite(positions).all():
                reached = np.max([self.force_tables.deformation(track).max(axis=0) for track in positions], axis=0)
                if self._quickest_rate(reached) * self.integration_step <= _MOST_PHASE_STEP:
                    return map(self._realisation, positions, wind_forces)
            self._cut_step(2 * self.substeps)

    def _integrate(self, storms: Sequence[ReducedStorm], seeds: Sequence[int], tick: Tick) -> tuple[Array, Array]:
        """Positions and wind forces [storm, step, motion], by leapfrog. The run-in is the storm's own end."""
        time_step = self.integration_step
        position = np.tile(self.start, (len(storms), 1))
        cases = self._case[np.zeros(len(storms), np.intp)]
        wind = self.wind.in_time(storms, self._steps)
        stepped = Storms(seeds, self._steps, time_step)
        others = [action.in_time(cases, position.copy(), stepped) for action in self.analysis.other_actions]
        positions, wind_forces = np.empty((2, self._steps, *position.shape))
        half_step_velocity = np.zeros_like(position)
        velocity_change = np.zeros_like(position)
        change_per_force = time_step * self._inverse_mass
        steps = range(-round(self.run_in / time_step), self._steps)
        for step in steps:
            velocity = half_step_velocity + 0.5 * velocity_change
            positions[step] = position
            wind_forces[step] = applied = wind(step, position, velocity)
            for action in others:
                applied += action(step, position, velocity)
            resultant = applied + self.force_tables.force(position) - velocity @ self._water_damping
            velocity_change = resultant @ change_per_force
            half_step_velocity += velocity_change
            position += time_step * half_step_velocity
            if step % 1000 == 0:
                tick(1000 / len(steps))
        return positions.swapaxes(0, 1), wind_forces.swapaxes(0, 1)

    def _realisation(self, positions: Array, wind_force: Array) -> Realisation:
        system = self.analysis.system
        surge, sway, yaw = positions.T[PLANAR]
        bearing = self.solution.bearing[0]
        deformation = self.force_tables.deformation(positions)
        member_loads = self.force_tables.loads(deformation).T
        count = len(system.lines)
        motions = {"surge": History(LENGTH, surge), "sway": History(LENGTH, sway), "yaw": History(ANGLE, yaw)}
        measures = {
            "offset": History(LENGTH, surge * math.cos(bearing) + sway * math.sin(bearing)),
            "distance": History(LENGTH, np.hypot(surge, sway)),
        }
        for name, loads in (("tension", member_loads[:count]), ("reaction", member_loads[count:])):
            if len(loads):
                measures[name] = History(FORCE, loads.max(axis=0))
        fx, fy, mz = wind_force.T[PLANAR]
        histories = {"fx": History(FORCE, fx), "fy": History(FORCE, fy), "mz": History(MOMENT, mz)} | motions | measures
        for index, name in enumerate(system.names):
            histories[f"{'tension' if index < count else 'reaction'} {name}"] = History(FORCE, member_loads[index])
        stride = len(surge) // self.clock.steps
        on_clock = {name: History(kind, values[::stride].copy()) for name, (kind, values) in histories.items()}
        assessment = self._assessed(deformation.max(axis=0), measures["distance"].values.max())
        return Realisation(on_clock, measures | motions, *assessment)

    def _assessed(self, max_deformation: Array, max_offset: float) -> Assessment:
        """Waves are not simulated, so their significant motion is added to the slow maximum, as API RP 2SK has it."""
        solution = self.solution
        in_this_storm = replace(
            solution,
            failure=np.zeros_like(solution.failure),
            max_deformation=max_deformation + solution.member_excursion.wave_amplitude,
            max_offset=max_offset + solution.offset_excursion.wave_amplitude,
        )
        demands = Demands(self.analysis, in_this_storm)
        return Assessment(list(storm_checks(demands, self._case.direction)), list(without_limits(demands)))

    @property
    def method(self) -> Text:
        return Text(
            "Surge, sway and yaw are stepped by the leapfrog method every {step}, after a run-in of {run_in}. Lines, "
            "ropes and fenders follow their full non-linear curves. Drag is quadratic in the wind's speed relative to "
            "the body, and follows its yaw. Added mass and the water's linear damping are those at the mean position. "
            "The frequency domain's peak is the most probable maximum.",
            step=TIME(self.integration_step),
            run_in=TIME(round(self.run_in)),
        )

    def spectral_answers(self, loads: Any) -> dict[str, SpectralAnswer]:
        solution = self.solution
        if solution.failure[0]:
            return {}
        std = np.sqrt(np.maximum(np.diag(solution.covariance[0]), 0))
        bearing = solution.bearing[0]
        mean_offset = self.start[SURGE] * math.cos(bearing) + self.start[SWAY] * math.sin(bearing)
        (highest,) = Demands(self.analysis, solution).highest
        count = len(self.analysis.system.lines)
        return {
            "surge": SpectralAnswer(self.start[SURGE], std[SURGE]),
            "sway": SpectralAnswer(self.start[SWAY], std[SWAY]),
            "yaw": SpectralAnswer(self.start[YAW], std[YAW]),
            "offset": SpectralAnswer(mean_offset, solution.offset_excursion.std[0], solution.max_offset[0]),
            "distance": SpectralAnswer(peak=solution.max_offset[0]),
            "tension": SpectralAnswer(peak=highest[:count].max(initial=0)),
            "reaction": SpectralAnswer(peak=highest[count:].max(initial=0)),
        }

    def notify_method(self) -> None:
        if self.analysis.mooring.wave_motion is not None:
            notify(
                "waves-not-simulated",
                Text("Wave motion is not simulated. The checks add its significant value to each storm's maxima."),
            )


def _time_axis(duration: float, time_step: float | None, shortest_period: float) -> TimeAxis:
    longest = max(shortest_period / 4, 0.1)
    if time_step and time_step > longest:
        message = f"it is too long for a natural period of {shortest_period:.3g} s; the most is {longest:.3g} s"
        raise InputError(message, key="simulation.time_step")
    return clock_for(duration, time_step, min(max(shortest_period / 8, 0.1), 1.0))
