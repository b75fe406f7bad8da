"""What a run gives."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, TypeVar

from windload.aero.results import Loads
from windload.codes.results import CodeResult, SpectralLoads
from windload.core import outputs
from windload.core.checks import Check, Status, severity, worst_checks
from windload.core.errors import InputError
from windload.core.json import HIDDEN, INLINE, json_text, plain, shown_fields
from windload.core.notices import Notice
from windload.core.outputs import Use, largest
from windload.core.screens import Screening, status_of, worst_screenings
from windload.core.text import as_value
from windload.core.units import Quantity
from windload.mooring.results import MooringResult
from windload.structures.body.modu import ModuResult
from windload.structures.mast.results import MastResponse, MastResult
from windload.structures.ship.loads import ShipResult
from windload.study.case import Case
from windload.study.outputs import key_outputs
from windload.study.time_results import SimulationResult
from windload.study.variants import Variant
from windload.version import __version__
from windload.windfields.windfield import FieldSummary

if TYPE_CHECKING:
    from windload.records.api import Analysis

RESULTS_FORMAT = 1
# Those keys of results.json that are not attributes of a result.
_HEAD_KEYS = (
    "format",
    "version",
    "title",
    "governing_direction",
    "critical_direction",
    "inputs",
    "input_hash",
    "data_hashes",
)
T = TypeVar("T")


class _Extensible:
    """A result with room for what a kind of structure from outside the package finds. That reads as attributes."""

    extra: Mapping[str, Any]

    def holding(self, results: Mapping[str, Any]) -> Self:
        """A copy with these results: each in the empty field of its name, or else in `extra`."""
        dataclass_self: Any = self
        empty = {field.name for field in fields(dataclass_self) if getattr(self, field.name) is None}
        others = {name: item for name, item in results.items() if name not in empty}
        if taken := [name for name in others if hasattr(self, name) or name in _HEAD_KEYS]:
            raise ValueError(f"the results already have {', '.join(taken)}")
        return replace(
            dataclass_self, **{name: results[name] for name in empty & results.keys()}, extra={**self.extra, **others}
        )

    if not TYPE_CHECKING:  # a type checker would accept any misspelt attribute

        def __getattr__(self, name):
            try:
                return vars(self)["extra"][name]
            except KeyError:
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}") from None


@dataclass(frozen=True, kw_only=True)
class DirectionResult(Loads, _Extensible):
    """The loads for one wind direction."""

    mast: MastResponse | None = None
    ship: ShipResult | None = None
    modu: ModuResult | None = None
    mooring: MooringResult | None = None
    extra: Mapping[str, Any] = dataclasses.field(default_factory=dict, metadata=INLINE, repr=False)

    @classmethod
    def of(cls, loads: Loads) -> Self:
        return cls(**vars(loads))


@dataclass(frozen=True, kw_only=True)
class WindResult:
    """The design wind at 10 m. `averaging` is that of the mean, and `spectrum` is at the result's `frequencies`."""

    height: Quantity
    averaging: Quantity
    mean_speed: Quantity
    gust_speed: Quantity
    gust_factor: float
    sigma: Quantity
    intensity: float
    drag_coefficient: float
    friction_velocity: Quantity
    surface_stress: Quantity
    spectrum: Quantity


