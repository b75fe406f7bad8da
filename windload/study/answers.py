"""The `[[answers]]` of a case: the engineer's word on what windload suspects and cannot examine."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Annotated

from pydantic import AfterValidator, Field

from windload.core.errors import Problem
from windload.core.model import InputTable, Label
from windload.core.screens import Concern
from windload.core.validation import one_of

MOST_ANSWERS = 50


def _says_something(reason: str) -> str:
    if not any(letter.isalnum() for letter in reason):
        raise ValueError('give the reason that the report is to print, such as "see CAL-12"')
    return reason


class Answer(InputTable):
    """Says why the way of failing with this `code` needs no more from windload. The report prints the `reason`."""

    code: Label
    reason: Annotated[Label, AfterValidator(_says_something)]


Answers = Annotated[tuple[Answer, ...], Field(max_length=MOST_ANSWERS)]


def answer_problems(answers: Sequence[Answer], concerns: Sequence[Concern]) -> Iterator[Problem]:
    """`concerns` are all that the case could be screened for."""
    known = [concern.code for concern in concerns]
    for number, answer in enumerate(answers, start=1):
        key = f"answers[{number}].code"
        if answer.code not in known:
            cure = one_of(answer.code, known) if known else "remove it"
            yield Problem(f'found "{answer.code}", which this case is not screened for; {cure}', key)
        elif any(earlier.code == answer.code for earlier in answers[: number - 1]):
            yield Problem(f'"{answer.code}" is answered twice; give one reason', key)
