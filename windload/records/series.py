"""Tables of means made ready for statistics: repeated rows, impossible values and stuck sensors are left out."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.text import Text, few
from windload.core.units import Array
from windload.formats.means import Means, MeasuredSeries
from windload.formats.stamps import DAY
from windload.records.blocks import FASTEST

STUCK_ROWS = 12


@dataclass(frozen=True)
class Dropped:
    """Counts of a column's rows that are left out."""

    missing: int = 0
    flagged: int = 0
    out_of_range: int = 0
    stuck: int = 0


@dataclass(frozen=True, eq=False)
class Cleaned:
    means: Means
    dropped: dict[MeasuredSeries, Dropped]
    step: float | None


def cleaned(means: Means, raw: bool, is_for_maxima: bool = False) -> Cleaned:
    if not raw and means.time is not None:
        means = _without_repeats(means, is_for_maxima)
    waits = np.diff(means.time) if means.time is not None else np.empty(0)
    step = float(np.median(waits[waits > 0])) if (waits > 0).any() else None
    dropped = dict(_checked(one, means.time, raw) for one in means.series)
    if dead := [
        one.name
        for one, counts in dropped.items()
        if counts.stuck and not np.isfinite(one.values).any() and one.statistic == "mean"
    ]:
        notify("dead-sensor", Text("These never change, and are left out as dead: {names}.", names=few(dead)))
    counted = [(one, counts) for one, counts in dropped.items() if one.statistic != "std"]
    if stuck := [
        _count(one, counts.stuck) for one, counts in counted if counts.stuck and np.isfinite(one.values).any()
    ]:
        notify(
            "stuck-sensor",
            Text("Rows that are stuck at one value for a day or more are left out: {names}.", names=few(stuck)),
        )
    if bad := [_count(one, count) for one, counts in counted if (count := counts.flagged + counts.out_of_range)]:
        notify(
            "rows-left-out",
            Text("Rows that are flagged by the file, or impossible, are left out: {names}.", names=few(bad)),
        )
    return Cleaned(replace(means, series=tuple(dropped)), dropped, step)


def _count(series: MeasuredSeries, count: int) -> Text:
    return Text("{name} ({count})", name=series.name, count=count)


def _without_repeats(means: Means, is_for_maxima: bool) -> Means:
    """One row for each time. Files that overlap, or that hold different columns, fill one another's gaps."""
    assert means.time is not None
    time, rows = np.unique(means.time, return_inverse=True)
    if time.size == means.time.size:
        return means
    series = []
    repeats = 0
    conflicts = 0
    for one in means.series:
        valid = np.flatnonzero(np.isfinite(one.values))
        # Of two speeds for one time the higher is kept: the order of the files must not matter.
        valid = valid[np.argsort(one.values[valid], kind="stable")] if one.quantity == "speed" else valid[::-1]
        chosen = np.searchsorted(means.time, time)
        chosen[rows[valid]] = valid
        repeats = max(repeats, valid.size - np.unique(rows[valid]).size)
        conflicts = max(conflicts, int(np.count_nonzero(one.values[valid] != one.values[chosen][rows[valid]])))
        arrays = {
            name: column[chosen]
            for name in ("values", "doubtful", "occurred")
            if (column := getattr(one, name)) is not None
        }
        series.append(replace(one, **arrays))
    if conflicts > means.time.size / 2 and len(means.files) == 1 and not is_for_maxima:
        message = f"most rows share a time with another, as read from {', '.join(means.files[0].time)}"
        raise InputError(f"{message}: give one station's rows, with their whole times", file=means.files[0].name)
    if conflicts:
        text = Text(
            "Rows that repeat a time are counted once: {count}. In {conflicts} the values differ, and the higher "
            "speed is kept. Check that the files are of one station.",
            count=repeats,
            conflicts=conflicts,
        )
        notify("conflicting-times", text)
    elif repeats:
        notify("repeated-times", Text("Rows that repeat a time are counted once: {count}.", count=repeats))
    return replace(means, time=time, series=tuple(series))


def _checked(series: MeasuredSeries, time: Array | None, raw: bool) -> tuple[MeasuredSeries, Dropped]:
    values = series.values.copy()
    counts = [np.count_nonzero(np.isnan(values))]

    def leave_out(is_bad: Any) -> None:
        counts.append(np.count_nonzero(is_bad & np.isfinite(values)))
        values[is_bad] = np.nan

    if not raw:
        leave_out(np.zeros(values.size, bool) if series.doubtful is None else series.doubtful)
        leave_out(((values < 0) | (values > FASTEST)) & (series.quantity == "speed"))
        if time is not None:
            leave_out(_stuck(values, time))
    return replace(series, values=values), Dropped(*map(int, counts))


def _stuck(values: Array, time: Array) -> Any:
    """One value for a day; or for three where the scale is as coarse as whole knots or compass points."""
    rows = np.flatnonzero(np.isfinite(values))
    is_stuck = np.zeros(values.size, bool)
    if rows.size < STUCK_ROWS:
        return is_stuck
    kept_values = values[rows]
    edges = np.flatnonzero(np.r_[True, kept_values[1:] != kept_values[:-1], True])
    lengths = np.diff(edges)
    spans = time[rows[edges[1:] - 1]] - time[rows[edges[:-1]]]
    if lengths.max() >= STUCK_ROWS:
        distinct = np.unique(kept_values).size
        least = 0 if distinct == 1 else 3 * DAY if distinct <= 80 else DAY
        is_stuck[rows] = np.repeat((lengths >= STUCK_ROWS) & (spans >= least), lengths)
    return is_stuck


def partner(
    speed: MeasuredSeries, others: Sequence[MeasuredSeries], statistics: Sequence[str]
) -> MeasuredSeries | None:
    """The column of the same anemometer with the first of these statistics."""
    speeds = [one for one in others if one.quantity == "speed" and np.isfinite(one.values).any()]
    is_alone = sum(one.statistic == "mean" for one in speeds) == 1
    for statistic in statistics:
        matching = [one for one in speeds if one.statistic == statistic]
        if same := [one for one in matching if one.sensor == speed.sensor]:
            return same[0]
        if is_alone and len(matching) == 1 and matching[0].height in (None, speed.height):
            return matching[0]
    return None


def vane(speed: MeasuredSeries, others: Sequence[MeasuredSeries]) -> MeasuredSeries | None:
    """The working direction that is nearest in height, and of the same statistic if there is one."""
    vanes = [one for one in others if one.quantity == "direction" and np.isfinite(one.values).any()]
    fullest = max((np.count_nonzero(np.isfinite(one.values)) for one in vanes if one.statistic == "mean"), default=0)

    def rank(one: MeasuredSeries) -> tuple[Any, ...]:
        distance = abs(one.height - speed.height) if one.height and speed.height else math.inf
        is_sparse = one.statistic == "mean" and np.count_nonzero(np.isfinite(one.values)) < fullest / 2
        return (
            one.statistic != speed.statistic,
            one.statistic != "mean",
            is_sparse,
            one.sensor != speed.sensor,
            distance,
        )

    return min(vanes, key=rank, default=None)


def sector_of(directions: Array, sectors: int) -> Any:
    """0 for the sector centred on north, and so on clockwise; -1 where there is no direction."""
    return np.where(np.isnan(directions), -1, (np.nan_to_num(directions) * sectors / 360 + 0.5) // 1 % sectors).astype(
        int
    )


def spans(time: Array, step: float) -> Array:
    """The time that each row stands for: up to the next row, but no more than a step where there is a gap."""
    waits = np.diff(time, append=time[-1] + step)
    return np.where(waits > 1.5 * step, step, waits)
