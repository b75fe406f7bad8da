"""The wind of IEC 61400-1, editions 3 and 4. The hub is at the wind's `height`, and its speed is a 10-minute mean."""

from __future__ import annotations

from typing import Any, Literal

import numpy as np

from windload.core.model import Model
from windload.core.notices import notify
from windload.core.sources import Evidence, Source
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import (
    LENGTH,
    SPEED,
    Array,
    SiValue,
)
from windload.wind.base import (
    COMPONENTS,
    STANDARD_HEIGHT,
    TEN_MINUTES,
    Coherence,
    Component,
    Turbulence,
    WindModel,
)
from windload.wind.flow import ApproachFlow
from windload.wind.length_spectra import LengthSpectrum

Category = Literal["A+", "A", "B", "C"]
_REFERENCE_INTENSITY = {"A+": 0.18, "A": 0.16, "B": 0.14, "C": 0.12}
_REFERENCE_SPEED = {"I": 50.0, "II": 42.5, "III": 37.5, "T": 57.0}
_SIGMA_RATIO = {"u": 1.0, "v": 0.8, "w": 0.5}
LENGTH_RATIO = {"u": 8.1, "v": 2.7, "w": 0.66}


class _Iec(WindModel):
    source = Source("iec61400-1")
    evidence = Evidence.SECONDARY
    reference_averaging = TEN_MINUTES

    def speed_height(self, flow: ApproachFlow) -> float:
        return flow.reference_height

    def hub_speed(self, flow: ApproachFlow) -> SiValue:
        return SPEED(self.own_speed(flow, flow.reference_height))

    def notify_wind(self, flow: ApproachFlow) -> None:
        # A speed at the standard height is far more likely a weather station's than a hub's.
        if flow.reference_height <= STANDARD_HEIGHT:
            text = Text(
                "The IEC models take the height of the given speed, {z}, as the hub's.", z=LENGTH(flow.reference_height)
            )
            notify("hub-height", text)


def _scale(flow: ApproachFlow) -> float:
    """Lambda_1."""
    return 0.7 * min(flow.reference_height, 60.0)


def _length_step(model: Model, flow: ApproachFlow, title: Text, symbol: str) -> Step:
    inputs = {"z_hub": LENGTH(flow.reference_height)}
    length = LENGTH(8.1 * _scale(flow))
    return Step(title, symbol, length, "8.1*0.7*min(z_hub, 60)", inputs, model.source, empirical=True)


class IecNormalTurbulence(_Iec, Turbulence):
    """sigma = Iref (0.75 Vhub + 5.6 m/s), at every height."""

    model: Literal["iec-ntm"] = "iec-ntm"
    category: Category

    title = Text("IEC normal turbulence")

    def sigma(self, flow: ApproachFlow, z: Any) -> Array:
        return np.full(np.shape(z), _REFERENCE_INTENSITY[self.category] * (0.75 * self.hub_speed(flow) + 5.6))

    def steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        inputs = {"I_ref": _REFERENCE_INTENSITY[self.category], "U_hub": self.hub_speed(flow)}
        return [self.sigma_step(flow, z, "I_ref*(0.75*U_hub + 5.6)", inputs, empirical=True)]


class IecExtremeTurbulence(_Iec, Turbulence):
    """sigma = 2 Iref (0.072 (Vave/2 + 3) (Vhub/2 - 4) + 10) in m/s, with Vave a fifth of the class's Vref."""

    model: Literal["iec-etm"] = "iec-etm"
    category: Category
    turbine_class: Literal["I", "II", "III", "T"]

    title = Text("IEC extreme turbulence")

    def sigma(self, flow: ApproachFlow, z: Any) -> Array:
        product = (0.2 * _REFERENCE_SPEED[self.turbine_class] / 2 + 3) * (self.hub_speed(flow) / 2 - 4)
        return np.full(np.shape(z), 2 * _REFERENCE_INTENSITY[self.category] * (0.072 * product + 10))

    def notify_wind(self, flow: ApproachFlow) -> None:
        super().notify_wind(flow)
        if self.turbine_class == "T":
            text = Text(
                "Class T's reference speed, {speed}, and a fifth of it as the annual mean are unconfirmed.",
                speed=SPEED(_REFERENCE_SPEED["T"]),
            )
            notify("unconfirmed", text)

    def steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        inputs = {"I_ref": _REFERENCE_INTENSITY[self.category], "U_hub": self.hub_speed(flow)}
        inputs["V_class"] = SPEED(_REFERENCE_SPEED[self.turbine_class])
        formula = "2*I_ref*(0.072*(0.2*V_class/2 + 3)*(U_hub/2 - 4) + 10)"
        return [self.sigma_step(flow, z, formula, inputs, empirical=True)]


