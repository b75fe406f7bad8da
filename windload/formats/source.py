"""A data file as a stream of whole UTF-8 lines, whether it is a path, an upload or a pipe."""

from __future__ import annotations

import codecs
import gzip
import hashlib
import io
import os
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any, BinaryIO, Protocol, TypeAlias

from windload.core.errors import InputError
from windload.core.validation import one_of
from windload.formats.decoding import find_encoding

CHUNK = 8_000_000
LONGEST_LINE = 1_000_000
LARGEST_WORKBOOK = 400_000_000  # unpacked; a workbook is read whole
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class Upload(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def content(self) -> bytes: ...


Readable: TypeAlias = str | os.PathLike[str] | bytes | Upload | BinaryIO
ReadProgress: TypeAlias = Callable[[int], None]
"""Called with the number of a file's bytes read since the last call."""


class ByteSource:
    """Read once, by `chunks`. A stream is passed on as it arrives."""

    def __init__(self, given: Readable, sheet: str | None = None, progress: ReadProgress | None = None) -> None:
        self._given: Any = given
        self._sheet = sheet
        self._progress = progress
        self._hash = hashlib.sha256()
        self.encoding = "utf-8"
        self.path: Path | None = None
        self.is_stream = hasattr(given, "read")
        if isinstance(given, str | os.PathLike):
            self.name = str(given)
            self.path = Path(given).absolute()
        elif isinstance(given, bytes) or self.is_stream or hasattr(given, "content"):
            self.name = str(getattr(given, "name", "data")).replace("<stdin>", "standard input")
            self.path = getattr(given, "path", None)
        else:
            raise InputError(f"expected a file's path or its bytes, not {type(given).__name__}", key="file")

    @property
    def sha256(self) -> str:
        """Of the bytes read so far."""
        return self._hash.hexdigest()

    def chunks(self) -> Iterator[bytes]:
        """Pieces that end with a newline, with no carriage return standing alone."""
        rest = b""
        for piece in self._utf8(self._unpacked()):
            if piece.find(b"\n") < 0 and b"\r" in piece[:-1]:
                piece = piece.replace(b"\r", b"\n")
            end = piece.rfind(b"\n") + 1
            if end:
                yield b"".join((rest, memoryview(piece)[:end]))
                rest = b""
            rest += piece[end:]
            if len(rest) > LONGEST_LINE:
                raise InputError("this is not a table: a line is over 1 MB long", file=self.name)
        if rest := rest.rstrip(b"\x1a\0"):
            yield rest + b"\n"

    def _bytes(self) -> Iterator[bytes]:
        given = self._given
        try:
            with ExitStack() as stack:
                if isinstance(given, str | os.PathLike):
                    read = stack.enter_context(Path(given).open("rb")).read
                elif self.is_stream:
                    read = getattr(given, "read1", given.read)
                else:
                    read = io.BytesIO(given if isinstance(given, bytes) else given.content).read
                while piece := read(CHUNK):
                    if not isinstance(piece, bytes):
                        raise InputError('open the file in binary mode, "rb"', file=self.name)
                    self._hash.update(piece)
                    if self._progress:
                        self._progress(len(piece))
                    yield piece
        except OSError as error:
            raise InputError(f"cannot read the file: {error.strerror}", file=self.name) from None

    def _unpacked(self) -> Iterator[bytes]:
        pieces = self._bytes()
        first = b""
        while len(first) < 64 and (piece := next(pieces, b"")):
            first += piece
        if first.startswith(_WORKBOOKS):
            yield self._workbook(first, pieces)
            return
        if self._sheet is not None:
            raise InputError("it has no effect, since this is not a workbook", key="sheet", file=self.name)
        if first.startswith(b"\x1f\x8b"):
            try:
                with gzip.open(io.BufferedReader(_Joined(first, pieces))) as stream:
                    yield from iter(lambda: stream.read(CHUNK), b"")
            except (OSError, EOFError, zlib.error):
                raise InputError("this gzip file is damaged or cut short", file=self.name) from None
            return
        yield first
        yield from pieces

    def _utf8(self, pieces: Iterator[bytes]) -> Iterator[bytes]:
        first = next(pieces)
        head = first[:200_000]
        if len(first) > len(head) or self.is_stream:
            head = head[: head.rfind(b"\n") + 1] or head  # never inside a character
        self.encoding = find_encoding(head, self.name)
        if self.encoding.startswith("utf-8"):
            yield first.removeprefix(codecs.BOM_UTF8)
            yield from pieces
            return
        decoder = codecs.getincrementaldecoder(self.encoding)(errors="replace")
        yield decoder.decode(first).encode()
        yield from (decoder.decode(piece).encode() for piece in pieces)

    def _workbook(self, first: bytes, pieces: Iterator[bytes]) -> bytes:
        """A sheet as tab-separated text, so that it is understood as any other table is."""
        import fastexcel

        content = io.BufferedReader(_Joined(first, pieces)).read(LARGEST_WORKBOOK + 1)
        try:
            size = len(content)
            if content.startswith(b"PK"):
                size = max(size, sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(content)).infolist()))
            if size > LARGEST_WORKBOOK:
                raise InputError("the workbook unpacks to over 400 MB; save it as CSV", file=self.name)
            book = fastexcel.read_excel(content)
            if self._sheet is not None and self._sheet not in book.sheet_names:
                raise InputError(one_of(self._sheet, book.sheet_names), key="sheet", file=self.name)
            names = book.sheet_names if self._sheet is None else [self._sheet]
            sheets = {name: book.load_sheet(name, header_row=None, dtypes="string").to_polars() for name in names}
        except (fastexcel.FastExcelError, zipfile.BadZipFile):
            raise InputError("this is a damaged workbook, or an archive: unpack it first", file=self.name) from None
        filled = [name for name, sheet in sheets.items() if _holds_numbers(sheet)]
        if len(filled) > 1:
            raise InputError(f"several sheets hold data: give --sheet, one of {', '.join(filled)}", file=self.name)
        if not filled:
            raise InputError("no sheet holds rows of numbers", file=self.name)
        import polars as pl

        cells = sheets[filled[0]].select(pl.all().cast(pl.String).str.replace_all(r"\s+", " "))
        return cells.write_csv(separator="\t", include_header=False).encode()


def _holds_numbers(sheet: Any) -> bool:
    return any(cells.head(1000).cast(float, strict=False).count() > 1 for cells in sheet)


class _Joined(io.RawIOBase):
    """Pieces of bytes as a file."""

    def __init__(self, first: bytes, others: Iterator[bytes]) -> None:
        self._piece = memoryview(first)
        self._others = others

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._piece = self._piece or memoryview(next(self._others, b""))
        count = min(len(buffer), len(self._piece))
        buffer[:count] = self._piece[:count]
        self._piece = self._piece[count:]
        return count
