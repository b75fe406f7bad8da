"""What the time domain adds to a run's result."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

from windload.core.outputs import Output, Use
from windload.core.paths import values_at
from windload.core.text import Text
from windload.core.units import ACCELERATION, ANGLE, FORCE, LENGTH, MOMENT, Quantity, QuantityKind
from windload.dynamics.maxima import Statistics


class ResponseName(NamedTuple):
    title: Text
    kind: QuantityKind


RESPONSES = {
    "force": ResponseName(Text("Force"), FORCE),
    "moment": ResponseName(Text("Overturning moment"), MOMENT),
    "tip_deflection": ResponseName(Text("Tip deflection"), LENGTH),
    "tip_acceleration": ResponseName(Text("Tip acceleration"), ACCELERATION),
    "base_shear": ResponseName(Text("Base shear"), FORCE),
    "base_moment": ResponseName(Text("Base moment"), MOMENT),
    "offset": ResponseName(Text("Offset along its worst line"), LENGTH),
    "distance": ResponseName(Text("Offset in any direction"), LENGTH),
    "tension": ResponseName(Text("Largest tension"), FORCE),
    "reaction": ResponseName(Text("Largest fender reaction"), FORCE),
    "surge": ResponseName(Text("Surge"), LENGTH),
    "sway": ResponseName(Text("Sway"), LENGTH),
    "yaw": ResponseName(Text("Yaw"), ANGLE),
}
"""Every response that a `TimeModel` may measure."""
MOTIONS = ("surge", "sway", "yaw")
"""These have either sign, so their maxima say little."""


@dataclass(frozen=True, kw_only=True)
class SimulationResult:
    """`seeds` storms from one direction. `band` lacks `variance_outside` of the wind's at `height`."""

    is_for_one_direction: ClassVar[bool] = True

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


def simulation_outputs(results: Any) -> Iterator[Output]:
    """The mean maximum of each response that a run has simulated."""
    for responses in values_at(results, ("simulation", "responses")):
        for name in responses:
            path = f"simulation.responses.{name}.maxima.mean"
            yield Output(f"simulation.{name}", path, *RESPONSES[name], uses=Use.SWEEP)
