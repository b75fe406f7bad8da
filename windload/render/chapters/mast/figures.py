"""The figures of a mast's chapter."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from windload.core.text import Text
from windload.core.units import FORCE, FREQUENCY, LENGTH, MOMENT, STRESS, Array, QuantityKind
from windload.render.figures import ACCENT, DARK, MUTED, PALE, Canvas
from windload.structures.mast.calculation import MomentSpectrum
from windload.structures.mast.inputs import Mast
from windload.structures.mast.results import MastResult
from windload.structures.mast.sections import LatticeSection, PointAttachment

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_LABELS = 12


def draw_elevation(mast: Mast, overall: MastResult, canvas: Canvas) -> None:
    """With the first mode shapes beside it, where there are any."""
    outline, *others = canvas.panels(2 if overall.modes else 1, sharey=True)
    widest = 0.0
    for index, section in enumerate(mast.sections):
        z = np.array(section.levels, dtype=float)
        half = mast.section_properties(index, z).width / 2
        widest = max(widest, half.max())
        is_lattice = isinstance(section, LatticeSection)
        x = canvas.scaled([*half, *-half[::-1]], LENGTH)
        y = canvas.scaled([*z, *z[::-1]], LENGTH)
        outline.fill(x, y, facecolor="none" if is_lattice else PALE, edgecolor=DARK, linewidth=0.8, linestyle="-")
        if is_lattice:
            _draw_bracing(canvas, outline, z, half)
    reach = max(2.5 * widest, mast.length / 8)
    top = canvas.scaled(mast.top, LENGTH)
    for index, section in enumerate(mast.sections if len(mast.sections) <= _MOST_LABELS else ()):
        place = canvas.scaled([-0.75 * reach, (section.bottom + section.top) / 2], LENGTH)
        outline.text(place[0], place[1], f"S{index + 1}", va="center")
    for number, item in enumerate(mast.attachments, start=1):
        x = canvas.scaled(reach * (0.5 + 0.15 * ((number - 1) % 3)), LENGTH)
        y = canvas.scaled(item.levels, LENGTH)
        outline.plot([x] * len(y), y, "s" if isinstance(item, PointAttachment) else "-", color=ACCENT)
        if len(mast.attachments) <= _MOST_LABELS:
            outline.annotate(f"A{number}", (float(x), y.mean()), (3, 0), textcoords="offset points", va="center")
    outline.set(xlim=canvas.scaled([-reach, reach], LENGTH), ylim=(0, 1.04 * top))
    outline.set(xlabel=canvas.label(Text("Width"), LENGTH), ylabel=canvas.label(Text("Height"), LENGTH))
    for axes in others:
        for mode in overall.modes[:3]:
            axes.plot(mode.shape, canvas.scaled(overall.heights.magnitude, LENGTH), label=canvas.text(mode.frequency))
        axes.set(xlabel=canvas.text(Text("Mode shape")), xlim=(-1.05, 1.05))
        canvas.legend(axes)


def _draw_bracing(canvas: Canvas, axes: Axes, ends: Array, halves: Array) -> None:
    panels = int(np.clip(round((ends[1] - ends[0]) / halves.sum()), 1, 30))
    z = np.linspace(ends[0], ends[1], panels + 1)
    zigzag = np.interp(z, ends, halves) * (-1) ** np.arange(panels + 1)
    for side in (zigzag, -zigzag):
        axes.plot(canvas.scaled(side, LENGTH), canvas.scaled(z, LENGTH), "-", color=MUTED, linewidth=0.5)


def draw_diagrams(overall: MastResult, canvas: Canvas) -> None:
    assert overall.diagrams is not None
    diagrams = overall.diagrams
    shown: list[tuple[Text, QuantityKind, Any]] = [
        (Text("Deflection"), LENGTH, diagrams.deflection),
        (Text("Shear"), FORCE, diagrams.shear),
        (Text("Moment"), MOMENT, diagrams.moment),
        *([(Text("Stress"), STRESS, diagrams.stress)] if diagrams.stress else []),
    ]
    panels = canvas.panels(len(shown), sharey=True)
    z = canvas.scaled(overall.heights.magnitude, LENGTH)
    curves = {"peak": Text("Peak with resonance"), "at_gust_speed": Text("At the gust speed"), "mean": Text("Mean")}
    for axes, (name, kind, diagram) in zip(panels, shown, strict=True):
        for key, label in curves.items():
            axes.plot(canvas.scaled(getattr(diagram, key).magnitude, kind), z, label=canvas.text(label))
        axes.set(xlabel=canvas.label(name, kind), xlim=(0, None))
        axes.locator_params(axis="x", nbins=3)
    panels[0].set(ylabel=canvas.label(Text("Height"), LENGTH), ylim=(0, 1.02 * z[-1]))
    canvas.figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper left", ncols=3)


def draw_spectrum(spectrum: MomentSpectrum, std: float, canvas: Canvas) -> None:
    (axes,) = canvas.panels()
    f = spectrum.frequencies
    variance = (std or 1.0) ** 2
    whole = f * spectrum.whole / variance
    background = f * spectrum.quasi_static / variance
    axes.plot(f, whole, label=canvas.text(Text("With resonance")))
    axes.plot(f, background, label=canvas.text(Text("Quasi-static")))
    canvas.logarithmic(axes, "xy" if whole.any() else "x")
    if whole.any():
        axes.set_ylim(whole.max() / 1e5, whole.max() * 2)
    axes.set(xlabel=canvas.label(Text("Frequency"), FREQUENCY), ylabel=canvas.text(Text("f × spectrum / variance")))
    canvas.legend(axes)
