"""Coherent gusts at every frequency bin, from factors at a few. Plain SI.

Between two such nodes, a bin is sqrt(1 - t) of a field made with one's factor and sqrt(t) of an independent field
made with the other's. Its coherence is then exactly the straight line between theirs, and its variance exactly one.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache

import numpy as np

from windload.core.cost import Tick, ignore
from windload.core.units import Array
from windload.wind.flow import ApproachFlow
from windload.windfields.factors import CoherenceFactor, factorise
from windload.windfields.stations import Samples, Stations

INTERPOLATION = 0.003
"""The error allowed between nodes, and the coherence below which points are taken as independent."""
_BATCH = 100_000  # random numbers at a time, which then stay in the processor's cache
_FEWEST_BINS = 64

Noise = Callable[[tuple[int, ...]], Samples]


@cache
def _draws(is_gaussian: bool) -> Samples:
    """Equally likely values of mean square one: 256 phases, each with 256 of Rayleigh's amplitudes if Gaussian."""
    share = (np.arange(256) + 0.5) / 256
    power = -np.log(share) if is_gaussian else np.ones(1)
    return np.outer(np.sqrt(power / power.mean()), np.exp(2j * np.pi * share)).astype(np.complex64).ravel()


def noise_source(*seed: int, is_gaussian: bool = False) -> Noise:
    """Independent complex64 numbers. A table is many times quicker than a sine, a cosine and a logarithm."""
    bits = np.random.PCG64(seed)
    draws = _draws(is_gaussian)
    index = np.dtype("<u2" if is_gaussian else "u1")

    def noise(shape: tuple[int, ...]) -> Samples:
        count = int(np.prod(shape))
        raw = bits.random_raw(-(-count * index.itemsize // 8)).astype("<u8", copy=False)
        return draws.take(raw.view(index)[:count], mode="wrap").reshape(shape)

    return noise


class CoherenceFactorisation:
    """For the bins `f`. From bin `coherent` on the points are independent. With `keep`, factors are made once."""

    def __init__(self, stations: Stations, flow: ApproachFlow, f: Array, keep: bool = False) -> None:
        self.stations = stations
        self.flow = flow
        self.f = f
        self.nodes, self.coherent, self._between = _choose_nodes(stations, flow, f)
        self._keeps = keep
        self._kept = dict[int, CoherenceFactor]()
        self._errors = np.zeros(len(self.nodes))

    @property
    def repair(self) -> tuple[float, float]:
        """The largest error of a factor made so far, and its frequency."""
        return (float(self._errors.max()), float(self.f[self.nodes[self._errors.argmax()]])) if self.nodes else (0, 0)

    @property
    def error(self) -> float:
        """The most that the coherence departs from the target at any bin, once the factors have been made."""
        errors = self._errors
        return float(np.max(self._between + np.append(np.maximum(errors[:-1], errors[1:]), 0)[: len(self._between)]))

    def shares(self) -> Iterator[tuple[CoherenceFactor, int, Array]]:
        """Each factor, the first bin that draws on it, and its share of the variance of the bins from there."""
        nodes = self.nodes
        factor = None
        for index in reversed(range(len(nodes))):
            factor = self._kept.get(index) or factorise(self.stations, self.flow, self.f[nodes[index]], factor)
            self._errors[index] = factor.error
            if self._keeps:
                self._kept[index] = factor
            around = nodes[max(index - 1, 0) : index + 2]
            start = around[0] + (index > 0)
            stop = around[-1] + (index == len(nodes) - 1)
            is_node = np.equal(around, nodes[index]).astype(float)
            yield factor, start, np.interp(np.log(self.f[start:stop]), np.log(self.f[around]), is_node)

    def fill(self, bins: Samples, noise: Noise, tick: Tick = ignore) -> None:
        """Add gusts of unit variance to `bins` [point, bin], which has a column for each coherent bin."""
        grid = bins.reshape(self.stations.rows, self.stations.columns, -1)
        for factor, start, share in self.shares():
            # Real weights on the real view: numpy is slow to multiply a complex array by a real one.
            weights = np.repeat(np.sqrt(share), 2).astype(np.float32)
            batch = max(_BATCH // int(np.prod(factor.noise_shape)), _FEWEST_BINS)
            for first in range(0, len(share), batch):
                count = min(batch, len(share) - first)
                part = factor.correlate(noise((*factor.noise_shape, count))).view(np.float32)
                part *= weights[2 * first : 2 * (first + count)]
                grid[..., start + first : start + first + count].view(np.float32)[...] += part
            tick(1 / len(self.nodes))


def _choose_nodes(stations: Stations, flow: ApproachFlow, f: Array) -> tuple[list[int], int, Array]:
    """The nodes' bins, how many bins are coherent, and the error after each node."""
    if stations.count == 1:
        return [], 0, np.zeros(1)
    bins = np.unique(np.round(np.geomspace(1, len(f), 40 * len(f).bit_length()))).astype(int) - 1
    values = stations.coherence(flow, f[bins, None], *_telling_pairs(stations, flow, f[0]))
    logarithms = np.log(f[bins])
    remaining = np.maximum.accumulate(np.abs(values).max(axis=1)[::-1])[::-1]
    if remaining[0] <= INTERPOLATION:
        return [], 0, remaining[:1]
    last = min(int(np.count_nonzero(remaining > INTERPOLATION)), len(bins) - 1)

    def error(low: int, high: int) -> float:
        share = (logarithms[low:high, None] - logarithms[low]) / (logarithms[high] - logarithms[low])
        return float(np.abs(values[low] + share * (values[high] - values[low]) - values[low:high]).max())

    chosen = [0]
    errors = []
    while (low := chosen[-1]) < last:
        high = low + 1
        while high < last and error(low, high + 1) <= INTERPOLATION:
            high += 1
        chosen.append(high)
        errors.append(error(low, high))
    errors.append(remaining[last] if last < len(bins) - 1 else 0.0)
    return bins[chosen].tolist(), int(bins[last]) + 1, np.array(errors)


def _telling_pairs(stations: Stations, flow: ApproachFlow, f: float) -> tuple[Samples, Samples, Samples]:
    """The lag and rows of a few hundred pairs that stand for all: the most alike, and some for each rate of decay."""
    lag = np.arange(stations.columns)[:, None]
    first, second = np.triu_indices(stations.rows)
    values = np.broadcast_to(stations.coherence(flow, f, lag, first, second), (len(lag), len(first))).ravel()
    distinct = np.flatnonzero((lag > 0) | (first != second))
    decay = -np.log(np.clip(np.abs(values[distinct]), 1e-30, 1 - 1e-12))
    bins = np.floor(16 * np.log(decay / decay.min())).astype(np.intp)
    # Of pairs that decay alike, the hardest to interpolate is the one whose phase turns fastest.
    veer = np.abs(np.angle(values[distinct])) / decay
    fastest = np.zeros(bins.max() + 1)
    np.maximum.at(fastest, bins, veer)
    hardest = np.flatnonzero(veer == fastest[bins])
    picked = np.full(len(fastest), decay.argmin())
    picked[bins[hardest]] = hardest
    closest = np.argpartition(decay, min(32, len(decay) - 1))[:33]
    lags, pairs = np.divmod(distinct[np.union1d(picked, closest)], len(first))
    return lags, first[pairs], second[pairs]
