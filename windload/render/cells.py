"""A table's headers and cells as content, the same on paper and in the terminal."""

from __future__ import annotations

import math
from typing import Any

from windload.core.text import Style, Text, as_value, format_number, pretty_unit
from windload.core.units import QuantityKind
from windload.render.document import Table

_NO_VALUE = "–"


def header_units(table: Table, style: Style) -> list[str]:
    return [pretty_unit(style.unit(column.kind)) if column.kind else "" for column in table.columns]


def body_cells(table: Table, style: Style) -> list[tuple[Any, ...]]:
    columns = [
        _numbers(cells, column.kind, style) if column.kind else [_NO_VALUE if cell is None else cell for cell in cells]
        for column, cells in zip(table.columns, zip(*table.rows, strict=True), strict=False)
    ]
    return list(zip(*columns, strict=True))


def _numbers(cells: tuple[Any, ...], kind: QuantityKind, style: Style) -> list[Any]:
    """One count of decimals for the column, so that points line up; but never under three figures."""
    numbers = {
        row: style.scaled(float(as_value(cell, kind)), kind)
        for row, cell in enumerate(cells)
        if cell is not None and not isinstance(cell, str | Text)
    }
    texts = {row: style.number(as_value(cells[row], kind)) for row in numbers}
    sizes = [abs(number) for number in numbers.values() if number and math.isfinite(number)]
    if sizes and not any("×" in text for text in texts.values()):
        wanted = max(len(text.partition(".")[2]) for text in texts.values())
        largest, smallest = (math.floor(math.log10(size)) for size in (max(sizes), min(sizes)))
        decimals = min(wanted, max(min(4 - largest, max(3 - largest, 2 - smallest)), 0))
        for row, number in numbers.items():
            is_faint = 0 < abs(number) < 10.0 ** (2 - decimals) and float(f"{number:.{decimals}f}") != round(number, 12)
            if math.isfinite(number):
                texts[row] = (
                    format_number(number, 3, most=3) if is_faint else f"{number + 0.0:.{decimals}f}".replace("-", "−")
                )
    return [texts.get(row, _NO_VALUE if cell is None else cell) for row, cell in enumerate(cells)]
