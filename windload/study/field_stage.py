"""Wind fields from a case or a TurbSim file, and the stage of a run that checks a case's field."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from windload.core.cost import Cost, Progress
from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.text import Text
from windload.core.units import Array
from windload.formats.bts import BtsFile
from windload.study.case import Case
from windload.study.context import working_on
from windload.study.result import Result
from windload.study.wind_stage import design_wind
from windload.wind import calculation
from windload.wind.base import COMPONENTS
from windload.windfields.generator import generate_field
from windload.windfields.inputs import FieldLayout
from windload.windfields.realised import RealisedStatistics, realised_statistics
from windload.windfields.stations import Samples, Stations
from windload.windfields.synthesis import TimeAxis
from windload.windfields.windfield import WindField, middle_point, sampled, summary_of


@dataclass(frozen=True)
class FieldCalculation:
    statistics: RealisedStatistics


def simulate(case: Case, *, seed: int | None = None, progress: Progress | None = None) -> WindField:
    """The wind of a case, at the points of its `field`. `progress` is called with the share that is done."""
    with working_on(case, progress) as notices:
        if case.field is None:
            raise InputError("missing: give a [field] table, or take a structure's loads by simulate_loads", "field")
        layout = case.field if seed is None else case.field.replace(seed=seed)
        notify_wind(case)
        field = _generated(case, layout)
    return replace(field, notices=tuple(notices), sources=tuple(case.input_files))


def notify_wind(case: Case) -> None:
    """What a run says of its wind, for a simulation on its own."""
    flow = case.wind.flow
    case.wind.notify_given(model for role, model in flow.members.items() if role != "gust")
    calculation.notify_own_variance(flow)
    if case.wind.member("coherence") is None:
        notify("default", Text("No coherence is given, so it is taken as full: every point has the same gusts."))


def _generated(case: Case, layout: FieldLayout) -> WindField:
    field = generate_field(case.wind.flow, layout)
    flow = case.wind.flow
    extent = float(np.linalg.norm(np.ptp(field.positions, axis=1)))
    used = [model for role, model in flow.members.items() if role != "gust" and (extent or role != "coherence")]
    calculation.notify_models(flow, used, height=field.positions[2], separation=extent)
    return field


def wind_alone(case: Case) -> Result:
    """The first stage, for a case with a field and no structure."""
    assert case.field is not None
    return design_wind(case, case.field.highest)


def check_field(result: Result) -> Result:
    """The stage that simulates a case's field and reports on it. The field itself is too large to keep."""
    if result.case.field is None:
        return result
    field = _generated(result.case, result.case.field)
    return result.adding(FieldCalculation(realised_statistics(field)), field=field.summary)


def read_bts(path: str | os.PathLike[str]) -> WindField:
    """A TurbSim full-field file."""
    file = BtsFile(Path(path))
    header = file.header
    try:
        Cost(memory=12 * header.points * header.steps).refuse_if_too_large("", "read it on a larger machine")
    except InputError as error:
        raise error.in_file(str(path)) from None
    velocity = file.velocity()
    clock = TimeAxis(header.steps, header.time_step)
    count = header.rows * header.columns

    def field(histories: Samples, positions: Array, shape: tuple[int, int] | None) -> WindField:
        middle = histories[:, middle_point(positions)]
        summary = summary_of(positions, shape, clock, tuple(map(sampled, COMPONENTS, middle)), header.periodic)
        hub = header.hub_height, header.hub_speed
        return WindField(velocity=histories, positions=positions, shape=shape, clock=clock, hub=hub, summary=summary)

    y = (np.arange(header.columns) - (header.columns - 1) / 2) * header.dy
    positions = Stations.grid(y, header.bottom + np.arange(header.rows) * header.dz).positions
    grid = field(velocity[:, :count], positions, (header.columns, header.rows))
    below = np.outer([0, 0, 1], header.bottom - np.arange(header.tower) * header.dz)
    tower = field(velocity[:, count:], below, None) if header.tower else None
    return replace(grid, tower=tower, sources=(Path(path).absolute(),))
