from __future__ import annotations

import sys
from typing import Annotated

import typer

from windload.cli.options import JsonOption, Units


def command(
    units: Annotated[Units, typer.Option(help="Units of the ranges.")] = Units.si,
    as_json: JsonOption = False,
) -> None:
    """List every model with its source, range and evidence, and the presets."""
    from windload.core.json import json_text, plain
    from windload.core.text import Style
    from windload.render.catalogue import catalogue_blocks, catalogue_tables
    from windload.render.terminal import print_blocks
    from windload.verification.catalogue import catalogue, preset_members

    if as_json:
        sys.stdout.write(json_text(plain(catalogue_tables(catalogue(), preset_members()))))
    else:
        print_blocks(catalogue_blocks(catalogue(), preset_members()), Style(units.value))
