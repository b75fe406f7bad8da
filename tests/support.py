"""Builders and checks that several test modules share."""

import functools
import io
import math
from pathlib import Path

import numpy as np
import pint
import pypdf

import windload
from windload.core.notices import collecting
from windload.core.text import Style
from windload.render.chapters import chapters_of
from windload.render.document import Steps
from windload.render.formula import printed_inputs, printed_results, typeset
from windload.render.report import report

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
EXAMPLES = sorted((ROOT / "examples").glob("*.toml"))

WIND = {
    "speed": "30 m/s",
    "height": "10 m",
    "averaging": "10 min",
    "directions": ["90 deg"],
    "profile": {"model": "power", "exponent": 1 / 7},
    "turbulence": {"model": "surface-drag", "coefficient": 0.002},
    "gust": {"model": "fixed", "factor": 1.3},
    "spectrum": {"model": "davenport"},
    "coherence": {"model": "exponential", "lateral": 16, "vertical": 10},
}

CASE_TEXT = """\
format = 1
title = "Pontoon"

[wind]
speed = "30 m/s"
height = "10 m"
averaging = "10 min"
directions = ["30 deg"]
preset = "grassland"

[structure]
kind = "body"

[[structure.parts]]
name = "cabin"
shape = "area"
area = "400 m^2"
height = "10 m"
drag = 1.2
"""


def wind(**changes):
    return windload.Wind(**{key: value for key, value in (WIND | changes).items() if value is not None})


def box(length=120, width=40, bottom=0, top=12, x=0, y=0, drag=1.2, **more):
    sizes = {"length": length, "width": width, "bottom": bottom, "top": top, "x": x, "y": y}
    return windload.Box(**{key: f"{size} m" for key, size in sizes.items()}, drag=drag, **more)


def point(area=400, height=10, x=0, y=0, drag=1):
    return windload.PointArea(area=f"{area} m^2", height=f"{height} m", x=f"{x} m", y=f"{y} m", drag=drag)


def run_body(parts, heading="0 deg", **changes):
    return windload.run(windload.Case(wind=wind(**changes), structure=windload.Body(parts=parts, heading=heading)))


def acceptance_case(name):
    """A case whose answers, found apart from windload, are in its opening comment."""
    return windload.load_case(ROOT / "tests" / "cases" / f"{name}.toml")


def notice_codes(call):
    with collecting() as notices:
        call()
    return [notice.code for notice in notices]


def pdf_pages(content):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(io.BytesIO(content)).pages]


@functools.cache
def example_result(path):
    return windload.run(windload.load_case(path))


def report_document(result):
    return report(result, chapters_of(result))


def report_steps(result):
    blocks = report_document(result).blocks()
    return [step for block in blocks if isinstance(block, Steps) for step in block.steps]


def _read(printed):
    """A printed number and unit, read back as a checker would."""
    digits = printed.number.translate(str.maketrans("−⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "-0123456789-")).replace("×10", "e")
    return pint.Quantity(float(digits), printed.unit.replace("psf", "lbf/ft^2").replace("%", "percent"))


def _pure(function):
    return lambda x: pint.Quantity(function(pint.Quantity(x).to("").magnitude))


_FUNCTIONS = {name: _pure(getattr(math, name)) for name in ("exp", "log10", "sin", "cos", "tan", "atan", "tanh")}
_FUNCTIONS |= {"ln": _pure(math.log), "sqrt": lambda x: x**0.5, "abs": abs, "min": min, "max": max, "pi": np.pi}


def assert_steps_hold(steps, tolerance=2e-3):
    """Each printed formula, on its printed inputs with their units, gives its printed result. Returns how many."""
    formulas = [step for step in steps if step.formula]
    for step in formulas:
        for style in (Style("si"), Style("us")):
            printed = printed_inputs(step, style)
            assert typeset(step.formula) and typeset(step.formula, printed)
            names = {name: _read(number) for name, number in printed.items()}
            found = pint.Quantity(eval(step.formula, {"rad": pint.Quantity(1, "rad"), **_FUNCTIONS}, names))
            expected = _read(printed_results(step, style)[0])
            found = found.to("" if step.empirical else expected.units).magnitude
            message = f"{step.title}: {step.formula} gives {found}, printed {expected} ({style.units})"
            assert math.isclose(found, expected.magnitude, rel_tol=tolerance, abs_tol=1e-9), message
    return len(formulas)
