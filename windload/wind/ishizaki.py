"""Ishizaki's similarity equation for a neutral layer that grows over a fetch, solved by collocation.

With G = F''' + F F'':  G'' + (F G)' + F' G + a^2 (F' - 2) = 0.
At the surface F = F' = G = 0; far above, F' = 2 and G = 0.
The unknown here is H = G / a, which is twice the wind across the isobars and stays finite at a = 0.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from windload.core.errors import InputError
from windload.core.units import (
    Array,
)

# Collocation does not converge for a from 0.8 to 2, and just above that the layer is a strong jet.
LAST_SHORT = 0.7
FIRST_LONG = 3.0
MOST_A = 1000.0
_OUTER_LIMITS = (10.0, 15.0)


@dataclass(frozen=True)
class Layer:
    """`wall_shear` is F''(0), and `surface_angle` that of the surface wind from the isobars, toward low pressure."""

    wall_shear: float
    surface_angle: float
    top: float
    solution: Callable[[Any], Array]

    def velocity(self, zeta: Any) -> Any:
        """Over the geostrophic speed: along the isobars, plus i times that toward low pressure."""
        _, along, _, across, _ = self.solution(np.ravel(np.minimum(zeta, self.top)))
        return ((along - 1j * across) / 2).reshape(np.shape(zeta))


@lru_cache(maxsize=256)
def solve_layer(a: float) -> Layer:
    """The layer for a = 4 f y / vg. A solution counts only if it is the same for two outer limits."""
    layers = (
        [_collocate(a, top) for top in _OUTER_LIMITS]
        if a <= MOST_A and not LAST_SHORT < a < FIRST_LONG
        else [None, None]
    )
    near, far = layers
    if near is None or far is None or not math.isclose(near.wall_shear, far.wall_shear, rel_tol=1e-5):
        raise no_solution(f"a = {a:.3g}")
    return far


def no_solution(case: str) -> InputError:
    return InputError(
        f"no converged solution of Ishizaki's equation is found for {case}. With a = 4 f fetch / vg, it is solved to "
        f'a = {LAST_SHORT:g} and from {FIRST_LONG:g} to {MOST_A:g}; change the fetch, or take "ekman"',
        key="profile.fetch",
    )


def _collocate(a: float, top: float) -> Layer | None:
    from scipy.integrate import solve_bvp

    def slopes(_: Array, y: Array) -> Array:
        f, f1, f2, h, h1 = y
        return np.array([f1, f2, a * h - f * f2, h1, -f * h1 - 2 * f1 * h - a * (f1 - 2)])

    def ends(surface: Array, far: Array) -> Array:
        return np.array([surface[0], surface[1], surface[3], far[1] - 2, far[3]])

    # Start from the nearer limit: Ekman's spiral for a long fetch, and a layer that does not turn for a short one.
    rate = math.sqrt(a / 2) * (1 + 1j) if a > 1 else 1 + 0j
    zeta = top * np.linspace(0, 1, 200) ** 2
    deficit = 2 * np.exp(-rate * zeta)
    guess = [
        2 * zeta + ((deficit - 2) / rate).real,
        2 - deficit.real,
        (rate * deficit).real,
        deficit.imag,
        -(rate * deficit).imag,
    ]
    with np.errstate(all="ignore"):
        solved = solve_bvp(slopes, ends, zeta, np.array(guess), tol=1e-6, max_nodes=5000)
    if not solved.success or solved.y[2, 0] <= 0:
        return None
    return Layer(float(solved.y[2, 0]), math.atan2(-solved.y[4, 0], solved.y[2, 0]), top, solved.sol)
