"""A rigid body's loads in the report."""

from __future__ import annotations

from functools import partial

import numpy as np

from windload.core.text import Math, Text
from windload.core.units import ANGLE, AREA, FORCE, LENGTH, MOMENT, NUMBER, PERCENT, SPEED, Array
from windload.render.chapters import chapter
from windload.render.chapters.body.figures import MOST_NUMBERED, draw_body
from windload.render.chapters.loads import component_table, direction_table, envelope_table, load_files, spectrum_figure
from windload.render.document import Block, Chapter, Column, Figure, Paragraph, Section, Steps, Table
from windload.render.figures import ACCENT, DARK, Canvas
from windload.structures.body.analysis import BodyCalculation
from windload.structures.body.steps import Strip
from windload.study.result import Result


@chapter.register
def body_chapter(working: BodyCalculation, result: Result) -> Chapter:
    calculation, body = working.calculation, working.model.body
    drawing = Figure(
        Text("The structure in plan and from starboard, with the governing wind. Parts are numbered as in the inputs.")
        if len(body.parts) <= MOST_NUMBERED
        else Text("The structure in plan and from starboard, with the governing wind."),
        partial(draw_body, body, calculation.direction),
        height=62,
    )
    worked: list[Block] = [Section(_strip_title(strip), [Steps(steps)]) for strip, steps in calculation.worked]
    if len(worked) < len(calculation.strips):
        worked.insert(
            0, Paragraph(Text("The rows that carry most are worked below. The others follow the same steps."))
        )
    governing: list[Block] = [
        drawing,
        _strip_table(calculation.strips),
        *(Section(Text("The lattice {name}", name=name), [Steps(steps)]) for name, steps in calculation.lattices),
        *worked,
        Section(Text("Totals"), [Steps(calculation.totals)]),
        Section(Text("Fluctuating load"), [Steps(calculation.fluctuation), spectrum_figure(result)]),
    ]
    return Chapter(
        summary=load_summary(result),
        terminal=[] if result.case.mooring else [direction_table(result)],
        sections=[
            Section(Text("Loads for the governing wind, from {direction}", direction=calculation.direction), governing),
            all_round_section(working.angles, working.all_round, result),
        ],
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


def load_summary(result: Result) -> list[Block]:
    """With a mooring, page one is needed for its checks."""
    governing = result.governing
    answer = Text(
        "The design force is {force}, for wind from {direction}.",
        force=governing.design_force,
        direction=governing.direction,
    )
    return [Paragraph(answer)] if result.case.mooring else [Paragraph(answer, strong=True), envelope_table(result)]


def all_round_section(angles: Array, all_round: Array, result: Result) -> Section:
    caption = Text("Design loads against direction: lines for every degree, points for the directions of the case.")
    figure = Figure(caption, partial(_draw_all_round, angles, all_round, result), 58)
    tables = (
        [envelope_table(result), direction_table(result)]
        if result.case.mooring
        else [direction_table(result), component_table(result)]
    )
    return Section(Text("Loads for all directions"), [figure, *tables])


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


def _draw_all_round(angles: Array, all_round: Array, result: Result, canvas: Canvas) -> None:
    forces, moments = canvas.panels(2)
    fx, fy, mx, my, mz = all_round.T
    degrees, given = canvas.scaled(angles, ANGLE), [loads.direction.magnitude for loads in result.directions]
    for curve, label in ((np.hypot(fx, fy), Text("Resultant")), (fx, Math("F_x")), (fy, Math("F_y"))):
        forces.plot(degrees, canvas.scaled(curve, FORCE), label=canvas.text(label))
    for curve, label in ((np.hypot(mx, my), Text("Overturning")), (mz, Text("Yaw"))):
        moments.plot(degrees, canvas.scaled(curve, MOMENT), label=canvas.text(label))
    every = result.directions
    forces.plot(given, canvas.scaled([loads.design_force.magnitude for loads in every], FORCE), "o", color=DARK)
    moments.plot(given, canvas.scaled([loads.design_moment.magnitude for loads in every], MOMENT), "o", color=DARK)
    moments.plot(given, canvas.scaled([loads.design.mz.magnitude for loads in every], MOMENT), "o", color=ACCENT)
    for axes, label, kind in ((forces, Text("Force"), FORCE), (moments, Text("Moment"), MOMENT)):
        axes.set(
            xlabel=canvas.label(Text("Wind from"), ANGLE), ylabel=canvas.label(label, kind), xticks=range(0, 361, 90)
        )
        canvas.legend(axes)
