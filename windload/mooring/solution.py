"""What the frequency domain finds for a moored body's load cases. Plain SI."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from windload.core.units import Array
from windload.mooring.load_cases import Mask, Rows


class Failure(IntEnum):
    NONE = 0
    NO_EQUILIBRIUM = 1
    UNSTABLE = 2
    NOT_HELD = 3
    OVERPOWERED = 4


class Excursion(NamedTuple):
    """How far a measure of the body's movement, such as an offset or a line's span, departs from its mean."""

    std: Array  # of the low-frequency motion
    period: Array
    storm_factor: Array
    wave_amplitude: Array  # significant
    largest: Array

    def at(self, index: Any) -> Excursion:
        return Excursion(*(array[index] for array in self))


@dataclass(frozen=True, kw_only=True)
class MooringSolution:
    """For each row. Where `failure` is set, the numbers mean nothing. Matrices are in fixed axes."""

    failure: Rows
    present: Array  # [row, member]: 0 for a broken member, and 1 for the rest
    position: Array
    applied: Array  # the sum of the actions
    stiffness: Array
    damping: Array  # of all the actions
    wind_damping: Array
    natural: Array
    covariance: Array
    is_in_gap: Mask
    bearing: Array  # along which the offset is largest, from x toward y
    offset_excursion: Excursion  # along that bearing
    clearance: Array  # what gaps and softening members add to the linear offset
    max_offset: Array
    outline: Array  # the highest reach along each of 24 bearings
    mean_deformation: Array
    member_excursion: Excursion
    max_deformation: Array

    @classmethod
    def joined(cls, batches: Sequence[MooringSolution]) -> MooringSolution:
        joined: dict[str, Any] = {}
        for column in fields(cls):
            parts = [getattr(batch, column.name) for batch in batches]
            if isinstance(parts[0], Excursion):
                joined[column.name] = Excursion(*map(np.concatenate, zip(*parts, strict=True)))
            else:
                joined[column.name] = np.concatenate(parts)
        return cls(**joined)
