"""Statistics of a response over many simulated storms, beside the frequency domain's."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windload.core.peaks import gumbel_by_moments, reduced_variate
from windload.core.steps import Step
from windload.core.text import Text, as_value
from windload.core.units import Array, Quantity, QuantityKind

FEWEST_FOR_FIT = 5


class SpectralAnswer(NamedTuple):
    """The frequency domain's answer in plain SI, as far as it has one."""

    mean: float | None = None
    std: float | None = None
    peak: float | None = None


class StormStatistics(NamedTuple):
    mean: float
    std: float
    highest: float


@dataclass(frozen=True, kw_only=True)
class Maxima:
    """Each seed's highest value. `error` is the standard error of their `mean`.

    `most_probable` and `percentile_90` are of a Gumbel distribution with the same mean and `std`.
    """

    values: Quantity
    mean: Quantity
    largest: Quantity
    std: Quantity | None = None
    error: Quantity | None = None
    most_probable: Quantity | None = None
    percentile_90: Quantity | None = None


@dataclass(frozen=True, kw_only=True)
class Statistics:
    """Of one response, with all seeds taken together. The `spectral_` values are the frequency domain's."""

    mean: Quantity
    std: Quantity
    maxima: Maxima | None = None
    spectral_mean: Quantity | None = None
    spectral_std: Quantity | None = None
    spectral_peak: Quantity | None = None


def statistics(
    kind: QuantityKind, storms: Sequence[StormStatistics], spectral: SpectralAnswer, has_maxima: bool
) -> Statistics:
    means, stds, highest = np.transpose(storms)
    std = math.sqrt(np.mean(stds**2) + means.var())
    # Single precision leaves this much of a mean of zero.
    mean = means.mean() if abs(means.mean()) > 1e-5 * std else 0.0
    given = {
        f"spectral_{name}": kind.quantity(answer) for name, answer in spectral._asdict().items() if answer is not None
    }
    maxima = _maxima(kind, highest) if has_maxima else None
    return Statistics(mean=kind.quantity(mean), std=kind.quantity(std), maxima=maxima, **given)


def _gumbel_fit(mean: float, std: float) -> tuple[float, float]:
    """The most probable maximum, and the one that one storm in ten exceeds."""
    location, scale = gumbel_by_moments(mean, std)
    return location, location + scale * reduced_variate(0.9)


def _maxima(kind: QuantityKind, highest: Array) -> Maxima:
    mean = highest.mean()
    count = len(highest)
    statistics_by_name = {"values": highest, "mean": mean, "largest": highest.max()}
    if count > 1:
        std = highest.std(ddof=1)
        statistics_by_name |= {"std": std, "error": std / math.sqrt(count)}
        if count >= FEWEST_FOR_FIT:
            statistics_by_name["most_probable"], statistics_by_name["percentile_90"] = _gumbel_fit(mean, std)
    return Maxima(**{name: kind.quantity(statistic) for name, statistic in statistics_by_name.items()})


def maxima_steps(maxima: Maxima, kind: QuantityKind) -> list[Step]:
    def value(quantity: Quantity) -> float:
        return as_value(quantity, kind)

    count = len(maxima.values)
    method = Text("the average of the highest values of {count} simulated storms", count=count)
    steps = [Step(Text("Mean of the maxima"), "m", value(maxima.mean), method=method)]
    if maxima.std is None or maxima.error is None:
        return steps
    inputs = {"m": value(maxima.mean), "s": value(maxima.std)}
    steps += [
        Step(
            Text("Standard deviation of the maxima"),
            "s",
            inputs["s"],
            method=Text("that of the sample, with the divisor $N - 1$"),
        ),
        Step(
            Text("Standard error of their mean"), "e", value(maxima.error), "s/sqrt(N)", {"s": inputs["s"], "N": count}
        ),
    ]
    if maxima.most_probable is None or maxima.percentile_90 is None:
        return steps
    mode_in_stds, ninety_in_stds = _gumbel_fit(0.0, 1.0)
    mode = value(maxima.most_probable)
    ninety = value(maxima.percentile_90)
    return [
        *steps,
        Step(Text("Most probable maximum, by Gumbel's moments"), "X_mp", mode, f"m - {-mode_in_stds:.4f}*s", inputs),
        Step(Text("Maximum that one storm in ten exceeds"), "X_90", ninety, f"m + {ninety_in_stds:.4f}*s", inputs),
    ]
