"""What a run gives."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

from windload.aero.results import Loads
from windload.codes.results import CodeResult, SpectralLoads
from windload.core import outputs
from windload.core.checks import Check, Status, status_of
from windload.core.errors import InputError
from windload.core.json import HIDDEN, INLINE, json_text, plain, shown_fields
from windload.core.notices import Notice
from windload.core.outputs import Use, largest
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


class _Extensible:
    """A result with room for what a kind of structure from outside the package finds. That reads as attributes."""

    extra: Mapping[str, Any]

    def holding(self, results: Mapping[str, Any]) -> Self:
        """A copy with these results: each in the empty field of its name, or else in `extra`."""
        dataclass_self: Any = self
        empty = {field.name for field in fields(dataclass_self) if getattr(self, field.name) is None}
        others = {name: item for name, item in results.items() if name not in empty}
        if taken := [name for name in others if hasattr(self, name)]:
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
    """A run's results as pint quantities. `workings` holds the steps and curves that the report is made from."""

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
    notices: tuple[Notice, ...] = ()
    workings: tuple[object, ...] = dataclasses.field(default=(), metadata=HIDDEN)
    extra: Mapping[str, Any] = dataclasses.field(default_factory=dict, metadata=INLINE)

    def __repr__(self) -> str:
        counts = f"{len(self.directions)} directions, {len(self.notices)} notices"
        return f"<Result of {self.case.title!r}: {self.status}, {counts}>"

    @property
    def status(self) -> Status:
        return status_of(self.checks)

    @property
    def governing(self) -> DirectionResult:
        """The direction with the largest design force."""
        if not self.directions:
            raise InputError("the case has no structure, so there are no loads")
        return largest(self.directions, lambda loads: loads.design_force.magnitude)

    @property
    def envelope(self) -> dict[str, Extreme]:
        extremes = {output.name: outputs.governing(self, output) for output in key_outputs(self, Use.ENVELOPE)}
        return {name: Extreme(load=worst.value, direction=worst.place) for name, worst in extremes.items() if worst}

    def adding(self, working: object, checks: Sequence[Check] = (), **changes: Any) -> Result:
        """This result with one more stage of the run."""
        return replace(self, workings=(*self.workings, working), checks=(*self.checks, *checks), **changes)

    def to_dict(self) -> dict[str, Any]:
        """What results.json holds."""
        head = {"format": RESULTS_FORMAT, "version": __version__, "title": self.case.title, "status": self.status}
        head |= {"checks": self.checks, "notices": self.notices}
        if self.directions:
            head |= {"governing_direction": self.governing.direction, "envelope": self.envelope}
        inputs = {"input_hash": self.case.input_hash, "data_hashes": self.case.data_hashes}
        return plain(head | shown_fields(self)) | inputs | {"inputs": self.case.to_dict()}

    def to_json(self) -> str:
        return self._json

    @cached_property
    def _json(self) -> str:
        return json_text(self.to_dict())
