"""`Wind`: a speed with its height and averaging time, and the models that describe the rest."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cached_property
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, field_validator, model_validator

from windload.core import units
from windload.core.errors import InputError, argument
from windload.core.model import Frequency, InputTable, OneOrMore, PositiveHeight, QuantityConstraint, WindSpeed, default
from windload.core.quadrature import LOWEST_FREQUENCY
from windload.core.units import ANGLE, DENSITY, FREQUENCY, LENGTH, SPEED, TIME, Array, Quantity, QuantityLike, SiValue
from windload.core.validation import one_of
from windload.wind import calculation
from windload.wind.base import TEN_MINUTES, Component, WindModel
from windload.wind.choices import AnyCoherence, AnyGust, AnyProfile, AnySpectrum, AnyTurbulence
from windload.wind.coherence import FullCoherence
from windload.wind.directions import Directions, DirectionSweep, compass, downwind
from windload.wind.flow import ROLES, ApproachFlow, same_time
from windload.wind.gusts import SpectralGust
from windload.wind.presets import AirDensity, notify_preset, preset, preset_names

_AVERAGING = QuantityConstraint(TIME, least=0.01, most=10_800)
DEFAULT_DIRECTIONS = DirectionSweep(step=ANGLE(math.radians(15)))


class Wind(InputTable):
    """A design wind. A `preset` supplies whichever of the five models are not given."""

    speed: WindSpeed
    height: PositiveHeight
    averaging: Annotated[SiValue, _AVERAGING]
    directions: Directions | None = None
    preset: str | None = Field(default=None, json_schema_extra=lambda schema: schema.update(examples=[*preset_names()]))
    profile: AnyProfile | None = None
    turbulence: AnyTurbulence | None = None
    gust: AnyGust | None = None
    spectrum: AnySpectrum | None = None
    coherence: AnyCoherence | None = None
    air_density: AirDensity = default("1.225 kg/m^3", DENSITY)
    duration: Annotated[SiValue, QuantityConstraint(TIME, least=60, most=86_400)] | None = None
    band: Annotated[tuple[Frequency, ...], Field(min_length=2, max_length=2)] | None = None
    mean_averaging: Annotated[SiValue, QuantityConstraint(TIME, least=TEN_MINUTES, most=3600)] | None = None
    compare: Annotated[tuple[Literal["spectrum", "coherence"], ...], OneOrMore] = ()

    @field_validator("preset")
    @classmethod
    def _is_known(cls, name: str | None) -> str | None:
        if name is not None and name not in preset_names():
            raise ValueError(one_of(name, preset_names()))
        return name

    @field_validator("band")
    @classmethod
    def _ascends(cls, band: tuple[SiValue, ...] | None) -> tuple[SiValue, ...] | None:
        if band is not None and band[1] <= max(band[0], 10 * LOWEST_FREQUENCY):
            raise ValueError('give the lower frequency first, such as ["0.002 Hz", "0.5 Hz"]')
        return band

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.preset is not None and all(getattr(self, role) is not None for role in ROLES):
            raise InputError("it has no effect, since all five of its models are given too; remove it", key="preset")
        if (
            self.preset
            and "air_density" not in self.model_fields_set
            and (of_preset := preset(self.preset).air_density)
        ):
            self.__dict__["air_density"] = of_preset  # a standard's own air is a default, so it is not marked as given
        flow = self.flow
        # A model that cannot work with the others refuses here, when the wind is made.
        for model in flow.members.values():
            model.check(flow)
        flow.mean_speed(self.height)
        if flow.spectrum is not None and flow.turbulence is not None:
            flow.spectral_density(1.0, self.height)
        return self

    def member(self, role: str) -> Any:
        """The model given for a role, or else the preset's, or else None."""
        given = getattr(self, role)
        return getattr(preset(self.preset), role) if given is None and self.preset else given

    @cached_property
    def flow(self) -> ApproachFlow:
        """The plain-SI form that the package computes with."""
        profile = self.member("profile")
        spectrum = self.member("spectrum")
        if profile is None:
            raise InputError(f"missing: give a profile, or a preset ({', '.join(preset_names())})", key="profile")
        if (
            profile.reference_averaging
            and self.mean_averaging
            and not same_time(profile.reference_averaging, self.mean_averaging)
        ):
            message = (
                f"the {profile.title} is for a mean over {profile.reference_averaging / 60:g} min; remove this key"
            )
            raise InputError(message, key="mean_averaging")
        period = (
            profile.reference_averaging
            or self.mean_averaging
            or (spectrum and spectrum.reference_averaging)
            or TEN_MINUTES
        )
        return ApproachFlow(
            profile=profile,
            turbulence=self.member("turbulence"),
            gust=self.member("gust") or SpectralGust(),
            spectrum=spectrum,
            coherence=self.member("coherence") or FullCoherence(),
            reference_height=float(self.height),
            reference_speed=float(self.speed),
            averaging_time=float(period),
            duration=float(self.duration or period),
            air_density=float(self.air_density),
            band=(float(self.band[0]), float(self.band[1])) if self.band else (0.0, math.inf),
        ).scaled_to(float(self.speed), self.averaging)

    @property
    def angles(self) -> Array:
        """The directions, in radians from 0 to 2 pi. By default every 15 degrees."""
        directions = self.directions or DEFAULT_DIRECTIONS
        return directions.angles if isinstance(directions, DirectionSweep) else compass(np.array(directions))

    def mean_speed(self, height: QuantityLike) -> Quantity:
        """The mean speed: over 10 minutes, unless the profile or spectrum was fitted on another time."""
        return SPEED.quantity(self.flow.mean_speed(self._heights(height)))

    def speed_at(self, height: QuantityLike, averaging: QuantityLike) -> Quantity:
        """The expected highest speed at another height and averaging time."""
        try:
            time = _AVERAGING.read(averaging)
        except ValueError as error:
            raise InputError(f'found "{averaging}"; {error}', key="averaging") from None
        if same_time(time, self.flow.averaging_time):
            return self.mean_speed(height)
        z = self._heights(height, self.flow.gust, averaging=time)
        self.flow.gust.notify_conversion(self.flow, time)
        return SPEED.quantity(self.flow.speed(z, time))

    def gust_speed(self, height: QuantityLike) -> Quantity:
        """The gust speed on which design loads are based."""
        return SPEED.quantity(self.flow.gust_speed(self._heights(height, self.flow.gust)))

    def velocity(self, height: QuantityLike, direction: QuantityLike) -> tuple[Quantity, Quantity]:
        """The eastward and northward parts of the mean wind from `direction`."""
        z = self._heights(height)
        north, west = downwind(argument("direction", direction, ANGLE, signed=True) + self.flow.veer(z))
        speed = self.flow.mean_speed(z)
        return SPEED.quantity(-west * speed), SPEED.quantity(north * speed)

    def mean_pressure(self, height: QuantityLike) -> Quantity:
        """1/2 rho U^2 at the mean speed."""
        return units.PRESSURE.quantity(self.air_density / 2 * self.flow.mean_speed(self._heights(height)) ** 2)

    def sigma(self, height: QuantityLike, component: Component = "u") -> Quantity:
        """The standard deviation of the speed along the wind (u), across it (v) or upward (w)."""
        return SPEED.quantity(self.flow.sigma(self._heights(height, self.flow.turbulence), component))

    def intensity(self, height: QuantityLike) -> Any:
        """sigma over the mean speed at the same height."""
        z = self._heights(height, self.flow.turbulence)
        return self.flow.sigma(z) / self.flow.mean_speed(z)

    @property
    def friction_velocity(self) -> Quantity:
        """u*: the profile's own where it has one, and otherwise sigma / sqrt(6)."""
        return SPEED.quantity(calculation.friction_velocity(self.flow).result)

    @property
    def surface_stress(self) -> Quantity:
        """rho u*^2."""
        return units.PRESSURE.quantity(calculation.surface_stress(self.flow).result)

    def spectral_density(self, frequency: QuantityLike, height: QuantityLike, component: Component = "u") -> Quantity:
        """The one-sided spectrum, per Hz in whatever unit the frequency is given."""
        f = argument("frequency", frequency, FREQUENCY)
        z = self._heights(height, self.flow.spectrum, frequency=f)
        _check_shapes(frequency=f, height=z)
        return units.SPEED_SPECTRUM.quantity(self.flow.spectral_density(f, z, component))

    def root_coherence(
        self,
        frequency: QuantityLike,
        height: QuantityLike,
        other_height: QuantityLike,
        lateral: QuantityLike = "0 m",
        along: QuantityLike = "0 m",
    ) -> Any:
        """For two points, `lateral` apart across the wind and `along` apart along it."""
        f, z1, z2 = self._pair(frequency, height, other_height)
        dy = argument("lateral", lateral, LENGTH, signed=True)
        dx = argument("along", along, LENGTH, signed=True)
        _check_shapes(frequency=f, height=z1, other_height=z2, lateral=dy, along=dx)
        separation = np.sqrt(dx**2 + dy**2 + (z2 - z1) ** 2)
        calculation.notify_models(self.flow, [self.flow.coherence], height=(z1 + z2) / 2, separation=separation)
        return self.flow.coherence.root(self.flow, f, dx, dy, z1, z2)[()]

    def phase(self, frequency: QuantityLike, height: QuantityLike, other_height: QuantityLike) -> Quantity:
        """The angle by which gusts at `other_height` lead those at `height`."""
        f, z1, z2 = self._pair(frequency, height, other_height)
        _check_shapes(frequency=f, height=z1, other_height=z2)
        calculation.notify_models(self.flow, [self.flow.coherence], height=(z1 + z2) / 2, separation=np.abs(z2 - z1))
        phase = self.flow.coherence.phase(self.flow, f, z1, z2)
        return ANGLE.quantity(np.zeros(np.broadcast(f, z1, z2).shape) if phase is None else phase)

    def _pair(self, frequency: QuantityLike, height: QuantityLike, other_height: QuantityLike) -> tuple[Any, Any, Any]:
        return (
            argument("frequency", frequency, FREQUENCY),
            argument("height", height, LENGTH, zero=False),
            argument("other_height", other_height, LENGTH, zero=False),
        )

    def _heights(self, height: QuantityLike, also_used: WindModel | None = None, **used: Any) -> Any:
        """A height argument as plain SI, with the notices that are due for using the wind there."""
        z = argument("height", height, LENGTH, zero=False)
        with calculation.once_each():
            self.notify_given([self.flow.profile, also_used])
            calculation.notify_models(self.flow, [self.flow.profile, also_used], height=z, **used)
        return z

    def notify_given(self, models: Iterable[WindModel | None]) -> None:
        """The notices due for the given speed, and for whichever of these models come from the preset."""
        calculation.notify_given_speed(self.flow, self.speed, self.averaging)
        types = set(map(type, models))
        used = {role for role, model in self.flow.members.items() if type(model) in types}
        notify_preset(self.preset, {role for role in used if getattr(self, role) is None})


def _check_shapes(**arguments: Any) -> None:
    try:
        np.broadcast(*arguments.values())
    except ValueError:
        shapes = ", ".join(f"{name} {np.shape(given)}" for name, given in arguments.items() if np.ndim(given))
        raise InputError(f"arrays must have shapes that broadcast together; found {shapes}") from None
