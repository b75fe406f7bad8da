"""What a storm asks of a mooring, against its limits; and the wind speed at which they are first reached."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np

from windload.core.units import Array
from windload.mooring.extremes import MooringAnalysis
from windload.mooring.load_cases import Mask, Rows
from windload.mooring.solution import MooringSolution
from windload.mooring.wind_table import SPEED_STEP

EQUILIBRIUM = "equilibrium"
SLOWEST_WIND = 1.0
_HALVINGS = 5
_SECOND_LOOK = 0.85  # of a limiting speed: a utilisation would have to dip by a third to hide a failure below this


class Demand(NamedTuple):
    """One check, for the worst member of each row. `usage` passes 1 where it fails, even if the limit is zero."""

    demand: Array
    limit: Array
    member: Rows
    usage: Array


class Demands:
    """Members' loads are [row, member]: tensions at the fairlead, then fenders' reactions."""

    def __init__(self, analysis: MooringAnalysis, solution: MooringSolution) -> None:
        self.mooring = analysis.mooring
        self.system = analysis.system
        self.solution = solution
        self.is_intact = solution.present.min(axis=1) > 0
        self.factor = np.where(self.is_intact, self.mooring.safety_factor, self.mooring.broken_safety_factor)
        system = self.system
        present = solution.present
        self.horizontal, self.vertical, _ = (
            force * present for force in system.member_forces(solution.max_deformation)
        )
        self.highest = np.hypot(self.horizontal, self.vertical)
        # Where each member comes nearest its strength: in a line, that may be a weaker segment lower down.
        self.critical = self.highest.copy()
        self.strength = np.empty_like(self.highest)
        for index, line in enumerate(system.catenaries):
            strengths = np.array([segment.breaking_load for segment in line.segments])
            hanging = np.maximum(self.vertical[:, index, None] - line.weights_above[1:], 0)
            tensions = np.hypot(self.horizontal[:, index, None], hanging)
            weakest = (tensions / strengths).argmax(axis=1)
            self.critical[:, index] = tensions[np.arange(len(weakest)), weakest]
            self.strength[:, index] = strengths[weakest]
        for index, rope in enumerate(system.ropes, start=len(system.catenaries)):
            self.strength[:, index] = rope.breaking_load
        for index, fender in enumerate(system.fenders, start=len(system.lines)):
            self.critical[:, index] = self.highest[:, index] = fender.curve.highest(solution.max_deformation[:, index])
            self.strength[:, index] = fender.rated_reaction
        self.allowed = self.strength.copy()
        self.allowed[:, : len(system.lines)] /= self.factor[:, None]
        self.line_weights = np.array([line.weights_above[0] for line in system.catenaries])
        self.uplift = np.maximum(self.vertical[:, : len(system.catenaries)] - self.line_weights, 0)

    def broken_line(self, row: int) -> str | None:
        return None if self.is_intact[row] else self.system.names[self.solution.present[row].argmin()]

    @cached_property
    def mean(self) -> Array:
        return np.hypot(*self.system.member_forces(self.solution.mean_deformation)[:2]) * self.solution.present

    @property
    def holds(self) -> Mask:
        """For each row, whether it has an answer."""
        return np.asarray(self.solution.failure == 0)

    @property
    def unlimited_uplift(self) -> float:
        """The largest uplift at an anchor, if the case sets no limit on it; and otherwise 0."""
        return float(self.uplift[self.holds].max(initial=0)) if self.mooring.uplift_limit is None else 0.0

    @property
    def unlimited_drift(self) -> float:
        """The largest offset with a line broken, if that passes `offset_limit` and has no limit of its own; or 0."""
        mooring = self.mooring
        adrift = float(self.solution.max_offset[self.holds & ~self.is_intact].max(initial=0))
        is_unlimited = mooring.offset_limit and not mooring.broken_offset_limit and adrift > mooring.offset_limit
        return adrift if is_unlimited else 0.0

    @cached_property
    def changes_contact(self) -> Mask:
        """For each row, whether a rope goes slack or a fender lets go within the storm's motion."""
        solution = self.solution
        contact = self.system.contact
        least_deformation = solution.mean_deformation - solution.member_excursion.largest
        crosses = (least_deformation < contact) & (solution.max_deformation > contact)
        return np.asarray((crosses & (solution.present > 0)).any(axis=1))

    @cached_property
    def checks(self) -> dict[str, Demand]:
        """By code. A row that a check does not cover has an infinite limit."""
        mooring = self.mooring
        system = self.system
        count = len(self.system.lines)
        limits = np.where(self.is_intact, mooring.offset_limit or np.inf, mooring.broken_offset_limit or np.inf)
        uplift = np.inf if mooring.uplift_limit is None else float(mooring.uplift_limit)
        lifting = self.vertical[:, : len(system.catenaries)] / (self.line_weights + uplift)
        deflections = np.array([fender.rated_deflection for fender in system.fenders])
        candidates = {
            "line-tension": (self.critical[:, :count], self.allowed[:, :count], 0, None),
            "offset": (self.solution.max_offset[:, None], limits[:, None], -1, None),
            "anchor-uplift": (self.uplift, np.array(uplift), 0, lifting),
            "fender-reaction": (self.highest[:, count:], self.allowed[:, count:], count, None),
            "fender-deflection": (np.maximum(self.solution.max_deformation[:, count:], 0), deflections, count, None),
        }
        checks = {}
        for code, (demand, limit, first, usage) in candidates.items():
            limit = np.broadcast_to(limit, demand.shape)
            if np.isfinite(limit).any():
                usage = demand / limit if usage is None else usage
                ranked = np.where(np.isfinite(limit), np.round(usage, 9), -1)
                worst = np.arange(len(demand)), ranked.argmax(axis=1)
                checks[code] = Demand(demand[worst], limit[worst], worst[1] + first, usage[worst])
        return checks

    @cached_property
    def governing(self) -> tuple[Array, Array]:
        """Each row's highest usage, infinite where there is no answer, and the code of its check."""
        failed = np.where(self.solution.failure, np.inf, 0.0)
        usage = np.array([failed, *(check.usage for check in self.checks.values())])
        return usage.max(axis=0), np.array([EQUILIBRIUM, *self.checks], dtype=object)[usage.argmax(axis=0)]


