"""The rows of `verify` that bear on one run, found without computing the rest.

Each module of `rows/` declares `USES`, the models that its rows exercise. One that checks a method, and no model,
declares `METHOD_OF`: the tables of a case that call for the method.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from types import ModuleType

from pydantic import BaseModel

from windload.core.model import Model
from windload.core.text import Text
from windload.study.result import Result
from windload.verification.row import Row
from windload.verification.verify import Group, Verification, computed_group, row_modules


def rows_behind(result: Result) -> list[tuple[Text, list[Row]]]:
    """Each model or method of the run, with its rows."""
    case = result.case
    models = {type(model): model for model in (*case.wind.flow.members.values(), *_models_in(case))}
    tables = [table for _, table in case]
    methods = [
        _group(module)
        for module in row_modules()
        if any(isinstance(table, getattr(module, "METHOD_OF", ())) for table in tables)
    ]
    of_models = [(model.title, _rows_for(kind)) for kind, model in models.items()]
    return of_models + [(group.title, list(group.rows)) for group in methods]


def _models_in(holder: object) -> Iterator[Model]:
    if isinstance(holder, Model):
        yield holder
    if isinstance(holder, BaseModel | tuple):
        for item in holder if isinstance(holder, tuple) else (value for _, value in holder):
            yield from _models_in(item)


def _rows_for(model: type) -> list[Row]:
    groups = tuple(_group(module) for module in row_modules() if issubclass(model, module.USES))
    return Verification(groups).rows_for([model])


@cache
def _group(module: ModuleType) -> Group:
    return computed_group(module)
