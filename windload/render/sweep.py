"""A sweep's envelope, for the terminal."""

from __future__ import annotations

from collections import Counter
from typing import Any

from windload.core.text import Text, as_value
from windload.core.units import ANGLE
from windload.render.document import Block, Bullets, Column, Paragraph, Table
from windload.sweeps.result import EnvelopeEntry, Sweep, SweepRow, typed

_MOST_ERRORS = 5


def sweep_blocks(sweep: Sweep) -> list[Block]:
    counts = Text(
        "Cases: {total}. Pass: {passed}, FAIL: {fail}, incomplete or with no checks: {unchecked}, "
        "could not run: {error}.",
        total=len(sweep.rows),
        passed=sweep.counts["pass"],
        **{status: sweep.counts[status] for status in ("fail", "unchecked", "error")},
    )
    blocks: list[Block] = [Paragraph(Text("{title}", title=sweep.title), strong=True), Paragraph(counts)]
    if by_code := Counter(code for row in sweep.rows for code in row.unexamined):
        items = [Text("{code} ({count})", code=code, count=count) for code, count in by_code.most_common()]
        blocks.append(Paragraph(Text("Suspected and not examined, with the number of cases: {items}.", items=items)))
    if sweep.envelope:
        columns = [Column(Text("Result")), Column(Text("Worst"), right=True), Column(Text("Wind from"), ANGLE)]
        rows = [[name, _worst(one), one.direction, one.case] for name, one in sweep.envelope.items()]
        blocks.append(Table(Text("Envelope"), [*columns, Column(Text("Case"), right=True)], rows))
        cases = [sweep.rows[number - 1] for number in sorted({one.case for one in sweep.envelope.values()})]
        rows = [[row.case, _changes(row.changes), _status(row)] for row in cases]
        columns = [Column(Text("Case"), right=True), Column(Text("Changes")), Column(Text("Status"))]
        blocks.append(Table(Text("Governing cases"), columns, rows))
    return blocks + _errors(sweep)


def _status(row: SweepRow) -> str:
    is_incomplete = row.status == "unchecked" and "utilisation" in row.results
    return "incomplete" if is_incomplete else row.status


def _worst(one: EnvelopeEntry) -> Any:
    if one.value is None:
        return Text("no bound")
    return as_value(one.value, one.shown_as)


def _changes(changes: dict[str, Any]) -> list[str]:
    return [f"{key} = {typed(value)}" for key, value in changes.items()]


def _errors(sweep: Sweep) -> list[Block]:
    counts = Counter(row.error for row in sweep.rows if row.error)
    first = {row.error: row.case for row in reversed(sweep.rows)}
    items = [
        Text("Case {case} and {count} more: {error}", case=first[error], count=count - 1, error=error)
        if count > 1
        else Text("Case {case}: {error}", case=first[error], error=error)
        for error, count in counts.most_common(_MOST_ERRORS)
    ]
    if len(counts) > _MOST_ERRORS:
        items.append(Text("The other errors are in sweep.csv."))
    return [Bullets(items)] if items else []
