"""What the wind sees of a body: its exposed faces, and their projection across the wind."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from windload.core.notices import notify
from windload.core.text import Text, few
from windload.core.units import Array
from windload.structures.body.inputs import Body
from windload.structures.body.parts import Box, Cuboid, Cylinder, Lattice, PointArea

_CONTACT = 1e-3  # faces closer than this, in metres, touch


class _Face(NamedTuple):
    """An upright rectangle in the plane normal . r = offset; left and right are measured along the normal's left."""

    part: int
    normal_x: float
    normal_y: float
    offset: float
    left: float
    right: float
    bottom: float
    top: float


@dataclass(frozen=True)
class Surfaces:
    """A body's exposed surfaces, one row each.

    A flat face has a unit normal. A cylinder or a point has none, and is as wide from every side. A point has
    `bottom == top` and no width; only it has an `area`.
    """

    part: NDArray[np.intp]
    drag: Array
    x: Array
    y: Array
    normal_x: Array
    normal_y: Array
    width: Array
    bottom: Array
    top: Array
    area: Array

    @property
    def heights(self) -> Array:
        """The middle and top of each surface: where the wind's models must hold."""
        return np.concatenate([(self.bottom + self.top) / 2, self.top])

    @property
    def extent(self) -> float:
        return math.hypot(self.size, self.top.max() - self.bottom.min())

    @property
    def size(self) -> float:
        """The largest distance between two points of the plan, or a little more."""
        x = self.x - (self.x.min() + self.x.max()) / 2
        y = self.y - (self.y.min() + self.y.max()) / 2
        is_round = (self.normal_x == 0) & (self.normal_y == 0)
        along = np.abs(x * self.normal_y - y * self.normal_x) + self.width / 2
        reach = np.where(
            is_round, np.hypot(x, y) + self.width / 2, np.hypot(along, x * self.normal_x + y * self.normal_y)
        )
        return 2 * float(reach.max())

    def projected(self, downwind_x: Any, downwind_y: Any, rows: Any = slice(None)) -> tuple[Array, Array]:
        """The width that each surface shows the wind, and its centre's distance to the left of the wind's axis."""
        normal_x = self.normal_x[rows]
        normal_y = self.normal_y[rows]
        facing = np.maximum(-(normal_x * downwind_x + normal_y * downwind_y), 0)
        facing = np.where((normal_x == 0) & (normal_y == 0), 1.0, np.where(facing < 1e-12, 0.0, facing))
        return self.width[rows] * facing, self.y[rows] * downwind_x - self.x[rows] * downwind_y


def exposed_surfaces(body: Body) -> Surfaces:
    """Where two boxes touch, neither face is loaded. That makes a box cut in two the same as the whole."""
    faces = [face for index, part in enumerate(body.parts) if isinstance(part, Box) for face in _faces(index, part)]
    rows: list[tuple[float, ...]] = []
    frames = [
        face for index, part in enumerate(body.parts) if isinstance(part, Lattice) for face in _faces(index, part)
    ]
    for face in _uncovered(faces, body.part_names) + frames:
        middle = (face.left + face.right) / 2
        x = face.offset * face.normal_x - middle * face.normal_y
        y = face.offset * face.normal_y + middle * face.normal_x
        rows.append((face.part, x, y, face.normal_x, face.normal_y, face.right - face.left, face.bottom, face.top, 0))
    for index, part in enumerate(body.parts):
        if isinstance(part, Cylinder):
            rows.append((index, part.x, part.y, 0, 0, part.diameter, part.bottom, part.top, 0))
        elif isinstance(part, PointArea):
            rows.append((index, part.x, part.y, 0, 0, 0, part.height, part.height, part.area))
    numbers, *columns = np.array(sorted(rows), dtype=float).T
    owners = numbers.astype(np.intp)
    return Surfaces(owners, np.array([part.coefficient for part in body.parts])[owners], *columns)


def _faces(index: int, box: Cuboid) -> list[_Face]:
    faces = []
    normal_x = math.cos(box.rotation)
    normal_y = math.sin(box.rotation)
    for depth, breadth in [(box.length, box.width), (box.width, box.length)] * 2:
        offset = box.x * normal_x + box.y * normal_y + depth / 2
        middle = box.y * normal_x - box.x * normal_y
        edges = (middle - breadth / 2, middle + breadth / 2, box.bottom, box.top)
        faces.append(_Face(index, normal_x, normal_y, offset, *edges))
        normal_x, normal_y = -normal_y, normal_x
    return faces


def _uncovered(faces: list[_Face], names: list[str]) -> list[_Face]:
    part, normal_x, normal_y, offset, left, right, bottom, top = np.array(faces, dtype=float).reshape(-1, 8).T
    exposed = []
    touching = {}
    for face in faces:
        # An opposite face measures left and right the other way.
        is_against = (
            (np.hypot(normal_x + face.normal_x, normal_y + face.normal_y) < 1e-6)
            & (np.abs(offset + face.offset) < _CONTACT)
            & (part != face.part)
            & (np.minimum(-left, face.right) - np.maximum(-right, face.left) > _CONTACT)
            & (np.minimum(top, face.top) - np.maximum(bottom, face.bottom) > _CONTACT)
        )
        pieces = [face]
        for other in np.flatnonzero(is_against):
            cover = (-right[other], -left[other], bottom[other], top[other])
            pieces = [rest for piece in pieces for rest in _without(piece, *cover)]
            touching[face.part] = names[face.part]
        exposed += pieces
    if touching:
        text = Text("Where boxes touch, the covered faces carry no load: {names}.", names=few(list(touching.values())))
        notify("touching-parts", text)
    return exposed


def _without(face: _Face, left: float, right: float, bottom: float, top: float) -> list[_Face]:
    left = max(left, face.left)
    right = min(right, face.right)
    bottom = max(bottom, face.bottom)
    top = min(top, face.top)
    if right <= left or top <= bottom:
        return [face]
    pieces = (
        face._replace(top=bottom),
        face._replace(bottom=top),
        face._replace(right=left, bottom=bottom, top=top),
        face._replace(left=right, bottom=bottom, top=top),
    )
    return [piece for piece in pieces if piece.right - piece.left > 1e-9 and piece.top - piece.bottom > 1e-9]
