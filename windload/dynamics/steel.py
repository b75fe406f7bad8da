"""The resistance of steel to buckling and to fatigue, by the formulas of Eurocode 3. Plain SI."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from windload.core.quadrature import gauss
from windload.core.units import Array

LOWEST_CATEGORY = 36e6
"""The stress range that the worst classified detail bears two million times."""
STOCKY_TUBE = 90.0
STOCKY_PLATE = 42.0
"""Diameter or width over thickness, up to which a wall of 235 MPa steel yields before it buckles."""
CURVE_C = 0.49
"""The imperfection factor of solid bars, channels and cold-formed tubes."""
_SQUASH = 0.2  # the slenderness up to which nothing is lost to buckling
_PLASTIC_RANGE = 0.6
_PANELS = np.linspace(0, 1, 17)


class ShellBuckling(NamedTuple):
    critical_stress: float
    imperfection: float
    slenderness: float
    plastic_limit: float
    reduction: float

    @property
    def is_elastic(self) -> bool:
        return self.slenderness >= self.plastic_limit


def shell_buckling(radius: float, thickness: float, elastic_modulus: float, strength: float) -> ShellBuckling:
    """A cylinder of medium length and fabrication class B, in meridional compression. `radius` is the wall's middle."""
    critical_stress = 0.605 * elastic_modulus * thickness / radius
    imperfection = 0.62 / (1 + 1.91 * (math.sqrt(radius / thickness) / 25) ** 1.44)
    slenderness = math.sqrt(strength / critical_stress)
    plastic_limit = math.sqrt(imperfection / (1 - _PLASTIC_RANGE))
    if slenderness >= plastic_limit:
        reduction = imperfection / slenderness**2
    else:
        reduction = min(1 - _PLASTIC_RANGE * (slenderness - _SQUASH) / (plastic_limit - _SQUASH), 1.0)
    return ShellBuckling(critical_stress, imperfection, slenderness, plastic_limit, reduction)


def plate_critical_stress(width: float, thickness: float, elastic_modulus: float) -> float:
    """A long plate, hinged on both edges: 4 pi^2 / (12 (1 - 0.3^2)) is 3.615."""
    return 3.615 * elastic_modulus * (thickness / width) ** 2


def plate_reduction(slenderness: float) -> float:
    """Winter's share of a plate's width that bears its full strength."""
    return 1.0 if slenderness <= 0.673 else (slenderness - 0.22) / slenderness**2


class StrutBuckling(NamedTuple):
    critical_stress: float
    slenderness: float
    curve_value: float
    reduction: float


def strut_buckling(length: float, gyration: float, elastic_modulus: float, strength: float) -> StrutBuckling:
    """A pin-ended strut on buckling curve c. `gyration` is its least radius of gyration."""
    critical_stress = math.pi**2 * elastic_modulus * (gyration / length) ** 2
    slenderness = math.sqrt(strength / critical_stress)
    curve_value = 0.5 * (1 + CURVE_C * (slenderness - _SQUASH) + slenderness**2)
    reduction = min(1 / (curve_value + math.sqrt(curve_value**2 - slenderness**2)), 1.0)
    return StrutBuckling(critical_stress, slenderness, curve_value, reduction)


def fatigue_knees(category: Array | float) -> tuple[Array | float, Array | float]:
    """The ranges at 5 million cycles, where the curve's slope turns from 3 to 5, and at its cut-off."""
    constant_amplitude_limit = (2 / 5) ** (1 / 3) * category
    return constant_amplitude_limit, (1 / 20) ** (1 / 5) * constant_amplitude_limit


def damage_per_cycle(stress_range: Array, category: Array | float) -> Array:
    """One over the endurance."""
    knee, cut_off = fatigue_knees(category)
    above_knee = (stress_range / category) ** 3 / 2e6
    below_knee = (stress_range / knee) ** 5 / 5e6
    return np.select([stress_range >= knee, stress_range >= cut_off], [above_knee, below_knee], 0.0)


def gust_damage(peak_stress: Array, category: Array | float) -> Array:
    """Miner's sum over 50 years of gusts, counted as EN 1991-1-4 B.3 counts them. `peak_stress` is the 50-year one."""
    # The sum ends at the count whose range has fallen to the cut-off: the lesser root of the quadratic below.
    cut_off_percent = 100 * fatigue_knees(category)[1] / np.maximum(peak_stress, 1e-9)
    last_decade = np.clip((17.4 - np.sqrt(17.4**2 - 2.8 * (100 - cut_off_percent))) / 1.4, 0, 8)
    fractions, weights = (array.reshape(-1, 1) for array in gauss(_PANELS[:-1], _PANELS[1:], 3))
    log_count = fractions * last_decade
    percent_of_peak = 0.7 * log_count**2 - 17.4 * log_count + 100
    cycles = math.log(10) * 10**log_count * weights * last_decade
    lesser_gusts = cycles * damage_per_cycle(percent_of_peak / 100 * peak_stress, category)
    return damage_per_cycle(peak_stress, category) + lesser_gusts.sum(axis=0)
