"""The hand calculation of a wind, and the notices that go with it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from windload.core.notices import collecting, notify
from windload.core.sources import equation
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import DENSITY, LENGTH, PRESSURE, SPEED, TIME
from windload.wind.base import ONE_HOUR, STANDARD_HEIGHT, TEN_MINUTES, WindModel
from windload.wind.flow import ApproachFlow, same_time

# Where the report works the spectrum and the coherence by hand.
_SAMPLE_FREQUENCY = 0.05
_SAMPLE_PAIR = (5.0, 8.0, 12.0)


@contextmanager
def once_each() -> Iterator[None]:
    """Outside a run too, give a notice once however many models raise it inside the block."""
    with collecting() as notices:
        yield
    for notice in notices:
        notify(notice.code, notice.text)


def notify_models(flow: ApproachFlow, models: Iterable[WindModel | None], **used: Any) -> None:
    """The notices due for using these models of a wind at the heights, frequencies and so on in `used`."""
    for model in filter(None, models):
        # The given speed's height is a use of the profile too. Models of its source may share one notice with it.
        is_anchored = "height" in used and model.source == flow.profile.source
        anchor = {"height": np.append(used["height"], flow.reference_height)} if is_anchored else {}
        model.notify_use(speed=model.speed_10m(flow), **(used | anchor))
        model.notify_wind(flow)
        if model.reference_averaging and is_converted(flow, model):
            _notify_basis(flow, model.reference_averaging)


def is_converted(flow: ApproachFlow, model: WindModel) -> bool:
    """Whether the model is fed a speed of another averaging time than the mean's. A gust model does the converting."""
    return model is not flow.gust and not same_time(
        model.reference_averaging or flow.averaging_time, flow.averaging_time
    )


def _notify_basis(flow: ApproachFlow, basis: float) -> None:
    text = Text(
        "The mean wind is over {period}. Models fitted on a mean over {basis} ({models}) are fed that speed "
        "instead: {speed} at {z}, by the gust model.",
        period=TIME(flow.averaging_time),
        basis=TIME(basis),
        models=[
            model.title
            for model in flow.members.values()
            if is_converted(flow, model) and model.reference_averaging == basis
        ],
        speed=SPEED(flow.basis_speed(STANDARD_HEIGHT, basis)),
        z=LENGTH(STANDARD_HEIGHT),
    )
    notify("basis-converted", text)
    _notify_conversion(flow, basis)


def _notify_conversion(flow: ApproachFlow, averaging: float) -> None:
    flow.gust.notify_use(averaging=[averaging, flow.averaging_time])
    flow.gust.notify_wind(flow)
    flow.gust.notify_conversion(flow, averaging)


def notify_own_variance(flow: ApproachFlow) -> None:
    held = float(flow.spectral_sigma(STANDARD_HEIGHT))
    sigma = float(flow.sigma(STANDARD_HEIGHT))
    if flow.spectrum and abs(held - sigma) > 0.01 * sigma:
        text = Text(
            "{spectrum}: over all frequencies it holds a standard deviation of {held} at {z}, not the turbulence "
            "model's {sigma}. Fluctuating loads follow the spectrum.",
            spectrum=flow.spectrum.title,
            held=SPEED(held),
            z=LENGTH(STANDARD_HEIGHT),
            sigma=SPEED(sigma),
        )
        notify("spectrum-variance", text)


def notify_given_speed(flow: ApproachFlow, speed: float, averaging: float) -> None:
    if same_time(averaging, flow.averaging_time):
        return
    text = Text(
        "The given {speed}, averaged over {t}, is taken as a mean of {mean} over {period} at the same height.",
        speed=SPEED(speed),
        t=TIME(averaging),
        mean=SPEED(flow.reference_speed),
        period=TIME(flow.averaging_time),
    )
    notify("speed-converted", text)
    _notify_conversion(flow, averaging)
    if (factor := flow.gust.uniform_factor) and factor * flow.reference_speed < speed * (1 - 1e-9):
        gust = SPEED(factor * flow.reference_speed)
        notify("gust-below-given", Text("The fixed gust factor gives {gust}, less than the given speed.", gust=gust))


def friction_velocity(flow: ApproachFlow) -> Step:
    if (step := flow.profile.friction_velocity(flow)) is not None:
        return step
    sigma = SPEED(flow.sigma(STANDARD_HEIGHT))
    source = equation("kiyomiya1984", "(8)")
    result = SPEED(sigma / math.sqrt(6))
    return Step(Text("Friction velocity"), "u_star", result, "sigma_u/sqrt(6)", {"sigma_u": sigma}, source)


def surface_stress(flow: ApproachFlow) -> Step:
    velocity = friction_velocity(flow).result
    inputs = {"rho": DENSITY(flow.air_density), "u_star": velocity}
    stress = PRESSURE(flow.air_density * velocity**2)
    return Step(Text("Surface stress"), "tau", stress, "rho*u_star**2", inputs, equation("kiyomiya1984", "(9)"))


def ten_minute_speed(flow: ApproachFlow, z: float) -> float:
    """The 10-minute mean, with a notice if the wind's own mean is another."""
    speed = float(flow.basis_speed(z, TEN_MINUTES))
    if not same_time(flow.averaging_time, TEN_MINUTES):
        text = Text("The gust model gives a 10-minute mean of {speed} at {z}.", speed=SPEED(speed), z=LENGTH(z))
        notify("basis-converted", text)
    return speed


