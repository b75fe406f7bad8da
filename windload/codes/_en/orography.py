"""The speed-up over hills and cliffs, by EN 1991-1-4 Annex A.3."""

from __future__ import annotations

from typing import Any, Literal, Self

import numpy as np
from pydantic import ConfigDict, model_validator

from windload.codes._en.annex import rules
from windload.codes.base import no_effect
from windload.codes.sheet import CalculationSheet
from windload.core.errors import InputError
from windload.core.model import InputTable, Length, Position
from windload.core.notices import notify
from windload.core.sources import Source
from windload.core.text import Text
from windload.core.units import LENGTH, Array

SOURCE = Source("en1991-1-4", "A.3")
GENTLEST = 0.05
STEEPEST = 0.3


class EurocodeHill(InputTable):
    """A hill or ridge, or a cliff or escarpment. `distance` is from the crest to the site, positive downwind."""

    model_config = ConfigDict(title="Hill")

    shape: Literal["hill", "cliff"]
    height: Length
    upwind_length: Length
    downwind_length: Length | None = None
    distance: Position

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.shape == "cliff" and self.downwind_length is not None:
            raise InputError([no_effect("downwind_length", "a cliff has no downwind slope")])
        if self.shape == "hill" and self.distance > 0 and self.downwind_length is None:
            raise InputError("missing: a site downwind of a hill's crest needs it", key="downwind_length")
        return self

    @property
    def slope(self) -> float:
        return self.height / self.upwind_length

    @property
    def effective_length(self) -> float:
        return max(float(self.upwind_length), self.height / STEEPEST)

    def location_factor(self, z: Any) -> Array:
        """s. It is zero beyond the reach of the fitted curves."""
        fits = rules()["orography"]
        ratio = np.asarray(z) / self.effective_length
        up = np.minimum(ratio, 2)
        crest = np.polyval(fits["crest"], up)
        if self.distance <= 0:
            along = self.distance / self.upwind_length
            reach = 1.5
            location = crest * np.exp(np.polyval(fits["upwind"], up) * along)
        elif self.downwind_length is not None:
            along = self.distance / self.downwind_length
            reach = 2.0
            location = crest * np.exp(np.polyval(fits["downwind"], up) * along)
        else:
            along = self.distance / self.effective_length
            reach = 3.5
            level = np.log10(np.maximum(up, 0.1))
            far = np.log10(max(along, 0.1))
            a, b, c = (np.polyval(row, level) for row in fits["cliff"])
            location = crest + (a * far**2 + b * far + c - crest) * min(along / 0.1, 1)
        return np.where((ratio > 2) | (abs(along) > reach), 0.0, np.maximum(location, 0))

    def factor(self, z: Any) -> Array:
        if self.slope < GENTLEST:
            notify("code-scope", Text("The upwind slope is under 0.05, so EN 1991-1-4 gives no speed-up for it."))
            return np.ones(np.shape(z))
        return 1 + 2 * min(self.slope, STEEPEST) * self.location_factor(z)

    def record(self, sheet: CalculationSheet, z: float, suffix: str) -> None:
        title = Text("Orography factor")
        symbol = f"c_o{suffix}"
        location = f"s_{suffix}".rstrip("_")
        if self.slope < GENTLEST:
            sheet.step(title, symbol, 1.0, Text("the upwind slope is under 0.05"), SOURCE)
            return
        how = Text(
            "the annex's fitted curves, at {z} above the site, {x} from the crest, for an effective length of {length}",
            z=LENGTH(z),
            x=LENGTH(self.distance),
            length=LENGTH(self.effective_length),
        )
        sheet.let(H=self.height, L_u=self.upwind_length)
        sheet.step(Text("Location factor"), location, float(self.location_factor(z)), how, SOURCE)
        sheet.step(title, symbol, float(self.factor(z)), f"1 + 2*{location}*min(H/L_u, 0.3)", SOURCE)
