"""Fujiwara's wind coefficients for ships."""

from __future__ import annotations

import math
from typing import Any, Literal, NamedTuple

import numpy as np

from windload.core.model import Length
from windload.core.notices import notify
from windload.core.sources import Evidence, Source
from windload.core.text import Text
from windload.core.units import Array
from windload.structures.ship.coefficients import DeckArea, HandFormulas, Hull, ShipCoefficients


class _FujiwaraTerms(NamedTuple):
    """By their symbols in the report."""

    C_LF: Any  # longitudinal flow
    C_XLI: Any  # lift and induced drag, along the ship
    C_ALF: Any  # additional longitudinal flow
    C_CF: Any  # cross flow
    C_YLI: Any  # lift and induced drag, across the ship


class Fujiwara(ShipCoefficients):
    """Fujiwara et al. (2005). `superstructure_area` is the lateral area of all that stands on deck."""

    model: Literal["fujiwara"] = "fujiwara"
    superstructure_area: DeckArea
    bridge_height: Length

    title = Text("Fujiwara's ship coefficients")
    source = Source("fujiwara2005")
    evidence = Evidence.SECONDARY

    def _terms(self, hull: Hull, is_ahead: bool) -> _FujiwaraTerms:
        length, beam, frontal, lateral, centroid_x, centroid_height = hull
        deck = self.superstructure_area
        side_fullness = lateral / (length * self.bridge_height)
        front_fullness = frontal / (beam * self.bridge_height)
        cross_flow = 0.404 + 0.368 * front_fullness + 0.902 * self.bridge_height / length
        slender_lift = math.pi * lateral / length**2
        if is_ahead:
            return _FujiwaraTerms(
                C_LF=0.922 - 0.507 * lateral / (length * beam) - 1.162 * centroid_x / length,
                C_XLI=-0.458 - 3.245 * side_fullness + 2.313 * front_fullness,
                C_ALF=0.585 + 0.906 * deck / lateral - 3.239 * beam / length,
                C_CF=cross_flow,
                C_YLI=slender_lift + 0.116 + 3.345 * frontal / (length * beam),
            )
        return _FujiwaraTerms(
            C_LF=-0.018
            + 5.091 * beam / length
            - 10.367 * centroid_height / length
            + 3.011 * deck / length**2
            + 0.341 * frontal / beam**2,
            C_XLI=1.901
            - 12.727 * side_fullness
            - 24.407 * frontal / lateral
            + 40.310 * beam / length
            + 5.481 * front_fullness,
            C_ALF=0.314 + 1.117 * deck / lateral,
            C_CF=cross_flow,
            C_YLI=slender_lift + 0.446 + 2.192 * frontal / length**2,
        )

    def one_side(self, hull: Hull, gamma: Array) -> Array:
        ahead_and_astern = zip(self._terms(hull, is_ahead=True), self._terms(hull, is_ahead=False), strict=True)
        terms = _FujiwaraTerms(*(np.where(gamma <= math.pi / 2, ahead, astern) for ahead, astern in ahead_and_astern))
        s = np.sin(gamma)
        c = np.cos(gamma)
        cx = -(terms.C_LF * c + terms.C_XLI * (s - s * c**2 / 2) * s * c + terms.C_ALF * s * c**3)
        cy = terms.C_CF * s**2 + terms.C_YLI * (c + s**2 * c / 2) * s * c
        cn = (0.927 * hull.centroid_x / hull.length - 0.149 * (gamma - math.pi / 2)) * cy
        relative_height = hull.centroid_height / hull.length
        ck = cy * (0.0737 * relative_height**-0.821 if relative_height <= 0.097 else 0.5)
        return np.array([cx, cy, cn, ck])

    def working(self, hull: Hull, gamma: float) -> HandFormulas:
        is_ahead = gamma <= math.pi / 2
        constants = self._terms(hull, is_ahead)._asdict() | {"s": math.sin(gamma), "c": math.cos(gamma)}
        ahead = (
            ("C_LF", "0.922 - 0.507*A_L/(L*B) - 1.162*s_L/L"),
            ("C_XLI", "-0.458 - 3.245*A_L/(L*H_B) + 2.313*A_F/(B*H_B)"),
            ("C_ALF", "0.585 + 0.906*A_S/A_L - 3.239*B/L"),
            ("C_YLI", "pi*A_L/L**2 + 0.116 + 3.345*A_F/(L*B)"),
        )
        astern = (
            ("C_LF", "-0.018 + 5.091*B/L - 10.367*s_H/L + 3.011*A_S/L**2 + 0.341*A_F/B**2"),
            ("C_XLI", "1.901 - 12.727*A_L/(L*H_B) - 24.407*A_F/A_L + 40.31*B/L + 5.481*A_F/(B*H_B)"),
            ("C_ALF", "0.314 + 1.117*A_S/A_L"),
            ("C_YLI", "pi*A_L/L**2 + 0.446 + 2.192*A_F/L**2"),
        )
        shared = (("C_CF", "0.404 + 0.368*A_F/(B*H_B) + 0.902*H_B/L"), ("s", "sin(gamma)"), ("c", "cos(gamma)"))
        formulas = (
            "-(C_LF*c + C_XLI*(s - s*c**2/2)*s*c + C_ALF*s*c**3)",
            "C_CF*s**2 + C_YLI*(c + s**2*c/2)*s*c",
            "(0.927*s_L/L - 0.149*(gamma/rad - pi/2))*C_Y",
            "0.0737*(s_H/L)**-0.821*C_Y" if hull.centroid_height / hull.length <= 0.097 else "0.5*C_Y",
        )
        constants |= {"A_S": self.superstructure_area, "H_B": self.bridge_height}
        return HandFormulas(formulas, constants, (ahead if is_ahead else astern) + shared)

    def notify_hull(self, hull: Hull) -> None:
        text = Text(
            "Fujiwara's heeling moment is unconfirmed: no source was seen for the height that its coefficient refers "
            "to. The copies seen of his other formulas differ in three constants."
        )
        notify("unconfirmed", text)
