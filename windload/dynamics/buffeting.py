"""Along-wind buffeting of a line-like structure in the frequency domain. Plain SI.

A response is its whole quasi-static value plus, for each mode, what resonance adds to it (the mode-acceleration
method). Modes that are left out therefore lose only their resonance, and every cross term is kept.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from windload.aero.line_spectra import LineGusts
from windload.aero.statistics import CROSSING_LIMIT
from windload.core.quadrature import HIGHEST_FREQUENCY, LOWEST_FREQUENCY, gauss
from windload.core.units import Array


@dataclass(frozen=True)
class ModalSystem:
    """A mast in one wind, as an equation of motion needs it. `shapes` has a row a point and a column a mode.

    The force at a point is air density / 2 x `drag_areas` x speed^2. Damping is in ratios of critical; leave out
    `aerodynamic_damping` where the force is taken on the speed relative to the mast.
    """

    heights: Array
    drag_areas: Array
    gains: Array  # force for a unit gust
    masses: Array
    frequencies: Array
    shapes: Array
    modal_masses: Array
    structural_damping: Array

    @property
    def aerodynamic_damping(self) -> Array:
        return self.gains @ self.shapes**2 / (2 * math.tau * self.frequencies * self.modal_masses)

    @property
    def damping(self) -> Array:
        return self.structural_damping + self.aerodynamic_damping


@dataclass(frozen=True)
class Variation:
    """For some responses: standard deviations, whole and quasi-static, and rates of up-crossing the mean."""

    std: Array
    background: Array
    rate: Array


@dataclass(frozen=True)
class _Covariances:
    """Between the cells' gusts, and the modal forces that resonance adds."""

    gusts: Array
    mixed: Array
    modes: Array

    def variance(self, static: Array, modal: Array) -> tuple[Array, Array]:
        background = ((static @ self.gusts) * static).sum(axis=1)
        added = ((2 * static @ self.mixed + modal @ self.modes) * modal).sum(axis=1)
        return np.maximum(background + added, 0), np.maximum(background, 0)


def resonance_rule(band: tuple[float, float], system: ModalSystem, limit: float, fineness: int) -> tuple[Array, Array]:
    """Frequencies and weights, on panels that halve in width toward each resonance until they are inside its peak."""
    low = math.log(max(band[0], LOWEST_FREQUENCY))
    high = math.log(min(band[1], HIGHEST_FREQUENCY))
    edges = [np.linspace(low, high, math.ceil(4 * (high - low)) + 1), np.log([limit])]
    for frequency, damping in zip(system.frequencies, system.damping, strict=True):
        offsets = damping * 2.0 ** np.arange(-1, max(-math.log2(damping), 0))
        edges.append(math.log(frequency) + np.concatenate([-offsets, offsets]))
    ordered = np.unique(np.clip(np.concatenate(edges), low, high))
    logarithms, weights = gauss(ordered[:-1], ordered[1:], 4 * fineness)
    f = np.exp(logarithms.ravel())
    return f, weights.ravel() * f


