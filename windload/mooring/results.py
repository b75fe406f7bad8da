"""A moored body's response for one wind direction, as public quantities."""

from __future__ import annotations

from dataclasses import dataclass

from windload.core.text import Text
from windload.core.units import Quantity


@dataclass(frozen=True, kw_only=True)
class Motion:
    """Along the body's x and y as it is drawn, and turning from x toward y."""

    surge: Quantity
    sway: Quantity
    yaw: Quantity


@dataclass(frozen=True, kw_only=True)
class MemberLoad:
    """A line's or rope's tension at the fairlead, or a fender's reaction."""

    name: str
    mean: Quantity
    max: Quantity
    utilisation: float | None = None


@dataclass(frozen=True, kw_only=True)
class Response:
    """With every line whole, or with the one that `broken_line` names gone. With a `failure` there are no numbers.

    `safety_factor` is the least breaking load over tension of any segment; `line` names the line that has it.
    """

    broken_line: str | None = None
    failure: Text | None = None
    mean_offset: Quantity | None = None
    offset_std: Quantity | None = None
    max_offset: Quantity | None = None
    line: str | None = None
    mean_tension: Quantity | None = None
    max_tension: Quantity | None = None
    safety_factor: float | None = None
    max_uplift: Quantity | None = None
    max_reaction: Quantity | None = None


@dataclass(frozen=True, kw_only=True)
class MooringResult(Response):
    """The intact response, with that for each line `broken`.

    Limiting speeds are at the height and averaging time of the case's own speed. One is None where the checks
    still hold at the highest speed tried. `limited_by` is the code of the check that sets it.
    """

    mean: Motion | None = None
    std: Motion | None = None
    surge_period: Quantity | None = None
    sway_period: Quantity | None = None
    yaw_period: Quantity | None = None
    natural_periods: tuple[Quantity, ...] = ()
    members: tuple[MemberLoad, ...] = ()
    broken: tuple[Response, ...] = ()
    limiting_speed: Quantity | None = None
    limited_by: str | None = None
    intact_limiting_speed: Quantity | None = None
