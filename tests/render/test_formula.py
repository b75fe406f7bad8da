import re

import pytest
from support import assert_steps_hold

from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import LENGTH, TIME
from windload.render.formula import Printed, typeset


def words(html):
    return (
        re.sub("<[^>]*>", "", html.replace("<sup>", "^{").replace("</sup>", "}"))
        .replace("\u2009", "·")
        .replace("\u00a0", " ")
    )


@pytest.mark.parametrize(
    ("formula", "shown"),
    [
        ("a - (b - c)", "a − (b − c)"),
        ("(a + b)*c", "(a + b)·c"),
        ("a/(b*c)", "a/(b·c)"),
        ("(a/b)*c", "(a/b)·c"),
        ("a*(b/c)", "a·(b/c)"),
        ("a/b/c", "(a/b)/c"),
        ("a/(b/c)", "a/(b/c)"),
        ("(-a + b)*c", "(−a + b)·c"),
        ("(-a)**2", "(−a)^{2}"),
        ("-a*b", "−a·b"),
        ("(a**b)**c", "(a^{b})^{c}"),
        ("x**(-5/6)", "x^{−5/6}"),
        ("a*2", "a × 2"),
        ("sigma_u*lambda_*Delta_z*Lambda_1", "σu·λ·Δz·Λ1"),
    ],
)
def test_brackets_keep_the_meaning(formula, shown):
    assert words(typeset(formula, inline=True)) == shown


def test_units_and_signs_are_bracketed_when_numbers_go_in():
    numbers = {"U": Printed("30", "m/s"), "x": Printed("−2", ""), "n": Printed("3", "")}
    assert words(typeset("U**2*x - x**2 + n/U", numbers, inline=True)) == "(30 m/s)^{2} × (−2) − (−2)^{2} + 3 / 30 m/s"


def test_a_fraction_has_a_bar_and_an_exponent_is_raised():
    html = typeset("0.476*(sigma_u**2/beta)*(1 + (f/beta)**2)**(-5/6)")
    assert html.count('class="frac"') == 1
    assert words(html).endswith("(1 + (f/β)^{2})^{−5/6}")


def test_the_check_of_printed_steps_can_fail():
    with pytest.raises(AssertionError):
        assert_steps_hold([Step(Text("Wrong"), "b", LENGTH(6.1), "2*a", {"a": LENGTH(3)})])
    with pytest.raises(TypeError, match="Cannot convert"):
        assert_steps_hold([Step(Text("Wrong"), "b", TIME(6), "2*a", {"a": LENGTH(3)})])
