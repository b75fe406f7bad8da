"""A ship in a case's wind."""

from __future__ import annotations

from dataclasses import dataclass

from windload.core.notices import notify
from windload.core.text import Text
from windload.core.units import LENGTH, Array
from windload.structures.all_round import AllRound, largest_force, look_all_round
from windload.structures.base import StructureResult
from windload.structures.ship.inputs import Ship
from windload.structures.ship.loads import ShipLoads
from windload.structures.ship.steps import WorkedShipLoads, worked_ship_loads
from windload.wind.calculation import notify_ranges
from windload.wind.wind import Wind


@dataclass(frozen=True)
class ShipCalculation:
    """`coefficients` are C_X, C_Y, C_N and C_K [4, angle], at the angles of `all_round`."""

    ship: Ship
    worked: WorkedShipLoads
    all_round: AllRound
    coefficients: Array


def analyse_ship(ship: Ship, wind: Wind) -> StructureResult:
    model = ShipLoads(ship, wind.flow)
    _notify_inputs(ship)
    notify_ranges(wind.flow, ship.wind_height, ship.length)
    loads, ship_results = zip(*map(model.loads, wind.angles), strict=True)
    all_round = look_all_round(model, wind, loads)
    governing = largest_force(loads)
    worked = worked_ship_loads(model, loads[governing], ship_results[governing])
    calculation = ShipCalculation(ship, worked, all_round, model.coefficients(all_round.angles))
    return StructureResult(loads=loads, by_direction={"ship": ship_results}, calculations=[calculation])


def _notify_inputs(ship: Ship) -> None:
    if ship.reference_height is None:
        text = Text(
            "No reference height is given, so the ship's coefficients take the wind at {z}.", z=LENGTH(ship.wind_height)
        )
        notify("default", text)
    if ship.frontal_area > ship.lateral_area:
        notify("odd-areas", Text("The ship's frontal area is larger than its lateral area. Are they swapped?"))
    ship.coefficients.notify_hull(ship.hull)
