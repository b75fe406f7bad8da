"""Correlations and spectra of even samples along the last axis. Spectra are one-sided and per Hz."""

from __future__ import annotations

from typing import Any

import numpy as np

from windload.core.units import Array

GREATEST_LAG = 60.0  # s, that of Kiyomiya et al. (1984) for the Blackman-Tukey estimate


def segments(rows: Array, size: int, rate: float) -> Any:
    """Welch's transforms [..., segment, frequency] without f = 0, scaled so that the mean of |X|^2 is the spectrum.

    Hann windows overlap by half, and each segment's mean is removed.
    """
    window = np.hanning(size + 1)[:-1]
    cut = np.lib.stride_tricks.sliding_window_view(rows, size, axis=-1)[..., :: size - size // 2, :]
    transforms = np.fft.rfft((cut - cut.mean(axis=-1, keepdims=True)) * window)
    return transforms[..., 1 : (size + 1) // 2] * np.sqrt(2 / (rate * (window @ window)))


def frequencies(size: int, rate: float) -> Any:
    return np.arange(1, (size + 1) // 2) * (rate / size)


def autocovariance(rows: Array, lags: int) -> Array:
    """From lag 0 to `lags`, with divisor n."""
    size = rows.shape[-1]
    padded = 1 << (size + lags).bit_length()
    return np.fft.irfft(np.abs(np.fft.rfft(rows, padded)) ** 2, padded)[..., : lags + 1] / size


def blackman_tukey(covariance: Array, rate: float) -> tuple[Array, Array]:
    """The cosine transform of an autocovariance under a Hann lag window: frequencies and spectrum, without f = 0."""
    lags = covariance.shape[-1] - 1
    windowed = covariance * (0.5 + 0.5 * np.cos(np.pi * np.arange(lags + 1) / lags))
    spectrum = 2 / rate * np.fft.hfft(windowed)[..., 1 : lags + 1]
    return np.arange(1, lags + 1) * rate / (2 * lags), spectrum


def in_bands(f: Array, values: Any, per_decade: int = 12) -> tuple[Array, Any, Any]:
    """Means over bands of equal width in log f: frequencies, values, and how many lines each band holds."""
    _, starts, counts = np.unique(
        np.floor(per_decade * np.log10(f / f[0]) + 1e-9), return_index=True, return_counts=True
    )
    return np.add.reduceat(f, starts) / counts, np.add.reduceat(values, starts, axis=-1) / counts, counts


def crossing(correlation: Array, level: float) -> float | None:
    """The lag, in samples, at which a correlation first falls to `level`."""
    below = np.flatnonzero(correlation <= level)
    if not below.size or below[0] == 0:
        return None
    before, after = correlation[below[0] - 1 : below[0] + 1]
    return float(below[0] - (level - after) / (before - after))


def argmin_on_grid(misfit: Any, low: float, high: float) -> float:
    """The positive argument between `low` and `high` at which `misfit`, which takes a column of them, is least."""
    for _ in range(5):  # each grid spans two steps of the last, so the end is within 1e-6
        grid = np.geomspace(low, high, 61)
        best = int(np.argmin(misfit(grid[:, None])))
        low = grid[max(best - 1, 0)]
        high = grid[min(best + 1, 60)]
    return float(grid[best])
