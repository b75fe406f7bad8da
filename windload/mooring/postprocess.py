"""From a storm's arrays to a mooring's results, checks and notices. Rows are [direction, condition], intact first."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from windload.core.checks import Check
from windload.core.notices import notify
from windload.core.text import Text
from windload.core.units import ANGLE, FORCE, FREQUENCY, LENGTH, SPEED, TIME, Array
from windload.mooring.extremes import Failure
from windload.mooring.limits import EQUILIBRIUM, Demands
from windload.mooring.low_frequency import SLOWEST
from windload.mooring.results import MemberLoad, MooringResult, Motion, Response
from windload.mooring.statics import Rows
from windload.mooring.steps import uncoupled_stiffness

CHECK_NAMES = {
    EQUILIBRIUM: Text("Equilibrium"),
    "line-tension": Text("Line tension"),
    "offset": Text("Offset"),
    "anchor-uplift": Text("Anchor uplift"),
    "fender-reaction": Text("Fender reaction"),
    "fender-deflection": Text("Fender deflection"),
}
_REASONS = {
    Failure.NO_EQUILIBRIUM: Text(
        "no equilibrium was found: the mooring does not hold the body still against this load"
    ),
    Failure.OVERPOWERED: Text("no equilibrium was found under the peak load: the body breaks away in gusts"),
    Failure.UNSTABLE: Text("the equilibrium is unstable: the body swings or falls away from it"),
    Failure.NOT_HELD: Text("the equilibrium is not stable: in one motion nothing holds the body"),
}


@dataclass(frozen=True)
class PostProcessor:
    demands: Demands
    direction: Array
    broken: Rows

    def broken_name(self, row: int) -> str | None:
        return None if self.broken[row] < 0 else self.demands.system.names[self.broken[row]]

    def response(self, row: int) -> dict[str, Any]:
        """The fields of a `Response`."""
        demands, solution, system = self.demands, self.demands.solution, self.demands.system
        found: dict[str, Any] = {"broken_line": self.broken_name(row)}
        if solution.failure[row]:
            return found | {"failure": _REASONS[solution.failure[row]]}
        lengths = {
            "mean_offset": round(math.hypot(*solution.position[row, :2]), 9),
            "offset_std": solution.offset_excursion[row, 0],
            "max_offset": solution.max_offset[row],
        }
        found |= {name: LENGTH.quantity(length) for name, length in lengths.items()}
        count = len(system.lines)
        forces = {
            "mean_tension": demands.mean[row, :count],
            "max_tension": demands.highest[row, :count],
            "max_uplift": demands.uplift[row],
            "max_reaction": demands.highest[row, count:],
        }
        found |= {name: FORCE.quantity(each.max()) for name, each in forces.items() if each.size}
        shares = demands.critical[row, :count] / demands.strength[row, :count]
        if shares.any():
            found |= {"safety_factor": float(1 / shares.max()), "line": system.names[np.round(shares, 9).argmax()]}
        return found

    def result(self, rows: Rows, speeds: Array, codes: Array) -> MooringResult:
        """For one direction, from its rows and their limiting speeds."""
        demands, solution, row, first = self.demands, self.demands.solution, rows[0], np.round(speeds, 6).argmin()
        found: dict[str, Any] = self.response(row) | {
            "broken": tuple(Response(**self.response(other)) for other in rows[1:])
        }
        if math.isfinite(speeds[first]):
            found |= {
                "limiting_speed": SPEED.quantity(speeds[first]),
                "limited_by": check_code(codes[first], bool(first)),
            }
        if math.isfinite(speeds[0]):
            found["intact_limiting_speed"] = SPEED.quantity(speeds[0])
        if solution.failure[row]:
            return MooringResult(**found)
        squares = uncoupled_stiffness(demands, row) / demands.mooring.inertia
        for name, square in zip(("surge_period", "sway_period", "yaw_period"), squares, strict=True):
            if square > SLOWEST**2:
                found[name] = TIME.quantity(math.tau / math.sqrt(square))
        loads = zip(demands.mean[row], demands.highest[row], demands.critical[row], demands.allowed[row], strict=True)
        members = tuple(
            MemberLoad(
                name=name,
                mean=FORCE.quantity(mean),
                max=FORCE.quantity(highest),
                utilisation=float(critical / allowed) if math.isfinite(allowed) else None,
            )
            for name, (mean, highest, critical, allowed) in zip(demands.system.names, loads, strict=True)
        )
        return MooringResult(
            **found,
            mean=_motion(solution.position[row]),
            std=_motion(np.sqrt(np.abs(np.diag(solution.covariance[row])))),
            natural_periods=tuple(TIME.quantity(math.tau / circular) for circular in solution.natural[row]),
            members=members,
        )

    def checks(self) -> list[Check]:
        """The worst row of each check: intact, and then with a line broken."""
        failure, checks = self.demands.solution.failure, []
        for rows in (np.flatnonzero(self.broken < 0), np.flatnonzero(self.broken >= 0)):
            if (failed := rows[failure[rows] > 0]).size:
                reason = _REASONS[failure[failed[0]]]
                if len(failed) > 1:
                    reason = Text("{reason} ({count} load cases have no answer)", reason=reason, count=len(failed))
                checks.append(self._check(EQUILIBRIUM, failed[0], -1, reason=reason))
            for code, (demand, limit, member, usage) in self.demands.checks.items():
                if (own := rows[(failure[rows] == 0) & np.isfinite(limit[rows])]).size:
                    row, kind = (
                        own[np.round(usage[own], 6).argmax()],
                        LENGTH if code in ("offset", "fender-deflection") else FORCE,
                    )
                    sides = {"demand": kind.quantity(demand[row]), "limit": kind.quantity(limit[row])}
                    checks.append(self._check(code, row, member[row], **sides))
        return checks

    def _check(self, code: str, row: int, member: int, **found: Any) -> Check:
        name, gone = CHECK_NAMES[code], self.broken_name(row)
        if member >= 0:
            name = Text("{check}: {member}", check=name, member=self.demands.system.names[member])
        if gone is not None:
            name = Text("{check}, with {line} broken", check=name, line=gone)
        return Check(
            code=check_code(code, gone is not None), name=name, direction=ANGLE.quantity(self.direction[row]), **found
        )

    def notify(self, band: tuple[float, float]) -> None:
        demands, solution, system = self.demands, self.demands.solution, self.demands.system
        holds = solution.failure == 0
        if demands.mooring.uplift_limit is None and (uplift := demands.uplift[holds].max(initial=0)) > 0:
            text = Text(
                "An anchor is pulled upward by as much as {force}. Give uplift_limit to check that.",
                force=FORCE(uplift),
            )
            notify("anchor-uplift", text)
        mooring, adrift = demands.mooring, solution.max_offset[holds & ~demands.is_intact]
        if mooring.offset_limit and not mooring.broken_offset_limit and adrift.max(initial=0) > mooring.offset_limit:
            text = Text(
                "With a line broken the offset reaches {offset}. Give broken_offset_limit to check that.",
                offset=LENGTH(adrift.max()),
            )
            notify("unchecked", text)
        natural = solution.natural[holds & demands.is_intact] / math.tau
        if (cut := natural[(natural < 1.2 * band[0]) | (natural > band[1] / 1.2)]).size:
            text = Text(
                "The wind's band cuts off resonance at {f}, so the response is too small.", f=FREQUENCY(cut.min())
            )
            notify("band-cuts-resonance", text)
        if solution.is_in_gap[holds].any():
            text = Text(
                "In some winds the body has free play between fenders or slack ropes. That motion is computed with "
                "the gaps closed, and the play is added to the offset. Impact across a gap is not modelled."
            )
            notify("free-play", text)
        near, far = solution.mean_deformation - solution.member_excursion[..., -1], solution.max_deformation
        if ((near < system.contact) & (far > system.contact) & (solution.present > 0))[holds].any():
            text = Text(
                "Ropes go slack, or fenders lose and make contact, within the storm's motion. A response linearised "
                "at the mean position is then only an estimate: confirm it in the time domain, with [simulation]."
            )
            notify("contact-changes", text)
        if (holds & (solution.offset_excursion[:, 1] > demands.mooring.duration / 10)).any():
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


def check_code(code: str, is_broken: bool) -> str:
    return f"{code}-broken" if is_broken else code


def _motion(values: Array) -> Motion:
    surge, sway, yaw = np.round(values, 8) + 0.0
    return Motion(surge=LENGTH.quantity(surge), sway=LENGTH.quantity(sway), yaw=ANGLE.quantity(yaw))
