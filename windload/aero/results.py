"""The loads on a structure for one wind direction, as public quantities."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from windload.core.outputs import Output, Use
from windload.core.text import Text
from windload.core.units import FORCE, MOMENT, Quantity, QuantityKind


@dataclass(frozen=True, kw_only=True)
class Components:
    """Forces and right-handed moments in body axes, about the origin. `mz` is the yaw moment."""

    fx: Quantity
    fy: Quantity
    mx: Quantity
    my: Quantity
    mz: Quantity


@dataclass(frozen=True, kw_only=True)
class PartLoad:
    """`area` is what the part shows the wind; `share` is its fraction of the parts' mean forces."""

    name: str
    area: Quantity
    mean_force: Quantity
    design_force: Quantity
    share: float


@dataclass(frozen=True, kw_only=True)
class Loads:
    """`mean_*` is at the mean speed and `design_*` at the gust speed. Moments overturn about z = 0.

    `*_std` are standard deviations along the wind, and `*_peak` the expected highest values in the wind's duration.
    """

    direction: Quantity
    mean_force: Quantity
    design_force: Quantity
    force_std: Quantity
    force_peak: Quantity
    mean_moment: Quantity
    design_moment: Quantity
    moment_std: Quantity
    moment_peak: Quantity
    peak_factor: float
    crossing_rate: Quantity
    mean: Components
    design: Components
    parts: tuple[PartLoad, ...]
    force_spectrum: Quantity


def _load(name: str, title: Text, kind: QuantityKind, rank: int, path: str = "", **more: Any) -> Output:
    uses = more.pop("uses", Use.NONE) | Use.ENVELOPE | Use.DIFF | Use.SWEEP
    path = f"directions[*].{path or name}"
    return Output(name, path, title, kind, uses=uses, diff_name=f"envelope.{name}", rank=rank, **more)


DESIGN_FORCE = _load("design_force", Text("Design force, at the gust speed"), FORCE, rank=1)
PEAK_FORCE = _load(
    "force_peak",
    Text("Expected peak force, from the spectrum"),
    FORCE,
    rank=8,
    uses=Use.COMPARE,
    short_title=Text("Peak force"),
)
PEAK_MOMENT = _load("moment_peak", Text("Expected peak overturning moment"), MOMENT, rank=9)
LOAD_OUTPUTS = (
    _load("mean_force", Text("Mean force"), FORCE, rank=6),
    DESIGN_FORCE,
    Output("force_std", "directions[*].force_std", Text("Force sigma"), FORCE, uses=Use.SWEEP | Use.COMPARE),
    PEAK_FORCE,
    _load("mean_moment", Text("Mean overturning moment"), MOMENT, rank=7),
    _load("design_moment", Text("Design overturning moment"), MOMENT, rank=2),
    PEAK_MOMENT,
    _load("design_fx", Text("Design force along x"), FORCE, rank=3, path="design.fx"),
    _load("design_fy", Text("Design force along y"), FORCE, rank=4, path="design.fy"),
    _load("design_mz", Text("Design yaw moment"), MOMENT, rank=5, path="design.mz"),
)