class IecStormTurbulence(_Iec, Turbulence):
    """sigma = 0.11 Vhub: the extreme wind model, which goes with an exponent of 0.11 and a gust factor of 1.4."""

    model: Literal["iec-ewm"] = "iec-ewm"

    title = Text("IEC turbulence in the extreme wind")

    def sigma(self, flow: ApproachFlow, z: Any) -> Array:
        return np.full(np.shape(z), 0.11 * self.hub_speed(flow))

    def steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        return [self.sigma_step(flow, z, "0.11*U_hub", {"U_hub": self.hub_speed(flow)})]


class IecKaimalSpectrum(_Iec, LengthSpectrum):
    """S = 4 sigma^2 (L/Vhub) / (1 + 6 f L/Vhub)^(5/3), for u, v and w.

    L is 8.1, 2.7 and 0.66 times Lambda = 0.7 min(zhub, 60 m); sigma is 1, 0.8 and 0.5 times that of u.
    """

    model: Literal["kaimal-iec"] = "kaimal-iec"

    title = Text("Kaimal spectrum, IEC form")
    formula = "4/(1 + 6*X)**(5/3)"

    @property
    def components(self) -> tuple[Component, ...]:
        return COMPONENTS

    def shape(self, x: Any) -> Array:
        return 4 * (1 + 6 * x) ** (-5 / 3)

    def length_scale(self, flow: ApproachFlow, z: Any) -> Any:
        return LENGTH_RATIO["u"] * _scale(flow)

    def length_steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        return [_length_step(self, flow, Text("Length scale, with $U$ below the speed at the hub"), "L")]

    def carrying_speed(self, flow: ApproachFlow, z: Any) -> Any:
        return float(self.hub_speed(flow))

    def sigma_ratio(self, component: Component) -> float:
        return _SIGMA_RATIO[component]

    def cross_density(self, flow: ApproachFlow, f: Any, z: Any, component: Component) -> Array:
        time = LENGTH_RATIO[component] * _scale(flow) / self.hub_speed(flow)
        return flow.sigma(z, component) ** 2 * time * self.shape(f * time)


class IecCoherence(_Iec, Coherence):
    """exp(-12 r sqrt((f/Vhub)^2 + (0.12/Lc)^2)), Lc = 8.1 Lambda, with r the separation across the wind. For u only."""

    model: Literal["iec"] = "iec"

    title = Text("IEC coherence")

    def root(self, flow: ApproachFlow, f: Any, dx: Any, dy: Any, z1: Any, z2: Any) -> Array:
        decay = -12 * np.hypot(np.divide(f, self.hub_speed(flow)), 0.12 / (8.1 * _scale(flow)))
        return np.exp(decay * (np.hypot(dy, np.subtract(z2, z1)) + np.zeros(np.shape(dx))))

    def steps(self, flow: ApproachFlow, f: float, dy: float, z1: float, z2: float) -> list[Step]:
        length = _length_step(self, flow, Text("Coherence length"), "L_c")
        formula = "exp(-12*sqrt(Delta_y**2 + Delta_z**2)*sqrt((f/U_hub)**2 + (0.12/L_c)**2))"
        inputs = {"U_hub": self.hub_speed(flow), "L_c": length.result}
        return [length, self.root_step(flow, (f, dy, z1, z2), formula, inputs)]
