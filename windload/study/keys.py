"""Dotted keys, such as structure.parts[1].drag. Lists count from 1, as in error messages, and [*] is every item."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any, TypeAlias

from windload.core.errors import InputError
from windload.core.validation import one_of
from windload.study.case import case_schema

EVERY = 0
KeyPath: TypeAlias = tuple[str | int, ...]
_KEY = re.compile(r"[\w-]+(\.[\w-]+|\[([1-9][0-9]{0,5}|\*)\])*")


def key_path(key: str) -> KeyPath:
    if not isinstance(key, str) or not _KEY.fullmatch(key):
        example = "wind.speed or structure.parts[1].drag, counting from 1"
        raise InputError(f'found "{str(key)[:80]}"; expected a key such as {example}')
    parts = re.findall(r"\[(.+?)\]|([\w-]+)", key)
    return tuple(name or (EVERY if number == "*" else int(number)) for number, name in parts)


def overlap(one: KeyPath, other: KeyPath) -> bool:
    """Whether setting one key touches the other."""
    return all(a == b or EVERY in (a, b) for a, b in zip(one, other, strict=False))


def with_value(holder: Any, path: KeyPath, value: Any) -> Any:
    """A copy of a case's tables with one key set. Missing tables are made, but not missing items of a list."""
    if not path:
        return value
    first, rest = path[0], path[1:]
    if isinstance(first, str):
        table = holder if isinstance(holder, Mapping) else {}
        return {**table, first: with_value(table.get(first), rest, value)}
    items = holder if isinstance(holder, list) else []
    if max(first, 1) > len(items):
        raise InputError(f"there is no item {max(first, 1)}: the case's list has {len(items)}")
    return [with_value(item, rest, value) if first in (n, EVERY) else item for n, item in enumerate(items, 1)]


def values_at(holder: Any, path: KeyPath) -> list[Any]:
    """What stands at a key of tables or of a model: nothing, one value or, under [*], several."""
    found = [holder]
    for part in path:
        found = [item for outer in found for item in children(outer, part) if item is not None]
    return found


def children(holder: Any, part: str | int) -> Sequence[Any]:
    if isinstance(part, str):
        return [holder.get(part) if isinstance(holder, Mapping) else getattr(holder, part, None)]
    items = holder if isinstance(holder, list | tuple) else ()
    return items if part == EVERY else items[part - 1 : part]


def require_known(key: str) -> None:
    """Refuse a key that no case could have."""
    path = key_path(key)
    for depth, part in enumerate(path):
        if not _schemas(path[: depth + 1]):
            outer = _schemas(path[:depth])
            names = {name: None for schema in outer for name in schema.get("properties", ())}
            if isinstance(part, int):
                raise InputError("unknown key: it numbers something that is not a list", key=key)
            if not names and any("items" in schema for schema in outer):
                raise InputError(f"say which item of {path[depth - 1]}, such as [1], or [*] for all", key=key)
            raise InputError(f"unknown key; {one_of(part, names)}" if names else "unknown key", key=key)


def files_named(path: KeyPath, value: Any) -> Iterator[str]:
    """The names of files in a value for this key."""
    if isinstance(value, Mapping):
        yield from (name for key, item in value.items() for name in files_named((*path, key), item))
    elif isinstance(value, list):
        yield from (name for item in value for name in files_named((*path, EVERY), item))
    elif isinstance(value, str) and any(schema.get("format") == "file" for schema in _schemas(path)):
        yield value


def takes_text_only(path: KeyPath) -> bool:
    """True for a name or a title, where 2024 is not a number."""
    return all(schema.get("type") in ("string", "null") and "format" not in schema for schema in _schemas(path))


_case_schema = cache(case_schema)


@cache
def _schemas(path: KeyPath) -> list[dict[str, Any]]:
    """Every form that the value at a key may take."""
    if not path:
        return [_case_schema()]
    part, found = path[-1], []
    for outer in _schemas(path[:-1]):
        if isinstance(part, str):
            found.append(outer.get("properties", {}).get(part, outer.get("additionalProperties")))
        else:
            found += [outer.get("items"), *outer.get("prefixItems", ())]
    return [form for schema in found if isinstance(schema, dict) for form in _forms(schema)]


def _forms(schema: dict[str, Any]) -> Iterator[dict[str, Any]]:
    if "$ref" in schema:
        yield from _forms(_case_schema()["$defs"][schema["$ref"].rpartition("/")[2]])
    elif options := schema.get("anyOf") or schema.get("oneOf"):
        yield from (form for option in options for form in _forms(option))
    else:
        yield schema
