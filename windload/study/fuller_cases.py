"""Screens for what a case's own settings leave out: it is computed again without them, and compared."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import reduce

import numpy as np

from windload.core.checks import Check, severity, utilisation_steps
from windload.core.errors import InputError
from windload.core.notices import collecting
from windload.core.screens import Assessment, Concern, Omission, Screening
from windload.core.text import Figures, Text
from windload.core.units import NUMBER, Array
from windload.mooring.analysis import assess_mooring
from windload.mooring.checks import CHECK_NAMES
from windload.structures.base import Floating
from windload.study.case import Case
from windload.study.code_stage import with_codes
from windload.study.concerns import OTHER_DIRECTIONS, PARTIAL_RESPONSE
from windload.study.frequency_domain import frequency_domain, with_mooring_screens
from windload.study.result import Result
from windload.wind.base import TEN_MINUTES
from windload.wind.wind import Wind

_WIDEST_GAP = math.radians(15.001)


def fuller_screenings(result: Result) -> Iterator[Screening]:
    """Only a run that would pass has a claim to test."""
    case = result.case
    if case.structure is None or not result.checks or result.status == "fail":
        return
    structure, of_structure = case.structure.unabridged()
    wind, of_wind = _unabridged_wind(case.wind)
    if omissions := [*of_wind, *of_structure]:
        unabridged = case.model_copy(update={"structure": structure, "wind": wind})
        change = Text("With {changes}", changes=[omission.restored for omission in omissions])
        cure = reduce(_followed_by, (omission.cure for omission in omissions))
        screening = _compared(result, unabridged, PARTIAL_RESPONSE, change, cure)
        yield screening
        case = case if screening.is_suspected else unabridged
    if not structure.is_alike_all_round and _widest_gap(case.wind.angles) > _WIDEST_GAP:
        all_round = case.model_copy(update={"wind": case.wind.replace(directions=None)})
        cure = Text("Add those directions, or show that the wind cannot come from them.")
        yield _compared(result, all_round, OTHER_DIRECTIONS, Text("With wind from every 15°"), cure)


def _followed_by(first: Text, second: Text) -> Text:
    return Text("{finding} {outcome}", finding=first, outcome=second)


def _unabridged_wind(wind: Wind) -> tuple[Wind, list[Omission]]:
    omissions = []
    if wind.band:
        wind = wind.replace(band=None)
        omissions.append(Omission(Text("gusts of every frequency"), Text("Remove {keys}.", keys="band")))
    if wind.duration is not None and wind.duration < TEN_MINUTES:
        wind = wind.replace(duration=None)
        omissions.append(Omission(Text("a storm of the usual length"), Text("Remove {keys}.", keys="duration")))
    return wind, omissions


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
    """By every method but simulation. The search for a mooring's limiting wind is slow, and is made only if needed."""
    structure = case.structure
    if case.mooring is not None and isinstance(structure, Floating):
        are_the_moorings = all(check.code.removesuffix("-broken") in CHECK_NAMES for check in own_checks)
        if are_the_moorings and not case.codes and structure.known_shortfall(case.wind.flow) is None:
            return assess_mooring(case.mooring, structure, case.wind)
    result = with_mooring_screens(with_codes(frequency_domain(case)))
    return Assessment(result.checks, result.screenings)
