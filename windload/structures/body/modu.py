"""The rule wind on a mobile offshore drilling unit: F = k V^2 Ch Cs A, and its heeling moment."""

from __future__ import annotations

from dataclasses import dataclass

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


@dataclass(frozen=True)
class ModuCalculation:
    """Each of `rows` is a part within a height band: name, Ch, Cs, area, lever and force."""

    direction: SiValue
    speed: SiValue
    loads: ModuResult
    rows: list[tuple[str, float, float, SiValue, SiValue, SiValue]]
    steps: list[Step]


class ModuLoads:
    """Surfaces are cut at the edges of the height bands, so that it does not matter how the user cut them."""

    def __init__(self, body: Body, rule: ModuRule, surfaces: Surfaces) -> None:
        table = read_rules("modu.toml")
        self.body = body
        self.rule = rule
        self.surfaces = surfaces
        self._constant = table["pressure_constant"]
        self.speed = SPEED(rule.speed or table["speeds"][rule.condition])
        self._pressure = self._constant * self.speed**2
        self._by_height = np.array(table["height_coefficients"])
        edges = np.array([0, *table["band_tops"], 1e9])
        low, high = (np.clip(z[:, None], edges[:-1], edges[1:]) for z in (surfaces.bottom, surfaces.top))
        is_point = (surfaces.bottom == surfaces.top)[:, None]
        self._depth = high - low
        self._height = np.where(is_point, surfaces.top[:, None], (low + high) / 2)
        self._points = surfaces.area[:, None] * ((self._height > edges[:-1]) & (self._height <= edges[1:]))
        truss = (table["truss_shape_coefficient"], 2 * table["truss_share"])
        by_part = [truss if isinstance(part, Lattice) else (part.drag, 1.0) for part in body.parts]
        self._by_shape, self._counted = np.transpose(by_part)

    def _by_band(self, direction: float) -> tuple[Array, Array, Array]:
        """Area, force and heeling moment: [part, band]."""
        surfaces = self.surfaces
        totals = np.zeros((2, len(self.body.parts), len(self._by_height)))
        area = surfaces.projected(*downwind(direction, self.body.heading))[0][:, None] * self._depth + self._points
        np.add.at(totals[0], surfaces.part, area)
        np.add.at(totals[1], surfaces.part, area * (self._height + self.rule.resistance_depth))
        totals *= self._counted[:, None]
        force, moment = self._pressure * self._by_shape[:, None] * self._by_height * totals
        return totals[0], force, moment

    def loads(self, direction: float) -> ModuResult:
        _, force, moment = self._by_band(direction)
        return ModuResult(force=FORCE.quantity(force.sum()), heeling_moment=MOMENT.quantity(moment.sum()))

    def calculation(self, direction: float, flow: ApproachFlow) -> ModuCalculation:
        area, force, moment = self._by_band(direction)
        loads = self.loads(direction)
        names = self.body.part_names
        rows = [
            (
                names[at[0]],
                self._by_height[at[1]],
                self._by_shape[at[0]],
                AREA(area[at]),
                LENGTH(moment[at] / force[at]),
                FORCE(force[at]),
            )
            for at in zip(*np.nonzero(force), strict=True)
        ]
        _, by_height, by_shape, largest, _, most = max(rows, key=lambda row: row[-1])
        inputs = {"k": DENSITY(self._constant), "V": self.speed, "q": PRESSURE(self._pressure)}
        inputs |= {"C_h": by_height, "C_s": by_shape, "A": largest}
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
            Step(Text("Force on the row that carries most"), "F", most, "q*C_h*C_s*A", inputs, _RULE),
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
