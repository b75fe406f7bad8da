from __future__ import annotations

import sys
from typing import Annotated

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

_METHODS = "gumbel-mle, gev-mle, gumbel-lsq, gringorten, moments or pot. [default: gumbel-mle]"


def command(
    files: measured.Files,
    column: Annotated[str | None, text_option("NAME", "The column of speeds, by name or number.")] = None,
    unit: measured.Unit = None,
    method: Annotated[str | None, text_option("M", _METHODS)] = None,
    return_period: Annotated[list[float] | None, text_option("YEARS", "May be repeated. [default: 50]")] = None,
    sectors: Annotated[int | None, text_option("N", "Fit each of this many sectors of direction too.")] = None,
    year_start: Annotated[int | None, text_option("MONTH", "The month in which a year starts. [default: 1]")] = None,
    min_coverage: Annotated[str | None, text_option("SHARE", "A year with less is left out. [default: 0.8]")] = None,
    threshold: Annotated[str | None, text_option("Q", "For pot. [default: about four storms a year]")] = None,
    storm_gap: Annotated[str | None, text_option("Q", "For pot, the lull that ends a storm. [default: 48 h]")] = None,
    tail: Annotated[str | None, text_option("LAW", "For pot, exponential or pareto. [default: exponential]")] = None,
    confidence: Annotated[str | None, text_option("SHARE", "Of the intervals. [default: 0.95]")] = None,
    bootstrap: Annotated[int | None, text_option("N", "Samples behind the intervals. [default: 1000]")] = None,
    seed: Annotated[int | None, text_option("N", "Of those samples. [default: 0]")] = None,
    columns: measured.Columns = None,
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
    """The speed for a return period, from a long series or annual maxima."""
    options = measured.given(locals())
    from windload.records.api import analyse_extremes

    with measured.reading(files) as progress:
        analysis = analyse_extremes(files, progress=progress, **options)
    measured.present(analysis, out, style_of(units, language, paper), sys.stdout.write if as_json else None)
