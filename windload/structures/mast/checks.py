"""A mast against the limits that its case sets."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from windload.core.checks import Check
from windload.core.steps import Step
from windload.core.text import Text, as_value
from windload.structures.mast.inputs import Mast
from windload.structures.mast.results import CrossWind, Shedding
from windload.study.result import DirectionResult, largest

# For each limit: its name, and the fields that hold its demand along and across the wind.
_LIMITS = {
    "deflection": (Text("Tip deflection"), "tip_deflection", "amplitude"),
    "rotation": (Text("Tip rotation"), "tip_rotation", "tip_rotation"),
    "acceleration": (Text("Tip acceleration"), "tip_acceleration", "acceleration"),
    "stress": (Text("Stress"), "stress", "stress"),
}


def buckling_check(factor: float) -> Check:
    reason = Text("it buckles at {factor} times its own weight", factor=factor)
    return Check(code="mast-buckling", name=Text("Stability"), reason=reason)


def checked_responses(mast: Mast, vortex: Sequence[Shedding]) -> list[CrossWind]:
    """Those of the chosen approach, or of approach 1 where approach 2 does not apply."""
    chosen = mast.vortex and mast.vortex.approach
    return [
        response
        for shedding in vortex
        for response in shedding.responses
        if chosen in (None, response.approach) or len(shedding.responses) == 1
    ]


def mast_checks(mast: Mast, directions: Sequence[DirectionResult], vortex: Sequence[Shedding]) -> Iterator[Check]:
    across = checked_responses(mast, vortex)
    for key, (name, along_field, across_field) in _LIMITS.items():
        if (limit := getattr(mast.limits, key, None)) is None:
            continue
        check = partial(Check, limit=limit.quantity, shown_as=limit.kind)
        peaks = [(getattr(loads.mast, along_field).peak, loads.direction) for loads in directions]
        demand, direction = largest(peaks, lambda pair: pair[0].magnitude)
        yield check(code=f"mast-{key}", name=name, direction=direction, demand=demand)
        if across:
            demand = max(getattr(response, across_field) for response in across)
            yield check(code=f"vortex-{key}", name=Text("{name}, vortex shedding", name=name), demand=demand)


def vortex_check_steps(checks: Sequence[Check]) -> list[Step]:
    """Where the cross-wind demands come from."""
    symbols = {
        "vortex-deflection": "x_v",
        "vortex-rotation": "theta_v",
        "vortex-acceleration": "a_v",
        "vortex-stress": "s_v",
    }
    method = Text("under the inertia loads; the largest of the shafts, modes and approaches that are checked")
    return [
        Step(check.name, symbols[check.code], as_value(check.demand, check.shown_as), method=method)
        for check in checks
        if check.code in symbols
    ]
