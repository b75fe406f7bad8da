"""A simulated field's spectra and coherence, against their targets."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from windload.core.text import Style, Text
from windload.core.units import FREQUENCY, LENGTH, SPEED_SPECTRUM, Array
from windload.render import figures
from windload.render.document import Figure
from windload.render.figures import ACCENT, DARK, MUTED, Canvas
from windload.windfields.realised import RealisedStatistics, realised_statistics
from windload.windfields.windfield import WindField

_LOOKS = ((DARK, "-", "o"), (ACCENT, "--", "s"), (MUTED, "-.", "^"), ("black", ":", "v"))


def field_figure(realised: RealisedStatistics) -> Figure:
    caption = Text(
        "Targets (lines) against this realisation (marks), averaged in bands. The lowest bands hold few harmonics, "
        "so their marks scatter."
    )
    return Figure(caption, partial(_draw, realised), height=78)


def figure_bytes(field: WindField, style: Style, kind: str) -> bytes:
    return figures.image(field_figure(realised_statistics(field)), style, kind)


def _draw(realised: RealisedStatistics, canvas: Canvas) -> None:
    spectra, *others = canvas.panels(2 if realised.coherences else 1)
    frequency = canvas.label(Text("Frequency"), FREQUENCY)

    def pair(axes: Any, look: int, f: Array, target: Array, achieved: Array, label: Any) -> None:
        colour, line, mark = _LOOKS[look]
        axes.plot(f, target, color=colour, linestyle=line)
        axes.plot(f, achieved, color=colour, linestyle="", marker=mark, markerfacecolor="white")
        axes.plot([], [], color=colour, linestyle=line, marker=mark, markerfacecolor="white", label=canvas.text(label))

    for look, (name, curves) in enumerate(realised.spectra.items()):
        target, marks = (canvas.scaled(curve, SPEED_SPECTRUM) for curve in (curves.target, curves.achieved))
        pair(spectra, look, curves.f, target, marks, name)
    canvas.logarithmic(spectra, "xy" if realised.spectra["u"].target.all() else "x")
    label = canvas.label(Text("Spectrum at {z}", z=LENGTH(realised.height)), SPEED_SPECTRUM)
    spectra.set(xlabel=frequency, ylabel=label)
    canvas.legend(spectra)
    canvas.figure.suptitle(canvas.text(Text("Lines: target. Marks: achieved.")), fontsize=7.5, x=0.01, ha="left")
    for axes in others:
        look = 0
        for apart, curves in realised.coherences.items():
            label_of = _separation(*apart)
            pair(axes, look, curves.f, curves.target.real, curves.achieved.real, label_of)
            look += 1
            if np.abs(curves.target.imag).max() > 0.01:
                pair(
                    axes,
                    look,
                    curves.f,
                    curves.target.imag,
                    curves.achieved.imag,
                    Text("{pair}, in quadrature", pair=label_of),
                )
                look += 1
        canvas.logarithmic(axes, "x")
        axes.set(xlabel=frequency, ylabel=canvas.text(Text("Co-coherence of u")))
        axes.set_ylim(min(axes.get_ylim()[0], -0.05), 1.05)
        canvas.legend(axes, 2 if look < 3 else 1)


def _separation(along: float, across: float, up: float) -> Text:
    if not along and not up:
        return Text("{distance} across", distance=LENGTH(across))
    if not along and not across:
        return Text("{distance} up", distance=LENGTH(up))
    return Text("{distance} apart", distance=LENGTH(np.linalg.norm([along, across, up])))
