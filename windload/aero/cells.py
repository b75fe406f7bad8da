"""A body or a ship as cells of wind load: what its motion in surge, sway and yaw needs to know. Plain SI."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from windload.aero.area_spectra import LoadField
from windload.core.units import Array
from windload.wind.directions import downwind
from windload.wind.flow import ApproachFlow

# Gusts slow enough to move a moored body are coherent over metres, so a light mesh holds them.
COARSE_LAYERS = 4
COARSE_COLUMNS = 190
_TURN = math.radians(0.5)


@dataclass(frozen=True)
class Cells:
    """The same cells in every direction, at (x, y, z) in body axes, each `width` across the wind.

    `load` [3, cell] is the mean Fx, Fy and Mz about the origin. It grows as the square of the cell's `speed`.
    """

    x: Array
    y: Array
    z: Array
    layer: NDArray[np.intp]
    width: Array
    speed: Array
    load: Array


class LoadModel(Protocol):
    """A structure in a wind. Directions are compass radians."""

    flow: ApproachFlow
    heading: float

    @property
    def field(self) -> LoadField: ...

    def coarse(self, flow: ApproachFlow) -> LoadModel:
        """The same structure in another wind, on the light mesh."""

    def all_round(self, directions: Array, at_gust: bool = False) -> Array:
        """A row of Fx, Fy, Mx, My, Mz for each direction."""

    def cells(self, direction: float) -> Cells: ...


def load_spectra(model: LoadModel, direction: float) -> Array:
    """The co-spectra of Fx, Fy and Mz in body axes: [3, 3, frequency], for `model.field.at`."""
    cells = model.cells(direction)
    x, y = downwind(direction, model.heading)
    field = model.field
    offset = cells.y * x - cells.x * y
    gain = 2 * cells.load / cells.speed
    # Across a wide cell the drag's lever varies: a gust on one half of a face yaws it.
    drag = (gain[0] * x + gain[1] * y) * (cells.width > 2 * field.column_width)
    spread = [field.spread(cells.layer, offset, cells.width, own) for own in (*gain[:2], gain[2] + offset * drag, drag)]
    (fx, positions), (fy, _), (mz, _), (along, _) = spread
    return field.spectral_matrix(np.array([fx, fy, mz - positions * along]))


def wind_damping(model: LoadModel, direction: float) -> Array:
    """Minus the slope of Fx, Fy and Mz against the body's rates of surge, sway and yaw: [3, 3], in body axes.

    A cell that moves downwind feels less speed, and one that moves across the wind feels it turn.
    """
    cells = model.cells(direction)
    x, y = downwind(direction, model.heading)
    veer = (model.cells(direction + _TURN).load - model.cells(direction - _TURN).load) / (2 * _TURN)
    along = np.array(np.broadcast_arrays(x, y, cells.x * y - cells.y * x))
    leftward = np.array(np.broadcast_arrays(-y, x, cells.x * x + cells.y * y))
    gain = 2 * cells.load / cells.speed
    damping = gain @ along.T - (veer / cells.speed) @ leftward.T
    damping[2, 2] += (gain[0] * x + gain[1] * y) @ cells.width**2 / 12
    return damping
