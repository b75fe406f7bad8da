"""The cross-spectra of the gusts up a mast, which is taken as a line. Plain SI."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from windload.core.quadrature import cubic_weights, graded
from windload.core.units import Array
from windload.wind.flow import ApproachFlow

# Beyond these, coherence and the ratio of one height's spectrum to another's are held constant.
_LOWEST = 1e-5
_HIGHEST = 1e4
_PER_DECADE = 6


class LineGusts:
    """One cell for each element and each point attachment. The co-spectra at f are `basis(f)` times `matrices`."""

    def __init__(self, flow: ApproachFlow, nodes: Array, points: Array, per_element: int, fineness: int = 1) -> None:
        """The heights `points` are `per_element` in each element between the `nodes`, then the point attachments."""
        self._flow = flow
        self._top = float(nodes[-1])
        along = per_element * (len(nodes) - 1)
        self._starts = np.append(np.arange(0, along, per_element), np.arange(along, len(points)))
        self.cell_of_point = np.searchsorted(self._starts, np.arange(len(points)), side="right") - 1
        z = np.append((nodes[:-1] + nodes[1:]) / 2, points[along:])
        count = round(math.log10(_HIGHEST / _LOWEST) * _PER_DECADE * fineness) + 1
        f = np.geomspace(_LOWEST, _HIGHEST, count)
        self._logarithms = np.log(f)
        # Below the roughness length there is no wind, and a spectrum may be undefined.
        windy = flow.mean_speed(z) > 0
        density = np.zeros((count, len(z)))
        density[:, windy] = flow.spectral_density(f[:, None], z[windy])
        reference = np.broadcast_to(flow.spectral_density(f, self._top), f.shape)[:, None]
        amplitude = np.sqrt(np.divide(density, reference, out=np.ones_like(density), where=reference > 0))
        self.matrices = np.empty((count, len(z), len(z)))
        for start in range(0, count, 11):
            rows = slice(start, start + 11)
            coherence = _cell_coherence(flow, f[rows, None, None], z, nodes)
            self.matrices[rows] = coherence * amplitude[rows, :, None] * amplitude[rows, None, :]

    def gather(self, values: Array) -> Array:
        """Sum the last axis from points to cells."""
        return np.add.reduceat(values, self._starts, axis=-1)

    def basis(self, f: Array) -> Array:
        logarithms = np.clip(np.log(f), self._logarithms[0], self._logarithms[-1])
        return cubic_weights(self._logarithms, logarithms) * np.reshape(
            self._flow.spectral_density(f, self._top), (-1, 1)
        )

    def spectrum(self, gains: Array) -> Callable[[Array], Array]:
        """The spectrum of the sum of each point's gust times its gain."""
        cells = self.gather(gains)
        values = self.matrices @ cells @ cells
        return lambda f: np.maximum(self.basis(f) @ values, 0)


def _cell_coherence(flow: ApproachFlow, f: Array, z: Array, nodes: Array) -> Array:
    """Coherence between cells. An element's with itself is set so that its row integrates to the true value.

    Without that, gusts shorter than an element would count as if they covered it, and results would depend on the mesh.
    """
    lengths = np.diff(nodes)
    elements = np.arange(len(lengths))
    middle = z[: len(lengths)]
    matrix = np.array(np.broadcast_to(flow.co_coherence(f, 0.0, 0.0, z[:, None], z), (len(f), len(z), len(z))))
    integral = np.zeros((len(f), len(lengths)))
    for end in (nodes[0], nodes[-1]):
        other, weights = graded(middle, end, 32)
        integral += flow.co_coherence(f, 0.0, 0.0, middle[:, None], other) @ weights * np.abs(end - middle)
    summed = matrix[:, : len(elements), : len(elements)] @ lengths
    matrix[:, elements, elements] = np.clip(matrix[:, elements, elements] + (integral - summed) / lengths, 0, 1)
    for point in range(len(elements), len(z)):
        # Likewise a point attachment's coherence is averaged over each element, from its nearer end.
        near, far = np.where(middle > z[point], [nodes[:-1], nodes[1:]], [nodes[1:], nodes[:-1]])
        other, weights = graded(near, far, 8)
        matrix[:, point, elements] = matrix[:, elements, point] = (
            flow.co_coherence(f, 0.0, 0.0, z[point], other) @ weights
        )
    return matrix
