"""The stage of a run that loads a rigid body."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from windload.aero.cells import LoadModel
from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.text import Text, as_value
from windload.core.units import ANGLE, FORCE, Array
from windload.structures.body.inputs import Body, Lattice
from windload.structures.body.loads import BodyLoads
from windload.structures.body.modu import ModuLoads
from windload.structures.body.steps import WorkedBodyLoads, worked_body_loads
from windload.study.result import DirectionResult, Result, largest
from windload.study.wind_stage import notify_ranges
from windload.wind.wind import Wind

MOST_PART_LOADS = 72_000


@dataclass(frozen=True)
class BodyCalculation:
    """`all_round` has a row of Fx, Fy, Mx, My, Mz at the gust speed for each of `angles`."""

    model: BodyLoads
    calculation: WorkedBodyLoads
    angles: Array
    all_round: Array


def load_body(result: Result, body: Body) -> Result:
    wind = result.case.wind
    if len(body.parts) * len(wind.angles) > MOST_PART_LOADS:
        message = f"parts times directions is {len(body.parts) * len(wind.angles)}; the limit is {MOST_PART_LOADS}"
        raise InputError(message, key="wind.directions")
    if any(isinstance(part, Lattice) and part.members for part in body.parts):
        notify(
            "unconfirmed", Text("The tables of drag and shielding for lattices are unconfirmed: no source was seen.")
        )
    model = BodyLoads(body, wind.flow)
    notify_ranges(wind.flow, model.surfaces.heights, model.surfaces.extent)
    directions = tuple(DirectionResult.of(model.loads(angle)) for angle in wind.angles)
    governing, angles, all_round = look_all_round(model, wind, directions)
    result = result.adding(
        BodyCalculation(model, worked_body_loads(model, governing), angles, all_round), directions=directions
    )
    return result if body.modu is None else _add_modu(result, ModuLoads(body, body.modu, model.surfaces))


def look_all_round(
    model: LoadModel, wind: Wind, directions: tuple[DirectionResult, ...]
) -> tuple[DirectionResult, Array, Array]:
    """The governing direction, and every degree with its design loads. Gives the notices that these call for."""
    if wind.directions is None:
        notify("default", Text("No directions are given, so the wind is taken from every 15°."))
    governing = largest(directions, lambda loads: loads.design_force.magnitude)
    angles = np.radians(np.arange(361.0))
    all_round = model.all_round(angles, at_gust=True)
    _notify_worse_direction(angles, np.hypot(all_round[:, 0], all_round[:, 1]), governing)
    _notify_higher_peak(directions, governing)
    return governing, angles, all_round


def _add_modu(result: Result, rule: ModuLoads) -> Result:
    angles = result.case.wind.angles
    loads = [rule.loads(angle) for angle in angles]
    worst = largest(range(len(angles)), lambda index: loads[index].heeling_moment.magnitude)
    calculation = rule.calculation(angles[worst], result.case.wind.flow)
    directions = tuple(replace(old, modu=own) for old, own in zip(result.directions, loads, strict=True))
    return result.adding(calculation, directions=directions)


def _notify_worse_direction(angles: Array, forces: Array, governing: DirectionResult) -> None:
    worst = largest(range(len(angles)), lambda index: forces[index])
    if forces[worst] > 1.01 * governing.design_force.magnitude:
        text = Text(
            "The directions given miss the worst: the same wind from {direction} gives a design force of {force}.",
            direction=ANGLE(angles[worst] % math.tau),
            force=FORCE(forces[worst]),
        )
        notify("worse-direction", text)


def _notify_higher_peak(directions: tuple[DirectionResult, ...], governing: DirectionResult) -> None:
    peak = max(as_value(loads.force_peak) for loads in directions)
    if peak > as_value(governing.design_force):
        text = Text(
            "The expected peak force, {peak}, exceeds the design force at the gust speed, {force}.",
            peak=peak,
            force=governing.design_force,
        )
        notify("peak-above-design", text)
