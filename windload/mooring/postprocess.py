"""From the arrays of a mooring's load cases to its public results."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from windload.core.units import ANGLE, FORCE, LENGTH, SPEED, TIME, Array, Quantity
from windload.mooring.axes import SURGE, SWAY, YAW
from windload.mooring.checks import FAILURE_REASONS, check_code
from windload.mooring.limits import Demands
from windload.mooring.load_cases import Rows
from windload.mooring.low_frequency import SLOWEST
from windload.mooring.results import MemberLoad, MooringResult, Motion, Response
from windload.mooring.steps import uncoupled_stiffness


def mooring_result(demands: Demands, rows: Rows, limiting_speeds: Array, limit_codes: Array) -> MooringResult:
    """For one direction. Its `rows`, with their limiting speeds and the checks that set them, have the intact first."""
    solution = demands.solution
    intact, *damaged = rows
    result = MooringResult(**vars(_response(demands, intact)), broken=tuple(_response(demands, row) for row in damaged))
    weakest = np.round(limiting_speeds, 6).argmin()
    if math.isfinite(limiting_speeds[weakest]):
        limited_by = check_code(limit_codes[weakest], is_broken=bool(weakest))
        result = replace(result, limiting_speed=SPEED.quantity(limiting_speeds[weakest]), limited_by=limited_by)
    if math.isfinite(limiting_speeds[0]):
        result = replace(result, intact_limiting_speed=SPEED.quantity(limiting_speeds[0]))
    if solution.failure[intact]:
        return result
    circular_squared = uncoupled_stiffness(demands, intact) / demands.mooring.inertia
    return replace(
        result,
        mean=_motion(solution.position[intact]),
        std=_motion(np.sqrt(np.abs(np.diag(solution.covariance[intact])))),
        surge_period=_period(circular_squared[SURGE]),
        sway_period=_period(circular_squared[SWAY]),
        yaw_period=_period(circular_squared[YAW]),
        natural_periods=tuple(TIME.quantity(math.tau / circular) for circular in solution.natural[intact]),
        members=tuple(_member_load(demands, intact, member) for member in range(len(demands.system.names))),
    )


def _response(demands: Demands, row: int) -> Response:
    solution = demands.solution
    if solution.failure[row]:
        return Response(broken_line=demands.broken_line(row), failure=FAILURE_REASONS[solution.failure[row]])
    lines = slice(len(demands.system.lines))
    fenders = slice(len(demands.system.lines), None)
    share_of_strength = demands.critical[row, lines] / demands.strength[row, lines]
    is_rated = share_of_strength.any()
    mean_offset = math.hypot(solution.position[row, SURGE], solution.position[row, SWAY])
    return Response(
        broken_line=demands.broken_line(row),
        mean_offset=LENGTH.quantity(round(mean_offset, 9)),
        offset_std=LENGTH.quantity(solution.offset_excursion.std[row]),
        max_offset=LENGTH.quantity(solution.max_offset[row]),
        line=demands.system.names[np.round(share_of_strength, 9).argmax()] if is_rated else None,
        mean_tension=_largest_force(demands.mean[row, lines]),
        max_tension=_largest_force(demands.highest[row, lines]),
        safety_factor=float(1 / share_of_strength.max()) if is_rated else None,
        max_uplift=_largest_force(demands.uplift[row]),
        max_reaction=_largest_force(demands.highest[row, fenders]),
    )


def _largest_force(forces: Array) -> Quantity | None:
    return FORCE.quantity(forces.max()) if forces.size else None


def _member_load(demands: Demands, row: int, member: int) -> MemberLoad:
    allowed = demands.allowed[row, member]
    return MemberLoad(
        name=demands.system.names[member],
        mean=FORCE.quantity(demands.mean[row, member]),
        max=FORCE.quantity(demands.highest[row, member]),
        utilisation=float(demands.critical[row, member] / allowed) if math.isfinite(allowed) else None,
    )


def _period(circular_squared: float) -> Quantity | None:
    return TIME.quantity(math.tau / math.sqrt(circular_squared)) if circular_squared > SLOWEST**2 else None


def _motion(values: Array) -> Motion:
    cleared = np.round(values, 8) + 0.0
    return Motion(
        surge=LENGTH.quantity(cleared[SURGE]), sway=LENGTH.quantity(cleared[SWAY]), yaw=ANGLE.quantity(cleared[YAW])
    )
