"""A code's hand calculation as it is written: each result is kept under its symbol for the steps that follow."""

from __future__ import annotations

from dataclasses import dataclass, field

from windload.core.sources import Source
from windload.core.steps import Step, inputs_of
from windload.core.text import Text
from windload.core.units import SiValue


@dataclass
class CalculationSheet:
    values: dict[str, float] = field(default_factory=dict)
    groups: list[tuple[Text | None, list[Step]]] = field(default_factory=list)

    def __getitem__(self, symbol: str) -> float:
        return float(self.values[symbol])

    @property
    def steps(self) -> list[Step]:
        return [step for _, steps in self.groups for step in steps]

    def heading(self, title: Text | None) -> None:
        self.groups.append((title, []))

    def let(self, **values: float) -> None:
        """Name inputs that need no step of their own."""
        self.values |= values

    def step(
        self,
        title: Text,
        symbol: str,
        result: float,
        how: str | Text,
        source: Source | None = None,
        empirical: bool = False,
    ) -> float:
        """Record `result`, and give it back. `how` is a formula in the symbols so far, or else a method."""
        result = result if isinstance(result, SiValue) else float(result)
        if isinstance(how, Text):
            step = Step(title, symbol, result, source=source, method=how)
        else:
            inputs = inputs_of(how, self.values)
            step = Step(title, symbol, result, how, inputs, source, empirical=empirical)
        return self.add(step)

    def add(self, step: Step) -> float:
        if not self.groups:
            self.heading(None)
        self.groups[-1][1].append(step)
        self.values[step.symbol] = step.result
        return float(step.result)
