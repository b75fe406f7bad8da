"""An extreme-value fit in the terminal and on paper."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from windload.core.steps import Step, by_symbol
from windload.core.text import Text, Traced, few
from windload.core.units import ANGLE, NUMBER, PERCENT, SPEED
from windload.formats.output import csv_bytes
from windload.records import workings
from windload.records.extremes import Extremes, ReturnValue
from windload.render.document import Block, Chapter, Column, Figure, Paragraph, Section, Steps, Table
from windload.render.figures import ACCENT, DARK, PALE, Canvas
from windload.render.measured.files import data_blocks
from windload.render.tracing import cite

_MOST_MAXIMA = 120


def extremes_chapter(extremes: Extremes) -> Chapter:
    columns = [
        Column(Text("Return period (years)"), NUMBER),
        Column(Text("Speed"), SPEED),
        Column(Text("Lower"), SPEED),
        Column(Text("Upper"), SPEED),
    ]
    fit = fit_blocks(extremes)
    basis = Text(
        "Speeds have the height and averaging time of that column. Lower and upper bound the {share} interval.",
        share=PERCENT(extremes.confidence),
    )
    sectors = [_sector_table(extremes)] if extremes.sectors else []
    sections = [Section(Text("Data"), data_blocks(extremes.files)), Section(Text("Fit"), fit.blocks)]
    return Chapter(
        summary=[Paragraph(_fitted(extremes, fit.highest)), Table(None, columns, fit.return_values), Paragraph(basis)],
        terminal=sectors,
        sections=[*sections, *([Section(Text("By direction"), sectors)] if sectors else [])],
        assumptions=[STATIONARY_CLIMATE],
        csv={"maxima.csv": partial(_maxima_csv, extremes), "return_values.csv": partial(_returns_csv, extremes)},
    )


STATIONARY_CLIMATE = Text(
    "The storms are of one kind, and neither the climate nor the anemometer has changed. "
    "The interval covers the sampling error alone, not the choice of law."
)


def _fitted(extremes: Extremes, highest: Any) -> Text:
    return Text(
        "{column}: {count} maxima in {years} years, the highest {most}, fitted as {method}.",
        column=extremes.column,
        count=extremes.count,
        years=round(extremes.years, 1),
        most=highest,
        method=workings.method_title(extremes),
    )


class CitedReturnValue(NamedTuple):
    return_period: float
    speed: Traced | None
    lower: Traced | None
    upper: Traced | None


class FitBlocks(NamedTuple):
    """A fit's part of a report, and the numbers for page one that point into it."""

    blocks: list[Block]
    highest: Traced | None
    return_values: list[CitedReturnValue]


def _cited(value: ReturnValue, steps: Sequence[Step]) -> CitedReturnValue:
    step = by_symbol(steps)
    speed = cite(value.speed, step["U_T"])
    return CitedReturnValue(
        value.return_period, speed, cite(value.lower, step["U_low"]), cite(value.upper, step["U_high"])
    )


def fit_blocks(extremes: Extremes) -> FitBlocks:
    quality = Text(
        "{valid} rows are valid. Left out are {missing} missing, "
        "{flagged} flagged, {out_of_range} out of range and {stuck} stuck.",
        valid=extremes.valid,
        **vars(extremes.dropped),
    )
    years = [
        Text("{year} ({share})", year=year.year, share=PERCENT(round(year.coverage, 3))) for year in extremes.left_out
    ]
    left_out = (
        [Paragraph(Text("Incomplete years, with their coverage: {years}.", years=few(years, 40)))] if years else []
    )
    worked = [workings.return_steps(extremes, value) for value in extremes.return_values]
    maxima = _maxima_table(extremes)
    caption = Text("The maxima in order of time; and against the return period of their rank, with the fit.")
    blocks: list[Block] = [
        Paragraph(Text("{fitted} {quality}", fitted=_fitted(extremes, extremes.max), quality=quality)),
        *left_out,
        Figure(caption, partial(_draw, extremes), height=62),
        maxima,
        Steps([*workings.fit_steps(extremes), *(step for steps in worked for step in steps)]),
    ]
    return FitBlocks(blocks, cite(extremes.max, maxima), list(map(_cited, extremes.return_values, worked)))


