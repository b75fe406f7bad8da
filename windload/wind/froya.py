"""The Frøya model of strong wind over the sea, as ISO 19901-1 gives it. Its constants hold for m and m/s only.

U0 is the 1-hour mean at 10 m throughout.
"""

from __future__ import annotations

import math
from dataclasses import replace
from functools import lru_cache
from typing import Any, ClassVar, Literal

import numpy as np

from windload.core.errors import InputError
from windload.core.model import Model, Range
from windload.core.sources import Evidence, Source
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import FREQUENCY, LENGTH, SPEED, TIME, Array
from windload.wind.base import (
    ONE_HOUR,
    STANDARD_HEIGHT,
    Coherence,
    Profile,
    Spectrum,
    Turbulence,
    WindModel,
    relative_height,
)
from windload.wind.flow import ApproachFlow, same_time
from windload.wind.ratio_gust import RatioGust

_NPD_POWER = 0.468
_NPD_AREA = math.gamma(1 / _NPD_POWER) * math.gamma(2 / 3 / _NPD_POWER) / math.gamma(5 / 3 / _NPD_POWER) / _NPD_POWER


class _Fit(Model):
    """The five models come from one set of measurements, so they share one range and one notice."""

    title = Text("The Frøya model, whose fitted range is unconfirmed,")
    evidence = Evidence.SECONDARY
    validity = (
        Range("speed", Text("hourly means at 10 m"), SPEED(0), SPEED(26)),
        Range("height", Text("heights"), LENGTH(0), LENGTH(100)),
        Range("averaging", Text("averaging times"), TIME(3), TIME(ONE_HOUR)),
        Range("frequency", Text("frequencies"), FREQUENCY(1 / 600), FREQUENCY(0.5)),
    )


def _listed(ranges: tuple[Range, ...]) -> tuple[Range, ...]:
    """For lists of models, which do not show the title above."""
    return tuple(replace(limits, label=Text("(unconfirmed) {label}", label=limits.label)) for limits in ranges)


class _Froya(WindModel):
    source = Source("iso19901-1")
    evidence = Evidence.SECONDARY
    reference_averaging = ONE_HOUR
    validity: ClassVar[tuple[Range, ...]] = _listed(_Fit.validity[:2])

    def notify_use(self, **used: Any) -> None:
        _Fit().notify_use(**used)


def _slope(hourly: float) -> float:
    return 0.0573 * math.sqrt(1 + 0.15 * hourly)


def _intensity(hourly: float, z: Any) -> Array:
    return 0.06 * (1 + 0.043 * hourly) * relative_height(z) ** -0.22


def _intensity_step(model: Model, hourly: float, z: float) -> Step:
    title = Text("Frøya intensity at {z}", z=LENGTH(z))
    inputs = {"U_0": SPEED(hourly), "z": LENGTH(z)}
    formula = "0.06*(1 + 0.043*U_0)*(z/10)**(-0.22)"
    return Step(title, "I_u", float(_intensity(hourly, z)), formula, inputs, model.source, empirical=True)


@lru_cache(maxsize=256)
def _hourly_at_10m(speed: float, height: float) -> float:
    hourly = speed
    for _ in range(500):
        ratio = 1 + _slope(hourly) * math.log(height / STANDARD_HEIGHT)
        if ratio < 0.2:
            break
        hourly, last = speed / ratio, hourly
        if abs(hourly - last) < 1e-15 * hourly:
            return hourly
    raise InputError("no Frøya profile has this speed so near the surface; give it higher up", key="height")


