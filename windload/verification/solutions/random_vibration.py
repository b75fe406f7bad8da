"""Statistics of a stationary Gaussian response, from its spectrum."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from windload.verification.solutions.numerics import Values, log_frequencies


class SampledSpectrum(NamedTuple):
    """A one-sided spectral `density` at the frequencies `f`, with their quadrature `weights`."""

    f: Values
    weights: Values
    density: Values

    @property
    def std(self) -> float:
        return math.sqrt(self.density @ self.weights)

    @property
    def crossing_rate(self) -> float:
        """Rice's rate of up-crossing the mean."""
        return math.sqrt((self.density * self.f**2) @ self.weights) / self.std

    def peak_factor(self, duration: float) -> float:
        """Davenport's expected maximum, in standard deviations."""
        root = math.sqrt(2 * math.log(self.crossing_rate * duration))
        return root + np.euler_gamma / root

    def sampling_error(self, duration: float) -> float:
        """The relative standard error of the sigma of a record that is `duration` long."""
        return math.sqrt(self.density**2 @ self.weights / duration) / (2 * self.std**2)


class LoadStatistics(NamedTuple):
    std: float
    peak_factor: float


def load_statistics(spectrum: Callable[[Values], Values], duration: float) -> LoadStatistics:
    """Of a load with no resonance. Its variance is over all frequencies, and its crossings are counted up to 1 Hz."""
    slow_f, slow_weights = log_frequencies(1e-5, 1, step=0.2)
    fast_f, fast_weights = log_frequencies(1, 1e6, step=0.4)
    slow = SampledSpectrum(slow_f, slow_weights, spectrum(slow_f))
    fast = SampledSpectrum(fast_f, fast_weights, spectrum(fast_f))
    return LoadStatistics(math.hypot(slow.std, fast.std), slow.peak_factor(duration))


def most_probable_factor(duration: float, period: float) -> float:
    """The most probable highest of Rayleigh-distributed cycles, in standard deviations."""
    return math.sqrt(2 * math.log(duration / period))


def modal_damping(stiffness: Values, mass: Values, ratio: float) -> Values:
    """The damping matrix that gives every mode the same `ratio` of critical."""
    root = np.linalg.cholesky(mass)
    inverse_root = np.linalg.inv(root)
    squares, vectors = np.linalg.eigh(inverse_root @ stiffness @ inverse_root.T)
    momenta = root @ vectors
    return momenta * (2 * ratio * np.sqrt(squares)) @ momenta.T
