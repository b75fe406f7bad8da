"""A table's times as seconds: from 1970 where it has dates, and from its own zero where it has not."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from windload.core.errors import InputError
from windload.core.units import Array
from windload.formats.headings import split_unit, words_of
from windload.formats.layout import FileColumn, Layout

if TYPE_CHECKING:
    import polars as pl

DAY = 86_400.0
_PARTS = (
    {"year", "yr", "yy", "yyyy", "年", "jahr", "season"},
    {"month", "mo", "mon", "mm", "m", "月"},
    {"day", "dy", "dd", "d", "日"},
    {"hour", "hr", "hh", "h", "時", "hhmm"},
    {"minute", "min", "mn", "mm", "mi", "分"},
    {"second", "sec", "ss", "秒"},
)
_DAY_OF_YEAR = {"doy", "day", "jday", "day of year", "day_of_year", "julian day"}
_TIME_WORDS = {"time", "t", "timestamp", "datetime", "date", "elapsed", "seconds", "sec", "secs", "epoch", "datum"}
_TIME_WORDS |= {"zeit", "時刻", "時間", "日時", "日付", "yyyymmdd"}
_ELAPSED_UNITS = {"ms": 1e-3, "msec": 1e-3, "min": 60.0, "minutes": 60.0, "h": 3600.0, "hr": 3600.0, "hours": 3600.0}
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_CLOCK = (
    r"(?:(?P<h>\d{1,2})(?:[:時]?(?:(?P<m>\d\d)分?)?)(?::?(?P<s>\d\d(?:[.,]\d+)?)秒?)?)?\s*(?P<half>[ap]m)?\s*"
    r"(?:z|utc|gmt|jst)?(?:(?P<sign>[+-])(?P<zh>\d\d?):?(?P<zm>\d\d)?)?$"
)
_DATE = r"^(?P<a>\d{1,4})[-/.年 ]+(?P<b>\d{1,2})(?:[-/.月 ]+(?P<c>\d{1,4}))?(?:[日月][,t _]*|[,t _]+|$|\b)"


@dataclass
class TimeColumns:
    """`kind` is "stamp", "parts", "ordinal", "year", "number" or "clock". It remembers what rows have settled."""

    kind: str
    columns: tuple[FileColumn, ...]
    date_order: str | None = None
    is_dated: bool = True
    needs_order: bool = False
    _offset: float | None = None
    _form: str | None = None
    _last: float = 0.0

    @property
    def is_text(self) -> bool:
        return self.kind in ("stamp", "clock")

    def seconds(self, cells: list[pl.Series]) -> Array:
        """NaN where a time cannot be read."""
        if self.kind == "stamp":
            return self._stamps(cells)
        if self.kind == "clock":
            return self._times_of_day(cells[0])
        numbers = [cell.to_numpy() for cell in cells]
        if self.kind == "number":
            return self._numbers(numbers[0]) + (3600 * numbers[1] if len(numbers) > 1 else 0)
        if self.kind == "ordinal":
            numbers = [numbers[0], np.ones(len(numbers[0])), *numbers[1:]]
        parts: list[Any] = [*numbers, *(1, 1, 1, 0, 0, 0)[len(numbers) :]]
        year, month, day, hour, minute, second = parts
        if len(numbers) == 4 and np.nanmax(hour, initial=0) >= 100:  # written as hhmm
            hour, minute = np.divmod(hour, 100)
        hour = np.where((hour >= 0) & (hour <= 24) & (minute >= 0) & (minute < 60), hour, np.nan)
        start = midnight(year, 1, 1) + (day - 1) * DAY if self.kind == "ordinal" else midnight(year, month, day)
        return start + hour * 3600 + minute * 60 + second

    def _numbers(self, numbers: Array) -> Array:
        column = self.columns[0]
        if self._form is None and np.isfinite(numbers).any():
            known = numbers[np.isfinite(numbers)]
            self._form = _numeric_form(
                known[0], float(np.median(np.abs(np.diff(known[:200])))) if known.size > 1 else 0, column
            )
            self.is_dated = self._form != "elapsed"
        if self._form == "digits":
            digits = numbers * 10.0 ** (13 - np.floor(np.log10(np.maximum(numbers, 1))))
            year, month, day, hour, minute, second = (
                digits // 10**power % (100 if power < 10 else 1e4) for power in range(10, -1, -2)
            )
            return midnight(year, month, day) + hour * 3600 + minute * 60 + second
        if self._form == "year":
            return midnight(numbers, 1, 1)
        if self._form == "serial":
            return _from_serial(numbers)
        unit = column.unit.lower() or "".join(words_of(column.name)[-1:])
        return numbers * (1e-3 if self._form == "milliseconds" else _ELAPSED_UNITS.get(unit, 1.0))

    def _times_of_day(self, cell: pl.Series) -> Array:
        seconds = self._clock(
            cell.str.to_lowercase().str.strip_chars().str.extract_groups("^" + _CLOCK).struct.unnest()
        )
        seconds[cell.is_null().to_numpy()] = np.nan
        known = np.isfinite(seconds)
        if known.any():
            start = self._last or seconds[known][0]
            seconds[known] = np.unwrap(np.append(start, seconds[known]), period=DAY)[1:]
            self._last = seconds[known][-1]
        return seconds

    def _stamps(self, cells: list[pl.Series]) -> Array:
        text = cells[0]
        if len(cells) > 1:
            # A spreadsheet gives a date its midnight, and a time of day a date.
            day = text.str.replace(r"[ T]00:00:00$", "")
            clock = cells[1].str.strip_chars().str.replace(r"^1899-12-3\d ", "")
            if len(cells) > 2:
                clock = clock + ":" + cells[2].str.strip_chars().str.zfill(2)
            elif clock.str.contains(r"^\d{3,4}$").any():  # written as hhmm
                clock = clock.str.zfill(4)
            text = day + " " + clock
        seconds = _iso(text) if self.date_order in (None, "ymd") else np.full(len(text), np.nan)
        others = np.flatnonzero(np.isnan(seconds))
        if others.size:
            rest = text.gather(others)
            serial = rest.cast(float, strict=False).to_numpy()  # a spreadsheet may show some dates as numbers
            seconds[others] = np.where((serial > 1e4) & (serial < 8e4), _from_serial(serial), self._spelt(rest))
        return seconds

    def _spelt(self, text: pl.Series) -> Array:
        text = text.str.normalize("NFKC").str.to_lowercase().str.strip_chars(' "')
        text = text.str.replace(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ", "").str.replace(
            r"^(\d{4})(\d\d)(\d\d)", "$1-$2-$3"
        )
        text = _seasons_as_years(text).str.replace(r"^(\d{4})年$", "$1-1")
        is_named = text.str.contains("|".join(_MONTHS)).fill_null(False).to_numpy()
        if is_named.any():
            text = text.str.replace(r"^([a-z]{3})[a-z]*\.? (\d{1,2}),? ", "$2-$1-")
            text = text.str.replace(r"^(\d{1,2})[-/ .]*([a-z]{3})[a-z]*[-/ .,]*", "$1-$2-")
            text = text.str.replace_many(list(_MONTHS), [str(month) for month in range(1, 13)])
        parts = text.str.extract_groups(_DATE + _CLOCK).struct.unnest()
        a, b, c = (_floats(parts[name]) for name in "abc")
        unsure = (a <= 31) & ~is_named
        self.needs_order |= bool(unsure.any())
        if unsure.any() and self.date_order is None:
            self.date_order = _order(a[unsure], b[unsure], c[unsure], text.filter(unsure)[0])
        year_first = (a > 31) | (unsure & (self.date_order == "ymd"))
        swapped = unsure & (self.date_order == "mdy")
        day = np.where(year_first, np.nan_to_num(c, nan=1), np.where(swapped, b, a))
        return midnight(np.where(year_first, a, c), np.where(swapped, a, b), day) + np.nan_to_num(
            self._clock(parts), posinf=np.nan
        )

    def _clock(self, parts: pl.DataFrame) -> Array:
        hour, minute, second, zone_hour, zone_minute = (_floats(parts[name]) for name in ("h", "m", "s", "zh", "zm"))
        morning, evening, west = (
            (parts[name] == mark).fill_null(False).to_numpy()
            for name, mark in (("half", "am"), ("half", "pm"), ("sign", "-"))
        )
        hour = np.where(morning | evening, hour % 12 + 12 * evening, hour)
        zone = np.where(west, -1, 1) * (zone_hour * 3600 + np.nan_to_num(zone_minute) * 60)
        if self._offset is None and np.isfinite(zone).any():
            self._offset = float(zone[np.isfinite(zone)][0])  # times stay in the first row's zone
        seconds = hour * 3600 + np.nan_to_num(minute) * 60 + np.nan_to_num(second)
        return np.where((seconds > DAY) | (minute > 59), np.inf, seconds - np.nan_to_num(zone - (self._offset or 0)))


def find_clock(layout: Layout, date_order: str | None) -> TimeColumns | None:
    columns = [column for column in layout.columns if not column.ignored]
    names = [split_unit(column.name)[0].lower() for column in columns]
    parts: list[FileColumn] = []
    for forms in _PARTS:
        found = next((c for c, name in zip(columns, names, strict=True) if name in forms and c not in parts), None)
        if found is None or found.holds != "number":
            break
        parts.append(found)
    dates, clocks = ([column for column in columns if column.holds == kind] for kind in ("date", "clock"))
    if len(parts) >= 3 and not clocks:
        return TimeColumns("parts", tuple(parts))
    if dates:
        return TimeColumns("stamp", (dates[0], *_time_of_day(columns[columns.index(dates[0]) + 1 :])), date_order)
    if len(parts) == 1 and (days := [c for c, name in zip(columns, names, strict=True) if name in _DAY_OF_YEAR]):
        hours = [c for c in _time_of_day(columns[columns.index(days[0]) + 1 :]) if c.holds == "number"]
        return TimeColumns("ordinal", (parts[0], days[0], *hours))
    if parts:
        return TimeColumns("parts" if len(parts) > 1 else "year", tuple(parts))
    if clocks:
        return TimeColumns("clock", (clocks[0],), is_dated=False)
    for column in columns:
        if (
            column.holds == "number"
            and _TIME_WORDS & set(words_of(column.name)[:2])
            and not re.search(r"\d|^T$", column.name)
        ):
            hours = [c for c in columns[columns.index(column) + 1 :][:1] if c.name.lower() in ("hh", "hour")]
            return TimeColumns(
                "number", (column, *(hours if column.name.lower() == "yyyymmdd" else ())), is_dated=False
            )
    return None


def _time_of_day(following: list[FileColumn]) -> list[FileColumn]:
    """Of the columns after a date, those that complete it: a time, or an hour and perhaps a minute."""
    names = [split_unit(column.name)[0].lower() for column in following[:2]]
    if names and (following[0].holds == "clock" or names[0] in {*_PARTS[3], "time", "hour_minute"}):
        return following[: 2 if following[0].holds == "number" and set(names[1:]) & _PARTS[4] else 1]
    return []


def midnight(year: Array, month: Array | int, day: Array | int) -> Array:
    """Seconds from 1970; NaN for a day that the calendar lacks. Years of two digits run from 1950 to 2049."""
    year = np.where(year < 100, year + np.where(year < 50, 2000, 1900), year)
    known = (year >= 1) & (year < 1e4) & (month >= 1) & (month <= 12) & (day >= 1)
    months = np.where(known, (year - 1970) * 12 + month - 1, 0).astype("int64")
    first, following = (
        (months + ahead).astype("datetime64[M]").astype("datetime64[D]").astype(float) for ahead in (0, 1)
    )
    return np.where(known & (day <= following - first), (first + day - 1) * DAY, np.nan)


def stamp_text(seconds: float) -> str:
    return str(np.datetime64(round(seconds), "s")).replace("T", " ").removesuffix(":00")


def _seasons_as_years(text: pl.Series) -> pl.Series:
    """Winters, as in "1971/72", stand for the year in which they start. "2001/02" alone is a month."""
    first, second = map(_floats, text.str.extract_groups(r"^(\d{4})[-/](\d\d)$").struct.unnest())
    known = np.isfinite(first)
    is_seasons = known.sum() > 1 and ((first + 1) % 100 == second)[known].all()
    return text.str.replace(r"^(\d{4})[-/]\d\d$", "$1-1") if is_seasons else text


def _from_serial(days: Array) -> Array:
    return np.round((days - 25_569) * DAY, 3)


def _floats(cells: pl.Series) -> Array:
    return cells.str.replace(",", ".", literal=True).cast(float, strict=False).to_numpy()


def _iso(text: pl.Series) -> Array:
    """The usual stamp, quickly: each minute is parsed once, however many samples it has."""
    import polars as pl

    stamp = pl.col("stamp")
    parts = pl.DataFrame({"stamp": text}).select(
        minute=stamp.str.head(17), second=stamp.str.slice(17).cast(pl.Float64, strict=False)
    )
    runs = parts["minute"].rle().struct.unnest()
    minutes = runs["value"].str.replace("T", " ", literal=True)
    parsed = minutes.str.to_datetime("%Y-%m-%d %H:%M:", strict=False, time_unit="ms").dt.epoch("s").cast(pl.Float64)
    starts = np.where(minutes.str.contains(r"^\d{4}-").fill_null(False).to_numpy(), parsed.to_numpy(), np.nan)
    return np.repeat(starts, runs["len"].to_numpy()) + parts["second"].to_numpy()


def _order(first: Array, second: Array, third: Array, example: str) -> str:
    # With a year of two digits, the year is the end that changes less often.
    changes = [np.count_nonzero(np.diff(end)) for end in (first, third)]
    if third.max() <= 31 and second.max() <= 12 and changes[1] > 2 * changes[0] and changes[1] < first.size - 1:
        return "ymd"
    if third.max() <= 31 and changes[1] > 2 * changes[0]:
        raise InputError(f'"{example}" may have the year first or last: give --date-order ymd, dmy or mdy')
    if first.max() > 12 or (second.max() <= 12 and re.match(r"\d+\.", example)):
        return "dmy"
    if second.max() > 12 or (first == second).all():
        return "mdy"
    raise InputError(f'"{example}" may have the day or the month first: give --date-order dmy or mdy')


def _numeric_form(first: float, step: float, column: FileColumn) -> str:
    text = f"{first:.0f}"
    if re.fullmatch(r"(1[89]|20)\d\d(0[1-9]|1[0-2])[0-3]\d(\d\d\d\d(\d\d)?)?", text) or (
        re.fullmatch(r"(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d[0-2]\d", text) and step < 200
    ):
        return "digits"
    if first > 1e8:
        return "milliseconds" if first > 1e11 else "epoch"
    if not column.unit and set(words_of(column.name)) & {"date", "datetime", "timestamp", "datum", "日時", "日付"}:
        return "year" if 1800 <= first <= 2200 and step == 1 else "serial" if 10_000 < first < 80_000 else "elapsed"
    return "elapsed"
