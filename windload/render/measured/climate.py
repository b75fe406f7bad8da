"""A wind climate in the terminal and on paper."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from windload.core.steps import Step, by_symbol
from windload.core.text import Math, Text
from windload.core.units import ANGLE, LENGTH, NUMBER, PERCENT, SPEED
from windload.formats.output import csv_bytes
from windload.records import workings
from windload.records.climate import AgainstSpeed, Channel, Climate
from windload.render.document import Block, Chapter, Column, Figure, Paragraph, Section, Steps, Table
from windload.render.figures import ACCENT, DARK, MUTED, PALE, Canvas
from windload.render.measured.files import data_blocks
from windload.render.tracing import cite

_MOST_IN_SUMMARY = 14


def climate_chapter(climate: Climate) -> Chapter:
    period = (
        Text(
            "{rows} rows from {start} to {end}, {step} apart.",
            rows=climate.rows,
            start=climate.start,
            end=climate.end,
            step=climate.step,
        )
        if climate.start and climate.step is not None
        else Text("{rows} rows.", rows=climate.rows)
    )
    working = [channel for channel in climate.channels if channel.valid]
    others = [_maxima_table(climate)] if climate.maxima else []
    shear = [_shear_table(climate)] if climate.shear else []
    sections = [Section(Text("Data and quality"), [*data_blocks(climate.files), _quality_table(climate), *others])]
    steps: list[Step] = []
    if working:
        # The highest anemometer is least disturbed by the ground.
        shown = max(
            working, key=lambda one: ((one.coverage or 1) > 0.5, one.height.magnitude if one.height is not None else 0)
        )
        steps = workings.channel_steps(shown)
        sections.append(
            Section(Text("The climate at {name}", name=shown.name), [*_channel_figures(climate, shown), Steps(steps)])
        )
    if shear:
        sections.append(
            Section(Text("Wind shear"), [*shear, Steps([workings.profile_step(fit) for fit in climate.shear])])
        )
    table = _channel_table(climate.channels[:_MOST_IN_SUMMARY], steps)
    rest = [_channel_table(climate.channels[_MOST_IN_SUMMARY:])] if len(climate.channels) > _MOST_IN_SUMMARY else []
    return Chapter(
        summary=[Paragraph(period), *([table] if climate.channels else []), *_extrapolated(climate)],
        terminal=[*rest, *others, *shear],
        sections=[*sections, *([Section(Text("Further anemometers"), rest)] if rest else [])],
        assumptions=[
            Text("Each row counts equally, and gaps are not filled. Icing and the wake of the mast are not looked for.")
        ],
        csv={"monthly.csv": partial(_monthly_csv, climate), "rose.csv": partial(_rose_csv, climate)},
    )


def _extrapolated(climate: Climate) -> list[Block]:
    if (extrapolated := climate.extrapolated) is None:
        return []
    text = Text(
        "Carried from {base} to {height} by each row's shear, the mean is {mean} and the maximum {max}.",
        base=extrapolated.base,
        height=extrapolated.height,
        mean=extrapolated.mean,
        max=extrapolated.max,
    )
    return [Paragraph(text)]


def _lean(caption: Text | None, columns: list[Column], rows: list[list[Any]]) -> Table:
    """Without the columns that no row fills."""
    kept = [at for at in range(len(columns)) if any(row[at] is not None for row in rows)]
    return Table(caption, [columns[at] for at in kept], [[row[at] for at in kept] for row in rows])


def _channel_table(channels: tuple[Channel, ...], steps: Sequence[Step] = ()) -> Table:
    """`steps` are those of the one channel that the report works through."""
    step = by_symbol(steps).get
    columns = [
        Column(Text("Column")),
        Column(Text("Height"), LENGTH),
        Column(Text("Valid"), right=True),
        Column(Text("Mean"), SPEED),
    ]
    columns += [Column(Text("Max"), SPEED), Column(Text("Weibull $A$"), SPEED), Column(Math("k"), NUMBER)]
    columns += [Column(Math("I"), PERCENT), Column(Math("G"), NUMBER)]
    rows = [
        [
            one.name,
            one.height,
            one.valid,
            cite(one.mean, step("U_m")),
            one.max,
            cite(one.weibull and one.weibull.scale, step("A")),
            cite(one.weibull and one.weibull.shape, step("k")),
            cite(one.intensity and one.intensity.mean, step("I")),
            cite(one.gust_factor and one.gust_factor.mean, step("G")),
        ]
        for one in channels
    ]
    return _lean(None, columns, rows)


def _maxima_table(climate: Climate) -> Table:
    columns = [
        Column(Text("Column")),
        Column(Text("Valid"), right=True),
        Column(Text("Max"), SPEED),
        Column(Text("Time")),
        Column(Text("Wind from"), ANGLE),
    ]
    rows: list[list[Any]] = [
        [one.name, one.valid, one.max, one.time_of_max, one.direction_at_max] for one in climate.maxima
    ]
    return _lean(Text("Gusts and other maxima."), columns, rows)


def _quality_table(climate: Climate) -> Table:
    headers = (Text("Missing"), Text("Flagged"), Text("Out of range"), Text("Stuck"))
    columns = [
        Column(Text("Column")),
        Column(Text("Coverage"), PERCENT),
        *(Column(header, right=True) for header in headers),
    ]
    rows = [
        [one.name, one.coverage, *vars(one.dropped).values(), one.time_of_max]
        for one in climate.channels or climate.maxima
    ]
    return _lean(Text("Coverage, and the rows left out."), [*columns, Column(Text("Time of the maximum"))], rows)


def _shear_table(climate: Climate) -> Table:
    columns = [
        Column(Text("Anemometers")),
        Column(Text("Exponent"), NUMBER),
        Column(Text("Roughness"), LENGTH),
        Column(Text("Largest misfit"), PERCENT),
    ]
    rows: list[list[Any]] = [[list(fit.names), fit.exponent, fit.roughness, fit.misfit] for fit in climate.shear]
    return _lean(Text("Power and log laws through the means of the rows that every height has."), columns, rows)


def _channel_figures(climate: Climate, channel: Channel) -> list[Block]:
    blocks: list[Block] = []
    if channel.rose:
        caption = Text(
            "Where the wind comes from, by {vane}. Calms, below {speed}, are {calm} of the rows.",
            vane=channel.rose.vane,
            speed=climate.calm_speed,
            calm=PERCENT(channel.rose.calm),
        )
        blocks.append(Figure(caption, partial(_draw_rose, channel), 68))
    if channel.weibull:
        blocks.append(
            Figure(Text("The speeds above zero, and their Weibull law."), partial(_draw_weibull, channel), 48)
        )
    if len(channel.monthly) > 2:
        blocks.append(Figure(Text("Each month's speeds and coverage."), partial(_draw_months, channel), 48))
    ratios = [(Text("Turbulence intensity"), channel.intensity), (Text("Gust factor"), channel.gust_factor)]
    if binned := [(label, ratio) for label, ratio in ratios if ratio and ratio.rows]:
        blocks.append(
            Figure(Text("Against the mean speed, in bins of five rows or more."), partial(_draw_ratios, binned), 50)
        )
    return blocks


def _draw_rose(channel: Channel, canvas: Canvas) -> None:
    from matplotlib.ticker import MaxNLocator

    assert channel.rose is not None
    axes: Any = canvas.panels(subplot_kw={"projection": "polar"})[0]
    axes.set(theta_zero_location="N", theta_direction=-1)
    angles = np.radians(channel.rose.directions.magnitude)
    edges = list(map(SPEED, channel.rose.speeds.magnitude))
    labels = [*(Text("below {speed}", speed=edge) for edge in edges), Text("{speed} or more", speed=edges[-1])]
    shares = canvas.scaled(channel.rose.by_speed, PERCENT)
    for in_band, tops, label, colour in zip(
        shares.T, shares.cumsum(axis=1).T, labels, (PALE, "#9fb6c8", "#5c83a1", DARK, "black"), strict=True
    ):
        axes.bar(
            angles,
            in_band,
            5.6 / angles.size,
            tops - in_band,
            color=colour,
            edgecolor=MUTED,
            linewidth=0.3,
            label=canvas.text(label),
        )
    axes.set_thetagrids([0, 90, 180, 270], [canvas.text(name) for name in (Text("N"), Text("E"), Text("S"), Text("W"))])
    reach = shares.sum(axis=1)
    axes.set_rticks(MaxNLocator(3, steps=[1, 2, 5, 10]).tick_values(0, max(reach.max(), 1))[1:])
    axes.set_rlabel_position(np.degrees(angles[np.argmin(reach + np.roll(reach, 1) + np.roll(reach, -1))]))
    axes.yaxis.set_major_formatter("{x:g} %")
    axes.legend(loc="center left", bbox_to_anchor=(1.15, 0.5))


def _draw_weibull(channel: Channel, canvas: Canvas) -> None:
    assert channel.weibull is not None
    (axes,) = canvas.panels()
    edges = canvas.scaled(np.arange(channel.weibull.observed.size + 1), SPEED)
    axes.stairs(
        canvas.scaled(channel.weibull.observed, PERCENT),
        edges,
        fill=True,
        color="#9fb6c8",
        label=canvas.text(Text("Measured")),
    )
    axes.plot(
        (edges[1:] + edges[:-1]) / 2,
        canvas.scaled(channel.weibull.fitted, PERCENT),
        "-",
        color=DARK,
        label=canvas.text(Text("Weibull")),
    )
    axes.set(xlabel=canvas.label(Text("Speed"), SPEED), ylabel=canvas.label(Text("Share"), PERCENT), xlim=0)
    canvas.legend(axes)


def _draw_months(channel: Channel, canvas: Canvas) -> None:
    speeds, coverage = canvas.panels(2, width_ratios=[3, 2])
    months = channel.monthly
    for label, name in ((Text("Mean"), "mean"), (Text("Max"), "max")):
        by_month = [getattr(getattr(month, name), "magnitude", np.nan) for month in months]
        speeds.plot(canvas.scaled(by_month, SPEED), linewidth=0.9, label=canvas.text(label))
    coverage.stairs(
        canvas.scaled([month.coverage for month in months], PERCENT),
        np.arange(len(months) + 1) - 0.5,
        fill=True,
        color="#9fb6c8",
    )
    ticks = range(0, len(months), -(-len(months) // 4))
    for axes in (speeds, coverage):
        axes.set_xticks(ticks, [months[at].month for at in ticks])
    speeds.set(ylabel=canvas.label(Text("Speed"), SPEED), ylim=0)
    coverage.set(ylabel=canvas.label(Text("Coverage"), PERCENT), ylim=(0, 100))
    canvas.legend(speeds)


def _draw_ratios(ratios: list[tuple[Text, AgainstSpeed]], canvas: Canvas) -> None:
    for axes, (label, ratio) in zip(canvas.panels(len(ratios)), ratios, strict=True):
        speeds = canvas.scaled(ratio.speeds.magnitude, SPEED)
        axes.plot(speeds, ratio.means, "o-", color=DARK, markersize=2.5, label=canvas.text(Text("Mean")))
        axes.plot(speeds, ratio.upper, "--", color=ACCENT, label=canvas.text(Text("90th percentile")))
        axes.set(xlabel=canvas.label(Text("Mean speed"), SPEED), ylabel=canvas.text(label), xlim=0)
        canvas.legend(axes)


def _monthly_csv(climate: Climate) -> bytes:
    rows = (
        [
            channel.name,
            month.month,
            month.coverage,
            *(getattr(speed, "magnitude", None) for speed in (month.mean, month.max)),
        ]
        for channel in climate.channels
        for month in channel.monthly
    )
    return csv_bytes(["column", "month", "coverage", "mean_m_per_s", "max_m_per_s"], rows)


def _rose_csv(climate: Climate) -> bytes:
    rows = (
        [channel.name, direction, share]
        for channel in climate.channels
        if (rose := channel.rose)
        for direction, share in (("calm", rose.calm), *zip(rose.directions.magnitude, rose.shares, strict=True))
    )
    return csv_bytes(["column", "direction_deg", "share"], rows)
