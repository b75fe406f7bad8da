"""The model comparison in the report."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from windload.core.text import Text, as_value
from windload.core.units import NUMBER, PERCENT, SPEED
from windload.render.chapters import chapter
from windload.render.chapters.wind.symbols import WIND
from windload.render.document import Block, Bullets, Chapter, Column, Figure, Paragraph, Section, Table
from windload.render.figures import DARK, Canvas
from windload.study.comparison import ComparisonCalculation
from windload.study.result import Result
from windload.study.variants import Variant

_REMARKS = {"extrapolation": Text("extrapolated"), "unconfirmed": Text("unconfirmed"), "hub-height": Text("low hub")}


@chapter.register
def comparison_chapter(calculation: ComparisonCalculation, result: Result) -> Chapter:
    variants = calculation.variants
    measure = calculation.titles[calculation.leading]
    method = Text(
        "The whole calculation is repeated with one model of the wind replaced, and all else kept. Each value is the "
        "largest over the directions. These runs enter no check. A model takes its default keys; the exponential "
        "coherence takes decays of 16 across and 10 upward, and the IEC models take the given height as the hub's."
    )
    caption = Text(
        "The case under each model; its own stand out. $sigma_S$ is what the spectrum holds at 10 m. The change is "
        "that of the column before it.",
    )
    table = _table(variants, calculation.titles, caption)
    drawn = [variant for variant in variants if variant.change is not None and not variant.chosen]
    figure = Figure(
        Text("{measure}: change from the case's own models.", measure=measure),
        partial(_draw, drawn),
        height=14 + 4 * len(drawn),
    )
    refused = [
        Text("{model} could not be used: {reason}.", model=one.title, reason=one.reason)
        for one in variants
        if one.reason
    ]
    notes: list[Block] = [Bullets(refused)] if refused else []
    section = Section(Text("Model comparison"), [Paragraph(method), table, *notes, *([figure] if drawn else [])])
    return Chapter(terminal=[table, *notes], sections=[section], symbols=WIND)


def _table(variants: Sequence[Variant], titles: Mapping[str, Text], caption: Text) -> Table:
    chosen = variants[0]
    is_checked = any(variant.utilisation is not None for variant in variants)
    columns = [
        Column(Text("Model")),
        Column(Text("$sigma_S$"), SPEED),
        *(Column(titles[name], as_value(size).kind) for name, size in chosen.largest.items()),
        Column(Text("Change"), PERCENT),
        *([Column(Text("Utilisation"), NUMBER)] if is_checked else []),
        Column(Text("Remarks")),
    ]
    rows = [
        [
            variant.title,
            variant.sigma,
            *map(variant.largest.get, chosen.largest),
            None if variant.change is None else round(variant.change, 3),
            *([variant.utilisation] if is_checked else []),
            _remarks(variant),
        ]
        for variant in variants
    ]
    return Table(caption, columns, rows, marked=[number for number, variant in enumerate(variants) if variant.chosen])


def _remarks(variant: Variant) -> Any:
    codes = {notice.code for notice in variant.notices}
    remarks = [Text("this case")] if variant.chosen else [word for code, word in _REMARKS.items() if code in codes]
    return [*remarks, *([Text("fails a check")] if variant.status == "fail" else [])] or None


def _draw(variants: Sequence[Variant], canvas: Canvas) -> None:
    (axes,) = canvas.panels()
    changes = canvas.scaled([variant.change for variant in variants], PERCENT)
    axes.barh([canvas.text(variant.title) for variant in variants], changes, color=DARK, height=0.6)
    axes.axvline(0, color="black", linewidth=0.7)
    axes.invert_yaxis()
    axes.grid(axis="y", visible=False)
    axes.set(xlabel=canvas.label(Text("Change"), PERCENT))
