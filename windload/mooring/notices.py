"""What is impossible in a mooring's input, and what its reader must know of it."""

from __future__ import annotations

import numpy as np

from windload.core.errors import InputError, Problem
from windload.core.notices import notify
from windload.core.text import Text, few
from windload.mooring.inputs import Mooring
from windload.mooring.system import MooringSystem
from windload.structures.ship.inputs import Ship

_OUTRIGGER = 0.15  # of a ship's length or beam: a turret or a sponson may stand this far off it
_IN_AIR = 0.1  # of a line's rise


def require_on_hull(system: MooringSystem, ship: Ship) -> None:
    half, problems = np.array([ship.length, ship.beam]) / 2, []
    hull = f"which reaches {half[0]:.4g} m fore and aft of midships and {half[1]:.4g} m to each side"
    for line in system.lines:
        if (np.abs(line.fairlead[:2]) > half * (1 + 2 * _OUTRIGGER)).any():
            problems.append(f"the fairlead of {line.name} is off the ship, {hull}; are its ends swapped?")
    for fender in system.fenders:
        if (np.abs(fender.place) > half * [1.01, 1 + 2 * _OUTRIGGER]).any():
            problems.append(f"{fender.name} is off the ship, {hull}")
        elif np.dot(fender.normal, fender.place) > 0:
            problems.append(f"{fender.name} would push from inside the hull: x is forward, and y is to port")
    if problems:
        raise InputError(Problem(message, "mooring") for message in problems[:10])


def notify_inputs(structure: object, mooring: Mooring, system: MooringSystem) -> None:
    lines, types, notices = mooring.from_file
    for notice in notices:
        notify(notice.code, notice.text)
    if lines and not (mooring.breaking_load or mooring.breaking_loads):
        notify(
            "unchecked",
            Text("No breaking load is given for the MoorDyn file's lines, so their tension is not checked."),
        )
    if len(types) > 1 and mooring.breaking_load:
        notify("default", Text("One breaking load is taken for all the file's line types: {types}.", types=list(types)))
    if system.catenaries and np.ptp([line.anchor[2] for line in system.catenaries]) > 0.5:
        notify(
            "uneven-seabed", Text("The anchors are at different depths. Each line lies on a flat seabed at its own.")
        )
    if isinstance(structure, Ship) and mooring.sway_added_mass is None:
        text = Text("No sway_added_mass is given, so that for surge is taken. A ship's is many times larger in sway.")
        notify("default", text)
    if system.lines and not mooring.check_broken:
        notify("unchecked", Text("Broken lines are not checked, as the case asks."))
    if slack := [line.name for line in system.catenaries if line.solve(line.span).horizontal == 0]:
        text = Text("These lines hang slack as drawn, and pull nothing sideways: {names}.", names=few(slack))
        notify("slack-lines", text)
    if any(line.fairlead[2] > _IN_AIR * line.rise for line in system.catenaries):
        text = Text("Lines rise well above the water, but are given their weight in water all the way up.")
        notify("line-in-air", text)
