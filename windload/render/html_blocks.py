"""A document's blocks as HTML, numbered and linked."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

from markupsafe import Markup

from windload.core.text import Style, Text
from windload.render.cells import body_cells, header_units
from windload.render.document import Block, Document, Figure, Section, Steps, Table
from windload.render.equations import equation_lines
from windload.render.formula import html_text
from windload.render.templates import own_template

_WORDS = {
    "figure": Text("Figure"),
    "table": Text("Table"),
    "method": Text("Method:"),
    "empirical": Text("The constants are for SI units: metres, seconds and kilograms."),
}


class BlockWriter:
    """Each figure is left as a comment, `<!--figure N-->`, with N its place in `figures`."""

    def __init__(self, document: Document, style: Style) -> None:
        self.style = style
        self.numbers = numbering(document.sections)
        self.figures = [block for block in document.blocks() if isinstance(block, Figure)]

    def html(self, blocks: Sequence[Block], level: int, style: Style) -> Markup:
        places = {id(figure): Markup(f"<!--figure {number}-->") for number, figure in enumerate(self.figures)}
        helpers = {
            "numbers": self.numbers,
            "words": _WORDS,
            "identity": id,
            "padded": padded,
            "anchor": self.anchor,
            "block_kind": lambda block: type(block).__name__.lower(),
            "figure_place": lambda figure: places[id(figure)],
            "show": lambda content: Markup(html_text(content, style, self._link)),
            "bare": lambda content: Markup(html_text(content, style)),
            "refer": self._links,
            "traced_columns": _traced_columns,
            "wrapping": lambda cell: _wrapping(style.plain(cell)),
            "header_units": lambda table: header_units(table, style),
            "body_cells": lambda table: body_cells(table, style),
            "equation": lambda step: [(Markup(line), wraps) for line, wraps in equation_lines(step, style)],
        }
        macros: Any = own_template("blocks.html").make_module(helpers)
        return Markup(macros.blocks(blocks, level))

    def anchor(self, numbered: object) -> str:
        return f"{type(numbered).__name__.lower()}-{self.numbers[id(numbered)]}"

    def _links(self, *cells: Any) -> Markup:
        links = (self._link(getattr(cell, "origin", None)) for cell in cells)
        return Markup(" ".join(dict.fromkeys(filter(None, links))))

    def _link(self, origin: object) -> str:
        if origin is None:
            return ""
        number = self.numbers[id(origin)]
        label = self.style.plain(Text("Table {number}", number=number)) if isinstance(origin, Table) else number
        return f'<a class="ref" href="#{self.anchor(origin)}">\u00a0[{label}]</a>'


def padded(number: str, width: int) -> str:
    """With spaces as wide as digits. These line titles up without a box for each number, which is slow to lay out."""
    return number.ljust(width - 1, "\u2007") + "\u2007"


def _wrapping(text: str) -> Markup:
    """A cell's class. Japanese may break after any letter, so a short term would be squeezed into a column of them."""
    is_japanese = any(letter >= "\u2e80" for letter in text)
    if is_japanese and len(text) <= 10:
        return Markup(' class="whole"')
    is_long = not is_japanese and any(len(word) > 36 for word in text.split())
    return Markup(' class="unbroken"' if is_long else ' class="prose"' if is_japanese else "")


def _traced_columns(table: Table) -> set[int]:
    """The columns of numbers that keep room for a reference in every row, so that the numbers still line up."""
    return {
        index
        for index, column in enumerate(table.columns)
        if (column.kind or column.right) and any(getattr(row[index], "origin", None) for row in table.rows)
    }


def numbering(sections: Sequence[Section]) -> dict[int, str]:
    """The number of each section, step, figure and table, by its id. Steps count on through a main section."""
    numbers: dict[int, str] = {}
    counters = {Figure: count(1), Table: count(1)}

    def visit(blocks: Sequence[Block], prefix: str, chapter: str, steps: Iterator[int]) -> None:
        subsections = count(1)
        for block in blocks:
            if isinstance(block, Section):
                number = numbers[id(block)] = f"{prefix}{next(subsections)}"
                visit(block.blocks, f"{number}.", chapter or number, steps if chapter else count(1))
            elif isinstance(block, Steps):
                numbers.update((id(step), f"{chapter}-{next(steps)}") for step in block.steps)
            elif isinstance(block, Figure | Table) and block.caption:
                numbers[id(block)] = str(next(counters[type(block)]))

    visit(sections, "", "", count(1))
    return numbers
