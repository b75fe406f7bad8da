"""The codes that a case may list, and what they ask of its structure."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated, Any

from pydantic import Field

from windload.codes._asce.code import Asce716, Asce722
from windload.codes._en.code import Eurocode
from windload.codes.base import Code
from windload.codes.davenport import Davenport
from windload.codes.jp_1454 import Notification1454
from windload.core.errors import InputError, Problem
from windload.structures.body.inputs import Body
from windload.structures.mast.inputs import Mast

MOST_CODES = 12
AnyCode = Annotated[Eurocode | Asce716 | Asce722 | Notification1454 | Davenport, Field(discriminator="code")]
Codes = Annotated[tuple[AnyCode, ...], Field(max_length=MOST_CODES)]


def check_codes(codes: Sequence[Code], structure: Any, measured: Any) -> None:
    """`structure` is None where it has faults of its own."""
    problems = [
        replace(problem, key=f"[{number}].{problem.key}")
        for number, code in enumerate(codes, start=1)
        for problem in _problems(code, codes[: number - 1], structure, measured)
    ]
    if problems:
        raise InputError(problems)


def _problems(code: Code, earlier: Sequence[Code], structure: Any, measured: Any) -> Iterator[Problem]:
    if isinstance(structure, Mast | Body):
        yield from code.problems_with(structure)
    elif structure is not None:
        message = f'{code.title} does not cover a {structure.kind}; the structure must be of kind "mast" or "body"'
        yield Problem(message, "code")
    if any(str(other.label) == str(code.label) for other in earlier):
        yield Problem(f'an earlier code is also called "{code.label}"; give each its own name', "name")
    known = wind_return_period(earlier, measured)
    if code.wind_return_period and known and code.wind_return_period != known:
        message = (
            f"found {code.wind_return_period:g}, but the case's wind already has a return period of {known:g} years"
        )
        yield Problem(message, "wind_return_period")


def wind_return_period(codes: Sequence[Code], measured: Any) -> float | None:
    """That of the case's own wind, if its measurements or any of its codes state it."""
    stated = [measured and measured.speed and measured.speed.return_period, *(own.wind_return_period for own in codes)]
    return next((float(years) for years in stated if years), None)
