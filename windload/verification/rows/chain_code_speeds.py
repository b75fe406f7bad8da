"""A code that takes its basic speed from the case's wind, applied to a body through `run`, in closed form."""

from __future__ import annotations

import math
from collections.abc import Iterator

from windload.core.sources import Source
from windload.core.text import Text
from windload.core.units import FORCE, MOMENT, SPEED
from windload.study.run import run
from windload.verification.chain_cases import EXACT, SPECTRAL, CaseRows, case_in, in_metres
from windload.verification.row import Row
from windload.verification.solutions.gust_loads import wall_spectrum
from windload.verification.solutions.random_vibration import load_statistics
from windload.verification.solutions.textbook_wind import TextbookWind

TITLE = Text("A code applied to a body (whole run)")
USES = ()

_WIND = TextbookWind(exponent=0)
_LENGTH = 30.0
_TOP = 8.0
_DRAG = 1.2
_ROUGHNESS = 0.3  # of terrain category III


def rows() -> Iterator[Row]:
    shed = {"shape": "box", "drag": _DRAG} | in_metres(length=_LENGTH, width=10, bottom=0, top=_TOP)
    code = {"code": "en1991-1-4", "terrain": "III", "wind_return_period": 100}
    result = run(case_in(_WIND, [0, 90], structure={"kind": "body", "parts": [shed]}, codes=[code]))
    (loads,) = result.codes or ()
    row = CaseRows(Text("a shed, with the 50-year load found from a 100-year wind"), Source("en1991-1-4"))

    terrain_factor = 0.19 * (_ROUGHNESS / 0.05) ** 0.07
    fifty_over_hundred = math.sqrt(_probability_term(50) / _probability_term(100))
    basic_speed = fifty_over_hundred * _WIND.speed / (terrain_factor * math.log(10 / _ROUGHNESS))
    logarithm = math.log(_TOP / _ROUGHNESS)
    peak_pressure = (1 + 7 / logarithm) * 1.25 / 2 * (terrain_factor * logarithm * basic_speed) ** 2
    shear = peak_pressure * _DRAG * _LENGTH * _TOP
    yield row(Text("Basic speed"), SPEED(basic_speed), loads.basic_speed, EXACT)
    yield row(Text("Base shear"), FORCE(shear), loads.base_shear, EXACT)
    yield row(Text("Base moment"), MOMENT(shear * _TOP / 2), loads.base_moment, EXACT)

    gusts = load_statistics(lambda f: wall_spectrum(_WIND, _LENGTH, _TOP, _DRAG, 0, f), _WIND.duration)
    spectral_peak = _WIND.pressure(_TOP) * _DRAG * _LENGTH * _TOP + gusts.peak_factor * gusts.std
    ratio = shear / fifty_over_hundred**2 / spectral_peak
    yield row(Text("Base shear over the spectral peak, at one return period"), ratio, loads.shear_ratio, SPECTRAL)


def _probability_term(years: float) -> float:
    return 1 - 0.2 * math.log(-math.log(1 - 1 / years))
