"""Spectra of loads in gusts: the sum, over every pair of places, of their gains times the wind's cross-spectrum.

A gain is a load for a unit gust, which for drag is rho C A U.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from windload.verification.solutions.numerics import Values, gauss_panels
from windload.verification.solutions.textbook_wind import TextbookWind, WindStatistics


def point_spectrum(wind: WindStatistics, y: Values, z: Values, drag_areas: Any, f: Values) -> Values:
    """Of the drag on points that are `y` across the wind. For a moment, multiply each drag area by its lever."""
    gains = wind.air_density * drag_areas * wind.mean_speed(z)
    spectrum = []
    for frequency in f:
        amplitudes = gains * np.sqrt(wind.spectral_density(frequency, z))
        coherence = wind.co_coherence(frequency, 0.0, y[:, None] - y, z[:, None], z)
        spectrum.append(amplitudes @ coherence @ amplitudes)
    return np.array(spectrum)


def strip_spectrum(wind: TextbookWind, height: float, spacing: float, gains: Values, f: Values) -> Values:
    """Of the load on a level row of equal strips across the wind."""
    separations = spacing * np.arange(1 - len(gains), len(gains))
    gain_products = np.correlate(gains, gains, "full")
    coherence = wind.co_coherence(f[:, None], 0.0, separations, height, height)
    return wind.spectral_density(f, height) * (coherence @ gain_products)


def wall_spectrum(wind: TextbookWind, width: float, top: float, drag: float, lever_power: int, f: Values) -> Values:
    """Of the force (`lever_power` 0) or the overturning moment (1) on a rectangle that stands across the wind."""
    z, z_weights = gauss_panels(top * np.array([0, 0.05, 0.3, 0.65, 1]), order=3)
    gains = wind.air_density * drag * wind.mean_speed(z) * z**lever_power * z_weights
    # Of all pairs of places across the width, 2 (width - dy) are dy apart.
    dy, dy_weights = gauss_panels(width * np.array([0, 0.01, 0.05, 0.25, 1]), order=3)
    pair_weights = 2 * (width - dy) * dy_weights
    coherence = wind.co_coherence(f[:, None, None, None], 0.0, dy, z[:, None, None], z[:, None])
    return wind.spectral_density(f, top) * (coherence @ pair_weights @ gains @ gains)
