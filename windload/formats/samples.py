"""Fast samples, from sonic anemometers and simulations, as pieces of u, v and w in m/s on an even clock."""

from __future__ import annotations

import math
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

import numpy as np

from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.text import Text
from windload.core.units import FREQUENCY, Array
from windload.formats.headings import component_of, height_in, lateral_in, meaning_of, words_of
from windload.formats.layout import FileColumn
from windload.formats.naming import degrees, in_si, listed, speed_units
from windload.formats.source import Readable, ReadProgress
from windload.formats.table import FileRead, Reading, RowBatch, TableFile, Taken

MOST_SENSORS = 100
_ROWS_FOR_RATE = 400


@dataclass(frozen=True)
class Sensor:
    """`columns` are u, v and w as far as they are given; or, if `is_polar`, a speed and a direction."""

    name: str
    columns: tuple[FileColumn, ...]
    height: float | None
    lateral: float | None
    flag: FileColumn | None = None
    is_polar: bool = False


@dataclass(frozen=True)
class SampleBatch:
    """`index` counts sampling steps from the first row. Each sensor has rows of u, v, w and its flag, if any."""

    index: Any
    sensors: list[list[Array]]


class SampleFile:
    def __init__(
        self, given: Readable, reading: Reading, rate: float | None, progress: ReadProgress | None = None
    ) -> None:
        self.table = table = TableFile(given, reading, progress)
        try:
            self.sensors = _sensors(table)
            speeds = [c for sensor in self.sensors for c in sensor.columns[: 1 if sensor.is_polar else 3]]
            self._units = speed_units(table.layout, speeds, reading.unit, table.short_name)
            flags = [sensor.flag for sensor in self.sensors if sensor.flag]
            pieces = table.pieces([*speeds, *flags], [s.columns[1] for s in self.sensors if s.is_polar])
            head: list[RowBatch] = []
            while table.rows < _ROWS_FOR_RATE and (piece := next(pieces, None)):
                head.append(piece)
            self._pieces = chain(head, pieces if table.source.is_stream else _ahead(pieces))
            self._set_clock(np.concatenate([p.time for p in head if p.time is not None]) if table.clock else None, rate)
        except InputError as error:
            raise error.in_file(table.name) from None
        self.repeats = 0
        self._count = -1

    def _set_clock(self, time: Array | None, rate: float | None) -> None:
        self.start = float(time[0]) if time is not None and time.size else 0.0
        self._latest = -math.inf
        measured_rate, self._tick = _rate_of(time[:_ROWS_FOR_RATE]) if time is not None else (None, 0.0)
        if rate is None and measured_rate is None:
            cause = "the times do not show the sampling rate" if time is not None else "the file has no time column"
            texts = [column.label for column in self.table.columns if column.holds == "text"]
            cause += f" ({texts[0]} holds text that is no time or plain number)" if texts and time is None else ""
            raise InputError(f'{cause}: give --rate, such as "10 Hz"')
        self.rate: float = rate or measured_rate or 0.0
        self._is_timed = measured_rate is not None and math.isclose(measured_rate, self.rate, rel_tol=0.02)
        if measured_rate is not None and not self._is_timed:
            text = Text(
                "The file's times show {own}, but {rate} is taken as asked. Gaps in time are then not seen.",
                own=FREQUENCY(measured_rate),
                rate=FREQUENCY(self.rate),
            )
            notify("rate-overridden", text)

    @property
    def is_dated(self) -> bool:
        return self.table.clock is not None and self.table.clock.is_dated

    def __iter__(self) -> Iterator[SampleBatch]:
        for piece in self._pieces:
            size = len(next(iter(piece.values.values())))
            if not size:
                continue
            if self._is_timed and piece.time is not None:
                steps = self._steps(piece.time)
                index = self._count + np.cumsum(steps)
                if not steps.all():
                    self.repeats += size - int(np.count_nonzero(steps))
                    index = index[steps > 0]
                    piece = replace(piece, values={k: v[steps > 0] for k, v in piece.values.items()})
            else:
                index = self._count + np.arange(1, size + 1)
            if index.size:
                self._count = int(index[-1])
                yield SampleBatch(index, [self._components(sensor, piece) for sensor in self.sensors])
        if self.repeats > 0.5 * self.table.rows:
            raise InputError("most rows are earlier than the one before: sort the file by time", file=self.table.name)
        if self.repeats:
            notify(
                "repeated-times",
                Text("Rows whose time repeats or runs back are left out: {count}.", count=self.repeats),
            )
        if self.table.blank_rows and not self._is_timed:
            text = Text("Empty rows are passed over, and take up no time: {count}.", count=self.table.blank_rows)
            notify("blank-rows", text)

    def _steps(self, time: Array) -> Any:
        """How many sampling steps each row is after the last. Jitter is one step, and a repeat none."""
        waits = np.diff(time, prepend=self._latest if self._count >= 0 else time[0] - 1 / self.rate)
        if waits.min() < 0:
            latest = np.maximum.accumulate(np.append(time[0] - waits[0], time))
            waits = time - latest[:-1]
            self._latest = latest[-1]
        else:
            self._latest = time[-1]
        steps = np.ones(len(time), dtype=np.int64)
        is_coarse = self._tick * self.rate > 1.5  # several rows share each stamp
        late = np.flatnonzero(waits > 1.75 * self._tick)
        steps[late] = np.rint((waits[late] - self._tick) * self.rate) + 1
        steps[waits < 0 if is_coarse else waits <= 0] = 0
        return steps

    def _components(self, sensor: Sensor, piece: RowBatch) -> list[Array]:
        missing = self.table.reading.missing
        rows = []
        for column in sensor.columns[: 1 if sensor.is_polar else 3]:
            rows.append(in_si(piece.values[column.index], missing, self._units[column.index]))
        if sensor.is_polar:  # u toward the east and v toward the north
            bearing = np.radians(degrees(piece.values[sensor.columns[1].index], sensor.columns[1], missing))
            rows = [-rows[0] * np.sin(bearing), -rows[0] * np.cos(bearing)]
        rows += [np.zeros(len(rows[0]))] * (3 - len(rows))
        return [*rows, piece.values[sensor.flag.index]] if sensor.flag else rows

    def described(self) -> FileRead:
        taken = []
        for sensor in self.sensors:
            roles = ("speed", "direction") if sensor.is_polar else "uvw"
            taken += [
                Taken(c.label, role, self._units.get(c.index, "deg"))
                for c, role in zip(sensor.columns, roles, strict=False)
            ]
            taken += [Taken(sensor.flag.label, "flag", "")] if sensor.flag else []
        return self.table.described(taken)


