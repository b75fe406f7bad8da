"""What every structural code shares: its basic speed and what that means, and how it loads a subject."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Literal

import numpy as np
from pydantic import BeforeValidator, Discriminator, Field, Tag

from windload.codes.sheet import CalculationSheet
from windload.core.errors import InputError, Problem, argument
from windload.core.model import DampingRatio, Drag, Label, Model, QuantityConstraint, WindSpeed
from windload.core.sources import Evidence, equation
from windload.core.text import Text
from windload.core.units import BASIC_SPEED, FREQUENCY, LENGTH, NUMBER, Array, QuantityKind, QuantityLike, SiValue
from windload.core.validation import one_of, shown
from windload.structures.base import CodeCovered
from windload.structures.code_subject import LoadedStructure

HIGHEST = 2000.0
GIVEN = Text("given in the case")

Level = Literal["characteristic", "strength"]
Years = Annotated[SiValue, QuantityConstraint(NUMBER, least=2, most=100_000)]
NaturalFrequency = Annotated[SiValue, QuantityConstraint(FREQUENCY, least=0.01, most=1000)]
ResponseFactor = Annotated[SiValue, QuantityConstraint(NUMBER, least=0.5, most=5)]
SpeedUp = Annotated[SiValue, QuantityConstraint(NUMBER, least=1, most=4)]
Drags = Annotated[
    Annotated[Drag, Tag("one")] | Annotated[tuple[Drag, ...], Tag("each")],
    Discriminator(lambda given: "each" if isinstance(given, list | tuple) else "one"),
]
Capitals = BeforeValidator(lambda given: str(given).strip().upper() if type(given) in (str, int) else given)


@dataclass(frozen=True)
class CodeLoad:
    """The force at each of a subject's points is `factor` x `drag` x `pressure` x its area.

    `factor_formula` is the factor in the sheet's symbols, if it has one, and `load_formula` is drag times pressure.
    `note` says where the pressure is taken, if that is not at each point's own height.
    """

    pressure: Array
    drag: Array
    factor: float
    factor_formula: str
    load_formula: str
    note: Text | None = None


class Code(Model):
    """One of a case's [[codes]]. Without a `speed`, the basic speed comes from the case's wind.

    With `checked`, its load is checked against the structure's limits, at the code's own level and with no factor.
    """

    code: str
    name: Label | None = None
    speed: WindSpeed | None = None
    terrain: str
    wind_return_period: Years | None = None
    drag: Drags | None = None
    checked: Annotated[bool, Field(strict=True)] = False

    role = "codes"
    evidence = Evidence.SECONDARY
    averaging: ClassVar[float]
    level: ClassVar[Level] = "characteristic"
    speed_symbol: ClassVar[str]

    @property
    def label(self) -> Text | str:
        return self.name or self.title

    @property
    def speed_years(self) -> float:
        """The return period of the basic speed."""
        return 50.0

    @property
    def load_years(self) -> float:
        """The return period of the load."""
        return self.speed_years

    @property
    def climate(self) -> tuple[float, float]:
        """K and n of `probability_ratio`."""
        return 0.2, 0.5

    def period_step(self, sheet: CalculationSheet, symbol: str, name: str, other: str) -> float:
        """Record the speed for the return period called `name`, over that for `other`."""
        shape, exponent = self.climate
        sheet.let(K=shape, n=exponent)
        ratio = probability_ratio(sheet[name], sheet[other], shape, exponent)
        formula = probability_formula(name, other)
        return sheet.step(
            period_title(sheet[name], sheet[other]), symbol, ratio, formula, equation("en1991-1-4", "(4.2)")
        )

    @property
    def has_hill(self) -> bool:
        return False

    @abstractmethod
    def terrain_ratio(self, sheet: CalculationSheet) -> float:
        """Record `r_z`: the code's speed at 10 m over its flat terrain, as a multiple of the basic speed."""

    @abstractmethod
    def apply(self, sheet: CalculationSheet, speed: float, subject: LoadedStructure) -> CodeLoad:
        """Load the subject. The sheet already holds the basic speed, under `speed_symbol`."""

    def problems_with(self, structure: CodeCovered) -> Iterator[Problem]:
        """Keys that this structure needs, or leaves with no effect."""
        if self.checked and not structure.has_static_limits:
            yield no_effect("checked", "the structure has no limit of deflection, rotation or stress")
        count = len(structure.main_parts)
        if self.drag is not None and not count:
            yield no_effect("drag", "the body has no box or cylinder")
        elif isinstance(self.drag, tuple) and len(self.drag) != count:
            each = structure.main_part_name
            yield Problem(
                f"the list has {len(self.drag)} items; give one number, or {count}: one for each {each}", "drag"
            )

    def stated_drag(self, subject: LoadedStructure) -> Array:
        """At each point: this entry's coefficient where it gives one, and otherwise the case's."""
        if self.drag is None:
            return subject.drag.copy()
        by_part = np.full(len(subject.structure.part_names), np.nan)
        by_part[subject.structure.main_parts] = self.drag
        return np.where(np.isnan(by_part[subject.part]), subject.drag, by_part[subject.part])


