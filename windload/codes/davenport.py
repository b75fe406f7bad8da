"""Davenport's gust loading factor, in the metric form of the National Building Code of Canada.

`speed` is the hourly mean at 10 m over open country. `terrain` is "open" or "rough".
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from windload.codes.base import CodeLoad, DynamicCode, basic_speed, heights, pure, single, size
from windload.codes.sheet import CalculationSheet
from windload.core.errors import Problem
from windload.core.notices import notify
from windload.core.peaks import MANY_CROSSINGS, peak_factor_step
from windload.core.quadrature import frequency_rule
from windload.core.sources import Source
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import BASIC_SPEED, DENSITY, FREQUENCY, LENGTH, NUMBER, PRESSURE, SPEED, Array, QuantityLike
from windload.structures.base import CodeCovered
from windload.structures.code_subject import LoadedStructure

__all__ = ["Davenport", "GustLoading", "exposure_factor", "gust_loading_factor"]

# K; then Ce = least (z / height)^power, kept between that least and the most.
_TERRAINS = {"open": (0.08, 1.0, 10.0, 0.28), "rough": (0.10, 0.5, 12.7, 0.5)}
_MOST_EXPOSURE = 2.5


@dataclass(frozen=True, kw_only=True)
class GustLoading:
    """`factor` multiplies the load under the hourly mean wind. The next three are B, s and F."""

    factor: float
    background: float
    size_reduction: float
    gust_energy: float
    peak_factor: float
    steps: tuple[Step, ...]


class Davenport(DynamicCode):
    """Davenport's gust loading factor. `speed` is the hourly mean at 10 m over open country."""

    code: Literal["davenport"] = "davenport"
    terrain: Literal["open", "rough"]

    title = Text("Davenport's gust factor")
    source = Source("davenport1967")
    averaging = 3600.0
    speed_symbol = "V"

    def problems_with(self, structure: CodeCovered) -> Iterator[Problem]:
        yield from super().problems_with(structure)
        if not structure.has_modes and self.frequency is None and self.damping_ratio is None:
            yield Problem("missing: this method needs the body's frequency and damping_ratio", "frequency")

    def exposure(self, z: Any) -> Array:
        _, least, height, power = _TERRAINS[self.terrain]
        exposure = least * (np.maximum(z, height) / height) ** power
        if np.max(exposure, initial=0) > _MOST_EXPOSURE:
            most = LENGTH(height * (_MOST_EXPOSURE / least) ** (1 / power))
            notify("code-scope", Text("Above {most}, Davenport's exposure factor is held at 2.5.", most=most))
        return np.minimum(exposure, _MOST_EXPOSURE)

    def _exposure_formula(self, sheet: CalculationSheet, name: str) -> str:
        _, least, height, power = _TERRAINS[self.terrain]
        sheet.let(z_r=LENGTH(height))
        return f"min({'' if least == 1 else f'{least}*'}(max({name}, z_r)/z_r)**{power}, {_MOST_EXPOSURE})"

    def terrain_ratio(self, sheet: CalculationSheet) -> float:
        sheet.let(z_10=LENGTH(10))
        formula = f"sqrt({self._exposure_formula(sheet, 'z_10')})"
        return sheet.step(Text("Exposure at 10 m"), "r_z", math.sqrt(self.exposure(10)), formula, self.source)

    def record_factor(self, sheet: CalculationSheet, height: float, width: float) -> float:
        """Record `C_g`, from `V`, `n_1` and `beta`."""
        step = sheet.step
        source = self.source
        n1 = sheet["n_1"]
        damping = sheet["beta"]
        sheet.let(H=LENGTH(height), w=LENGTH(width), K_s=_TERRAINS[self.terrain][0], L=LENGTH(1220))
        formula = self._exposure_formula(sheet, "H")
        exposure = step(Text("Exposure factor at the top"), "C_eH", float(self.exposure(height)), formula, source)
        top = step(Text("Mean speed at the top"), "V_H", SPEED(sheet["V"] * exposure**0.5), "V*sqrt(C_eH)", source)
        how = Text(
            "4/3 of the integral of $x/((1 + x*H/457)*(1 + x*w/122)*(1 + x**2)**(4/3))$ from 0 to $914/H$, "
            "in metres, by Gauss's rule"
        )
        background = step(Text("Background turbulence"), "B", _background(height, width), how, source)
        reduction = math.pi / 3 / ((1 + 8 * n1 * height / (3 * top)) * (1 + 10 * n1 * width / top))
        step(Text("Size reduction"), "s", reduction, "pi/(3*(1 + 8*n_1*H/(3*V_H))*(1 + 10*n_1*w/V_H))", source)
        waves = step(Text("Reduced frequency"), "x_0", 1220 * n1 / top, "L*n_1/V_H", source)
        energy = waves**2 / (1 + waves**2) ** (4 / 3)
        step(Text("Gust energy ratio"), "F", energy, "x_0**2/(1 + x_0**2)**(4/3)", source)
        resonant = reduction * energy / damping
        rate = FREQUENCY(n1 * math.sqrt(resonant / (resonant + background)))
        step(Text("Fluctuation rate"), "nu", rate, "n_1*sqrt(s*F/(s*F + beta*B))", source)
        if rate * self.averaging < MANY_CROSSINGS:
            notify("code-scope", Text("Davenport's peak factor needs 10 or more cycles an hour, and has fewer here."))
        peak = sheet.add(peak_factor_step("g", rate, self.averaging))
        factor = 1 + peak * math.sqrt(sheet["K_s"] / exposure * (background + resonant))
        return step(Text("Gust loading factor"), "C_g", factor, "1 + g*sqrt(K_s/C_eH*(B + s*F/beta))", source)

    def apply(self, sheet: CalculationSheet, speed: float, subject: LoadedStructure) -> CodeLoad:
        sheet.heading(Text("Gust loading factor"))
        sheet.let(rho=DENSITY(subject.air_density))
        pressure = PRESSURE(subject.air_density / 2 * speed**2)
        sheet.step(Text("Reference pressure, in the case's air"), "q", pressure, "rho/2*V**2")
        self.first_frequency(sheet, subject)
        self.damping(sheet, subject)
        factor = self.record_factor(sheet, subject.top, subject.breadth)
        return CodeLoad(pressure * self.exposure(subject.z), self.stated_drag(subject), factor, "C_g", "C*C_e*q")


