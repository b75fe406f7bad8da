"""The Osaka Bay records of Kiyomiya et al. (1984), checked as they are read, and what follows from them."""

from __future__ import annotations

import csv
import math
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files
from typing import Annotated, Any, Literal, Self, TypeVar

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from windload.core.errors import InputError
from windload.core.sources import Source, equation, read_rules, table
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import LENGTH, TIME, Array, SiValue, to_value
from windload.core.validation import problems_of

_Speed = Annotated[float, Field(ge=0, le=60)]  # the anemometer's range
_Positive = Annotated[float, Field(gt=0)]


class _Row(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)
    record: int


class SonicRow(_Row):
    """One component of one record. A cell is None where the table is blank or the cell is flagged as corrupt."""

    component: Literal["EW", "NS", "UD"]
    max_m_s: _Speed | None
    mean_m_s: _Speed | None
    sigma_m_s: _Speed | None
    intensity: Annotated[float, Field(gt=0, lt=1)] | None
    psd_peak: _Positive | None
    peak_frequency_hz: Annotated[float, Field(gt=0, le=5)] | None
    scale_autocorrelation_m: _Positive | None
    scale_spectral_m: _Positive | None

    @model_validator(mode="after")
    def _has_a_possible_maximum(self) -> Self:
        if self.max_m_s is None or self.mean_m_s is None or self.sigma_m_s is None:
            return self
        if not 0 < self.max_m_s - self.mean_m_s < 8 * self.sigma_m_s:
            raise ValueError("the maximum must lie above the mean, within 8 standard deviations")
        return self


class StationRow(_Row):
    date_hour: Annotated[str, Field(pattern=r"^19\d\d\.\d\d\.\d\d\.\d\d$")]
    fetch: Literal["sea", "land"]
    offshore_15m_m_s: _Speed
    coast_10m_m_s: _Speed
    coast_100m_m_s: _Speed
    l1_20m_m_s: _Speed
    l2_20m_m_s: _Speed
    wave_height_m: _Positive
    wave_period_s: _Positive


RowT = TypeVar("RowT", bound=_Row)


