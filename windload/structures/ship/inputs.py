"""Wind loads on a ship, from its coefficients. The origin is at midships, on the waterline."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import model_validator

from windload.aero.area_spectra import COLUMNS, Layers, LoadField
from windload.aero.cells import COARSE_COLUMNS, Cells, load_spectra
from windload.aero.results import Components, Loads
from windload.aero.statistics import fluctuation, reported_frequencies
from windload.core.errors import InputError
from windload.core.model import Angle, Area, InputTable, Position, PositiveHeight, QuantityConstraint, default
from windload.core.units import (
    ANGLE,
    FORCE,
    FORCE_SPECTRUM,
    FREQUENCY,
    LENGTH,
    MOMENT,
    MOMENT_SPECTRUM,
    Array,
    Quantity,
    SiValue,
)
from windload.structures.body.loads import public_components
from windload.structures.ship.coefficients import AnyCoefficients, Hull, WindTunnel
from windload.wind.base import STANDARD_HEIGHT
from windload.wind.directions import compass, downwind
from windload.wind.flow import ApproachFlow

STRIPS = 40
Size = Annotated[SiValue, QuantityConstraint(LENGTH, least=0.1, most=5000)]


class Ship(InputTable):
    """`length` is overall, and areas are those above water. The centroid is that of the lateral area.

    The coefficients take the wind at `reference_height`: by default 10 m, or the ship's mean height if that is more.
    """

    kind: Literal["ship"] = "ship"
    heading: Angle = default("0 rad", ANGLE)
    length: Size
    beam: Size
    frontal_area: Area
    lateral_area: Area
    centroid_x: Position
    centroid_height: PositiveHeight
    reference_height: PositiveHeight | None = None
    coefficients: AnyCoefficients

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.beam > self.length:
            raise InputError("it is more than the length", key="beam")
        if abs(self.centroid_x) >= self.length / 3:
            raise InputError("it is measured forward from midships, and this is near or past an end", key="centroid_x")
        if self.centroid_height < 0.49 * self.hull.mean_height:
            raise InputError("it cannot be below half of lateral_area / length", key="centroid_height")
        if getattr(self.coefficients, "superstructure_area", 0) > self.lateral_area:
            raise InputError("it is more than the lateral_area", key="coefficients.superstructure_area")
        if getattr(self.coefficients, "bridge_height", math.inf) < max(self.centroid_height, self.hull.mean_height):
            message = "it is the bridge top's height above the water, and this is below the middle of the ship's side"
            raise InputError(message, key="coefficients.bridge_height")
        if getattr(self.coefficients, "perimeter", math.inf) < self.length:
            raise InputError("the side's outline cannot be shorter than the length", key="coefficients.perimeter")
        if isinstance(self.coefficients, WindTunnel) and self.reference_height is None:
            raise InputError("missing: give the height of the speed that the table refers to", key="reference_height")
        return self

    @property
    def hull(self) -> Hull:
        return Hull(*(getattr(self, name) for name in Hull._fields))

    @property
    def wind_height(self) -> float:
        return float(self.reference_height or max(STANDARD_HEIGHT, self.hull.mean_height))

    @property
    def top(self) -> float:
        return max(self.wind_height, 2 * self.centroid_height)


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
        self.ship, self.flow, self.heading, self._columns = ship, flow, float(ship.heading), columns
        self.speed, self._hull = max(float(flow.mean_speed(ship.wind_height)), 1e-9), ship.hull
        self._veer = float(flow.veer(ship.wind_height))

    @cached_property
    def gust_speed(self) -> float:
        return float(self.flow.gust_speed(self.ship.wind_height))

    @cached_property
    def field(self) -> LoadField:
        level = np.array([self.ship.wind_height])
        return LoadField(self.flow, Layers(level, level), math.hypot(*self._hull[:2]), columns=self._columns)

    def coarse(self, flow: ApproachFlow) -> ShipLoads:
        return ShipLoads(self.ship, flow, COARSE_COLUMNS)

    def angle(self, direction: Any) -> Array:
        """Where the wind comes from, clockwise from the bow."""
        return compass(direction + self._veer - self.heading)

    def coefficients(self, direction: Any) -> Array:
        found = self.ship.coefficients.all_round(self._hull, self.angle(direction))
        return np.where(np.abs(found) < 1e-13, 0.0, found)

    def all_round(self, directions: Any, at_gust: bool = False) -> Array:
        (cx, cy, cn, ck), hull = self.coefficients(directions), self._hull
        pressure = self.flow.air_density / 2 * (self.gust_speed if at_gust else self.speed) ** 2
        lateral = hull.lateral_area * np.array([cy, -ck * hull.mean_height, 0 * cy, cn * hull.length])
        return pressure * np.array([hull.frontal_area * cx, *lateral]).T

    def cells(self, direction: float) -> Cells:
        (fx, fy, _, _, mz), (length, beam, *_), even = self.all_round(direction), self._hull, np.ones(STRIPS)
        x = length * ((np.arange(STRIPS) + 0.5) / STRIPS - 0.5)
        side = fy / STRIPS + mz * x / (x @ x)
        along, across = np.abs(downwind(direction, self.heading))
        width, load = length / STRIPS * across + beam * along, np.array([fx / STRIPS * even, side, x * side])
        return Cells(
            x, 0 * x, self.ship.wind_height * even, np.zeros(STRIPS, np.intp), width * even, self.speed * even, load
        )

    def loads(self, direction: float) -> tuple[Loads, ShipResult]:
        """The force's fluctuation is that along its own mean, which on a ship is not downwind."""
        mean, design = self.all_round(direction), self.all_round(direction, at_gust=True)
        matrix, size, f = load_spectra(self, direction), math.hypot(*mean[:2]), reported_frequencies(self.flow)
        unit, lever = mean[:2] / (size or 1.0), mean[2] / (mean[1] or math.inf)
        tabulated = [
            np.einsum("i,ijf,j", unit, matrix[:2, :2], unit),
            *np.einsum("iif->if", matrix),
            lever**2 * matrix[1, 1],
        ]
        spectra: list[Callable[[Array], Array]] = [partial(self.field.at, own) for own in tabulated]
        force, surge, sway, yaw, heel = (fluctuation(self.flow, spectrum) for spectrum in spectra)
        listed = [np.maximum(spectrum(f), 0) for spectrum in spectra]
        loads = Loads(
            direction=ANGLE.quantity(direction),
            mean_force=FORCE.quantity(size),
            design_force=FORCE.quantity(math.hypot(*design[:2])),
            force_std=FORCE.quantity(force.std),
            force_peak=FORCE.quantity(size + force.excursion),
            mean_moment=MOMENT.quantity(abs(mean[2])),
            design_moment=MOMENT.quantity(abs(design[2])),
            moment_std=MOMENT.quantity(heel.std),
            moment_peak=MOMENT.quantity(abs(mean[2]) + heel.excursion),
            peak_factor=force.peak_factor,
            crossing_rate=FREQUENCY.quantity(force.rate),
            mean=public_components(mean),
            design=public_components(design),
            parts=(),
            force_spectrum=FORCE_SPECTRUM.quantity(listed[0]),
        )
        cx, cy, cn, ck = map(float, self.coefficients(direction))
        return loads, ShipResult(
            cx=cx,
            cy=cy,
            cn=cn,
            ck=ck,
            std=public_components(np.array([surge.std, sway.std, heel.std, 0.0, yaw.std])),
            surge_spectrum=FORCE_SPECTRUM.quantity(listed[1]),
            sway_spectrum=FORCE_SPECTRUM.quantity(listed[2]),
            yaw_spectrum=MOMENT_SPECTRUM.quantity(listed[3]),
            heel_spectrum=MOMENT_SPECTRUM.quantity(listed[4]),
        )
