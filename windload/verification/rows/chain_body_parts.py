"""The other parts of a body through `run`: points, cylinders, lattices and boxes that touch; and the MODU rule."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from windload.core.sources import Source
from windload.core.text import Text
from windload.core.units import FORCE, MOMENT
from windload.study.result import DirectionResult
from windload.study.run import run
from windload.verification.chain_cases import EXACT, SPECTRAL, CaseRows, case_in, in_metres
from windload.verification.chain_moorings import body_of
from windload.verification.row import Row
from windload.verification.solutions.gust_loads import point_spectrum
from windload.verification.solutions.moored_points import DragPoint
from windload.verification.solutions.random_vibration import load_statistics
from windload.verification.solutions.textbook_wind import TextbookWind

TITLE = Text("Parts of a body (whole run)")
USES = ()

_SHEARED = TextbookWind()
_UNIFORM = TextbookWind(exponent=0)


def rows() -> Iterator[Row]:
    yield from _scattered_points()
    yield _band()
    yield from _shapes()
    yield from _rule_wind()


def _loads(degrees: float, *parts: dict[str, Any], **more: Any) -> DirectionResult:
    return run(case_in(_UNIFORM, [degrees], structure={"kind": "body", "parts": parts, **more})).directions[0]


def _scattered_points() -> Iterator[Row]:
    points = [DragPoint(40, 6, -45 + 5j), DragPoint(25, 30, -5 - 10j), DragPoint(10, 55, 0j), DragPoint(30, 12, 40j)]
    (loads,) = run(case_in(_SHEARED, [90], structure=body_of(points))).directions
    areas = np.array([point.drag_area for point in points])
    z = np.array([point.height for point in points])
    across = np.array([point.place.real for point in points])
    force = load_statistics(partial(point_spectrum, _SHEARED, across, z, areas), _SHEARED.duration)
    moment = load_statistics(partial(point_spectrum, _SHEARED, across, z, areas * z), _SHEARED.duration)
    row = CaseRows(Text("scattered point areas"))
    yield row(Text("Force sigma"), FORCE(force.std), loads.force_std, SPECTRAL)
    yield row(Text("Sigma of the overturning moment"), MOMENT(moment.std), loads.moment_std, SPECTRAL)


def _band() -> Row:
    band = (0.01, 0.5)
    area = 400.0
    (loads,) = run(case_in(_UNIFORM, [0], band=band, structure=body_of([DragPoint(area, 10)]))).directions
    # Davenport's spectrum holds (1 + X^2)^(-1/3) of its variance above X = 1200 f / U.
    above_low, above_high = ((1 + (1200 * f / _UNIFORM.speed) ** 2) ** (-1 / 3) for f in band)
    gain = _UNIFORM.air_density * area * _UNIFORM.speed
    std = gain * math.sqrt(_UNIFORM.variance * (above_low - above_high))
    row = CaseRows(Text("a point area in a band of frequencies"))
    return row(Text("Force sigma"), FORCE(std), loads.force_std, SPECTRAL)


def _shapes() -> Iterator[Row]:
    cylinder = {"shape": "cylinder", "drag": 0.7} | in_metres(diameter=3, bottom=2, top=25)
    block = {"shape": "box", "drag": 1} | in_metres(length=10, width=10, bottom=0, top=10)
    annexe = {"shape": "box", "drag": 1.5} | in_metres(length=4, width=4, bottom=0, top=5, x=7)
    truss = {"shape": "lattice", "solidity": 0.3, "members": "flat", "shielding": "table"}
    truss_size = in_metres(length=10, width=20, bottom=0, top=10)
    # By hand from the tables: a frame's drag is 1.7 on 30 m^2, and the far one takes 37.3 / 51.0 of the near one's.
    for name, loads, drag_area, tolerance in (
        (Text("a cylinder"), _loads(77, cylinder), 0.7 * 3 * 23, EXACT),
        (Text("a box that covers part of another"), _loads(0, block, annexe), 80 + 1.5 * 20, EXACT),
        (Text("two lattice frames, one behind the other"), _loads(90, truss | truss_size), 51.0 + 37.3, 1e-3),
    ):
        yield CaseRows(name)(Text("Mean force"), FORCE(_UNIFORM.pressure(10) * drag_area), loads.mean_force, tolerance)


def _rule_wind() -> Iterator[Row]:
    deckhouse = {"shape": "box", "drag": 1} | in_metres(length=10, width=5, bottom=0, top=20)
    rule = _loads(90, deckhouse, modu={"condition": "operating", "resistance_depth": "10 m"}).modu
    assert rule is not None
    # The first height band ends at 15.3 m, and the second has a coefficient of 1.1.
    pressure = 0.611 * 36**2
    lower = pressure * 10 * 15.3
    upper = pressure * 1.1 * 10 * (20 - 15.3)
    moment = lower * (10 + 15.3 / 2) + upper * (10 + (15.3 + 20) / 2)
    row = CaseRows(Text("a deckhouse in the rule wind of a drilling unit"), Source("cfr-174-055"))
    yield row(Text("Rule force"), FORCE(lower + upper), rule.force, EXACT)
    yield row(Text("Heeling moment"), MOMENT(moment), rule.heeling_moment, EXACT)