def _ahead(pieces: Iterator[RowBatch]) -> Iterator[RowBatch]:
    """Another thread reads the next piece while the caller works on this one."""
    context = copy_context()  # so that its notices are collected

    def following() -> RowBatch | None:
        return next(pieces, None)

    with ThreadPoolExecutor(1) as pool:
        waiting = pool.submit(context.run, following)
        while (piece := waiting.result()) is not None:
            waiting = pool.submit(context.run, following)
            yield piece


def _rate_of(time: Array) -> tuple[float | None, float]:
    """The sampling rate, and the step of the stamps, which is longer where several rows share one."""
    waits = np.diff(time)
    if np.count_nonzero(waits < 0) > waits.size / 2:
        raise InputError("the newest row comes first: sort the file by time")
    ticks = np.flatnonzero(waits > 0)
    if ticks.size < 2:
        return None, 0.0
    tick = float(np.median(waits[ticks]))
    if ticks.size < 0.6 * waits.size:
        rate = float(np.median(np.diff(ticks))) / tick
    else:
        tick = float(waits[ticks][waits[ticks] < 1.75 * tick].mean())
        rate = 1 / tick
    # Stamps are rounded; instruments run at round rates, or at round intervals.
    is_whole = abs(rate - round(rate)) < 1e-3 * rate
    return (float(round(rate)) if is_whole else 1 / float(f"{1 / rate:.5g}")), tick


def _sensors(table: TableFile) -> list[Sensor]:
    columns = [column for column in table.columns if column.holds in ("number", "empty")]
    for column in table.columns:
        if column.holds == "text" and component_of(column.name):
            raise InputError(f"{column.label} holds text, not plain numbers: mend it, or choose with --columns")
    groups: dict[str, dict[str, FileColumn]] = {}
    for column in columns:
        if component := component_of(column.name):
            if component[0] in groups.setdefault(component[1], {}):
                raise InputError(
                    f"two columns are {column.label}: say which to take with --columns, such as u=2,v=3,w=4"
                )
            groups[component[1]][component[0]] = column
    sensors = []
    for key, group in groups.items():
        if "u" in group:
            axes = tuple(group[axis] for axis in ("uvw" if "v" in group else "u") if axis in group)
            if "w" in group and "v" not in group:
                raise InputError(f"{group['u'].label} has a w but no v: name all three with --columns, or u alone")
            sensors.append(_sensor(key, axes))
    if not sensors:
        meanings = {c: m for c in table.columns if (m := meaning_of(c.name, c.unit)) and m.statistic == "mean"}
        speeds, vanes = ([c for c, m in meanings.items() if m.quantity == kind] for kind in ("speed", "direction"))
        if len(speeds) == len(vanes):
            sensors = [replace(_sensor(pair[0].label, pair), is_polar=True) for pair in zip(speeds, vanes, strict=True)]
        elif len(speeds) == 1 and not vanes:
            sensors = [_sensor(speeds[0].label, (speeds[0],))]
    if not sensors:
        found_names = (
            f"The file has {listed(table.layout.columns)}" if any(c.name for c in columns) else "The file has no header"
        )
        raise InputError(
            f"cannot tell which columns are u, v and w: give --columns, such as w,u,v or u=2,v=3,w=4. {found_names}"
        )
    if len(sensors) > MOST_SENSORS:
        raise InputError(f"found {len(sensors)} sensors, and at most {MOST_SENSORS} are taken: choose with --columns")
    # A gas analyser beside the sonic has flags of its own.
    flags = [c for c in columns if "diag" in c.name.lower() and not {"irga", "li", "gas", "co"} & set(words_of(c.name))]
    if len(flags) == len(sensors):
        named = [[c for c in flags if set(words_of(sensor.name)) <= set(words_of(c.name))] for sensor in sensors]
        if all(len(matching) == 1 for matching in named) and len({matching[0] for matching in named}) == len(flags):
            flags = [matching[0] for matching in named]
        sensors = [replace(sensor, flag=flag) for sensor, flag in zip(sensors, flags, strict=True)]
    elif flags:
        notify(
            "flags-unused",
            Text("Flags that match no one sensor are not used: {names}.", names=[c.label for c in flags]),
        )
    return sensors


def _sensor(name: str, columns: tuple[FileColumn, ...]) -> Sensor:
    first = columns[0]
    height = first.height if first.height is not None else height_in(first.name)
    lateral = first.lateral if first.lateral is not None else lateral_in(first.name)
    return Sensor(name or ", ".join(column.label for column in columns), columns, height, lateral)
