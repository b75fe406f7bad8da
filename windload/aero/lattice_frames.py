"""Drag and shielding of lattice frames by solidity. Both tables are unconfirmed: no source for them was seen."""

from __future__ import annotations

from functools import cache
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Discriminator, Tag

from windload.core.model import QuantityConstraint
from windload.core.sources import read_rules
from windload.core.units import NUMBER, SiValue


def _form(given: Any) -> str:
    return "word" if isinstance(given, str) and given.isalpha() else "number"


@cache
def _tables() -> dict[str, Any]:
    return read_rules("lattices.toml")


Members = Literal["flat", "round", "round-supercritical"]
Shielding = Annotated[
    Annotated[SiValue, QuantityConstraint(NUMBER, least=0, most=1), Tag("number")]
    | Annotated[Literal["table"], Tag("word")],
    Discriminator(_form),
]


def frame_drag(members: str, solidity: float) -> float:
    """C_e of one frame, on its solid area."""
    table = _tables()["drag"]
    return float(np.interp(solidity, table["solidity"], table[members]))


def shielding(members: str, solidity: float, spacing_ratio: float) -> float:
    """The share of the near frame's load that the far one takes."""
    table = _tables()["shielding"]
    by_spacing = [np.interp(table["factor"][members] * solidity, table["blockage"], row) for row in table["share"]]
    return float(np.interp(spacing_ratio, table["spacing"], by_spacing))
