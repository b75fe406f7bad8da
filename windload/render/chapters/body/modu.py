"""The MODU rule's force and heeling moment in the report."""

from __future__ import annotations

from functools import partial

from windload.core.steps import by_symbol
from windload.core.text import Math, Text
from windload.core.units import AREA, FORCE, LENGTH, NUMBER
from windload.formats.output import csv_bytes
from windload.render.chapters import chapter
from windload.render.chapters.body.symbols import MODU
from windload.render.document import Chapter, Column, Paragraph, Section, Steps, Table
from windload.render.tracing import cite
from windload.structures.body.modu import ModuCalculation
from windload.study.result import Result


@chapter.register
def modu_chapter(calculation: ModuCalculation, result: Result) -> Chapter:
    step = by_symbol(calculation.steps)
    answer = Text(
        "By the MODU rule at {speed}, the heeling moment is {moment} and the force {force}, for wind from {direction}.",
        speed=cite(calculation.speed, step["V"]),
        moment=cite(calculation.loads.heeling_moment, step["M_r"]),
        force=cite(calculation.loads.force, step["F_r"]),
        direction=calculation.direction,
    )
    symbols = {"C_h": NUMBER, "C_s": NUMBER, "A": AREA, "h": LENGTH, "F": FORCE}
    caption = Text(
        "Each part within each height band. $C_s$ is the part's drag, and $h$ its height above the centre of lateral "
        "resistance. A lattice counts 30 % of its front and of its back, whatever its solidity."
    )
    table = Table(
        caption, [Column(Text("Part")), *(Column(Math(name), kind) for name, kind in symbols.items())], calculation.rows
    )
    title = Text("MODU rule, for the largest heeling moment: wind from {direction}", direction=calculation.direction)
    return Chapter(
        summary=[Paragraph(answer)],
        sections=[Section(title, [table, Steps(calculation.steps)])],
        assumptions=[
            Text(
                "The MODU rule takes its own fixed speed at every height: its height coefficients hold the profile. "
                "The unit is upright, so areas that heel would expose are left out. The rule's load enters no check."
            )
        ],
        symbols=MODU,
        csv={"modu.csv": partial(_csv, result)},
    )


def _csv(result: Result) -> bytes:
    rows = (
        [loads.direction.magnitude, loads.modu.force.magnitude, loads.modu.heeling_moment.magnitude]
        for loads in result.directions
        if loads.modu
    )
    return csv_bytes(["direction_deg", "force_N", "heeling_moment_Nm"], rows)
