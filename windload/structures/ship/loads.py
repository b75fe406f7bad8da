"""Wind loads on a ship, from its coefficients. The origin is at midships, on the waterline."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np

from windload.aero.area_spectra import COLUMNS, Layers, LoadField
from windload.aero.assembly import assemble_loads, public_components, reported_spectrum
from windload.aero.cells import COARSE_COLUMNS, Cells, load_spectra
from windload.aero.results import Components, Loads
from windload.aero.statistics import fluctuation
from windload.core.units import FORCE_SPECTRUM, MOMENT_SPECTRUM, Array, Quantity
from windload.structures.ship.inputs import Ship
from windload.wind.directions import compass, downwind
from windload.wind.flow import ApproachFlow

STRIPS = 40


@dataclass(frozen=True, kw_only=True)
class ShipResult:
    """Coefficients with leeward as port, and the fluctuation of each load. Spectra are at the result's frequencies."""

    cx: float
    cy: float
    cn: float
    ck: float
    std: Components
    surge_spectrum: Quantity
    sway_spectrum: Quantity
    yaw_spectrum: Quantity
    heel_spectrum: Quantity


class ShipLoads:
    """A ship in a wind. For gusts, the hull is a row of strips at the reference height, whose side force varies
    linearly along it so that they sum to the coefficients' force and yaw moment.
    """

    def __init__(self, ship: Ship, flow: ApproachFlow, columns: int = COLUMNS) -> None:
        self.ship = ship
        self.flow = flow
        self.heading = float(ship.heading)
        self._columns = columns
        self.speed = max(float(flow.mean_speed(ship.wind_height)), 1e-9)
        self._hull = ship.hull
        self._veer = float(flow.veer(ship.wind_height))

    @cached_property
    def gust_speed(self) -> float:
        return float(self.flow.gust_speed(self.ship.wind_height))

    @cached_property
    def field(self) -> LoadField:
        level = np.array([self.ship.wind_height])
        return LoadField(
            self.flow, Layers(level, level), math.hypot(self._hull.length, self._hull.beam), columns=self._columns
        )

    def coarse(self, flow: ApproachFlow) -> ShipLoads:
        return ShipLoads(self.ship, flow, COARSE_COLUMNS)

    def angle(self, direction: Any) -> Array:
        """Where the wind comes from, clockwise from the bow."""
        return compass(direction + self._veer - self.heading)

    def coefficients(self, direction: Any) -> Array:
        coefficients = self.ship.coefficients.all_round(self._hull, self.angle(direction))
        return np.where(np.abs(coefficients) < 1e-13, 0.0, coefficients)

    def all_round(self, directions: Any, at_gust: bool = False) -> Array:
        hull = self._hull
        cx, cy, cn, ck = self.coefficients(directions)
        pressure = self.flow.air_density / 2 * (self.gust_speed if at_gust else self.speed) ** 2
        surge = hull.frontal_area * cx
        sway = hull.lateral_area * cy
        heel = hull.lateral_area * (-ck * hull.mean_height)
        pitch = np.zeros_like(sway)
        yaw = hull.lateral_area * (cn * hull.length)
        return pressure * np.array([surge, sway, heel, pitch, yaw]).T

    def cells(self, direction: float) -> Cells:
        hull = self._hull
        fx, fy, _, _, mz = self.all_round(direction)
        x = hull.length * ((np.arange(STRIPS) + 0.5) / STRIPS - 0.5)
        side_force = fy / STRIPS + mz * x / (x @ x)
        along, across = np.abs(downwind(direction, self.heading))
        return Cells(
            x=x,
            y=np.zeros(STRIPS),
            z=np.full(STRIPS, self.ship.wind_height),
            layer=np.zeros(STRIPS, np.intp),
            width=np.full(STRIPS, hull.length / STRIPS * across + hull.beam * along),
            speed=np.full(STRIPS, self.speed),
            load=np.array([np.full(STRIPS, fx / STRIPS), side_force, x * side_force]),
        )

    def loads(self, direction: float) -> tuple[Loads, ShipResult]:
        """The force's fluctuation is that along its own mean, which on a ship is not downwind."""
        mean = self.all_round(direction)
        fx, fy, mx, _, _ = mean
        co_spectra = load_spectra(self, direction)
        along_mean = np.array([fx, fy]) / (math.hypot(fx, fy) or 1.0)
        heeling_lever = mx / (fy or math.inf)
        resultant = partial(self.field.at, np.einsum("i,ijf,j", along_mean, co_spectra[:2, :2], along_mean))
        surge = partial(self.field.at, co_spectra[0, 0])
        sway = partial(self.field.at, co_spectra[1, 1])
        yaw = partial(self.field.at, co_spectra[2, 2])
        heel = partial(self.field.at, heeling_lever**2 * co_spectra[1, 1])
        design = self.all_round(direction, at_gust=True)
        loads = assemble_loads(
            self.flow, direction, mean=mean, design=design, force_spectrum=resultant, moment_spectrum=heel
        )
        surge_std, sway_std, yaw_std = (fluctuation(self.flow, spectrum).std for spectrum in (surge, sway, yaw))
        cx, cy, cn, ck = map(float, self.coefficients(direction))
        return loads, ShipResult(
            cx=cx,
            cy=cy,
            cn=cn,
            ck=ck,
            std=public_components(np.array([surge_std, sway_std, loads.moment_std.magnitude, 0.0, yaw_std])),
            surge_spectrum=FORCE_SPECTRUM.quantity(reported_spectrum(self.flow, surge)),
            sway_spectrum=FORCE_SPECTRUM.quantity(reported_spectrum(self.flow, sway)),
            yaw_spectrum=MOMENT_SPECTRUM.quantity(reported_spectrum(self.flow, yaw)),
            heel_spectrum=MOMENT_SPECTRUM.quantity(reported_spectrum(self.flow, heel)),
        )
