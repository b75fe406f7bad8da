"""The section of a report that quotes `verify` for the models that its case used."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from windload.core.notices import Notice
from windload.core.text import Text
from windload.render.document import Block, Column, Paragraph, Section, Table
from windload.render.validation_rows import ORIGINS, compared, count_in_words
from windload.study.result import Result
from windload.verification.relevant import Topic, rows_behind
from windload.verification.row import FollowOn, Row
from windload.verification.tally import items_of, tally, worst_of


def evidence(result: Result) -> tuple[Section, list[Notice]]:
    """The section, and a notice if this installation misses a row."""
    topics = rows_behind(result)
    blocks: list[Block] = [Paragraph(count_in_words(tally(row for topic in topics for row in topic.rows)))]
    blocks += _gaps(topics)
    if checked := [topic for topic in topics if topic.rows]:
        blocks.append(_table(checked))
    failed = [topic.title for topic in topics if not all(row.holds for row in topic.rows)]
    text = Text("This installation fails the verify command for {models}. Do not rely on it.", models=failed)
    return Section(Text("Verification"), blocks), [Notice("verify-failed", text)] if failed else []


def _gaps(topics: Sequence[Topic]) -> Iterator[Paragraph]:
    claims = [topic for topic in topics if not topic.is_definition]
    if unsupported := [topic.title for topic in claims if not tally(topic.rows).outside]:
        yield Paragraph(Text("No outside evidence confirms these: {models}.", models=unsupported), strong=True)
    if unchecked := [topic.title for topic in claims if not topic.rows]:
        yield Paragraph(Text("In no row of the verify command: {models}.", models=unchecked))
    if definitions := [topic.title for topic in topics if topic.is_definition]:
        yield Paragraph(Text("These hold by definition, and need none: {models}.", models=definitions))


def _table(topics: Sequence[Topic]) -> Table:
    numbers = (Text("Expected"), Text("Computed"), Text("Deviation"), Text("Allowed"))
    columns = [
        Column(Text("Model")),
        Column(Text("Outside"), right=True),
        Column(Text("Own"), right=True),
        Column(Text("Quantity")),
        *(Column(header, right=True) for header in numbers),
    ]
    lines = []
    quoted = []
    for topic in topics:
        counts = tally(topic.rows)
        head = [topic.title, counts.outside, counts.own]
        for row in _quoted(topic.rows):
            lines.append([*head, *_cells(row)])
            quoted.append(row)
            head = ["", "", ""]
    caption = Text(
        "The outside and own items that agree, recomputed for this report. Of each model one row is shown, an outside "
        "one if there is any, and then each known difference. Own items show that the code follows a formula, not that "
        "the formula fits nature."
    )
    marked = [number for number, row in enumerate(quoted) if not row.holds]
    return Table(caption, columns, lines, marked, [row.source for row in quoted if row.source])


def _quoted(rows: Sequence[Row]) -> list[Row]:
    items = items_of(rows)
    differences = [worst_of(item) for item in items if worst_of(item).status == "known-difference"]
    others = [row for item in items if worst_of(item).status != "known-difference" for row in item]
    return [max(others, key=_interest), *differences] if others else differences


def _interest(row: Row) -> tuple[bool, bool, bool, bool, float]:
    stands_alone = not isinstance(row.subject, FollowOn)
    # To two places, so that rounding does not choose between rows that are met exactly.
    return not row.holds, row.is_outside, stands_alone, not row.note, round(abs(row.share), 2)


def _cells(row: Row) -> list[Any]:
    basis = [ORIGINS[row.origin], row.source.text] if row.source else ORIGINS[row.origin]
    subject, *numbers = compared(row)
    if row.known_difference:
        subject = Text("Known difference: {subject}", subject=subject)
    return [Text("{subject} ({basis})", subject=subject, basis=basis), *numbers]
