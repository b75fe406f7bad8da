"""How each data file was read."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from windload.core.text import Text, few
from windload.formats.table import FileRead
from windload.render.document import Block, Column, Paragraph, Table

_MOST_LISTED = 40


def _separator(file: FileRead) -> Text:
    names = {",": Text("commas"), ";": Text("semicolons"), "\t": Text("tabs"), " ": Text("blanks"), "|": Text("bars")}
    return names[file.separator]


def _layout(file: FileRead) -> Text:
    return Text(
        "{format}, {encoding}, {separator}, {decimal}, header lines: {lines}",
        format=Text("plain table") if file.format == "table" else file.format,
        encoding=file.encoding,
        separator=_separator(file),
        decimal=Text("decimal point") if file.decimal == "." else Text("decimal comma"),
        lines=file.header_lines,
    )


def _columns(files: Sequence[FileRead]) -> list[list[Any]]:
    """One row for each role and unit."""
    roles = {
        "speed mean": Text("mean speed"),
        "speed std": Text("standard deviation"),
        "speed max": Text("maximum"),
        "speed gust": Text("gust"),
        "speed": Text("speed"),
        "flag": Text("flag"),
    }
    groups: dict[tuple[Any, str], dict[str, None]] = {
        (Text("time"), ""): {name: None for f in files for name in f.time}
    }
    for column in (column for file in files for column in file.columns):
        role = Text("direction") if column.role.startswith("direction") else roles.get(column.role, column.role)
        groups.setdefault((role, column.unit), {})[column.name] = None
    return [[role, few(list(names), 8), unit or None] for (role, unit), names in groups.items() if names]


def read_as(files: Sequence[FileRead]) -> list[Block]:
    first = files[0]
    text = Text(
        "Read {files}: {rows} rows ({layout}).",
        files=few([file.name for file in files], 3),
        rows=sum(file.rows for file in files),
        layout=_layout(first),
    )
    return [
        Paragraph(text),
        Table(None, [Column(Text("Taken as")), Column(Text("Columns")), Column(Text("Unit"))], _columns(files)),
    ]


def data_blocks(files: Sequence[FileRead]) -> list[Block]:
    columns = [Column(Text("File")), Column(Text("Rows"), right=True), Column(Text("SHA-256"))]
    rows = [[file.name, file.rows, file.sha256] for file in files[:_MOST_LISTED]]
    caption = Text("The data.") if len(files) <= _MOST_LISTED else Text("The first files. The JSON lists them all.")
    return [*read_as(files), Table(caption, columns, rows)]
