"""From a load spectrum to its standard deviation and expected peak."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from windload.core.notices import notify
from windload.core.peaks import MANY_CROSSINGS, peak_factor
from windload.core.quadrature import frequency_rule
from windload.core.text import Text
from windload.core.units import TIME, Array
from windload.wind.flow import ApproachFlow

# Under an f^(-5/3) spectrum a point load crosses its mean infinitely often, so the count needs a limit.
CROSSING_LIMIT = 1.0


@dataclass(frozen=True)
class Fluctuation:
    std: float
    rate: float
    peak_factor: float

    @property
    def excursion(self) -> float:
        return self.peak_factor * self.std


def fluctuation(flow: ApproachFlow, spectrum: Callable[[Array], Array]) -> Fluctuation:
    """The statistics of a smooth spectrum over the wind's band and duration."""
    low, high = flow.band
    f, weights = frequency_rule(low, high)
    variance = max(float(spectrum(f) @ weights), 0.0)
    if variance == 0:
        return Fluctuation(0.0, 0.0, peak_factor(0.0, flow.duration))
    f, weights = frequency_rule(low, CROSSING_LIMIT if math.isinf(high) else high)
    density = np.maximum(spectrum(f), 0) * weights
    rate = math.sqrt(float(density @ f**2 / density.sum()))
    if rate * flow.duration < MANY_CROSSINGS:
        text = Text(
            "The load crosses its mean fewer than 10 times in {duration}, so its expected peak is only a rough one.",
            duration=TIME(flow.duration),
        )
        notify("few-crossings", text)
    return Fluctuation(math.sqrt(variance), rate, peak_factor(rate, flow.duration))


def reported_frequencies(flow: ApproachFlow) -> Array:
    """Where results list a spectrum: 20 frequencies a decade, from 0.0001 to 10 Hz unless the band differs."""
    low, high = flow.band
    high = 10.0 if math.isinf(high) else high
    low = low or min(1e-4, high / 100)
    return np.geomspace(low, high, max(round(20 * math.log10(high / low)), 2) + 1)
