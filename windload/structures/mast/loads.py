"""The wind's loads on a mast that stands still."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from windload.aero.assembly import assemble_loads
from windload.aero.line_spectra import LineGusts
from windload.aero.results import Loads, PartLoad
from windload.core.units import AREA, FORCE, Array
from windload.structures.mast.mesh import GAUSS_POINTS, MastMesh
from windload.wind.directions import downwind, resultant_veer
from windload.wind.flow import ApproachFlow


class MastLoads:
    """A mast in a wind. Arrays are at the mesh's points, in plain SI, and directions are compass radians."""

    def __init__(self, mesh: MastMesh, flow: ApproachFlow, fineness: int = 1) -> None:
        self.mesh = mesh
        self.flow = flow
        self.fineness = fineness
        self.mean_speed = flow.mean_speed(mesh.z)
        self.gust_speed = flow.gust_speed(mesh.z)
        self.veer = flow.veer(mesh.z)
        self.mean_pressure = flow.air_density / 2 * self.mean_speed**2
        self.gust_pressure = flow.air_density / 2 * self.gust_speed**2

    @cached_property
    def gusts(self) -> LineGusts:
        return LineGusts(self.flow, self.mesh.nodes, self.mesh.z, GAUSS_POINTS, self.fineness)

    def drag_areas(self, direction: float) -> Array:
        """A row for each section and attachment."""
        return self.mesh.drag_areas(self.gust_speed, direction + self.veer)

    def gains(self, drag_area: Array) -> Array:
        """The force at each point for a unit gust, which is also its aerodynamic damper."""
        return self.flow.air_density * drag_area * self.mean_speed

    def loads(self, direction: float, drag_areas: Array) -> Loads:
        drag_area = drag_areas.sum(axis=0)
        mean_forces = drag_area * self.mean_pressure
        off_resultant = self.veer - resultant_veer(self.veer, mean_forces)
        gains = self.gains(drag_area) * np.cos(off_resultant)
        return assemble_loads(
            self.flow,
            direction,
            mean=self.components(direction, mean_forces),
            design=self.components(direction, drag_area * self.gust_pressure),
            force_spectrum=self.gusts.spectrum(gains),
            moment_spectrum=self.gusts.spectrum(gains * self.mesh.z),
            parts=self._parts(drag_areas),
        )

    def components(self, direction: float, forces: Array) -> Array:
        """Fx, Fy, Mx, My and Mz of forces that act downwind at the points."""
        x, y = downwind(direction + self.veer, self.mesh.mast.heading)
        moments = forces * self.mesh.z
        return np.array([forces @ x, forces @ y, -(moments @ y), moments @ x, 0.0])

    def _parts(self, drag_areas: Array) -> tuple[PartLoad, ...]:
        mean = drag_areas @ self.mean_pressure
        design = drag_areas @ self.gust_pressure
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
