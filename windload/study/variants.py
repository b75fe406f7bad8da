"""One line of a model comparison, which a `Result` holds."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from windload.core.checks import Status
from windload.core.notices import Notice
from windload.core.text import Text
from windload.core.units import Quantity


@dataclass(frozen=True, kw_only=True)
class Variant:
    """The case with one model of its wind replaced; or, if `chosen`, as it is. `reason` says why it could not run.

    `largest` holds each measure's largest over the directions, and `change` is relative, of the last of them.
    `notices` are those that the replacement adds to the run's own.
    """

    role: str
    model: dict[str, Any]
    title: Text
    chosen: bool
    sigma: Quantity | None = None
    largest: dict[str, Quantity] = field(default_factory=dict)
    change: float | None = None
    utilisation: float | None = None
    status: Status | None = None
    notices: tuple[Notice, ...] = ()
    reason: str | None = None
