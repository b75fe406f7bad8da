"""From a series, or a list of annual maxima, to the speed for a return period."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np

from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.text import Text, few
from windload.core.units import ANGLE, LENGTH, SPEED, Array, Quantity
from windload.formats.means import Means, MeasuredSeries
from windload.formats.stamps import DAY, stamp_text
from windload.formats.table import FileRead
from windload.records import cautions
from windload.records.cautions import RUNAWAY_SHAPE
from windload.records.distributions import PLOTTING, positions
from windload.records.fitting import FittedDistribution
from windload.records.options import FitOptions
from windload.records.samplers import AnnualMaxima, LeftOut, PeaksOverThreshold
from windload.records.series import Dropped, cleaned, sector_of, vane


@dataclass(frozen=True, kw_only=True)
class ReturnValue:
    """`return_period` is in years."""

    return_period: float
    speed: Quantity
    lower: Quantity
    upper: Quantity


@dataclass(frozen=True, kw_only=True)
class Maximum:
    """A year's maximum or a storm's peak. `return_period` is that of its rank, in years."""

    speed: Quantity
    year: int | None = None
    time: str | None = None
    coverage: float | None = None
    return_period: float | None = None


@dataclass(frozen=True, kw_only=True)
class Fit:
    """For peaks over a threshold, `location` is the threshold and `rate` the storms in an observed year."""

    location: Quantity
    scale: Quantity
    shape: float | None
    rate: float | None


@dataclass(frozen=True, kw_only=True)
class Sector:
    """`status` is "fitted" or "too little data"; then there is no fit and no return value."""

    direction: Quantity
    count: int
    status: str
    fit: Fit | None = None
    return_values: tuple[ReturnValue, ...] = ()


@dataclass(frozen=True, kw_only=True, eq=False)
class Extremes:
    """Speeds keep the height and averaging time of the column. `years` are those observed."""

    files: tuple[FileRead, ...]
    column: str
    height: Quantity | None
    method: str
    confidence: float
    valid: int
    dropped: Dropped
    years: float
    count: int
    mean: Quantity
    std: Quantity
    max: Quantity
    fit: Fit
    return_values: tuple[ReturnValue, ...]
    maxima: tuple[Maximum, ...]
    left_out: tuple[LeftOut, ...]
    sectors: tuple[Sector, ...]
    options: FitOptions = field(metadata={"json": False})
    curve: tuple[ReturnValue, ...] = field(metadata={"json": False})


def extremes(means: Means, options: FitOptions, periods: Array, sectors: int | None = None) -> Extremes:
    series = _chosen(means)
    data = cleaned(_with_vanes(means, series, sectors is not None), raw=False, is_for_maxima=True)
    series = data.means.series[0]
    time = data.means.time if means.is_dated else None
    if not np.isfinite(series.values).any():
        raise InputError(f"every value of {series.name} is missing, stuck or impossible")
    if time is None and means.time is not None:
        raise InputError("the times are not dates, so the rows cannot be put into years")
    is_listed = time is None or means.is_annual
    sample = (PeaksOverThreshold if options.method == "pot" else AnnualMaxima)(
        series, time, data.step, is_listed, options
    )
    rows = sample.rows(series.values)
    law = sample.fitted(series.values[rows])
    if law is None:
        raise InputError(sample.why_not(series.values[rows]))
    if law.rate is not None and law.rate * periods.min() < 1:
        raise InputError(f"storms pass the threshold only once in {1 / law.rate:.3g} years; lower it", key="threshold")
    sample.notify_use()
    speeds = series.values[rows]
    cautions.notify_step(series, data.step)
    cautions.notify_fit(law, sample.years, periods)
    cautions.notify_interval(law, speeds.size)
    if options.method == "pot" and options.tail is None:
        cautions.notify_default_tail(law, speeds, float(periods.max()))
    exceeded = 1 - positions(speeds.size, options.method if options.method in PLOTTING else "gringorten")
    ranked = (1 / (exceeded * (law.rate or 1)))[np.argsort(np.argsort(speeds, kind="stable"))]
    moments = series.occurred if series.occurred is not None else time
    shortest = 1.01 if law.rate is None else 1 / law.rate
    return Extremes(
        files=means.files,
        column=series.name,
        height=LENGTH.quantity(series.height) if series.height else None,
        method=options.method,
        confidence=float(options.confidence),
        valid=int(np.isfinite(series.values).sum()),
        dropped=data.dropped[series],
        years=sample.years,
        count=speeds.size,
        mean=SPEED.quantity(speeds.mean()),
        std=SPEED.quantity(speeds.std(ddof=1)),
        max=SPEED.quantity(speeds.max()),
        fit=_fit(law),
        return_values=_return_values(law, periods, options),
        maxima=tuple(
            Maximum(
                speed=SPEED.quantity(series.values[row]),
                time=None if is_listed or moments is None or np.isnan(moments[row]) else stamp_text(moments[row]),
                return_period=float(period),
                **sample.facts(row),
            )
            for row, period in zip(rows, ranked, strict=True)
        ),
        left_out=sample.left_out,
        sectors=()
        if sectors is None
        else _sectors(sample, series, vane(series, data.means.series), sectors, periods, law.speed(periods[-1])),
        options=options,
        curve=_return_values(law, np.geomspace(shortest, 2 * max(periods.max(), ranked.max(), 50), 80), options),
    )


def _chosen(means: Means) -> MeasuredSeries:
    speeds = [one for one in means.series if one.quantity == "speed" and one.statistic != "std"]
    by_statistic = {key: [one for one in speeds if one.statistic == key] for key in ("mean", "max")}
    # A station's daily mean says little of storms; its highest 10-minute mean is what is wanted.
    waits = np.diff(np.unique(means.time)) if means.time is not None else np.empty(0)
    is_daily = by_statistic["max"] and (means.files[0].format == "JMA" or (waits.size and np.median(waits) >= DAY))
    choices = (by_statistic["max"] if is_daily else by_statistic["mean"]) or speeds
    if len(choices) != 1:
        names = ", ".join(one.name for one in speeds[:30]) or "it by name"
        raise InputError(f"the speeds could be in several columns, or none: give --column, one of {names}")
    if others := [one.name for one in speeds if one is not choices[0]]:
        notify(
            "column-taken",
            Text(
                "{name} is taken, not {others}. Give --column for another.", name=choices[0].name, others=few(others, 3)
            ),
        )
    return choices[0]


def _with_vanes(means: Means, series: MeasuredSeries, wanted: bool) -> Means:
    vanes = [one for one in means.series if one.quantity == "direction" and wanted]
    return Means(means.time, (series, *vanes), means.files, means.is_dated, means.is_annual)


def _fit(law: FittedDistribution) -> Fit:
    shape = law.shape if law.has_shape else None
    return Fit(location=SPEED.quantity(law.location), scale=SPEED.quantity(law.scale), shape=shape, rate=law.rate)


def _return_values(law: FittedDistribution, periods: Array, options: FitOptions) -> tuple[ReturnValue, ...]:
    columns = zip(periods, law.speed(periods), *np.maximum(law.interval(periods, options.confidence), 0), strict=True)
    return tuple(
        ReturnValue(
            return_period=float(period),
            speed=SPEED.quantity(speed),
            lower=SPEED.quantity(lower),
            upper=SPEED.quantity(upper),
        )
        for period, speed, lower, upper in columns
    )


def _sectors(
    sample: AnnualMaxima | PeaksOverThreshold,
    series: MeasuredSeries,
    directions: MeasuredSeries | None,
    count: int,
    periods: Array,
    overall: float,
) -> tuple[Sector, ...]:
    if directions is None:
        raise InputError("the file has no working column of directions", key="sectors")
    sector = sector_of(directions.values, count)
    by_sector = []
    for index in range(count):
        values = np.where((sector == index) & (series.values > 0), series.values, np.nan)
        speeds = values[sample.rows(values)]
        law = sample.fitted(speeds)
        centre = ANGLE.quantity(index * math.tau / count)
        if law is None or (law.rate is not None and law.rate * periods.min() < 1):
            by_sector.append(Sector(direction=centre, count=speeds.size, status="too little data"))
        else:
            sector_values = _return_values(law, periods, sample.options)
            by_sector.append(
                Sector(direction=centre, count=speeds.size, status="fitted", fit=_fit(law), return_values=sector_values)
            )
    if empty := [one.direction for one in by_sector if one.fit is None]:
        notify(
            "empty-sector",
            Text("There is too little data for a return value from {directions}.", directions=few(empty, 8)),
        )
    if wild := [one.direction for one in by_sector if one.fit and abs(one.fit.shape or 0) > RUNAWAY_SHAPE]:
        notify("runaway-shape", Text("The shape is beyond ±0.3 for wind from {directions}.", directions=few(wild, 8)))
    if over := [one.direction for one in by_sector if one.fit and one.return_values[-1].speed.magnitude > overall]:
        text = Text(
            "The fit for wind from {directions} passes that for all directions, which the true value cannot. "
            "Its maxima scatter more than its law allows for.",
            directions=few(over, 8),
        )
        notify("sector-above-all", text)
    if lost := int(np.count_nonzero(sector[sample.rows(series.values)] < 0)):
        notify("no-direction", Text("Maxima that have no direction are in no sector: {count}.", count=lost))
    return tuple(by_sector)
