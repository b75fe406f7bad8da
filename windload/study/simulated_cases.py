"""A case's structure made ready for the time domain."""

from __future__ import annotations

from functools import partial

from windload.core.outputs import governing, largest
from windload.core.text import as_value
from windload.core.units import Quantity
from windload.dynamics.histories import NoRest, TimeModel
from windload.mooring.analysis import mooring_analysis
from windload.mooring.in_time import moored_in_time
from windload.structures.base import Floating, TimeSimulated
from windload.study.case import Case
from windload.study.kinds import require
from windload.study.result import DirectionResult, Result, nearest_direction
from windload.study.time_inputs import TimeDomain
from windload.windfields.generator import check_band


def time_model(case: Case, options: TimeDomain, direction: float) -> TimeModel | NoRest:
    structure = require(case.structure, TimeSimulated, "simulated in time", "structure")
    if case.mooring is None:
        return structure.in_time(case.wind.flow, direction, options.time_step)
    analysis = mooring_analysis(case.mooring, require(structure, Floating, "moored", "mooring"), case.wind)
    return moored_in_time(analysis, direction, options.broken_line, options.time_step)


def prepare(case: Case, options: TimeDomain, direction: Quantity) -> TimeModel | NoRest:
    """The model, once it is known that its storms can be simulated."""
    model = time_model(case, options, float(as_value(direction)))
    if isinstance(model, TimeModel):
        model.cost(options.seeds).refuse_if_too_large("simulation", "take a longer time_step or a shorter duration")
        check_band(case.wind.flow, model.ensemble.clock, "simulation")
    return model


def chosen_direction(result: Result, options: TimeDomain) -> DirectionResult:
    """The one asked for, or else the worst: for the mooring's members, or for what the structure names."""
    directions = result.directions
    if (wanted := options.direction) is not None:
        return nearest_direction(directions, wanted)
    if result.case.mooring is not None:
        return largest(directions, partial(_member_load, options.broken_line))
    structure = require(result.case.structure, TimeSimulated, "simulated in time", "structure")
    worst = governing(result, structure.simulated_for)
    return next(loads for loads in directions if worst is None or loads.direction is worst.place)


def _member_load(broken_line: str | None, loads: DirectionResult) -> float:
    """The largest tension, or with no lines the largest reaction."""
    assert loads.mooring is not None
    response = next((case for case in loads.mooring.broken if case.broken_line == broken_line), loads.mooring)
    load = response.max_reaction if response.max_tension is None else response.max_tension
    return 0.0 if load is None else float(load.magnitude)
