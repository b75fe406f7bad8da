"""One module for each stage of a run. Each registers how its kind of working becomes a `Chapter`."""

from __future__ import annotations

import pkgutil
from functools import singledispatch
from importlib import import_module

from windload.render.document import Chapter
from windload.study.result import Result


@singledispatch
def chapter(working: object, result: Result) -> Chapter:
    raise TypeError(f"no chapter is registered for {type(working).__name__}")


def chapters_of(result: Result) -> list[Chapter]:
    for module in pkgutil.iter_modules(__path__, f"{__name__}."):
        import_module(module.name)
    return [chapter(working, result) for working in result.workings]
