"""What `record`, `climate` and `extremes` share: options for reading a file, progress, and printing."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from windload.core.text import Style
    from windload.records.api import Analysis

_WORTH_A_BAR = 50_000_000  # bytes


def text_option(metavar: str, help: str) -> Any:
    return typer.Option(metavar=metavar, help=help)


Files = Annotated[list[Path], typer.Argument(metavar="FILE...", help="Tables from a mast, buoy, station or hindcast.")]
Out = Annotated[Path | None, text_option("DIR", "Write a report, results.json and CSV files into this folder.")]
Columns = Annotated[
    str | None, text_option("NAMES", "Name the columns in order, with - to skip one, or as name=column.")
]
Unit = Annotated[str | None, text_option("U", "The unit of the file's speeds, such as m/s, kn or mph.")]
Missing = Annotated[str | None, text_option("NUMBERS", "Further numbers that mark a missing value.")]
DateOrder = Annotated[str | None, text_option("dmy|mdy|ymd", "For dates such as 01/02/2024.")]
Separator = Annotated[str | None, text_option("NAME", "comma, semicolon, tab, space or bar.")]
Sheet = Annotated[str | None, text_option("NAME", "The sheet of a workbook.")]


def given(parameters: dict[str, Any]) -> dict[str, Any]:
    """A command's options for the analysis, without those that were left out or that only shape the output."""
    handled_here = ("file", "files", "out", "units", "language", "paper", "as_json")
    return {
        name: value for name, value in parameters.items() if name not in handled_here and value not in (None, (), [])
    }


@contextmanager
def reading(files: Sequence[Path]) -> Iterator[Callable[[int], None] | None]:
    """Shows a progress bar on stderr for large files, and names the options in errors as they are typed."""
    from dataclasses import replace

    from rich.console import Console
    from rich.progress import Progress

    from windload.core.errors import InputError

    size = sum(file.stat().st_size for file in files if file.is_file())
    try:
        if size < _WORTH_A_BAR:
            yield None
        else:
            with Progress(console=Console(stderr=True), redirect_stdout=False) as bar:
                task = bar.add_task("Reading", total=size)
                yield lambda count: bar.advance(task, count)
    except InputError as error:
        keys = [re.sub(r"\[.*", "", problem.key).replace("_", "-") for problem in error.problems]
        raise InputError(
            replace(p, key=key and f"--{key}") for p, key in zip(error.problems, keys, strict=True)
        ) from None


def present(analysis: Analysis, out: Path | None, style: Style, write_json: Callable[[str], Any] | None) -> None:
    from windload.render.measured.outputs import terminal_blocks, write_analysis
    from windload.render.terminal import print_blocks, print_notices

    if out is not None:
        analysis = write_analysis(analysis, out, units=style.units, lang=style.language, paper=style.paper)
    if write_json:
        write_json(analysis.to_json())
    else:
        print_blocks(terminal_blocks(analysis), style.for_summary)
    print_notices(analysis.notices, style)
    if out is not None:
        print(f"Wrote the report, results.json and CSV files in {out}", file=sys.stderr)
