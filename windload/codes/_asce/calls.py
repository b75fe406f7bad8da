"""The unit-aware calls that the editions of ASCE 7 share. Each edition's module publishes them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal, get_args

from windload.codes._asce import drag as asce_drag
from windload.codes._asce.code import Asce716, Asce722
from windload.codes._asce.gust import RIGID_FROM, gust_effect
from windload.codes._asce.site import AsceHill, rules
from windload.codes.base import basic_speed, choice, heights, pure, single, size
from windload.codes.sheet import CalculationSheet
from windload.core.errors import InputError, argument
from windload.core.steps import Step
from windload.core.units import BASIC_SPEED, FREQUENCY, LENGTH, NUMBER, PRESSURE, Array, Quantity, QuantityLike


@dataclass(frozen=True, kw_only=True)
class GustEffect:
    """`factor` is G or G_f, and `background` is Q. A rigid structure has no `resonant` R or `peak_factor` g_R."""

    factor: float
    equivalent_height: Quantity
    intensity: float
    length_scale: Quantity
    background: float
    resonant: float | None
    peak_factor: float | None
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class Edition:
    model: type[Asce716 | Asce722]

    def site(self, exposure: str, **keys: Any) -> Asce716 | Asce722:
        return self.model(**keys | {"terrain": choice("exposure", str(exposure).upper(), "BCD")})

    def exposure_coefficient(self, height: QuantityLike, exposure: str) -> float | Array:
        """K_z of Table 26.10-1."""
        return pure(self.site(exposure).exposure.coefficient(heights(height)))

    def topographic_factor(self, height: QuantityLike, exposure: str, hill: AsceHill) -> float | Array:
        """K_zt of Figure 26.8-1, at a height above the site."""
        return pure(self.site(exposure, hill=hill).topography(heights(height)))

    def elevation_factor(self, elevation: QuantityLike) -> float:
        """K_e of Table 26.9-1, for the ground's elevation above sea level."""
        return self.site("C", elevation=elevation).elevation_factor

    def pressure(
        self, height: QuantityLike, speed: QuantityLike, exposure: str, topography: AsceHill | float | None, **keys: Any
    ) -> Quantity:
        keys["hill" if isinstance(topography, AsceHill) else "topographic_factor"] = topography
        site = self.site(exposure, **keys)
        return PRESSURE.quantity(site.pressure(basic_speed(speed), heights(height), site.directionality or 1))

    def rigid_gust_factor(self, height: QuantityLike, exposure: str, *, width: QuantityLike) -> GustEffect:
        """G of 26.11-6, for a first frequency of 1 Hz or more. `width` is across the wind."""
        return self._gust(CalculationSheet(), exposure, height, width, width)

    def flexible_gust_factor(
        self,
        height: QuantityLike,
        speed: QuantityLike,
        exposure: str,
        *,
        width: QuantityLike,
        depth: QuantityLike,
        frequency: QuantityLike,
        damping_ratio: float,
    ) -> GustEffect:
        """G_f of 26.11-10, for a first frequency under 1 Hz. `width` is across the wind and `depth` along it."""
        sheet = CalculationSheet()
        sheet.let(V=BASIC_SPEED(basic_speed(speed)), beta=single("damping_ratio", damping_ratio, NUMBER, 1e-4, 0.3))
        sheet.let(n_1=FREQUENCY(single("frequency", frequency, FREQUENCY, 0.01, 1000)))
        if sheet["n_1"] >= RIGID_FROM:
            raise InputError("from 1 Hz a structure counts as rigid; call rigid_gust_factor", key="frequency")
        return self._gust(sheet, exposure, height, width, depth)

    def _gust(self, sheet: CalculationSheet, exposure: str, height: Any, width: Any, depth: Any) -> GustEffect:
        sizes = size("height", height), size("width", width), size("depth", depth)
        return GustEffect(
            factor=gust_effect(sheet, self.site(exposure).exposure, 0.0, *sizes),
            equivalent_height=LENGTH.quantity(sheet["z_eq"]),
            intensity=sheet["I_z"],
            length_scale=LENGTH.quantity(sheet["L_z"]),
            background=sheet["Q"],
            resonant=sheet.values.get("R"),
            peak_factor=sheet.values.get("g_R"),
            steps=tuple(sheet.steps),
        )


def directionality_factor(structure: str) -> float:
    """K_d of Table 26.6-1, for a `structure` such as "building", "trussed-tower" or "round-chimney"."""
    return float(rules()["directionality"][choice("structure", structure, rules()["directionality"])])


def chimney_coefficient(
    section: Literal["square", "square-diagonal", "hexagonal", "octagonal"],
    *,
    height: QuantityLike,
    width: QuantityLike,
) -> float:
    """C_f of Figure 29.4-1 for a chimney or tank with flat sides, whose least width is `width`."""
    choice("section", section, ("square", "square-diagonal", "hexagonal", "octagonal"))
    return asce_drag.chimney_drag(section, size("height", height) / size("width", width))


def round_chimney_coefficient(
    pressure: QuantityLike,
    *,
    height: QuantityLike,
    diameter: QuantityLike,
    surface: asce_drag.Surface = "moderately-smooth",
) -> float | Array:
    """C_f of Figure 29.4-1 for a round chimney or tank, under the velocity `pressure` q_z."""
    choice("surface", surface, get_args(asce_drag.Surface))
    width = size("diameter", diameter)
    q = argument("pressure", pressure, PRESSURE)
    return pure(asce_drag.round_drag(surface, size("height", height) / width, width, q))


def tower_coefficient(
    plan: Literal["square", "triangular"],
    solidity: float,
    *,
    members: Literal["flat", "round"] = "flat",
    diagonal: bool = False,
) -> float:
    """C_f of Figure 29.4-3 for a trussed tower, on the solid area of one face."""
    if choice("plan", plan, rules()["tower"]) != "square" and diagonal:
        raise InputError("only a square tower has a factor for wind on its diagonal", key="diagonal")
    is_round = choice("members", members, ("flat", "round")) == "round"
    return asce_drag.tower_drag(plan, single("solidity", solidity, NUMBER, 0.01, 1), is_round, float(bool(diagonal)))
