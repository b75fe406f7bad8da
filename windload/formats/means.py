"""Tables of means and maxima, from masts, buoys, stations and hindcasts, as series of speeds in m/s."""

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
from windload.formats.dialects import JMA, NDBC
from windload.formats.headings import Meaning, component_of, height_in, meaning_of, speed_unit, split_unit
from windload.formats.layout import FileColumn
from windload.formats.naming import degrees, find_column, in_si, listed, lone_marks, speed_units
from windload.formats.source import Readable, ReadProgress
from windload.formats.stamps import midnight
from windload.formats.table import FileRead, Reading, TableFile, Taken

MOST_CELLS = 60_000_000
_USABLE = (8, 5)  # JMA's quality flags for normal, and for usable but incomplete


@dataclass(frozen=True, eq=False)
class MeasuredSeries:
    """One column, row for row with its table's times. Directions are in degrees.

    `statistic` is "mean", "std", "max" or "gust". `doubtful` marks the rows that the file itself flags.
    `occurred` is the time of each maximum within its row, where the file gives it.
    """

    name: str
    quantity: str
    statistic: str
    sensor: str
    height: float | None
    unit: str
    values: Array
    doubtful: Any = None
    occurred: Array | None = None


@dataclass(frozen=True, eq=False)
class Means:
    """`time` is None for a bare list. `is_annual` if the rows are stamped with years alone."""

    time: Array | None
    series: tuple[MeasuredSeries, ...]
    files: tuple[FileRead, ...]
    is_dated: bool
    is_annual: bool


def read_means(
    given: Readable,
    reading: Reading,
    column: str | None = None,
    progress: ReadProgress | None = None,
    any_number: bool = False,
) -> Means:
    """Every wind column, or `column` and the directions. With `any_number`, a lone unnamed column is the speed."""
    table = TableFile(given, reading, progress)
    try:
        return _read(table, column, any_number)
    except InputError as error:
        raise error.in_file(table.name) from None


def _read(table: TableFile, wanted: str | None, any_number: bool) -> Means:
    meanings, vectors = _meanings(table, wanted)
    unnamed = [column for column in table.columns if column.holds == "number"]
    if not vectors and not any(meaning.quantity == "speed" for meaning in meanings.values()):
        if texts := [c for c in table.columns if c.holds == "text" and _is_speed(c, table.layout.format)]:
            raise InputError(f"{texts[0].label} holds text, not plain numbers: put any unit in the heading alone")
        if not any_number or not 0 < len(unnamed) <= (1 if table.clock else 2):
            cure = "--column" if any_number else "--columns, such as speed_10m=2,direction=3"
            raise InputError(
                f"no column of plain numbers is named as a wind speed; give {cure}. "
                f"The file has {listed(table.layout.columns)}"
            )
        meanings = dict.fromkeys(unnamed, Meaning("speed", "max", ""))
    speeds = [c for c, meaning in meanings.items() if meaning.quantity == "speed"] + [
        c for pair in vectors for c in pair
    ]
    directions = [column for column in meanings if column not in speeds]
    units = speed_units(table.layout, speeds, table.reading.unit, table.short_name)
    flags = [table.layout.columns[column.quality] for column in meanings if column.quality is not None]
    moments = {
        c: other for c in speeds for other in table.columns if other.name == f"{c.name} 時分" and other.holds == "date"
    }
    years = unnamed if wanted and not table.clock and len(unnamed) == 2 else []
    eras = {c: table.layout.columns[c.homogeneity] for c in speeds if c.homogeneity is not None}
    time, cells = _whole(table, [*speeds, *flags, *years, *eras.values()], directions, list(moments.values()))
    if moved := [c.label for c, era in eras.items() if np.unique(cells[era.index][cells[era.index] > 0]).size > 1]:
        text = Text(
            "The homogeneity number of {names} changes: the station or its anemometer did, and speeds from before "
            "and after may not be comparable.",
            names=few(moved, 3),
        )
        notify("station-changed", text)
    is_annual = table.clock is not None and table.clock.kind == "year"
    if time is None and any_number and len(unnamed) == 2:
        year = next((c for c in unnamed if c.index in cells and _are_years(cells[c.index])), None)
        if year is not None:
            time = midnight(cells[year.index], 1, 1)
            is_annual = True
            meanings.pop(year, None)

    def speed(column: FileColumn) -> Array:
        unit = units[column.index]
        values = cells[column.index]
        marks = [99.0] if table.layout.format == NDBC else lone_marks(values, unit)
        if marks and table.layout.format != NDBC:
            text = Text("{name}: {marks} is taken to mark a missing value.", name=column.label, marks=marks)
            notify("mark-assumed", text)
        return in_si(values, [*table.reading.missing, *marks], unit)

    series = [
        MeasuredSeries(
            column.label,
            meaning.quantity,
            meaning.statistic,
            meaning.sensor,
            column.height or height_in(column.name),
            units.get(column.index, "deg"),
            speed(column) if column in speeds else degrees(cells[column.index], column, table.reading.missing),
            None if column.quality is None else ~np.isin(cells[column.quality], _USABLE),
            cells[moments[column].index] if column in moments else None,
        )
        for column, meaning in meanings.items()
    ]
    for east, north in vectors:
        u = speed(east)
        v = speed(north)
        name = f"{east.name}, {north.name}"
        vector = MeasuredSeries(
            name, "speed", "mean", name, east.height or height_in(east.name), units[east.index], np.hypot(u, v)
        )
        bearing = np.degrees(np.arctan2(-u, -v)) % 360
        series += [vector, replace(vector, name=f"{name} (from)", quantity="direction", unit="deg", values=bearing)]
    taken = [Taken(one.name, f"{one.quantity} {one.statistic}", one.unit) for one in series]
    is_dated = is_annual or (table.clock is not None and table.clock.is_dated)
    return Means(time, tuple(series), (table.described(taken),), is_dated, is_annual)


