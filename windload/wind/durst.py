"""Durst's curve of gust factors."""

from __future__ import annotations

import math
from functools import cache
from typing import Any, Literal

import numpy as np

from windload.core.model import Range
from windload.core.notices import notify
from windload.core.sources import Evidence, Source, read_rules
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import (
    TIME,
    Array,
)
from windload.wind.base import (
    ONE_HOUR,
)
from windload.wind.flow import ApproachFlow
from windload.wind.ratio_gust import RatioGust


@cache
def _curve() -> tuple[Array, Array]:
    """ln t and the factor, with each end's slope continued past any averaging time that a wind accepts."""
    readings = read_rules("datasets", "durst.toml")
    times = np.log(readings["averaging_s"])
    factors = np.array(readings["factor"])
    slopes = np.diff(factors) / np.diff(times)
    reach = 5.0
    return np.r_[times[0] - reach, times, times[-1] + reach], np.r_[
        factors[0] - reach * slopes[0], factors, factors[-1] + reach * slopes[-1]
    ]


class DurstGust(RatioGust):
    """The peak speed over the hourly mean, read from Durst's curve for open land at 10 m: 1.52 for 3 s."""

    model: Literal["durst"] = "durst"

    title = Text("Durst gust curve")
    source = Source("durst1960")
    evidence = Evidence.SECONDARY
    reference_averaging = ONE_HOUR
    validity = (Range("averaging", Text("averaging times"), TIME(1), TIME(ONE_HOUR)),)

    def factor(self, flow: ApproachFlow, z: Any, averaging: float) -> Array:
        return np.full(np.shape(z), np.interp(math.log(averaging), *_curve()))

    def notify_wind(self, flow: ApproachFlow) -> None:
        text = Text(
            "Durst's curve is for open land at 10 m, and not for the sea. It is used unchanged at every height."
        )
        notify("durst-terrain", text)

    def factor_step(self, flow: ApproachFlow, z: float, averaging: float, title: Text, symbol: str) -> Step:
        method = Text("read from the curve, linear in $ln(t)$ between tabulated points")
        return Step(title, symbol, float(self.factor(flow, z, averaging)), method=method, source=self.source)
