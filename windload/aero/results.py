"""The loads on a structure for one wind direction, as public quantities."""

from __future__ import annotations

from dataclasses import dataclass

from windload.core.units import Quantity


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
