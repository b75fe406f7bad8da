"""Word on stderr of how far a long simulation is. Quick work shows nothing."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

_QUIET = 1.0  # seconds
_WIDTH = 30


@contextmanager
def showing_progress(doing: str = "Simulating") -> Iterator[None]:
    """A bar on a terminal, and elsewhere a line for every tenth."""
    from windload.core.cost import reporting

    started = 0.0
    shown = -1
    is_terminal = sys.stderr.isatty()

    def show(share: float) -> None:
        nonlocal started, shown
        started = started or time.monotonic()
        mark = int(share * (100 if is_terminal else 10))
        if mark == shown or time.monotonic() - started < _QUIET or (share == 1 and shown < 0):
            return
        shown = mark
        bar = "#" * round(share * _WIDTH)
        text = f"\r{doing} [{bar:<{_WIDTH}}] {mark:3d} %" if is_terminal else f"{doing}: {10 * mark} %\n"
        print(text, end="", file=sys.stderr, flush=True)

    try:
        with reporting(show):
            yield
    finally:
        if is_terminal and shown >= 0:
            print("\r" + " " * (_WIDTH + 20) + "\r", end="", file=sys.stderr, flush=True)
