"""A floating structure on its mooring, in each direction of a case's wind: results, checks and calculation."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windload.core.checks import Check
from windload.core.errors import InputError
from windload.core.screens import Assessment
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import SPEED, Array, SiValue
from windload.mooring.checks import mooring_checks
from windload.mooring.extremes import MooringAnalysis
from windload.mooring.inputs import Mooring
from windload.mooring.limits import Demands, limiting_speeds
from windload.mooring.load_cases import INTACT, LoadCases, Rows
from windload.mooring.notices import notify_inputs, notify_response, require_on_hull
from windload.mooring.postprocess import mooring_result
from windload.mooring.results import MooringResult
from windload.mooring.screens import ScreenedMooring, mooring_screenings
from windload.mooring.steps import WorkedMember, worked_members
from windload.mooring.system import MooringSystem
from windload.mooring.wind_table import WindTable
from windload.mooring.worked_offset import WorkedOffset, worked_offset
from windload.structures.base import Floating
from windload.wind.wind import Wind

MOST_MEMBER_LOADS = 200_000


@dataclass(frozen=True, kw_only=True)
class MooringCalculation:
    """`usage` is each check's [direction, condition], intact first, and NaN where there is no answer.

    `means` are the mean positions, and `outlines` [direction, point, 2] the origin's highest reach, both intact.
    """

    mooring: Mooring
    system: MooringSystem
    plan_outlines: list[Array]
    chain_steps: list[Step]
    action_steps: list[Step]
    usage: dict[str, Array]
    means: Array
    outlines: Array
    worked: WorkedOffset | None
    members: list[WorkedMember]
    limit_steps: list[Step]
    fastest: SiValue
    screened: ScreenedMooring


class MooredResponse(NamedTuple):
    by_direction: list[MooringResult]
    checks: list[Check]
    calculation: MooringCalculation


def mooring_analysis(mooring: Mooring, structure: Floating, wind: Wind) -> MooringAnalysis:
    table = WindTable(structure.load_model(wind.flow), float(wind.speed), float(wind.averaging))
    return MooringAnalysis(mooring, table)


def _load_cases(analysis: MooringAnalysis, angles: Array) -> tuple[Array, Rows]:
    """The wind's direction and the broken line, each as [direction, condition] with the intact first."""
    system = analysis.system
    conditions = np.array([INTACT, *range(len(system.lines) if analysis.mooring.check_broken else 0)])
    direction, broken = np.meshgrid(angles, conditions, indexing="ij")
    if (size := direction.size * len(system.names)) > MOST_MEMBER_LOADS:
        message = f"directions times broken lines times members is {size}; the limit is {MOST_MEMBER_LOADS}"
        raise InputError(message, key="wind.directions")
    return direction, broken


def assess_mooring(mooring: Mooring, structure: Floating, wind: Wind) -> Assessment:
    """Much quicker than `moor`: no limiting wind is sought, so the screens that need one are left out."""
    analysis = mooring_analysis(mooring, structure, wind)
    direction, broken = _load_cases(analysis, wind.angles)
    direction = direction.ravel()
    solution = analysis.solve(direction, np.full_like(direction, analysis.table.speed), broken.ravel())
    demands = Demands(analysis, solution)
    checks = list(mooring_checks(demands, direction))
    screened = ScreenedMooring(demands, direction, reserve=math.nan, shortfall=None)
    return Assessment(checks, list(mooring_screenings(screened, checks, simulated=None)))


def moor(mooring: Mooring, structure: Floating, wind: Wind) -> MooredResponse:
    analysis = mooring_analysis(mooring, structure, wind)
    system = analysis.system
    if structure.hull_size is not None:
        require_on_hull(system, structure.hull_size)
    direction, broken = _load_cases(analysis, wind.angles)
    notify_inputs(structure, mooring, system)

    cases = LoadCases(direction.ravel(), np.full(direction.size, analysis.table.speed))
    solution = analysis.solve(cases.direction, cases.speed, broken.ravel())
    demands = Demands(analysis, solution)
    notify_response(demands, wind.flow.band)
    speeds, limit_codes = limiting_speeds(analysis, direction, broken, demands)
    rows = np.arange(direction.size).reshape(direction.shape)
    results = [mooring_result(demands, *per_direction) for per_direction in zip(rows, speeds, limit_codes, strict=True)]

    holds = demands.holds
    intact = np.flatnonzero(holds & demands.is_intact)
    damaged = np.flatnonzero(holds & ~demands.is_intact)
    usage = {
        code: np.where(holds & np.isfinite(demand.limit), demand.usage, np.nan)[rows]
        for code, demand in demands.checks.items()
        if code != "anchor-uplift"
    }
    reserve = (min(float(speeds.min()), analysis.table.fastest) / analysis.table.speed) ** 2
    calculation = MooringCalculation(
        mooring=mooring,
        system=system,
        plan_outlines=structure.plan_outlines,
        chain_steps=_chain_steps(mooring),
        action_steps=[step for action in analysis.actions for step in action.steps()],
        usage=usage,
        means=solution.position[intact],
        outlines=solution.outline[intact],
        worked=worked_offset(analysis, demands, cases, intact) if intact.size else None,
        members=[*worked_members(demands, intact, cases.direction), *worked_members(demands, damaged, cases.direction)],
        limit_steps=_limit_steps(speeds),
        fastest=SPEED(analysis.table.fastest),
        screened=ScreenedMooring(demands, cases.direction, reserve, structure.known_shortfall(wind.flow)),
    )
    return MooredResponse(results, list(mooring_checks(demands, cases.direction)), calculation)


def _chain_steps(mooring: Mooring) -> list[Step]:
    """Each different chain once."""
    every_segment = (segment.chain_steps().values() for line in mooring.lines for segment in line.segments)
    chains = {tuple(step.result for step in steps): steps for steps in every_segment}
    return [step for steps in chains.values() for step in steps]


def _limit_steps(speeds: Array) -> list[Step]:
    if math.isinf(speeds.min()):
        return []
    method = Text(
        "the least of the directions given; the whole analysis is repeated at other speeds until the first failure "
        "is bracketed to about 1 %, with steady loads and wave motion as given"
    )
    return [Step(Text("Limiting wind speed"), "U_lim", SPEED(speeds.min()), method=method)]
