"""The wind's loads on a mast that stands still."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from windload.aero.line_spectra import LineGusts
from windload.aero.results import Components, Loads, PartLoad
from windload.aero.statistics import fluctuation, reported_frequencies
from windload.core.units import ANGLE, AREA, FORCE, FORCE_SPECTRUM, FREQUENCY, MOMENT, Array
from windload.structures.mast.mesh import MastMesh
from windload.wind.directions import downwind, resultant_veer
from windload.wind.flow import ApproachFlow


class MastLoads:
    """A mast in a wind. Arrays are at the mesh's points, in plain SI, and directions are compass radians."""

    def __init__(self, mesh: MastMesh, flow: ApproachFlow, fineness: int = 1) -> None:
        self.mesh, self.flow, self.fineness = mesh, flow, fineness
        self.mean_speed, self.gust_speed = flow.mean_speed(mesh.z), flow.gust_speed(mesh.z)
        self.veer = flow.veer(mesh.z)
        self.mean_pressure = flow.air_density / 2 * self.mean_speed**2
        self.gust_pressure = flow.air_density / 2 * self.gust_speed**2

    @cached_property
    def gusts(self) -> LineGusts:
        return LineGusts(self.mesh, self.flow, self.fineness)

    def drag_areas(self, direction: float) -> Array:
        """A row for each section and attachment."""
        return self.mesh.drag_areas(self.gust_speed, direction + self.veer)

    def gains(self, drag_area: Array) -> Array:
        """The force at each point for a unit gust, which is also its aerodynamic damper."""
        return self.flow.air_density * drag_area * self.mean_speed

    def loads(self, direction: float, drag_areas: Array) -> Loads:
        drag_area = drag_areas.sum(axis=0)
        mean, design = (self.components(direction, drag_area * q) for q in (self.mean_pressure, self.gust_pressure))
        mean_force, mean_moment = _resultants(mean)
        design_force, design_moment = _resultants(design)
        turned = resultant_veer(self.veer, drag_area * self.mean_pressure)
        gains = self.gains(drag_area) * np.cos(self.veer - turned)
        spectrum = self.gusts.spectrum(gains)
        force, moment = (
            fluctuation(self.flow, spectrum),
            fluctuation(self.flow, self.gusts.spectrum(gains * self.mesh.z)),
        )
        return Loads(
            direction=ANGLE.quantity(direction),
            mean_force=FORCE.quantity(mean_force),
            design_force=FORCE.quantity(design_force),
            force_std=FORCE.quantity(force.std),
            force_peak=FORCE.quantity(mean_force + force.excursion),
            mean_moment=MOMENT.quantity(mean_moment),
            design_moment=MOMENT.quantity(design_moment),
            moment_std=MOMENT.quantity(moment.std),
            moment_peak=MOMENT.quantity(mean_moment + moment.excursion),
            peak_factor=force.peak_factor,
            crossing_rate=FREQUENCY.quantity(force.rate),
            mean=mean,
            design=design,
            parts=self._parts(drag_areas),
            force_spectrum=FORCE_SPECTRUM.quantity(spectrum(reported_frequencies(self.flow))),
        )

    def components(self, direction: float, forces: Array) -> Components:
        x, y = downwind(direction + self.veer, self.mesh.mast.heading)
        moments = forces * self.mesh.z
        return Components(
            fx=FORCE.quantity(forces @ x + 0.0),
            fy=FORCE.quantity(forces @ y + 0.0),
            mx=MOMENT.quantity(0.0 - moments @ y),
            my=MOMENT.quantity(moments @ x + 0.0),
            mz=MOMENT.quantity(0.0),
        )

    def _parts(self, drag_areas: Array) -> tuple[PartLoad, ...]:
        mean, design = drag_areas @ self.mean_pressure, drag_areas @ self.gust_pressure
        return tuple(
            PartLoad(
                name=name,
                area=AREA.quantity(self.mesh.areas[index].sum()),
                mean_force=FORCE.quantity(mean[index]),
                design_force=FORCE.quantity(design[index]),
                share=float(mean[index] / mean.sum()),
            )
            for index, name in enumerate(self.mesh.mast.part_names)
        )


def _resultants(load: Components) -> tuple[float, float]:
    return math.hypot(load.fx.magnitude, load.fy.magnitude), math.hypot(load.mx.magnitude, load.my.magnitude)
