"""The stage of a run that follows a structure through simulated storms."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from windload.core.cost import task
from windload.core.notices import notify
from windload.core.steps import Step
from windload.core.text import Text, as_value
from windload.core.units import FREQUENCY, LENGTH, TIME, Quantity
from windload.dynamics.histories import Histories, TimeModel
from windload.dynamics.maxima import SpectralAnswer, maxima_steps, statistics
from windload.mooring.in_time import MooredBody
from windload.study.case import Case
from windload.study.result import Result
from windload.study.simulated_cases import chosen_direction, prepared, spectral_answers
from windload.study.time_notices import notify_findings, notify_method
from windload.study.time_results import MOTIONS, SimulationResult
from windload.windfields.generator import check_band, notify_repair
from windload.windfields.inputs import TimeDomain

# The response that the summary gives and the report works through: the first of these that a structure has.
_LEADING = ("tension", "reaction", "base_moment", "force")


@dataclass(frozen=True)
class SimulationCalculation:
    """`histories` are the first seed's. `grid` is the wind's columns and rows."""

    histories: Histories
    leading: str
    steps: list[Step]
    grid: tuple[int, int]
    run_in: float | None


def simulate_storms(result: Result) -> Result:
    if (options := result.case.simulation) is None:
        return result
    loads = chosen_direction(result, options)
    simulated = prepare(result.case, options, loads.direction)
    if simulated is None:
        notify("not-simulated", Text("Nothing is simulated in time, since the structure has no position of rest."))
        return result
    histories, found, kinds = None, [], {}
    with task() as tick:
        for own in simulated.realise(range(options.seed, options.seed + options.seeds), tick):
            histories = histories or Histories(simulated.clock, own.histories, options.seed, loads.direction)
            kinds = {name: series.kind for name, series in own.measures.items()}
            found.append([(values.mean(), values.std(), values.max()) for _, values in own.measures.values()])
    assert histories is not None
    spectral, ensemble = spectral_answers(simulated, loads), simulated.ensemble
    responses = {
        name: statistics(kind, own, spectral.get(name, SpectralAnswer()), name not in MOTIONS)
        for (name, kind), own in zip(kinds.items(), np.swapaxes(found, 0, 1), strict=True)
    }
    moored, whole = simulated if isinstance(simulated, MooredBody) else None, ensemble.gusts.whole_sigma[-1]
    summary = SimulationResult(
        direction=loads.direction,
        broken_line=options.broken_line,
        seed=options.seed,
        seeds=options.seeds,
        duration=TIME.quantity(simulated.clock.duration),
        time_step=TIME.quantity(simulated.clock.time_step),
        integration_step=TIME.quantity(moored.step) if moored else None,
        band=FREQUENCY.quantity(np.array(ensemble.clock.band(ensemble.flow))),
        height=LENGTH.quantity(ensemble.stations.z[-1]),
        variance_outside=float(1 - (ensemble.gusts.sigma[-1] / whole) ** 2) if whole else 0.0,
        coherence_error=ensemble.factorisation.error,
        responses=responses,
    )
    notify_repair(ensemble.factorisation)
    notify_method(result.case, simulated)
    notify_findings(summary)
    leading = next(name for name in _LEADING if name in responses)
    maxima = responses[leading].maxima
    assert maxima is not None
    grid = ensemble.stations.columns, ensemble.stations.rows
    working = SimulationCalculation(
        histories, leading, maxima_steps(maxima, kinds[leading]), grid, moored.run_in if moored else None
    )
    return result.adding(working, simulation=summary)


def prepare(case: Case, options: TimeDomain, direction: Quantity) -> TimeModel | None:
    simulated = prepared(case, options, float(as_value(direction)))
    if simulated is not None:
        simulated.cost(options.seeds).refuse_if_too_large("simulation", "take a longer time_step or a shorter duration")
        check_band(case.wind.flow, simulated.ensemble.clock, "simulation")
    return simulated