class FroyaProfile(_Froya, Profile):
    """U(z) = U0 (1 + C ln(z/10)), C = 0.0573 sqrt(1 + 0.15 U0); zero where that is negative."""

    model: Literal["froya"] = "froya"

    title = Text("Frøya profile")

    def mean_speed(self, flow: ApproachFlow, z: Any) -> Array:
        hourly = _hourly_at_10m(flow.reference_speed, flow.reference_height)
        return hourly * np.maximum(1 + _slope(hourly) * np.log(relative_height(z)), 0.0)

    def steps(self, flow: ApproachFlow, z: float, symbol: str) -> list[Step]:
        hourly = SPEED(flow.speed_10m)
        title = Text("Slope of the Frøya profile, with $U_0$ the hourly mean at 10 m")
        solved = None if flow.reference_height == STANDARD_HEIGHT else Text("solved together with $U_0$ by iteration")
        slope = Step(
            title,
            "C_F",
            _slope(hourly),
            "0.0573*sqrt(1 + 0.15*U_0)",
            {"U_0": hourly},
            self.source,
            solved,
            empirical=True,
        )
        shape = "(1 + C_F*ln(z/z_10))" if self.mean_speed(flow, z) > 0 else "max(1 + C_F*ln(z/z_10), 0)"
        inputs = flow.reference | {"C_F": slope.result, "z_10": LENGTH(STANDARD_HEIGHT)}
        return [slope, self.speed_step(flow, z, symbol, f"U_ref*{shape}/(1 + C_F*ln(z_ref/z_10))", inputs)]


class FroyaTurbulence(_Froya, Turbulence):
    """sigma = Iu U(z), Iu = 0.06 (1 + 0.043 U0) (z/10)^-0.22, with U(z) the hourly mean."""

    model: Literal["froya"] = "froya"

    title = Text("Frøya turbulence")

    def sigma(self, flow: ApproachFlow, z: Any) -> Array:
        return _intensity(self.speed_10m(flow), z) * self.own_speed(flow, z)

    def steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        intensity = _intensity_step(self, self.speed_10m(flow), z)
        inputs = {"I_u": intensity.result, "U": SPEED(self.own_speed(flow, z))}
        return [intensity, self.sigma_step(flow, z, "I_u*U", inputs)]


class FroyaGust(_Froya, RatioGust):
    """u(z, t) = U(z) (1 - 0.41 Iu ln(t / 1 h)), with Frøya's own Iu whatever the turbulence model."""

    model: Literal["froya"] = "froya"

    title = Text("Frøya gusts")
    validity = _Fit.validity[:3]

    def speed_10m(self, flow: ApproachFlow) -> float:
        # The mean is U0 (1 + k (1 + 0.043 U0)): a quadratic in U0.
        k = 0.41 * 0.06 * math.log(ONE_HOUR / flow.averaging_time)
        return 2 * flow.speed_10m / (1 + k + math.sqrt((1 + k) ** 2 + 4 * 0.043 * k * flow.speed_10m))

    def factor(self, flow: ApproachFlow, z: Any, averaging: float) -> Array:
        return np.maximum(1 - 0.41 * _intensity(self.speed_10m(flow), z) * math.log(averaging / ONE_HOUR), 0.0)

    def leading_steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        hourly = SPEED(self.speed_10m(flow))
        steps = [_intensity_step(self, hourly, z)]
        if same_time(flow.averaging_time, ONE_HOUR):
            return steps
        method = Text("the hourly mean for which the gust formula gives the wind's mean at 10 m")
        return [Step(Text("Hourly mean at 10 m"), "U_0", hourly, method=method, source=self.source), *steps]

    def factor_step(self, flow: ApproachFlow, z: float, averaging: float, title: Text, symbol: str) -> Step:
        inputs = {"I_u": float(_intensity(self.speed_10m(flow), z)), "t": TIME(averaging), "t_0": TIME(ONE_HOUR)}
        return Step(
            title, symbol, float(self.factor(flow, z, averaging)), "1 - 0.41*I_u*ln(t/t_0)", inputs, self.source
        )

    def notify_use(self, **used: Any) -> None:
        super().notify_use(**{"averaging": self.duration} | used)


