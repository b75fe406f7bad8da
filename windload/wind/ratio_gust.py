"""Gust models that state the ratio between averaging times, rather than work it out from a spectrum."""

from __future__ import annotations

from abc import abstractmethod
from typing import Annotated, Any

from windload.core.model import QuantityConstraint, default
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import TIME, Array, SiValue
from windload.wind.base import Gust
from windload.wind.flow import ApproachFlow, same_time

GustDuration = Annotated[SiValue, QuantityConstraint(TIME, least=0.01, most=300)]


class RatioGust(Gust):
    """Speeds for two averaging times stand as their factors over the model's own basis, so conversions invert."""

    model: str
    duration: GustDuration = default("3 s", TIME)

    @abstractmethod
    def factor(self, flow: ApproachFlow, z: Any, averaging: float) -> Array:
        """The speed for an averaging time, over that for `basis`."""

    @abstractmethod
    def factor_step(self, flow: ApproachFlow, z: float, averaging: float, title: Text, symbol: str) -> Step: ...

    def leading_steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        """The steps for whatever `factor_step` takes as given."""
        return []

    def speed(self, flow: ApproachFlow, z: Any, averaging: float) -> Array:
        return flow.mean_speed(z) * self.factor(flow, z, averaging) / self.factor(flow, z, flow.averaging_time)

    def design_speed(self, flow: ApproachFlow, z: Any) -> Array:
        return self.speed(flow, z, self.duration)

    def design_steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        steps = self._ratio_steps(flow, z, self.duration, "G")
        return [*steps, self.gust_step(flow, z, "G*U", {"G": steps[-1].result})]

    def ratio_steps(self, flow: ApproachFlow, z: float, averaging: float) -> list[Step]:
        return self._ratio_steps(flow, z, averaging, "G_t")

    def _ratio_steps(self, flow: ApproachFlow, z: float, averaging: float, symbol: str) -> list[Step]:
        steps = self.leading_steps(flow, z)
        basis = self.reference_averaging or flow.averaging_time
        title = Text("Ratio of the {t} speed to the mean", t=TIME(averaging))
        if same_time(flow.averaging_time, basis):
            return [*steps, self.factor_step(flow, z, averaging, title, symbol)]
        factors = {}
        for name, time in (("R_t", averaging), ("R_T", flow.averaging_time)):
            if not same_time(time, basis):
                over_basis = Text("Ratio of the {t} speed to the {basis} speed", t=TIME(time), basis=TIME(basis))
                steps.append(self.factor_step(flow, z, time, over_basis, name))
                factors[name] = steps[-1].result
        ratio = float(self.speed(flow, z, averaging) / flow.mean_speed(z))
        return [*steps, Step(title, symbol, ratio, "R_t/R_T" if "R_t" in factors else "1/R_T", factors)]

    def notify_use(self, **used: Any) -> None:
        super().notify_use(**{"averaging": self.duration} | used)
