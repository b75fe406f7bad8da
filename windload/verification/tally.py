"""How much evidence some rows hold. Rows are counted as items, so that a table of one formula counts once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from windload.verification.row import Row


@dataclass(frozen=True, kw_only=True)
class Tally:
    """Each item is in one of the first six counts, of which the first four hold only items that agree.

    `sources` is the number of works that the agreeing outside evidence comes from.
    """

    published: int
    program: int
    closed_form: int
    independent: int
    known_differences: int
    failed: int
    sources: int

    @property
    def outside(self) -> int:
        return self.published + self.program

    @property
    def own(self) -> int:
        return self.closed_form + self.independent


def items_of(rows: Iterable[Row]) -> list[list[Row]]:
    """The rows of each item. A row that is given twice, as for two models, is there once."""
    items: dict[object, list[Row]] = {}
    for row in {id(row): row for row in rows}.values():
        key = (row.origin, row.source, row.table) if row.table else id(row)
        items.setdefault(key, []).append(row)
    return list(items.values())


def worst_of(item: Iterable[Row]) -> Row:
    """The row that decides an item's status."""
    return max(item, key=lambda row: (not row.holds, row.known_difference, abs(row.share)))


def tally(rows: Iterable[Row]) -> Tally:
    deciding = [worst_of(item) for item in items_of(rows)]
    statuses = Counter(row.status for row in deciding)
    agreeing = [row for row in deciding if row.status == "agrees"]
    origins = Counter(row.origin for row in agreeing)
    return Tally(
        published=origins["published"],
        program=origins["program"],
        closed_form=origins["closed-form"],
        independent=origins["independent"],
        known_differences=statuses["known-difference"],
        failed=statuses["fails"],
        sources=len({row.source.key for row in agreeing if row.is_outside and row.source}),
    )
