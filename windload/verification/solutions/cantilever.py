"""A uniform cantilever in gusts: Hermite beam elements, solved directly at every frequency with no use of modes."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windload.verification.solutions.numerics import Values, log_frequencies
from windload.verification.solutions.random_vibration import SampledSpectrum, modal_damping
from windload.verification.solutions.textbook_wind import WindStatistics

# For the sway and the tilt at each end of an element of unit length.
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_INERTIA = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) / 420


class CantileverSpectra(NamedTuple):
    tip_deflection: SampledSpectrum
    tip_acceleration: SampledSpectrum
    base_moment: SampledSpectrum


@dataclass(frozen=True, kw_only=True)
class UniformCantilever:
    """`mass` and `drag_width` are per length, and `damping` is the structure's ratio of critical in every mode."""

    length: float
    mass: float
    bending_stiffness: float
    drag_width: float
    damping: float

    def spectra(self, wind: WindStatistics, band: tuple[float, float], step: float, elements: int) -> CantileverSpectra:
        """`step` is in ln f. The wind is lumped at the nodes, so errors fall as the square of an element's length."""
        spacing = self.length / elements
        z = spacing * np.arange(1, elements + 1)
        tributary = np.append(np.full(elements - 1, spacing), spacing / 2)
        gains = wind.air_density * self.drag_width * wind.mean_speed(z) * tributary

        # The first two unknowns are those of the clamped base.
        whole_stiffness = _assembled(_BENDING * self.bending_stiffness / spacing**3, spacing, elements)
        stiffness = whole_stiffness[2:, 2:]
        mass = _assembled(_INERTIA * self.mass * spacing, spacing, elements)[2:, 2:]
        damping = modal_damping(stiffness, mass, self.damping)
        damping[::2, ::2] += np.diag(gains)
        tip_deflection = np.eye(2 * elements)[-2]
        base_moment = -whole_stiffness[1, 2:]
        responses = np.column_stack([tip_deflection, base_moment])

        f, weights = log_frequencies(*band, step)
        densities = np.empty((len(f), 2))
        for batch in np.array_split(np.arange(len(f)), 1 + len(f) // 50):
            frequency = f[batch, None, None]
            omega = math.tau * frequency
            impedance = stiffness - omega**2 * mass + 1j * omega * damping
            # The matrix is symmetric, so this is each response to a unit force at each node.
            per_force = np.linalg.solve(impedance, responses[None])[:, ::2]
            amplitudes = per_force * gains[:, None] * np.sqrt(wind.spectral_density(frequency, z[:, None]))
            coherence = wind.co_coherence(frequency, 0.0, 0.0, z[:, None], z)
            densities[batch] = (amplitudes.conj() * (coherence @ amplitudes)).sum(axis=1).real
        deflection, moment = densities.T
        return CantileverSpectra(
            tip_deflection=SampledSpectrum(f, weights, deflection),
            tip_acceleration=SampledSpectrum(f, weights, deflection * (math.tau * f) ** 4),
            base_moment=SampledSpectrum(f, weights, moment),
        )


def _assembled(unit_element: Values, spacing: float, elements: int) -> Values:
    scale = np.array([1, spacing, 1, spacing])
    matrix = np.zeros((2 * elements + 2, 2 * elements + 2))
    for first in range(0, 2 * elements, 2):
        matrix[first : first + 4, first : first + 4] += unit_element * np.outer(scale, scale)
    return matrix
