"""What a worker of the service gives up before it takes a request.

These rules do not depend on which keys a case has, so they hold for keys that are added later.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib.resources import files
from importlib.resources.abc import Traversable
from typing import Any

from windload.core.errors import InputError

_NETWORK = frozenset({"socket.connect", "socket.getaddrinfo", "socket.gethostbyname", "socket.sendto"})


def confine(memory: int) -> None:
    """For good, and so only in a process that does nothing else."""
    _compile_only_own_templates()
    sys.addaudithook(_refuse_network)
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # a lower limit stands already
            resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))


def _refuse_network(event: str, _: tuple[Any, ...]) -> None:
    if event in _NETWORK:
        raise InputError("the service fetches nothing from the network")


def _compile_only_own_templates() -> None:
    """Every way of making a Jinja template, sandboxed or not, ends in `Environment.compile`."""
    import jinja2

    shipped = set(_texts(files("windload.reports")))
    original = jinja2.Environment.compile

    def compile_shipped(environment: Any, source: Any, *more: Any, **options: Any) -> Any:
        if not isinstance(source, str) or source not in shipped:
            raise InputError("the service runs no template but its own; use the command line for yours")
        return original(environment, source, *more, **options)

    jinja2.Environment.compile = compile_shipped  # type: ignore[method-assign, assignment]


def _texts(folder: Traversable) -> Iterator[str]:
    for entry in folder.iterdir():
        if entry.is_dir():
            yield from _texts(entry)
        elif entry.name.endswith((".html", ".css")):
            yield entry.read_text(encoding="utf-8")
