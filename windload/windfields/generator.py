"""A `[field]` table and a wind become a `WindField`."""

from __future__ import annotations

import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from windload.core.cost import Cost, Tick, ignore, scaled, task
from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.text import Text
from windload.core.units import ANGLE, FREQUENCY, PERCENT, SPEED, TIME, Array
from windload.wind.base import COMPONENTS
from windload.wind.flow import ApproachFlow
from windload.windfields.coherent_gusts import CoherenceFactorisation, noise_source
from windload.windfields.factors import TOLERANCE
from windload.windfields.inputs import FieldLayout
from windload.windfields.stations import Samples, Stations
from windload.windfields.synthesis import Gusts, TimeAxis, synthesis_cost
from windload.windfields.windfield import ComponentSummary, WindField, middle_point, sampled, summary_of


def field_cost(layout: FieldLayout) -> Cost:
    stations = layout.stations
    steps = layout.clock.steps
    cost = synthesis_cost(stations, steps, len(COMPONENTS))
    # Repeated points are copied out from the distinct ones.
    copies = 12 * steps * len(layout.points) * (len(layout.points) > stations.count)
    return replace(cost, memory=cost.memory + copies)


def generate_field(flow: ApproachFlow, layout: FieldLayout) -> WindField:
    field_cost(layout).refuse_if_too_large("field", "take fewer points, a longer time_step or a shorter duration")
    stations = layout.stations
    clock = layout.clock
    positions = layout.positions
    check_band(flow, clock, "field")
    factorisation = CoherenceFactorisation(stations, flow, clock.frequencies)
    delays = _delays(flow, stations)
    gusts = {
        index: Gusts(flow, stations, clock, name, factorisation if flow.is_coherent(name) else None, delays)
        for index, name in enumerate(COMPONENTS)
        if name in layout.components
    }
    velocity = np.zeros((len(COMPONENTS), stations.count, clock.steps), np.float32)

    def make(index: int, tick: Tick = ignore) -> None:
        gusts[index].generate(velocity[index], noise_source(layout.seed, index), tick)
        if layout.rescale:
            _rescale(velocity[index], np.repeat(gusts[index].whole_sigma, stations.columns))

    # Each component has random numbers of its own, so the result does not depend on which thread is first.
    coherent = [index for index, component in gusts.items() if component.factorisation]
    with task() as tick, ThreadPoolExecutor(1) as pool:
        others = [pool.submit(make, index) for index in gusts if index not in coherent]
        for index in coherent:
            make(index, scaled(tick, 1 / len(coherent)))
        for other in others:
            other.result()
    velocity[0] += np.repeat(flow.mean_speed(stations.z), stations.columns).astype(np.float32)[:, None]

    station_of = _station_of(positions, stations)
    station = int(station_of[middle_point(positions)])
    components = tuple(_summary(component, velocity[index, station], station) for index, component in gusts.items())
    _turn(velocity, np.repeat(flow.veer(stations.z), stations.columns))
    _notify(flow, layout, components)
    notify_repair(factorisation)
    shape = None if layout.points else (stations.columns, stations.rows)
    return WindField(
        velocity=velocity if len(station_of) == stations.count else velocity[:, station_of],
        positions=positions,
        shape=shape,
        clock=clock,
        hub=_hub(flow, stations.z),
        flow=flow,
        delays=np.repeat(delays, stations.columns)[station_of],
        summary=replace(
            summary_of(positions, shape, clock, components),
            seed=layout.seed,
            band=FREQUENCY.quantity(np.array(clock.band(flow))),
            rescaled=layout.rescale,
            coherence_error=factorisation.error,
            factors=len(factorisation.nodes),
        ),
    )


def check_band(flow: ApproachFlow, clock: TimeAxis, key: str) -> None:
    low, high = clock.band(flow)
    if high <= low:
        span = f"{clock.frequencies[0]:.3g} to {clock.frequencies[-1]:.3g} Hz"
        raise InputError(f"the duration and time step give {span}, which is outside the wind's band", key=key)


def notify_repair(factorisation: CoherenceFactorisation) -> None:
    change, f = factorisation.repair
    if change > TOLERANCE:
        text = Text(
            "The coherence matrix of the simulated points has negative eigenvalues. It is repaired, "
            "which changes a coherence by up to {change}, at {f}.",
            change=float(f"{change:.2g}"),
            f=FREQUENCY(f),
        )
        notify("coherence-repaired", text)


