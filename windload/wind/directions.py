"""Wind directions: where the wind comes from, clockwise from north."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Annotated, Any

import numpy as np
from pydantic import AfterValidator, Discriminator, Field, Tag

from windload.core.errors import InputError
from windload.core.model import Angle, InputTable, OneOrMore, QuantityConstraint, default
from windload.core.units import ANGLE, Array, SiValue

MOST_DIRECTIONS = 360


class DirectionSweep(InputTable):
    """Every `step` clockwise from `start` to `stop`, both included; through north if need be. By default all round."""

    step: Annotated[SiValue, QuantityConstraint(ANGLE, least=math.tau / MOST_DIRECTIONS - 1e-12, most=math.pi)]
    start: Angle = default("0 rad", ANGLE)
    stop: Angle | None = None

    @property
    def angles(self) -> Array:
        span = math.tau if self.stop is None else self.stop - self.start
        span = min(span if span >= 0 else span % math.tau, math.tau)
        offsets = np.append(np.arange(0, span - 1e-9, self.step), span)
        return compass(self.start + offsets[offsets < math.tau - 1e-9])


def compass(angle: Any) -> Array:
    """An angle brought into 0 to 2 pi, with 360 degrees as 0 in spite of rounding."""
    turned = np.mod(angle, math.tau)
    return np.where(turned > math.tau - 1e-9, 0.0, turned)


def downwind(direction: Any, heading: float = 0.0) -> tuple[Array, Array]:
    """The unit vector along which the wind blows, in body axes: x toward `heading`, y to port."""
    relative = np.asarray(direction) - heading
    # Exact zeros at the quarters, where sin and cos leave 1e-16.
    x, y = (np.where(np.abs(part) < 1e-14, 0.0, part) for part in (-np.cos(relative), np.sin(relative)))
    return x, y


def resultant_veer(veer: Array, forces: Array) -> float:
    """How far the sum of these forces is turned, when each acts along its own turned wind."""
    return math.atan2(forces @ np.sin(veer), forces @ np.cos(veer))


def _distinct(directions: tuple[SiValue, ...]) -> tuple[SiValue, ...]:
    seen: dict[float, SiValue] = {}
    for direction in directions:
        key = round(float(compass(direction)), 9)
        if key in seen:
            raise InputError(f'"{direction}" is the same direction as "{seen[key]}"; give it once')
        seen[key] = direction
    return directions


def _form(given: Any) -> str:
    return "sweep" if isinstance(given, Mapping | DirectionSweep) else "list"


DirectionList = Annotated[
    tuple[Angle, ...], Field(min_length=1, max_length=MOST_DIRECTIONS), OneOrMore, AfterValidator(_distinct)
]
Directions = Annotated[
    Annotated[DirectionList, Tag("list")] | Annotated[DirectionSweep, Tag("sweep")], Discriminator(_form)
]
