"""The expected extreme of a stationary Gaussian process."""

from __future__ import annotations

import math

from windload.core.sources import Source
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import FREQUENCY, TIME

_EULER = 0.5772
# Davenport's asymptotic formula has its minimum here, and rises without meaning for fewer crossings.
_FEWEST_CROSSINGS = math.exp(_EULER / 2)
MANY_CROSSINGS = 10.0


def peak_factor(rate: float, duration: float) -> float:
    """The expected largest excursion in `duration`, in standard deviations, at `rate` up-crossings of the mean."""
    root = math.sqrt(2 * math.log(max(rate * duration, _FEWEST_CROSSINGS)))
    return root + _EULER / root


def peak_factor_step(symbol: str, rate: float, duration: float, rate_symbol: str = "nu") -> Step:
    crossings = f"{rate_symbol}*T"
    if rate * duration < _FEWEST_CROSSINGS:
        crossings = f"max({crossings}, {_FEWEST_CROSSINGS:.4f})"
    return Step(
        Text("Peak factor"),
        symbol,
        peak_factor(rate, duration),
        f"sqrt(2*ln({crossings})) + {_EULER}/sqrt(2*ln({crossings}))",
        {rate_symbol: FREQUENCY(rate), "T": TIME(duration)},
        Source("davenport1964"),
    )
