"""How a table is laid out, found from its first lines: separator, decimal mark, preamble, names and units."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass, replace

from windload.formats.headings import is_statistic, is_unit, speed_unit, split_unit

BLANKS = " "
MISSING_WORDS = ("", "nan", "na", "n/a", "#n/a", "null", "none", "mm", "m", "-", "--", "---", "///", "×", "inf", "-inf")
_SEPARATORS = ("\t", ";", "|", ",", BLANKS)
_NUMBER = re.compile(r"[+\-−]?(?:\d{1,3}(?:[,.'’ ]\d{3})+(?:[.,]\d+)?|\d+[.,]?\d*|[.,]\d+)(?:[eEdD][+-]?\d+)?")
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DATE = re.compile(
    rf"(?:[a-z]{{3,9}},? )?(?:\d{{1,4}}[-/.年] ?\d{{1,2}}[-/.月] ?\d{{1,4}}日?"
    rf"|\d{{1,2}}[-/ .]*{_MONTH}[-/ .,]*\d{{2,4}}"
    rf"|{_MONTH}\.? \d{{1,2}},? \d{{4}}|\d{{8}}(?=[t _]\d)|\d{{4}}[-/]\d\d?$|\d{{4}}年(?:\d\d?月)?$)"
    r"(?:,?[t _]*[\d:.,時分秒]+ ?(?:[ap]m)? ?(?:[a-z]{1,4})?(?:[+-][\d:]+)?)?",
    re.IGNORECASE,
)
_CLOCK = re.compile(r"\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m|z)?", re.IGNORECASE)


@dataclass(frozen=True)
class FileColumn:
    """`holds` is "number", "date", "clock", "text" or, where the first rows show nothing, "empty"."""

    index: int
    name: str
    holds: str
    unit: str = ""
    statistic: str = ""  # a logger's word for it, such as "Avg"
    height: float | None = None
    lateral: float | None = None
    quality: int | None = None  # the column of its JMA quality flag
    ignored: bool = False
    homogeneity: int | None = None  # the column of the number that JMA changes when a station does

    @property
    def label(self) -> str:
        return self.name or f"column {self.index + 1}"


@dataclass(frozen=True)
class Layout:
    separator: str
    decimal: str
    preamble: tuple[str, ...]  # every line above the data
    columns: tuple[FileColumn, ...]
    least_width: int  # with blanks between cells, a shorter row has lost one, and no one can say which
    rows: int  # of data, among the lines seen
    format: str = "table"

    def changing(self, columns: dict[int, FileColumn]) -> Layout:
        return replace(self, columns=tuple(columns.get(column.index, column) for column in self.columns))


def cells_of(line: str, separator: str) -> list[str]:
    line = unicodedata.normalize("NFKC", line)
    if separator == BLANKS:
        return [cell.strip('"') for cell in re.findall(r'"[^"]*"|\S+', line)]
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True)) if line else []
    except csv.Error:
        cells = line.split(separator)
    return [cell.strip() for cell in cells]


def holds(cell: str) -> str:
    if _NUMBER.fullmatch(cell) or re.fullmatch(r"\(\d+[.,]\d+\)|\d+[.,]?\d*[-)]", cell):
        return "number"
    if cell.lower() in MISSING_WORDS:
        return "empty"
    return "date" if _DATE.fullmatch(cell) else "clock" if _CLOCK.fullmatch(cell) else "text"


def find_layout(lines: list[str], separator: str | None = None) -> Layout | None:
    """None if these lines hold no rows of numbers."""
    sample = [line for line in lines if re.search(r"\d", line) and not line.lstrip().startswith("#")][-60:]
    if not sample:
        return None
    chosen = separator or _separator(sample)
    rows = [row for row in (cells_of(line, chosen) for line in sample) if _is_numeric(row)]
    if not rows:
        return None
    if holds(rows[-1][0]) != "text":  # then "key: value" lines are the preamble of a short file
        rows = [row for row in rows if holds(row[0]) != "text"]
    width = Counter(map(len, reversed(rows))).most_common(1)[0][0]
    rows = [row for row in rows if len(row) >= width]
    kinds = [_commonest([holds(row[index]) for row in rows]) for index in range(width)]
    start = _first_row(lines, chosen, kinds)
    if start is None:
        return None
    names, units, statistics = _headings(lines[:start], chosen, kinds)
    if separator is None and chosen == "," and width == 2 and len(names) == 1:
        return find_layout(lines, ";")  # one column, with decimal commas
    kinds += ["empty"] * (len(names) - width)
    columns = [
        FileColumn(
            index, name := _at(names, index), kind, _at(units, index) or split_unit(name)[1], _at(statistics, index)
        )
        for index, kind in enumerate(kinds)
    ]
    marks = Counter(
        re.sub(r"[^.,]", "", cell)[-1:] for row in rows for cell in row if _NUMBER.fullmatch(cell) and cell[-1] != "."
    )
    decimal = "," if marks[","] > marks["."] else "."
    least_width = width if chosen == BLANKS else 0
    return Layout(chosen, decimal, tuple(lines[:start]), tuple(columns), least_width, len(lines) - start)


def is_other_header(line: str, layout: Layout, used: set[int]) -> bool:
    """Whether this is a row of names or units that says something else of the `used` columns than the preamble did."""
    kinds = [column.holds for column in layout.columns]
    row, *above = (
        _heading_cells(text.lstrip("#%! "), layout.separator, kinds) for text in (line, *layout.preamble[-6:])
    )
    names = {split_unit(column.name)[0].lower() for column in layout.columns} - {""}
    has_units = any(speed_unit(_at(heading, index)) for heading in above for index in used)
    if any(holds(cell) in ("number", "date", "clock") for cell in row) or not all(_at(row, index) for index in used):
        return False
    is_header = sum(split_unit(cell)[0].lower() in names for cell in row) >= min(2, len(kinds))
    is_header |= has_units and any(speed_unit(_at(row, index)) for index in used)
    return is_header and not any(
        all(_at(row, at).lower() == _at(heading, at).lower() for at in used) for heading in above
    )


def _at(cells: list[str], index: int) -> str:
    return cells[index] if index < len(cells) else ""


def _commonest(kinds: list[str]) -> str:
    return next((kind for kind, _ in Counter(kinds).most_common() if kind != "empty"), "empty")


def _is_numeric(row: list[str]) -> bool:
    kinds = Counter(map(holds, row))
    return 0 < kinds["number"] + kinds["date"] + kinds["clock"] >= kinds["text"] / 3


def _separator(sample: list[str]) -> str:
    sample = sample[len(sample) // 2 :]  # in a short file the first half may be a title
    common = [mark for mark in _SEPARATORS if sum(mark in line.strip(" ") for line in sample) > len(sample) / 2]
    if not common or common[0] not in (",", BLANKS):
        return common[0] if common else ";"

    def share_of_text(mark: str) -> float:
        kinds = [holds(cell) for line in sample for cell in cells_of(line, mark)]
        return kinds.count("text") / len(kinds)

    return min(common, key=share_of_text)


def _first_row(lines: list[str], separator: str, kinds: list[str]) -> int | None:
    """The first line that is filled as the later rows are."""
    numeric = [index for index, kind in enumerate(kinds) if kind in ("number", "date", "clock")]
    for number, line in enumerate(lines):
        row = cells_of(line, separator)
        if not numeric or len(row) < (len(kinds) if separator == BLANKS else min(len(kinds), numeric[0] + 2)):
            continue
        contents = [holds(_at(row, index)) for index in numeric]
        if contents[0] != kinds[numeric[0]] and not (
            contents[0] == "empty" and contents[1:].count("number") >= len(contents) / 2
        ):
            # A row of missing marks is data too, and in a file with no clock it takes up time.
            if set(contents) == {"empty"} and all(_at(row, index).lower() == "nan" for index in numeric):
                return number
            # Numbers below a full row of names are data, even if their time is spoilt.
            above = cells_of(lines[number - 1], separator) if number else []
            if contents[1:].count("number") == len(contents) - 1 > 1 and sum(
                holds(cell) == "text" for cell in above
            ) == len(kinds):
                return number
            continue
        is_title = len(contents) > 1 and not any(row[numeric[0] + 1 :]) and _is_heading(lines[number + 1 :], separator)
        is_sure = contents[0] == "date" and len(row) >= len(kinds)
        if (
            (is_sure or contents.count("text") <= len(contents) / 3)
            and not is_title
            and not line.lstrip().startswith("#")
        ):
            return number
    return None


def _is_heading(lines: list[str], separator: str) -> bool:
    """Whether the next line that holds anything is words."""
    rows = (row for line in lines if any(row := cells_of(line, separator)))
    return not _is_numeric(next(rows, ["0"]))


def _headings(lines: list[str], separator: str, kinds: list[str]) -> tuple[list[str], list[str], list[str]]:
    """Names, units and statistics, from the lines just above the data."""
    units: list[str] = []
    statistics: list[str] = []
    for line in [line for line in lines if re.search(r"[^\W_]", line)][:-6:-1]:
        row = [cell.lstrip("# ") for cell in _heading_cells(line.lstrip("#%! "), separator, kinds)]
        words = [cell for cell in row if cell]
        if not units and sum(map(is_unit, words)) > len(words) / 2 - (words[:1] == ["TS"]) * len(words):
            units = [cell.strip("()[]") for cell in row]
        elif not units and not statistics and row[:1] == [""] and all(map(is_statistic, words)):
            statistics = row
        elif len(row) >= len(kinds) or len(words) >= max(2, len(kinds) - kinds.count("empty") - 1):
            is_prose = separator == BLANKS and not 0 <= len(row) - len(kinds) <= 1
            if not is_prose and (len(words) > 1 or len(kinds) - kinds.count("empty") <= 2):
                return row, units, statistics
        elif separator == "," and len(kinds) == 2 and len(row) == 1 and not line.startswith("#"):
            return row, units, statistics
    return [], units, statistics


def _heading_cells(line: str, separator: str, kinds: list[str]) -> list[str]:
    row = cells_of(line, separator)
    if separator != BLANKS or len(row) == len(kinds):
        return row
    joined = re.findall(r"[^\s(\[]+(?: ?[(\[][^)\]]*[)\]])?|[(\[][^)\]]*[)\]]", line)
    for cells in (re.split(r"\s{2,}|\t", line.strip()), joined):
        if kinds[:2] == ["date", "clock"] and len(cells) == len(kinds) - 1:
            return [cells[0], "", *cells[1:]]
        if len(cells) == len(kinds):
            return cells
    if len(kinds) == 2 and row[:1] and row[0].lower() == "year":
        return [row[0], " ".join(row[1:])]
    return row
