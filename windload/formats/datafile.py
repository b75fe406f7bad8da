"""Files that a case names. They are read once, with the case, so that a run never touches the disk."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from pydantic import BaseModel
from pydantic_core import core_schema

from windload.core.errors import InputError
from windload.formats.decoding import read_bytes

LARGEST_DATA_FILE = 256_000_000


@dataclass(frozen=True)
class DataFile:
    """As the type of a field, it takes a path, and is saved as that path again."""

    name: str
    content: bytes = field(repr=False)
    path: Path | None = field(default=None, compare=False)

    def __str__(self) -> str:
        return self.name

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    @classmethod
    def _read(cls, given: Any) -> DataFile:
        if isinstance(given, cls):
            return given
        if not isinstance(given, str | os.PathLike) or "\0" in str(given):
            raise ValueError("expected a file's name in quotes")
        return _opener.get()(str(given))

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> core_schema.CoreSchema:
        serializer = core_schema.plain_serializer_function_ser_schema(lambda file: file.name)
        return core_schema.no_info_plain_validator_function(cls._read, serialization=serializer)

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: Any) -> dict[str, Any]:
        return {"type": "string", "format": "file"}


def from_folder(folder: Path, name: str) -> DataFile:
    # A case written on Windows opens anywhere.
    path = folder / name.replace("\\", "/")
    try:
        return DataFile(name, read_bytes(path, LARGEST_DATA_FILE), path.absolute())
    except InputError as error:
        raise InputError(str(error)) from None  # told at the key that names the file


_opener: ContextVar[Callable[[str], DataFile]] = ContextVar("opener", default=partial(from_folder, Path()))  # noqa: B039


@contextmanager
def opening_with(opener: Callable[[str], DataFile]) -> Iterator[None]:
    """Inside the block, `opener` alone turns names into files. Outside, they are paths from the current folder."""
    token = _opener.set(opener)
    try:
        yield
    finally:
        _opener.reset(token)


def data_files(holder: Any) -> Iterator[DataFile]:
    """Every file in a model, however deep."""
    if isinstance(holder, DataFile):
        yield holder
    elif isinstance(holder, BaseModel | tuple):
        for item in holder if isinstance(holder, tuple) else (value for _, value in holder):
            yield from data_files(item)