def limiting_speeds(analysis: MooringAnalysis, direction: Array, broken: Rows, start: Demands) -> tuple[Array, Array]:
    """For rows laid out as [direction, condition], intact first: the speed at which a check fails, and its code.

    The search steps up or down from the case's speed to a bracket, and then halves that. The speed is infinite if
    the checks hold at the fastest wind, or if another broken line of that direction is known to fail sooner.
    """
    shape = direction.shape
    given = analysis.table.speed
    fastest = analysis.table.fastest
    usage, codes = (array.copy() for array in start.governing)
    low = np.where(usage <= 1, given, 0.0)
    high = np.where(usage <= 1, np.inf, given)
    low_usage = usage.copy()
    high_usage = usage.copy()
    while True:
        is_moot = (low.reshape(shape) >= high.reshape(shape).min(axis=1, keepdims=True)) & (broken >= 0)
        is_close = high <= low * SPEED_STEP ** (1.01 / 2**_HALVINGS)
        rows = np.flatnonzero(~is_moot.ravel() & ~is_close & (low < fastest) & (high > SLOWEST_WIND))
        if not rows.size:
            break
        below = low[rows]
        above = high[rows]
        # Showing that there is no equilibrium is slow, so such rows come down in longer strides.
        descent = np.where(np.isinf(high_usage[rows]), SPEED_STEP**4, SPEED_STEP)
        middle = np.sqrt(below * np.minimum(above, 1e9))
        speed = np.select(
            [below == 0, np.isinf(above)], [above / descent, np.minimum(below * SPEED_STEP, fastest)], middle
        )
        usage, trial_codes = Demands(
            analysis, analysis.solve(direction.ravel()[rows], speed, broken.ravel()[rows])
        ).governing
        holds = usage <= 1
        fails = ~holds
        low[rows[holds]] = speed[holds]
        low_usage[rows[holds]] = usage[holds]
        high[rows[fails]] = speed[fails]
        high_usage[rows[fails]] = usage[fails]
        codes[rows[fails]] = trial_codes[fails]
    speeds = np.where(low == 0, 0.0, np.inf)
    rows = np.flatnonzero(is_close)
    # A steep rise within the bracket may be a jump, which must not be interpolated across.
    rise = high_usage[rows] - low_usage[rows]
    speeds[rows] = low[rows] + (high[rows] - low[rows]) * np.where(rise < 0.1, (1 - low_usage[rows]) / rise, 0)
    speeds = speeds.reshape(shape)
    codes = codes.reshape(shape)
    if len(analysis.system.names) > len(analysis.system.catenaries):
        _lower_to_first_failure(analysis, direction, broken, speeds, codes)
    return speeds, codes


def _lower_to_first_failure(
    analysis: MooringAnalysis, direction: Array, broken: Rows, speeds: Array, codes: Array
) -> None:
    """With ropes and fenders a utilisation is saw-toothed, so the crossing that was bracketed may not be the first.

    Climb to it again from well below, in steps too short for a utilisation that grows as U^4 to pass 1 unseen.
    """

    def ceiling() -> Array:
        return np.where(broken >= 0, speeds.min(axis=1, keepdims=True), speeds)

    speed = _SECOND_LOOK * ceiling()
    held = speed.copy()
    has_held = np.zeros(speed.shape, dtype=bool)
    while (rows := np.nonzero((speed > SLOWEST_WIND) & (speed < ceiling())))[0].size:
        usage, trial_codes = Demands(analysis, analysis.solve(direction[rows], speed[rows], broken[rows])).governing
        fails = usage > 1
        # A failure at the very start sends the row further down.
        speeds[rows] = np.where(fails, np.where(has_held[rows], held[rows], speed[rows]), speeds[rows])
        codes[rows] = np.where(fails, trial_codes, codes[rows])
        step = np.clip(np.maximum(usage, 0.1) ** -0.25, 1.002, 1.03)
        held[rows] = np.where(fails, held[rows], speed[rows])
        speed[rows] *= np.where(fails & ~has_held[rows], _SECOND_LOOK, step)
        has_held[rows] |= ~fails
