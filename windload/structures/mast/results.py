"""A mast's results, as public quantities."""

from __future__ import annotations

from dataclasses import dataclass, field

from windload.core.units import Quantity

_NOT_IN_JSON = {"json": False}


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
    diagrams: Diagrams = field(metadata=_NOT_IN_JSON)
    equivalent_loads: EquivalentLoads = field(metadata=_NOT_IN_JSON)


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
