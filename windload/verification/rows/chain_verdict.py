"""The checks and screens through `run`, on structures simple enough to work by hand."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from windload.core.checks import Check
from windload.core.sources import Source, equation
from windload.core.steps import by_symbol
from windload.core.text import Text, as_value
from windload.core.units import (
    BENDING_STIFFNESS,
    DENSITY,
    FORCE,
    FREQUENCY,
    GRAVITY,
    LENGTH,
    LINE_MASS,
    MODULUS,
    PERCENT,
    SMALL_LENGTH,
    SPEED,
    STRESS,
)
from windload.study.case import Case
from windload.study.result import Result
from windload.study.run import run
from windload.study.storm_checks import assess_storms
from windload.verification.row import Row

TITLE = Text("Checks and screens (whole run)")
USES = ()

_E = 210e9
_STEEL = 7850.0
_AIR = 1.225
_GUST_FACTOR = 2.0  # so high that the gust speed governs, and every load is a static one
_EUROCODE = Source("en1991-1-4")


def rows() -> Iterator[Row]:
    yield from _post()
    yield from _resonant_stack()
    yield from _buckling()
    yield from _square_tube()
    yield from _mooring()
    yield from _storms()


def _row(subject: Text, expected: float, computed: float, source: Source | None = None, tolerance: float = 1e-3) -> Row:
    return Row(
        subject=subject, basis="closed-form", source=source, expected=expected, computed=computed, tolerance=tolerance
    )


def _uniform_wind(speed: float) -> dict[str, Any]:
    return {
        "speed": SPEED(speed),
        "height": "10 m",
        "averaging": "10 min",
        "profile": {"model": "power", "exponent": 0},
        "turbulence": {"model": "intensity", "intensity": 0.1},
        "gust": {"model": "fixed", "factor": _GUST_FACTOR},
        "spectrum": {"model": "davenport"},
        "directions": {"step": "15 deg"},
    }


def _run(speed: float, structure: dict[str, Any], **tables: Any) -> Result:
    given: dict[str, Any] = {"wind": _uniform_wind(speed), "structure": structure, **tables}
    return run(Case(**given))


def _tube(height: float, diameter: float, wall: float, **keys: Any) -> dict[str, Any]:
    sizes = {"bottom": "0 m", "top": LENGTH(height), "diameter": LENGTH(diameter), "thickness": SMALL_LENGTH(wall)}
    return _steel_mast({"shape": "tube", "drag": 1.0, **sizes}, **keys)


def _steel_mast(section: dict[str, Any], **keys: Any) -> dict[str, Any]:
    material = {"elastic_modulus": MODULUS(_E), "density": DENSITY(_STEEL), "log_decrement": 1.0, "second_order": False}
    return {"kind": "mast", "sections": [section], **material, **keys}


def _section_modulus(diameter: float, wall: float) -> float:
    return math.pi / 32 * (diameter**4 - (diameter - 2 * wall) ** 4) / diameter


def _found(result: Result, code: str, symbol: str) -> float:
    """The result of one of a screen's steps."""
    (screening,) = (one for one in result.screenings if one.code == code)
    return by_symbol(screening.steps)[symbol].result


def _post() -> Iterator[Row]:
    height = 4.0
    diameter = 0.15
    wall = 0.004
    speed = 55.0
    code = {"code": "asce7-16", "terrain": "C", "speed": "150 m/s", "gust_factor": 1, "directionality": 1}
    limits = {"stress": "900 MPa"}
    result = _run(speed, _tube(height, diameter, wall, limits=limits), codes=[code | {"checked": True}])
    by_method = {check.method: as_value(check.demand) for check in result.checks_by_method}
    stress_per_pressure = diameter * height**2 / 2 / _section_modulus(diameter, wall)
    weight = _STEEL * GRAVITY * height
    bending = _AIR / 2 * (_GUST_FACTOR * speed) ** 2 * stress_per_pressure
    yield _row(Text("A post's stress at the gust speed"), STRESS(weight + bending), by_method["gust-speed"])

    # Below 15 ft, K_z in exposure C is that at 15 ft.
    code_pressure = 0.613 * 2.01 * (15 / 900) ** (2 / 9.5) * 150**2
    under_code = STRESS(weight + code_pressure * stress_per_pressure)
    subject = Text("The stress that is checked, where a code's load is larger")
    yield _row(subject, under_code, as_value(result.critical_check.demand), Source("asce7-16"), 0.002)

    counts = np.geomspace(1, 1e8, 20_001)
    ranges = bending * (0.7 * np.log10(counts) ** 2 - 17.4 * np.log10(counts) + 100) / 100
    damages = [1 / _endurance(stress_range) for stress_range in ranges]
    damage = damages[0] + float(np.trapezoid(damages, counts))
    row = _row(Text("Fatigue damage from gusts"), damage, _found(result, "fatigue", "D_g"), _EUROCODE, 0.005)
    yield replace(row, independent=True)


def _endurance(stress_range: float) -> float:
    """Detail category 36, whose constant-amplitude and cut-off limits are 26.53 and 14.57 MPa."""
    if stress_range >= 26.525e6:
        return 2e6 * (36e6 / stress_range) ** 3
    return 5e6 * (26.525e6 / stress_range) ** 5 if stress_range >= 14.57e6 else math.inf


