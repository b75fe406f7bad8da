"""Slow motions about a mean position: three coupled modes driven by gusts, for many load cases at once. Plain SI."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from windload.core.quadrature import gauss
from windload.core.units import Array
from windload.mooring.statics import Mask
from windload.mooring.wind_table import FREQUENCIES, rotation

SLOWEST = 1e-6  # rad/s: a mode slower than this is not held at all
_IN_GAP = 0.02  # a mode with less than this share of its stops' stiffness has free play
_PANEL_EDGES = np.geomspace(FREQUENCIES[0], FREQUENCIES[-1], 17)
_PEAK_WIDTHS = np.array([-64, -16, -4, -1, 0, 1, 4, 16, 64])


@dataclass(frozen=True)
class Modes:
    """The linear system in modal coordinates of unit mass: a movement in fixed axes is `shapes @ coordinates`.

    A mode that `is_in_gap` moves freely for `clearance` either way before it meets a stop: a fender or a slack rope.
    It is given the stiffness of the softer side's stops, as if there were no gap.
    """

    shapes: Array
    stiffness: Array
    damping: Array
    circular: Array  # each mode's own frequency, in rad/s
    is_in_gap: Mask
    clearance: Array

    @classmethod
    def of(
        cls,
        inertia: Array,
        yaw: Array,
        stiffness: Array,
        wind_damping: Array,
        damping_ratio: float,
        stops: tuple[Array, Array, Array],
    ) -> Modes:
        """`stops` gives each member's gradient [row, member, 3], gap, and stiffness (0 if it is no stop)."""
        weighted = rotation(yaw) / np.sqrt(inertia)
        unit = _congruent(weighted, stiffness)
        squares, vectors = np.linalg.eigh(unit + unit.swapaxes(1, 2))
        shapes, squares, (gradient, gaps, firmness) = weighted @ vectors, squares / 2, stops
        closing = gradient @ shapes
        closing = np.where(np.abs(closing) > 1e-6 * np.abs(closing).max(axis=(1, 2), keepdims=True), closing, 0.0)
        sides = [np.maximum(sign * closing, 0) * (firmness > 0)[..., None] for sign in (1, -1)]
        stopped = np.minimum(*((firmness[..., None] * side**2).sum(axis=1) for side in sides))
        is_in_gap = np.abs(squares) < _IN_GAP * stopped
        deformation = np.maximum(*(((gaps[..., None] + 1e-12) / (side + 1e-200)).min(axis=1) for side in sides))
        added = np.where(is_in_gap, stopped, 0.0)
        circular = np.sqrt(np.abs(squares + added))
        return cls(
            shapes,
            _congruent(shapes, stiffness) + added[..., None] * np.eye(3),
            _congruent(shapes, wind_damping) + 2 * damping_ratio * circular[..., None] * np.eye(3),
            circular,
            is_in_gap,
            np.where(is_in_gap, deformation, 0.0),
        )

    @cached_property
    def poles(self) -> np.ndarray[tuple[int, ...], np.dtype[np.complex128]]:
        state = np.zeros((len(self.shapes), 6, 6))
        state[:, :3, 3:], state[:, 3:, :3], state[:, 3:, 3:] = np.eye(3), -self.stiffness, -self.damping
        return np.linalg.eigvals(state).astype(np.complex128)

    @cached_property
    def natural(self) -> Array:
        """The undamped coupled frequencies in rad/s, slowest first."""
        return np.sqrt(np.sort(np.abs(np.linalg.eigvals(self.stiffness)), axis=1))

    def spectra(self, load_spectra: Array, f: Array) -> Array:
        """The modes' co-spectra [row, 3, 3, f], from the loads' in fixed axes at `FREQUENCIES`. `f` is [row, f]."""
        count, step = len(f), math.log(FREQUENCIES[1] / FREQUENCIES[0])
        place = np.clip(np.log(f / FREQUENCIES[0]) / step, 0, len(FREQUENCIES) - 1.000001)
        below, listed = place.astype(np.intp), load_spectra.reshape(count, 9, -1)
        low, high = (np.take_along_axis(listed, index[:, None], axis=2) for index in (below, below + 1))
        loads = turned(
            self.shapes.swapaxes(1, 2), (low + (high - low) * (place - below)[:, None]).reshape(count, 3, 3, -1)
        )
        omega = math.tau * f[:, None, None]
        impedance = self.stiffness[..., None] - omega**2 * np.eye(3)[..., None] + 1j * omega * self.damping[..., None]
        # The inverse by cofactors: LAPACK is slow on so many small matrices.
        rows = impedance.transpose(1, 2, 0, 3)
        inverse = np.array(
            [
                [rows[j - 2, i - 2] * rows[j - 1, i - 1] - rows[j - 2, i - 1] * rows[j - 1, i - 2] for j in range(3)]
                for i in range(3)
            ]
        )
        inverse /= (rows[0] * inverse[:, 0]).sum(axis=0) + 1e-150
        parts = (np.ascontiguousarray(part) for part in (inverse.real, inverse.imag))
        return np.add(
            *(np.einsum("ikrf,jkrf->rijf", np.einsum("ilrf,rlkf->ikrf", part, loads), part) for part in parts)
        )

    def covariance(self, load_spectra: Array, band: tuple[float, float]) -> Array:
        """Of the modal coordinates [row, 3, 3]. Gauss panels close in on each resonance, however sharp it is."""
        poles = np.take_along_axis(self.poles, np.argsort(-self.poles.imag, axis=1)[:, :3], axis=1)[..., None]
        size = np.abs(poles) + 1e-12
        spread = np.clip(_PEAK_WIDTHS * np.abs(poles.real) / size, -2, 2)
        peaks = (size / math.tau * np.exp(spread)).reshape(len(poles), -1)
        edges = np.sort(np.concatenate([np.broadcast_to(_PANEL_EDGES, (len(poles), len(_PANEL_EDGES))), peaks], axis=1))
        edges = np.log(np.clip(edges, max(band[0], FREQUENCIES[0]), min(band[1], FREQUENCIES[-1])))
        logarithms, weights = (array.reshape(len(poles), -1) for array in gauss(edges[:, :-1], edges[:, 1:], 4))
        f = np.exp(logarithms)
        return np.einsum("rijf,rf->rij", self.spectra(load_spectra, f), weights * f)


def _congruent(axes: Array, matrix: Array) -> Array:
    return axes.swapaxes(1, 2) @ matrix @ axes


def turned(axes: Array, spectra: Array) -> Array:
    """axes @ spectra @ axes.T at each frequency, for spectra [row, 3, 3, frequency]."""
    both = np.einsum("rik,rjl->rijkl", axes, axes).reshape(-1, 9, 9)
    return (both @ spectra.reshape(len(axes), 9, -1)).reshape(spectra.shape)
