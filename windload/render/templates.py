"""The package's Jinja templates, and a firm's own in a sandbox."""

from __future__ import annotations

import traceback
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING, Any

from windload.core.errors import InputError
from windload.formats.datafile import DataFile
from windload.study.project import text_of

if TYPE_CHECKING:
    import jinja2

_FOR_FIRMS = ("report.html", "report.css")
_KEY = "project.template"


def _source(name: str) -> str:
    return files("windload.reports").joinpath(name).read_text(encoding="utf-8")


def _options() -> dict[str, Any]:
    import jinja2

    return {"autoescape": True, "undefined": jinja2.StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}


@cache
def own_template(name: str) -> jinja2.Template:
    import jinja2

    return jinja2.Environment(loader=jinja2.FunctionLoader(_source), **_options()).get_template(name)


def firms_page(template: DataFile, context: dict[str, Any]) -> str:
    """`context` must hold plain text alone: the sandbox would let a template call the methods of any object."""
    import jinja2
    from jinja2.sandbox import ImmutableSandboxedEnvironment

    loader = jinja2.DictLoader({name: _source(name) for name in _FOR_FIRMS})
    try:
        page = ImmutableSandboxedEnvironment(loader=loader, **_options()).from_string(text_of(template)).render(context)
    except jinja2.TemplateNotFound as error:
        message = f'it asks for "{error.name}", but can extend or include only {" and ".join(_FOR_FIRMS)}'
        raise InputError(message, key=_KEY, file=template.name) from None
    except Exception as error:  # a template is a program, and can fail in any way
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == "<template>"]
        line = getattr(error, "lineno", None) or next(iter(lines), None)
        cause = getattr(error, "message", None) or str(error)
        raise InputError(f"the template fails: {cause}", key=_KEY, file=template.name, line=line) from None
    if context["summary"] not in page or not all(notice in page for notice in context["notices"]):
        message = 'a report must show `summary` and all of `notices`; begin with {% extends "report.html" %}'
        raise InputError(message, key=_KEY, file=template.name)
    return page
