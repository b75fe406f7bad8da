"""A ship's wind coefficients against gamma, the wind's angle from the bow.

X = q A_F C_X forward; Y = q A_L C_Y to leeward; N = q A_L L C_N about midships, turning the bow to leeward;
K = q A_L (A_L / L) C_K about the waterline, heeling to leeward.
"""

from __future__ import annotations

import math
from abc import abstractmethod
from functools import cache, cached_property
from typing import Annotated, Any, Literal, NamedTuple, Self

import numpy as np
from pydantic import Field, field_validator, model_validator

from windload.core.errors import InputError
from windload.core.model import Length, Model, QuantityConstraint, Range
from windload.core.notices import Notice, collecting, notify
from windload.core.sources import Evidence, Source, read_rules
from windload.core.text import Text
from windload.core.units import AREA, NUMBER, Array, SiValue
from windload.core.validation import one_of
from windload.formats.coefficient_table import read_coefficients
from windload.formats.datafile import DataFile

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
def _tables() -> dict[str, Any]:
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


class Blendermann(ShipCoefficients):
    """Blendermann (1994): five parameters for each of 17 types of vessel."""

    model: Literal["blendermann"] = "blendermann"
    vessel: str = Field(json_schema_extra=lambda schema: schema.update(enum=[*_tables()["blendermann"]]))

    title = Text("Blendermann's ship coefficients")
    source = Source("blendermann1994")
    evidence = Evidence.SECONDARY

    @field_validator("vessel")
    @classmethod
    def _is_known(cls, vessel: str) -> str:
        if vessel not in _tables()["blendermann"]:
            raise ValueError(one_of(vessel, _tables()["blendermann"]))
        return vessel

    def _constants(self, hull: Hull, gamma: Any) -> dict[str, Any]:
        lateral, ahead, astern, delta, kappa = _tables()["blendermann"][self.vessel]
        along = np.where(gamma <= math.pi / 2, ahead, astern)
        divisor = (
            1 - delta / 2 * (1 - along * hull.frontal_area / (hull.lateral_area * lateral)) * np.sin(2 * gamma) ** 2
        )
        return {"C_t": lateral, "C_l": along, "delta": delta, "kappa": kappa, "D": divisor}

    def one_side(self, hull: Hull, gamma: Array) -> Array:
        lateral, along, _, kappa, divisor = self._constants(hull, gamma).values()
        cy = lateral * np.sin(gamma) / divisor
        lever = hull.centroid_x / hull.length - 0.18 * (gamma - math.pi / 2)
        return np.array(
            [-along * np.cos(gamma) / divisor, cy, lever * cy, kappa * hull.centroid_height / hull.mean_height * cy]
        )

    def working(self, hull: Hull, gamma: float) -> HandFormulas:
        return HandFormulas(
            ("-C_l*cos(gamma)/D", "C_t*sin(gamma)/D", "(s_L/L - 0.18*(gamma/rad - pi/2))*C_Y", "kappa*(s_H*L/A_L)*C_Y"),
            self._constants(hull, gamma),
            (("D", "1 - (delta/2)*(1 - C_l*A_F/(A_L*C_t))*sin(2*gamma)**2"),),
        )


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
        tables = (np.transpose(_tables()["isherwood"][key]) for key in "ABC")
        return [np.array([np.interp(gamma, angles, column) for column in table]) for table in tables]

    def one_side(self, hull: Hull, gamma: Array) -> Array:
        a, b, c = self._rows(gamma)
        *shared, deck, masts = self._ratios(hull).values()
        cx, cy, cn = (
            np.tensordot([1, *shared, *last], rows, 1) for rows, last in ((-a, [masts]), (b, [deck]), (c, []))
        )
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


