"""Japan's Notification No. 1454 (2000).

`speed` is V0: the 10-minute mean at 10 m over terrain category II. `terrain` is "I", "II", "III" or "IV". `height` is
H, that of the whole structure: the pressure is found once, there, and `height_factor` spreads it over the height.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import Annotated, Any, Literal

import numpy as np

from windload.codes.base import Capitals, Code, CodeLoad, basic_speed, heights, pure, size
from windload.codes.sheet import CalculationSheet
from windload.core.errors import InputError, Problem
from windload.core.model import Range
from windload.core.notices import notify
from windload.core.sources import Source, read_rules
from windload.core.text import Text
from windload.core.units import BASIC_SPEED, LENGTH, PRESSURE, Array, Quantity, QuantityLike
from windload.structures.base import CodeCovered
from windload.structures.code_subject import LoadedStructure

__all__ = ["Notification1454", "gust_factor", "height_factor", "profile_factor", "velocity_pressure"]

SLOWEST = 30.0
FASTEST = 46.0
HIGHEST = 60.0


@cache
def _rules() -> dict[str, Any]:
    return read_rules("jp_1454.toml")


class Notification1454(Code):
    """Notification 1454, with the user's force coefficient. `speed` is V0. Methods take and give plain SI."""

    code: Literal["jp-1454"] = "jp-1454"
    terrain: Annotated[Literal["I", "II", "III", "IV"], Capitals]

    title = Text("Notification 1454")
    source = Source("jp-1454")
    validity = (
        Range("speed", Text("basic speeds"), BASIC_SPEED(SLOWEST), BASIC_SPEED(FASTEST)),
        Range("height", Text("heights"), LENGTH(0), LENGTH(HIGHEST)),
    )
    averaging = 600.0
    speed_symbol = "V_0"

    def problems_with(self, structure: CodeCovered) -> Iterator[Problem]:
        yield from super().problems_with(structure)
        if self.drag is None and structure.sections_without_drag:
            yield Problem("missing: give the sections' force coefficient for this code, before the factor kz", "drag")

    @property
    def row(self) -> dict[str, Any]:
        return _rules()[self.terrain]

    def profile(self, height: Any) -> Array:
        return 1.7 * (np.maximum(height, self.row["lowest"]) / self.row["gradient"]) ** self.row["alpha"]

    def gust(self, height: Any) -> Array:
        return np.asarray(np.interp(height, [10, 40], self.row["gust"]))

    def spread(self, z: Any, height: float) -> Array:
        return (self.profile(z) / self.profile(height)) ** 2

    def pressure(self, speed: float, height: Any) -> Array:
        if not SLOWEST * (1 - 1e-9) <= speed <= FASTEST * (1 + 1e-9):
            text = Text(
                "Notification 1454 sets basic speeds from {least} to {most}; {speed} is outside them.",
                least=BASIC_SPEED(SLOWEST),
                most=BASIC_SPEED(FASTEST),
                speed=BASIC_SPEED(speed),
            )
            notify("code-scope", text)
        if np.max(height, initial=0) > HIGHEST * (1 + 1e-9):
            text = Text(
                "Above {most}, Japan's Building Standard Law has separate rules for buildings; "
                "Notification 1454 alone is not enough.",
                most=LENGTH(HIGHEST),
            )
            notify("code-scope", text)
        return 0.6 * self.profile(height) ** 2 * self.gust(height) * speed**2

    def _record_profile(self, sheet: CalculationSheet, height: str, symbol: str) -> float:
        sheet.let(Z_b=LENGTH(self.row["lowest"]), Z_G=LENGTH(self.row["gradient"]), alpha=self.row["alpha"])
        title = Text("Profile factor at {z}, category {name}", z=LENGTH(sheet[height]), name=self.terrain)
        formula = f"1.7*(max({height}, Z_b)/Z_G)**alpha"
        return sheet.step(title, symbol, float(self.profile(sheet[height])), formula, self.source)

    def terrain_ratio(self, sheet: CalculationSheet) -> float:
        sheet.let(z_10=LENGTH(10))
        return self._record_profile(sheet, "z_10", "r_z")

    def record_pressure(self, sheet: CalculationSheet, speed: float, z: float) -> float:
        sheet.let(H=LENGTH(z))
        self._record_profile(sheet, "H", "E_r")
        low, high = self.row["gust"]
        how = Text("{low} up to 10 m, {high} from 40 m, and linear between", low=low, high=high)
        sheet.step(Text("Gust effect factor"), "G_f", float(self.gust(z)), how, self.source)
        pressure = PRESSURE(self.pressure(speed, z))
        return sheet.step(Text("Velocity pressure"), "q", pressure, "0.6*E_r**2*G_f*V_0**2", self.source, True)

    def apply(self, sheet: CalculationSheet, speed: float, subject: LoadedStructure) -> CodeLoad:
        sheet.heading(Text("Pressure"))
        pressure = self.record_pressure(sheet, speed, subject.top)
        middle = subject.bottom + subject.height / 2
        sheet.let(Z=LENGTH(middle))
        formula = "(max(Z, Z_b)/max(H, Z_b))**(2*alpha)"
        spread = float(self.spread(middle, subject.top))
        sheet.step(Text("Height factor, at mid-height"), "k_z", spread, formula, self.source)
        return CodeLoad(pressure * self.spread(subject.z, subject.top), self.stated_drag(subject), 1.0, "", "C*k_z*q")


def _site(terrain: Any) -> Notification1454:
    return Notification1454(terrain=terrain)


def profile_factor(height: QuantityLike, terrain: str) -> float | Array:
    """Er."""
    return pure(_site(terrain).profile(heights(height)))


def gust_factor(height: QuantityLike, terrain: str) -> float | Array:
    """Gf."""
    return pure(_site(terrain).gust(heights(height)))


def velocity_pressure(height: QuantityLike, speed: QuantityLike, terrain: str) -> Quantity:
    """q = 0.6 Er^2 Gf V0^2. The gusts are already in it."""
    return PRESSURE.quantity(_site(terrain).pressure(basic_speed(speed), heights(height)))


def height_factor(level: QuantityLike, terrain: str, *, height: QuantityLike) -> float | Array:
    """kz, at each `level` of a structure of this `height`."""
    z = heights(level, "level")
    top = size("height", height)
    if np.max(z, initial=0) > top * (1 + 1e-9):
        raise InputError("it must be at most the structure's height", key="level")
    return pure(_site(terrain).spread(z, top))
