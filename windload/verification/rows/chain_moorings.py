"""A floater on three chains through `run`, against a separate solution of its statics and low-frequency motion."""

from __future__ import annotations

import math
from collections.abc import Iterator

from windload.core.text import Text
from windload.core.units import FORCE, LENGTH, TIME
from windload.mooring.inputs import Mooring
from windload.study.run import run
from windload.verification.chain_cases import SPECTRAL, CaseRows, case_in
from windload.verification.chain_moorings import SETTLED, mooring_of, three_chains
from windload.verification.row import Row
from windload.verification.solutions.mooring_lines import UniformLength
from windload.verification.solutions.textbook_wind import TextbookWind

TITLE = Text("Response of a mooring (whole run)")
USES = ()
METHOD_OF = (Mooring,)

# In so strong a wind the search for the limiting speed is short, and every report of a mooring waits for it.
_WIND = TextbookWind(speed=60)
_CHAIN = UniformLength(length=850, weight=5844, axial_stiffness=3.27e9)
_BREAKING_LOAD = 3e7


def rows() -> Iterator[Row]:
    floater, tables = three_chains(_WIND, _CHAIN, _BREAKING_LOAD)
    response = mooring_of(run(case_in(_WIND, [180], **tables)))
    windward = floater.legs[0]

    period = math.tau * math.sqrt(floater.mass[0, 0] / floater.stiffness[0, 0])
    highest_tension = floater.highest_pull(windward).tension
    row = CaseRows(Text("a floater on three chains"))
    yield row(Text("Mean offset"), LENGTH(floater.mean[0]), response.mean_offset, SETTLED)
    yield row(Text("Mean tension"), FORCE(floater.mean_pull(windward).tension), response.mean_tension, SETTLED)
    yield row(Text("Surge period"), TIME(period), response.surge_period, SETTLED)
    yield row(Text("Sigma of the offset"), LENGTH(floater.std[0]), response.offset_std, SPECTRAL)
    yield row(Text("Largest offset"), LENGTH(floater.highest_offset), response.max_offset, SPECTRAL)
    yield row(Text("Largest line tension"), FORCE(highest_tension), response.max_tension, SPECTRAL)
    yield row(Text("Least safety factor"), _BREAKING_LOAD / highest_tension, response.safety_factor, SPECTRAL)
