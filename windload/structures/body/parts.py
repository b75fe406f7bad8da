"""The parts that a body is made of. Body axes: x forward, y to port, z up from still water or ground."""

from __future__ import annotations

import math
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, ValidationInfo, field_validator, model_validator

from windload.aero import lattice_frames as lattices
from windload.core.errors import InputError
from windload.core.model import (
    Angle,
    Area,
    Drag,
    Height,
    InputTable,
    Label,
    Length,
    Position,
    PositiveHeight,
    QuantityConstraint,
    default,
)
from windload.core.units import ANGLE, LENGTH, PERCENT, Array, SiValue


class Part(InputTable):
    """`x` and `y` place the centre of the part's plan."""

    name: Label | None = None
    shape: str
    x: Position = default("0 m", LENGTH)
    y: Position = default("0 m", LENGTH)


class Upright(Part):
    bottom: Height
    top: PositiveHeight

    @field_validator("top")
    @classmethod
    def _is_above_bottom(cls, top: SiValue, info: ValidationInfo) -> SiValue:
        if top <= info.data.get("bottom", 0):
            raise ValueError(f'it must be above bottom, which is "{info.data["bottom"]}"')
        return top


class Solid(InputTable):
    drag: Drag

    @property
    def coefficient(self) -> float:
        """C, on the area of the part's outline."""
        return self.drag


class Cuboid(Upright):
    length: Length
    width: Length
    rotation: Angle = default("0 rad", ANGLE)

    @property
    def corners(self) -> list[tuple[float, float]]:
        cos = math.cos(self.rotation)
        sin = math.sin(self.rotation)
        halves = [(x * self.length / 2, y * self.width / 2) for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
        return [(self.x + x * cos - y * sin, self.y + x * sin + y * cos) for x, y in halves]


class Box(Solid, Cuboid):
    """An upright box: `length` along x and `width` along y, then turned by `rotation` from x toward y.

    It shows the wind its projected width and is pushed straight downwind.
    """

    shape: Literal["box"] = "box"


class Lattice(Cuboid):
    """An open truss with the outline of a box. The wind loads a near and a far frame, each of this `solidity`.

    `drag` is on the solid area; without it, it comes from a table for the kind of `members`. `shielding` is the
    share of the near frame's load that the far one takes, or "table".
    """

    shape: Literal["lattice"] = "lattice"
    solidity: Annotated[SiValue, QuantityConstraint(PERCENT, least=0.01, most=1)]
    members: lattices.Members | None = None
    drag: Drag | None = None
    shielding: lattices.Shielding = default(1.0)

    @model_validator(mode="after")
    def _is_described(self) -> Self:
        if (self.members is None) == (self.drag is None or self.shielding == "table"):
            cure = 'give "flat", "round" or "round-supercritical" just when drag is left out or shielding is "table"'
            raise InputError(cure, key="members")
        return self

    @property
    def frame_drag(self) -> float:
        return self.drag or lattices.frame_drag(self.members or "flat", self.solidity)

    @property
    def spacing_ratio(self) -> float:
        """Spacing over least outline size, for the pair of frames that shield each other less."""
        return max(self.length, self.width) / min(self.length, self.width, self.top - self.bottom)

    @property
    def far_share(self) -> float:
        if isinstance(self.shielding, str):
            return lattices.shielding(self.members or "flat", self.solidity, self.spacing_ratio)
        return self.shielding

    @property
    def coefficient(self) -> float:
        return self.frame_drag * self.solidity * (1 + self.far_share)


class Cylinder(Solid, Upright):
    """An upright circular cylinder."""

    shape: Literal["cylinder"] = "cylinder"
    diameter: Length


class PointArea(Solid, Part):
    """An area gathered at a point, the same from every side."""

    shape: Literal["area"] = "area"
    area: Area
    height: PositiveHeight


AnyPart = Annotated[Box | Cylinder | PointArea | Lattice, Field(discriminator="shape")]


def plan_outline(part: AnyPart) -> Array:
    if isinstance(part, Cuboid):
        return np.array(part.corners)
    if isinstance(part, Cylinder):
        angles = np.linspace(0, 2 * np.pi, 32, endpoint=False)
        return np.column_stack([np.cos(angles), np.sin(angles)]) * part.diameter / 2 + (part.x, part.y)
    return np.array([[part.x, part.y]])
