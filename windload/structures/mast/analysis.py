"""The stage of a run that loads a mast and finds its response."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.steps import Step
from windload.core.text import Text, as_value
from windload.core.units import ANGLE, FORCE, FREQUENCY, LENGTH, LINE_MASS, MASS, Array
from windload.dynamics.buffeting import Buffeting
from windload.structures.mast import notices as mast_notices
from windload.structures.mast.along_wind import buffeting_of, mast_response
from windload.structures.mast.checks import buckling_check, mast_checks, vortex_check_steps
from windload.structures.mast.cross_wind import shafts_of, vortex_shedding
from windload.structures.mast.inputs import Mast
from windload.structures.mast.loads import MastLoads
from windload.structures.mast.mesh import MastMesh
from windload.structures.mast.modes import ModalModel, beam_of, mast_structure
from windload.structures.mast.results import EquivalentLoads, MastResult, NaturalMode
from windload.structures.mast.steps.along_wind import mode_steps, response_steps
from windload.structures.mast.steps.cross_wind import vortex_steps
from windload.structures.mast.steps.loads import load_steps, section_steps
from windload.study.result import DirectionResult, Result, largest


@dataclass(frozen=True)
class Dynamics:
    """`spectrum` has rows of frequency, and the base moment's whole and quasi-static spectra.

    `load_bands` sums the equivalent loads: from, to, their four parts, force and base moment. The last row is for all.
    """

    mode_steps: list[Step]
    response_steps: list[Step]
    vortex_steps: list[Step]
    spectrum: Array
    load_bands: Array


@dataclass(frozen=True)
class MastCalculation:
    """`distinct` has the first of each set of directions that load the mast alike; `governing` is among them."""

    mesh: MastMesh
    distinct: list[DirectionResult]
    governing: DirectionResult
    section_steps: dict[int, list[Step]]
    load_steps: list[Step]
    drag_areas: Array  # of each part, for the governing wind
    dynamics: Dynamics | None = None


def load_mast(result: Result, mast: Mast, fineness: int = 1) -> Result:
    """`fineness` multiplies the number of frequencies."""
    wind, mesh = result.case.wind, MastMesh.of(mast)
    if mast.vortex and not shafts_of(mast):
        raise InputError("it has no effect, since no shaft is slender enough; remove it", key="structure.vortex")
    loads, beam = MastLoads(mesh, wind.flow, fineness), beam_of(mesh)
    if not wind.flow.mean_speed(mesh.middles[-1]) > 0:
        raise InputError("the wind's profile gives no speed at the mast's top", key="wind.profile")
    factor = None if beam is None else beam.buckling_factor()
    structure = mast_structure(mesh, beam) if factor is None or factor > 1 + 1e-6 else None
    mast_notices.notify_loading(loads)
    directions, distinct = _every_direction(loads, structure, wind.angles)
    if wind.directions is None and len(distinct) > 1:
        notify("default", Text("No directions are given, so the wind is taken from every 15°."))
    governing = largest(distinct, lambda own: (own.mast.base_moment.peak if own.mast else own.design_moment).magnitude)
    angle = float(as_value(governing.direction))
    _notify_worse_direction(loads, directions)
    drag_areas = loads.drag_areas(angle).sum(axis=1)
    working = MastCalculation(
        mesh, distinct, governing, section_steps(loads, angle), load_steps(loads, governing), drag_areas
    )
    summary = MastResult(
        mass=MASS.quantity(mesh.masses.sum()), buckling_factor=factor, heights=LENGTH.quantity(mesh.nodes)
    )
    if structure is None or governing.mast is None:
        notify("buckling", Text("The mast buckles under its own weight. Only the applied loads are given."))
        return result.adding(working, [buckling_check(factor or 0.0)], directions=directions, mast=summary)
    sheddings, buffeting = vortex_shedding(structure, wind.flow), buffeting_of(structure, loads, angle)
    summary = replace(
        summary,
        modes=_modes(structure),
        direction=governing.direction,
        diagrams=governing.mast.diagrams,
        equivalent_loads=governing.mast.equivalent_loads,
        vortex=tuple(shedding.result for shedding in sheddings),
    )
    mast_notices.notify_structure(structure, beam, factor)
    mast_notices.notify_response(loads, governing.mast)
    mast_notices.notify_vortex(mast, summary.vortex, governing.mast, len(summary.modes))
    checks = list(mast_checks(mast, distinct, summary.vortex))
    dynamics = Dynamics(
        mode_steps(structure, factor),
        response_steps(structure, buffeting, governing.mast, wind.flow.duration),
        vortex_steps(mast, sheddings) + vortex_check_steps(checks),
        _moment_spectrum(structure, buffeting),
        _load_bands(governing.mast.equivalent_loads),
    )
    return result.adding(replace(working, dynamics=dynamics), checks, directions=directions, mast=summary)


def _every_direction(
    loads: MastLoads, structure: ModalModel | None, angles: Array
) -> tuple[tuple[DirectionResult, ...], list[DirectionResult]]:
    """Every direction's results, and those that differ in more than the way that the load points."""
    directions: list[DirectionResult] = []
    distinct: list[tuple[Array, DirectionResult]] = []
    for angle in angles:
        areas = loads.drag_areas(angle)
        total = areas.sum(axis=0)
        twin = next((own for known, own in distinct if np.allclose(known, total, rtol=1e-9, atol=0)), None)
        if twin is None:
            response = None if structure is None else mast_response(structure, loads, angle)
            directions.append(replace(DirectionResult.of(loads.loads(angle, areas)), mast=response))
            distinct.append((total, directions[-1]))
        else:
            mean, design = (loads.components(angle, total * q) for q in (loads.mean_pressure, loads.gust_pressure))
            directions.append(replace(twin, direction=ANGLE.quantity(angle), mean=mean, design=design))
    return tuple(directions), [own for _, own in distinct]


