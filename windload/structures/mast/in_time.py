"""A mast's along-wind motion in time, under the quadratic drag of the wind relative to it. Plain SI.

The wind is periodic, so the motion is too. The modal equations are solved harmonic by harmonic, the drag is found
again in time from that motion, and the two alternate until they agree. There is no start-up, and no error of stepping.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from windload.aero.station_drag import GustEnsemble, signed_square, weighed
from windload.core.cost import Cost, Tick
from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.text import Text, as_value
from windload.core.units import ACCELERATION, FORCE, LENGTH, MOMENT, Array
from windload.dynamics.histories import History, NoRest, Realisation, TimeModel, clock_for, named_loads
from windload.dynamics.maxima import SpectralAnswer
from windload.structures.mast.along_wind import modal_system
from windload.structures.mast.checks import along_wind_checks, highest_stress
from windload.structures.mast.inputs import Mast
from windload.structures.mast.loads import MastLoads
from windload.structures.mast.mesh import MastMesh
from windload.structures.mast.modes import ModalModel, mast_model
from windload.structures.mast.results import Effect
from windload.wind.directions import downwind
from windload.wind.flow import ApproachFlow
from windload.windfields.stations import Samples, Stations
from windload.windfields.synthesis import TimeAxis

TOLERANCE = 1e-5
"""Of the largest modal displacement, between one pass and the next."""
_MOST_PASSES = 100
_MOST_STATIONS = 128
_STEPS_A_CYCLE = 16
_LONGEST_STEP = 0.25
_MEMORY = 5.0  # time constants of the first mode that a period of the wind must hold, lest it meet its own echo
_MOST_PERIODS = 8
_NODES_AT_ONCE = 32  # whose histories of moment are held in memory


class SwayingMast(TimeModel):
    leading = "base_moment"

    def __init__(self, modal: ModalModel, loads: MastLoads, direction: float, time_step: float | None = None):
        from scipy.fft import next_fast_len

        self.modal = modal
        self.loads = loads
        self.direction = direction
        self.system = system = modal_system(modal, loads, direction)
        flow = loads.flow
        first = system.frequencies[0]
        self.clock = clock = clock_for(flow.duration, time_step, min(1 / (_STEPS_A_CYCLE * first), _LONGEST_STEP))
        if clock.time_step > 1 / (4 * first):
            message = f"it is too long for the first mode, at {first:.3g} Hz; the most is {1 / (4 * first):.3g} s"
            raise InputError(message, key="simulation.time_step")
        echo = _MEMORY / (math.tau * first * system.damping[0]) / clock.time_step
        steps = next_fast_len(math.ceil(min(max(clock.steps, echo), _MOST_PERIODS * clock.steps)), real=True)
        heights, level = np.unique(system.heights, return_inverse=True)
        self._station = level // math.ceil(len(heights) / _MOST_STATIONS)
        z = np.bincount(self._station, system.heights) / np.bincount(self._station)
        self.ensemble = GustEnsemble(flow, Stations.grid(np.zeros(1), z), TimeAxis(steps, clock.time_step))
        self._half_drag = flow.air_density / 2 * system.drag_areas
        self._stiffness = system.modal_masses * (math.tau * system.frequencies) ** 2
        # The mean wind's damping stands on both sides of the equation, which leaves little to be iterated.
        self._wind_damping = (system.shapes.T * system.gains) @ system.shapes

    def cost(self, seeds: int) -> Cost:
        points, modes = self.system.shapes.shape
        steps = self.ensemble.clock.steps
        wind = self.ensemble.cost(seeds, 1)
        memory = steps * (20 * points + 40 * modes**2 + 100 * modes)
        return Cost(wind.samples, wind.memory + memory, wind.seconds + seeds * steps * (1e-8 * points + 3e-7 * modes))

    @cached_property
    def _rates(self) -> Samples:
        clock = self.ensemble.clock
        return 2j * np.pi * np.fft.rfftfreq(clock.steps, clock.time_step)

    @cached_property
    def _receptance(self) -> Samples:
        """[mode, mode, line]."""
        system = self.system
        rate = self._rates[:, None, None]
        structural = 2 * system.structural_damping * math.tau * system.frequencies * system.modal_masses
        damping = np.diag(structural) + self._wind_damping
        impedance = np.diag(self._stiffness) + rate * damping + rate**2 * np.diag(system.modal_masses)
        return np.ascontiguousarray(np.linalg.inv(impedance).transpose(1, 2, 0))

    def realise(self, seeds: Sequence[int], tick: Tick) -> Iterator[Realisation]:
        for gusts in self.ensemble.each(seeds):
            speed = gusts[self._station]
            speed += self.loads.mean_speed.astype(np.float32)[:, None]
            yield self.respond(speed)
            tick(1 / len(seeds))

    def respond(self, speed: Samples) -> Realisation:
        """To one period of the wind's `speed` [point, step], in float32."""
        modal = self.modal
        system = self.system
        steps = speed.shape[1]
        shown = slice(self.clock.steps)
        square = signed_square(speed)
        shapes = system.shapes.astype(np.float32)
        x, y = downwind(self.direction + self.loads.veer, modal.mesh.mast.heading)
        levers = np.array([x, y, -y * system.heights, x * system.heights, 0 * x])
        at_rest = weighed(levers * self._half_drag, square)
        velocity = np.zeros((shapes.shape[1], steps))
        harmonics = np.zeros(1)
        for _ in range(_MOST_PASSES):
            modal_force = weighed(system.shapes.T * self._half_drag, square)
            driving = np.fft.rfft(modal_force + self._wind_damping @ velocity)
            last = harmonics
            harmonics = np.einsum("ijf,jf->if", self._receptance, driving)
            if np.linalg.norm(harmonics - last) <= TOLERANCE * np.linalg.norm(harmonics):
                break
            velocity = np.fft.irfft(harmonics * self._rates, steps)
            square = signed_square(speed - shapes @ velocity.astype(np.float32))
        else:
            raise InputError("the mast's motion does not settle: the gusts are too large beside the mean wind", "wind")
        # As in the frequency domain, a response is its static value plus what each mode's inertia adds.
        inertia = self._stiffness[:, None] * np.fft.irfft(harmonics, steps) - modal_force

        def response(influence: Array) -> Array:
            return weighed(influence * self._half_drag, square) + influence @ modal.inertia_loads @ inertia

        tip, shear, moment = response(np.array([modal.deflection[-1], modal.shear[0], modal.moment[0]]))
        acceleration = np.fft.irfft(modal.node_shapes[-1] @ harmonics * self._rates**2, steps)
        measures = {
            "tip_deflection": History(LENGTH, tip[shown]),
            "tip_acceleration": History(ACCELERATION, acceleration[shown]),
            "base_shear": History(FORCE, shear[shown]),
            "base_moment": History(MOMENT, moment[shown]),
        }
        mast = modal.mesh.mast
        demands = {"deflection": tip[shown].max(), "acceleration": acceleration[shown].max()}
        if mast.limits and mast.limits.rotation:
            demands["rotation"] = response(modal.tip_rotation[None])[0, shown].max()
        if mast.limits and mast.limits.stress:
            batches = np.array_split(modal.moment, math.ceil(len(modal.moment) / _NODES_AT_ONCE))
            moments = np.concatenate([response(batch)[:, shown].max(axis=1) for batch in batches])
            demands["stress"] = highest_stress(modal, moments)
        checks = along_wind_checks(mast, demands, "time-domain", self.direction)
        return Realisation(named_loads(at_rest[:, shown]) | measures, measures, checks)

    @property
    def method(self) -> Text:
        return Text(
            "Drag is quadratic in the wind's speed relative to the mast. The storm is periodic, so the modes are "
            "solved harmonic by harmonic and the drag found again in time, until the motion changes by less than one "
            "part in 100 000. Gusts above the band excite no mode. The frequency domain's peak is the mean maximum."
        )

    def spectral_answers(self, loads: Any) -> dict[str, SpectralAnswer]:
        answers = {}
        for name in ("tip_deflection", "tip_acceleration", "base_shear", "base_moment"):
            effect: Effect = getattr(loads.mast, name)
            answers[name] = SpectralAnswer(as_value(effect.mean), as_value(effect.std), as_value(effect.peak))
        return answers

    def notify_method(self) -> None:
        nyquist = 0.5 / self.clock.time_step
        if (self.system.frequencies[:2] >= nyquist).any():
            text = Text(
                "The time step is too long for the mast's second mode, whose resonance is therefore not simulated."
            )
            notify("unresolved-mode", text)


def mast_in_time(mast: Mast, flow: ApproachFlow, direction: float, time_step: float | None) -> SwayingMast | NoRest:
    mesh = MastMesh.of(mast)
    modal = mast_model(mesh).modal
    if modal is None:
        return NoRest("the mast buckles under its own weight")
    return SwayingMast(modal, MastLoads(mesh, flow), direction, time_step)
