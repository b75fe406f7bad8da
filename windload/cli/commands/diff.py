from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from windload.cli.options import JsonOption, LanguageChoice, LanguageOption, Units, UnitsOption, style_of
from windload.cli.progress import showing_progress


def command(
    before: Annotated[
        Path, typer.Argument(metavar="A", help="A results.json, a report.pdf, their folder, or a case file to run.")
    ],
    after: Annotated[Path, typer.Argument(metavar="B", help="The later revision, likewise.")],
    units: UnitsOption = Units.si,
    language: LanguageOption = LanguageChoice.en,
    as_json: JsonOption = False,
) -> None:
    """Show what changed between two revisions, in the inputs and the governing results."""
    from windload.render.differences import difference_blocks
    from windload.render.terminal import print_blocks, print_notices
    from windload.study.diff import diff

    style = style_of(units, language)
    with showing_progress():
        differences = diff(before, after)
    if as_json:
        sys.stdout.write(differences.to_json())
    else:
        print_blocks(difference_blocks(differences), style.for_summary)
    print_notices(differences.notices, style)
