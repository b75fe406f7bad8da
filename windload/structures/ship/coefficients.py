"""A ship's wind coefficients against gamma, the wind's angle from the bow.

X = q A_F C_X forward; Y = q A_L C_Y to leeward; N = q A_L L C_N about midships, turning the bow to leeward;
K = q A_L (A_L / L) C_K about the waterline, heeling to leeward.
"""

from __future__ import annotations

import math
from abc import abstractmethod
from functools import cache
from typing import Annotated, Any, NamedTuple

import numpy as np

from windload.core.model import Model, QuantityConstraint
from windload.core.sources import read_rules
from windload.core.units import AREA, Array, SiValue

DeckArea = Annotated[SiValue, QuantityConstraint(AREA, least=0, most=1e7)]


class Hull(NamedTuple):
    """The centroid is that of the lateral area: forward of midships, and above the water."""

    length: float
    beam: float
    frontal_area: float
    lateral_area: float
    centroid_x: float
    centroid_height: float

    @property
    def mean_height(self) -> float:
        return self.lateral_area / self.length


class HandFormulas(NamedTuple):
    """How C_X, C_Y, C_N and C_K are found by hand: a formula, or "" for a table, and what they take."""

    formulas: tuple[str, str, str, str]
    constants: dict[str, float]
    first: tuple[tuple[str, str], ...] = ()  # the symbol and formula of each constant that is itself worked out


@cache
def ship_tables() -> dict[str, Any]:
    return read_rules("ships.toml")


class ShipCoefficients(Model):
    role = "loads"

    @abstractmethod
    def one_side(self, hull: Hull, gamma: Array) -> Array:
        """C_X, C_Y, C_N and C_K along the first axis, for gamma from 0 to pi."""

    @abstractmethod
    def working(self, hull: Hull, gamma: float) -> HandFormulas: ...

    def all_round(self, hull: Hull, angle: Array) -> Array:
        """For wind from `angle`, 0 to 2 pi clockwise from the bow. Leeward is then port, whichever the side."""
        side = np.sign(np.round(np.sin(angle), 12))
        return self.one_side(hull, math.pi - np.abs(math.pi - angle)) * np.array([np.ones_like(side), side, side, side])

    def notify_hull(self, hull: Hull) -> None:
        self.notify_use()
