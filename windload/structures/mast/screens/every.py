"""Every screen of a mast: in the case's own wind, and under a static load."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from windload.core.screens import Assessment, Screening
from windload.core.text import as_value
from windload.core.units import Array
from windload.structures.mast.checks import along_wind_checks, checked_responses, highest_stress
from windload.structures.mast.cross_wind import as_one_shaft, inertia_loads
from windload.structures.mast.modes import ModalModel
from windload.structures.mast.options import VortexOptions
from windload.structures.mast.results import CrossWind, MastResponse, Shedding
from windload.structures.mast.screens.bluff_shapes import bluff_screenings
from windload.structures.mast.screens.fatigue import Resonance, fatigue_screenings
from windload.structures.mast.screens.linear_theory import given_modes, higher_modes, large_deflection, overall_buckling
from windload.structures.mast.screens.local_buckling import buckling_screenings
from windload.structures.mast.screens.material import screened_sections
from windload.structures.mast.screens.other_approach import other_approach
from windload.structures.mast.screens.strength import combined_screening, strength_screenings
from windload.wind.flow import ApproachFlow


def screenings_in_wind(
    modal: ModalModel,
    flow: ApproachFlow,
    responses: Sequence[MastResponse],
    vortex: Sequence[Shedding],
    buckling_factor: float | None,
) -> Iterator[Screening]:
    """There may be several of a concern, one for each section."""
    mast = modal.mesh.mast
    diagrams = [response.diagrams.moment for response in responses]
    along = np.max([[diagram.peak.magnitude, diagram.at_gust_speed.magnitude] for diagram in diagrams], axis=(0, 1))
    resonant = [shedding for shedding in vortex if shedding.responses]
    unstepped = as_one_shaft(modal, flow.air_density, vortex)
    resonances = [_resonances(modal, shedding, unstepped) for shedding in resonant]
    across = 0 * along
    combined = 0 * along
    for shedding, group in zip(resonant, resonances, strict=True):
        speed_ratio = min(as_value(shedding.critical_speed) / as_value(shedding.mean_speed), 1.0)
        moments = np.max([resonance.moments for resonance in group], axis=0)
        across = np.maximum(across, moments)
        combined = np.maximum(combined, np.hypot(moments, speed_ratio**2 * along))

    sections = screened_sections(modal.mesh)
    largest_moments = np.maximum(along, combined)
    yield from strength_screenings(mast, sections, largest_moments)
    limit = mast.limits and mast.limits.stress
    # Where either way alone passes the limit, a check has failed and there is nothing left to suspect.
    if resonant and limit and highest_stress(modal, np.maximum(along, across)) <= limit:
        yield combined_screening(modal, combined, limit)
    yield from buckling_screenings(mast, sections, largest_moments)
    yield overall_buckling(modal, buckling_factor)
    yield from fatigue_screenings(sections, along, resonances, float((mast.vortex or VortexOptions()).life_years))
    yield from bluff_screenings(modal, flow)
    yield from other_approach(mast, vortex, [response for _, response in unstepped])
    yield from given_modes(modal)
    yield from higher_modes(modal, vortex)
    tips = [response.tip_deflection for response in responses]
    yield from large_deflection(mast, max(as_value(max(tip.peak, tip.at_gust_speed)) for tip in tips))


def _resonances(
    modal: ModalModel, shedding: Shedding, unstepped: Sequence[tuple[Shedding, CrossWind]]
) -> list[Resonance]:
    mast = modal.mesh.mast
    responses = checked_responses(mast, [shedding])
    if not (mast.vortex and mast.vortex.approach == 1):
        responses += [response for source, response in unstepped if source is shedding]
    resonances = []
    for response in responses:
        loads = inertia_loads(modal, shedding.mode - 1, as_value(response.amplitude))
        resonances.append(Resonance(shedding.mode, response.approach, np.abs(modal.moment @ loads), response.cycles))
    return resonances


def under_static_load(modal: ModalModel, direction: float, loads: Array) -> Assessment:
    """A code's `loads`, at the mesh's points."""
    mast = modal.mesh.mast
    moments = modal.moment @ loads
    demands = {
        "deflection": float(modal.deflection[-1] @ loads),
        "rotation": float(modal.tip_rotation @ loads),
        "stress": highest_stress(modal, moments),
    }
    sections = screened_sections(modal.mesh)
    screenings = [*strength_screenings(mast, sections, moments), *buckling_screenings(mast, sections, moments)]
    return Assessment(along_wind_checks(mast, demands, "code", direction), screenings)
