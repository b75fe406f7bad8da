"""The rule wind on a mobile offshore drilling unit: F = k V^2 Ch Cs A, and its heeling moment."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windload.core.sources import Source, read_rules
from windload.core.steps import Step
from windload.core.text import Text, as_value
from windload.core.units import ANGLE, AREA, DENSITY, FORCE, LENGTH, MOMENT, PRESSURE, SPEED, Array, Quantity, SiValue
from windload.structures.body.inputs import Body, ModuRule
from windload.structures.body.parts import Lattice
from windload.structures.body.surfaces import Surfaces
from windload.wind.base import STANDARD_HEIGHT
from windload.wind.directions import downwind
from windload.wind.flow import ApproachFlow

_RULE = Source("cfr-174-055")
_MINUTE = 60.0


@dataclass(frozen=True, kw_only=True)
class ModuResult:
    """The heeling moment is about the underwater centre of lateral resistance, with the unit upright."""

    force: Quantity
    heeling_moment: Quantity


class ModuRow(NamedTuple):
    """One part within one height band."""

    name: str
    height_coefficient: float
    shape_coefficient: float
    area: SiValue
    lever: SiValue
    force: SiValue


@dataclass(frozen=True)
class ModuCalculation:
    direction: SiValue
    speed: SiValue
    loads: ModuResult
    rows: list[ModuRow]
    steps: list[Step]


class ModuLoads:
    """Surfaces are cut at the edges of the height bands, so that it does not matter how the user cut them."""

    def __init__(self, body: Body, rule: ModuRule, surfaces: Surfaces) -> None:
        table = read_rules("modu.toml")
        self.body = body
        self.rule = rule
        self.surfaces = surfaces
        self.speed = SPEED(rule.speed or table["speeds"][rule.condition])
        self._constant = table["pressure_constant"]
        self._pressure = self._constant * self.speed**2
        self._height_coefficients = np.array(table["height_coefficients"])
        is_truss = np.array([isinstance(part, Lattice) for part in body.parts])
        drags = [math.nan if isinstance(part, Lattice) else part.drag for part in body.parts]
        self._shape_coefficients = np.where(is_truss, table["truss_shape_coefficient"], drags)
        # A truss counts a share of its front and the same of its back.
        self._counted_share = np.where(is_truss, 2 * table["truss_share"], 1.0)

        # The rest are [surface, band].
        edges = np.array([0, *table["band_tops"], 1e9])
        bottom = np.clip(surfaces.bottom[:, None], edges[:-1], edges[1:])
        top = np.clip(surfaces.top[:, None], edges[:-1], edges[1:])
        is_point = (surfaces.bottom == surfaces.top)[:, None]
        self._depth = top - bottom
        self._height = np.where(is_point, surfaces.top[:, None], (bottom + top) / 2)
        is_in_band = (self._height > edges[:-1]) & (self._height <= edges[1:])
        self._point_areas = surfaces.area[:, None] * is_in_band

    def _by_band(self, direction: float) -> tuple[Array, Array, Array]:
        """Area, force and heeling moment: [part, band]."""
        width, _ = self.surfaces.projected(*downwind(direction, self.body.heading))
        surface_areas = width[:, None] * self._depth + self._point_areas
        area = self._by_part(surface_areas)
        area_moment = self._by_part(surface_areas * (self._height + self.rule.resistance_depth))
        pressure = self._pressure * self._shape_coefficients[:, None] * self._height_coefficients
        return area, pressure * area, pressure * area_moment

    def _by_part(self, by_surface: Array) -> Array:
        totals = np.zeros((len(self.body.parts), len(self._height_coefficients)))
        np.add.at(totals, self.surfaces.part, by_surface)
        return totals * self._counted_share[:, None]

    def loads(self, direction: float) -> ModuResult:
        _, force, moment = self._by_band(direction)
        return ModuResult(force=FORCE.quantity(force.sum()), heeling_moment=MOMENT.quantity(moment.sum()))

    def calculation(self, direction: float, flow: ApproachFlow) -> ModuCalculation:
        area, force, moment = self._by_band(direction)
        loads = self.loads(direction)
        names = self.body.part_names
        rows = [
            ModuRow(
                name=names[part],
                height_coefficient=self._height_coefficients[band],
                shape_coefficient=self._shape_coefficients[part],
                area=AREA(area[part, band]),
                lever=LENGTH(moment[part, band] / force[part, band]),
                force=FORCE(force[part, band]),
            )
            for part, band in zip(*np.nonzero(force), strict=True)
        ]
        heaviest = max(rows, key=lambda row: row.force)
        inputs: dict[str, float] = {"k": DENSITY(self._constant), "V": self.speed, "q": PRESSURE(self._pressure)}
        inputs |= {"C_h": heaviest.height_coefficient, "C_s": heaviest.shape_coefficient, "A": heaviest.area}
        compared = Text(
            "The case's own wind over 1 min at 10 m, for comparison only. The rule names no averaging time; "
            "1 min is the usual reading, which is unconfirmed"
        )
        steps = [
            Step(
                Text("Rule wind speed"),
                "V",
                self.speed,
                method=Text("as given") if self.rule.speed else Text("for the condition given"),
                source=_RULE,
            ),
            Step(
                compared, "U_60", SPEED(flow.speed(STANDARD_HEIGHT, _MINUTE)), method=Text("by the case's gust model")
            ),
            Step(Text("Rule pressure"), "q", inputs["q"], "k*V**2", inputs, _RULE),
            Step(Text("Force on the row that carries most"), "F", heaviest.force, "q*C_h*C_s*A", inputs, _RULE),
            Step(Text("Rule force"), "F_r", as_value(loads.force), method=Text("sum of $F$ over the rows")),
            Step(
                Text("Heeling moment"),
                "M_r",
                as_value(loads.heeling_moment),
                method=Text("sum of $F*h$ over the rows"),
                source=_RULE,
            ),
        ]
        return ModuCalculation(ANGLE(direction), self.speed, loads, rows, steps)
