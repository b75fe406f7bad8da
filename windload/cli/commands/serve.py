from __future__ import annotations

import sys
from contextlib import suppress
from typing import Annotated, Any

import typer

from windload.cli.options import JsonOption

_TOKEN = "What clients must send as a bearer token. Needed off loopback. The environment keeps it out of `ps`."


def _number(metavar: str, least: float, most: float, help: str) -> Any:
    return typer.Option(metavar=metavar, min=least, max=most, help=help)


def command(
    port: Annotated[int, _number("N", 0, 65535, "0 takes any free port.")] = 8000,
    host: Annotated[str, typer.Option(metavar="ADDRESS", help="The address to listen on.")] = "127.0.0.1",
    token: Annotated[str | None, typer.Option(metavar="TEXT", envvar="WINDLOAD_TOKEN", help=_TOKEN)] = None,
    workers: Annotated[int | None, _number("N", 1, 256, "Cases computed at once. [default: 2 to 4, by cores]")] = None,
    time_limit: Annotated[float, _number("SECONDS", 0.1, 86_400, "A run is stopped after this long.")] = 60,
    max_upload: Annotated[float, _number("MB", 0.001, 1000, "The largest request, with its files.")] = 32,
    as_json: JsonOption = False,
) -> None:
    """Serve the calculator as a web page and an HTTP API."""
    import json
    import math

    from windload.core.errors import InputError
    from windload.sweeps.pool import usable_cores
    from windload.web.limits import Limits
    from windload.web.server import serve

    def announce(address: str) -> None:
        if as_json:
            print(json.dumps({"url": address, "notices": []}), flush=True)
        print(f"Serving windload at {address} (Ctrl-C stops it)", file=sys.stderr, flush=True)

    if math.isnan(time_limit + max_upload):
        raise InputError("--time-limit and --max-upload take numbers")
    body = round(max_upload * 1e6)
    limits = Limits(run_time=time_limit, body=body, unpacked=max(Limits.unpacked, body))
    # Two at least, so that one long run does not hold up the rest.
    workers = workers or min(max(usable_cores(), 2), 4)
    with suppress(KeyboardInterrupt):
        serve(host, port, workers=workers, token=token, limits=limits, announce=announce)
