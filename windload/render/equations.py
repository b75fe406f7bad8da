"""A step's equation, broken into lines that fit the page."""

from __future__ import annotations

import re
from html import escape, unescape

from windload.core.steps import Step
from windload.core.text import Style
from windload.render.formula import printed_inputs, printed_results, typeset

_LINE = 43.0  # em of the equations' type
_RESULT_LETTER = 0.56
_NARROW = set(" \u00a0\u2009.,·/|()²³⁻fijlrt")
_WIDE = set("=+−×%½mMWω")


def equation_lines(step: Step, style: Style) -> list[tuple[str, bool]]:
    """The HTML of each line, and whether it is so long that it must wrap. Lines break before an equals sign."""
    sides = [typeset(step.formula)] if step.formula else []
    if step.formula and not step.formula.isidentifier():
        sides.append(typeset(step.formula, printed_inputs(step, style)))
    result = " = ".join(map(str, printed_results(step, style))).replace(" ", "\u00a0")
    parts = [(f"=\u00a0{side}", width_of(side) + 1.1) for side in sides]
    parts.append((f'=\u00a0<b class="result">{escape(result)}</b>', _RESULT_LETTER * len(result) + 1.1))
    symbol = typeset(step.symbol)
    lines = [(symbol, width_of(symbol))]
    for number, (html, width) in enumerate(parts):
        line, used = lines[-1]
        if number == 0 or used + width <= _LINE or _LINE < used <= 2 * _LINE - width - 4:
            lines[-1] = (f"{line} {html}", used + width)
        else:
            lines.append((html, width))
    return [(html, width > _LINE) for html, width in lines]


def width_of(html: str) -> float:
    """In em, and a little too much if anything."""
    open_tags: list[tuple[str, list[float]]] = [("", [])]
    for piece in re.findall(r"<[^>]+>|[^<]+", html):
        if piece.startswith("</"):
            tag, inner = open_tags.pop()
            width = max(inner) + 0.6 if "frac" in tag else sum(inner) * (0.75 if tag.startswith("<su") else 1)
            open_tags[-1][1].append(width + (0.9 if re.search("root|fence|bars", tag) else 0))
        elif piece.startswith("<"):
            open_tags.append((piece, []))
        else:
            widths = (0.3 if c in _NARROW else 0.75 if c in _WIDE or c.isupper() else 0.5 for c in unescape(piece))
            open_tags[-1][1].append(sum(widths))
    return sum(open_tags[0][1])
