"""Roots of many increasing functions at once."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from windload.core.units import Array

_UNGUARDED = 3
_SETTLED = 1e-6  # Newton's next step would be about the square of this


def positive_root(residual: Callable[..., tuple[Array, Array]], guess: Array, *parameters: Array) -> Array:
    """Where `residual(root, *parameters)`, which gives a value and its slope, crosses zero from below.

    A few plain Newton steps settle nearly all of a batch. Only the rest pay for keeping a bracket.
    """
    root = guess
    for _ in range(_UNGUARDED):
        value, slope = residual(root, *parameters)
        ratio = np.clip(1 - value / (slope * root), 0.25, 4)
        root = root * ratio
    rest = np.flatnonzero(~(np.abs(ratio - 1) < _SETTLED))
    low = np.zeros(len(rest))
    high = np.full(len(rest), np.inf)
    for count in range(200):
        if not rest.size:
            return root
        here = root[rest]
        value, slope = residual(here, *(parameter[rest] for parameter in parameters))
        low = np.where(value < 0, here, low)
        high = np.where(value > 0, here, high)
        step = here * np.clip(1 - value / (slope * here), 0.1, 10)
        # Newton can bounce between the ends of a bracket, so a slow root is halved every other time.
        is_slow = count > 12 and count % 2 == 1
        is_newton = ((step >= low) & (step <= high) & (not is_slow)) | (low == 0) | np.isinf(high)
        root[rest] = np.where(is_newton, step, np.sqrt(low * np.minimum(high, 1e100)))
        is_open = ~(is_newton & (np.abs(step - here) < _SETTLED * here)) & (high - low > 1e-13 * here)
        rest = rest[is_open]
        low = low[is_open]
        high = high[is_open]
    raise ArithmeticError("a root was not found")
