"""A run that was saved: read from results.json, its folder or its PDF, to be repeated or compared."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from windload.core.errors import InputError
from windload.core.notices import collecting
from windload.formats.datafile import DataFile, from_folder, opening_with
from windload.formats.decoding import decode, read_bytes
from windload.formats.pdf_files import embedded_in
from windload.study.case import Case, Origin
from windload.study.load import case_from_tables
from windload.study.result import RESULTS_FORMAT

LARGEST_RESULTS = 200_000_000
_SHAPE = {"inputs": dict, "data_hashes": dict, "input_hash": str, "version": str, "status": str, "notices": list}


@dataclass(frozen=True)
class Saved:
    """`tables` is what results.json holds, and `embedded` the files of a PDF by their hashes."""

    path: Path
    tables: dict[str, Any]
    embedded: dict[str, bytes] = field(default_factory=dict)


def is_saved(path: Path) -> bool:
    """By its content, since neither JSON nor a PDF begins as a case file can."""
    with suppress(OSError):
        path = path / "results.json" if path.is_dir() else path
        if path.is_file():
            with path.open("rb") as stream:
                return stream.read(64).lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith((b"{", b"%PDF"))
    return False


def read_saved(path: Path) -> Saved:
    path = path / "results.json" if path.is_dir() else path
    content = read_bytes(path, LARGEST_RESULTS)
    if not content.startswith(b"%PDF"):
        with collecting():
            candidates = [decode(content, str(path))]
            embedded = {}
    else:
        embedded = {hashlib.sha256(file).hexdigest(): file for file in embedded_in(content, LARGEST_RESULTS)}
        candidates = [file.decode(errors="replace") for file in embedded.values() if file.startswith(b"{")]
    tables = next(filter(None, map(_results_in, candidates)), None)
    if tables is None:
        message = "no results of `windload run` were found in it; give its results.json, its report.pdf or their folder"
        raise InputError(message, file=str(path))
    if tables.get("format") != RESULTS_FORMAT:
        raise InputError(f"this windload reads results of format {RESULTS_FORMAT} only; upgrade it", file=str(path))
    return Saved(path, tables, embedded)


def _results_in(text: str) -> dict[str, Any] | None:
    try:
        tables = json.loads(text)
    except (ValueError, RecursionError):
        return None
    is_whole = isinstance(tables, dict) and all(isinstance(tables.get(key), kind) for key, kind in _SHAPE.items())
    return tables if is_whole else None


def load_saved_case(path: str | os.PathLike[str], data: str | os.PathLike[str] | None = None) -> Case:
    """The case of a saved run, from its results.json, report.pdf or their folder.

    A data file is taken from the PDF, or sought from the folder `data`, and must have the hash that the run recorded.
    Without `data` it is sought from the results' folder, the one above it, and the current one.
    """
    return case_of(read_saved(Path(path)), data)


def case_of(saved: Saved, data: str | os.PathLike[str] | None = None) -> Case:
    if data is not None and not saved.tables["data_hashes"]:
        raise InputError("the saved case names no data files, so this would have no effect", key="data")
    home = saved.path.absolute().parent
    folders = [home, home.parent, Path()] if data is None else [Path(data)]
    try:
        with collecting() as notices, opening_with(partial(_data_file, saved, folders)):
            case = case_from_tables(saved.tables["inputs"])
    except InputError as error:
        raise error.in_file(str(saved.path)) from None
    if case.input_hash != saved.tables["input_hash"]:
        message = "its inputs do not give its input_hash, so it was changed after the run; edit a case file instead"
        raise InputError(message, file=str(saved.path))
    return case.read_from(Origin(str(saved.path), saved.path.absolute(), notices=tuple(notices)))


def _data_file(saved: Saved, folders: Sequence[Path], name: str) -> DataFile:
    wanted = str(saved.tables["data_hashes"].get(name))
    if wanted in saved.embedded:
        return DataFile(name, saved.embedded[wanted])
    present = [folder for folder in folders if os.path.isfile(folder / name.replace("\\", "/"))]  # noqa: PTH113
    for folder in present:
        if (file := from_folder(folder, name)).sha256 == wanted:
            return file
    fault = "is not the file that the run used: its SHA-256 differs" if present else "was not found"
    raise InputError(f'"{name}" {fault}; give the folder of the original case file as --data, or run the report.pdf')
