"""A number of page one, with the step that works it out or the table that lists it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from numbers import Integral, Real
from typing import Any, TypeAlias

from windload.core.steps import Step
from windload.core.text import Traced, as_value
from windload.core.units import QuantityKind, SiValue, is_quantity
from windload.render.document import Table

Citable: TypeAlias = Step | Table | None
_SAME = 1e-6


def cite(number: Any, *origins: Citable, kind: QuantityKind | None = None) -> Traced | None:
    """The number, pointing to the first of `origins` that gives it, and shown as `kind`.

    A worked step is for one direction or member, so a table that lists them all usually follows it. An origin that
    gives another number is never pointed to. Each must be the very object that a section of the report holds.
    """
    if number is None:
        return None
    value = as_value(number, kind)
    origin = next((origin for origin in origins if value and _gives(origin, value)), None)
    return Traced(value, origin)


def _gives(origin: Citable, value: SiValue) -> bool:
    return any(
        given.kind.core == value.kind.core and math.isclose(given, value, rel_tol=_SAME) for given in _numbers(origin)
    )


def _numbers(origin: Citable) -> Iterator[SiValue]:
    if isinstance(origin, Step):
        yield as_value(origin.result)
    elif origin is not None:
        for row in origin.rows:
            for cell, column in zip(row, origin.columns, strict=True):
                if is_quantity(cell) or (isinstance(cell, Real) and not isinstance(cell, Integral)):
                    yield as_value(cell, column.kind)
