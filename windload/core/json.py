"""Results as JSON: a quantity is {"value", "unit"} in unprefixed SI with angles in degrees, a pure number is bare."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any

import numpy as np

from windload.core.notices import Notice
from windload.core.text import Text
from windload.core.units import SiValue, is_quantity, kind_of

HIDDEN = {"json": False}
"""The metadata of a dataclass field that is left out of JSON."""
INLINE = {"inline": True}
"""The metadata of a field that is a mapping, whose items JSON lists as if they were fields."""
_ENCODER = json.JSONEncoder(allow_nan=False)
_DEEPEST_INDENT = 3


def plain(result: Any) -> Any:
    """Dataclasses, quantities and arrays as JSON's own types. A field that is None is left out."""
    if isinstance(result, SiValue):
        return plain(result.quantity if result.kind.unit else float(result))
    if isinstance(result, float):
        # Twelve figures hide the last-bit differences between machines, and make 30 degrees 30.
        return float(f"{result + 0.0:.12g}") if math.isfinite(result) else None
    if is_quantity(result):
        unit = kind_of(result).unit
        magnitude = plain(result.magnitude)
        return {"value": magnitude, "unit": unit} if unit else magnitude
    if result is None or isinstance(result, str | int):
        return result
    if isinstance(result, np.ndarray) and result.ndim == 1 and result.dtype == float and np.isfinite(result).all():
        return [float(f"{number:.12g}") for number in (result + 0.0).tolist()]
    if isinstance(result, np.ndarray | np.generic):
        return plain(result.tolist())
    if isinstance(result, list | tuple):
        return [plain(item) for item in result]
    if isinstance(result, Mapping):
        return {key: plain(item) for key, item in result.items()}
    if isinstance(result, Notice):
        return {"code": result.code, "message": result.message}
    if isinstance(result, Text):
        return str(result)
    if is_dataclass(result):
        return plain(shown_fields(result))
    raise TypeError(f"cannot write {type(result).__name__} as JSON")


def shown_fields(result: Any) -> dict[str, Any]:
    """The fields of a dataclass that JSON lists."""
    shown: dict[str, Any] = {}
    for name, is_inline in _json_fields(type(result)):  # type: ignore[arg-type]
        item = getattr(result, name)
        if is_inline:
            shown |= item
        elif item is not None:
            shown[name] = item
    return shown


@cache
def _json_fields(kind: type) -> list[tuple[str, bool]]:
    return [(field.name, field.metadata == INLINE) for field in fields(kind) if field.metadata != HIDDEN]


def json_text(tables: dict[str, Any]) -> str:
    """The text of what `plain` gave. ASCII only, so that it survives any terminal's or pipe's encoding."""
    return _laid_out(tables, "\n") + "\n"


def _laid_out(item: Any, margin: str) -> str:
    """A line for each quantity and each list of numbers. The standard `indent` is also several times slower."""
    inner = margin + " "
    members = item.values() if isinstance(item, dict) else item if isinstance(item, list) else ()
    if len(margin) > _DEEPEST_INDENT or not any(isinstance(member, dict) for member in members):
        return _ENCODER.encode(item)
    lines = [_laid_out(member, inner) for member in members]
    if isinstance(item, list):
        return f"[{inner}{(',' + inner).join(lines)}{margin}]"
    lines = [f"{_ENCODER.encode(str(key))}: {line}" for key, line in zip(item, lines, strict=True)]
    return f"{{{inner}{(',' + inner).join(lines)}{margin}}}"
