"""The codes that a case may list, and what they ask of its structure."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from windload.codes._asce.code import Asce716, Asce722
from windload.codes._en.code import Eurocode
from windload.codes.base import Code
from windload.codes.davenport import Davenport
from windload.codes.jp_1454 import Notification1454
from windload.core.errors import InputError, Problem
from windload.structures.base import CodeCovered, Structure

MOST_CODES = 12
AnyCode = Annotated[Eurocode | Asce716 | Asce722 | Notification1454 | Davenport, Field(discriminator="code")]
Codes = Annotated[tuple[AnyCode, ...], Field(max_length=MOST_CODES)]


def check_codes(
    codes: Sequence[Code], structure: Structure | None, covered_kinds: str, measured_years: float | None
) -> None:
    """`structure` is None where it has faults of its own. `covered_kinds` names those that a code would take."""
    problems = []
    for number, code in enumerate(codes, start=1):
        earlier = codes[: number - 1]
        for problem in (*_structure_problems(code, structure, covered_kinds), *_clashes(code, earlier, measured_years)):
            problems.append(replace(problem, key=f"[{number}].{problem.key}"))
    if problems:
        raise InputError(problems)


def _structure_problems(code: Code, structure: Structure | None, covered_kinds: str) -> Iterator[Problem]:
    if isinstance(structure, CodeCovered):
        yield from code.problems_with(structure)
    elif structure is not None:
        message = f"{code.title} does not cover a {structure.kind}; the structure must be of kind {covered_kinds}"
        yield Problem(message, "code")


def _clashes(code: Code, earlier: Sequence[Code], measured_years: float | None) -> Iterator[Problem]:
    if any(str(other.label) == str(code.label) for other in earlier):
        yield Problem(f'an earlier code is also called "{code.label}"; give each its own name', "name")
    known = wind_return_period(earlier, measured_years)
    if code.wind_return_period and known and code.wind_return_period != known:
        message = (
            f"found {code.wind_return_period:g}, but the case's wind already has a return period of {known:g} years"
        )
        yield Problem(message, "wind_return_period")


def wind_return_period(codes: Sequence[Code], measured_years: float | None) -> float | None:
    """That of the case's own wind, if its measurements or any of its codes state it."""
    stated = [measured_years, *(code.wind_return_period for code in codes)]
    return next((float(years) for years in stated if years), None)
