"""A mooring's response and checks in the report."""

from __future__ import annotations

import math
from functools import partial
from typing import Any

import numpy as np

from windload.core.outputs import Candidate, governing, largest
from windload.core.steps import Step, by_symbol
from windload.core.text import AsTyped, Math, Text
from windload.core.units import ANGLE, FORCE, LENGTH, LINE_WEIGHT, NUMBER, SPEED, TIME, Quantity
from windload.formats.output import csv_bytes
from windload.mooring.analysis import MooringCalculation
from windload.mooring.checks import CHECK_NAMES, check_code
from windload.mooring.results import MAX_OFFSET, MAX_REACTION, MAX_TENSION, SAFETY_FACTOR, MooringResult
from windload.render.chapters import chapter
from windload.render.chapters.mooring.figures import draw_plan, draw_rose, draw_spectra, draw_statics
from windload.render.chapters.mooring.symbols import MOORING
from windload.render.document import Block, Chapter, Column, Figure, Paragraph, Section, Steps, Table
from windload.render.tracing import Citable, cite
from windload.study.result import Result

_ASSUMPTIONS = [
    Text("The mooring is checked in the wind directions given. Others are only screened."),
    Text(
        "Waves are not modelled: neither drift forces nor wave-frequency motion, beyond what the inputs give. Nor are "
        "the lines' own dynamics and drag, so the safety factors are the quasi-static ones."
    ),
    Text(
        "The moored body moves in surge, sway and yaw about its origin, taken as its centre of mass. Heave, heel, tide "
        "and friction on the seabed or on fenders are left out. Offsets are those of the origin from where it is drawn."
    ),
    Text(
        "Slow motion is linear about the mean position, under the mean wind and its along-wind gusts. The largest "
        "loads come from the non-linear members at the largest excursion. That is the most probable maximum, which "
        "about 63 % of storms exceed. After a line breaks, only the new equilibrium is examined, not the passage to it."
    ),
]
_CAUSES = CHECK_NAMES | {
    "line-tension": Text("Tension"),
    "anchor-uplift": Text("Uplift"),
    "fender-reaction": Text("Reaction"),
    "fender-deflection": Text("Deflection"),
}

# The steps that work out each check's demand and limit. T_s is there where a lower segment governs.
_CHECK_SYMBOLS = {
    "line-tension": ("T_s", "T_max", "T_a"),
    "offset": ("r_max",),
    "anchor-uplift": ("V_a",),
    "fender-reaction": ("R",),
    "fender-deflection": ("d",),
}
_RESPONSE = {
    "mean_offset": (Text("Mean offset"), LENGTH),
    "offset_std": (Text("Offset sigma"), LENGTH),
    "max_offset": (Text("Largest offset"), LENGTH),
    "surge_period": (Text("Surge period"), TIME),
    "mean_tension": (Text("Mean tension"), FORCE),
    "max_tension": (Text("Largest tension"), FORCE),
    "safety_factor": (Text("Safety factor"), NUMBER),
    "max_uplift": (Text("Anchor uplift"), FORCE),
    "max_reaction": (Text("Fender reaction"), FORCE),
}


@chapter.register
def mooring_chapter(calculation: MooringCalculation, result: Result) -> Chapter:
    plan = Text(
        "In body axes, with members numbered as in the table. The envelope shows the origin's mean position "
        "(points) and highest reach (outlines) for each wind direction, with every line whole."
    )
    layout: list[Block] = [Figure(plan, partial(draw_plan, calculation), 68), _member_table(calculation)]
    layout += [_segment_table(calculation)] if calculation.system.catenaries else []
    layout += [Steps(calculation.chain_steps)] if calculation.chain_steps else []
    layout += [Steps(calculation.action_steps)] if calculation.action_steps else []
    intact_table = _response_table(result)
    broken_tables = _broken_table(result)
    rose = Text(
        "The speed, at {z} and averaged over {t}, at which a check first fails, against where the wind comes from. "
        "It is sought up to {fastest}, and drawn there if it is higher.",
        z=result.case.wind.height,
        t=AsTyped(result.case.wind.averaging),
        fastest=calculation.fastest,
    )
    all_round: list[Block] = [Steps(calculation.limit_steps)] if calculation.limit_steps else []
    all_round += [
        Figure(rose, partial(draw_rose, calculation, result), 62),
        _usage_table(calculation, result),
        intact_table,
        *broken_tables,
    ]
    files = {"mooring.csv": _responses_csv, "members.csv": _members_csv, "limiting_wind.csv": _limits_csv}
    return Chapter(
        summary=_summary(calculation, result, intact_table),
        terminal=[intact_table],
        sections=[
            Section(Text("The mooring"), layout),
            *_worked_sections(calculation),
            Section(Text("The mooring in all directions"), all_round),
        ],
        assumptions=_ASSUMPTIONS,
        symbols=MOORING,
        check_origins=_check_origins(calculation, intact_table, broken_tables),
        csv={name: partial(writer, result) for name, writer in files.items()},
    )


