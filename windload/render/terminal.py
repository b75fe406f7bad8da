"""Blocks and notices for the terminal. A user's words are never read as markup."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text as RichText

from windload.core.notices import Notice
from windload.core.text import Style, Text
from windload.render.cells import body_cells, header_units
from windload.render.document import Block, Bullets, Paragraph, Section, Table, walk
from windload.render.formula import plain_text


def print_blocks(blocks: Sequence[Block], style: Style) -> None:
    """To stdout. Figures and steps are for the report only."""
    console = Console(highlight=False)
    for block in walk(blocks):
        if isinstance(block, Paragraph | Section):
            text, strong = (block.text, block.strong) if isinstance(block, Paragraph) else (block.title, True)
            console.print(RichText(plain_text(text, style), style="bold" if strong else ""), end="\n\n")
        elif isinstance(block, Bullets):
            console.print(RichText("".join(f"- {plain_text(item, style)}\n" for item in block.items)))
        elif isinstance(block, Table):
            _print_table(console, block, style)


def print_notices(notices: Iterable[Notice], style: Style) -> None:
    console = Console(stderr=True, highlight=False, soft_wrap=True)
    for notice in notices:
        console.print(RichText.assemble((style.plain(Text("Notice: ")), "yellow"), plain_text(notice.text, style)))


def _print_table(console: Console, table: Table, style: Style) -> None:
    shown = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    cells = [[plain_text(cell, style) for cell in row] for row in body_cells(table, style)]
    needed = 0
    for index, (column, unit) in enumerate(zip(table.columns, header_units(table, style), strict=True)):
        header = plain_text(column.header, style)
        is_number = bool(column.kind or column.right)
        words = [
            *header.split(),
            unit,
            *(word for row in cells for word in ([row[index]] if is_number else row[index].split())),
        ]
        least = min(max(RichText(word).cell_len for word in words), 24)
        needed += least + 2
        shown.add_column(
            RichText(f"{header}\n{unit}".strip()),
            justify="right" if is_number else "left",
            overflow="fold",
            width=least if column.kind else None,
            min_width=least,
        )
    for number, row in enumerate(cells):
        shown.add_row(*map(RichText, row), style="bold" if number in table.marked else "")
    if table.caption:
        console.print(RichText(plain_text(table.caption, style)))
    # In a narrow terminal let lines run over: a number must never be cut short.
    Console(highlight=False, width=max(console.width, needed)).print(shown, crop=False)
    console.print()