def _meanings(
    table: TableFile, wanted: str | None
) -> tuple[dict[FileColumn, Meaning], list[tuple[FileColumn, FileColumn]]]:
    """The wind columns; and where there is no speed among them, the pairs of eastward and northward parts."""
    parts = {component: column for column in table.columns if (component := component_of(column.name))}
    vectors = [(east, parts["v", key]) for (axis, key), east in parts.items() if axis == "u" and ("v", key) in parts]
    paired = {column for (_, key), column in parts.items() if ("u", key) in parts and ("v", key) in parts}
    meanings = {}
    for column in table.columns:
        meaning = _meaning(column, table.layout.format)
        is_words = column.holds == "text" and meaning is not None and meaning.quantity == "direction"
        if meaning and column not in paired and (column.holds in ("number", "empty") or is_words):
            meanings[column] = meaning
        elif meaning and column.holds == "text" and wanted is None:
            notify("text-column", Text("{name} holds text, not plain numbers, and is not used.", name=column.label))
    meanings = {
        c: m for c, m in meanings.items() if m.statistic != "min" and (m.quantity, m.statistic) != ("direction", "std")
    }
    if wanted is None:
        has_speed = any((m.quantity, m.statistic) == ("speed", "mean") for m in meanings.values())
        return meanings, [] if has_speed else vectors
    directions = {column: meaning for column, meaning in meanings.items() if meaning.quantity == "direction"}
    if chosen := [
        pair for pair in vectors if wanted in (pair[0].name, pair[1].name, f"{pair[0].name}, {pair[1].name}")
    ]:
        return {}, chosen
    column = find_column(
        [column for column in table.columns if not column.name.endswith(("時分", " 風向"))], wanted, "column"
    )
    if column in directions or column.holds not in ("number", "empty"):
        raise InputError(f"{column.label} does not hold speeds", key="column")
    return {column: meanings.get(column, Meaning("speed", "mean", ""))} | directions, []


def _meaning(column: FileColumn, dialect: str) -> Meaning | None:
    if dialect == NDBC:
        known = {"WSPD": "mean", "SPD": "mean", "GST": "gust", "GSP": "gust"}
        if column.name in known:
            return Meaning("speed", known[column.name], "")
        if column.name in ("WD", "WDIR", "DIR", "GDR"):
            return Meaning("direction", "gust" if column.name == "GDR" else "mean", "")
    meaning = meaning_of(column.name, column.unit, column.statistic)
    if dialect == JMA and meaning:
        station = column.name.removesuffix(" 風向").rpartition(" ")[0]
        return None if column.name.endswith("時分") else replace(meaning, sensor=station)
    return meaning


def _is_speed(column: FileColumn, dialect: str) -> bool:
    meaning = _meaning(column, dialect)
    return meaning is not None and meaning.quantity == "speed"


def _whole(
    table: TableFile, numbers: Sequence[FileColumn], directions: Sequence[FileColumn], dates: Sequence[FileColumn]
) -> tuple[Array | None, dict[int, Array]]:
    pieces = []
    for piece in table.pieces(numbers, directions, dates):
        pieces.append(piece)
        if table.rows * (len(piece.values) + 1) > MOST_CELLS:
            raise InputError(f"the table has over {MOST_CELLS:,} wind values; choose fewer with --columns")
    time = np.concatenate([piece.time for piece in pieces if piece.time is not None]) if table.clock else None
    return time, {index: np.concatenate([piece.values[index] for piece in pieces]) for index in pieces[0].values}


def _are_years(values: Array) -> bool:
    return bool(((values >= 1700) & (values <= 2200) & (values % 1 == 0)).all())


def joined(tables: Sequence[Means]) -> Means:
    """Several files as one, in order of time. Columns of one name, in any case or unit, are one series."""
    first = tables[0]
    for other in tables[1:]:
        if not (first.is_dated and other.is_dated) or first.is_annual != other.is_annual:
            message = f"it cannot be joined to {first.files[0].name}: both need dates, or both years"
            raise InputError(message, file=other.files[0].name)
    if first.time is None:
        return first
    time = np.concatenate([table.time for table in tables if table.time is not None])
    order = np.argsort(time, kind="stable")
    keyed = [_keyed(table) for table in tables]
    merged = []
    for key, model in {key: one for file_series in keyed for key, one in file_series.items()}.items():
        fields: dict[str, Any] = {}
        for name, absent in (("values", math.nan), ("doubtful", False), ("occurred", math.nan)):
            parts = [getattr(file_series.get(key), name, None) for file_series in keyed]
            if any(part is not None for part in parts):
                filled = [
                    np.full(t.series[0].values.size, absent) if part is None else part
                    for t, part in zip(tables, parts, strict=True)
                ]
                fields[name] = np.concatenate(filled)[order]
        merged.append(replace(model, **fields))
    files = tuple(file for table in tables for file in table.files)
    return replace(first, time=time[order], series=tuple(merged), files=files)


def _bare(name: str) -> str:
    bare, unit = split_unit(name)
    return (bare if speed_unit(unit) else name).lower()


def _keyed(table: Means) -> dict[tuple[str, int], MeasuredSeries]:
    keyed: dict[tuple[str, int], MeasuredSeries] = {}
    for one in table.series:
        # NDBC has renamed its columns over the years.
        name = f"{one.quantity} {one.statistic}" if table.files[0].format == NDBC else _bare(one.name)
        keyed[name, sum(key[0] == name for key in keyed)] = one
    return keyed
