from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from windload.cli.options import JsonOption, Units, UnitsOption


def command(
    case: Annotated[Path, typer.Argument(help="A TOML case file, or a TurbSim .bts file to convert.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The file to write: .bts, .npz or .csv.")],
    seed: Annotated[int | None, typer.Option(metavar="N", help="In place of the case's. [default: 1]")] = None,
    figure: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Draw target and achieved spectrum and coherence: .svg, .png or .pdf."),
    ] = None,
    loads: Annotated[
        bool, typer.Option("--loads", help="Write the structure's load histories, though the case has a [field].")
    ] = False,
    units: UnitsOption = Units.si,
    as_json: JsonOption = False,
) -> None:
    """Simulate a case's wind field or, if it has no [field], histories of its structure's loads and response."""
    from windload.cli.progress import showing_progress
    from windload.core.errors import InputError
    from windload.core.json import json_text, plain
    from windload.core.text import Style
    from windload.render import simulated_files as files
    from windload.render.chapters.time.chapter import histories_blocks
    from windload.render.chapters.time.field import field_blocks
    from windload.render.terminal import print_blocks, print_notices
    from windload.study.field_stage import read_bts, simulate
    from windload.study.load import load_case
    from windload.study.load_histories import simulate_loads

    if seed is not None and not 0 <= seed < 2**63:
        raise InputError(f"found {seed}; it must be a whole number from 0 to 2^63 - 1", key="--seed")
    read = None if case.suffix.lower() == ".bts" else load_case(case)
    if read is None and (seed is not None or loads):
        raise InputError("it has no effect on a .bts file, which is only converted", "--loads" if loads else "--seed")
    answer: dict[str, Any]
    if read is not None and (loads or read.field is None):
        files.check_histories_file(out)
        if figure is not None:
            raise InputError("it draws a wind field, and these are load histories", key="--figure")
        with showing_progress():
            histories = simulate_loads(read, seed=seed)
        files.write_histories(histories, out)
        blocks = histories_blocks(histories)
        notices = histories.notices
        answer = {"direction": histories.direction, "seed": histories.seed, "steps": histories.clock.steps}
        answer = plain(answer | {"time_step": histories.time[1], "histories": histories.summary})
    else:
        files.check_field_files(out, figure, not (read and read.field and read.field.points), read is not None)
        with showing_progress():
            field = read_bts(case) if read is None else simulate(read, seed=seed)
        with showing_progress("Writing"):
            files.write_field(field, out, figure=figure, units=units.value)
        blocks = field_blocks(field.summary)
        notices = field.notices
        answer = plain(field.summary)
    style = Style(units.value)
    if as_json:
        sys.stdout.write(json_text(answer | {"file": str(out), "notices": plain(notices)}))
    else:
        print_blocks(blocks, style)
    print_notices(notices, style)
    print(f"Wrote {' and '.join(str(path) for path in (out, figure) if path)}", file=sys.stderr)
