"""Where formulas and data come from, and how well each has been checked."""

from __future__ import annotations

import re
import tomllib
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from importlib.resources import files
from typing import Any

from windload.core.text import Text


class Evidence(StrEnum):
    ORIGINAL = "original"
    SECONDARY = "secondary"
    DEFINITION = "definition"
    UNCONFIRMED = "unconfirmed"

    @property
    def text(self) -> Text:
        return {
            Evidence.ORIGINAL: Text("read in the source cited"),
            Evidence.SECONDARY: Text("checked against a secondary source"),
            Evidence.DEFINITION: Text("holds by definition"),
            Evidence.UNCONFIRMED: Text("unconfirmed: no source was seen"),
        }[self]


@dataclass(frozen=True)
class Source:
    """A place in one of the works listed under rules/sources/."""

    key: str
    place: Text | str = ""

    @property
    def label(self) -> str:
        return _works()[self.key]["label"]

    @property
    def reference(self) -> str:
        return _works()[self.key]["reference"]

    @property
    def text(self) -> Text:
        label = Text(self.label) if self.label in worded_labels() else self.label
        return Text("{label}, {place}", label=label, place=self.place) if self.place else Text("{label}", label=label)


def equation(key: str, number: str) -> Source:
    return Source(key, Text("eq. {number}", number=number))


def table(key: str, number: str) -> Source:
    return Source(key, Text("Table {number}", number=number))


def read_rules(*path: str) -> dict[str, Any]:
    """One TOML file under rules/."""
    return tomllib.loads(files("windload.rules").joinpath(*path).read_text(encoding="utf-8"))


def read_rules_folder(folder: str) -> dict[str, Any]:
    """The tables of every TOML file in a folder under rules/, which must not share a key."""
    merged: dict[str, Any] = {}
    for name in sorted(entry.name for entry in files("windload.rules").joinpath(folder).iterdir()):
        tables = read_rules(folder, name) if name.endswith(".toml") else {}
        if repeated := merged.keys() & tables.keys():
            raise ValueError(f"rules/{folder}/{name} repeats {sorted(repeated)}")
        merged |= tables
    return merged


@cache
def worded_labels() -> frozenset[str]:
    """The labels that hold plain words, and so are translated. One of names and numbers alone is not."""
    labels = (work["label"] for work in _works().values())
    return frozenset(
        label for label in labels if re.search(r"\b(?!et\b|al\b)[a-z]{2,}|^[A-Z][a-z]+$|^Notification", label)
    )


@cache
def _works() -> dict[str, Any]:
    return read_rules_folder("sources")
