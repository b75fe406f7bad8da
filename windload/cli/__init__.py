"""The command line: a thin front over the Python API.

Each module of `commands` defines one function, named `command`. It imports what it needs inside that function,
so that `--help` loads no numerical library.
"""

from __future__ import annotations

import gc
import io
import os
import pkgutil
import sys
from importlib import import_module
from typing import Annotated

import typer

from windload.cli import commands
from windload.version import __version__

BAD_INPUT = 2
INTERNAL_ERROR = 3


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"windload {__version__}")
        raise typer.Exit


def _top_level(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Wind loads on floating structures, moorings and tall masts, with a calculation report.

    Exit status: 0 done, 1 a design check failed, 2 bad input.
    """


def application() -> typer.Typer:
    app = typer.Typer(add_completion=False, no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False)
    app.callback()(_top_level)
    for module in pkgutil.iter_modules(commands.__path__):
        app.command(module.name)(import_module(f"{commands.__name__}.{module.name}").command)
    return app


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # The matrices are small: on a busy machine, BLAS threads that wait for one another make a run several times slower.
    for library in ("OPENBLAS", "MKL"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    # Imports and page layout make millions of objects that live to the end; frequent collections only walk them.
    gc.set_threshold(500_000, 20, 100)
    try:
        run_application(application(), sys.argv[1:])
    finally:
        gc.freeze()  # spares the last collection, at exit


def run_application(app: typer.Typer, arguments: list[str]) -> None:
    try:
        app(arguments, prog_name="windload")
    except Exception as error:
        sys.exit(_report(error))


def _report(error: Exception) -> int:
    from windload.core.errors import WindloadError

    if isinstance(error, WindloadError):
        for line in str(error).splitlines():
            print("Error:", "".join(letter if letter.isprintable() else " " for letter in line), file=sys.stderr)
        return BAD_INPUT
    if os.environ.get("WINDLOAD_DEBUG"):
        raise error
    print(f"Error: a fault in windload itself ({error!r}). WINDLOAD_DEBUG=1 shows where.", file=sys.stderr)
    return INTERNAL_ERROR
