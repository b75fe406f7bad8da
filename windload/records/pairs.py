"""How alike the gusts at two sensors are: coherence, phase, and the law of Kondo et al. (1972) fitted to them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from windload.core.units import ANGLE, FREQUENCY, LENGTH, TIME, Array, Quantity
from windload.formats.samples import Sensor
from windload.records import spectral
from windload.records.moments import Turned
from windload.wind.coherence import KONDO_POWER

SEGMENTS_IN_BLOCK = 6
KONDO_PHASE_POWER = 1.14


@dataclass(frozen=True, kw_only=True)
class Pair:
    """Of u at two sensors. `coherence` is the root, and `phase` is the lead of the second.

    The squared coherence is fitted as exp(-`decay_time` f), and the phase as 2 pi f `lead_time`.
    `decay` is C of exp(-C f l / U). Kondo's coefficients are for his powers of l / z, 1.26 and 1.14.
    """

    first: str
    second: str
    orientation: str | None
    separation: Quantity | None
    height: Quantity | None
    segments: int
    correlation: float
    frequencies: Quantity
    coherence: Array
    co_coherence: Array
    phase: Quantity
    decay_time: Quantity | None
    lead_time: Quantity | None
    decay: float | None
    kondo_coefficient: float | None
    kondo_phase_coefficient: float | None
    fitted: Array = field(metadata={"json": False})


@dataclass(frozen=True, kw_only=True)
class KondoFit:
    """Squared coherence = exp(-coefficient (l/z)^power f z / U10), over the pairs of one orientation.

    The power is fitted too only if three or more pairs span a factor of two in l / z; otherwise it is Kondo's.
    """

    orientation: str
    pairs: int
    coefficient: float
    power: float
    power_is_fitted: bool
    phase_coefficient: float | None


def neighbours(sensors: Sequence[Sensor]) -> list[tuple[int, int]]:
    """Each sensor with the next above it and the next beside it; with no places, the next in the file."""
    if any(sensor.height is None for sensor in sensors):
        return [(index, index + 1) for index in range(len(sensors) - 1)]
    places = [(sensor.lateral or 0.0, sensor.height or 0.0) for sensor in sensors]
    nearest = []
    for index, place in enumerate(places):
        for axis in (1, 0):
            line = [(other[axis], at) for at, other in enumerate(places) if other[1 - axis] == place[1 - axis]]
            if beyond := [entry for entry in line if entry[0] > place[axis]]:
                nearest.append((index, min(beyond)[1]))
    return nearest or [(index, index + 1) for index in range(len(sensors) - 1)]


def pair(
    sensors: Sequence[Sensor], blocks: Sequence[Sequence[Turned]], rate: float, speed_10m: float | None
) -> Pair | None:
    """`blocks` holds both sensors' for each block that they share."""
    size = min(block.good.size for both in blocks for block in both)
    rows = np.array([[block.fluctuations()[0, :size] for block in both] for both in blocks])
    length = size // SEGMENTS_IN_BLOCK
    variances = (rows**2).mean(axis=(0, 2))
    if length < 16 or variances.min() < 1e-12:
        return None
    one, other = np.moveaxis(spectral.segments(rows, length, rate), 1, 0)
    count = one.shape[0] * one.shape[1]
    powers = [np.maximum((np.abs(harmonics) ** 2).mean(axis=(0, 1)), 1e-150) for harmonics in (one, other)]
    coherency = (one.conj() * other).mean(axis=(0, 1)) / np.sqrt(powers[0] * powers[1])
    f = spectral.frequencies(length, rate)
    decay_time = _decay_time(f, np.abs(coherency) ** 2, count)
    lead_time = None if decay_time is None else _lead_time(f, coherency, decay_time)
    # Line by line for as long as that is readable, and in bands above.
    band_f, bands, _ = spectral.in_bands(f[20:], coherency[20:]) if f.size > 20 else (f[:0], coherency[:0], None)
    shown_f = np.append(f[:20], band_f)
    shown = np.append(coherency[:20], bands)
    orientation, separation, z = _geometry(*sensors)
    speed = float(np.mean([block.speed for both in blocks for block in both]))
    decay = coefficient = phase_coefficient = None
    if decay_time is not None and lead_time is not None and separation:
        decay = decay_time * speed / (2 * separation)
        if z and speed_10m:
            coefficient = decay_time * speed_10m / z / (separation / z) ** KONDO_POWER
            if orientation == "vertical":
                phase_coefficient = math.tau * lead_time * speed_10m / z / (separation / z) ** KONDO_PHASE_POWER
    return Pair(
        first=sensors[0].name,
        second=sensors[1].name,
        orientation=orientation,
        separation=LENGTH.quantity(separation) if separation else None,
        height=LENGTH.quantity(z) if z else None,
        segments=count,
        correlation=float((rows[:, 0] * rows[:, 1]).mean() / math.sqrt(variances.prod())),
        frequencies=FREQUENCY.quantity(shown_f),
        coherence=np.abs(shown),
        co_coherence=shown.real,
        phase=ANGLE.quantity(np.angle(shown)),
        decay_time=None if decay_time is None else TIME.quantity(decay_time),
        lead_time=None if lead_time is None else TIME.quantity(lead_time),
        decay=decay,
        kondo_coefficient=coefficient,
        kondo_phase_coefficient=phase_coefficient,
        fitted=np.exp(-shown_f * (math.nan if decay_time is None else decay_time) / 2),
    )