def _background(height: float, width: float) -> float:
    x, weights = frequency_rule(0, 914 / height)
    return float(4 / 3 * weights @ (x / ((1 + x * height / 457) * (1 + x * width / 122) * (1 + x**2) ** (4 / 3))))


def exposure_factor(height: QuantityLike, terrain: Literal["open", "rough"]) -> float | Array:
    """Ce: the mean pressure at a height, over that of the basic speed."""
    return pure(Davenport(terrain=terrain).exposure(heights(height)))


def gust_loading_factor(
    height: QuantityLike,
    speed: QuantityLike,
    terrain: Literal["open", "rough"],
    *,
    width: QuantityLike,
    frequency: QuantityLike,
    damping_ratio: float,
) -> GustLoading:
    """Cg, for one upright structure that is `width` across the wind."""
    sheet = CalculationSheet()
    sheet.let(V=BASIC_SPEED(basic_speed(speed)), n_1=FREQUENCY(single("frequency", frequency, FREQUENCY, 0.01, 1000)))
    sheet.let(beta=single("damping_ratio", damping_ratio, NUMBER, 1e-4, 0.3))
    return GustLoading(
        factor=Davenport(terrain=terrain).record_factor(sheet, size("height", height), size("width", width)),
        background=sheet["B"],
        size_reduction=sheet["s"],
        gust_energy=sheet["F"],
        peak_factor=sheet["g"],
        steps=tuple(sheet.steps),
    )