class Fujiwara(ShipCoefficients):
    """Fujiwara et al. (2005). `superstructure_area` is the lateral area of all that stands on deck."""

    model: Literal["fujiwara"] = "fujiwara"
    superstructure_area: DeckArea
    bridge_height: Length

    title = Text("Fujiwara's ship coefficients")
    source = Source("fujiwara2005")
    evidence = Evidence.SECONDARY

    def _constants(self, hull: Hull, is_ahead: bool) -> dict[str, float]:
        length, beam, frontal, lateral, centroid, height = hull
        deck = self.superstructure_area
        bridge = self.bridge_height
        side = lateral / (length * bridge)
        front = frontal / (beam * bridge)
        if is_ahead:
            along = 0.922 - 0.507 * lateral / (length * beam) - 1.162 * centroid / length
            induced = -0.458 - 3.245 * side + 2.313 * front
            added = 0.585 + 0.906 * deck / lateral - 3.239 * beam / length
            lift = 0.116 + 3.345 * frontal / (length * beam)
        else:
            along = (
                -0.018 + (5.091 * beam - 10.367 * height + 3.011 * deck / length) / length + 0.341 * frontal / beam**2
            )
            induced = 1.901 - 12.727 * side - 24.407 * frontal / lateral + 40.310 * beam / length + 5.481 * front
            added = 0.314 + 1.117 * deck / lateral
            lift = 0.446 + 2.192 * frontal / length**2
        cross = 0.404 + 0.368 * front + 0.902 * bridge / length
        return {
            "C_LF": along,
            "C_XLI": induced,
            "C_ALF": added,
            "C_CF": cross,
            "C_YLI": math.pi * lateral / length**2 + lift,
        }

    def one_side(self, hull: Hull, gamma: Array) -> Array:
        halves = zip(*(self._constants(hull, is_ahead).values() for is_ahead in (True, False)), strict=True)
        along, induced, added, cross, lift = (np.where(gamma <= math.pi / 2, *pair) for pair in halves)
        s = np.sin(gamma)
        c = np.cos(gamma)
        slenderness = hull.centroid_height / hull.length
        cx = -(along * c + induced * (s - s * c**2 / 2) * s * c + added * s * c**3)
        cy = cross * s**2 + lift * (c + s**2 * c / 2) * s * c
        lever = 0.927 * hull.centroid_x / hull.length - 0.149 * (gamma - math.pi / 2)
        return np.array([cx, cy, lever * cy, cy * (0.0737 * slenderness**-0.821 if slenderness <= 0.097 else 0.5)])

    def working(self, hull: Hull, gamma: float) -> HandFormulas:
        is_ahead = gamma <= math.pi / 2
        constants = self._constants(hull, is_ahead) | {"s": math.sin(gamma), "c": math.cos(gamma)}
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


class WindTunnel(ShipCoefficients):
    """A CSV `file` of angle, cx, cy, cn and perhaps ck, in this module's convention; straight lines between rows.

    Angles run from 0 to 180 degrees and are mirrored, or all round clockwise from the bow, with leeward as port.
    """

    model: Literal["table"] = "table"
    file: DataFile

    title = Text("Ship coefficients from the user's table")
    evidence = Evidence.DEFINITION

    @cached_property
    def from_file(self) -> tuple[dict[str, tuple[float, ...]], tuple[Notice, ...]]:
        """The file is read with the case, so its notices are kept for the run."""
        with collecting() as notices:
            read = read_coefficients(self.file)
        return {key: tuple(column) for key, column in read.items()}, tuple(notices)

    @property
    def columns(self) -> dict[str, tuple[float, ...]]:
        return self.from_file[0]

    def notify_hull(self, hull: Hull) -> None:
        for notice in self.from_file[1]:
            notify(notice.code, notice.text)
        self.notify_use()

    @model_validator(mode="after")
    def _covers_every_angle(self) -> Self:
        angles, cx, cy = (self.columns[key] for key in ("angle", "cx", "cy"))
        if angles[0] != 0 or angles[-1] < 180 or 180 < angles[-1] < 270:
            raise InputError("the angles must run from 0 to 180 degrees, or from 0 all round", file=self.file.name)
        if np.diff(angles).max() > 90:
            raise InputError("rows are over 90 degrees apart, too far to interpolate", file=self.file.name)
        if "ck" in self.columns and np.interp(90, angles, self.columns["ck"]) <= 0:
            raise InputError("the signs are not this program's: ck is above zero at 90 degrees", file=self.file.name)
        beam, other_beam = np.interp([90, 270], angles, cy)
        if cx[0] >= 0 or beam <= 0 or (angles[-1] > 180 and other_beam >= 0):
            cure = "cx is forward, so below zero at 0 degrees; cy is to port, so above zero at 90 and below at 270"
            raise InputError(f"the signs are not this program's: {cure}", file=self.file.name)
        return self

    def one_side(self, hull: Hull, gamma: Array) -> Array:
        columns = self.columns
        period = 360 if self.columns["angle"][-1] < 360 else None
        heel = columns.get("ck") or np.multiply(columns["cy"], hull.centroid_height / hull.mean_height)
        listed = (columns["cx"], columns["cy"], columns["cn"], heel)
        return np.array([np.interp(np.degrees(gamma), columns["angle"], column, period=period) for column in listed])

    def all_round(self, hull: Hull, angle: Array) -> Array:
        return self.one_side(hull, angle) if self.columns["angle"][-1] > 180 else super().all_round(hull, angle)

    def working(self, hull: Hull, gamma: float) -> HandFormulas:
        return HandFormulas(("", "", "", "" if "ck" in self.columns else "(s_H*L/A_L)*C_Y"), {})


AnyCoefficients = Annotated[Blendermann | Isherwood | Fujiwara | WindTunnel, Field(discriminator="model")]
