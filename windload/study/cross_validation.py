"""What a case's tables must have of each other."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from windload.core.errors import InputError, Problem
from windload.core.validation import one_of
from windload.structures.base import TimeSimulated
from windload.study.answers import answer_problems
from windload.study.concerns import concerns_of
from windload.study.kinds import require

if TYPE_CHECKING:
    from windload.study.case import Case


def check_tables(case: Case) -> None:
    problems = [*(_without_structure(case) if case.structure is None else _of_simulation(case))]
    problems += answer_problems(case.answers, concerns_of(case))
    if problems:
        raise InputError(problems)


def _without_structure(case: Case) -> Iterator[Problem]:
    if case.field is None:
        yield Problem("missing: give a [structure], or a [field] to simulate the wind alone", "structure")
        return
    needing: dict[str, object] = {
        "mooring": case.mooring,
        "simulation": case.simulation,
        "codes": case.codes,
        "wind.directions": case.wind.directions,
        "wind.compare": case.wind.compare,
    }
    for key in filter(needing.get, needing):
        yield Problem("it has no effect without a structure; remove it", key)


def _of_simulation(case: Case) -> Iterator[Problem]:
    if (options := case.simulation) is None:
        return
    require(case.structure, TimeSimulated, "simulated in time", "simulation")
    wanted = options.direction
    if wanted is not None and all(abs(math.remainder(angle - wanted, math.tau)) > 1e-6 for angle in case.wind.angles):
        message = f'found "{wanted}"; it must be one of the wind\'s directions, for the two answers to be compared'
        yield Problem(message, "simulation.direction")
    if (line := options.broken_line) is not None:
        names = [line.name for line in case.mooring.system.lines] if case.mooring else []
        if line not in names:
            cure = one_of(line, names) if names else "the case has no mooring lines or ropes"
            yield Problem(f'found "{line}"; {cure}', "simulation.broken_line")
