"""A mast against the limits that its case sets."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from windload.core.checks import Check, Method
from windload.core.outputs import Candidate, worst
from windload.core.steps import Step
from windload.core.text import Text, as_value
from windload.core.units import ANGLE, Array, Quantity
from windload.structures.mast.inputs import Mast
from windload.structures.mast.modes import ModalModel
from windload.structures.mast.results import CrossWind, MastResponse, Shedding


class _Limit(NamedTuple):
    """One key of `MastLimits`: the fields that hold its demand along and across the wind, and its steps' letter."""

    name: Text
    along: str
    across: str
    letter: str


_LIMITS = {
    "deflection": _Limit(Text("Tip deflection"), "tip_deflection", "amplitude", "x"),
    "rotation": _Limit(Text("Tip rotation"), "tip_rotation", "tip_rotation", "theta"),
    "acceleration": _Limit(Text("Tip acceleration"), "tip_acceleration", "acceleration", "a"),
    "stress": _Limit(Text("Stress"), "stress", "stress", "s"),
}
_VORTEX_SYMBOLS = {f"vortex-{key}": f"{limit.letter}_v" for key, limit in _LIMITS.items()}
DEMAND_SYMBOLS = {f"mast-{key}": f"{limit.letter}_p" for key, limit in _LIMITS.items()} | _VORTEX_SYMBOLS
"""By a check's code, the symbol of the step that works out its demand."""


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


def mast_checks(
    mast: Mast, along: Sequence[tuple[MastResponse, Quantity]], vortex: Sequence[Shedding]
) -> Iterator[Check]:
    """Each limit by each method. `along` holds the along-wind response for each direction, with that direction."""
    across = checked_responses(mast, vortex)
    for key in _limited(mast):
        peaks = [Candidate(getattr(response, _LIMITS[key].along).peak, direction) for response, direction in along]
        yield _check(mast, key, "spectral-peak", *worst(peaks))
        if key != "acceleration":
            statics = [Candidate(_at_gust_speed(response, key), direction) for response, direction in along]
            yield _check(mast, key, "gust-speed", *worst(statics))
        if across:
            yield _vortex_check(mast, key, across)


def vortex_checks(mast: Mast, responses: Sequence[CrossWind]) -> list[Check]:
    return [_vortex_check(mast, key, responses) for key in _limited(mast)]


def _limited(mast: Mast) -> list[str]:
    return [key for key in _LIMITS if getattr(mast.limits, key, None) is not None]


def _vortex_check(mast: Mast, key: str, responses: Sequence[CrossWind]) -> Check:
    demand = max(getattr(response, _LIMITS[key].across) for response in responses)
    name = Text("{name}, vortex shedding", name=_LIMITS[key].name)
    return replace(_check(mast, key, "vortex-resonance", demand, None), code=f"vortex-{key}", name=name)


def _at_gust_speed(response: MastResponse, key: str) -> Quantity:
    static: Quantity = getattr(response, _LIMITS[key].along).at_gust_speed
    if key != "stress" or response.diagrams.stress is None:
        return static
    # In a taper the static stress may be highest at another height than the peak is.
    return max(static, np.nanmax(response.diagrams.stress.at_gust_speed))


def _check(mast: Mast, key: str, method: Method, demand: Quantity, direction: Quantity | None) -> Check:
    limit = getattr(mast.limits, key)
    return Check(
        code=f"mast-{key}",
        name=_LIMITS[key].name,
        direction=direction,
        demand=demand,
        limit=limit.quantity,
        method=method,
        shown_as=limit.kind,
    )


def along_wind_checks(mast: Mast, demands: Mapping[str, float], method: Method, direction: float) -> list[Check]:
    """Of those `demands` that have a limit. They are in plain SI, by the keys of `MastLimits`."""
    limits = {key: limit for key in demands if (limit := getattr(mast.limits, key, None)) is not None}
    return [
        _check(mast, key, method, limit.kind.quantity(demands[key]), ANGLE.quantity(direction))
        for key, limit in limits.items()
    ]


def highest_stress(modal: ModalModel, moments: Array) -> float:
    """Under these moments at the nodes, in the sections whose area is known."""
    axial, bending = modal.stresses(moments)
    return float(np.nan_to_num(axial + bending * np.abs(moments)).max())


def vortex_check_steps(checks: Sequence[Check]) -> list[Step]:
    """Where the cross-wind demands come from."""
    method = Text("under the inertia loads; the largest of the shafts, modes and approaches that are checked")
    return [
        Step(check.name, _VORTEX_SYMBOLS[check.code], as_value(check.demand, check.shown_as), method=method)
        for check in checks
        if check.code in _VORTEX_SYMBOLS
    ]
