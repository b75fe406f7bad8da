"""Spectra written in the friction velocity, u*^2 = K U10^2, with K = (sigma / U10)^2 / 6 at 10 m."""

from __future__ import annotations

import math
from abc import abstractmethod
from functools import cache
from typing import Any, Literal, Self

import numpy as np
from pydantic import model_validator

from windload.core.errors import InputError
from windload.core.model import Length, PositiveHeight, default
from windload.core.quadrature import frequency_rule
from windload.core.sources import Evidence, Source, equation
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import (
    FREQUENCY,
    LENGTH,
    SPEED,
    Array,
    SiValue,
)
from windload.wind.base import (
    LOWEST_HEIGHT,
    STANDARD_HEIGHT,
    TEN_MINUTES,
    Spectrum,
)
from windload.wind.flow import ApproachFlow
from windload.wind.spectra import BELL_AREA


class _DragSpectrum(Spectrum):
    """As published, these hold more variance than the 6 u*^2 of the turbulence model."""

    reference_averaging = TEN_MINUTES

    @abstractmethod
    def area(self) -> float:
        """The variance over u*^2."""

    def friction(self, flow: ApproachFlow) -> SiValue:
        return SPEED(flow.sigma(STANDARD_HEIGHT) / math.sqrt(6))

    def friction_step(self, flow: ApproachFlow) -> Step:
        title = Text("Friction velocity for the spectrum")
        inputs = {"sigma_u": SPEED(flow.sigma(STANDARD_HEIGHT))}
        return Step(title, "u_S", self.friction(flow), "sigma_u/sqrt(6)", inputs, equation("kiyomiya1984", "(8)"))

    def own_variance(self, flow: ApproachFlow, z: Any) -> Array:
        return np.full(np.shape(z), self.area() * self.friction(flow) ** 2)

    def variance_steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        return [self.variance_step(flow, z, f"sqrt({self.area():.3f})*u_S", {"u_S": self.friction(flow)})]


class HarrisDragSpectrum(_DragSpectrum):
    """S = 4 K L U10 / (2 + X^2)^(5/6), X = f L / U10, at every height. Its variance is 6.677 K U10^2."""

    model: Literal["harris-drag"] = "harris-drag"
    length: Length = default("1800 m", LENGTH)

    title = Text("Harris spectrum, drag form")
    source = Source("harris1971")
    evidence = Evidence.SECONDARY

    def area(self) -> float:
        return 4 * 2 ** (-1 / 3) * BELL_AREA

    def spectral_density(self, flow: ApproachFlow, f: Any, z: Any) -> Array:
        time = self.length / self.speed_10m(flow)
        return np.full(np.shape(z), 4 * self.friction(flow) ** 2 * time) * (2 + (f * time) ** 2) ** (-5 / 6)

    def steps(self, flow: ApproachFlow, f: float, z: float) -> list[Step]:
        speed = SPEED(self.speed_10m(flow))
        inputs = {"f": FREQUENCY(f), "L": self.length, "U_10": speed, "u_S": self.friction(flow)}
        reduced = self.reduced_step(f * self.length / speed, "f*L/U_10", inputs)
        density = self.density_step(flow, f, z, "4*u_S**2*(L/U_10)/(2 + X**2)**(5/6)", inputs | {"X": reduced.result})
        return [self.friction_step(flow), reduced, density]


def _ochi_shin(x: Any) -> Array:
    """f S / (u*^2 X)."""
    root = np.maximum(x, 0.003) ** 0.35
    return np.where(x <= 0.003, 583.0, np.where(x <= 0.1, 420 * root ** (-6 / 7), 838.0) / (1 + root) ** 11.5)


@cache
def _ochi_shin_area() -> float:
    rules = (frequency_rule(0.003, 0.1), frequency_rule(0.1, math.inf))
    return 583 * 0.003 + sum(float(_ochi_shin(x) @ weights) for x, weights in rules)


