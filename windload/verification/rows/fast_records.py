"""The analysis of fast samples, on signals whose answers have closed forms."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from windload.core.text import Text
from windload.core.units import LENGTH, SPEED, SPEED_SQUARED
from windload.formats.datafile import DataFile
from windload.records import spectral
from windload.records.api import analyse_record
from windload.records.case_input import MeasuredRecord
from windload.records.profile import fit_profile
from windload.records.turbulence import fit_spectrum
from windload.verification.row import Row
from windload.verification.samples import closed_form, csv_of

TITLE = Text("Fast records")
USES = ()
METHOD_OF = (MeasuredRecord,)
ABOUT = Text(
    "The wave has a mean of 10 m/s, an amplitude of 2 m/s along the wind and a period of 12 s, and falls at 0.5 m/s at "
    "its crest. Its sensor is turned by 30° and tilted by 5°."
)

_RATE = 5
_OMEGA = math.tau / 12


def rows() -> Iterator[Row]:
    yield from _wave()
    yield _faulty_wave()
    yield from _spectra()
    yield from _two_heights()
    heights = [5.0, 20.0, 60.0]
    profile = fit_profile("abc", heights, [0.5 / 0.4 * math.log(z / 0.03) for z in heights])
    assert profile is not None
    yield closed_form(Text("Roughness refitted to a logarithmic profile"), 0.03, profile.roughness, 1e-9, LENGTH)
    subject = Text("Friction velocity refitted to a logarithmic profile")
    yield closed_form(subject, 0.5, profile.friction_velocity, 1e-9, SPEED)


def _wave() -> Iterator[Row]:
    time = np.arange(600 * _RATE) / _RATE
    along = 10 + 2 * np.cos(_OMEGA * time)
    up = -0.5 * np.cos(_OMEGA * time)
    yaw, tilt = np.radians([30, 5])
    level = along * math.cos(tilt) - up * math.sin(tilt)
    w = along * math.sin(tilt) + up * math.cos(tilt)
    file = csv_of("time,u (m/s),v,w", time, level * math.cos(yaw), level * math.sin(yaw), w)
    record = MeasuredRecord.model_validate({"file": DataFile("wave.csv", file), "heights": ["10 m"]})
    (block,) = record.chosen.blocks
    yield closed_form(Text("Sigma of the wave"), math.sqrt(2), block.sigma_u, 1e-4, SPEED)
    yield closed_form(Text("Friction velocity of the wave"), math.sqrt(0.5), block.friction_velocity, 1e-4, SPEED)
    gust = 10 + 2 * math.sin(1.5 * _OMEGA) / (3 * _RATE * math.sin(_OMEGA / 2 / _RATE))
    yield closed_form(Text("3-second gust of the wave"), gust, block.gust_speed, 1e-5, SPEED)
    intensity = record.wind_keys()["turbulence"]["intensity"]
    yield closed_form(Text("Intensity that the wave gives a case"), math.sqrt(2) / 10, intensity, 1e-4)
    eddies = record.turbulence.u
    integral = 10 / _OMEGA * (1 - math.pi / (2 * _OMEGA * 600))  # less what the ends of a block of 600 s take
    yield closed_form(Text("Integral scale of the wave"), integral, eddies.integral_length, 2e-3, LENGTH)
    panofsky = 20 * math.acos(0.6) / _OMEGA
    yield closed_form(Text("Panofsky's scale of the wave"), panofsky, eddies.panofsky_length, 0.01, LENGTH)


def _faulty_wave() -> Row:
    time = np.arange(1200) / 2
    speed = 10 + 2 * np.cos(_OMEGA * time) + (time - 300) / 100
    speed[603] += 15
    (block,) = analyse_record(csv_of("time,u (m/s)", time, speed)).sensors[0].blocks
    return closed_form(Text("Sigma of the wave with a trend and a spike"), math.sqrt(2), block.sigma_u, 2e-3, SPEED)


def _spectra() -> Iterator[Row]:
    wave = 2 * np.sin(math.tau * 0.2 * np.arange(6000) / 10)
    welch = (np.abs(spectral.segments(wave, 3000, 10)) ** 2).mean(axis=0).sum() * 10 / 3000
    f, lagged = spectral.blackman_tukey(spectral.autocovariance(wave, 600), 10)
    yield closed_form(Text("Area of Welch's spectrum of a wave of amplitude 2 m/s"), 2, welch, 1e-3, SPEED_SQUARED)
    yield closed_form(Text("Area of its Blackman–Tukey spectrum"), 2, lagged.sum() * f[0], 1e-3, SPEED_SQUARED)
    f = np.geomspace(0.003, 2, 30)
    density = 4 * 1.5**2 * 5 / (1 + 70.8 * (5 * f) ** 2) ** (5 / 6)
    fit = fit_spectrum("von-karman", f, density, np.ones(f.size), sigma=1.5, speed=12, rate=10)
    yield closed_form(Text("Length refitted to a von Kármán spectrum of 60 m"), 60, fit.length, 1e-4, LENGTH)


def _two_heights() -> Iterator[Row]:
    """White gusts at 10 m and 13 m with Kondo's coherence and phase, for 12 m/s at 10 m."""
    count = 10_800
    f = np.fft.rfftfreq(count)
    reduced = f * 11.5 / 12
    root = np.exp(-25.2 / 2 * (3 / 11.5) ** 1.26 * reduced)
    lead = 10.4 * (3 / 11.5) ** 1.14 * reduced
    lower, free = np.exp(1j * math.tau * np.random.default_rng(1).random((2, f.size))) * math.sqrt(count) * (f > 0)
    upper = (root * lower + np.sqrt(1 - root**2) * free) * np.exp(1j * lead)
    speeds = (12 + np.fft.irfft(lower), 12 * 1.3**0.15 + np.fft.irfft(upper))
    record = analyse_record(csv_of("time,u_10m,u_13m", range(count), *speeds), raw=True)
    assert record.profile is not None
    yield closed_form(Text("Exponent refitted to a record at two heights"), 0.15, record.profile.exponent, 1e-4)
    (law,) = record.kondo
    note = Text("A sample of three hours, allowed 10 %.")
    yield closed_form(Text("Kondo's coefficient of coherence, refitted"), 25.2, law.coefficient, 0.1, note=note)
    yield closed_form(Text("Kondo's coefficient of phase, refitted"), 10.4, law.phase_coefficient, 0.1, note=note)
