"""The routes of the service."""

from __future__ import annotations

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import asdict
from functools import cache
from importlib.resources import files
from typing import Any, Literal

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from windload.core.errors import InputError, Problem
from windload.core.json import json_text, plain
from windload.core.text import Language
from windload.core.validation import shown
from windload.render.catalogue import catalogue_tables
from windload.render.fonts import JAPANESE_FACE
from windload.study import examples
from windload.study.case import case_schema
from windload.verification.catalogue import catalogue, preset_members
from windload.version import __version__
from windload.web import openapi, tasks
from windload.web.dispatch import Dispatcher
from windload.web.guard import Guard, refusal_response
from windload.web.limits import Limits, RefusalError

UnitsQuery = Literal["si", "us"]
_MEDIA_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript"}
api = APIRouter(responses=openapi.REFUSALS)
page = APIRouter(include_in_schema=False)


def create_app(*, workers: int = 2, token: str | None = None, limits: Limits | None = None) -> FastAPI:
    @asynccontextmanager
    async def with_workers(app: FastAPI) -> AsyncIterator[None]:
        app.state.dispatcher = dispatcher = Dispatcher(workers, limits or Limits())
        try:
            yield
        finally:
            dispatcher.close()

    # FastAPI's own documentation pages load their scripts from another site.
    app = FastAPI(
        title="windload",
        version=__version__,
        summary="Wind loads on floating structures, moorings and tall masts",
        lifespan=with_workers,
        docs_url=None,
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
    )
    app.include_router(api)
    app.include_router(page)
    app.add_middleware(Guard, token=token)
    for kind in (RefusalError, HTTPException, RequestValidationError):
        app.add_exception_handler(kind, _refuse)
    inferred = app.openapi
    app.openapi = cache(lambda: openapi.completed(inferred(), has_token=token is not None))  # type: ignore[method-assign]
    return app


async def _refuse(request: Request, error: Exception) -> Response:
    """Every refusal has the one shape."""
    if isinstance(error, HTTPException):
        message = f"{error.detail.lower()}; /openapi.json lists the routes"
        response = refusal_response(RefusalError(error.status_code, "no-route", message))
        response.headers.update(error.headers or {})
        return response
    if isinstance(error, RequestValidationError):
        problems = [Problem(_expected(fault), str(fault["loc"][-1])) for fault in error.errors()]
        error = RefusalError(400, "bad-request", InputError(problems))
    assert isinstance(error, RefusalError)
    return refusal_response(error)


def _expected(fault: dict[str, Any]) -> str:
    return f"found {shown(fault['input'])}; " + fault["msg"].replace("Input should be", "expected").replace("'", '"')


def _dispatcher(request: Request) -> Dispatcher:
    return request.app.state.dispatcher


@api.post("/v1/run", openapi_extra=openapi.CASE_BODY, responses={200: openapi.RESULTS}, response_class=Response)
async def run(request: Request) -> Response:
    """Compute a case. A failed design check is still 200, with the `status` "fail"."""
    return await _dispatcher(request).answer(tasks.results, request)


@api.post("/v1/report", openapi_extra=openapi.CASE_BODY, responses={200: openapi.REPORT}, response_class=Response)
async def report(
    request: Request,
    units: UnitsQuery = "si",
    lang: Language = "en",
    paper: Literal["a4", "letter"] = "a4",
    format: Literal["pdf", "html"] = "pdf",
) -> Response:
    """Compute a case, and give its report."""
    return await _dispatcher(request).answer(
        tasks.document, request, units=units, lang=lang, paper=paper, format=format
    )


@api.get("/v1/models")
def models() -> Response:
    """What `windload models --json` prints."""
    return Response(_models(), media_type="application/json")


@api.get("/v1/schema")
def schema() -> Response:
    """The JSON Schema of a case."""
    return Response(_schema(), media_type="application/json")


_models = cache(lambda: json_text(plain(catalogue_tables(catalogue(), preset_members()))))
_schema = cache(lambda: json_text(case_schema()))


@api.get("/v1/examples")
def list_examples() -> dict[str, dict[str, str]]:
    """The name and title of each example."""
    return {"examples": examples.example_titles()}


@api.get("/v1/examples/{name}")
def example(name: str) -> dict[str, Any]:
    """An example's TOML as `text`, and the names of its data `files`."""
    text = _example(name)
    return {"text": text, "files": sorted(examples.example_data(text))}


@api.get("/v1/examples/{name}/{file}", response_class=Response)
def example_file(name: str, file: str) -> Response:
    """A data file of an example."""
    content = examples.example_data(_example(name)).get(file)
    if content is None:
        raise RefusalError(404, "not-found", "the example names no such file")
    return Response(content, media_type="application/octet-stream")


def _example(name: str) -> str:
    try:
        return examples.example(name)
    except InputError as error:
        raise RefusalError(404, "not-found", error) from None


@api.get("/v1/limits")
async def limits(request: Request) -> dict[str, int | float]:
    """What the service will take on, in bytes and seconds."""
    return asdict(_dispatcher(request).limits)


@api.get("/health")
async def health(request: Request) -> dict[str, str | int]:
    """Answers at once, however busy the workers are. `ready` counts those that have warmed up."""
    dispatcher = _dispatcher(request)
    load = {"workers": dispatcher.workers, "ready": dispatcher.runs.ready, "requests": dispatcher.requests}
    return {"status": "ok", "version": __version__, **load}


@page.get("/")
async def index() -> Response:
    return await static("index.html")


@page.get("/static/japanese.ttf")
def japanese_font() -> Response:
    return Response(JAPANESE_FACE.path.read_bytes(), media_type="font/ttf", headers={"Cache-Control": "max-age=86400"})


@page.get("/static/{name}")
async def static(name: str) -> Response:
    if name not in _static_files():
        raise RefusalError(404, "not-found", "the page has no such file")
    return Response(_static_files()[name], media_type=_MEDIA_TYPES[name.rpartition(".")[2]])


@cache
def _static_files() -> dict[str, bytes]:
    """Looked up by name, so that no path is ever made from a request."""
    entries = files("windload.web").joinpath("static").iterdir()
    return {entry.name: entry.read_bytes() for entry in entries if entry.name.rpartition(".")[2] in _MEDIA_TYPES}


@page.post("/page/check")
async def check(request: Request) -> Response:
    return await _dispatcher(request).answer(tasks.check, request)


@page.post("/page/view")
async def view(request: Request, units: UnitsQuery = "si", lang: Language = "en") -> Response:
    return await _dispatcher(request).answer(tasks.view, request, units=units, lang=lang)
