"""Words and numbers kept as data until they are shown, so that language and units are chosen last."""

from __future__ import annotations

import copy
import math
import re
import tomllib
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files
from numbers import Integral, Real
from typing import Any, Literal, TypeAlias

from windload.core.units import NUMBER, SPEED, QuantityKind, SiValue, factor, is_quantity, kind_of, to_value

Language: TypeAlias = Literal["en", "ja"]

_SEPARATORS = {"en": ", ", "ja": "、"}
# Sizes, times and pure numbers are mostly inputs, even where they have lost the text that they were typed as.
_MOSTLY_GIVEN = ("", "m", "m^2", "s", "rad")
# The one quantity that sentences spell out, since it is part of the definition of a wind speed.
_STANDARD_HEIGHT = re.compile(r"(?:(?<=\bat )|(?<=height of )|(?<=高さ))10 m(?![a-z/])")
_FIELD = re.compile(r"\{(\w+)\}|\$([^$]+)\$")
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


class Text:
    """A sentence of the product's own.

    The template is always a literal, since it is also the key of its translation. `{name}` takes a parameter:
    a Value, quantity, number, Text, list of those, or a str, which is a user's words and is shown untouched.
    `$U_10$` marks a symbol or a formula, and `{name}` with a `Math` parameter does the same.
    """

    __slots__ = ("parameters", "template")

    def __init__(self, template: str, /, **parameters: Any) -> None:
        self.template = template
        self.parameters = parameters

    def with_parameters(self, parameters: dict[str, Any]) -> Text:
        changed = copy.copy(self)
        changed.parameters = parameters
        return changed

    def __str__(self) -> str:
        return Style().plain(self)

    def __repr__(self) -> str:
        return f"Text({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and str(self) == str(other)

    def __hash__(self) -> int:
        return hash(self.template)


@dataclass(frozen=True)
class Math:
    """A symbol or formula, in the notation of `Step.formula`."""

    expression: str


@dataclass(frozen=True)
class Figures:
    """A number to so many figures; but a round one of up to six, such as a published value, in full."""

    value: SiValue
    digits: int


@dataclass(frozen=True)
class AsTyped:
    """An input in its own words, followed by its size in the reader's units where those are others."""

    value: SiValue


class Traced(SiValue):
    """A number of a summary, with the step or table that it is found in, if any."""

    origin: object

    def __new__(cls, value: SiValue, origin: object) -> Traced:
        traced = super().__new__(cls, value, value.kind, value.typed)
        traced.origin = origin
        return traced


class TracedWords(str):
    """A number of a summary that is already set in figures, with the step that it is found in."""

    origin: object

    def __new__(cls, words: str, origin: object) -> TracedWords:
        traced = super().__new__(cls, words)
        traced.origin = origin
        return traced


class Pointer(str):
    """The place, among the pieces of a text, for a reference to `origin`. As plain text it is empty."""

    origin: object

    def __new__(cls, origin: object) -> Pointer:
        pointer = super().__new__(cls)
        pointer.origin = origin
        return pointer


def has_words(template: str) -> bool:
    """False for a template of fields, symbols and punctuation alone, which needs no translation but may have one."""
    return any(letter.isalpha() for letter in _FIELD.sub("", template))


@cache
def catalogue(language: Language) -> dict[str, str]:
    """Each English template with its translation, from reports/translations/LANGUAGE/*.toml."""
    folder = files("windload.reports").joinpath("translations", language)
    merged: dict[str, str] = {}
    for entry in sorted(folder.iterdir(), key=lambda entry: entry.name) if folder.is_dir() else ():
        if entry.name.endswith(".toml"):
            merged |= tomllib.loads(entry.read_text(encoding="utf-8"))
    return merged


