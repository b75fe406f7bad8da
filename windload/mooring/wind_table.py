"""The wind's load, damping and load spectra on a moored body, at any angle and speed. Plain SI.

They are tabulated as they are needed, in axes that turn with the wind, where they vary slowly with angle.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from windload.aero.cells import LoadModel, load_spectra, wind_damping
from windload.core.errors import InputError
from windload.core.units import Array
from windload.mooring.statics import Rows

SPEED_STEP = math.sqrt(2)
_FASTEST_WIND = 80.0
FREQUENCIES = np.geomspace(1e-6, 100, 321)
_LOAD_ANGLES, _GUST_ANGLES = 720, 72


def rotation(angle: Array | float) -> Array:
    """[..., 3, 3]: takes a force and yaw moment, or a movement, from axes turned by `angle` to the unturned ones."""
    cos, sin = np.cos(angle), np.sin(angle)
    matrix = np.zeros((*np.shape(angle), 3, 3))
    matrix[..., 0, 0], matrix[..., 0, 1], matrix[..., 1, 0], matrix[..., 1, 1] = cos, -sin, sin, cos
    matrix[..., 2, 2] = 1
    return matrix


class WindTable:
    """Speeds are on the basis of the case's own: `speed`, averaged over `averaging`, at the reference height.

    An `angle` is where the wind comes from, clockwise from the bow of the body as it lies.
    """

    def __init__(self, model: LoadModel, speed: float, averaging: float) -> None:
        self.model, self.speed, self._averaging = model, speed, averaging
        self._models: dict[int, LoadModel] = {}
        self._loads: dict[int, Array] = {}
        self._gusts: dict[tuple[int, int], tuple[Array, Array]] = {}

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
        found = np.zeros((len(speed), 2, 3))
        for speed_node, rows, share in self._speed_nodes(speed, 2):
            for index, weight in _between(angle[rows], _LOAD_ANGLES):
                found[rows] += (share * weight)[:, None, None] * self._load_table(speed_node)[index]
        return found[:, 0], found[:, 1]

    def gusts(self, speed: Array, angle: Array) -> tuple[Array, Array]:
        """The wind's damping [row, 3, 3] and the loads' co-spectra [row, 3, 3, frequency], in wind axes."""
        damping, spectra = np.zeros((len(speed), 3, 3)), np.zeros((len(speed), 3, 3, len(FREQUENCIES)))
        for speed_node, rows, share in self._speed_nodes(speed, 4):
            ratio = speed[rows] / (self.speed * SPEED_STEP**speed_node)
            for index, weight in _between(angle[rows], _GUST_ANGLES):
                for node in np.unique(index[weight > 0]):
                    own = index == node
                    own_damping, own_spectra = self._gust_table(speed_node, int(node))
                    damping[rows[own]] += (share * weight / ratio**3)[own, None, None] * own_damping
                    spectra[rows[own]] += (share * weight)[own, None, None, None] * own_spectra
        return damping, spectra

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

    def _gust_table(self, speed_node: int, node: int) -> tuple[Array, Array]:
        if (speed_node, node) not in self._gusts:
            model, direction = self._model(speed_node), self.model.heading + node * math.tau / _GUST_ANGLES
            axes = self.wind_axes(np.array(direction))
            spectra = axes.T @ (axes.T @ load_spectra(model, direction)).swapaxes(0, 1)
            self._gusts[speed_node, node] = (
                axes.T @ wind_damping(model, direction) @ axes,
                model.field.at(spectra, FREQUENCIES),
            )
        return self._gusts[speed_node, node]


def _between(angle: Array, count: int) -> tuple[tuple[Rows, Array], tuple[Rows, Array]]:
    place = np.round(angle * count / math.tau, 10)
    below = np.floor(place).astype(np.intp)
    return (below % count, 1 - (place - below)), ((below + 1) % count, place - below)
