"""The steel tube that the rows of masts share, as a case's structure and as an independent solution has it."""

from __future__ import annotations

import math
from typing import Any

from windload.structures.mast.results import MastResponse
from windload.study.result import Result
from windload.verification.chain_cases import in_metres
from windload.verification.solutions.cantilever import UniformCantilever

HEIGHT = 60.0
DIAMETER = 2.0
_WALL = 0.012
_DRAG = 0.7
_BORE = DIAMETER - 2 * _WALL
_SECOND_MOMENT = math.pi / 64 * (DIAMETER**4 - _BORE**4)

STEEL = {"elastic_modulus": "210 GPa", "density": "7850 kg/m^3"}
AREA = math.pi / 4 * (DIAMETER**2 - _BORE**2)
SECTION_MODULUS = _SECOND_MOMENT / (DIAMETER / 2)


def tube_cantilever(damping: float) -> UniformCantilever:
    return UniformCantilever(
        length=HEIGHT,
        mass=7850 * AREA,
        bending_stiffness=210e9 * _SECOND_MOMENT,
        drag_width=_DRAG * DIAMETER,
        damping=damping,
    )


def tube_mast(damping: float, elements: int) -> dict[str, Any]:
    """In first order."""
    tube = {"shape": "tube", "drag": _DRAG} | in_metres(bottom=0, top=HEIGHT, diameter=DIAMETER, thickness=_WALL)
    options = {"damping_ratio": damping, "elements": elements, "second_order": False}
    return {"kind": "mast", "sections": [tube], **STEEL, **options}


def response_of(result: Result) -> MastResponse:
    """In a case's only direction."""
    (loads,) = result.directions
    assert loads.mast is not None
    return loads.mast
