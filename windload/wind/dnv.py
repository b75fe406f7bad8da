"""DNV's ratio for height and averaging time: U(t, z) / U(10 min, 10 m) = 1 + 0.137 ln(z/10 m) - 0.047 ln(t/600 s)."""

from __future__ import annotations

import math
from typing import Any, ClassVar, Literal

import numpy as np

from windload.core.model import Model, Range
from windload.core.sources import Evidence, Source
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import (
    LENGTH,
    TIME,
    Array,
)
from windload.wind.base import (
    ONE_HOUR,
    STANDARD_HEIGHT,
    TEN_MINUTES,
    Profile,
    WindModel,
    relative_height,
)
from windload.wind.flow import ApproachFlow
from windload.wind.ratio_gust import RatioGust

_LOWEST = 1.0  # of the published table


class _Table(Model):
    """The profile and the gusts are one formula, so they share one notice."""

    title = Text("DNV's ratio of speeds")
    evidence = Evidence.SECONDARY
    validity = (
        Range("height", Text("heights"), LENGTH(_LOWEST), LENGTH(100)),
        Range("averaging", Text("averaging times"), TIME(3), TIME(ONE_HOUR)),
    )


class _Dnv(WindModel):
    source = Source("dnv-rp-c205")
    evidence = Evidence.SECONDARY
    reference_averaging = TEN_MINUTES
    validity: ClassVar[tuple[Range, ...]] = _Table.validity

    def notify_use(self, **used: Any) -> None:
        _Table().notify_use(**used)


def _height_ratio(z: Any) -> Array:
    return np.maximum(1 + 0.137 * np.log(relative_height(z)), 0.0)


class DnvProfile(_Dnv, Profile):
    """U(z) = U10 (1 + 0.137 ln(z / 10 m)), and zero where that is negative."""

    model: Literal["dnv"] = "dnv"

    title = Text("DNV profile")
    validity = _Table.validity[:1]

    def mean_speed(self, flow: ApproachFlow, z: Any) -> Array:
        return flow.reference_speed * _height_ratio(z) / _height_ratio(flow.reference_height)

    def steps(self, flow: ApproachFlow, z: float, symbol: str) -> list[Step]:
        shape = "(1 + 0.137*ln(z/z_10))" if _height_ratio(z) > 0 else "max(1 + 0.137*ln(z/z_10), 0)"
        inputs = flow.reference | {"z_10": LENGTH(STANDARD_HEIGHT)}
        return [self.speed_step(flow, z, symbol, f"U_ref*{shape}/(1 + 0.137*ln(z_ref/z_10))", inputs)]


class DnvGust(RatioGust, _Dnv):
    """U(t, z) / U(z) = 1 - 0.047 ln(t / 600 s) / (1 + 0.137 ln(z / 10 m)). Below 1 m the factor is that at 1 m."""

    model: Literal["dnv"] = "dnv"

    title = Text("DNV gusts")

    def factor(self, flow: ApproachFlow, z: Any, averaging: float) -> Array:
        return 1 - 0.047 * math.log(averaging / TEN_MINUTES) / _height_ratio(np.maximum(z, _LOWEST))

    def factor_step(self, flow: ApproachFlow, z: float, averaging: float, title: Text, symbol: str) -> Step:
        inputs = {
            "t": TIME(averaging),
            "t_0": TIME(TEN_MINUTES),
            "z": LENGTH(max(z, _LOWEST)),
            "z_10": LENGTH(STANDARD_HEIGHT),
        }
        formula = "1 - 0.047*ln(t/t_0)/(1 + 0.137*ln(z/z_10))"
        return Step(title, symbol, float(self.factor(flow, z, averaging)), formula, inputs, self.source)
