"""The tables, figures and CSV files of loads against direction, which every kind of structure shares."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from windload.core.text import Math, Text
from windload.core.units import ANGLE, FORCE, FORCE_SPECTRUM, FREQUENCY, MOMENT
from windload.formats.output import csv_bytes
from windload.render.document import Column, Figure, Table
from windload.render.figures import Canvas
from windload.study.result import Result

_FORCES = ("mean_force", "design_force", "force_std", "force_peak")
_MOMENTS = ("mean_moment", "design_moment", "moment_std", "moment_peak")
_COMPONENTS = {"fx": "N", "fy": "N", "mx": "Nm", "my": "Nm", "mz": "Nm"}


def _governing_row(result: Result) -> list[int]:
    governing = result.governing
    return [row for row, loads in enumerate(result.directions) if loads is governing and len(result.directions) > 1]


def direction_table(result: Result) -> Table:
    columns = [
        Column(Text("Wind from"), ANGLE),
        Column(Text("Mean force"), FORCE),
        Column(Text("Design force"), FORCE),
        Column(Text("Force sigma"), FORCE),
        Column(Text("Peak force"), FORCE),
        Column(Text("Mean moment"), MOMENT),
        Column(Text("Design moment"), MOMENT),
        Column(Text("Peak moment"), MOMENT),
    ]
    names = ("direction", *_FORCES, "mean_moment", "design_moment", "moment_peak")
    rows = [[getattr(loads, name) for name in names] for loads in result.directions]
    return Table(Text("Force and overturning moment for each direction."), columns, rows, _governing_row(result))


def component_table(result: Result) -> Table:
    columns = [Column(Text("Wind from"), ANGLE)]
    columns += [
        Column(Math(f"{name[0].upper()}_{name[1]}"), FORCE if name[0] == "f" else MOMENT) for name in _COMPONENTS
    ]
    rows = [[loads.direction, *(getattr(loads.design, name) for name in _COMPONENTS)] for loads in result.directions]
    caption = Text("Design loads in body axes, about the origin. $M_z$ is the yaw moment.")
    return Table(caption, columns, rows, _governing_row(result))


def spectrum_figure(result: Result) -> Figure:
    caption = Text("Spectrum of the along-wind force, for the directions with the most and the least fluctuation.")
    return Figure(caption, partial(_draw_spectra, result), height=58)


def _draw_spectra(result: Result, canvas: Canvas) -> None:
    (axes,) = canvas.panels()
    ranked = sorted(result.directions, key=lambda loads: float(f"{loads.force_std.magnitude:.6g}"))
    most = next(loads for loads in ranked if loads.force_std.magnitude >= ranked[-1].force_std.magnitude * (1 - 1e-5))
    for loads in [most] if most is ranked[0] else [most, ranked[0]]:
        label = Text("Wind from {direction}: $sigma$ = {std}", direction=loads.direction, std=loads.force_std)
        spectrum = canvas.scaled(loads.force_spectrum.magnitude, FORCE_SPECTRUM)
        axes.plot(result.frequencies.magnitude, spectrum, label=canvas.text(label))
    peak = canvas.scaled(most.force_spectrum.magnitude.max(), FORCE_SPECTRUM)
    canvas.logarithmic(axes, "xy" if peak > 0 else "x")
    if peak > 0:
        axes.set_ylim(peak / 1e6, peak * 3)
    axes.set(xlabel=canvas.label(Text("Frequency"), FREQUENCY), ylabel=canvas.label(Text("Spectrum"), FORCE_SPECTRUM))
    canvas.legend(axes)


def load_files(result: Result) -> dict[str, Callable[[], bytes]]:
    """In plain SI, with the unit in each column's name."""
    writers = {"loads.csv": _loads_csv, "parts.csv": _parts_csv, "spectra.csv": _spectra_csv}
    return {name: partial(writer, result) for name, writer in writers.items()}


def _loads_csv(result: Result) -> bytes:
    levels = ("mean", "design")
    header = ["direction_deg", *(f"{name}_N" for name in _FORCES), *(f"{name}_Nm" for name in _MOMENTS)]
    header += [f"{level}_{name}_{unit}" for level in levels for name, unit in _COMPONENTS.items()]
    rows = (
        [getattr(loads, name).magnitude for name in ("direction", *_FORCES, *_MOMENTS)]
        + [getattr(getattr(loads, level), name).magnitude for level in levels for name in _COMPONENTS]
        for loads in result.directions
    )
    return csv_bytes(header, rows)


def _parts_csv(result: Result) -> bytes:
    rows = (
        [
            loads.direction.magnitude,
            part.name,
            *(q.magnitude for q in (part.area, part.mean_force, part.design_force)),
            part.share,
        ]
        for loads in result.directions
        for part in loads.parts
    )
    return csv_bytes(["direction_deg", "part", "area_m2", "mean_force_N", "design_force_N", "share"], rows)


def _spectra_csv(result: Result) -> bytes:
    header = ["frequency_Hz", "wind_10m_m2_per_s2_per_Hz"]
    header += [f"force_from_{loads.direction.magnitude:.8g}deg_N2_per_Hz" for loads in result.directions]
    columns = [result.frequencies, result.wind.spectrum, *(loads.force_spectrum for loads in result.directions)]
    return csv_bytes(header, zip(*(column.magnitude for column in columns), strict=True))
