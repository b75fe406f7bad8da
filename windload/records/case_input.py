"""`[measured]`: a case's design speed from a long series, and its turbulence, profile and spectrum from a record."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from windload.core.errors import InputError, Problem
from windload.core.model import InputTable, Label, OneOrMore
from windload.core.text import as_value
from windload.core.units import FREQUENCY, SPEED_SPECTRUM
from windload.core.validation import one_of
from windload.formats.datafile import DataFile
from windload.records.options import ReturnPeriod, SampleOptions, SeriesOptions
from windload.wind.base import STANDARD_HEIGHT, TEN_MINUTES

if TYPE_CHECKING:  # a case with no data does not pay for importing the analyses
    from windload.records.api import ExtremesAnalysis, RecordAnalysis
    from windload.records.record import SensorRecord
    from windload.records.turbulence import MeasuredTurbulence

LEAST_YEARS_FOR_DESIGN = 10
LEAST_RECORD_SPEED = 3.0  # m/s; below it turbulence is made by heat, not by the wind
_FLAG = re.compile(r"(?<= )--([a-z][a-z-]*)")
Role = Literal["turbulence", "profile", "spectrum"]


def _one_or_more(given: Any) -> Any:
    return given if isinstance(given, list | tuple) else [given]


class MeasuredSpeed(SeriesOptions):
    """The design speed as a return value. [wind] gives its averaging time, and its height unless the file does."""

    file: Annotated[tuple[DataFile, ...], Field(min_length=1, max_length=200), BeforeValidator(_one_or_more)]
    return_period: ReturnPeriod
    use: Literal["estimate", "upper"] = "estimate"

    @cached_property
    def analysis(self) -> ExtremesAnalysis:
        from windload.records.api import fitted

        return fitted(self.file, self, [self.return_period])

    @model_validator(mode="after")
    def _is_fit_for_design(self) -> Self:
        analysis = _told_at_file(self)
        codes = {notice.code: notice.message for notice in analysis.notices}
        problems = []
        if "unit-assumed" in codes:
            problems.append(Problem('missing: the file states no unit, so give one, such as "m/s"', "unit"))
        if "runaway-shape" in codes:
            problems.append(Problem(codes["runaway-shape"], "method"))
        if analysis.method != "pot" and analysis.count < LEAST_YEARS_FOR_DESIGN:
            message = f"a design needs {LEAST_YEARS_FOR_DESIGN} annual maxima, and the data have {analysis.count}"
            problems.append(Problem(f'{message}; give more years, or method = "pot"', "file"))
        if problems:
            raise InputError(problems)
        return self

    def wind_keys(self) -> dict[str, Any]:
        (value,) = self.analysis.return_values
        height = self.analysis.height
        speed = as_value(value.upper if self.use == "upper" else value.speed)
        return {"speed": speed} | ({} if height is None else {"height": as_value(height)})


class MeasuredRecord(SampleOptions):
    """Turbulence and spectrum from one sensor, by default that nearest 10 m, and the profile from all."""

    file: DataFile
    gives: Annotated[tuple[Role, ...], Field(min_length=1), OneOrMore] | None = None
    sensor: Label | None = None
    spectrum: Literal["von-karman", "table"] = "von-karman"

    @cached_property
    def analysis(self) -> RecordAnalysis:
        from windload.records.api import analyse_record

        return analyse_record(self.file, **{name: getattr(self, name) for name in SampleOptions.model_fields})

    @property
    def roles(self) -> tuple[Role, ...]:
        return self.gives or (
            ("turbulence", "profile", "spectrum") if self.analysis.profile else ("turbulence", "spectrum")
        )

    @property
    def chosen(self) -> SensorRecord:
        sensors = {sensor.name: sensor for sensor in self.analysis.sensors}
        if self.sensor is not None and self.sensor not in sensors:
            raise InputError(one_of(self.sensor, sensors), key="sensor")
        if any(sensor.height is None for sensor in sensors.values()):
            raise InputError(
                'missing: the file gives no heights, so give one for each sensor, as ["10 m"]', key="heights"
            )
        nearest = min(sensors.values(), key=lambda s: (not s.turbulence, abs(as_value(s.height) - STANDARD_HEIGHT)))
        return sensors[self.sensor] if self.sensor else nearest

    @property
    def turbulence(self) -> MeasuredTurbulence:
        if (turbulence := self.chosen.turbulence) is None:
            raise InputError(f"{self.chosen.name} has no good block of turbulent wind", key="file")
        return turbulence

    @model_validator(mode="after")
    def _is_fit_for_design(self) -> Self:
        profile = _told_at_file(self).profile
        if faults := list(self._faults()):
            raise InputError(Problem(fault, "file") for fault in faults)
        if "profile" in self.roles and (profile is None or not 0 <= profile.exponent <= 0.7):
            profile_has = "one height" if profile is None else f"an exponent of {profile.exponent:.3f}"
            raise InputError(
                f'the record has {profile_has}, so it gives no profile: write ["turbulence", "spectrum"]', key="gives"
            )
        if "spectrum" in self.model_fields_set and "spectrum" not in self.roles:
            raise InputError('it has no effect, since gives leaves out "spectrum"', key="spectrum")
        if self.sensor and set(self.roles) == {"profile"}:
            raise InputError("it has no effect, since the profile is fitted to every sensor", key="sensor")
        return self

    def _faults(self) -> Iterator[str]:
        sensor = self.chosen
        speed = self.turbulence.speed.magnitude
        length = self.analysis.block.magnitude
        if length < 0.9 * TEN_MINUTES:
            yield f"the record lasts {length:.0f} s, and a design needs 10 minutes"
        if len(sensor.rejected) > len(sensor.blocks):
            yield f"{len(sensor.rejected)} blocks of {sensor.name} fail the checks, and only {len(sensor.blocks)} pass"
        if speed < LEAST_RECORD_SPEED:
            yield f"the strongest blocks average {speed:.2f} m/s, and a design needs {LEAST_RECORD_SPEED:g} m/s"

    def wind_keys(self) -> dict[str, Any]:
        turbulence = self.turbulence
        profile = self.analysis.profile
        spectrum = {"model": "von-karman", "length": as_value(turbulence.fits[-1].length)}
        by_role = {
            "turbulence": {
                "model": "intensity",
                "intensity": turbulence.u.intensity,
                "height": as_value(self.chosen.height),
            },
            "profile": profile and {"model": "power", "exponent": profile.exponent},
            "spectrum": spectrum
            if self.spectrum == "von-karman"
            else _tabulated(turbulence, self.analysis.rate.magnitude),
        }
        return {role: by_role[role] for role in self.roles}


def _tabulated(turbulence: MeasuredTurbulence, rate: float) -> dict[str, Any]:
    """The Welch bands in threes, which is smooth enough to integrate, below the frequencies that aliasing lifts."""
    f = turbulence.frequencies.magnitude
    density = turbulence.u.welch.magnitude
    starts = [start for start in range(0, f.size - 2, 3) if f[start + 2] <= rate / 4]
    return {
        "model": "table",
        "frequencies": [FREQUENCY(f[start : start + 3].mean()) for start in starts],
        "densities": [SPEED_SPECTRUM(density[start : start + 3].mean()) for start in starts],
        "speed": as_value(turbulence.speed),
    }


def _told_at_file(table: Any) -> Any:
    """The table's analysis. A fault in the data is told at the key that names them, in a case file's words."""
    try:
        return table.analysis
    except InputError as error:
        raise InputError(
            Problem(
                _FLAG.sub(lambda flag: f"the key {flag[1].replace('-', '_')}", str(replace(problem, key=""))),
                problem.key or "file",
            )
            for problem in error.problems
        ) from None


class Measured(InputTable):
    """Data files that fill in keys of [wind]."""

    speed: MeasuredSpeed | None = None
    record: MeasuredRecord | None = None

    @model_validator(mode="after")
    def _has_data(self) -> Self:
        if self.speed is None and self.record is None:
            raise InputError("give [measured.speed], [measured.record] or both")
        return self


def measured_years(measured: Measured | None) -> float | None:
    """The return period of a case's wind, where its speed is from data."""
    return measured.speed.return_period if measured and measured.speed else None
