"""A rigid body in a case's wind."""

from __future__ import annotations

from dataclasses import dataclass

from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.outputs import largest
from windload.core.text import Text
from windload.structures.all_round import AllRound, largest_force, look_all_round
from windload.structures.base import StructureResult
from windload.structures.body.inputs import Body
from windload.structures.body.loads import BodyLoads
from windload.structures.body.modu import ModuLoads
from windload.structures.body.parts import Lattice
from windload.structures.body.steps import WorkedBodyLoads, worked_body_loads
from windload.wind.calculation import notify_ranges
from windload.wind.wind import Wind

MOST_PART_LOADS = 72_000


@dataclass(frozen=True)
class BodyCalculation:
    body: Body
    worked: WorkedBodyLoads
    all_round: AllRound


def analyse_body(body: Body, wind: Wind) -> StructureResult:
    if (size := len(body.parts) * len(wind.angles)) > MOST_PART_LOADS:
        raise InputError(f"parts times directions is {size}; the limit is {MOST_PART_LOADS}", key="wind.directions")
    if any(isinstance(part, Lattice) and part.members for part in body.parts):
        text = Text("The tables of drag and shielding for lattices are unconfirmed: no source was seen.")
        notify("unconfirmed", text)
    model = BodyLoads(body, wind.flow)
    notify_ranges(wind.flow, model.surfaces.heights, model.surfaces.extent)
    loads = [model.loads(angle) for angle in wind.angles]
    all_round = look_all_round(model, wind, loads)
    calculation = BodyCalculation(body, worked_body_loads(model, loads[largest_force(loads)]), all_round)
    if body.modu is None:
        return StructureResult(loads=loads, calculations=[calculation])
    rule = ModuLoads(body, body.modu, model.surfaces)
    rule_loads = [rule.loads(angle) for angle in wind.angles]
    most_heel = largest(range(len(rule_loads)), lambda index: rule_loads[index].heeling_moment.magnitude)
    rule_calculation = rule.calculation(wind.angles[most_heel], wind.flow)
    return StructureResult(loads=loads, by_direction={"modu": rule_loads}, calculations=[calculation, rule_calculation])
