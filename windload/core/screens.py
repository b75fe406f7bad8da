"""Screens for the ways of failing that windload does not check, and the verdict over them and the checks.

A screen is cautious and rough. It can clear a concern or suspect it, but it never fails a design.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from windload.core.checks import Check, Status
from windload.core.json import HIDDEN
from windload.core.steps import Step
from windload.core.text import Text


@dataclass(frozen=True, kw_only=True)
class Screening:
    """What a screen found of one way of failing. It is suspected if there is a `cure`, and `answer` is the case's.

    `code` is for programs and stays fixed. Where several loads are screened, the highest `ratio` is kept.
    """

    code: str
    name: Text
    message: Text
    cure: Text | None = None
    answer: str | None = None
    ratio: float = field(default=0.0, metadata=HIDDEN)
    steps: tuple[Step, ...] = field(default=(), metadata=HIDDEN, repr=False)

    @property
    def is_suspected(self) -> bool:
        return self.cure is not None

    @property
    def is_unexamined(self) -> bool:
        return self.is_suspected and self.answer is None

    def under(self, load: Text | str) -> Screening:
        """The same finding, said to be for another load than the case's own."""
        return replace(self, message=Text("Under the load of {load}: {finding}", load=load, finding=self.message))


class Concern(NamedTuple):
    """A way of failing that a subject screens for."""

    code: str
    name: Text

    def screened(self, ratio: float, message: Text, cure: Text, steps: Sequence[Step] = ()) -> Screening:
        """Suspected unless `ratio`, which is what was found over what the screen allows, is at most 1."""
        due = None if ratio <= 1 else cure
        return Screening(code=self.code, name=self.name, message=message, cure=due, ratio=ratio, steps=tuple(steps))

    def suspected(self, message: Text, cure: Text) -> Screening:
        """For a concern that there is no measure of."""
        return self.screened(float("inf"), message, cure)

    def cleared(self, message: Text) -> Screening:
        return Screening(code=self.code, name=self.name, message=message)


class Omission(NamedTuple):
    """A part of the response that a case leaves out: what is `restored` to put it back, and the user's `cure`."""

    restored: Text
    cure: Text


class Assessment(NamedTuple):
    """What one load asks of a structure."""

    checks: Sequence[Check]
    screenings: Sequence[Screening]


def worst_screenings(screenings: Iterable[Screening]) -> tuple[Screening, ...]:
    """One for each concern."""
    by_code: dict[str, Screening] = {}
    for screening in screenings:
        kept = by_code.setdefault(screening.code, screening)
        if (screening.is_suspected, screening.ratio) > (kept.is_suspected, kept.ratio):
            by_code[screening.code] = screening
    return tuple(by_code.values())


def status_of(checks: Sequence[Check], screenings: Sequence[Screening]) -> Status:
    """A failure outranks all else. A pass needs something checked, and nothing suspected that is left unexamined."""
    if not all(check.passed for check in checks):
        return "fail"
    is_complete = not any(screening.is_unexamined for screening in screenings)
    return "pass" if checks and is_complete else "unchecked"
