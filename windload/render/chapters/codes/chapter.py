"""The structural codes in the report: each clause by clause, and all beside the spectral result."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from windload.codes._en.code import Eurocode
from windload.codes.apply import CodesCalculation, WorkedCode
from windload.codes.results import CodeResult, SpectralLoads
from windload.core.steps import by_symbol
from windload.core.text import Math, Text, as_value, few
from windload.core.units import ANGLE, AREA, BASIC_SPEED, FORCE, MOMENT, NUMBER, PRESSURE, TIME
from windload.formats.output import csv_bytes
from windload.render.chapters import chapter
from windload.render.chapters.codes.symbols import CODES
from windload.render.document import Block, Chapter, Column, Figure, Paragraph, Section, Steps, Table
from windload.render.figures import ACCENT, DARK, PALE, Canvas
from windload.render.tracing import cite
from windload.study.result import Result

MOST_PARTS = 12
_LEVELS = {"characteristic": Text("characteristic"), "strength": Text("strength")}
_SPECTRAL = Text("Spectral peak")
_ASSUMPTIONS = [
    Text(
        "Code loads are along the wind, static and first-order, with no load factor, torsion or uplift. "
        "They enter the checks only where an entry asks for that. A part that states its drag keeps it, unless the "
        "code's own entry gives one."
    ),
    Text("In the codes' gust factors, the width is a mast's mean, or a body's overall size across the wind."),
]


@chapter.register
def codes_chapter(calculation: CodesCalculation, result: Result) -> Chapter:
    codes = result.codes
    spectral = result.spectral
    assert codes is not None and spectral is not None
    table = _comparison(codes, spectral)
    method = Text(
        "A characteristic load still needs its code's load factor; a strength-level load already holds it. So that "
        "like is set beside like, each code is also run at the return period of the case's wind. What then differs is "
        "the basic speed where one is given, the profile, the force coefficients, the air's density and the gust "
        "response. A mast's spectral peak may also hold a second-order moment. Each code keeps its own symbols."
    )
    caption = Text("Each code as it stands, and at the case's {years} years.", years=spectral.return_period)
    figure = Figure(caption, partial(_draw, codes, spectral), 24 + 8 * len(codes))
    return Chapter(
        summary=[_summary(codes, calculation.worked)],
        terminal=[table],
        sections=[
            Section(Text("Codes compared"), [Paragraph(method), table, _speeds(codes, calculation.worked), figure]),
            *(_section(code, worked) for code, worked in zip(codes, calculation.worked, strict=True)),
        ],
        assumptions=_ASSUMPTIONS,
        symbols=CODES,
        csv={"code_loads.csv": partial(_csv, calculation.worked)},
    )


def _summary(codes: Sequence[CodeResult], worked: Sequence[WorkedCode]) -> Paragraph:
    moments = [
        Text(
            "{moment} by {code} ({level}, {years} years)",
            moment=cite(code.base_moment, by_symbol(work.totals.steps)["M_b"]),
            code=code.name,
            level=_LEVELS[code.level],
            years=code.return_period,
        )
        for code, work in zip(codes, worked, strict=True)
    ]
    return Paragraph(Text("Code base moments, each at its own level: {moments}.", moments=few(moments)))


def _comparison(codes: Sequence[CodeResult], spectral: SpectralLoads) -> Table:
    columns = [
        Column(Text("Method")),
        Column(Text("Level")),
        Column(Text("Years"), NUMBER),
        Column(Text("Base shear"), FORCE),
        Column(Text("Base moment"), MOMENT),
        Column(Text("Shear ratio"), NUMBER),
        Column(Text("Moment ratio"), NUMBER),
    ]
    years = spectral.return_period
    rows: list[list[Any]] = [[_SPECTRAL, Text("unfactored"), years, spectral.base_shear, spectral.base_moment, 1, 1]]
    for code in codes:
        ratios = [None if ratio is None else round(ratio, 2) for ratio in (code.shear_ratio, code.moment_ratio)]
        stated = [code.name, _LEVELS[code.level], code.return_period, code.base_shear, code.base_moment]
        if code.return_period == years:
            rows.append([*stated, *ratios])
        else:
            rescaled = [code.name, Text("rescaled"), years, code.comparable.base_shear, code.comparable.base_moment]
            rows += [[*stated, None, None], [*rescaled, *ratios]]
    caption = Text(
        "Base loads, each for its direction of largest moment. Ratios are to the spectral peak, at its return period "
        "only. A rescaled row is for comparison, and is not the code's design load."
    )
    return Table(caption, columns, rows, marked=[0])


def _speeds(codes: Sequence[CodeResult], worked: Sequence[WorkedCode]) -> Table:
    columns = [
        Column(Text("Code")),
        Column(Text("Basic speed"), BASIC_SPEED),
        Column(Text("Averaged over"), TIME),
        Column(Text("Years"), NUMBER),
        Column(Text("Origin")),
        Column(Text("Site terrain")),
        Column(Text("Wind from"), ANGLE),
    ]
    rows = [
        [
            code.name,
            code.basic_speed,
            code.averaging,
            code.speed_return_period,
            Text("the case's wind") if code.converted else Text("given"),
            work.code.terrain,
            code.direction,
        ]
        for code, work in zip(codes, worked, strict=True)
    ]
    caption = Text(
        "Basic speeds, at 10 m over each code's open country. One taken from the case's wind is that for which the "
        "code's profile, over the site's terrain, passes through the case's speed at 10 m."
    )
    return Table(caption, columns, rows)


def _section(code_result: CodeResult, worked: WorkedCode) -> Section:
    blocks: list[Block] = []
    if isinstance(worked.code, Eurocode):
        annex = worked.code.annex and (worked.code.national.name or Text("the user's"))
        text = Text("National annex: {name}. The rest are recommended values.", name=annex)
        blocks.append(Paragraph(text if annex else Text("Recommended values, with no national annex.")))
    blocks += [Section(title, [Steps(steps)]) for title, steps in worked.sheet.groups if title and steps]
    blocks.append(Section(Text("Loads"), [_parts(code_result, worked), Steps(worked.totals.steps)]))
    title = worked.code.title
    return Section(Text("{name}: {code}", name=code_result.name, code=title) if worked.code.name else title, blocks)


def _parts(code_result: CodeResult, worked: WorkedCode) -> Table:
    drag, _, pressure = worked.applied.load_formula.partition("*")
    columns = [
        Column(Text("Part")),
        Column(Text("Area"), AREA),
        Column(Text("Mean {symbol}", symbol=Math(pressure)), PRESSURE),
        Column(Text("Mean {symbol}", symbol=Math(drag)), NUMBER),
        Column(Text("Force"), FORCE),
        Column(Text("Base moment"), MOMENT),
    ]
    caption = Text("For wind from {direction}.", direction=code_result.direction)
    if worked.applied.factor_formula:
        caption = Text(
            "{caption} Forces include {factor}.", caption=caption, factor=Math(worked.applied.factor_formula)
        )
    parts = list(code_result.parts)
    if len(parts) > MOST_PARTS:
        parts = sorted(parts, key=lambda part: -part.moment.magnitude)[:MOST_PARTS]
        text = Text("Only the {count} largest parts are listed; code_loads.csv has them all.", count=MOST_PARTS)
        caption = Text("{caption} {more}", caption=caption, more=text)
    return Table(caption, columns, [[p.name, p.area, p.pressure, p.drag, p.force, p.moment] for p in parts])


def _draw(codes: Sequence[CodeResult], spectral: SpectralLoads, canvas: Canvas) -> None:
    panels = canvas.panels(2, sharey=True)
    places = range(len(codes))
    level = canvas.text(Text("At {years} years", years=spectral.return_period))
    loads = (("base_shear", Text("Base shear"), FORCE), ("base_moment", Text("Base moment"), MOMENT))
    for axes, (name, title, kind) in zip(panels, loads, strict=True):
        alike = canvas.scaled([as_value(getattr(code.comparable, name)) for code in codes], kind)
        axes.barh(places, alike, height=0.55, color=PALE, edgecolor=DARK, linewidth=0.7, label=level)
        if others := [place for place in places if codes[place].return_period != spectral.return_period]:
            stated = canvas.scaled([as_value(getattr(codes[place], name)) for place in others], kind)
            label = canvas.text(Text("At the code's own return period"))
            axes.plot(stated, others, "D", color="black", markerfacecolor="white", markersize=5, label=label)
        peak = float(canvas.scaled(as_value(getattr(spectral, name)), kind))
        axes.axvline(peak, color=ACCENT, linestyle="--", label=canvas.text(_SPECTRAL))
        axes.grid(axis="y", visible=False)
        axes.set(xlabel=canvas.label(title, kind))
    names = [canvas.text(code.name) for code in codes]
    panels[0].set_yticks(places, [name if len(name) <= 30 else name[:29] + "…" for name in names])
    panels[0].invert_yaxis()
    canvas.figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)


def _csv(worked: Sequence[WorkedCode]) -> bytes:
    header = ["code", "return_period_years", "part", "height_m", "area_m2", "pressure_Pa", "drag", "factor", "force_N"]
    rows = []
    for work in worked:
        subject = work.subject
        applied = work.applied
        names = work.subject.structure.part_names
        points = zip(subject.part, subject.z, subject.area, applied.pressure, applied.drag, work.forces, strict=True)
        head = [str(work.code.label), work.code.load_years]
        rows += [[*head, names[part], *numbers, applied.factor, force] for part, *numbers, force in points]
    return csv_bytes(header, rows)
