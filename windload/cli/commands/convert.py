from __future__ import annotations

import sys
from dataclasses import replace
from typing import Annotated, Any

import typer

from windload.cli.options import JsonOption, Units


def _quantity(help: str) -> Any:
    return typer.Option(metavar="QUANTITY", help=help)


def command(
    speed: Annotated[str, _quantity('The speed that you have, such as "100 kn".')],
    height: Annotated[str, _quantity('Its height, such as "10 m".')],
    averaging: Annotated[str, _quantity('Its averaging time, such as "1 min".')],
    preset: Annotated[str, typer.Option(metavar="NAME", help="The models to use; `windload models` lists presets.")],
    to_height: Annotated[str | None, _quantity("The height wanted. [default: the same]")] = None,
    to_averaging: Annotated[str | None, _quantity("The averaging time wanted. [default: the same]")] = None,
    units: Annotated[Units, typer.Option(help="Units of the answer and its working.")] = Units.si,
    as_json: JsonOption = False,
) -> None:
    """Convert a wind speed to another height and averaging time."""
    from windload.core.errors import InputError
    from windload.core.json import json_text, plain
    from windload.core.text import Style
    from windload.render.conversion import conversion_blocks
    from windload.render.terminal import print_blocks, print_notices
    from windload.wind.conversion import convert
    from windload.wind.wind import Wind

    if to_height is None and to_averaging is None:
        raise InputError("there is nothing to convert to: give --to-height, --to-averaging or both")
    prefix = "--"
    given = dict[str, Any](speed=speed, height=height, averaging=averaging, preset=preset)
    try:
        wind = Wind(**given)
        prefix = "--to-"
        conversion = convert(
            wind, height if to_height is None else to_height, averaging if to_averaging is None else to_averaging
        )
    except InputError as error:
        raise InputError(replace(fault, key=fault.key and prefix + fault.key) for fault in error.problems) from None
    style = Style(units.value)
    if as_json:
        shown = {name: getattr(conversion, name) for name in ("speed", "height", "averaging", "ratio", "notices")}
        sys.stdout.write(json_text(plain(shown | {"preset": preset})))
    else:
        print_blocks(conversion_blocks(wind, conversion), style)
    print_notices(conversion.notices, style)
