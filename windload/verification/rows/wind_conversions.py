"""From the given speed to other heights, averaging times and axes, and to the stress on the surface."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from windload.core.text import Text
from windload.core.units import ANGLE, LENGTH, PRESSURE, SPEED, TIME
from windload.verification.row import Row
from windload.verification.samples import closed_form
from windload.verification.wind_rows import wind
from windload.wind.conversion import convert
from windload.wind.directions import resultant_veer
from windload.wind.froya import NpdSpectrum
from windload.wind.gusts import SpectralGust
from windload.wind.scales import SpectralScales

TITLE = Text("Conversions of a wind")
USES = (NpdSpectrum, SpectralGust, SpectralScales)


def rows() -> Iterator[Row]:
    yield from _averaging_times()
    yield from _axes_and_pressures()
    yield _spectral_gust()
    eddies = wind(30, turbulence=_drag(), spectrum={"model": "von-karman", "length": "180 m"})
    length = SpectralScales().integral(eddies, "10 m")
    subject = Text("Integral scale of a von Kármán spectrum of 180 m")
    yield closed_form(subject, 180, length, 1e-3, LENGTH, uses=(SpectralScales,))


def _drag() -> dict[str, object]:
    return {"model": "surface-drag", "coefficient": 0.002}


def _averaging_times() -> Iterator[Row]:
    conversion = convert(wind(40, 10, 3, preset="dnv-rp-c205"), "50 m", "1 min")
    gust = 1 + 0.047 * math.log(200)
    minute = 1 + 0.137 * math.log(5) + 0.047 * math.log(10)
    subject = Text("DNV: 1 min at 50 m, over 3 s at 10 m")
    yield closed_form(subject, minute / gust, conversion.ratio, 1e-6)
    # Frøya's ratio of 10 minutes to an hour, for an hourly mean of 30 m/s.
    ten_minutes = 30 * (1 + 0.41 * 0.06 * (1 + 0.043 * 30) * math.log(6))
    flow = wind(ten_minutes, turbulence=_drag(), gust="froya", spectrum="npd", mean_averaging=TIME(600)).flow
    subject = Text("Hourly mean fed to the NPD spectrum in a 10-minute wind")
    yield closed_form(subject, 30, NpdSpectrum().speed_10m(flow), 1e-6, SPEED, uses=(NpdSpectrum,))


def _axes_and_pressures() -> Iterator[Row]:
    given = wind(20, turbulence=_drag())
    east, north = given.velocity("10 m", "240 deg")
    yield closed_form(Text("Eastward part of 20 m/s from 240°"), 10 * math.sqrt(3), east, 1e-9, SPEED)
    yield closed_form(Text("Northward part of 20 m/s from 240°"), 10, north, 1e-9, SPEED)
    veer = resultant_veer(np.array([0, math.pi / 2]), np.array([math.sqrt(3), 1]))
    yield closed_form(Text("Angle of the sum of forces 1.732 and 1 at a right angle"), math.pi / 6, veer, 1e-9, ANGLE)
    yield closed_form(Text("Mean pressure at 20 m/s"), 245, given.mean_pressure("10 m"), 1e-9, PRESSURE)
    yield closed_form(Text("Surface stress at 20 m/s, for $K$ = 0.002"), 0.98, given.surface_stress, 1e-9, PRESSURE)


def _spectral_gust() -> Row:
    """Davenport's spectrum and peak factor, summed by trapezoids."""
    f = np.geomspace(1e-5, 100, 8000)
    x = 1200 * f / 30
    density = 4 * 0.002 * 30**2 * x**2 / (f * (1 + x**2) ** (4 / 3))
    averaged = density * np.sinc(3 * f) ** 2
    variance = np.trapezoid(averaged - density * np.sinc(600 * f) ** 2, f)
    rate = math.sqrt(np.trapezoid(f**2 * averaged, f) / variance)
    root = math.sqrt(2 * math.log(600 * rate))
    gust = 30 + (root + 0.5772 / root) * math.sqrt(variance)
    computed = wind(30, turbulence=_drag(), spectrum="davenport").gust_speed("10 m")
    subject = Text("3-second gust of Davenport's spectrum, for 30 m/s and $K$ = 0.002")
    return closed_form(subject, gust, computed, 1e-4, SPEED, uses=(SpectralGust,), independent=True)
