"""The last stage of a run's assessment: the screens that need every check, and the case's answers."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from windload.core.notices import notify
from windload.core.screens import Screening
from windload.core.text import Text, as_value
from windload.mooring.analysis import MooringCalculation
from windload.mooring.screens import SimulatedCase, mooring_screenings
from windload.study.fuller_cases import fuller_screenings
from windload.study.result import Result


def with_verdict(result: Result) -> Result:
    result = result.assessed(screenings=list(_mooring_screenings(result)))
    result = result.assessed(screenings=list(fuller_screenings(result)))
    return _answered(result)


def _mooring_screenings(result: Result) -> Iterator[Screening]:
    moored = result.working(MooringCalculation)
    if moored is None:
        return
    storms = result.simulation
    simulated = None if storms is None else SimulatedCase(as_value(storms.direction), storms.broken_line)
    yield from mooring_screenings(moored.exposure, result.checks, simulated)


def _answered(result: Result) -> Result:
    reasons = {answer.code: answer.reason for answer in result.case.answers}
    screenings = tuple(
        replace(screening, answer=reasons.pop(screening.code, None)) if screening.is_suspected else screening
        for screening in result.screenings
    )
    if reasons:
        text = Text("These answers are not used, since this run does not raise them: {codes}.", codes=list(reasons))
        notify("answer-unused", text)
    return replace(result, screenings=screenings)
