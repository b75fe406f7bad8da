"""A mooring's design checks: for each limit, the worst load case with every line whole, and with one broken."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from windload.core.checks import Check
from windload.core.text import Text
from windload.core.units import ANGLE, FORCE, LENGTH, Array
from windload.mooring.limits import EQUILIBRIUM, Demands
from windload.mooring.solution import Failure

CHECK_NAMES = {
    EQUILIBRIUM: Text("Equilibrium"),
    "line-tension": Text("Line tension"),
    "offset": Text("Offset"),
    "anchor-uplift": Text("Anchor uplift"),
    "fender-reaction": Text("Fender reaction"),
    "fender-deflection": Text("Fender deflection"),
}
FAILURE_REASONS = {
    Failure.NO_EQUILIBRIUM: Text(
        "no equilibrium was found: the mooring does not hold the body still against this load"
    ),
    Failure.OVERPOWERED: Text("no equilibrium was found under the peak load: the body breaks away in gusts"),
    Failure.UNSTABLE: Text("the equilibrium is unstable: the body swings or falls away from it"),
    Failure.NOT_HELD: Text("the equilibrium is not stable: in one motion nothing holds the body"),
}


def check_code(code: str, is_broken: bool) -> str:
    return f"{code}-broken" if is_broken else code


def mooring_checks(demands: Demands, direction: Array) -> Iterator[Check]:
    """`direction` is that of each row."""
    failure = demands.solution.failure
    for rows in (np.flatnonzero(demands.is_intact), np.flatnonzero(~demands.is_intact)):
        failed = rows[failure[rows] > 0]
        if failed.size:
            reason = FAILURE_REASONS[failure[failed[0]]]
            if len(failed) > 1:
                reason = Text("{reason} ({count} load cases have no answer)", reason=reason, count=len(failed))
            yield _check(demands, direction, EQUILIBRIUM, failed[0], member=-1, reason=reason)
        for code, demand in demands.checks.items():
            covered = rows[(failure[rows] == 0) & np.isfinite(demand.limit[rows])]
            if covered.size:
                row = covered[np.round(demand.usage[covered], 6).argmax()]
                kind = LENGTH if code in ("offset", "fender-deflection") else FORCE
                sides = {"demand": kind.quantity(demand.demand[row]), "limit": kind.quantity(demand.limit[row])}
                yield _check(demands, direction, code, row, demand.member[row], **sides)


def _check(demands: Demands, direction: Array, code: str, row: int, member: int, **outcome: Any) -> Check:
    name = CHECK_NAMES[code]
    if member >= 0:
        name = Text("{check}: {member}", check=name, member=demands.system.names[member])
    broken_line = demands.broken_line(row)
    if broken_line is not None:
        name = Text("{check}, with {line} broken", check=name, line=broken_line)
    code = check_code(code, broken_line is not None)
    return Check(code=code, name=name, direction=ANGLE.quantity(direction[row]), method="frequency-domain", **outcome)


def storm_checks(demands: Demands, direction: Array) -> Iterator[Check]:
    """For the one row of a simulated storm.

    An anchor's uplift is negative here by the weight of line that is left on the seabed, so that a mean over the
    storms is that of the maxima, and is not raised by a floor at zero.
    """
    for check in mooring_checks(demands, direction):
        demand = check.demand
        if check.code.startswith("anchor-uplift"):
            lifting = demands.vertical[0, : len(demands.line_weights)] - demands.line_weights
            demand = FORCE.quantity(lifting.max())
        yield replace(check, demand=demand, method="time-domain")
