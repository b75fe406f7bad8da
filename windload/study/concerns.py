"""The ways of failing that a run screens for whatever its structure, and all that one case is screened for."""

from __future__ import annotations

from typing import TYPE_CHECKING

from windload.core.screens import Concern
from windload.core.text import Text
from windload.mooring.screens import MOORING_CONCERNS

if TYPE_CHECKING:
    from windload.study.case import Case

PARTIAL_RESPONSE = Concern("partial-response", Text("Response that the settings leave out"))
OTHER_DIRECTIONS = Concern("other-directions", Text("Other wind directions"))
CODE_LOAD = Concern("code-load", Text("A code's load"))
FEW_STORMS = Concern("few-storms", Text("Too few storms"))


def concerns_of(case: Case) -> list[Concern]:
    if case.structure is None:
        return []
    of_mooring = MOORING_CONCERNS if case.mooring else ()
    of_codes = (CODE_LOAD,) if case.codes else ()
    of_storms = (FEW_STORMS,) if case.simulation else ()
    return [*case.structure.concerns, *of_mooring, *of_codes, *of_storms, PARTIAL_RESPONSE, OTHER_DIRECTIONS]
