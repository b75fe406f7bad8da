"""Wind loads on a rigid body: F = 1/2 C rho U^2 S, integrated over height, and its fluctuation."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np

from windload.aero.area_spectra import Layers, LoadField
from windload.aero.assembly import assemble_loads
from windload.aero.cells import COARSE_COLUMNS, COARSE_LAYERS, Cells
from windload.aero.results import Loads, PartLoad
from windload.core.quadrature import graded
from windload.core.units import AREA, FORCE, Array
from windload.structures.body.inputs import Body
from windload.structures.body.surfaces import Surfaces, exposed_surfaces
from windload.wind.directions import downwind, resultant_veer
from windload.wind.flow import ApproachFlow


@dataclass(frozen=True)
class _Pressure:
    """One speed profile over each piece: the mean of 1/2 rho U^2, and the height at which it acts."""

    mean: Array
    height: Array


@dataclass(frozen=True)
class PieceLoads:
    """For one direction or a column of them, an entry for each piece of surface within a layer. Plain SI."""

    downwind_x: Array
    downwind_y: Array
    width: Array
    offset: Array  # to the left of the wind's axis
    area: Array
    drag_area: Array

    def force(self, pressure: _Pressure) -> Array:
        return self.drag_area * pressure.mean

    def components(self, pressure: _Pressure) -> Array:
        """Fx, Fy, Mx, My, Mz."""
        force = self.force(pressure)
        fx = force * self.downwind_x
        fy = force * self.downwind_y
        terms = np.array([fx, fy, -fy * pressure.height, fx * pressure.height, -force * self.offset])
        totals = terms.sum(axis=-1)
        # What is left of terms that cancel is rounding, and would print as a load.
        return np.where(np.abs(totals) < 1e-11 * np.abs(terms).sum(axis=-1), 0.0, totals)


class BodyLoads:
    """A body in a wind. What does not depend on direction is worked out once. Directions are compass radians."""

    def __init__(self, body: Body, flow: ApproachFlow, fineness: int = 1, *, coarse: Surfaces | None = None) -> None:
        """With `coarse`, the body's surfaces, the mesh is the light one that serves slow motions."""
        self.body = body
        self.flow = flow
        self._fineness = fineness
        self.heading = float(body.heading)
        self.surfaces = coarse or exposed_surfaces(body)
        self._is_coarse = coarse is not None
        mesh = {"base": COARSE_LAYERS} if coarse else {}
        self._layers = Layers.covering(self.surfaces.bottom, self.surfaces.top, fineness, **mesh)
        self.surface, self._layer, bottom, top = self._layers.split(self.surfaces.bottom, self.surfaces.top)
        self._thickness = top - bottom
        spans, self._span = np.unique(np.column_stack([bottom, top]), axis=0, return_inverse=True)
        self._z, self._weights = graded(spans[:, 0], spans[:, 1], 16 * fineness)
        self.mean = self._pressure(flow.mean_speed(self._z))
        self._speed, self._gain_height = self._averaged(flow.mean_speed(self._z))
        self._veer = flow.veer(self.mean.height)
        self._spectra: dict[bytes, Array] = {}

    def _averaged(self, values: Array) -> tuple[Array, Array]:
        """The mean over each piece, and the height of its centroid."""
        mean = values @ self._weights
        height = ((values + 1e-300) * self._z) @ self._weights / (mean + 1e-300)
        return mean[self._span.ravel()], height[self._span.ravel()]

    def _pressure(self, speeds: Array) -> _Pressure:
        return _Pressure(*self._averaged(self.flow.air_density / 2 * speeds**2))

    @cached_property
    def field(self) -> LoadField:
        mesh = {"columns": COARSE_COLUMNS} if self._is_coarse else {}
        return LoadField(self.flow, self._layers, self.surfaces.size, self._fineness, **mesh)

    @cached_property
    def gust(self) -> _Pressure:
        return self._pressure(self.flow.gust_speed(self._z))

    def coarse(self, flow: ApproachFlow) -> BodyLoads:
        return BodyLoads(self.body, flow, self._fineness, coarse=self.surfaces)

    def all_round(self, directions: Array, at_gust: bool = False) -> Array:
        batches = np.array_split(directions, min(1 + len(directions) * len(self.surface) // 100_000, len(directions)))
        pressure = self.gust if at_gust else self.mean
        return np.concatenate([self.pieces(batch[:, None]).components(pressure).T for batch in batches])

    def cells(self, direction: float) -> Cells:
        pieces = self.pieces(direction)
        x = self.surfaces.x[self.surface]
        y = self.surfaces.y[self.surface]
        force = pieces.force(self.mean)
        load = np.array([force * pieces.downwind_x, force * pieces.downwind_y, -force * pieces.offset])
        # The speed for which 2 F / U is the gain rho C A U, averaged over the piece.
        speed = np.maximum(2 * self.mean.mean / (self.flow.air_density * self._speed + 1e-300), 1e-9)
        return Cells(x, y, self._gain_height, self._layer, pieces.width, speed, load)

    def pieces(self, direction: Any) -> PieceLoads:
        x, y = downwind(direction + self._veer, self.body.heading)
        width, offset = self.surfaces.projected(x, y, self.surface)
        area = width * self._thickness + self.surfaces.area[self.surface]
        return PieceLoads(x, y, width, offset, area, area * self.surfaces.drag[self.surface])

    def spectrum(self, direction: float, pieces: PieceLoads, lever: Array | float = 1.0) -> Callable[[Array], Array]:
        """The spectrum of the along-wind force, with each piece's force multiplied by its `lever`."""
        turned = resultant_veer(self._veer, pieces.force(self.mean) * lever)
        x, y = downwind(direction + turned, self.body.heading)
        gain = self.flow.air_density * pieces.drag_area * self._speed * np.cos(self._veer - turned) * lever
        width, offset = self.surfaces.projected(x, y, self.surface)
        shown = pieces.area > 0
        cells = self.field.spread(self._layer[shown], offset[shown], width[shown], gain[shown])[0]
        # The opposite wind mostly meets the mirror image of these cells, which has the same spectrum.
        size = np.abs(cells).max() or 1.0
        cells = (cells if (float(x), float(y)) > (0, 0) else cells[:, ::-1]) / size
        pattern = hashlib.sha256(np.rint(cells * 1e9).astype(np.int32).tobytes()).digest()
        if pattern not in self._spectra:
            self._spectra[pattern] = self.field.spectral_matrix(cells[None])[0, 0]
        return partial(self.field.at, self._spectra[pattern] * size**2)

    def moment_spectrum(self, direction: float, pieces: PieceLoads) -> Callable[[Array], Array]:
        return self.spectrum(direction, pieces, self._gain_height)

    def loads(self, direction: float) -> Loads:
        pieces = self.pieces(direction)
        return assemble_loads(
            self.flow,
            direction,
            mean=pieces.components(self.mean),
            design=pieces.components(self.gust),
            force_spectrum=self.spectrum(direction, pieces),
            moment_spectrum=self.moment_spectrum(direction, pieces),
            parts=self._part_loads(pieces),
        )

    def _part_loads(self, pieces: PieceLoads) -> tuple[PartLoad, ...]:
        owner = self.surfaces.part[self.surface]
        names = self.body.part_names
        area, mean, design = (
            np.bincount(owner, values, len(names))
            for values in (pieces.area, pieces.force(self.mean), pieces.force(self.gust))
        )
        share = mean / (mean.sum() or 1.0)
        return tuple(
            PartLoad(
                name=name,
                area=AREA.quantity(area[index]),
                mean_force=FORCE.quantity(mean[index]),
                design_force=FORCE.quantity(design[index]),
                share=float(share[index]),
            )
            for index, name in enumerate(names)
        )