def reference_steps(flow: ApproachFlow, speed: float, averaging: float) -> list[Step]:
    """From the given speed to the mean at its height."""
    height = flow.reference_height
    mean = SPEED(flow.reference_speed)
    title = Text("Mean speed over {period} at $z_ref$ = {z}", period=TIME(flow.averaging_time), z=LENGTH(height))
    if same_time(averaging, flow.averaging_time):
        steps = [Step(title, "U_ref", mean, method=Text("as given"))]
    else:
        steps = flow.gust.ratio_steps(flow, height, averaging)
        method = Text("solved by iteration, since the ratio may depend on the mean speed")
        inputs = {"U_t": SPEED(speed), "G_t": steps[-1].result}
        steps.append(Step(title, "U_ref", mean, "U_t/G_t", inputs, method=method))
    return steps


def mean_steps(flow: ApproachFlow, speed: float, averaging: float) -> list[Step]:
    """From the given speed to the mean at 10 m."""
    steps = reference_steps(flow, speed, averaging) + flow.profile.steps(flow, STANDARD_HEIGHT, "U_10")
    # Models tied to another height than these two need the speed there as well.
    for other in sorted(
        {model.speed_height(flow) for model in flow.members.values()} - {flow.reference_height, STANDARD_HEIGHT}
    ):
        steps += flow.profile.steps(flow, other, "U")[-1:]
    return steps


def basis_steps(flow: ApproachFlow) -> list[Step]:
    """From the mean to each speed that a model of another averaging time is fed."""
    converted = [model for model in flow.members.values() if is_converted(flow, model)]
    steps: list[Step] = []
    for basis, z in sorted(
        {(model.reference_averaging or flow.averaging_time, model.speed_height(flow)) for model in converted}
    ):
        steps += flow.gust.ratio_steps(flow.unconverted, z, basis)
        title = Text("Mean over {t} at {z}, for the models fitted on it", t=TIME(basis), z=LENGTH(z))
        inputs = {"G_t": steps[-1].result, "U": SPEED(flow.mean_speed(z))}
        steps.append(Step(title, _basis_symbol(basis, z), SPEED(flow.basis_speed(z, basis)), "G_t*U", inputs))
    return steps


def _basis_symbol(basis: float | None, z: float) -> str:
    return "U_0" if (basis, z) == (ONE_HOUR, STANDARD_HEIGHT) else "U_b"


def _on_basis(flow: ApproachFlow, model: WindModel, steps: list[Step]) -> list[Step]:
    """A model's steps, with a converted speed under its own symbol so that it is not taken for the mean."""
    if not is_converted(flow, model):
        return steps
    symbol = _basis_symbol(model.reference_averaging, model.speed_height(flow))

    def renamed(text: str) -> str:
        return re.sub(r"\bU(_10|_hub)?\b", symbol, text)

    return [
        replace(step, formula=renamed(step.formula), inputs={renamed(name): step.inputs[name] for name in step.inputs})
        for step in steps
    ]


def turbulence_steps(flow: ApproachFlow) -> list[Step]:
    if flow.turbulence is None:
        return []
    sigma = SPEED(flow.sigma(STANDARD_HEIGHT))
    speed = SPEED(flow.speed_10m)
    return [
        *_on_basis(flow, flow.turbulence, flow.turbulence.steps(flow, STANDARD_HEIGHT)),
        Step(
            Text("Turbulence intensity at {z}", z=LENGTH(STANDARD_HEIGHT)),
            "I_10",
            sigma / speed,
            "sigma_u/U_10",
            {"sigma_u": sigma, "U_10": speed},
        ),
        Step(
            Text("Surface drag coefficient, referred to the speed at {z}", z=LENGTH(STANDARD_HEIGHT)),
            "K_10",
            flow.drag_coefficient,
            "I_10**2/6",
            {"I_10": sigma / speed},
            equation("kiyomiya1984", "(11)"),
        ),
        friction_velocity(flow),
        surface_stress(flow),
    ]


def gust_steps(flow: ApproachFlow) -> list[Step]:
    return flow.gust.design_steps(flow, STANDARD_HEIGHT)


def spectrum_steps(flow: ApproachFlow) -> list[Step]:
    steps = _on_basis(flow, flow.coherence, flow.coherence.steps(flow, _SAMPLE_FREQUENCY, *_SAMPLE_PAIR))
    if (spectrum := flow.spectrum) is None:
        return steps
    of_spectrum = spectrum.steps(flow, _SAMPLE_FREQUENCY, STANDARD_HEIGHT) + spectrum.variance_steps(
        flow, STANDARD_HEIGHT
    )
    return _on_basis(flow, spectrum, of_spectrum) + steps


def notify_ranges(flow: ApproachFlow, heights: Any, extent: float) -> None:
    """The notices due for using this wind at these heights, on a structure whose points are up to `extent` apart."""
    models = [model for role, model in flow.members.items() if role != "coherence" or extent > 0]
    notify_models(flow, models, height=heights, separation=extent)
