"""Beam finite elements for an upright cantilever that bends in one plane. Plain SI.

The unknowns are the base's sway and tilt, then each element's own end sway and tilt, measured from the tangent at its
foot. The elastic matrix is then block-diagonal, and a very short element beside a long one costs no precision.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from windload.core.quadrature import gauss
from windload.core.units import Array


class BeamSolution(NamedTuple):
    unit_responses: Array  # the unknowns under a unit load at each mass
    frequencies: Array
    modes: Array


class Beam:
    """`stiffness` is EI at each element's Gauss points, a row an element; `shear_stiffness` is GA of each element.

    `base_springs` resist sway and tilt, and may be infinite.
    """

    def __init__(
        self,
        nodes: Array,
        stiffness: Array,
        compression: Array,
        shear_stiffness: Array | float = math.inf,
        base_springs: tuple[float, float] = (math.inf, math.inf),
    ) -> None:
        self.nodes = nodes
        self._lengths = np.diff(nodes)
        self._free = np.append(np.isfinite(base_springs), np.ones(2 * len(self._lengths), dtype=bool))
        z, weights = gauss(nodes[:-1], nodes[1:], stiffness.shape[1])
        arms = np.stack([nodes[1:, None] - z, np.ones_like(z)], axis=1)
        flexibility = np.einsum("eip,ejp,ep->eij", arms, arms, weights / stiffness)
        flexibility[:, 0, 0] += self._lengths / shear_stiffness
        elastic = np.zeros((len(nodes), 2, len(nodes), 2))
        diagonal = np.arange(len(nodes))
        elastic[diagonal, :, diagonal, :] = [np.diag(base_springs), *np.linalg.inv(flexibility)]
        self.elastic = elastic.reshape(2 * len(nodes), -1)[np.ix_(self._free, self._free)]
        drift = np.diff(self.sway(nodes), axis=0)
        self.geometric = drift.T @ (drift * (compression / self._lengths)[:, None])

    def sway(self, z: Array) -> Array:
        """The matrix from the unknowns to the deflection at `z`: cubic within an element, straight above it."""
        s = np.clip((z[:, None] - self.nodes[:-1]) / self._lengths, 0, 1)
        shapes = np.empty((len(z), len(self.nodes), 2))
        shapes[:, 0, 0] = 1
        shapes[:, 0, 1] = z - self.nodes[0]
        shapes[:, 1:, 0] = s * s * (3 - 2 * s)
        shapes[:, 1:, 1] = self._lengths * s * s * (s - 1) + np.maximum(z[:, None] - self.nodes[1:], 0)
        return shapes.reshape(len(z), -1)[:, self._free]

    @property
    def tip_tilt(self) -> Array:
        """The row from the unknowns to the rotation of the top cross-section."""
        return np.tile([0.0, 1.0], len(self.nodes))[self._free]

    def buckling_factor(self) -> float:
        """What the axial forces must be multiplied by for elastic buckling."""
        inverse = _inverse_root(self.elastic)
        return float(1 / np.linalg.eigvalsh(inverse @ self.geometric @ inverse.T)[-1])

    def solve(self, z: Array, masses: Array, count: int, second_order: bool) -> BeamSolution:
        """For masses at `z`, and the lowest `count` modes."""
        inverse = _inverse_root(self.elastic - self.geometric if second_order else self.elastic)
        reduced = inverse @ self.sway(z).T
        # Solving for 1 / omega^2 makes the lowest modes the most accurate ones.
        values, vectors = np.linalg.eigh((reduced * masses) @ reduced.T)
        frequencies = 1 / np.sqrt(values[::-1][:count]) / math.tau
        return BeamSolution(inverse.T @ reduced, frequencies, inverse.T @ vectors[:, ::-1][:, :count])


def _inverse_root(matrix: Array) -> Array:
    scale = 1 / np.sqrt(np.diag(matrix))
    return np.linalg.inv(np.linalg.cholesky(matrix * scale * scale[:, None])) * scale
