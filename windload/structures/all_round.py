"""Loads against direction: which direction governs, and whether the case's directions miss a worse one."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from windload.aero.cells import LoadModel
from windload.aero.results import Loads
from windload.core.notices import notify
from windload.core.outputs import largest
from windload.core.text import Text, as_value
from windload.core.units import ANGLE, FORCE, Array
from windload.wind.wind import Wind

_WORSE = 1.01  # times the design force of the directions given


class AllRound(NamedTuple):
    """`design` has a row of Fx, Fy, Mx, My and Mz at the gust speed for each of `angles`, which are every degree."""

    angles: Array
    design: Array


def largest_force(loads: Sequence[Loads]) -> int:
    """Which direction has the largest design force."""
    return largest(range(len(loads)), lambda index: loads[index].design_force.magnitude)


def look_all_round(model: LoadModel, wind: Wind, loads: Sequence[Loads]) -> AllRound:
    """A rigid structure's design loads at every degree. Gives the notices that its `loads` call for."""
    notify_default_directions(wind)
    angles = np.radians(np.arange(361.0))
    design = model.all_round(angles, at_gust=True)
    design_force = as_value(loads[largest_force(loads)].design_force)
    notify_worse_direction(angles, np.hypot(design[:, 0], design[:, 1]), design_force)
    peak = max(as_value(one.force_peak) for one in loads)
    if peak > design_force:
        text = Text(
            "The expected peak force, {peak}, exceeds the design force at the gust speed, {force}.",
            peak=peak,
            force=design_force,
        )
        notify("peak-above-design", text)
    return AllRound(angles, design)


def notify_default_directions(wind: Wind) -> None:
    if wind.directions is None:
        notify("default", Text("No directions are given, so the wind is taken from every 15°."))


def notify_worse_direction(angles: Array, forces: Array, given_force: float) -> None:
    """`forces` are the design forces at `angles`, and `given_force` the largest in the case's own directions."""
    index = largest(range(len(angles)), lambda index: forces[index])
    if forces[index] > _WORSE * given_force:
        text = Text(
            "The directions given miss the worst: the same wind from {direction} gives a design force of {force}.",
            direction=ANGLE(angles[index] % math.tau),
            force=FORCE(forces[index]),
        )
        notify("worse-direction", text)
