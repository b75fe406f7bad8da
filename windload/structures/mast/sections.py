"""The lengths that a mast is made of, and what is fixed to them. Methods take and give plain SI arrays."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, Field, ValidationInfo, field_validator, model_validator

from windload.aero.force_coefficients import Plan
from windload.core.errors import InputError, Problem
from windload.core.model import Area, Drag, Height, InputTable, Label, PositiveHeight, QuantityConstraint, default
from windload.core.units import (
    AREA,
    BENDING_STIFFNESS,
    FORCE,
    LENGTH,
    LINE_MASS,
    MASS,
    NUMBER,
    SECTION_MODULUS,
    SMALL_LENGTH,
    Array,
    SiValue,
)

MOST_ROWS = 200
SAME_HEIGHT = 1e-3  # heights typed in different units may differ by this


def _ascending(heights: tuple[SiValue, ...]) -> tuple[SiValue, ...]:
    for lower, upper in pairwise(heights):
        if upper < lower + 2 * SAME_HEIGHT:
            raise InputError(f'"{upper}" follows "{lower}"; each height must be above the one before')
    return heights


Width = Annotated[SiValue, QuantityConstraint(LENGTH, least=0.005, most=200)]
Wall = Annotated[SiValue, QuantityConstraint(SMALL_LENGTH, least=1e-4, most=10)]
LineMass = Annotated[SiValue, QuantityConstraint(LINE_MASS, least=0, most=1e7)]
_ROW_COUNT = Field(min_length=2, max_length=MOST_ROWS)
Heights = Annotated[tuple[Height, ...], _ROW_COUNT, AfterValidator(_ascending)]
_NO_LINE_MASS = default("0 kg/m", LINE_MASS)


def require_one(table: InputTable, first: str, second: str) -> None:
    given = [key for key in (first, second) if getattr(table, key) is not None]
    if not given:
        raise InputError(f"missing: give {first} or {second}", key=first)
    if len(given) == 2:
        raise InputError(f"it has no effect, since {first} is given too; remove one", key=second)


@dataclass(frozen=True)
class Properties:
    """A section at some heights. `solid_width` is the area that it shows the wind, per length; NaN is unknown."""

    width: Array
    solid_width: Array
    mass: Array
    stiffness: Array
    area: Array
    modulus: Array


class _Span(InputTable):
    name: Label | None = None
    shape: str
    bottom: Height
    top: PositiveHeight

    @field_validator("top")
    @classmethod
    def _is_above_bottom(cls, top: SiValue, info: ValidationInfo) -> SiValue:
        if "bottom" in info.data and top < info.data["bottom"] + 2 * SAME_HEIGHT:
            raise ValueError(f'it must be above bottom, which is "{info.data["bottom"]}"')
        return top

    @property
    def levels(self) -> tuple[float, ...]:
        return self.bottom, self.top

    def _tapering(self, z: Any, below: float, above: float | None) -> Array:
        return np.interp(z, self.levels, [below, above or below])


class TubeSection(_Span):
    """A circular tube, which may taper. Give its `drag`, or its `roughness` to have that found."""

    shape: Literal["tube"] = "tube"
    diameter: Width
    top_diameter: Width | None = None
    thickness: Wall
    top_thickness: Wall | None = None
    drag: Drag | None = None
    roughness: Annotated[SiValue, QuantityConstraint(SMALL_LENGTH, least=0, most=0.1)] | None = None
    added_mass: LineMass = _NO_LINE_MASS

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        require_one(self, "drag", "roughness")
        top = (self.top_thickness or self.thickness, self.top_diameter or self.diameter)
        for wall, diameter in ((self.thickness, self.diameter), top):
            if wall > diameter / 2 * (1 + 1e-9):
                key = "thickness" if wall is self.thickness else "top_thickness"
                raise InputError(f'found "{wall}"; it must be at most half the diameter, "{diameter}"', key=key)
        return self

    def properties(self, z: Any, elastic_modulus: float, density: float) -> Properties:
        outer = self._tapering(z, self.diameter, self.top_diameter)
        inner = outer - 2 * self._tapering(z, self.thickness, self.top_thickness)
        area = math.pi / 4 * (outer**2 - inner**2)
        inertia = math.pi / 64 * (outer**4 - inner**4)
        mass = density * area + self.added_mass
        return Properties(
            width=outer,
            solid_width=outer,
            mass=mass,
            stiffness=elastic_modulus * inertia,
            area=area,
            modulus=2 * inertia / outer,
        )


class LatticeSection(_Span):
    """Lattice panels. `width` is that of a face between the legs' centres; `solidity` is the solid share of a face."""

    shape: Literal["lattice"] = "lattice"
    plan: Plan
    width: Width
    top_width: Width | None = None
    solidity: Annotated[SiValue, QuantityConstraint(NUMBER, least=0.01, most=1)]
    members: Literal["flat", "round"] | None = None
    drag: Drag | None = None
    leg_area: Annotated[SiValue, QuantityConstraint(AREA, least=1e-6, most=20)] | None = None
    leg_diameter: Width | None = None
    leg_thickness: Wall | None = None
    bracing_mass: LineMass
    shear_stiffness: Annotated[SiValue, QuantityConstraint(FORCE, least=1e3, most=1e14)] | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        require_one(self, "members", "drag")
        require_one(self, "leg_area", "leg_diameter")
        if (self.leg_diameter is None) != (self.leg_thickness is None):
            message = "leg_diameter and leg_thickness go together; a solid bar is half its diameter thick"
            raise InputError(message, key="leg_thickness")
        if self.leg_diameter and self.leg_thickness and self.leg_thickness > self.leg_diameter / 2 * (1 + 1e-9):
            raise InputError(f'found "{self.leg_thickness}"; it must be at most half leg_diameter', key="leg_thickness")
        if self.legs * self.one_leg > min(self.width, self.top_width or self.width) ** 2:
            key = "leg_area" if self.leg_area else "leg_diameter"
            raise InputError(f'found "{getattr(self, key)}"; such legs do not fit in the width', key=key)
        return self

    @property
    def legs(self) -> int:
        return 4 if self.plan == "square" else 3

    @property
    def one_leg(self) -> float:
        if self.leg_diameter and self.leg_thickness:
            return math.pi * self.leg_thickness * (self.leg_diameter - self.leg_thickness)
        return float(self.leg_area or 0)

    def properties(self, z: Any, elastic_modulus: float, density: float) -> Properties:
        width = self._tapering(z, self.width, self.top_width)
        area = np.full_like(width, self.legs * self.one_leg)
        inertia = self.one_leg * width**2 * (1 if self.plan == "square" else 0.5)
        corner = width / math.sqrt(2 if self.plan == "square" else 3)
        mass = density * area + self.bracing_mass
        return Properties(
            width=width,
            solid_width=self.solidity * width,
            mass=mass,
            stiffness=elastic_modulus * inertia,
            area=area,
            modulus=inertia / corner,
        )


