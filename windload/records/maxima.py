"""The samples that an extreme-value law is fitted to: each year's maximum, or each storm's peak."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from windload.core.units import Array
from windload.formats.stamps import DAY, midnight
from windload.records.series import spans

YEAR = 365.25 * DAY
_LONGEST_SYNOPTIC_STEP = 6 * 3600.0


@dataclass(frozen=True)
class Year:
    """`rows` are those of the series that fall in it. A year is numbered by the calendar year in which it starts."""

    number: int
    coverage: float
    observed: float
    rows: slice


def years_of(time: Array, values: Array, step: float, first_month: int) -> list[Year]:
    """Every year from the first row to the last, by the calendar."""
    months = time[[0, -1]].astype("int64").astype("datetime64[s]").astype("datetime64[M]").astype(int)
    first, last = (months - first_month + 1) // 12 + 1970
    numbers = np.arange(first, last + 2)
    edges = midnight(numbers.astype(float), first_month, 1)
    rows = np.searchsorted(time, edges)
    years = []
    for number, length, start, stop in zip(numbers, np.diff(edges), rows, rows[1:], strict=False):
        valid_times = time[start:stop][np.isfinite(values[start:stop])]
        observed = 0.0
        if step > 300 * DAY:
            observed = length * bool(valid_times.size)
        elif valid_times.size > 1:
            # Stations have changed their rate over the decades, so each year has its own step.
            year_step = min(float(np.median(np.diff(valid_times))), max(step, _LONGEST_SYNOPTIC_STEP))
            observed = min(float(spans(valid_times, year_step).sum()), length)
        years.append(Year(int(number), observed / length, observed, slice(start, stop)))
    return years


def storm_peaks(time: Array, values: Array, threshold: float, separation: float) -> Any:
    """The row of each storm's peak. A storm ends once the wind has kept at or below the threshold for `separation`."""
    over = np.flatnonzero(values > threshold)
    if not over.size:
        return np.empty(0, dtype=int)
    storms = np.cumsum(np.diff(time[over], prepend=-np.inf) > separation)
    order = np.lexsort((-values[over], storms))
    return over[order][np.diff(storms[order], prepend=0) > 0]


def threshold_for(time: Array, values: Array, storms: int, separation: float) -> float:
    """A threshold with about this many storms above it, midway between two measured values."""
    levels = np.unique(values[np.isfinite(values)])
    candidates = ((levels[1:] + levels[:-1]) / 2)[::-1]
    candidates = candidates[candidates >= np.nanmedian(values)]
    if not candidates.size:
        return float(levels[0])
    # Storms merge at low thresholds, so the count is followed down from the top.
    low = -1
    high = 0
    while high < candidates.size - 1 and storm_peaks(time, values, candidates[high], separation).size < storms:
        low = high
        high = min(2 * high + 1, candidates.size - 1)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (
            (middle, high) if storm_peaks(time, values, candidates[middle], separation).size < storms else (low, middle)
        )
    return float(candidates[high])
