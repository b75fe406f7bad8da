"""What the reader of an extreme-value fit must be told."""

from __future__ import annotations

from windload.core.notices import notify
from windload.core.text import Text
from windload.core.units import SPEED, TIME, Array
from windload.formats.means import MeasuredSeries
from windload.formats.stamps import DAY
from windload.records.distributions import fit_excesses, return_level
from windload.records.fitting import FittedDistribution

SHORT_SERIES = 20
RUNAWAY_SHAPE = 0.3
YEARS_FOR_SHAPE = 40
STORMS_FOR_SHAPE = 80
MOST_STORMS_A_YEAR = 12
LONGEST_STEP = 3600.0


def notify_fit(law: FittedDistribution, years: float, periods: Array) -> None:
    if round(years) < SHORT_SERIES:
        text = Text(
            "The series has only {years} years, under {least}: mind the interval.",
            years=round(years, 1),
            least=SHORT_SERIES,
        )
        notify("short-series", text)
    if periods.max() > 4 * years:
        text = Text("{period} years is over four times the length of the series.", period=float(periods.max()))
        notify("extrapolation", text)
    if (law.rate or 0) > MOST_STORMS_A_YEAR:
        text = Text(
            "{rate} storms a year pass the threshold, so ordinary winds decide the tail. Raise the threshold.",
            rate=round(law.rate or 0),
        )
        notify("low-threshold", text)
    if abs(law.shape) > RUNAWAY_SHAPE:
        text = Text(
            "The shape has run away to {shape}: beyond ±0.3, a few maxima decide the tail. Fit a law with no shape.",
            shape=round(law.shape, 3),
        )
        notify("runaway-shape", text)


def notify_interval(law: FittedDistribution, count: int) -> None:
    if law.has_shape and count < (YEARS_FOR_SHAPE if law.rate is None else STORMS_FOR_SHAPE):
        text = Text(
            "With a shape fitted to only {count} maxima, the interval is too narrow, above all at its upper end.",
            count=count,
        )
        notify("narrow-interval", text)


def notify_default_tail(law: FittedDistribution, peaks: Array, period: float) -> None:
    """The choice of tail can move the speed by more than its interval, so the other answer is shown."""
    scale, shape = (float(one[0]) for one in fit_excesses((peaks - law.location)[None], is_pareto=True))
    text = Text(
        'No tail is given, so it is taken as exponential: {speed} for {period} years. The tail "pareto" gives '
        "{other}, with a shape of {shape}. The interval does not cover this choice.",
        speed=SPEED(law.speed(period)),
        period=period,
        other=SPEED(return_level(law.location, scale, shape, law.variate(period))),
        shape=round(shape, 2),
    )
    notify("default-tail", text)


def notify_step(series: MeasuredSeries, step: float | None) -> None:
    if series.statistic == "mean" and step is not None and LONGEST_STEP < step <= 32 * DAY:
        text = Text(
            "The rows of {name} are {step} apart. Unless each is a maximum, storm peaks are missed or averaged away, "
            "so the speeds are too low for a mean over 10 minutes or an hour.",
            name=series.name,
            step=TIME(step),
        )
        notify("coarse-series", text)
