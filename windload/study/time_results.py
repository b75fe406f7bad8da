"""What the time domain adds to a run's result."""

from __future__ import annotations

from dataclasses import dataclass

from windload.core.text import Text
from windload.core.units import Quantity
from windload.dynamics.maxima import Statistics

RESPONSES = {
    "force": Text("Force"),
    "moment": Text("Overturning moment"),
    "tip_deflection": Text("Tip deflection"),
    "tip_acceleration": Text("Tip acceleration"),
    "base_shear": Text("Base shear"),
    "base_moment": Text("Base moment"),
    "offset": Text("Offset along its worst line"),
    "distance": Text("Offset in any direction"),
    "tension": Text("Largest tension"),
    "reaction": Text("Largest fender reaction"),
    "surge": Text("Surge"),
    "sway": Text("Sway"),
    "yaw": Text("Yaw"),
}
MOTIONS = ("surge", "sway", "yaw")
"""These have either sign, so their maxima say little."""


@dataclass(frozen=True, kw_only=True)
class SimulationResult:
    """`seeds` storms from one direction. `band` lacks `variance_outside` of the wind's at `height`."""

    direction: Quantity
    broken_line: str | None
    seed: int
    seeds: int
    duration: Quantity
    time_step: Quantity
    integration_step: Quantity | None
    band: Quantity
    height: Quantity
    variance_outside: float
    coherence_error: float
    responses: dict[str, Statistics]
