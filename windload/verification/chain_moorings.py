"""A moored body of an independent solution, written out as the case that `run` is to solve."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable
from typing import Any

from windload.mooring.results import MooringResult
from windload.study.result import Result
from windload.verification.chain_cases import in_metres, metres
from windload.verification.solutions.fendered_body import FenderedBody
from windload.verification.solutions.moored_points import DragPoint, Leg, MooredPoints
from windload.verification.solutions.mooring_lines import HangingLine, UniformLength
from windload.verification.solutions.textbook_wind import TextbookWind

SETTLED = 1e-5
"""The tolerance of statics: a stiffness by differences, on forces that Newton's method has settled."""

FAIRLEAD_DEPTH = 14.0
WATER_DEPTH = 200.0


def body_of(points: Iterable[DragPoint]) -> dict[str, Any]:
    parts = [
        {"shape": "area", "area": f"{area} m^2", "drag": 1} | in_metres(height=height, x=place.real, y=place.imag)
        for area, height, place in points
    ]
    return {"kind": "body", "parts": parts}


def line_of(leg: Leg, *segments: dict[str, Any]) -> dict[str, Any]:
    return {
        "fairlead": metres(leg.fairlead.real, leg.fairlead.imag, -FAIRLEAD_DEPTH),
        "anchor": metres(leg.anchor.real, leg.anchor.imag, -WATER_DEPTH),
        "segments": segments,
    }


def three_chains(wind: TextbookWind, chain: UniformLength, breaking_load: float) -> tuple[MooredPoints, dict[str, Any]]:
    """A floater in a wind from astern, where its first anchor lies; and its structure and mooring."""
    astern = [-cmath.exp(1j * math.tau * third / 3) for third in range(3)]
    legs = [Leg(58 * way, 837.6 * way, HangingLine(WATER_DEPTH - FAIRLEAD_DEPTH, [chain])) for way in astern]
    floater = MooredPoints(
        wind=wind,
        downwind=1 + 0j,
        points=[DragPoint(drag_area=400, height=30)],
        legs=legs,
        inertia=(32e6, 32e6, 32e6 * 34**2),
        damping=0.05,
    )
    segment = {
        "length": f"{chain.length} m",
        "wet_weight": f"{chain.weight} N/m",
        "axial_stiffness": f"{chain.axial_stiffness} N",
        "breaking_load": f"{breaking_load} N",
    }
    mooring = {
        "lines": [line_of(legs[0], segment) | {"repeat": 3}],
        "mass": "20000 t",
        "added_mass": "12000 t",
        "yaw_radius_of_gyration": "34 m",
        "damping_ratio": floater.damping,
        "check_broken": False,
    }
    return floater, {"structure": body_of(floater.points), "mooring": mooring}


def berth_of(body: FenderedBody, bow: dict[str, Any] | None, side_gap: float = -0.1, **more: Any) -> dict[str, Any]:
    """The structure and its mooring. A wind from astern presses it on two `bow` fenders, and four more guide it."""
    rating = {"rated_reaction": "100 MN"}
    fenders = [{"side": "bow", "x": "5 m", "y": metres(-20, 20)} | rating | bow] if bow else []
    for side, y in (("port", 20), ("starboard", -20)):
        place = {"side": side, "x": metres(-15, 15)} | in_metres(y=y, gap=side_gap)
        fenders.append(place | rating | {"stiffness": "100 kN/m"})
    mooring = {
        "mass": f"{body.mass} kg",
        "added_mass": "0 kg",
        "yaw_radius_of_gyration": "20 m",
        "damping_ratio": body.damping,
        "fenders": fenders,
    }
    return {"structure": body_of([DragPoint(body.drag_area, body.height)]), "mooring": mooring | more}


def mooring_of(result: Result) -> MooringResult:
    """In a case's only direction."""
    (loads,) = result.directions
    assert loads.mooring is not None
    return loads.mooring
