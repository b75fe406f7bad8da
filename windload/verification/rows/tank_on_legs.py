"""ASCE 7's gust-effect factor for a body that starts above the ground, through `run`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from windload.core.sources import Source
from windload.core.text import Text
from windload.study.case import Case
from windload.study.run import run
from windload.verification.row import Row

TITLE = Text("A tank on legs")
USES = ()


def rows() -> Iterator[Row]:
    tank = {"shape": "cylinder", "diameter": "10 ft", "bottom": "5 ft", "top": "26 ft", "drag": 0.6}
    tables: dict[str, Any] = {
        "wind": {
            "speed": "30 m/s",
            "height": "10 m",
            "averaging": "10 min",
            "preset": "grassland",
            "directions": ["0 deg"],
        },
        "structure": {"kind": "body", "parts": [tank]},
        "codes": [{"code": "asce7-16", "terrain": "C", "speed": "120 mph"}],
    }
    (code,) = run(Case(**tables)).codes or ()
    subject = Text("Gust-effect factor, rigid")
    yield Row(
        subject=subject,
        basis="program",
        source=Source("mecawind-tank"),
        expected=0.893,
        computed=code.factor,
        margin=5e-4,
    )
