"""One steel chimney under each structural code, worked straight through. ASCE 7 is worked in feet and pounds.

It is 60 m high and tapers from 3 m to 2 m, with a wall of 12 mm, a roughness of 0.2 mm and a dish at 50 m. Its first
mode is a parabola at 0.6 Hz with a damping ratio of 0.005. It stands in suburbs.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from windload.verification.solutions.numerics import gauss_panels

_FOOT = 0.3048
_POUND = 4.4482216

_HEIGHT = 60.0
_MEAN_WIDTH = 2.5
_FREQUENCY = 0.6
_DAMPING = 0.005
_DISH_HEIGHT = 50.0
_DISH_DRAG_AREA = 4 * 1.3
# The panels break where a code's profile has a kink.
_Z, _WEIGHTS = gauss_panels([0, 15 * _FOOT, 5, 12.7, 30, _HEIGHT])
_WIDTH = 3 - _Z / _HEIGHT


class ShearAndMoment(NamedTuple):
    shear: float
    moment: float


class SuburbanExposure(NamedTuple):
    """Exposure B in one edition of ASCE 7."""

    gradient_coefficient: float
    alpha: float
    gradient_feet: float
    hourly_exponent: float
    hourly_ratio: float


ASCE_7_16 = SuburbanExposure(2.01, 7.0, 1200, 1 / 4.0, 0.45)
ASCE_7_22 = SuburbanExposure(2.41, 7.5, 3280, 1 / 4.5, 0.47)


def by_eurocode(basic_speed: float) -> ShearAndMoment:
    """Terrain category III, with the structural factor of Annex B."""
    roughness = 0.3
    density = 1.25

    def logarithm(z: Any) -> Any:
        return np.log(np.maximum(z, 5) / roughness)

    def mean_speed(z: Any) -> Any:
        return 0.19 * (roughness / 0.05) ** 0.07 * logarithm(z) * basic_speed

    def peak_pressure(z: Any) -> Any:
        return (1 + 7 / logarithm(z)) * density / 2 * mean_speed(z) ** 2

    reynolds = _WIDTH * np.sqrt(2 * peak_pressure(_Z) / density) / 15e-6
    endless_drag = 1.2 + 0.18 * np.log10(10 * 0.2e-3 / _WIDTH) / (1 + 0.4 * np.log10(reynolds / 1e6))
    slenderness = 0.7 * _HEIGHT / _MEAN_WIDTH
    drag = endless_drag * (0.70 + 0.21 * math.log(slenderness / 10) / math.log(7))

    reference = 0.6 * _HEIGHT
    speed = mean_speed(reference)
    modal_mass = _WEIGHTS @ (7850 * math.pi * 0.012 * (_WIDTH - 0.012) * _Z**4)
    modal_drag_area = _WEIGHTS @ (drag * _WIDTH * _Z**4) + _DISH_DRAG_AREA * _DISH_HEIGHT**4
    decrement = math.tau * _DAMPING + density * speed * modal_drag_area / (2 * _FREQUENCY * modal_mass)

    intensity = 1 / logarithm(reference)
    scale = 300 * (reference / 200) ** (0.67 + 0.05 * math.log(roughness))
    background = 1 / (1 + 0.9 * ((_MEAN_WIDTH + _HEIGHT) / scale) ** 0.63)
    reduced_frequency = _FREQUENCY * scale / speed
    spectrum = 6.8 * reduced_frequency / (1 + 10.2 * reduced_frequency) ** (5 / 3)
    admittance = _admittance(4.6, _HEIGHT, speed) * _admittance(4.6, _MEAN_WIDTH, speed)
    resonance = math.pi**2 / (2 * decrement) * spectrum * admittance
    crossing_rate = _FREQUENCY * math.sqrt(resonance / (background + resonance))
    peak_factor = _peak_factor(600 * crossing_rate, euler=0.6)
    factor = (1 + 2 * peak_factor * intensity * math.sqrt(background + resonance)) / (1 + 7 * intensity)
    return _at_base(factor, peak_pressure, drag)


def by_asce(exposure: SuburbanExposure, mph: float, elevation_feet: float, directionality: float) -> ShearAndMoment:
    """With the gust-effect factor of a flexible structure."""

    def velocity_pressure(z: Any) -> Any:
        feet = np.maximum(z / _FOOT, 15)
        k_z = exposure.gradient_coefficient * (feet / exposure.gradient_feet) ** (2 / exposure.alpha)
        psf = 0.00256 * k_z * directionality * math.exp(-0.0000362 * elevation_feet) * mph**2
        return psf * _POUND / _FOOT**2

    height = _HEIGHT / _FOOT
    width = _MEAN_WIDTH / _FOOT
    relative_height = 0.6 * height / 33
    intensity = 0.3 * relative_height ** (-1 / 6)
    scale = 320 * relative_height ** (1 / 3)
    speed = exposure.hourly_ratio * relative_height**exposure.hourly_exponent * mph * 88 / 60
    background = 1 / (1 + 0.63 * ((width + height) / scale) ** 0.63)
    reduced_frequency = _FREQUENCY * scale / speed
    spectrum = 7.47 * reduced_frequency / (1 + 10.3 * reduced_frequency) ** (5 / 3)
    across = _admittance(4.6, height, speed) * _admittance(4.6, width, speed)
    along = 0.53 + 0.47 * _admittance(15.4, width, speed)
    resonance = spectrum * across * along / _DAMPING
    peak_factor = _peak_factor(3600 * _FREQUENCY, euler=0.577)
    excursion = math.sqrt(3.4**2 * background + peak_factor**2 * resonance)
    factor = 0.925 * (1 + 1.7 * intensity * excursion) / (1 + 1.7 * 3.4 * intensity)
    moderately_smooth = np.interp(height / width, [7, 25], [0.6, 0.7])
    return _at_base(factor, velocity_pressure, moderately_smooth)


def by_notification_1454(basic_speed: float, drag: float) -> ShearAndMoment:
    """Terrain category III."""
    profile_factor = 1.7 * (_HEIGHT / 450) ** 0.2
    at_top = 0.6 * profile_factor**2 * 2.1 * basic_speed**2
    return _at_base(1.0, lambda z: at_top * (np.maximum(z, 5) / _HEIGHT) ** 0.4, drag)


def by_davenport(hourly_speed: float, drag: float) -> ShearAndMoment:
    """Rough terrain, in air of 1.225 kg/m^3."""

    def exposure(z: Any) -> Any:
        return np.maximum(0.5 * np.sqrt(z / 12.7), 0.5)

    speed = hourly_speed * math.sqrt(exposure(_HEIGHT))
    x, weights = gauss_panels([0, 1, 2, 5, 914 / _HEIGHT])
    filters = (1 + x * _HEIGHT / 457) * (1 + x * _MEAN_WIDTH / 122)
    background = 4 / 3 * weights @ (x / (1 + x**2) ** (4 / 3) / filters)
    wavenumber = _FREQUENCY / speed
    size_reduction = math.pi / 3 / (1 + 8 / 3 * wavenumber * _HEIGHT) / (1 + 10 * wavenumber * _MEAN_WIDTH)
    gust_energy = (1220 * wavenumber) ** 2 / (1 + (1220 * wavenumber) ** 2) ** (4 / 3)
    resonance = size_reduction * gust_energy / _DAMPING
    crossing_rate = _FREQUENCY * math.sqrt(resonance / (resonance + background))
    peak_factor = _peak_factor(3600 * crossing_rate, euler=0.5772)
    factor = 1 + peak_factor * math.sqrt(0.1 / exposure(_HEIGHT) * (background + resonance))
    return _at_base(factor, lambda z: 1.225 / 2 * hourly_speed**2 * exposure(z), drag)


def _admittance(decay: float, size: float, speed: float) -> float:
    eta = decay * _FREQUENCY * size / speed
    return 1 / eta - (1 - math.exp(-2 * eta)) / (2 * eta**2)


def _peak_factor(crossings: float, euler: float) -> float:
    """Each code rounds Euler's constant in its own way."""
    root = math.sqrt(2 * math.log(crossings))
    return root + euler / root


def _at_base(factor: float, pressure: Callable[[Any], Any], drag: Any) -> ShearAndMoment:
    on_shaft = drag * pressure(_Z) * _WIDTH * _WEIGHTS
    on_dish = _DISH_DRAG_AREA * pressure(_DISH_HEIGHT)
    return ShearAndMoment(factor * (on_shaft.sum() + on_dish), factor * (on_shaft @ _Z + on_dish * _DISH_HEIGHT))
