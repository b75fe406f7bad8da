"""The validation report."""

from __future__ import annotations

import datetime
import hashlib
import platform
from collections.abc import Sequence
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

from windload.core.errors import InputError
from windload.core.notices import Notice
from windload.core.text import Style, Text
from windload.formats.output import write_files
from windload.render.document import Block, Bullets, Column, Document, Figure, Paragraph, Section, Table
from windload.render.figures import ACCENT, DARK, MUTED, Canvas
from windload.render.outputs import document_files
from windload.render.validation_rows import BASES, compared
from windload.verification.catalogue import catalogue
from windload.verification.row import Row
from windload.verification.verify import Group, Verification
from windload.version import __version__

_LEGEND = Text(
    "A published value is one that its source prints. A closed form is an exact result or a hand calculation from the "
    "source's formula: it shows that the code follows the formula, not that the formula fits nature. A program value "
    "is another program's. Where a source has a misprint, the row expects the corrected value and shows both."
)


def write_validation(verification: Verification, out: Path, style: Style) -> tuple[list[Path], list[Notice]]:
    """To one .pdf file, or as PDF, HTML and JSON in a folder."""
    is_file = out.suffix.lower() == ".pdf"
    if not is_file and out.suffix.lower() in (".html", ".json", ".csv", ".txt"):
        raise InputError(f'found "{out}"; give a .pdf file, or a folder for the PDF, HTML and JSON', key="--out")
    made, notices = document_files(validation_report(verification), style, "validation")
    if not is_file:
        contents = {out / name: made[name] for name in made} | {
            out / "validation.json": verification.to_json(notices).encode()
        }
    elif "validation.pdf" in made:
        contents = {out: made["validation.pdf"]}
    else:
        contents = {out.with_suffix(".html"): made["validation.html"]}
    write_files(contents)
    return list(contents), notices


def validation_report(verification: Verification) -> Document:
    digest = hashlib.sha256(verification.to_json().encode()).hexdigest()
    libraries = [f"{name} {version(name)}" for name in ("numpy", "scipy")]
    caption = Text("Each row's deviation as a share of what it is allowed. A row beyond either line fails.")
    return Document(
        kind=Text("Validation report"),
        title=Text("windload {version} against published values and closed forms", version=__version__),
        identity=[
            (Text("Date"), datetime.date.today().isoformat()),
            (
                Text("Run on"),
                [f"{platform.system()} {platform.machine()}", f"Python {platform.python_version()}", *libraries],
            ),
            (Text("Hash of the rows (SHA-256)"), digest),
        ],
        summary=[_verdict(verification), _counts(verification), Paragraph(_LEGEND)],
        notices=[],
        sections=[
            Section(
                Text("What the rows cover"),
                [Figure(caption, partial(_draw_deviations, verification), height=50), _coverage(verification)],
            ),
            *map(_section, verification.groups),
        ],
        footer=digest[:12],
    )


def terminal_blocks(verification: Verification) -> list[Block]:
    failed = [_table(verification.failures, Text("Rows that fail."))] if verification.failures else []
    return [
        *map(_section, verification.groups),
        Paragraph(_LEGEND),
        _counts(verification),
        *failed,
        _verdict(verification),
    ]


def _verdict(verification: Verification) -> Paragraph:
    count = len(verification.rows)
    failed = len(verification.failures)
    if failed:
        return Paragraph(Text("FAIL: {failed} of {count} rows do not hold.", failed=failed, count=count), strong=True)
    return Paragraph(Text("PASS: all {count} rows hold.", count=count), strong=True)


def _counts(verification: Verification) -> Table:
    headers = (
        Text("Published"),
        Text("Closed form"),
        Text("Other program"),
        Text("Of those, misprints"),
        Text("Failed"),
    )
    rows: list[list[Any]] = [
        [
            group.title,
            *(sum(row.basis == basis for row in group.rows) for basis in BASES),
            sum(row.printed is not None for row in group.rows),
            sum(not row.holds for row in group.rows),
        ]
        for group in verification.groups
    ]
    columns = [Column(Text("Rows")), *(Column(header, right=True) for header in headers)]
    return Table(None, columns, rows, marked=[number for number, row in enumerate(rows) if row[-1]])


def _coverage(verification: Verification) -> Bullets:
    rows = {entry.model: verification.rows_for([entry.model]) for entry in catalogue()}
    unpublished = [
        model.title
        for model, model_rows in rows.items()
        if model_rows and all(row.basis != "published" for row in model_rows)
    ]
    unchecked = [model.title for model, model_rows in rows.items() if not model_rows]
    unconfirmed = [model.title for model in rows if model.evidence == "unconfirmed"]
    lists = (
        (unpublished, Text("Checked against no published number: {models}.", models=unpublished)),
        (unconfirmed, Text("Unconfirmed, since no source for the formula was seen: {models}.", models=unconfirmed)),
        (unchecked, Text("In no row of this report: {models}.", models=unchecked)),
    )
    return Bullets([text for models, text in lists if models])


def _section(group: Group) -> Section:
    noted: dict[Text, list[int]] = {}
    for number, row in enumerate(group.rows, 1):
        if row.note:
            noted.setdefault(row.note, []).append(number)
    notes = [Text("No. {numbers}: {note}", numbers=numbers, note=note) for note, numbers in noted.items()]
    about = [Paragraph(group.about)] if group.about else []
    return Section(group.title, [*about, _table(group.rows), *([Bullets(notes)] if notes else [])])


def _table(rows: Sequence[Row], caption: Text | None = None) -> Table:
    sources = {row.source for row in rows}
    shared = rows[0].source if len(sources) == 1 and caption is None else None
    numbers = (Text("Expected"), Text("Computed"), Text("Deviation"), Text("Allowed"))
    columns = [
        Column(Text("No."), right=True),
        Column(Text("Quantity")),
        Column(Text("Basis") if shared else Text("Basis and source")),
        *(Column(header, right=True) for header in numbers),
        Column(Text("Verdict")),
    ]
    caption = Text("Source: {source}.", source=shared.text) if shared else caption
    cells = [[number, *_cells(row, cites=not shared)] for number, row in enumerate(rows, 1)]
    failed = [number for number, row in enumerate(rows) if not row.holds]
    return Table(caption, columns, cells, marked=failed, sources=[source for source in sources if source])


def _cells(row: Row, cites: bool) -> list[Any]:
    subject, *numbers = compared(row)
    basis = [BASES[row.basis], row.source.text] if row.source and cites else BASES[row.basis]
    return [subject, basis, *numbers, Text("pass") if row.holds else Text("FAIL")]


def _draw_deviations(verification: Verification, canvas: Canvas) -> None:
    (axes,) = canvas.panels()
    for (basis, label), marker, colour in zip(BASES.items(), "os^", (DARK, ACCENT, MUTED), strict=True):
        points = [(number, row.share) for number, row in enumerate(verification.rows, 1) if row.basis == basis]
        if points:
            axes.plot(*zip(*points, strict=True), marker, color=colour, markersize=2.5, label=canvas.text(label))
    for limit in (-1, 1):
        axes.axhline(limit, color="black", linewidth=0.7)
    axes.set(xlabel=canvas.text(Text("Rows, in order")), ylabel=canvas.text(Text("Deviation over allowance")))
    canvas.legend(axes)
