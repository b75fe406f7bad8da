"""Mean speed against height."""

from __future__ import annotations

import math
from abc import abstractmethod
from functools import lru_cache
from typing import Annotated, Any, Literal

import numpy as np

from windload.core.errors import InputError
from windload.core.model import QuantityConstraint, Range, default
from windload.core.sources import Evidence, Source, equation
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import ACCELERATION, GRAVITY, LENGTH, NUMBER, SPEED, Array, SiValue
from windload.wind.base import STANDARD_HEIGHT, VON_KARMAN, Profile
from windload.wind.flow import ApproachFlow

SURFACE_LAYER = 100.0
Roughness = Annotated[SiValue, QuantityConstraint(LENGTH, least=1e-7, most=STANDARD_HEIGHT / 2)]


class PowerProfile(Profile):
    """U(z) = U_ref (z / z_ref)^exponent. Kiyomiya et al. (1984), section 5.4."""

    model: Literal["power"] = "power"
    exponent: Annotated[SiValue, QuantityConstraint(NUMBER, least=0, most=0.7)]

    title = Text("Power-law profile")
    source = Source("kiyomiya1984", "§5.4")
    evidence = Evidence.ORIGINAL

    def mean_speed(self, flow: ApproachFlow, z: Any) -> Array:
        return flow.reference_speed * (np.asarray(z) / flow.reference_height) ** float(self.exponent)

    def power_exponent(self, flow: ApproachFlow) -> float:
        return self.exponent

    def steps(self, flow: ApproachFlow, z: float, symbol: str) -> list[Step]:
        return [self.speed_step(flow, z, symbol, "U_ref*(z/z_ref)**alpha", flow.reference | {"alpha": self.exponent})]

    def rms_formula(self, flow: ApproachFlow, bottom: float, top: float) -> tuple[str, dict[str, float]]:
        inputs = flow.reference | {"alpha": self.exponent}
        if bottom == 0:
            return "U_ref*(z_2/z_ref)**alpha/sqrt(2*alpha + 1)", inputs
        span = "z_2*(z_2/z_ref)**(2*alpha) - z_1*(z_1/z_ref)**(2*alpha)"
        return f"U_ref*sqrt(({span})/((2*alpha + 1)*(z_2 - z_1)))", inputs


class _Logarithmic(Profile):
    # The depth of the surface layer: Kiyomiya et al. (1984), section 2.1.
    validity = (Range("height", Text("heights"), LENGTH(0), LENGTH(SURFACE_LAYER)),)

    @abstractmethod
    def roughness_length(self, flow: ApproachFlow) -> SiValue: ...

    def _friction_velocity(self, flow: ApproachFlow) -> float:
        return VON_KARMAN * flow.reference_speed / math.log(flow.reference_height / self.roughness_length(flow))

    def _inputs(self, flow: ApproachFlow) -> dict[str, float]:
        return flow.reference | {"z_0": self.roughness_length(flow)}

    def mean_speed(self, flow: ApproachFlow, z: Any) -> Array:
        above = np.maximum(np.asarray(z) / self.roughness_length(flow), 1.0)
        return self._friction_velocity(flow) / VON_KARMAN * np.log(above)

    def friction_velocity(self, flow: ApproachFlow) -> Step:
        inputs = self._inputs(flow) | {"kappa": VON_KARMAN}
        result = SPEED(self._friction_velocity(flow))
        return Step(Text("Friction velocity"), "u_star", result, "kappa*U_ref/ln(z_ref/z_0)", inputs, self.source)

    def steps(self, flow: ApproachFlow, z: float, symbol: str) -> list[Step]:
        formula = f"U_ref*ln({'z/z_0' if z > self.roughness_length(flow) else 'max(z/z_0, 1)'})/ln(z_ref/z_0)"
        return [self.speed_step(flow, z, symbol, formula, self._inputs(flow))]

    def rms_formula(self, flow: ApproachFlow, bottom: float, top: float) -> tuple[str, dict[str, float]] | None:
        roughness = self.roughness_length(flow)
        if top <= 2 * roughness:
            return None
        lower = "z_1*((ln(z_1/z_0) - 1)**2 + 1)" if bottom > roughness else "2*z_0"
        formula = f"(U_ref/ln(z_ref/z_0))*sqrt((z_2*((ln(z_2/z_0) - 1)**2 + 1) - {lower})/(z_2 - z_1))"
        return formula, self._inputs(flow)


class LogProfile(_Logarithmic):
    """U(z) = (u* / 0.4) ln(z / roughness), and zero below the roughness length. For neutral air near the surface."""

    model: Literal["log"] = "log"
    roughness: Roughness

    title = Text("Logarithmic profile")
    source = equation("surface-layer", "[21]")
    evidence = Evidence.ORIGINAL

    def roughness_length(self, flow: ApproachFlow) -> SiValue:
        if flow.reference_height < 2 * self.roughness:
            message = f'found "{self.roughness}"; it must be under half the height at which the speed is given'
            raise InputError(message, key="profile.roughness")
        return self.roughness


class CharnockProfile(_Logarithmic):
    """The log law over a sea that roughens with the wind: z0 = coefficient u*^2 / g. Open sea has 0.011 to 0.014."""

    model: Literal["charnock"] = "charnock"
    coefficient: Annotated[SiValue, QuantityConstraint(NUMBER, least=0.001, most=0.1)] = default(0.011)

    title = Text("Charnock sea profile")
    source = Source("charnock1955")
    evidence = Evidence.SECONDARY

    def roughness_length(self, flow: ApproachFlow) -> SiValue:
        return LENGTH(_sea_roughness(float(self.coefficient), flow.reference_speed, flow.reference_height))

    def steps(self, flow: ApproachFlow, z: float, symbol: str) -> list[Step]:
        inputs = {"A_c": self.coefficient, "u_star": SPEED(self._friction_velocity(flow)), "g": ACCELERATION(GRAVITY)}
        method = Text("solved together with $u_star$ by iteration")
        title = Text("Roughness length of the sea")
        roughness = self.roughness_length(flow)
        return [
            Step(title, "z_0", roughness, "A_c*u_star**2/g", inputs, self.source, method),
            *super().steps(flow, z, symbol),
        ]


@lru_cache(maxsize=256)
def _sea_roughness(coefficient: float, speed: float, height: float) -> float:
    roughness = 1e-12
    for _ in range(500):
        roughness, last = coefficient / GRAVITY * (VON_KARMAN * speed / math.log(height / roughness)) ** 2, roughness
        if roughness > height / 10:
            break
        if abs(roughness - last) < 1e-14 * roughness:
            return roughness
    raise InputError("by Charnock's rule no sea has so strong a wind so near its surface", key="speed")
