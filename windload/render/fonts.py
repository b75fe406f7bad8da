"""The fonts of a report. All come with Python packages, so none need be on the system."""

from __future__ import annotations

import base64
import io
import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

SANS = "DejaVu Sans"
SERIF = "STIXGeneral"
JAPANESE = "IPAexGothic"
# What the Latin fonts are known to hold, so that most reports are laid out before matplotlib is imported.
_SURE = re.compile("[\0-\x7f\xa0-ſΑ-ΡΣ-ω\u2000-\u200a–—‘’“”†‡•…⁰⁴-⁹⁻−√∞≤≥ℎ\U0001d434-\U0001d467\U0001d6e2-\U0001d714]")


@dataclass(frozen=True)
class Face:
    family: str
    file: str
    weight: str = "normal"
    slant: str = "normal"

    @property
    def path(self) -> Path:
        # Found without importing: matplotlib_fontja would change matplotlib's settings for the whole process.
        package, folder = (
            ("matplotlib_fontja", "fonts") if self.family == JAPANESE else ("matplotlib", "mpl-data/fonts/ttf")
        )
        spec = find_spec(package)
        assert spec is not None and spec.origin is not None
        return Path(spec.origin).parent / folder / self.file

    def css(self, url: str) -> str:
        style = f"font-weight: {self.weight}; font-style: {self.slant}"
        return f'@font-face {{ font-family: "{self.family}"; {style}; src: url("{url}") }}\n'


LATIN_FACES = (
    Face(SANS, "DejaVuSans.ttf"),
    Face(SANS, "DejaVuSans-Bold.ttf", weight="bold"),
    Face(SERIF, "STIXGeneral.ttf"),
    Face(SERIF, "STIXGeneralItalic.ttf", slant="italic"),
)
JAPANESE_FACE = Face(JAPANESE, "ipaexg.ttf")


@cache
def _font(face: Face) -> Any:
    from matplotlib.ft2font import FT2Font

    return FT2Font(str(face.path))


def is_surely_latin(text: str) -> bool:
    return all(map(_SURE.match, set(text)))


def beyond_latin(text: str) -> str:
    """The visible characters of `text` that the main font lacks."""
    visible = (letter for letter in set(text) if not _SURE.match(letter) and unicodedata.category(letter) != "Cf")
    return "".join(sorted(letter for letter in visible if not _font(LATIN_FACES[0]).get_char_index(ord(letter))))


def undrawable(text: str) -> str:
    return "".join(letter for letter in beyond_latin(text) if not _font(JAPANESE_FACE).get_char_index(ord(letter)))


def embedded_japanese(text: str) -> str:
    """CSS that carries just the Japanese glyphs which `text` needs."""
    letters = beyond_latin(text)
    if not letters:
        return ""
    from fontTools import subset

    options = subset.Options(layout_features=[], hinting=False)
    font = subset.load_font(str(JAPANESE_FACE.path), options)
    subsetter = subset.Subsetter(options)
    stream = io.BytesIO()
    subsetter.populate(text=letters)
    subsetter.subset(font)
    font.save(stream)
    font.close()
    return JAPANESE_FACE.css("data:font/ttf;base64," + base64.b64encode(stream.getvalue()).decode())
