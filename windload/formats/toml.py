"""TOML as people type it, and the line on which each key stands."""

from __future__ import annotations

import re
import tomllib
import unicodedata
from collections import Counter
from dataclasses import replace
from typing import Any

from windload.core.errors import InputError

_STRING_OR_COMMENT = re.compile(r'''("""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*)''')
_HEADER = re.compile(r"\s*(\[\[?)\s*([\w.-]+)\s*\]\]?\s*(?:#.*)?$")
_ASSIGNMENT = re.compile(r"\s*([\w.-]+)\s*=")
_HINTS = (
    (r"[“”‘’]", 'use straight quotes (") in place of curly ones'),
    (r"=\s*[+-]?\d+,\d", "write the number with a decimal point and no separators"),
    (r"=\s*[+-]?\.\d", "write a zero before the decimal point"),
    (r"=\s*[\d.]+\s*/\s*[\d.]", "write the fraction as a decimal number"),
    (r"=\s*[+-]?[\d.]+\s*[^\d\s.,#}\]]", 'a quantity goes in quotes, such as "30 m/s"'),
    (r"=\s*[^\W\d]", "text goes in quotes; true and false are in lower case"),
    (r'"[^"]*\\', "write a path with / in place of \\"),
)


def parse_toml(text: str, name: str) -> dict[str, Any]:
    """The tables of a TOML text. Full-width digits, signs and spaces outside strings count as plain ones."""
    pieces = _STRING_OR_COMMENT.split(text)
    pieces[::2] = [re.sub("[\u00a0\u3000\uff01-\uff5e]+", _narrowed, piece) for piece in pieces[::2]]
    try:
        return tomllib.loads("".join(pieces))
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).partition(" (at ")
        lines = text.split("\n")
        number = int(match[1]) if (match := re.match(r"line (\d+)", place)) else len(lines)
        line = lines[number - 1].strip()[:200]
        hint = next((hint for pattern, hint in _HINTS if re.search(pattern, line)), "")
        if "overwrite" in cause or "twice" in cause:
            hint = "give each key and table once"
        message = f"not valid TOML ({cause[0].lower()}{cause[1:]}): found `{line[:80]}`"
        raise InputError(f"{message}; {hint}" if hint else message, file=name, line=number) from None
    except (RecursionError, ValueError):
        raise InputError("not valid TOML: it nests too deeply, or a number is too long", file=name) from None


def located(error: InputError, text: str, name: str) -> InputError:
    """`error` with the file's name, and the line of each key or of the nearest table that holds it."""
    lines = _key_lines(text)
    problems = []
    for problem in error.problems:
        key = problem.key
        while key and key not in lines:
            key = key[: max(key.rfind("."), key.rfind("["), 0)]
        problems.append(problem if problem.file else replace(problem, file=name, line=lines.get(key)))
    return InputError(sorted(problems, key=lambda problem: (problem.file != name, problem.line or 0)))


def _narrowed(wide: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", wide[0])


def _key_lines(text: str) -> dict[str, int]:
    lines: dict[str, int] = {}
    counts: Counter[str] = Counter()
    table = ""
    for number, line in enumerate(text.split("\n"), start=1):
        if header := _HEADER.match(line):
            table = ""
            names = header[2].split(".")
            for depth, part in enumerate(names, start=1):
                table = f"{table}.{part}".lstrip(".")
                lines.setdefault(table, number)
                counts[table] += header[1] == "[[" and depth == len(names)
                table += f"[{counts[table]}]" if counts[table] else ""
            lines[table] = number
        elif assignment := _ASSIGNMENT.match(line):
            lines.setdefault(f"{table}.{assignment[1]}".lstrip("."), number)
    return lines
