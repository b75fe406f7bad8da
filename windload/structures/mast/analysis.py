"""A mast in a case's wind: its loads, its response along and across the wind, and its checks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from windload.aero.assembly import public_components
from windload.aero.results import Loads
from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.outputs import largest
from windload.core.text import Text, as_value
from windload.core.units import ANGLE, FREQUENCY, LENGTH, LINE_MASS, MASS, Array
from windload.structures.all_round import largest_force, notify_default_directions, notify_worse_direction
from windload.structures.base import StructureResult
from windload.structures.mast import notices as mast_notices
from windload.structures.mast.along_wind import buffeting_of, mast_response
from windload.structures.mast.calculation import MastCalculation, WorkedResponse, load_bands, moment_spectrum
from windload.structures.mast.checks import buckling_check, mast_checks, vortex_check_steps
from windload.structures.mast.cross_wind import shafts_of, vortex_shedding
from windload.structures.mast.inputs import Mast
from windload.structures.mast.loads import MastLoads
from windload.structures.mast.mesh import MastMesh
from windload.structures.mast.modes import ModalModel, mast_model
from windload.structures.mast.results import MastResponse, MastResult, NaturalMode
from windload.structures.mast.screens.every import screenings_in_wind
from windload.structures.mast.steps.along_wind import mode_steps, response_steps
from windload.structures.mast.steps.cross_wind import vortex_steps
from windload.structures.mast.steps.loads import load_steps, section_steps
from windload.wind.wind import Wind


class OneDirection(NamedTuple):
    loads: Loads
    response: MastResponse | None

    @property
    def base_moment(self) -> float:
        """The peak, or that at the gust speed on a mast that buckles."""
        return float((self.response.base_moment.peak if self.response else self.loads.design_moment).magnitude)


def analyse_mast(mast: Mast, wind: Wind, fineness: int = 1) -> StructureResult:
    """`fineness` multiplies the number of frequencies."""
    mesh = MastMesh.of(mast)
    if mast.vortex and not shafts_of(mast):
        raise InputError("it has no effect, since no shaft is slender enough; remove it", key="structure.vortex")
    loading = MastLoads(mesh, wind.flow, fineness)
    if not wind.flow.mean_speed(mesh.middles[-1]) > 0:
        raise InputError("the wind's profile gives no speed at the mast's top", key="wind.profile")
    model = mast_model(mesh)
    mast_notices.notify_loading(loading)
    directions, distinct = _every_direction(loading, model.modal, wind.angles)
    loads = [direction.loads for direction in directions]
    if len(distinct) > 1:
        notify_default_directions(wind)
    _notify_worse_direction(loading, loads)

    governing = largest([directions[index] for index in distinct], lambda direction: direction.base_moment)
    angle = float(as_value(governing.loads.direction))
    calculation = MastCalculation(
        mast=mast,
        distinct=distinct,
        governing=governing.loads,
        section_steps=section_steps(loading, angle),
        load_steps=load_steps(loading, governing.loads),
        drag_areas=loading.drag_areas(angle).sum(axis=1),
    )
    overall = MastResult(
        mass=MASS.quantity(mesh.masses.sum()),
        buckling_factor=model.buckling_factor,
        heights=LENGTH.quantity(mesh.nodes),
    )
    modal = model.modal
    response = governing.response
    if modal is None or response is None:
        notify("buckling", Text("The mast buckles under its own weight. Only the applied loads are given."))
        checks = [buckling_check(model.buckling_factor or 0.0)]
        return StructureResult(loads=loads, overall={"mast": overall}, checks=checks, calculations=[calculation])

    sheddings = vortex_shedding(modal, wind.flow)
    overall = replace(
        overall,
        modes=_modes(modal),
        direction=governing.loads.direction,
        diagrams=response.diagrams,
        equivalent_loads=response.equivalent_loads,
        vortex=tuple(shedding.result for shedding in sheddings),
    )
    mast_notices.notify_structure(modal, model.beam, model.buckling_factor)
    mast_notices.notify_response(loading, response)
    mast_notices.notify_vortex(mast, overall.vortex, response, len(overall.modes))
    responses = [direction.response for direction in directions if direction.response]
    along_wind = [(responses[index], loads[index].direction) for index in distinct]
    checks = list(mast_checks(mast, along_wind, overall.vortex))
    distinct_responses = [responses[index] for index in distinct]
    screenings = screenings_in_wind(modal, wind.flow, distinct_responses, overall.vortex, model.buckling_factor)
    buffeting = buffeting_of(modal, loading, angle)
    dynamics = WorkedResponse(
        response=response,
        mode_steps=mode_steps(modal, model.buckling_factor),
        response_steps=response_steps(modal, buffeting, response, wind.flow.duration),
        vortex_steps=vortex_steps(mast, sheddings) + vortex_check_steps(checks),
        spectrum=moment_spectrum(modal, buffeting),
        load_bands=load_bands(response.equivalent_loads),
    )
    return StructureResult(
        loads=loads,
        by_direction={"mast": responses},
        overall={"mast": overall},
        checks=checks,
        screenings=list(screenings),
        calculations=[replace(calculation, dynamics=dynamics)],
    )


def _every_direction(
    loading: MastLoads, modal: ModalModel | None, angles: Array
) -> tuple[list[OneDirection], list[int]]:
    """Every direction's results, and the numbers of those that differ in more than the way that the load points."""
    directions: list[OneDirection] = []
    distinct_areas: dict[int, Array] = {}
    for index, angle in enumerate(angles):
        part_areas = loading.drag_areas(angle)
        drag_area = part_areas.sum(axis=0)
        alike = [first for first, known in distinct_areas.items() if np.allclose(known, drag_area, rtol=1e-9, atol=0)]
        if alike:
            twin = directions[alike[0]]
            turned_loads = replace(
                twin.loads,
                direction=ANGLE.quantity(angle),
                mean=public_components(loading.components(angle, drag_area * loading.mean_pressure)),
                design=public_components(loading.components(angle, drag_area * loading.gust_pressure)),
            )
            directions.append(OneDirection(turned_loads, twin.response))
        else:
            response = None if modal is None else mast_response(modal, loading, angle)
            directions.append(OneDirection(loading.loads(angle, part_areas), response))
            distinct_areas[index] = drag_area
    return directions, list(distinct_areas)


def _notify_worse_direction(loading: MastLoads, loads: Sequence[Loads]) -> None:
    def design_force(angle: float) -> float:
        return float(loading.drag_areas(angle).sum(axis=0) @ loading.gust_pressure)

    # A square lattice is worst on its diagonal and a triangular one on a face; both repeat within half a turn.
    angles = loading.mesh.mast.heading + np.radians(np.arange(0, 180, 15))
    given = as_value(loads[largest_force(loads)].direction)
    notify_worse_direction(angles, np.array([design_force(angle) for angle in angles]), design_force(given))


def _modes(modal: ModalModel) -> tuple[NaturalMode, ...]:
    return tuple(
        NaturalMode(
            frequency=FREQUENCY.quantity(frequency),
            modal_mass=MASS.quantity(modal.modal_masses[index]),
            equivalent_mass=LINE_MASS.quantity(modal.equivalent_masses[index]),
            damping_ratio=float(modal.damping[index]),
            shape=tuple(modal.node_shapes[:, index].tolist()),
        )
        for index, frequency in enumerate(modal.frequencies)
    )
