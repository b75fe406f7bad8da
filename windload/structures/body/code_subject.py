"""A body as a structural code sees it. Plain SI."""

from __future__ import annotations

from typing import Any

import numpy as np

from windload.core.quadrature import gauss
from windload.structures.body.inputs import Body
from windload.structures.body.surfaces import Surfaces
from windload.structures.code_subject import LoadedStructure
from windload.wind.directions import downwind
from windload.wind.flow import ApproachFlow

_PANELS = 16  # of three Gauss points, up each surface


def body_subject(body: Body, surfaces: Surfaces, flow: ApproachFlow, direction: float) -> LoadedStructure:
    x, y = downwind(direction, body.heading)
    width, _ = surfaces.projected(x, y)
    rise = surfaces.top - surfaces.bottom
    area = width * rise + surfaces.area
    edges = np.linspace(0, 1, _PANELS + 1)
    fractions, weights = (array.ravel() for array in gauss(edges[:-1], edges[1:], 3))
    surface, point = np.nonzero(area[:, None] * weights)
    part = surfaces.part[surface]
    return LoadedStructure(
        structure=body,
        direction=direction,
        part=part,
        z=surfaces.bottom[surface] + rise[surface] * fractions[point],
        part_top=np.array(body.part_tops)[part],
        area=area[surface] * weights[point],
        drag=surfaces.drag[surface],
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
