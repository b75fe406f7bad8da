"""Where each number of a summary is found: the step that gives it, or else a table that lists it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from numbers import Integral, Real
from typing import Any

from windload.core.steps import Step
from windload.core.text import Style, Text, Traced, as_value, is_round
from windload.core.units import QuantityKind, SiValue, is_quantity
from windload.render.document import Block, Bullets, Paragraph, Section, Steps, Table, walk

_SAME = 1e-6
# A round number in these units is a height, a count or a setting, and may equal some result by chance.
_SETTINGS = ("", "m", "s", "rad", "Hz")
_FILLERS = {"a", "and", "at", "is", "its", "of", "the"}
_DIRECTIONS = (Text("Wind from"),)


@dataclass(frozen=True)
class _Found:
    value: SiValue
    origin: Step | Table
    chapter: int


class Tracer:
    """Finds a number by its value and unit, so that a reference cannot point at a step that gives another number."""

    def __init__(self, sections: Sequence[Section]) -> None:
        self._found = [found for number, section in enumerate(sections) for found in _results(section, number)]

    def origin(self, value: SiValue, words: str = "") -> Step | Table | None:
        """Of several, a step before a table, then the earliest chapter, then the title most like `words`."""
        if value.typed or not value:
            return None
        same = [
            found
            for found in self._found
            if math.isclose(found.value, value, rel_tol=_SAME) and found.value.kind.core == value.kind.core
        ]
        wanted = _words(words)

        def rank(found: _Found) -> tuple[bool, int, float]:
            title = _words(found.origin.title.template) if isinstance(found.origin, Step) else set()
            return isinstance(found.origin, Table), found.chapter, -len(wanted & title) / (len(wanted | title) or 1)

        if value.kind.core in _SETTINGS and is_round(_as_shown(value), 4):
            same = [found for found in same if rank(found)[2] < -0.3]
        return min(reversed(same), key=rank).origin if same else None

    def traced(self, blocks: Sequence[Block]) -> list[Block]:
        """The blocks with each result as a `Traced`."""
        return [self._block(block) for block in blocks]

    def _block(self, block: Block) -> Block:
        if isinstance(block, Paragraph):
            return replace(block, text=self._content(block.text))
        if isinstance(block, Bullets):
            return Bullets([self._content(item) for item in block.items])
        if isinstance(block, Section):
            return replace(block, blocks=self.traced(block.blocks))
        if isinstance(block, Table):
            return replace(block, rows=[list(self._row(block, row)) for row in block.rows])
        return block

    def _row(self, table: Table, row: Sequence[Any]) -> Iterator[Any]:
        label = row[0].template.partition(",")[0] if isinstance(row[0], Text) else ""
        for column, cell in zip(table.columns, row, strict=True):
            yield cell if column.header in _DIRECTIONS else self._content(cell, label, column.kind)

    def _content(self, content: Any, words: str = "", kind: QuantityKind | None = None) -> Any:
        if isinstance(content, Text):
            parameters = {
                name: item if name == "direction" else self._content(item, _before(content.template, name))
                for name, item in content.parameters.items()
            }
            return content.with_parameters(parameters)
        if isinstance(content, list | tuple):
            return [self._content(item, words) for item in content]
        if _is_number(content):
            value = as_value(content, kind)
            return Traced(value, self.origin(value, words))
        return content


def _results(section: Section, chapter: int) -> Iterator[_Found]:
    for block in walk(section.blocks):
        if isinstance(block, Steps):
            yield from (_Found(as_value(step.result), step, chapter) for step in block.steps)
        elif isinstance(block, Table) and block.caption:
            for row in block.rows:
                cells = (pair for pair in zip(row, block.columns, strict=True) if _is_number(pair[0]))
                yield from (_Found(as_value(cell, column.kind), block, chapter) for cell, column in cells)


def _is_number(content: Any) -> bool:
    return is_quantity(content) or (isinstance(content, Real) and not isinstance(content, Integral))


def _as_shown(value: SiValue) -> float:
    return Style().scaled(float(value), value.kind)


def _before(template: str, name: str) -> str:
    return template.partition(f"{{{name}}}")[0].rpartition("}")[2]


def _words(template: str) -> set[str]:
    return set(re.findall(r"[a-z]+", re.sub(r"\{\w+\}|\$[^$]+\$", "", template.lower()))) - _FILLERS
