"""The wind of API RP 2A (1993), on the 1-hour mean. Its profile is the power law with exponent 0.125."""

from __future__ import annotations

import math
from typing import Annotated, Any, Literal

import numpy as np

from windload.core.model import QuantityConstraint, default
from windload.core.notices import notify
from windload.core.sources import Evidence, Source
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import (
    FREQUENCY,
    LENGTH,
    NUMBER,
    SPEED,
    TIME,
    Array,
    SiValue,
)
from windload.wind.base import (
    LOWEST_HEIGHT,
    ONE_HOUR,
    Spectrum,
    Turbulence,
    WindModel,
)
from windload.wind.flow import ApproachFlow
from windload.wind.ratio_gust import RatioGust

_SURFACE_LAYER = 20.0
_LONGEST_GUST = 60.0


class _Api(WindModel):
    source = Source("api-rp-2a-1993")
    evidence = Evidence.SECONDARY
    reference_averaging = ONE_HOUR


def _exponent(z: Any) -> Array:
    return np.where(np.less_equal(z, _SURFACE_LAYER), -0.125, -0.275)


def _intensity(z: Any) -> Array:
    return 0.15 * (np.maximum(z, LOWEST_HEIGHT) / _SURFACE_LAYER) ** _exponent(z)


def _intensity_step(z: float) -> Step:
    title = Text("API intensity at {z}", z=LENGTH(z))
    inputs = {"z": LENGTH(z), "z_s": LENGTH(_SURFACE_LAYER)}
    return Step(title, "I_z", float(_intensity(z)), f"0.15*(z/z_s)**({_exponent(z)})", inputs, _Api.source)


class Api1993Turbulence(_Api, Turbulence):
    """sigma = I U(z), I = 0.15 (z / 20 m)^-0.125 up to 20 m, and with the exponent -0.275 above."""

    model: Literal["api-1993"] = "api-1993"

    title = Text("API 1993 turbulence")

    def sigma(self, flow: ApproachFlow, z: Any) -> Array:
        return _intensity(z) * self.own_speed(flow, z)

    def steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        inputs = {"I_z": float(_intensity(z)), "U": SPEED(self.own_speed(flow, z))}
        return [_intensity_step(z), self.sigma_step(flow, z, "I_z*U", inputs)]


class Api1993Gust(_Api, RatioGust):
    """1 + I(z) (3 + 0.6 ln(3 s / t)) up to 60 s. From there it is continued here, linear in ln t, to 1 at an hour."""

    model: Literal["api-1993"] = "api-1993"

    title = Text("API 1993 gust factor")
    evidence = Evidence.UNCONFIRMED

    def factor(self, flow: ApproachFlow, z: Any, averaging: float) -> Array:
        peak = 3 + 0.6 * math.log(3 / min(averaging, _LONGEST_GUST))
        fade = math.log(ONE_HOUR / max(averaging, _LONGEST_GUST)) / math.log(ONE_HOUR / _LONGEST_GUST)
        return np.maximum(1 + _intensity(z) * peak * fade, 0.0)

    def notify_conversion(self, flow: ApproachFlow, averaging: float) -> None:
        if any(time > _LONGEST_GUST and time != ONE_HOUR for time in (averaging, flow.averaging_time)):
            text = Text(
                "The API 1993 gust factor holds up to 60 s. Past that it is led, linear in $ln(t)$, to 1 at an hour."
            )
            notify("extrapolation", text)

    def notify_wind(self, flow: ApproachFlow) -> None:
        self.notify_conversion(flow, self.duration)

    def leading_steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        return [_intensity_step(z)]

    def factor_step(self, flow: ApproachFlow, z: float, averaging: float, title: Text, symbol: str) -> Step:
        peak = "(3 + 0.6*ln(3/t))" if averaging <= _LONGEST_GUST else "(3 + 0.6*ln(3/60))*ln(3600/t)/ln(60)"
        inputs = {"I_z": float(_intensity(z)), "t": TIME(averaging)}
        factor = float(self.factor(flow, z, averaging))
        return Step(title, symbol, factor, f"1 + I_z*{peak}", inputs, self.source, empirical=True)


class Api1993Spectrum(_Api, Spectrum):
    """S = (sigma^2 / fp) / (1 + 1.5 f / fp)^(5/3), fp = coefficient U(z) / z. Newer API texts mean the NPD spectrum."""

    model: Literal["api-1993"] = "api-1993"
    coefficient: Annotated[SiValue, QuantityConstraint(NUMBER, least=0.01, most=0.1)] = default(0.025)

    title = Text("API 1993 spectrum")

    def _frequency(self, flow: ApproachFlow, z: Any) -> Array:
        return float(self.coefficient) * self.moving_speed(flow, z) / np.maximum(z, LOWEST_HEIGHT)

    def spectral_density(self, flow: ApproachFlow, f: Any, z: Any) -> Array:
        peak = self._frequency(flow, z)
        return flow.sigma(z) ** 2 / peak * (1 + 1.5 / peak * f) ** (-5 / 3)

    def steps(self, flow: ApproachFlow, f: float, z: float) -> list[Step]:
        peak = FREQUENCY(self._frequency(flow, z))
        inputs = {"c_p": self.coefficient, "U": SPEED(self.own_speed(flow, z)), "z": LENGTH(z)}
        return [
            Step(Text("Peak frequency"), "f_p", peak, "c_p*U/z", inputs, self.source),
            self.density_step(flow, f, z, "(sigma_u**2/f_p)/(1 + 1.5*f/f_p)**(5/3)", {"f_p": peak}),
        ]
