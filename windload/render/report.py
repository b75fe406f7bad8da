"""The calculation report of a run: each stage's chapter, put in order."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from windload.core.text import Text
from windload.render.chapters import chapters_of
from windload.render.document import Block, Bullets, Chapter, Column, Document, Paragraph, Section, Table
from windload.render.enclosed import data_table
from windload.render.evidence import evidence
from windload.render.examination import Examination, examination
from windload.render.verdict import verdict_blocks
from windload.study.case import Case
from windload.study.echo import InputEntry, input_rows
from windload.study.project import Project
from windload.study.result import Result
from windload.version import __version__


def report(result: Result, chapters: Sequence[Chapter]) -> Document:
    case = result.case
    assumptions = [text for chapter in chapters for text in chapter.assumptions]
    examined = examination(result)
    verification, failures = evidence(result)
    return Document(
        kind=Text("Wind load calculation"),
        title=case.title,
        identity=[
            (Text("Case file"), Path(case.origin.name).name or "–"),
            (Text("Date"), datetime.date.today().isoformat()),
            (Text("Program"), f"windload {__version__}"),
            (Text("Input hash (SHA-256)"), case.input_hash),
        ],
        summary=_summary(result, chapters, examined),
        notices=[*failures, *result.notices],
        sections=[
            Section(Text("Inputs"), [_inputs(result), *data_table(case)]),
            Section(Text("Assumptions and what is not modelled"), [Bullets(assumptions)]),
            *(
                replace(section, symbols=section.symbols or chapter.symbols)
                for chapter in chapters
                for section in chapter.sections
            ),
            *examined.sections,
            verification,
        ],
        footer=case.input_hash[:12],
        project=case.project or Project(),
    )


def terminal_summary(result: Result) -> list[Block]:
    chapters = chapters_of(result)
    title = Paragraph(Text("{title}", title=result.case.title), strong=True)
    return [
        title,
        *_summary(result, chapters, examination(result)),
        *(block for chapter in chapters for block in chapter.terminal),
    ]


def _summary(result: Result, chapters: Sequence[Chapter], examined: Examination) -> list[Block]:
    subject = _subject(result.case)
    origins = {code: cited for chapter in chapters for code, cited in chapter.check_origins.items()}
    findings = [block for chapter in chapters for block in chapter.summary]
    return [*subject, *findings, *verdict_blocks(result, origins, examined)]


def _subject(case: Case) -> list[Block]:
    if case.structure is None:
        return []
    text = case.structure.description
    return [Paragraph(text if case.mooring is None else Text("{structure} It is moored.", structure=text))]


def _inputs(result: Result) -> Table:
    rows = [[row.key, [_entry(entry) for entry in row.entries]] for row in input_rows(result.case)]
    caption = Text("Inputs as typed. † marks a default, and ‡ a value from the preset.")
    return Table(caption, [Column(Text("Key")), Column(Text("Value"))], rows)


def _entry(entry: InputEntry) -> Text:
    mark = {"given": "", "default": "\u00a0†", "preset": "\u00a0‡"}[entry.provenance]
    name = entry.name and f"{entry.name}\u00a0=\u00a0"
    # Among other keys, a list needs brackets to show where it ends.
    is_list = entry.name and isinstance(entry.value, list) and len(entry.value) > 1
    value = Text("({items})", items=entry.value) if is_list else entry.value
    return Text("{name}{value}{mark}", name=name, value=value, mark=mark)
