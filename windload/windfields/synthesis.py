"""Periodic histories of gusts, as sums of harmonics. Plain SI, in single precision."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from windload.core.cost import Cost, Tick, ignore, scaled
from windload.core.quadrature import frequency_rule
from windload.core.units import Array
from windload.wind.base import Component
from windload.wind.flow import ApproachFlow
from windload.wind.iec import LENGTH_RATIO, IecKaimalSpectrum
from windload.windfields.coherent_gusts import CoherenceFactorisation, Noise
from windload.windfields.factors import PADDINGS
from windload.windfields.stations import Samples, Stations

_BATCH = 100_000  # samples at a time, which then stay in the processor's cache
_MOST_NODES = 50


@dataclass(frozen=True)
class TimeAxis:
    steps: int
    time_step: float

    @property
    def duration(self) -> float:
        return self.steps * self.time_step

    @property
    def time(self) -> Array:
        return np.arange(self.steps, dtype=float) * self.time_step

    @property
    def bin_count(self) -> int:
        """A harmonic at the Nyquist frequency itself has no phase, and is left out."""
        return (self.steps - 1) // 2

    @property
    def frequencies(self) -> Array:
        return np.arange(1, self.bin_count + 1) / self.duration

    def band(self, flow: ApproachFlow) -> tuple[float, float]:
        """The frequencies that the bins stand for: each has half a spacing on either side."""
        low = 0.5 / self.duration
        high = (self.bin_count + 0.5) / self.duration
        return max(low, flow.band[0]), min(high, flow.band[1])


def component_spectra(flow: ApproachFlow, f: Array, z: Array, component: Component) -> Array:
    """The spectrum [height, frequency]. A model of u alone lends v and w its shape, in the IEC's proportions."""
    windy = flow.mean_speed(z) > 0
    spectra = np.zeros((len(z), len(f)))
    if component in flow.components:
        spectra[windy] = flow.spectral_density(f, z[windy, None], component)
    else:
        ratio = IecKaimalSpectrum().sigma_ratio(component)
        shorter = LENGTH_RATIO[component] / LENGTH_RATIO["u"]
        spectra[windy] = ratio**2 * shorter * flow.spectral_density(f * shorter, z[windy, None])
    return spectra


class Gusts:
    """One component at some stations, made coherent by a `factorisation`. `delays` holds each row back in time."""

    def __init__(
        self,
        flow: ApproachFlow,
        stations: Stations,
        clock: TimeAxis,
        component: Component,
        factorisation: CoherenceFactorisation | None,
        delays: Array,
    ) -> None:
        self.flow = flow
        self.stations = stations
        self.clock = clock
        self.component = component
        self.factorisation = factorisation
        self._delays = delays
        self._heights, self._level = np.unique(stations.z, return_inverse=True)
        f = clock.frequencies
        half = 0.5 / clock.duration
        widths = np.maximum(np.minimum(f + half, flow.band[1]) - np.maximum(f - half, flow.band[0]), 0)
        variances = component_spectra(flow, f, self._heights, component) * widths
        self.sigma: Array = np.sqrt(variances.sum(axis=1))[self._level]
        """For each row: what the bins hold."""
        # Twice over, for the real and imaginary parts. The inverse transform divides by the number of steps.
        self._amplitudes = np.repeat((np.sqrt(variances / 2) * clock.steps).astype(np.float32), 2, axis=1)

    @cached_property
    def whole_sigma(self) -> Array:
        """For each row: what the spectrum holds, over the wind's own band."""
        f, weights = frequency_rule(*self.flow.band)
        return np.sqrt(component_spectra(self.flow, f, self._heights, self.component) @ weights)[self._level]

    def generate(self, out: Samples, noise: Noise, tick: Tick = ignore) -> None:
        """Fill `out` [point, step], float32 zeros, with gusts about a mean of zero."""
        count = self.stations.count
        steps = self.clock.steps
        bins = self.clock.bin_count
        coherent = self.factorisation.coherent if self.factorisation else 0
        # A history has room for its own spectrum, so the coherent bins wait there and need no memory of their own.
        waiting = out[:, : 2 * coherent].view(np.complex64)
        if self.factorisation and coherent:
            self.factorisation.fill(waiting, noise, scaled(tick, 0.7))
            tick = scaled(tick, 0.3)
        batch = min(max(_BATCH // steps // 8 * 8, 8), count)
        spectra = np.zeros((batch, steps // 2 + 1), np.complex64)
        for start in range(0, count, batch):
            stop = min(start + batch, count)
            rows = np.arange(start, stop) // self.stations.columns
            harmonics = spectra[: stop - start, 1 : bins + 1]
            harmonics[:, :coherent] = waiting[start:stop]
            harmonics[:, coherent:] = noise((stop - start, bins - coherent))
            levels = self._level[rows]
            harmonics.view(np.float32)[...] *= self._amplitudes[levels[0] if rows[0] == rows[-1] else levels]
            if self._delays.any():
                harmonics *= np.exp(-2j * np.pi * np.outer(self._delays[rows], self.clock.frequencies))
            np.fft.irfft(spectra[: stop - start], steps, out=out[start:stop])
            tick((stop - start) / count)


def synthesis_cost(stations: Stations, steps: int, components: int, seeds: int = 0) -> Cost:
    """Of one realisation; or of `seeds` in turn, for which the factors of every node are kept."""
    rows = stations.rows
    waves = math.ceil(PADDINGS[-1] * (stations.columns - 1)) + 1
    table = waves * rows**2
    samples = stations.count * steps
    count = max(seeds, 1)
    factors = table * (130 + 8 * _MOST_NODES * bool(seeds)) + 40 * waves**2 + 4000 * waves * rows
    memory = 4 * components * samples + (32 + 4 * components) * rows * steps + 200 * steps + factors
    factorising = 0.2 + table * (1e-6 + 1e-9 * rows) + 5e-8 * waves**2
    each = samples * (5e-9 * components + 1e-8 + 3e-11 * (rows + stations.columns))
    return Cost(count * components * samples, memory, factorising + count * each)
