"""The rows of `verify` that bear on one run, found without computing the rest.

Each module of `rows/` declares `USES`, the models that its rows exercise. One that checks a method, and no model,
declares `METHOD_OF`: the tables of a case that call for the method.
It may add `ONLY_WITH`, another table that must be there too.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from types import ModuleType
from typing import NamedTuple

from pydantic import BaseModel

from windload.core.model import Model
from windload.core.sources import Evidence
from windload.core.text import Text
from windload.study.result import Result
from windload.verification.row import Row
from windload.verification.verify import Group, Verification, computed_group, row_modules


class Topic(NamedTuple):
    """A model, a part of one or a method. A definition claims nothing that evidence could confirm."""

    title: Text
    rows: list[Row]
    is_definition: bool = False


def rows_behind(result: Result) -> list[Topic]:
    """Each model or method of the run, with its rows."""
    case = result.case
    tables = list(_tables_in(case))
    models = {type(one): one for one in (*case.wind.flow.members.values(), *tables) if isinstance(one, Model)}
    wholes = [
        Topic(model.title, _rows_for(kind), model.evidence == Evidence.DEFINITION) for kind, model in models.items()
    ]
    for module in row_modules():
        needs = (getattr(module, "METHOD_OF", ()), getattr(module, "ONLY_WITH", BaseModel))
        if all(any(isinstance(table, kinds) for table in tables) for kinds in needs):
            wholes.append(Topic(module.TITLE, list(_group(module).rows)))
    # A part of a structure may have rows in another subject's module.
    parts = [row for row in _rows_for(type(case.structure)) if row.part]
    return with_parts_apart(wholes, parts)


def with_parts_apart(topics: Sequence[Topic], more: Sequence[Row] = ()) -> list[Topic]:
    """Each part as a topic of its own, since evidence for a part must not pass for evidence for the whole."""
    parts: dict[Text, dict[int, Row]] = {}
    for row in (*(row for topic in topics for row in topic.rows), *more):
        if row.part:
            parts.setdefault(row.part, {})[id(row)] = row
    wholes = [topic._replace(rows=[row for row in topic.rows if not row.part]) for topic in topics]
    return wholes + [Topic(title, list(rows.values())) for title, rows in parts.items()]


def _tables_in(holder: object) -> Iterator[BaseModel]:
    if isinstance(holder, BaseModel):
        yield holder
    if isinstance(holder, BaseModel | tuple):
        for item in holder if isinstance(holder, tuple) else (value for _, value in holder):
            yield from _tables_in(item)


def _rows_for(model: type) -> list[Row]:
    groups = tuple(_group(module) for module in row_modules() if issubclass(model, module.USES))
    return Verification(groups).rows_for([model])


@cache
def _group(module: ModuleType) -> Group:
    return computed_group(module)
