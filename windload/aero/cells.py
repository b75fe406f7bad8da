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
    field = model.field
    x, y = downwind(direction, model.heading)
    offset = cells.y * x - cells.x * y
    # A load that grows as U^2 gains 2 F / U for a unit gust.
    gain_x, gain_y, gain_yaw = 2 * cells.load / cells.speed

    def spread(gain: Array) -> tuple[Array, Array]:
        return field.spread(cells.layer, offset, cells.width, gain)

    # Across a wide cell the drag's lever varies: a gust on one half of a face yaws it. So the drag's moment about the
    # cell's centre line is taken out, and put back column by column.
    drag_gain = (gain_x * x + gain_y * y) * (cells.width > 2 * field.column_width)
    fx, column_offsets = spread(gain_x)
    fy, _ = spread(gain_y)
    yaw_without_drag, _ = spread(gain_yaw + offset * drag_gain)
    drag, _ = spread(drag_gain)
    return field.spectral_matrix(np.array([fx, fy, yaw_without_drag - column_offsets * drag]))


def wind_damping(model: LoadModel, direction: float) -> Array:
    """Minus the slope of Fx, Fy and Mz against the body's rates of surge, sway and yaw: [3, 3], in body axes.

    A cell that moves downwind feels less speed, and one that moves across the wind feels it turn.
    """
    cells = model.cells(direction)
    x, y = downwind(direction, model.heading)
    gain = 2 * cells.load / cells.speed
    load_per_angle = (model.cells(direction + _TURN).load - model.cells(direction - _TURN).load) / (2 * _TURN)
    # Each cell's speed, along the wind and to its left, for a unit rate of surge, sway and yaw.
    downwind_speed = np.array(np.broadcast_arrays(x, y, cells.x * y - cells.y * x))
    leftward_speed = np.array(np.broadcast_arrays(-y, x, cells.x * x + cells.y * y))
    damping = gain @ downwind_speed.T - (load_per_angle / cells.speed) @ leftward_speed.T
    # A wide cell also turns about its own centre.
    drag_gain = gain[0] * x + gain[1] * y
    damping[2, 2] += drag_gain @ cells.width**2 / 12
    return damping
