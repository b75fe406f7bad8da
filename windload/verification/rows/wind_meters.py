"""The real-time analyser, on a published table and on waves whose answers have closed forms."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from windload.core.sources import table
from windload.core.text import Text
from windload.core.units import ANGLE, SPEED
from windload.records.analyser import RealTimeAnalyser, total_sigma
from windload.records.api import follow_record
from windload.verification.row import Row
from windload.verification.samples import closed_form, csv_of

TITLE = Text("Real-time analyser")
USES = ()


def rows() -> Iterator[Row]:
    for low, high, printed in ((1.26, 1.46, 1.93), (0.85, 0.92, 1.25), (0.49, 1.14, 1.24)):
        yield Row(
            subject=Text("Sigma from meters that show {low} and {high}", low=SPEED(low), high=SPEED(high)),
            basis="published",
            source=table("mitsuta-analyser", "1"),
            expected=SPEED(printed),
            computed=SPEED(total_sigma(low, high)),
            margin=0.005,
            table="meters",
        )
    yield from _wave()
    time = np.arange(120)
    speed = 10 + np.cos(time)
    file = csv_of("time,u (m/s),v (m/s)", time, speed * math.sqrt(3) / 2, speed / 2)
    total = follow_record(file, lambda *_: None).meters[0].total
    assert total is not None
    subject = Text("Direction of a wind that blows toward 30° north of east")
    yield closed_form(subject, math.radians(240), total.direction, 1e-6, ANGLE)


def _wave() -> Iterator[Row]:
    """At the filter's own frequency, each meter has half of a wave's variance."""
    time = np.arange(40_000) / 2
    analyser = RealTimeAnalyser("2 Hz")
    analyser.feed(SPEED.quantity(10 + 2 * np.sin(math.tau * 0.0044 * time)), SPEED.quantity(0 * time))
    total = analyser.total
    assert total is not None
    subject = Text("The sigma meter's share of a wave of amplitude 2 m/s at 0.0044 Hz")
    yield closed_form(subject, 1, total.sigma_high, 0.01, SPEED)
    yield closed_form(Text("Both meters together, for that wave"), math.sqrt(2), total.sigma, 0.01, SPEED)
