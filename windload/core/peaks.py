"""Extremes of a stationary Gaussian process, and Gumbel's distribution for a set of maxima."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from windload.core.sources import Source
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import FREQUENCY, TIME, Array

_EULER = 0.5772
# Davenport's asymptotic formula has its minimum here, and rises without meaning for fewer crossings.
_FEWEST_CROSSINGS = math.exp(_EULER / 2)
MANY_CROSSINGS = 10.0
SIGNIFICANT = 2.0  # standard deviations, which is also the least that a maximum is taken to be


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


def storm_factor(duration: float, period: Array) -> Array:
    """The most probable highest of a storm's cycles, in standard deviations."""
    return np.sqrt(np.maximum(2 * np.log(duration / period), SIGNIFICANT**2))


def gumbel_by_moments(mean: Any, std: Any) -> tuple[Any, Any]:
    """The location, which is also the mode, and the scale of the Gumbel distribution that has these moments."""
    scale = math.sqrt(6) / math.pi * std
    return mean - np.euler_gamma * scale, scale


def reduced_variate(probability: Any) -> Any:
    """Gumbel's variate for a probability of not being exceeded."""
    return -np.log(-np.log(probability))
