"""A rigid body's loads in the report."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from windload.core.text import Math, Text
from windload.core.units import AREA, FORCE, LENGTH, NUMBER, PERCENT, SPEED
from windload.render.chapters import chapter
from windload.render.chapters.body.figures import MOST_NUMBERED, draw_body
from windload.render.chapters.body.symbols import BODY
from windload.render.chapters.loads import load_files, spectrum_figure
from windload.render.chapters.rigid import rigid_chapter
from windload.render.document import Block, Chapter, Column, Figure, Paragraph, Section, Steps, Table
from windload.structures.body.analysis import BodyCalculation
from windload.structures.body.steps import Strip
from windload.study.result import Result


@chapter.register
def body_chapter(calculation: BodyCalculation, result: Result) -> Chapter:
    loads = calculation.worked
    body = calculation.body
    drawing = Figure(
        Text("The structure in plan and from starboard, with the governing wind. Parts are numbered as in the inputs.")
        if len(body.parts) <= MOST_NUMBERED
        else Text("The structure in plan and from starboard, with the governing wind."),
        partial(draw_body, body, loads.direction),
        height=62,
    )
    worked: list[Block] = [Section(_strip_title(strip), [Steps(steps)]) for strip, steps in loads.worked]
    if len(worked) < len(loads.strips):
        worked.insert(
            0, Paragraph(Text("The rows that carry most are worked below. The others follow the same steps."))
        )
    governing: list[Block] = [
        drawing,
        _strip_table(loads.strips),
        *(Section(Text("The lattice {name}", name=name), [Steps(steps)]) for name, steps in loads.lattices),
        *worked,
        Section(Text("Totals"), [Steps(loads.totals)]),
        Section(Text("Fluctuating load"), [Steps(loads.fluctuation), spectrum_figure(result)]),
    ]
    return replace(
        rigid_chapter(result, loads.direction, governing, [*loads.totals, *loads.fluctuation], calculation.all_round),
        symbols=BODY,
        assumptions=[
            Text(
                "Body axes are x forward, y to port and z up from still water or ground. Moments are right-handed, "
                "about the origin. Overturning moments are about z = 0."
            ),
            Text(
                "Each part is pushed straight downwind on the area that it shows the wind, with one drag coefficient "
                "for all directions. There is no lift or uplift."
            ),
            Text(
                "Parts do not shield one another, and overlapping parts are loaded in full. Faces in contact carry "
                "no load."
            ),
            Text("Design loads take the gust speed on the whole structure at once. No load factor is applied."),
            Text(
                "The fluctuating load is linear in the along-wind gusts, on a body that stands still. Parts behind one "
                "another feel the same gust. Peaks are expected values: about four storms in ten exceed them."
            ),
        ],
        csv=load_files(result),
    )


def _strip_title(strip: Strip) -> Text:
    if strip.bottom == strip.top:
        return Text("Part {number}, {name}, at {z}", number=strip.part + 1, name=strip.name, z=strip.top)
    return Text(
        "Part {number}, {name}, from {bottom} to {top}",
        number=strip.part + 1,
        name=strip.name,
        bottom=strip.bottom,
        top=strip.top,
    )


def _strip_table(strips: list[Strip]) -> Table:
    numbers = {
        "z_1": ("bottom", LENGTH),
        "z_2": ("top", LENGTH),
        "C": ("drag", NUMBER),
        "S": ("area", AREA),
        "U_e": ("speed", SPEED),
        "F": ("mean_force", FORCE),
        "F_g": ("design_force", FORCE),
        "h": ("height", LENGTH),
        "h_g": ("gust_height", LENGTH),
        "e": ("offset", LENGTH),
    }
    columns = [Column(Text("Part")), *(Column(Math(symbol), kind) for symbol, (_, kind) in numbers.items())]
    rows = [
        [f"{strip.part + 1}\u00a0{strip.name}", *(getattr(strip, name) for name, _ in numbers.values()), strip.share]
        for strip in strips
    ]
    caption = Text(
        "Each part's load. $F$ is at the mean speed and acts at the height $h$, the centroid of $U**2$; $F_g$ and "
        "$h_g$ are for the gust speed. $e$ is the distance to the left of the origin, looking downwind."
    )
    return Table(caption, [*columns, Column(Text("Share"), PERCENT)], rows)
