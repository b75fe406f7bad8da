"""The options of the analyses: the same for a command, a Python call and a case's [measured] tables."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from windload.core.errors import InputError, Problem
from windload.core.model import (
    Angle,
    InputTable,
    Label,
    OneOrMore,
    Position,
    PositiveHeight,
    QuantityConstraint,
    as_list,
    default,
)
from windload.core.units import FREQUENCY, NUMBER, SPEED, TIME, SiValue


def _items(given: Any) -> Any:
    return [item.strip() for item in given.split(",")] if isinstance(given, str) else as_list(given)


ReturnPeriod = Annotated[SiValue, QuantityConstraint(NUMBER, least=1.01, most=100_000)]
Items = BeforeValidator(_items)
Sectors = Annotated[int, Field(strict=True, ge=2, le=72)]


class FileOptions(InputTable):
    """What may be said of any data file, in place of what would be found."""

    columns: Annotated[tuple[str, ...], Items] = ()
    unit: Label | None = None
    missing: Annotated[tuple[Annotated[SiValue, QuantityConstraint(NUMBER)], ...], Items] = ()
    date_order: Literal["dmy", "mdy", "ymd"] | None = None
    separator: Literal["comma", "semicolon", "tab", "space", "bar"] | None = None
    sheet: Label | None = None


class SampleOptions(FileOptions):
    rate: Annotated[SiValue, QuantityConstraint(FREQUENCY, least=0.01, most=1000)] | None = None
    heights: Annotated[tuple[PositiveHeight, ...], Items] | None = None
    lateral: Annotated[tuple[Position, ...], Items] | None = None
    raw: Annotated[bool, Field(strict=True)] = False


class RecordOptions(SampleOptions):
    block: Annotated[SiValue, QuantityConstraint(TIME, least=1, most=86_400)] = default("600 s", TIME)
    bearing: Angle | None = None


class ClimateOptions(FileOptions):
    raw: Annotated[bool, Field(strict=True)] = False
    sectors: Sectors = 16
    calm: Annotated[SiValue, QuantityConstraint(SPEED, least=0, most=10)] = default("0.3 m/s", SPEED)
    to_height: PositiveHeight | None = None


class FitOptions(InputTable):
    """How extremes are drawn from a series and fitted."""

    method: Literal["gumbel-mle", "gev-mle", "gumbel-lsq", "gringorten", "moments", "pot"] = "gumbel-mle"
    year_start: Annotated[int, Field(strict=True, ge=1, le=12)] = 1
    min_coverage: Annotated[SiValue, QuantityConstraint(NUMBER, least=0, most=1)] = default(0.8)
    threshold: Annotated[SiValue, QuantityConstraint(SPEED, least=0, most=120)] | None = None
    storm_gap: Annotated[SiValue, QuantityConstraint(TIME, least=0, most=60 * 86_400)] | None = None
    tail: Literal["exponential", "pareto"] | None = None
    confidence: Annotated[SiValue, QuantityConstraint(NUMBER, least=0.5, most=0.999)] = default(0.95)
    bootstrap: Annotated[int, Field(strict=True, ge=100, le=100_000)] = 1000
    seed: Annotated[int, Field(strict=True, ge=0)] = 0

    @model_validator(mode="after")
    def _all_have_effect(self) -> Self:
        unused = ("year_start", "min_coverage") if self.method == "pot" else ("threshold", "storm_gap", "tail")
        if given := [key for key in unused if key in self.model_fields_set and getattr(self, key) is not None]:
            raise InputError(Problem(f'it has no effect with the method "{self.method}"', key) for key in given)
        return self


class SeriesOptions(FileOptions, FitOptions):
    column: Label | None = None


class ExtremesOptions(SeriesOptions):
    return_period: Annotated[tuple[ReturnPeriod, ...], Field(min_length=1, max_length=20), OneOrMore] = (NUMBER(50),)
    sectors: Sectors | None = None
