"""Vortex shedding through `run`: a chimney with a parabolic mode, whose amplitudes were found by hand."""

from __future__ import annotations

import math
from collections.abc import Iterator

from windload.core.sources import Source
from windload.core.text import Text
from windload.core.units import GRAVITY, LENGTH, MOMENT, SPEED, STRESS
from windload.structures.mast.inputs import Mast
from windload.study.run import run
from windload.verification.chain_cases import EXACT, CaseRows, case_in, metres
from windload.verification.row import Row
from windload.verification.solutions.textbook_wind import TextbookWind

TITLE = Text("Vortex shedding (whole run)")
USES = ()
METHOD_OF = (Mast,)

_WIND = TextbookWind(exponent=0, air_density=1.25)
_HEIGHT = 60.0
_DIAMETER = 2.0
_MASS = 340.0
_FREQUENCY = 0.8
_AREA = 0.04
_SECTION_MODULUS = 0.02
_FOUR_FIGURES = 2e-4

# Amplitudes over the diameter. By hand the first has the table's K of 0.13; the parabola's own is 5 / (12 pi).
_BY_APPROACH_1 = 0.2950 * 5 / (12 * math.pi) / 0.13
_BY_APPROACH_2 = 0.5279


def rows() -> Iterator[Row]:
    shaft = {
        "shape": "table",
        "circular": True,
        "drag": 0.7,
        "heights": metres(0, _HEIGHT),
        "width": metres(_DIAMETER, _DIAMETER),
        "mass": [f"{_MASS} kg/m"] * 2,
        "area": [f"{_AREA} m^2"] * 2,
        "section_modulus": [f"{_SECTION_MODULUS} m^3"] * 2,
    }
    mode = {"frequency": f"{_FREQUENCY} Hz", "exponent": 2}
    options = {"log_decrement": 0.012, "second_order": False, "elements": 20}
    mast = run(case_in(_WIND, [0], structure={"kind": "mast", "sections": [shaft], "modes": [mode], **options})).mast
    assert mast is not None
    (shedding,) = mast.vortex
    first, second = shedding.responses
    row = CaseRows(Text("a steel chimney across the wind"), Source("en1991-1-4", "E.1"))

    critical_speed = _DIAMETER * _FREQUENCY / 0.18
    amplitude = _BY_APPROACH_1 * _DIAMETER
    yield row(Text("Critical speed"), SPEED(critical_speed), shedding.critical_speed, EXACT)
    yield row(Text("Amplitude by approach 1"), LENGTH(amplitude), first.amplitude, _FOUR_FIGURES)
    yield row(Text("Amplitude by approach 2"), LENGTH(_BY_APPROACH_2 * _DIAMETER), second.amplitude, _FOUR_FIGURES)

    inertia_load_at_top = _MASS * (math.tau * _FREQUENCY) ** 2 * amplitude
    moment = inertia_load_at_top * _HEIGHT**2 / 4
    bending = moment / _SECTION_MODULUS
    axial = _MASS * GRAVITY * _HEIGHT / _AREA
    yield row(Text("Base moment"), MOMENT(moment), first.base_moment, _FOUR_FIGURES)
    yield row(Text("Stress"), STRESS(axial + bending), first.stress, _FOUR_FIGURES)
    yield row(Text("Stress range"), STRESS(2 * bending), first.stress_range, _FOUR_FIGURES)

    squared_ratio = (critical_speed / (0.2 * _WIND.speed)) ** 2
    share_of_time = 2 * 0.3 * squared_ratio * math.exp(-squared_ratio)
    yield row(Text("Cycles in 50 years"), 50 * 3.2e7 * _FREQUENCY * share_of_time, first.cycles, EXACT)
