"""Fast samples cut into blocks of equal length, and the checks that each block goes through."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np

from windload.core.units import Array
from windload.formats.samples import SampleBatch

FASTEST = 120.0  # m/s; no anemometer has recorded more
SPIKE_SIGMAS = 4.0
LEAST_SPIKE = 1.0
STUCK_TIME = 10.0
STUCK_SAMPLES = 30
LEAST_COVERAGE = 0.9


@dataclass(frozen=True)
class Faults:
    """Counts of samples left out, each under the first fault found in it."""

    missing: int = 0
    flagged: int = 0
    out_of_range: int = 0
    stuck: int = 0
    spikes: int = 0

    def __add__(self, other: Self) -> Self:
        return type(self)(*(getattr(self, field.name) + getattr(other, field.name) for field in fields(self)))


class Cutter:
    """Gathers pieces of any size into blocks: (its number, [sensor][row, sample]), with NaN in the gaps."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._number = -1
        self._filled = 0
        self._blocks: list[Array] = []

    def feed(self, samples: SampleBatch) -> Iterator[tuple[int, list[Array]]]:
        index = samples.index
        start = 0
        while start < len(index):
            number = int(index[start]) // self.size
            if number != self._number:
                if self._blocks:
                    yield self._number, self._blocks
                self._number = number
                self._blocks = [np.full((len(rows), self.size), np.nan) for rows in samples.sensors]
            offset = number * self.size
            stop = int(np.searchsorted(index, offset + self.size))
            first = int(index[start]) - offset
            self._filled = int(index[stop - 1]) - offset + 1
            places = slice(first, self._filled) if self._filled - first == stop - start else index[start:stop] - offset
            for block, rows in zip(self._blocks, samples.sensors, strict=True):
                for target, row in zip(block, rows, strict=True):
                    target[places] = row[start:stop]
            start = stop
            if self._filled == self.size:
                yield number, self._blocks
                self._blocks = []

    def rest(self) -> Iterator[tuple[int, list[Array]]]:
        """The last block, as far as the record reaches into it."""
        if self._blocks:
            yield self._number, [block[:, : self._filled] for block in self._blocks]


def checked(block: Array, rate: float, raw: bool) -> tuple[Any, Faults]:
    """Which samples are good, and the counts of the others. A fourth row is the sensor's flag."""
    wind = block[:3]
    good: Any = np.isfinite(wind).all(axis=0)
    counts: list[Any] = [good.size - np.count_nonzero(good)]

    def leave_out(is_bad: Any) -> None:
        counts.append(0 if is_bad is None else np.count_nonzero(good & is_bad))
        if counts[-1]:
            good[is_bad] = False

    if not raw:
        leave_out(np.abs(block[3]) > 0 if len(block) > 3 else None)
        is_wild = max(np.fmax.reduce(wind, axis=None), -np.fmin.reduce(wind, axis=None)) > FASTEST
        leave_out((np.abs(wind) > FASTEST).any(axis=0) if is_wild else None)
        leave_out(_stuck(wind, max(round(STUCK_TIME * rate), STUCK_SAMPLES)))
        leave_out(_spikes(wind, good))
    return good, Faults(*map(int, counts))


def in_runs(values: Array, least: int) -> Any:
    """Whether each value is one of `least` or more equal ones in a row."""
    lengths = np.diff(np.flatnonzero(np.r_[True, values[1:] != values[:-1], True]))
    return np.repeat(lengths >= least, lengths)


def _stuck(wind: Array, least: int) -> Any:
    # Any such run holds two neighbouring points of this coarse grid, so most blocks need no closer look.
    coarse = wind[:, :: least // 3]
    suspects = np.flatnonzero(((coarse[:, 2:] == coarse[:, 1:-1]) & (coarse[:, 1:-1] == coarse[:, :-2])).any(axis=1))
    # A v or w that is zero throughout was not measured.
    rows = [wind[row] for row in suspects if row == 0 or np.nan_to_num(wind[row]).any()]
    return np.logical_or.reduce([in_runs(row, least) for row in rows]) if rows else None


def _spikes(wind: Array, good: Any) -> Any:
    """Samples far from the median of their seven neighbours. A gust front is a step, which a median follows."""
    kept = wind if good.all() else wind[:, good]
    if kept.shape[1] < 8:
        return None
    # The mean deviation, scaled to a normal sigma, is hardly moved by the spikes themselves.
    sparse = kept[:, :: 1 + kept.shape[1] // 2000]
    sigma = 1.2533 * np.abs(sparse - sparse.mean(axis=1, keepdims=True)).mean(axis=1)
    spikes = []
    for row, limit in zip(kept, np.maximum(SPIKE_SIGMAS * sigma, LEAST_SPIKE), strict=True):
        jumps = np.flatnonzero(np.abs(row[1:] - row[:-1]) > limit / 2)
        if jumps.size:
            near = np.unique(np.clip(jumps[:, None] + np.arange(-2, 4), 0, len(row) - 1))
            windows = np.clip(near - 3, 0, len(row) - 7)[:, None] + np.arange(7)
            spikes.append(near[np.abs(row[near] - np.median(row[windows], axis=1)) > limit])
    if not spikes:
        return None
    is_spike = np.zeros(good.size, bool)
    is_spike[np.flatnonzero(good)[np.concatenate(spikes)]] = True
    return is_spike
