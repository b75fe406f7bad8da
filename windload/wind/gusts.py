"""Gust speeds, and conversion between averaging times."""

from __future__ import annotations

from typing import Annotated, Any, Literal

import numpy as np

from windload.core.model import QuantityConstraint, default
from windload.core.notices import notify
from windload.core.peaks import peak_factor, peak_factor_step
from windload.core.quadrature import frequency_rule
from windload.core.sources import Evidence, Source, equation
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import FREQUENCY, LENGTH, NUMBER, SPEED, TIME, Array, SiValue
from windload.wind.base import TEN_MINUTES, Gust
from windload.wind.flow import ApproachFlow, same_time
from windload.wind.ratio_gust import GustDuration


def _averaging_gain(cycles: Array) -> Array:
    """sinc^2, the power gain of a moving average. Far lobes fade to their mean, which a fixed rule can integrate."""
    angle = np.pi * cycles
    faded = -np.expm1(-((cycles / 4) ** 8))
    return (np.sin(angle) ** 2 + faded * np.cos(2 * angle) / 2) / angle**2


def gust_statistics(flow: ApproachFlow, z: Any, short: float, long: float) -> tuple[Array, Array]:
    """Sigma and up-crossing rate of the `short`-second average about the `long`-second mean."""
    f, weights = frequency_rule(0, np.inf, panels_per_decade=16)
    heights, index = np.unique(z, return_inverse=True)
    passed = weights * _averaging_gain(f * short)
    filters = np.stack([passed - weights * _averaging_gain(f * long), passed * f**2], axis=1)
    batches = np.array_split(heights, 1 + len(heights) // 500)
    variance, second_moment = np.concatenate(
        [flow.spectral_density(f, batch[:, None]) @ filters for batch in batches]
    ).T
    variance = np.maximum(variance, 0)
    rate = np.sqrt(second_moment / np.where(variance > 0, variance, np.inf))
    return np.sqrt(variance)[index].reshape(np.shape(z)), rate[index].reshape(np.shape(z))


class SpectralGust(Gust):
    """U_g = U + g sigma_t: the expected peak of the speed averaged over `duration`, by Davenport (1964)."""

    model: Literal["spectral"] = "spectral"
    duration: GustDuration = default("3 s", TIME)

    title = Text("Gust from the spectrum")
    source = Source("davenport1964")
    evidence = Evidence.SECONDARY

    def speed(self, flow: ApproachFlow, z: Any, averaging: float) -> Array:
        short, long = sorted((averaging, flow.averaging_time))
        sigma, rate = gust_statistics(flow, z, short, long)
        mean = flow.mean_speed(z)
        peak = mean + sigma * np.vectorize(peak_factor, otypes=[float])(rate, long)
        return peak if averaging < flow.averaging_time else mean**2 / np.maximum(peak, 1e-300)

    def design_speed(self, flow: ApproachFlow, z: Any) -> Array:
        return self.speed(flow, z, self.duration)

    def notify_conversion(self, flow: ApproachFlow, averaging: float) -> None:
        if max(averaging, flow.averaging_time) > TEN_MINUTES:
            text = Text(
                "A spectrum of turbulence holds little of the wind's slow variation, so its ratio between averaging "
                "times above 10 min is too near 1. Measurements over open land put the highest 10-minute mean about "
                "6 % above the hourly mean. Give a 10-minute speed if you have one."
            )
            notify("long-averaging", text)

    def _statistics_steps(self, flow: ApproachFlow, z: float, averaging: float) -> tuple[list[Step], dict[str, float]]:
        short, long = sorted((averaging, flow.averaging_time))
        sigma, rate = map(float, gust_statistics(flow, z, short, long))
        steps = [
            Step(
                Text("Standard deviation of the {t} average at {z}", t=TIME(short), z=LENGTH(z)),
                "sigma_t",
                SPEED(sigma),
                method=Text(
                    "root of the integral over all $f$ of $S_u*(sinc(pi*f*t)**2 - sinc(pi*f*T)**2)$, with $t$ = {t} "
                    "and $T$ = {T}; Gauss rule of 64 points a decade, converged to 0.01 %",
                    t=TIME(short),
                    T=TIME(long),
                ),
            ),
            Step(
                Text("Its rate of up-crossings"),
                "nu_t",
                FREQUENCY(rate),
                method=Text("root of the integral of $f**2*S_u*sinc(pi*f*t)**2$, over $sigma_t$; the same rule"),
            ),
            peak_factor_step("g_t", rate, long, "nu_t"),
        ]
        return steps, {"g_t": steps[-1].result, "sigma_t": SPEED(sigma)}

    def design_steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        steps, inputs = self._statistics_steps(flow, z, self.duration)
        return [*steps, self.gust_step(flow, z, "U + g_t*sigma_t", inputs)]

    def ratio_steps(self, flow: ApproachFlow, z: float, averaging: float) -> list[Step]:
        steps, inputs = self._statistics_steps(flow, z, averaging)
        mean = SPEED(flow.mean_speed(z))
        formula = "1 + g_t*sigma_t/U" if averaging < flow.averaging_time else "1/(1 + g_t*sigma_t/U)"
        ratio = float(self.speed(flow, z, averaging)) / mean
        title = Text("Ratio of the {t} speed to the mean", t=TIME(averaging))
        return [*steps, Step(title, "G_t", ratio, formula, inputs | {"U": mean}, self.source)]


class FixedGust(Gust):
    """U_g = factor x U at every height. Kiyomiya et al. (1984), eq. (4).

    The factor converts a speed averaged over its `duration`, if that is given. Other times go by the spectrum.
    """

    model: Literal["fixed"] = "fixed"
    factor: Annotated[SiValue, QuantityConstraint(NUMBER, least=1, most=4)]
    duration: GustDuration | None = None

    title = Text("Fixed gust factor")
    source = equation("kiyomiya1984", "(4)")
    evidence = Evidence.DEFINITION

    @property
    def uniform_factor(self) -> float:
        return self.factor

    def _covers(self, averaging: float) -> bool:
        return self.duration is not None and same_time(averaging, self.duration)

    def speed(self, flow: ApproachFlow, z: Any, averaging: float) -> Array:
        return self.design_speed(flow, z) if self._covers(averaging) else SpectralGust().speed(flow, z, averaging)

    def design_speed(self, flow: ApproachFlow, z: Any) -> Array:
        return float(self.factor) * flow.mean_speed(z)

    def notify_conversion(self, flow: ApproachFlow, averaging: float) -> None:
        if not self._covers(averaging):
            text = Text("The fixed gust factor is not for {t}, so the spectrum converts that time.", t=TIME(averaging))
            notify("conversion-by-spectrum", text)
            SpectralGust().notify_conversion(flow, averaging)

    def design_steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        return [self.gust_step(flow, z, "G*U", {"G": self.factor})]

    def ratio_steps(self, flow: ApproachFlow, z: float, averaging: float) -> list[Step]:
        if not self._covers(averaging):
            return SpectralGust().ratio_steps(flow, z, averaging)
        title = Text("Ratio of the {t} speed to the mean", t=TIME(averaging))
        return [Step(title, "G_t", self.factor, method=Text("the fixed gust factor"), source=self.source)]
