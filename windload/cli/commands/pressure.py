from __future__ import annotations

import sys
from dataclasses import replace
from typing import Annotated, Any

import typer

from windload.cli.options import JsonOption, Units


def _option(metavar: str, help: str) -> Any:
    return typer.Option(metavar=metavar, help=help)


def command(
    code: Annotated[str, _option("NAME", "en1991-1-4, asce7-16, asce7-22 or jp-1454.")],
    speed: Annotated[
        str, _option("QUANTITY", "The code's own basic speed: a 10-minute mean, or ASCE's 3-second gust.")
    ],
    terrain: Annotated[str, _option("CATEGORY", "0 to IV for EN, B to D for ASCE, I to IV for Japan.")],
    height: Annotated[str, _option("QUANTITY", "Above the ground; for jp-1454, that of the whole structure.")],
    return_period: Annotated[str | None, _option("YEARS", "Of the pressure. EN only. [default: 50]")] = None,
    annex: Annotated[str | None, _option("FILE", "National parameters, in TOML. EN only.")] = None,
    elevation: Annotated[
        str | None, _option("QUANTITY", "Of the ground above the sea. ASCE only. [default: 0]")
    ] = None,
    directionality: Annotated[str | None, _option("KD", "ASCE 7-16 only. [default: 0.85]")] = None,
    units: Annotated[Units, typer.Option(help="Units of the answer and its working.")] = Units.si,
    as_json: JsonOption = False,
) -> None:
    """Look up a structural code's wind pressure at one height."""
    from windload.codes.lookup import look_up
    from windload.core.errors import InputError
    from windload.core.json import json_text, plain
    from windload.core.text import Style
    from windload.render.pressure import pressure_blocks
    from windload.render.terminal import print_blocks, print_notices

    options = {"return_period": return_period, "annex": annex, "elevation": elevation, "directionality": directionality}
    try:
        lookup = look_up(code, speed, terrain, height, **options)
    except InputError as error:
        raise InputError(
            fault if fault.file else replace(fault, key=fault.key and "--" + fault.key.replace("_", "-"))
            for fault in error.problems
        ) from None
    style = Style(units.value)
    if as_json:
        sys.stdout.write(
            json_text(plain({key: item for key, item in vars(lookup).items() if key not in ("title", "steps")}))
        )
    else:
        print_blocks(pressure_blocks(lookup), style)
    print_notices(lookup.notices, style)
