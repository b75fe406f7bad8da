"""The stand-alone report of an analysis, and the files that go with it."""

from __future__ import annotations

import datetime
import os
from dataclasses import replace
from pathlib import Path
from typing import Literal, TypeVar

from windload.core.errors import InputError
from windload.core.text import Text, few
from windload.formats.output import write_files
from windload.records.api import Analysis, ClimateAnalysis, ExtremesAnalysis, MeterAnalysis, RecordAnalysis
from windload.render.chapters.wind.symbols import MEASURED
from windload.render.document import Block, Bullets, Chapter, Document, Section
from windload.render.measured.climate import climate_chapter
from windload.render.measured.extremes import extremes_chapter
from windload.render.measured.files import read_as
from windload.render.measured.meters import totals_table
from windload.render.measured.record import record_chapter
from windload.version import __version__

A = TypeVar("A", bound=Analysis)


def _chapter(analysis: Analysis) -> tuple[Text, Chapter]:
    if isinstance(analysis, RecordAnalysis):
        chapter = record_chapter(analysis)
        meters = [totals_table(analysis.meters)] if analysis.meters else []
        return Text("Wind record"), replace(chapter, summary=[*chapter.summary, *meters])
    if isinstance(analysis, MeterAnalysis):
        return Text("Wind record"), Chapter(summary=[totals_table(analysis.meters)])
    if isinstance(analysis, ClimateAnalysis):
        return Text("Wind climate"), climate_chapter(analysis)
    if isinstance(analysis, ExtremesAnalysis):
        return Text("Extreme wind speeds"), extremes_chapter(analysis)
    raise InputError(f"expected what an analyse_ function gives, not {type(analysis).__name__}", key="analysis")


def terminal_blocks(analysis: Analysis) -> list[Block]:
    _, chapter = _chapter(analysis)
    return [*read_as(analysis.files), *chapter.summary, *chapter.terminal]


def document_of(analysis: Analysis) -> Document:
    kind, chapter = _chapter(analysis)
    first = analysis.files[0]
    return Document(
        kind=kind,
        title=Text("{files}", files=few([file.name for file in analysis.files], 2)),
        identity=[
            (Text("Date"), datetime.date.today().isoformat()),
            (Text("Program"), f"windload {__version__}"),
            *([(Text("Data hash (SHA-256)"), first.sha256)] if len(analysis.files) == 1 else []),
        ],
        summary=chapter.summary,
        notices=analysis.notices,
        sections=[
            *(replace(section, symbols=MEASURED) for section in chapter.sections),
            Section(Text("Assumptions"), [Bullets(chapter.assumptions)]),
        ],
        footer=first.sha256[:12],
    )


def write_analysis(
    analysis: A,
    folder: str | os.PathLike[str],
    *,
    units: Literal["si", "us"] = "si",
    lang: Literal["en", "ja"] = "en",
    paper: Literal["a4", "letter"] = "a4",
) -> A:
    """Write report.pdf, report.html, results.json and CSV files. Gives the analysis, with any notices that arose."""
    from windload.render.outputs import checked_style, document_files

    contents, notices = document_files(document_of(analysis), checked_style(units, lang, paper), "report")
    analysis = replace(analysis, notices=(*analysis.notices, *notices))
    contents["results.json"] = analysis.to_json().encode()
    contents |= {name: content() for name, content in _chapter(analysis)[1].csv.items()}
    inputs = [file.path for file in analysis.files if file.path]
    write_files({Path(folder, name): content for name, content in contents.items()}, inputs)
    return analysis
