"""What the schema of a case says of a dotted key."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from windload.core.errors import InputError
from windload.core.paths import EVERY, KeyPath, key_path
from windload.core.validation import one_of
from windload.study.case import case_schema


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


def forget_schema() -> None:
    """For when the case has gained a key or a kind."""
    _case_schema.cache_clear()
    _schemas.cache_clear()


@cache
def _schemas(path: KeyPath) -> list[dict[str, Any]]:
    """Every form that the value at a key may take."""
    if not path:
        return [_case_schema()]
    part = path[-1]
    inner = []
    for outer in _schemas(path[:-1]):
        if isinstance(part, str):
            inner.append(outer.get("properties", {}).get(part, outer.get("additionalProperties")))
        else:
            inner += [outer.get("items"), *outer.get("prefixItems", ())]
    return [form for schema in inner if isinstance(schema, dict) for form in _forms(schema)]


def _forms(schema: dict[str, Any]) -> Iterator[dict[str, Any]]:
    if "$ref" in schema:
        yield from _forms(_case_schema()["$defs"][schema["$ref"].rpartition("/")[2]])
    elif options := schema.get("anyOf") or schema.get("oneOf"):
        yield from (form for option in options for form in _forms(option))
    else:
        yield schema
