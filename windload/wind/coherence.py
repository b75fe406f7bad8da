"""Root-coherence of the along-wind speed at two points."""

from __future__ import annotations

from typing import Annotated, Any, Literal

import numpy as np

from windload.core.model import QuantityConstraint, Range
from windload.core.sources import Evidence, Source, equation
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import ANGLE, FREQUENCY, LENGTH, NUMBER, SPEED, Array, SiValue
from windload.wind.base import COMPONENTS, TEN_MINUTES, Coherence
from windload.wind.flow import ApproachFlow

Decay = Annotated[SiValue, QuantityConstraint(NUMBER, least=0, most=100)]


class FullCoherence(Coherence):
    """Every gust strikes the whole structure at once: the cautious bound for the along-wind force."""

    model: Literal["full"] = "full"

    title = Text("Full coherence")
    evidence = Evidence.DEFINITION
    components = COMPONENTS

    def root(self, flow: ApproachFlow, f: Any, dx: Any, dy: Any, z1: Any, z2: Any) -> Array:
        return np.ones(np.broadcast(f, dx, dy, z1, z2).shape)

    def steps(self, flow: ApproachFlow, f: float, dy: float, z1: float, z2: float) -> list[Step]:
        return [Step(Text("Root-coherence"), "coh", 1.0, method=Text("for every pair of points, at every frequency"))]


class ExponentialCoherence(Coherence):
    """exp(-f hypot(lateral dy, vertical dz) / U), with U the mean of the two points' speeds. After Davenport."""

    model: Literal["exponential"] = "exponential"
    lateral: Decay
    vertical: Decay

    title = Text("Exponential coherence")
    source = Source("davenport1962")
    evidence = Evidence.SECONDARY

    def root(self, flow: ApproachFlow, f: Any, dx: Any, dy: Any, z1: Any, z2: Any) -> Array:
        speed = np.maximum((flow.mean_speed(z1) + flow.mean_speed(z2)) / 2, 1e-12)
        distance = np.hypot(float(self.lateral) * np.asarray(dy), float(self.vertical) * np.subtract(z2, z1))
        return np.exp(-np.asarray(f) * (distance / speed + np.zeros(np.shape(dx))))

    def steps(self, flow: ApproachFlow, f: float, dy: float, z1: float, z2: float) -> list[Step]:
        speeds = {"U_1": SPEED(flow.mean_speed(z1)), "U_2": SPEED(flow.mean_speed(z2))}
        formula = "exp(-2*f*sqrt((C_y*Delta_y)**2 + (C_z*Delta_z)**2)/(U_1 + U_2))"
        return [self.root_step(flow, (f, dy, z1, z2), formula, {"C_y": self.lateral, "C_z": self.vertical, **speeds})]


KONDO_POWER = 1.26
KONDO_VERTICAL = 25.2
KONDO_LATERAL = 18.2
KONDO_LENGTH_RATIO = 2.1  # of an eddy along the wind to across it: eq. (20), from one run over land


class KondoCoherence(Coherence):
    """Kondo et al. (1972), measured over the sea: squared coherence exp(-c (l/z)^1.26 f z / U10), z the mid-height.

    c is 25.2 for a vertical separation l and 18.2 for a lateral one. The upper point leads by
    10.4 (l/z)^1.14 f z / U10. The paper has no rule for oblique separations; they are combined elliptically here.
    """

    model: Literal["kondo"] = "kondo"

    title = Text("Kondo coherence")
    source = equation("kondo1972", "(9), (15)")
    evidence = Evidence.ORIGINAL
    reference_averaging = TEN_MINUTES
    validity = (
        Range("speed", Text("mean speeds at 10 m"), SPEED(7), SPEED(14)),
        Range("height", Text("heights"), LENGTH(3), LENGTH(23)),
        Range("separation", Text("separations"), LENGTH(0.9), LENGTH(12)),
    )

    def root(self, flow: ApproachFlow, f: Any, dx: Any, dy: Any, z1: Any, z2: Any) -> Array:
        z = np.maximum(np.add(z1, z2) / 2, 1e-12)
        level = np.hypot(np.divide(dx, KONDO_LENGTH_RATIO), dy) * KONDO_LATERAL ** (1 / KONDO_POWER)
        upright = np.subtract(z2, z1) * KONDO_VERTICAL ** (1 / KONDO_POWER)
        decay_time = (np.hypot(level, upright) / z) ** KONDO_POWER * z / self.speed_10m(flow)
        return np.exp(-np.asarray(f) * (decay_time / 2))

    def phase(self, flow: ApproachFlow, f: Any, z1: Any, z2: Any) -> Array:
        z = np.maximum(np.add(z1, z2) / 2, 1e-12)
        rise = np.subtract(z2, z1)
        return np.asarray(f) * (np.sign(rise) * 10.4 * (np.abs(rise) / z) ** 1.14 * z / self.speed_10m(flow))

    def steps(self, flow: ApproachFlow, f: float, dy: float, z1: float, z2: float) -> list[Step]:
        point = {"z": LENGTH((z1 + z2) / 2), "U_10": SPEED(self.speed_10m(flow))}
        lateral = "(18.2*(Delta_y/z)**1.26)**(2/1.26)"
        vertical = "(25.2*(Delta_z/z)**1.26)**(2/1.26)"
        pair = {"Delta_y": LENGTH(dy), "Delta_z": LENGTH(abs(z2 - z1))}
        root = float(self.root(flow, f, 0.0, dy, z1, z2))
        decay = -2 * np.log(root) * point["U_10"] / (f * point["z"])
        return [
            Step(
                Text("Decay coefficient at the mid-height $z$, the two directions combined elliptically"),
                "c",
                float(decay),
                f"({lateral} + {vertical})**0.63",
                pair | point,
                self.source,
            ),
            self.root_step(flow, (f, dy, z1, z2), "sqrt(exp(-c*f*z/U_10))", point | {"c": float(decay)}),
            Step(
                Text("Phase lead of the upper point"),
                "theta",
                ANGLE(abs(self.phase(flow, f, z1, z2))),
                "10.4*(Delta_z/z)**1.14*(f*z/U_10)*rad",
                pair | point | {"f": FREQUENCY(f)},
                equation("kondo1972", "(13)"),
            ),
        ]
