"""A mast's loads and response in the report."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from windload.core.steps import Step, by_symbol
from windload.core.text import Math, Text, as_value
from windload.core.units import (
    ACCELERATION,
    AREA,
    FORCE,
    FREQUENCY,
    LENGTH,
    LINE_MASS,
    MASS,
    MOMENT,
    NUMBER,
    PERCENT,
    SPEED,
    STRESS,
)
from windload.render.chapters import chapter
from windload.render.chapters.loads import direction_table, load_files
from windload.render.chapters.mast.figures import draw_diagrams, draw_elevation, draw_spectrum
from windload.render.chapters.mast.files import mast_files
from windload.render.chapters.mast.symbols import MAST
from windload.render.document import Block, Chapter, Column, Figure, Paragraph, Section, Steps, Table
from windload.render.tracing import cite
from windload.structures.mast.calculation import LoadBand, MastCalculation, WorkedResponse
from windload.structures.mast.checks import DEMAND_SYMBOLS
from windload.structures.mast.inputs import Mast
from windload.structures.mast.results import MastResponse, MastResult
from windload.structures.mast.steps.along_wind import named_effects
from windload.study.result import Result

_ASSUMPTIONS = [
    Text(
        "The mast stands free, and bends elastically in one plane. Torsion, guys, ice, shell buckling, ovalling, "
        "galloping and the wakes of neighbours are not modelled. No load factor is applied."
    ),
    Text(
        "Attachments act on the mast's axis, have no rotary inertia, and neither shield nor are shielded. Gusts are "
        "taken as fully coherent across the width, which is cautious."
    ),
    Text(
        "The fluctuating load is linear in the along-wind gusts. Peaks are expected values: about four storms in ten "
        "exceed them."
    ),
    Text(
        "Stress is the nominal compression from weight and bending. In a lattice it is that of a leg, with the moment "
        "toward a corner. It is not combined between along-wind and cross-wind response."
    ),
]


@chapter.register
def mast_chapter(calculation: MastCalculation, result: Result) -> Chapter:
    mast = result.mast
    assert mast is not None
    title = Text("Loads on the mast, for wind from {direction}", direction=calculation.governing.direction)
    loads_alone = Chapter(
        summary=[Paragraph(Text("The mast buckles under its own weight."), strong=True)],
        sections=[Section(title, _loading(calculation, result, mast))],
        assumptions=_ASSUMPTIONS,
        csv=load_files(result) | mast_files(mast),
        symbols=MAST,
    )
    dynamics = calculation.dynamics
    if dynamics is None:
        return loads_alone
    sections = [
        *loads_alone.sections,
        Section(Text("Modes"), [_mode_table(mast, dynamics.response), Steps(dynamics.mode_steps)]),
        Section(Text("Along-wind response"), _along_wind(dynamics, mast, dynamics.response)),
    ]
    vortex_tables = _vortex_tables(mast)
    if mast.vortex:
        sections.append(Section(Text("Vortex shedding"), [*vortex_tables, Steps(dynamics.vortex_steps)]))
    step = by_symbol([*dynamics.mode_steps, *dynamics.response_steps, *dynamics.vortex_steps])
    return replace(
        loads_alone,
        summary=_summary(mast, dynamics.response, step, vortex_tables),
        terminal=vortex_tables[:1],
        sections=sections,
        check_origins={code: [step.get(symbol)] for code, symbol in DEMAND_SYMBOLS.items()},
    )


def _summary(
    mast: MastResult, response: MastResponse, step: dict[str, Step], vortex_tables: list[Table]
) -> list[Block]:
    answer = Text(
        "The peak base moment is {peak}, for wind from {direction}. The simple gust-speed load gives {static}.",
        peak=cite(response.base_moment.peak, step["M_p"]),
        direction=mast.direction,
        static=cite(response.base_moment.at_gust_speed, step["M_s"]),
    )
    columns = [Column(Text("Along wind")), Column(Text("Peak"), right=True)]
    peaks = [
        [name, cite(effect.peak, step[f"{symbol}_p"], kind=kind)]
        for name, symbol, kind, effect in named_effects(response)
    ]
    note = Text("The first natural frequency is {frequency}.", frequency=cite(response.frequency, step["n_1"]))
    if amplitudes := [across.amplitude for shedding in mast.vortex for across in shedding.responses]:
        amplitude = cite(max(amplitudes), step.get("y_1"), step.get("y_2"), *vortex_tables)
        note = Text("{note} Vortex shedding moves the mast by up to {y} across the wind.", note=note, y=amplitude)
    return [Paragraph(answer, strong=True), Table(None, columns, peaks), Paragraph(note)]


def _loading(calculation: MastCalculation, result: Result, overall: MastResult) -> list[Block]:
    mast = calculation.mast
    caption = Text("Elevation, not to scale, with sections S and attachments A numbered as in the inputs.")
    if overall.modes:
        caption = Text("{caption} Beside it, the first mode shapes.", caption=caption)
    blocks: list[Block] = [Figure(caption, partial(draw_elevation, mast, overall), 85), _part_table(calculation, mast)]
    for index, steps in calculation.section_steps.items():
        title = Text("Section {number}, {name}, at mid-height", number=index + 1, name=mast.part_names[index])
        blocks.append(Section(title, [Steps(steps)]))
    totals: list[Block] = [Steps(calculation.load_steps)]
    if len(calculation.distinct) > 1:
        distinct = tuple(result.directions[index] for index in calculation.distinct)
        caption = Text("Applied loads, with no resonance. Each direction left out has the same loads as one of these.")
        totals.append(replace(direction_table(replace(result, directions=distinct)), caption=caption))
    elif len(result.directions) > 1:
        totals.append(Paragraph(Text("The loads and the response are the same for every direction of the case.")))
    return [*blocks, Section(Text("Totals"), totals)]


def _part_table(calculation: MastCalculation, mast: Mast) -> Table:
    labels = [f"S{n + 1}" for n in range(len(mast.sections))] + [f"A{n + 1}" for n in range(len(mast.attachments))]
    levels = [part.levels for group in (mast.sections, mast.attachments) for part in group]
    rows = [
        [
            f"{label}\u00a0{part.name}",
            part_levels[0],
            part_levels[-1],
            part.area,
            drag,
            part.mean_force,
            part.design_force,
            part.share,
        ]
        for label, part_levels, part, drag in zip(
            labels, levels, calculation.governing.parts, calculation.drag_areas, strict=True
        )
    ]
    columns = [
        Column(Text("Part")),
        Column(Text("From"), LENGTH),
        Column(Text("To"), LENGTH),
        Column(Text("Area"), AREA),
        Column(Text("Drag area"), AREA),
        Column(Text("Mean force"), FORCE),
        Column(Text("At gust speed"), FORCE),
        Column(Text("Share"), PERCENT),
    ]
    return Table(
        Text("Each part's load. Of each shape of section, the one that carries most is worked below."), columns, rows
    )


def _mode_table(overall: MastResult, response: MastResponse) -> Table:
    columns = [
        Column(Text("Mode")),
        Column(Text("Frequency"), FREQUENCY),
        Column(Text("Modal mass"), MASS),
        Column(Text("Equivalent mass"), LINE_MASS),
        Column(Text("Structural damping"), PERCENT),
        Column(Text("Aerodynamic damping"), PERCENT),
    ]
    rows = [
        [number, mode.frequency, mode.modal_mass, mode.equivalent_mass, mode.damping_ratio, aerodynamic]
        for number, (mode, aerodynamic) in enumerate(zip(overall.modes, response.aerodynamic_damping, strict=True), 1)
    ]
    caption = Text(
        "Modes $Phi$, scaled to 1 where they are largest. The whole mast has a mass of {mass}.", mass=overall.mass
    )
    return Table(caption, columns, rows)


def _along_wind(dynamics: WorkedResponse, overall: MastResult, response: MastResponse) -> list[Block]:
    headers = [
        Text("Mean"),
        Math("sigma"),
        Math("g"),
        Text("Peak"),
        Text("Gust response factor"),
        Text("At gust speed"),
    ]
    rows: list[list[Any]] = []
    for name, _, kind, effect in named_effects(response):
        mean, std, peak, static = (
            as_value(quantity, kind) for quantity in (effect.mean, effect.std, effect.peak, effect.at_gust_speed)
        )
        rows.append([name, mean, std, effect.peak_factor, peak, effect.gust_factor, static if static else None])
    caption = Text(
        "The dynamic response beside the simple gust-speed load. The base moment is worked below; the others go alike."
    )
    spectrum = partial(draw_spectrum, dynamics.spectrum, response.base_moment.std.magnitude)
    return [
        Table(caption, [Column(Text("Response")), *(Column(header, right=True) for header in headers)], rows),
        Figure(
            Text("Response up the height. Peaks at different heights do not come at once."),
            partial(draw_diagrams, overall),
            70,
        ),
        Figure(Text("Spectrum of the base moment."), spectrum, 52),
        Steps(dynamics.response_steps),
        Section(Text("Equivalent static loads"), [_equivalent_table(dynamics.load_bands)]),
    ]


def _equivalent_table(bands: Sequence[LoadBand]) -> Table:
    names = [Text("Mean"), Text("Background"), Text("Inertia"), Text("Sway"), Text("Force")]
    columns = [Column(Text("From"), LENGTH), Column(Text("To"), LENGTH), *(Column(name, FORCE) for name in names)]
    caption = Text(
        "The loads to be expected at the instant of the peak base moment, summed in bands and in all; "
        "equivalent_loads.csv has them at each node. "
        "Sway stands for the displaced weight: leave it out of a second-order analysis."
    )
    return Table(caption, [*columns, Column(Text("Base moment"), MOMENT)], bands, marked=[len(bands) - 1])


def _vortex_tables(overall: MastResult) -> list[Table]:
    place = [Column(Text("Shaft to"), LENGTH), Column(Text("Mode"), right=True)]
    columns = [
        Column(Math("b"), LENGTH),
        Column(Text("Critical speed"), SPEED),
        Column(Text("Mean speed"), SPEED),
        Column(Math("Sc"), NUMBER),
        Column(Text("Resonance")),
    ]
    rows: list[list[Any]] = [
        [
            shedding.height,
            shedding.mode,
            shedding.width,
            shedding.critical_speed,
            shedding.mean_speed,
            shedding.scruton,
            Text("yes") if shedding.responses else Text("no"),
        ]
        for shedding in overall.vortex
    ]
    caption = Text("Vortex resonance is expected where the critical speed is at most 1.25 times the 10-minute mean.")
    tables = [Table(caption, [*place, *columns], rows)]
    columns = [
        Column(Text("Approach"), right=True),
        Column(Text("Amplitude"), LENGTH),
        Column(Text("Acceleration"), ACCELERATION),
        Column(Text("Base shear"), FORCE),
        Column(Text("Base moment"), MOMENT),
        Column(Text("Stress range"), STRESS),
        Column(Text("Cycles"), NUMBER),
    ]
    names = ("approach", "amplitude", "acceleration", "base_shear", "base_moment", "stress_range", "cycles")
    rows = [
        [shedding.height, shedding.mode, *(getattr(response, name) for name in names)]
        for shedding in overall.vortex
        for response in shedding.responses
    ]
    caption = Text(
        "Cross-wind response, from the inertia loads $m*(2*pi*n)**2*Phi*y$. The largest amplitude is worked below."
    )
    tables.append(Table(caption, [*place, *columns], rows))
    return [table for table in tables if table.rows]
