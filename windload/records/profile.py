"""The power and log laws through mean speeds at several heights."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windload.core.units import LENGTH, SPEED, Quantity
from windload.wind.base import STANDARD_HEIGHT, VON_KARMAN


@dataclass(frozen=True, kw_only=True)
class ProfileFit:
    """By least squares. `misfit` is the largest relative error of the power law. A falling speed has no log law."""

    names: tuple[str, ...]
    heights: Quantity
    speeds: Quantity
    exponent: float
    speed_10m: Quantity
    fitted: Quantity
    misfit: float
    roughness: Quantity | None
    friction_velocity: Quantity | None


def fit_profile(names: Sequence[str], heights: Sequence[float], speeds: Sequence[float]) -> ProfileFit | None:
    z = np.array(heights)
    speed = np.array(speeds)
    if len(set(heights)) < 2 or z.min() <= 0 or speed.min() <= 0:
        return None
    x = np.log(z / STANDARD_HEIGHT)
    exponent, intercept = np.polyfit(x, np.log(speed), 1)
    slope, at_10m = np.polyfit(x, speed, 1)
    fitted = np.exp(intercept + exponent * x)
    has_log_law = slope > 0 and at_10m / slope < 40
    return ProfileFit(
        names=tuple(names),
        heights=LENGTH.quantity(z),
        speeds=SPEED.quantity(speed),
        exponent=round(float(exponent), 13) + 0.0,
        speed_10m=SPEED.quantity(math.exp(intercept)),
        fitted=SPEED.quantity(fitted),
        misfit=round(float(np.abs(fitted / speed - 1).max()), 12),
        roughness=LENGTH.quantity(STANDARD_HEIGHT * math.exp(-at_10m / slope)) if has_log_law else None,
        friction_velocity=SPEED.quantity(VON_KARMAN * slope) if has_log_law else None,
    )
