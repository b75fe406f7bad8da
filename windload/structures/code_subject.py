"""A mast or a body as a code sees it from one direction: small areas at heights. Plain SI."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from windload.core.quadrature import gauss
from windload.core.units import Array
from windload.structures.body.inputs import Body
from windload.structures.body.surfaces import Surfaces
from windload.structures.mast.inputs import Mast
from windload.structures.mast.mesh import MastMesh
from windload.structures.mast.modes import ModalModel
from windload.structures.mast.sections import AnySection
from windload.wind.directions import downwind
from windload.wind.flow import ApproachFlow

PANELS = 16  # of three Gauss points, up each surface of a body


@dataclass(frozen=True)
class FirstMode:
    """`weights` turn a quantity at the subject's points into its mean per length, weighted by the shape squared."""

    frequency: float
    damping: float  # structural, as a ratio of critical
    equivalent_mass: float
    weights: Array


@dataclass(frozen=True, kw_only=True)
class LoadedStructure:
    """Arrays have an entry for each point. `height` runs from `bottom`, and moments are taken about `pivot`."""

    structure: Mast | Body
    direction: float
    part: NDArray[np.intp]
    z: Array
    part_top: Array
    area: Array
    drag: Array  # as in the case's own calculation
    bottom: float
    pivot: float
    breadth: float
    depth: float
    air_density: float
    mesh: MastMesh | None = None
    mode: FirstMode | None = None

    @property
    def top(self) -> float:
        return self.structure.top

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def open_sections(self) -> Iterator[tuple[int, AnySection, NDArray[np.bool_]]]:
        """The sections that leave their drag to be found, each with its number from 0 and its points."""
        for index, section in enumerate(self.structure.sections if isinstance(self.structure, Mast) else ()):
            if section.drag is None:
                yield index, section, self.part == index

    def heaviest_sections(self) -> list[int]:
        """Of each shape among the open sections, the one with most moment of area: it is worked in the report."""
        ranked = sorted(self.open_sections(), key=lambda own: self.area[own[2]] @ self.z[own[2]])
        return sorted({section.shape: index for index, section, _ in ranked}.values())

    def width(self, index: int, z: Any) -> Array:
        assert isinstance(self.structure, Mast)
        return self.structure.section_properties(index, z).width


def mast_subject(structure: ModalModel, flow: ApproachFlow, direction: float) -> LoadedStructure:
    mesh, mast = structure.mesh, structure.mesh.mast
    part, point = np.nonzero(mesh.areas)
    squares = structure.shapes[:, 0] ** 2
    breadth = float(mesh.lengths @ mast.properties(mesh.z).width / mast.length)
    area = mesh.areas[part, point]
    return LoadedStructure(
        structure=mast,
        direction=direction,
        part=part,
        z=mesh.z[point],
        part_top=np.array([own.levels[-1] for group in (mast.sections, mast.attachments) for own in group])[part],
        area=area,
        drag=mesh.drag_areas(flow.gust_speed(mesh.z), direction)[part, point] / area,
        bottom=mast.base,
        pivot=mast.base,
        breadth=breadth,
        depth=breadth,
        air_density=flow.air_density,
        mesh=mesh,
        mode=FirstMode(
            float(structure.frequencies[0]),
            float(structure.damping[0]),
            float(structure.equivalent_masses[0]),
            squares[point] / (mesh.lengths @ squares),
        ),
    )


def body_subject(body: Body, surfaces: Surfaces, flow: ApproachFlow, direction: float) -> LoadedStructure:
    x, y = downwind(direction, body.heading)
    width, _ = surfaces.projected(x, y)
    area = width * (surfaces.top - surfaces.bottom) + surfaces.area
    edges = np.linspace(0, 1, PANELS + 1)
    fractions, shares = (own.ravel() for own in gauss(edges[:-1], edges[1:], 3))
    row, point = np.nonzero(area[:, None] * shares)
    part = surfaces.part[row]
    return LoadedStructure(
        structure=body,
        direction=direction,
        part=part,
        z=surfaces.bottom[row] + (surfaces.top - surfaces.bottom)[row] * fractions[point],
        part_top=np.array([getattr(own, "top", None) or getattr(own, "height", 0.0) for own in body.parts])[part],
        area=area[row] * shares[point],
        drag=surfaces.drag[row],
        bottom=float(surfaces.bottom.min()),
        pivot=0.0,
        breadth=_extent(surfaces, x, y),
        depth=_extent(surfaces, -y, x),
        air_density=flow.air_density,
    )


def _extent(surfaces: Surfaces, x: Any, y: Any) -> float:
    """The overall size across a wind that blows toward (x, y)."""
    width, offset = surfaces.projected(x, y)
    return float((offset + width / 2).max() - (offset - width / 2).min())
