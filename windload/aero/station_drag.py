"""A structure's drag, gathered at the stations of a simulated wind. Plain SI."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from windload.aero.cells import LoadModel
from windload.core.cost import Cost
from windload.core.units import FORCE, MOMENT, Array
from windload.wind.directions import downwind
from windload.wind.flow import ApproachFlow
from windload.windfields.coherent_gusts import CoherenceFactorisation, noise_source
from windload.windfields.stations import Samples, Stations
from windload.windfields.synthesis import Gusts, TimeAxis, synthesis_cost

LOADS = {"fx": FORCE, "fy": FORCE, "mx": MOMENT, "my": MOMENT, "mz": MOMENT}
_STORM = 3  # keeps a storm's random numbers apart from those of a field's three components


class GustEnsemble:
    """Realisations of u at some stations. Amplitudes are random too, as in nature, so that maxima scatter truly."""

    def __init__(self, flow: ApproachFlow, stations: Stations, clock: TimeAxis) -> None:
        self.flow = flow
        self.stations = stations
        self.clock = clock

    @cached_property
    def factorisation(self) -> CoherenceFactorisation:
        return CoherenceFactorisation(self.stations, self.flow, self.clock.frequencies, keep=True)

    @cached_property
    def gusts(self) -> Gusts:
        return Gusts(self.flow, self.stations, self.clock, "u", self.factorisation, np.zeros(self.stations.rows))

    @property
    def variance_outside(self) -> float:
        """The share of the wind's variance, at the highest stations, that the simulated frequencies lack."""
        whole = self.gusts.whole_sigma[-1]
        return float(1 - (self.gusts.sigma[-1] / whole) ** 2) if whole else 0.0

    def each(self, seeds: Sequence[int]) -> Iterator[Samples]:
        """The gusts [station, step] of each seed."""
        for seed in seeds:
            gusts = np.zeros((self.stations.count, self.clock.steps), np.float32)
            self.gusts.generate(gusts, noise_source(seed, _STORM, is_gaussian=True))
            yield gusts

    def cost(self, seeds: int, copies: int = 4) -> Cost:
        """`copies` is how many arrays of the gusts' size are at work at once."""
        wind = synthesis_cost(self.stations, self.clock.steps, 1, seeds)
        return Cost(wind.samples, wind.memory + 4 * copies * wind.samples // seeds, 1.5 * wind.seconds)


@dataclass(frozen=True)
class BodyDrag:
    """`loads` [5, station] are the mean Fx, Fy, Mx, My, Mz in body axes. Each grows as the square of its `speed`."""

    stations: Stations
    speed: Array
    loads: Array

    @classmethod
    def of(cls, model: LoadModel, direction: float, most_rows: int, columns: int) -> Self:
        cells = model.cells(direction)
        x, y = downwind(direction, model.heading)
        fx, fy, mz = cells.load
        force = np.hypot(fx, fy) + 1e-30
        row = _rows(cells.z, force, most_rows)
        # A row has the height and speed that give its cells' force the same gain for a gust.
        gain = force / cells.speed
        row_gain = np.bincount(row, gain)
        heights = np.bincount(row, gain * cells.z) / row_gain
        speed = np.bincount(row, force) / row_gain
        across, share, lever = _columns(cells.y * x - cells.x * y, cells.width, columns)

        # A cell's height is that of its gusts' effect; the model knows where its mean load acts.
        moments = np.array([-fy, fx]) * cells.z
        ((_, _, *mean_moments, _),) = model.all_round(np.array([direction]))
        totals = moments.sum(axis=1)
        is_loaded = np.abs(totals) > 1e-9 * (force @ cells.z)
        mx, my = moments * np.divide(mean_moments, totals, out=np.zeros(2), where=is_loaded)[:, None]

        by_column = np.array([fx, fy, mx, my, mz])[:, :, None] * share
        by_column[-1] -= (fx * x + fy * y)[:, None] * share * lever
        loads = np.zeros((len(LOADS), len(heights), len(across)))
        np.add.at(loads.swapaxes(0, 1), row, by_column.swapaxes(0, 1))
        return cls(Stations.grid(across, heights), np.repeat(speed, len(across)), loads.reshape(len(LOADS), -1))

    def relative_speed(self, gusts: Samples) -> Samples:
        """The speed over the mean, in the place of `gusts`."""
        gusts /= self.speed.astype(np.float32)[:, None]
        gusts += 1
        return gusts


def signed_square(speed: Samples) -> Samples:
    square = np.abs(speed)
    square *= speed
    return square


def weighed(weights: Array, histories: Samples) -> Array:
    """`weights @ histories`, without a copy of the histories in double precision."""
    return (weights.astype(np.float32) @ histories).astype(float)


def _rows(z: Array, size: Array, most: int) -> Samples:
    """The row of each cell. Where heights must share one, rows are closest where the load is."""
    heights, level = np.unique(z.round(6), return_inverse=True)
    if len(heights) <= most:
        return level
    load = np.bincount(level, size)
    place = ((np.cumsum(load) - load / 2) / load.sum() + (heights - heights[0]) / np.ptp(heights)) / 2
    return np.unique(np.minimum(place * most, most - 1).astype(int), return_inverse=True)[1][level]


def _columns(offset: Array, width: Array, count: int) -> tuple[Array, Array, Array]:
    """The columns' places across the wind; and [cell, column] each cell's share there, and its lever on the cell."""
    leftmost = (offset + width / 2).max()
    rightmost = (offset - width / 2).min()
    across = np.linspace(rightmost, leftmost, count if leftmost - rightmost > 0.01 else 1)
    edges = np.r_[-np.inf, (across[1:] + across[:-1]) / 2, np.inf]
    half_width = np.maximum(width, 1e-6)[:, None] / 2
    cuts = np.clip(edges - offset[:, None], -half_width, half_width)
    return across, np.diff(cuts) / (2 * half_width), (cuts[:, 1:] + cuts[:, :-1]) / 2
