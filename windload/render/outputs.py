"""The files that a run leaves in its folder."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any, Literal

from windload.core.errors import InputError
from windload.core.notices import Notice
from windload.core.text import Style, Text
from windload.formats.output import write_files
from windload.render.chapters import chapters_of
from windload.render.document import Chapter, Document
from windload.render.enclosed import embedded_files
from windload.render.html import Page, page_of
from windload.render.pdf import PANGO_MISSING, Enclosures, PangoMissingError, render_pdf
from windload.render.report import report as report_of
from windload.study.result import Result


@dataclass(frozen=True)
class Written:
    """`result` is the one given, with any notices that arose in writing it."""

    result: Result
    paths: tuple[Path, ...]


def write_outputs(
    result: Result,
    folder: str | os.PathLike[str],
    *,
    report: bool = True,
    units: Literal["si", "us"] = "si",
    lang: Literal["en", "ja"] = "en",
    paper: Literal["a4", "letter"] = "a4",
) -> Written:
    """Write report.pdf, report.html, results.json and the CSV files. The last three options are the report's alone."""
    style = checked_style(units, lang, paper)
    folder = Path(folder)
    chapters = chapters_of(result)
    contents: dict[str, bytes] = {}
    tables = cache(lambda: {name: content() for chapter in chapters for name, content in chapter.csv.items()})
    if report:
        contents, result = report_files(result, chapters, style, meanwhile=tables)
    if stale := [name for name in ("report.pdf", "report.html") if name not in contents and (folder / name).is_file()]:
        text = Text("Left from an earlier run, and not describing this one: {files}.", files=stale)
        result = _with_notices(result, [Notice("stale-report", text)])
    contents["results.json"] = result.to_json().encode()
    contents |= tables()
    write_files({folder / name: content for name, content in contents.items()}, result.case.input_files)
    return Written(result, tuple(folder / name for name in contents))


def checked_style(units: Any = "si", lang: Any = "en", paper: Any = "a4") -> Style:
    """The style that a caller of the Python API has asked for."""
    choices = {"units": (units, "si", "us"), "lang": (lang, "en", "ja"), "paper": (paper, "a4", "letter")}
    for key, (given, first, second) in choices.items():
        if given not in (first, second):
            raise InputError(f'found "{given}"; expected "{first}" or "{second}"', key=key)
    return Style(units, lang, paper)


def _with_notices(result: Result, notices: Sequence[Notice]) -> Result:
    new = [notice for notice in notices if notice not in result.notices]
    return replace(result, notices=(*result.notices, *new)) if new else result


def report_files(
    result: Result, chapters: Sequence[Chapter], style: Style, meanwhile: Callable[[], object] = dict
) -> tuple[dict[str, bytes], Result]:
    """`meanwhile` is other work, done while the pages are being laid out."""
    document = report_of(result, chapters)
    page = page_of(document, style)
    shown = _with_notices(result, [*document.notices, *page.notices])

    def embedded() -> dict[str, bytes]:
        meanwhile()
        return embedded_files(shown.case, shown.to_json().encode())

    contents, notices = _page_files(page, "report", embedded)
    return contents, _with_notices(shown, notices)


def document_files(document: Document, style: Style, stem: str) -> tuple[dict[str, bytes], list[Notice]]:
    """A document as `stem`.pdf and `stem`.html, and the notices that arose. Without Pango there is only the HTML."""
    return _page_files(page_of(document, style), stem, dict)


def _page_files(
    page: Page, stem: str, embedded: Callable[[], dict[str, bytes]]
) -> tuple[dict[str, bytes], list[Notice]]:
    html = cache(page.whole)

    def enclose() -> Enclosures:
        html()  # here, because another process is busy with the layout meanwhile
        return Enclosures(page.drawings, embedded())

    try:
        contents = {f"{stem}.pdf": render_pdf(page.for_print(), enclose)}
        notices = page.notices
    except PangoMissingError:
        contents = {}
        notices = [*page.notices, Notice("no-pdf", PANGO_MISSING)]
    return contents | {f"{stem}.html": html().encode()}, notices
