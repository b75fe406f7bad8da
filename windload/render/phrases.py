"""Every English phrase that a report can hold: what a translation's catalogue must cover."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from pathlib import Path

from windload.core.sources import worded_labels
from windload.core.text import has_words

_PACKAGE = Path(__file__).parent.parent


def phrases() -> dict[str, list[str]]:
    """Each `Text` template with words in it, and the places ("wind/base.py:12") where it stands."""
    places: dict[str, list[str]] = {label: ["rules/sources"] for label in worded_labels()}
    for place, template in text_calls():
        if template is not None and has_words(template):
            places.setdefault(template, []).append(place)
    return places


def text_calls() -> Iterator[tuple[str, str | None]]:
    """The place and template of every `Text(...)` in the package. The template is None where it is no literal."""
    for path in sorted(_PACKAGE.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == "Text":
                first = node.args[0]
                literal = first.value if isinstance(first, ast.Constant) and isinstance(first.value, str) else None
                yield f"{path.relative_to(_PACKAGE).as_posix()}:{node.lineno}", literal
