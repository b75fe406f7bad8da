"""The statistics of one block of fast samples, in the axes of its own mean wind."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from windload.core.units import ANGLE, SPEED, TIME, Array, Quantity
from windload.records.blocks import Faults

GUST_TIME = 3.0


@dataclass(frozen=True, kw_only=True)
class BlockStatistics:
    """`angle` is that of the mean wind from the u axis toward v. What a sensor cannot give is None."""

    number: int
    start: Quantity
    time: str | None
    samples: int
    faults: Faults
    mean_speed: Quantity
    vector_speed: Quantity
    sigma_u: Quantity
    sigma_v: Quantity | None
    sigma_w: Quantity | None
    max_speed: Quantity
    gust_speed: Quantity | None
    gust_factor: float | None
    intensity_u: float | None
    intensity_v: float | None
    intensity_w: float | None
    friction_velocity: Quantity | None
    drag_coefficient: float | None
    flux_drag_coefficient: float | None
    angle: Quantity | None
    tilt: Quantity | None
    direction: Quantity | None
    direction_std: Quantity | None
    trend: Quantity


@dataclass(frozen=True, eq=False)
class Turned:
    """A block's good samples in plain SI. `axes` turns the sensor's u, v and w into the wind's."""

    good: Any
    wind: Array
    axes: Array
    mean: Array
    slope: Array  # over the whole block
    covariance: Array
    speeds: Array
    direction_std: float
    is_detrended: bool

    @property
    def speed(self) -> float:
        return float(self.mean[0])

    def fluctuations(self) -> Array:
        """u', v' and w' at every sample, with the gaps bridged by straight lines."""
        places = np.flatnonzero(self.good)
        every = np.arange(self.good.size)
        rows = self.axes @ self.wind - self.mean[:, None]
        if self.is_detrended:
            rows -= self.slope[:, None] * ((places - places.mean()) / self.good.size)
        return rows if self.good.all() else np.array([np.interp(every, places, row) for row in rows])


def turned(block: Array, good: Any, raw: bool) -> Turned:
    """Turn about the vertical until mean v is zero; unless `raw`, also tilt until mean w is, and detrend."""
    wind = block[:3] if good.all() else block[:3, good]
    count = wind.shape[1]
    mean = wind.mean(axis=1)
    yaw = math.atan2(mean[1], mean[0])
    pitch = 0.0 if raw else math.atan2(mean[2], math.hypot(*mean[:2]))
    (cy, sy), (cp, sp) = ((math.cos(angle), math.sin(angle)) for angle in (yaw, pitch))
    axes = np.array([[cp * cy, cp * sy, sp], [-sy, cy, 0], [-sp * cy, -sp * sy, cp]])
    time = np.flatnonzero(good) * (1 / good.size)
    time -= time.mean()
    spread = float(time @ time)
    centred = wind - mean[:, None]
    slope = centred @ time / spread
    covariance = np.array([[one @ other for other in centred] for one in centred]) / count
    if not raw:
        covariance -= np.outer(slope, slope) * (spread / count)
    level = axes[:2] @ wind
    speeds = np.sqrt(level[0] ** 2 + level[1] ** 2)
    # The length of the mean unit vector gives the circular standard deviation. Calms have no direction.
    moving = int(np.count_nonzero(speeds))
    resultant = math.hypot(*(level @ (1 / np.maximum(speeds, 1e-12)))) / max(moving, 1)
    spreading = math.sqrt(-2 * math.log(min(max(resultant, 1e-12), 1.0)))
    return Turned(good, wind, axes, axes @ mean, axes @ slope, axes @ covariance @ axes.T, speeds, spreading, not raw)


def gust(block: Turned, rate: float) -> float | None:
    """The largest running mean over 3 s. A window that holds a gap is passed over."""
    width = round(GUST_TIME * rate)
    if rate < 1 / GUST_TIME or width > block.speeds.size:
        return None
    sums = np.cumsum(block.speeds)
    means = sums[width - 1 :].copy()
    means[1:] -= sums[:-width]
    if not block.good.all():
        places = np.flatnonzero(block.good)
        # Detrended blocks have lost their spikes, and one lost sample must not hide the strongest gust.
        allowed = width // 10 if block.is_detrended else 0
        means = means[places[width - 1 :] - places[: places.size - width + 1] <= width - 1 + allowed]
    return float(means.max()) / width if means.size else None


def statistics(
    block: Turned,
    rate: float,
    components: int,
    bearing: float | None,
    *,
    number: int,
    start: float,
    time: str | None,
    faults: Faults,
) -> BlockStatistics:
    """`bearing` is the compass bearing toward which the u axis points, with v to its left."""
    speed = block.speed
    mean_speed = float(block.speeds.mean())
    gust_speed = gust(block, rate)
    sigmas = [math.sqrt(max(block.covariance[row, row], 0)) if row < components else None for row in range(3)]
    intensities = [None if sigma is None or speed < 1e-6 else sigma / speed for sigma in sigmas]
    friction = math.sqrt(math.hypot(*block.covariance[2, :2])) if components == 3 else None
    angle = round(math.atan2(-block.axes[1, 0], block.axes[1, 1]), 7) + 0.0 if components > 1 else None
    return BlockStatistics(
        number=number,
        start=TIME.quantity(start),
        time=time,
        samples=block.speeds.size,
        faults=faults,
        mean_speed=SPEED.quantity(mean_speed),
        vector_speed=SPEED.quantity(speed),
        sigma_u=SPEED.quantity(sigmas[0]),
        sigma_v=_speed(sigmas[1]),
        sigma_w=_speed(sigmas[2]),
        max_speed=SPEED.quantity(float(block.speeds.max())),
        gust_speed=_speed(gust_speed),
        gust_factor=gust_speed / mean_speed if gust_speed and mean_speed else None,
        intensity_u=intensities[0],
        intensity_v=intensities[1],
        intensity_w=intensities[2],
        friction_velocity=_speed(friction),
        drag_coefficient=None if intensities[0] is None else intensities[0] ** 2 / 6,
        flux_drag_coefficient=None if friction is None or speed < 1e-6 else (friction / speed) ** 2,
        angle=_angle(angle),
        tilt=_angle(round(math.asin(block.axes[0, 2]), 7) + 0.0 if components == 3 and block.is_detrended else None),
        direction=_angle(None if angle is None or bearing is None else compass(bearing, angle)),
        direction_std=_angle(block.direction_std if components > 1 else None),
        trend=SPEED.quantity(float(block.slope[0])),
    )


def compass(bearing: float, angle: float) -> float:
    """Where a wind comes from, if it blows at `angle` to the left of an axis that points toward `bearing`."""
    return round(bearing + math.pi - angle, 12) % round(math.tau, 12)


def _speed(si: float | None) -> Quantity | None:
    return None if si is None else SPEED.quantity(si)


def _angle(si: float | None) -> Quantity | None:
    return None if si is None else ANGLE.quantity(si)
