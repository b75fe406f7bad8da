"""What is impossible in a mooring's input, and what its reader must know of it and of its response."""

from __future__ import annotations

import math

import numpy as np

from windload.core.errors import InputError, Problem
from windload.core.notices import notify
from windload.core.text import Text, few
from windload.core.units import FORCE, FREQUENCY, LENGTH
from windload.mooring.inputs import Mooring
from windload.mooring.limits import Demands
from windload.mooring.system import MooringSystem
from windload.structures.base import Floating, HullSize

_OUTRIGGER = 0.15  # of a ship's length or beam: a turret or a sponson may stand this far off it
_IN_AIR = 0.1  # of a line's rise


def require_on_hull(system: MooringSystem, hull_size: HullSize) -> None:
    half = np.array(hull_size) / 2
    problems = []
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


def notify_inputs(structure: Floating, mooring: Mooring, system: MooringSystem) -> None:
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
    if structure.hull_size is not None and mooring.sway_added_mass is None:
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


def notify_response(demands: Demands, band: tuple[float, float]) -> None:
    solution = demands.solution
    system = demands.system
    holds = demands.holds
    if (uplift := demands.unlimited_uplift) > 0:
        text = Text(
            "An anchor is pulled upward by as much as {force}. Give uplift_limit to check that.",
            force=FORCE(uplift),
        )
        notify("anchor-uplift", text)
    if adrift := demands.unlimited_drift:
        text = Text(
            "With a line broken the offset reaches {offset}. Give broken_offset_limit to check that.",
            offset=LENGTH(adrift),
        )
        notify("unchecked", text)
    natural = solution.natural[holds & demands.is_intact] / math.tau
    if (cut := natural[(natural < 1.2 * band[0]) | (natural > band[1] / 1.2)]).size:
        text = Text("The wind's band cuts off resonance at {f}, so the response is too small.", f=FREQUENCY(cut.min()))
        notify("band-cuts-resonance", text)
    if solution.is_in_gap[holds].any():
        text = Text(
            "In some winds the body has free play between fenders or slack ropes. That motion is computed with "
            "the gaps closed, and the play is added to the offset. Impact across a gap is not modelled."
        )
        notify("free-play", text)
    if demands.changes_contact[holds].any():
        text = Text(
            "Ropes go slack, or fenders lose and make contact, within the storm's motion. A response linearised "
            "at the mean position is then only an estimate: confirm it in the time domain, with [simulation]."
        )
        notify("contact-changes", text)
    if (holds & (solution.offset_excursion.period > demands.mooring.duration / 10)).any():
        text = Text("In some load cases the storm holds fewer than 10 slow cycles, so their maxima are only rough.")
        notify("few-cycles", text)
    if any(
        rope.curve.force[-1] < tension < rope.breaking_load
        for index, rope in enumerate(system.ropes, start=len(system.catenaries))
        for tension in demands.highest[holds, index]
    ):
        notify(
            "extrapolation",
            Text("A rope is stretched past the end of its curve, which is continued at its steepest slope."),
        )
