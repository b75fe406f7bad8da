"""The wind's load, damping and load spectra on a moored body, at any angle and speed. Plain SI.

They are tabulated as they are needed, in axes that turn with the wind, where they vary slowly with angle.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from windload.aero.cells import LoadModel, load_spectra, wind_damping
from windload.core.errors import InputError
from windload.core.units import Array
from windload.mooring.actions import FREQUENCIES
from windload.mooring.axes import rotation
from windload.mooring.load_cases import Rows

SPEED_STEP = math.sqrt(2)
_FASTEST_WIND = 80.0
_LOAD_ANGLES = 720
_GUST_ANGLES = 72


class _GustEntry(NamedTuple):
    speed: float
    damping: Array
    spectra: Array


class WindTable:
    """Speeds are on the basis of the case's own: `speed`, averaged over `averaging`, at the reference height.

    An `angle` is where the wind comes from, clockwise from the bow of the body as it lies.
    """

    def __init__(self, model: LoadModel, speed: float, averaging: float) -> None:
        self.model = model
        self.speed = speed
        self._averaging = averaging
        self._models: dict[int, LoadModel] = {}
        self._loads: dict[int, Array] = {}
        self._gusts: dict[tuple[int, int], _GustEntry] = {}

    @cached_property
    def fastest(self) -> float:
        """The highest speed worth trying. Some profiles, such as Charnock's, have no wind beyond a certain speed."""
        speed_node = 0
        try:
            while self.speed * SPEED_STEP**speed_node < _FASTEST_WIND:
                self._model(speed_node + 1)
                speed_node += 1
        except InputError:
            return self.speed * SPEED_STEP**speed_node
        return max(_FASTEST_WIND, self.speed)

    def wind_axes(self, direction: Array) -> Array:
        """From the axes of the wind out of a compass direction, to the fixed axes."""
        return rotation(math.pi - (direction - self.model.heading))

    def loads(self, speed: Array, angle: Array) -> tuple[Array, Array]:
        """The mean drag, lift and yaw moment [row, 3], and their slopes against the angle."""
        both = np.zeros((len(speed), 2, 3))
        for speed_node, rows, share in self._speed_nodes(speed, 2):
            for index, weight in _between(angle[rows], _LOAD_ANGLES):
                both[rows] += (share * weight)[:, None, None] * self._load_table(speed_node)[index]
        return both[:, 0], both[:, 1]

    def damping(self, speed: Array, angle: Array) -> Array:
        """The wind's damping [row, 3, 3], in wind axes."""
        damping = np.zeros((len(speed), 3, 3))
        for gusts, rows, weight in self._gusts_for(speed, angle):
            # The weights are for what grows as speed^4, and damping grows as the speed.
            damping[rows] += (weight / (speed[rows] / gusts.speed) ** 3)[:, None, None] * gusts.damping
        return damping

    def spectra(self, speed: Array, angle: Array) -> Array:
        """The loads' co-spectra [row, 3, 3, frequency], in wind axes."""
        spectra = np.zeros((len(speed), 3, 3, len(FREQUENCIES)))
        for gusts, rows, weight in self._gusts_for(speed, angle):
            spectra[rows] += weight[:, None, None, None] * gusts.spectra
        return spectra

    def _gusts_for(self, speed: Array, angle: Array) -> Iterator[tuple[_GustEntry, Rows, Array]]:
        """Each entry that is needed, the rows that draw on it, and their weights."""
        for speed_node, rows, share in self._speed_nodes(speed, 4):
            for angle_nodes, weight in _between(angle[rows], _GUST_ANGLES):
                for angle_node in np.unique(angle_nodes[weight > 0]):
                    uses_node = angle_nodes == angle_node
                    yield self._gust_entry(speed_node, int(angle_node)), rows[uses_node], (share * weight)[uses_node]

    def _speed_nodes(self, speed: Array, power: int) -> Iterator[tuple[int, Rows, Array]]:
        """Each tabulated speed, the rows that draw on it, and their weights for what grows as speed^power."""
        place = np.round(np.log(speed / self.speed) / math.log(SPEED_STEP), 10)
        for speed_node in range(math.floor(place.min()), math.ceil(place.max()) + 1):
            rows = np.flatnonzero(np.abs(place - speed_node) < 1)
            if rows.size:
                yield (
                    speed_node,
                    rows,
                    (1 - np.abs(place[rows] - speed_node)) * SPEED_STEP ** (power * (place[rows] - speed_node)),
                )

    def _model(self, speed_node: int) -> LoadModel:
        if speed_node not in self._models:
            flow = self.model.flow
            flow = flow.scaled_to(self.speed * SPEED_STEP**speed_node, self._averaging) if speed_node else flow
            self._models[speed_node] = self.model.coarse(flow)
        return self._models[speed_node]

    def _load_table(self, speed_node: int) -> Array:
        if speed_node not in self._loads:
            directions = self.model.heading + np.arange(_LOAD_ANGLES) * math.tau / _LOAD_ANGLES
            loads = np.einsum(
                "aji,aj->ai", self.wind_axes(directions), self._model(speed_node).all_round(directions)[:, [0, 1, 4]]
            )
            slopes = (np.roll(loads, -1, axis=0) - np.roll(loads, 1, axis=0)) * _LOAD_ANGLES / (2 * math.tau)
            self._loads[speed_node] = np.stack([loads, slopes], axis=1)
        return self._loads[speed_node]

    def _gust_entry(self, speed_node: int, angle_node: int) -> _GustEntry:
        if (speed_node, angle_node) not in self._gusts:
            model = self._model(speed_node)
            direction = self.model.heading + angle_node * math.tau / _GUST_ANGLES
            axes = self.wind_axes(np.array(direction))
            spectra = axes.T @ (axes.T @ load_spectra(model, direction)).swapaxes(0, 1)
            self._gusts[speed_node, angle_node] = _GustEntry(
                speed=self.speed * SPEED_STEP**speed_node,
                damping=axes.T @ wind_damping(model, direction) @ axes,
                spectra=model.field.at(spectra, FREQUENCIES),
            )
        return self._gusts[speed_node, angle_node]


def _between(angle: Array, count: int) -> tuple[tuple[Rows, Array], tuple[Rows, Array]]:
    place = np.round(angle * count / math.tau, 10)
    below = np.floor(place).astype(np.intp)
    return (below % count, 1 - (place - below)), ((below + 1) % count, place - below)
