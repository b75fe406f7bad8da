"""Profiles that turn with height: layers of constant eddy viscosity under the Coriolis force."""

from __future__ import annotations

import math
from abc import abstractmethod
from functools import lru_cache
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import model_validator

from windload.core.errors import InputError
from windload.core.model import QuantityConstraint, Range
from windload.core.notices import notify
from windload.core.sources import Evidence, Source, equation
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import (
    ANGLE,
    EDDY_VISCOSITY,
    LENGTH,
    RATE,
    SPEED,
    Array,
    SiValue,
)
from windload.wind.base import (
    Profile,
)
from windload.wind.flow import ApproachFlow
from windload.wind.ishizaki import FIRST_LONG, LAST_SHORT, MOST_A, no_solution, solve_layer
from windload.wind.profiles import SURFACE_LAYER

EARTH_ROTATION = 7.292115e-5
_FASTEST = 150.0


class _Turning(Profile):
    """The wind is scaled to the given speed, and `veer` is from its direction at that height."""

    model: str
    latitude: Annotated[SiValue, QuantityConstraint(ANGLE, least=-math.pi / 2 - 1e-12, most=math.pi / 2)]
    eddy_viscosity: Annotated[SiValue, QuantityConstraint(EDDY_VISCOSITY, least=1e-3, most=1000)]

    @model_validator(mode="after")
    def _is_off_the_equator(self) -> Self:
        if abs(self.latitude) < math.radians(1) - 1e-12:
            raise InputError(
                "the Coriolis force vanishes at the equator; give at least 1 deg, negative for south", key="latitude"
            )
        return self

    @property
    def coriolis(self) -> float:
        return 2 * EARTH_ROTATION * abs(math.sin(self.latitude))

    @abstractmethod
    def relative(self, flow: ApproachFlow, z: Any) -> Any:
        """The wind over the geostrophic speed: along the isobars, plus i times that toward low pressure."""

    def geostrophic_speed(self, flow: ApproachFlow) -> SiValue:
        return SPEED(flow.reference_speed / abs(self.relative(flow, flow.reference_height)))

    def check(self, flow: ApproachFlow) -> None:
        if (speed := self.geostrophic_speed(flow)) > _FASTEST:
            raise InputError(
                f"this profile would reach {speed:.0f} m/s aloft, since a constant eddy viscosity makes it nearly "
                "linear near the surface; give the speed higher up, or a smaller eddy_viscosity",
                key="profile",
            )

    def mean_speed(self, flow: ApproachFlow, z: Any) -> Array:
        return float(self.geostrophic_speed(flow)) * np.abs(self.relative(flow, z))

    def veer(self, flow: ApproachFlow, z: Any) -> Array:
        # Low pressure lies to the left of the wind in the north, so there the wind veers as it nears the isobars.
        backed = np.angle(self.relative(flow, np.maximum(z, 1e-4)) / self.relative(flow, flow.reference_height))
        return -math.copysign(1, self.latitude) * np.where(np.equal(z, flow.reference_height), 0.0, backed)

    def notify_use(self, **used: Any) -> None:
        if np.min(used.get("height", ()), initial=np.inf) < SURFACE_LAYER:
            text = Text(
                "{model} is extrapolated into the surface layer, below about {z}. A constant eddy viscosity makes "
                "the speed fall toward the surface far faster than real wind does.",
                model=self.title,
                z=LENGTH(SURFACE_LAYER),
            )
            notify("extrapolation", text)

    def coriolis_step(self) -> Step:
        inputs = {"Omega": RATE(EARTH_ROTATION), "phi": ANGLE(abs(self.latitude))}
        return Step(Text("Coriolis parameter"), "f_c", RATE(self.coriolis), "2*Omega*sin(phi)", inputs)

    def veer_step(self, flow: ApproachFlow, z: float, method: Text) -> Step:
        title = Text("Veer at {z}, clockwise from the direction at $z_ref$", z=LENGTH(z))
        return Step(title, "psi", ANGLE(self.veer(flow, z) + 0.0), method=method, source=self.source)