def _delays(flow: ApproachFlow, stations: Stations) -> Array:
    if not np.ptp(stations.x):
        return np.zeros(stations.rows)
    speed = max(float(flow.mean_speed(stations.z).mean()), 1e-6)
    text = Text("Gusts reach points downwind later, travelling at the points' mean speed, {speed}.", speed=SPEED(speed))
    notify("convected", text)
    return (stations.x - stations.x.min()) / speed


def _station_of(positions: Array, stations: Stations) -> Samples:
    if positions.shape[1] == stations.count:
        return np.arange(stations.count)
    numbers = {tuple(place): number for number, place in enumerate(stations.positions.T)}
    return np.array([numbers[tuple(place)] for place in positions.T])


def _rescale(gusts: Samples, sigma: Array) -> None:
    realised = np.sqrt(np.einsum("pt,pt->p", gusts, gusts, dtype=float) / gusts.shape[1])
    gusts *= np.divide(sigma, realised, out=np.ones_like(realised), where=realised > 0).astype(np.float32)[:, None]


def _turn(velocity: Samples, veer: Array) -> None:
    """From each point's own mean direction to that at the reference height. A veering wind turns to the right."""
    for point in np.flatnonzero(veer):
        cos = math.cos(veer[point])
        sin = math.sin(veer[point])
        velocity[:2, point] = np.array([[cos, sin], [-sin, cos]], np.float32) @ velocity[:2, point]


def _hub(flow: ApproachFlow, z: Array) -> tuple[float, float]:
    is_inside = z.min() <= flow.reference_height <= z.max()
    height = flow.reference_height if is_inside else float(z.min() + z.max()) / 2
    return height, float(flow.mean_speed(height))


def _summary(gusts: Gusts, history: Samples, station: int) -> ComponentSummary:
    row = station // gusts.stations.columns
    whole = gusts.whole_sigma[row]
    band = gusts.sigma[row]
    return replace(
        sampled(gusts.component, history),
        sigma_target=SPEED.quantity(whole),
        sigma_band=SPEED.quantity(band),
        variance_outside=float(1 - (band / whole) ** 2) if whole else 0.0,
        coherent=gusts.factorisation is not None,
    )


def _notify(flow: ApproachFlow, layout: FieldLayout, components: tuple[ComponentSummary, ...]) -> None:
    clock = layout.clock
    u = components[0]
    low, high = map(FREQUENCY, clock.band(flow))
    shortfall = Text(
        "The field holds {low} to {high}. Outside that band lies {share} of the variance of u, which leaves a sigma "
        "of {band} of the spectrum's {target}.",
        low=low,
        high=high,
        share=PERCENT(round(max(u.variance_outside or 0, 0), 3)),
        band=u.sigma_band,
        target=u.sigma_target,
    )
    if layout.rescale:
        text = Text(
            "{shortfall} As asked, each history is scaled to the spectrum's sigma, so its own spectrum is too high.",
            shortfall=shortfall,
        )
        notify("rescaled", text)
    else:
        notify("variance-out-of-band", Text("{shortfall} It is not rescaled.", shortfall=shortfall))
    if not math.isclose(clock.duration, layout.duration, rel_tol=1e-6):
        text = Text("The duration is rounded up to whole time steps: {duration}.", duration=TIME(clock.duration))
        notify("rounded", text)
    if lent := [component.name for component in components if component.name not in flow.components]:
        text = Text(
            "The spectrum defines u only. For {names} its shape is taken, in the proportions of IEC 61400-1: "
            "0.8 and 0.5 of the sigma, and 1/3 and 0.081 of the length scale, for v and w.",
            names=lent,
        )
        notify("assumed-components", text)
    if (apart := [component.name for component in components if not component.coherent]) and layout.stations.count > 1:
        text = Text("The coherence model is for u only. Independent from point to point: {names}.", names=apart)
        notify("independent-components", text)
    if (veer := np.abs(flow.veer(layout.stations.z)).max()) > 1e-6:
        text = Text(
            "The wind turns by up to {angle} from its direction at the reference height, along which u is given. "
            "So v has a mean. Sigmas and spectra are stated along and across each point's own wind.",
            angle=ANGLE(veer),
        )
        notify("turning", text)
