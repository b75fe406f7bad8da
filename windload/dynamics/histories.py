"""Histories of loads and response, and what every kind of structure must offer to give them."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from windload.aero.station_drag import LOADS, GustEnsemble
from windload.core.checks import Check
from windload.core.cost import Cost, Tick
from windload.core.notices import Notice
from windload.core.screens import Screening
from windload.core.text import Text
from windload.core.units import TIME, Array, Quantity, QuantityKind
from windload.dynamics.maxima import SpectralAnswer
from windload.windfields.synthesis import TimeAxis


class History(NamedTuple):
    kind: QuantityKind
    values: Array


class Realisation(NamedTuple):
    """One seed's `histories`, on the clock, and the `measures` whose statistics are taken, which may be finer.

    `checks` and `screenings` are of this storm's own maxima. Every storm has the same checks, in the same order.
    """

    histories: dict[str, History]
    measures: dict[str, History]
    checks: Sequence[Check] = ()
    screenings: Sequence[Screening] = ()


class TimeModel(ABC):
    """A structure in the wind from one direction, ready to be followed through simulated storms."""

    clock: TimeAxis
    ensemble: GustEnsemble
    leading: str
    """The response that page one gives and the report works through."""

    @property
    @abstractmethod
    def method(self) -> Text:
        """How the response is found, for the report."""

    @property
    def integration_step(self) -> float | None:
        """None unless the motion is stepped."""
        return None

    @abstractmethod
    def cost(self, seeds: int) -> Cost: ...

    @abstractmethod
    def realise(self, seeds: Sequence[int], tick: Tick) -> Iterator[Realisation]: ...

    @abstractmethod
    def spectral_answers(self, loads: Any) -> dict[str, SpectralAnswer]:
        """The frequency domain's answer for each response. `loads` is the run's result for this direction."""

    def notify_method(self) -> None:  # noqa: B027
        """Give any notice of what the simulation leaves out."""


class NoRest(NamedTuple):
    """In place of a `TimeModel`: why there is no position of rest to move about."""

    cause: str


@dataclass(frozen=True, eq=False, repr=False)
class Histories(Mapping[str, Quantity]):
    """Quantities in time by name, such as "fx" or "tip_deflection", for one seed and direction."""

    clock: TimeAxis
    series: dict[str, History]
    seed: int
    direction: Quantity
    notices: tuple[Notice, ...] = ()
    sources: tuple[Path, ...] = ()  # the files that writing it may not replace

    @property
    def time(self) -> Quantity:
        return TIME.quantity(self.clock.time)

    @property
    def summary(self) -> dict[str, dict[str, Quantity]]:
        """The mean, std, min and max of each."""
        return {
            name: {measure: kind.quantity(getattr(values, measure)()) for measure in ("mean", "std", "min", "max")}
            for name, (kind, values) in self.series.items()
        }

    def __getitem__(self, name: str) -> Quantity:
        return self.series[name].kind.quantity(self.series[name].values)

    def __iter__(self) -> Iterator[str]:
        return iter(self.series)

    def __len__(self) -> int:
        return len(self.series)

    def __repr__(self) -> str:
        return f"<Histories of {', '.join(self)}: {self.clock.steps} steps>"


def clock_for(duration: float, given: float | None, longest: float) -> TimeAxis:
    """With the time step given, or else a round one no longer than `longest`."""
    decade = 10.0 ** math.floor(math.log10(longest) + 1e-9)
    step = given or max(multiple * decade for multiple in (1, 2, 2.5, 5) if multiple * decade <= longest * (1 + 1e-9))
    return TimeAxis(max(math.ceil(duration / step - 1e-6), 4), float(step))


def named_loads(loads: Array) -> dict[str, History]:
    return {name: History(kind, load + 0.0) for (name, kind), load in zip(LOADS.items(), loads, strict=True)}