class TableSection(InputTable):
    """Properties listed against `heights`, and linear between them. Stress needs `area` and `section_modulus`."""

    name: Label | None = None
    shape: Literal["table"] = "table"
    heights: Heights
    mass: Annotated[tuple[Annotated[SiValue, QuantityConstraint(LINE_MASS, least=0.01, most=1e7)], ...], _ROW_COUNT]
    width: Annotated[tuple[Width, ...], _ROW_COUNT]
    stiffness: (
        Annotated[tuple[Annotated[SiValue, QuantityConstraint(BENDING_STIFFNESS, least=1, most=1e17)], ...], _ROW_COUNT]
        | None
    ) = None
    area: (
        Annotated[tuple[Annotated[SiValue, QuantityConstraint(AREA, least=1e-6, most=1e4)], ...], _ROW_COUNT] | None
    ) = None
    section_modulus: (
        Annotated[tuple[Annotated[SiValue, QuantityConstraint(SECTION_MODULUS, least=1e-9, most=1e5)], ...], _ROW_COUNT]
        | None
    ) = None
    drag: Drag
    circular: Annotated[bool, Field(strict=True)] = False

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        problems = [
            Problem(f"the list has {len(column)} items; give one for each of the {len(self.heights)} heights", key)
            for key in ("mass", "width", "stiffness", "area", "section_modulus")
            if (column := getattr(self, key)) and len(column) != len(self.heights)
        ]
        if (self.area is None) != (self.section_modulus is None):
            key = "section_modulus" if self.area else "area"
            problems.append(Problem("missing: stress needs both area and section_modulus", key))
        if problems:
            raise InputError(problems)
        return self

    @property
    def levels(self) -> tuple[float, ...]:
        return self.heights

    @property
    def bottom(self) -> SiValue:
        return self.heights[0]

    @property
    def top(self) -> SiValue:
        return self.heights[-1]

    def properties(self, z: Any, elastic_modulus: float, density: float) -> Properties:
        columns = (self.width, self.width, self.mass, self.stiffness, self.area, self.section_modulus)
        unknown = [math.nan] * len(self.heights)
        return Properties(*(np.interp(z, self.heights, column or unknown) for column in columns))


def _check_drag(attachment: PointAttachment | LineAttachment, size: str) -> None:
    if getattr(attachment, size) is None and attachment.drag is not None:
        raise InputError(f"missing: drag has no effect without the {size} that it acts on", key=size)
    if getattr(attachment, size) is not None and attachment.drag is None:
        raise InputError(f"missing: give the drag coefficient, or 1 if {size} includes it", key="drag")
    if not attachment.mass and attachment.drag is None:
        raise InputError(f"it has neither mass nor {size}, and so no effect", key="mass")


class PointAttachment(InputTable):
    """An antenna or a platform: a mass, and an area that is the same from every side, on the mast's axis."""

    name: Label | None = None
    shape: Literal["point"] = "point"
    height: PositiveHeight
    mass: Annotated[SiValue, QuantityConstraint(MASS, least=0, most=1e8)]
    area: Area | None = None
    drag: Drag | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        _check_drag(self, "area")
        return self

    @property
    def levels(self) -> tuple[float, ...]:
        return (self.height,)


class LineAttachment(_Span):
    """A ladder, a cable run or a lining: `mass` is per length, and `width` is the area per length."""

    shape: Literal["line"] = "line"
    mass: LineMass
    width: Width | None = None
    drag: Drag | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        _check_drag(self, "width")
        return self


AnySection = Annotated[TubeSection | LatticeSection | TableSection, Field(discriminator="shape")]
AnyAttachment = Annotated[PointAttachment | LineAttachment, Field(discriminator="shape")]


def is_circular(section: AnySection) -> bool:
    return isinstance(section, TubeSection) or (isinstance(section, TableSection) and section.circular)
