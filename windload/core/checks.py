"""Design checks: a demand against a limit, by the worst of the methods that were run."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from windload.core.json import HIDDEN
from windload.core.steps import Step
from windload.core.text import Text, as_value
from windload.core.units import Quantity, QuantityKind

Status = Literal["pass", "fail", "unchecked"]
Method = Literal["spectral-peak", "gust-speed", "vortex-resonance", "frequency-domain", "time-domain", "code"]


@dataclass(frozen=True, kw_only=True)
class Check:
    """A demand against its limit. Where no demand could be found, the check fails and `reason` says why.

    `code` is for programs and stays fixed; `name` is for people. `method` is the one that found the demand, and
    `loaded_by` names the code, where that is a structural code's load.
    """

    code: str
    name: Text
    direction: Quantity | None = None
    demand: Quantity | None = None
    limit: Quantity | None = None
    reason: Text | None = None
    method: Method | None = None
    loaded_by: Text | str | None = None
    shown_as: QuantityKind | None = field(default=None, metadata=HIDDEN)
    utilisation: float | None = field(init=False)
    passed: bool = field(init=False)

    def __post_init__(self) -> None:
        utilisation = None
        if self.demand is not None and self.limit is not None:
            demand = as_value(self.demand)
            limit = as_value(self.limit)
            utilisation = demand / limit if limit > 0 else 0.0 if demand <= 0 else None
        elif self.reason is None:
            raise ValueError(f"the check {self.code} needs a demand and a limit, or a reason")
        object.__setattr__(self, "utilisation", utilisation)
        object.__setattr__(self, "passed", utilisation is not None and utilisation <= 1)


def severity(check: Check) -> float:
    """The utilisation, which has no bound in a check that lacks one."""
    return math.inf if check.utilisation is None else check.utilisation


def worst_checks(checks: Iterable[Check]) -> tuple[Check, ...]:
    """Of the checks that several methods made of one limit, the worst.

    A method may check several things under one code, and each of those stands by itself.
    """
    kept: list[Check] = []
    for check in checks:
        rivals = (place for place, other in enumerate(kept) if are_rivals(check, other))
        if (place := next(rivals, None)) is None:
            kept.append(check)
        elif severity(check) > severity(kept[place]):
            kept[place] = check
    return tuple(kept)


def are_rivals(one: Check, other: Check) -> bool:
    """Whether two methods have made the same check."""
    return one.code == other.code and (one.method, one.loaded_by) != (other.method, other.loaded_by)


def utilisation_steps(check: Check) -> list[Step]:
    """One step, or none for a check that has no utilisation."""
    if check.utilisation is None:
        return []
    title = Text("{check}: utilisation", check=check.name)
    demand = as_value(check.demand, check.shown_as)
    limit = as_value(check.limit, check.shown_as)
    if not limit:
        return [Step(title, "u", check.utilisation, method=Text("none is allowed, and there is none"))]
    return [Step(title, "u", check.utilisation, "E_d/E_lim", {"E_d": demand, "E_lim": limit})]
