"""The figures of a mooring."""

from __future__ import annotations

from typing import Any

import numpy as np

from windload.core.text import Text
from windload.core.units import FORCE, FREQUENCY, LENGTH, MOTION_SPECTRUM, SPEED
from windload.mooring.analysis import MooringCalculation
from windload.mooring.axes import PLANAR
from windload.mooring.worked_offset import WorkedOffset
from windload.render.figures import ACCENT, DARK, MUTED, PALE, Canvas
from windload.study.result import Result


def draw_plan(calculation: MooringCalculation, canvas: Canvas) -> None:
    from matplotlib.collections import PolyCollection

    plan, envelope = canvas.panels(2, width_ratios=(3, 2))
    system = calculation.system
    outlines = [canvas.scaled(outline, LENGTH) for outline in calculation.plan_outlines]
    plan.add_collection(PolyCollection(outlines, facecolors=PALE, edgecolors=DARK, linewidths=0.6))
    labels: dict[tuple[float, float], list[str]] = {}
    for number, line in enumerate(system.lines, start=1):
        plan.plot(
            *canvas.scaled([line.fairlead[:2], line.anchor[:2]], LENGTH).T,
            "-s",
            color=DARK,
            linewidth=0.8,
            markevery=[1],
        )
        labels.setdefault(line.anchor[:2], []).append(str(number))
    for number, fender in enumerate(system.fenders, start=len(system.lines) + 1):
        plan.plot(*canvas.scaled(fender.tip, LENGTH), "o", color=ACCENT)
        labels.setdefault(fender.tip, []).append(str(number))
    inward = {fender.tip: fender.normal for fender in system.fenders}
    for place, numbers in labels.items():
        across, up = inward.get(place, (0, 1 if place[1] >= 0 else -1))
        shift = (7 * across, 7 * up)
        x, y = canvas.scaled(place, LENGTH)
        plan.annotate(
            ",".join(numbers), (x, y), shift, textcoords="offset points", ha="center", va="center", fontsize=6
        )
    if len(calculation.outlines):
        reaches = PolyCollection(
            list(canvas.scaled(calculation.outlines, LENGTH)),
            facecolors=[(PALE, 0.5)],
            edgecolors=MUTED,
            linewidths=0.5,
        )
        envelope.add_collection(reaches)
        envelope.plot(*canvas.scaled(calculation.means[:, :2], LENGTH).T, "o", color=DARK)
    envelope.plot(0, 0, "+", color=ACCENT, markersize=7)
    for axes, title in ((plan, Text("Mooring plan")), (envelope, Text("Offset envelope"))):
        axes.set_title(canvas.text(title), loc="left")
        axes.set(xlabel=canvas.label("x", LENGTH), ylabel=canvas.label("y", LENGTH))
        axes.set_aspect("equal", adjustable="datalim")
        axes.margins(0.08)
        axes.autoscale_view()
        axes.locator_params(nbins=6)


def draw_statics(worked: WorkedOffset, canvas: Canvas) -> None:
    restoring, *others = canvas.panels(2 if worked.shapes else 1)
    restoring.plot(canvas.scaled(worked.restoring.offsets, LENGTH), canvas.scaled(worked.restoring.forces, FORCE))
    for offset, force, marker, label in zip(*worked.marks, "os", (Text("Mean"), Text("Largest")), strict=True):
        restoring.plot(
            canvas.scaled(offset, LENGTH), canvas.scaled(force, FORCE), marker, markersize=5, label=canvas.text(label)
        )
    restoring.set(xlabel=canvas.label(Text("Offset"), LENGTH), ylabel=canvas.label(Text("Restoring force"), FORCE))
    canvas.legend(restoring)
    for axes in others:
        for (x, z), label in zip(worked.shapes, (Text("As drawn"), Text("Mean"), Text("Largest span")), strict=True):
            axes.plot(canvas.scaled(x, LENGTH), canvas.scaled(z, LENGTH), label=canvas.text(label))
        along = Text("Distance from the anchor of {line}", line=worked.shaped_line)
        axes.set(xlabel=canvas.label(along, LENGTH), ylabel=canvas.label("z", LENGTH))
        canvas.legend(axes)


def draw_spectra(worked: WorkedOffset, radius: float, canvas: Canvas) -> None:
    (axes,) = canvas.panels()
    spectra = canvas.scaled(worked.spectra[PLANAR] * np.array([[1], [1], [radius**2]]), MOTION_SPECTRUM)
    labels = (Text("Surge"), Text("Sway"), Text("Yaw, as movement at {radius}", radius=LENGTH(radius)))
    for spectrum, label in zip(spectra, labels, strict=True):
        if spectrum.max() >= spectra.max() / 1e6:
            axes.plot(worked.frequencies, spectrum, label=canvas.text(label))
    canvas.logarithmic(axes, "xy" if spectra.max() > 0 else "x")
    if spectra.max() > 0:
        axes.set_ylim(spectra.max() / 1e6, spectra.max() * 3)
    axes.set(xlabel=canvas.label(Text("Frequency"), FREQUENCY), ylabel=canvas.label(Text("Spectrum"), MOTION_SPECTRUM))
    canvas.legend(axes)


def draw_rose(calculation: MooringCalculation, result: Result, canvas: Canvas) -> None:
    from matplotlib.ticker import MaxNLocator

    axes: Any = canvas.figure.add_subplot(projection="polar", theta_offset=np.pi / 2, theta_direction=-1)
    ordered = sorted(result.directions, key=lambda loads: loads.direction.magnitude)
    angles = np.radians([loads.direction.magnitude for loads in ordered])
    # Points far apart are not joined: nothing is known between them.
    is_joined = np.diff(angles, append=angles[0] + 2 * np.pi).max() < np.radians(46)
    curves = {Text("Intact"): "intact_limiting_speed"}
    if calculation.mooring.check_broken and calculation.system.lines:
        curves[Text("With any one line broken")] = "limiting_speed"
    for (label, name), marker, line in zip(curves.items(), "os", ("-", "--"), strict=False):
        limits = [getattr(loads.mooring, name) for loads in ordered]
        speeds = canvas.scaled([calculation.fastest if speed is None else speed.magnitude for speed in limits], SPEED)
        style = marker + line * bool(is_joined)
        axes.plot(
            np.append(angles, angles[0] + 2 * np.pi), np.append(speeds, speeds[0]), style, label=canvas.text(label)
        )
    given = np.full(73, canvas.scaled(result.case.wind.speed, SPEED))
    axes.plot(np.linspace(0, 2 * np.pi, 73), given, ":", color="black", label=canvas.text(Text("The case's wind")))
    axes.set_ylim(0, 1.1 * max(curve.get_ydata().max() for curve in axes.lines))
    axes.yaxis.set_major_locator(MaxNLocator(4, prune="both"))
    axes.set_rlabel_position(67.5)
    axes.legend(loc="center left", bbox_to_anchor=(1.2, 0.5), title=canvas.label(Text("Limiting speed"), SPEED))
