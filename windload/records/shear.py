"""How the mean speed of a table grows with height, boom by boom."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.text import Text
from windload.core.units import LENGTH, SPEED, Quantity
from windload.formats.means import MeasuredSeries
from windload.records.profile import ProfileFit, fit_profile


@dataclass(frozen=True, kw_only=True)
class Extrapolated:
    """A channel carried to another height, row by row, by each row's own shear."""

    height: Quantity
    base: str
    valid: int
    mean: Quantity
    max: Quantity
    speeds: Quantity = field(metadata={"json": False})


def booms_of(speeds: Sequence[MeasuredSeries]) -> list[list[MeasuredSeries]]:
    """Anemometers whose names differ only in their numbers are on one side of the mast; failing that, all are."""
    working = [one for one in speeds if one.height and np.isfinite(one.values).any()]
    groups: dict[str, list[MeasuredSeries]] = {}
    for one in working:
        groups.setdefault(re.sub(r"[\d. ]+", "", one.sensor), []).append(one)
    booms = [group for group in (*groups.values(),) if len({one.height for one in group}) > 1]
    booms = booms or ([working] if len({one.height for one in working}) > 1 else [])
    return sorted((sorted(boom, key=lambda one: one.height or 0) for boom in booms), key=lambda boom: -len(boom))


def shear_of(boom: Sequence[MeasuredSeries]) -> ProfileFit | None:
    rows = np.array([one.values for one in boom])
    shared = rows[:, np.isfinite(rows).all(axis=0)]
    names = [one.name for one in boom]
    heights = [one.height or 0.0 for one in boom]
    return fit_profile(names, heights, list(shared.mean(axis=1))) if shared.size else None


def extrapolated(booms: Sequence[Sequence[MeasuredSeries]], height: float) -> Extrapolated:
    if not booms:
        raise InputError(
            "it needs speeds at two known heights; name them with --columns, as speed_40m", key="to_height"
        )
    boom = booms[0]
    base = min(boom, key=lambda one: abs(math.log((one.height or 1) / height)))
    x = np.log([one.height or 1 for one in boom])
    rows = np.array([one.values for one in boom])
    # In light wind a row's own shear is noise, so such rows take the mean shear.
    exponents = (x - x.mean()) @ np.log(np.maximum(rows, 1e-3)) / (x.var() * x.size)
    mean_shear = shear_of(boom)
    if mean_shear is None:
        raise InputError("no row has a speed at every height", key="to_height")
    exponents = np.where(rows.min(axis=0) < 3, mean_shear.exponent, exponents)
    speeds = base.values * (height / (base.height or 1)) ** exponents
    if not x.min() <= math.log(height) <= x.max():
        notify("extrapolation", Text("{height} is outside the measured heights.", height=LENGTH(height)))
    return Extrapolated(
        height=LENGTH.quantity(height),
        base=base.name,
        valid=int(np.isfinite(speeds).sum()),
        mean=SPEED.quantity(np.nanmean(speeds)),
        max=SPEED.quantity(np.nanmax(speeds)),
        speeds=SPEED.quantity(speeds),
    )
