"""HTML to PDF with WeasyPrint, which is given no way to fetch anything."""

from __future__ import annotations

import base64
import contextlib
import io
from collections.abc import Callable, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from typing import Any
from urllib.parse import unquote_to_bytes

from windload.core.errors import WindloadError
from windload.core.text import Text
from windload.render.fonts import JAPANESE_FACE, LATIN_FACES, is_surely_latin

FIGURE_SCHEME = "windload-figure:"
_FONT_SCHEME = "windload-font:"
PANGO_MISSING = Text(
    "No PDF was made, because the Pango library is missing. The HTML report has the same content. Install Pango with "
    "`apt install libpango-1.0-0 libpangoft2-1.0-0` (Debian, Ubuntu), `dnf install pango` (Fedora), "
    "`brew install pango` (macOS) or `pacman -S mingw-w64-x86_64-pango` in MSYS2 (Windows)."
)


@dataclass(frozen=True)
class Enclosures:
    """What a PDF needs only once its pages are laid out: the SVG of each figure, and the files that it embeds."""

    figures: Sequence[str] = ()
    files: Mapping[str, bytes] = field(default_factory=dict)


delegate: ContextVar[Callable[[str, Callable[[], Enclosures]], bytes | None] | None] = ContextVar(
    "delegate", default=None
)
"""Another process that may make the PDF sooner. It answers None if it cannot."""


class PangoMissingError(WindloadError):
    def __init__(self) -> None:
        super().__init__(str(PANGO_MISSING))


def render_pdf(html: str, enclose: Callable[[], Enclosures] = Enclosures) -> bytes:
    """`enclose` is called once, and as late as can be."""
    enclose = cache(enclose)
    if (ask := delegate.get()) and (pdf := ask(html, enclose)):
        return pdf
    try:
        # Without Pango, WeasyPrint prints advice of its own, which would spoil the JSON on stdout.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
            from weasyprint.text.fonts import FontConfiguration
    except OSError:
        raise PangoMissingError from None
    fetcher = _fetcher(enclose)
    configuration = FontConfiguration()
    faces = LATIN_FACES if is_surely_latin(html) else (*LATIN_FACES, JAPANESE_FACE)
    rules = "".join(face.css(_FONT_SCHEME + face.file) for face in faces)
    stylesheet = weasyprint.CSS(string=rules, font_config=configuration, url_fetcher=fetcher)
    pages = weasyprint.HTML(string=html, url_fetcher=fetcher).render(
        stylesheets=[stylesheet], font_config=configuration
    )
    # WeasyPrint swallows an error of `enclose`, and leaves a figure blank. Here it is raised again.
    attachments = [
        weasyprint.Attachment(file_obj=io.BytesIO(content), name=name, url_fetcher=fetcher)
        for name, content in enclose().files.items()
    ]
    return pages.write_pdf(attachments=attachments)


def _fetcher(enclose: Callable[[], Enclosures]) -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    paths = {_FONT_SCHEME + face.file: face.path for face in (*LATIN_FACES, JAPANESE_FACE)}

    class Bundled(URLFetcher):  # type: ignore[misc]
        def __init__(self) -> None:
            self._fail_on_errors = False  # the base class would set up network handlers

        def fetch(self, url: str, headers: Any = None) -> Any:
            if url in paths:
                return URLFetcherResponse(url, paths[url].read_bytes())
            if url.startswith(FIGURE_SCHEME):
                drawing = enclose().figures[int(url.removeprefix(FIGURE_SCHEME))]
                return URLFetcherResponse(url, drawing.encode(), {"Content-Type": "image/svg+xml"})
            if url.startswith("data:"):
                kind, _, text = url.removeprefix("data:").partition(",")
                content = unquote_to_bytes(text)
                content = base64.b64decode(content) if kind.endswith(";base64") else content
                return URLFetcherResponse(url, content, {"Content-Type": kind.partition(";")[0]})
            raise ValueError("a report fetches nothing from outside")

    return Bundled()
