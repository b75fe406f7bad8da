"""The wind climate in a table of means: coverage, rose, Weibull law, shear, and turbulence against speed."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.text import Text, few
from windload.core.units import ANGLE, LENGTH, PERCENT, SPEED, TIME, Array, Quantity
from windload.formats.means import Means, MeasuredSeries
from windload.formats.stamps import DAY, stamp_text
from windload.formats.table import FileRead
from windload.records.distributions import fit_weibull
from windload.records.profile import ProfileFit
from windload.records.series import Cleaned, Dropped, cleaned, partner, sector_of, spans, vane
from windload.records.shear import Extrapolated, booms_of, extrapolated, shear_of

LEAST_FOR_INTENSITY = 4.0  # m/s
ROSE_SPEEDS = (5.0, 10.0, 15.0, 20.0)
LEAST_IN_BIN = 5


@dataclass(frozen=True, kw_only=True)
class Rose:
    """Shares of the rows that are calm or have a direction. `by_speed` splits each sector at `speeds`."""

    vane: str
    rows: int
    calm: float
    directions: Quantity
    shares: Array
    speeds: Quantity
    by_speed: Array
    mean_direction: Quantity | None


@dataclass(frozen=True, kw_only=True)
class Weibull:
    """Fitted to the speeds above zero. `observed` and `fitted` are their shares in bins of 1 m/s."""

    scale: Quantity
    shape: float
    observed: Array
    fitted: Array


@dataclass(frozen=True, kw_only=True)
class AgainstSpeed:
    """A ratio to the mean speed: its mean at 4 m/s and above, and its mean and 90th percentile in bins of 1 m/s."""

    column: str
    mean: float | None
    speeds: Quantity
    rows: tuple[int, ...]
    means: Array
    upper: Array


@dataclass(frozen=True, kw_only=True)
class Channel:
    """`coverage` is the share of the time from the first row to the last that has a valid value."""

    name: str
    height: Quantity | None
    valid: int
    dropped: Dropped
    coverage: float | None = None
    mean: Quantity | None = None
    max: Quantity | None = None
    time_of_max: str | None = None
    direction_at_max: Quantity | None = None
    valid_directions: int | None = None
    rose: Rose | None = None
    weibull: Weibull | None = None
    intensity: AgainstSpeed | None = None
    gust_factor: AgainstSpeed | None = None
    monthly: tuple[Month, ...] = field(default=())


@dataclass(frozen=True)
class Month:
    month: str
    coverage: float
    mean: Quantity | None
    max: Quantity | None


@dataclass(frozen=True, kw_only=True, eq=False)
class Climate:
    """`channels` are the columns of mean speeds, and `maxima` those of gusts and highest means."""

    files: tuple[FileRead, ...]
    raw: bool
    rows: int
    start: str | None
    end: str | None
    step: Quantity | None
    calm_speed: Quantity
    channels: tuple[Channel, ...]
    maxima: tuple[Channel, ...]
    shear: tuple[ProfileFit, ...]
    extrapolated: Extrapolated | None


def climate(means: Means, raw: bool, sectors: int, calm: float, to_height: float | None) -> Climate:
    data = cleaned(means, raw)
    means = data.means
    speeds = [one for one in means.series if one.quantity == "speed" and one.statistic != "std"]
    if not any(np.isfinite(one.values).any() for one in speeds):
        raise InputError("every speed is missing, stuck or impossible", file=means.files[0].name)
    if data.step is not None and data.step < 30:
        notify(
            "fast-samples",
            Text("The rows are {step} apart: these may be samples, for windload record.", step=TIME(data.step)),
        )
    channels = {one: _channel(one, data, sectors, calm) for one in speeds}
    if sparse := [
        Text("{name} ({share})", name=channel.name, share=PERCENT(channel.coverage))
        for one, channel in channels.items()
        if one.statistic == "mean" and channel.coverage and channel.coverage < 0.9
    ]:
        notify(
            "low-coverage",
            Text("These cover under 90 % of the period, which may bias them: {names}.", names=few(sparse)),
        )
    booms = booms_of([one for one in speeds if one.statistic == "mean"])
    time = means.time if means.is_dated else None
    return Climate(
        files=means.files,
        raw=raw,
        rows=speeds[0].values.size,
        start=None if time is None else stamp_text(time[0]),
        end=None if time is None else stamp_text(time[-1]),
        step=None if data.step is None else TIME.quantity(data.step),
        calm_speed=SPEED.quantity(calm),
        channels=tuple(channel for one, channel in channels.items() if one.statistic == "mean"),
        maxima=tuple(channel for one, channel in channels.items() if one.statistic != "mean"),
        shear=tuple(fit for boom in booms if (fit := shear_of(boom))),
        extrapolated=None if to_height is None else extrapolated(booms, to_height),
    )


def _channel(series: MeasuredSeries, data: Cleaned, sectors: int, calm: float) -> Channel:
    means = data.means
    values = series.values
    valid = np.isfinite(values)
    height = LENGTH.quantity(series.height) if series.height else None
    if not valid.any():
        return Channel(name=series.name, height=height, valid=0, dropped=data.dropped[series])
    top = int(np.nanargmax(values))
    own_vane = vane(series, means.series)
    is_mean = series.statistic == "mean"
    time = means.time if means.is_dated else None
    occurred = series.occurred if series.occurred is not None and np.isfinite(series.occurred[top]) else time
    weights = None if means.time is None or data.step is None else spans(means.time, data.step)
    # A daily mean beside the day's highest gust makes no gust factor.
    has_ratios = is_mean and (data.step or 0) < DAY / 2
    return Channel(
        name=series.name,
        height=height,
        valid=int(valid.sum()),
        dropped=data.dropped[series],
        coverage=None
        if weights is None or means.time is None
        else float(weights[valid].sum() / (np.ptp(means.time) + weights[-1])),
        mean=SPEED.quantity(values[valid].mean()),
        max=SPEED.quantity(values[top]),
        time_of_max=None if occurred is None else stamp_text(occurred[top]),
        direction_at_max=ANGLE.quantity(math.radians(own_vane.values[top]))
        if own_vane and np.isfinite(own_vane.values[top])
        else None,
        valid_directions=int(np.isfinite(own_vane.values).sum()) if own_vane else None,
        rose=_rose(values, own_vane, sectors, calm) if own_vane and is_mean else None,
        weibull=_weibull(values[values > 0]) if is_mean else None,
        intensity=_against_speed(values, partner(series, means.series, ["std"])) if has_ratios else None,
        gust_factor=_against_speed(values, partner(series, means.series, ["gust", "max"])) if has_ratios else None,
        monthly=tuple(_months(values, time, weights))
        if is_mean and time is not None and weights is not None and not means.is_annual
        else (),
    )


def _rose(speeds: Array, directions: MeasuredSeries, sectors: int, calm: float) -> Rose | None:
    is_calm = (speeds < calm) | (speeds == 0)
    blows = np.isfinite(speeds) & np.isfinite(directions.values) & ~is_calm
    rows = int(is_calm.sum() + blows.sum())
    if not rows:
        return None
    classes = len(ROSE_SPEEDS) + 1
    cells = sector_of(directions.values[blows], sectors) * classes + np.searchsorted(
        ROSE_SPEEDS, speeds[blows], "right"
    )
    by_speed = np.bincount(cells, minlength=sectors * classes).reshape(sectors, classes) / rows
    resultant = speeds[blows] @ np.exp(1j * np.radians(directions.values[blows]))
    has_mean = abs(resultant) > 1e-9 * speeds[blows].sum()
    return Rose(
        vane=directions.name,
        rows=rows,
        calm=float(is_calm.sum() / rows),
        directions=ANGLE.quantity(np.arange(sectors) * math.tau / sectors),
        shares=by_speed.sum(axis=1),
        speeds=SPEED.quantity(np.array(ROSE_SPEEDS)),
        by_speed=by_speed,
        mean_direction=ANGLE.quantity(round(float(np.angle(resultant)), 12) % math.tau) if has_mean else None,
    )


def _weibull(speeds: Array) -> Weibull | None:
    if speeds.size < 20 or np.ptp(speeds) < 1e-6 or speeds.max() > 1000:
        return None
    scale, shape = fit_weibull(speeds)
    observed = np.bincount(speeds.astype(int)) / speeds.size
    exceeded = np.exp(-np.exp(np.minimum(shape * np.log(np.arange(1, observed.size + 1) / scale), 50)))
    return Weibull(scale=SPEED.quantity(scale), shape=shape, observed=observed, fitted=-np.diff(exceeded, prepend=1))


def _against_speed(speeds: Array, other: MeasuredSeries | None) -> AgainstSpeed | None:
    if other is None:
        return None
    both = (speeds >= 0.5) & np.isfinite(other.values)
    speeds, ratios = speeds[both], other.values[both] / speeds[both]
    bins = np.floor(speeds + 0.5)
    strong = ratios[speeds >= LEAST_FOR_INTENSITY]
    groups = {at: in_bin for at in np.unique(bins) if (in_bin := ratios[bins == at]).size >= LEAST_IN_BIN}
    return AgainstSpeed(
        column=other.name,
        mean=float(strong.mean()) if strong.size else None,
        speeds=SPEED.quantity(np.array(list(groups))),
        rows=tuple(in_bin.size for in_bin in groups.values()),
        means=np.array([in_bin.mean() for in_bin in groups.values()]),
        upper=np.array([np.quantile(in_bin, 0.9) for in_bin in groups.values()]),
    )


def _months(values: Array, time: Array, weights: Array) -> Iterator[Month]:
    first, last = time[[0, -1]].astype("int64").astype("datetime64[s]").astype("datetime64[M]")
    months = np.arange(first, last + 2)
    edges = months.astype("datetime64[s]").astype(float)
    rows = np.searchsorted(time, edges)
    for month, length, start, stop in zip(months, np.diff(edges), rows, rows[1:], strict=False):
        valid = np.isfinite(in_month := values[start:stop])
        mean, most = (SPEED.quantity(of(in_month[valid])) if valid.any() else None for of in (np.mean, np.max))
        yield Month(str(month), min(float(weights[start:stop][valid].sum() / length), 1.0), mean, most)
