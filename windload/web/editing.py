"""The form's changes, written into a case's TOML so that its comments and layout survive."""

from __future__ import annotations

import math
import tomllib
from contextlib import suppress
from difflib import SequenceMatcher
from typing import Any

from windload.core.errors import InputError


def jsonable(item: Any) -> Any:
    """TOML has dates and infinities, which JSON lacks. No case takes either, so they only need to be shown."""
    if isinstance(item, dict):
        return {key: jsonable(inner) for key, inner in item.items() if inner is not None}
    if isinstance(item, list):
        return [jsonable("" if inner is None else inner) for inner in item]
    is_plain = isinstance(item, str | int) or (isinstance(item, float) and math.isfinite(item))
    return item if is_plain else str(item)


def edited(text: str, tables: dict[str, Any]) -> str:
    """TOML that reads back as `tables`: `text` with the least change, or else written afresh."""
    import tomlkit

    for start in (text, ""):
        with suppress(Exception):  # tomlkit cannot make every change to every layout
            document = tomlkit.parse(start)
            wanted = jsonable(tables)
            _update_table(document, tomllib.loads(start), wanted, depth=0)
            if tomllib.loads(written := tomlkit.dumps(document)) == wanted:
                return written
    raise InputError("the case cannot be written as TOML")


def _update_table(table: Any, old: dict[str, Any], new: dict[str, Any], depth: int | None) -> None:
    """`depth` is None within an inline table or list, where nothing can have a heading."""
    from tomlkit.items import AoT, Table

    for key in old.keys() - new.keys():
        del table[key]
    for key, item in new.items():
        if key in old and _same(old[key], item):
            continue
        inner_depth = depth + 1 if depth is not None and isinstance(table.get(key), Table | AoT) else None
        if isinstance(item, dict) and isinstance(old.get(key), dict):
            _update_table(table[key], old[key], item, inner_depth)
        elif isinstance(item, list) and item and isinstance(old.get(key), list):
            _update_list(table[key], old[key], item, inner_depth)
        else:
            table[key] = _fresh(item, depth)


def _update_list(items: Any, old: list[Any], new: list[Any], depth: int | None) -> None:
    matcher = SequenceMatcher(None, list(map(repr, old)), list(map(repr, new)), autojunk=False)
    for tag, start, stop, new_start, new_stop in reversed(matcher.get_opcodes()):
        pairs = 0 if tag == "equal" else min(stop - start, new_stop - new_start)
        for at, item in enumerate(new[new_start : new_start + pairs], start):
            if isinstance(item, dict) and isinstance(old[at], dict):
                _update_table(items[at], old[at], item, depth)
            else:
                items[at] = _fresh(item, None)
        if tag != "equal":
            for at in reversed(range(start + pairs, stop)):
                del items[at]
            for at, item in enumerate(new[new_start + pairs : new_stop], start + pairs):
                items.insert(at, _fresh(item, None) if depth is None else _headed(item, depth))


def _same(old: Any, new: Any) -> bool:
    return old == new and isinstance(old, bool) == isinstance(new, bool)


def _fresh(item: Any, depth: int | None) -> Any:
    """Laid out as the examples are: headings for the main tables and their lists of tables, and the rest inline."""
    import tomlkit

    if isinstance(item, dict):
        if depth == 0:
            return _headed(item, 1)
        inline = tomlkit.inline_table()
        inline.update({key: _fresh(inner, None) for key, inner in item.items()})
        return inline
    if isinstance(item, list):
        if depth in (0, 1) and item and all(isinstance(inner, dict) for inner in item):
            tables = tomlkit.aot()
            tables.extend(_headed(inner, 2) for inner in item)
            return tables
        array = tomlkit.array()
        array.extend(_fresh(inner, None) for inner in item)
        return array
    return item


def _headed(item: dict[str, Any], depth: int) -> Any:
    import tomlkit

    table = tomlkit.table(is_super_table=False)
    _update_table(table, {}, item, depth)
    return table
