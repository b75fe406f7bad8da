"""A request's body as a case and its files. The files are held in memory, and no name ever reaches the disk."""

from __future__ import annotations

import gzip
import io
import json
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from email.message import Message
from email.utils import collapse_rfc2231_value
from typing import Any

from windload.core.errors import InputError, Problem
from windload.core.notices import collecting
from windload.formats.datafile import DataFile, opening_with
from windload.formats.decoding import decode
from windload.formats.toml import located, parse_toml
from windload.study.case import Case, Origin
from windload.study.load import case_from_tables
from windload.web.limits import Limits, RefusalError, too_large

_DEEPEST = 30


@dataclass
class Submission:
    """`name` is that of the case's own file, if it came as one. `used` gathers the uploads that the case names."""

    content: bytes
    name: str = ""
    uploads: dict[str, bytes] = field(default_factory=dict)
    fields: dict[str, bytes] = field(default_factory=dict)
    used: dict[str, str] = field(default_factory=dict)

    def read(self) -> tuple[dict[str, Any], Origin]:
        """JSON or TOML, whichever it is."""
        with collecting() as notices:
            text = decode(self.content, self.name or "The case")
        is_json = text.lstrip().startswith("{")
        tables = parse_json(text, self.name) if is_json else parse_toml(text, self.name)
        return tables, Origin(self.name, None, "" if is_json else text, tuple(notices))

    def case(self, *, spare_files: bool = False) -> Case:
        tables, origin = self.read()
        try:
            if problems := list(_forbidden(tables, "", 0)):
                raise InputError(problems)
            with opening_with(self._open):
                case = case_from_tables(tables)
        except InputError as error:
            raise located(error, origin.text, origin.name) from None
        if not spare_files and (spare := [name for name in self.uploads if name not in self.used]):
            raise InputError(Problem("this upload has no effect: the case does not name it", file=one) for one in spare)
        return case.read_from(origin)

    def _open(self, name: str) -> DataFile:
        # A browser sends a file's name without its folder.
        upload = name if name in self.uploads else name.replace("\\", "/").rpartition("/")[2]
        if upload not in self.uploads:
            raise InputError(f'"{name[:200]}" was not uploaded; the service reads only the files sent with the case')
        if self.used.setdefault(upload, name) != name:
            raise InputError(f'"{name}" and "{self.used[upload]}" both match one upload; give each file its own name')
        return DataFile(name, self.uploads[upload])


def _forbidden(holder: Any, key: str, depth: int) -> Iterator[Problem]:
    """A template is a program. `confinement` would refuse to compile one; this says so at its key, before any work."""
    if depth > _DEEPEST:
        raise InputError("the case nests too deeply")
    if isinstance(holder, dict):
        for name, item in holder.items():
            inner = f"{key}.{name}".lstrip(".")
            if "template" in name.lower() and item is not None:
                yield Problem("the service runs no template but its own; remove this, or use the command line", inner)
            yield from _forbidden(item, inner, depth + 1)
    elif isinstance(holder, list):
        for number, item in enumerate(holder, 1):
            yield from _forbidden(item, f"{key}[{number}]", depth + 1)


def parse_json(text: str, name: str) -> dict[str, Any]:
    try:
        tables = json.loads(text, object_pairs_hook=_once_each)
        json.dumps(tables, ensure_ascii=False).encode()  # half of a surrogate pair is no text
    except json.JSONDecodeError as error:
        raise InputError(f"not valid JSON ({error.msg.lower()})", file=name, line=error.lineno) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        message = "not valid JSON: it nests too deeply, a number is too long or a character is cut in half"
        raise InputError(message, file=name) from None
    if not isinstance(tables, dict):
        raise InputError("expected a JSON object", file=name)
    return tables


def _once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, item in pairs:
        if key in table:
            raise InputError("this key is given twice; give it once", key=key)
        table[key] = item
    return table


