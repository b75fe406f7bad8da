"""Formulas typeset as HTML and CSS, since WeasyPrint has no MathML."""

from __future__ import annotations

import ast
import re
import unicodedata
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from html import escape

from windload.core.steps import Step
from windload.core.text import Math, Pointer, Style, as_value, format_number, with_unit

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_BEFORE_UNIT = re.compile(
    r"(?<=[0-9]) (?=(?:[kM]?(?:N|Pa)|mm?|s|min|h|Hz|kg|t|mph|ft|kip|psf|ksi|lb|slug)(?![A-Za-z])|%)"
)
_UPRIGHT = {"rad", "coh", "Re", "Sc", "St"}


@dataclass(frozen=True)
class Printed:
    """A number as it stands on the page, and its unit as pint would read it."""

    number: str
    unit: str

    def __str__(self) -> str:
        return with_unit(self.number, self.unit)


def printed_inputs(step: Step, style: Style) -> dict[str, Printed]:
    names = set(re.findall(r"\w+", step.formula))
    values = {name: as_value(value) for name, value in step.inputs.items() if name in names}
    if step.empirical:
        return {name: Printed(format_number(value, step.digits), "") for name, value in values.items()}
    return {name: Printed(style.number(value, step.digits), style.unit(value.kind)) for name, value in values.items()}


def printed_results(step: Step, style: Style) -> list[Printed]:
    """The result; for an empirical formula first in the plain SI that it gives, and then in the reader's unit."""
    value = as_value(step.result)
    # What a formula gives is round only by chance, and its further figures would claim too much.
    number = format_number(style.scaled(float(value), value.kind), most=4) if step.formula else style.number(value)
    shown = Printed(number, style.unit(value.kind))
    if step.empirical and shown.unit != value.kind.core:
        return [Printed(format_number(value, most=4), value.kind.core), shown]
    return [shown]


def symbol_parts(name: str) -> tuple[str, str]:
    """The letter and subscript of a name such as sigma_u."""
    letter, _, subscript = name.partition("_")
    if letter == "Delta" and subscript:
        return "Δ" + subscript.replace("_", ""), ""
    return _greek(letter), "*" if subscript == "star" else ",".join(map(_greek, subscript.split("_")))


def _greek(name: str) -> str:
    spelt = name.removesuffix("_").upper().replace("LAMBDA", "LAM").replace("LAM", "LAMDA")
    if len(name) > 1 and name[1:].islower():
        with suppress(KeyError):
            return unicodedata.lookup(f"GREEK {'CAPITAL' if name[0].isupper() else 'SMALL'} LETTER {spelt}")
    return name


def plain_text(content: object, style: Style) -> str:
    """Content for a figure or the terminal, where a lone symbol gets its Greek letter and no more."""
    return "".join(
        piece
        if isinstance(piece, str)
        else "".join(symbol_parts(piece.expression))
        if piece.expression.isidentifier()
        else piece.expression
        for piece in style.pieces(content)
    )


def html_text(content: object, style: Style, refer: Callable[[object], str] = lambda origin: "") -> str:
    """Content as HTML. Every word, the user's and ours, is escaped. `refer` gives the link after a traced number."""
    return "".join(
        f'<span class="math">{typeset(piece.expression, inline=True)}</span>'
        if isinstance(piece, Math)
        else refer(piece.origin)
        if isinstance(piece, Pointer)
        else _keep_units_whole(escape(piece))
        for piece in style.pieces(content)
    )


def _keep_units_whole(html: str) -> str:
    html = _BEFORE_UNIT.sub("\u00a0", html)
    return re.sub(
        r"[(（]?−?[\d.×⁰¹²³⁴-⁹⁻]+\u00a0[a-zA-Z²³·]+/[a-zA-Z²³/]+[)）]?", r'<span class="whole">\g<0></span>', html
    )


def typeset(expression: str, numbers: Mapping[str, Printed] | None = None, inline: bool = False) -> str:
    """A formula in symbols, or with `numbers` put in. Inline, a fraction takes a slash."""
    sides = (ast.parse(side.strip(), mode="eval").body for side in expression.split(" = "))
    return " = ".join(_Typesetter(numbers, inline).set(side).html for side in sides)


def with_fewer_boxes(html: str) -> str:
    """The same formulas for print, where time goes by the element: the bundled font has italic letters and squares."""
    html = re.sub("<i>([A-Za-zΑ-ω]+)</i>", lambda name: "".join(map(_italic, name[1])), html)
    return html.replace("<sup>2</sup>", "²").replace("<sup>3</sup>", "³")


@cache
def _italic(letter: str) -> str:
    if letter == "h":
        return "\N{PLANCK CONSTANT}"
    return unicodedata.lookup("MATHEMATICAL ITALIC " + re.sub("^(LATIN|GREEK) | LETTER", "", unicodedata.name(letter)))


@dataclass(frozen=True)
class _Box:
    html: str
    binding: int = _ATOM
    tall: bool = False
    starts_with_digit: bool = False

    def fenced(self) -> _Box:
        return _Box(f'<span class="fence">{self.html}</span>' if self.tall else f"({self.html})", tall=self.tall)

    def at_least(self, binding: int) -> _Box:
        return self if self.binding >= binding else self.fenced()


