"""One sensor's turbulence over its strongest blocks: autocorrelation, spectra, fitted models and eddy sizes."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from windload.core.units import ANGLE, FREQUENCY, LENGTH, SPEED, SPEED_SPECTRUM, TIME, Array, Quantity
from windload.records import spectral
from windload.records.moments import Turned
from windload.wind.base import COMPONENTS
from windload.wind.length_spectra import VonKarmanSpectrum
from windload.wind.scales import LENGTH_PER_WAVELENGTH
from windload.wind.spectra import DavenportSpectrum, HinoSpectrum
from windload.wind.wind import Wind

PANOFSKY_LEVEL = 0.6
HIGHEST_FITTED = 2.0  # Hz; above it sensors smooth the wind, and structures hardly feel it
_LONGEST_TIME_SCALE = 1e4


@dataclass(frozen=True, kw_only=True)
class SpectrumFit:
    """A model with the measured variance and its one scale fitted. `misfit` is the rms of ln(measured / model)."""

    model: str
    length: Quantity | None
    corner_frequency: Quantity | None
    misfit: float
    spectrum: Quantity


@dataclass(frozen=True, kw_only=True)
class ComponentTurbulence:
    """`autocorrelation` is at the sensor's `lags`, `welch` at its `frequencies`, and so on. None is not found."""

    sigma: Quantity
    intensity: float
    autocorrelation: Array
    welch: Quantity
    blackman_tukey: Quantity
    integral_time: Quantity | None
    panofsky_time: Quantity | None
    peak_frequency: Quantity | None
    integral_length: Quantity | None
    panofsky_length: Quantity | None
    peak_length: Quantity | None


@dataclass(frozen=True, kw_only=True)
class Spreading:
    """The share of the summed speed in each degree about the block's mean direction."""

    angles: Quantity
    shares: Array
    within_5_degrees: float
    std: Quantity


@dataclass(frozen=True, kw_only=True)
class MeasuredTurbulence:
    blocks: tuple[int, ...]
    speed: Quantity
    lags: Quantity
    frequencies: Quantity
    blackman_tukey_frequencies: Quantity
    u: ComponentTurbulence
    v: ComponentTurbulence | None
    w: ComponentTurbulence | None
    fits: tuple[SpectrumFit, ...]
    spreading: Spreading | None


