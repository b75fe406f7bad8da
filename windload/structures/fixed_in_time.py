"""Load histories on a body or a ship that does not move. Plain SI."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from windload.aero.cells import LoadModel
from windload.aero.station_drag import BodyDrag, GustEnsemble, signed_square, weighed
from windload.core.cost import Cost, Tick
from windload.core.text import Text, as_value
from windload.core.units import FORCE, MOMENT, Array
from windload.dynamics.histories import History, Realisation, TimeModel, clock_for, named_loads
from windload.dynamics.maxima import SpectralAnswer

_ROWS = 10
_COLUMNS = 24
_TIME_STEP = 0.25


class FixedBody(TimeModel):
    leading = "force"

    def __init__(self, model: LoadModel, direction: float, time_step: float | None = None) -> None:
        self.clock = clock_for(model.flow.duration, time_step, _TIME_STEP)
        self.drag = BodyDrag.of(model, direction, _ROWS, _COLUMNS)
        self.ensemble = GustEnsemble(model.flow, self.drag.stations, self.clock)

    @property
    def method(self) -> Text:
        return Text("Drag is quadratic in the wind's speed. The frequency domain's peak is the mean maximum.")

    def spectral_answers(self, loads: Any) -> dict[str, SpectralAnswer]:
        return {
            "force": SpectralAnswer(as_value(loads.mean_force), as_value(loads.force_std), as_value(loads.force_peak)),
            "moment": SpectralAnswer(
                as_value(loads.mean_moment), as_value(loads.moment_std), as_value(loads.moment_peak)
            ),
        }

    def cost(self, seeds: int) -> Cost:
        return self.ensemble.cost(seeds)

    def realise(self, seeds: Sequence[int], tick: Tick) -> Iterator[Realisation]:
        mean = self.drag.loads.sum(axis=1)
        for gusts in self.ensemble.each(seeds):
            loads = weighed(self.drag.loads, signed_square(self.drag.relative_speed(gusts)))
            measures = {
                "force": History(FORCE, _unit(mean[:2]) @ loads[:2]),
                "moment": History(MOMENT, _unit(mean[2:4]) @ loads[2:4]),
            }
            yield Realisation(named_loads(loads) | measures, measures)
            tick(1 / len(seeds))


def _unit(vector: Array) -> Array:
    return vector / (np.linalg.norm(vector) or 1.0)
