"""Spectra of loads spread over the plane across the wind: S = sum over i, j of g_i g_j sqrt(S_i S_j) Re(coh_ij).

The plane is cut into layers and into 1024 columns, whatever parts the structure was described with. The
coherence of two cells depends only on their layers and on how many columns apart they are. So it is tabulated
once for all directions, averaged over each pair of layers, and the sum over columns becomes a correlation.
Separation along the wind is not credited.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from windload.core.quadrature import cubic_weights, gauss, graded
from windload.core.units import Array
from windload.wind.flow import ApproachFlow

COLUMNS = 1024
_BASE_LAYERS = 16
_MOST_LAYERS = 36
_MOST_POINT_LAYERS = 24
_LAG_NODES = 28
_MOST_REMEMBERED = 4
_NODE_FREQUENCIES = np.geomspace(1e-5, 100, 50)


@dataclass(frozen=True)
class Layers:
    """Horizontal layers. Those that carry point loads have no thickness, and come last."""

    bottom: Array
    top: Array

    @classmethod
    def covering(cls, bottom: Array, top: Array, fineness: int = 1, base: int = _BASE_LAYERS) -> Layers:
        """Layers for surfaces that span these heights. They share the surfaces' edges unless there are too many."""
        is_point = bottom == top
        levels = np.unique(bottom[is_point])
        if len(levels) > _MOST_POINT_LAYERS * fineness:
            levels = np.geomspace(levels[0], levels[-1], _MOST_POINT_LAYERS * fineness)
        if is_point.all():
            return cls(levels, levels)
        bottom = bottom[~is_point]
        top = top[~is_point]
        low = bottom.min()
        span = top.max() - bottom.min()
        grid = low + span * np.linspace(0, 1, base * fineness + 1) ** 1.5
        edges = np.unique(np.round(np.concatenate([grid, bottom, top]), 9))
        if len(edges) > _MOST_LAYERS * fineness + 1:
            edges = low + span * np.linspace(0, 1, _MOST_LAYERS * fineness + 1) ** 1.5
        is_used = ((edges[:-1, None] < top - 1e-9) & (edges[1:, None] > bottom + 1e-9)).any(axis=1)
        return cls(np.append(edges[:-1][is_used], levels), np.append(edges[1:][is_used], levels))

    def split(self, bottom: Array, top: Array) -> tuple[NDArray[np.intp], NDArray[np.intp], Array, Array]:
        """Cut surfaces at the layers' edges: each piece's surface, layer, bottom and top."""
        low = np.maximum(bottom[:, None], self.bottom)
        high = np.minimum(top[:, None], self.top)
        is_inside = high - low > 1e-9
        points = np.flatnonzero(bottom == top)
        thin = np.flatnonzero(self.bottom == self.top)
        if points.size:
            is_inside[points, thin[np.abs(bottom[points, None] - self.bottom[thin]).argmin(axis=1)]] = True
            low[points] = high[points] = bottom[points, None]
        surface, layer = np.nonzero(is_inside)
        return surface, layer, low[surface, layer], high[surface, layer]


