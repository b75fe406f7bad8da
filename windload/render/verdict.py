"""The checks of a run, as page one shows them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from windload.core.checks import Check
from windload.core.text import Text
from windload.render.document import Block, Column, Paragraph, Table
from windload.render.tracing import Citable, cite


def verdict_word(passed: bool) -> Text:
    return Text("pass") if passed else Text("FAIL")


def shown_utilisation(utilisation: float) -> float:
    """To three places, but never 1.000 for a check that fails."""
    return max(round(utilisation, 3), 1.001) if utilisation > 1 else round(utilisation, 3)


def verdict_blocks(checks: Sequence[Check], origins: Mapping[str, Sequence[Citable]]) -> list[Block]:
    """`origins` are those of each check's numbers, by its code."""
    if not checks:
        return [Paragraph(Text("The case sets no limits, so nothing is checked against these results."))]
    failed = [row for row, check in enumerate(checks) if not check.passed]
    verdict = Text("FAIL: checks not met, {failed} of {count}.", failed=len(failed), count=len(checks))
    columns = [
        Column(Text("Check")),
        Column(Text("Wind from"), right=True),
        Column(Text("Demand"), right=True),
        Column(Text("Limit"), right=True),
        Column(Text("Utilisation"), right=True),
        Column(Text("Verdict")),
    ]
    table = Table(None, columns, [_check_row(check, origins.get(check.code, ())) for check in checks], marked=failed)
    return [Paragraph(verdict if failed else Text("PASS: every check is met."), strong=True), table]


def _check_row(check: Check, origins: Sequence[Citable]) -> list[Any]:
    demand = cite(check.demand, *origins, kind=check.shown_as)
    limit = cite(check.limit, *origins, kind=check.shown_as)
    verdict = verdict_word(check.passed)
    verdict = Text("{verdict}: {reason}", verdict=verdict, reason=check.reason) if check.reason else verdict
    used = None if check.utilisation is None else f"{shown_utilisation(check.utilisation):.3f}"
    return [check.name, check.direction, demand, limit, used, verdict]
