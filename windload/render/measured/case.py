"""The data behind a case's wind, in its report."""

from __future__ import annotations

from windload.core.text import Text, few
from windload.core.units import PERCENT
from windload.records import workings
from windload.records.case_input import Measured, MeasuredRecord, MeasuredSpeed
from windload.render.chapters.wind.symbols import MEASURED
from windload.render.document import Chapter, Paragraph, Section, Steps
from windload.render.measured.extremes import STATIONARY_CLIMATE, fit_blocks
from windload.render.measured.files import data_blocks
from windload.render.measured.record import quality_blocks, spectrum_figure


def case_chapter(measured: Measured) -> Chapter:
    speed = measured.speed
    record = measured.record
    parts = [*([_speed(speed)] if speed else []), *([_record(record)] if record else [])]
    lines, sections, assumptions = zip(*parts, strict=True)
    summary = lines[0] if len(lines) == 1 else Text("{speed} {record}", speed=lines[0], record=lines[1])
    return Chapter(
        summary=[Paragraph(summary)],
        sections=[Section(Text("Measured wind"), sections)],
        assumptions=assumptions,
        symbols=MEASURED,
    )


def _speed(table: MeasuredSpeed) -> tuple[Text, Section, Text]:
    analysis = table.analysis
    fit = fit_blocks(analysis)
    (cited,) = fit.return_values
    line = Text(
        "From {files}, the speed for {return_period} years is {speed} ({share} interval {lower} to {upper}).",
        files=few([file.name for file in analysis.files], 2),
        share=PERCENT(analysis.confidence),
        **cited._asdict(),
    )
    if table.use == "upper":
        line = Text("{line} The upper end is used.", line=line)
    return (
        line,
        Section(Text("Design speed"), [*data_blocks(analysis.files), *fit.blocks]),
        STATIONARY_CLIMATE,
    )


def _record(table: MeasuredRecord) -> tuple[Text, Section, Text]:
    analysis = table.analysis
    turbulence = table.turbulence
    roles = table.roles
    names = {"turbulence": Text("turbulence"), "profile": Text("profile"), "spectrum": Text("spectrum")}
    line = Text("From {file}: {roles}.", file=analysis.files[0].name, roles=[names[role] for role in roles])
    steps = workings.turbulence_steps(turbulence)
    if "profile" in roles and analysis.profile:
        steps.append(workings.profile_step(analysis.profile))
    if "spectrum" in roles and table.spectrum == "von-karman" and turbulence.fits[-1].length is not None:
        steps.append(workings.length_step(turbulence.fits[-1].length))
    taken = Text(
        "The sensor taken is {name}, at {height}; blocks used: {blocks}.",
        name=table.chosen.name,
        height=table.chosen.height,
        blocks=list(turbulence.blocks),
    )
    blocks = [
        *data_blocks(analysis.files),
        *quality_blocks(analysis),
        Paragraph(taken),
        spectrum_figure(analysis, table.chosen, turbulence),
        Steps(steps),
    ]
    assumption = Text("What the record gives holds in the design storm too, and from every direction.")
    return line, Section(Text("Record"), blocks), assumption
