"""Spectra of the along-wind speed: one-sided, per Hz."""

from __future__ import annotations

import math
from typing import Annotated, Any, Literal

import numpy as np

from windload.core.errors import InputError
from windload.core.model import QuantityConstraint, default
from windload.core.notices import notify
from windload.core.sources import Evidence, equation
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import FREQUENCY, LENGTH, NUMBER, SPEED, Array, SiValue
from windload.wind.base import STANDARD_HEIGHT, TEN_MINUTES, Spectrum
from windload.wind.flow import ApproachFlow

_DAVENPORT_LENGTH = 1200.0
BELL_AREA = math.sqrt(math.pi) * math.gamma(1 / 3) / math.gamma(5 / 6) / 2
"""The integral of (1 + x^2)^(-5/6) over positive x."""


class DavenportSpectrum(Spectrum):
    """f S = (2/3) sigma^2 X^2 / (1 + X^2)^(4/3), X = 1200 m f / U10. Kiyomiya et al. (1984), eqs. (11) and (13)."""

    model: Literal["davenport"] = "davenport"

    title = Text("Davenport spectrum")
    source = equation("kiyomiya1984", "(11), (13)")
    evidence = Evidence.ORIGINAL
    reference_averaging = TEN_MINUTES

    def spectral_density(self, flow: ApproachFlow, f: Any, z: Any) -> Array:
        time_scale = _DAVENPORT_LENGTH / self.speed_10m(flow)
        x = np.asarray(f) * time_scale
        return (2 / 3 * time_scale * flow.sigma(z) ** 2) * (x / (1 + x * x) ** (4 / 3))

    def steps(self, flow: ApproachFlow, f: float, z: float) -> list[Step]:
        speed = self.speed_10m(flow)
        x = _DAVENPORT_LENGTH * f / speed
        inputs = {"L": LENGTH(_DAVENPORT_LENGTH), "f": FREQUENCY(f), "U_10": SPEED(speed)}
        return [
            self.reduced_step(x, "L*f/U_10", inputs),
            self.density_step(flow, f, z, "2*sigma_u**2*X**2/(3*f*(1 + X**2)**(4/3))", {"X": x}),
        ]


class HinoSpectrum(Spectrum):
    """S = 0.476 (sigma^2 / b) (1 + (f/b)^2)^(-5/6), b = 1.169e-3 (U10 alpha / sqrt(K)) (z/10)^(2 m alpha - 1).

    Kiyomiya et al. (1984), eq. (14). alpha and K are those of the wind's profile and turbulence at 10 m.
    The paper gives no value for the stability factor m; 2 is customary for storms, but unconfirmed.
    """

    model: Literal["hino"] = "hino"
    stability: Annotated[SiValue, QuantityConstraint(NUMBER, above=0, most=5)] = default(2)

    title = Text("Hino spectrum")
    variance_ratio = 0.476 * BELL_AREA
    source = equation("kiyomiya1984", "(14)")
    evidence = Evidence.ORIGINAL
    reference_averaging = TEN_MINUTES

    def _parameters(self, flow: ApproachFlow) -> tuple[float, float, float]:
        speed = self.speed_10m(flow)
        exponent = flow.profile.power_exponent(flow)
        drag = float(flow.sigma(STANDARD_HEIGHT) / speed) ** 2 / 6
        if exponent <= 0 or drag == 0:
            message = 'Hino\'s needs turbulence and a speed that grows with height; "davenport" needs neither'
            raise InputError(message, key="spectrum")
        return speed, exponent, drag

    def corner_frequency(self, flow: ApproachFlow, z: Any) -> Array:
        speed, exponent, drag = self._parameters(flow)
        height_factor = (np.asarray(z) / STANDARD_HEIGHT) ** (2 * self.stability * exponent - 1)
        return 1.169e-3 * speed * exponent / math.sqrt(drag) * height_factor

    def spectral_density(self, flow: ApproachFlow, f: Any, z: Any) -> Array:
        corner = self.corner_frequency(flow, z)
        return 0.476 * flow.sigma(z) ** 2 / corner * (1 + (np.asarray(f) / corner) ** 2) ** (-5 / 6)

    def notify_use(self, **used: Any) -> None:
        super().notify_use(**used)
        if "stability" not in self.model_fields_set:
            text = Text("Hino's stability factor is taken as 2. That is customary for storms, but unconfirmed.")
            notify("unconfirmed", text)

    def steps(self, flow: ApproachFlow, f: float, z: float) -> list[Step]:
        speed, exponent, drag = self._parameters(flow)
        corner = FREQUENCY(self.corner_frequency(flow, z))
        return [
            Step(
                Text("Corner frequency at {z}, with $alpha$ the profile's exponent at 10 m", z=LENGTH(z)),
                "beta",
                corner,
                "0.001169*(U_10*alpha/sqrt(K_10))*(z/10)**(2*m*alpha - 1)",
                {"U_10": SPEED(speed), "alpha": exponent, "K_10": drag, "z": LENGTH(z), "m": self.stability},
                self.source,
                empirical=True,
            ),
            self.density_step(flow, f, z, "0.476*(sigma_u**2/beta)*(1 + (f/beta)**2)**(-5/6)", {"beta": corner}),
        ]
