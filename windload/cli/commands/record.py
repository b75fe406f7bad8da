from __future__ import annotations

import sys
from pathlib import Path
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
    file: Annotated[Path, typer.Argument(help="Fast samples of u, v and w; or - to follow standard input.")],
    rate: Annotated[
        str | None, text_option("Q", 'The sampling rate, such as "10 Hz", if the file has no times.')
    ] = None,
    columns: measured.Columns = None,
    block: Annotated[str | None, text_option("Q", "The length of a block. [default: 10 min]")] = None,
    raw: Annotated[bool, typer.Option("--raw", help="No despiking, detrending, tilt correction or flags.")] = False,
    heights: Annotated[str | None, text_option("Q,Q", 'Each sensor\'s height, such as "10 m,20 m".')] = None,
    lateral: Annotated[str | None, text_option("Q,Q", "Each sensor's place across the wind.")] = None,
    bearing: Annotated[str | None, text_option("Q", "The compass bearing toward which u points.")] = None,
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
    """Gusts, turbulence, spectra and coherence from fast samples."""
    options = measured.given(locals())
    from windload.records.api import Analysis, analyse_record, follow_record
    from windload.render.measured.meters import LivePrinter

    analysis: Analysis
    live = LivePrinter(style_of(units, language), as_json) if str(file) == "-" else None
    with measured.reading([file]) as progress:
        if live is None:
            analysis = analyse_record(file, progress=progress, **options)
        elif as_json or out:
            analysis = analyse_record(sys.stdin.buffer, listener=live, **options)
        else:
            analysis = follow_record(sys.stdin.buffer, live, **options)
    measured.present(
        analysis, out, style_of(units, language, paper), (live.close if live else sys.stdout.write) if as_json else None
    )