class OchiShinSpectrum(_DragSpectrum):
    """f S / u*^2 = 583 X up to X = 0.003, 420 X^0.7 / (1 + X^0.35)^11.5 up to 0.1, then 838 X / (1 + X^0.35)^11.5.

    X = f z / U(z). It was fitted over the sea, and is strong where moored bodies resonate.
    """

    model: Literal["ochi-shin"] = "ochi-shin"

    title = Text("Ochi–Shin spectrum")
    source = Source("ochi1988")
    evidence = Evidence.UNCONFIRMED

    def area(self) -> float:
        return _ochi_shin_area()

    def spectral_density(self, flow: ApproachFlow, f: Any, z: Any) -> Array:
        time = np.maximum(z, LOWEST_HEIGHT) / self.moving_speed(flow, z)
        return self.friction(flow) ** 2 * time * _ochi_shin(f * time)

    def steps(self, flow: ApproachFlow, f: float, z: float) -> list[Step]:
        reduced = _height_reduced(self, flow, f, z)
        x = reduced.result
        branch = "583*X" if x <= 0.003 else ("420*X**0.7" if x <= 0.1 else "838*X") + "/(1 + X**0.35)**11.5"
        density = self.density_step(flow, f, z, f"(u_S**2/f)*{branch}", {"u_S": self.friction(flow), "X": x})
        return [self.friction_step(flow), reduced, density]


def _height_reduced(model: Spectrum, flow: ApproachFlow, f: float, z: float) -> Step:
    speed = SPEED(model.moving_speed(flow, z))
    return model.reduced_step(f * z / speed, "f*z/U", {"f": FREQUENCY(f), "z": LENGTH(z), "U": speed})


_PEAK = 0.07
_INERTIAL = 0.2


class SimiuLeighSpectrum(Spectrum):
    """f S / u*^2 is a cubic in X = f z / U(z) up to 0.07, a parabola up to 0.2, then 0.26 X^(-2/3); sigma^2 = 6 u*^2.

    The integral scale is `length` at `height`, and in proportion to the height elsewhere.
    """

    model: Literal["simiu-leigh"] = "simiu-leigh"
    length: Length
    height: PositiveHeight

    title = Text("Simiu–Leigh spectrum")
    source = Source("simiu1984")
    evidence = Evidence.UNCONFIRMED
    reference_averaging = TEN_MINUTES

    @model_validator(mode="after")
    def _is_positive(self) -> Self:
        if self._shape(np.linspace(0, _INERTIAL, 201)).min() <= 0:
            raise InputError("the spectrum turns negative for a length above about 8.3 times the height", key="length")
        return self

    def _shape(self, x: Any) -> Array:
        """f S / (u*^2 X)."""
        m = _PEAK
        s = _INERTIAL
        a1 = 24 * self.length / self.height
        joint = 0.26 * s ** (-2 / 3)
        span = math.log(s / m)
        divisor = 5 / 6 * (m - s) ** 2 + (m * m - s * s) / 2 + 2 * m * (s - m) + s * (s - 2 * m) * span
        b2 = (a1 * m / 3 + (7 / 3 + span) * joint - 6) / divisor
        d1 = 2 / m**3 * (a1 * m / 2 - joint + b2 * (m - s) ** 2)
        b1 = -a1 / (2 * m) - 1.5 * m * d1
        above = np.maximum(x, m)
        parabola = (joint + b2 * ((above - m) ** 2 - (s - m) ** 2)) / above
        return np.where(x <= m, a1 + b1 * x + d1 * x * x, np.where(x <= s, parabola, 0.26 * above ** (-5 / 3)))

    def spectral_density(self, flow: ApproachFlow, f: Any, z: Any) -> Array:
        time = np.maximum(z, LOWEST_HEIGHT) / self.moving_speed(flow, z)
        return flow.sigma(z) ** 2 / 6 * time * self._shape(f * time)

    def steps(self, flow: ApproachFlow, f: float, z: float) -> list[Step]:
        reduced = _height_reduced(self, flow, f, z)
        method = Text("the cubic, parabola and tail that join smoothly and hold the variance, for the given length")
        level = Step(Text("Reduced spectrum"), "Y", reduced.result * float(self._shape(reduced.result)), method=method)
        return [reduced, level, self.density_step(flow, f, z, "Y*sigma_u**2/(6*f)", {"Y": level.result})]
