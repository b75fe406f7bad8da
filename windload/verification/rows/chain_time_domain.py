"""Simulated storms through `run`, against spectra that are integrated apart and a separate integration in time."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from windload.core.text import Text
from windload.core.units import ACCELERATION, FORCE, LENGTH, MOMENT
from windload.dynamics.maxima import Statistics
from windload.mooring.in_time import MooredBody
from windload.study.case import Case
from windload.study.run import run
from windload.study.simulated_cases import time_model
from windload.study.time_inputs import TimeDomain
from windload.verification.chain_cases import CaseRows, case_in, in_metres
from windload.verification.chain_masts import tube_cantilever, tube_mast
from windload.verification.chain_moorings import berth_of, body_of
from windload.verification.row import Row
from windload.verification.solutions.fendered_body import FenderedBody, periodic_gust
from windload.verification.solutions.gust_loads import wall_spectrum
from windload.verification.solutions.moored_points import DragPoint
from windload.verification.solutions.numerics import log_frequencies
from windload.verification.solutions.random_vibration import SampledSpectrum
from windload.verification.solutions.textbook_wind import TextbookWind

TITLE = Text("The time domain (whole run)")
USES = ()

# So gentle a turbulence leaves the drag linear in the gusts, as a spectrum has it.
_GENTLE = TextbookWind(surface_drag=1e-4, duration=1800)
_BAND = (0.005, 1.5)
_STANDARD_ERRORS = 4
_SAMPLED = Text("A sample: the tolerance is four standard errors.")


def rows() -> Iterator[Row]:
    yield from _wall()
    yield from _point_area()
    yield from _mast()
    yield from _moored_body()


def _responses(case: Case) -> dict[str, Statistics]:
    simulation = run(case).simulation
    assert simulation is not None
    return simulation.responses


def _sigma_tolerance(spectrum: SampledSpectrum, seeds: int) -> float:
    return _STANDARD_ERRORS * spectrum.sampling_error(seeds * _GENTLE.duration)


def _wall() -> Iterator[Row]:
    """Of the two directions, that square to the long side is to be chosen."""
    length = 30.0
    top = 10.0
    seeds = 10
    box = {"shape": "box", "drag": 1} | in_metres(length=length, width=10, bottom=0, top=top)
    body = {"kind": "body", "parts": [box]}
    responses = _responses(case_in(_GENTLE, [0, 90], band=_BAND, structure=body, simulation={"seeds": seeds}))
    f, weights = log_frequencies(*_BAND, step=0.1)
    force = SampledSpectrum(f, weights, wall_spectrum(_GENTLE, length, top, 1, 0, f))
    moment = SampledSpectrum(f, weights, wall_spectrum(_GENTLE, length, top, 1, 1, f))
    row = partial(CaseRows(Text("a box in simulated storms")), note=_SAMPLED)
    yield row(Text("Force sigma"), FORCE(force.std), responses["force"].std, _sigma_tolerance(force, seeds))
    tolerance = _sigma_tolerance(moment, seeds)
    yield row(Text("Sigma of the overturning moment"), MOMENT(moment.std), responses["moment"].std, tolerance)


def _point_area() -> Iterator[Row]:
    """Its force is a known function of one Gaussian speed, so Rice's formula gives the distribution of its maximum."""
    wind = TextbookWind(duration=1800)
    area = 400.0
    seeds = 400
    options = {"seeds": seeds, "time_step": "0.1 s"}
    band = (0.05, 0.5)
    case = case_in(wind, [0], band=band, structure=body_of([DragPoint(area, 10)]), simulation=options)
    force = _responses(case)["force"]
    assert force.maxima is not None
    f, weights = log_frequencies(*band, step=0.01)
    gusts = SampledSpectrum(f, weights, wind.spectral_density(f, 10))
    row = CaseRows(Text("a point area in simulated storms"))

    def drag(speed: float) -> float:
        return wind.air_density / 2 * area * speed**2

    # The gusts add their variance to the square of the mean speed.
    added = drag(gusts.std)
    added_error = 2 * gusts.sampling_error(seeds * wind.duration) * added
    mean = drag(wind.speed) + added
    # The band's edges fall within a line of the simulated frequencies.
    edge_error = added / (band[0] * wind.duration)
    yield row(Text("Mean force"), FORCE(mean), force.mean, (_STANDARD_ERRORS * added_error + edge_error) / mean)

    # Up-crossings of a high level come as a Poisson process, so these are evenly spaced quantiles of the maximum.
    probabilities = (np.arange(10_000) + 0.5) / 10_000
    levels = np.sqrt(2 * np.log(gusts.crossing_rate * wind.duration / -np.log(probabilities)))
    maxima = np.array([drag(wind.speed + level * gusts.std) for level in levels])
    error = _STANDARD_ERRORS * maxima.std() / math.sqrt(seeds)
    ninety = float(np.quantile(maxima, 0.9))
    yield row(Text("Mean of the maxima"), FORCE(maxima.mean()), force.maxima.mean, error / maxima.mean(), _SAMPLED)
    # Gumbel's fit by moments has sqrt(1 + 1.14 K + 1.1 K^2) times the mean's error, and this quantile has K = 1.3.
    title = Text("Maximum that one storm in ten exceeds")
    yield row(title, FORCE(ninety), force.maxima.percentile_90, 2.1 * error / ninety, _SAMPLED)


