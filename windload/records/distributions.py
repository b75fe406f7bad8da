"""Fits of the Gumbel, GEV, Pareto and Weibull laws. Each takes many samples at once, one to a row.

The shape is xi of F = exp(-(1 + xi (x - mu) / sigma)^(-1/xi)): above zero the tail is heavy.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from windload.core.peaks import gumbel_by_moments, reduced_variate
from windload.core.units import Array

SHAPE_LIMIT = 0.95  # at -1 the likelihood has no maximum, and at 1 the law has no mean
PLOTTING = {"gumbel-lsq": (0.0, 1.0), "gringorten": (0.44, 0.12)}
_Objective = Callable[[Array, Array], tuple[Array, Array]]


def positions(count: int, method: str = "gringorten") -> Array:
    less, more = PLOTTING[method]
    return (np.arange(1, count + 1) - less) / (count + more)


def return_level(location: Any, scale: Any, shape: Any, variate: Any) -> Any:
    """A quantile: of the GEV for Gumbel's variate, and of the Pareto law for ln(storms in the period)."""
    shape = np.where(np.abs(shape) < 1e-12, 1e-12, shape)
    return location + scale * np.expm1(shape * variate) / shape


def fit_maxima(samples: Array, method: str) -> Array:
    """[location, scale, shape] for each row."""
    mean = samples.mean(axis=1)
    deviation = samples.std(axis=1, ddof=1)
    x = (samples - mean[:, None]) / deviation[:, None]
    shape = np.zeros(len(x))
    if method in PLOTTING:
        y = reduced_variate(positions(x.shape[1], method))
        scale = np.sort(x, axis=1) @ (y - y.mean()) / (y.var() * y.size)
        location = -scale * y.mean()
    elif method == "moments":
        location, scale = gumbel_by_moments(np.zeros(len(x)), np.ones(len(x)))
    else:
        location, scale = _gumbel_likeliest(x)
    if method == "gev-mle":
        best = _minimised(_gev, np.column_stack([location, np.log(scale), shape]), x)
        location = best[:, 0]
        scale = np.exp(best[:, 1])
        shape = SHAPE_LIMIT * np.tanh(best[:, 2])
    return np.array([mean + deviation * location, deviation * scale, shape])


def fit_excesses(excesses: Array, is_pareto: bool) -> tuple[Array, Array]:
    """Scale and shape for each row, by maximum likelihood. NaN pads the shorter rows."""
    mean = np.nanmean(excesses, axis=1)
    if not is_pareto:
        return mean, np.zeros(len(mean))
    best = _minimised(_pareto, np.zeros((len(mean), 2)), excesses / mean[:, None])
    return mean * np.exp(best[:, 0]), SHAPE_LIMIT * np.tanh(best[:, 1])


def fit_weibull(speeds: Array) -> tuple[float, float]:
    """Scale and shape of speeds above zero, by maximum likelihood: -ln(speed) follows Gumbel's law."""
    location, scale, _ = fit_maxima(-np.log(speeds)[None], "gumbel-mle")[:, 0]
    return math.exp(-location), 1 / scale


def _gumbel_likeliest(x: Array) -> tuple[Array, Array]:
    """Newton's method on the equation of the scale, which rises steadily. Rows have mean 0 and deviation 1."""
    lowest = x.min(axis=1)
    scale = np.full(len(x), math.sqrt(6) / math.pi)
    for _ in range(100):
        weights = np.exp((lowest[:, None] - x) / scale[:, None])
        total = weights.sum(axis=1)
        centre = (weights * x).sum(axis=1) / total
        variance = (weights * x * x).sum(axis=1) / total - centre**2
        step = (scale + centre) / (1 + variance / scale**2)
        if np.abs(step).max() < 1e-12:
            break
        scale = np.maximum(scale - step, scale / 4)
    return lowest - scale * np.log(total / x.shape[1]), scale


def _terms(z: Array, angle: Array) -> tuple[Array, Array, Array, Array, Array]:
    """xi, d xi / d angle, t = 1 + xi z, y = ln(t) / xi and dy / d xi."""
    tanh = np.tanh(angle)[:, None]
    shape = np.where(np.abs(tanh) < 1e-9, 1e-9, SHAPE_LIMIT * tanh)
    product = shape * z
    y = np.log1p(product) / shape
    slope = np.where(np.abs(shape) < 1e-5, z * z * (2 * product / 3 - 0.5), (z / (1 + product) - y) / shape)
    return shape, SHAPE_LIMIT * (1 - tanh[:, 0] ** 2), 1 + product, y, slope


def _gev(point: Array, x: Array) -> tuple[Array, Array]:
    """Minus the mean log-likelihood and its gradient, in location, ln(scale) and atanh(shape / limit)."""
    scale = np.exp(point[:, 1:2])
    z = (x - point[:, :1]) / scale
    shape, turn, t, y, slope = _terms(z, point[:, 2])
    tail = np.exp(-y)
    pull = 1 + shape - tail
    gradient = [
        -(pull / t / scale).mean(axis=1),
        1 - (pull * z / t).mean(axis=1),
        turn * (y + pull * slope).mean(axis=1),
    ]
    return point[:, 1] + ((1 + shape) * y + tail).mean(axis=1), np.column_stack(gradient)


def _pareto(point: Array, x: Array) -> tuple[Array, Array]:
    count = np.isfinite(x).sum(axis=1)
    z = np.nan_to_num(x) / np.exp(point[:, :1])
    shape, turn, t, y, slope = _terms(z, point[:, 1])
    gradient = [1 - ((1 + shape) * z / t).sum(axis=1) / count, turn * (y + (1 + shape) * slope).sum(axis=1) / count]
    return point[:, 0] + ((1 + shape) * y).sum(axis=1) / count, np.column_stack(gradient)


def _minimised(objective: _Objective, point: Array, x: Array) -> Array:
    """Damped Newton steps on every row at once, until none gains 1e-13. Outside a law's support the value is NaN."""
    size = point.shape[1]
    rows = np.arange(len(x))
    damping = np.full(len(x), 0.01)
    with np.errstate(all="ignore"):
        value, gradient = objective(point, x)
        for _ in range(200):
            here = point[rows]
            active = x[rows]
            slope = gradient[rows]
            curvature = np.stack(
                [(objective(here + 1e-6 * unit, active)[1] - slope) / 1e-6 for unit in np.eye(size)], axis=1
            )
            sizes, axes = np.linalg.eigh(
                np.nan_to_num(curvature + curvature.transpose(0, 2, 1), posinf=0, neginf=0) / 2
            )
            along = np.einsum("rij,ri->rj", axes, slope) / (np.abs(sizes) + damping[rows, None])
            trial = here - np.einsum("rij,rj->ri", axes, along)
            new_value, new_gradient = objective(trial, active)
            gain = value[rows] - new_value
            is_better = (gain >= 0) & np.isfinite(new_gradient).all(axis=1)
            better = rows[is_better]
            point[better] = trial[is_better]
            value[better] = new_value[is_better]
            gradient[better] = new_gradient[is_better]
            damping[rows] = np.where(is_better, damping[rows] / 10, np.maximum(damping[rows] * 10, 1e-3))
            rows = rows[~(np.abs(gain) < 1e-13) & (damping[rows] < 1e10)]
            if not rows.size:
                break
    return point