def _notify_worse_direction(loads: MastLoads, directions: tuple[DirectionResult, ...]) -> None:
    def force(angle: float) -> float:
        return float(loads.drag_areas(angle).sum(axis=0) @ loads.gust_pressure)

    # A square lattice is worst on its diagonal and a triangular one on a face; both repeat within half a turn.
    worst = largest((loads.mesh.mast.heading + np.radians(np.arange(0, 180, 15))).tolist(), force)
    given = largest(directions, lambda own: own.design_force.magnitude)
    if force(worst) > 1.01 * force(as_value(given.direction)):
        text = Text(
            "The directions given miss the worst: the same wind from {direction} gives a design force of {force}.",
            direction=ANGLE(worst % (2 * np.pi)),
            force=FORCE(force(worst)),
        )
        notify("worse-direction", text)


def _modes(structure: ModalModel) -> tuple[NaturalMode, ...]:
    return tuple(
        NaturalMode(
            frequency=FREQUENCY.quantity(frequency),
            modal_mass=MASS.quantity(structure.modal_masses[index]),
            equivalent_mass=LINE_MASS.quantity(structure.equivalent_masses[index]),
            damping_ratio=float(structure.damping[index]),
            shape=tuple(structure.node_shapes[:, index].tolist()),
        )
        for index, frequency in enumerate(structure.frequencies)
    )


def _moment_spectrum(structure: ModalModel, buffeting: Buffeting) -> Array:
    f, natural = buffeting.frequencies, structure.frequencies
    shown = f[(f > min(1e-3, f[-1] / 100)) & (f < max(3 * natural[:3][-1], 10 * f[0]))]
    return np.array([shown, *buffeting.spectrum(structure.moment[0], shown)])


def _load_bands(loads: EquivalentLoads, count: int = 6) -> Array:
    z = loads.heights.magnitude
    parts = [own.magnitude for own in (loads.mean, loads.background, loads.inertia, loads.sway, loads.force)]
    columns = np.column_stack([*parts, parts[-1] * (z - z[0])])
    bands = [*np.array_split(np.arange(len(z)), count)[::-1], np.arange(len(z))]
    # The sway forces cancel, and what rounding leaves of them would print as a load.
    return np.array([[z[band[0]], z[band[-1]], *columns[band].sum(axis=0).round(4)] for band in bands]) + 0.0
