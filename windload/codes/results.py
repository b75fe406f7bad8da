"""What the codes give, as public quantities."""

from __future__ import annotations

from dataclasses import dataclass

from windload.codes.base import Level
from windload.core.text import Text
from windload.core.units import Quantity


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
