"""The real-time analyser of Mitsuta, Hanafusa and Fujitani: running statistics in constant memory."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from windload.core.errors import InputError, argument
from windload.core.units import ANGLE, FREQUENCY, SPEED, TIME, Array, Quantity, QuantityLike, is_quantity
from windload.records.moments import compass

MEAN_CUTOFF = 0.0044  # Hz
SIGMA_CUTOFF = 0.0022  # Hz
READING_INTERVAL = 30.0


@dataclass(frozen=True, kw_only=True)
class MeterReading:
    """The meters at `time` from the first sample. `direction` runs on from 0 to 540 degrees through north."""

    time: Quantity
    speed: Quantity
    sigma: Quantity
    direction: Quantity
    direction_sigma: Quantity


@dataclass(frozen=True, kw_only=True)
class MeterPeriod:
    """sigma^2 = sigma_low^2 + sigma_high^2: the variance of the mean meter plus the mean square of the sigma meter."""

    start: Quantity
    end: Quantity
    readings: int
    mean_speed: Quantity
    sigma: Quantity
    sigma_low: Quantity
    sigma_high: Quantity
    direction: Quantity
    direction_sigma: Quantity


class _Sums:
    """Of the readings of speed and direction, by Welford's method."""

    def __init__(self) -> None:
        self.count = 0
        self.start = 0.0
        self.end = 0.0
        self.mean, self.low, self.high = np.zeros((3, 2))

    def add(self, start: float, end: float, means: Array, variances: Array) -> None:
        self.start = self.start if self.count else start
        self.end = end
        self.count = self.count + 1
        change = means - self.mean
        self.mean += change / self.count
        self.low += change * (means - self.mean)
        self.high += variances

    def period(self) -> MeterPeriod | None:
        if not self.count:
            return None
        low = self.low / self.count
        high = self.high / self.count
        return MeterPeriod(
            start=TIME.quantity(self.start),
            end=TIME.quantity(self.end),
            readings=self.count,
            mean_speed=SPEED.quantity(self.mean[0]),
            sigma=SPEED.quantity(total_sigma(math.sqrt(low[0]), math.sqrt(high[0]))),
            sigma_low=SPEED.quantity(math.sqrt(low[0])),
            sigma_high=SPEED.quantity(math.sqrt(high[0])),
            direction=ANGLE.quantity(round(self.mean[1], 12) % round(math.tau, 12)),
            direction_sigma=ANGLE.quantity(math.sqrt(low[1] + high[1])),
        )


class RealTimeAnalyser:
    """A mean meter and a sigma meter for the speed and the direction, read every 30 s.

    The mean meter is a first-order low-pass filter at 0.0044 Hz. The sigma meter squares what that filter leaves,
    and smooths it at 0.0022 Hz. The two filters' powers sum to one at every frequency, so their variances add.
    `bearing` is where the u axis points, with v to its left: by default u is eastward and v northward.
    """

    def __init__(self, rate: QuantityLike, bearing: QuantityLike = "90 deg") -> None:
        self.rate: float = argument("rate", rate, FREQUENCY, zero=False)
        if not 0.1 <= self.rate <= 1000:
            raise InputError("the analyser takes from 0.1 to 1000 samples a second", key="rate")
        self._bearing = argument("bearing", bearing, ANGLE, signed=True)
        self.frame = round(READING_INTERVAL * self.rate)
        self._waiting = np.empty((2, 0))
        self._frames = 0
        self._means, self._variances = np.full((2, 2), np.nan)
        self._turns = 0
        self._total = _Sums()
        self._period = _Sums()

    def feed(self, u: QuantityLike, v: QuantityLike) -> list[MeterReading]:
        """Take more samples, with NaN for the missing ones, and give the readings that they complete."""
        rows = [_speeds(name, given) for name, given in (("u", u), ("v", v))]
        if rows[0].ndim > 1 or rows[0].shape != rows[1].shape:
            raise InputError("u and v must be lists of the same length")
        # Only whole frames are filtered, so the way that samples arrive cannot change even the rounding.
        samples = np.concatenate([self._waiting, rows], axis=1)
        whole = samples.shape[1] // self.frame * self.frame
        self._waiting = samples[:, whole:].copy()
        readings = (self.read(self._frames, samples[:, at : at + self.frame]) for at in range(0, whole, self.frame))
        return [reading for reading in readings if reading is not None]

    def read(self, number: int, frame: Array) -> MeterReading | None:
        """Run the meters through one frame of u and v in m/s. They hold still over gaps."""
        self._frames = number + 1
        u, v = frame[:, np.isfinite(frame).all(axis=0)]
        if not u.size:
            return None
        is_first = bool(np.isnan(self._means[0]))
        around = compass(self._bearing, math.atan2(v.mean(), u.mean())) if is_first else self._means[1]
        # Each direction is taken within half a turn of the mean meter, so north is no edge. A calm has none.
        veer = np.where((u == 0) & (v == 0), 0, (self._bearing - np.arctan2(v, u) - around) % math.tau - math.pi)
        signals = np.array([np.hypot(u, v), around + veer])
        if is_first:  # the meters start where the first frame would have left them
            self._means = signals.mean(axis=1)
            self._variances = signals.var(axis=1)
        else:
            means = _low_pass(signals, self._means, MEAN_CUTOFF / self.rate)
            self._variances = _low_pass((signals - means) ** 2, self._variances, SIGMA_CUTOFF / self.rate)[:, -1]
            self._means = means[:, -1]
        start, end = (count * self.frame / self.rate for count in (number, number + 1))
        for sums in (self._total, self._period):
            sums.add(start, end, self._means, self._variances)
        # As the paper's recorder does: at 0 degrees jump to 360, and at 540 to 180.
        shown = self._means[1] + self._turns * math.tau
        self._turns += int(shown < 0) - int(shown > 1.5 * math.tau)
        return MeterReading(
            time=TIME.quantity(end),
            speed=SPEED.quantity(self._means[0]),
            sigma=SPEED.quantity(math.sqrt(self._variances[0])),
            direction=ANGLE.quantity(self._means[1] + self._turns * math.tau),
            direction_sigma=ANGLE.quantity(math.sqrt(self._variances[1])),
        )

    def end_period(self) -> MeterPeriod | None:
        """The statistics since the last call, or the start; None if there was no reading."""
        period = self._period.period()
        self._period = _Sums()
        return period

    @property
    def total(self) -> MeterPeriod | None:
        """The statistics of every reading so far."""
        return self._total.period()


def total_sigma(low: float, high: float) -> float:
    """From the mean meter's standard deviation and the sigma meter's root mean square."""
    return math.hypot(low, high)


def _low_pass(signals: Array, start: Array, cycles_per_sample: float) -> Array:
    """y += (1 - k) (x - y) in closed form. A frame is shorter than the filter's memory, so the powers stay near 1."""
    keep = math.exp(-math.tau * cycles_per_sample)
    powers = keep ** np.arange(1, signals.shape[1] + 1)
    return start[:, None] + powers * np.cumsum((1 - keep) * (signals - start[:, None]) / powers, axis=1)


def _speeds(name: str, given: QuantityLike) -> Array:
    if not is_quantity(given):
        return np.atleast_1d(argument(name, given, SPEED, signed=True))
    return np.atleast_1d(np.asarray(given.magnitude, dtype=float)) * argument(name, 1.0 * given.units, SPEED)
