from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Annotated

import typer

from windload.cli.measured import text_option
from windload.cli.options import JsonOption, StrictOption, Units, UnitsOption

_VARY = 'Such as "wind.speed=20:40:5 m/s" or "structure.parts[1].drag=1.0,1.2". Repeat it for every combination.'
_LOG_EVERY = 10  # s


def command(
    case: Annotated[Path, typer.Argument(help="The TOML case file to start from.")],
    vary: Annotated[list[str] | None, text_option("KEY=VALUES", _VARY)] = None,
    rows: Annotated[Path | None, text_option("FILE", "A CSV file with keys as headings, and a case a row.")] = None,
    seeds: Annotated[str | None, text_option("N", "Simulate with seeds 1 to N; or a list or a range.")] = None,
    keep: Annotated[list[str] | None, text_option("KEY", "A further number of results.json for the table.")] = None,
    out: Annotated[Path | None, text_option("DIR", "Folder for the results. [default: NAME-sweep]")] = None,
    restart: Annotated[bool, typer.Option("--restart", help="Forget the cases that the folder has finished.")] = False,
    workers: Annotated[int | None, text_option("N", "Local processes. [default: one for each core]")] = None,
    scheduler: Annotated[str | None, text_option("ADDRESS", "Run on the Dask cluster with this scheduler.")] = None,
    units: UnitsOption = Units.si,
    as_json: JsonOption = False,
    strict: StrictOption = False,
) -> None:
    """Run a case many times with its keys varied. Run it again to resume."""
    from windload.core.errors import InputError
    from windload.core.text import Style
    from windload.render.sweep import sweep_blocks
    from windload.render.terminal import print_blocks, print_notices
    from windload.study.load import load_case
    from windload.sweeps.dask import dask_executor
    from windload.sweeps.run import sweep

    if not (vary or rows or seeds):
        raise InputError('nothing is varied; give --vary "wind.speed=20:40:5 m/s", --rows FILE or --seeds N')
    base = load_case(case)
    varied = _varied(vary or [])
    folder = out or Path(f"{case.stem}-sweep")
    try:
        with ExitStack() as stack:
            result = sweep(
                base,
                varied,
                rows=rows,
                seeds=seeds,
                keep=keep or (),
                out=folder,
                restart=restart,
                workers=workers,
                executor=None if scheduler is None else stack.enter_context(dask_executor(scheduler, _say_waiting)),
                progress=stack.enter_context(_progress()),
            )
    except KeyboardInterrupt:
        print("Stopped. Finished cases are kept: run the same command to resume.", file=sys.stderr)
        raise typer.Exit(130) from None
    style = Style(units.value)
    if as_json:
        sys.stdout.write(result.to_json())
    else:
        print_blocks(sweep_blocks(result), style)
    print_notices(result.notices, style)
    if result.resumed:
        print(f"Took {result.resumed} of {len(result.rows)} cases from the journal.", file=sys.stderr)
    print(f"Wrote sweep.csv, envelope.csv, sweep.json in {folder}", file=sys.stderr)
    if not result.envelope:
        raise InputError(f"no case could run; the first says: {result.rows[0].error}")
    raise typer.Exit(1 if result.status in ("fail", "error") or (strict and result.status != "pass") else 0)


def _say_waiting() -> None:
    print("The scheduler has no workers yet. Waiting for some; Ctrl-C stops.", file=sys.stderr, flush=True)


def _varied(options: list[str]) -> dict[str, str]:
    from windload.core.errors import InputError

    varied = {}
    for option in options:
        key, has_sign, values = (part.strip() for part in option.partition("="))
        if not has_sign:
            raise InputError(f'found "{option}"; expected KEY=VALUES, such as "wind.speed=20:40:5 m/s"', key="--vary")
        if key in varied:
            raise InputError("it is varied twice; give all of its values at once, with commas between", key=key)
        varied[key] = values
    return varied


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None]]:
    """A bar on a terminal, and a line now and then in a log."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    last = -float("inf")

    def log(done: int, total: int) -> None:
        nonlocal last
        if done == total or time.monotonic() - last >= _LOG_EVERY:
            last = time.monotonic()
            print(f"{done} of {total} cases done", file=sys.stderr, flush=True)

    if not console.is_terminal:
        yield log
        return
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=console, redirect_stdout=False, transient=True, refresh_per_second=4) as bar:
        task = bar.add_task("Sweeping", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
