"""Blendermann's wind coefficients for ships."""

from __future__ import annotations

import math
from typing import Any, Literal, NamedTuple

import numpy as np
from pydantic import Field, field_validator

from windload.core.sources import Evidence, Source
from windload.core.text import Text
from windload.core.units import Array
from windload.core.validation import one_of
from windload.structures.ship.coefficients import HandFormulas, Hull, ShipCoefficients, ship_tables


class _BlendermannTerms(NamedTuple):
    """By their symbols in the report."""

    C_t: float  # lateral resistance
    C_l: Array  # longitudinal resistance, on the frontal area
    delta: float  # cross-force parameter
    kappa: float  # rolling-moment factor
    D: Array


class Blendermann(ShipCoefficients):
    """Blendermann (1994): five parameters for each of 17 types of vessel."""

    model: Literal["blendermann"] = "blendermann"
    vessel: str = Field(json_schema_extra=lambda schema: schema.update(enum=[*ship_tables()["blendermann"]]))

    title = Text("Blendermann's ship coefficients")
    source = Source("blendermann1994")
    evidence = Evidence.SECONDARY

    @field_validator("vessel")
    @classmethod
    def _is_known(cls, vessel: str) -> str:
        if vessel not in ship_tables()["blendermann"]:
            raise ValueError(one_of(vessel, ship_tables()["blendermann"]))
        return vessel

    def _terms(self, hull: Hull, gamma: Any) -> _BlendermannTerms:
        lateral, ahead, astern, cross_force, rolling = ship_tables()["blendermann"][self.vessel]
        longitudinal = np.where(gamma <= math.pi / 2, ahead, astern)
        resistance_ratio = longitudinal * hull.frontal_area / (hull.lateral_area * lateral)
        divisor = 1 - cross_force / 2 * (1 - resistance_ratio) * np.sin(2 * gamma) ** 2
        return _BlendermannTerms(C_t=lateral, C_l=longitudinal, delta=cross_force, kappa=rolling, D=divisor)

    def one_side(self, hull: Hull, gamma: Array) -> Array:
        terms = self._terms(hull, gamma)
        cx = -terms.C_l * np.cos(gamma) / terms.D
        cy = terms.C_t * np.sin(gamma) / terms.D
        cn = (hull.centroid_x / hull.length - 0.18 * (gamma - math.pi / 2)) * cy
        ck = terms.kappa * hull.centroid_height / hull.mean_height * cy
        return np.array([cx, cy, cn, ck])

    def working(self, hull: Hull, gamma: float) -> HandFormulas:
        return HandFormulas(
            ("-C_l*cos(gamma)/D", "C_t*sin(gamma)/D", "(s_L/L - 0.18*(gamma/rad - pi/2))*C_Y", "kappa*(s_H*L/A_L)*C_Y"),
            self._terms(hull, gamma)._asdict(),
            (("D", "1 - (delta/2)*(1 - C_l*A_F/(A_L*C_t))*sin(2*gamma)**2"),),
        )