def _is_quotient(node: ast.expr) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div)


@dataclass(frozen=True)
class _Typesetter:
    numbers: Mapping[str, Printed] | None
    inline: bool
    nested: bool = False

    @property
    def _inside(self) -> _Typesetter:
        """For what stands in a fraction, a power or a function: there a second fraction reads better with a slash."""
        return replace(self, nested=True)

    @property
    def _slashed(self) -> bool:
        return self.inline or self.nested

    def set(self, node: ast.expr) -> _Box:
        match node:
            case ast.Constant(value=int() | float() as number):
                return self._number(Printed(format_number(number, 6), ""))
            case ast.Name(id=name):
                return self._name(name)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                inner = self.set(operand).at_least(_PRODUCT)
                return _Box(f"−{inner.html}", _SUM, inner.tall)
            case ast.BinOp(left=left, op=operator, right=right):
                return self._operation(left, operator, right)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                setter = self if name in ("sqrt", "min", "max") else self._inside
                return self._call(name, [setter.set(argument) for argument in arguments])
        raise ValueError(f"cannot typeset {ast.unparse(node)}")

    def _number(self, printed: Printed) -> _Box:
        is_plain = not printed.unit and "×" not in printed.number
        binding = _SUM if printed.number.startswith("−") else _ATOM if is_plain else _PRODUCT
        return _Box(escape(str(printed)).replace(" ", "\u00a0"), binding, starts_with_digit=True)

    def _name(self, name: str) -> _Box:
        if self.numbers is not None and name not in ("pi", "rad"):
            return self._number(self.numbers[name])
        letter, subscript = symbol_parts(name)
        html = letter if letter in _UPRIGHT else f"<i>{letter}</i>"
        return _Box(f"{html}<sub>{subscript}</sub>" if subscript else html)

    def _operation(self, left_node: ast.expr, operator: ast.operator, right_node: ast.expr) -> _Box:
        if isinstance(operator, ast.Pow):
            base = self._inside.set(left_node).at_least(_ATOM)
            power = _Typesetter(self.numbers, True).set(right_node)
            opening = '<sup class="high">' if base.tall else "<sup>"
            return _Box(f"{base.html}{opening}{power.html}</sup>", _POWER, base.tall, base.starts_with_digit)
        setter = self._inside if isinstance(operator, ast.Div) else self
        left = setter.set(left_node)
        right = setter.set(right_node)
        if isinstance(operator, ast.Div) and (left.html, right.html) == ("1", "2") and not self._slashed:
            return _Box("½", _POWER, starts_with_digit=True)
        if isinstance(operator, ast.Div) and not self._slashed:
            html = f'<span class="frac"><span class="over">{left.html}</span><span>{right.html}</span></span>'
            return _Box(html, _POWER, tall=True, starts_with_digit=right.starts_with_digit and left.starts_with_digit)
        if isinstance(operator, ast.Add | ast.Sub):
            sign = "+" if isinstance(operator, ast.Add) else "−"
            right = right.at_least(_PRODUCT)
            return _Box(f"{left.html} {sign} {right.html}", _SUM, left.tall or right.tall, left.starts_with_digit)
        # A leading minus needs no brackets, and stays the sign of the whole product.
        is_negated = isinstance(left_node, ast.UnaryOp) or (
            left.html.startswith("−") and " − " not in left.html and " + " not in left.html
        )
        left = left if is_negated else left.at_least(_PRODUCT)
        if isinstance(operator, ast.Div):
            # Between two quantities a spaced slash is clear enough, and cannot be taken for part of a unit.
            is_quantity = isinstance(right_node, ast.Name) and right.binding == _PRODUCT and "×" not in right.html
            left = left.fenced() if _is_quotient(left_node) else left
            right = right if is_quantity else right.at_least(_POWER)
            sign = "\u00a0/\u00a0" if "\u00a0" in left.html + right.html else "/"
            binding = _SUM if is_negated else _PRODUCT
        else:
            is_after_slash = self._slashed and _is_quotient(left_node)
            left = left.fenced() if is_after_slash else left
            right = right.fenced() if self._slashed and _is_quotient(right_node) else right.at_least(_PRODUCT)
            sign = " × " if self.numbers is not None or right.starts_with_digit else "\u2009"
            binding = _SUM if is_negated else _PRODUCT
        return _Box(f"{left.html}{sign}{right.html}", binding, left.tall or right.tall, left.starts_with_digit)

    def _call(self, name: str, arguments: list[_Box]) -> _Box:
        inner = _Box(", ".join(argument.html for argument in arguments), tall=any(box.tall for box in arguments))
        if name == "sqrt":
            html = f"√({inner.html})" if self.inline else f'<span class="root">{inner.html}</span>'
            return _Box(html, _POWER, inner.tall)
        if name == "abs":
            return _Box(f'<span class="bars">{inner.html}</span>' if inner.tall else f"|{inner.html}|", tall=inner.tall)
        return _Box(("log<sub>10</sub>" if name == "log10" else name) + inner.fenced().html, tall=inner.tall)