def _geometry(one: Sensor, other: Sensor) -> tuple[str | None, float, float]:
    if one.height is None or other.height is None:
        return None, 0.0, 0.0
    rise = other.height - one.height
    across = (other.lateral or 0.0) - (one.lateral or 0.0)
    orientation = "oblique" if rise and across else "vertical" if rise else "lateral" if across else None
    return orientation, math.hypot(rise, across), (one.height + other.height) / 2


def _decay_time(f: Array, squared: Array, segments: int) -> float | None:
    """Least squares, allowing for the coherence that so few segments show between unrelated signals."""
    floor = 1.06 / segments  # overlapping Hann segments are not quite independent

    def misfit(time: Array) -> Array:
        law = np.exp(-time * f)
        return ((law + floor * (1 - law) ** 2 - squared) ** 2).sum(axis=1)

    shortest = 0.01 / f[-1]
    longest = 3 / f[0]
    time = spectral.argmin_on_grid(misfit, shortest, longest)
    return time if shortest * 1.01 < time < longest / 1.01 else None


def _lead_time(f: Array, coherency: Array, decay_time: float) -> float:
    """The delay that best undoes the phase, each line weighted by the fitted coherence. Phase wraps do no harm."""
    used = f * decay_time < 6
    weighted = (coherency * np.exp(-f * decay_time / 2))[used]
    best = 0.0
    span = decay_time / 2
    for _ in range(4):
        delays = best + np.linspace(-span, span, 81)
        best = float(delays[np.argmax((np.exp(-1j * math.tau * delays[:, None] * f[used]) @ weighted).real)])
        span = span / 40
    return best


def fit_kondo(pairs: Sequence[Pair], orientation: str) -> KondoFit | None:
    alike = [one for one in pairs if one.orientation == orientation and one.kondo_coefficient]
    if not alike:
        return None
    ratios = np.log([(one.separation / one.height).magnitude for one in alike if one.separation is not None])
    logs = np.log([one.kondo_coefficient or 0.0 for one in alike])
    is_free = len(alike) >= 3 and bool(np.ptp(ratios) >= math.log(2))
    extra, intercept = np.polyfit(ratios, logs, 1) if is_free else (0.0, logs.mean())
    phases = [one.kondo_phase_coefficient for one in alike if one.kondo_phase_coefficient is not None]
    return KondoFit(
        orientation=orientation,
        pairs=len(alike),
        coefficient=math.exp(intercept),
        power=KONDO_POWER + float(extra),
        power_is_fitted=is_free,
        phase_coefficient=float(np.mean(phases)) if phases else None,
    )
