"""The spectra and coherence that a simulated field has, beside those that were asked for. Plain SI."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from windload.core.units import Array
from windload.wind.base import COMPONENTS
from windload.windfields.coherent_gusts import CoherenceFactorisation
from windload.windfields.stations import Samples, Stations
from windload.windfields.synthesis import component_spectra
from windload.windfields.windfield import WindField, middle_point

_BANDS = 24
_FEWEST_BINS = 8  # in a band of coherence


@dataclass(frozen=True)
class Curves:
    """Both are averaged over the same bands of frequency. Those of coherence are complex."""

    f: Array
    target: Samples
    achieved: Samples


@dataclass(frozen=True)
class RealisedStatistics:
    """`spectra` are by component, at `height`. `coherences` are of u, by the pair's separation in x, y and z."""

    height: float
    spectra: dict[str, Curves]
    coherences: dict[tuple[float, ...], Curves]


def realised_statistics(field: WindField) -> RealisedStatistics:
    flow = field.flow
    f = field.clock.frequencies
    z = field.positions[2]
    assert flow is not None
    middle = middle_point(field.positions)
    low, high = field.clock.band(flow)
    inside = np.flatnonzero((f >= low) & (f <= high))
    inside = inside if inside.size else np.abs(f - (low + high) / 2).argsort()[:1]
    f = f[inside]
    level = np.flatnonzero(z == z[middle])[:64]
    names = [component.name for component in field.summary.components]
    spectra = dict[str, Curves]()
    edges = _edges(len(f), 1)
    for index, name in enumerate(COMPONENTS):
        if name in names:
            achieved = (np.abs(_harmonics(field, index, level)[:, inside]) ** 2).mean(axis=0) * 2 * field.clock.duration
            target = component_spectra(flow, f, z[[middle]], name)[0]
            spectra[name] = Curves(*(_averaged(curve, edges) for curve in (f, target, achieved)))
    coherences = {}
    edges = _edges(len(f), _FEWEST_BINS)
    scattered = Stations(*field.positions)
    for first, second in _pairs(field, middle):
        heights = z[[first[0], second[0]]]
        if not component_spectra(flow, f[:1], heights, "u").all():
            continue
        one, other = (_harmonics(field, 0, points)[:, inside] for points in (first, second))
        # Whitened, so that every bin of a band counts alike.
        one, other = (
            harmonics / np.sqrt(target)
            for harmonics, target in zip((one, other), component_spectra(flow, f, heights, "u"), strict=True)
        )
        cross, *powers = (
            _averaged((a * b.conj()).mean(axis=0), edges) for a, b in ((other, one), (one, one), (other, other))
        )
        target = scattered.coherence(flow, f, 0, second[0], first[0])
        apart = tuple(np.abs(field.positions[:, second[0]] - field.positions[:, first[0]]).tolist())
        coherences[apart] = Curves(
            _averaged(f, edges), _averaged(target, edges), cross / np.sqrt(powers[0] * powers[1])
        )
    return RealisedStatistics(float(z[middle]), spectra, coherences)


def implied_error(factorisation: CoherenceFactorisation, points: Samples) -> float:
    """The most that the coherence of these points with any other departs from the model's, at any bin.

    Nothing is sampled: it comes from what each factor makes of each of its random numbers alone.
    """
    stations = factorisation.stations
    covariances = []
    shares = np.zeros((len(factorisation.f), len(factorisation.nodes) + 1))
    for index, (factor, start, share) in enumerate(factorisation.shares()):
        size = int(np.prod(factor.noise_shape))
        effects = factor.correlate(np.eye(size, dtype=np.complex64).reshape(*factor.noise_shape, size))
        effects = effects.reshape(stations.count, size)
        covariances.append(effects[points] @ effects.conj().T)
        shares[start : start + len(share), index] = share
    every = np.arange(stations.count)
    scattered = Stations(*stations.positions)
    shares[factorisation.coherent :, -1] = 1
    matrices = np.array([*covariances, points[:, None] == every])
    errors = []
    for bins in np.array_split(np.arange(len(factorisation.f)), 1 + len(factorisation.f) * matrices[0].size // 500_000):
        target = scattered.coherence(factorisation.flow, factorisation.f[bins, None, None], 0, points[:, None], every)
        errors.append(np.abs(np.tensordot(shares[bins], matrices, 1) - target).max(initial=0))
    return float(max(errors))


def _harmonics(field: WindField, index: int, points: Samples) -> Samples:
    """Of one component in each point's own wind axes, with the delay for its place downwind taken out."""
    assert field.flow is not None and field.delays is not None
    history = field.velocity[index, points]
    veer = field.flow.veer(field.positions[2, points])[:, None]
    if index < 2:
        history = history * np.cos(veer) + (2 * index - 1) * field.velocity[1 - index, points] * np.sin(veer)
    bins = np.fft.rfft(history, norm="forward")[:, 1 : field.clock.bin_count + 1]
    return bins * np.exp(2j * np.pi * np.outer(field.delays[points], field.clock.frequencies))


def _pairs(field: WindField, middle: int) -> list[tuple[Samples, Samples]]:
    """Sets of pairs that have one target: on a grid, across and up from the middle row. The second is the higher."""
    if field.shape is None:
        distance = np.linalg.norm(field.positions.T - field.positions[:, middle], axis=1)
        others = np.argsort(distance, kind="stable")[np.count_nonzero(distance == 0) :]
        chosen = dict.fromkeys(others[[0, len(others) // 2]].tolist() if others.size else ())
        pairs = (sorted((middle, other), key=lambda point: field.positions[2, point]) for other in chosen)
        return [(np.array([lower]), np.array([upper])) for lower, upper in pairs]
    columns, rows = field.shape
    row = middle // columns * columns + np.arange(columns)
    across = max(columns // 4, 1)
    up = max(rows // 10, 1)
    level = [(row[:-across][:64], row[across:][:64])] if columns > 1 else []
    return level + ([(row[:64], row[:64] + up * columns)] if rows > 1 else [])


def _edges(count: int, fewest: int) -> Samples:
    edges = [0]
    for edge in np.round(np.geomspace(1, count, _BANDS)).astype(int):
        if edge - edges[-1] >= fewest and count - edge >= fewest:
            edges.append(edge)
    return np.array([*edges, count])


def _averaged(values: Samples, edges: Samples) -> Samples:
    return np.add.reduceat(values, edges[:-1]) / np.diff(edges)
