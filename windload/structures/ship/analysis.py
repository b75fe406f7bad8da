"""The stage of a run that loads a ship."""

from __future__ import annotations

from dataclasses import dataclass, replace

from windload.core.notices import notify
from windload.core.text import Text
from windload.core.units import LENGTH, Array
from windload.structures.body.analysis import look_all_round
from windload.structures.ship.inputs import Ship, ShipLoads
from windload.structures.ship.steps import WorkedShipLoads, worked_ship_loads
from windload.study.result import DirectionResult, Result
from windload.study.wind_stage import notify_ranges


@dataclass(frozen=True)
class ShipCalculation:
    """For each of `angles`, `all_round` has Fx, Fy, Mx, My, Mz at the gust speed. `coefficients` is [4, angle]."""

    model: ShipLoads
    calculation: WorkedShipLoads
    angles: Array
    all_round: Array
    coefficients: Array


def load_ship(result: Result, ship: Ship) -> Result:
    wind, model = result.case.wind, ShipLoads(ship, result.case.wind.flow)
    if ship.reference_height is None:
        text = Text(
            "No reference height is given, so the ship's coefficients take the wind at {z}.", z=LENGTH(ship.wind_height)
        )
        notify("default", text)
    if ship.frontal_area > ship.lateral_area:
        notify("odd-areas", Text("The ship's frontal area is larger than its lateral area. Are they swapped?"))
    ship.coefficients.notify_hull(ship.hull)
    notify_ranges(wind.flow, ship.wind_height, ship.length)
    directions = tuple(replace(DirectionResult.of(loads), ship=own) for loads, own in map(model.loads, wind.angles))
    governing, angles, all_round = look_all_round(model, wind, directions)
    assert governing.ship is not None
    calculation = worked_ship_loads(model, governing, governing.ship)
    working = ShipCalculation(model, calculation, angles, all_round, model.coefficients(angles))
    return result.adding(working, directions=directions)
