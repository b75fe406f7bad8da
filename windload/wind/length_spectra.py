"""Spectra with a length scale L, in the reduced frequency X = f L / U(z)."""

from __future__ import annotations

import math
from abc import abstractmethod
from typing import Annotated, Any, ClassVar, Literal, Self

import numpy as np
from pydantic import model_validator

from windload.core.errors import InputError
from windload.core.model import Length, QuantityConstraint, Range
from windload.core.notices import notify
from windload.core.sources import Evidence, Source
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import (
    FREQUENCY,
    LENGTH,
    NUMBER,
    SPEED,
    Array,
    SiValue,
)
from windload.wind.base import (
    LOWEST_HEIGHT,
    TEN_MINUTES,
    Component,
    Spectrum,
)
from windload.wind.flow import ApproachFlow
from windload.wind.profiles import Roughness
from windload.wind.spectra import BELL_AREA

SigmaRatio = Annotated[SiValue, QuantityConstraint(NUMBER, above=0, most=2)]
_RISING_ROUGHNESS = math.exp(-0.46 / 0.074)


class LengthSpectrum(Spectrum):
    """S = sigma^2 (L / U) shape(X)."""

    formula: ClassVar[str]
    """`shape` as it is printed."""

    @abstractmethod
    def shape(self, x: Any) -> Array: ...

    @abstractmethod
    def length_scale(self, flow: ApproachFlow, z: Any) -> Any: ...

    def length_steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        return []

    def carrying_speed(self, flow: ApproachFlow, z: Any) -> Any:
        return self.moving_speed(flow, z)

    def spectral_density(self, flow: ApproachFlow, f: Any, z: Any) -> Array:
        time = self.length_scale(flow, z) / self.carrying_speed(flow, z)
        return flow.sigma(z) ** 2 * time * self.shape(f * time)

    def steps(self, flow: ApproachFlow, f: float, z: float) -> list[Step]:
        length = LENGTH(self.length_scale(flow, z))
        speed = SPEED(self.carrying_speed(flow, z))
        inputs: dict[str, float] = {"f": FREQUENCY(f), "L": length, "U": speed}
        reduced = self.reduced_step(f * length / speed, "f*L/U", inputs)
        density = self.density_step(flow, f, z, f"sigma_u**2*(L/U)*{self.formula}", inputs | {"X": reduced.result})
        return [*self.length_steps(flow, z), reduced, density]


class _Bell(LengthSpectrum):
    formula = "4/(1 + 70.8*X**2)**(5/6)"
    variance_ratio = 4 * BELL_AREA / math.sqrt(70.8)

    def shape(self, x: Any) -> Array:
        return 4 * (1 + 70.8 * x * x) ** (-5 / 6)


class VonKarmanSpectrum(_Bell):
    """S = 4 sigma^2 (L/U) / (1 + 70.8 X^2)^(5/6), with L the integral scale.

    v and w each need their own length and ratio of sigma to u's:
    S = 4 sigma^2 (L/U) (1 + 755.2 X^2) / (1 + 283.2 X^2)^(11/6).
    """

    model: Literal["von-karman"] = "von-karman"
    length: Length
    lateral_length: Length | None = None
    lateral_ratio: SigmaRatio | None = None
    vertical_length: Length | None = None
    vertical_ratio: SigmaRatio | None = None

    title = Text("Von Kármán spectrum")
    source = Source("karman1948")
    evidence = Evidence.SECONDARY

    @model_validator(mode="after")
    def _has_whole_pairs(self) -> Self:
        for side in ("lateral", "vertical"):
            if (getattr(self, f"{side}_length") is None) != (getattr(self, f"{side}_ratio") is None):
                raise InputError(f"give both {side}_length and {side}_ratio, or neither")
        return self

    @property
    def _across(self) -> dict[Component, Any]:
        return {"v": (self.lateral_length, self.lateral_ratio), "w": (self.vertical_length, self.vertical_ratio)}

    @property
    def components(self) -> tuple[Component, ...]:
        return ("u", *(name for name, (length, _) in self._across.items() if length))

    def length_scale(self, flow: ApproachFlow, z: Any) -> Any:
        return float(self.length)

    def sigma_ratio(self, component: Component) -> float:
        return float(self._across[component][1])

    def cross_density(self, flow: ApproachFlow, f: Any, z: Any, component: Component) -> Array:
        time = float(self._across[component][0]) / self.moving_speed(flow, z)
        squared = (f * time) ** 2
        return 4 * flow.sigma(z, component) ** 2 * time * (1 + 755.2 * squared) / (1 + 283.2 * squared) ** (11 / 6)


class _DnvLength(LengthSpectrum):
    """L is `length`; or 300 m (z / 300 m)^(0.46 + 0.074 ln z0) for a `roughness`; or else 3.33 z, at most 200 m."""

    model: str
    length: Length | None = None
    roughness: Roughness | None = None

    source = Source("dnv-rp-c205")
    evidence = Evidence.SECONDARY
    reference_averaging = TEN_MINUTES

    @model_validator(mode="after")
    def _has_one_rule(self) -> Self:
        if self.length is not None and self.roughness is not None:
            raise InputError("it has no effect, since length is given; remove one of them", key="roughness")
        return self

    def length_scale(self, flow: ApproachFlow, z: Any) -> Any:
        if self.length is not None:
            return float(self.length)
        z = np.maximum(z, LOWEST_HEIGHT)
        if self.roughness is None:
            return np.minimum(3.33 * z, 200.0)
        return 300 * (z / 300) ** (0.46 + 0.074 * math.log(self.roughness))

    def length_steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        if self.length is not None:
            return []
        title = Text("Length scale at {z}", z=LENGTH(z))
        length = LENGTH(self.length_scale(flow, z))
        inputs: dict[str, float] = {"z": LENGTH(z), "z_0": self.roughness or 0.0}
        formula = "300*(z/300)**(0.46 + 0.074*ln(z_0))" if self.roughness else "min(3.33*z, 200)"
        return [Step(title, "L", length, formula, inputs, self.source, empirical=True)]

    def notify_wind(self, flow: ApproachFlow) -> None:
        if self.roughness is not None and self.roughness < _RISING_ROUGHNESS:
            text = Text(
                "With a roughness under {least}, the spectrum's length scale falls with height, unlike real eddies.",
                least=LENGTH(_RISING_ROUGHNESS),
            )
            notify("extrapolation", text)


class DnvKaimalSpectrum(_DnvLength):
    """S = 6.868 sigma^2 (L/U) / (1 + 10.32 X)^(5/3). For the same curve, IEC's length is 1.72 times this one."""

    model: Literal["kaimal-dnv"] = "kaimal-dnv"

    title = Text("Kaimal spectrum, DNV form")
    formula = "6.868/(1 + 10.32*X)**(5/3)"
    variance_ratio = 1.5 * 6.868 / 10.32

    def shape(self, x: Any) -> Array:
        return 6.868 * (1 + 10.32 * x) ** (-5 / 3)


class HarrisSpectrum(_DnvLength, _Bell):
    """S = 4 sigma^2 (L/U) / (1 + 70.8 X^2)^(5/6): von Kármán's curve, with DNV's rules for the length."""

    model: Literal["harris"] = "harris"

    title = Text("Harris spectrum, DNV form")
    validity = (Range("frequency", Text("frequencies"), FREQUENCY(0.01), FREQUENCY(1000)),)
