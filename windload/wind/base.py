"""The five roles that a wind model can play. Formulas take plain SI arrays that broadcast, and the `ApproachFlow`."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, ClassVar, Literal

import numpy as np

from windload.core.former_names import formerly
from windload.core.model import Model
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import FREQUENCY, LENGTH, SPEED, SPEED_SPECTRUM, Array

if TYPE_CHECKING:
    from windload.wind.flow import ApproachFlow

STANDARD_HEIGHT = 10.0
TEN_MINUTES = 600.0
ONE_HOUR = 3600.0
VON_KARMAN = 0.4
LOWEST_HEIGHT = 1e-9  # keeps formulas in ln(z) or a negative power of z finite at the surface

Component = Literal["u", "v", "w"]
"""Along the wind, across it and upward."""
COMPONENTS: tuple[Component, ...] = ("u", "v", "w")


def relative_height(z: Any) -> Array:
    """z / 10 m."""
    return np.maximum(z, LOWEST_HEIGHT) / STANDARD_HEIGHT


class WindModel(Model):
    reference_averaging: ClassVar[float | None] = None
    """The averaging time, in seconds, of the mean speed that the model was fitted on; None if any will do."""
    basis: ClassVar[Any] = formerly("reference_averaging")

    def speed_10m(self, flow: ApproachFlow) -> float:
        """The speed at 10 m on this model's own basis."""
        return float(self.own_speed(flow, STANDARD_HEIGHT))

    def own_speed(self, flow: ApproachFlow, z: Any) -> Array:
        """The mean speed at `z` on this model's own basis."""
        return flow.basis_speed(z, self.reference_averaging or flow.averaging_time)

    def speed_height(self, flow: ApproachFlow) -> float:
        """The height of the speed that this model's hand calculation at 10 m starts from."""
        return STANDARD_HEIGHT

    def check(self, flow: ApproachFlow) -> None:
        """Refuse, when the wind is made, to work with its other models."""

    def notify_wind(self, flow: ApproachFlow) -> None:
        """Give any notice that is due wherever in this wind the model is used."""

    def moving_speed(self, flow: ApproachFlow, z: Any) -> Array:
        """`own_speed`, kept above zero so that a spectrum may divide by it at the surface."""
        return np.maximum(self.own_speed(flow, z), 1e-6)


class Profile(WindModel):
    """How the mean speed varies with height."""

    role = "profile"

    @abstractmethod
    def mean_speed(self, flow: ApproachFlow, z: Any) -> Array: ...

    @abstractmethod
    def steps(self, flow: ApproachFlow, z: float, symbol: str) -> list[Step]:
        """The hand calculation of the mean speed at `z`, which the last step calls `symbol`."""

    def speed_step(
        self, flow: ApproachFlow, z: float, symbol: str, formula: str, inputs: dict[str, float], empirical: bool = False
    ) -> Step:
        title = Text("Mean speed at {z}", z=LENGTH(z))
        inputs = inputs | {"z": LENGTH(z)}
        return Step(title, symbol, SPEED(self.mean_speed(flow, z)), formula, inputs, self.source, empirical=empirical)

    def veer(self, flow: ApproachFlow, z: Any) -> Array:
        """How far the wind at `z` has veered, clockwise, from its direction at the reference height."""
        return np.zeros_like(z, dtype=float)

    turning: ClassVar[Any] = formerly("veer")

    def friction_velocity(self, flow: ApproachFlow) -> Step | None:
        """u*, where the profile defines it."""
        return None

    def power_exponent(self, flow: ApproachFlow) -> float:
        """The exponent of the power law that has this profile's slope at 10 m."""
        below, above = self.mean_speed(flow, STANDARD_HEIGHT * np.exp([-1e-4, 1e-4]))
        return math.log(above / below) / 2e-4

    def rms_formula(self, flow: ApproachFlow, bottom: float, top: float) -> tuple[str, dict[str, float]] | None:
        """The root-mean-square speed from `z_1` to `z_2` and its other inputs, where there is a closed form."""
        return None


class Turbulence(WindModel):
    """The standard deviation of the along-wind speed."""

    role = "turbulence"

    @abstractmethod
    def sigma(self, flow: ApproachFlow, z: Any) -> Array: ...

    @abstractmethod
    def steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        """The hand calculation of `sigma_u` at `z`."""

    def sigma_step(
        self, flow: ApproachFlow, z: float, formula: str, inputs: dict[str, float], empirical: bool = False
    ) -> Step:
        title = Text("Standard deviation of the speed at {z}", z=LENGTH(z))
        return Step(title, "sigma_u", SPEED(self.sigma(flow, z)), formula, inputs, self.source, empirical=empirical)


