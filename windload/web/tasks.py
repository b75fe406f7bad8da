"""What the worker processes do. Everything that reads a request's body happens here, under the time limit."""

from __future__ import annotations

import gc
import json
import logging
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from windload.core.errors import InputError
from windload.core.notices import Notice
from windload.core.text import Style
from windload.render.chapters import chapters_of
from windload.render.html import render_html
from windload.render.outputs import checked_style, report_files
from windload.render.pdf import PANGO_MISSING
from windload.render.report import report
from windload.study.case import Case
from windload.study.examples import example
from windload.study.load_histories import simulation_cost
from windload.study.result import Result
from windload.study.run import run
from windload.web.confinement import confine
from windload.web.editing import edited, jsonable
from windload.web.limits import Limits, RefusalError, problem_tables
from windload.web.submission import Submission, parse_json, read_submission
from windload.web.view import view_of


@dataclass(frozen=True)
class Request:
    body: bytes
    content_type: str
    options: dict[str, Any]
    limits: Limits

    @property
    def style(self) -> Style:
        return checked_style(**{name: value for name, value in self.options.items() if name != "format"})

    def submission(self, *fields: str) -> Submission:
        return read_submission(self.body, self.content_type, self.limits, fields)


@dataclass(frozen=True)
class Reply:
    content: bytes
    media_type: str = "application/json"
    headers: dict[str, str] = field(default_factory=dict)


Task = Callable[[Request], Reply]


def prepare(limits: Limits, *, runs: bool) -> None:
    """Load the libraries and fill the caches that a first request would wait for."""
    confine(limits.memory)
    logging.getLogger("python_multipart").setLevel(logging.ERROR)  # a damaged form is told to its sender
    case = Submission(example("barge").encode()).case()
    if runs:
        run(case).to_json()
    gc.freeze()
    gc.set_threshold(50_000, 20, 100)


def perform(task: Task, request: Request) -> Reply:
    try:
        return task(request)
    except InputError as error:
        raise RefusalError(422, "bad-input", error) from None
    except MemoryError:
        message = f"the case needs more memory than the limit of {request.limits.memory / 1e6:g} MB"
        raise RefusalError(422, "memory-limit", message) from None


def results(request: Request) -> Reply:
    result = _run(request.submission().case(), request.limits)
    return Reply(result.to_json().encode(), headers=_headers(result))


def document(request: Request) -> Reply:
    result = _run(request.submission().case(), request.limits)
    if request.options["format"] == "html":
        whole = report(result, chapters_of(result))
        html, notices = render_html(whole, request.style)
        return Reply(html.encode(), "text/html", _headers(result, *whole.notices, *notices))
    contents, result = report_files(result, chapters_of(result), request.style)
    if "report.pdf" not in contents:
        raise RefusalError(501, "no-pdf", str(PANGO_MISSING))
    headers = _headers(result) | {"Content-Disposition": 'attachment; filename="report.pdf"'}
    return Reply(contents["report.pdf"], "application/pdf", headers)


def view(request: Request) -> Reply:
    result = _run(request.submission().case(), request.limits)
    return Reply(json.dumps(view_of(result, request.style)).encode())


def check(request: Request) -> Reply:
    """For the page: the case as TOML and as tables, with any `tables` from the form written in, and its faults."""
    submission = request.submission("tables")
    answer: dict[str, Any] = {"errors": []}
    try:
        tables, origin = submission.read()
        text = origin.text
        if "tables" in submission.fields:
            tables = parse_json(submission.fields["tables"].decode(errors="replace"), "")
        if "tables" in submission.fields or (tables and not text):
            text = edited(text, tables)
        answer |= {"text": text, "tables": jsonable(tables)}
        submission.content = text.encode()
        submission.case(spare_files=True)
    except InputError as error:
        answer["errors"] = problem_tables(error)
        with suppress(UnicodeDecodeError):
            answer.setdefault("text", submission.content.decode("utf-8-sig"))
    return Reply(json.dumps(answer | {"used": list(submission.used)}).encode())


def _run(case: Case, limits: Limits) -> Result:
    """Only a simulation can be judged before it starts. The size of all else is bounded by the case's own limits."""
    if case.field is not None or case.simulation is not None:
        cost = simulation_cost(case)
        key = "field" if case.simulation is None else "simulation"
        cure = "make it smaller, or use the command line"
        if cost.seconds > limits.run_time:
            message = f"this would take about {cost.seconds:.0f} s, and the limit is {limits.run_time:g} s; {cure}"
            raise RefusalError(422, "work-limit", InputError(message, key=key))
        if cost.memory > limits.simulation_memory:
            sizes = (
                f"about {cost.memory / 1e6:.0f} MB of memory, and the limit is {limits.simulation_memory / 1e6:g} MB"
            )
            raise RefusalError(422, "work-limit", InputError(f"this needs {sizes}; {cure}", key=key))
    return run(case)


def _headers(result: Result, *notices: Notice) -> dict[str, str]:
    """So that a program that asks for a PDF learns the verdict without reading it."""
    codes = dict.fromkeys(notice.code for notice in (*result.notices, *notices))
    return {
        "Windload-Status": result.status,
        "Windload-Input-Hash": result.case.input_hash,
        "Windload-Notices": ", ".join(codes),
    }
