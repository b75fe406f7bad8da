from __future__ import annotations

import sys
from typing import Annotated

import typer

from windload.cli import measured
from windload.cli.measured import text_option
from windload.cli.options import (
    JsonOption,
    LanguageChoice,
    LanguageOption,
    Paper,
    PaperOption,
    Units,
    UnitsOption,
    style_of,
)


def command(
    files: measured.Files,
    raw: Annotated[bool, typer.Option("--raw", help="Drop only blanks and the marks for missing values.")] = False,
    sectors: Annotated[int | None, text_option("N", "Sectors of the wind rose. [default: 16]")] = None,
    calm: Annotated[str | None, text_option("Q", "Speeds below this are calms. [default: 0.3 m/s]")] = None,
    to_height: Annotated[str | None, text_option("Q", "Carry the speeds to this height by the measured shear.")] = None,
    columns: measured.Columns = None,
    unit: measured.Unit = None,
    missing: measured.Missing = None,
    date_order: measured.DateOrder = None,
    separator: measured.Separator = None,
    sheet: measured.Sheet = None,
    out: measured.Out = None,
    units: UnitsOption = Units.si,
    language: LanguageOption = LanguageChoice.en,
    paper: PaperOption = Paper.a4,
    as_json: JsonOption = False,
) -> None:
    """Coverage, wind rose, Weibull law and shear from tables of means."""
    options = measured.given(locals())
    from windload.records.api import analyse_climate

    with measured.reading(files) as progress:
        analysis = analyse_climate(files, progress=progress, **options)
    measured.present(analysis, out, style_of(units, language, paper), sys.stdout.write if as_json else None)