def _moored(result: Result) -> list[tuple[Quantity, MooringResult]]:
    return [(loads.direction, loads.mooring) for loads in result.directions if loads.mooring]


def _worked_steps(calculation: MooringCalculation, is_broken: bool) -> dict[str, Step]:
    """By symbol: those of the offset, the line and the fender that are worked, with every line whole or one broken."""
    members = [member for member in calculation.members if (member.broken_line is not None) == is_broken]
    offset_steps = calculation.worked.steps if calculation.worked and not is_broken else []
    return by_symbol([*offset_steps, *(step for member in members for step in member.steps)])


def _check_origins(
    calculation: MooringCalculation, intact_table: Table, broken_tables: list[Table]
) -> dict[str, list[Citable]]:
    origins: dict[str, list[Citable]] = {}
    for is_broken, tables in ((False, [intact_table]), (True, broken_tables)):
        step = _worked_steps(calculation, is_broken)
        for code, symbols in _CHECK_SYMBOLS.items():
            origins[check_code(code, is_broken)] = [*map(step.get, symbols), *tables]
    return origins


def _summary(calculation: MooringCalculation, result: Result, intact_table: Table) -> list[Block]:
    step = _worked_steps(calculation, is_broken=False)
    rows = []
    for output, symbol in ((MAX_OFFSET, "r_max"), (MAX_TENSION, "T_max"), (MAX_REACTION, "R"), (SAFETY_FACTOR, "SF")):
        if extreme := governing(result, output):
            rows.append([output.title, cite(extreme.value, step.get(symbol), intact_table), extreme.place])
    columns = [
        Column(Text("With every line whole")),
        Column(Text("Value"), right=True),
        Column(Text("Wind from"), right=True),
    ]
    tables: list[Block] = [Table(None, columns, rows)] if rows else []
    wind = result.case.wind
    limits = [
        Candidate(moored.limiting_speed, at) for at, moored in _moored(result) if moored.limiting_speed is not None
    ]
    basis = Text("at {z}, averaged over {t}", z=wind.height, t=AsTyped(wind.averaging))
    text = Text("No check fails in winds up to {speed} ({basis}).", speed=calculation.fastest, basis=basis)
    if limits:
        speed, direction = largest(limits, lambda limit: -round(limit.value.magnitude, 4))
        text = Text(
            "The limiting wind is {speed} ({basis}), from {direction}.",
            speed=cite(speed, *calculation.limit_steps),
            basis=basis,
            direction=direction,
        )
        if speed.magnitude == 0:
            text = Text("With wind from {direction}, a check fails however light the wind is.", direction=direction)
    if result.simulation is not None:
        text = Text("{finding} That is by the frequency domain alone.", finding=text)
    return [Paragraph(text, strong=True), *tables] if limits or result.checks else tables


def _member_table(calculation: MooringCalculation) -> Table:
    system = calculation.system
    rows: list[list[Any]] = [[*line.fairlead, *line.anchor, line.length] for line in system.lines]
    rows += [[*fender.place, None, *fender.tip, None, None] for fender in system.fenders]
    symbols = ("x_f", "y_f", "z_f", "x_a", "y_a", "z_a", "L_0")
    caption = Text(
        "Each member's place on the body (f), its anchor, bollard or fender face (a), and its unstretched length."
    )
    numbered = enumerate(zip(system.names, rows, strict=True), start=1)
    shown = [[number, name, *(cell and round(cell, 6) for cell in row)] for number, (name, row) in numbered]
    return Table(
        caption,
        [Column(Text("No.")), Column(Text("Member")), *(Column(Math(symbol), LENGTH) for symbol in symbols)],
        shown,
    )


def _segment_table(calculation: MooringCalculation) -> Table:
    alike: dict[Any, list[int]] = {}
    for number, line in enumerate(calculation.system.catenaries, start=1):
        alike.setdefault(line.segments, []).append(number)
    rows = [
        [numbers, *(cell if math.isfinite(cell) else None for cell in segment)]
        for segments, numbers in alike.items()
        for segment in segments
    ]
    columns = [Column(Text("Members")), Column(Text("Length"), LENGTH), Column(Text("Weight in water"), LINE_WEIGHT)]
    columns += [
        Column(Math("EA"), FORCE),
        Column(Text("Breaking load"), FORCE),
        Column(Text("Clump at its top"), FORCE),
    ]
    return Table(Text("The lines' segments, from the anchor up."), columns, rows)


