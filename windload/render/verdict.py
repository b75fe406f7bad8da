"""The checks of a run, as page one shows them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from windload.core.checks import Check
from windload.core.text import Text, as_value
from windload.render.document import Block, Column, Paragraph, Table


def verdict_word(passed: bool) -> Text:
    return Text("pass") if passed else Text("FAIL")


def shown_utilisation(utilisation: float) -> float:
    """To three places, but never 1.000 for a check that fails."""
    return max(round(utilisation, 3), 1.001) if utilisation > 1 else round(utilisation, 3)


def verdict_blocks(checks: Sequence[Check]) -> list[Block]:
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
    table = Table(None, columns, [_check_row(check) for check in checks], marked=failed)
    return [Paragraph(verdict if failed else Text("PASS: every check is met."), strong=True), table]


def _check_row(check: Check) -> list[Any]:
    demand, limit = (None if side is None else as_value(side, check.shown_as) for side in (check.demand, check.limit))
    verdict = verdict_word(check.passed)
    verdict = Text("{verdict}: {reason}", verdict=verdict, reason=check.reason) if check.reason else verdict
    used = None if check.utilisation is None else f"{shown_utilisation(check.utilisation):.3f}"
    return [check.name, check.direction, demand, limit, used, verdict]
