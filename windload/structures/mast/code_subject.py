"""A mast as a structural code sees it. Plain SI."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from windload.core.notices import notify
from windload.core.screens import Assessment
from windload.core.text import Text
from windload.core.units import Array
from windload.structures.code_subject import FirstMode, LoadedStructure, OpenSection
from windload.structures.mast.inputs import Mast
from windload.structures.mast.mesh import MastMesh
from windload.structures.mast.modes import ModalModel, mast_model
from windload.structures.mast.screens.every import under_static_load
from windload.wind.flow import ApproachFlow


def subject_by_direction(mast: Mast, flow: ApproachFlow) -> Callable[[float], LoadedStructure] | None:
    modal = mast_model(MastMesh.of(mast)).modal
    if modal is None:
        notify("code-scope", Text("The codes are not applied, since the mast buckles and has no natural frequency."))
        return None
    return partial(_mast_subject, modal, flow)


def _mast_subject(modal: ModalModel, flow: ApproachFlow, direction: float) -> LoadedStructure:
    mesh = modal.mesh
    mast = mesh.mast
    part, point = np.nonzero(mesh.areas)
    area = mesh.areas[part, point]
    z = mesh.z[point]
    shape_squared = modal.shapes[:, 0] ** 2
    mean_width = float(mesh.lengths @ mast.properties(mesh.z).width / mast.length)
    part_tops = np.array([item.levels[-1] for item in (*mast.sections, *mast.attachments)])
    return LoadedStructure(
        structure=mast,
        direction=direction,
        part=part,
        z=z,
        part_top=part_tops[part],
        area=area,
        drag=mesh.drag_areas(flow.gust_speed(mesh.z), direction)[part, point] / area,
        bottom=mast.base,
        pivot=mast.base,
        breadth=mean_width,
        depth=mean_width,
        air_density=flow.air_density,
        mode=FirstMode(
            frequency=float(modal.frequencies[0]),
            damping=float(modal.damping[0]),
            equivalent_mass=float(modal.equivalent_masses[0]),
            weights=shape_squared[point] / (mesh.lengths @ shape_squared),
        ),
        open_sections=_open_sections(mesh, direction, part, area * z),
        tube_diameter=mesh.tube_diameter,
        assess=partial(_assess, modal, direction, point),
    )


def _assess(modal: ModalModel, direction: float, point: NDArray[np.intp], forces: Array) -> Assessment:
    return under_static_load(modal, direction, np.bincount(point, forces, len(modal.mesh.z)).astype(float))


def _open_sections(mesh: MastMesh, direction: float, part: NDArray[np.intp], area_moments: Array) -> list[OpenSection]:
    mast = mesh.mast
    indices = [index for index, section in enumerate(mast.sections) if section.drag is None]
    lightest_first = sorted(indices, key=lambda index: area_moments[part == index].sum())
    heaviest_by_shape = {mast.sections[index].shape: index for index in lightest_first}
    return [
        OpenSection(
            name=mast.part_names[index],
            section=mast.sections[index],
            top=mast.sections[index].top,
            points=part == index,
            is_worked=index in heaviest_by_shape.values(),
            width=partial(_width, mast, index),
            eurocode_drag=partial(mesh.section_drag, index, direction=direction),
        )
        for index in indices
    ]


def _width(mast: Mast, index: int, z: Any) -> Array:
    return mast.section_properties(index, z).width
