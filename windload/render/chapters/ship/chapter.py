"""A ship's loads in the report."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from windload.core.text import Text
from windload.core.units import ANGLE, FORCE_SPECTRUM, FREQUENCY, LENGTH, MOMENT_SPECTRUM, TIME
from windload.formats.output import csv_bytes
from windload.render.chapters import chapter
from windload.render.chapters.loads import load_files
from windload.render.chapters.rigid import rigid_chapter
from windload.render.chapters.ship.symbols import SHIP
from windload.render.document import Block, Chapter, Figure, Paragraph, Section, Steps
from windload.render.figures import Canvas
from windload.structures.ship.analysis import ShipCalculation
from windload.study.result import Result

_SPECTRA = {"surge": "N2", "sway": "N2", "yaw": "N2m2", "heel": "N2m2"}


@chapter.register
def ship_chapter(calculation: ShipCalculation, result: Result) -> Chapter:
    worked = calculation.worked
    ship = calculation.ship
    basis = Text(
        "{method} are steady ones, for a uniform wind at $z$ = {z}. Mean loads take the mean over {period} there, "
        "and design loads the gust speed. $s_L$ and $s_H$ place the centroid of the lateral area $A_L$.",
        method=ship.coefficients.title,
        z=LENGTH(ship.wind_height),
        period=TIME(result.case.wind.flow.averaging_time),
    )
    caption = Text("The coefficients all round, with leeward as port; and the loads' spectra for the governing wind.")
    governing: list[Block] = [
        Paragraph(basis),
        Steps(worked.wind),
        Section(ship.coefficients.title, [Steps(worked.coefficients)]),
        Section(Text("Totals"), [Steps(worked.loads)]),
        Section(
            Text("Fluctuating load"),
            [Steps(worked.fluctuation), Figure(caption, partial(_draw, calculation, result), 58)],
        ),
    ]
    steps = [*worked.loads, *worked.fluctuation]
    files = {name: writer for name, writer in load_files(result).items() if name != "parts.csv"}
    return replace(
        rigid_chapter(result, worked.direction, governing, steps, calculation.all_round),
        symbols=SHIP,
        assumptions=[
            Text(
                "Ship axes are x forward, y to port and z up, from midships on the waterline. The overturning moment "
                "is the heeling moment about the waterline; pitch is not computed. Nothing shelters the ship."
            ),
            Text(
                "Design loads take the gust speed on the whole ship at once, with no load factor. The fluctuating "
                "load is linear in the along-wind gusts, which are partly coherent along the hull and fully so over "
                "its height. Gusts across the wind are not modelled."
            ),
        ],
        csv=files | {"ship.csv": partial(_ship_csv, result), "ship_spectra.csv": partial(_spectra_csv, result)},
    )


def _draw(calculation: ShipCalculation, result: Result, canvas: Canvas) -> None:
    coefficients, forces, moments = canvas.panels(3)
    labels = (Text("Surge"), Text("Sway"), Text("Yaw × 10"), Text("Heel"))
    for curve, scale, label in zip(calculation.coefficients, (1, 1, 10, 1), labels, strict=True):
        coefficients.plot(canvas.scaled(calculation.all_round.angles, ANGLE), scale * curve, label=canvas.text(label))
    coefficients.set(xlabel=canvas.label(Text("Wind from"), ANGLE), xticks=range(0, 361, 90))
    canvas.legend(coefficients, 2)
    ship = result.governing.ship
    assert ship is not None
    for axes, kind, curves in (
        (forces, FORCE_SPECTRUM, {Text("Surge"): ship.surge_spectrum, Text("Sway"): ship.sway_spectrum}),
        (moments, MOMENT_SPECTRUM, {Text("Yaw"): ship.yaw_spectrum, Text("Heel"): ship.heel_spectrum}),
    ):
        for label, spectrum in curves.items():
            axes.plot(result.frequencies.magnitude, canvas.scaled(spectrum.magnitude, kind), label=canvas.text(label))
        peak = canvas.scaled(max(spectrum.magnitude.max() for spectrum in curves.values()), kind)
        canvas.logarithmic(axes, "xy" if peak > 0 else "x")
        if peak > 0:
            axes.set_ylim(peak / 1e6, peak * 3)
        axes.set(xlabel=canvas.label(Text("Frequency"), FREQUENCY), ylabel=canvas.label(Text("Spectrum"), kind))
        axes.set_xticks(
            [tick for tick in (1e-3, 0.1, 10) if axes.get_xlim()[0] <= tick <= axes.get_xlim()[1]] or axes.get_xlim()
        )
        canvas.legend(axes)


def _ship_csv(result: Result) -> bytes:
    rows = (
        [loads.direction.magnitude, ship.cx, ship.cy, ship.cn, ship.ck]
        + [std.magnitude for std in (ship.std.fx, ship.std.fy, ship.std.mz, ship.std.mx)]
        for loads in result.directions
        if (ship := loads.ship)
    )
    header = ["direction_deg", "cx", "cy", "cn", "ck", "surge_std_N", "sway_std_N", "yaw_std_Nm", "heel_std_Nm"]
    return csv_bytes(header, rows)


def _spectra_csv(result: Result) -> bytes:
    rows = (
        [loads.direction.magnitude, *values]
        for loads in result.directions
        for values in zip(
            result.frequencies.magnitude,
            *(getattr(loads.ship, f"{name}_spectrum").magnitude for name in _SPECTRA),
            strict=True,
        )
    )
    return csv_bytes(
        ["direction_deg", "frequency_Hz", *(f"{name}_{unit}_per_Hz" for name, unit in _SPECTRA.items())], rows
    )
