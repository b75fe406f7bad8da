"""The design wind in the report."""

from __future__ import annotations

from functools import partial

import numpy as np

from windload.core.steps import by_symbol
from windload.core.text import AsTyped, Text
from windload.core.units import ANGLE, FREQUENCY, LENGTH, PERCENT, SPEED, SPEED_SQUARED
from windload.render.chapters import chapter
from windload.render.chapters.wind.symbols import WIND
from windload.render.document import Block, Chapter, Column, Figure, Paragraph, Section, Steps, Table
from windload.render.figures import ACCENT, DARK, PALE, Canvas
from windload.render.tracing import cite
from windload.study.result import Result
from windload.study.wind_stage import Measurements, WindCalculation


@chapter.register
def wind_chapter(calculation: WindCalculation, result: Result) -> Chapter:
    wind = result.wind
    given = result.case.wind
    steps = by_symbol([*calculation.mean_steps, *calculation.turbulence_steps, *calculation.gust_steps])
    answer = Text(
        "The wind is given as {speed} at {height}, averaged over {averaging}. At {z} its mean is {mean}, its design "
        "gust {gust} and its turbulence intensity {intensity}.",
        speed=AsTyped(given.speed),
        height=AsTyped(given.height),
        averaging=AsTyped(given.averaging),
        z=wind.height,
        mean=cite(wind.mean_speed, steps["U_10"]),
        gust=cite(wind.gust_speed, steps["U_g"]),
        intensity=cite(wind.intensity, steps["I_10"], kind=PERCENT),
    )
    sample = Text("The calculation uses these at every frequency and height. One point of each is worked here.")
    caption = Text("The design wind against height, and its spectrum at {z}.", z=wind.height)
    blocks: list[Block] = [
        _models(result),
        Figure(caption, partial(_draw_wind, calculation, result), height=60),
        *([_measurements(calculation.measurements)] if calculation.measurements else []),
        Section(Text("Mean speed"), [Steps(calculation.mean_steps)]),
        *(
            [Section(Text("Speeds for other averaging times"), [Steps(calculation.basis_steps)])]
            if calculation.basis_steps
            else []
        ),
        Section(Text("Turbulence"), [Steps(calculation.turbulence_steps)]),
        Section(Text("Gust"), [Steps(calculation.gust_steps)]),
        Section(Text("Spectrum and coherence"), [Paragraph(sample), Steps(calculation.spectrum_steps)]),
    ]
    assumptions = [
        Text("The wind is stationary, and the same at every place at one height. Terrain and wakes are not modelled."),
        Text("Directions are where the wind comes from, clockwise from north. Its speed is the same from each."),
        Text("Spectra are one-sided and per Hz. Coherence means root-coherence."),
    ]
    if calculation.veer.any():
        assumptions.append(Text("The wind turns with height. A direction is that at the height of the given speed."))
    return Chapter(
        summary=[Paragraph(answer)],
        sections=[Section(Text("Design wind"), blocks)],
        assumptions=assumptions,
        symbols=WIND,
    )


def _models(result: Result) -> Table:
    models = result.case.wind.flow.members.values()
    rows = [
        [
            model.title,
            model.source and model.source.text,
            model.evidence.text,
            [limits.text for limits in model.validity] or None,
        ]
        for model in models
    ]
    columns = [Column(Text("Model")), Column(Text("Source")), Column(Text("Evidence")), Column(Text("Stated range"))]
    return Table(Text("The wind's models."), columns, rows, sources=[model.source for model in models if model.source])


def _draw_wind(calculation: WindCalculation, result: Result, canvas: Canvas) -> None:
    profile, *veer, spectrum = canvas.panels(3 if calculation.veer.any() else 2)
    heights = canvas.scaled(calculation.heights, LENGTH)
    for axes in veer:
        axes.plot(canvas.scaled(calculation.veer, ANGLE), heights)
        axes.set(xlabel=canvas.label(Text("Veer from the given direction"), ANGLE), ylim=0)
    profile.plot(canvas.scaled(calculation.mean_speeds, SPEED), heights, label=canvas.text(Text("Mean")))
    profile.plot(canvas.scaled(calculation.gust_speeds, SPEED), heights, label=canvas.text(Text("Design gust")))
    given = result.case.wind
    point = canvas.scaled(given.speed, SPEED), canvas.scaled(given.height, LENGTH)
    profile.plot(*point, "o", color="black", label=canvas.text(Text("Given")))
    profile.set(xlabel=canvas.label(Text("Speed"), SPEED), ylabel=canvas.label(Text("Height"), LENGTH), xlim=0, ylim=0)
    canvas.legend(profile, columns=2 if veer else 3)
    f = result.frequencies.magnitude
    spectrum.plot(f, canvas.scaled(f * result.wind.spectrum.magnitude, SPEED_SQUARED))
    canvas.logarithmic(spectrum, "x")
    if veer:
        spectrum.xaxis.get_major_locator().set_params(numticks=4)  # type: ignore[call-arg]
    label = canvas.label(Text("Frequency × spectrum"), SPEED_SQUARED)
    spectrum.set(xlabel=canvas.label(Text("Frequency"), FREQUENCY), ylabel=label, ylim=0)


def _measurements(measurements: Measurements) -> Section:
    records = measurements.records
    about = Text(
        "The preset rests on {count} ten-minute records from a sonic anemometer {z} above Osaka Bay. The along-wind "
        "component is taken as the horizontal one with the larger mean. The paper read $n$ = 5 to 6 for the profile "
        "from four heights on a coastal tower. It tabulates only the lowest and highest, and those alone give "
        "$n$ = {least} to {most}, with a mean of {mean}.",
        count=len(records.along_wind),
        z=records.height,
        least=f"{records.two_height_n.min():.1f}",
        most=f"{records.two_height_n.max():.1f}",
        mean=f"{records.two_height_n.mean():.1f}",
    )
    caption = Text("The Osaka Bay records (points) and the wind of this calculation (lines).")
    figure = Figure(caption, partial(_draw_measurements, measurements), height=55)
    return Section(Text("Measurements"), [Paragraph(about), figure, Steps(measurements.steps)])


def _draw_measurements(measurements: Measurements, canvas: Canvas) -> None:
    records = measurements.records
    panels = canvas.panels(3)
    speeds = canvas.scaled(records.column("mean_m_s"), SPEED)
    from_sea = np.array([station.fetch == "sea" for station in records.stations])
    series = (
        (Text("Turbulence intensity"), records.intensities, measurements.intensity),
        (Text("Gust factor"), records.gust_factors, measurements.gust_factor),
        (Text("Exponent from two heights"), 1 / records.two_height_n, measurements.exponent),
    )
    for axes, (label, measured, modelled) in zip(panels, series, strict=True):
        axes.plot(speeds[from_sea], measured[from_sea], "o", color=DARK, label=canvas.text(Text("Wind from the sea")))
        land = canvas.text(Text("Wind from the land"))
        axes.plot(speeds[~from_sea], measured[~from_sea], "^", color=DARK, markerfacecolor="white", label=land)
        axes.axhline(modelled, color=ACCENT, label=canvas.text(Text("This calculation")))
        axes.set(xlabel=canvas.label(Text("Mean speed offshore"), SPEED), ylabel=canvas.text(label))
        axes.locator_params(nbins=5)
    band = canvas.text(Text("The paper's four heights"))
    panels[2].axhspan(*(1 / n for n in records.profile_n), color=PALE, zorder=0, label=band)
    canvas.figure.legend(*panels[2].get_legend_handles_labels(), loc="outside upper center", ncols=4)
