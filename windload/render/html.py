"""A document as one HTML file that needs nothing from outside."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from markupsafe import Markup

from windload.core.notices import Notice
from windload.core.sources import Source
from windload.core.text import Style, Text, pretty_unit
from windload.render import fonts
from windload.render.document import Document, Figure, Section, Steps, Table
from windload.render.figures import WIDTH, svg
from windload.render.formula import html_text, typeset, with_fewer_boxes
from windload.render.html_blocks import BlockWriter, padded
from windload.render.pdf import FIGURE_SCHEME
from windload.render.symbol_list import symbols_of
from windload.render.templates import firms_page, own_template
from windload.render.title_block import title_context
from windload.version import __version__

_FIGURE_PLACE = re.compile(r"<!--figure (\d+)-->")
# Where just the space that ends a run of text passes the margin, WeasyPrint breaks that run after its first word.
_LAST_SPACE = re.compile(r'(?<=[^<>]{24}) (?=<span class="(?:math|whole)">)')
_BETWEEN_BLOCKS = re.compile(r"(</(?:div|tr|p|h\d|table)>|<div\b[^>]*>)\n\s*")  # each would be a box, to be thrown away
_ROOMY_LINES = {"a4": 34, "letter": 31}  # of summary and notices, that page one holds in its usual type
_WORDS = {
    "summary": Text("Summary"),
    "key": Text("After each result, in square brackets: the step that works it out, or the table that lists it."),
    "notices": Text("Notices"),
    "no_notices": Text("There are no notices."),
    "contents": Text("Contents"),
    "symbols": Text("Symbols"),
    "symbols_key": Text("In alphabetical order, across the page. A symbol with several meanings has its sections (§)."),
    "us_key": Text("lb is a mass and lbf a force: 1 slug is 32.174 lb, and 1 kip is 1000 lbf."),
    "meaning": Text("Meaning"),
    "unit": Text("Unit"),
    "references": Text("References"),
    "page": Text("Page"),
    "of": Text("of"),
}


@dataclass(frozen=True)
class Page:
    """A document's markup before its figures are drawn, so that the drawing and the layout can run side by side."""

    markup: str
    figures: list[Figure]
    style: Style
    notices: list[Notice]

    @cached_property
    def drawings(self) -> list[str]:
        return [svg(figure, self.style, f"figure{number}") for number, figure in enumerate(self.figures)]

    def whole(self) -> str:
        page = _FIGURE_PLACE.sub(lambda place: self.drawings[int(place[1])], self.markup)
        return page.replace("</style>", fonts.embedded_japanese(page) + "</style>", 1)

    def for_print(self) -> str:
        """Each figure is the background of a box of its size. WeasyPrint asks for those only after pagination."""

        def box(place: re.Match[str]) -> str:
            size = f"max-width: {WIDTH}mm; height: {self.figures[int(place[1])].height}mm"
            return f'<div style="{size}; background: url({FIGURE_SCHEME}{place[1]}) 0 0 / contain no-repeat"></div>'

        markup = _LAST_SPACE.sub("<span> </span>", with_fewer_boxes(_BETWEEN_BLOCKS.sub(r"\1", self.markup)))
        return _FIGURE_PLACE.sub(box, markup)


def render_html(document: Document, style: Style) -> tuple[str, list[Notice]]:
    """The page, and the notices that arose in making it, which it shows too."""
    page = page_of(document, style)
    return page.whole(), page.notices


def page_of(document: Document, style: Style) -> Page:
    writer = BlockWriter(document, style)
    markup = _markup(document, writer)
    notices = []
    if missing := fonts.undrawable(markup):
        codes = [f"U+{ord(letter):04X}" for letter in missing]
        text = Text("The report's fonts lack these characters, which may print as boxes: {codes}.", codes=codes)
        notices.append(Notice("missing-glyphs", text))
        markup = _markup(replace(document, notices=[*document.notices, *notices]), writer)
    return Page(markup, writer.figures, style, notices)


def _markup(document: Document, writer: BlockWriter) -> str:
    style = writer.style
    summary = writer.html(document.summary, 3, style.for_summary)
    notices = [Markup(html_text(notice.text, style.for_summary)) for notice in document.notices]
    context: dict[str, Any] = title_context(document, style) | {
        "version": __version__,
        "language": style.language,
        "units": style.units,
        "paper": style.paper,
        "words": {key: style.plain(text) for key, text in _WORDS.items()},
        "summary": summary,
        "notices": notices,
        "is_traced": 'class="ref"' in summary,
        "body": writer.html(document.sections, 2, style),
        "symbols": _symbols(document, style),
        "references": sorted({source.reference for source in _cited(document)}),
    }
    context["is_dense"] = _lines(summary, notices) + 2 * len(context["title_block"]) > _ROOMY_LINES[style.paper] + 4
    context["contents"] = [
        *_contents(document, writer),
        *(
            {"level": 1, "anchor": key, "number": padded("", 3), "title": context["words"][key]}
            for key in ("symbols", "references")
            if context[key]
        ),
    ]
    template = document.project and document.project.template
    return firms_page(template, context) if template else own_template("report.html").render(context)


def _lines(summary: Markup, notices: list[Markup]) -> float:
    """About how many rows of a table these are as high as."""
    texts = [Markup(text).striptags() for text in (*re.findall(r"<p\b.*?</p>", summary), *notices)]
    widths = (len(text) + sum(letter >= "\u2e80" for letter in text) for text in texts)
    return summary.count("<tr") + summary.count("<table") + sum(0.8 * (width // 108) + 1.1 for width in widths)


def _contents(document: Document, writer: BlockWriter) -> Iterator[dict[str, Any]]:
    for main in document.sections:
        for section in (main, *(block for block in main.blocks if isinstance(block, Section))):
            yield {
                "level": 1 if section is main else 2,
                "anchor": writer.anchor(section),
                "number": padded(writer.numbers[id(section)], 3 if section is main else 5),
                "title": Markup(html_text(section.title, writer.style)),
            }


def _symbols(document: Document, style: Style) -> list[dict[str, str]]:
    symbols = [symbol for symbol in symbols_of(document.sections) if symbol.meaning is not None]
    meanings = Counter(symbol.name for symbol in symbols)
    return [
        {
            "letter": Markup(typeset(symbol.name)),
            "meaning": Markup(html_text(symbol.meaning, style)),
            "sections": ", ".join(map(str, symbol.chapters)) if meanings[symbol.name] > 1 else "",
            "unit": pretty_unit(style.unit(symbol.kind)) if symbol.kind else "",
        }
        for symbol in symbols
    ]


def _cited(document: Document) -> Iterator[Source]:
    for block in document.blocks():
        if isinstance(block, Steps):
            yield from (step.source for step in block.steps if step.source)
        elif isinstance(block, Table):
            yield from block.sources
