"""A wind's velocity in time at some points: what `simulate` makes and `read_bts` reads."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from windload.core.notices import Notice
from windload.core.outputs import Output, Use
from windload.core.paths import key_path, values_at
from windload.core.text import Text
from windload.core.units import LENGTH, SPEED, TIME, Array, Quantity
from windload.wind.flow import ApproachFlow
from windload.windfields.stations import Samples
from windload.windfields.synthesis import TimeAxis


@dataclass(frozen=True, kw_only=True)
class ComponentSummary:
    """At the field's `point`. `sigma_target` is the spectrum's, `sigma_band` that of the frequencies simulated, and
    `sigma` this realisation's. `variance_outside` is the share of the target's variance that the band lacks.
    """

    name: str
    mean: Quantity
    sigma: Quantity
    sigma_target: Quantity | None = None
    sigma_band: Quantity | None = None
    variance_outside: float | None = None
    coherent: bool | None = None


@dataclass(frozen=True, kw_only=True)
class FieldSummary:
    """`point` is x, y and z of the one nearest the middle. What only a simulation knows is None for a file's field.

    `coherence_error` is the most that the method's coherence departs from the model's, for any pair and frequency.
    """

    points: int
    columns: int | None
    rows: int | None
    steps: int
    time_step: Quantity
    duration: Quantity
    periodic: bool
    point: Quantity
    components: tuple[ComponentSummary, ...]
    seed: int | None = None
    band: Quantity | None = None
    rescaled: bool | None = None
    coherence_error: float | None = None
    factors: int | None = None


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class WindField:
    """`u` is along the mean wind at the reference height, and includes the mean; `v` is to its left and `w` up.

    Each is [time, column, row] on a grid, and [time, point] otherwise. `y` and `z` are a grid's axes, or else each
    point's own. `tower` holds the points that a TurbSim file may have below its grid.
    """

    velocity: Samples  # [component, point, step], in m/s
    positions: Array  # [3, point], in m
    shape: tuple[int, int] | None  # columns and rows
    clock: TimeAxis
    hub: tuple[float, float]  # the height and mean speed for a .bts header
    summary: FieldSummary
    notices: tuple[Notice, ...] = ()
    sources: tuple[Path, ...] = ()  # the files that writing it may not replace
    tower: WindField | None = None
    flow: ApproachFlow | None = None  # that it was simulated from
    delays: Array | None = None  # of each point's gusts, for its place downwind

    def __repr__(self) -> str:
        return f"<WindField of {self.summary.points} points and {self.clock.steps} steps>"

    def component(self, index: int) -> Samples:
        histories = self.velocity[index]
        return (histories.reshape(*self.shape[::-1], -1) if self.shape else histories).T

    def axis(self, index: int) -> Array:
        if self.shape is None:
            return self.positions[index]
        columns = self.shape[0]
        return self.positions[index, (slice(1), slice(columns), slice(None, None, columns))[index]]

    @property
    def u(self) -> Quantity:
        return SPEED.quantity(self.component(0))

    @property
    def v(self) -> Quantity:
        return SPEED.quantity(self.component(1))

    @property
    def w(self) -> Quantity:
        return SPEED.quantity(self.component(2))

    @property
    def x(self) -> Quantity:
        return LENGTH.quantity(self.axis(0))

    @property
    def y(self) -> Quantity:
        return LENGTH.quantity(self.axis(1))

    @property
    def z(self) -> Quantity:
        return LENGTH.quantity(self.axis(2))

    @property
    def time(self) -> Quantity:
        return TIME.quantity(self.clock.time)


def middle_point(positions: Array) -> int:
    middle = (positions.min(axis=1) + positions.max(axis=1)) / 2
    return int(np.round(np.linalg.norm(positions.T - middle, axis=1), 6).argmin())


def summary_of(
    positions: Array,
    shape: tuple[int, int] | None,
    clock: TimeAxis,
    components: tuple[ComponentSummary, ...],
    periodic: bool = True,
) -> FieldSummary:
    return FieldSummary(
        points=positions.shape[1],
        columns=shape and shape[0],
        rows=shape and shape[1],
        steps=clock.steps,
        time_step=TIME.quantity(clock.time_step),
        duration=TIME.quantity(clock.duration),
        periodic=periodic,
        point=LENGTH.quantity(positions[:, middle_point(positions)]),
        components=components,
    )


def sampled(name: str, history: Samples) -> ComponentSummary:
    mean = history.mean(dtype=float)
    sigma = history.std(dtype=float)
    # Single precision leaves this much of a mean of zero.
    mean = 0.0 if abs(mean) < 1e-6 * sigma else mean
    return ComponentSummary(name=name, mean=SPEED.quantity(mean), sigma=SPEED.quantity(sigma))


def field_outputs(results: Any) -> Iterator[Output]:
    """The sigma of each component that a run has simulated."""
    for number, name in enumerate(values_at(results, key_path("field.components[*].name")), 1):
        yield Output(f"field.sigma_{name}", f"field.components[{number}].sigma", Text("Sigma"), SPEED, uses=Use.SWEEP)