class DynamicCode(Code):
    """`frequency` and `damping_ratio` replace a mast's own, or make a body flexible. The damping is the whole of it."""

    frequency: NaturalFrequency | None = None
    damping_ratio: DampingRatio | None = None

    def problems_with(self, structure: CodeCovered) -> Iterator[Problem]:
        yield from super().problems_with(structure)
        if not structure.has_modes and (self.frequency is None) != (self.damping_ratio is None):
            key = "frequency" if self.frequency is None else "damping_ratio"
            yield Problem("missing: a flexible body needs both frequency and damping_ratio", key)

    def refuse_dynamics(self, key: str) -> None:
        """A response factor that is given leaves nothing for the frequency or the damping to do."""
        if getattr(self, key) is not None:
            unused = [name for name in ("frequency", "damping_ratio") if getattr(self, name) is not None]
            if unused:
                raise InputError(no_effect(name, f"{key} is given") for name in unused)

    def first_frequency(self, sheet: CalculationSheet, subject: LoadedStructure) -> float | None:
        """Record `n_1`, unless the subject is a rigid body."""
        frequency = self.frequency or (subject.mode and subject.mode.frequency)
        how = GIVEN if self.frequency else Text("the mast's first mode")
        return sheet.step(Text("Natural frequency"), "n_1", FREQUENCY(frequency), how) if frequency else None

    def damping(self, sheet: CalculationSheet, subject: LoadedStructure) -> float:
        """Record `beta`."""
        if self.damping_ratio is not None:
            return sheet.step(Text("Damping ratio"), "beta", self.damping_ratio, GIVEN)
        assert subject.mode is not None
        return sheet.step(Text("Damping ratio"), "beta", subject.mode.damping, Text("structural damping alone"))


def no_effect(key: str, reason: str) -> Problem:
    return Problem(f"it has no effect, since {reason}; remove it", key)


def period_title(years: float, other_years: float) -> Text:
    return Text("Speed ratio, {years} to {other} years", years=years, other=other_years)


def probability_ratio(years: float, other_years: float, shape: float = 0.2, exponent: float = 0.5) -> float:
    """The speed for one return period over that for another, by EN 1991-1-4 (4.2)."""
    one, other = (1 - shape * math.log(-math.log1p(-1 / period)) for period in (years, other_years))
    return float((one / other) ** exponent)


def probability_formula(years: str, other_years: str) -> str:
    return f"((1 - K*ln(-ln(1 - 1/{years})))/(1 - K*ln(-ln(1 - 1/{other_years}))))**n"


def admittance(eta: float) -> float:
    """The size reduction that EN 1991-1-4 and ASCE 7 share. Its closed form cancels near zero."""
    return 1 - 2 * eta / 3 + eta**2 / 3 if eta < 1e-4 else 1 / eta + math.expm1(-2 * eta) / (2 * eta**2)


def admittance_step(sheet: CalculationSheet, title: Text, name: str, eta: float, formula: str, source: Any) -> float:
    """Record `eta_name` and `R_name`."""
    heading = Text("Admittance, {size}", size=title)
    if eta < 0.3:  # by hand, the closed form would lose most of its figures here
        heading = Text("Admittance, {size}, by its series", size=title)
        formula_of_eta = "1 - 2*X/3 + X**2/3 - 2*X**3/15".replace("X", f"eta_{name}")
    else:
        formula_of_eta = f"1/eta_{name} - (1 - exp(-2*eta_{name}))/(2*eta_{name}**2)"
    sheet.step(Text("Reduced frequency, {size}", size=title), f"eta_{name}", eta, formula, source)
    return sheet.step(heading, f"R_{name}", admittance(eta), formula_of_eta, source)


def heights(given: QuantityLike, name: str = "height", zero: bool = True) -> Any:
    """A height or an array of them, from a public call."""
    z = argument(name, given, LENGTH, zero=zero)
    if np.max(z, initial=0) > HIGHEST:
        raise InputError(f"found {np.max(z):g} m; it must be at most {HIGHEST:g} m", key=name)
    return z


def single(name: str, given: QuantityLike, kind: QuantityKind, least: float, most: float) -> float:
    """One bounded number, from a public call."""
    try:
        return float(QuantityConstraint(kind, least=least, most=most).read(given))
    except ValueError as error:
        raise InputError(f"found {shown(given)}; {error}", key=name) from None


def choice(name: str, given: object, choices: Iterable[str]) -> str:
    if given not in (choices := list(choices)):
        raise InputError(f"found {shown(given)}; {one_of(given, choices)}", key=name)
    return str(given)


def pure(numbers: Any) -> float | Array:
    """A pure number as a public call returns it."""
    return np.asarray(numbers, dtype=float) if np.ndim(numbers) else float(numbers)


def size(name: str, given: QuantityLike) -> float:
    """A dimension of a structure, from a public call."""
    return single(name, given, LENGTH, 0.001, HIGHEST)


def basic_speed(given: QuantityLike) -> float:
    return single("speed", given, BASIC_SPEED, 0.1, 150)
