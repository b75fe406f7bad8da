"""A result for the page: the report's summary and figures as plain text and images, with no markup to trust."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from windload.core.text import Style, Text
from windload.render.cells import body_cells, header_units
from windload.render.chapters import chapters_of
from windload.render.document import Block, Bullets, Figure, Paragraph, Section, Table, walk
from windload.render.figures import image, svg
from windload.render.fonts import beyond_latin
from windload.render.formula import plain_text
from windload.render.report import report
from windload.study.result import Result

_WORDS = {"notices": Text("Notices"), "hash": Text("Input hash (SHA-256)")}


def view_of(result: Result, style: Style) -> dict[str, Any]:
    chapters = chapters_of(result)
    document = report(result, chapters)
    figures = [block for block in document.blocks() if isinstance(block, Figure)]
    return {
        "title": result.case.title,
        "status": result.status,
        "is_incomplete": bool(result.checks) and result.status == "unchecked",
        "input_hash": result.case.input_hash,
        "summary": list(_shown(walk(document.summary), style.for_summary)),
        "notices": [plain_text(notice.text, style.for_summary) for notice in document.notices],
        "figures": [{"caption": plain_text(one.caption, style), "svg": _image(one, style)} for one in figures],
        "tables": list(_shown(walk([block for chapter in chapters for block in chapter.terminal]), style)),
        "language": style.language,
        "words": {name: style.plain(text) for name, text in _WORDS.items()},
        "json": result.to_json(),
    }


def _image(figure: Figure, style: Style) -> str:
    """An image cannot use the page's fonts, so one with Japanese in it has its letters as outlines."""
    if style.language == "en" and not beyond_latin(markup := svg(figure, style, "figure")):
        return markup
    return image(figure, style, "svg").decode()


def _shown(blocks: Iterable[Block], style: Style) -> Iterator[dict[str, Any]]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield {"kind": "paragraph", "text": plain_text(block.text, style), "strong": block.strong}
        elif isinstance(block, Section):
            yield {"kind": "paragraph", "text": plain_text(block.title, style), "strong": True}
        elif isinstance(block, Bullets):
            yield {"kind": "bullets", "items": [plain_text(item, style) for item in block.items]}
        elif isinstance(block, Table):
            columns = [
                {"header": plain_text(column.header, style), "unit": unit, "right": bool(column.kind or column.right)}
                for column, unit in zip(block.columns, header_units(block, style), strict=True)
            ]
            yield {
                "kind": "table",
                "caption": block.caption and plain_text(block.caption, style),
                "columns": columns,
                "rows": [[plain_text(cell, style) for cell in row] for row in body_cells(block, style)],
                "marked": list(map(int, block.marked)),
            }
