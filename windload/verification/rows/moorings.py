"""Moorings: three reference floating wind turbines, and the strength of chain."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from windload.core.sources import Source
from windload.core.text import Text
from windload.core.units import FORCE, GRAVITY, LENGTH, LINE_LOAD, SMALL_LENGTH, TIME, YAW_STIFFNESS
from windload.dynamics.segmented_line import SegmentedLine, SegmentElement
from windload.formats.moordyn import SEA_WATER
from windload.mooring.inputs import Mooring
from windload.mooring.members import Segment
from windload.mooring.system import MooringSystem
from windload.verification.row import Row

TITLE = Text("Moorings")
USES = ()
METHOD_OF = (Mooring,)

# Depth; fairlead radius and depth; anchor radius; length; volume-equivalent diameter; mass in air; EA; and the
# whole system's mass with its added mass in surge at zero frequency.
FLOATERS = {
    "OC3-Hywind": (320, 5.2, 70, 853.87, 902.2, 0.09, 77.7066, 384.243e6, 8066e3 + 7759e3),
    "OC4-DeepCwind": (200, 40.868, 14, 837.6, 835.5, 0.0766, 113.35, 753.6e6, 14_070e3 + 8740e3),
    "VolturnUS-S": (200, 58, 14, 837.6, 850, 0.333, 685, 3270e6, 20_093e3 + 12_643e3),
}
_MEASURES = {
    "tension": (Text("fairlead tension"), FORCE),
    "pull": (Text("total vertical pull"), FORCE),
    "grounded": (Text("length on the seabed"), LENGTH),
    "surge": (Text("stiffness in surge"), LINE_LOAD),
    "yaw": (Text("stiffness in yaw"), YAW_STIFFNESS),
    "period": (Text("surge period"), TIME),
    "force at 20 m": (Text("restoring force at 20 m of surge"), FORCE),
    "tension at 20 m": (Text("highest tension at 20 m of surge"), FORCE),
}
_PUBLISHED = (
    ("OC3-Hywind", "oc3-hywind", "surge", 41_180, 0.001),
    ("OC3-Hywind", "oc3-hywind", "yaw", 1.156e7, 0.002),
    ("VolturnUS-S", "volturnus", "tension", 2437e3, 0.001),
    ("VolturnUS-S", "volturnus", "pull", 6065e3, 0.005),
)
# From a separate calculation of the elastic catenary, in the order of the floaters.
_BY_HAND = {
    "tension": (911.1e3, 1098.5e3, 2436.4e3),
    "grounded": (134.8, 245.1, 503.0),
    "yaw": (1.157e7, 1.161e8, 2.524e8),
    "force at 20 m": (1490.4e3, 3035.2e3, 1926.8e3),
    "tension at 20 m": (2189.2e3, 3799.0e3, 3949.8e3),
}
# The measure, its published value, the bound on the miss, and what is known of it.
_OC4_DIFFERENCES = (
    ("surge", 70_800, 0.015, Text("Lines 0.15 m shorter than the published ones would give the published stiffness.")),
    (
        "period",
        1 / 0.0093,
        0.06,
        Text("Computed for surge alone, with the added mass at zero frequency and a mass that is unconfirmed."),
    ),
    (
        "pull",
        1839e3,
        0.03,
        Text(
            "The published figure is not reproduced: it is 2.6 % below that of the published lines on a frictionless "
            "seabed."
        ),
    ),
)


def measures(name: str) -> dict[str, float]:
    """Of a floater on three lines 120 degrees apart, with one anchor straight astern."""
    depth, inner, draught, outer, length, diameter, mass, stiffness, inertia = FLOATERS[name]
    segment = SegmentElement(length, (mass - SEA_WATER * math.pi / 4 * diameter**2) * GRAVITY, stiffness)
    ways = [(-math.cos(turn), math.sin(turn)) for turn in np.radians([0, 120, 240])]
    lines = [
        SegmentedLine("", (inner * x, inner * y, -draught), (outer * x, outer * y, -depth), (segment,)) for x, y in ways
    ]
    system = MooringSystem(lines)
    forces, tensions = system.forces([[0, 0, 0], [20, 0, 0]])
    matrix = system.linearised(np.zeros(3))[1]
    vertical = float(lines[0].solve(lines[0].span).vertical)
    computed = (tensions[0, 0], 3 * vertical, length - vertical / segment.weight, matrix[0, 0], matrix[2, 2])
    later = (math.tau * math.sqrt(inertia / matrix[0, 0]), -forces[1, 0], tensions[1].max())
    return dict(zip(_MEASURES, (*computed, *later), strict=True))


def rows() -> Iterator[Row]:
    by_floater = {name: measures(name) for name in FLOATERS}

    def row(name: str, source: str, key: str, expected: float, tolerance: float, **more: Any) -> Row:
        label, kind = _MEASURES[key]
        return Row(
            subject=Text("{floater}: {measure}", floater=name, measure=label),
            basis="published" if source else "closed-form",
            source=Source(source) if source else None,
            expected=kind(expected),
            computed=kind(by_floater[name][key]),
            tolerance=tolerance,
            **more,
        )

    yield from (row(*published) for published in _PUBLISHED)
    for key, published, bound, note in _OC4_DIFFERENCES:
        yield row("OC4-DeepCwind", "oc4-deepcwind", key, published, bound, note=note, known_difference=True)
    for key, values in _BY_HAND.items():
        for name, value in zip(FLOATERS, values, strict=True):
            yield row(name, "", key, value, 0.001, independent=True, table=key)
    chain = Segment(length=LENGTH(850), grade="R3", diameter=SMALL_LENGTH(0.185))
    yield Row(
        subject=Text("Breaking load of 185 mm R3 chain"),
        basis="published",
        source=Source("volturnus"),
        expected=FORCE(22_286e3),
        computed=FORCE(chain.element.breaking_load),
        tolerance=1e-4,
    )
