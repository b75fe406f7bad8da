"""The title block, the running heads and a firm's look, as plain text for the page's template."""

from __future__ import annotations

import base64
from typing import Any

from markupsafe import Markup

from windload.core.text import Style, Text
from windload.render.document import Document
from windload.study.project import Project, image_type, text_of
from windload.version import __version__

_ABOUT = {
    "name": Text("Project"),
    "client": Text("Client"),
    "document": Text("Document no."),
    "revision": Text("Revision"),
    "date": Text("Date of issue"),
}
_SIGNED = {"prepared": Text("Prepared by"), "checked": Text("Checked by"), "approved": Text("Approved by")}


def title_context(document: Document, style: Style) -> dict[str, Any]:
    project = document.project or Project()
    title = style.plain(document.title)
    fields = {key: getattr(project, key) or "" for key in _ABOUT | _SIGNED}
    about = [(name, fields[key]) for key, name in _ABOUT.items() if fields[key]]
    signed = [(name, fields[key]) for key, name in _SIGNED.items() if document.project is not None]
    revision = project.revision and style.plain(Text("rev. {revision}", revision=project.revision))
    stamp = (project.document, revision, f"windload {__version__}", document.footer)
    logo = project.logo and project.logo.content
    return {
        "kind": style.plain(document.kind),
        "title": title,
        "short_title": _shortened(title, 80),
        "stamp": " · ".join(_shortened(part, 36) for part in stamp if part),
        "project": fields,
        "title_block": [
            {"signed": row is signed, "fields": [(style.plain(name), style.plain(value)) for name, value in row]}
            for row in (about, signed, document.identity)
            if row
        ],
        "logo": f"data:{image_type(logo)};base64,{base64.b64encode(logo).decode()}" if logo else "",
        # To CSS these two are the same, but the second cannot end the page's <style>.
        "stylesheet": Markup(text_of(project.stylesheet).replace("</", "<\\/") if project.stylesheet else ""),
    }


def _shortened(text: str, most: int) -> str:
    """To the width of `most` Latin letters, for a line in the margin."""
    width = 0
    for place, letter in enumerate(text):
        width += 2 if letter >= "\u2e80" else 1
        if width > most:
            return text[:place].rstrip() + "…"
    return text
