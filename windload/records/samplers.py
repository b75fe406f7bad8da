"""The two ways to draw extremes from a series."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.text import Text, few
from windload.core.units import PERCENT, SPEED, Array, Quantity
from windload.formats.means import MeasuredSeries
from windload.formats.stamps import DAY
from windload.records import maxima as sampling
from windload.records.fitting import FittedDistribution, fit_annual, fit_storms
from windload.records.options import FitOptions

LEAST_YEARS = 5
LEAST_FOR_SHAPE = 10
LEAST_STORMS = 10
STORMS_A_YEAR = 4
LOW_MAXIMUM = 0.55  # times the median
HIGH_MAXIMUM = 1.8  # times the median


@dataclass(frozen=True, kw_only=True)
class LeftOut:
    year: int
    coverage: float
    max: Quantity | None


class AnnualMaxima:
    """Annual maxima. `rows` picks them from the series, or from one sector of it."""

    def __init__(
        self, series: MeasuredSeries, time: Array | None, step: float | None, is_listed: bool, options: FitOptions
    ) -> None:
        self.options = options
        self._is_bare = time is None
        values = series.values
        if is_listed and (unused := [key for key in ("year_start", "min_coverage") if key in options.model_fields_set]):
            raise InputError("it has no effect, since the file lists each year's maximum", key=unused[0])
        if time is None:
            if values.size > 500:
                raise InputError(
                    f"{values.size} rows with no dates are too many for annual maxima; name the time with --columns"
                )
            every = [
                sampling.Year(0, float(is_valid), 0, slice(row, row + 1))
                for row, is_valid in enumerate(np.isfinite(values))
            ]
        else:
            # Dated maxima are any time apart, but there is about one for each year.
            is_yearly = is_listed or (
                1 < time.size <= 1.25 * (np.ptp(time) / sampling.YEAR + 1) and np.ptp(time) > 3 * sampling.YEAR
            )
            every = sampling.years_of(time, values, sampling.YEAR if is_yearly else step or DAY, options.year_start)
            if is_yearly and (shared := [one for one in every if np.isfinite(values[one.rows]).sum() > 1]):
                raise InputError(
                    f"the file lists about one maximum a year, but {shared[0].number} has several: give --year-start, "
                    "such as 7 for northern winters, or keep one row for each year"
                )
        self._complete = [year for year in every if year.coverage >= max(options.min_coverage, 1e-12)]
        self.years = float(len(self._complete))
        self.left_out = tuple(
            LeftOut(
                year=year.number,
                coverage=year.coverage,
                max=SPEED.quantity(np.nanmax(values[year.rows])) if np.isfinite(values[year.rows]).any() else None,
            )
            for year in every
            if year not in self._complete and time is not None
        )
        self._maxima = values[self.rows(values)]
        if (self._maxima == 0).any() and self._maxima.any():
            raise InputError(
                "a year's maximum is 0, which would distort the fit. If it marks no data, give --missing 0"
            )
        self._least = LEAST_FOR_SHAPE if options.method == "gev-mle" else LEAST_YEARS

    def rows(self, values: Array) -> Any:
        years = (year.rows for year in self._complete if np.isfinite(values[year.rows]).any())
        return np.array([rows.start + np.nanargmax(values[rows]) for rows in years], dtype=int)

    def facts(self, row: int) -> dict[str, Any]:
        year = next(year for year in self._complete if year.rows.start <= row < year.rows.stop)
        return {} if self._is_bare else {"year": year.number, "coverage": year.coverage}

    def fitted(self, speeds: Array) -> FittedDistribution | None:
        if speeds.size < max(self._least, 0.8 * self.years) or np.ptp(speeds) < 1e-6:
            return None
        return fit_annual(speeds, self.options.method, self.options.bootstrap, self.options.seed)

    def why_not(self, speeds: Array) -> str:
        if speeds.size >= self._least:
            return "every year has the same maximum, so no law can be fitted"
        partial = ", ".join(f"{year.year} ({year.coverage:.0%})" for year in self.left_out[:8])
        return (
            f"{self.options.method} needs {self._least} complete years, and the data have {speeds.size}"
            + (f"; incomplete are {partial}" if partial else "")
            + '. Give more years, or for a short series the method "pot"'
        )

    def notify_use(self) -> None:
        if self._is_bare:
            notify("annual-maxima-assumed", Text("The file has no dates, so each row is taken as one year's maximum."))
        median = float(np.median(self._maxima))
        if odd := [SPEED(one) for one in self._maxima if not LOW_MAXIMUM * median <= one <= HIGH_MAXIMUM * median]:
            text = Text(
                "These maxima are far from the median of {median}, and sway the fit: {speeds}. "
                "Check that they are real, and of the same kind of storm as the rest.",
                median=SPEED(median),
                speeds=few(odd),
            )
            notify("outlier", text)
        if self.left_out:
            text = Text(
                "Years with under {share} of their data are left out: {years}.",
                share=PERCENT(self.options.min_coverage),
                years=few([year.year for year in self.left_out], 20),
            )
            notify("incomplete-years", text)
        if lost := [year for year in self.left_out if year.max is not None and year.max.magnitude > self._maxima.max()]:
            text = Text(
                "The highest speed of all, {speed}, is in a year that is left out, so the fit may be too low. "
                "Lower the coverage asked for, or fit peaks over a threshold.",
                speed=max(year.max for year in lost if year.max is not None),
            )
            notify("storm-left-out", text)


class PeaksOverThreshold:
    """Peaks over a threshold, at a rate counted over the time observed."""

    left_out: tuple[LeftOut, ...] = ()

    def __init__(
        self, series: MeasuredSeries, time: Array | None, step: float | None, is_listed: bool, options: FitOptions
    ) -> None:
        if time is None or is_listed or (step or 0) > 32 * DAY:
            raise InputError('"pot" needs a dated series, not a list of maxima or of storms', key="method")
        self.options = options
        self._time = time
        self.gap = 2 * DAY if options.storm_gap is None else float(options.storm_gap)
        self.years = (
            sum(year.observed for year in sampling.years_of(time, series.values, step or DAY, 1)) / sampling.YEAR
        )
        if self.years < 0.8:
            raise InputError(f"the data cover {self.years:.2f} years; storms of every season need most of one year")
        storms = max(round(STORMS_A_YEAR * self.years), 2 * LEAST_STORMS)
        self.threshold = float(
            sampling.threshold_for(time, series.values, storms, self.gap)
            if options.threshold is None
            else options.threshold
        )

    def rows(self, values: Array) -> Any:
        return sampling.storm_peaks(self._time, values, self.threshold, self.gap)

    def facts(self, row: int) -> dict[str, Any]:
        return {}

    def fitted(self, speeds: Array) -> FittedDistribution | None:
        options = self.options
        is_pareto = self.options.tail == "pareto"
        if speeds.size < LEAST_STORMS:
            return None
        return fit_storms(speeds, self.threshold, self.years, is_pareto, options.bootstrap, options.seed)

    def why_not(self, speeds: Array) -> str:
        too_few = f"{speeds.size} storms pass {self.threshold:.4g} m/s, and a fit needs {LEAST_STORMS}"
        return f"{too_few}: change the threshold, or shorten the gap that parts storms"

    def notify_use(self) -> None:
        if self.years < 0.8 * (span := float(np.ptp(self._time)) / sampling.YEAR):
            text = Text(
                "The rows cover {years} of {span} years, and storms are counted over that time alone. "
                "If the file lists only the windy spells, the rate and the speeds are too high.",
                years=round(self.years, 1),
                span=round(span, 1),
            )
            notify("low-coverage", text)
        if self.options.threshold is None:
            text = Text(
                "No threshold is given, so {speed} is taken, for about four storms a year or 20 in all.",
                speed=SPEED(self.threshold),
            )
            notify("default", text)
