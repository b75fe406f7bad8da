"""Calculation steps: the computing code records them as data, and the report prints them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from windload.core.sources import Source
from windload.core.text import Text


@dataclass(frozen=True)
class Step:
    """One line of a hand calculation: source, formula, numbers put in, result.

    `result` is what the computing code found. It is never evaluated from `formula`, so a test that evaluates
    the printed formula checks one against the other. Numbers are `Value`s, or floats where they have no unit.

    `formula` is a Python expression in the names of `inputs`, `pi`, `rad` and sqrt, exp, ln, log10, sin,
    cos, tan, atan, tanh, abs, min and max. A name such as `sigma_u` or `U_10` is typeset with Greek letters and
    subscripts. A step that was found numerically, or read from a table, has a `method` and no formula.

    An `empirical` formula has constants that hold for SI units only: its inputs are printed as bare SI numbers.
    """

    title: Text
    symbol: str
    result: float
    formula: str = ""
    inputs: Mapping[str, float] = field(default_factory=dict)
    source: Source | None = None
    method: Text | None = None
    empirical: bool = False
    digits: int = 4  # of the inputs: raise it where the formula takes a small difference

    def __post_init__(self) -> None:
        if not self.formula and self.method is None:
            raise ValueError(f"the step for {self.symbol} needs a formula or a method")


def by_symbol(steps: Iterable[Step]) -> dict[str, Step]:
    """Where steps share a symbol, the first of them."""
    return {step.symbol: step for step in reversed(list(steps))}


def steps_from(values: Mapping[str, float], source: Source | None, *lines: tuple[Text, str, str]) -> list[Step]:
    """A step for each title, symbol and formula. Its result and inputs are among `values`, which are already found."""
    return [
        Step(title, symbol, values[symbol], formula, inputs_of(formula, values), source)
        for title, symbol, formula in lines
    ]


def inputs_of(formula: str, values: Mapping[str, float]) -> dict[str, float]:
    """Those of `values` that the formula names."""
    return {name: values[name] for name in re.findall(r"[A-Za-z]\w*", formula) if name in values}
