"""What the codes give, as public quantities."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from windload.codes.base import Level
from windload.core.outputs import Output
from windload.core.paths import key_path, values_at
from windload.core.text import Text
from windload.core.units import FORCE, MOMENT, Quantity


@dataclass(frozen=True, kw_only=True)
class BaseLoads:
    """Along the wind. The moment is about a mast's base, or about z = 0 for a body."""

    direction: Quantity
    base_shear: Quantity
    base_moment: Quantity


@dataclass(frozen=True, kw_only=True)
class CodePart:
    """`force` is the code's `factor` x `drag` x `pressure` x `area`; the middle two are weighted means."""

    name: Text | str
    area: Quantity
    pressure: Quantity
    drag: float
    force: Quantity
    moment: Quantity


@dataclass(frozen=True, kw_only=True)
class CodeResult(BaseLoads):
    """One code's loads at its own `level` and `return_period`, for the direction with the largest moment.

    `comparable` is the same code at the return period of the case's wind; the ratios are those over the spectral peaks.
    """

    code: str
    name: Text | str
    basic_speed: Quantity
    converted: bool
    averaging: Quantity
    speed_return_period: float
    return_period: float
    level: Level
    factor: float
    comparable: BaseLoads
    shear_ratio: float | None
    moment_ratio: float | None
    parts: tuple[CodePart, ...]
    directions: tuple[BaseLoads, ...]


@dataclass(frozen=True, kw_only=True)
class SpectralLoads(BaseLoads):
    """The case's own expected peaks, which the codes are set beside."""

    return_period: float


def code_outputs(results: Any) -> Iterator[Output]:
    """Those of each code that a run has applied."""
    codes = values_at(results, key_path("codes[*].code"))
    labels = values_at(results, key_path("codes[*].name"))
    for number, (code, label) in enumerate(zip(codes, labels, strict=True), 1):
        name = code if codes.count(code) == 1 else f"codes[{number}]"
        for key, title, kind in (
            ("base_shear", Text("Base shear"), FORCE),
            ("base_moment", Text("Base moment"), MOMENT),
        ):
            titled = Text("{name}: {code}", name=title, code=label)
            yield Output(f"{name}.{key}", f"codes[{number}].{key}", titled, kind, diff_name=f"codes[{label}].{key}")