def _maxima_table(extremes: Extremes) -> Table:
    highest = sorted(range(extremes.count), key=lambda at: -extremes.maxima[at].speed.magnitude)[:_MOST_MAXIMA]
    is_annual = extremes.method != "pot"
    cells: list[list[Any]] = [
        [(one.year or at + 1) if is_annual else (one.time or "")[:10], one.speed]
        for at in sorted(highest)
        for one in [extremes.maxima[at]]
    ]
    across = 6 if is_annual else 4
    down = -(-len(cells) // across)
    across = -(-len(cells) // down)
    cells += [["", ""]] * (down * across - len(cells))
    rows = [[cell for pair in cells[row::down] for cell in pair] for row in range(down)]
    columns = [Column(Text("Year") if is_annual else Text("Date"), right=True), Column(Text("Speed"), SPEED)] * across
    caption = (
        Text("The maxima.") if extremes.count <= _MOST_MAXIMA else Text("The highest maxima. The JSON has them all.")
    )
    return Table(caption, columns, rows)


def _sector_table(extremes: Extremes) -> Table:
    columns = [
        Column(Text("Wind from"), ANGLE),
        Column(Text("Maxima"), right=True),
        Column(Text("Return period (years)"), NUMBER),
    ]
    columns += [
        Column(Text("Speed"), SPEED),
        Column(Text("Lower"), SPEED),
        Column(Text("Upper"), SPEED),
        Column(Text("Remark")),
    ]
    rows: list[list[Any]] = []
    for sector in extremes.sectors:
        sector_rows = [
            [value.return_period, value.speed, value.lower, value.upper, ""] for value in sector.return_values
        ]
        rows += [
            [sector.direction, sector.count, *row]
            for row in sector_rows or [[None, None, None, None, Text("too little data")]]
        ]
    caption = Text(
        "Each sector fitted alone. Used together, these speeds are exceeded more often than the period says."
    )
    return Table(caption, columns, rows)


def _draw(extremes: Extremes, canvas: Canvas) -> None:
    history, fit = canvas.panels(2, sharey=True, width_ratios=[2, 3])
    speeds = canvas.scaled([one.speed.magnitude for one in extremes.maxima], SPEED)
    is_dated = all(one.year for one in extremes.maxima)
    history.plot(
        [one.year or at + 1 for at, one in enumerate(extremes.maxima)], speeds, "o", color=DARK, markersize=2.5
    )
    history.locator_params(axis="x", integer=True, nbins=5)
    history.set(
        xlabel=canvas.text(Text("Year") if is_dated else Text("Number")), ylabel=canvas.label(Text("Speed"), SPEED)
    )
    periods = [value.return_period for value in extremes.curve]
    best, lower, upper = canvas.scaled(
        np.array([[q.magnitude for q in (v.speed, v.lower, v.upper)] for v in extremes.curve]).T, SPEED
    )
    fit.fill_between(
        periods,
        lower,
        upper,
        color=PALE,
        label=canvas.text(Text("{share} interval", share=PERCENT(extremes.confidence))),
    )
    fit.plot(periods, best, "-", color=ACCENT, label=canvas.text(Text("Fit")))
    fit.plot(
        np.array([one.return_period for one in extremes.maxima]),
        speeds,
        "o",
        color=DARK,
        markersize=2.5,
        label=canvas.text(Text("Maxima")),
    )
    canvas.logarithmic(fit, "x")
    fit.set(
        xlabel=canvas.text(Text("Return period (years)")),
        ylim=(0.9 * speeds.min(), min(1.02 * max(upper.max(), speeds.max()), 3 * speeds.max())),
    )
    canvas.legend(fit)


def _maxima_csv(extremes: Extremes) -> bytes:
    rows = ([one.year, one.time, one.speed.magnitude, one.coverage, one.return_period] for one in extremes.maxima)
    return csv_bytes(["year", "time", "speed_m_per_s", "coverage", "rank_period_years"], rows)


def _returns_csv(extremes: Extremes) -> bytes:
    groups = [
        ("all", extremes.return_values),
        *((one.direction.magnitude, one.return_values) for one in extremes.sectors),
    ]
    rows = (
        [name, value.return_period, *(speed.magnitude for speed in (value.speed, value.lower, value.upper))]
        for name, values in groups
        for value in values
    )
    return csv_bytes(["direction_deg", "return_period_years", "speed_m_per_s", "lower_m_per_s", "upper_m_per_s"], rows)
