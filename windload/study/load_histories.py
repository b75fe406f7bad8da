"""One storm's histories on their own, and what a case's simulations would cost."""

from __future__ import annotations

from windload.core.cost import Cost, Progress, task
from windload.core.errors import InputError
from windload.core.notices import notify
from windload.dynamics.histories import Histories, NoRest
from windload.study.case import Case
from windload.study.context import working_on
from windload.study.run import run
from windload.study.simulated_cases import chosen_direction, prepare, time_model
from windload.study.time_inputs import TimeDomain
from windload.study.time_notices import notify_method
from windload.windfields.generator import field_cost


def simulate_loads(case: Case, *, seed: int | None = None, progress: Progress | None = None) -> Histories:
    """Histories of the loads on a case's structure, and of its response, in one simulated storm."""
    with working_on(case):
        if case.structure is None:
            raise InputError("missing: load histories need a structure", key="structure")
    options = (case.simulation or TimeDomain()).replace(seeds=1, **({} if seed is None else {"seed": seed}))
    # The frequency domain chooses the direction, and knows what must be said of the models.
    result = run(case.model_copy(update={"field": None, "simulation": None, "codes": ()}))
    with working_on(case, progress) as notices, task() as tick:
        for notice in result.notices:
            notify(notice.code, notice.text)
        direction = chosen_direction(result, options).direction
        simulated = prepare(case, options, direction)
        if isinstance(simulated, NoRest):
            message = f"{simulated.cause}, so there is no motion to simulate; `windload run` says more"
            raise InputError(message, key="structure")
        (storm,) = simulated.realise([options.seed], tick)
        notify_method(case, simulated)
    return Histories(simulated.clock, storm.histories, options.seed, direction, tuple(notices), tuple(case.input_files))


def simulation_cost(case: Case) -> Cost:
    """What running a case's `field` and `simulation` would take, found without simulating anything."""
    with working_on(case):
        cost = Cost() if case.field is None else field_cost(case.field)
        if (options := case.simulation) is None:
            return cost
        direction = case.wind.angles[0] if options.direction is None else options.direction
        simulated = time_model(case, options, float(direction))
        return cost if isinstance(simulated, NoRest) else cost.then(simulated.cost(options.seeds))
