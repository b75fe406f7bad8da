"""The tables of ASCE 7, and its hills. Plain SI."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

import numpy as np
from pydantic import ConfigDict

from windload.codes.sheet import CalculationSheet
from windload.core.model import InputTable, Length, Position
from windload.core.notices import notify
from windload.core.sources import Source, read_rules
from windload.core.text import Text
from windload.core.units import LENGTH, Array

FOOT = 0.3048
LOWEST = 15 * FOOT


@cache
def rules() -> dict[str, Any]:
    return read_rules("asce7.toml")


def figure(edition: str, number: str) -> Source:
    return Source(edition, Text("Figure {number}", number=number))


@dataclass(frozen=True)
class Exposure:
    """A row of Table 26.11-1 in one edition, with that edition's K_z at the gradient height as `peak`."""

    edition: str
    peak: float
    alpha: float
    gradient: float
    mean_root: float
    mean_ratio: float
    intensity: float
    scale: float
    scale_root: float
    lowest: float

    @classmethod
    def of(cls, edition: str, name: str) -> Exposure:
        row = rules()[edition][name]
        lengths = {key: row[key] * FOOT for key in ("gradient", "scale", "lowest")}
        return cls(edition, rules()[edition]["peak"], **row | lengths)

    def coefficient(self, z: Any) -> Array:
        """K_z."""
        if np.max(z, initial=0) > self.gradient * (1 + 1e-9):
            text = Text(
                "The profile of {code} ends at the gradient height, {most}; above that $K_z$ is held at {peak}.",
                code=Source(self.edition).label,
                most=LENGTH(self.gradient),
                peak=self.peak,
            )
            notify("code-scope", text)
        return self.peak * (np.clip(z, LOWEST, self.gradient) / self.gradient) ** (2 / self.alpha)


class AsceHill(InputTable):
    """A ridge, an escarpment or a round hill. `distance` is from the crest to the site, positive downwind.

    `half_length` is L_h: how far upwind of the crest the ground has fallen by half of `height`.
    """

    model_config = ConfigDict(title="Hill")

    shape: Literal["ridge", "escarpment", "hill"]
    height: Length
    half_length: Length
    distance: Position

    @property
    def length(self) -> float:
        """A feature steeper than H / L_h = 0.5 counts as that steep."""
        return max(float(self.half_length), 2 * self.height)

    @property
    def attenuation(self) -> float:
        return float(rules()["topography"][self.shape]["downwind" if self.distance > 0 else "upwind"])

    def multipliers(self, exposure: str, z: Any) -> tuple[float, float, Array]:
        """K_1, K_2 and K_3."""
        row = rules()["topography"][self.shape]
        along = max(1 - abs(self.distance) / (self.attenuation * self.length), 0)
        return row[exposure] * self.height / self.length, along, np.exp(-row["gamma"] * np.asarray(z) / self.length)

    def factor(self, exposure: str, z: Any) -> Array:
        k1, k2, k3 = self.multipliers(exposure, z)
        return (1 + k1 * k2 * k3) ** 2

    def record(self, sheet: CalculationSheet, edition: str, exposure: str) -> None:
        row = rules()["topography"][self.shape]
        source = figure(edition, "26.8-1")
        z = sheet["z"]
        sheet.let(H=self.height, L_h=LENGTH(self.length), x=self.distance, mu=self.attenuation, gamma=row["gamma"])
        if self.length > self.half_length:
            sheet.step(Text("Length of a steep feature"), "L_h", LENGTH(self.length), "2*H", source)
        k1, k2, k3 = self.multipliers(exposure, z)
        sheet.step(Text("Shape multiplier"), "K_1", k1, f"{row[exposure]}*H/L_h", source)
        sheet.step(Text("Distance multiplier"), "K_2", k2, "max(1 - abs(x)/(mu*L_h), 0)", source)
        sheet.step(Text("Height multiplier"), "K_3", float(k3), "exp(-gamma*z/L_h)", source)
        sheet.step(Text("Topographic factor"), "K_zt", float(self.factor(exposure, z)), "(1 + K_1*K_2*K_3)**2", source)
