"""Vortex shedding from a circular shaft: the formulas of EN 1991-1-4 Annex E.1, in plain SI."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from windload.aero.force_coefficients import reynolds_number

SPEED_MARGIN = 1.25  # no resonance is expected where the critical speed is above this times the mean
LARGEST_CORRELATION = 0.6
LIMITING_AMPLITUDE = 0.4  # a_L
YEAR = 3.2e7  # as the standard rounds it
BANDWIDTH = {1: 0.3, 2: 0.15}  # epsilon_0 of each approach
CANTILEVER_SHAPE_FACTOR = 0.13


@dataclass(frozen=True)
class Oscillator:
    """One mode of a shaft. `mass` is the equivalent mass per length, and `decrement` is structural alone."""

    width: float
    frequency: float
    mass: float
    decrement: float
    air_density: float
    strouhal: float = 0.18

    @property
    def critical_speed(self) -> float:
        return self.width * self.frequency / self.strouhal

    @property
    def scruton(self) -> float:
        return 2 * self.decrement * self.mass / (self.air_density * self.width**2)

    @property
    def reynolds(self) -> float:
        return float(reynolds_number(self.width, self.critical_speed))

    def by_reynolds(self, numbers: list[float], values: list[float]) -> float:
        return float(np.interp(math.log(self.reynolds), np.log(numbers), values))

    @property
    def basic_lift(self) -> float:
        """c_lat,0 of Figure E.2."""
        return self.by_reynolds([3e5, 5e5, 5e6, 1e7], [0.7, 0.2, 0.2, 0.3])


@dataclass(frozen=True)
class ResonanceAmplitude:
    """Approach 1, once the correlation length has settled."""

    amplitude: float
    length: float
    correlation: float
    lift: float
    mean_speed: float


@dataclass(frozen=True)
class SpectralAmplitude:
    """Approach 2."""

    amplitude: float
    excitation: float  # C_c
    damping: float  # K_a
    c1: float
    c2: float
    std: float
    peak_factor: float


def cantilever_correlation(share: float) -> float:
    """K_w of Table E.5, for a correlation length that is this share of the height."""
    share = min(share, 1.0)
    return 3 * share * (1 - share + share**2 / 3)


def resonance_approach(
    shaft: Oscillator,
    shape_factor: float,
    correlation: Callable[[float], float],
    mean_speed: Callable[[float], float],
    ordinate: float = 1.0,
) -> ResonanceAmplitude:
    """(E.7). K_w and the mean speed are functions of the correlation length; `ordinate` is the mode's where it lies."""
    length = 6 * shaft.width
    best = None
    for _ in range(200):
        speed = mean_speed(length)
        factor = min(correlation(length), LARGEST_CORRELATION)
        ratio = shaft.critical_speed / speed if speed > 0 else math.inf
        lift = shaft.basic_lift * (1.0 if ratio <= 0.83 else max(3 - 2.4 * ratio, 0.0))
        amplitude = shaft.width * shape_factor * factor * lift / (shaft.strouhal**2 * shaft.scruton)
        # A longer length lies in slower wind and may lose lift, so stop at the largest amplitude reached.
        if best is not None and amplitude < best.amplitude:
            break
        best = ResonanceAmplitude(amplitude, length, factor, lift, speed)
        longer = min(max(4.8 * shaft.width + 12 * amplitude * ordinate, 6 * shaft.width), 12 * shaft.width)
        if math.isclose(longer, length, rel_tol=1e-9):
            break
        length = longer
    assert best is not None
    return best


def spectral_approach(shaft: Oscillator, height: float) -> SpectralAmplitude:
    """(E.13) to (E.17), with the aerodynamic damping of smooth flow, which is cautious."""
    reynolds_numbers = [1e5, 5e5, 1e6]
    excitation = shaft.by_reynolds(reynolds_numbers, [0.02, 0.005, 0.01])
    damping = shaft.by_reynolds(reynolds_numbers, [2, 0.5, 1])
    damping_balance = shaft.scruton / (4 * math.pi * damping)
    mass_ratio = shaft.air_density * shaft.width**2 / shaft.mass
    forcing = excitation**2 / shaft.strouhal**4 * shaft.width / height
    c1 = LIMITING_AMPLITUDE**2 / 2 * (1 - damping_balance)
    c2 = mass_ratio * LIMITING_AMPLITUDE**2 / damping * forcing
    root = math.sqrt(c1**2 + c2)
    std = shaft.width * math.sqrt(c1 + root if c1 > 0 else c2 / (root - c1))  # the same, without cancellation
    peak_factor = math.sqrt(2) * (1 + 1.2 * math.atan(0.75 * damping_balance**4))
    return SpectralAmplitude(
        amplitude=peak_factor * std,
        excitation=excitation,
        damping=damping,
        c1=c1,
        c2=c2,
        std=std,
        peak_factor=peak_factor,
    )


def load_cycles(shaft: Oscillator, mean_speed: float, years: float, approach: int) -> float:
    """(E.10), with v_0 a fifth of the mean speed."""
    squared = (shaft.critical_speed / (0.2 * mean_speed)) ** 2
    return max(2 * YEAR * years * shaft.frequency * BANDWIDTH[approach] * squared * math.exp(-squared), 1e4)
