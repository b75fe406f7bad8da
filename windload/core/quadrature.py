"""Fixed quadrature rules and interpolation, in numpy alone so that a plain run need not import scipy."""

from __future__ import annotations

import math
from functools import cache, lru_cache
from typing import Any

import numpy as np

from windload.core.units import Array

LOWEST_FREQUENCY = 1e-7
HIGHEST_FREQUENCY = 1e7  # an f^(-5/3) tail above this holds under 1e-5 of any wind's variance


@cache
def _legendre(order: int) -> tuple[Array, Array]:
    nodes, weights = np.polynomial.legendre.leggauss(order)
    return (nodes + 1) / 2, weights / 2


def gauss(low: Any, high: Any, order: int) -> tuple[Array, Array]:
    """Nodes and weights on each interval, along a new last axis."""
    nodes, weights = _legendre(order)
    low = np.asarray(low, dtype=float)[..., None]
    high = np.asarray(high, dtype=float)[..., None]
    return low + (high - low) * nodes, (high - low) * weights


def graded(low: Any, high: Any, order: int = 24) -> tuple[Array, Array]:
    """Nodes crowded toward `low`, where a profile or a coherence has its cusp, with weights that sum to 1."""
    nodes, weights = _legendre(order)
    low = np.asarray(low, dtype=float)[..., None]
    high = np.asarray(high, dtype=float)[..., None]
    return low + (high - low) * nodes**3, 3 * nodes**2 * weights


@lru_cache(maxsize=32)
def frequency_rule(low: float, high: float, panels_per_decade: int = 6) -> tuple[Array, Array]:
    """Nodes and weights for integrating a smooth spectrum from `low` to `high`, which may be 0 and infinity."""
    start = math.log(max(low, LOWEST_FREQUENCY))
    stop = math.log(min(high, HIGHEST_FREQUENCY))
    edges = np.linspace(start, stop, math.ceil(abs(stop - start) / math.log(10) * panels_per_decade) + 1)
    logarithms, weights = gauss(edges[:-1], edges[1:], 4)
    frequencies = np.exp(logarithms.ravel())
    weights = weights.ravel() * frequencies
    frequencies.flags.writeable = weights.flags.writeable = False  # callers share them
    return frequencies, weights


def cubic_weights(nodes: Array, points: Array) -> Array:
    """The matrix that takes values at ascending `nodes` to `points`, each by the cubic through its nearest four."""
    order = min(4, len(nodes))
    first = np.clip(np.searchsorted(nodes, points) - 2, 0, len(nodes) - order)
    matrix = np.zeros((len(points), len(nodes)))
    for node in range(order):
        weight = np.ones(len(points))
        for other in set(range(order)) - {node}:
            weight *= (points - nodes[first + other]) / (nodes[first + node] - nodes[first + other])
        matrix[np.arange(len(points)), first + node] = weight
    return matrix
