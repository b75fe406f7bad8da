"""The rows of `verify` that bear on one run, found without computing the rest."""

from __future__ import annotations

import pkgutil
import re
from collections.abc import Iterator
from functools import cache
from importlib.resources import files

from pydantic import BaseModel

from windload.core.model import Model
from windload.core.text import Text
from windload.structures.mast.inputs import Mast
from windload.study.result import Result
from windload.verification import rows as row_modules
from windload.verification.row import Row
from windload.verification.verify import Group, Verification, computed_group

# The groups that check a method and no model, by the table of a case that calls for the method.
_METHODS = {
    "measured": ("measured",),
    "mooring": ("moorings",),
    "field": ("simulation",),
    "simulation": ("simulation",),
}


def rows_behind(result: Result) -> list[tuple[Text, list[Row]]]:
    """Each model or method of the run, with its rows."""
    case = result.case
    models = {type(model): model for model in (*case.wind.flow.members.values(), *_models_in(case))}
    found = [(model.title, _rows_for(kind)) for kind, model in models.items()]
    names = (name for table, groups in _METHODS.items() if getattr(case, table) is not None for name in groups)
    masts = ["masts"] if isinstance(case.structure, Mast) else []
    groups = [_group(name) for name in dict.fromkeys([*masts, *names]) if name in _names_by_group()]
    return found + [(group.title, list(group.rows)) for group in groups]


def _models_in(holder: object) -> Iterator[Model]:
    if isinstance(holder, Model):
        yield holder
    if isinstance(holder, BaseModel | tuple):
        for item in holder if isinstance(holder, tuple) else (value for _, value in holder):
            yield from _models_in(item)


def _rows_for(model: type) -> list[Row]:
    """A module that neither names the class, nor takes classes from `type(...)`, is not even imported."""
    names = {"type("} | {base.__name__ for base in model.__mro__ if issubclass(base, Model) and hasattr(base, "title")}
    groups = tuple(_group(group) for group, words in _names_by_group().items() if names & words)
    return Verification(groups).rows_for([model])


@cache
def _names_by_group() -> dict[str, set[str]]:
    return {
        module.name: set(
            re.findall(r"[A-Z]\w+|\btype\(", (files(row_modules) / f"{module.name}.py").read_text("utf-8"))
        )
        for module in pkgutil.iter_modules(row_modules.__path__)
    }


@cache
def _group(name: str) -> Group:
    return computed_group(name)
