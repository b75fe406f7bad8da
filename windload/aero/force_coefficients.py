"""Force coefficients of cylinders (EN 1991-1-4) and lattice towers (EN 1993-3-1), on plain SI numbers or arrays."""

from __future__ import annotations

import math
from typing import Any, Literal, TypeAlias

import numpy as np

from windload.core.sources import Source
from windload.core.text import Text
from windload.core.units import Array

Plan: TypeAlias = Literal["square", "triangular"]

AIR_VISCOSITY = 15e-6
SMOOTHEST = 1e-5  # the least roughness over diameter that the figure shows
LATTICE_CONSTANTS = {"square": (2.25, 1.5), "triangular": (1.9, 1.4)}

EUROCODE = "en1991-1-4"
CYLINDER_SOURCE = Source(EUROCODE, Text("Figure {number}", number="7.28"))
END_EFFECT_SOURCE = Source(EUROCODE, Text("Figure {number}", number="7.36"))
LATTICE_SOURCE = Source("en1993-3-1", "B.2.2")


def reynolds_number(width: Any, speed: Any) -> Array:
    """For drag, the standard takes the peak speed; for vortex shedding, the critical speed."""
    return np.multiply(width, speed) / AIR_VISCOSITY


def cylinder_drag(reynolds: Any, relative_roughness: Any) -> Array:
    """c_f,0 of Figure 7.28: an endless circular cylinder, with its roughness as a fraction of the diameter."""
    # The supercritical formula has a pole at low Reynolds numbers, where the answer is 1.2 anyway.
    millions = np.maximum(reynolds, 1e5) / 1e6
    falling = np.minimum(1.2, 0.11 / millions**1.4)
    rising = 1.2 + 0.18 * np.log10(10 * np.maximum(relative_roughness, SMOOTHEST)) / (1 + 0.4 * np.log10(millions))
    return np.where(np.less_equal(reynolds, 1e5), 1.2, np.maximum(np.maximum(falling, rising), 0.4))


def effective_slenderness(length: float, width: float, circular: bool = True) -> float:
    """Lambda of Table 7.16."""
    short, long = (min(factor * length / width, 70.0) for factor in ((1.0, 0.7) if circular else (2.0, 1.4)))
    return float(np.interp(length, [15, 50], [short, long]))


def end_effect(slenderness: float) -> float:
    """psi_lambda of Figure 7.36 for a solid body. A reading of the graph, good to about 1 %."""
    return float(np.interp(math.log10(slenderness), np.log10([1, 10, 70]), [0.60, 0.70, 0.91]))


def lattice_drag(plan: Plan, solidity: float, flat: float = 1.0, supercritical: float = 0.0) -> float:
    """c_f,S,0 of the whole tower, on the members' area in one face, for wind square to that face.

    `flat` and `supercritical` are shares of that area. The rest is round members in subcritical flow.
    """
    c1, c2 = LATTICE_CONSTANTS[plan]
    of_flat = 1.76 * c1 * (1 - c2 * solidity + solidity**2)
    of_round = c1 * (1 - c2 * solidity) + (c1 + 0.875) * solidity**2
    of_fast = 1.9 - math.sqrt((1 - solidity) * (2.8 - 1.14 * c1 + solidity))
    return flat * of_flat + supercritical * of_fast + (1 - flat - supercritical) * of_round


def lattice_incidence(plan: Plan, solidity: float, angle: Any, flat: float = 1.0) -> Array:
    """K_theta, for wind at `angle` to the normal of a face. Unconfirmed: no source for it was seen."""
    if plan == "triangular":
        return 1 - 0.1 * flat * np.sin(1.5 * np.asarray(angle)) ** 2
    k1 = 0.55 * flat + 0.8 * (1 - flat)
    k2 = max(0.2, min(solidity, 1 - solidity))
    return 1 + k1 * k2 * np.sin(2 * np.asarray(angle)) ** 2
