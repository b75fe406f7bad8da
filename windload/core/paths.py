"""Dotted keys, such as structure.parts[1].drag. Lists count from 1, as in error messages, and [*] is every item."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from windload.core.errors import InputError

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
    first = path[0]
    rest = path[1:]
    if isinstance(first, str):
        table = holder if isinstance(holder, Mapping) else {}
        return {**table, first: with_value(table.get(first), rest, value)}
    items = holder if isinstance(holder, list) else []
    if max(first, 1) > len(items):
        raise InputError(f"there is no item {max(first, 1)}: the case's list has {len(items)}")
    return [with_value(item, rest, value) if first in (n, EVERY) else item for n, item in enumerate(items, 1)]


class Visit(NamedTuple):
    """One part of a key, what holds it, and what stands there: None if nothing does."""

    holder: Any
    part: str | int
    value: Any


def trails(holder: Any, path: KeyPath) -> Iterator[tuple[Visit, ...]]:
    """Each way along a key, through tables, objects and lists. It stops short where it meets nothing."""
    part = path[0]
    for value in _children(holder, part):
        visit = Visit(holder, part, value)
        if value is None or len(path) == 1:
            yield (visit,)
        else:
            yield from ((visit, *rest) for rest in trails(value, path[1:]))


def values_at(holder: Any, path: KeyPath) -> list[Any]:
    """What stands at a key: nothing, one value or, under [*], several."""
    return [trail[-1].value for trail in trails(holder, path) if trail[-1].value is not None]


def child(holder: Any, name: str) -> Any:
    """A table's key or an object's attribute, or None."""
    return holder.get(name) if isinstance(holder, Mapping) else getattr(holder, name, None)


def _children(holder: Any, part: str | int) -> Sequence[Any]:
    if isinstance(part, str):
        return [child(holder, part)]
    items = holder if isinstance(holder, list | tuple) else ()
    return items if part == EVERY else items[part - 1 : part]
