"""A short table, read strictly: unlike a wind record, it may lose no row and no cell."""

from __future__ import annotations

import csv
import io
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windload.core.errors import InputError, Problem
from windload.core.units import Array
from windload.formats.layout import FileColumn, Layout, cells_of, find_layout
from windload.formats.source import ByteSource, Readable, Upload

_LARGEST = 1_000_000
_REMARK = re.compile(r'[\s,;|"]*(#|```|$)')
_OPENING_REMARKS = re.compile(r'\A(?:[ \t]*"?(?:#|sep=).*\n|\s*\n)+')


class TableRow(NamedTuple):
    line: int
    cells: list[str]


@dataclass(frozen=True)
class SmallTable:
    """A table of numbers."""

    name: str
    layout: Layout
    rows: list[TableRow]

    @property
    def columns(self) -> list[FileColumn]:
        return [column for column in self.layout.columns if column.name]

    def refusal(self, expected: str) -> InputError:
        names = ", ".join(column.name for column in self.columns)[:120]
        found = f"found the columns {names}" if names else "found no row of column names"
        return InputError(f"{found}; expected {expected}", file=self.name)

    def numbers(self, columns: Sequence[FileColumn]) -> Array:
        """[column, row], in order of the first column, in which no number may come twice."""
        table = np.array([[self._number(cells, column.index) for column in columns] for _, cells in self.rows])
        message = f"expected one number in each of {', '.join(column.name for column in columns)}"
        problems = [
            Problem(message, file=self.name, line=line)
            for (line, cells), row in zip(self.rows, table, strict=True)
            if not np.isfinite(row).all()
            or any(cells[self.columns[-1].index + 1 :])
            or len(cells) < self.layout.least_width
        ]
        if problems:
            raise InputError(problems[:10])
        table = table[table[:, 0].argsort()].T
        if (repeated := table[0, 1:][np.diff(table[0]) == 0]).size:
            raise InputError(f"{columns[0].name}: {repeated[0]:g} is given twice", file=self.name)
        return table

    def _number(self, cells: list[str], index: int) -> float:
        cell = "".join(cells[index : index + 1]).replace("−", "-").lower()
        decimal = self.layout.decimal
        grouping = "[,' ]" if decimal == "." else "[.' ]"
        if re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}({grouping}\d{{3}})+([{decimal}]\d*)?", cell):
            cell = re.sub(grouping, "", cell)
        try:
            return float(cell.replace(",", ".").replace("d", "e"))
        except ValueError:
            return math.nan


def read_small_table(file: Upload) -> SmallTable:
    text = _whole_text(file, _LARGEST)
    lines = [line.rstrip("\r") for line in text.split("\n")]
    layout = None if "\0" in text else find_layout(lines)
    if layout is None:
        raise InputError("no rows of numbers were found; expected a table with named columns", file=file.name)
    numbered = list(enumerate(lines, start=1))[len(layout.preamble) :]
    rows = [TableRow(number, cells_of(line, layout.separator)) for number, line in numbered if not _REMARK.match(line)]
    return SmallTable(file.name, layout, rows)


def read_worded_table(file: Readable, largest: int) -> list[TableRow]:
    """Each row that holds anything, as typed. With no numbers to go by, the heading shows the separator."""
    text = _whole_text(file, largest).rstrip("\x1a\n")
    text = _OPENING_REMARKS.sub(lambda remarks: "\n" * remarks[0].count("\n"), text)
    heading = text.lstrip().partition("\n")[0]
    # With one column there is no separator, and a comma can only belong to a value.
    separator = max(",;\t|", key=heading.count) if re.search(r"[,;\t|]", heading) else "\t"
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=False)
    rows = []
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append(TableRow(reader.line_num, cells))
    except csv.Error as error:
        raise InputError(f"this cannot be read as a table: {error}", file=str(file), line=reader.line_num) from None
    return rows


def with_decimal_point(cell: str) -> str:
    """For a table whose decimal mark is not known: a lone comma is one, unless it might as well group thousands."""
    is_decimal = re.match(r"[+-]?(0,[0-9]+|[0-9]+,([0-9]{1,2}|[0-9]{4,}))(?![0-9,.])", cell)
    return cell.replace(",", ".", 1) if is_decimal else cell


def _whole_text(file: Readable, largest: int) -> str:
    """Encodings and workbooks are as for any data file."""
    source = ByteSource(file)
    content = bytearray()
    for chunk in source.chunks():
        content += chunk
        if len(content) > largest:
            raise InputError(f"the table is larger than the limit of {largest / 1e6:g} MB", file=source.name)
    return content.decode(errors="replace")
