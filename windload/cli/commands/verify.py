from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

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
from windload.cli.pdf_worker import pdf_worker


def command(
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="PATH", help="Write the validation report: to a .pdf file, or as validation.* in a folder."
        ),
    ] = None,
    units: UnitsOption = Units.si,
    language: LanguageOption = LanguageChoice.en,
    paper: PaperOption = Paper.a4,
    as_json: JsonOption = False,
) -> None:
    """Recompute published values and closed forms, and exit with 1 if any is missed."""
    with pdf_worker(wanted=out is not None):
        from windload.render.terminal import print_blocks, print_notices
        from windload.render.validation import terminal_blocks, write_validation
        from windload.verification.verify import verify

        style = style_of(units, language, paper)
        verification = verify()
        paths, notices = write_validation(verification, out, style) if out else ([], [])
    if as_json:
        sys.stdout.write(verification.to_json(notices))
    else:
        print_blocks(terminal_blocks(verification), style)
    print_notices(notices, style)
    if paths:
        print(f"Wrote {', '.join(map(str, paths))}", file=sys.stderr)
    raise typer.Exit(0 if verification.passed else 1)
