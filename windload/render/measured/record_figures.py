"""The figures of a record of fast samples."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from windload.core.text import Text
from windload.core.units import ANGLE, FREQUENCY, LENGTH, PERCENT, SPEED, SPEED_SQUARED, TIME
from windload.records.pairs import Pair
from windload.records.profile import ProfileFit
from windload.records.record import SensorRecord
from windload.records.turbulence import MeasuredTurbulence
from windload.render.figures import ACCENT, DARK, MUTED, Canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def model_title(model: str) -> Text:
    return {"davenport": Text("Davenport"), "hino": Text("Hino"), "von-karman": Text("von Kármán")}[model]


def draw_blocks(sensor: SensorRecord, canvas: Canvas) -> None:
    (axes,) = canvas.panels()
    by_number = {block.number: block for block in sensor.blocks}
    # One empty place after each run of blocks breaks the line at a gap.
    numbers = sorted({*by_number, *(number + 1 for number in by_number)})
    for label, name in ((Text("Mean"), "mean_speed"), (Text("Gust"), "gust_speed"), (Text("$sigma_u$"), "sigma_u")):
        speeds = [getattr(getattr(by_number.get(number), name, None), "magnitude", np.nan) for number in numbers]
        axes.plot(
            numbers, canvas.scaled(speeds, SPEED), marker="o" if len(numbers) < 60 else "", label=canvas.text(label)
        )
    axes.locator_params(axis="x", integer=True)
    axes.set(xlabel=canvas.text(Text("Block")), ylabel=canvas.label(Text("Speed"), SPEED), ylim=0)
    canvas.legend(axes)


def draw_spectra(turbulence: MeasuredTurbulence, profile: ProfileFit | None, canvas: Canvas) -> None:
    panels = canvas.panels(2, width_ratios=[5, 2]) if profile else canvas.panels()
    axes = panels[0]
    f = turbulence.frequencies.magnitude
    lagged = turbulence.blackman_tukey_frequencies.magnitude
    welch = canvas.scaled(f * turbulence.u.welch.magnitude, SPEED_SQUARED)
    axes.plot(f, welch, "o", color=DARK, markersize=2.5, label=canvas.text(Text("Welch")))
    estimate = canvas.scaled(lagged * turbulence.u.blackman_tukey.magnitude, SPEED_SQUARED)
    axes.plot(lagged, estimate, "x", color=MUTED, markeredgewidth=0.6, label=canvas.text(Text("Blackman–Tukey")))
    for fit, line, colour in zip(turbulence.fits, ("--", ":", "-"), (MUTED, "black", ACCENT), strict=True):
        curve = canvas.scaled(f * fit.spectrum.magnitude, SPEED_SQUARED)
        axes.plot(
            f, curve, line, color=colour, linewidth=1.8 if line == ":" else 1, label=canvas.text(model_title(fit.model))
        )
    canvas.logarithmic(axes, "xy")
    axes.set(
        xlabel=canvas.label(Text("Frequency"), FREQUENCY),
        ylabel=canvas.label(Text("Frequency × spectrum"), SPEED_SQUARED),
    )
    axes.set_ylim(max(welch.min() / 3, welch.max() / 1e5), welch.max() * 3)
    canvas.figure.legend(loc="outside upper left", ncols=5)
    if profile:
        draw_profiles([profile], panels[1], canvas)


def draw_profiles(profiles: Sequence[ProfileFit], axes: Axes, canvas: Canvas) -> None:
    for profile, marker, colour in zip(profiles, "os^", (DARK, ACCENT, MUTED), strict=False):
        order = np.argsort(profile.heights.magnitude)
        z = canvas.scaled(profile.heights.magnitude[order], LENGTH)
        axes.plot(canvas.scaled(profile.speeds.magnitude[order], SPEED), z, marker, color=colour)
        axes.plot(canvas.scaled(profile.fitted.magnitude[order], SPEED), z, "-", color=colour, linewidth=0.8)
    axes.set(xlabel=canvas.label(Text("Mean speed"), SPEED), ylabel=canvas.label(Text("Height"), LENGTH), ylim=0)


def draw_correlation(turbulence: MeasuredTurbulence, canvas: Canvas) -> None:
    panels = canvas.panels(2 if turbulence.spreading else 1)
    for name in "uvw":
        if component := getattr(turbulence, name):
            panels[0].plot(turbulence.lags.magnitude, component.autocorrelation, label=name)
    panels[0].set(xlabel=canvas.label(Text("Lag"), TIME), ylabel=canvas.text(Text("Autocorrelation")))
    panels[0].legend(loc="upper right", ncols=3)
    if spreading := turbulence.spreading:
        panels[1].plot(
            spreading.angles.magnitude, canvas.scaled(spreading.shares, PERCENT), drawstyle="steps-mid", linewidth=0.9
        )
        panels[1].set(xlabel=canvas.label(Text("Angle from the mean wind"), ANGLE), ylim=0)
        panels[1].set_ylabel(canvas.label(Text("Share of the speed"), PERCENT))


def draw_coherence(pairs: Sequence[Pair], canvas: Canvas) -> None:
    coherence, phase = canvas.panels(2)
    for pair, marker, line, colour in zip(pairs, "os^", ("-", "--", "-."), (DARK, ACCENT, MUTED), strict=False):
        f = pair.frequencies.magnitude
        label = canvas.text(Text("{first}–{second}", first=pair.first, second=pair.second))
        coherence.plot(f, pair.coherence, marker, color=colour, markersize=2.5, label=label[:30])
        coherence.plot(f, pair.fitted, line, color=colour, linewidth=0.9)
        shown = ~(pair.fitted < 0.2)  # where gusts are unrelated the phase is noise
        phase.plot(f[shown], pair.phase.magnitude[shown], marker, color=colour, markersize=2.5)
    canvas.logarithmic(coherence, "x")
    frequency = canvas.label(Text("Frequency"), FREQUENCY)
    coherence.set(xlabel=frequency, ylabel=canvas.text(Text("Root-coherence")), ylim=(0, 1.03))
    phase.set(xlabel=frequency, ylabel=canvas.label(Text("Phase lead"), ANGLE), xlim=0)
    canvas.figure.legend(loc="outside upper left", ncols=3)
