"""The small tables within a mast's: its foundation, modes found elsewhere, vortex shedding and limits."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Annotated, Self

from pydantic import Field, model_validator

from windload.core.errors import InputError
from windload.core.model import DampingRatio, InputTable, Label, QuantityConstraint, default
from windload.core.notices import collecting
from windload.core.units import (
    ACCELERATION,
    ANGLE,
    FREQUENCY,
    LENGTH,
    LINE_LOAD,
    NUMBER,
    ROTATIONAL_STIFFNESS,
    STRESS,
    SiValue,
)
from windload.formats.datafile import DataFile
from windload.formats.mode_table import read_mode
from windload.structures.mast.sections import MOST_ROWS, Heights, require_one


class Foundation(InputTable):
    """Springs at the base. One that is not given is rigid."""

    rotational_stiffness: Annotated[SiValue, QuantityConstraint(ROTATIONAL_STIFFNESS, least=1, most=1e18)] | None = None
    lateral_stiffness: Annotated[SiValue, QuantityConstraint(LINE_LOAD, least=1, most=1e16)] | None = None

    @model_validator(mode="after")
    def _has_a_spring(self) -> Self:
        if self.rotational_stiffness is None and self.lateral_stiffness is None:
            raise InputError("give rotational_stiffness or lateral_stiffness, or leave the table out for a fixed base")
        return self


class MastMode(InputTable):
    """A mode found elsewhere: `ordinates` at `heights`, a `column` of a `file`, or the shape (z/h)^`exponent`."""

    frequency: Annotated[SiValue, QuantityConstraint(FREQUENCY, least=0.01, most=1000)]
    heights: Heights | None = None
    ordinates: (
        Annotated[
            tuple[Annotated[SiValue, QuantityConstraint(NUMBER, least=-1e9, most=1e9)], ...],
            Field(max_length=MOST_ROWS),
        ]
        | None
    ) = None
    exponent: Annotated[SiValue, QuantityConstraint(NUMBER, least=1, most=5)] | None = None
    file: DataFile | None = None
    column: Label | None = None
    damping_ratio: DampingRatio | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.file is not None:
            require_one(self, "file", "ordinates" if self.exponent is None else "exponent")
        elif self.column is not None:
            raise InputError("missing: column has no effect without the file that holds it", key="file")
        else:
            require_one(self, "ordinates", "exponent")
        if len(self.heights or ()) != len(self.ordinates or ()):
            raise InputError("give one height for each of the ordinates, and none without them", key="heights")
        if self.exponent is None and not 1e-30 < max(map(abs, self.points[1]), default=0) < 1e30:
            raise InputError("a mode must move: the ordinates are all zero, or out of range", key=self.shape_key)
        return self

    @property
    def shape_key(self) -> str:
        return "ordinates" if self.file is None else "file"

    @cached_property
    def points(self) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """Heights and ordinates; none for an exponent."""
        if self.file is None:
            return self.heights or (), self.ordinates or ()
        with collecting():  # a guessed encoding can spoil only a name, and that is an error
            heights, ordinates = read_mode(self.file, self.column)
        return tuple(heights.tolist()), tuple(ordinates.tolist())


class VortexOptions(InputTable):
    """`approach` chooses the amplitude that is checked; by default it is the larger."""

    strouhal: Annotated[SiValue, QuantityConstraint(NUMBER, least=0.05, most=0.5)] = default(0.18)
    life_years: Annotated[SiValue, QuantityConstraint(NUMBER, above=0, most=1000)] = default(50)
    approach: Annotated[int, Field(strict=True, ge=1, le=2)] | None = None


class MastLimits(InputTable):
    """The most that is allowed at the tip, and for stress anywhere."""

    deflection: Annotated[SiValue, QuantityConstraint(LENGTH, above=0, most=1000)] | None = None
    rotation: Annotated[SiValue, QuantityConstraint(ANGLE, above=0, most=math.pi / 2)] | None = None
    acceleration: Annotated[SiValue, QuantityConstraint(ACCELERATION, above=0, most=1e4)] | None = None
    stress: Annotated[SiValue, QuantityConstraint(STRESS, least=1e4, most=1e10)] | None = None
