"""A moored body through a storm: mean position, low-frequency motion, and the highest offset and loads. Plain SI."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from windload.core.peaks import SIGNIFICANT, storm_factor
from windload.core.units import Array
from windload.mooring.actions import FREQUENCIES, Action
from windload.mooring.axes import SURGE, SWAY, YAW, horizontal_unit, widened
from windload.mooring.inputs import Mooring
from windload.mooring.load_cases import LoadCases, Mask, Rows
from windload.mooring.low_frequency import SLOWEST, Modes, Stops
from windload.mooring.solution import Excursion, Failure, MooringSolution
from windload.mooring.statics import solve_equilibrium
from windload.mooring.wind_action import WindAction
from windload.mooring.wind_table import WindTable
from windload.wind.directions import downwind

_BEARINGS = np.radians(np.arange(0, 360, 3.0))
_BATCH = 96
_MOST_LULL = 0.9


class LinearSystem(NamedTuple):
    """About the mean positions. The matrices and the load spectra are in fixed axes."""

    modes: Modes
    stiffness: Array
    damping: Array
    wind_damping: Array
    wind_spectra: Array
    other_spectra: Array | None


class _Extreme(NamedTuple):
    """Measures' excursions [row, measure], and the body's most likely movement [row, measure, motion] for each."""

    excursion: Excursion
    movement: Array
    slow_movement: Array  # without the waves' part


class MooringAnalysis:
    """The frequency domain. The body has a motion for each entry of the mooring's `inertia`."""

    def __init__(self, mooring: Mooring, table: WindTable) -> None:
        self.mooring = mooring
        self.table = table
        self.system = mooring.system
        self.inertia = mooring.inertia
        self.heading = table.model.heading
        self.wind = WindAction(table)
        self.other_actions = [given.action(table.model) for given in mooring.action_tables]

    @property
    def actions(self) -> list[Action]:
        return [self.wind, *self.other_actions]

    def solve(self, direction: Array, speed: Array, broken: Rows) -> MooringSolution:
        """A load case is a row: a wind direction and speed, and the number of the line that is broken, or `INTACT`."""
        cases = LoadCases(direction, speed)
        present = (np.arange(len(self.system.names)) != broken[:, None]).astype(float)
        position, is_found = self.equilibrium(cases, present)
        position[~is_found] = 0
        batches = np.array_split(np.arange(len(cases)), math.ceil(len(cases) / _BATCH))
        solved = [self._about(cases[rows], present[rows], position[rows], is_found[rows]) for rows in batches]
        return MooringSolution.joined(solved)

    def equilibrium(self, cases: LoadCases, present: Array) -> tuple[Array, Mask]:
        """The mean positions that the body takes from where it is drawn, and whether each was found."""
        as_drawn = np.zeros((len(cases), len(self.inertia)))
        return solve_equilibrium(self.system, lambda rows, at: self.applied(cases[rows], at), present, as_drawn)

    def applied(self, cases: LoadCases, position: Array) -> tuple[Array, Array]:
        """The sum of the actions on the body at rest, and the sum of their stiffnesses."""
        forces, stiffnesses = zip(*(action.at_rest(cases, position) for action in self.actions), strict=True)
        return _total(forces), _total(stiffnesses)

    def linear(self, cases: LoadCases, present: Array, position: Array) -> LinearSystem:
        system = self.system
        _, member_stiffness, _ = system.linearised(position, present)
        _, action_stiffness = self.applied(cases, position)
        stiffness = member_stiffness + action_stiffness
        wind_damping = self.wind.damping(cases, position)
        damping = _total([wind_damping, *(action.damping(cases, position) for action in self.other_actions)])
        geometry = system.geometry(position[:, None])
        gaps = system.contact - geometry.deformation
        stops = Stops(geometry.gradient, np.maximum(gaps, 0), system.contact_stiffness * present * (gaps >= 0))
        modes = Modes.of(self.inertia, position[:, YAW], stiffness, damping, self.mooring.damping_ratio, stops)
        return LinearSystem(
            modes,
            stiffness,
            damping,
            wind_damping,
            self.wind.spectra(cases, position),
            self._other_spectra(cases, position),
        )

    def _other_spectra(self, cases: LoadCases, position: Array) -> Array | None:
        fluctuating = []
        for action in self.other_actions:
            if (spectra := action.spectra(cases, position)) is not None:
                if not np.isfinite(spectra).all():
                    raise ValueError(f"the spectra of {type(action).__name__} are not all finite")
                fluctuating.append(spectra)
        return _total(fluctuating) if fluctuating else None

    def _about(self, cases: LoadCases, present: Array, position: Array, is_found: Mask) -> MooringSolution:
        linear = self.linear(cases, present, position)
        modes = linear.modes
        faults = [~is_found, modes.natural[:, 0] < SLOWEST, modes.poles.real.max(axis=1) > 0]
        failure = np.select(faults, [Failure.NO_EQUILIBRIUM, Failure.NOT_HELD, Failure.UNSTABLE])
        covariance = modes.covariance(linear.wind_spectra, self.table.model.flow.band)
        if linear.other_spectra is not None:
            # The wind's band is not theirs, and they may have peaks of their own.
            covariance += modes.covariance(linear.other_spectra, (0.0, math.inf), FREQUENCIES)
        covariance = np.where(failure[:, None, None], 0.0, covariance)

        # The offset is followed along bearings all round, from that of the mean.
        bearings = np.arctan2(position[:, SWAY], position[:, SURGE])[:, None] + _BEARINGS
        ways = horizontal_unit(bearings, modes.count)
        offset = self._extreme(modes, covariance, ways)
        clearance = (np.abs(ways @ modes.shapes) * modes.clearance[:, None]).sum(axis=-1)
        reach = (ways * position[:, None]).sum(axis=-1) + offset.excursion.largest + clearance
        farthest = np.arange(len(cases)), np.round(reach, 9).argmax(axis=1)

        # Each member is tried at its own worst position, and with the body at either end of its longest excursion.
        mean = self.system.geometry(position[:, None])
        members = self._extreme(modes, covariance, mean.gradient)
        longest = offset.movement[farthest][:, None]
        moves = (members.movement, longest, -longest)
        tried = [self.system.geometry(position[:, None] + move).deformation for move in moves]
        highest = np.max([mean.deformation, *tried, self._at_stops(modes, covariance, mean.gradient)], axis=0)

        further = np.zeros(len(cases))
        if self.system.softens:
            quarters = slice(None, None, len(_BEARINGS) // 4)
            slow = np.concatenate([members.slow_movement, offset.slow_movement[:, quarters]], axis=1)
            whole = np.concatenate([members.movement, offset.movement[:, quarters]], axis=1)
            (rows, move), places, is_held = self._under_equivalent_loads(cases, present, position, modes, slow)
            places += (whole - slow)[rows, move]
            failure[rows[~is_held]] = Failure.OVERPOWERED
            np.maximum.at(highest, rows, self.system.geometry(places[:, None]).deformation)
            np.maximum.at(further, rows, np.hypot(places[:, SURGE], places[:, SWAY]) - reach[farthest][rows])
        clearance += further[:, None]
        outline = position[:, None] + offset.movement + clearance[..., None] * ways
        return MooringSolution(
            failure=failure,
            present=present,
            position=position,
            applied=self.applied(cases, position)[0],
            stiffness=linear.stiffness,
            damping=linear.damping,
            wind_damping=linear.wind_damping,
            natural=modes.natural,
            covariance=modes.shapes @ covariance @ modes.shapes.swapaxes(1, 2),
            is_in_gap=np.asarray(modes.is_in_gap.any(axis=1)),
            bearing=bearings[farthest],
            offset_excursion=offset.excursion.at(farthest),
            clearance=clearance[farthest],
            max_offset=reach[farthest] + further,
            outline=outline[:, ::5, :YAW],
            mean_deformation=mean.deformation,
            member_excursion=members.excursion,
            max_deformation=highest,
        )

    def _at_stops(self, modes: Modes, covariance: Array, gradient: Array) -> Array:
        """Each member's deformation from the modes that are in a gap, as if its gap were closed."""
        both_in_gap = modes.is_in_gap[:, :, None] & modes.is_in_gap[:, None]
        excursion = self._extreme(modes, covariance * both_in_gap, gradient).excursion
        closing = np.abs(gradient @ modes.shapes)
        is_struck = (closing * modes.is_in_gap[:, None]).max(axis=-1) > 1e-6 * closing.max(axis=-1)
        return np.where(is_struck, self.system.contact + excursion.largest, -np.inf)

    def _under_equivalent_loads(
        self, cases: LoadCases, present: Array, position: Array, modes: Modes, moves: Array
    ) -> tuple[tuple[Rows, Rows], Array, Mask]:
        """Where a fender buckles or lets go, the linear movements [row, move, motion] fall short.

        For each that meets less resistance than the tangent promised, this finds the non-linear equilibrium under
        the static load that would give it. Returns those (row, move), their positions, and whether each was found.
        """
        to_modes = np.linalg.inv(modes.shapes)
        tangent = to_modes.swapaxes(1, 2) @ modes.stiffness @ to_modes
        loads = moves @ tangent.swapaxes(1, 2)
        # A gust can take the wind's load away but not reverse it: what is left of such an excursion is inertia.
        mean_force = self.applied(cases, position)[0][:, None, :YAW]
        lull = -(loads[..., :YAW] * mean_force).sum(axis=-1) / ((mean_force**2).sum(axis=-1) + 1e-30)
        share = _MOST_LULL / np.maximum(lull, _MOST_LULL)[..., None]
        loads = share * loads
        moves = share * moves
        moved = position[:, None] + moves
        case_of_move = np.repeat(np.arange(len(moves)), moves.shape[1])
        steady = self.applied(cases[case_of_move], moved.reshape(-1, modes.count))[0].reshape(moves.shape)
        unbalanced = self.system.forces(moved, present[:, None])[0] + steady + loads
        falls_short = (unbalanced * moves).sum(axis=-1) > 0.002 * np.abs((loads * moves).sum(axis=-1)) + 1e-6
        rows, move = np.nonzero(falls_short)
        if not rows.size:
            return (rows, move), moved[falls_short], np.ones(0, dtype=bool)

        def applied(chosen: Rows, at: Array) -> tuple[Array, Array]:
            load, stiffness = self.applied(cases[rows[chosen]], at)
            return load + loads[rows[chosen], move[chosen]], stiffness

        places, is_held = solve_equilibrium(self.system, applied, present[rows], moved[falls_short])
        return (rows, move), places, is_held

    def _extreme(self, modes: Modes, covariance: Array, gradients: Array) -> _Extreme:
        """Of the measures whose gradients [row, measure, motion] are given."""
        modal = gradients @ modes.shapes
        coupled = modal @ covariance
        std = np.sqrt(np.maximum((coupled * modal).sum(axis=-1), 0))
        # Cycles are counted at the modes' frequencies, each by its share of the variance.
        shares = modal**2 * (np.abs(np.einsum("rii->ri", covariance))[:, None] + 1e-40) + 1e-200
        period = math.tau * shares.sum(axis=-1) / (shares * np.maximum(modes.circular, SLOWEST)[:, None]).sum(axis=-1)
        factor = storm_factor(self.mooring.duration, period)
        # A measure that does not fluctuate has only rounding for its sigma, which must not be divided by.
        noise = 1e-6 * np.linalg.norm(modal, axis=-1) * np.sqrt(np.abs(covariance).max(axis=(1, 2)))[:, None]
        movement_per_std = coupled @ modes.shapes.swapaxes(1, 2) / np.maximum(std, noise + 1e-30)[..., None]
        waves = self.mooring.wave_motion
        if waves is None:
            movement = factor[..., None] * movement_per_std
            return _Extreme(Excursion(std, period, factor, np.zeros_like(std), factor * std), movement, movement)

        wave_way = widened(gradients[..., :YAW], modes.count, -1)
        if waves.direction is not None:
            given_way = widened(np.array(downwind(waves.direction, self.heading)), modes.count, -1)
            wave_way = np.sign(wave_way @ given_way)[..., None] * given_way
        wave = float(waves.significant) * (wave_way * gradients).sum(axis=-1)
        # One motion is at its maximum and the other at its significant value, whichever way round gives more.
        wave_ratio = storm_factor(self.mooring.duration, np.array(waves.period)) / SIGNIFICANT
        slow_leads = factor * std + wave >= SIGNIFICANT * std + wave_ratio * wave
        slow_factor = np.where(slow_leads, factor, SIGNIFICANT)
        wave_factor = np.where(slow_leads, 1, wave_ratio)
        slow_movement = slow_factor[..., None] * movement_per_std
        movement = slow_movement + (wave_factor * waves.significant)[..., None] * wave_way
        excursion = Excursion(std, period, factor, wave, slow_factor * std + wave_factor * wave)
        return _Extreme(excursion, movement, slow_movement)


def _total(terms: Sequence[Array]) -> Array:
    return sum(terms[1:], start=terms[0])
