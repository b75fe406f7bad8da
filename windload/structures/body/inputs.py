"""A rigid body, as a case describes it. The modules that compute with it import it, so it imports them on use."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from windload.aero.cells import LoadModel
from windload.core.errors import InputError
from windload.core.model import (
    Height,
    InputTable,
    QuantityConstraint,
)
from windload.core.outputs import Output
from windload.core.text import Figures, Text
from windload.core.units import LENGTH, MOMENT, SPEED, Array, SiValue
from windload.structures.base import CodeCovered, Floating, Form, StructureResult
from windload.structures.body.parts import AnyPart, Box, Cylinder, PointArea, plan_outline
from windload.structures.code_subject import LoadedStructure
from windload.wind.flow import ApproachFlow
from windload.wind.wind import Wind

MOST_PARTS = 1000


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


class Body(Floating, CodeCovered):
    """A rigid body. `heading` is the compass bearing of its +x axis."""

    kind: Literal["body"] = "body"
    parts: Annotated[tuple[AnyPart, ...], Field(min_length=1, max_length=MOST_PARTS)]
    modu: ModuRule | None = None

    outputs = (Output("modu.heeling_moment", "directions[*].modu.heeling_moment", Text("Heeling moment"), MOMENT),)
    main_part_name = "box and cylinder"

    @field_validator("parts")
    @classmethod
    def _have_their_own_names(cls, parts: tuple[AnyPart, ...]) -> tuple[AnyPart, ...]:
        repeated = [f'"{name}"' for name, count in Counter(part.name for part in parts).items() if name and count > 1]
        if repeated:
            raise InputError(f"more than one part is named {', '.join(repeated)}; give each its own name")
        return parts

    @property
    def top(self) -> float:
        return max(self.part_tops)

    @property
    def part_tops(self) -> list[float]:
        return [part.height if isinstance(part, PointArea) else part.top for part in self.parts]

    @property
    def part_names(self) -> list[str]:
        return [part.name or f"{part.shape} {number}" for number, part in enumerate(self.parts, start=1)]

    @property
    def description(self) -> Text:
        return Text("The structure is a rigid body, with its top at {top}.", top=Figures(LENGTH(self.top), 4))

    @property
    def main_parts(self) -> list[int]:
        return [index for index, part in enumerate(self.parts) if isinstance(part, Box | Cylinder)]

    @property
    def form(self) -> Form:
        return "round" if any(isinstance(part, Cylinder) for part in self.parts) else "angular"

    @property
    def plan_outlines(self) -> list[Array]:
        return [plan_outline(part) for part in self.parts]

    def analyse(self, wind: Wind) -> StructureResult:
        from windload.structures.body.analysis import analyse_body

        return analyse_body(self, wind)

    def load_model(self, flow: ApproachFlow) -> LoadModel:
        from windload.structures.body.loads import BodyLoads

        return BodyLoads(self, flow)

    def code_subject(self, flow: ApproachFlow) -> Callable[[float], LoadedStructure]:
        from windload.structures.body.code_subject import body_subject
        from windload.structures.body.surfaces import exposed_surfaces

        return partial(body_subject, self, exposed_surfaces(self), flow)
