"""A moored body's response for one wind direction, as public quantities."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from windload.core.outputs import Output, Use
from windload.core.text import Text
from windload.core.units import FORCE, LENGTH, NUMBER, SPEED, Quantity, QuantityKind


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


def _intact(name: str, title: Text, kind: QuantityKind, **more: Any) -> Output:
    return Output(f"mooring.{name}", f"directions[*].mooring.{name}", title, kind, **more)


def _broken(name: str, title: Text, kind: QuantityKind, uses: Use = Use.SWEEP, **more: Any) -> Output:
    path = f"directions[*].mooring.broken[*].{name}"
    return Output(f"mooring.broken.{name}", path, title, kind, uses=uses, unbounded_on_failure=True, **more)


_EVERYWHERE = Use.DIFF | Use.SWEEP | Use.COMPARE
MAX_OFFSET = _intact("max_offset", Text("Largest offset"), LENGTH, uses=_EVERYWHERE, unbounded_on_failure=True)
MAX_TENSION = _intact(
    "max_tension",
    Text("Largest line tension"),
    FORCE,
    uses=_EVERYWHERE,
    short_title=Text("Largest tension"),
    unbounded_on_failure=True,
)
MAX_REACTION = _intact("max_reaction", Text("Largest fender reaction"), FORCE)
SAFETY_FACTOR = _intact(
    "safety_factor", Text("Least safety factor"), NUMBER, sense="least", rank=1, unbounded_on_failure=True
)
MOORING_OUTPUTS = (
    _intact("mean_offset", Text("Mean offset"), LENGTH, uses=Use.SWEEP, unbounded_on_failure=True),
    MAX_OFFSET,
    MAX_TENSION,
    SAFETY_FACTOR,
    _intact("max_uplift", Text("Anchor uplift"), FORCE, uses=Use.SWEEP),
    MAX_REACTION,
    _intact("limiting_speed", Text("Limiting wind"), SPEED, sense="least", rank=2),
    _intact("intact_limiting_speed", Text("Limiting wind, intact"), SPEED, sense="least", uses=Use.NONE),
    _broken("mean_offset", Text("Mean offset"), LENGTH, Use.NONE),
    _broken("max_offset", Text("Largest offset"), LENGTH),
    _broken("max_tension", Text("Largest line tension"), FORCE),
    _broken("safety_factor", Text("Least safety factor"), NUMBER, sense="least"),
)
