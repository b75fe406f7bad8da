"""Isherwood's wind coefficients for merchant ships."""

from __future__ import annotations

from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from windload.core.model import Length, Range
from windload.core.sources import Evidence, Source
from windload.core.text import Text
from windload.core.units import NUMBER, Array
from windload.structures.ship.coefficients import DeckArea, HandFormulas, Hull, ShipCoefficients, ship_tables


class Isherwood(ShipCoefficients):
    """Isherwood (1972): a regression for merchant ships. It has no heel, so Y is put at the centroid's height.

    `perimeter` is that of the side outline, without the waterline and slender parts.
    """

    model: Literal["isherwood"] = "isherwood"
    perimeter: Length
    superstructure_area: DeckArea
    mast_groups: Annotated[int, Field(strict=True, ge=0, le=20)]

    title = Text("Isherwood's ship coefficients")
    source = Source("isherwood1972")
    evidence = Evidence.SECONDARY
    # These spans of his data are unconfirmed. They only ever give a notice.
    validity = tuple(
        Range(name, label, NUMBER(least), NUMBER(most))
        for name, label, least, most in (
            ("p_1", Text("$2*A_L/L**2$"), 0.072, 0.246),
            ("p_2", Text("$2*A_F/B**2$"), 0.88, 2.32),
            ("p_3", Text("$L/B$"), 4.0, 9.75),
            ("p_4", Text("perimeter over length"), 1.23, 1.97),
            ("p_5", Text("the centroid's share of the length from the bow"), 0.401, 0.619),
            ("p_6", Text("the superstructure's share of $A_L$"), 0.138, 0.595),
            ("M", Text("groups of masts"), 1, 7),
        )
    )

    def _ratios(self, hull: Hull) -> dict[str, float]:
        length, beam, frontal, lateral, centroid, _ = hull
        ratios = [2 * lateral / length**2, 2 * frontal / beam**2, length / beam, self.perimeter / length]
        ratios += [0.5 - centroid / length, self.superstructure_area / lateral, self.mast_groups]
        return dict(zip((limits.name for limits in self.validity), ratios, strict=True))

    def _rows(self, gamma: Any) -> list[Array]:
        angles = np.radians(np.arange(0, 181, 10))
        tables = (np.transpose(ship_tables()["isherwood"][key]) for key in "ABC")
        return [np.array([np.interp(gamma, angles, column) for column in table]) for table in tables]

    def one_side(self, hull: Hull, gamma: Array) -> Array:
        a, b, c = self._rows(gamma)
        *p_1_to_5, p_6, mast_groups = self._ratios(hull).values()
        cx = -np.tensordot([1, *p_1_to_5, mast_groups], a, 1)
        cy = np.tensordot([1, *p_1_to_5, p_6], b, 1)
        cn = np.tensordot([1, *p_1_to_5], c, 1)
        return np.array([cx, cy, cn, cy * hull.centroid_height / hull.mean_height])

    def working(self, hull: Hull, gamma: float) -> HandFormulas:
        constants = self._ratios(hull)
        sums = []
        for letter, row, last in zip("abc", self._rows(gamma), ("M", "p_6", ""), strict=True):
            constants |= {f"{letter}_{index}": number for index, number in enumerate(row)}
            factors = zip(row, ("", "*p_1", "*p_2", "*p_3", "*p_4", "*p_5", f"*{last}"), strict=False)
            sums.append(
                " + ".join(f"{letter}_{n}{ratio}" for n, (number, ratio) in enumerate(factors) if number or not n)
            )
        ratios = ("2*A_L/L**2", "2*A_F/B**2", "L/B", "P/L", "1/2 - s_L/L", "A_S/A_L")
        constants |= {"P": self.perimeter, "A_S": self.superstructure_area}
        first = tuple((f"p_{n}", formula) for n, formula in enumerate(ratios, start=1))
        return HandFormulas((f"-({sums[0]})", sums[1], sums[2], "(s_H*L/A_L)*C_Y"), constants, first)

    def notify_hull(self, hull: Hull) -> None:
        self.notify_use(**self._ratios(hull))
