"""The stage of a run that shows the data behind its wind."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from windload.core.notices import Notice, notify
from windload.core.text import Text, as_value
from windload.core.units import SPEED, SiValue
from windload.records.case_input import Measured, MeasuredSpeed
from windload.study.result import Result


@dataclass(frozen=True)
class MeasuredCalculation:
    measured: Measured


def with_measurements(result: Result) -> Result:
    """The data were analysed when the case was read. This gives their notices, and puts their chapter first."""
    measured = result.case.measured
    if measured is None:
        return result
    analyses: dict[str, Any] = {
        name: table.analysis for name, table in (("speed", measured.speed), ("record", measured.record)) if table
    }
    for notice in (notice for analysis in analyses.values() for notice in analysis.notices):
        notify(notice.code, _for_a_case(notice))
    if measured.speed:
        _notify_averaging(measured.speed, result.case.wind.averaging)
    if measured.record:
        height = as_value(measured.record.chosen.height)
        speed = as_value(measured.record.turbulence.speed)
        design = SPEED(result.case.wind.flow.mean_speed(height))
        if design > 1.25 * speed:
            text = Text(
                "The record has a mean of {speed} at {z}, and the design wind {design}. What it gives is extrapolated.",
                speed=speed,
                z=height,
                design=design,
            )
            notify("extrapolation", text)
    return replace(result, measured=analyses, workings=(MeasuredCalculation(measured), *result.workings))


def _for_a_case(notice: Notice) -> Text:
    """A notice that names a command's option, with the case's key in its place."""
    fields = notice.text.parameters
    if notice.code == "column-taken":
        return Text("{name} is taken, not {others}. For another, give column in [measured.speed].", **fields)
    if notice.code == "unit-assumed":
        return Text(
            "{file} states no unit, so speeds are taken in m/s. If not, give unit in [measured.record].", **fields
        )
    return notice.text


def _notify_averaging(table: MeasuredSpeed, averaging: SiValue) -> None:
    analysis = table.analysis
    roles = {one.role for file in analysis.files for one in file.columns if one.name == analysis.column}
    # A list of maxima is often headed plain "speed", whatever it holds.
    is_series = analysis.valid > 20 * analysis.years
    if "speed gust" in roles and averaging >= 60:
        text = Text("{name} is named as a gust, but the wind's averaging is {t}.", name=analysis.column, t=averaging)
        notify("averaging-mismatch", text)
    elif "speed mean" in roles and is_series and averaging < 60:
        text = Text(
            "{name} is not named as a gust, but the wind's averaging is {t}. If it holds means, the loads are too low.",
            name=analysis.column,
            t=averaging,
        )
        notify("averaging-mismatch", text)
