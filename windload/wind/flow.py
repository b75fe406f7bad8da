"""A wind ready for computing: every model chosen and the given speed brought to a mean. Plain SI throughout."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from windload.core.errors import InputError
from windload.core.former_names import formerly
from windload.core.units import LENGTH, SPEED, Array
from windload.wind.base import STANDARD_HEIGHT, Coherence, Component, Gust, Profile, Spectrum, Turbulence, WindModel

ROLES = ("profile", "turbulence", "gust", "spectrum", "coherence")


@dataclass(frozen=True)
class ApproachFlow:
    profile: Profile
    turbulence: Turbulence | None
    gust: Gust
    spectrum: Spectrum | None
    coherence: Coherence
    reference_height: float
    reference_speed: float  # the mean over `averaging_time`, at the reference height
    averaging_time: float  # the averaging time of the mean wind
    duration: float  # over which peaks are expected
    air_density: float
    band: tuple[float, float] = (0.0, math.inf)
    converts_basis: bool = True

    density: ClassVar[Any] = formerly("spectral_density")
    period: ClassVar[Any] = formerly("averaging_time")
    through: ClassVar[Any] = formerly("scaled_to")
    turning: ClassVar[Any] = formerly("veer")

    @property
    def members(self) -> dict[str, WindModel]:
        return {role: model for role in ROLES if (model := getattr(self, role)) is not None}

    @property
    def reference(self) -> dict[str, float]:
        """The reference speed and height, as the inputs of a step."""
        return {"U_ref": SPEED(self.reference_speed), "z_ref": LENGTH(self.reference_height)}

    @property
    def components(self) -> tuple[Component, ...]:
        """Those of u, v and w that the spectrum defines."""
        return self.spectrum.components if self.spectrum else ("u",)

    @cached_property
    def speed_10m(self) -> float:
        return float(self.mean_speed(STANDARD_HEIGHT))

    @cached_property
    def drag_coefficient(self) -> float:
        """K of sigma^2 = 6 K U^2, at 10 m."""
        return float(self.sigma(STANDARD_HEIGHT) / self.speed_10m) ** 2 / 6

    def mean_speed(self, z: Any) -> Array:
        return self.profile.mean_speed(self, z)

    def veer(self, z: Any) -> Array:
        return self.profile.veer(self, z)

    def speed(self, z: Any, averaging: float) -> Array:
        """The expected highest speed averaged over a given time."""
        return self.mean_speed(z) if same_time(averaging, self.averaging_time) else self.gust.speed(self, z, averaging)

    def basis_speed(self, z: Any, averaging: float) -> Array:
        """The speed that a model fitted on `averaging` must be fed."""
        if same_time(averaging, self.averaging_time) or not self.converts_basis:
            return self.mean_speed(z)
        if np.ndim(z):
            return self.gust.speed(self.unconverted, z, averaging)
        key = (float(z), averaging)
        if key not in self._basis_speeds:
            self._basis_speeds[key] = self.gust.speed(self.unconverted, z, averaging)
        return self._basis_speeds[key]

    @cached_property
    def _basis_speeds(self) -> dict[tuple[float, float], Array]:
        return {}

    @cached_property
    def unconverted(self) -> ApproachFlow:
        # A conversion may use the very model that asks for it. The ratio hardly depends on the speed it is fed.
        return replace(self, converts_basis=False)

    def gust_speed(self, z: Any) -> Array:
        return self.gust.design_speed(self, z)

    def sigma(self, z: Any, component: Component = "u") -> Array:
        """The turbulence model's standard deviation. `spectral_sigma` is that of the spectrum."""
        if self.turbulence is None:
            raise InputError("missing: give a turbulence model, or a preset", key="turbulence")
        sigma = self.turbulence.sigma(self, z)
        return sigma if component == "u" else sigma * self._spectrum_of(component).sigma_ratio(component)

    def spectral_sigma(self, z: Any, component: Component = "u") -> Array:
        """The root of the spectrum's integral over all frequencies: `sigma`, unless the spectrum fixes its own."""
        spectrum = self._spectrum_of(component)
        fixed_variance = spectrum.own_variance(self, z)
        return (
            math.sqrt(spectrum.variance_ratio) * self.sigma(z, component)
            if fixed_variance is None
            else np.sqrt(fixed_variance)
        )

    def spectral_density(self, f: Any, z: Any, component: Component = "u") -> Array:
        """The spectrum, whatever the band."""
        spectrum = self._spectrum_of(component)
        return (
            spectrum.spectral_density(self, f, z) if component == "u" else spectrum.cross_density(self, f, z, component)
        )

    def _spectrum_of(self, component: Component) -> Spectrum:
        if self.spectrum is None:
            raise InputError("missing: give a spectrum, or a preset", key="spectrum")
        if component not in self.components:
            message = f'found "{component}"; the {self.spectrum.title} defines only {", ".join(self.components)}'
            raise InputError(message, key="component")
        return self.spectrum

    def is_coherent(self, component: Component) -> bool:
        """False if this component is independent from point to point."""
        return component in self.coherence.components

    def root_coherence(self, f: Any, dx: Any, dy: Any, z1: Any, z2: Any, component: Component = "u") -> Array:
        if self.is_coherent(component):
            return self.coherence.root(self, f, dx, dy, z1, z2)
        return np.ones(np.shape(f)) * (np.equal(dx, 0) & np.equal(dy, 0) & np.equal(z1, z2))

    def co_coherence(self, f: Any, dx: Any, dy: Any, z1: Any, z2: Any) -> Array:
        """The real part of the coherence."""
        root = self.coherence.root(self, f, dx, dy, z1, z2)
        phase = self.coherence.phase(self, f, z1, z2)
        return root if phase is None else root * np.cos(phase)

    def scaled_to(self, speed: float, averaging: float) -> ApproachFlow:
        """This wind, scaled so that it has `speed` at the reference height for that averaging time."""
        if same_time(averaging, self.averaging_time):
            return replace(self, reference_speed=speed)
        flow = replace(self, reference_speed=speed)
        # The secant method on logarithms, where the speed is nearly a straight line of slope 1 in the mean.
        last_miss = 0.0
        step = 0.0
        for _ in range(50):
            ratio = float(flow.speed(self.reference_height, averaging)) / speed
            if not 0.05 < ratio < 20:
                break
            if abs(miss := math.log(ratio)) < 1e-12:
                return flow
            slope = min(max((miss - last_miss) / step, 0.5), 2.0) if step else 1.0
            last_miss = miss
            step = -miss / slope
            flow = replace(self, reference_speed=flow.reference_speed * math.exp(step))
        raise InputError("no mean wind has this speed at this height and averaging time", key="speed")


def same_time(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=1e-9)
