"""Reading a case file."""

from __future__ import annotations

import os
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from windload.core.errors import InputError, Problem
from windload.core.notices import collecting
from windload.core.validation import problems_of
from windload.formats.datafile import from_folder, opening_with
from windload.formats.decoding import decode, read_bytes
from windload.formats.toml import located, parse_toml
from windload.study.case import FORMAT, Case, Origin

LARGEST_CASE = 1_000_000


def load_case(path: str | os.PathLike[str]) -> Case:
    """Read a TOML case file. `InputError` lists all of its faults, each with its line and key."""
    name = str(path)
    with collecting() as notices:
        text = decode(read_bytes(Path(path), LARGEST_CASE), name)
        tables = parse_toml(text, name)
        try:
            with opening_with(partial(from_folder, Path(path).parent)):
                case = case_from_tables(tables)
        except InputError as error:
            raise located(error, text, name) from None
    return case.read_from(Origin(name, Path(path).absolute(), text, tuple(notices)))


def case_from_tables(tables: Mapping[str, Any]) -> Case:
    """A case from the tables of a file, which unlike Python must state its format."""
    problems = [] if "format" in tables else [Problem(f"missing: begin the file with format = {FORMAT}", "format")]
    try:
        case = Case.model_validate(tables)
    except ValidationError as error:
        problems += problems_of(error, tables)
    # The keys of another format would only be noise.
    is_newer = type(tables.get("format")) is int and tables["format"] > FORMAT
    if problems:
        raise InputError(problem for problem in problems if problem.key == "format" or not is_newer)
    return case
