"""EN 1991-1-4:2005, with recommended values unless a national annex is given.

`speed` is v_b,0: the 50-year 10-minute mean at 10 m over terrain category II. `terrain` is "0", "I", "II", "III" or
"IV". `orography` is a `Hill` or the factor c_o itself, and `annex` a `NationalAnnex` or the path of its TOML file.
"""

from __future__ import annotations

import math
import os
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import numpy as np

from windload.aero import force_coefficients as coefficients
from windload.codes import base
from windload.codes._en.annex import NationalAnnex, TerrainCategory, rules
from windload.codes._en.code import Eurocode
from windload.codes._en.drag import notify_cylinder
from windload.codes._en.orography import EurocodeHill
from windload.codes._en.response import annex_b
from windload.codes.base import heights, pure, single, size
from windload.codes.sheet import CalculationSheet
from windload.core.errors import InputError, argument
from windload.core.notices import notify
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import (
    ANGLE,
    BASIC_SPEED,
    FREQUENCY,
    LENGTH,
    NUMBER,
    PRESSURE,
    SPEED,
    Array,
    Quantity,
    QuantityLike,
)

__all__ = [
    "Eurocode",
    "Hill",
    "NationalAnnex",
    "StructuralFactor",
    "TerrainCategory",
    "cylinder_coefficient",
    "lattice_coefficient",
    "mean_speed",
    "orography_factor",
    "peak_pressure",
    "probability_factor",
    "rectangle_coefficient",
    "roughness_factor",
    "structural_factor",
    "turbulence_intensity",
]

Hill = EurocodeHill

_Annex: TypeAlias = NationalAnnex | str | os.PathLike[str] | None
_Orography: TypeAlias = EurocodeHill | float | None


@dataclass(frozen=True, kw_only=True)
class StructuralFactor:
    """`factor` is cs cd. `background` and `resonant` are B and R, of which the standard tabulates the squares."""

    factor: float
    size_factor: float
    dynamic_factor: float
    background: float
    resonant: float
    peak_factor: float
    reference_height: Quantity
    steps: tuple[Step, ...]


def _site(terrain: str, orography: _Orography, annex: _Annex, **more: Any) -> Eurocode:
    more["hill" if isinstance(orography, EurocodeHill) else "orography_factor"] = orography
    return Eurocode(**more | {"terrain": terrain, "annex": annex})


def probability_factor(return_period: float, *, annex: _Annex = None) -> float:
    """c_prob of (4.2), for a return period in years."""
    site = _site("II", None, annex, return_period=return_period)
    return base.probability_ratio(site.load_years, site.speed_years, *site.climate)


def roughness_factor(height: QuantityLike, terrain: str, *, annex: _Annex = None) -> float | Array:
    """c_r of (4.4)."""
    return pure(_site(terrain, None, annex).roughness(heights(height)))


def orography_factor(height: QuantityLike, hill: EurocodeHill) -> float | Array:
    """c_o of Annex A.3, at a height above the site."""
    if not isinstance(hill, EurocodeHill):
        raise InputError("expected a Hill of this module", key="hill")
    return pure(hill.factor(heights(height)))


def turbulence_intensity(
    height: QuantityLike, terrain: str, *, orography: _Orography = None, annex: _Annex = None
) -> float | Array:
    """I_v of (4.7)."""
    return pure(_site(terrain, orography, annex).intensity(heights(height)))


def mean_speed(
    height: QuantityLike,
    speed: QuantityLike,
    terrain: str,
    *,
    return_period: float = 50,
    orography: _Orography = None,
    annex: _Annex = None,
) -> Quantity:
    """v_m of (4.3)."""
    site = _site(terrain, orography, annex, return_period=return_period)
    return SPEED.quantity(site.mean_speed(base.basic_speed(speed), heights(height)))


def peak_pressure(
    height: QuantityLike,
    speed: QuantityLike,
    terrain: str,
    *,
    return_period: float = 50,
    orography: _Orography = None,
    annex: _Annex = None,
) -> Quantity:
    """q_p of (4.8)."""
    site = _site(terrain, orography, annex, return_period=return_period)
    return PRESSURE.quantity(site.pressure(base.basic_speed(speed), heights(height)))


