"""A box through `run`: its steady loads in closed form, and its gust loads by integrating over its outline."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

from windload.core.text import Text
from windload.core.units import FORCE, MOMENT, SPEED
from windload.structures.body.inputs import Body
from windload.study.run import run
from windload.verification.chain_cases import EXACT, SPECTRAL, CaseRows, case_in, in_metres
from windload.verification.row import Row
from windload.verification.solutions.gust_loads import wall_spectrum
from windload.verification.solutions.random_vibration import load_statistics
from windload.verification.solutions.textbook_wind import TextbookWind

TITLE = Text("Loads on a body (whole run)")
USES = ()
METHOD_OF = (Body,)

_WIND = TextbookWind()
_LENGTH = 120.0
_WIDTH = 40.0
_TOP = 12.0
_DRAG = 1.2
_FORWARD = 10.0  # the box's centre, from the origin
_DEGREES = 60.0


def rows() -> Iterator[Row]:
    box = {"shape": "box", "drag": _DRAG} | in_metres(length=_LENGTH, width=_WIDTH, bottom=0, top=_TOP, x=_FORWARD)
    result = run(case_in(_WIND, [_DEGREES], structure={"kind": "body", "parts": [box]}))
    (loads,) = result.directions
    row = CaseRows(Text("a box in an oblique wind"))
    yield row(Text("Gust speed"), SPEED(_WIND.gust_factor * _WIND.speed), result.wind.gust_speed, EXACT)

    sin = math.sin(math.radians(_DEGREES))
    cos = math.cos(math.radians(_DEGREES))
    outline = _LENGTH * sin + _WIDTH * cos
    power = 2 * _WIND.exponent
    force = _WIND.pressure(_TOP) * _DRAG * outline * _TOP / (power + 1)
    moment = force * _TOP * (power + 1) / (power + 2)
    yield row(Text("Mean force"), FORCE(force), loads.mean_force, EXACT)
    yield row(Text("Design force, at the gust speed"), FORCE(force * _WIND.gust_factor**2), loads.design_force, EXACT)
    yield row(Text("Mean overturning moment"), MOMENT(moment), loads.mean_moment, EXACT)
    yield row(Text("Mean heeling moment"), MOMENT(-moment * sin), loads.mean.mx, EXACT)
    yield row(Text("Mean yaw moment"), MOMENT(force * sin * _FORWARD), loads.mean.mz, EXACT)

    in_force = load_statistics(partial(wall_spectrum, _WIND, outline, _TOP, _DRAG, 0), _WIND.duration)
    in_moment = load_statistics(partial(wall_spectrum, _WIND, outline, _TOP, _DRAG, 1), _WIND.duration)
    force_peak = force + in_force.peak_factor * in_force.std
    moment_peak = moment + in_moment.peak_factor * in_moment.std
    yield row(Text("Force sigma"), FORCE(in_force.std), loads.force_std, SPECTRAL)
    yield row(Text("Peak factor"), in_force.peak_factor, loads.peak_factor, SPECTRAL)
    yield row(Text("Peak force"), FORCE(force_peak), loads.force_peak, SPECTRAL)
    yield row(Text("Expected peak overturning moment"), MOMENT(moment_peak), loads.moment_peak, SPECTRAL)
