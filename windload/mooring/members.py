"""The lines, ropes and fenders of a case, as they are typed. Places are in body axes, with the body as drawn."""

from __future__ import annotations

import math
from typing import Annotated, Any, ClassVar, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from windload.core.errors import InputError
from windload.core.former_names import formerly
from windload.core.model import Angle, InputTable, Label, Position, QuantityConstraint, as_list, default
from windload.core.steps import Step
from windload.core.units import (
    FORCE,
    LENGTH,
    LINE_LOAD,
    LINE_WEIGHT,
    PERCENT,
    SMALL_LENGTH,
    SiValue,
)
from windload.dynamics.segmented_line import Point, SegmentedLine, SegmentElement
from windload.mooring.chain import ChainProperties, chain_calculation, chain_properties
from windload.mooring.elements import FenderElement, ForceCurve, RopeElement

Strength = Annotated[SiValue, QuantityConstraint(FORCE, least=1, most=1e12)]
Force = Annotated[SiValue, QuantityConstraint(FORCE, least=0, most=1e10)]
Reach = Annotated[SiValue, QuantityConstraint(LENGTH, least=0.01, most=20_000)]
Place = Annotated[tuple[Position, ...], Field(min_length=3, max_length=3)]
Positions = Annotated[
    tuple[Position, ...],
    Field(min_length=1, max_length=24),
    BeforeValidator(as_list, json_schema_input_type=Position | list[Position]),
]
Share = Annotated[SiValue, QuantityConstraint(PERCENT, least=0, most=1)]
Deflection = Annotated[SiValue, QuantityConstraint(LENGTH, least=0, most=50)]
Count = Annotated[int, Field(strict=True, ge=1, le=24)]

_SIDES = {"port": (0.0, -1.0), "starboard": (0.0, 1.0), "bow": (-1.0, 0.0), "stern": (1.0, 0.0)}


def _one_of(table: InputTable, *keys: str) -> None:
    if sum(getattr(table, key) is not None for key in keys) != 1:
        raise InputError(f"give either {' or '.join(keys)}, and not both")


def _curve(points: tuple[tuple[SiValue, SiValue], ...], deformation: float = 1.0, force: float = 1.0) -> ForceCurve:
    pairs = [(float(x) * deformation, float(y) * force) for x, y in points]
    travels, forces = zip(*(pairs if pairs[0] == (0, 0) else [(0.0, 0.0), *pairs]), strict=True)
    if len(travels) < 2 or np.diff(travels).min() <= 0 or forces[-1] <= 0:
        raise InputError(
            "its first numbers must rise from zero, where there is no load, and end at a load", key="curve"
        )
    return ForceCurve(travels, forces)


def _point(place: tuple[float, ...], turn: float = 0.0) -> Point:
    x, y, z = map(float, place)
    return x * math.cos(turn) - y * math.sin(turn), x * math.sin(turn) + y * math.cos(turn), z


class Segment(InputTable):
    """A length of chain by `grade` and `diameter`, or of anything by its `wet_weight` and `axial_stiffness` (EA).

    A key given beside a grade takes the place of the grade's value. `clump_weight`, in water, hangs at its top.
    """

    length: Reach
    grade: Literal["R3", "R3S", "R4", "R4S", "R5"] | None = None
    diameter: Annotated[SiValue, QuantityConstraint(SMALL_LENGTH, least=0.01, most=0.22)] | None = None
    link: Literal["studless", "stud"] | None = None
    wet_weight: Annotated[SiValue, QuantityConstraint(LINE_WEIGHT, least=1e-3, most=1e6)] | None = None
    axial_stiffness: Strength | None = None
    breaking_load: Strength | None = None
    clump_weight: Force | None = None

    @model_validator(mode="after")
    def _is_described(self) -> Self:
        if self.grade is None and (self.diameter or self.link):
            raise InputError("missing: a diameter or link is that of a chain, which needs its grade", key="grade")
        for key in ("diameter",) if self.grade else ("wet_weight", "axial_stiffness", "breaking_load"):
            if getattr(self, key) is None:
                cure = "give grade and diameter, or wet_weight, axial_stiffness and breaking_load"
                raise InputError(f"missing: {cure}", key=key)
        return self

    def chain_steps(self) -> dict[str, Step]:
        """The values that the grade supplies, by key."""
        if self.grade is None or self.diameter is None:
            return {}
        steps = chain_calculation(self.grade, self.diameter, self.link or "studless")
        return {key: step for key, step in steps.items() if getattr(self, key) is None}

    @property
    def element(self) -> SegmentElement:
        chain = ChainProperties(math.nan, math.nan, math.nan, math.nan)  # without a grade, every key is given
        if self.grade is not None and self.diameter is not None:
            chain = chain_properties(self.grade, self.diameter, self.link or "studless")
        return SegmentElement(
            length=float(self.length),
            weight=float(self.wet_weight or chain.wet_weight),
            axial_stiffness=float(self.axial_stiffness or chain.axial_stiffness),
            breaking_load=float(self.breaking_load or chain.breaking_load),
            clump=float(self.clump_weight or 0),
        )

    piece: ClassVar[Any] = formerly("element")


