"""What the rows of the wind models share."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

from windload.core.model import Model
from windload.core.sources import Source
from windload.core.text import Text
from windload.core.units import LENGTH, NUMBER, SPEED, TIME, QuantityKind
from windload.verification.row import Row
from windload.wind.wind import Wind


def wind(speed: float, height: float = 10, averaging: float = 600, **models: Any) -> Wind:
    """From plain SI. A model may be given by its name alone, and the profile is uniform unless one is given."""
    given = {role: {"model": one} if isinstance(one, str) and role != "preset" else one for role, one in models.items()}
    uniform: dict[str, Any] = {} if "preset" in models else {"profile": {"model": "power", "exponent": 0}}
    return Wind(speed=SPEED(speed), height=LENGTH(height), averaging=TIME(averaging), **(uniform | given))


@dataclass(frozen=True)
class RowMaker:
    """Makes rows for some models. The source is the first model's, unless one is given."""

    uses: tuple[type[Model], ...]
    basis: Literal["published", "closed-form", "program"] = "closed-form"
    source: Source | None = None

    def __call__(self, subject: Text, expected: str, computed: Any, kind: QuantityKind = NUMBER, **more: Any) -> Row:
        """`expected` is in plain SI with all its stated digits, and is to be met within one in the last of them."""
        if not {"tolerance", "margin"} & more.keys():
            more["margin"] = 10.0 ** int(Decimal(expected).as_tuple().exponent)
        return Row(
            subject=subject,
            basis=self.basis,
            source=self.source or self.uses[0].source,
            expected=kind(float(expected)),
            computed=kind(float(getattr(computed, "magnitude", computed))),
            uses=self.uses,
            **more,
        )
