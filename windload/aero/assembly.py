"""The public loads for one direction, from a structure's plain-SI components and spectra."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from windload.aero.results import Components, Loads, PartLoad
from windload.aero.statistics import fluctuation, reported_frequencies
from windload.core.units import ANGLE, FORCE, FORCE_SPECTRUM, FREQUENCY, MOMENT, Array
from windload.wind.flow import ApproachFlow

LoadSpectrum: TypeAlias = Callable[[Array], Array]
"""A load's spectral density at some frequencies."""


def assemble_loads(
    flow: ApproachFlow,
    direction: float,
    *,
    mean: Array,
    design: Array,
    force_spectrum: LoadSpectrum,
    moment_spectrum: LoadSpectrum,
    parts: tuple[PartLoad, ...] = (),
) -> Loads:
    """`mean` and `design` are Fx, Fy, Mx, My and Mz. The spectra are of the force and the overturning moment."""
    mean_force, mean_moment = _resultants(mean)
    design_force, design_moment = _resultants(design)
    force = fluctuation(flow, force_spectrum)
    moment = fluctuation(flow, moment_spectrum)
    return Loads(
        direction=ANGLE.quantity(direction),
        mean_force=FORCE.quantity(mean_force),
        design_force=FORCE.quantity(design_force),
        force_std=FORCE.quantity(force.std),
        force_peak=FORCE.quantity(mean_force + force.excursion),
        mean_moment=MOMENT.quantity(mean_moment),
        design_moment=MOMENT.quantity(design_moment),
        moment_std=MOMENT.quantity(moment.std),
        moment_peak=MOMENT.quantity(mean_moment + moment.excursion),
        peak_factor=force.peak_factor,
        crossing_rate=FREQUENCY.quantity(force.rate),
        mean=public_components(mean),
        design=public_components(design),
        parts=parts,
        force_spectrum=FORCE_SPECTRUM.quantity(reported_spectrum(flow, force_spectrum)),
    )


def reported_spectrum(flow: ApproachFlow, spectrum: LoadSpectrum) -> Array:
    return np.maximum(spectrum(reported_frequencies(flow)), 0)


def public_components(components: Array) -> Components:
    fx, fy, mx, my, mz = components + 0.0  # which turns -0 into 0
    return Components(
        fx=FORCE.quantity(fx),
        fy=FORCE.quantity(fy),
        mx=MOMENT.quantity(mx),
        my=MOMENT.quantity(my),
        mz=MOMENT.quantity(mz),
    )


def _resultants(components: Array) -> tuple[float, float]:
    """The horizontal force and the overturning moment."""
    fx, fy, mx, my, _ = components
    return math.hypot(fx, fy), math.hypot(mx, my)