class Buffeting:
    """An `influence` has a row for each response: its static value under a unit load at each point."""

    def __init__(self, system: ModalSystem, gusts: LineGusts, band: tuple[float, float], fineness: int = 1) -> None:
        self.system = system
        self._gusts = gusts
        self._inertia = system.masses[:, None] * system.shapes / system.modal_masses
        self._modal_gains = gusts.gather(system.shapes.T * system.gains)
        self._mixed = gusts.matrices @ self._modal_gains.T
        self._modal = self._modal_gains @ self._mixed
        self.crossing_limit = max(CROSSING_LIMIT, 2 * system.frequencies[-1]) if math.isinf(band[1]) else band[1]
        self.frequencies, weights = resonance_rule(band, system, self.crossing_limit, fineness)
        f = self.frequencies
        self._basis = gusts.basis(f)
        # For the zeroth moment of a spectrum, which is its variance, and for the second.
        self._weights = weights
        self._rate_weights = weights * f**2 * (f < self.crossing_limit)
        self._of_response = self._covariances(self._weights)
        self._of_rate = self._covariances(self._rate_weights)

    def _amplification(self, f: Array) -> Array:
        """H(f) of each mode [frequency, mode]. Resonance adds H - 1 to the quasi-static response."""
        ratio = f[:, None] / self.system.frequencies
        return 1 / (1 - ratio**2 + 2j * self.system.damping * ratio)

    def _modal_covariance(self, transfer: Array, weights: Array) -> Array:
        products = (transfer[:, :, None] * transfer[:, None, :].conj()).real
        return (np.tensordot(self._basis * weights[:, None], products, (0, 0)) * self._modal).sum(axis=0)

    def _covariances(self, weights: Array) -> _Covariances:
        added = self._amplification(self.frequencies) - 1
        weighted = self._basis.T * weights
        return _Covariances(
            np.tensordot(weighted.sum(axis=1), self._gusts.matrices, 1),
            np.einsum("nk,nck->ck", weighted @ added.real, self._mixed),
            self._modal_covariance(added, weights),
        )

    def _static_and_modal(self, influence: Array) -> tuple[Array, Array]:
        """The response to a unit gust at each cell, and to the inertia loads of a unit force in each mode."""
        return self._gusts.gather(influence * self.system.gains), influence @ self._inertia

    def variation(self, influence: Array) -> Variation:
        static, modal = self._static_and_modal(influence)
        variance, background = self._of_response.variance(static, modal)
        second_moment, _ = self._of_rate.variance(static, modal)
        return _variation(variance, background, second_moment)

    def acceleration(self, shapes: Array) -> Variation:
        """Where the modes have these ordinates. It comes from the modes alone, and has no quasi-static part."""
        ratio = self.frequencies[:, None] / self.system.frequencies
        per_modal_force = self._amplification(self.frequencies) * ratio**2 / self.system.modal_masses

        def spectral_moment(weights: Array) -> Array:
            covariance = self._modal_covariance(per_modal_force, weights)
            return np.maximum(((shapes @ covariance) * shapes).sum(axis=1), 0)

        variance = spectral_moment(self._weights)
        return _variation(variance, np.zeros(len(shapes)), spectral_moment(self._rate_weights))

    def spectrum(self, influence: Array, f: Array) -> tuple[Array, Array]:
        """Of one response: the whole, and the quasi-static part."""
        static, modal = self._static_and_modal(influence)
        basis = self._gusts.basis(f)
        added = (self._amplification(f) - 1) * modal
        background = basis @ (self._gusts.matrices @ static @ static)
        mixed = 2 * ((basis @ (static @ self._mixed)) * added.real).sum(axis=1)
        resonant = np.einsum("fk,fkl,fl->f", added, np.tensordot(basis, self._modal, 1), added.conj()).real
        return np.maximum(background + mixed + resonant, 0), np.maximum(background, 0)

    def modal_force_spectrum(self, mode: int) -> float:
        """At that mode's own frequency."""
        return max(float(self._gusts.basis(self.system.frequencies[[mode]])[0] @ self._modal[:, mode, mode]), 0.0)

    def correlated_loads(self, influence: Array) -> tuple[Array, Array]:
        """The expected gust loads and inertia loads at the points when one response is one sigma above its mean."""
        static, modal = self._static_and_modal(influence)
        covariances = self._of_response
        std = float(self.variation(influence[None]).std[0]) or math.inf
        gusts = (covariances.gusts @ static + covariances.mixed @ modal)[self._gusts.cell_of_point]
        return self.system.gains * gusts / std, self._inertia @ (
            static @ covariances.mixed + covariances.modes @ modal
        ) / std


def _variation(variance: Array, background: Array, second_moment: Array) -> Variation:
    rate = np.sqrt(np.divide(second_moment, variance, out=np.zeros_like(variance), where=variance > 0))
    return Variation(np.sqrt(variance), np.sqrt(background), rate)
