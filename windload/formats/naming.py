"""The user's own word on a table's columns and units, and what is taken where there is none."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.text import Text, few
from windload.core.units import SPEED, Array, UnitError, unit_factor
from windload.formats.headings import TENTHS, height_in, speed_unit, speed_units_in, split_unit, words_of
from windload.formats.layout import FileColumn, Layout
from windload.formats.stamps import find_clock

_MARKS = (99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 99999, 6999, 7999)
_UNLIKELY = 60.0  # m/s: a mark that stands for a lower speed may be a measurement
_UNIT_WORDS = {"sknt": "knot", "sped": "mph"}  # of airport reports
_SKIP = ("", "-", "_")


def find_column(columns: Sequence[FileColumn], wanted: str, key: str) -> FileColumn:
    """By its name, with or without the unit; by a part of it that no other has; or by its number, from 1."""
    word = unicodedata.normalize("NFKC", wanted).strip()
    for matches in (
        [column for column in columns if word in (column.name, column.label)],
        [c for c in columns if word.lower() in (c.name.lower(), split_unit(c.name)[0].lower())],
        [column for column in columns if word == str(column.index + 1)],
        [column for column in columns if word.lower() in column.name.lower() and not word.isdigit()],
    ):
        if len(matches) == 1:
            return matches[0]
        if matches:
            choices = ", ".join(f"{column.index + 1} ({column.label})" for column in matches[:12])
            raise InputError(f'"{wanted}" fits several columns; give a number: {choices}', key=key)
    raise InputError(f'there is no column "{wanted}"; the file has {listed(columns)}', key=key)


def listed(columns: Sequence[FileColumn]) -> str:
    return ", ".join(column.label for column in columns[:30]) + (", ..." if len(columns) > 30 else "")


def renamed(layout: Layout, names: Sequence[str]) -> Layout:
    """Only the columns named are used. A name is one of the file's own, or `new=old`, or new for the next column."""
    if not names:
        return layout
    clock = find_clock(layout, None)
    timed = clock.columns if clock else ()
    by_name = {column.name: column for column in layout.columns if column.name and not column.ignored}
    if all("=" in name for name in names):
        pairs = [name.split("=", 1) for name in names]
        given = [(new.strip(), find_column(layout.columns, old, "columns")) for new, old in pairs]
    elif any("=" in name for name in names):
        raise InputError("write every item as name=column, such as u=Ux,v=Uy, or none", key="columns")
    elif set(names) <= by_name.keys():
        given = [(name, by_name[name]) for name in names]
        if set(names) <= set("uvw") and sorted(given, key=lambda pair: pair[1].index) != given:
            message = "the file's header has these in another order; to overrule it give numbers, such as u=3,v=4,w=2"
            raise InputError(message, key="columns")
    else:
        has_time = bool({"time", "t", "date", "year", "timestamp"} & {split_unit(name)[0].lower() for name in names})
        free = [c for c in layout.columns if has_time or names[0] in _SKIP or (c not in timed and c.name != "RECORD")]
        if len(names) > len(free):
            raise InputError(
                f"{len(names)} names are given, but the file has {len(free)} columns for them", key="columns"
            )
        given = [(name, column) for name, column in zip(names, free, strict=False) if name not in _SKIP]
    if len({name for name, _ in given}) < len(given) or len({column.index for _, column in given}) < len(given):
        raise InputError("a name or a column is given twice; tell sensors apart as in u_10m,u_20m", key="columns")
    changed = {column.index: replace(column, ignored=True) for column in layout.columns if column not in timed}
    changed |= {c.index: c for c in layout.columns if c.name.lower().startswith("diag")}
    for name, column in given:
        height = height_in(name) or column.height or height_in(column.name)
        new = replace(column, name=name, unit=split_unit(name)[1] or column.unit, height=height, statistic="")
        changed[column.index] = column if name == column.name else replace(new, ignored=False)
    return layout.changing(changed)


