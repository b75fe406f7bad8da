"""A user's own profile or spectrum, given point by point."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from windload.core.errors import InputError
from windload.core.model import Angle, OneOrMore, PositiveHeight, QuantityConstraint, WindSpeed
from windload.core.notices import notify
from windload.core.quadrature import frequency_rule
from windload.core.sources import Evidence
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import (
    FREQUENCY,
    LENGTH,
    PERCENT,
    SPEED,
    SPEED_SPECTRUM,
    Array,
    SiValue,
)
from windload.wind.base import (
    Profile,
    Spectrum,
)
from windload.wind.flow import ApproachFlow

MOST_POINTS = 2000
_POINTS = Field(min_length=2, max_length=MOST_POINTS)
_TAIL = -5 / 3


def _check_columns(key: str, points: tuple[SiValue, ...], **columns: tuple[SiValue, ...] | None) -> None:
    for name, column in columns.items():
        if column is not None and len(column) != len(points):
            raise InputError(f"found {len(column)} values; give one for each of the {len(points)} {key}", key=name)
    for number in range(1, len(points)):
        if points[number] <= points[number - 1] * (1 + 1e-9):
            raise InputError(f'found "{points[number]}"; each must be above the one before', key=f"{key}[{number + 1}]")


def _power_law(x: Any, points: tuple[SiValue, ...], values: tuple[SiValue, ...], below: float, above: float) -> Array:
    """Straight lines on log-log axes, continued past either end with these exponents."""
    at = np.log(np.maximum(x, 1e-300))
    knots = np.log(points)
    beyond = below * np.minimum(at - knots[0], 0) + above * np.maximum(at - knots[-1], 0)
    return np.exp(np.interp(at, knots, np.log(values)) + beyond)


class TableProfile(Profile):
    """Speeds at a few heights, joined by power laws and scaled to pass through the wind's given speed.

    Past either end the last exponent goes on, but never a negative one. `veers`, if given, turn the wind clockwise.
    """

    model: Literal["table"] = "table"
    heights: Annotated[tuple[PositiveHeight, ...], _POINTS, OneOrMore]
    speeds: Annotated[tuple[WindSpeed, ...], OneOrMore]
    veers: Annotated[tuple[Angle, ...], OneOrMore] | None = None

    title = Text("Tabulated profile")
    evidence = Evidence.DEFINITION

    @model_validator(mode="after")
    def _is_a_table(self) -> Self:
        _check_columns("heights", self.heights, speeds=self.speeds, veers=self.veers)
        return self

    def _shape(self, z: Any) -> Array:
        exponents = np.clip(np.diff(np.log(self.speeds)) / np.diff(np.log(self.heights)), 0, 1)
        return _power_law(z, self.heights, self.speeds, exponents[0], exponents[-1])

    def mean_speed(self, flow: ApproachFlow, z: Any) -> Array:
        return flow.reference_speed * self._shape(z) / self._shape(flow.reference_height)

    def veer(self, flow: ApproachFlow, z: Any) -> Array:
        veers = np.unwrap(self.veers or np.zeros(len(self.heights)))
        return np.interp(z, self.heights, veers) - np.interp(flow.reference_height, self.heights, veers)

    def notify_use(self, **used: Any) -> None:
        heights = np.ravel(used.get("height", ()))
        least = LENGTH(self.heights[0])
        most = LENGTH(self.heights[-1])
        if np.any((heights < least * (1 - 1e-9)) | (heights > most * (1 + 1e-9))):
            text = Text("The profile's table, from {least} to {most}, is extrapolated.", least=least, most=most)
            notify("extrapolation", text)

    def notify_wind(self, flow: ApproachFlow) -> None:
        scale = flow.reference_speed / float(self._shape(flow.reference_height))
        if abs(scale - 1) > 1e-3:
            text = Text("The profile's table is scaled by {scale} to pass through the wind's given speed.", scale=scale)
            notify("table-scaled", text)

    def steps(self, flow: ApproachFlow, z: float, symbol: str) -> list[Step]:
        method = Text("power law between the two nearest heights of the table")
        read = [
            Step(Text("Speed of the table at {z}", z=LENGTH(height)), name, SPEED(self._shape(height)), method=method)
            for name, height in (("V_ref", flow.reference_height), ("V", z))
        ]
        inputs = flow.reference | {step.symbol: step.result for step in read}
        return [*read, self.speed_step(flow, z, symbol, "U_ref*V/V_ref", inputs)]


class TableSpectrum(Spectrum):
    """Densities at a few frequencies, joined by power laws: level below the first, falling as f^(-5/3) past the last.

    It holds as given at every height. With `speed`, the mean speed that it was measured in, only its shape is kept:
    frequencies scale with the mean speed at each height, and the variance is the turbulence model's.
    """

    model: Literal["table"] = "table"
    frequencies: Annotated[
        tuple[Annotated[SiValue, QuantityConstraint(FREQUENCY, least=1e-5, most=1000)], ...], _POINTS, OneOrMore
    ]
    densities: Annotated[
        tuple[Annotated[SiValue, QuantityConstraint(SPEED_SPECTRUM, above=0, most=1e7)], ...], OneOrMore
    ]
    speed: WindSpeed | None = None

    title = Text("Tabulated spectrum")
    evidence = Evidence.DEFINITION

    @model_validator(mode="after")
    def _is_a_smooth_table(self) -> Self:
        _check_columns("frequencies", self.frequencies, densities=self.densities)
        if self._quadrature_error > 0.05:
            message = "the table is too jagged for loads to be integrated over it; average it into wider bands"
            raise InputError(message, key="densities")
        return self

    def _shape(self, f: Any) -> Array:
        return _power_law(f, self.frequencies, self.densities, 0.0, _TAIL)

    @cached_property
    def _areas(self) -> tuple[float, float]:
        """The variance within the table, and outside it."""
        logarithms = np.log(np.multiply(self.frequencies, self.densities))
        rise = np.diff(logarithms) + 1e-300
        within = np.exp(logarithms[:-1]) * (np.expm1(rise) / rise) * np.diff(np.log(self.frequencies))
        return float(within.sum()), float(np.exp(logarithms[0]) + 1.5 * np.exp(logarithms[-1]))

    @property
    def _quadrature_error(self) -> float:
        f, weights = frequency_rule(0, math.inf)
        return abs(float(self._shape(f) @ weights) / sum(self._areas) - 1)

    def spectral_density(self, flow: ApproachFlow, f: Any, z: Any) -> Array:
        if self.speed is None:
            return self._shape(f) * np.ones(np.shape(z))
        slower = self.speed / self.moving_speed(flow, z)
        return flow.sigma(z) ** 2 / sum(self._areas) * slower * self._shape(f * slower)

    def own_variance(self, flow: ApproachFlow, z: Any) -> Array | None:
        return np.full(np.shape(z), sum(self._areas)) if self.speed is None else None

    def notify_wind(self, flow: ApproachFlow) -> None:
        text = Text(
            "The spectrum's table is continued level below {first}, and as $f**(-5/3)$ above {last}. Those parts hold "
            "{share} of its variance.",
            first=FREQUENCY(self.frequencies[0]),
            last=FREQUENCY(self.frequencies[-1]),
            share=PERCENT(self._areas[1] / sum(self._areas)),
        )
        notify("table-extended", text)
        if (error := self._quadrature_error) > 0.01:
            text = Text(
                "The spectrum's table is jagged, so variances may be out by about {error}.", error=PERCENT(error)
            )
            notify("table-jagged", text)

    def steps(self, flow: ApproachFlow, f: float, z: float) -> list[Step]:
        method = Text("power law between the two nearest frequencies of the table")
        if self.speed is not None:
            method = Text("the table, its frequencies scaled with the mean speed and its area made $sigma_u**2$")
        return [self.density_step(flow, f, z, "", {}, method=method)]

    def variance_steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        method = Text("each piece of the table integrated in closed form")
        return [self.variance_step(flow, z, "", {}, method=method)] if self.speed is None else []