@dataclass(frozen=True)
class OsakaBay:
    height: SiValue
    sampling_interval: SiValue
    profile_n: tuple[float, float]
    sonic: tuple[SonicRow, ...]
    stations: tuple[StationRow, ...]
    corrupt: tuple[str, ...]

    @cached_property
    def along_wind(self) -> tuple[SonicRow, ...]:
        """Of each record, the horizontal component with the larger mean: the axes were not turned into the wind."""
        pairs = zip(self.sonic[0::3], self.sonic[1::3], strict=True)
        return tuple(max(pair, key=lambda row: row.mean_m_s or 0) for pair in pairs)

    def column(self, name: str) -> Array:
        """A column of the along-wind rows."""
        return np.array([getattr(row, name) for row in self.along_wind], dtype=float)

    @property
    def intensities(self) -> Array:
        return self.column("sigma_m_s") / self.column("mean_m_s")

    @property
    def gust_factors(self) -> Array:
        return self.column("max_m_s") / self.column("mean_m_s")

    @property
    def two_height_n(self) -> Array:
        """n of the power law from the coastal tower's 10 m and 100 m speeds alone."""
        return np.array([math.log(10) / math.log(row.coast_100m_m_s / row.coast_10m_m_s) for row in self.stations])

    @property
    def drag_coefficient(self) -> float:
        return float(np.nanmean(self.intensities**2) / 6)

    @property
    def gust_factor(self) -> float:
        return float(np.nanmean(self.gust_factors))

    @property
    def exponent(self) -> float:
        return 2 / sum(self.profile_n)

    def members(self) -> dict[str, Any]:
        """The preset. K stays tied to the anemometer's height, as the paper did not reduce its speeds to 10 m."""
        return {
            "profile": {"model": "power", "exponent": self.exponent},
            "turbulence": {"model": "surface-drag", "coefficient": self.drag_coefficient, "height": self.height},
            "gust": {"model": "fixed", "factor": self.gust_factor, "duration": self.sampling_interval},
            "spectrum": {"model": "davenport"},
            "coherence": {"model": "kondo"},
        }

    def steps(self) -> dict[str, list[Step]]:
        """How each of the preset's models follows from the records."""
        records = table("kiyomiya1984", "10")
        count = len(self.along_wind)
        mean = float(np.nanmean(self.intensities))
        spread = float(np.nanstd(self.intensities))
        turbulence = [
            Step(
                Text("Mean measured intensity at {z}", z=self.height),
                "I_m",
                mean,
                method=Text("mean of $sigma/U$ over the {count} records", count=count),
                source=records,
            ),
            Step(
                Text("Its scatter"),
                "s_I",
                spread,
                method=Text("standard deviation of $sigma/U$ over the records, with their number as divisor"),
                source=records,
            ),
            Step(
                Text("Surface drag coefficient: the mean over the records"),
                "K",
                self.drag_coefficient,
                "(I_m**2 + s_I**2)/6",
                {"I_m": mean, "s_I": spread},
                equation("kiyomiya1984", "(11)"),
            ),
        ]
        gust = [
            Step(
                Text("Gust factor for {t}", t=self.sampling_interval),
                "G",
                self.gust_factor,
                method=Text("mean of $U_max/U$ over the {count} records", count=count),
                source=records,
            ),
        ]
        profile = [
            Step(
                Text("Profile exponent, from the middle of the paper's range of $n$"),
                "alpha",
                self.exponent,
                "2/(n_1 + n_2)",
                {"n_1": float(self.profile_n[0]), "n_2": float(self.profile_n[1])},
                Source("kiyomiya1984", "§5.4"),
            ),
        ]
        return {"turbulence": turbulence, "gust": gust, "profile": profile}


@cache
def osaka_bay() -> OsakaBay:
    folder = files("windload.rules").joinpath("datasets")
    tables = (folder.joinpath(f"osaka_bay_{name}.csv").read_text(encoding="utf-8") for name in ("sonic", "stations"))
    return parse_records(read_rules("datasets", "osaka_bay.toml"), *tables)


def parse_records(about: dict[str, Any], sonic_csv: str, stations_csv: str) -> OsakaBay:
    flagged = {(str(cell["record"]), cell["component"]): cell["columns"] for cell in about["corrupt"]}
    sonic = _rows(SonicRow, sonic_csv, "osaka_bay_sonic.csv", flagged)
    stations = _rows(StationRow, stations_csv, "osaka_bay_stations.csv", {})
    numbers = list(range(1, about["records"] + 1))
    expected = [(number, component) for number in numbers for component in ("EW", "NS", "UD")]
    if [(row.record, row.component) for row in sonic] != expected or [row.record for row in stations] != numbers:
        raise InputError(f"expected records 1 to {numbers[-1]} in order, each with EW, NS and UD", file="osaka_bay")
    corrupt = tuple(f"{record} {component}" for record, component in flagged)
    height = to_value(about["height"], LENGTH)
    interval = to_value(about["sampling_interval"], TIME)
    return OsakaBay(height, interval, tuple(about["profile_n"]), sonic, stations, corrupt)


def _rows(kind: type[RowT], text: str, name: str, flagged: dict[tuple[str, str], list[str]]) -> tuple[RowT, ...]:
    rows = []
    for line, cells in enumerate(csv.DictReader(text.splitlines()), start=2):
        dropped = flagged.get((cells["record"], cells.get("component", "")), [])
        kept = {column: None if cell == "" or column in dropped else cell for column, cell in cells.items()}
        try:
            rows.append(kind.model_validate(kept))
        except ValidationError as error:
            raise InputError("; ".join(map(str, problems_of(error, kept))), file=name, line=line) from None
    return tuple(rows)
