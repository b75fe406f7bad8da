"""The analysis of a table of means, on tables whose answers have closed forms."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from windload.core.text import Text
from windload.core.units import ANGLE, SPEED
from windload.records.api import analyse_climate
from windload.verification.row import Row
from windload.verification.samples import closed_form, csv_of

TITLE = Text("Wind climate")
USES = ()


def rows() -> Iterator[Row]:
    yield from _rayleigh_winds()
    file = csv_of("speed (m/s),direction", [4, 4, 8, 0], [350, 10, 90, 0])
    rose = analyse_climate(file).channels[0].rose
    assert rose is not None
    yield closed_form(Text("Share of north among winds from 350°, 10° and 90° and a calm"), 0.5, rose.shares[0], 1e-9)
    mean = math.atan2(8, 8 * math.cos(math.radians(10)))
    subject = Text("Their mean direction, with that from 90° twice as fast")
    yield closed_form(subject, mean, rose.mean_direction, 1e-9, ANGLE)
    file = csv_of("speed_40m,speed_80m", [10, 20], [12, 22])
    higher = analyse_climate(file, to_height="160 m").extrapolated
    assert higher is not None
    subject = Text("Speed at 160 m, from 20 m/s at 40 m and 22 m/s at 80 m")
    yield closed_form(subject, 24.2, higher.max, 1e-9, SPEED)


def _rayleigh_winds() -> Iterator[Row]:
    count = 1000
    speeds = 8 * np.sqrt(-np.log((np.arange(count) + 0.5) / count))
    hours = np.arange(count) + 250 * (np.arange(count) >= 500)
    times = np.datetime64("2000-01-01T00:00") + hours.astype("timedelta64[h]")
    channel = analyse_climate(csv_of("time,speed (m/s),speed std", times, speeds, 0.12 * speeds)).channels[0]
    assert channel.weibull is not None and channel.intensity is not None
    yield closed_form(Text("Weibull scale refitted to a Rayleigh law of 8 m/s"), 8, channel.weibull.scale, 1e-3, SPEED)
    yield closed_form(Text("Weibull shape refitted to a Rayleigh law"), 2, channel.weibull.shape, 2e-3)
    yield closed_form(Text("Intensity of a table whose sigma is 0.12 of its mean"), 0.12, channel.intensity.mean, 1e-9)
    yield closed_form(Text("Coverage of 1000 hourly means with a gap of 250 hours"), 0.8, channel.coverage, 1e-9)
