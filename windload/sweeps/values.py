"""The values of a sweep as people give them: lists, ranges and the rows of a table."""

from __future__ import annotations

import re
import tomllib
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import BaseModel

from windload.core.errors import InputError, Problem
from windload.core.paths import key_path
from windload.core.units import SiValue, is_quantity
from windload.formats.small_table import read_worded_table, with_decimal_point
from windload.study.keys import require_known, takes_text_only

MOST_CASES = 100_000
LARGEST_TABLE = 50_000_000
_QUANTITY = re.compile(r"([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,2})?)\s*((?:[^\W\d]|[°%]).*)?")
_PIECE = re.compile(r""""(?:[^"\\]|\\.)*"|'[^']*'|.""", re.DOTALL)
_HEADING = re.compile(r"(.+?)\s*(?:\((.+)\)|\[([^\d*].*)\])?")


def values_for(key: str, given: Any) -> list[Any]:
    """Values in the form of a case file, from text such as "20:40:5 m/s" or from any iterable."""
    require_known(key)
    try:
        if isinstance(given, str):
            values = _parsed(key, given)
        elif isinstance(given, Iterable) and not isinstance(given, Mapping | BaseModel) and np.iterable(given):
            values = [as_written(value) for value, _ in zip(given, range(MOST_CASES + 1), strict=False)]
        else:
            values = [as_written(given)]
    except InputError as error:
        raise InputError(str(error), key=key) from None
    if not values:
        raise InputError("give at least one value", key=key)
    return values


def as_written(value: Any) -> Any:
    """A quantity, a model or an array, as a case file would hold it."""
    if isinstance(value, SiValue):
        return value.spelt if value.kind.unit else float(value)
    if isinstance(value, BaseModel):
        return value.model_dump(mode="json", exclude_unset=True, exclude_none=True)
    if is_quantity(value):
        if np.ndim(value.magnitude):
            return [as_written(item) for item in value]
        return f"{float(value.magnitude):.15g} {value.units:D}".removesuffix(" dimensionless")
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Mapping):
        return {str(key): as_written(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [as_written(item) for item in value]
    if isinstance(value, float) and not np.isfinite(value):
        return str(value)  # which the case then refuses
    return value if value is None or isinstance(value, str | int | float) else str(value)


def _parsed(key: str, text: str) -> list[Any]:
    if takes_text_only(key_path(key)):
        return [_value(item) if item[0] in "\"'" else item for item in _items(text)]
    items = _items(unicodedata.normalize("NFKC", re.sub("([²³])", r"^\1", text)).replace("−", "-"))
    # "20, 25, 30 m/s" names its unit once.
    units = {match[2] for item in items for end in item.split(":") if (match := _QUANTITY.fullmatch(end.strip()))}
    shared = next(iter(units - {None})) if len(units - {None}) == 1 else ""
    values: list[Any] = []
    for item in items:
        ends = [_QUANTITY.fullmatch(end.strip()) for end in item.split(":")]
        if len(ends) > 1 and all(ends):
            values += _range(item, [end for end in ends if end], shared)
        else:
            values.append(f"{item} {shared}" if shared and ends[0] and not ends[0][2] else _value(item))
        if len(values) > MOST_CASES:
            break
    return values


def _items(text: str) -> list[str]:
    """Split at the commas that stand outside quotes and brackets."""
    items = [""]
    depth = 0
    for piece in _PIECE.findall(text):
        depth += (piece in ("[", "{")) - (piece in ("]", "}"))
        if piece == "," and depth == 0:
            items.append("")
        else:
            items[-1] += piece
    if not all(map(str.strip, items)):
        raise InputError('a value is missing; expected a list such as "20, 25, 30 m/s" or a range, "20:40:5 m/s"')
    return [item.strip() for item in items]


def _range(text: str, ends: list[re.Match[str]], shared: str) -> Iterator[Any]:
    units = {end[2] for end in ends if end[2]}
    unit = next(iter(units), shared)
    if len(units) > 1 or len(ends) > 3 or (len(ends) == 2 and (unit or not all(end[1].isdigit() for end in ends))):
        raise InputError(f'found "{text}"; a range is START:STOP:STEP in one unit, such as "20:40:5 m/s"')
    start, stop, step = (*(Decimal(end[1]) for end in ends), Decimal(1))[:3]
    steps = (stop - start) / step if step else Decimal(-1)
    if steps < 0 or steps != steps.to_integral():
        # To stop short in silence could leave out the very case that governs.
        raise InputError(f"steps of {step} from {start} do not land on {stop}; change one, or add it after a comma")
    if steps >= MOST_CASES:
        raise InputError(f'the range "{text}" has more than the limit of {MOST_CASES} values')
    for index in range(int(steps) + 1):
        number = f"{(start + index * step).normalize():f}"
        yield f"{number} {unit}" if unit else _value(number)


def _value(text: str) -> Any:
    """A number, a truth value, a list or a table as in TOML. Anything else is text, with no need for quotes."""
    if (match := _QUANTITY.fullmatch(text)) and not match[2]:
        return int(text) if re.fullmatch(r"[+-]?[0-9]{1,18}", text) else float(text)
    if text.lower() in ("true", "false"):
        return text.lower() == "true"
    if text[0] not in "[{\"'":
        return text
    try:
        return as_written(tomllib.loads(f"value = {text}")["value"])
    except (ValueError, RecursionError):
        example = '{ model = "power", exponent = 0.14 } or ["0 deg", "90 deg"]'
        raise InputError(f"found {text[:60]}; write a table or a list as in TOML, such as {example}") from None


def read_rows(path: Path) -> list[dict[str, Any]]:
    """A table whose headings are keys, each perhaps with a unit in brackets. An empty cell changes nothing."""
    lines = read_worded_table(path, LARGEST_TABLE)
    if len(lines) < 2:
        raise InputError("expected a heading of keys, such as wind.speed, and a row for each case", file=str(path))
    first, headings = lines[0]
    problems = []
    rows = []
    columns: dict[str, str] = {}
    for heading in headings:
        match = _HEADING.fullmatch(unicodedata.normalize("NFKC", re.sub("([²³])", r"^\1", heading)))
        key, unit = (match[1].lower(), match[2] or match[3] or "") if match else ("", "")
        try:
            require_known(key)
            if key in columns:
                raise InputError("this column is given twice", key=key)
        except InputError as error:
            problems += [replace(problem, file=str(path), line=first) for problem in error.problems]
        columns[key] = "" if unit == "-" else unit
    if problems:
        raise InputError(problems)
    is_text = {key: takes_text_only(key_path(key)) for key in columns}
    for number, cells in lines[1:]:
        try:
            if len(cells) > len(columns):
                raise InputError(f"found {len(cells)} cells, but the table has {len(columns)} columns")
            filled = ((key, cell) for key, cell in zip(columns, cells, strict=False) if cell)
            rows.append({key: cell if is_text[key] else _cell(cell, columns[key]) for key, cell in filled})
        except InputError as error:
            problems.append(Problem(str(error), file=str(path), line=number))
    if problems:
        raise InputError(problems[:10])
    return rows


def _cell(cell: str, unit: str) -> Any:
    cell = with_decimal_point(cell)  # the case refuses a comma that is left, with the cure
    match = _QUANTITY.fullmatch(plain := unicodedata.normalize("NFKC", cell).replace("−", "-"))
    if match and not match[2]:
        return f"{plain} {unit}" if unit else _value(plain)
    return _value(cell)
