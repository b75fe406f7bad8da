"""Options that several commands share."""

from __future__ import annotations

from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from windload.core.text import Style


class Units(StrEnum):
    si = "si"
    us = "us"


class LanguageChoice(StrEnum):
    en = "en"
    ja = "ja"


class Paper(StrEnum):
    a4 = "a4"
    letter = "letter"


StrictOption = Annotated[
    bool,
    typer.Option(
        "--strict", help="Exit with 1 unless the verdict is PASS: also if it is incomplete, or nothing is checked."
    ),
]
JsonOption = Annotated[
    bool, typer.Option("--json", help="Print one JSON object, in SI units, in place of the summary.")
]
LanguageOption = Annotated[LanguageChoice, typer.Option("--lang", help="Language of the summary and the report.")]
PaperOption = Annotated[Paper, typer.Option(help="Page size of the report.")]
UnitsOption = Annotated[Units, typer.Option(help="Units of the summary and the report.")]


def style_of(units: Units, language: LanguageChoice, paper: Paper = Paper.a4) -> Style:
    from windload.core.text import Style

    return Style(units.value, language.value, paper.value)
