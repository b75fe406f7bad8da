"""Who a report is for, who signs it, and the firm's own look."""

from __future__ import annotations

import datetime
import io
import re
from typing import Annotated, Any
from xml.etree import ElementTree

from pydantic import BeforeValidator, field_validator

from windload.core.model import InputTable, Label
from windload.core.notices import collecting
from windload.formats.datafile import DataFile
from windload.formats.decoding import decode

LARGEST_FILE = 5_000_000
_MOST_PIXELS = 25_000_000
_OUTSIDE = re.compile(r"""@import\b[^;]*|url\(\s*+["']?+(?!data:|#)[^)]*\)""", re.IGNORECASE)


def _as_words(given: Any) -> Any:
    """`revision = 2` and `date = 2026-03-01` are as natural as their quoted forms."""
    return str(given) if type(given) in (int, datetime.date) else given


Words = Annotated[Label, BeforeValidator(_as_words)]


class Project(InputTable):
    """The title block of the report. Nothing here changes a result."""

    name: Words | None = None
    client: Words | None = None
    document: Words | None = None
    revision: Words | None = None
    date: Words | None = None
    prepared: Words | None = None
    checked: Words | None = None
    approved: Words | None = None
    logo: DataFile | None = None
    stylesheet: DataFile | None = None
    template: DataFile | None = None

    @field_validator("logo", "stylesheet", "template")
    @classmethod
    def _is_small(cls, file: DataFile | None) -> DataFile | None:
        if file and len(file.content) > LARGEST_FILE:
            raise ValueError(f"the file is over the limit of {LARGEST_FILE // 1_000_000} MB")
        return file

    @field_validator("logo")
    @classmethod
    def _is_an_image(cls, file: DataFile | None) -> DataFile | None:
        if file:
            image_type(file.content)
        return file

    @field_validator("stylesheet", "template")
    @classmethod
    def _stands_alone(cls, file: DataFile | None) -> DataFile | None:
        if file and (match := _OUTSIDE.search(re.sub(r"/\*.*?\*/", "", text_of(file), flags=re.DOTALL))):
            raise ValueError(f"it holds `{match[0][:60]}`, but a report fetches nothing; write that as a data: URL")
        return file


def text_of(file: DataFile) -> str:
    with collecting():
        return decode(file.content, file.name)


def image_type(content: bytes) -> str:
    """The media type of a logo, from its content."""
    from PIL import Image

    try:
        if content.startswith((b"\x89PNG", b"\xff\xd8")):
            with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as image:
                if image.width * image.height <= _MOST_PIXELS:
                    (image.verify if image.format == "PNG" else image.load)()
                    return "image/png" if image.format == "PNG" else "image/jpeg"
        elif ElementTree.fromstring(content).tag == "{http://www.w3.org/2000/svg}svg":
            return "image/svg+xml"
    except (OSError, SyntaxError, ValueError, LookupError, Image.DecompressionBombError):
        pass
    raise ValueError(f"expected a whole PNG or JPEG image of at most {_MOST_PIXELS // 10**6} megapixels, or an SVG")
