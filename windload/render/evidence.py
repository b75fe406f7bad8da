"""The section of a report that quotes `verify` for the models that its case used."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from windload.core.notices import Notice
from windload.core.text import Text
from windload.render.document import Block, Column, Paragraph, Section, Table
from windload.render.validation_rows import BASES, compared
from windload.study.result import Result
from windload.verification.relevant import rows_behind
from windload.verification.row import FollowOn, Row


def evidence(result: Result) -> tuple[Section, list[Notice]]:
    """The section, and a notice if this installation misses a row."""
    subjects = rows_behind(result)
    rows = [_line(title, model_rows) for title, model_rows in subjects if model_rows]
    columns = [
        Column(Text("Model")),
        Column(Text("Rows that hold"), right=True),
        Column(Text("Quantity")),
        *(
            Column(header, right=True)
            for header in (Text("Expected"), Text("Computed"), Text("Deviation"), Text("Allowed"))
        ),
    ]
    failed = [title for title, model_rows in subjects if not all(row.holds for row in model_rows)]
    caption = Text(
        "The rows of the verify command for this case's models, recomputed for this report. Of each model one row is "
        "shown: a published one if there is any, and of those the nearest to its tolerance. A closed form shows that "
        "the code follows a formula, not that the formula fits nature."
    )
    marked = [number for number, row in enumerate(rows) if row[0] in failed]
    sources = [source for _, model_rows in subjects if model_rows and (source := _shown(model_rows).source)]
    blocks: list[Block] = [Table(caption, columns, rows, marked, sources)] if rows else []
    if unchecked := [title for title, model_rows in subjects if not model_rows]:
        blocks.append(Paragraph(Text("In no row of the verify command: {models}.", models=unchecked)))
    text = Text("This installation fails the verify command for {models}. Do not rely on it.", models=failed)
    return Section(Text("Verification"), blocks), [Notice("verify-failed", text)] if failed else []


def _shown(rows: Sequence[Row]) -> Row:
    def rank(row: Row) -> tuple[bool, bool, bool, bool, float]:
        stands_alone = not isinstance(row.subject, FollowOn)
        # To two places, so that rounding does not choose between rows that are met exactly.
        return not row.holds, row.basis == "published", stands_alone, not row.note, round(abs(row.share), 2)

    return max(rows, key=rank)


def _line(title: Text, rows: Sequence[Row]) -> list[Any]:
    row = _shown(rows)
    basis = [BASES[row.basis], row.source.text] if row.source else BASES[row.basis]
    subject, *numbers = compared(row)
    held = f"{sum(row.holds for row in rows)}/{len(rows)}"
    return [title, held, Text("{subject} ({basis})", subject=subject, basis=basis), *numbers]