@dataclass(frozen=True)
class Style:
    """The units, language and paper that a reader has asked for."""

    units: Literal["si", "us"] = "si"
    language: Language = "en"
    paper: Literal["a4", "letter"] = "a4"
    with_mph: bool = False

    @property
    def for_summary(self) -> Style:
        """Formulas need ft/s, but a US engineer knows a wind by its mph."""
        return replace(self, with_mph=self.units == "us")

    def template(self, text: Text) -> str:
        """In the reader's language and units; in English where the catalogue lacks it."""
        translated = (
            text.template if self.language == "en" else catalogue(self.language).get(text.template, text.template)
        )
        return _STANDARD_HEIGHT.sub("32.81 ft", translated) if self.units == "us" else translated

    def pieces(self, content: Any) -> Iterator[str | Math]:
        """Anything showable, as plain strings and formulas in reading order."""
        if isinstance(content, Text):
            template = self.template(content)
            position = 0
            for field in _FIELD.finditer(template):
                yield template[position : field.start()]
                yield from self.pieces(content.parameters[field[1]] if field[1] else Math(field[2]))
                position = field.end()
            yield template[position:]
        elif isinstance(content, list | tuple):
            for index, item in enumerate(content):
                yield _SEPARATORS[self.language] if index else ""
                yield from self.pieces(item)
        elif isinstance(content, str | Math):
            yield content
            if isinstance(content, TracedWords):
                yield Pointer(content.origin)
        elif isinstance(content, Integral):
            yield str(content).replace("-", "−")
        elif isinstance(content, Figures):
            number = self.scaled(float(content.value), content.value.kind)
            yield with_unit(format_number(number, content.digits), self.unit(content.value.kind))
        elif isinstance(content, AsTyped):
            yield self._as_typed(content.value)
        else:
            value = content if isinstance(content, SiValue) else as_value(content)
            yield self.value(value) + "".join(f" ({mph})" for mph in self._in_mph(value))
            if isinstance(content, Traced) and content.origin is not None:
                yield Pointer(content.origin)

    def _in_mph(self, value: SiValue) -> list[str]:
        is_due = self.with_mph and value.kind.core == SPEED.core and self.unit(value.kind) != "mph"
        return [f"{format_number(value * factor(SPEED.core, 'mph'), most=4)} mph"] if is_due else []

    def _as_typed(self, value: SiValue) -> str:
        if not value.typed:
            return self.plain(value)
        typed = leading_number(value.typed)
        shown_size = self.scaled(float(value), value.kind)
        unit = self.unit(value.kind)
        # 20 mm needs no "0.02 m" beside it, nor 10 min its seconds.
        is_same = not (typed and shown_size) or abs(math.remainder(math.log10(abs(typed / shown_size)), 1)) < 1e-9
        others = (
            []
            if is_same or value.kind.si_display == value.kind.us_display
            else [with_unit(format_number(shown_size, most=4), unit)]
        )
        others += [] if "mph" in value.typed.lower() else self._in_mph(value)
        return f"{value.typed} ({', '.join(others)})" if others else value.typed

    def plain(self, content: Any) -> str:
        return "".join(piece.expression if isinstance(piece, Math) else piece for piece in self.pieces(content))

    def unit(self, kind: QuantityKind) -> str:
        """The display unit, as pint would read it."""
        return kind.us_display if self.units == "us" else kind.si_display

    def scaled(self, si: Any, kind: QuantityKind) -> Any:
        """A plain SI number or array, in the display unit."""
        return si * factor(kind.core, self.unit(kind))

    def number(self, value: SiValue, digits: int = 4) -> str:
        is_given = value.typed or (value.kind.core in _MOSTLY_GIVEN and getattr(value, "origin", None) is None)
        return format_number(self.scaled(float(value), value.kind), digits, 6 if is_given else digits)

    def value(self, value: SiValue, digits: int = 4) -> str:
        return with_unit(self.number(value, digits), self.unit(value.kind))


def as_value(content: Any, kind: QuantityKind | None = None) -> SiValue:
    """A Value from a Value, a result's quantity or a plain SI number, shown as `kind` where that is given."""
    if is_quantity(content):
        result_kind = kind_of(content)
        if kind is not None and kind.core != result_kind.core:
            return to_value(content, kind)
        return SiValue(content.magnitude * factor(result_kind.unit, result_kind.core), kind or result_kind)
    if not isinstance(content, Real):
        raise TypeError(f"cannot show {content!r} as a number")
    return SiValue(content, kind or getattr(content, "kind", NUMBER))


def leading_number(typed: str) -> float:
    match = re.match(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", unicodedata.normalize("NFKC", typed).replace("−", "-"))
    return float(match[0]) if match else 0.0


def is_round(number: float, figures: int) -> bool:
    return math.isclose(float(f"{number:.{figures}g}"), number, rel_tol=1e-10)


def format_number(number: float, digits: int = 4, most: int = 6) -> str:
    """`digits` significant figures; but a round number of up to `most`, such as an input, is shown as it is."""
    if number == 0 or not math.isfinite(number):
        return "0" if number == 0 else str(number).replace("inf", "∞").replace("-", "−")
    exact = is_round(number, most)
    mantissa, _, power = f"{number:.{(max(digits, most) if exact else digits) - 1}e}".partition("e")
    exponent = int(power)
    if exact:
        mantissa = mantissa.rstrip("0").rstrip(".")
    if -5 < exponent < 6:
        decimals = len(mantissa.partition(".")[2]) - exponent
        return f"{number:.{max(decimals, 0)}f}".replace("-", "−")
    return f"{mantissa.replace('-', '−')}×{power_of_ten(exponent)}"


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(_RAISED)


def pretty_unit(unit: str) -> str:
    raised = re.sub(r"\^(-?\d)", lambda power: power[1].translate(_RAISED), unit)
    return "°" if unit == "deg" else raised.replace(" ", "·")


def with_unit(number: str, unit: str) -> str:
    return number + pretty_unit(unit) if unit in ("", "deg") else f"{number} {pretty_unit(unit)}"


def few(items: list[Any], most: int = 5) -> Any:
    """A list to show in a sentence, cut short if it is long."""
    return (
        items if len(items) <= most else Text("{first} and {count} more", first=items[:most], count=len(items) - most)
    )
