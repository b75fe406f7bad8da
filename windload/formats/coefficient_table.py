"""A table of a ship's wind coefficients against angle."""

from __future__ import annotations

import re

import numpy as np

from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.text import Text, few
from windload.core.units import Array
from windload.formats.headings import split_unit
from windload.formats.small_table import read_small_table
from windload.formats.source import Upload

_COLUMNS = ("angle", "cx", "cy", "cn", "ck")
_LARGEST_COEFFICIENT = 20


def read_coefficients(file: Upload) -> dict[str, Array]:
    """The columns angle (in degrees, from 0 up to 360), cx, cy, cn and, if it is there, ck; in order of angle."""
    table = read_small_table(file)
    keys = [re.sub(r"[\s_]", "", split_unit(column.name)[0].lower()) for column in table.columns]
    used = {key: table.columns[keys.index(key)] for key in _COLUMNS if keys.count(key) == 1}
    if list(used) != list(_COLUMNS[: 4 + ("ck" in keys)]) or used["angle"].unit.lower().startswith("rad"):
        raise table.refusal("angle (in degrees), cx, cy, cn and perhaps ck")
    if others := [column.name for column in table.columns if column not in used.values()]:
        text = Text("These columns of {file} are not used: {names}.", file=file.name, names=few(others))
        notify("unused-columns", text)
    numbers = table.numbers(list(used.values()))
    if -180 <= numbers[0, 0] < 0 < numbers[0, -1] <= 180:  # port is negative, and the stern may be at both ends
        numbers = numbers[:, np.unique(numbers[0] % 360, return_index=True)[1]]
        numbers[0] %= 360
    if numbers[0, 0] < 0 or numbers[0, -1] > 360 or np.abs(numbers[1:]).max() > _LARGEST_COEFFICIENT:
        limits = f"angles run from 0 to 360, or -180 to 180, and a coefficient is at most {_LARGEST_COEFFICIENT}"
        raise InputError(f"{limits} in size", file=file.name)
    return dict(zip(used, numbers, strict=True))
