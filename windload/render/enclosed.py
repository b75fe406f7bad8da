"""The files that a run's PDF embeds, so that it alone can repeat the run."""

from __future__ import annotations

from pathlib import PureWindowsPath

from windload.core.text import Text
from windload.formats.datafile import DataFile, data_files
from windload.render.document import Block, Column, Table
from windload.study.case import Case

MOST_EMBEDDED = 10_000_000  # bytes of data files in all


def _embedded_data(case: Case) -> list[DataFile]:
    """The smallest first, while there is room."""
    chosen = []
    room = MOST_EMBEDDED
    for file in sorted(_distinct(case), key=lambda file: len(file.content)):
        if (room := room - len(file.content)) >= 0:
            chosen.append(file)
    return chosen


def _distinct(case: Case) -> list[DataFile]:
    return list({file.name: file for file in data_files(case)}.values())


def embedded_files(case: Case, results: bytes) -> dict[str, bytes]:
    files = {"results.json": results}
    named = [(case.origin.name, case.origin.text.encode())] if case.origin.text else []
    for path, content in [*named, *((file.name, file.content) for file in _embedded_data(case))]:
        name = PureWindowsPath(path).name or "case.toml"
        files[name if name not in files else f"{len(files)}-{name}"] = content
    return files


def data_table(case: Case) -> list[Block]:
    embedded = _embedded_data(case)
    rows = [
        [file.name, len(file.content), file.sha256[:16], Text("yes") if file in embedded else Text("no")]
        for file in _distinct(case)
    ]
    columns = [Column(Text("File")), Column(Text("Bytes"), right=True), Column("SHA-256"), Column(Text("In the PDF"))]
    caption = Text("The files that the case names. results.json has their hashes in full.")
    return [Table(caption, columns, rows)] if rows else []
