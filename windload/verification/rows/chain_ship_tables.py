"""A ship whose coefficients are the user's own table, through `run`."""

from __future__ import annotations

from collections.abc import Iterator

from windload.core.text import Text
from windload.core.units import FORCE, MOMENT
from windload.formats.datafile import DataFile
from windload.study.run import run
from windload.verification.chain_cases import EXACT, CaseRows, case_in, in_metres
from windload.verification.row import Row
from windload.verification.solutions.textbook_wind import TextbookWind

TITLE = Text("A ship's table of coefficients (whole run)")
USES = ()

_WIND = TextbookWind()
_TABLE = b"angle,cx,cy,cn\n0,-0.8,0,0\n90,0,1,0.02\n180,0.6,0,0\n"
_FRONT = 700.0
_SIDE = 1900.0
_CENTROID_HEIGHT = 7.0


def rows() -> Iterator[Row]:
    ship = {
        "kind": "ship",
        "frontal_area": f"{_FRONT} m^2",
        "lateral_area": f"{_SIDE} m^2",
        "coefficients": {"model": "table", "file": DataFile("tunnel.csv", _TABLE)},
        **in_metres(length=180, beam=32, centroid_x=0, centroid_height=_CENTROID_HEIGHT, reference_height=10),
    }
    (loads,) = run(case_in(_WIND, [30], structure=ship)).directions
    # A third of the way from the first row to the second. With no heel given, the side force acts at the centroid.
    surge = -0.8 * 2 / 3 * _WIND.pressure(10) * _FRONT
    sway = 1 / 3 * _WIND.pressure(10) * _SIDE
    row = CaseRows(Text("a ship between two rows of its table"))
    yield row(Text("Mean force along the ship"), FORCE(surge), loads.mean.fx, EXACT)
    yield row(Text("Mean heeling moment"), MOMENT(-sway * _CENTROID_HEIGHT), loads.mean.mx, EXACT)
