"""A moored body through a storm: mean position, slow motions, and the highest offset and loads. Plain SI.

A load case is a row: a wind direction and speed, and the line or rope that is broken (-1 for none).
"""

from __future__ import annotations

import math
from dataclasses import dataclass, fields
from enum import IntEnum
from functools import partial
from typing import NamedTuple

import numpy as np

from windload.core.units import Array
from windload.mooring.inputs import Mooring
from windload.mooring.low_frequency import SLOWEST, Modes, turned
from windload.mooring.statics import Mask, Rows, solve_equilibrium
from windload.mooring.wind_table import WindTable, rotation
from windload.wind.directions import downwind

SIGNIFICANT = 2.0  # standard deviations, which is also the least that a maximum is taken to be
_BEARINGS = np.radians(np.arange(0, 360, 3.0))
_BATCH = 96
_MOST_LULL = 0.9


class Failure(IntEnum):
    NONE = 0
    NO_EQUILIBRIUM = 1
    UNSTABLE = 2
    NOT_HELD = 3
    OVERPOWERED = 4


class Excursion(NamedTuple):
    """How measures of the body's movement fluctuate: each is [row, measure], and `movement` [row, measure, 3].

    `excursion` is the storm's highest, and `movement` the most likely one of the body that gives it.
    """

    std: Array
    period: Array
    factor: Array
    wave: Array  # the significant wave-frequency amplitude along the measure
    excursion: Array
    movement: Array
    slow_movement: Array  # without the waves' part


@dataclass(frozen=True)
class MooringSolution:
    """For each row. Where `failure` is set, the numbers mean nothing. Matrices are in fixed axes."""

    failure: Rows
    position: Array
    applied: Array
    stiffness: Array
    damping: Array  # the wind's own
    natural: Array
    covariance: Array
    is_in_gap: Mask
    bearing: Array  # along which the offset is largest, from x toward y
    offset_excursion: Array  # std, period, factor, wave and excursion along it
    clearance: Array  # what gaps and softening members add to the linear offset
    max_offset: Array
    outline: Array  # the highest reach along each of 24 bearings
    mean_deformation: Array
    member_excursion: Array
    max_deformation: Array
    present: Array


