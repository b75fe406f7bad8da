"""A case's structure made ready for the time domain, and the frequency domain's answers to set beside it."""

from __future__ import annotations

import math

import numpy as np

from windload.aero.cells import LoadModel
from windload.core.errors import InputError
from windload.core.text import as_value
from windload.dynamics.histories import TimeModel
from windload.dynamics.maxima import SpectralAnswer
from windload.mooring.extremes import Failure, MooringAnalysis
from windload.mooring.in_time import MooredBody
from windload.mooring.limits import Demands
from windload.mooring.wind_table import WindTable
from windload.structures.body.loads import BodyLoads
from windload.structures.fixed_in_time import FixedBody
from windload.structures.mast.in_time import SwayingMast
from windload.structures.mast.inputs import Mast
from windload.structures.mast.loads import MastLoads
from windload.structures.mast.mesh import MastMesh
from windload.structures.mast.modes import beam_of, mast_structure
from windload.structures.ship.inputs import Ship, ShipLoads
from windload.study.case import Case
from windload.study.result import DirectionResult, Result, largest
from windload.windfields.inputs import TimeDomain


def prepared(case: Case, options: TimeDomain, direction: float) -> TimeModel | None:
    """None if there is no rest position to move about: the mast buckles, or the body is not held."""
    structure, wind = case.structure, case.wind
    assert structure is not None
    if isinstance(structure, Mast):
        mesh = MastMesh.of(structure)
        beam = beam_of(mesh)
        if beam is not None and (factor := beam.buckling_factor()) is not None and factor <= 1 + 1e-6:
            return None
        return SwayingMast(mast_structure(mesh, beam), MastLoads(mesh, wind.flow), direction, options.time_step)
    model: LoadModel = (
        ShipLoads(structure, wind.flow) if isinstance(structure, Ship) else BodyLoads(structure, wind.flow)
    )
    if case.mooring is None:
        return FixedBody(model, direction, options.time_step)
    analysis = MooringAnalysis(case.mooring, WindTable(model, float(wind.speed), float(wind.averaging)))
    broken = analysis.system.names.index(options.broken_line) if options.broken_line else -1
    solution = analysis.solve(np.array([direction]), np.array([analysis.table.speed]), np.array([broken]))
    if solution.failure[0] in (Failure.NO_EQUILIBRIUM, Failure.NOT_HELD):
        return None
    return MooredBody(analysis, solution, direction, options.time_step)


def chosen_direction(result: Result, options: TimeDomain) -> DirectionResult:
    """The one asked for, or else the worst: for the tension or reaction, the base moment or the design force."""
    if (wanted := options.direction) is not None:
        return min(result.directions, key=lambda own: abs(math.remainder(as_value(own.direction) - wanted, math.tau)))

    def severity(loads: DirectionResult) -> float:
        if loads.mooring is None:
            return (loads.mast.base_moment.peak if loads.mast else loads.design_force).magnitude
        response = next((own for own in loads.mooring.broken if own.broken_line == options.broken_line), loads.mooring)
        load = response.max_reaction if response.max_tension is None else response.max_tension
        return 0.0 if load is None else load.magnitude

    return largest(result.directions, severity)


def spectral_answers(simulated: TimeModel, loads: DirectionResult) -> dict[str, SpectralAnswer]:
    if isinstance(simulated, MooredBody):
        return _moored_answers(simulated)
    if loads.mast is not None:
        names = ("tip_deflection", "tip_acceleration", "base_shear", "base_moment")
        effects = {name: getattr(loads.mast, name) for name in names}
        return {name: SpectralAnswer(*map(as_value, (own.mean, own.std, own.peak))) for name, own in effects.items()}
    return {
        "force": SpectralAnswer(*map(as_value, (loads.mean_force, loads.force_std, loads.force_peak))),
        "moment": SpectralAnswer(*map(as_value, (loads.mean_moment, loads.moment_std, loads.moment_peak))),
    }


def _moored_answers(body: MooredBody) -> dict[str, SpectralAnswer]:
    solution, count = body.solution, len(body.analysis.system.lines)
    if solution.failure[0]:
        return {}
    (x, y, _), bearing, highest = body.start, solution.bearing[0], Demands(body.analysis, solution).highest[0]
    stds = np.sqrt(np.maximum(np.diag(solution.covariance[0]), 0))
    answers = {
        name: SpectralAnswer(*own) for name, *own in zip(("surge", "sway", "yaw"), body.start, stds, strict=True)
    }
    along = x * math.cos(bearing) + y * math.sin(bearing)
    return answers | {
        "offset": SpectralAnswer(along, solution.offset_excursion[0, 0], solution.max_offset[0]),
        "distance": SpectralAnswer(peak=solution.max_offset[0]),
        "tension": SpectralAnswer(peak=highest[:count].max(initial=0)),
        "reaction": SpectralAnswer(peak=highest[count:].max(initial=0)),
    }


def refuse_unmoving(case: Case) -> InputError:
    cause = "the mast buckles under its own weight" if isinstance(case.structure, Mast) else "the mooring does not hold"
    return InputError(f"{cause}, so there is no motion to simulate; `windload run` says more", key="structure")
