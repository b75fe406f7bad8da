"""`verify`: every module of `rows/` recomputed."""

from __future__ import annotations

import math
import pkgutil
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any

from windload.core.json import json_text, plain
from windload.core.model import Model
from windload.core.notices import Notice, collecting
from windload.core.text import Text, as_value
from windload.verification import rows as rows_package
from windload.verification.row import Row
from windload.verification.tally import Tally, items_of, tally
from windload.version import __version__


@dataclass(frozen=True)
class Group:
    """The rows of one module. `about` is its optional `ABOUT`, which says how they are to be read."""

    name: str
    title: Text
    rows: tuple[Row, ...]
    about: Text | None = None

    @property
    def is_of_method(self) -> bool:
        """Whether some row checks a calculation, and no published model."""
        return any(not row.part and not any(issubclass(used, Model) for used in row.uses) for row in self.rows)


@dataclass(frozen=True, repr=False)
class Verification:
    groups: tuple[Group, ...]

    def __repr__(self) -> str:
        outside = self.counts.outside
        return f"<Verification: {len(self.rows)} rows, {len(self.failures)} failed, {outside} outside items agree>"

    @property
    def rows(self) -> list[Row]:
        return [row for group in self.groups for row in group.rows]

    @property
    def failures(self) -> list[Row]:
        return [row for row in self.rows if not row.holds]

    @property
    def passed(self) -> bool:
        return not self.failures

    @property
    def counts(self) -> Tally:
        return tally(self.rows)

    def rows_for(self, models: Iterable[object]) -> list[Row]:
        """The rows that exercise any of these models, given as classes or instances."""
        classes = {model if isinstance(model, type) else type(model) for model in models}
        return [row for row in self.rows if any(issubclass(model_class, row.uses) for model_class in classes)]

    def to_json(self, notices: Sequence[Notice] = ()) -> str:
        item_of = {id(row): number for number, item in enumerate(items_of(self.rows), 1) for row in item}
        rows = [_row_table(group, row, item_of[id(row)]) for group in self.groups for row in group.rows]
        head = {"version": __version__, "status": "pass" if self.passed else "fail", "failed": len(self.failures)}
        counts = {"outside": self.counts.outside} | asdict(self.counts)
        return json_text(plain(head | {"counts": counts, "notices": list(notices), "rows": rows}))


def verify() -> Verification:
    """Recompute every published value and closed form that windload is checked against."""
    return Verification(tuple(map(computed_group, row_modules())))


@cache
def row_modules() -> tuple[ModuleType, ...]:
    names = (module.name for module in pkgutil.iter_modules(rows_package.__path__))
    return tuple(import_module(f"{rows_package.__name__}.{name}") for name in names)


def computed_group(module: ModuleType) -> Group:
    name = module.__name__.rpartition(".")[2]
    rows = []
    # Published points often lie outside a model's fitted range; such notices are about no one's design.
    with collecting():
        try:
            for row in module.rows():
                rows.append(row)
        except Exception as error:  # a model that raises is a broken one, and must not hide the other groups
            subject = Text("The remaining rows could not be computed: {error}", error=repr(error))
            rows.append(Row(subject=subject, basis="closed-form", source=None, expected=math.nan, computed=math.nan))
    return Group(name, module.TITLE, tuple(rows), getattr(module, "ABOUT", None))


def _row_table(group: Group, row: Row, item: int) -> dict[str, Any]:
    kind = as_value(row.expected).kind
    return {
        "group": group.name,
        "subject": row.subject,
        "basis": row.basis,
        "source": row.source and row.source.text,
        "expected": kind(row.expected),
        "computed": kind(row.computed),
        "deviation": row.deviation,
        "allowed": kind(row.allowed),
        "holds": row.holds,
        "printed": None if row.printed is None else kind(row.printed),
        "note": row.note,
        "uses": [model.__name__ for model in row.uses],
        "origin": row.origin,
        "status": row.status,
        "item": item,
    }