class EkmanProfile(_Turning):
    """The Ekman spiral: the wind is vg (1 - exp(-(1 + i) z / D)), D = sqrt(2 nu / f), as a complex number."""

    model: Literal["ekman"] = "ekman"

    title = Text("Ekman spiral")
    source = Source("ekman1905")
    evidence = Evidence.SECONDARY
    validity = (Range("height", Text("heights"), LENGTH(SURFACE_LAYER), LENGTH(2000)),)

    @property
    def depth(self) -> float:
        return math.sqrt(2 * self.eddy_viscosity / self.coriolis)

    def relative(self, flow: ApproachFlow, z: Any) -> Any:
        return -np.expm1(-(1 + 1j) * np.asarray(z) / self.depth)

    def steps(self, flow: ApproachFlow, z: float, symbol: str) -> list[Step]:
        depth = LENGTH(self.depth)
        speed = self.geostrophic_speed(flow)
        size = "sqrt((1 - exp(-z/D)*cos(z/D))**2 + (exp(-z/D)*sin(z/D))**2)"
        inputs = {"nu": self.eddy_viscosity, "f_c": RATE(self.coriolis)}
        aloft = "U_ref/" + size.replace("z/", "z_ref/")
        angle = Text("the angle to the isobars, $atan(sin(z/D)/(exp(z/D) - cos(z/D)))$, at both heights")
        return [
            self.coriolis_step(),
            Step(Text("Depth scale of the layer"), "D", depth, "sqrt(2*nu/f_c)", inputs, self.source),
            Step(Text("Geostrophic speed"), "v_g", speed, aloft, flow.reference | {"D": depth}, self.source),
            self.veer_step(flow, z, angle),
            self.speed_step(flow, z, symbol, f"v_g*{size}", {"v_g": speed, "D": depth}),
        ]


class IshizakiProfile(_Turning):
    """Ishizaki's layer, `fetch` downwind of where a uniform wind met the surface: Blasius's near, Ekman's far off."""

    model: Literal["ishizaki"] = "ishizaki"
    fetch: Annotated[SiValue, QuantityConstraint(LENGTH, least=10, most=2e7)]

    title = Text("Ishizaki's layer")
    source = equation("ishizaki", "(8)")
    evidence = Evidence.ORIGINAL
    validity = EkmanProfile.validity

    def parameter(self, geostrophic: float) -> float:
        return 4 * self.coriolis * self.fetch / geostrophic

    def relative_under(self, geostrophic: float, z: Any) -> Any:
        zeta = np.asarray(z) / 2 * math.sqrt(geostrophic / (self.eddy_viscosity * self.fetch))
        return solve_layer(self.parameter(geostrophic)).velocity(zeta)

    def relative(self, flow: ApproachFlow, z: Any) -> Any:
        return self.relative_under(_geostrophic(self, flow.reference_speed, flow.reference_height), z)

    def steps(self, flow: ApproachFlow, z: float, symbol: str) -> list[Step]:
        speed = self.geostrophic_speed(flow)
        solved = Text("the similarity equation by collocation, the same to 0.001 % for outer limits of 10 and 15")
        matched = Text("that for which the layer has the given speed, by iteration")
        inputs = {"f_c": RATE(self.coriolis), "y": self.fetch, "v_g": speed}
        title = Text("Speed at {z} over the geostrophic", z=LENGTH(z))
        ratio = float(abs(self.relative(flow, z)))
        return [
            self.coriolis_step(),
            Step(Text("Geostrophic speed"), "v_g", speed, method=matched),
            Step(Text("Fetch parameter"), "a", self.parameter(speed), "4*f_c*y/v_g", inputs, Source("ishizaki")),
            Step(title, "r", ratio, method=solved, source=self.source),
            self.veer_step(flow, z, Text("from the same solution")),
            self.speed_step(flow, z, symbol, "r*v_g", {"r": ratio, "v_g": speed}),
        ]


@lru_cache(maxsize=256)
def _geostrophic(profile: IshizakiProfile, speed: float, height: float) -> float:
    """The geostrophic speed that gives `speed` at `height`. It is sought on each branch of solutions in turn."""
    from scipy.optimize import brentq

    def excess(logarithm: float) -> float:
        return logarithm + math.log(abs(profile.relative_under(math.exp(logarithm), height)) / speed)

    scale = profile.parameter(1.0)
    for least, most in ((1e-9, LAST_SHORT), (FIRST_LONG, MOST_A)):
        low = math.log(max(scale / most, speed / 2)) + 1e-12
        high = math.log(min(scale / least, speed * 1e4)) - 1e-12
        if low < high and excess(low) <= 0 <= excess(high):
            return math.exp(brentq(excess, low, high, xtol=1e-12))
    raise no_solution("this fetch and speed")