class LoadField:
    """The wind's cross-spectra between the cells of a plane that is `width` wide."""

    def __init__(
        self, flow: ApproachFlow, layers: Layers, width: float, fineness: int = 1, columns: int = COLUMNS
    ) -> None:
        self.flow = flow
        self.layers = layers
        self.columns = columns * fineness if width > 0 else 1
        self.column_width = max(width, 1e-9) / self.columns
        self._pairs = np.triu_indices(len(layers.bottom))
        # Two spare columns take the rounding at either side.
        lags = np.arange(self.columns + 2.0)
        nodes = np.unique(np.round(np.geomspace(1, lags[-1] + 1, _LAG_NODES * fineness))) - 1
        self._padded = 2 * len(lags) + -2 * len(lags) % 64
        self._to_separations = _lag_transform(cubic_weights(np.log1p(nodes), np.log1p(lags)), self._padded)
        self._table = self._tabulate(np.asarray(nodes * self.column_width, float), fineness)
        self._middle = float(layers.bottom.min() + layers.top.max()) / 2
        self._interpolations: dict[bytes, Array] = {}

    def _tabulate(self, separations: Array, fineness: int) -> Array:
        """sqrt(S1 S2) Re(coh), averaged over each pair of layers: [frequency, pair, separation]."""
        flow = self.flow
        first, second = self._pairs
        bottom = self.layers.bottom
        top = self.layers.top
        table = np.empty((len(_NODE_FREQUENCIES), len(first), len(separations)))
        order = 3 * fineness
        is_apart = first != second
        thickness = top - bottom
        gap = np.maximum(bottom[second] - top[first], bottom[first] - top[second])
        is_far = is_apart & (gap > np.maximum(thickness[first], thickness[second]))
        groups = []
        for rows, points in ((is_far, 2 * fineness), (is_apart & ~is_far, order)):
            z = gauss(bottom, top, points)[0]
            weight = gauss(0, 1, points)[1]
            z1 = np.repeat(z[first[rows]], points, axis=1)
            z2 = np.tile(z[second[rows]], points)
            groups.append((rows, z1, z2, np.outer(weight, weight).ravel()))
        # Within a layer the coherence has a cusp where the heights meet, so integrate over their difference.
        rise, rise_weight = graded(0, 1, 4 * order)
        start, start_weight = gauss(0, 1 - rise, order - 1)
        z1 = bottom[:, None] + thickness[:, None] * start.ravel()
        z2 = z1 + thickness[:, None] * np.repeat(rise, order - 1)
        groups.append((~is_apart, z1, z2, 2 * (rise_weight[:, None] * start_weight).ravel()))
        for rows, z1, z2, weights in groups:
            # g is proportional to the mean speed, so the faster part of a layer counts for more.
            weights = weights * (flow.mean_speed(z1) * flow.mean_speed(z2) + 1e-300)
            weights /= weights.sum(axis=1, keepdims=True)
            f = _NODE_FREQUENCIES[:, None, None]
            places = np.flatnonzero(rows)
            amplitude = weights * np.sqrt(flow.spectral_density(f, z1) * flow.spectral_density(f, z2))
            # A few pairs at every frequency fit the cache, and their geometry is worked out only once.
            batches = np.array_split(np.arange(len(places)), 1 + z1.size * table[:, 0].size // 100_000)
            for batch in filter(len, batches):
                coherence = flow.co_coherence(f[..., None], 0.0, separations, z1[batch, :, None], z2[batch, :, None])
                table[:, places[batch]] = (amplitude[:, batch, None, :] @ coherence)[:, :, 0]
        return table

    def spread(self, layer: NDArray[np.intp], centre: Array, width: Array, gain: Array) -> tuple[Array, Array]:
        """Lay strips of load on the cells, each strip's `gain` even over its width.

        Returns the gain of every [layer, column], and the columns' positions across the wind.
        """
        size = self.column_width
        count = self.columns + 2
        origin = ((centre - width / 2).min() + (centre + width / 2).max() - count * size) / 2
        start = (centre - width / 2 - origin) / size
        stop = (centre + width / 2 - origin) / size
        # In a wind that turns with height a strip may overhang the plane; its gain then goes on what is inside.
        start = np.clip(start, 0, count - 1)
        stop = np.clip(stop, 0, count)
        # A strip narrower than a column goes whole into one, and so stays fully coherent with itself.
        is_narrow = stop - start < 1
        start = np.where(is_narrow, np.floor((start + stop) / 2), start)
        stop = np.where(is_narrow, start + 1, stop)
        changes = np.zeros((len(self.layers.bottom), count + 2))
        for edge, step in ((start, gain / (stop - start)), (stop, -gain / (stop - start))):
            column = np.floor(edge).astype(np.intp)
            np.add.at(changes, (layer, column), step * (1 - (edge - column)))
            np.add.at(changes, (layer, column + 1), step * (edge - column))
        return np.cumsum(changes, axis=1)[:, :count], origin + (np.arange(count) + 0.5) * size

    def spectral_matrix(self, gains: Array) -> Array:
        """Co-spectra of load effects from their gains [effect, layer, column]: [effect, effect, table's frequency]."""
        # Layers that cut the same parts have the same shape across the wind, so a few shapes serve them all.
        rows = gains.reshape(-1, gains.shape[-1])
        sizes = np.linalg.norm(rows, axis=1, keepdims=True)
        rows = rows / np.where(sizes > 0, sizes, 1)
        strengths, mixtures = np.linalg.eigh(rows @ rows.T)
        mixtures = mixtures[:, strengths > 1e-12]
        amounts = mixtures * sizes
        first, second = self._pairs
        by_rows = amounts @ self._shape_weights(mixtures.T @ rows) @ amounts.T
        # [pair of layers, separation, effect, effect]
        weights = by_rows.reshape(len(by_rows), *gains.shape[:2] * 2)[:, :, first, :, second]
        weights = (weights + weights.swapaxes(2, 3)) * np.where(first == second, 0.5, 1)[:, None, None, None]
        return np.moveaxis(np.tensordot(self._table, weights, axes=2), 0, -1)

    def _shape_weights(self, shapes: Array) -> Array:
        """How much of two shapes' product lies at each tabulated separation: [separation, shape, shape]."""
        transforms = np.fft.rfft(shapes, self._padded)
        parts = np.stack([transforms.real, transforms.imag], axis=1)
        weights = np.empty((self._to_separations.shape[1], len(shapes), len(shapes)))
        # A shape at a time keeps the products in the processor's cache.
        for shape in range(len(shapes)):
            row = np.einsum("pk,spk->sk", parts[shape], parts[shape:]) @ self._to_separations
            weights[:, shape, shape:] = weights[:, shape:, shape] = row.T
        return weights

    def at(self, tabulated: Array, f: Array) -> Array:
        """Spectra from `spectral_matrix` (along the last axis) at any frequencies."""
        key = np.asarray(f, dtype=float).tobytes()
        if key not in self._interpolations:
            # Every direction asks for the same few sets of frequencies.
            if len(self._interpolations) >= _MOST_REMEMBERED:
                self._interpolations.clear()
            self._interpolations[key] = self._interpolation(f)
        return tabulated @ self._interpolations[key]

    def _interpolation(self, f: Array) -> Array:
        # What is interpolated is the ratio to the wind's own spectrum, which is smooth and has flat ends.
        reference = self.flow.spectral_density(_NODE_FREQUENCIES, self._middle)
        held = np.clip(f, _NODE_FREQUENCIES[0], _NODE_FREQUENCIES[-1])
        weights = cubic_weights(np.log(_NODE_FREQUENCIES), np.log(held)) / np.where(reference > 0, reference, math.inf)
        return weights.T * self.flow.spectral_density(f, self._middle)


def _lag_transform(from_nodes: Array, length: int) -> Array:
    """Takes the transform of a correlation over columns straight to the weight of each tabulated separation."""
    both_ways = np.zeros((length, from_nodes.shape[1]))
    both_ways[: len(from_nodes)] = from_nodes
    both_ways[-1 : -len(from_nodes) : -1] = from_nodes[1:]
    transform = np.fft.rfft(both_ways, axis=0).real / length
    transform[1:-1] *= 2
    return transform
