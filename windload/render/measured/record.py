"""A record of fast samples in the terminal and on paper."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from windload.core.sources import Source
from windload.core.steps import Step, by_symbol
from windload.core.text import Math, Text
from windload.core.units import ANGLE, FREQUENCY, LENGTH, NUMBER, PERCENT, SPEED, TIME
from windload.formats.output import csv_bytes
from windload.records import workings
from windload.records.moments import BlockStatistics
from windload.records.record import Record, SensorRecord
from windload.records.turbulence import MeasuredTurbulence
from windload.render.document import Block, Chapter, Column, Figure, Paragraph, Section, Steps, Table
from windload.render.measured import record_figures as figures
from windload.render.measured.files import data_blocks
from windload.render.tracing import Citable, cite

_MOST_ROWS = 36
_MOST_IN_SUMMARY = 12

_SYMBOLS = {"mean_speed": "V", "gust_speed": "V_g", "gust_factor": "G", "intensity_u": "I_u"}  # of the worked block
_CSV = {
    **dict.fromkeys(("number", "time", "samples"), ""),
    "start": "_s",
    **dict.fromkeys(
        ("mean_speed", "vector_speed", "sigma_u", "sigma_v", "sigma_w", "max_speed", "gust_speed"), "_m_per_s"
    ),
    **dict.fromkeys(("friction_velocity", "trend"), "_m_per_s"),
    **dict.fromkeys(
        ("gust_factor", "intensity_u", "intensity_v", "intensity_w", "drag_coefficient", "flux_drag_coefficient"), ""
    ),
    **dict.fromkeys(("angle", "tilt", "direction", "direction_std"), "_deg"),
}


def record_chapter(record: Record) -> Chapter:
    working = [sensor for sensor in record.sensors if sensor.blocks]
    shown = min(working, key=lambda s: (not s.turbulence, abs(s.height.magnitude - 10) if s.height is not None else 0))
    opening = Text(
        "Sampled at {rate}, in blocks of {block}. The strongest block of each sensor:",
        rate=record.rate,
        block=record.block,
    )
    strongest = [(sensor, _strongest(sensor)) for sensor in working]
    every = [(sensor, block) for sensor in working for block in sensor.blocks]
    listed = every if len(every) <= _MOST_ROWS else strongest
    caption = (
        Text("The blocks.") if listed is every else Text("Each sensor's strongest block. blocks.csv has them all.")
    )
    speeds = _speed_table(caption, listed)
    block_steps = workings.block_steps(_strongest(shown))
    profile_step = workings.profile_step(record.profile) if record.profile and record.pairs else None
    blocks: list[Block] = [speeds, _stress_table(listed)]
    if len(shown.blocks) > 2:
        blocks.append(Figure(Text("Each block of {name}.", name=shown.name), partial(figures.draw_blocks, shown), 48))
    worked = Text("Block {number} of {name}, worked", number=_strongest(shown).number, name=shown.name)
    sections = [
        Section(Text("Data and quality"), [*data_blocks(record.files), *quality_blocks(record)]),
        Section(Text("Block statistics"), [*blocks, Section(worked, [Steps(block_steps)])]),
    ]
    tables: list[Block] = [_scale_table(record)] if shown.turbulence else []
    if shown.turbulence:
        sections.append(
            Section(Text("Spectra and eddy sizes"), [*tables, *_turbulence_blocks(record, shown, shown.turbulence)])
        )
    if record.pairs:
        sections.append(Section(Text("Between sensors"), _pair_blocks(record, profile_step)))
    return Chapter(
        summary=[
            Paragraph(opening),
            _speed_table(None, strongest[:_MOST_IN_SUMMARY], block_steps, speeds),
            *_profile_line(record, profile_step),
        ],
        terminal=[
            *([_speed_table(caption, every)] if len(working) < len(every) <= _MOST_ROWS else []),
            *tables,
            *_pair_tables(record),
        ],
        sections=sections,
        assumptions=[
            Text("Eddies are carried past unchanged at the mean speed. Flow round the mast is not corrected for.")
        ],
        csv={"blocks.csv": partial(_blocks_csv, record), "spectra.csv": partial(_spectra_csv, record)},
    )


def _strongest(sensor: SensorRecord) -> BlockStatistics:
    return max(sensor.blocks, key=lambda block: block.mean_speed.magnitude)


def _profile_line(record: Record, step: Step | None) -> list[Block]:
    if record.profile is None:
        return []
    return [
        Paragraph(
            Text("The profile's power law has the exponent {exponent}.", exponent=cite(record.profile.exponent, step))
        )
    ]


def quality_blocks(record: Record) -> list[Block]:
    method = (
        Text("As asked, only missing samples are left out, and the axes are turned about the vertical alone.")
        if record.raw
        else Text(
            "Left out are samples that the sensor flags, that pass 120 m/s or stay the same for 10 s, and spikes: "
            "those over 4 standard deviations and 1 m/s from the median of seven. A block needs 90 % of its samples. "
            "Its axes are turned so that mean v and w vanish, and its linear trend is taken out of the variances."
        )
    )
    headers = (
        Text("Samples"),
        Text("Missing"),
        Text("Flagged"),
        Text("Out of range"),
        Text("Stuck"),
        Text("Spikes"),
        Text("Blocks used"),
        Text("Blocks left out"),
    )
    columns = [
        Column(Text("Sensor")),
        Column(Text("Height"), LENGTH),
        *(Column(header, right=True) for header in headers),
    ]
    rows = [
        [s.name, s.height, s.samples, *vars(s.faults).values(), len(s.blocks), len(s.rejected)] for s in record.sensors
    ]
    return [Paragraph(method), Table(Text("Quality control."), columns, rows)]


def _block_table(
    caption: Text | None,
    blocks: Sequence[tuple[SensorRecord, BlockStatistics]],
    shown: dict[str, Column],
    origins: Mapping[str, Sequence[Citable]] | None = None,
) -> Table:
    shown = {
        name: column for name, column in shown.items() if any(getattr(block, name) is not None for _, block in blocks)
    }

    def cell(block: BlockStatistics, name: str) -> Any:
        return cite(getattr(block, name), *origins[name]) if origins else getattr(block, name)

    rows = [[sensor.name, block.number, *(cell(block, name) for name in shown)] for sensor, block in blocks]
    return Table(caption, [Column(Text("Sensor")), Column(Text("Block"), right=True), *shown.values()], rows)


def _speed_table(
    caption: Text | None,
    blocks: Sequence[tuple[SensorRecord, BlockStatistics]],
    steps: Sequence[Step] = (),
    listing: Table | None = None,
) -> Table:
    """For page one, its numbers point to the `steps` of the block that is worked, or else to the `listing` of all."""
    shown = {
        "mean_speed": Column(Text("Mean"), SPEED),
        "gust_speed": Column(Text("Gust"), SPEED),
        "gust_factor": Column(Math("G"), NUMBER),
        **{f"sigma_{axis}": Column(Math(f"sigma_{axis}"), SPEED) for axis in "uvw"},
        "intensity_u": Column(Math("I_u"), PERCENT),
    }
    step = by_symbol(steps)
    origins = {name: [step.get(_SYMBOLS.get(name, name)), listing] for name in shown}
    return _block_table(caption, blocks, shown, origins if listing else None)


def _stress_table(blocks: Sequence[tuple[SensorRecord, BlockStatistics]]) -> Table:
    shown = {
        **{f"intensity_{axis}": Column(Math(f"I_{axis}"), PERCENT) for axis in "vw"},
        "friction_velocity": Column(Math("u_star"), SPEED),
        "drag_coefficient": Column(Math("K"), NUMBER),
        "angle": Column(Text("Angle"), ANGLE),
        "direction": Column(Text("Wind from"), ANGLE),
        "direction_std": Column(Text("Spread"), ANGLE),
        "tilt": Column(Text("Tilt"), ANGLE),
    }
    caption = Text(
        "The same blocks. The angle is from the sensor's u axis; the spread is a circular standard deviation."
    )
    return _block_table(caption, blocks, shown)


def _scale_table(record: Record) -> Table:
    columns = [Column(Text("Sensor")), Column(Text("Component"))]
    columns += [
        Column(header, LENGTH)
        for header in (Text("Integral"), Text("Panofsky"), Text("Spectrum's peak"), Text("von Kármán"))
    ]
    rows = [
        [
            sensor.name,
            axis,
            part.integral_length,
            part.panofsky_length,
            part.peak_length,
            turbulence.fits[-1].length if axis == "u" else None,
        ]
        for sensor in record.sensors
        if (turbulence := sensor.turbulence)
        for axis in ("uvw" if len(record.sensors) <= 6 else "u")
        if (part := getattr(turbulence, axis))
    ]
    return Table(
        Text("Eddy sizes along the wind, in the strongest blocks."), columns, rows, sources=[Source("kiyomiya1984")]
    )


def spectrum_figure(record: Record, sensor: SensorRecord, turbulence: MeasuredTurbulence) -> Figure:
    caption = Text("The spectrum of u at {name}, with the fitted models.", name=sensor.name)
    if record.profile:
        caption = Text("{spectrum} Right, the mean speeds and their power law.", spectrum=caption)
    return Figure(caption, partial(figures.draw_spectra, turbulence, record.profile), 62)


def _turbulence_blocks(record: Record, sensor: SensorRecord, turbulence: MeasuredTurbulence) -> list[Block]:
    method = Text(
        "For {name}; blocks used: {blocks}. Welch's estimate has Hann segments of half a block; Blackman and Tukey's "
        "has lags up to 60 s. Each model keeps the measured variance, and its one scale is fitted. Hino's and von "
        "Kármán's then have the same shape. Davenport's own length is 1200 m.",
        name=sensor.name,
        blocks=list(turbulence.blocks),
    )
    columns = [
        Column(Text("Model")),
        Column(Text("Length"), LENGTH),
        Column(Text("Corner frequency"), FREQUENCY),
        Column(Text("Misfit, rms of the logarithm"), NUMBER),
    ]
    rows = [[figures.model_title(fit.model), fit.length, fit.corner_frequency, fit.misfit] for fit in turbulence.fits]
    caption = Text("Autocorrelation, and the spreading of the direction in bins of one degree.")
    return [
        Paragraph(method),
        spectrum_figure(record, sensor, turbulence),
        Table(Text("Fitted spectra."), columns, rows),
        Figure(caption, partial(figures.draw_correlation, turbulence), 52),
        Steps([*workings.turbulence_steps(turbulence), *workings.eddy_steps(turbulence)]),
    ]


def _pair_tables(record: Record) -> list[Block]:
    columns = [
        Column(Text("First")),
        Column(Text("Second")),
        Column(Text("Apart"), LENGTH),
        Column(Text("Correlation"), NUMBER),
    ]
    columns += [Column(Text("Lead"), TIME), Column(Math("C"), NUMBER), Column(Math("c"), NUMBER)]
    rows: list[list[Any]] = [
        [p.first, p.second, p.separation, p.correlation, p.lead_time, p.decay, p.kondo_coefficient]
        for p in record.pairs[:_MOST_ROWS]
    ]
    caption = Text("Coherence of u. $C$ is the decay of the exponential law, and $c$ Kondo's coefficient.")
    laws = [
        Text(
            "Kondo's law over the {orientation} pairs has the coefficient {coefficient} and the power {power}; "
            "his own are {own} and 1.26.",
            orientation=Text("vertical") if fit.orientation == "vertical" else Text("lateral"),
            coefficient=fit.coefficient,
            power=fit.power,
            own=25.2 if fit.orientation == "vertical" else 18.2,
        )
        for fit in record.kondo
    ]
    return [Table(caption, columns, rows, sources=[Source("kondo1972")]), *map(Paragraph, laws)] if rows else []


def _pair_blocks(record: Record, profile_step: Step | None) -> list[Block]:
    caption = Text("Root-coherence with its fit, and phase, for the first pairs.")
    blocks = [*_pair_tables(record), Figure(caption, partial(figures.draw_coherence, record.pairs), 56)]
    if record.profile and profile_step:
        blocks.append(Steps([profile_step, *workings.kondo_steps(record.pairs[0], record.profile)]))
    return blocks


def _blocks_csv(record: Record) -> bytes:
    rows = (
        [sensor.name, *(getattr(cell := getattr(block, name), "magnitude", cell) for name in _CSV)]
        for sensor in record.sensors
        for block in sensor.blocks
    )
    return csv_bytes(["sensor", *(name + unit for name, unit in _CSV.items())], rows)


def _spectra_csv(record: Record) -> bytes:
    rows = (
        [sensor.name, f, *(part and part.welch.magnitude[at] for part in (turbulence.u, turbulence.v, turbulence.w))]
        for sensor in record.sensors
        if (turbulence := sensor.turbulence)
        for at, f in enumerate(turbulence.frequencies.magnitude)
    )
    return csv_bytes(["sensor", "frequency_Hz", *(f"{axis}_m2_per_s2_per_Hz" for axis in "uvw")], rows)
