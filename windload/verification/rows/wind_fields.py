"""Simulated wind fields, against the wind that was asked for."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from windload.core.text import Text
from windload.core.units import SPEED, TIME
from windload.verification.row import Row
from windload.verification.samples import closed_form
from windload.verification.wind_rows import wind
from windload.windfields.generator import generate_field
from windload.windfields.inputs import FieldLayout
from windload.windfields.realised import realised_statistics
from windload.windfields.windfield import WindField

TITLE = Text("Simulated wind fields")
USES = ()
METHOD_OF = (FieldLayout,)
ABOUT = Text("The mean speed is 20 m/s and $sigma$ is 2 m/s, with Davenport's spectrum.")


def rows() -> Iterator[Row]:
    yield from _one_point()
    yield _delay()
    yield from _sampled_day()
    profile = {"model": "table", "heights": ["10 m", "40 m"], "speeds": ["20 m/s"] * 2, "veers": ["0 deg", "30 deg"]}
    field = _field({"points": [{"z": "40 m"}]}, profile=profile)
    yield closed_form(Text("Mean of v where the wind has veered by 30°"), -10, field.v.mean(), 1e-4, SPEED)


def _field(layout: dict[str, Any], **models: Any) -> WindField:
    flow = wind(20, turbulence={"model": "intensity", "intensity": 0.1}, spectrum="davenport", **models).flow
    return generate_field(flow, FieldLayout.model_validate({"duration": "600 s", "time_step": "0.5 s"} | layout))


def _variance_above(x: float) -> float:
    """The share of Davenport's variance above a reduced frequency."""
    return float((1 + x**2) ** (-1 / 3))


def _one_point() -> Iterator[Row]:
    field = _field({"points": [{"z": "10 m"}]})
    # v takes the shape of u with 0.8 of its sigma and a third of its time scale of 60 s.
    sigma = 0.8 * 2 * math.sqrt(_variance_above(20 / 1200) - _variance_above(20))
    yield closed_form(Text("Sigma of v, 600 s at 0.5 s"), sigma, field.summary.components[1].sigma, 1e-3, SPEED)
    spectrum = realised_statistics(field).spectra["u"]
    subject = Text("Spectrum of u as simulated over that asked for, in the highest band")
    yield closed_form(subject, 1, spectrum.achieved[-1] / spectrum.target[-1], 1e-3)


def _delay() -> Row:
    upwind, downwind = np.fft.rfft(_field({"points": [{"z": "10 m"}, {"x": "50 m", "z": "10 m"}]}).velocity[0])[:, 6]
    delay = np.angle(upwind / downwind) / (math.tau * 0.01)
    return closed_form(Text("Delay of a gust 50 m downwind"), 2.5, delay, 1e-3, TIME)


def _sampled_day() -> Iterator[Row]:
    grid = {"width": "10 m", "bottom": "10 m", "columns": 3, "rows": 1, "duration": "24 h", "components": "u"}
    field = _field(grid, coherence={"model": "exponential", "lateral": 16, "vertical": 10})
    band = np.abs(field.clock.frequencies - 0.15) < 0.03
    left, middle, _ = np.fft.rfft(field.velocity[0])[:, 1:-1][:, band]
    coherence = np.vdot(left, middle).real / (np.linalg.norm(left) * np.linalg.norm(middle))
    subject = Text("Exponential coherence at 0.15 Hz and 5 m apart, in a simulated day")
    note = Text("A sample: the tolerance is between three and four standard errors.")
    yield closed_form(subject, math.exp(-0.15 * 16 * 5 / 20), coherence, 0.05, note=note)
    expected = 2 * math.sqrt(_variance_above(0.12 * 60) - _variance_above(0.18 * 60))
    sigma = math.sqrt(2) * np.linalg.norm(middle) / field.clock.steps
    subject = Text("Sigma from 0.12 Hz to 0.18 Hz in that day")
    yield closed_form(subject, expected, sigma, 0.025, SPEED, note=note)
