"""Options that several commands share."""

from __future__ import annotations

from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from windload.core.text import Style


class UnitsChoice(StrEnum):
    si = "si"
    us = "us"


class LanguageChoice(StrEnum):
    en = "en"
    ja = "ja"


class PaperChoice(StrEnum):
    a4 = "a4"
    letter = "letter"


JsonOption = Annotated[
    bool, typer.Option("--json", help="Print one JSON object, in SI units, in place of the summary.")
]
LanguageOption = Annotated[LanguageChoice, typer.Option("--lang", help="Language of the summary and the report.")]
PaperOption = Annotated[PaperChoice, typer.Option(help="Page size of the report.")]
UnitsOption = Annotated[UnitsChoice, typer.Option(help="Units of the summary and the report.")]


def style_of(units: UnitsChoice, language: LanguageChoice, paper: PaperChoice = PaperChoice.a4) -> Style:
    from windload.core.text import Style

    return Style(units.value, language.value, paper.value)
