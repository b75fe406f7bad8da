"""A speed taken to another height and averaging time, with its working."""

from __future__ import annotations

from dataclasses import dataclass

from windload.core.errors import InputError, argument
from windload.core.notices import Notice, collecting
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import LENGTH, SPEED, TIME, Quantity, QuantityLike
from windload.wind import calculation
from windload.wind.flow import same_time
from windload.wind.wind import Wind


@dataclass(frozen=True, kw_only=True)
class Conversion:
    speed: Quantity
    height: Quantity
    averaging: Quantity
    ratio: float  # to the given speed
    steps: tuple[Step, ...]
    notices: tuple[Notice, ...]


def convert(wind: Wind, height: QuantityLike, averaging: QuantityLike) -> Conversion:
    flow = wind.flow
    z = argument("height", height, LENGTH, zero=False)
    time = argument("averaging", averaging, TIME)
    if not 0.01 <= z <= 2000:
        raise InputError(f'found "{height}"; it must be from 0.01 m to 2000 m', key="height")
    with collecting() as notices:
        speed = SPEED(wind.speed_at(height, averaging).magnitude)
    steps = [*calculation.reference_steps(flow, wind.speed, wind.averaging), *flow.profile.steps(flow, z, "U")]
    if not same_time(time, flow.averaging_time):
        mean = steps[-1].result
        steps += flow.gust.ratio_steps(flow, z, time)
        title = Text("Speed over {t} at {z}", t=TIME(time), z=LENGTH(z))
        steps.append(Step(title, "U_t", speed, "G_t*U", {"G_t": steps[-1].result, "U": mean}))
    return Conversion(
        speed=speed.quantity,
        height=LENGTH.quantity(z),
        averaging=TIME.quantity(time),
        ratio=speed / wind.speed,
        steps=tuple(steps),
        notices=tuple(notices),
    )
