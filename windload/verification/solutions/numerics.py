"""Quadrature and root finding, kept apart from the product's own."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Values: TypeAlias = NDArray[Any]

_MOST_ITERATIONS = 100


@cache
def _unit_rule(order: int) -> tuple[Values, Values]:
    nodes, weights = np.polynomial.legendre.leggauss(order)
    return (nodes + 1) / 2, weights / 2


def gauss_panels(edges: Any, order: int = 8) -> tuple[Values, Values]:
    """The points and weights of Gauss's rule on each panel between the `edges`."""
    nodes, weights = _unit_rule(order)
    starts = np.asarray(edges, dtype=float)[:-1, None]
    widths = np.diff(edges)[:, None]
    return (starts + widths * nodes).ravel(), (widths * weights).ravel()


def log_frequencies(low: float, high: float, step: float) -> tuple[Values, Values]:
    """Frequencies and weights of the midpoint rule in ln f. A resonance needs a `step` below its damping ratio."""
    span = math.log(high / low)
    count = math.ceil(span / step)
    f = low * np.exp(span * (np.arange(count) + 0.5) / count)
    return f, f * span / count


def jacobian(function: Callable[[Values], Values], at: Values, steps: Values) -> Values:
    """By central differences."""
    columns = [function(at + change) - function(at - change) for change in np.diag(steps)]
    return np.column_stack(columns) / (2 * steps)


def newton(residual: Callable[[Values], Values], start: Any, longest_steps: Any) -> Values:
    """Where `residual` is zero, by steps no longer than `longest_steps` in each unknown."""
    root = np.array(start, dtype=float)
    longest = np.array(longest_steps, dtype=float)
    for _ in range(_MOST_ITERATIONS):
        step = np.linalg.solve(jacobian(residual, root, 1e-5 * longest), -residual(root))
        size = np.abs(step / longest).max()
        root += step / max(size, 1)
        if size < 1e-5:  # the next step would be about the square of this
            return root
    raise ArithmeticError("Newton's method did not settle")
