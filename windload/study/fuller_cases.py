"""Screens for what a case's own settings leave out: it is computed again without them, and compared."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from windload.core.checks import Check, severity, utilisation_steps
from windload.core.errors import InputError
from windload.core.notices import collecting
from windload.core.screens import Assessment, Concern, Screening
from windload.core.text import Figures, Text
from windload.core.units import NUMBER, Array
from windload.mooring.analysis import assess_mooring
from windload.mooring.checks import CHECK_NAMES
from windload.structures.base import Floating
from windload.study.case import Case
from windload.study.concerns import OTHER_DIRECTIONS, PARTIAL_RESPONSE
from windload.study.kinds import require
from windload.study.result import Result

_WIDEST_GAP = math.radians(15.001)


def fuller_screenings(result: Result) -> Iterator[Screening]:
    """Only a run that would pass has a claim to test."""
    case = result.case
    if case.structure is None or not result.checks or result.status == "fail":
        return
    structure, keys = case.structure.unabridged()
    keys = ["band", *keys] if case.wind.band else keys
    if keys:
        wind = case.wind.replace(band=None) if case.wind.band else case.wind
        unabridged = case.model_copy(update={"structure": structure, "wind": wind})
        change = Text("With the defaults for {keys}", keys=keys)
        screening = _compared(result, unabridged, PARTIAL_RESPONSE, change, Text("Remove {keys}.", keys=keys))
        yield screening
        case = case if screening.is_suspected else unabridged
    if not structure.is_alike_all_round and _widest_gap(case.wind.angles) > _WIDEST_GAP:
        all_round = case.model_copy(update={"wind": case.wind.replace(directions=None)})
        cure = Text("Add those directions, or show that the wind cannot come from them.")
        yield _compared(result, all_round, OTHER_DIRECTIONS, Text("With wind from every 15°"), cure)


def _widest_gap(angles: Array) -> float:
    ordered = np.sort(angles)
    return float(np.diff(ordered, append=ordered[0] + math.tau).max())


def _compared(result: Result, fuller: Case, concern: Concern, change: Text, cure: Text) -> Screening:
    try:
        with collecting():
            checks, screenings = _assessed(fuller, result.checks)
    except InputError as error:
        cause = error.problems[0].message
        return concern.suspected(
            Text("{change}, the case cannot be computed: {cause}.", change=change, cause=cause), cure
        )
    worst = max(checks, key=severity)
    check = worst.name
    if worst.direction is not None:
        check = Text("{check}, with wind from {direction}", check=check, direction=worst.direction)
    if worst.utilisation is None:
        return concern.suspected(Text("{change}, a check fails: {check}.", change=change, check=check), cure)
    known = {screening.code for screening in result.screenings if screening.is_suspected}
    new = [screening for screening in screenings if screening.is_suspected and screening.code not in known]
    if new and worst.passed:
        message = Text(
            "{change}, more is suspected: {name}. {finding}", change=change, name=new[0].name, finding=new[0].message
        )
        return concern.suspected(message, cure)
    message = Text(
        "{change}, the highest utilisation is {used}: {check}.",
        change=change,
        used=Figures(NUMBER(worst.utilisation), 3),
        check=check,
    )
    return concern.screened(worst.utilisation, message, cure, utilisation_steps(worst))


def _assessed(case: Case, own_checks: Sequence[Check]) -> Assessment:
    """By the frequency domain. A moored structure's loads are not worked out again unless it has checks of its own."""
    assert case.structure is not None
    checks: list[Check] = []
    screenings: list[Screening] = []
    if case.mooring is not None:
        moored = assess_mooring(case.mooring, require(case.structure, Floating, "moored", "mooring"), case.wind)
        checks += moored.checks
        screenings += moored.screenings
    if any(check.code.removesuffix("-broken") not in CHECK_NAMES for check in own_checks):
        analysed = case.structure.analyse(case.wind)
        checks += analysed.checks
        screenings += analysed.screenings
    return Assessment(checks, screenings)
