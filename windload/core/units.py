"""Kinds of quantity, and the edge where a user's quantity becomes a plain SI number.

pint is imported on first use, and its application registry is never changed.
"""

from __future__ import annotations

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import pint

    Quantity: TypeAlias = pint.Quantity[Any]
else:
    Quantity = Any

Array: TypeAlias = NDArray[np.float64]
QuantityLike: TypeAlias = Any
"""A pint quantity, a string such as "50 kn", a `SiValue`, or a list of those."""

GRAVITY = 9.80665
_KINDS: list[QuantityKind] = []


class UnitError(ValueError):
    """A quantity that cannot be read. The message names the cure; callers add where it stood."""


@dataclass(frozen=True)
class QuantityKind:
    """What a number measures, and the units it is stored, returned and printed in."""

    name: str
    unit: str  # of public results and JSON: unprefixed SI, but degrees for angles
    example: str
    si_display: str
    us_display: str
    core_unit: str = ""  # of the plain numbers inside, where that is not `unit`

    def __post_init__(self) -> None:
        _KINDS.append(self)

    def __call__(self, number: Any) -> SiValue:
        return SiValue(number, self)

    @property
    def core(self) -> str:
        return self.core_unit or self.unit

    def quantity(self, si: Any) -> Quantity:
        """A public quantity from a plain SI number or array."""
        magnitude = float(si) if isinstance(si, float) or np.ndim(si) == 0 else np.asarray(si)
        if self.core_unit:
            magnitude = magnitude * factor(self.core_unit, self.unit)
        units = registry()
        return units.Quantity(magnitude, _unit_powers(units, self.unit))


class SiValue(float):
    """A plain SI number that remembers its kind, and how it was typed."""

    kind: QuantityKind
    typed: str | None

    def __new__(cls, number: Any, kind: QuantityKind, typed: str | None = None) -> Self:
        value = super().__new__(cls, number)
        value.kind = kind
        value.typed = typed
        return value

    def __reduce__(self) -> tuple[Any, ...]:
        return SiValue, (float(self), self.kind, self.typed)

    def __repr__(self) -> str:
        return repr(self.spelt)

    def __str__(self) -> str:
        return self.spelt

    @property
    def spelt(self) -> str:
        """Text that reads back as this value."""
        return self.typed or f"{float(self)!r} {self.kind.core}".strip()

    @property
    def quantity(self) -> Quantity:
        return self.kind.quantity(self)

    def to(self, unit: str) -> Quantity:
        return self.quantity.to(unit)