class Gust(WindModel):
    """The expected highest speed over a shorter time than the mean's, which also converts averaging times."""

    role = "gust"

    @abstractmethod
    def speed(self, flow: ApproachFlow, z: Any, averaging: float) -> Array:
        """The speed at `z` for an averaging time, which may be longer than the mean's."""

    @abstractmethod
    def design_speed(self, flow: ApproachFlow, z: Any) -> Array:
        """The gust speed for the design load."""

    @abstractmethod
    def design_steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        """The hand calculation of the design gust `U_g` at `z`."""

    @abstractmethod
    def ratio_steps(self, flow: ApproachFlow, z: float, averaging: float) -> list[Step]:
        """The hand calculation of `G_t`: the speed for an averaging time, over the mean."""

    def gust_step(self, flow: ApproachFlow, z: float, formula: str, inputs: dict[str, float]) -> Step:
        title = Text("Design gust speed at {z}", z=LENGTH(z))
        inputs = inputs | {"U": SPEED(flow.mean_speed(z))}
        return Step(title, "U_g", SPEED(self.design_speed(flow, z)), formula, inputs, self.source)

    def notify_conversion(self, flow: ApproachFlow, averaging: float) -> None:
        """Give any notice that is due for converting to or from this averaging time."""

    @property
    def uniform_factor(self) -> float | None:
        """The design gust over the mean, where that is the same at every height."""
        return None


class Spectrum(WindModel):
    """The one-sided spectrum of the along-wind speed, per Hz."""

    role = "spectrum"
    variance_ratio: ClassVar[float] = 1.0
    """The integral of the spectrum over sigma^2, which rounded constants keep from being exactly 1."""

    @property
    def components(self) -> tuple[Component, ...]:
        return ("u",)

    @abstractmethod
    def spectral_density(self, flow: ApproachFlow, f: Any, z: Any) -> Array: ...

    density: ClassVar[Any] = formerly("spectral_density")

    @abstractmethod
    def steps(self, flow: ApproachFlow, f: float, z: float) -> list[Step]:
        """The hand calculation of `S_u` at one frequency and height."""

    def reduced_step(self, x: float, formula: str, inputs: Mapping[str, float]) -> Step:
        return Step(Text("Reduced frequency"), "X", float(x), formula, inputs, self.source)

    def own_variance(self, flow: ApproachFlow, z: Any) -> Array | None:
        """The integral over all frequencies, for a spectrum that does not take it from the turbulence model."""
        return None

    def variance_steps(self, flow: ApproachFlow, z: float) -> list[Step]:
        """The hand calculation of `sigma_S`, the root of `own_variance`."""
        return []

    def variance_step(
        self,
        flow: ApproachFlow,
        z: float,
        formula: str,
        inputs: dict[str, float],
        empirical: bool = False,
        method: Text | None = None,
    ) -> Step:
        title = Text("Standard deviation that the spectrum holds at {z}, over all frequencies", z=LENGTH(z))
        return Step(
            title, "sigma_S", SPEED(flow.spectral_sigma(z)), formula, inputs, method=method, empirical=empirical
        )

    def cross_density(self, flow: ApproachFlow, f: Any, z: Any, component: Component) -> Array:
        """The spectrum of v or w, if `components` has it."""
        raise NotImplementedError

    def sigma_ratio(self, component: Component) -> float:
        """sigma of v or w over that of u, if `components` has it."""
        raise NotImplementedError

    def density_step(
        self,
        flow: ApproachFlow,
        f: float,
        z: float,
        formula: str,
        inputs: dict[str, float],
        empirical: bool = False,
        method: Text | None = None,
    ) -> Step:
        title = Text("Spectrum at {f} and {z}", f=FREQUENCY(f), z=LENGTH(z))
        inputs = inputs | {"f": FREQUENCY(f)} | ({"sigma_u": SPEED(flow.sigma(z))} if "sigma_u" in formula else {})
        density = SPEED_SPECTRUM(self.spectral_density(flow, f, z))
        return Step(title, "S_u", density, formula, inputs, self.source, method, empirical=empirical)


class Coherence(WindModel):
    """How alike the gusts at two points are: cross-spectrum = root-coherence x sqrt(S1 S2) x exp(i phase)."""

    role = "coherence"
    components: ClassVar[tuple[Component, ...]] = ("u",)
    """Those that `root` holds for. The others are independent from point to point."""

    @abstractmethod
    def root(self, flow: ApproachFlow, f: Any, dx: Any, dy: Any, z1: Any, z2: Any) -> Array:
        """For points at heights `z1` and `z2`, `dx` apart along the wind and `dy` across it."""

    @abstractmethod
    def steps(self, flow: ApproachFlow, f: float, dy: float, z1: float, z2: float) -> list[Step]:
        """The hand calculation of `coh` for one pair of points."""

    def root_step(
        self,
        flow: ApproachFlow,
        pair: tuple[float, float, float, float],
        formula: str,
        inputs: dict[str, float],
        empirical: bool = False,
    ) -> Step:
        f, dy, z1, z2 = pair
        title = Text(
            "Root-coherence at {f} of points at {z1} and {z2}, {dy} apart across the wind",
            f=FREQUENCY(f),
            z1=LENGTH(z1),
            z2=LENGTH(z2),
            dy=LENGTH(dy),
        )
        inputs = inputs | {"f": FREQUENCY(f), "Delta_y": LENGTH(dy), "Delta_z": LENGTH(abs(z2 - z1))}
        root = float(self.root(flow, f, 0.0, dy, z1, z2))
        # The exponential multiplies an error of its inputs by the size of its exponent.
        digits = 4 if root > 0.5 else 5 if root > 1e-3 else 7
        return Step(title, "coh", root, formula, inputs, self.source, empirical=empirical, digits=digits)

    def phase(self, flow: ApproachFlow, f: Any, z1: Any, z2: Any) -> Array | None:
        """The angle by which the point at `z2` leads that at `z1`; None if the model has no phase."""
        return None
