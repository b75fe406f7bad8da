"""What `diff` prints."""

from __future__ import annotations

from typing import Any

from windload.core.text import Text
from windload.render.document import Block, Bullets, Column, Paragraph, Section, Table
from windload.render.verdict import shown_utilisation, verdict_word
from windload.study.diff import Differences, ResultChange, Revision, Verdict

_STATUS = {"pass": Text("pass"), "fail": Text("FAIL"), "unchecked": Text("nothing checked")}


def difference_blocks(found: Differences) -> list[Block]:
    sides = Bullets([_revision("A", found.before), _revision("B", found.after)])
    blocks: list[Block] = [sides, _inputs(found), _results(found)]
    if found.checks:
        rows = [[_names(own.before, own.after), _verdict(own.before), _verdict(own.after)] for own in found.checks]
        turned = [n for n, own in enumerate(found.checks) if own.after and not own.after.passed]
        blocks.append(
            Table(None, [Column(Text("Check")), Column("A", right=True), Column("B", right=True)], rows, turned)
        )
    for side, messages in (("A", found.notices_removed), ("B", found.notices_added)):
        if messages:
            items = [Text("{message}", message=message) for message in messages]
            blocks.append(Section(Text("Notices only in {side}", side=side), [Bullets(items)]))
    return blocks


def _revision(side: str, revision: Revision) -> Text:
    status = _STATUS.get(revision.status, revision.status)
    return Text("{side}: {name} ({status})", side=side, name=revision.name, status=status)


def _inputs(found: Differences) -> Block:
    if not found.inputs:
        return Paragraph(Text("The inputs are the same."))
    rows = [[own.key, _typed(own.before), _typed(own.after)] for own in found.inputs]
    return Table(None, [Column(Text("Input")), Column("A"), Column("B")], rows)


def _typed(value: Any, is_inner: bool = False) -> str | None:
    if isinstance(value, dict):
        text = ", ".join(f"{key} = {_typed(item, True)}" for key, item in value.items())
        return f"{{{text}}}" if is_inner else text
    if isinstance(value, list):
        return f"[{', '.join(str(_typed(item, True)) for item in value)}]"
    return None if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def _results(found: Differences) -> Block:
    if not found.results:
        others = Text("The governing results are the same, but others differ.")
        return Paragraph(Text("The results are the same.") if found.same_results else others)
    headers = ("A", "B", Text("Change"), Text("Wind from"))
    rows = [[own.name, own.before, own.after, _change(own.change), _directions(own)] for own in found.results]
    return Table(None, [Column(Text("Result")), *(Column(header, right=True) for header in headers)], rows)


def _change(change: float | None) -> str | None:
    return None if change is None else f"{100 * change:+.{1 if abs(change) >= 0.001 else 3}f} %".replace("-", "−")


def _directions(own: ResultChange) -> Any:
    before = own.direction_before
    after = own.direction_after
    if before is None or after is None or before == after:
        return after if before is None else before
    return Text("{before} → {after}", before=before, after=after)


def _names(before: Verdict | None, after: Verdict | None) -> str:
    return " → ".join(dict.fromkeys(own.name for own in (before, after) if own))


def _verdict(own: Verdict | None) -> Text | None:
    if own is None or own.utilisation is None:
        return verdict_word(own.passed) if own else None
    used = f"{shown_utilisation(own.utilisation):.3f}"
    return Text("{used} {verdict}", used=used, verdict=verdict_word(own.passed))
