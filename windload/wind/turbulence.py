"""The strength of the along-wind turbulence."""

from __future__ import annotations

import math
from functools import cache
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import model_validator

from windload.core.errors import InputError, argument
from windload.core.model import PositiveHeight, QuantityConstraint, default
from windload.core.sources import Evidence, Source, equation, read_rules, table
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import LENGTH, NUMBER, SPEED, Array, QuantityLike, SiValue
from windload.wind.base import TEN_MINUTES, Turbulence
from windload.wind.flow import ApproachFlow


def _sigma_steps(
    model: Turbulence, flow: ApproachFlow, height: float, formula: str, inputs: dict[str, float]
) -> list[Step]:
    """For a sigma that is the same at every height, and tied to the mean speed `U` at one."""
    speed = SPEED(flow.basis_speed(height, model.reference_averaging or flow.averaging_time))
    title = Text("Standard deviation of the speed at every height, from the mean at {z}", z=LENGTH(height))
    return [Step(title, "sigma_u", SPEED(model.sigma(flow, height)), formula, inputs | {"U": speed}, model.source)]


class SurfaceDragTurbulence(Turbulence):
    """sigma^2 = 6 K U^2 at every height, with U the 10-minute mean at `height`. Kiyomiya et al. (1984), eq. (11)."""

    model: Literal["surface-drag"] = "surface-drag"
    coefficient: Annotated[SiValue, QuantityConstraint(NUMBER, least=0, most=0.1)]
    height: PositiveHeight = default("10 m", LENGTH)

    title = Text("Turbulence from surface drag")
    source = equation("kiyomiya1984", "(11)")
    evidence = Evidence.ORIGINAL
    reference_averaging = TEN_MINUTES

    @classmethod
    def from_intensity(cls, intensity: QuantityLike, height: QuantityLike = "10 m") -> Self:
        """K = I^2 / 6, from an intensity measured at `height`."""
        return cls(coefficient=argument("intensity", intensity, NUMBER) ** 2 / 6, height=height)

    def speed_height(self, flow: ApproachFlow) -> float:
        return self.height

    def sigma(self, flow: ApproachFlow, z: Any) -> Array:
        return np.full(np.shape(z), math.sqrt(6 * self.coefficient) * flow.basis_speed(self.height, TEN_MINUTES))

    def steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        return _sigma_steps(self, flow, self.height, "sqrt(6*K)*U", {"K": self.coefficient})


class IntensityTurbulence(Turbulence):
    """sigma = I U at every height, with U the mean at `height`: by default that of the wind's given speed.

    Give `intensity`, or a `surface` to take the upper end of its range in Table 8 of Kiyomiya et al. (1984).
    """

    model: Literal["intensity"] = "intensity"
    intensity: Annotated[SiValue, QuantityConstraint(NUMBER, least=0, most=0.8)] | None = None
    surface: Literal["smooth", "slightly-rough", "rough", "very-rough"] | None = None
    height: PositiveHeight | None = None

    title = Text("Turbulence from an intensity")
    source = Source("kiyomiya1984", "§4.3")
    evidence = Evidence.DEFINITION

    @model_validator(mode="after")
    def _has_one_intensity(self) -> Self:
        if (self.intensity is None) == (self.surface is None):
            raise InputError("give exactly one of intensity and surface, such as intensity = 0.1")
        return self

    @property
    def _intensity(self) -> float:
        return _surface_intensity(self.surface) if self.intensity is None else self.intensity

    def speed_height(self, flow: ApproachFlow) -> float:
        return self.height or flow.reference_height

    def sigma(self, flow: ApproachFlow, z: Any) -> Array:
        return np.full(np.shape(z), self._intensity * flow.mean_speed(self.speed_height(flow)))

    def steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        steps = _sigma_steps(self, flow, self.speed_height(flow), "I*U", {"I": self._intensity})
        if self.surface is None:
            return steps
        method = Text("upper end of the range for the surface {surface}", surface=self.surface)
        source = table("kiyomiya1984", "8")
        return [Step(Text("Turbulence intensity"), "I", self._intensity, method=method, source=source), *steps]


@cache
def _surface_intensity(surface: str) -> float:
    return max(read_rules("surface_intensity.toml")[surface])
