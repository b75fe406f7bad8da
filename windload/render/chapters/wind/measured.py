"""The data behind a case's wind. A case with none does not pay for importing what shows them."""

from __future__ import annotations

from windload.render.chapters import chapter
from windload.render.document import Chapter
from windload.study.measured_stage import MeasuredCalculation
from windload.study.result import Result


@chapter.register
def measured_chapter(calculation: MeasuredCalculation, result: Result) -> Chapter:
    from windload.render.measured.case import case_chapter

    return case_chapter(calculation.measured)
