"""A tanker through `run`: its loads from coefficients found by hand, and its gust loads by a sum along the hull."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from windload.core.text import Text
from windload.core.units import FORCE, MOMENT
from windload.structures.ship.inputs import Ship
from windload.study.result import DirectionResult
from windload.study.run import run
from windload.verification.chain_cases import SPECTRAL, CaseRows, case_in, in_metres
from windload.verification.row import Row
from windload.verification.solutions.gust_loads import strip_spectrum
from windload.verification.solutions.random_vibration import load_statistics
from windload.verification.solutions.textbook_wind import TextbookWind

TITLE = Text("Loads on a ship (whole run)")
USES = ()
METHOD_OF = (Ship,)

_WIND = TextbookWind()
_LENGTH = 180.0
_FRONT = 716.0
_SIDE = 1910.0
_HEIGHT = 15.0  # of the wind that the coefficients refer to
_PRESSURE = _WIND.pressure(_HEIGHT)
_STRIPS = 360
_FOUR_PLACES = 6e-4  # the rounding of the smallest coefficient


def rows() -> Iterator[Row]:
    ship = {
        "kind": "ship",
        "frontal_area": f"{_FRONT} m^2",
        "lateral_area": f"{_SIDE} m^2",
        "coefficients": {"model": "blendermann", "vessel": "tanker-ballast"},
        **in_metres(length=_LENGTH, beam=32, centroid_x=8.1, centroid_height=7.06, reference_height=_HEIGHT),
    }
    beam, port_bow = run(case_in(_WIND, [90, 330], structure=ship)).directions
    yield from _on_the_port_bow(port_bow)
    yield from _on_the_beam(beam)


def _on_the_port_bow(loads: DirectionResult) -> Iterator[Row]:
    """Blendermann's formulas at 30 degrees give C_X -0.7136, C_Y 0.3845, C_N 0.0898 and C_K 0.5628."""
    surge = -0.7136 * _PRESSURE * _FRONT
    sway = -0.3845 * _PRESSURE * _SIDE
    yaw = -0.0898 * _PRESSURE * _SIDE * _LENGTH
    heel = 0.5628 * _PRESSURE * _SIDE**2 / _LENGTH
    row = CaseRows(Text("a tanker with the wind on its port bow"))
    yield row(Text("Mean force along the ship"), FORCE(surge), loads.mean.fx, _FOUR_PLACES)
    yield row(Text("Design force along y"), FORCE(sway * _WIND.gust_factor**2), loads.design.fy, _FOUR_PLACES)
    yield row(Text("Mean yaw moment"), MOMENT(yaw), loads.mean.mz, _FOUR_PLACES)
    yield row(Text("Mean heeling moment"), MOMENT(heel), loads.mean.mx, _FOUR_PLACES)


def _on_the_beam(loads: DirectionResult) -> Iterator[Row]:
    """The side force is 0.7 of the pressure on the side, and acts 8.1 m forward and 2.2 times 7.06 m up."""
    assert loads.ship is not None
    force = 0.7 * _PRESSURE * _SIDE
    heeling_lever = 2.2 * 7.06
    spacing = _LENGTH / _STRIPS
    x = spacing * (np.arange(_STRIPS) + 0.5) - _LENGTH / 2
    strip_forces = force / _STRIPS * (1 + 12 * 8.1 * x / _LENGTH**2)
    gains = 2 * strip_forces / _WIND.mean_speed(_HEIGHT)
    sway = load_statistics(partial(strip_spectrum, _WIND, _HEIGHT, spacing, gains), _WIND.duration)
    yaw = load_statistics(partial(strip_spectrum, _WIND, _HEIGHT, spacing, gains * x), _WIND.duration)
    peak = force + sway.peak_factor * sway.std
    row = CaseRows(Text("a tanker in a beam wind"))
    yield row(Text("Force sigma"), FORCE(sway.std), loads.force_std, SPECTRAL)
    yield row(Text("Sigma of the yaw moment"), MOMENT(yaw.std), loads.ship.std.mz, SPECTRAL)
    yield row(Text("Peak force"), FORCE(peak), loads.force_peak, SPECTRAL)
    yield row(Text("Expected peak overturning moment"), MOMENT(peak * heeling_lever), loads.moment_peak, SPECTRAL)