def structural_factor(
    height: QuantityLike,
    speed: QuantityLike,
    terrain: str,
    *,
    width: QuantityLike,
    frequency: QuantityLike,
    log_decrement: float,
    return_period: float = 50,
    orography: _Orography = None,
    annex: _Annex = None,
) -> StructuralFactor:
    """cs cd of 6.3.1 and Annex B, for one upright structure. `log_decrement` is the total, aerodynamic included."""
    site = _site(terrain, orography, annex, return_period=return_period)
    sheet = CalculationSheet()
    basic = base.basic_speed(speed)
    top = size("height", height)
    sheet.let(v_b0=BASIC_SPEED(basic), n_1=FREQUENCY(single("frequency", frequency, FREQUENCY, 0.01, 1000)))
    sheet.let(delta=single("log_decrement", log_decrement, NUMBER, 6e-4, 2))
    site.record_pressure(sheet, basic, top)
    site.record_reference(sheet, basic, 0.0, top, size("width", width))
    factor = annex_b(sheet, site.national.gust_multiplier)
    gust = site.national.gust_multiplier * sheet["I_vs"]
    size_factor = (1 + gust * sheet["B"]) / (1 + gust)
    return StructuralFactor(
        factor=factor,
        size_factor=size_factor,
        dynamic_factor=factor / size_factor,
        background=sheet["B"],
        resonant=sheet["R"],
        peak_factor=sheet["k_p"],
        reference_height=LENGTH.quantity(sheet["z_s"]),
        steps=tuple(sheet.steps),
    )


def _end_effect(length: QuantityLike | None, width: float, circular: bool) -> float:
    if length is None:
        return 1.0
    return coefficients.end_effect(coefficients.effective_slenderness(size("length", length), width, circular))


def cylinder_coefficient(
    pressure: QuantityLike,
    *,
    diameter: QuantityLike,
    roughness: QuantityLike,
    length: QuantityLike | None,
    annex: _Annex = None,
) -> float | Array:
    """c_f of 7.9.2 under the peak `pressure`, which sets the Reynolds number. A `length` of None is endless."""
    density = _site("II", None, annex).national.air_density
    width = size("diameter", diameter)
    reynolds = coefficients.reynolds_number(width, np.sqrt(2 * argument("pressure", pressure, PRESSURE) / density))
    relative = single("roughness", roughness, LENGTH, 0, 0.1) / width
    notify_cylinder(reynolds, relative)
    return pure(coefficients.cylinder_drag(reynolds, relative) * _end_effect(length, width, circular=True))


def rectangle_coefficient(*, width: QuantityLike, depth: QuantityLike, length: QuantityLike | None) -> float:
    """c_f of a sharp-cornered section, `width` across the wind and `depth` along it. A `length` of None is endless."""
    across = size("width", width)
    points = rules()["rectangle"]
    endless = np.interp(math.log(size("depth", depth) / across), np.log(points["depth_ratio"]), points["drag"])
    return float(endless * _end_effect(length, across, circular=False))


def lattice_coefficient(
    plan: Literal["square", "triangular"],
    solidity: float,
    *,
    flat: float = 1.0,
    supercritical: float = 0.0,
    angle: QuantityLike = "0 deg",
) -> float:
    """c_f of a whole tower by EN 1993-3-1 B.2.2, on the members' area in one face, for wind at `angle` to its normal.

    `flat` and `supercritical` are shares of that area; the rest is round members in subcritical flow.
    """
    base.choice("plan", plan, coefficients.LATTICE_CONSTANTS)
    solidity = single("solidity", solidity, NUMBER, 0.01, 1)
    flat = single("flat", flat, NUMBER, 0, 1)
    supercritical = single("supercritical", supercritical, NUMBER, 0, 1)
    if flat + supercritical > 1 + 1e-9:
        raise InputError("flat and supercritical are shares of one area, so they must add up to at most 1", key="flat")
    turn = float(coefficients.lattice_incidence(plan, solidity, single("angle", angle, ANGLE, -7, 7), flat))
    if not math.isclose(turn, 1):
        notify("unconfirmed", Text("The factor for wind at an angle to a lattice is unconfirmed: no source was seen."))
    return coefficients.lattice_drag(plan, solidity, flat, supercritical) * turn