@dataclass(frozen=True, kw_only=True)
class Extreme:
    """The largest size that a load takes, and the wind direction for it."""

    load: Quantity
    direction: Quantity


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(_Extensible):
    """A run's results as pint quantities. `workings` holds the steps and curves that the report is made from.

    `checks` has each limit once, by the worst method, and `checks_by_method` has it by every method that was run.
    """

    case: Case = dataclasses.field(metadata=HIDDEN)
    wind: WindResult
    frequencies: Quantity
    directions: tuple[DirectionResult, ...] = ()
    mast: MastResult | None = None
    codes: tuple[CodeResult, ...] | None = None
    spectral: SpectralLoads | None = None
    field: FieldSummary | None = None
    simulation: SimulationResult | None = None
    comparison: tuple[Variant, ...] | None = None
    measured: dict[str, Analysis] | None = None
    checks: tuple[Check, ...] = ()
    checks_by_method: tuple[Check, ...] = dataclasses.field(default=(), metadata=HIDDEN)
    screenings: tuple[Screening, ...] = dataclasses.field(default=(), metadata=HIDDEN)
    notices: tuple[Notice, ...] = ()
    workings: tuple[object, ...] = dataclasses.field(default=(), metadata=HIDDEN)
    extra: Mapping[str, Any] = dataclasses.field(default_factory=dict, metadata=INLINE)

    def __repr__(self) -> str:
        counts = f"{len(self.directions)} directions, {len(self.notices)} notices"
        return f"<Result of {self.case.title!r}: {self.status}, {counts}>"

    @property
    def status(self) -> Status:
        """It is "unchecked" both for a case with no limits and for one that has anything `unexamined`."""
        return status_of(self.checks, self.screenings)

    @property
    def unexamined(self) -> tuple[Screening, ...]:
        """The ways of failing that are suspected, and neither checked nor answered. With any, there is no pass."""
        return tuple(screening for screening in self.screenings if screening.is_unexamined)

    @property
    def answered(self) -> tuple[Screening, ...]:
        """Those that are suspected, and that the case's `answers` account for."""
        return tuple(screening for screening in self.screenings if screening.answer is not None)

    @property
    def cleared(self) -> tuple[Screening, ...]:
        """Those that were screened for, and are not suspected."""
        return tuple(screening for screening in self.screenings if not screening.is_suspected)

    @property
    def critical_check(self) -> Check:
        """The check with the highest utilisation."""
        if not self.checks:
            raise InputError("the case sets no limits, so nothing is checked")
        return max(self.checks, key=severity)

    @property
    def critical(self) -> DirectionResult:
        """The direction that governs the checks. Vortex shedding is the same from every side, and so names none."""
        direction = self._critical_direction
        if direction is None:
            raise InputError("the case has no check that depends on the wind's direction")
        return nearest_direction(self.directions, as_value(direction))

    @property
    def _critical_direction(self) -> Quantity | None:
        directed = [check for check in self.checks if check.direction is not None]
        return max(directed, key=severity).direction if directed else None

    @property
    def governing(self) -> DirectionResult:
        """The direction with the largest wind force at the gust speed. For the checks, see `critical`."""
        if not self.directions:
            raise InputError("the case has no structure, so there are no loads")
        return largest(self.directions, lambda loads: loads.design_force.magnitude)

    @property
    def envelope(self) -> dict[str, Extreme]:
        extremes = {output.name: outputs.governing(self, output) for output in key_outputs(self, Use.ENVELOPE)}
        return {name: Extreme(load=worst.value, direction=worst.place) for name, worst in extremes.items() if worst}

    def adding(self, working: object, checks: Sequence[Check] = (), **changes: Any) -> Result:
        """This result with one more stage of the run."""
        return replace(self.assessed(checks), workings=(*self.workings, working), **changes)

    def assessed(self, checks: Sequence[Check] = (), screenings: Sequence[Screening] = ()) -> Result:
        """This result with more checks and screenings. Where it already has one of a kind, the worse is kept."""
        return replace(
            self,
            checks=worst_checks([*self.checks, *checks]),
            checks_by_method=(*self.checks_by_method, *checks),
            screenings=worst_screenings([*self.screenings, *screenings]),
        )

    def working(self, kind: type[T]) -> T | None:
        """The calculation of this class, if the run has one."""
        return next((working for working in self.workings if isinstance(working, kind)), None)

    def to_dict(self) -> dict[str, Any]:
        """What results.json holds."""
        head = {"format": RESULTS_FORMAT, "version": __version__, "title": self.case.title, "status": self.status}
        head |= {"checks": self.checks, "unexamined": self.unexamined, "answered": self.answered}
        head |= {"cleared": self.cleared, "notices": self.notices}
        if self._critical_direction is not None:
            head["critical_direction"] = self._critical_direction
        if self.directions:
            head |= {"governing_direction": self.governing.direction, "envelope": self.envelope}
        inputs = {"input_hash": self.case.input_hash, "data_hashes": self.case.data_hashes}
        return plain(head | shown_fields(self)) | inputs | {"inputs": self.case.to_dict()}

    def to_json(self) -> str:
        return self._json

    @cached_property
    def _json(self) -> str:
        return json_text(self.to_dict())


def nearest_direction(directions: Sequence[DirectionResult], angle: float) -> DirectionResult:
    return min(directions, key=lambda loads: abs(math.remainder(as_value(loads.direction) - angle, math.tau)))