def _resonant_stack() -> Iterator[Row]:
    """In the mode (z/h)^2, K is 5 / (12 pi); and on so short a stack K_w is at its ceiling of 0.6."""
    height = 12.0
    diameter = 0.8
    wall = 0.005
    speed = 25.0
    frequency = 1.0
    decrement = 0.01
    modes = [{"frequency": FREQUENCY(frequency), "exponent": 2}]
    stack = _tube(height, diameter, wall, modes=modes, log_decrement=decrement, vortex={"approach": 1})
    # With no elastic modulus, buckling is screened by Rayleigh's quotient.
    result = _run(speed, {key: value for key, value in stack.items() if key != "elastic_modulus"})
    mass = _STEEL * math.pi * wall * (diameter - wall)
    scruton = 2 * decrement * mass / (_AIR * diameter**2)
    amplitude = diameter * 5 / (12 * math.pi) * 0.6 * 0.7 / (0.18**2 * scruton)
    moment = mass * (math.tau * frequency) ** 2 * amplitude * height**2 / 4
    speed_ratio = diameter * frequency / 0.18 / (0.2 * speed)
    cycles = 2 * 3.2e7 * 50 * frequency * 0.3 * speed_ratio**2 * math.exp(-(speed_ratio**2))
    damage = cycles / _endurance(2 * moment / _section_modulus(diameter, wall))
    yield _row(Text("Fatigue damage from vortex resonance"), damage, _found(result, "fatigue", "D_v"), _EUROCODE, 0.005)

    factor = 3 / 5 * (math.tau * frequency) ** 2 * height / GRAVITY
    yield _row(Text("Buckling factor from a given mode"), factor, _found(result, "overall-buckling", "alpha_cr"))


def _buckling() -> Iterator[Row]:
    result = _run(20, _tube(20, 4, 0.004, limits={"deflection": "1 m"}))
    slenderness = 1.998 / 0.004
    resistance = 0.62 / (1 + 1.91 * (math.sqrt(slenderness) / 25) ** 1.44) * 0.605 * _E / slenderness
    computed = _found(result, "shell-buckling", "s_a")
    yield _row(Text("Stress allowed in a shell 4 m by 4 mm"), STRESS(resistance / 1.5), computed, Source("en1993-1-6"))
    yield _row(Text("Stress allowed where no limit is set"), STRESS(235e6 / 2), _found(result, "strength", "s_a"))

    legs = {"leg_diameter": "60 mm", "leg_thickness": "30 mm", "bracing_mass": "20 kg/m"}
    sizes = {"bottom": "0 m", "top": "15 m", "width": "0.8 m", "solidity": 0.2}
    result = _run(20, _steel_mast({"shape": "lattice", "plan": "square", "drag": 3.0, **sizes, **legs}))
    # Perry's equation for the stress s of a bowed strut: (f - s)(s_E - s) = eta s s_E.
    euler = math.pi**2 * _E * (0.015 / 1.2) ** 2
    bow = 0.49 * (math.sqrt(235e6 / euler) - 0.2)
    perry = np.roots([1, -(235e6 + euler * (1 + bow)), 235e6 * euler]).real.min()
    computed = _found(result, "member-buckling", "s_a")
    yield _row(Text("Stress allowed in a lattice's leg"), STRESS(perry), computed, Source("en1993-1-1"))


def _square_tube() -> Iterator[Row]:
    height = 25.0
    width = 0.6
    mass = 185.0
    stiffness = 2.9e8
    decrement = 0.012
    uniform = {"mass": LINE_MASS(mass), "width": LENGTH(width), "stiffness": BENDING_STIFFNESS(stiffness)}
    section = {"shape": "table", "heights": ["0 m", LENGTH(height)], "drag": 2.0}
    section |= {key: [value] * 2 for key, value in uniform.items()}
    result = _run(28, {"kind": "mast", "sections": [section], "log_decrement": decrement, "second_order": False})
    frequency = 1.8751**2 / math.tau * math.sqrt(stiffness / (mass * height**4))
    scruton = 2 * decrement * mass / (_AIR * width**2)
    onset = SPEED(2 * scruton * frequency * width / 10)
    yield _row(Text("Onset of galloping"), onset, _found(result, "galloping", "v_CG"), equation("en1991-1-4", "(E.18)"))


def _mooring() -> Iterator[Row]:
    """Four level ropes, deep down, in next to no wind: each keeps its pretension, and the body its place."""
    ropes = [
        {
            "fairlead": [LENGTH(10 * x), LENGTH(10 * y), "-40 m"],
            "bollard": [LENGTH(100 * x), LENGTH(100 * y), "-40 m"],
            "breaking_load": "1000 kN",
            "axial_stiffness": "50 MN",
            "pretension": "650 kN",
        }
        for x, y in ((1, 0), (0, 1), (-1, 0), (0, -1))
    ]
    inertia = {"mass": "1000 t", "added_mass": "0 t", "yaw_radius_of_gyration": "10 m", "damping_ratio": 0.1}
    mooring = {"ropes": ropes, "offset_limit": "5 m", "check_broken": False, **inertia}
    body = {"kind": "body", "parts": [{"shape": "area", "area": "0.1 m^2", "height": "10 m", "drag": 1}]}
    result = _run(20, body, mooring=mooring)
    yield _row(Text("A rope's share of its breaking load"), PERCENT(0.65), _found(result, "winch-brake", "r_b"))
    yield _row(Text("Offset that a tilt of 10° adds"), LENGTH(40 * 0.17633), _found(result, "tilt", "r_t"))


def _storms() -> Iterator[Row]:
    """Five maxima whose mean is 90 % of the limit, and whose standard deviation is 10 %."""
    limit = FORCE.quantity(100.0)
    storms = [
        [Check(code="force", name=TITLE, demand=FORCE.quantity(maximum), limit=limit)]
        for maximum in (80.0, 80.0, 90.0, 100.0, 100.0)
    ]
    (check,), (screening,) = assess_storms(storms)
    yield _row(Text("Utilisation on the mean of five maxima"), 0.9, check.utilisation or math.nan)
    yield _row(Text("Utilisation, with two standard errors added"), 0.9 + 0.2 / math.sqrt(5), screening.ratio)