# Of kinds that share a unit, the first is how a result with that unit is shown unless another is named.
NUMBER = QuantityKind("a number", "", "1.2", "", "")
PERCENT = QuantityKind("a ratio", "", "10 %", "%", "%")
LENGTH = QuantityKind("a length", "m", "12 m", "m", "ft")
SMALL_LENGTH = QuantityKind("a length", "m", "12 mm", "mm", "in")
AREA = QuantityKind("an area", "m^2", "400 m^2", "m^2", "ft^2")
TIME = QuantityKind("a time", "s", "10 min", "s", "s")
FREQUENCY = QuantityKind("a frequency", "Hz", "0.5 Hz", "Hz", "Hz")
ANGLE = QuantityKind("an angle", "deg", "90 deg", "deg", "deg", core_unit="rad")
SPEED = QuantityKind("a speed", "m/s", "30 m/s", "m/s", "ft/s")
SPEED_SQUARED = QuantityKind("a squared speed", "m^2/s^2", "4 m^2/s^2", "m^2/s^2", "ft^2/s^2")
ACCELERATION = QuantityKind("an acceleration", "m/s^2", "0.5 m/s^2", "m/s^2", "ft/s^2")
MASS = QuantityKind("a mass", "kg", "500 kg", "kg", "lb")
LINE_MASS = QuantityKind("a mass per length", "kg/m", "340 kg/m", "kg/m", "lb/ft")
DENSITY = QuantityKind("a density", "kg/m^3", "1.225 kg/m^3", "kg/m^3", "slug/ft^3")
FORCE = QuantityKind("a force", "N", "500 kN", "kN", "kip")
LINE_LOAD = QuantityKind("a force per length", "N/m", "50 kN/m", "kN/m", "kip/ft")
MOMENT = QuantityKind("a moment", "N m", "800 kN m", "kN m", "kip ft")
PRESSURE = QuantityKind("a pressure", "Pa", "550 Pa", "Pa", "psf")
STRESS = QuantityKind("a stress", "Pa", "355 MPa", "MPa", "ksi")
SPEED_SPECTRUM = QuantityKind("a speed spectrum", "m^2/s^2/Hz", "40 m^2/s^2/Hz", "m^2/s^2/Hz", "ft^2/s^2/Hz")
FORCE_SPECTRUM = QuantityKind("a force spectrum", "N^2/Hz", "10 kN^2/Hz", "kN^2/Hz", "kip^2/Hz")
MODULUS = QuantityKind("a stress", "Pa", "210 GPa", "GPa", "ksi")
BENDING_STIFFNESS = QuantityKind("a bending stiffness", "N m^2", "8000 MN m^2", "MN m^2", "kip ft^2")
ROTATIONAL_STIFFNESS = QuantityKind("a moment per angle", "N m/rad", "5000 MN m/rad", "MN m/rad", "kip ft/rad")
SECTION_MODULUS = QuantityKind("a section modulus", "m^3", "0.04 m^3", "m^3", "in^3")
VISCOSITY = QuantityKind("a kinematic viscosity", "m^2/s", "15e-6 m^2/s", "m^2/s", "ft^2/s")
DAMPING = QuantityKind("a damping", "N s/m", "50 kN s/m", "kN s/m", "kip s/ft")
SMALL_DAMPING = QuantityKind("a force per speed", "N s/m", "500 N s/m", "N s/m", "lbf s/ft")
LINE_WEIGHT = QuantityKind("a force per length", "N/m", "1065 N/m", "N/m", "lbf/ft")
YAW_INERTIA = QuantityKind("a moment of inertia", "kg m^2", "2e10 kg m^2", "kg m^2", "slug ft^2")
YAW_STIFFNESS = QuantityKind("a moment per angle", "N m/rad", "98340 kN m/rad", "kN m/rad", "kip ft/rad")
MOTION_SPECTRUM = QuantityKind("a motion spectrum", "m^2/Hz", "1 m^2/Hz", "m^2/Hz", "ft^2/Hz")
EDDY_VISCOSITY = QuantityKind("an eddy viscosity", "m^2/s", "5 m^2/s", "m^2/s", "ft^2/s")
RATE = QuantityKind("a rate", "1/s", "1e-4 1/s", "1/s", "1/s")
BASIC_SPEED = QuantityKind("a speed", "m/s", "30 m/s", "m/s", "mph")
PRESSURE_CONSTANT = QuantityKind("a density", "kg/m^3", "0.613 kg/m^3", "kg/m^3", "psf/mph^2")
MOMENT_SPECTRUM = QuantityKind("a moment spectrum", "N^2 m^2/Hz", "10 kN^2 m^2/Hz", "kN^2 m^2/Hz", "kip^2 ft^2/Hz")

# Spellings that pint lacks, or reads as something else ("Nm" is a yarn count to it).
_ALIASES = {
    **dict.fromkeys(("kt", "kts", "kn", "Kt", "Kts", "KT", "KTS", "knots", "Knots", "ノット"), "knot"),
    **dict.fromkeys(("kmh", "kph", "kmph"), "km/hour"),
    **dict.fromkeys(("°", "度", "Deg", "DEG"), "degree"),
    **dict.fromkeys(("hrs", "時間"), "hour"),
    **dict.fromkeys(("mins", "分"), "minute"),
    **dict.fromkeys(("secs", "秒"), "second"),
    **{f"{prefix}Nm": f"{prefix}N*m" for prefix in ("", "k", "M", "G")},
    "MPH": "mph",
    "hz": "Hz",
    "%": "percent",
    "psf": "lbf/ft**2",
    "pcf": "lb/ft**3",
    "kips": "kip",
}
_AMBIGUOUS = {
    **dict.fromkeys(("ton", "tons"), 'write "t" (1000 kg), "tf" (its weight), "short_ton" or "long_ton"'),
    "nm": 'write "nmi" for nautical miles',
    "mt": 'write "t" for metric tonnes',
}
_SUPERSCRIPTS = re.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_NUMBER = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?")
_UNIT_TERM = re.compile(r"\s*([*/.]?)\s*([^\W\d]+|[°%])(?:(?:\s*(?:\^|\*\*)\s*)?(-?[1-9])(?![0-9]))?")
_LONGEST_TEXT = 80


