"""The spectrum, coherence and phase of simulated gusts, against closed forms."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from windload.core.sources import Source, equation
from windload.core.text import Text
from windload.core.units import ANGLE, SPEED
from windload.verification.row import FollowOn, Row
from windload.wind.flow import ApproachFlow
from windload.wind.wind import Wind
from windload.windfields.coherent_gusts import CoherenceFactorisation
from windload.windfields.generator import generate_field
from windload.windfields.inputs import FieldLayout
from windload.windfields.realised import implied_error

TITLE = Text("Simulated gusts")
USES = ()

_COHERENCES: tuple[dict[str, Any], ...] = (
    {"model": "iec"},
    {"model": "exponential", "lateral": 16, "vertical": 10},
    {"model": "froya"},
    {"model": "kondo"},
)


def rows() -> Iterator[Row]:
    yield from _band()
    yield from _coherence()
    yield _lead()


def _flow(**changes: Any) -> ApproachFlow:
    wind = {"speed": "20 m/s", "height": "90 m", "averaging": "10 min", "preset": "iec-61400-1"}
    return Wind.model_validate(wind | changes).flow


def _layout(**keys: Any) -> FieldLayout:
    return FieldLayout.model_validate({"duration": "600 s", "time_step": "0.5 s"} | keys)


def _band() -> Iterator[Row]:
    flow = _flow(turbulence={"model": "intensity", "intensity": 0.1})
    time = 340.2 / 20
    in_band = 2 * math.sqrt((1 + 6 * time / 1200) ** (-2 / 3) - (1 + 6 * time) ** (-2 / 3))
    for subject, rescale, expected in (
        (Text("Sigma of a simulated Kaimal wind, 600 s at 0.5 s"), False, in_band),
        (FollowOn(Text("The same, rescaled")), True, 2.0),
    ):
        field = generate_field(flow, _layout(points=[{"z": "90 m"}], rescale=rescale))
        yield Row(
            subject=subject,
            basis="closed-form",
            source=Source("iec61400-1"),
            expected=SPEED(expected),
            computed=SPEED(field.velocity[0].std()),
            tolerance=1e-3,
            note=None if rescale else Text("The spectrum's integral from 1/1200 Hz to 1 Hz."),
        )


def _coherence() -> Iterator[Row]:
    layout = _layout(width="24 m", bottom="10 m", top="34 m", columns=5, rows=5)
    for model in _COHERENCES:
        flow = _flow(coherence=model)
        yield Row(
            subject=Text("{model}: the simulation's largest error, on a 5 by 5 grid", model=flow.coherence.title),
            basis="closed-form",
            source=flow.coherence.source,
            expected=0.0,
            computed=implied_error(
                CoherenceFactorisation(layout.stations, flow, layout.clock.frequencies), np.arange(25)
            ),
            margin=0.005,
        )


def _lead() -> Row:
    flow = _flow(speed="10 m/s", height="10 m", coherence={"model": "kondo"})
    field = generate_field(flow, _layout(points=[{"z": "9 m"}, {"z": "11 m"}], duration="24 h", components="u"))
    f = field.clock.frequencies
    lower, upper = np.fft.rfft(field.velocity[0])[:, 1:-1]
    return Row(
        subject=Text("Lead of gusts at 11 m over those at 9 m, at 0.2 Hz in a simulated day of 10 m/s"),
        basis="closed-form",
        source=equation("kondo1972", "(13)"),
        expected=ANGLE(10.4 * 0.2**1.14 * 0.2),
        computed=ANGLE(np.angle((upper * lower.conj() * f ** (5 / 3))[np.abs(f - 0.2) < 0.05].sum())),
        tolerance=0.08,
        note=Text("A sample: the tolerance is between three and four standard errors."),
    )
