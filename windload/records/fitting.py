"""An extreme-value law fitted to a sample, and its return values with intervals from a parametric bootstrap."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from windload.core.peaks import reduced_variate
from windload.core.units import Array
from windload.records.distributions import fit_excesses, fit_maxima, return_level

METHODS = ("gumbel-mle", "gev-mle", "gumbel-lsq", "gringorten", "moments", "pot")
_CELLS_AT_ONCE = 100_000


@dataclass(frozen=True, eq=False)
class FittedDistribution:
    """With a `rate` of storms a year, `location` is the threshold. `replicas` are [parameter, sample]."""

    location: float
    scale: float
    shape: float
    rate: float | None
    has_shape: bool
    replicas: Array

    def variate(self, periods: Any) -> Any:
        return (
            reduced_variate(1 - 1 / np.asarray(periods))
            if self.rate is None
            else np.log(self.rate * np.asarray(periods))
        )

    def speed(self, periods: Any) -> Any:
        return return_level(self.location, self.scale, self.shape, self.variate(periods))

    def interval(self, periods: Array, confidence: float) -> Array:
        """[lower, upper] for each period."""
        location, scale, shape, rate = self.replicas[:, :, None]
        variate = self.variate(periods) if self.rate is None else np.log(rate * periods)
        speeds = return_level(location, scale, shape, variate)
        best = self.speed(periods)
        ends = [(1 - confidence) / 2, (1 + confidence) / 2]
        if not self.has_shape:
            # The error over the fitted scale has one distribution whatever the true law, so this interval is exact.
            return np.quantile(best + (best - speeds) * self.scale / scale, ends, axis=0)
        # A sample with too light a tail also understates its own error, so percentiles alone fall short at the top.
        # The error is therefore studentised as well, and the wider of the two is kept at each end.
        sensitivity = _sensitivity(self.scale, self.shape, self.variate(periods)) / _sensitivity(scale, shape, variate)
        plain, studentised = (
            np.quantile(samples, ends, axis=0) for samples in (speeds, best + (best - speeds) * sensitivity)
        )
        return np.array([np.minimum(plain[0], studentised[0]), np.maximum(plain[1], studentised[1])])


def _sensitivity(scale: Any, shape: Any, variate: Any) -> Any:
    """In proportion to a return value's standard error: the scale, and the value's change with the shape."""
    return scale * np.hypot(
        1, (return_level(0, 1, shape + 0.01, variate) - return_level(0, 1, shape - 0.01, variate)) / 0.02
    )


def fit_annual(maxima: Array, method: str, samples: int, seed: int) -> FittedDistribution:
    location, scale, shape = map(float, fit_maxima(maxima[None], method)[:, 0])
    random = np.random.default_rng(seed)
    replicas = [
        fit_maxima(return_level(location, scale, shape, random.gumbel(size=(count, maxima.size))), method)
        for count in _batches(samples, maxima.size)
    ]
    return FittedDistribution(
        location, scale, shape, None, method == "gev-mle", np.vstack([np.hstack(replicas), np.ones(samples)])
    )


def fit_storms(
    peaks: Array, threshold: float, years: float, is_pareto: bool, samples: int, seed: int
) -> FittedDistribution:
    """`years` is the time observed, gaps left out. The bootstrap draws the number of storms as well."""
    scale, shape = (float(one[0]) for one in fit_excesses((peaks - threshold)[None], is_pareto))
    random = np.random.default_rng(seed)
    replicas = []
    for count in _batches(samples, peaks.size):
        storms = np.maximum(random.poisson(peaks.size, count), 3)
        excesses = return_level(0, scale, shape, random.exponential(size=(count, storms.max())))
        excesses[np.arange(storms.max()) >= storms[:, None]] = np.nan
        replicas.append([np.full(count, threshold), *fit_excesses(excesses, is_pareto), storms / years])
    return FittedDistribution(threshold, scale, shape, peaks.size / years, is_pareto, np.hstack(replicas))


def _batches(samples: int, size: int) -> list[int]:
    most = max(1, _CELLS_AT_ONCE // size)
    return [min(most, samples - done) for done in range(0, samples, most)]