def registry() -> Any:
    import pint

    return pint.get_application_registry().get()  # type: ignore[no-untyped-call]


def is_quantity(candidate: object) -> bool:
    """True for a pint quantity of any registry."""
    return hasattr(candidate, "magnitude") and hasattr(candidate, "to_root_units")


def to_si(given: QuantityLike, kind: QuantityKind) -> Any:
    """The plain SI number or array of a quantity, a string or a list of them."""
    if isinstance(given, SiValue) and given.kind.core == kind.core:
        return float(given)
    if isinstance(given, SiValue):
        return to_si(given.spelt, kind)
    if isinstance(given, str):
        number, unit = _split(given, kind)
        return _finite(number * _text_factor(unit, kind))
    if is_quantity(given):
        magnitude = np.asarray(given.magnitude, dtype=float)
        scale = _unit_factor(given.units, kind)
        converted = magnitude if scale == 1 else magnitude * scale
        return _finite(converted if converted.ndim else float(converted))
    if isinstance(given, list | tuple):
        return np.array([to_si(item, kind) for item in given], dtype=float)
    if isinstance(given, bool) or not isinstance(given, int | float | np.number | np.ndarray):
        raise UnitError(f"expected {kind.name}, such as {_spelt_example(kind)}")
    if kind.unit:
        raise UnitError(f"{kind.name} needs its unit: write it in quotes, such as {_spelt_example(kind)}")
    try:
        return _finite(float(given) if np.ndim(given) == 0 else np.asarray(given, dtype=float))
    except OverflowError:
        raise UnitError("the number is too large") from None


def to_value(given: QuantityLike, kind: QuantityKind) -> SiValue:
    """One number, keeping the text it was typed as."""
    number = to_si(given, kind)
    if np.ndim(number):
        raise UnitError(f"expected one value, such as {_spelt_example(kind)}, not a list")
    typed = given.typed if isinstance(given, SiValue) else given.strip() if isinstance(given, str) else None
    return SiValue(number, kind, typed)


def kind_of(quantity: Quantity) -> QuantityKind:
    """The kind of a quantity made by `Kind.quantity`: the first declared with its unit."""
    return _kind_with_powers(frozenset(quantity.unit_items()))


def kind_shown_in(unit: str | None) -> QuantityKind | None:
    """The first that is declared with this `si_display`."""
    return next((kind for kind in _KINDS if kind.si_display == unit), None)


@cache
def factor(source: str, target: str) -> float:
    """What a number in one unit is multiplied by to be in another."""
    if source == target:
        return 1.0
    return float(registry().Quantity(1.0, _pint_unit(source)).to(_pint_unit(target)).magnitude)


def unit_factor(unit: str, kind: QuantityKind) -> float:
    """The SI size of a unit named by a user, such as "kt"."""
    return _text_factor(_normalised(unit), kind)


def _spelt_example(kind: QuantityKind) -> str:
    return f'"{kind.example}"' if kind.unit else kind.example


def _finite(number: Any) -> Any:
    if not np.isfinite(number).all():
        raise UnitError("expected a finite number")
    return number


def _normalised(text: str) -> str:
    if len(text) > _LONGEST_TEXT:
        raise UnitError(f"a quantity is at most {_LONGEST_TEXT} characters long")
    # NFKC folds full-width forms, but alone it would turn 10² into 102.
    text = _SUPERSCRIPTS.sub(lambda match: "^" + match[0], text.replace("º", "°").replace("˚", "°"))
    text = unicodedata.normalize("NFKC", text).translate(str.maketrans("−∕⁄·⋅・", "-//***"))
    return text.strip()


