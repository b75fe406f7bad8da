"""A rigid body and the parts it is made of. Body axes: x forward, y to port, z up from still water or ground."""

from __future__ import annotations

import math
from collections import Counter
from typing import Annotated, Literal, Self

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
from windload.core.units import ANGLE, LENGTH, PERCENT, SPEED, SiValue

MOST_PARTS = 1000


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
        cos, sin = math.cos(self.rotation), math.sin(self.rotation)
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


class ModuRule(InputTable):
    """The rule wind for mobile offshore drilling units: that of a `condition`, or a `speed` of the user's.

    `resistance_depth` is how far below still water the centre of lateral resistance lies.
    """

    condition: Literal["operating", "severe-storm", "damaged"] | None = None
    speed: Annotated[SiValue, QuantityConstraint(SPEED, least=0.1, most=150)] | None = None
    resistance_depth: Height

    @model_validator(mode="after")
    def _has_one_speed(self) -> Self:
        if (self.condition is None) == (self.speed is None):
            raise InputError("give either condition or speed, and not both")
        return self


class Body(InputTable):
    """A rigid body. `heading` is the compass bearing of its +x axis."""

    kind: Literal["body"] = "body"
    heading: Angle = default("0 rad", ANGLE)
    parts: Annotated[tuple[AnyPart, ...], Field(min_length=1, max_length=MOST_PARTS)]
    modu: ModuRule | None = None

    @field_validator("parts")
    @classmethod
    def _have_their_own_names(cls, parts: tuple[AnyPart, ...]) -> tuple[AnyPart, ...]:
        repeated = [f'"{name}"' for name, count in Counter(part.name for part in parts).items() if name and count > 1]
        if repeated:
            raise InputError(f"more than one part is named {', '.join(repeated)}; give each its own name")
        return parts

    @property
    def top(self) -> float:
        return max(part.height if isinstance(part, PointArea) else part.top for part in self.parts)

    @property
    def part_names(self) -> list[str]:
        return [part.name or f"{part.shape} {number}" for number, part in enumerate(self.parts, start=1)]
