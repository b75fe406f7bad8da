"""A table of a mast's mode shapes against height, as a frame program exports it."""

from __future__ import annotations

import re

from windload.core.errors import InputError
from windload.core.units import Array
from windload.core.validation import one_of
from windload.formats.layout import FileColumn
from windload.formats.small_table import read_small_table
from windload.formats.source import Upload

_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
_HEIGHT = re.compile(rf"(?:height|z|elevation|level|高さ)[\W_]*({'|'.join(_METRES)})?\W*", re.IGNORECASE)


def read_mode(file: Upload, name: str | None) -> tuple[Array, Array]:
    """Heights in metres, rising, and the ordinates in the column `name`, or in the only other one."""
    table = read_small_table(file)
    height_columns = [(column, match) for column in table.columns if (match := _HEIGHT.fullmatch(column.name))]
    unit = (height_columns[0][1][1] or height_columns[0][0].unit).lower() if len(height_columns) == 1 else ""
    if unit not in _METRES or len(table.columns) < 2:
        raise table.refusal('one of heights with its unit, such as "height (m)" or "z_ft", and one for each mode')
    height = height_columns[0][0]
    shape = _named([column for column in table.columns if column != height], name, file.name)
    heights, ordinates = table.numbers([height, shape])
    if len(heights) < 2:
        raise InputError("a mode needs a row at the base and one at the top, at least", file=file.name)
    return heights * _METRES[unit], ordinates


def _named(columns: list[FileColumn], name: str | None, file: str) -> FileColumn:
    names = [column.name for column in columns]
    if name is None and len(columns) > 1:
        raise InputError(f"missing: {file} has several columns; give one of {', '.join(names)[:200]}", key="column")
    matches = [column for column in columns if name is None or column.name.casefold() == name.casefold()]
    if len(matches) != 1:
        cure = f'{file} has more than one column named "{name}"' if matches else one_of(name or "", names)
        raise InputError(cure, key="column")
    return matches[0]
