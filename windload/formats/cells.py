"""A table's text as numbers, however it is padded, signed or grouped."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from windload.core.units import Array
from windload.formats.layout import MISSING_WORDS

if TYPE_CHECKING:
    import polars as pl

_JAPANESE_POINTS = "北 北北東 北東 東北東 東 東南東 南東 南南東 南 南南西 南西 西南西 西 西北西 北西 北北西"
_ENGLISH_POINTS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw"
_POINTS = {
    name: str(22.5 * at) for names in (_JAPANESE_POINTS, _ENGLISH_POINTS) for at, name in enumerate(names.split())
}
_NO_DIRECTION = ("静穏", "calm", "vrb", "var", "variable")


def single_blanks(chunk: bytes) -> bytes:
    """Each run of blanks as one, and none at either end of a line."""
    codes = np.frombuffer(chunk.translate(bytes.maketrans(b"\t\r", b"  ")), np.uint8)
    following = np.append(codes[1:], np.uint8(10))
    codes = codes[(codes != 32) | ((following != 32) & (following != 10))]
    return codes[(codes != 32) | (np.append(np.uint8(10), codes[:-1]) != 10)].tobytes()


def as_numbers(cells: pl.Series, decimal: str, is_compass: bool) -> tuple[pl.Series, Array]:
    """Text as numbers, and which cells were neither a number nor a mark for a missing one."""
    text = cells.str.normalize("NFKC").str.strip_chars().str.strip_chars('"').str.to_lowercase()
    signed = text.str.replace(r"^\(([\d.,]+)\)$|^([\d.,]+)-$", "-${1}${2}")  # as spreadsheets may show them
    plain = signed.str.replace("−", "-", literal=True).str.replace_all(r"['’ ]|\)$", "").str.replace(r"(\d)d", "${1}e")
    # That took off the ")" with which JMA closes a usable but incomplete value.
    if decimal == ",":
        plain = plain.str.replace(r"^([+-]?\d{1,3})\.(\d{3},)", "$1$2").str.replace(",", ".", literal=True)
    else:
        plain = plain.str.replace(r"^([+-]?\d{1,3}),(\d{3}\.)", "$1$2")
    numbers = (plain.replace(_POINTS) if is_compass else plain).cast(float, strict=False)
    is_mark = text.is_in([*MISSING_WORDS, *_NO_DIRECTION]).fill_null(True)
    return numbers, (numbers.is_null() & ~is_mark).to_numpy()
