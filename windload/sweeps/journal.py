"""The journal of a sweep: a line for each finished case, added as it finishes, and found again by its inputs' hash."""

from __future__ import annotations

import json
import os
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from windload.core.errors import InputError

_HEAD = b'{"windload": "sweep journal", "format": 1}\n'
_SYNC_EVERY = 1.0  # s. A line is safe from a kill at once, and from a power cut within this time.


class Journal:
    """With no stream it only remembers."""

    def __init__(self, stream: BinaryIO | None = None) -> None:
        self.records: dict[str, dict[str, Any]] = {}
        self.damaged = 0
        self._stream = stream
        self._synced = time.monotonic()

    def add(self, inputs: str, record: dict[str, Any]) -> None:
        self.records[inputs] = record
        if self._stream is None or record.get("retry"):
            return
        line = {"inputs": inputs, "record": record, "crc": _checksum(inputs, record)}
        try:
            self._stream.write(json.dumps(line).encode() + b"\n")
            self._stream.flush()
            if time.monotonic() - self._synced > _SYNC_EVERY:
                os.fsync(self._stream.fileno())
                self._synced = time.monotonic()
        except OSError as error:
            raise InputError(f"cannot write the file: {error.strerror}", file=str(self._stream.name)) from None

    def _read(self, stream: BinaryIO) -> None:
        for line in stream:
            if not line.endswith(b"\n"):  # the kill came in the middle of this one
                stream.truncate(stream.tell() - len(line))
                return
            try:
                entry = json.loads(line)
                if entry["crc"] != _checksum(entry["inputs"], entry["record"]):
                    raise ValueError
                self.records[entry["inputs"]] = entry["record"]
            except (ValueError, KeyError, TypeError):
                self.damaged += 1


def _checksum(inputs: str, record: dict[str, Any]) -> int:
    return zlib.crc32(json.dumps([inputs, record]).encode())


@contextmanager
def open_journal(path: Path | None, *, restart: bool = False) -> Iterator[Journal]:
    if path is None:
        yield Journal()
        return
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        stream = path.open("a+b")
    except (FileExistsError, NotADirectoryError):
        raise InputError("a file stands where this folder would go; choose another", file=str(path.parent)) from None
    except OSError as error:
        raise InputError(f"cannot write the file: {error.strerror}", file=str(path)) from None
    with stream:
        _lock(stream, path)
        stream.seek(0)
        head = stream.readline(len(_HEAD))
        journal = Journal(stream)
        if not _HEAD.startswith(head):
            raise InputError("this is not a sweep's journal, and is left alone; choose another folder", file=str(path))
        if restart or head != _HEAD:
            stream.truncate(0)
            stream.write(_HEAD)
            stream.flush()
        else:
            journal._read(stream)
        yield journal


def _lock(stream: BinaryIO, path: Path) -> None:
    """The system frees the lock when the process ends, however it ends."""
    try:
        if sys.platform == "win32":
            import msvcrt

            stream.seek(0)
            msvcrt.locking(stream.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        raise InputError("another sweep is running in this folder; wait, or choose another", file=str(path)) from None
    except OSError:
        pass  # some network file systems have no locks
