"""What a run gives."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, TypeVar

from windload.aero.results import Loads
from windload.codes.results import CodeResult, SpectralLoads
from windload.core.checks import Check, Status, status_of
from windload.core.errors import InputError
from windload.core.json import json_text, plain
from windload.core.notices import Notice
from windload.core.units import Quantity
from windload.mooring.results import MooringResult
from windload.structures.body.modu import ModuResult
from windload.structures.mast.results import MastResponse, MastResult
from windload.structures.ship.inputs import ShipResult
from windload.study.case import Case
from windload.study.time_results import SimulationResult
from windload.study.variants import Variant
from windload.version import __version__
from windload.windfields.windfield import FieldSummary

if TYPE_CHECKING:
    from windload.records.api import Analysis

RESULTS_FORMAT = 1
T = TypeVar("T")


@dataclass(frozen=True, kw_only=True)
class DirectionResult(Loads):
    """The loads for one wind direction."""

    mast: MastResponse | None = None
    ship: ShipResult | None = None
    modu: ModuResult | None = None
    mooring: MooringResult | None = None

    @classmethod
    def of(cls, loads: Loads) -> Self:
        return cls(**{field.name: getattr(loads, field.name) for field in fields(Loads)})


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


_ENVELOPE: dict[str, Callable[[Loads], Quantity]] = {
    "mean_force": lambda loads: loads.mean_force,
    "design_force": lambda loads: loads.design_force,
    "force_peak": lambda loads: loads.force_peak,
    "mean_moment": lambda loads: loads.mean_moment,
    "design_moment": lambda loads: loads.design_moment,
    "moment_peak": lambda loads: loads.moment_peak,
    "design_fx": lambda loads: loads.design.fx,
    "design_fy": lambda loads: loads.design.fy,
    "design_mz": lambda loads: loads.design.mz,
}


def largest(items: Sequence[T], size: Callable[[T], float]) -> T:
    """The first of the largest, so that rounding does not choose between equals."""
    sizes = [size(item) for item in items]
    least = max(sizes) - 1e-9 * abs(max(sizes))
    return next(item for item, own in zip(items, sizes, strict=True) if own >= least)


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    """A run's results as pint quantities. `workings` holds the steps and curves that the report is made from."""

    case: Case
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
    workings: tuple[object, ...] = ()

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
        return {name: self._extreme(load) for name, load in _ENVELOPE.items() if self.directions}

    def _extreme(self, load: Callable[[Loads], Quantity]) -> Extreme:
        worst = largest(self.directions, lambda loads: abs(load(loads).magnitude))
        return Extreme(load=load(worst), direction=worst.direction)

    def adding(self, working: object, checks: Sequence[Check] = (), **changes: Any) -> Result:
        """This result with one more stage of the run."""
        return replace(self, workings=(*self.workings, working), checks=(*self.checks, *checks), **changes)

    def to_dict(self) -> dict[str, Any]:
        """What results.json holds."""
        head = {"format": RESULTS_FORMAT, "version": __version__, "title": self.case.title, "status": self.status}
        head |= {"checks": self.checks, "notices": self.notices}
        if self.directions:
            head |= {"governing_direction": self.governing.direction, "envelope": self.envelope}
        body = {
            field.name: getattr(self, field.name) for field in fields(self) if field.name not in ("case", "workings")
        }
        body = {name: item for name, item in body.items() if item is not None}
        inputs = {"input_hash": self.case.input_hash, "data_hashes": self.case.data_hashes}
        return plain(head | body) | inputs | {"inputs": self.case.to_dict()}

    def to_json(self) -> str:
        return self._json

    @cached_property
    def _json(self) -> str:
        return json_text(self.to_dict())
