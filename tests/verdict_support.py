"""Steel masts in 28 m/s over grassland, for the tests of the verdict."""

import math

from mast_support import STEEL, given
from support import assert_steps_hold, report_document, report_steps

import windload
from windload.render.symbol_list import symbols_of

GRASSLAND = {
    **{"speed": "28 m/s", "height": "10 m", "averaging": "10 min", "preset": "grassland", "directions": ["0 deg"]},
    "coherence": {"model": "exponential", "lateral": 16, "vertical": 10},
}
YIELD = {"stress": "235 MPa"}


def tube(height, diameter, wall, **more):
    """The wall is in millimetres."""
    sizes = {"bottom": "0 m", "top": f"{height} m", "diameter": f"{diameter} m", "thickness": f"{wall} mm"}
    return {"shape": "tube", **sizes, "roughness": "0.2 mm", **more}


def table(height, width, area, inertia, drag, elastic_modulus=210e9, density=7850, **more):
    columns = {
        "mass": f"{density * area} kg/m",
        "width": f"{width} m",
        "stiffness": f"{elastic_modulus * inertia} N m^2",
        "area": f"{area} m^2",
        "section_modulus": f"{2 * inertia / width} m^3",
    }
    uniform = {key: [value] * 2 for key, value in columns.items()}
    return given({"shape": "table", "heights": ["0 m", f"{height} m"], **uniform, "drag": drag, **more})


def square_table(height, width, wall, **more):
    inner = width - 2 * wall / 1000
    return table(height, width, width**2 - inner**2, (width**4 - inner**4) / 12, 2.0, **more)


def round_table(height, width, wall, **more):
    inner = width - 2 * wall / 1000
    area = math.pi / 4 * (width**2 - inner**2)
    return table(height, width, area, math.pi / 64 * (width**4 - inner**4), 0.7, **more)


def without_area(section):
    return {key: value for key, value in section.items() if key not in ("area", "section_modulus")}


def mast_case(section, air=None, tables=None, **keys):
    material = {} if section["shape"] == "table" else STEEL
    structure = {"kind": "mast", **material, "log_decrement": 0.03, "limits": YIELD, "sections": [section]} | keys
    return windload.Case(wind=GRASSLAND | (air or {}), structure=given(structure), **(tables or {}))


def assessed(section, air=None, tables=None, **keys):
    return windload.run(mast_case(section, air, tables, **keys))


def suspected(result):
    return {screening.code for screening in result.unexamined}


def screening_of(result, code):
    (screening,) = (one for one in result.screenings if one.code == code)
    return screening


def step_results(result, code):
    return {step.symbol: step.result for step in screening_of(result, code).steps}


def assert_incomplete(result, code):
    """Every check is met, so that the screen alone withholds the pass; and the report's working can be followed."""
    assert result.checks
    assert all(check.passed for check in result.checks)
    assert result.status == "unchecked"
    assert code in suspected(result)
    assert assert_steps_hold(report_steps(result))
    assert [symbol.name for symbol in symbols_of(report_document(result).sections) if symbol.meaning is None] == []
