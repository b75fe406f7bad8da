"""What a kind of structure answers for itself, so that nothing else asks for its class.

Every kind is a `Structure`. It also inherits from `CodeCovered`, `TimeSimulated` or `Floating` for each of those that
it can be, and a case that asks any more of it is refused by name.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, NamedTuple, Self, TypeAlias

from windload.aero.cells import LoadModel
from windload.aero.results import DESIGN_FORCE, PEAK_FORCE, PEAK_MOMENT, Loads
from windload.core.checks import Check
from windload.core.model import Angle, InputTable, default
from windload.core.outputs import Output
from windload.core.screens import Concern, Omission, Screening
from windload.core.text import Text
from windload.core.units import ANGLE, Array
from windload.dynamics.histories import NoRest, TimeModel
from windload.structures.code_subject import LoadedStructure
from windload.structures.fixed_in_time import FixedBody
from windload.wind.flow import ApproachFlow
from windload.wind.wind import Wind

Form: TypeAlias = Literal["angular", "round", "trussed", "unknown"]


@dataclass(frozen=True, kw_only=True)
class StructureResult:
    """What a structure finds in a wind. `loads`, and each list of `by_direction`, follow the wind's `angles`.

    The keys of `by_direction` become those of `directions[]` in the results, and the keys of `overall` top-level ones.
    Each of `calculations` holds the steps and curves for one chapter of the report.
    """

    loads: Sequence[Loads]
    by_direction: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    overall: Mapping[str, Any] = field(default_factory=dict)
    checks: Sequence[Check] = ()
    screenings: Sequence[Screening] = ()
    calculations: Sequence[object] = ()


class Structure(InputTable):
    """The `[structure]` table of a case. `heading` is the compass bearing of its +x axis."""

    kind: str
    heading: Angle = default("0 rad", ANGLE)

    outputs: ClassVar[tuple[Output, ...]] = ()
    """Its key results, beyond the loads that every kind has."""
    concerns: ClassVar[tuple[Concern, ...]] = ()
    """The ways of failing that it screens for, which a case may answer."""
    out_of_scope: ClassVar[tuple[Text, ...]] = ()
    """What it neither checks nor screens for, for page one to list."""

    @property
    @abstractmethod
    def top(self) -> float:
        """The greatest height at which it takes the wind."""

    @property
    @abstractmethod
    def description(self) -> Text:
        """The report's opening sentence."""

    @abstractmethod
    def analyse(self, wind: Wind) -> StructureResult: ...

    @property
    def is_alike_all_round(self) -> bool:
        """Whether the wind from any one direction tells all."""
        return False

    def unabridged(self) -> tuple[Self, list[Omission]]:
        """Itself with whatever part of the response its settings leave out put back, and what those parts are."""
        return self, []


class CodeCovered(Structure):
    """A structure that the structural codes can load."""

    has_modes: ClassVar[bool] = False
    """Without modes it is rigid, unless a code's entry gives it a frequency."""
    main_part_name: ClassVar[str] = "part"
    """What an error calls each of `main_parts`."""
    peak_shear: ClassVar[Output] = PEAK_FORCE
    peak_moment: ClassVar[Output] = PEAK_MOMENT
    """These two are its own results that a code's are set beside."""

    @property
    @abstractmethod
    def part_names(self) -> list[str]: ...

    @property
    @abstractmethod
    def main_parts(self) -> list[int]:
        """The parts whose drag coefficient a code's entry may replace, counted from 0."""

    @property
    @abstractmethod
    def form(self) -> Form:
        """Its shape, as far as a factor for the wind's directionality depends on it."""

    @property
    def has_static_limits(self) -> bool:
        """Whether it has any limit that a code's load could be checked against."""
        return False

    @property
    def sections_without_drag(self) -> Sequence[InputTable]:
        """Those that leave their drag coefficient for a code to find."""
        return ()

    @abstractmethod
    def code_subject(self, flow: ApproachFlow) -> Callable[[float], LoadedStructure] | None:
        """What a code loads, for each compass direction. None, with a notice, if no code can be applied."""


class TimeSimulated(Structure):
    """A structure that can be followed through simulated storms."""

    simulated_for: ClassVar[Output] = DESIGN_FORCE
    """Unless the case names a direction, the storms come from the one in which this is worst."""

    @abstractmethod
    def in_time(self, flow: ApproachFlow, direction: float, time_step: float | None) -> TimeModel | NoRest: ...


class HullSize(NamedTuple):
    length: float
    beam: float


class Shortfall(NamedTuple):
    """The true wind load may be `factor` times that computed, for this `reason`."""

    factor: float
    reason: Text


class Floating(TimeSimulated):
    """A rigid structure that a mooring can hold. With no mooring it stands still."""

    @abstractmethod
    def load_model(self, flow: ApproachFlow) -> LoadModel: ...

    @property
    @abstractmethod
    def plan_outlines(self) -> list[Array]:
        """Polygons [corner, 2] in body axes, for the mooring's plan."""

    @property
    def hull_size(self) -> HullSize | None:
        """Of a ship-shaped hull centred on the origin, which fairleads and fenders must then be on."""
        return None

    def known_shortfall(self, flow: ApproachFlow) -> Shortfall | None:
        """Where its loads come from coefficients that are known to be low for some hulls."""
        return None

    def in_time(self, flow: ApproachFlow, direction: float, time_step: float | None) -> TimeModel | NoRest:
        return FixedBody(self.load_model(flow), direction, time_step)
