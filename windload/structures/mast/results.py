"""A mast's results, as public quantities."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from windload.core.json import HIDDEN
from windload.core.outputs import Output, Use
from windload.core.text import Text
from windload.core.units import (
    ACCELERATION,
    ANGLE,
    FORCE,
    FREQUENCY,
    LENGTH,
    MOMENT,
    NUMBER,
    STRESS,
    Quantity,
    QuantityKind,
)


@dataclass(frozen=True, kw_only=True)
class Effect:
    """One along-wind response. `at_gust_speed` is its static value under the design gust everywhere at once.

    `gust_factor` is peak over mean, and `background_std` is what sigma would be with no resonance.
    """

    mean: Quantity
    std: Quantity
    background_std: Quantity
    peak: Quantity
    at_gust_speed: Quantity
    crossing_rate: Quantity
    peak_factor: float
    gust_factor: float | None


@dataclass(frozen=True, kw_only=True)
class Diagram:
    """A response at each of the mast's `heights`. Peaks at different heights do not come at once."""

    mean: Quantity
    std: Quantity
    peak: Quantity
    at_gust_speed: Quantity


@dataclass(frozen=True, kw_only=True)
class Diagrams:
    deflection: Diagram
    acceleration: Diagram
    shear: Diagram
    moment: Diagram
    stress: Diagram | None


@dataclass(frozen=True, kw_only=True)
class EquivalentLoads:
    """Horizontal forces at `heights`. In a first-order analysis, `force` gives the peak base moment.

    It is the sum of the other four. `sway` stands for the displaced weight: leave it out of a second-order analysis.
    """

    heights: Quantity
    force: Quantity
    mean: Quantity
    background: Quantity
    inertia: Quantity
    sway: Quantity


@dataclass(frozen=True, kw_only=True)
class MastResponse:
    """For one wind direction. `frequency` is the first mode's, and `stress` is at `stress_height`, where it peaks."""

    frequency: Quantity
    tip_mean: Quantity
    tip_std: Quantity
    tip_peak: Quantity
    aerodynamic_damping: tuple[float, ...]
    tip_deflection: Effect
    tip_rotation: Effect
    tip_acceleration: Effect
    base_shear: Effect
    base_moment: Effect
    stress: Effect | None
    stress_height: Quantity | None
    diagrams: Diagrams = field(metadata=HIDDEN)
    equivalent_loads: EquivalentLoads = field(metadata=HIDDEN)


@dataclass(frozen=True, kw_only=True)
class NaturalMode:
    """`shape` is at the mast's `heights`, and 1 where it is largest. `damping_ratio` is structural."""

    frequency: Quantity
    modal_mass: Quantity
    equivalent_mass: Quantity
    damping_ratio: float
    shape: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class CrossWind:
    """Vortex resonance by one approach. `inertia_loads` are at the mast's `heights`. `stress` includes the weight's."""

    approach: int
    amplitude: Quantity
    tip_rotation: Quantity
    acceleration: Quantity
    base_shear: Quantity
    base_moment: Quantity
    stress: Quantity | None
    stress_range: Quantity | None
    cycles: float
    inertia_loads: Quantity


@dataclass(frozen=True, kw_only=True)
class Shedding:
    """Vortices from the shaft that ends at `height`, on one mode. With no `responses`, the wind does not get there."""

    mode: int
    height: Quantity
    width: Quantity
    critical_speed: Quantity
    mean_speed: Quantity
    reynolds: float
    scruton: float
    responses: tuple[CrossWind, ...]


@dataclass(frozen=True, kw_only=True)
class MastResult:
    """`diagrams` and `equivalent_loads` are for `direction`, which has the largest peak base moment.

    A mast that buckles has only the first three.
    """

    mass: Quantity
    buckling_factor: float | None
    heights: Quantity
    modes: tuple[NaturalMode, ...] = ()
    direction: Quantity | None = None
    diagrams: Diagrams | None = None
    equivalent_loads: EquivalentLoads | None = None
    vortex: tuple[Shedding, ...] = ()


def _peak(name: str, title: Text, kind: QuantityKind, **more: Any) -> Output:
    return Output(f"mast.{name}", f"directions[*].mast.{name}.peak", title, kind, diff_name=f"mast.{name}.peak", **more)


def _least(path: str, title: Text, kind: QuantityKind) -> Output:
    return Output(path, path, title, kind, "least", Use.NONE)


BASE_SHEAR = _peak("base_shear", Text("Base shear"), FORCE)
BASE_MOMENT = _peak("base_moment", Text("Base moment"), MOMENT)
MAST_OUTPUTS = (
    Output("mast.frequency", "mast.modes[1].frequency", Text("First natural frequency"), FREQUENCY, "least"),
    _peak(
        "tip_deflection",
        Text("Tip deflection"),
        LENGTH,
        uses=Use.DIFF | Use.SWEEP | Use.COMPARE,
        compare_name="mast.tip_peak",
        short_title=Text("Peak tip deflection"),
    ),
    _peak("tip_rotation", Text("Tip rotation"), ANGLE),
    _peak("tip_acceleration", Text("Tip acceleration"), ACCELERATION),
    BASE_SHEAR,
    BASE_MOMENT,
    _peak("stress", Text("Stress"), STRESS),
    Output(
        "mast.vortex.amplitude",
        "mast.vortex[*].responses[*].amplitude",
        Text("Amplitude across the wind"),
        LENGTH,
        uses=Use.DIFF,
    ),
    _least("mast.modes[*].frequency", Text("Frequency"), FREQUENCY),
    _least("directions[*].mast.frequency", Text("First natural frequency"), FREQUENCY),
    _least("mast.buckling_factor", Text("Buckling factor"), NUMBER),
)