def _split(text: str, kind: QuantityKind) -> tuple[float, str]:
    text = _normalised(text)
    number = _NUMBER.match(text)
    if number is None:
        raise UnitError(f"expected {kind.name}, such as {_spelt_example(kind)}")
    unit = text[number.end() :].strip()
    if re.match(r"[,、'][0-9]", unit):
        digits = re.match(r"[0-9,、'.+-]+", text)
        assert digits is not None
        grouped = re.sub("[,、']", "", digits[0])
        decimal = re.sub("[,、]", ".", digits[0])
        choices = f"{grouped} or {decimal}" if _NUMBER.fullmatch(decimal) else "it with a decimal point only"
        raise UnitError(f"a separator in a number may group thousands or mark decimals: write {choices}")
    if kind.unit and not unit:
        raise UnitError(f"{kind.name} needs its unit, such as {_spelt_example(kind)}")
    return float(number[0]), unit


def _pint_unit(text: str) -> Any:
    return _unit_in(registry(), text)


@lru_cache(maxsize=1024)
def _unit_in(units: Any, text: str) -> Any:
    """Read a product of powers of named units. pint's own parser would evaluate any arithmetic."""
    unit = units.Unit("")
    position = 0
    divided = False
    text = text.removeprefix("1") if text.startswith("1/") else text
    while position < len(text):
        term = _UNIT_TERM.match(text, position)
        if term is None:
            raise UnitError('expected one plain number and one unit, such as "1200 m" or "1.2e3 kg/m^3"')
        operator, name, power = term.groups()
        if name in _AMBIGUOUS:
            raise UnitError(f'"{name}" is ambiguous: {_AMBIGUOUS[name]}')
        if divided and operator != "/":
            raise UnitError('a product after "/" is ambiguous: write each divisor after its own "/"')
        divided = operator == "/"
        try:
            named = units.Unit(_ALIASES.get(name, name))
        except Exception:  # pint raises many unrelated types for a name it does not know
            raise UnitError(f'"{name}" is not a known unit') from None
        unit = unit * named ** (int(power or 1) * (-1 if divided else 1))
        position = term.end()
    return unit


@lru_cache(maxsize=1024)
def _text_factor(unit: str, kind: QuantityKind) -> float:
    if unit == kind.core:
        return 1.0
    return _unit_factor(_pint_unit(unit), kind)


def _root(unit: Any) -> tuple[float, frozenset[tuple[str, float]]]:
    """Size and powers in root units. Unlike dimensions, these keep the radian."""
    root = (1.0 * unit).to_root_units()
    return float(root.magnitude), frozenset(item for item in root.unit_items() if item[0] != "count")


def _unit_factor(unit: Any, kind: QuantityKind) -> float:
    try:
        size, powers = _root(unit)
    except Exception:  # offset and logarithmic units have no factor
        size = math.nan
        powers = frozenset({("?", 1.0)})
    core_size, core_powers = _root(_pint_unit(kind.core))
    if powers == core_powers:
        return float(f"{size / core_size:.15g}")
    if kind.core == "Hz" and powers == core_powers | {("radian", 1)}:
        return size / math.tau
    actual_kind = next((other.name for other in _KINDS if _root(_pint_unit(other.core))[1] == powers), "something else")
    raise UnitError(f"this is {actual_kind}, but {kind.name} is due, such as {_spelt_example(kind)}")


@lru_cache(maxsize=1024)
def _unit_powers(units: Any, text: str) -> Any:
    """The form of a unit from which pint makes a quantity soonest."""
    from pint.util import to_units_container

    return to_units_container(_unit_in(units, text))


@cache
def _kind_with_powers(powers: frozenset[tuple[str, Any]]) -> QuantityKind:
    return next(kind for kind in _KINDS if frozenset(_unit_powers(registry(), kind.unit).items()) == powers)
