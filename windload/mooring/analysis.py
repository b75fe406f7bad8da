"""The stage of a run that moors a body or a ship."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from windload.core.errors import InputError
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import ANGLE, SPEED, Array, Value
from windload.mooring.extremes import Storm
from windload.mooring.inputs import Mooring
from windload.mooring.limits import Demands, limiting_speeds
from windload.mooring.notices import notify_inputs, require_on_hull
from windload.mooring.postprocess import Findings
from windload.mooring.steps import MemberCalculation, member_calculations, offset_steps
from windload.mooring.system import Restraint
from windload.mooring.wind_table import WindTable
from windload.structures.body.analysis import BodyWorking
from windload.structures.ship.analysis import ShipWorking
from windload.structures.ship.inputs import Ship
from windload.study.result import Result

MOST_MEMBER_LOADS = 200_000


@dataclass(frozen=True)
class Worked:
    """The intact load case with the largest offset: its steps and curves.

    `restoring` is the force against `offsets` along the line of the largest offset, with the other motions held.
    `spectra` are of surge, sway and yaw. `shapes` are those of one line: as drawn, at the mean and at the largest span.
    """

    direction: Value
    steps: list[Step]
    offsets: Array
    restoring: Array
    marks: Array
    frequencies: Array
    spectra: Array
    shaped_line: str
    shapes: list[tuple[Array, Array]]


@dataclass(frozen=True)
class MooringWorking:
    """`usage` is each check's [direction, condition], intact first, and NaN where there is no answer.

    `outlines` [direction, point, 2] are the origin's highest reach, intact.
    """

    mooring: Mooring
    restraint: Restraint
    chain_steps: list[Step]
    usage: dict[str, Array]
    means: Array
    outlines: Array
    worked: Worked | None
    members: list[MemberCalculation]
    limit_steps: list[Step]
    fastest: Value


def moor(result: Result, mooring: Mooring) -> Result:
    wind, loaded = result.case.wind, next(own for own in result.workings if isinstance(own, BodyWorking | ShipWorking))
    storm = Storm(mooring, WindTable(loaded.model, float(wind.speed), float(wind.averaging)))
    restraint = storm.restraint
    if isinstance(result.case.structure, Ship):
        require_on_hull(restraint, result.case.structure)
    conditions = np.arange(-1, len(restraint.ties) if mooring.check_broken else 0)
    direction, broken = np.meshgrid(wind.angles, conditions, indexing="ij")
    if (size := direction.size * len(restraint.names)) > MOST_MEMBER_LOADS:
        message = f"directions times broken lines times members is {size}; the limit is {MOST_MEMBER_LOADS}"
        raise InputError(message, key="wind.directions")
    notify_inputs(result.case.structure, mooring, restraint)
    outcome = storm.outcome(direction.ravel(), np.full(direction.size, storm.table.speed), broken.ravel())
    demands = Demands(storm, outcome)
    findings, rows = (
        Findings(demands, direction.ravel(), broken.ravel()),
        np.arange(direction.size).reshape(direction.shape),
    )
    findings.notify(wind.flow.band)
    limits = limiting_speeds(storm, direction, broken, demands)
    directions = tuple(
        replace(loads, mooring=findings.result(own, speeds, codes))
        for loads, own, speeds, codes in zip(result.directions, rows, *limits, strict=True)
    )
    holds = outcome.failure == 0
    intact, damaged = (np.flatnonzero(holds & (demands.is_intact == wanted)) for wanted in (True, False))
    chains = {
        tuple(step.result for step in steps.values()): steps
        for line in mooring.lines
        for steps in (segment.chain_steps() for segment in line.segments)
    }
    working = MooringWorking(
        mooring,
        restraint,
        [step for steps in chains.values() for step in steps.values()],
        {
            code: np.where(holds & np.isfinite(check.limit), check.usage, np.nan)[rows]
            for code, check in demands.checks.items()
            if code != "anchor-uplift"
        },
        outcome.position[holds & demands.is_intact],
        outcome.outline[holds & demands.is_intact],
        _worked(storm, findings, intact[np.round(outcome.max_offset[intact], 6).argmax()]) if intact.size else None,
        [worked for own in (intact, damaged) for worked in member_calculations(demands, own, findings.direction)],
        _limit_steps(limits[0]),
        SPEED(storm.table.fastest),
    )
    return result.adding(working, findings.checks(), directions=directions)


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


def _worked(storm: Storm, findings: Findings, row: int) -> Worked:
    demands, outcome, restraint, one = findings.demands, findings.demands.outcome, storm.restraint, slice(row, row + 1)
    position, present, bearing = outcome.position[row], outcome.present[row], outcome.bearing[row]
    way = np.array([math.cos(bearing), math.sin(bearing), 0])
    mean, largest = position @ way, outcome.max_offset[row]
    offsets = np.append(
        np.linspace(min(0, 2 * mean - largest), largest + 0.15 * (largest - mean) + 1e-3, 120), [mean, largest]
    )
    restoring = -restraint.forces(position + (offsets - mean)[:, None] * way, present)[0] @ way

    modes, _, _, load_spectra = storm.linear(
        findings.direction[one], np.array([storm.table.speed]), outcome.present[one], outcome.position[one]
    )
    natural, (low, high) = outcome.natural[row] / math.tau, storm.table.model.flow.band
    f = np.unique(
        np.clip(np.append(np.geomspace(natural[0] / 30, natural[-1] * 5, 250), natural), max(low, 1e-6), high)
    )
    spectra = np.einsum("ia,abf,ib->if", modes.shapes[0], modes.spectra(load_spectra, f[None])[0], modes.shapes[0])

    name, shapes = "", []
    if restraint.lines:
        index = int(np.round(demands.highest[row, : len(restraint.lines)]).argmax())
        line = restraint.lines[index]
        spans = (line.span, outcome.mean_travel[row, index], outcome.max_travel[row, index])
        name, shapes = line.name, [(x, z + line.anchor[2]) for x, z in map(line.shape, spans)]
    return Worked(
        ANGLE(findings.direction[row]),
        offset_steps(demands, row),
        offsets[:-2],
        restoring[:-2],
        np.array([offsets[-2:], restoring[-2:]]),
        f,
        np.maximum(spectra, 0),
        name,
        shapes,
    )
