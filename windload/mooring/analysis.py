"""The stage of a run that moors a body or a ship."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from windload.core.errors import InputError
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import ANGLE, SPEED, Array, SiValue
from windload.mooring.extremes import MooringAnalysis
from windload.mooring.inputs import Mooring
from windload.mooring.limits import Demands, limiting_speeds
from windload.mooring.notices import notify_inputs, require_on_hull
from windload.mooring.postprocess import PostProcessor
from windload.mooring.steps import WorkedMember, offset_steps, worked_members
from windload.mooring.system import MooringSystem
from windload.mooring.wind_table import WindTable
from windload.structures.body.analysis import BodyCalculation
from windload.structures.ship.analysis import ShipCalculation
from windload.structures.ship.inputs import Ship
from windload.study.result import Result

MOST_MEMBER_LOADS = 200_000


@dataclass(frozen=True)
class WorkedOffset:
    """The intact load case with the largest offset: its steps and curves.

    `restoring` is the force against `offsets` along the line of the largest offset, with the other motions held.
    `spectra` are of surge, sway and yaw. `shapes` are those of one line: as drawn, at the mean and at the largest span.
    """

    direction: SiValue
    steps: list[Step]
    offsets: Array
    restoring: Array
    marks: Array
    frequencies: Array
    spectra: Array
    shaped_line: str
    shapes: list[tuple[Array, Array]]


@dataclass(frozen=True)
class MooringCalculation:
    """`usage` is each check's [direction, condition], intact first, and NaN where there is no answer.

    `outlines` [direction, point, 2] are the origin's highest reach, intact.
    """

    mooring: Mooring
    system: MooringSystem
    chain_steps: list[Step]
    usage: dict[str, Array]
    means: Array
    outlines: Array
    worked: WorkedOffset | None
    members: list[WorkedMember]
    limit_steps: list[Step]
    fastest: SiValue


def moor(result: Result, mooring: Mooring) -> Result:
    wind, loaded = (
        result.case.wind,
        next(own for own in result.workings if isinstance(own, BodyCalculation | ShipCalculation)),
    )
    analysis = MooringAnalysis(mooring, WindTable(loaded.model, float(wind.speed), float(wind.averaging)))
    system = analysis.system
    if isinstance(result.case.structure, Ship):
        require_on_hull(system, result.case.structure)
    conditions = np.arange(-1, len(system.lines) if mooring.check_broken else 0)
    direction, broken = np.meshgrid(wind.angles, conditions, indexing="ij")
    if (size := direction.size * len(system.names)) > MOST_MEMBER_LOADS:
        message = f"directions times broken lines times members is {size}; the limit is {MOST_MEMBER_LOADS}"
        raise InputError(message, key="wind.directions")
    notify_inputs(result.case.structure, mooring, system)
    solution = analysis.solve(direction.ravel(), np.full(direction.size, analysis.table.speed), broken.ravel())
    demands = Demands(analysis, solution)
    postprocessor, rows = (
        PostProcessor(demands, direction.ravel(), broken.ravel()),
        np.arange(direction.size).reshape(direction.shape),
    )
    postprocessor.notify(wind.flow.band)
    limits = limiting_speeds(analysis, direction, broken, demands)
    directions = tuple(
        replace(loads, mooring=postprocessor.result(own, speeds, codes))
        for loads, own, speeds, codes in zip(result.directions, rows, *limits, strict=True)
    )
    holds = solution.failure == 0
    intact, damaged = (np.flatnonzero(holds & (demands.is_intact == wanted)) for wanted in (True, False))
    chains = {
        tuple(step.result for step in steps.values()): steps
        for line in mooring.lines
        for steps in (segment.chain_steps() for segment in line.segments)
    }
    working = MooringCalculation(
        mooring,
        system,
        [step for steps in chains.values() for step in steps.values()],
        {
            code: np.where(holds & np.isfinite(check.limit), check.usage, np.nan)[rows]
            for code, check in demands.checks.items()
            if code != "anchor-uplift"
        },
        solution.position[holds & demands.is_intact],
        solution.outline[holds & demands.is_intact],
        _worked(analysis, postprocessor, intact[np.round(solution.max_offset[intact], 6).argmax()])
        if intact.size
        else None,
        [worked for own in (intact, damaged) for worked in worked_members(demands, own, postprocessor.direction)],
        _limit_steps(limits[0]),
        SPEED(analysis.table.fastest),
    )
    return result.adding(working, postprocessor.checks(), directions=directions)


def _limit_steps(speeds: Array) -> list[Step]:
    method = Text(
        "the least of the directions given; the whole analysis is repeated at other speeds until the first failure "
        "is bracketed to about 1 %, with steady loads and wave motion as given"
    )
    return (
        [Step(Text("Limiting wind speed"), "U_lim", SPEED(speeds.min()), method=method)]
        if speeds.min() < math.inf
        else []
    )


def _worked(analysis: MooringAnalysis, postprocessor: PostProcessor, row: int) -> WorkedOffset:
    demands, solution, system, one = (
        postprocessor.demands,
        postprocessor.demands.solution,
        analysis.system,
        slice(row, row + 1),
    )
    position, present, bearing = solution.position[row], solution.present[row], solution.bearing[row]
    way = np.array([math.cos(bearing), math.sin(bearing), 0])
    mean, largest = position @ way, solution.max_offset[row]
    offsets = np.append(
        np.linspace(min(0, 2 * mean - largest), largest + 0.15 * (largest - mean) + 1e-3, 120), [mean, largest]
    )
    restoring = -system.forces(position + (offsets - mean)[:, None] * way, present)[0] @ way

    modes, _, _, load_spectra = analysis.linear(
        postprocessor.direction[one], np.array([analysis.table.speed]), solution.present[one], solution.position[one]
    )
    natural, (low, high) = solution.natural[row] / math.tau, analysis.table.model.flow.band
    f = np.unique(
        np.clip(np.append(np.geomspace(natural[0] / 30, natural[-1] * 5, 250), natural), max(low, 1e-6), high)
    )
    spectra = np.einsum("ia,abf,ib->if", modes.shapes[0], modes.spectra(load_spectra, f[None])[0], modes.shapes[0])

    name, shapes = "", []
    if system.catenaries:
        index = int(np.round(demands.highest[row, : len(system.catenaries)]).argmax())
        line = system.catenaries[index]
        spans = (line.span, solution.mean_deformation[row, index], solution.max_deformation[row, index])
        name, shapes = line.name, [(x, z + line.anchor[2]) for x, z in map(line.shape, spans)]
    return WorkedOffset(
        ANGLE(postprocessor.direction[row]),
        offset_steps(demands, row),
        offsets[:-2],
        restoring[:-2],
        np.array([offsets[-2:], restoring[-2:]]),
        f,
        np.maximum(spectra, 0),
        name,
        shapes,
    )
