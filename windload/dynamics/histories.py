"""Histories of loads and response, and what every kind of structure must offer to give them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Protocol

from windload.aero.station_drag import Storms
from windload.core.cost import Cost, Tick
from windload.core.notices import Notice
from windload.core.units import TIME, Array, Kind, Quantity
from windload.windfields.synthesis import Clock


class Series(NamedTuple):
    kind: Kind
    values: Array


class Realisation(NamedTuple):
    """One seed's `histories`, on the clock, and the `measures` whose statistics are taken, which may be finer."""

    histories: dict[str, Series]
    measures: dict[str, Series]


class Simulated(Protocol):
    """A structure in the wind from one direction."""

    clock: Clock
    storms: Storms

    def cost(self, seeds: int) -> Cost: ...

    def realise(self, seeds: Sequence[int], tick: Tick) -> Iterator[Realisation]: ...


@dataclass(frozen=True, eq=False, repr=False)
class Histories(Mapping[str, Quantity]):
    """Quantities in time by name, such as "fx" or "tip_deflection", for one seed and direction."""

    clock: Clock
    series: dict[str, Series]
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


def clock_for(duration: float, given: float | None, longest: float) -> Clock:
    """With the time step given, or else a round one no longer than `longest`."""
    decade = 10.0 ** math.floor(math.log10(longest) + 1e-9)
    step = given or max(own * decade for own in (1, 2, 2.5, 5) if own * decade <= longest * (1 + 1e-9))
    return Clock(max(math.ceil(duration / step - 1e-6), 4), float(step))