class MooringAnalysis:
    def __init__(self, mooring: Mooring, table: WindTable) -> None:
        self.mooring, self.table, self.system, self.heading = mooring, table, mooring.system, table.model.heading

    def solve(self, direction: Array, speed: Array, broken: Rows) -> MooringSolution:
        present = (np.arange(len(self.system.names)) != broken[:, None]).astype(float)
        position, found = solve_equilibrium(self.system, partial(self.applied, direction, speed), present)
        position[~found] = 0
        batches = np.array_split(np.arange(len(speed)), math.ceil(len(speed) / _BATCH))
        parts = [
            self._about(direction[rows], speed[rows], present[rows], position[rows], found[rows]) for rows in batches
        ]
        return MooringSolution(
            *(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(MooringSolution))
        )

    def applied(self, direction: Array, speed: Array, rows: Rows, yaw: Array) -> tuple[Array, Array]:
        """The wind on the yawed body and the steady loads [row, 3], in fixed axes, and their slopes against yaw."""
        direction = direction[rows]
        axes = self.table.wind_axes(direction)
        load, slope = (
            (axes @ own[..., None])[..., 0] for own in self.table.loads(speed[rows], direction - self.heading + yaw)
        )
        for steady in self.mooring.steady_loads:
            x, y = downwind(direction if steady.toward is None else steady.toward + math.pi, self.heading)
            arm_x, arm_y = (rotation(yaw)[:, :2, :2] @ [steady.x, steady.y]).T
            load += float(steady.force) * np.transpose(np.broadcast_arrays(x, y, arm_x * y - arm_y * x))
            slope[:, 2] -= float(steady.force) * (arm_x * x + arm_y * y)
        return load, slope

    def linear(
        self, direction: Array, speed: Array, present: Array, position: Array
    ) -> tuple[Modes, Array, Array, Array]:
        """About the given positions: the modes, and in fixed axes the stiffness, wind damping and load spectra."""
        system, yaw, axes = self.system, position[:, 2], self.table.wind_axes(direction)
        stiffness = system.linearised(position, present)[1]
        stiffness[:, :, 2] -= self.applied(direction, speed, np.arange(len(yaw)), yaw)[1]
        damping, spectra = self.table.gusts(speed, direction - self.heading + yaw)
        damping, (deformation, gradient, *_) = axes @ damping @ axes.swapaxes(1, 2), system.geometry(position[:, None])
        gaps = system.contact - deformation
        stops = gradient, np.maximum(gaps, 0), system.contact_stiffness * present * (gaps >= 0)
        modes = Modes.of(self.mooring.inertia, yaw, stiffness, damping, self.mooring.damping_ratio, stops)
        return modes, stiffness, damping, turned(axes, spectra)

    def _about(self, direction: Array, speed: Array, present: Array, position: Array, found: Mask) -> MooringSolution:
        modes, stiffness, damping, spectra = self.linear(direction, speed, present, position)
        faults = [~found, modes.natural[:, 0] < SLOWEST, modes.poles.real.max(axis=1) > 0]
        failure = np.select(faults, [Failure.NO_EQUILIBRIUM, Failure.NOT_HELD, Failure.UNSTABLE])
        covariance = np.where(failure[:, None, None], 0.0, modes.covariance(spectra, self.table.model.flow.band))
        rows = np.arange(len(speed))

        bearings = np.arctan2(position[:, 1], position[:, 0])[:, None] + _BEARINGS
        ways = np.stack([np.cos(bearings), np.sin(bearings), 0 * bearings], axis=-1)
        swing = self._excursion(modes, covariance, ways)
        clearance = (np.abs(ways @ modes.shapes) * modes.clearance[:, None]).sum(axis=-1)
        reach = (ways * position[:, None]).sum(axis=-1) + swing.excursion + clearance
        farthest = rows, np.round(reach, 9).argmax(axis=1)

        # Each member is tried at its own worst position, and with the body at either end of its longest swing.
        deformation, gradient, *_ = self.system.geometry(position[:, None])
        own, longest = self._excursion(modes, covariance, gradient), swing.movement[farthest][:, None]
        tried = [
            self.system.geometry(position[:, None] + move).deformation for move in (own.movement, longest, -longest)
        ]
        # A stop is as loaded by a loose mode as if its gap were closed.
        loose = self._excursion(modes, covariance * (modes.is_in_gap[:, :, None] & modes.is_in_gap[:, None]), gradient)
        is_struck = (np.abs(gradient @ modes.shapes) * modes.is_in_gap[:, None]).max(axis=-1) > 1e-6 * np.abs(
            gradient @ modes.shapes
        ).max(axis=-1)
        struck = np.where(is_struck, self.system.contact + loose.excursion, -np.inf)
        highest, extra = np.max([deformation, *tried, struck], axis=0), np.zeros(len(rows))
        if self.system.softens:
            slow, whole = (
                np.concatenate([getattr(own, name), getattr(swing, name)[:, :: len(_BEARINGS) // 4]], axis=1)
                for name in ("slow_movement", "movement")
            )
            at, places, is_held = self._pushed(direction, speed, present, position, modes, slow)
            places += (whole - slow)[at]
            failure[at[0][~is_held]] = Failure.OVERPOWERED
            np.maximum.at(highest, at[0], self.system.geometry(places[:, None]).deformation)
            np.maximum.at(extra, at[0], np.hypot(places[:, 0], places[:, 1]) - reach[farthest][at[0]])
        clearance += extra[:, None]
        return MooringSolution(
            failure=failure,
            position=position,
            applied=self.applied(direction, speed, rows, position[:, 2])[0],
            stiffness=stiffness,
            damping=damping,
            natural=modes.natural,
            covariance=modes.shapes @ covariance @ modes.shapes.swapaxes(1, 2),
            is_in_gap=np.asarray(modes.is_in_gap.any(axis=1)),
            bearing=bearings[farthest],
            offset_excursion=np.stack(swing[:5], axis=-1)[farthest],
            clearance=clearance[farthest],
            max_offset=reach[farthest] + extra,
            outline=(position[:, None] + swing.movement + clearance[..., None] * ways)[:, ::5, :2],
            mean_deformation=deformation,
            member_excursion=np.stack(own[:5], axis=-1),
            max_deformation=highest,
            present=present,
        )

    def _pushed(
        self, direction: Array, speed: Array, present: Array, position: Array, modes: Modes, moves: Array
    ) -> tuple[tuple[Rows, ...], Array, Mask]:
        """Where a fender buckles or lets go, the linear movements [row, move, 3] fall short.

        For each that meets less resistance than the tangent promised, this finds the non-linear equilibrium under
        the static load that would give it. Returns those (row, move), their positions, and whether each was found.
        """
        to_modes = np.linalg.inv(modes.shapes)
        loads = moves @ (to_modes.swapaxes(1, 2) @ modes.stiffness @ to_modes).swapaxes(1, 2)
        # A gust can take the wind's load away but not reverse it: what is left of such a swing is inertia.
        mean = self.applied(direction, speed, np.arange(len(moves)), position[:, 2])[0][:, None, :2]
        against = -(loads[..., :2] * mean).sum(axis=-1) / ((mean**2).sum(axis=-1) + 1e-30)
        share = _MOST_LULL / np.maximum(against, _MOST_LULL)[..., None]
        loads, moves = share * loads, share * moves
        moved, owners = position[:, None] + moves, np.repeat(np.arange(len(moves)), moves.shape[1])
        steady = self.applied(direction, speed, owners, moved[..., 2].ravel())[0].reshape(moves.shape)
        unbalanced = self.system.forces(moved, present[:, None])[0] + steady + loads
        at = np.nonzero((unbalanced * moves).sum(axis=-1) > 0.002 * np.abs((loads * moves).sum(axis=-1)) + 1e-6)

        def applied(rows: Rows, yaw: Array) -> tuple[Array, Array]:
            load, slope = self.applied(direction, speed, at[0][rows], yaw)
            return load + loads[at][rows], slope

        if not at[0].size:
            return at, moved[at], np.ones(0, dtype=bool)
        return at, *solve_equilibrium(self.system, applied, present[at[0]], moved[at])

    def _excursion(self, modes: Modes, covariance: Array, gradients: Array) -> Excursion:
        """Of the measures whose gradients [row, measure, 3] are given."""
        modal = gradients @ modes.shapes
        coupled = modal @ covariance
        std = np.sqrt(np.maximum((coupled * modal).sum(axis=-1), 0))
        # Cycles are counted at the modes' frequencies, each by its share of the variance.
        shares = modal**2 * (np.abs(np.einsum("rii->ri", covariance))[:, None] + 1e-40) + 1e-200
        period = math.tau * shares.sum(axis=-1) / (shares * np.maximum(modes.circular, SLOWEST)[:, None]).sum(axis=-1)
        factor = storm_factor(self.mooring.duration, period)
        # A measure that does not fluctuate has only rounding for its sigma, which must not be divided by.
        noise = 1e-6 * np.linalg.norm(modal, axis=-1) * np.sqrt(np.abs(covariance).max(axis=(1, 2)))[:, None]
        per_std = coupled @ modes.shapes.swapaxes(1, 2) / np.maximum(std, noise + 1e-30)[..., None]
        if (waves := self.mooring.wave_motion) is None:
            movement = factor[..., None] * per_std
            return Excursion(std, period, factor, 0 * std, factor * std, movement, movement)
        way = gradients * [1, 1, 0]
        if waves.direction is not None:
            line = np.array([*downwind(waves.direction, self.heading), 0])
            way = np.sign(way @ line)[..., None] * line
        wave = float(waves.significant) * (way * gradients).sum(axis=-1)
        ratio = storm_factor(self.mooring.duration, np.array(waves.period)) / SIGNIFICANT
        is_slow = factor * std + wave >= SIGNIFICANT * std + ratio * wave
        slow, quick = np.where(is_slow, factor, SIGNIFICANT), np.where(is_slow, 1, ratio)
        movement = slow[..., None] * per_std + (quick * waves.significant)[..., None] * way
        return Excursion(std, period, factor, wave, slow * std + quick * wave, movement, slow[..., None] * per_std)


def storm_factor(duration: float, period: Array) -> Array:
    """The most probable highest of a storm's cycles, in standard deviations."""
    return np.sqrt(np.maximum(2 * np.log(duration / period), SIGNIFICANT**2))
