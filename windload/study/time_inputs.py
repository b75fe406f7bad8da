"""The `[simulation]` table of a case."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from windload.core.model import Angle, InputTable, Label
from windload.windfields.inputs import Seed, TimeStep


class TimeDomain(InputTable):
    """Histories of a structure's loads and response in `seeds` simulated storms, numbered from `seed`."""

    seeds: Annotated[int, Field(strict=True, ge=1, le=1000)] = 20
    seed: Seed = 1
    direction: Angle | None = None
    time_step: TimeStep | None = None
    broken_line: Label | None = None
