"""A short table of numbers, read strictly: unlike a wind record, it may lose no row and no cell."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windload.core.errors import InputError, Problem
from windload.core.units import Array
from windload.formats.layout import FileColumn, Layout, cells_of, find_layout
from windload.formats.source import ByteSource, Upload

_LARGEST = 1_000_000
_REMARK = re.compile(r'[\s,;|"]*(#|```|$)')


@dataclass(frozen=True)
class SmallTable:
    """`rows` are each line's number and cells."""

    name: str
    layout: Layout
    rows: list[tuple[int, list[str]]]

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
        cell, decimal = "".join(cells[index : index + 1]).replace("−", "-").lower(), self.layout.decimal
        grouping = "[,' ]" if decimal == "." else "[.' ]"
        if re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}({grouping}\d{{3}})+([{decimal}]\d*)?", cell):
            cell = re.sub(grouping, "", cell)
        try:
            return float(cell.replace(",", ".").replace("d", "e"))
        except ValueError:
            return math.nan


def read_small_table(file: Upload) -> SmallTable:
    content = b""
    for chunk in ByteSource(file).chunks():
        content += chunk
        if len(content) > _LARGEST:
            raise InputError("the table is larger than the limit of 1 MB", file=file.name)
    lines = [line.rstrip("\r") for line in content.decode(errors="replace").split("\n")]
    layout = None if b"\0" in content else find_layout(lines)
    if layout is None:
        raise InputError("no rows of numbers were found; expected a table with named columns", file=file.name)
    numbered = list(enumerate(lines, start=1))[len(layout.preamble) :]
    rows = [(number, cells_of(line, layout.separator)) for number, line in numbered if not _REMARK.match(line)]
    return SmallTable(file.name, layout, rows)
