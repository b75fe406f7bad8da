"""A case's inputs as they were typed, with what was filled in for the rest."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from pydantic import BaseModel

from windload.core.text import AsTyped, Text
from windload.core.units import TIME, SiValue
from windload.records.case_wind import filled_keys
from windload.study.case import Case
from windload.wind.wind import DEFAULT_DIRECTIONS, Wind

Provenance = Literal["given", "default", "preset"]
_IN_TITLE_BLOCK = ("format", "title", "project")


@dataclass(frozen=True)
class InputEntry:
    """`value` is what was given, as it was typed, and otherwise a Value, or a list of either."""

    name: str
    value: Any
    provenance: Provenance


@dataclass(frozen=True)
class InputRow:
    """A key with its one value, or a small table with its entries."""

    key: str
    entries: list[InputEntry]


def input_rows(case: Case) -> Iterator[InputRow]:
    return (row for row in _rows(case, "", "given") if row.key.partition(".")[0] not in _IN_TITLE_BLOCK)


def _rows(table: BaseModel, prefix: str, inherited: Provenance) -> Iterator[InputRow]:
    for name, value, provenance in _fields(table, inherited):
        key = prefix + name
        if not _holds_tables(value):
            yield InputRow(key, [InputEntry("", _shown(value, provenance), provenance)])
            continue
        items = {f"{key}[{n}]": item for n, item in enumerate(value, 1)} if isinstance(value, tuple) else {key: value}
        for item_key, item in items.items():
            inner = list(_fields(item, provenance))
            if not prefix or any(_holds_tables(field) for _, field, _ in inner):
                yield from _rows(item, item_key + ".", provenance)
            else:
                yield InputRow(
                    item_key, [InputEntry(inner_name, _shown(field, how), how) for inner_name, field, how in inner]
                )


def _fields(table: BaseModel, inherited: Provenance) -> Iterator[tuple[str, Any, Provenance]]:
    for name in type(table).model_fields:
        value = getattr(table, name)
        provenance = inherited if name in table.model_fields_set else "default"
        if value is None and isinstance(table, Wind):
            value, provenance = _filled_in(table, name)
        if name not in filled_keys(table) and value is not None and value != ():
            yield name, value, provenance


def _filled_in(wind: Wind, name: str) -> tuple[Any, Provenance]:
    if name in wind.flow.members:
        return wind.flow.members[name], "preset" if wind.member(name) else "default"
    return {"directions": DEFAULT_DIRECTIONS, "duration": TIME(wind.flow.duration)}.get(name), "default"


def _holds_tables(value: Any) -> bool:
    return isinstance(value[0] if isinstance(value, tuple) and value else value, BaseModel)


def _shown(value: Any, provenance: Provenance) -> Any:
    if isinstance(value, tuple):
        items = [_shown(item, provenance) for item in value]
        return [Text("({items})", items=item) if isinstance(item, list) else item for item in items]
    if isinstance(value, SiValue):
        if provenance != "given" or (value.kind.unit and not value.typed):
            return value
        return AsTyped(value) if value.typed else f"{value:.15g}"
    return str(value).lower() if isinstance(value, bool) else str(value)
