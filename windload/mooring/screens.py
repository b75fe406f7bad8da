"""Screens for the ways in which a mooring may fail that its checks do not cover."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windload.core.checks import Check
from windload.core.outputs import largest
from windload.core.screens import Concern, Screening
from windload.core.sources import Source
from windload.core.steps import Step
from windload.core.text import Figures, Text, as_value
from windload.core.units import ANGLE, FORCE, LENGTH, NUMBER, PERCENT, Array
from windload.mooring.inputs import Mooring
from windload.mooring.limits import Demands
from windload.mooring.system import MooringSystem
from windload.structures.base import Shortfall

CONTACT = Concern("contact", Text("Slack ropes and loss of contact"))
WINCH_BRAKE = Concern("winch-brake", Text("Slip of winch brakes"))
SHIP_COEFFICIENTS = Concern("ship-coefficients", Text("Low ship coefficients"))
TILT = Concern("tilt", Text("Tilt"))
LINE_STRENGTH = Concern("line-strength", Text("Strength of the lines"))
ANCHOR_UPLIFT = Concern("anchor-uplift", Text("Anchor uplift"))
BROKEN_OFFSET = Concern("broken-offset", Text("Offset with a line broken"))
MOORING_CONCERNS = (CONTACT, WINCH_BRAKE, SHIP_COEFFICIENTS, TILT, LINE_STRENGTH, ANCHOR_UPLIFT, BROKEN_OFFSET)

_OUT_OF_SCOPE = (
    Text("Waves and current beyond the inputs"),
    Text("Dynamics and fatigue of lines"),
    Text("Anchors, bollards and fittings"),
    Text("Stability afloat"),
)
_LINEAR_DOUBT = 2.0  # times the linear response that members which lose contact are allowed to reach
_BRAKE_HOLDS = 0.6  # of a rope's breaking load
_MOST_TILT = math.radians(10)


class SimulatedCase(NamedTuple):
    direction: float
    broken_line: str | None


@dataclass(frozen=True)
class ScreenedMooring:
    """What the screens take from the frequency domain. `direction` is that of each of the demands' rows.

    `reserve` is the multiple of the wind's pressure at which a check first fails.
    """

    demands: Demands
    direction: Array
    reserve: float
    shortfall: Shortfall | None


def out_of_scope(mooring: Mooring) -> tuple[Text, ...]:
    skips_broken_lines = not mooring.check_broken and mooring.system.lines
    return (Text("Broken lines, as the case asks"), *_OUT_OF_SCOPE) if skips_broken_lines else _OUT_OF_SCOPE


def mooring_screenings(
    screened: ScreenedMooring, checks: Sequence[Check], simulated: SimulatedCase | None
) -> Iterator[Screening]:
    """`checks` are the run's, by the worst of its methods."""
    yield from _contact(screened, simulated)
    yield from _winch_brake(screened, checks)
    yield from _ship_coefficients(screened)
    yield from _tilt(screened.demands.system, checks)
    yield from without_limits(screened.demands)


def _contact(screened: ScreenedMooring, simulated: SimulatedCase | None) -> Iterator[Screening]:
    demands = screened.demands
    if not (demands.system.ropes or demands.system.fenders):
        return
    is_non_linear = (demands.changes_contact | demands.solution.is_in_gap) & demands.holds
    rows = [row for row in np.flatnonzero(is_non_linear).tolist() if not _is_simulated(screened, row, simulated)]
    if not rows:
        yield CONTACT.cleared(
            Text("No load case that is left to the frequency domain has a member that loses contact.")
        )
        return
    usage, _ = demands.governing
    worst = largest(rows, lambda row: usage[row])
    case = Text("wind from {direction}", direction=ANGLE(screened.direction[worst]))
    if line := demands.broken_line(worst):
        case = Text("{case} and {line} broken", case=case, line=line)
    message = Text(
        "Ropes go slack or fenders let go, so the linear response does not hold. Its utilisation is {used} with "
        "{case}. The screen allows {allowed}; load cases above that and not simulated: {count}.",
        used=Figures(NUMBER(usage[worst]), 3),
        case=case,
        allowed=1 / _LINEAR_DOUBT,
        count=int((_LINEAR_DOUBT * usage[rows] > 1).sum()),
    )
    cure = Text("Simulate those load cases with [simulation], one to a run; or add pretension.")
    yield CONTACT.screened(_LINEAR_DOUBT * float(usage[worst]), message, cure)


