"""Notices: what a result's reader must know. A run collects them; a lone call raises them as warnings."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from windload.core.text import Text


class NoticeWarning(UserWarning):
    """A notice given outside a run."""


@dataclass(frozen=True)
class Notice:
    """`code` is for programs and stays fixed; `message` is for people."""

    code: str
    text: Text

    @property
    def message(self) -> str:
        return str(self.text)


_collected: ContextVar[list[Notice] | None] = ContextVar("notices", default=None)


def notify(code: str, text: Text) -> None:
    """Give a notice. The same one twice in a run counts once."""
    notice = Notice(code, text)
    collected = _collected.get()
    if collected is None:
        warnings.warn(notice.message, NoticeWarning, stacklevel=3)
    elif notice not in collected:
        collected.append(notice)


@contextmanager
def collecting() -> Iterator[list[Notice]]:
    """Gather the notices given inside the block, in order. An enclosing block does not see them."""
    notices: list[Notice] = []
    token = _collected.set(notices)
    try:
        yield notices
    finally:
        _collected.reset(token)
