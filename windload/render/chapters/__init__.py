"""A package for each subject. Each registers how its kind of calculation becomes a `Chapter`."""

from __future__ import annotations

import pkgutil
from functools import singledispatch
from importlib import import_module

from windload.render.document import Chapter
from windload.study.result import Result


@singledispatch
def chapter(calculation: object, result: Result) -> Chapter:
    raise TypeError(f"no chapter is registered for {type(calculation).__name__}")


def chapters_of(result: Result) -> list[Chapter]:
    for module in pkgutil.walk_packages(__path__, f"{__name__}."):
        import_module(module.name)
    return [chapter(calculation, result) for calculation in result.workings]
