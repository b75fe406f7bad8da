"""ASCE 7 as one of a case's codes. Methods take and give plain SI."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Annotated, Any, ClassVar, Literal, Self

import numpy as np
from pydantic import model_validator

from windload.codes._asce import drag as asce_drag
from windload.codes._asce.gust import RIGID_FROM, gust_effect
from windload.codes._asce.site import LOWEST, AsceHill, Exposure, rules
from windload.codes.base import GIVEN, Capitals, CodeLoad, DynamicCode, ResponseFactor, SpeedUp, no_effect, period_title
from windload.codes.sheet import CalculationSheet
from windload.core.errors import InputError, Problem
from windload.core.model import QuantityConstraint
from windload.core.notices import notify
from windload.core.sources import Source, equation, table
from windload.core.text import Text
from windload.core.units import LENGTH, NUMBER, PRESSURE, PRESSURE_CONSTANT, Array, SiValue
from windload.structures.base import CodeCovered
from windload.structures.code_subject import LoadedStructure
from windload.structures.mast.sections import TubeSection

CONSTANT = PRESSURE_CONSTANT(0.613)

# The row of Table 26.6-1 for each form. A mixed structure takes the largest factor among its parts.
_DIRECTIONALITY_ROWS = {
    "angular": ("building", Text("as for a building, a sign or a lattice frame")),
    "trussed": ("trussed-tower", Text("as for a trussed tower")),
    "round": ("round-chimney", Text("as for a round chimney or tank")),
    "unknown": ("round-chimney", Text("the table's largest, since the section's shape is not known")),
}


class _Asce(DynamicCode):
    terrain: Annotated[Literal["B", "C", "D"], Capitals]
    risk_category: Annotated[Literal["I", "II", "III", "IV"], Capitals] = "II"
    elevation: Annotated[SiValue, QuantityConstraint(LENGTH, least=-500, most=6000)] | None = None
    hill: AsceHill | None = None
    topographic_factor: SpeedUp | None = None
    directionality: Annotated[SiValue, QuantityConstraint(NUMBER, least=0.5, most=1)] | None = None
    gust_factor: ResponseFactor | None = None
    surface: asce_drag.Surface | None = None

    averaging = 3.0
    level = "strength"
    speed_symbol = "V"
    directional_pressure: ClassVar[bool]
    """Whether K_d is a factor of q_z, or else of the force."""

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.hill and self.topographic_factor:
            raise InputError([no_effect("hill", "topographic_factor is given")])
        self.refuse_dynamics("gust_factor")
        return self

    def problems_with(self, structure: CodeCovered) -> Iterator[Problem]:
        is_rigid = self.frequency is not None and self.frequency >= RIGID_FROM
        yield from (
            problem for problem in super().problems_with(structure) if not (is_rigid and problem.key == "damping_ratio")
        )
        if is_rigid and self.damping_ratio is not None:
            yield no_effect("damping_ratio", "from 1 Hz a structure counts as rigid")
        sections = structure.sections_without_drag if self.drag is None else ()
        if self.surface and not any(isinstance(section, TubeSection) for section in sections):
            yield no_effect("surface", "no tube leaves its drag to the code")

    @property
    def speed_years(self) -> float:
        return float(rules()["return_period"][self.risk_category])

    def period_step(self, sheet: CalculationSheet, symbol: str, name: str, other: str) -> float:
        # This puts the 700-year pressure at 1.6 times the 50-year one. The Eurocode's ratio would give only 1.3.
        one, two = (0.36 + 0.1 * math.log(12 * sheet[years_symbol]) for years_symbol in (name, other))
        formula = f"(0.36 + 0.1*ln(12*{name}))/(0.36 + 0.1*ln(12*{other}))"
        return sheet.step(period_title(sheet[name], sheet[other]), symbol, one / two, formula, Source("us-gust-ratio"))

    @property
    def has_hill(self) -> bool:
        return bool(self.hill or self.topographic_factor)

    @property
    def exposure(self) -> Exposure:
        return Exposure.of(self.code, self.terrain)

    @property
    def elevation_factor(self) -> float:
        return math.exp(-0.000119 * (self.elevation or 0))

    def topography(self, z: Any) -> Array:
        if self.hill:
            return self.hill.factor(self.terrain, z)
        return np.full(np.shape(z), float(self.topographic_factor or 1))

    def pressure(self, speed: float, z: Any, directionality: float) -> Array:
        factors = self.elevation_factor * (directionality if self.directional_pressure else 1)
        return CONSTANT * self.exposure.coefficient(z) * self.topography(z) * factors * speed**2

    def _profile(self, sheet: CalculationSheet, height: str) -> str:
        row = self.exposure
        sheet.let(z_g=LENGTH(row.gradient), z_15=LENGTH(LOWEST), alpha=row.alpha)
        used = "z_15" if sheet[height] < LOWEST else "z_g" if sheet[height] > row.gradient else height
        return f"{row.peak}*({used}/z_g)**(2/alpha)"

    def terrain_ratio(self, sheet: CalculationSheet) -> float:
        sheet.let(z_10=LENGTH(10))
        title = Text("Exposure {name} at 10 m", name=self.terrain)
        formula = f"sqrt({self._profile(sheet, 'z_10')})"
        return sheet.step(title, "r_z", math.sqrt(self.exposure.coefficient(10)), formula, table(self.code, "26.10-1"))

    def record_pressure(self, sheet: CalculationSheet, speed: float, z: float) -> float:
        """The sheet holds `K_d`, if this edition's pressure needs it."""
        sheet.let(z=LENGTH(z), K_zt=float(self.topography(z)), K_e=1.0, C_q=CONSTANT)
        title = Text("Exposure coefficient, {name}", name=self.terrain)
        exposure_coefficient = float(self.exposure.coefficient(z))
        sheet.step(title, "K_z", exposure_coefficient, self._profile(sheet, "z"), table(self.code, "26.10-1"))
        if self.hill:
            self.hill.record(sheet, self.code, self.terrain)
        if self.elevation is not None:
            sheet.let(z_e=self.elevation)
            title = Text("Ground elevation factor")
            source = table(self.code, "26.9-1")
            sheet.step(title, "K_e", self.elevation_factor, "exp(-0.000119*z_e)", source, empirical=True)
        formula = f"C_q*K_z*K_zt*{'K_d*' if self.directional_pressure else ''}K_e*V**2"
        pressure = PRESSURE(self.pressure(speed, z, sheet.values.get("K_d", 1)))
        return sheet.step(Text("Velocity pressure"), "q_z", pressure, formula, equation(self.code, "(26.10-1)"))

    def apply(self, sheet: CalculationSheet, speed: float, subject: LoadedStructure) -> CodeLoad:
        sheet.heading(Text("Pressure at the top"))
        directionality = self._record_directionality(sheet, subject.structure)
        self.record_pressure(sheet, speed, subject.top)
        drag = self.stated_drag(subject)
        surface = self.surface or "moderately-smooth"
        if self.drag is None:
            asce_drag.find_drag(
                sheet, subject, drag, self.code, surface, lambda z: self.pressure(speed, z, directionality)
            )
        sheet.heading(Text("Gust-effect factor"))
        gust = self._gust_factor(sheet, subject)
        pressure = self.pressure(speed, subject.z, directionality)
        if self.directional_pressure:
            return CodeLoad(pressure, drag, gust, "G", "C_f*q_z")
        return CodeLoad(pressure, drag, directionality * gust, "K_d*G", "C_f*q_z")

    def _record_directionality(self, sheet: CalculationSheet, structure: CodeCovered) -> float:
        title = Text("Directionality factor")
        if self.directionality is not None:
            return sheet.step(title, "K_d", self.directionality, GIVEN)
        row, how = _DIRECTIONALITY_ROWS[structure.form]
        return sheet.step(title, "K_d", rules()["directionality"][row], how, table(self.code, "26.6-1"))

    def _gust_factor(self, sheet: CalculationSheet, subject: LoadedStructure) -> float:
        if self.gust_factor is not None:
            return sheet.step(Text("Gust-effect factor"), "G", self.gust_factor, GIVEN)
        if (self.first_frequency(sheet, subject) or RIGID_FROM) < RIGID_FROM:
            self.damping(sheet, subject)
        elif self.damping_ratio is not None:
            text = Text("{code} counts the mast as rigid, from 1 Hz, and so leaves out damping_ratio.", code=self.label)
            notify("code-scope", text)
        return gust_effect(sheet, self.exposure, subject.bottom, subject.height, subject.breadth, subject.depth)


class Asce716(_Asce):
    """ASCE 7-16. `speed` is V: the 3-second gust at 33 ft in exposure C, for the risk category's return period."""

    code: Literal["asce7-16"] = "asce7-16"

    title = Text("ASCE 7-16")
    source = Source("asce7-16")
    directional_pressure = True


class Asce722(_Asce):
    """ASCE 7-22. `speed` is V: the 3-second gust at 33 ft in exposure C, for the risk category's return period."""

    code: Literal["asce7-22"] = "asce7-22"

    title = Text("ASCE 7-22")
    source = Source("asce7-22")
    directional_pressure = False
