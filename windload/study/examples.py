"""The example cases that ship with the package."""

from __future__ import annotations

import tomllib
from importlib.resources import files

from windload.core.errors import InputError
from windload.core.validation import one_of


def example_titles() -> dict[str, str]:
    entries = sorted(entry.name for entry in files("windload.examples").iterdir() if entry.name.endswith(".toml"))
    return {name.removesuffix(".toml"): tomllib.loads(_text(name))["title"] for name in entries}


def example(name: str) -> str:
    """The text of an example case, such as "barge"."""
    name = name.removesuffix(".toml")
    if name not in (names := example_titles()):
        raise InputError(f'there is no example "{name}"; {one_of(name, names)}')
    return _text(f"{name}.toml")


def example_data(text: str) -> dict[str, bytes]:
    """The data files that an example names, which must stand beside it."""
    entries = (entry for entry in files("windload.examples").iterdir() if entry.is_file())
    return {entry.name: entry.read_bytes() for entry in entries if f'"{entry.name}"' in text}


def _text(file: str) -> str:
    return files("windload.examples").joinpath(file).read_text(encoding="utf-8")
