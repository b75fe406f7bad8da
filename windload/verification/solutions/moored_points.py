"""Point areas on a moored body: equilibrium by Newton's method, and motion by a plain sum over frequencies.

Places and forces in plan are complex numbers, x + iy. A position is surge, sway and yaw.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from windload.verification.solutions.mooring_lines import Pull, Tether
from windload.verification.solutions.numerics import Values, jacobian, log_frequencies, newton
from windload.verification.solutions.random_vibration import modal_damping, most_probable_factor
from windload.verification.solutions.textbook_wind import WindStatistics

_FREQUENCY_STEP = 0.01  # in ln f: enough for a damping ratio, with the wind's, of 0.015 or more


class DragPoint(NamedTuple):
    drag_area: float
    height: float
    place: complex = 0j


class Leg(NamedTuple):
    fairlead: complex
    anchor: complex
    tether: Tether


class SteadyForce(NamedTuple):
    force: complex
    place: complex


@dataclass(frozen=True, kw_only=True)
class MooredPoints:
    """`downwind` is a unit vector. `inertia` is in body axes, with added mass, and `damping` is the water's ratio."""

    wind: WindStatistics
    downwind: complex
    points: Sequence[DragPoint]
    legs: Sequence[Leg]
    inertia: tuple[float, float, float]
    damping: float
    steady_forces: Sequence[SteadyForce] = ()
    duration: float = 10_800.0

    def resultant(self, position: Values) -> Values:
        """Fx, Fy and Mz of everything that acts on the body at rest."""
        turn = cmath.exp(1j * position[2])
        total = np.zeros(3)
        for point in self.points:
            drag = self.wind.air_density / 2 * point.drag_area * self.wind.mean_speed(point.height) ** 2
            total += drag * _about_origin(self.downwind, point.place * turn)
        for steady in self.steady_forces:
            total += _about_origin(steady.force, steady.place * turn)
        for leg in self.legs:
            chord = _chord(leg, position)
            total -= leg.tether.pull(abs(chord)).horizontal * _about_origin(chord / abs(chord), leg.fairlead * turn)
        return total

    @cached_property
    def mean(self) -> Values:
        return newton(self.resultant, np.zeros(3), longest_steps=(20, 20, 0.2))

    @cached_property
    def stiffness(self) -> Values:
        return -jacobian(self.resultant, self.mean, np.array([1e-3, 1e-3, 1e-5]))

    @cached_property
    def mass(self) -> Values:
        """In the fixed axes."""
        cos = math.cos(self.mean[2])
        sin = math.sin(self.mean[2])
        to_fixed = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
        return to_fixed @ np.diag(self.inertia) @ to_fixed.T

    @property
    def natural_periods(self) -> Values:
        """Longest first."""
        squares = np.linalg.eigvals(np.linalg.solve(self.mass, self.stiffness)).real
        return math.tau / np.sqrt(np.sort(squares))

    @cached_property
    def covariance(self) -> Values:
        """Of surge, sway and yaw."""
        wind = self.wind
        z = np.array([point.height for point in self.points])
        arms = np.array([point.place for point in self.points]) * cmath.exp(1j * self.mean[2])
        gains = wind.air_density * np.array([point.drag_area for point in self.points]) * wind.mean_speed(z)
        along = _about_origin(self.downwind, arms)
        across = _about_origin(1j * self.downwind, arms)
        # Moving downwind lowers the drag by 2 F / U, and moving across the wind turns it by F / U.
        wind_damping = (along * gains) @ along.T + (across * gains / 2) @ across.T
        damping = modal_damping(self.stiffness, self.mass, self.damping) + wind_damping

        f, weights = log_frequencies(1e-5, 2, _FREQUENCY_STEP)
        frequency = f[:, None, None]
        offsets = along[2]  # a unit drag's moment is its distance across the wind
        coherence = wind.co_coherence(frequency, 0.0, offsets[:, None] - offsets, z[:, None], z)
        amplitudes = along * gains * np.sqrt(wind.spectral_density(frequency, z))
        omega = math.tau * frequency
        motions = np.linalg.solve(self.stiffness - omega**2 * self.mass + 1j * omega * damping, amplitudes)
        spectra = (motions @ coherence @ motions.conj().swapaxes(1, 2)).real
        return np.tensordot(weights, spectra, 1)

    @property
    def std(self) -> Values:
        return np.sqrt(np.abs(np.diag(self.covariance)))

    def storm_movement(self, gradient: Values) -> Values:
        """The likeliest movement from the mean when `gradient` @ position is at its most probable maximum."""
        std = math.sqrt(gradient @ self.covariance @ gradient)
        per_std = self.covariance @ gradient / std
        # Cycles are counted at Rayleigh's period for that shape of movement.
        period = math.tau * math.sqrt((per_std @ self.mass @ per_std) / (per_std @ self.stiffness @ per_std))
        return most_probable_factor(self.duration, period) * per_std

    def mean_pull(self, leg: Leg) -> Pull:
        return leg.tether.pull(abs(_chord(leg, self.mean)))

    def highest_pull(self, leg: Leg) -> Pull:
        chord = _chord(leg, self.mean)
        span_gradient = _about_origin(chord / abs(chord), leg.fairlead * cmath.exp(1j * self.mean[2]))
        return leg.tether.pull(abs(_chord(leg, self.mean + self.storm_movement(span_gradient))))

    @property
    def highest_offset(self) -> float:
        """The farthest reach along any bearing near that of the mean."""
        bearings = math.atan2(self.mean[1], self.mean[0]) + np.radians(np.arange(-45, 46))
        ways = (np.array([math.cos(bearing), math.sin(bearing), 0]) for bearing in bearings)
        return max(float(way @ (self.mean + self.storm_movement(way))) for way in ways)


def _chord(leg: Leg, position: Values) -> complex:
    """From the anchor to the fairlead."""
    surge, sway, yaw = position
    return complex(surge, sway) + leg.fairlead * cmath.exp(1j * yaw) - leg.anchor


def _about_origin(force: complex, arm: Any) -> Values:
    """Fx, Fy and Mz of a force at the end of an arm, or of each of several."""
    moment = (np.conj(arm) * force).imag
    return np.array([np.full_like(moment, force.real), np.full_like(moment, force.imag), moment])