def read_submission(body: bytes, content_type: str, limits: Limits, fields: tuple[str, ...] = ()) -> Submission:
    """The body is the case itself; or a form of `case`, any `files`, and the further `fields` that the route takes."""
    header = _header(content_type)
    if header.get_content_type() != "multipart/form-data":
        submission = Submission(body)
    else:
        submission = _from_form(body, header.get_boundary() or "", limits, fields)
    if max(map(len, (submission.content, *submission.fields.values()))) > limits.case:
        raise too_large("the case is larger than", limits.case, submission.name)
    if not submission.content.strip() and not fields:  # on the page, an emptied editor is a case with faults
        raise _malformed('there is no case; send JSON or TOML as the body, or as the part "case" of a form')
    room = limits.unpacked
    for name, content in submission.uploads.items():
        room -= _unpacked_size(content, room)
        if room < 0:
            raise too_large("the uploads unpack to more than", limits.unpacked, name)
    return submission


def _from_form(body: bytes, boundary: str, limits: Limits, fields: tuple[str, ...]) -> Submission:
    submission = Submission(b"")
    seen = set()
    for count, (name, file, content) in enumerate(_parts(body, boundary)):
        if count > limits.files + len(fields):
            raise RefusalError(413, "too-large", f"there are more files than the limit of {limits.files}")
        is_upload = name not in ("case", *fields)
        if is_upload and not file:
            if file is None or content:  # and not just a file input left empty
                raise _malformed(f'unknown part "{name[:60]}"; expected "case", and "files" that each have a file name')
            continue
        if (label := (is_upload, file if is_upload else name)) in seen:
            raise _malformed(f'"{label[1]}" is sent twice; send it once')
        seen.add(label)
        if is_upload:
            submission.uploads[file or ""] = content
        elif name == "case":
            submission.content = content
            submission.name = file or ""
        else:
            submission.fields[name] = content
    return submission


def _parts(body: bytes, boundary: str) -> list[tuple[str, str | None, bytes]]:
    """The name, file name and content of each part. The library's form reader would spool large ones to disk."""
    from python_multipart import MultipartParser

    parts: list[tuple[bytearray, bytearray]] = []
    ended = []
    callbacks: Any = {
        "on_part_begin": lambda: parts.append((bytearray(), bytearray())),
        "on_header_field": lambda data, start, end: parts[-1][0].extend(data[start:end]),
        "on_header_value": lambda data, start, end: parts[-1][0].extend(b":" + data[start:end]),
        "on_header_end": lambda: parts[-1][0].extend(b"\n"),
        "on_part_data": lambda data, start, end: parts[-1][1].extend(data[start:end]),
        "on_end": lambda: ended.append(True),
    }
    with suppress(ValueError):
        MultipartParser(boundary, callbacks).write(body)
    if not (boundary and ended):
        raise _malformed("the form is damaged or cut short")
    return [(*_names(headers.decode(errors="replace")), bytes(content)) for headers, content in parts]


def _names(headers: str) -> tuple[str, str | None]:
    lines = (line.partition(":") for line in headers.split("\n"))
    header = _header(next((value for name, _, value in lines if name.lower() == "content-disposition"), "")[:2000])
    name, file = (header.get_param(parameter) for parameter in ("name", "filename"))
    return _printable(name or ""), None if file is None else _printable(file)


def _printable(parameter: Any) -> str:
    text = collapse_rfc2231_value(parameter)
    return "".join(letter for letter in text if unicodedata.category(letter) not in ("Cc", "Cs"))[:255]


def _header(value: str) -> Message:
    message = Message()
    message["Content-Type"] = value
    return message


def _unpacked_size(content: bytes, room: int) -> int:
    """Counted without keeping it, and only as far as `room`. A damaged file is left for its reader to describe."""
    size = 0
    with suppress(Exception):
        if content.startswith(b"\x1f\x8b"):
            size = _length(gzip.GzipFile(fileobj=io.BytesIO(content)), room)
        elif content.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                size = sum(entry.file_size for entry in archive.infolist())
    return max(size, len(content))


def _length(stream: io.BufferedIOBase, most: int) -> int:
    size = 0
    with suppress(OSError, EOFError, zlib.error):
        while size <= most and (piece := stream.read(1_000_000)):
            size += len(piece)
    return size


def _malformed(message: str) -> RefusalError:
    return RefusalError(400, "bad-request", message)
