"""What the chapters of a body and a ship share: the governing direction's frame, and the loads all round."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from windload.aero.results import LOAD_OUTPUTS
from windload.core.steps import Step, by_symbol
from windload.core.text import Math, Text
from windload.core.units import ANGLE, FORCE, MOMENT, SiValue
from windload.render.chapters.loads import component_table, direction_table
from windload.render.document import Block, Chapter, Column, Figure, Paragraph, Section, Table
from windload.render.figures import ACCENT, DARK, Canvas
from windload.render.tracing import Citable, cite
from windload.structures.all_round import AllRound
from windload.study.result import Result

# The steps that work out each load of the envelope. A ship's overturning moment is its heeling moment.
_RESULTANT_SYMBOLS = {
    "design_force": ["F_d"],
    "design_moment": ["M_d", "M_x"],
    "mean_force": ["F_m"],
    "mean_moment": ["M_m"],
    "force_peak": ["F_p"],
    "moment_peak": ["M_p"],
}
_COMPONENT_SYMBOLS = {"design_fx": "F_x", "design_fy": "F_y", "design_mz": "M_z"}


def rigid_chapter(
    result: Result, direction: SiValue, governing: Sequence[Block], steps: Sequence[Step], all_round: AllRound
) -> Chapter:
    """`governing` works out the loads from `direction`, and holds the `steps` of their totals and peaks."""
    step = by_symbol(steps)
    by_direction = direction_table(result)
    answer = Text(
        "The design force is {force}, for wind from {direction}.",
        force=cite(result.governing.design_force, step["F_d"]),
        direction=result.governing.direction,
    )
    summary: list[Block]
    if result.case.mooring:  # page one is needed for its checks
        summary = [Paragraph(answer)]
        tables = [_envelope_table(result, {}), by_direction]
    else:
        components = component_table(result)
        tables = [by_direction, components]
        origins = {name: [*map(step.get, symbols), by_direction] for name, symbols in _RESULTANT_SYMBOLS.items()}
        origins |= {name: [step.get(symbol), components] for name, symbol in _COMPONENT_SYMBOLS.items()}
        summary = [Paragraph(answer, strong=True), _envelope_table(result, origins)]
    caption = Text("Design loads against direction: lines for every degree, points for the directions of the case.")
    figure = Figure(caption, partial(_draw_all_round, all_round, result), 58)
    return Chapter(
        summary=summary,
        terminal=[] if result.case.mooring else [by_direction],
        sections=[
            Section(Text("Loads for the governing wind, from {direction}", direction=direction), governing),
            Section(Text("Loads for all directions"), [figure, *tables]),
        ],
    )


def _envelope_table(result: Result, origins: Mapping[str, Sequence[Citable]]) -> Table:
    envelope = result.envelope
    rows = []
    for output in sorted(LOAD_OUTPUTS, key=lambda output: output.rank):
        if extreme := envelope.get(output.name):
            load = cite(extreme.load, *origins.get(output.name, ()))
            rows.append([output.title, load, extreme.direction if load else None])
    columns = [Column(Text("Largest load")), Column(Text("Value"), right=True), Column(Text("Wind from"), right=True)]
    return Table(None, columns, rows, marked=[0])


def _draw_all_round(all_round: AllRound, result: Result, canvas: Canvas) -> None:
    forces, moments = canvas.panels(2)
    fx, fy, mx, my, mz = all_round.design.T
    degrees = canvas.scaled(all_round.angles, ANGLE)
    given = [loads.direction.magnitude for loads in result.directions]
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