class NpdSpectrum(_Froya, Spectrum):
    """S = 320 (U0/10)^2 (z/10)^0.45 / (1 + x^n)^(5/3n), x = 172 f (z/10)^(2/3) (U0/10)^-0.75, n = 0.468.

    It fixes its own variance, which is not that of the Frøya turbulence.
    """

    model: Literal["npd"] = "npd"

    title = Text("NPD spectrum")
    validity = (*_Fit.validity[:2], _Fit.validity[3])

    def _level_and_time(self, flow: ApproachFlow, z: Any) -> tuple[Array, Array]:
        speed = self.speed_10m(flow) / 10
        height = relative_height(z)
        return 320 * speed**2 * height**0.45, 172 * height ** (2 / 3) * speed**-0.75

    def spectral_density(self, flow: ApproachFlow, f: Any, z: Any) -> Array:
        level, time = self._level_and_time(flow, z)
        return level * (1 + (time * f) ** _NPD_POWER) ** (-5 / 3 / _NPD_POWER)

    def own_variance(self, flow: ApproachFlow, z: Any) -> Array:
        level, time = self._level_and_time(flow, z)
        return _NPD_AREA * level / time

    def _inputs(self, flow: ApproachFlow, z: float) -> dict[str, float]:
        return {"U_0": SPEED(self.speed_10m(flow)), "z": LENGTH(z)}

    def steps(self, flow: ApproachFlow, f: float, z: float) -> list[Step]:
        inputs = self._inputs(flow, z)
        x = float(self._level_and_time(flow, z)[1] * f)
        reduced = "172*f*(z/10)**(2/3)*(U_0/10)**(-0.75)"
        formula = "320*(U_0/10)**2*(z/10)**0.45/(1 + X**n)**(5/(3*n))"
        return [
            Step(Text("Reduced frequency"), "X", x, reduced, inputs | {"f": FREQUENCY(f)}, self.source, empirical=True),
            self.density_step(flow, f, z, formula, inputs | {"X": x, "n": _NPD_POWER}, empirical=True),
        ]

    def variance_steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        formula = f"sqrt({320 / 172 * _NPD_AREA:.5f}*(U_0/10)**2.75*(z/10)**(0.45 - 2/3))"
        return [self.variance_step(flow, z, formula, self._inputs(flow, z), empirical=True)]


class FroyaCoherence(_Froya, Coherence):
    """exp(-sqrt(A1^2 + A2^2 + A3^2) / U0), Ai = alpha f^r separation^q zg^-p, zg = sqrt(z1 z2) / 10 m."""

    model: Literal["froya"] = "froya"

    title = Text("Frøya coherence")

    def root(self, flow: ApproachFlow, f: Any, dx: Any, dy: Any, z1: Any, z2: Any) -> Array:
        height = np.sqrt(relative_height(z1) * relative_height(z2))
        level = (np.square(dx) * 2.9**2 + np.square(dy) * 45.0**2) * height**-0.8
        upright = 13.0**2 * np.abs(np.subtract(z2, z1)) ** 2.5 / height
        return np.exp(np.sqrt(np.power(f, 1.84) * level + np.power(f, 1.7) * upright) / -self.speed_10m(flow))

    def steps(self, flow: ApproachFlow, f: float, dy: float, z1: float, z2: float) -> list[Step]:
        height = math.sqrt(z1 * z2) / STANDARD_HEIGHT
        heights = {"z_1": LENGTH(z1), "z_2": LENGTH(z2)}
        formula = "exp(-sqrt((45*f**0.92*Delta_y/z_g**0.4)**2 + (13*f**0.85*Delta_z**1.25/z_g**0.5)**2)/U_0)"
        inputs = {"z_g": height, "U_0": SPEED(self.speed_10m(flow))}
        return [
            Step(
                Text("Relative height of the pair"),
                "z_g",
                height,
                "sqrt(z_1*z_2)/10",
                heights,
                self.source,
                empirical=True,
            ),
            self.root_step(flow, (f, dy, z1, z2), formula, inputs, empirical=True),
        ]