def _worked_sections(calculation: MooringCalculation) -> list[Section]:
    sections = []
    members = list[Block]()
    if worked := calculation.worked:
        statics = Text("The restoring force along the line of the largest offset, with the other motions held.")
        if worked.shapes:
            statics = Text("{curve} Beside it, the shape of the line with most tension.", curve=statics)
        spectra = Text("Response spectra. A motion that gusts do not excite is left out.")
        blocks: list[Block] = [
            Steps(worked.steps),
            Figure(statics, partial(draw_statics, worked), 50),
            Figure(spectra, partial(draw_spectra, worked, calculation.system.radius), 48),
        ]
        sections.append(
            Section(Text("The largest offset, with wind from {direction}", direction=worked.direction), blocks)
        )
    for member in calculation.members:
        title = Text("{name}, with wind from {direction}", name=member.name, direction=member.direction)
        if member.broken_line is not None:
            title = Text("{case} and {line} broken: the last steps", case=title, line=member.broken_line)
        members.append(Section(title, [Steps(member.steps)]))
    return [*sections, Section(Text("The members nearest their limits"), members)] if members else sections


def _response_table(result: Result) -> Table:
    moored = _moored(result)
    keys = [key for key in _RESPONSE if any(getattr(response, key) for _, response in moored)] or ["max_offset"]
    columns = [Column(Text("Wind from"), ANGLE), *(Column(*_RESPONSE[key]) for key in keys)]
    rows = [[direction, *(getattr(response, key) for key in keys)] for direction, response in moored]
    return Table(Text("Response with every line whole. A dash marks a result that does not exist."), columns, rows)


def _broken_table(result: Result) -> list[Table]:
    cases = [(direction, case) for direction, response in _moored(result) for case in response.broken]
    rows = []
    for key in ("max_offset", "max_tension", "max_uplift", "max_reaction"):
        if with_result := [
            (size, direction, case.broken_line) for direction, case in cases if (size := getattr(case, key))
        ]:
            rows.append([_RESPONSE[key][0], *largest(with_result, lambda row: row[0].magnitude)])
    columns = [Column(Text("Response")), Column(Text("Value"), right=True), Column(Text("Wind from"), right=True)]
    caption = Text("With one line broken: the worst of the lines, where the rest hold. mooring.csv has each line.")
    return [Table(caption, [*columns, Column(Text("Line broken"))], rows)] if rows else []


def _usage_table(calculation: MooringCalculation, result: Result) -> Table:
    moored = _moored(result)
    columns = [Column(Text("Wind from"), ANGLE)]
    cells: list[list[Any]] = [[direction for direction, _ in moored]]
    for code, usage in calculation.usage.items():
        for label, part in (
            (CHECK_NAMES[code], usage[:, :1]),
            (Text("{check}, line broken", check=CHECK_NAMES[code]), usage[:, 1:]),
        ):
            if np.isfinite(part).any():
                columns.append(Column(label, NUMBER))
                cells.append([None if math.isnan(worst) else round(worst, 3) for worst in part.max(axis=1)])
    speeds = {Text("Limiting wind, intact"): "intact_limiting_speed"} if moored[0][1].broken else {}
    for label, key in (speeds | {Text("Limiting wind"): "limiting_speed"}).items():
        columns.append(Column(label, SPEED))
        cells.append([getattr(response, key) for _, response in moored])
    causes: list[Any] = [
        response.limited_by and _CAUSES[response.limited_by.removesuffix("-broken")] for _, response in moored
    ]
    caption = Text(
        "Utilisation, which must not pass 1, and the limiting wind. A dash marks a load case with no stable "
        "equilibrium, or a limiting wind above {fastest}.",
        fastest=calculation.fastest,
    )
    return Table(caption, [*columns, Column(Text("Set by"))], list(zip(*cells, causes, strict=True)))


def _plain(cell: Any) -> Any:
    return str(cell) if isinstance(cell, Text) else getattr(cell, "magnitude", cell)


def _responses_csv(result: Result) -> bytes:
    keys = {"broken_line": "", "failure": "", "line": ""}
    keys |= {key: kind.unit and f"_{kind.unit}" for key, (_, kind) in _RESPONSE.items() if key != "surge_period"}
    rows = (
        [direction.magnitude, *(_plain(getattr(response, key)) for key in keys)]
        for direction, intact in _moored(result)
        for response in (intact, *intact.broken)
    )
    return csv_bytes(["direction_deg", *(key + unit for key, unit in keys.items())], rows)


def _members_csv(result: Result) -> bytes:
    rows = (
        [direction.magnitude, member.name, member.mean.magnitude, member.max.magnitude, member.utilisation]
        for direction, response in _moored(result)
        for member in response.members
    )
    return csv_bytes(["direction_deg", "member", "mean_N", "max_N", "utilisation"], rows)


def _limits_csv(result: Result) -> bytes:
    rows = (
        [
            _plain(cell)
            for cell in (direction, response.intact_limiting_speed, response.limiting_speed, response.limited_by)
        ]
        for direction, response in _moored(result)
    )
    return csv_bytes(["direction_deg", "intact_limiting_speed_m_per_s", "limiting_speed_m_per_s", "limited_by"], rows)
