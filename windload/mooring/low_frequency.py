"""Low-frequency motion about a mean position: coupled modes under random loads, for many load cases. Plain SI."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from windload.core.quadrature import gauss
from windload.core.units import Array
from windload.mooring.actions import FREQUENCIES
from windload.mooring.axes import rotation, turned
from windload.mooring.load_cases import Mask

SLOWEST = 1e-6  # rad/s: a mode slower than this is not held at all
_IN_GAP = 0.02  # a mode with less than this share of its stops' stiffness moves freely between them
_PANEL_EDGES = np.geomspace(FREQUENCIES[0], FREQUENCIES[-1], 17)
_PEAK_WIDTHS = np.array([-64, -16, -4, -1, 0, 1, 4, 16, 64])


class Stops(NamedTuple):
    """The members that are out of work, which the body may run into: fenders off the hull, and slack ropes."""

    gradient: Array  # of each member's deformation [row, member, motion]
    gap: Array
    stiffness: Array  # 0 for a member that is no stop


@dataclass(frozen=True)
class Modes:
    """The linear system in modal coordinates of unit mass: a movement in fixed axes is `shapes @ coordinates`.

    A mode that `is_in_gap` moves freely for `clearance` either way before it meets a stop. It is given the stiffness of
    the softer side's stops, as if there were no gap.
    """

    shapes: Array
    stiffness: Array
    damping: Array
    circular: Array  # each mode's own frequency, in rad/s
    is_in_gap: Mask
    clearance: Array

    @classmethod
    def of(
        cls, inertia: Array, yaw: Array, stiffness: Array, damping: Array, damping_ratio: float, stops: Stops
    ) -> Modes:
        """`inertia` is for each motion, in body axes. The water's `damping_ratio` adds to the actions' `damping`."""
        identity = np.eye(len(inertia))
        to_unit_mass = rotation(yaw, len(inertia)) / np.sqrt(inertia)
        per_unit_mass = _congruent(to_unit_mass, stiffness)
        doubled_squares, vectors = np.linalg.eigh(per_unit_mass + per_unit_mass.swapaxes(1, 2))
        squares = doubled_squares / 2
        shapes = to_unit_mass @ vectors
        stop_stiffness, clearance = _stops_by_mode(stops, shapes)
        is_in_gap = np.abs(squares) < _IN_GAP * stop_stiffness
        added = np.where(is_in_gap, stop_stiffness, 0.0)
        circular = np.sqrt(np.abs(squares + added))
        return cls(
            shapes=shapes,
            stiffness=_congruent(shapes, stiffness) + added[..., None] * identity,
            damping=_congruent(shapes, damping) + 2 * damping_ratio * circular[..., None] * identity,
            circular=circular,
            is_in_gap=is_in_gap,
            clearance=np.where(is_in_gap, clearance, 0.0),
        )

    @property
    def count(self) -> int:
        return self.shapes.shape[-1]

    @cached_property
    def poles(self) -> NDArray[np.complex128]:
        """The eigenvalues of the first-order system in the coordinates and their rates."""
        count = self.count
        state = np.zeros((len(self.shapes), 2 * count, 2 * count))
        state[:, :count, count:] = np.eye(count)
        state[:, count:, :count] = -self.stiffness
        state[:, count:, count:] = -self.damping
        return np.linalg.eigvals(state).astype(np.complex128)

    @cached_property
    def natural(self) -> Array:
        """The undamped coupled frequencies in rad/s, slowest first."""
        return np.sqrt(np.sort(np.abs(np.linalg.eigvals(self.stiffness)), axis=1))

    def spectra(self, load_spectra: Array, f: Array) -> Array:
        """The modes' co-spectra [row, mode, mode, f]: Re(H S H*), with H = (K - w^2 + i w C)^-1. `f` is [row, f].

        `load_spectra` are in fixed axes, at `FREQUENCIES`.
        """
        modal_loads = turned(self.shapes.swapaxes(1, 2), _interpolated(load_spectra, f))
        omega = math.tau * f[:, None, None]
        inertia = omega**2 * np.eye(self.count)[..., None]
        impedance = self.stiffness[..., None] - inertia + 1j * omega * self.damping[..., None]
        receptance = _inverse(impedance.transpose(1, 2, 0, 3))

        def both_sides(part: Array) -> Array:
            part = np.ascontiguousarray(part)
            return np.einsum("ikrf,jkrf->rijf", np.einsum("ilrf,rlkf->ikrf", part, modal_loads), part)

        return both_sides(receptance.real) + both_sides(receptance.imag)

    def covariance(self, load_spectra: Array, band: tuple[float, float], panel_edges: Array = _PANEL_EDGES) -> Array:
        """Of the modal coordinates [row, mode, mode]. Gauss panels close in on each resonance, however sharp it is.

        Elsewhere they run between `panel_edges`, which by default suit a spectrum as broad as the wind's.
        """
        rows = len(self.poles)
        upper_half = np.argsort(-self.poles.imag, axis=1)[:, : self.count]
        poles = np.take_along_axis(self.poles, upper_half, axis=1)[..., None]
        circular = np.abs(poles) + 1e-12
        spread = np.clip(_PEAK_WIDTHS * np.abs(poles.real) / circular, -2, 2)
        around_peaks = (circular / math.tau * np.exp(spread)).reshape(rows, -1)
        everywhere = np.broadcast_to(panel_edges, (rows, len(panel_edges)))
        edges = np.sort(np.concatenate([everywhere, around_peaks], axis=1))
        edges = np.log(np.clip(edges, max(band[0], FREQUENCIES[0]), min(band[1], FREQUENCIES[-1])))
        logarithms, weights = (array.reshape(rows, -1) for array in gauss(edges[:, :-1], edges[:, 1:], 4))
        f = np.exp(logarithms)
        return np.einsum("rijf,rf->rij", self.spectra(load_spectra, f), weights * f)


def _stops_by_mode(stops: Stops, shapes: Array) -> tuple[Array, Array]:
    """For each mode: the stiffness of the stops on its softer side, and the clearance on its wider side."""
    closing = stops.gradient @ shapes
    is_felt = np.abs(closing) > 1e-6 * np.abs(closing).max(axis=(1, 2), keepdims=True)
    closing = np.where(is_felt, closing, 0.0)
    is_stop = (stops.stiffness > 0)[..., None]
    sides = [np.maximum(sign * closing, 0) * is_stop for sign in (1, -1)]
    stiffnesses = [(stops.stiffness[..., None] * side**2).sum(axis=1) for side in sides]
    clearances = [((stops.gap[..., None] + 1e-12) / (side + 1e-200)).min(axis=1) for side in sides]
    return np.minimum(*stiffnesses), np.maximum(*clearances)


def _interpolated(spectra: Array, f: Array) -> Array:
    """From `FREQUENCIES` to each row's own, linearly against the logarithm of frequency."""
    step = math.log(FREQUENCIES[1] / FREQUENCIES[0])
    place = np.clip(np.log(f / FREQUENCIES[0]) / step, 0, len(FREQUENCIES) - 1.000001)
    below = place.astype(np.intp)
    listed = spectra.reshape(len(f), -1, len(FREQUENCIES))
    low = np.take_along_axis(listed, below[:, None], axis=2)
    high = np.take_along_axis(listed, below[:, None] + 1, axis=2)
    return (low + (high - low) * (place - below)[:, None]).reshape(*spectra.shape[:-1], -1)


def _inverse(matrices: NDArray[Any]) -> NDArray[Any]:
    """Of matrices along the first two axes. LAPACK is slow on so many, so those of order 3 go by cofactors."""
    if len(matrices) != 3:
        # A load case that is not held is singular, and must not stop the others.
        regular = np.moveaxis(matrices, (0, 1), (-2, -1)) + 1e-50 * np.eye(len(matrices))
        return np.moveaxis(np.linalg.inv(regular), (-2, -1), (0, 1))

    def cofactor(row: int, column: int) -> NDArray[Any]:
        main = matrices[row - 2, column - 2] * matrices[row - 1, column - 1]
        return main - matrices[row - 2, column - 1] * matrices[row - 1, column - 2]

    adjugate = np.array([[cofactor(column, row) for column in range(3)] for row in range(3)])
    adjugate /= (matrices[0] * adjugate[:, 0]).sum(axis=0) + 1e-150
    return adjugate


def _congruent(axes: Array, matrix: Array) -> Array:
    return axes.swapaxes(1, 2) @ matrix @ axes
