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
from windload.core.sources import Evidence
from windload.core.text import Style, Text
from windload.formats.output import write_files
from windload.render.document import Block, Bullets, Column, Document, Figure, Paragraph, Section, Table
from windload.render.figures import ACCENT, DARK, MUTED, Canvas
from windload.render.outputs import document_files
from windload.render.validation_rows import ORIGINS, compared, count_in_words
from windload.verification.catalogue import catalogue
from windload.verification.relevant import Topic, with_parts_apart
from windload.verification.row import Row
from windload.verification.tally import Tally, tally
from windload.verification.verify import Group, Verification
from windload.version import __version__

_LEGEND = Text(
    "Outside evidence is a value that its source prints, or another program's. A closed form is an exact result or a "
    "hand calculation from the source's formula, and an independent solution is a separate numerical one written for "
    "this project: they show that the code follows the formula, not that the formula fits nature. A known difference "
    "is a miss that is on record, and fails only if it outgrows its allowance. Where a source has a misprint, the row "
    "expects the corrected value and shows both."
)
_STATUSES = {"agrees": Text("agrees"), "known-difference": Text("known difference"), "fails": Text("FAIL")}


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
        summary=[
            _verdict(verification),
            Paragraph(count_in_words(verification.counts)),
            _counts(verification),
            Paragraph(_LEGEND),
        ],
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
        _coverage(verification),
        *failed,
        Paragraph(count_in_words(verification.counts)),
        _verdict(verification),
    ]


def _verdict(verification: Verification) -> Paragraph:
    count = len(verification.rows)
    failed = len(verification.failures)
    if failed:
        return Paragraph(Text("FAIL: {failed} of {count} rows do not hold.", failed=failed, count=count), strong=True)
    return Paragraph(Text("PASS: no row fails."), strong=True)


def _counts(verification: Verification) -> Table:
    headers = (
        Text("Published"),
        Text("Other program"),
        Text("Known difference"),
        Text("Closed form"),
        Text("Independent solution"),
        Text("Failed"),
    )
    rows = [_count_line(group.title, tally(group.rows)) for group in verification.groups]
    rows.append(_count_line(Text("All items"), verification.counts))
    columns = [Column(Text("Items")), *(Column(header, right=True) for header in headers)]
    return Table(None, columns, rows, marked=[number for number, row in enumerate(rows) if row[-1]])


def _count_line(title: Text, counts: Tally) -> list[Any]:
    outside = [counts.published, counts.program]
    own = [counts.closed_form, counts.independent]
    return [title, *outside, counts.known_differences, *own, counts.failed]


def _coverage(verification: Verification) -> Bullets:
    models = [entry.model for entry in catalogue() if entry.model.evidence != Evidence.DEFINITION]
    of_models = [Topic(model.title, verification.rows_for([model])) for model in models]
    of_methods = [Topic(group.title, list(group.rows)) for group in verification.groups if group.is_of_method]
    topics = with_parts_apart([*of_models, *of_methods], verification.rows)
    unsupported = [topic.title for topic in topics if not tally(topic.rows).outside]
    unchecked = [topic.title for topic in topics if not topic.rows]
    unconfirmed = [model.title for model in models if model.evidence == Evidence.UNCONFIRMED]
    lists = (
        (unsupported, Text("No outside evidence confirms these: {models}.", models=unsupported)),
        (unconfirmed, Text("Unconfirmed, since no source for the formula was seen: {models}.", models=unconfirmed)),
        (unchecked, Text("In no row of this report: {models}.", models=unchecked)),
    )
    return Bullets([text for titles, text in lists if titles])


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
    basis = [ORIGINS[row.origin], row.source.text] if row.source and cites else ORIGINS[row.origin]
    return [subject, basis, *numbers, _STATUSES[row.status]]


def _draw_deviations(verification: Verification, canvas: Canvas) -> None:
    (axes,) = canvas.panels()
    labels = ORIGINS | {"known-difference": _STATUSES["known-difference"]}
    kinds = ["known-difference" if row.known_difference else row.origin for row in verification.rows]
    shares = [row.share for row in verification.rows]
    colours = (DARK, DARK, MUTED, MUTED, ACCENT)
    for (kind, label), marker, colour in zip(labels.items(), "o^s+x", colours, strict=True):
        points = [(index + 1, share) for index, share in enumerate(shares) if kinds[index] == kind]
        if points:
            axes.plot(*zip(*points, strict=True), marker, color=colour, markersize=2.5, label=canvas.text(label))
    for limit in (-1, 1):
        axes.axhline(limit, color="black", linewidth=0.7)
    axes.set(xlabel=canvas.text(Text("Rows, in order")), ylabel=canvas.text(Text("Deviation over allowance")))
    canvas.legend(axes)
