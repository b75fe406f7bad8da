"""The stage of a run that follows a structure through simulated storms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windload.core.checks import Check
from windload.core.cost import task
from windload.core.notices import notify
from windload.core.screens import Screening
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import FREQUENCY, LENGTH, TIME, Quantity
from windload.dynamics.histories import Histories, History, NoRest, TimeModel
from windload.dynamics.maxima import SpectralAnswer, Statistics, StormStatistics, maxima_steps, statistics
from windload.study.result import Result
from windload.study.simulated_cases import chosen_direction, prepare
from windload.study.storm_checks import assess_storms
from windload.study.time_inputs import TimeDomain
from windload.study.time_notices import notify_findings, notify_method
from windload.study.time_results import MOTIONS, RESPONSES, SimulationResult
from windload.windfields.stations import Stations


@dataclass(frozen=True, kw_only=True)
class SimulationCalculation:
    """`histories` are the first seed's, and `steps` are for the `leading` response."""

    histories: Histories
    leading: str
    steps: list[Step]
    stations: Stations
    method: Text


def simulate_storms(result: Result) -> Result:
    options = result.case.simulation
    if options is None:
        return result
    loads = chosen_direction(result, options)
    model = prepare(result.case, options, loads.direction)
    if isinstance(model, NoRest):
        notify("not-simulated", Text("Nothing is simulated in time, since the structure has no position of rest."))
        return result
    first_histories, by_storm, storm_checks, screenings = _realised(model, options)
    spectral = model.spectral_answers(loads)
    responses = {
        name: statistics(RESPONSES[name].kind, storms, spectral.get(name, SpectralAnswer()), name not in MOTIONS)
        for name, storms in by_storm.items()
    }
    summary = _summary(model, options, loads.direction, responses)
    notify_method(result.case, model)
    notify_findings(summary)
    maxima = responses[model.leading].maxima
    assert maxima is not None
    calculation = SimulationCalculation(
        histories=Histories(model.clock, first_histories, options.seed, loads.direction),
        leading=model.leading,
        steps=maxima_steps(maxima, RESPONSES[model.leading].kind),
        stations=model.ensemble.stations,
        method=model.method,
    )
    result = result.adding(calculation, simulation=summary).assessed(screenings=screenings)
    return result.assessed(*assess_storms(storm_checks))


class _Realised(NamedTuple):
    first_histories: dict[str, History]
    by_storm: dict[str, list[StormStatistics]]  # of each response
    checks: list[Sequence[Check]]  # of each storm
    screenings: list[Screening]  # of them all


def _realised(model: TimeModel, options: TimeDomain) -> _Realised:
    first_histories: dict[str, History] = {}
    by_storm: dict[str, list[StormStatistics]] = {}
    checks = []
    screenings: list[Screening] = []
    with task() as tick:
        for realisation in model.realise(range(options.seed, options.seed + options.seeds), tick):
            first_histories = first_histories or realisation.histories
            checks.append(realisation.checks)
            screenings += realisation.screenings
            for name, (_, values) in realisation.measures.items():
                by_storm.setdefault(name, []).append(StormStatistics(values.mean(), values.std(), values.max()))
    return _Realised(first_histories, by_storm, checks, screenings)


def _summary(
    model: TimeModel, options: TimeDomain, direction: Quantity, responses: dict[str, Statistics]
) -> SimulationResult:
    ensemble = model.ensemble
    return SimulationResult(
        direction=direction,
        broken_line=options.broken_line,
        seed=options.seed,
        seeds=options.seeds,
        duration=TIME.quantity(model.clock.duration),
        time_step=TIME.quantity(model.clock.time_step),
        integration_step=None if model.integration_step is None else TIME.quantity(model.integration_step),
        band=FREQUENCY.quantity(np.array(ensemble.clock.band(ensemble.flow))),
        height=LENGTH.quantity(ensemble.stations.z[-1]),
        variance_outside=ensemble.variance_outside,
        coherence_error=ensemble.factorisation.error,
        responses=responses,
    )
