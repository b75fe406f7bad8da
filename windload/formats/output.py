"""Writing files so that nothing is lost, and CSV that a spreadsheet reads as it was meant."""

from __future__ import annotations

import csv
import io
import os
import secrets
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from windload.core.errors import InputError


@contextmanager
def replacing(path: Path, inputs: Iterable[Path] = ()) -> Iterator[BinaryIO]:
    """A stream whose content takes the place of `path` only once the block has ended well."""
    temporary = path.with_name(f".{path.name}.{secrets.token_hex(4)}.tmp")
    try:
        if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
            raise InputError("this file is an input and will not be overwritten; choose another", file=str(path))
        if path.is_dir():
            raise InputError("a folder stands where this file would go; choose another name", file=str(path))
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with temporary.open("xb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            temporary.replace(path)
        finally:
            temporary.unlink(missing_ok=True)
    except (FileExistsError, NotADirectoryError):
        raise InputError("a file stands where this folder would go; choose another", file=str(path.parent)) from None
    except OSError as error:
        raise InputError(f"cannot write the file: {error.strerror}", file=str(path)) from None


def write_files(contents: Mapping[Path, bytes], inputs: Iterable[Path] = ()) -> None:
    """Write every file in full before any takes the place of an old one."""
    inputs = list(inputs)
    with ExitStack() as stack:
        for path, content in contents.items():
            stream = stack.enter_context(replacing(path, inputs))
            stream.write(content)
            stream.flush()


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> bytes:
    """A CSV file. It has a byte-order mark only where Excel needs one, for text beyond ASCII."""
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(map(_cell, header))
    writer.writerows(map(_cell, row) for row in rows)
    text = buffer.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _cell(content: Any) -> str:
    if isinstance(content, str):
        # A spreadsheet would run text that opens like a formula.
        return "'" + content if content.lstrip()[:1] in ("=", "+", "-", "@") else content
    return "" if content is None else f"{content + 0.0:.10g}"
