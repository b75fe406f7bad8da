"""The list of symbols: every letter of a document's steps, tables and sentences."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from windload.core.text import Math, Style, Text, as_value
from windload.core.units import QuantityKind
from windload.render.document import Block, Bullets, Figure, Glossary, Paragraph, Section, Steps, Table, walk
from windload.render.formula import symbol_parts

_NAME = re.compile(r"(?<![\w.])(?!(?:pi|rad)\b)[A-Za-z]\w*\b(?!\()")


@dataclass(frozen=True)
class Symbol:
    """`meaning` is None where nothing explains the symbol. `chapters` are the numbers of those that use it so."""

    name: str
    meaning: Text | None
    kind: QuantityKind | None
    chapters: list[int] = field(default_factory=list)


@dataclass(frozen=True)
class _Use:
    name: str
    kind: QuantityKind | None
    beside: Sequence[str] = ()
    title: Text | None = None


def symbols_of(sections: Sequence[Section]) -> list[Symbol]:
    """In alphabetical order, Latin before Greek. A letter has one entry for each of its meanings."""
    merged: dict[tuple[str, str, str], Symbol] = {}
    for number, section in enumerate(sections, 1):
        for symbol in _in_chapter(section) if section.symbols is not None else ():
            key = (symbol.name, str(symbol.meaning), symbol.kind.si_display if symbol.kind else "")
            merged.setdefault(key, symbol).chapters.append(number)
    return sorted(merged.values(), key=_alphabetical)


def _alphabetical(symbol: Symbol) -> tuple[str, bool, str]:
    letter, subscript = symbol_parts(symbol.name)
    return letter.lower(), letter.islower(), subscript.lower()


def _in_chapter(section: Section) -> list[Symbol]:
    """The glossary's meaning, or else the title of the first step that finds the symbol in the same unit."""
    uses = list(_uses(section.blocks))
    found_by = {(use.name, use.kind and use.kind.core): use.title for use in reversed(uses) if use.title}
    found_by |= {(use.name, None): use.title for use in reversed(uses) if use.title}
    symbols: dict[tuple[str, Text | None], Symbol] = {}
    # A sentence shows no unit, so steps and columns go first.
    for use in sorted(uses, key=lambda use: use.kind is None):
        name, entry = _looked_up(use, section.symbols or {})
        meaning, kind = entry if isinstance(entry, tuple) else (entry, None)
        meaning = meaning or found_by.get((name, use.kind and use.kind.core))
        symbols.setdefault((name, meaning), Symbol(name, meaning, use.kind or kind))
    return list(symbols.values())


def _looked_up(use: _Use, glossary: Glossary) -> tuple[str, Text | tuple[Text, QuantityKind] | None]:
    for key in (*(f"{use.name}&{other}" for other in use.beside), use.name):
        if key in glossary:
            return use.name, glossary[key]
    family = re.sub(r"(\d+|(?<=_)j)$", "i", use.name)
    return (family, glossary[family]) if family in glossary else (use.name, None)


def _uses(blocks: Sequence[Block]) -> Iterator[_Use]:
    for block in walk(blocks):
        words: list[Any] = []
        if isinstance(block, Steps):
            for step in block.steps:
                names = [name for name in _NAME.findall(step.formula) if name in step.inputs]
                yield _Use(step.symbol, as_value(step.result).kind, names, step.title)
                yield from (_Use(name, as_value(step.inputs[name]).kind, [step.symbol, *names]) for name in names)
                beside = [step.symbol, *names]
                yield from (_Use(name, None, beside) for name in _names([step.title, step.method or ""]))
        elif isinstance(block, Table):
            for column in block.columns:
                is_lone = isinstance(column.header, Math) and column.header.expression.isidentifier()
                yield from (_Use(name, column.kind if is_lone else None) for name in _names(column.header))
            words = [block.caption or ""]
        elif isinstance(block, Paragraph | Figure | Bullets):
            words = [block.text if isinstance(block, Paragraph) else getattr(block, "caption", None) or block.items]  # type: ignore[union-attr]
        yield from (_Use(name, None) for name in _names(words))


def _names(content: Any) -> list[str]:
    formulas = (piece.expression for piece in Style().pieces(content) if isinstance(piece, Math))
    return [name for formula in formulas for name in _NAME.findall(formula)]
