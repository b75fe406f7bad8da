"""What the reader of a time-domain result must know."""

from __future__ import annotations

import math

from windload.core.notices import notify
from windload.core.text import Text, as_value
from windload.core.units import ANGLE, FREQUENCY, LENGTH, PERCENT
from windload.dynamics.histories import TimeModel
from windload.dynamics.maxima import FEWEST_FOR_FIT
from windload.study.case import Case
from windload.study.time_results import RESPONSES, SimulationResult
from windload.windfields.generator import notify_repair

_MUCH_VARIANCE = 0.1
_HIGHER = 0.05
_LARGE_YAW = math.radians(7.5)  # as a standard deviation


def notify_method(case: Case, simulated: TimeModel) -> None:
    ensemble = simulated.ensemble
    notify_repair(ensemble.factorisation)
    low, high = ensemble.clock.band(ensemble.flow)
    if (outside := ensemble.variance_outside) > _MUCH_VARIANCE:
        text = Text(
            "The simulated storms hold {low} to {high}, and so lack {share} of the wind's variance at {z}.",
            low=FREQUENCY(low),
            high=FREQUENCY(high),
            share=PERCENT(round(outside, 3)),
            z=LENGTH(ensemble.stations.z[-1]),
        )
        if case.mooring is not None:
            text = Text("{shortfall} Gusts above that band are too quick to move the body.", shortfall=text)
        notify("variance-out-of-band", text)
    simulated.notify_method()


def notify_findings(simulation: SimulationResult) -> None:
    if simulation.seeds < FEWEST_FOR_FIT:
        text = Text("With fewer than {count} seeds the simulated maxima are only a sample.", count=FEWEST_FOR_FIT)
        notify("few-seeds", text)
    higher = []
    for name, response in simulation.responses.items():
        if response.maxima is not None and response.maxima.error is not None and response.spectral_peak is not None:
            mean, error, peak = map(as_value, (response.maxima.mean, response.maxima.error, response.spectral_peak))
            if name != "offset" and mean > (1 + _HIGHER) * peak and mean - 2 * error > peak:
                higher.append(Text("{name} ({mean} against {peak})", name=RESPONSES[name].title, mean=mean, peak=peak))
    if higher:
        text = Text(
            "The simulated maxima are on average above the frequency domain's: {higher}.",
            higher=higher,
        )
        notify("time-domain-higher", text)
    if "yaw" in simulation.responses and (yaw := as_value(simulation.responses["yaw"].std)) > _LARGE_YAW:
        text = Text(
            "The simulated yaw has a sigma of {yaw}. The pattern of gusts and the added mass are those of the mean "
            "heading, so such a swing is only roughly followed.",
            yaw=ANGLE(yaw),
        )
        notify("large-yaw", text)
