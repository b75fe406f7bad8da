"""Bytes to text, in the encodings that people's editors and spreadsheets write."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.text import Text

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Western text often decodes as Shift_JIS too, but then gives half-width kana and lone kanji inside words.
_JAPANESE = re.compile("[\u3000-\u30ff\uff01-\uff5e\u3300-\u33ff°×]|[\u4e00-\u9fff]{2}|(?<![A-Za-z])[\u4e00-\u7fff]")


def read_bytes(path: Path, limit: int) -> bytes:
    """A file's content, refused past `limit` bytes."""
    try:
        with path.open("rb") as stream:
            content = stream.read(limit + 1)
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}", file=str(path)) from None
    if len(content) > limit:
        raise InputError(f"the file is larger than the limit of {limit / 1e6:g} MB", file=str(path))
    return content


def find_encoding(content: bytes, name: str) -> str:
    """The codec for a file. Where nothing marks it and it is not UTF-8, a notice says what was taken."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:2000]
    if head.count(0) > len(head) / 8:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if content.isascii() or _decoded(content, "utf-8") is not None:
        return "utf-8"
    is_japanese = _JAPANESE.search(_decoded(content, "cp932") or "") is not None
    text = Text(
        "{file} is not UTF-8 and was read as {encoding}. If names look wrong, save it as UTF-8.",
        file=Path(name).name,
        encoding="Shift_JIS" if is_japanese else "Windows-1252",
    )
    notify("encoding", text)
    return "cp932" if is_japanese else "cp1252"


def decode(content: bytes, name: str) -> str:
    """A file's text, with plain newlines."""
    text = _decoded(content, find_encoding(content, name))
    if text is None or "\0" in text:
        raise InputError("this is not text in UTF-8, UTF-16, Shift_JIS or Windows-1252", file=name)
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _decoded(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None
