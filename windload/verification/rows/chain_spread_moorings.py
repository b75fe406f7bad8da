"""A lopsided floater through `run`: coupled motions, an off-centre current, a clump weight and broken lines."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace

from windload.core.sources import Source
from windload.core.text import Text
from windload.core.units import ANGLE, FORCE, GRAVITY, LENGTH, TIME
from windload.mooring.results import MooringResult
from windload.study.result import Result
from windload.study.run import run
from windload.verification.chain_cases import EXACT, CaseRows, case_in
from windload.verification.chain_moorings import FAIRLEAD_DEPTH, WATER_DEPTH, body_of, line_of, mooring_of
from windload.verification.row import Row
from windload.verification.solutions.moored_points import DragPoint, Leg, MooredPoints, SteadyForce
from windload.verification.solutions.mooring_lines import HangingLine, UniformLength
from windload.verification.solutions.textbook_wind import TextbookWind

TITLE = Text("Coupled motions and broken lines (whole run)")
USES = ()

_WIND = TextbookWind()
_NAME = Text("a lopsided floater in wind and current")
_ENDS = (
    (-58 + 5j, -830 + 90j),
    (-35 - 40j, -560 - 610j),
    (20 - 40j, 450 - 690j),
    (50 + 0j, 815 + 30j),
    (30 + 50j, 400 + 740j),
    (-30 + 45j, -420 + 715j),
)
_CLUMP = 2e5

# R4 stud-link chain of 150 mm, by the formulas for its diameter in millimetres.
_WEIGHT = 0.0219 * 150**2 * GRAVITY * (1 - 1025 / 7850)
_AXIAL_STIFFNESS = 88.0e3 * 150**2
_BREAKING_LOAD = 27.4 * 150**2 * (44 - 0.08 * 150)

_TABULATED = 1e-3  # the wind's loads are tabulated against its angle, and a line of segments against its span
_COUPLED = 0.01  # the gusts' spectra are tabulated every 5 degrees, and mixed modes have no single period


def rows() -> Iterator[Row]:
    floater = _floater()
    result = _run(floater)
    response = mooring_of(result)
    yield from _intact(floater, response)
    yield from _broken(floater, response)
    yield from _allowed_tensions(result)


def _floater() -> MooredPoints:
    rise = WATER_DEPTH - FAIRLEAD_DEPTH
    whole = [UniformLength(850, _WEIGHT, _AXIAL_STIFFNESS)]
    clumped = [UniformLength(750, _WEIGHT, _AXIAL_STIFFNESS, _CLUMP), UniformLength(100, _WEIGHT, _AXIAL_STIFFNESS)]
    return MooredPoints(
        wind=_WIND,
        downwind=cmath.rect(1, math.radians(40)),
        points=[DragPoint(900, 20, 45 + 10j), DragPoint(700, 35, -30 - 20j), DragPoint(500, 15, 30j)],
        legs=[Leg(*ends, HangingLine(rise, whole if index else clumped)) for index, ends in enumerate(_ENDS)],
        steady_forces=[SteadyForce(cmath.rect(4e5, math.radians(60)), 40 - 25j)],
        inertia=(32e6, 50e6, 50e6 * 34**2),
        damping=0.05,
    )


def _run(floater: MooredPoints) -> Result:
    chain = {"grade": "R4", "diameter": "150 mm", "link": "stud"}
    first, *others = floater.legs
    clumped = line_of(first, chain | {"length": "750 m", "clump_weight": f"{_CLUMP} N"}, chain | {"length": "100 m"})
    mooring = {
        "lines": [clumped, *(line_of(leg, chain | {"length": "850 m"}) for leg in others)],
        "steady_loads": [{"force": "400 kN", "toward": "300 deg", "x": "40 m", "y": "-25 m"}],
        "mass": "20000 t",
        "added_mass": "12000 t",
        "sway_added_mass": "30000 t",
        "yaw_radius_of_gyration": "34 m",
        "damping_ratio": floater.damping,
    }
    return run(case_in(_WIND, [140], structure=body_of(floater.points), mooring=mooring))


def _intact(floater: MooredPoints, response: MooringResult) -> Iterator[Row]:
    assert response.mean is not None and response.std is not None
    row = CaseRows(_NAME)
    surge, sway, yaw = floater.mean
    yield row(Text("Mean surge"), LENGTH(surge), response.mean.surge, _TABULATED)
    yield row(Text("Mean sway"), LENGTH(sway), response.mean.sway, _TABULATED)
    yield row(Text("Mean yaw"), ANGLE(yaw), response.mean.yaw, _TABULATED)
    longest, _, shortest = floater.natural_periods
    yield row(Text("Longest natural period"), TIME(longest), response.natural_periods[0], _TABULATED)
    yield row(Text("Shortest natural period"), TIME(shortest), response.natural_periods[-1], _TABULATED)
    surge_std, sway_std, yaw_std = floater.std
    yield row(Text("Sigma of the surge"), LENGTH(surge_std), response.std.surge, _COUPLED)
    yield row(Text("Sigma of the sway"), LENGTH(sway_std), response.std.sway, _COUPLED)
    yield row(Text("Sigma of the yaw"), ANGLE(yaw_std), response.std.yaw, _COUPLED)
    yield row(Text("Largest offset"), LENGTH(floater.highest_offset), response.max_offset, _COUPLED)
    yield row(Text("Largest line tension"), FORCE(_highest_tension(floater)), response.max_tension, _COUPLED)


def _broken(floater: MooredPoints, response: MooringResult) -> Iterator[Row]:
    """Without the second line, which is to windward."""
    damaged = replace(floater, legs=[leg for index, leg in enumerate(floater.legs) if index != 1])
    broken = response.broken[1]
    row = CaseRows(Text("the lopsided floater with a line broken"))
    yield row(Text("Mean offset"), LENGTH(math.hypot(*damaged.mean[:2])), broken.mean_offset, _TABULATED)
    yield row(Text("Largest offset"), LENGTH(damaged.highest_offset), broken.max_offset, _COUPLED)
    yield row(Text("Largest line tension"), FORCE(_highest_tension(damaged)), broken.max_tension, _COUPLED)


def _allowed_tensions(result: Result) -> Iterator[Row]:
    """By the safety factors of a quasi-static analysis."""
    limits = {check.code: check.limit for check in result.checks}
    row = CaseRows(_NAME, Source("api-rp-2sk"))
    intact = FORCE(_BREAKING_LOAD / 2.00)
    broken = FORCE(_BREAKING_LOAD / 1.43)
    yield row(Text("Allowed tension, intact"), intact, limits.get("line-tension"), EXACT)
    yield row(Text("Allowed tension, with a line broken"), broken, limits.get("line-tension-broken"), EXACT)


def _highest_tension(floater: MooredPoints) -> float:
    return max(floater.highest_pull(leg).tension for leg in floater.legs)
