"""The chapter on a simulated wind field, whose summary also serves the `simulate` command."""

from __future__ import annotations

from typing import Any

from windload.core.text import Text
from windload.core.units import PERCENT, SPEED
from windload.render.chapters import chapter
from windload.render.document import Block, Chapter, Column, Paragraph, Section, Table
from windload.render.field_figure import field_figure
from windload.study.field_stage import FieldCalculation
from windload.study.result import Result
from windload.windfields.windfield import FieldSummary


@chapter.register
def _field(calculation: FieldCalculation, result: Result) -> Chapter:
    assert result.field is not None
    method = Text(
        "Each history is a sum of harmonics with random phases, and repeats after its duration. The coherence matrix "
        "is factorised at {count} frequencies and interpolated between them. For every pair of points and every "
        "frequency, the coherence that this implies is within {error} of the model's. The simulate command writes "
        "this same field to a file.",
        count=result.field.factors,
        error=_rounded(result.field.coherence_error),
    )
    extent, table = field_blocks(result.field)
    section = Section(Text("Simulated wind field"), [Paragraph(method), table, field_figure(calculation.statistics)])
    return Chapter(summary=[extent], terminal=[table], sections=[section])


def _rounded(error: float | None) -> float:
    return round((error or 0.0) + 0.00005 * bool(error), 4)


def field_blocks(field: FieldSummary) -> list[Block]:
    grid = Text("a grid {columns} wide and {rows} high", columns=field.columns, rows=field.rows)
    places = grid if field.columns else Text("separate points ({count})", count=field.points)
    extent = Text(
        "The wind field has {places}, and {steps} steps of {step}.",
        places=places,
        steps=field.steps,
        step=field.time_step,
    )
    _, y, z = field.point
    caption = Text("At the point nearest the middle: y = {y}, z = {z}.", y=y, z=z)
    columns = [Column(Text("Component")), Column(Text("Mean"), SPEED), Column(Text("Sigma"), SPEED)]
    rows: list[list[Any]] = [[component.name, component.mean, component.sigma] for component in field.components]
    if field.seed is not None:
        extent = Text(
            "{extent} Its seed is {seed}, and its coherence is within {error} of the model's.",
            extent=extent,
            seed=field.seed,
            error=_rounded(field.coherence_error),
        )
        columns += [
            Column(Text("Sigma expected in the band"), SPEED),
            Column(Text("Sigma of the spectrum"), SPEED),
            Column(Text("Variance outside the band"), PERCENT),
        ]
        for row, component in zip(rows, field.components, strict=True):
            row += [component.sigma_band, component.sigma_target, component.variance_outside]
    return [Paragraph(extent), Table(caption, columns, rows)]
