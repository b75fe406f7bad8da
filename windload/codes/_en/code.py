"""EN 1991-1-4 as one of a case's codes. Methods take and give plain SI."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import model_validator

from windload.codes import base
from windload.codes._en import drag as en_drag
from windload.codes._en.annex import AnnexOrFile, NationalAnnex, read_annex
from windload.codes._en.orography import EurocodeHill
from windload.codes._en.response import annex_b, clause, length_scale
from windload.codes.base import GIVEN, Capitals, CodeLoad, DynamicCode, ResponseFactor, SpeedUp, Years
from windload.codes.sheet import CalculationSheet
from windload.core.errors import InputError
from windload.core.model import Range
from windload.core.notices import notify
from windload.core.sources import Source, table
from windload.core.text import Text
from windload.core.units import BASIC_SPEED, LENGTH, LINE_MASS, PRESSURE, SPEED, Array
from windload.formats.datafile import DataFile
from windload.structures.code_subject import LoadedStructure

HIGHEST = 200.0
LOW_BUILDING = 15.0


class Eurocode(DynamicCode):
    """EN 1991-1-4:2005. `speed` is v_b,0: the 50-year 10-minute mean at 10 m over terrain category II."""

    code: Literal["en1991-1-4"] = "en1991-1-4"
    terrain: Annotated[str, Capitals]
    return_period: Years | None = None
    annex: AnnexOrFile | None = None
    hill: EurocodeHill | None = None
    orography_factor: SpeedUp | None = None
    structural_factor: ResponseFactor | None = None
    pressure_height: Literal["local", "top"] | None = None

    title = Text("EN 1991-1-4")
    source = Source("en1991-1-4")
    validity = (Range("height", Text("heights"), LENGTH(0), LENGTH(HIGHEST)),)
    averaging = 600.0
    speed_symbol = "v_b0"

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        base.choice("terrain", self.terrain, self.national.categories)
        if self.hill and self.orography_factor:
            raise InputError([base.no_effect("hill", "orography_factor is given")])
        self.refuse_dynamics("structural_factor")
        return self

    @cached_property
    def national(self) -> NationalAnnex:
        return read_annex(self.annex) if isinstance(self.annex, DataFile) else self.annex or NationalAnnex()

    @property
    def load_years(self) -> float:
        return float(self.return_period or self.speed_years)

    @property
    def climate(self) -> tuple[float, float]:
        return float(self.national.probability_shape), float(self.national.probability_exponent)

    @property
    def has_hill(self) -> bool:
        return bool(self.hill or self.orography_factor)

    @cached_property
    def ground(self) -> tuple[float, float, float]:
        """z_0, z_min and k_r."""
        z0, lowest, factor = self.national.categories[self.terrain]
        return z0, lowest, float(factor or 0.19 * (z0 / 0.05) ** 0.07)

    def basic(self, speed: float) -> float:
        probability = base.probability_ratio(self.load_years, self.speed_years, *self.climate)
        return self.national.direction_factor * self.national.season_factor * probability * speed

    def roughness(self, z: Any) -> Array:
        z0, lowest, factor = self.ground
        if np.max(z, initial=0) > HIGHEST * (1 + 1e-9):
            text = Text("EN 1991-1-4 covers heights up to {most}; above that it is extrapolated.", most=LENGTH(HIGHEST))
            notify("code-scope", text)
        return factor * np.log(np.maximum(z, lowest) / z0)

    def orography(self, z: Any) -> Array:
        if self.hill:
            return self.hill.factor(np.maximum(z, self.ground[1]))
        return np.full(np.shape(z), float(self.orography_factor or 1))

    def mean_speed(self, speed: float, z: Any) -> Array:
        return self.roughness(z) * self.orography(z) * self.basic(speed)

    def intensity(self, z: Any) -> Array:
        return self.national.turbulence_factor * self.ground[2] / (self.orography(z) * self.roughness(z))

    def pressure(self, speed: float, z: Any) -> Array:
        peak = 1 + self.national.gust_multiplier * self.intensity(z)
        return peak * self.national.air_density / 2 * self.mean_speed(speed, z) ** 2

    def terrain_ratio(self, sheet: CalculationSheet) -> float:
        self._record_terrain(sheet)
        sheet.let(z_10=LENGTH(10))
        formula = "k_r*ln(max(z_10, z_min)/z_0)"
        return sheet.step(Text("Roughness factor at 10 m"), "r_z", float(self.roughness(10)), formula, clause("4.4"))

    def _record_terrain(self, sheet: CalculationSheet) -> None:
        if "k_r" in sheet.values:
            return
        z0, lowest, factor = self.ground
        is_national = any(category.name == self.terrain for category in self.national.terrains)
        how = Text("category {name}, with $z_min$ = {lowest}", name=self.terrain, lowest=LENGTH(lowest))
        how = Text("{how}, from the national annex", how=how) if is_national else how
        sheet.let(z_min=LENGTH(lowest), z_II=LENGTH(0.05))
        sheet.step(Text("Roughness length"), "z_0", LENGTH(z0), how, None if is_national else table(self.code, "4.1"))
        if self.national.categories[self.terrain][2]:
            sheet.step(Text("Terrain factor"), "k_r", factor, Text("from the national annex"))
        else:
            sheet.step(Text("Terrain factor"), "k_r", factor, "0.19*(z_0/z_II)**0.07", clause("4.5"))

    def record_pressure(self, sheet: CalculationSheet, speed: float, z: float) -> float:
        annex = self.national
        shape, exponent = self.climate
        sheet.let(c_dir=annex.direction_factor, c_season=annex.season_factor, k_I=annex.turbulence_factor)
        sheet.let(rho=annex.air_density, K=shape, n=exponent, T_R=self.load_years, z=LENGTH(z))
        formula = "c_dir*c_season*v_b0"
        if self.load_years != self.speed_years:
            probability = base.probability_ratio(self.load_years, 50, shape, exponent)
            formula = f"c_prob*{formula}"
            how = base.probability_formula("T_R", "50")
            sheet.step(Text("Probability factor"), "c_prob", probability, how, clause("4.2"))
        sheet.step(Text("Basic velocity"), "v_b", BASIC_SPEED(self.basic(speed)), formula, clause("4.1"))
        self._record_terrain(sheet)
        self._record_wind(sheet, speed, "z", "")
        formula = f"(1 + {annex.gust_multiplier:g}*I_v)*rho/2*v_m**2"
        pressure = PRESSURE(self.pressure(speed, z))
        return sheet.step(Text("Peak velocity pressure"), "q_p", pressure, formula, clause("4.8"))

    def _record_wind(self, sheet: CalculationSheet, speed: float, height: str, suffix: str) -> None:
        z = sheet[height]
        hilly = f"c_o{suffix}"
        logarithm = f"ln({height}/z_0)" if z >= self.ground[1] else "ln(z_min/z_0)"
        sheet.let(**{hilly: float(self.orography(z))})
        if self.hill:
            self.hill.record(sheet, max(z, self.ground[1]), suffix)
        mean = SPEED(self.mean_speed(speed, z))
        title = Text("Mean velocity at {z}", z=LENGTH(z))
        sheet.step(title, f"v_m{suffix}", mean, f"k_r*{logarithm}*{hilly}*v_b", clause("4.3", "4.4"))
        formula = f"k_I/({hilly}*{logarithm})"
        sheet.step(Text("Turbulence intensity"), f"I_v{suffix}", float(self.intensity(z)), formula, clause("4.7"))

    def record_reference(
        self, sheet: CalculationSheet, speed: float, bottom: float, height: float, width: float
    ) -> None:
        """The wind at the reference height of the structural factor. `record_pressure` comes first."""
        sheet.let(h=LENGTH(height), b=LENGTH(width), z_b=LENGTH(bottom))
        z = max(bottom + 0.6 * height, self.ground[1])
        formula = f"max({'z_b + ' if bottom else ''}0.6*h, z_min)"
        sheet.step(Text("Reference height"), "z_s", LENGTH(z), formula, Source(self.code, "6.3.1"))
        self._record_wind(sheet, speed, "z_s", "s")
        length_scale(sheet)

    def apply(self, sheet: CalculationSheet, speed: float, subject: LoadedStructure) -> CodeLoad:
        sheet.heading(Text("Pressure at the top"))
        self.record_pressure(sheet, speed, subject.top)
        at_top = self.pressure_height == "top" or (self.pressure_height is None and subject.mode is None)
        z = subject.part_top if at_top else subject.z
        drag = self.stated_drag(subject)
        if self.drag is None:
            en_drag.find_drag(sheet, subject, drag, z, lambda height: self.pressure(speed, height))
        sheet.heading(Text("Structural factor"))
        factor = self._structural_factor(sheet, speed, subject, drag)
        note = Text("the pressure at the top of each part") if at_top else None
        return CodeLoad(self.pressure(speed, z), drag, factor, "c_sd", "c_f*q_p", note)

    def _structural_factor(self, sheet: CalculationSheet, speed: float, subject: LoadedStructure, drag: Array) -> float:
        title = Text("Structural factor, $c_s*c_d$")
        if self.structural_factor is not None:
            return sheet.step(title, "c_sd", self.structural_factor, GIVEN)
        if self.first_frequency(sheet, subject) is None:
            if subject.top >= LOW_BUILDING:
                text = Text(
                    "EN 1991-1-4 allows a structural factor of 1 for buildings under {most}. It is taken as 1 for this "
                    "taller body; give frequency and damping_ratio to have it worked out.",
                    most=LENGTH(LOW_BUILDING),
                )
                notify("code-scope", text)
            return sheet.step(title, "c_sd", 1.0, Text("taken as 1 for a rigid body"))
        self.record_reference(sheet, speed, subject.bottom, subject.height, subject.breadth)
        self._record_damping(sheet, subject, drag)
        return annex_b(sheet, self.national.gust_multiplier)

    def _record_damping(self, sheet: CalculationSheet, subject: LoadedStructure, drag: Array) -> None:
        title = Text("Logarithmic decrement")
        mode = subject.mode
        if self.damping_ratio is not None:
            sheet.let(beta=self.damping_ratio)
            sheet.step(title, "delta", math.tau * self.damping_ratio, "2*pi*beta")
            return
        assert mode is not None
        sheet.let(delta_s=math.tau * mode.damping, m_e=LINE_MASS(mode.equivalent_mass))
        how = Text("$c_f*b$ of every part, averaged over the height with the weight $Phi**2$, as $m_e$ is")
        width = sheet.step(Text("Drag width"), "b_f", LENGTH((drag * subject.area) @ mode.weights), how)
        aerodynamic = width * sheet["rho"] * sheet["v_ms"] / (2 * sheet["n_1"] * mode.equivalent_mass)
        formula = "delta_s + b_f*rho*v_ms/(2*n_1*m_e)"
        sheet.step(title, "delta", sheet["delta_s"] + aerodynamic, formula, clause("F.15", "F.18"))
