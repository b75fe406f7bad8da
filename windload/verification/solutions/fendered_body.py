"""A point area that the wind presses against a linear fender: one motion, in the frequency domain and in time."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from windload.verification.solutions.numerics import Values, log_frequencies
from windload.verification.solutions.random_vibration import SampledSpectrum
from windload.verification.solutions.textbook_wind import TextbookWind


@dataclass(frozen=True, kw_only=True)
class FenderedBody:
    """`damping` is the water's ratio of critical. Surge is measured from first contact."""

    wind: TextbookWind
    drag_area: float
    height: float
    mass: float
    stiffness: float
    damping: float

    @property
    def mean_force(self) -> float:
        return self.wind.pressure(self.height) * self.drag_area

    @property
    def period(self) -> float:
        return math.tau * math.sqrt(self.mass / self.stiffness)

    @property
    def _water_damper(self) -> float:
        return 2 * self.damping * math.sqrt(self.stiffness * self.mass)

    @property
    def surge_spectrum(self) -> SampledSpectrum:
        """While the body stays in contact."""
        f, weights = log_frequencies(1e-5, 10, step=self.damping / 2)
        omega = math.tau * f
        gain = 2 * self.mean_force / self.wind.mean_speed(self.height)
        impedance = self.stiffness - self.mass * omega**2 + 1j * omega * (self._water_damper + gain)
        return SampledSpectrum(f, weights, np.abs(gain / impedance) ** 2 * self.wind.spectral_density(f, self.height))

    def surge_history(self, gust: Callable[[float], float], start: float, times: Values) -> Values:
        """At these `times`, from rest at the mean position at `start`. The body may leave the fender."""
        from scipy.integrate import solve_ivp

        mean_speed = float(self.wind.mean_speed(self.height))

        def rates(time: float, state: Values) -> tuple[float, float]:
            surge, velocity = state
            relative_speed = mean_speed + gust(time) - velocity
            drag = self.wind.air_density / 2 * self.drag_area * relative_speed * abs(relative_speed)
            reaction = self.stiffness * max(surge, 0)
            return velocity, (drag - reaction - self._water_damper * velocity) / self.mass

        at_rest = [self.mean_force / self.stiffness, 0]
        return solve_ivp(rates, (start, times[-1]), at_rest, t_eval=times, rtol=1e-7, atol=1e-8).y[0]


def periodic_gust(samples: Values, period: float) -> Callable[[float], float]:
    """The Fourier series through evenly spaced samples, which have no mean."""
    amplitudes = 2 * np.fft.rfft(samples.astype(float)) / len(samples)
    harmonics = np.flatnonzero(np.abs(amplitudes) > 1e-5 * np.abs(amplitudes).max())
    amplitudes = amplitudes[harmonics]
    rates = 1j * math.tau * harmonics / period
    return lambda time: float((amplitudes @ np.exp(rates * time)).real)
