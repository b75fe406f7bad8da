"""The first stage of a run: the design wind."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from windload.aero.statistics import reported_frequencies
from windload.core.notices import notify
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import FREQUENCY, LENGTH, PRESSURE, SPEED, SPEED_SPECTRUM, TIME, Array
from windload.study.case import Case
from windload.study.result import Result, WindResult
from windload.wind import calculation
from windload.wind.base import STANDARD_HEIGHT
from windload.wind.flow import ApproachFlow, same_time
from windload.wind.osaka_bay import OsakaBay, osaka_bay
from windload.wind.presets import OSAKA_BAY
from windload.wind.wind import Wind


@dataclass(frozen=True)
class Measurements:
    """A data set that the wind rests on, and what this wind gives at the anemometer's height."""

    records: OsakaBay
    steps: list[Step]
    intensity: float
    gust_factor: float
    exponent: float


@dataclass(frozen=True)
class WindCalculation:
    mean_steps: list[Step]
    basis_steps: list[Step]
    turbulence_steps: list[Step]
    gust_steps: list[Step]
    spectrum_steps: list[Step]
    heights: Array
    mean_speeds: Array
    gust_speeds: Array
    veer: Array
    measurements: Measurements | None


def design_wind(case: Case, top: float) -> Result:
    """The result of a run that has got as far as the wind. Curves reach a little above `top`."""
    wind = case.wind
    flow = case.wind.flow
    wind.notify_given(flow.members.values())
    calculation.notify_own_variance(flow)
    _notify_defaults(wind)
    heights = 1.25 * max(top, flow.reference_height, STANDARD_HEIGHT) * np.linspace(0.1, 1, 40) ** 2
    worked = WindCalculation(
        _mean_steps(case),
        calculation.basis_steps(flow),
        calculation.turbulence_steps(flow),
        calculation.gust_steps(flow),
        calculation.spectrum_steps(flow),
        heights,
        flow.mean_speed(heights),
        flow.gust_speed(heights),
        flow.veer(heights),
        _measurements(wind) if wind.preset == OSAKA_BAY else None,
    )
    frequencies = reported_frequencies(flow)
    summary = _summary(flow, frequencies)
    return Result(case=case, wind=summary, frequencies=FREQUENCY.quantity(frequencies), workings=(worked,))


def _mean_steps(case: Case) -> list[Step]:
    wind = case.wind
    steps = calculation.mean_steps(wind.flow, wind.speed, wind.averaging)
    if not (case.measured and (table := case.measured.speed)):
        return steps
    method = Text("the {years}-year speed of the measured wind", years=table.return_period)
    if table.use == "upper":
        method = Text("the upper end of the interval of {speed}", speed=method)
    if same_time(wind.averaging, wind.flow.averaging_time):
        return [replace(steps[0], method=method), *steps[1:]]
    title = Text("Speed over {t} at {z}", t=wind.averaging, z=wind.height)
    return [Step(title, "U_t", wind.speed, method=method), *steps]


def _summary(flow: ApproachFlow, frequencies: Array) -> WindResult:
    gust = float(flow.gust_speed(STANDARD_HEIGHT))
    sigma = float(flow.sigma(STANDARD_HEIGHT))
    return WindResult(
        height=LENGTH.quantity(STANDARD_HEIGHT),
        averaging=TIME.quantity(flow.averaging_time),
        mean_speed=SPEED.quantity(flow.speed_10m),
        gust_speed=SPEED.quantity(gust),
        gust_factor=gust / flow.speed_10m,
        sigma=SPEED.quantity(sigma),
        intensity=sigma / flow.speed_10m,
        drag_coefficient=flow.drag_coefficient,
        friction_velocity=SPEED.quantity(calculation.friction_velocity(flow).result),
        surface_stress=PRESSURE.quantity(calculation.surface_stress(flow).result),
        spectrum=SPEED_SPECTRUM.quantity(flow.spectral_density(frequencies, STANDARD_HEIGHT)),
    )


def _notify_defaults(wind: Wind) -> None:
    if wind.member("gust") is None:
        notify("default", Text("No gust model is given, so the design gust is the 3-second peak from the spectrum."))
    if wind.member("coherence") is None:
        text = Text("No coherence is given, so it is taken as full. That overstates the fluctuating force.")
        notify("default", text)


def _measurements(wind: Wind) -> Measurements:
    records = osaka_bay()
    flow = wind.flow
    speed = float(flow.mean_speed(records.height))
    measured = records.column("mean_m_s")
    if not measured.min() <= speed <= measured.max():
        text = Text(
            "The Osaka Bay records have means from {least} to {most} at {z}. This wind has {speed} there, so their "
            "turbulence and gust factor are extrapolated. The sea grows rougher as the wind rises.",
            least=SPEED(measured.min()),
            most=SPEED(measured.max()),
            z=records.height,
            speed=SPEED(speed),
        )
        notify("extrapolation", text)
    if wind.profile is None:
        text = Text(
            "The Osaka Bay profile was measured on the coast, and is steeper than is usual over open water. "
            "Below the height of the given speed it therefore gives lower speeds than a sea profile would."
        )
        notify("coastal-profile", text)
    text = Text("Corrupt cells of the Osaka Bay table are left out: records {cells}.", cells=list(records.corrupt))
    notify("corrupt-data", text)
    return Measurements(
        records,
        [step for role, steps in records.steps().items() if getattr(wind, role) is None for step in steps],
        float(flow.sigma(records.height)) / speed,
        float(flow.gust_speed(records.height)) / speed,
        flow.profile.power_exponent(flow),
    )
