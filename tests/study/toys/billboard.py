"""A kind of structure from outside the package: a sign on a post, which takes the wind at its centre."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from windload.aero.assembly import assemble_loads
from windload.core.checks import Check
from windload.core.model import Area, PositiveHeight
from windload.core.outputs import Output
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import AREA, FORCE, NUMBER, PRESSURE, Quantity
from windload.render.chapters import chapter
from windload.render.document import Chapter, Paragraph, Section, Steps
from windload.render.tracing import cite
from windload.structures.base import Structure, StructureResult
from windload.study.extensions import register_structure
from windload.study.result import Result
from windload.wind.directions import downwind

ALLOWED_SHEAR = 20e3


@dataclass(frozen=True)
class Post:
    shear: Quantity
    reserve: float


@dataclass(frozen=True)
class BillboardCalculation:
    shear: Step


class Billboard(Structure):
    kind: Literal["billboard"] = "billboard"
    area: Area
    height: PositiveHeight

    outputs = (
        Output("post.shear", "directions[*].post.shear", Text("Shear in the post"), FORCE),
        Output("post.reserve", "directions[*].post.reserve", Text("Reserve"), NUMBER, "least"),
    )

    @property
    def top(self):
        return self.height

    @property
    def description(self):
        return Text("The structure is a billboard.")

    def analyse(self, wind):
        flow = wind.flow
        mean_speed = float(flow.mean_speed(self.height))
        gust_pressure = flow.air_density / 2 * float(flow.gust_speed(self.height)) ** 2
        shear = gust_pressure * self.area
        gain = flow.air_density * self.area * mean_speed

        def loads(direction):
            x, y = downwind(direction, self.heading)
            per_force = np.array([x, y, -y * self.height, x * self.height, 0])
            return assemble_loads(
                flow,
                direction,
                mean=gain * mean_speed / 2 * per_force,
                design=shear * per_force,
                force_spectrum=lambda f: gain**2 * flow.spectral_density(f, self.height),
                moment_spectrum=lambda f: (gain * self.height) ** 2 * flow.spectral_density(f, self.height),
            )

        step = Step(
            Text("Shear in the post"), "V", FORCE(shear), "q*A", {"q": PRESSURE(gust_pressure), "A": AREA(self.area)}
        )
        check = Check(
            code="post-shear", name=step.title, demand=FORCE.quantity(shear), limit=FORCE.quantity(ALLOWED_SHEAR)
        )
        return StructureResult(
            loads=[loads(direction) for direction in wind.angles],
            by_direction={"post": [Post(FORCE.quantity(shear), ALLOWED_SHEAR / shear) for _ in wind.angles]},
            overall={"sign_area": AREA.quantity(self.area)},
            checks=[check],
            calculations=[BillboardCalculation(step)],
        )


@chapter.register
def billboard_chapter(calculation: BillboardCalculation, result: Result):
    step = calculation.shear
    return Chapter(
        summary=[Paragraph(Text("The post takes {shear}.", shear=cite(step.result, step)))],
        sections=[Section(Text("The billboard"), [Steps([step])])],
        symbols={"q": Text("Gust pressure"), "A": Text("Area of the sign")},
        check_origins={"post-shear": [step]},
    )


register_structure(Billboard)