def _mast() -> Iterator[Row]:
    damping = 0.01
    seeds = 10
    mast = tube_mast(damping, elements=20)
    responses = _responses(case_in(_GENTLE, [0], band=_BAND, structure=mast, simulation={"seeds": seeds}))
    tip, acceleration, base = tube_cantilever(damping).spectra(_GENTLE, _BAND, step=damping, elements=30)
    row = CaseRows(Text("a steel tube in simulated storms"))
    for measure, kind, spectrum, name in (
        (Text("Sigma of the tip deflection"), LENGTH, tip, "tip_deflection"),
        (Text("Sigma of the tip acceleration"), ACCELERATION, acceleration, "tip_acceleration"),
        (Text("Sigma of the base moment"), MOMENT, base, "base_moment"),
    ):
        yield row(measure, kind(spectrum.std), responses[name].std, _sigma_tolerance(spectrum, seeds), _SAMPLED)


def _moored_body() -> Iterator[Row]:
    """The body is so light that its own speed is a good part of the wind's. Both sides take the same gusts."""
    wind = TextbookWind(surface_drag=0.005)
    body = FenderedBody(wind=wind, drag_area=400, height=10, mass=1e5, stiffness=2e4, damping=0.05)
    options = TimeDomain.model_validate({"seeds": 1, "time_step": "0.1 s"})
    berth = berth_of(body, {"stiffness": f"{body.stiffness / 2} N/m"}, duration=f"{wind.duration} s")
    case = case_in(wind, [180], band=(0.002, 0.5), simulation=options, **berth)
    responses = _responses(case)
    model = time_model(case, options, math.pi)
    assert isinstance(model, MooredBody)
    (gusts,) = next(model.ensemble.each([options.seed]))
    surge = body.surge_history(periodic_gust(gusts, wind.duration), -model.run_in, model.clock.time)

    # The error of leapfrog is of the order of the square of the phase that one step turns through.
    tolerance = (math.tau / body.period * model.clock.time_step) ** 2
    reaction = responses["reaction"].maxima
    assert reaction is not None
    highest = FORCE(body.stiffness / 2 * surge.max())
    row = CaseRows(Text("a light body on fenders, in one simulated storm"))
    yield row(Text("Mean surge"), LENGTH(surge.mean()), responses["surge"].mean, tolerance)
    yield row(Text("Sigma of the surge"), LENGTH(surge.std()), responses["surge"].std, tolerance)
    yield row(Text("Largest fender reaction"), highest, reaction.largest, tolerance)
