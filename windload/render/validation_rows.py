"""The rows of `verify` as the cells of a table, and their count as a sentence."""

from __future__ import annotations

import math
from typing import Any

from windload.core.text import Figures, Text, as_value
from windload.core.units import PERCENT
from windload.verification.row import Row
from windload.verification.tally import Tally

ORIGINS = {
    "published": Text("published"),
    "program": Text("program"),
    "closed-form": Text("closed form"),
    "independent": Text("independent solution"),
}


def count_in_words(counts: Tally) -> Text:
    return Text(
        "Outside evidence that agrees: {outside} (published {published}, other programs {program}; sources {sources}). "
        "Known differences, which are not agreement: {known}. Own items, worked for this project: {own} (closed forms "
        "{closed}, independent solutions {independent}). A table counts as one item.",
        outside=counts.outside,
        published=counts.published,
        program=counts.program,
        sources=counts.sources,
        known=counts.known_differences,
        own=counts.own,
        closed=counts.closed_form,
        independent=counts.independent,
    )


def compared(row: Row) -> list[Any]:
    """The subject, the expected and computed values, the deviation and what is allowed."""
    kind = as_value(row.expected).kind
    subject = row.subject
    if row.printed is not None:
        subject = Text("{subject}; misprinted as {printed}", subject=subject, printed=Figures(kind(row.printed), 4))
    digits = 5 if row.allowed < 1e-3 * abs(row.expected) else 4
    if row.deviation is None:
        spread = [kind(float(f"{row.computed - row.expected:.2g}")), kind(row.allowed)]
    else:
        spread = [PERCENT(round(row.deviation, 4)), PERCENT(float(f"{row.allowed / abs(row.expected):.2g}"))]
    return [
        subject,
        *(Figures(kind(number), digits) if math.isfinite(number) else None for number in (row.expected, row.computed)),
        *(number if math.isfinite(number) else None for number in spread),
    ]