class MooringLine(InputTable):
    """A catenary line, with `segments` from the anchor up. `repeat` spaces that many evenly round the origin."""

    name: Label | None = None
    fairlead: Place
    anchor: Place
    segments: Annotated[tuple[Segment, ...], Field(min_length=1, max_length=20)]
    repeat: Count = 1

    @model_validator(mode="after")
    def _ends_at_the_fairlead(self) -> Self:
        if self.segments[-1].clump_weight is not None:
            raise InputError("a clump_weight hangs at its segment's top, so the last can have none", key="segments")
        return self

    def built(self, name: str) -> list[SegmentedLine]:
        segments = tuple(segment.element for segment in self.segments)
        turns = np.arange(self.repeat) / self.repeat
        return [
            SegmentedLine(
                line_name, _point(self.fairlead, math.tau * turn), _point(self.anchor, math.tau * turn), segments
            )
            for line_name, turn in zip(_numbered(name, self.repeat), turns, strict=True)
        ]


class Rope(InputTable):
    """`count` ropes from a fairlead to a bollard. A point of `curve` is a strain and a share of the breaking load."""

    name: Label | None = None
    fairlead: Place
    bollard: Place
    breaking_load: Strength
    axial_stiffness: Strength | None = None
    curve: Annotated[tuple[tuple[Share, Share], ...], Field(min_length=1, max_length=100)] | None = None
    pretension: Force | None = None
    length: Reach | None = None
    count: Count = 1

    @model_validator(mode="after")
    def _is_described(self) -> Self:
        _one_of(self, "axial_stiffness", "curve")
        _one_of(self, "pretension", "length")
        if math.dist(self.fairlead[:2], self.bollard[:2]) < 0.01:
            raise InputError("it is straight above or below the fairlead, so the rope holds nothing", key="bollard")
        if self.curve and np.diff(_curve(self.curve).force).min() <= 0:
            raise InputError("a rope's load must rise with its strain", key="curve")
        rope, *_ = self.built("")
        span = math.dist(self.fairlead[:2], self.bollard[:2])
        if np.hypot(*rope.solve(span)[:2]) >= self.breaking_load * (1 - 1e-9):
            raise InputError("the rope would break before any wind blew", key="length" if self.length else "pretension")
        return self

    def built(self, name: str) -> list[RopeElement]:
        strength = float(self.breaking_load)
        points = self.curve or ((PERCENT(strength / float(self.axial_stiffness or 1)), PERCENT(1)),)
        by_strain = _curve(points, force=strength)
        strain = ForceCurve(by_strain.force, by_strain.deformation).at(float(self.pretension or 0))[0]
        length = float(self.length or math.dist(self.fairlead, self.bollard) / (1 + strain))
        ends = (_point(self.fairlead), _point(self.bollard))
        curve = _curve(points, length, strength)
        return [RopeElement(rope_name, *ends, length, curve, strength) for rope_name in _numbered(name, self.count)]


class Fender(InputTable):
    """Fenders on one `side` of the hull, at each `x` and `y`. Each point of `curve` is a deflection and a reaction.

    On a face that is not square to the axes, `push` is the way that they push, from x toward y.
    """

    name: Label | None = None
    x: Positions
    y: Positions
    side: Literal["port", "starboard", "bow", "stern"] | None = None
    push: Angle | None = None
    gap: Annotated[SiValue, QuantityConstraint(LENGTH, least=-5, most=50)] = default("0 m", LENGTH)
    stiffness: Annotated[SiValue, QuantityConstraint(LINE_LOAD, least=1, most=1e11)] | None = None
    curve: Annotated[tuple[tuple[Deflection, Force], ...], Field(min_length=1, max_length=100)] | None = None
    rated_reaction: Strength

    @model_validator(mode="after")
    def _is_described(self) -> Self:
        _one_of(self, "side", "push")
        _one_of(self, "stiffness", "curve")
        if len({len(self.x), len(self.y)} - {1}) > 1:
            raise InputError("give as many of y as of x, or one for all", key="y")
        self.built("")
        return self

    def built(self, name: str) -> list[FenderElement]:
        normal = _SIDES[self.side] if self.side else (math.cos(self.push or 0), math.sin(self.push or 0))
        curve = _curve(self.curve) if self.curve else ForceCurve((0.0, 1.0), (0.0, float(self.stiffness or 0)))
        ratings = float(self.rated_reaction), curve.deformation[-1] if self.curve else math.inf
        places = np.transpose(np.broadcast_arrays(self.x, self.y)).tolist()
        return [
            FenderElement(fender_name, (x, y), normal, float(self.gap), curve, *ratings)
            for fender_name, (x, y) in zip(_numbered(name, len(places)), places, strict=True)
        ]


def _numbered(name: str, count: int) -> list[str]:
    return [name] if count == 1 else [f"{name}{'.' if name[-1:].isdigit() else ' '}{n + 1}" for n in range(count)]