def speed_units(layout: Layout, columns: Sequence[FileColumn], given: str | None, file: str) -> dict[int, str]:
    """The unit of each column: the user's, its own, its neighbours', the preamble's, or m/s with a notice."""
    column_units = {column.index: _own_unit(column, given) for column in columns}
    if given is not None:
        unit = given if given == "kN" else speed_unit(given) or given  # a force, to be refused
        size = speed_factor(unit)
        if stated := {other for other in column_units.values() if other and speed_factor(other) != size}:
            text = Text(
                "{file} states {stated}, but is read in {unit} as asked.", file=file, stated=sorted(stated), unit=unit
            )
            notify("unit-overridden", text)
        return dict.fromkeys(column_units, unit)
    bare = [column.label for column in columns if column_units[column.index] is None]
    hints = set(filter(None, column_units.values())) or speed_units_in(" ".join(layout.preamble))
    if bare and len(hints) > 1:
        raise InputError(f"{bare[0]} has no unit, and the file speaks of {' and '.join(sorted(hints))}: give --unit")
    unit = next(iter(hints), "m/s")
    if bare and hints:
        text = Text(
            "{file}: {columns} taken in {unit}, which the file names elsewhere.",
            file=file,
            columns=few(bare, 3),
            unit=unit,
        )
        notify("unit-inferred", text)
    elif bare:
        notify(
            "unit-assumed", Text("{file} states no unit, so speeds are taken in m/s. If not, give --unit.", file=file)
        )
    return {index: found or unit for index, found in column_units.items()}


def _own_unit(column: FileColumn, given: str | None) -> str | None:
    words = (_UNIT_WORDS.get(word, word) for word in words_of(column.name))  # as in "WindSpeedMPH"
    unit = next(filter(None, map(speed_unit, (column.unit, *words))), None)
    if unit is None and given is None and ("/" in column.unit or column.unit.lower() in ("bft", "beaufort")):
        raise InputError(f'the unit of {column.label}, "{column.unit}", is not known: give --unit, such as "m/s"')
    return unit


def speed_factor(unit: str) -> float:
    if unit.startswith(TENTHS):
        return speed_factor(unit.removeprefix(TENTHS)) / 10
    try:
        return 1.0 if unit == "m/s" else unit_factor(unit, SPEED)
    except UnitError as error:
        raise InputError(f'found "{unit}"; {error}', key="unit") from None


def in_si(values: Array, missing: Sequence[float], unit: str) -> Array:
    """Speeds in m/s, with NaN for the numbers that loggers write for no value, unless the unit makes them likely."""
    size = speed_factor(unit)
    least = np.fmin.reduce(values, initial=0)
    most = np.fmax.reduce(values, initial=0)
    if not missing and least > -99 and most < 99:
        return values if size == 1 else values * size
    marks = np.array([mark for mark in _MARKS if mark * size > _UNLIKELY])
    is_mark = np.isin(values, [*marks, *-marks, *((-99,) if size > 0.2 else ()), *missing])
    return np.where(is_mark | (np.abs(values) > 1e5), np.nan, values) * size


def lone_marks(values: Array, unit: str) -> list[float]:
    """99 knots can be real. Such a number is a mark if it repeats, and is a fifth above every other."""
    likely = [mark for mark in _MARKS if mark * speed_factor(unit) <= _UNLIKELY]
    repeated = [mark for mark in likely if np.count_nonzero(values == mark) > 1]
    others = values[~np.isin(values, _MARKS)]
    return [mark for mark in repeated if others.size and mark > 1.2 * np.fmax.reduce(others)]


def degrees(values: Array, column: FileColumn, missing: Sequence[float]) -> Array:
    """A direction in degrees; NaN for what is not on the compass. 99 is."""
    values = np.where(np.isin(values, missing), np.nan, values)
    values = np.degrees(values) if column.unit.lower().startswith("rad") else values
    values = values * 10 if re.match(r"(?i)(10'?s|tens)( of)? ?deg", column.unit) else values
    return np.where((values >= 0) & (values <= 360), values % 360, np.nan)