def _is_simulated(screened: ScreenedMooring, row: int, simulated: SimulatedCase | None) -> bool:
    if simulated is None or screened.demands.broken_line(row) != simulated.broken_line:
        return False
    return abs(math.remainder(screened.direction[row] - simulated.direction, math.tau)) < 1e-6


def _winch_brake(screened: ScreenedMooring, checks: Sequence[Check]) -> Iterator[Screening]:
    demands = screened.demands
    system = demands.system
    if not system.ropes:
        return
    ropes = slice(len(system.catenaries), len(system.lines))
    share = float((demands.highest / demands.strength)[demands.holds, ropes].max(initial=0))
    # A simulated check does not tell a rope from a chain, so it is taken to be a rope's.
    factors = {
        "line-tension": demands.mooring.safety_factor,
        "line-tension-broken": demands.mooring.broken_safety_factor,
    }
    for check in checks:
        if check.method == "time-domain" and check.code in factors and check.utilisation:
            share = max(share, check.utilisation / factors[check.code])
    message = Text(
        "A rope reaches {share} of its breaking load. Winch brakes are set to slip at {holds}.",
        share=PERCENT(round(share, 3)),
        holds=PERCENT(_BRAKE_HOLDS),
    )
    method = Text("the largest of any rope, with every line whole or one broken")
    step = Step(Text("Tension over breaking load"), "r_b", PERCENT(share), source=Source("ocimf-meg"), method=method)
    cure = Text("Add ropes, or show that none is held by a winch brake.")
    yield WINCH_BRAKE.screened(share / _BRAKE_HOLDS, message, cure, [step])


def _ship_coefficients(screened: ScreenedMooring) -> Iterator[Screening]:
    if screened.shortfall is None:
        return
    factor, reason = screened.shortfall
    message = Text(
        "{reason} A check fails at {reserve} times the wind's load, and the screen asks for {factor}.",
        reason=reason,
        reserve=Figures(NUMBER(screened.reserve), 3),
        factor=Figures(NUMBER(factor), 3),
    )
    cure = Text("Give a table of this hull's own coefficients, or add to the mooring.")
    yield SHIP_COEFFICIENTS.screened(factor / max(screened.reserve, 1e-9), message, cure, [reserve_step(screened)])


def reserve_step(screened: ScreenedMooring) -> Step:
    method = Text("the square of the limiting wind, or of the highest that is tried, over the case's wind")
    return Step(Text("Multiple of the wind's load at which a check fails"), "k_w", screened.reserve, method=method)


def _tilt(system: MooringSystem, checks: Sequence[Check]) -> Iterator[Screening]:
    """The offset is in truth that of the fairleads. A body that leans over them goes further at the waterline."""
    depth = max((-line.fairlead[2] for line in system.lines), default=0.0)
    if depth <= 0:
        return
    for check in checks:
        if check.code not in ("offset", "offset-broken"):
            continue
        offset = as_value(check.demand)
        limit = as_value(check.limit)
        tilted = LENGTH(offset + depth * math.tan(_MOST_TILT))
        inputs = {"r": offset, "d_f": LENGTH(depth), "theta": ANGLE(_MOST_TILT)}
        step = Step(Text("Offset at the waterline, when tilted"), "r_t", tilted, "r + d_f*tan(theta)", inputs)
        message = Text(
            "Tilt is not computed, and the fairleads are {depth} down. At {tilt} the waterline would be offset by "
            "{tilted}, against a limit of {limit}.",
            depth=inputs["d_f"],
            tilt=inputs["theta"],
            tilted=tilted,
            limit=limit,
        )
        yield TILT.screened(tilted / limit, message, Text("Find the tilt, and add its share to the offset."), [step])


def without_limits(demands: Demands) -> Iterator[Screening]:
    """What the frequency domain or a storm finds, and the case sets no limit on."""
    offset_limit = demands.mooring.offset_limit
    if np.isinf(demands.strength).any():
        message = Text("No breaking load is given for the MoorDyn file's lines, so their tension is not checked.")
        yield LINE_STRENGTH.suspected(message, Text("Give breaking_load or breaking_loads."))
    if (uplift := demands.unlimited_uplift) > 0:
        message = Text("An anchor is pulled upward by as much as {force}.", force=FORCE(uplift))
        yield ANCHOR_UPLIFT.screened(1 + uplift, message, Text("Give uplift_limit."))
    if offset_limit and (adrift := demands.unlimited_drift):
        message = Text("With a line broken the offset reaches {offset}, past offset_limit.", offset=LENGTH(adrift))
        cure = Text("Give broken_offset_limit, with check_broken left on.")
        yield BROKEN_OFFSET.screened(adrift / offset_limit, message, cure)
