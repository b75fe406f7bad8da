"""pydantic's findings, retold as problems that name the key, what was found and what would do."""

from __future__ import annotations

import difflib
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from pydantic import ValidationError

from windload.core.errors import InputError, Problem, brief

_EXPECTED = {
    **dict.fromkeys(("model_type", "model_attributes_type", "dict_type"), "a table, such as { key = ... }"),
    **dict.fromkeys(("tuple_type", "list_type"), "a list in [ ], or tables headed in [[ ]]"),
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), "a whole number"),
    **dict.fromkeys(("bool_type", "bool_parsing"), "true or false"),
    "string_type": "text in quotes",
}


def problems_of(error: ValidationError, given: Any) -> Iterator[Problem]:
    """Every fault that pydantic found in `given`."""
    for fault in error.errors(include_url=False):
        key = _key(fault["loc"], given, last_is_key=fault["type"] == "missing")
        context = fault.get("ctx", {})
        if isinstance(context.get("error"), InputError):
            for inner in context["error"].problems:
                inner_key = key + ("" if inner.key.startswith("[") else ".") + inner.key
                yield Problem(inner.message, inner_key.strip("."), inner.file, inner.line)
        elif fault["type"].startswith("union_tag"):
            yield _tag_problem(key, fault["input"], context)
        elif message := _message(fault["type"], fault["input"], fault["msg"], context):
            yield Problem(message, key)


def one_of(word: object, choices: Iterable[str]) -> str:
    """The cure for a word that is not among `choices`."""
    choices = list(choices)
    close = difflib.get_close_matches(unicodedata.normalize("NFKC", str(word)).lower(), choices, n=1, cutoff=0.7)
    return (f'did you mean "{close[0]}"? ' if close else "") + "the choices are " + ", ".join(choices)


def shown(found: Any) -> str:
    """A value as its author would recognise it."""
    if isinstance(found, bool):
        return str(found).lower()
    if isinstance(found, Mapping | list | tuple):
        return "a table" if isinstance(found, Mapping) else "a list"
    return brief(found)


def _key(location: tuple[int | str, ...], given: Any, last_is_key: bool) -> str:
    """A dotted key, counting list items from 1. pydantic's path also holds union tags, which are no keys."""
    key = ""
    for depth, part in enumerate(location, start=1):
        if isinstance(part, int):
            is_list = isinstance(given, list | tuple) and part < len(given)
            key, given = (f"{key}[{part + 1}]", given[part]) if is_list else (key, given)
        elif last_is_key and depth == len(location):
            key += f".{part}"
        elif isinstance(given, Mapping) and part in given and not (depth < len(location) and _is_tag(part, given)):
            key = f"{key}.{part}"
            given = given[part]
    return key.lstrip(".")


def _is_tag(part: str, table: Mapping[str, Any]) -> bool:
    return not isinstance(table[part], Mapping | list) and any(
        isinstance(item, str) and item == part for item in table.values()
    )


def _tag_problem(key: str, found: Any, context: Mapping[str, Any]) -> Problem:
    name = context["discriminator"].strip("'")
    if "tag" not in context:
        return Problem(f"missing: it says which {name} this is", f"{key}.{name}")
    choices = [tag.strip(" '") for tag in context["expected_tags"].split(",")]
    return Problem(f"found {shown(context['tag'])}; {one_of(context['tag'], choices)}", f"{key}.{name}")


def _message(code: str, found: Any, default: str, context: Mapping[str, Any]) -> str:
    if code == "missing":
        return "missing: this key is required"
    if code == "extra_forbidden":
        return "unknown key"
    if code == "too_short":
        # pydantic also counts a list as short when its items failed, and those are told already.
        return f"the list needs at least {context['min_length']}" if len(found) < context["min_length"] else ""
    if code == "too_long":
        return f"the list has {len(found)} items; the limit is {context['max_length']}"
    if code in _EXPECTED:
        cure = f"expected {_EXPECTED[code]}"
    elif code == "literal_error":
        cure = "expected " + context["expected"].replace("'", '"')
    else:
        cure = str(context["error"]) if code == "value_error" else default[0].lower() + default[1:]
    return cure if code == "value_error" and isinstance(found, Mapping) else f"found {shown(found)}; {cure}"
