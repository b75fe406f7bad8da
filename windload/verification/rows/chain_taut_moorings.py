"""Lines that are lifted clear of the seabed, through `run`: their tension, and the uplift at their anchors."""

from __future__ import annotations

from collections.abc import Iterator

from windload.core.text import Text
from windload.core.units import FORCE, LENGTH
from windload.study.run import run
from windload.verification.chain_cases import SPECTRAL, CaseRows, case_in
from windload.verification.chain_moorings import SETTLED, mooring_of, three_chains
from windload.verification.row import Row
from windload.verification.solutions.mooring_lines import UniformLength
from windload.verification.solutions.textbook_wind import TextbookWind

TITLE = Text("Taut lines (whole run)")
USES = ()

_WIND = TextbookWind(speed=60)
_CHAIN = UniformLength(length=805, weight=5844, axial_stiffness=3.27e9)


def rows() -> Iterator[Row]:
    floater, tables = three_chains(_WIND, _CHAIN, breaking_load=5e7)
    response = mooring_of(run(case_in(_WIND, [180], **tables)))
    highest = floater.highest_pull(floater.legs[0])
    uplift = highest.vertical - _CHAIN.weight * _CHAIN.length
    row = CaseRows(Text("a floater on three taut chains"))
    yield row(Text("Mean offset"), LENGTH(floater.mean[0]), response.mean_offset, SETTLED)
    yield row(Text("Largest line tension"), FORCE(highest.tension), response.max_tension, SPECTRAL)
    yield row(Text("Anchor uplift"), FORCE(uplift), response.max_uplift, SPECTRAL)
