"""What `diff` prints."""

from __future__ import annotations

from typing import Any

from windload.core.text import Text
from windload.render.document import Block, Bullets, Column, Paragraph, Section, Table
from windload.render.verdict import shown_utilisation, verdict_word
from windload.study.diff import Differences, ResultChange, Revision, Verdict

_STATUS = {"pass": Text("pass"), "fail": Text("FAIL"), "unchecked": Text("nothing checked")}


def difference_blocks(differences: Differences) -> list[Block]:
    sides = Bullets([_revision("A", differences.before), _revision("B", differences.after)])
    blocks: list[Block] = [sides, _inputs(differences), _results(differences)]
    if differences.checks:
        rows = [
            [_names(check.before, check.after), _verdict(check.before), _verdict(check.after)]
            for check in differences.checks
        ]
        turned = [n for n, check in enumerate(differences.checks) if check.after and not check.after.passed]
        blocks.append(
            Table(None, [Column(Text("Check")), Column("A", right=True), Column("B", right=True)], rows, turned)
        )
    for side, messages in (("A", differences.notices_removed), ("B", differences.notices_added)):
        if messages:
            items = [Text("{message}", message=message) for message in messages]
            blocks.append(Section(Text("Notices only in {side}", side=side), [Bullets(items)]))
    return blocks


def _revision(side: str, revision: Revision) -> Text:
    status = _STATUS.get(revision.status, revision.status)
    if revision.status == "unchecked" and revision.unexamined:
        status = Text("no pass; not examined: {codes}", codes=list(revision.unexamined))
    return Text("{side}: {name} ({status})", side=side, name=revision.name, status=status)


def _inputs(differences: Differences) -> Block:
    if not differences.inputs:
        return Paragraph(Text("The inputs are the same."))
    rows = [[change.key, _typed(change.before), _typed(change.after)] for change in differences.inputs]
    return Table(None, [Column(Text("Input")), Column("A"), Column("B")], rows)


def _typed(value: Any, is_inner: bool = False) -> str | None:
    if isinstance(value, dict):
        text = ", ".join(f"{key} = {_typed(item, True)}" for key, item in value.items())
        return f"{{{text}}}" if is_inner else text
    if isinstance(value, list):
        return f"[{', '.join(str(_typed(item, True)) for item in value)}]"
    return None if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def _results(differences: Differences) -> Block:
    if not differences.results:
        others = Text("The governing results are the same, but others differ.")
        return Paragraph(Text("The results are the same.") if differences.same_results else others)
    headers = ("A", "B", Text("Change"), Text("Wind from"))
    rows = [
        [change.name, change.before, change.after, _change(change.change), _directions(change)]
        for change in differences.results
    ]
    return Table(None, [Column(Text("Result")), *(Column(header, right=True) for header in headers)], rows)


def _change(change: float | None) -> str | None:
    return None if change is None else f"{100 * change:+.{1 if abs(change) >= 0.001 else 3}f} %".replace("-", "−")


def _directions(change: ResultChange) -> Any:
    before = change.direction_before
    after = change.direction_after
    if before is None or after is None or before == after:
        return after if before is None else before
    return Text("{before} → {after}", before=before, after=after)


def _names(before: Verdict | None, after: Verdict | None) -> str:
    return " → ".join(dict.fromkeys(verdict.name for verdict in (before, after) if verdict))


def _verdict(verdict: Verdict | None) -> Text | None:
    if verdict is None or verdict.utilisation is None:
        return verdict_word(verdict.passed) if verdict else None
    used = f"{shown_utilisation(verdict.utilisation):.3f}"
    return Text("{used} {verdict}", used=used, verdict=verdict_word(verdict.passed))