def turbulence(
    blocks: Sequence[Turned], numbers: Sequence[int], rate: float, components: int
) -> MeasuredTurbulence | None:
    """None where there is too little to analyse: no mean wind, no fluctuation or a few dozen samples."""
    size = min(block.good.size for block in blocks)
    speed = float(np.mean([block.speed for block in blocks]))
    rows = np.array([block.fluctuations()[:components, :size] for block in blocks])
    covariance = spectral.autocovariance(rows, size // 2).mean(axis=0)
    if size < 64 or speed < 1e-3 or covariance[0, 0] < 1e-12:
        return None
    lines = (np.abs(spectral.segments(rows, size // 2, rate)) ** 2).mean(axis=(0, 2))
    f, welch, counts = spectral.in_bands(spectral.frequencies(size // 2, rate), lines)
    greatest = max(min(round(spectral.GREATEST_LAG * rate), size // 4), 8)
    lag_f, lag_lines = spectral.blackman_tukey(covariance[:, : greatest + 1], rate)
    lag_f, lag_spectra, _ = spectral.in_bands(lag_f, lag_lines)
    lags = np.unique(np.round(np.linspace(0, 1, 80) ** 2 * (size // 4)).astype(int))
    sigmas = np.sqrt(np.maximum(np.mean([np.diag(block.covariance) for block in blocks], axis=0), 0))
    parts = [
        _component(
            covariance[row],
            lags,
            f,
            welch[row],
            lag_spectra[row],
            sigmas[row],
            speed,
            rate,
            LENGTH_PER_WAVELENGTH[COMPONENTS[row]],
        )
        if row < components and covariance[row, 0] > 1e-12
        else None
        for row in range(3)
    ]
    assert parts[0] is not None
    return MeasuredTurbulence(
        blocks=tuple(numbers),
        speed=SPEED.quantity(speed),
        lags=TIME.quantity(lags / rate),
        frequencies=FREQUENCY.quantity(f),
        blackman_tukey_frequencies=FREQUENCY.quantity(lag_f),
        u=parts[0],
        v=parts[1],
        w=parts[2],
        fits=tuple(fit_spectrum(name, f, welch[0], counts, sigmas[0], speed, rate) for name in _shapes()),
        spreading=_spreading(blocks) if parts[1] else None,
    )


def peak_length(speed: float, frequency: float, factor: float) -> float:
    return factor * speed / frequency


def _component(
    covariance: Array,
    lags: Any,
    f: Array,
    welch: Array,
    lagged: Array,
    sigma: float,
    speed: float,
    rate: float,
    factor: float,
) -> ComponentTurbulence:
    correlation = covariance / covariance[0]
    zero, panofsky = (spectral.crossing(correlation, level) for level in (0.0, PANOFSKY_LEVEL))
    integral = None
    if zero is not None:
        whole = math.ceil(zero) - 1
        integral = (float(np.trapezoid(correlation[: whole + 1])) + correlation[whole] * (zero - whole) / 2) / rate
    # f S is flat near its top, so it is smoothed over a third of a decade either side.
    weights = np.exp(-0.5 * (np.log10(f[:, None] / f) / 0.15) ** 2)
    top = int(np.argmax(weights @ (f * welch) / weights.sum(axis=1)))
    peak = float(f[top]) if 0 < top < f.size - 1 else None
    return ComponentTurbulence(
        sigma=SPEED.quantity(sigma),
        intensity=float(sigma / speed),
        autocorrelation=correlation[lags],
        welch=SPEED_SPECTRUM.quantity(welch),
        blackman_tukey=SPEED_SPECTRUM.quantity(lagged),
        integral_time=None if integral is None else TIME.quantity(integral),
        panofsky_time=None if panofsky is None else TIME.quantity(panofsky / rate),
        peak_frequency=None if peak is None else FREQUENCY.quantity(peak),
        integral_length=None if integral is None else LENGTH.quantity(speed * integral),
        panofsky_length=None if panofsky is None else LENGTH.quantity(2 * speed * panofsky / rate),
        peak_length=None if peak is None else LENGTH.quantity(peak_length(speed, peak, factor)),
    )


@cache
def _shapes() -> dict[str, Callable[[Array], Array]]:
    """Each model's own formula, for unit variance, against f times its time scale: L / U, or 1 / beta for Hino."""
    flow = Wind.model_validate(
        {
            "speed": "10 m/s",
            "height": "10 m",
            "averaging": "600 s",
            "profile": {"model": "power", "exponent": 0.15},
            "turbulence": {"model": "intensity", "intensity": 0.1},
        }
    ).flow
    models = (
        (DavenportSpectrum(), 120.0),
        (hino := HinoSpectrum(), 1 / float(hino.corner_frequency(flow, 10.0))),
        (VonKarmanSpectrum(length=LENGTH(10.0)), 1.0),
    )

    def shape(model: Any, time: float) -> Callable[[Array], Array]:
        return lambda x: model.spectral_density(flow, x / time, 10.0) / time

    return {model.model: shape(model, time) for model, time in models}


def fit_spectrum(
    name: str, f: Array, measured: Array, counts: Array, sigma: float, speed: float, rate: float
) -> SpectrumFit:
    """Whittle's likelihood over the bands, none counting for more than four lines, so the peak has its say."""
    shape = _shapes()[name]
    # The lowest line has lost power with its segment's mean, and the highest have gained it by aliasing.
    used = (f > f[0]) & (f <= max(min(HIGHEST_FITTED, rate / 4), f[4])) & (measured > 0)
    weights = np.minimum(counts[used], 4)

    def ratios(time: Any) -> Array:
        return measured[used] / (sigma**2 * time * shape(f[used] * time))

    def misfit(time: Array) -> Array:
        return (ratios(time) - np.log(ratios(time))) @ weights

    time = spectral.argmin_on_grid(misfit, 0.01 / rate, _LONGEST_TIME_SCALE)
    return SpectrumFit(
        model=name,
        length=None if name == "hino" else LENGTH.quantity(time * speed),
        corner_frequency=FREQUENCY.quantity(1 / time) if name == "hino" else None,
        misfit=math.sqrt(np.log(ratios(time)) ** 2 @ weights / weights.sum()),
        spectrum=SPEED_SPECTRUM.quantity(sigma**2 * time * shape(f * time)),
    )


def _spreading(blocks: Sequence[Turned]) -> Spreading:
    shares = np.zeros(360)
    near = 0.0
    for block in blocks:
        along, across = block.axes[:2] @ block.wind
        degrees = np.degrees(np.arctan2(across, along))
        shares += np.bincount((np.rint(degrees).astype(int) + 180) % 360, block.speeds, 360)
        near += block.speeds[np.abs(degrees) <= 5].sum()
    span = slice(*(np.flatnonzero(shares)[[0, -1]] + (0, 1)))
    return Spreading(
        angles=ANGLE.quantity(np.radians(np.arange(-180.0, 180))[span]),
        shares=shares[span] / shares.sum(),
        within_5_degrees=float(near / shares.sum()),
        std=ANGLE.quantity(math.sqrt(np.mean([block.direction_std**2 for block in blocks]))),
    )
