"""The last stage of a run's assessment: the screens that need every check, and the case's answers."""

from __future__ import annotations

from dataclasses import replace

from windload.core.notices import notify
from windload.core.text import Text
from windload.study.frequency_domain import with_mooring_screens
from windload.study.fuller_cases import fuller_screenings
from windload.study.result import Result


def with_verdict(result: Result) -> Result:
    result = with_mooring_screens(result)
    result = result.assessed(screenings=list(fuller_screenings(result)))
    return _answered(result)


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
