"""The verdict of a run as page one gives it: the checks, and what was and was not examined."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from windload.core.checks import Check
from windload.core.screens import Screening
from windload.core.steps import Step
from windload.core.text import Pointer, Text, TracedWords
from windload.mooring.screens import out_of_scope
from windload.render.document import Block, Column, Paragraph, Section, Table
from windload.render.examination import Examination
from windload.render.tracing import Citable, cite
from windload.study.result import Result


def verdict_word(passed: bool) -> Text:
    return Text("pass") if passed else Text("FAIL")


def shown_utilisation(utilisation: float) -> float:
    """To three places, but never 1.000 for a check that fails."""
    return max(round(utilisation, 3), 1.001) if utilisation > 1 else round(utilisation, 3)


def verdict_blocks(result: Result, origins: Mapping[str, Sequence[Citable]], examined: Examination) -> list[Block]:
    """`origins` are the chapters' own for each check's demand and limit, by its code."""
    suspected = list(_suspected_rows(result, examined.screens))
    if not result.checks:
        opening = Paragraph(Text("The case sets no limits, so nothing is checked against these results."))
        return [opening, *_examination_table(suspected, result)]
    columns = [
        Column(Text("Check")),
        Column(Text("Wind from"), right=True),
        Column(Text("Demand"), right=True),
        Column(Text("Limit"), right=True),
        Column(Text("Utilisation"), right=True),
        Column(Text("Verdict")),
    ]
    rows = [
        _check_row(check, [*origins.get(check.code, ()), examined.methods], step)
        for check, step in zip(result.checks, examined.steps, strict=True)
    ]
    failed = [row for row, check in enumerate(result.checks) if not check.passed]
    return [
        Paragraph(_verdict(result, len(failed)), strong=True),
        Table(None, columns, rows, marked=failed),
        *_examination_table([*suspected, *_other_rows(result)], result),
    ]


def _verdict(result: Result, failures: int) -> Text:
    if failures:
        return Text("FAIL: checks not met, {failed} of {count}.", failed=failures, count=len(result.checks))
    if result.unexamined:
        names = [screening.name for screening in result.unexamined]
        return Text("INCOMPLETE: the checks are met, but more is suspected and not examined: {names}.", names=names)
    if result.answered:
        return Text("PASS: every check is met, and the case answers what else is suspected.")
    return Text("PASS: every check is met.")


def _check_row(check: Check, origins: Sequence[Citable], step: Step | None) -> list[Any]:
    demand = cite(check.demand, *origins, kind=check.shown_as)
    limit = cite(check.limit, *origins, kind=check.shown_as)
    verdict = verdict_word(check.passed)
    verdict = Text("{verdict}: {reason}", verdict=verdict, reason=check.reason) if check.reason else verdict
    used = None if check.utilisation is None else TracedWords(f"{shown_utilisation(check.utilisation):.3f}", step)
    return [check.name, check.direction, demand, limit, used, verdict]


def _examination_table(rows: Sequence[Sequence[Any]], result: Result) -> list[Block]:
    columns = [Column(Text("Beyond the checks")), Column(Text("Way of failing"))]
    return [Table(None, columns, rows, marked=range(len(result.unexamined)))] if rows else []


def _suspected_rows(result: Result, screens: Mapping[str, Section]) -> Iterator[list[Any]]:
    for screening in result.unexamined:
        cure = Text('{cure} Or answer "{code}".', cure=screening.cure, code=screening.code)
        yield [Text("NOT EXAMINED"), _finding(screening, screens[screening.code], cure)]
    for screening in result.answered:
        answer = Text("The case answers: {reason}", reason=screening.answer)
        yield [Text("Answered"), _finding(screening, screens[screening.code], answer)]


def _finding(screening: Screening, section: Section, outcome: Text) -> Text:
    name = Text("{name}{reference}", name=screening.name, reference=Pointer(section))
    return Text("{name}: {finding} {outcome}", name=name, finding=screening.message, outcome=outcome)


def _other_rows(result: Result) -> Iterator[list[Any]]:
    case = result.case
    if result.cleared:
        yield [Text("Not suspected"), _listed([screening.name for screening in result.cleared])]
    of_structure = case.structure.out_of_scope if case.structure else ()
    of_mooring = out_of_scope(case.mooring) if case.mooring else ()
    if of_structure or of_mooring:
        yield [Text("Out of scope"), _listed([*of_structure, *of_mooring])]


def _listed(names: Sequence[Text]) -> Text:
    """Parted by semicolons, since some have commas of their own."""
    first, *others = names
    return Text("{first}; {others}", first=first, others=_listed(others)) if others else first
