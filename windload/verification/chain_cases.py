"""What the rows that go through `run` share: a case in the textbook wind, and a row for one of its results."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from windload.core.sources import Source
from windload.core.text import Text, as_value
from windload.core.units import Quantity
from windload.study.case import Case
from windload.verification.row import Row
from windload.verification.solutions.textbook_wind import TextbookWind

EXACT = 1e-6
"""The tolerance where both sides are exact but for rounding, or for Gauss's rule on a smooth function."""
SPECTRAL = 5e-3
"""That for a sigma. A mesh of gusts is converged to 0.2 %, and the sum that checks it to about the same."""


def case_in(wind: TextbookWind, degrees: Iterable[float], *, band: Iterable[float] = (), **tables: Any) -> Case:
    """With the wind from these compass directions. `band` is in Hz."""
    table = {
        "speed": f"{wind.speed} m/s",
        "height": "10 m",
        "averaging": "10 min",
        "duration": f"{wind.duration} s",
        "air_density": f"{wind.air_density} kg/m^3",
        "directions": [f"{direction} deg" for direction in degrees],
        "band": [f"{frequency} Hz" for frequency in band] or None,
        "profile": {"model": "power", "exponent": wind.exponent},
        "turbulence": {"model": "surface-drag", "coefficient": wind.surface_drag},
        "gust": {"model": "fixed", "factor": wind.gust_factor},
        "spectrum": {"model": "davenport"},
        "coherence": {"model": "exponential", "lateral": wind.lateral_decay, "vertical": wind.vertical_decay},
    }
    return Case.model_validate({"wind": table, **tables})


def metres(*lengths: float) -> list[str]:
    return [f"{length} m" for length in lengths]


def in_metres(**lengths: float) -> dict[str, str]:
    return {key: f"{length} m" for key, length in lengths.items()}


@dataclass(frozen=True)
class CaseRows:
    """Makes the rows of the case with this `name`. Together they are one item: a separate solution of that case."""

    name: Text
    source: Source | None = None
    uses: tuple[type, ...] = ()

    def __call__(
        self,
        measure: Text,
        expected: float,
        computed: Quantity | float | None,
        tolerance: float,
        note: Text | None = None,
    ) -> Row:
        """A result that the run does not give fails its row."""
        kind = as_value(expected).kind
        return Row(
            subject=Text("{measure}: {case}", measure=measure, case=self.name),
            basis="closed-form",
            source=self.source,
            expected=kind(expected),
            computed=as_value(math.nan if computed is None else computed, kind),
            tolerance=tolerance,
            note=note,
            uses=self.uses,
            table=str(self.name),
            independent=True,
        )
