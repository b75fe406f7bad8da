"""The size of a wind's eddies."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from windload.core.errors import InputError, argument
from windload.core.model import Model
from windload.core.sources import Evidence, equation
from windload.core.text import Text
from windload.core.units import (
    ANGLE,
    FREQUENCY,
    LENGTH,
    SPEED,
    Quantity,
    QuantityLike,
)
from windload.wind import calculation
from windload.wind.base import (
    COMPONENTS,
    STANDARD_HEIGHT,
    TEN_MINUTES,
    Component,
)
from windload.wind.coherence import KONDO_LENGTH_RATIO, KondoCoherence
from windload.wind.wind import Wind

# The integral length scale over the wavelength U / f at the peak of f S: Kiyomiya et al. (1984), eqs. (25) and (26).
LENGTH_PER_WAVELENGTH = {"u": 0.144, "v": 0.106, "w": 0.106}


@dataclass(frozen=True, kw_only=True)
class Eddy:
    """The eddy of one frequency. `phase` is the lead of its top over its bottom; `tilt` is of its axis from level."""

    frequency: Quantity
    along: Quantity
    across: Quantity
    vertical: Quantity
    phase: Quantity
    tilt: Quantity


class KondoScales(Model):
    """Kondo et al. (1972): Lz = 0.125 z (U10 / f z)^0.79, Ly the same with 0.161, and Lx = 2.1 Ly.

    The phase across an eddy is 0.97 (f z / U10)^0.10, and the spectrum peaks at f z / U(z) = 0.0042 (z / 1 m)^0.66.
    """

    role = "wind"
    title = Text("Kondo's eddy scales")
    source = equation("kondo1972", "(10), (14), (16), (19)–(21)")
    evidence = Evidence.ORIGINAL
    validity = KondoCoherence.validity[:2]

    def eddy(self, wind: Wind, height: QuantityLike, frequency: QuantityLike | None = None) -> Eddy:
        """By default the eddy at the peak of the spectrum, which holds most energy."""
        z = argument("height", height, LENGTH, zero=False)
        speed = calculation.ten_minute_speed(wind.flow, STANDARD_HEIGHT)
        self.notify_use(speed=speed, height=z)
        if frequency is None:
            f = 0.0042 * z**0.66 * np.maximum(wind.flow.basis_speed(z, TEN_MINUTES), 1e-6) / z
        else:
            f = argument("frequency", frequency, FREQUENCY, zero=False)
        reduced = f * z / speed
        vertical = 0.125 * z * reduced**-0.79
        across = 0.161 * z * reduced**-0.79
        along = KONDO_LENGTH_RATIO * across
        phase = 0.97 * reduced**0.10
        return Eddy(
            frequency=FREQUENCY.quantity(f),
            along=LENGTH.quantity(along),
            across=LENGTH.quantity(across),
            vertical=LENGTH.quantity(vertical),
            phase=ANGLE.quantity(phase),
            tilt=ANGLE.quantity(np.arctan(math.tau * vertical / (phase * along))),
        )


class SpectralScales(Model):
    """The mean size of eddies along the wind, from a spectrum by Taylor's hypothesis."""

    role = "wind"
    title = Text("Eddy size from a spectrum")
    source = equation("kiyomiya1984", "(19), (24)–(26)")
    evidence = Evidence.ORIGINAL

    def integral(self, wind: Wind, height: QuantityLike, component: Component = "u") -> Quantity:
        """U times the integral of the autocorrelation, which is U S(0) / (4 sigma^2). Davenport's spectrum gives 0."""
        flow = wind.flow
        z = argument("height", height, LENGTH, zero=False)
        level = flow.spectral_density(0.0, z, component)
        variance = flow.spectral_sigma(z, component) ** 2
        if np.any(variance == 0):
            raise InputError("a wind with no turbulence has no eddies", key="turbulence")
        calculation.notify_models(flow, [flow.spectrum], height=z)
        return LENGTH.quantity(flow.mean_speed(z) * level / (4 * variance))

    def peak_frequency(self, wind: Wind, height: QuantityLike, component: Component = "u") -> Quantity:
        """Where f S(f) is highest, to 0.1 %."""
        flow = wind.flow
        z = argument("height", height, LENGTH, zero=False)
        f = np.geomspace(1e-6, 1e3, 20_001)
        calculation.notify_models(flow, [flow.spectrum], height=z)
        peaks = [f[np.argmax(f * flow.spectral_density(f, one, component))] for one in np.ravel(z)]
        return FREQUENCY.quantity(np.reshape(peaks, np.shape(z)))

    def from_peak(self, speed: QuantityLike, frequency: QuantityLike, component: Component = "u") -> Quantity:
        """0.144 U / f for u, and 0.106 U / f for v and w, with f the frequency at which f S(f) is highest."""
        if component not in COMPONENTS:
            raise InputError(f'found "{component}"; expected "u", "v" or "w"', key="component")
        wavelength = argument("speed", speed, SPEED) / argument("frequency", frequency, FREQUENCY, zero=False)
        return LENGTH.quantity(LENGTH_PER_WAVELENGTH[component] * wavelength)
