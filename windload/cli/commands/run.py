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
    StrictOption,
    Units,
    UnitsOption,
    style_of,
)
from windload.cli.pdf_worker import pdf_worker
from windload.cli.progress import showing_progress


def command(
    case: Annotated[
        Path,
        typer.Argument(
            help="A TOML case file, which `windload new` writes; or the results.json or report.pdf of a run to repeat."
        ),
    ],
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Folder for the results. [default: NAME-results, after the case]")
    ] = None,
    no_report: Annotated[bool, typer.Option("--no-report", help="Write only results.json and the CSV files.")] = False,
    units: UnitsOption = Units.si,
    language: LanguageOption = LanguageChoice.en,
    paper: PaperOption = Paper.a4,
    data: Annotated[
        Path | None, typer.Option(metavar="DIR", help="For a repeat: the folder from which the case named its files.")
    ] = None,
    as_json: JsonOption = False,
    strict: StrictOption = False,
) -> None:
    """Compute a case and write its report, results.json and CSV files."""
    with pdf_worker(wanted=not no_report):
        from windload.core.errors import InputError
        from windload.render.outputs import write_outputs
        from windload.render.report import terminal_summary
        from windload.render.terminal import print_blocks, print_notices
        from windload.study.load import load_case
        from windload.study.run import run
        from windload.study.saved import case_of, is_saved, read_saved

        style = style_of(units, language, paper)
        saved = read_saved(case) if is_saved(case) else None
        if data and not saved:
            raise InputError("it is only for repeating a saved run; a case file names its own data", key="--data")
        folder = out or Path("repeated-results" if saved else f"{case.stem}-results")
        with showing_progress():
            result = run(case_of(saved, data) if saved else load_case(case))
        written = write_outputs(
            result, folder, report=not no_report, units=style.units, lang=style.language, paper=style.paper
        )
    result = written.result
    if as_json:
        sys.stdout.write(result.to_json())
    else:
        print_blocks(terminal_summary(result), style.for_summary)
    print_notices(result.notices, style.for_summary)
    print(f"Wrote {', '.join(path.name for path in written.paths)} in {folder}", file=sys.stderr)
    if saved:
        from windload.study.diff import are_same_results

        outcome = f'DIFFER from the saved ones; `windload diff "{case}" "{folder}"` shows how'
        outcome = "are the same as the saved ones" if are_same_results(saved.tables, result.to_dict()) else outcome
        print(f"The results {outcome}.", file=sys.stderr)
    raise typer.Exit(1 if result.status == "fail" or (strict and result.status != "pass") else 0)
