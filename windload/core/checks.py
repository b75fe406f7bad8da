"""Design checks, and the verdict that they give."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from windload.core.json import HIDDEN
from windload.core.text import Text, as_value
from windload.core.units import Quantity, QuantityKind

Status = Literal["pass", "fail", "unchecked"]


@dataclass(frozen=True, kw_only=True)
class Check:
    """A demand against its limit. Where no demand could be found, the check fails and `reason` says why.

    `code` is for programs and stays fixed; `name` is for people.
    """

    code: str
    name: Text
    direction: Quantity | None = None
    demand: Quantity | None = None
    limit: Quantity | None = None
    reason: Text | None = None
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


def status_of(checks: Sequence[Check]) -> Status:
    return "unchecked" if not checks else "pass" if all(check.passed for check in checks) else "fail"
