"""The `[field]` table of a case."""

from __future__ import annotations

import math
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from windload.core.errors import InputError, Problem
from windload.core.model import (
    InputTable,
    Length,
    OneOrMore,
    Position,
    PositiveHeight,
    QuantityConstraint,
    default,
)
from windload.core.units import LENGTH, TIME, Array, SiValue
from windload.windfields.stations import Stations
from windload.windfields.synthesis import TimeAxis

MOST_POINTS = 2000
_FEWEST_STEPS = 4

_FromNumpy = BeforeValidator(lambda given: int(given) if isinstance(given, np.integer) else given)
Seed = Annotated[int, Field(strict=True, ge=0, le=2**63 - 1), _FromNumpy]
TimeStep = Annotated[SiValue, QuantityConstraint(TIME, least=1e-4, most=60)]


class FieldPoint(InputTable):
    """`x` is downwind, `y` to the left of one who faces downwind, and `z` up."""

    x: Position = default("0 m", LENGTH)
    y: Position = default("0 m", LENGTH)
    z: PositiveHeight


class FieldLayout(InputTable):
    """Where and for how long a wind is simulated: on a grid across the wind, centred on y = 0, or at `points`."""

    width: Length | None = None
    bottom: PositiveHeight | None = None
    top: PositiveHeight | None = None
    columns: Annotated[int, Field(strict=True, ge=1, le=2048)] | None = None
    rows: Annotated[int, Field(strict=True, ge=1, le=MOST_POINTS)] | None = None
    points: Annotated[tuple[FieldPoint, ...], Field(max_length=MOST_POINTS)] = ()
    duration: Annotated[SiValue, QuantityConstraint(TIME, least=1, most=864_000)]
    time_step: TimeStep
    components: Annotated[tuple[Literal["u", "v", "w"], ...], Field(min_length=1), OneOrMore] = ("u", "v", "w")
    rescale: Annotated[bool, Field(strict=True)] = False
    seed: Seed = 1

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        problems = self._grid_problems()
        if "u" not in self.components or len(set(self.components)) < len(self.components):
            problems.append(Problem('give "u", and "v" or "w" if they are wanted, once each', "components"))
        if self.duration / self.time_step < _FEWEST_STEPS - 1e-9:
            problems.append(Problem(f"the duration must hold at least {_FEWEST_STEPS} time steps", "time_step"))
        if problems:
            raise InputError(problems)
        return self

    def _grid_problems(self) -> list[Problem]:
        given = [key for key in ("width", "bottom", "top", "columns", "rows") if getattr(self, key) is not None]
        if self.points:
            return [Problem("it has no effect, since points are given; remove it", key) for key in given]
        unused = {"width": "column"} if self.columns == 1 else {}
        unused |= {"top": "row, at the bottom"} if self.rows == 1 else {}
        problems = [
            Problem(f"it has no effect with one {unused[key]}; remove it", key)
            if key in unused
            else Problem("missing: a grid needs width, bottom, top, columns and rows; or else give points", key)
            for key in ("width", "bottom", "top", "columns", "rows")
            if (key in given) == (key in unused)
        ]
        if not problems and self.top is not None and self.bottom is not None and self.top <= self.bottom:
            problems.append(Problem(f'found "{self.top}"; it must be above the bottom, "{self.bottom}"', "top"))
        return problems

    @property
    def clock(self) -> TimeAxis:
        """The duration is rounded up to whole steps."""
        return TimeAxis(math.ceil(self.duration / self.time_step - 1e-6), float(self.time_step))

    @property
    def positions(self) -> Array:
        """x, y and z [3, point]. A grid's points go along each row from the least y, lowest row first."""
        if self.points:
            return np.array([(point.x, point.y, point.z) for point in self.points], dtype=float).T
        return self.stations.positions

    @property
    def stations(self) -> Stations:
        """Each place once, in the order given."""
        if self.points:
            return Stations(*np.array(list(dict.fromkeys(map(tuple, self.positions.T)))).T.copy())
        assert self.columns and self.rows and self.bottom
        y = np.linspace(-0.5, 0.5, self.columns) * (self.width or 0.0)
        return Stations.grid(y, np.linspace(float(self.bottom), float(self.top or self.bottom), self.rows))

    @property
    def highest(self) -> float:
        return float(self.stations.z.max())
