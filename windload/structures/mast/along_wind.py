"""A mast's mean and buffeting response to the wind from one direction."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from windload.core.peaks import peak_factor
from windload.core.units import ACCELERATION, ANGLE, FORCE, FREQUENCY, LENGTH, MOMENT, STRESS, Array, QuantityKind
from windload.dynamics.buffeting import Buffeting, ModalSystem, Variation
from windload.structures.mast.loads import MastLoads
from windload.structures.mast.modes import ModalModel
from windload.structures.mast.results import Diagram, Diagrams, Effect, EquivalentLoads, MastResponse


def modal_system(modal: ModalModel, loads: MastLoads, direction: float) -> ModalSystem:
    """The plain-SI dynamics of a mast, in wind from a compass direction."""
    drag_area = loads.drag_areas(direction).sum(axis=0)
    mesh = modal.mesh
    return ModalSystem(
        heights=mesh.z,
        drag_areas=drag_area,
        gains=loads.gains(drag_area),
        masses=mesh.masses,
        frequencies=modal.frequencies,
        shapes=modal.shapes,
        modal_masses=modal.modal_masses,
        structural_damping=modal.damping,
    )


def buffeting_of(modal: ModalModel, loads: MastLoads, direction: float) -> Buffeting:
    return Buffeting(modal_system(modal, loads, direction), loads.gusts, loads.flow.band, loads.fineness)


@dataclass(frozen=True)
class _Curve:
    """One kind of response at several places."""

    kind: QuantityKind
    mean: Array
    at_gust_speed: Array
    variation: Variation
    peak_factors: Array

    @property
    def peak(self) -> Array:
        return self.mean + self.peak_factors * self.variation.std

    def effect(self, index: int) -> Effect:
        quantity = self.kind.quantity
        mean = self.mean[index]
        peak = self.peak[index]
        return Effect(
            mean=quantity(mean),
            std=quantity(self.variation.std[index]),
            background_std=quantity(self.variation.background[index]),
            peak=quantity(peak),
            at_gust_speed=quantity(self.at_gust_speed[index]),
            crossing_rate=FREQUENCY.quantity(self.variation.rate[index]),
            peak_factor=float(self.peak_factors[index]),
            gust_factor=float(peak / mean) if mean > 0 else None,
        )

    def blended(self, weights: Array) -> _Curve:
        """The curve at one place between its own."""

        def blend(values: Array) -> Array:
            return np.nan_to_num(values)[None] @ weights

        at_nodes = self.variation
        variation = Variation(blend(at_nodes.std), blend(at_nodes.background), blend(at_nodes.rate))
        return _Curve(self.kind, blend(self.mean), blend(self.at_gust_speed), variation, blend(self.peak_factors))

    @property
    def diagram(self) -> Diagram:
        quantity = self.kind.quantity
        return Diagram(
            mean=quantity(self.mean),
            std=quantity(self.variation.std),
            peak=quantity(self.peak),
            at_gust_speed=quantity(self.at_gust_speed),
        )


def mast_response(modal: ModalModel, loads: MastLoads, direction: float) -> MastResponse:
    buffeting = buffeting_of(modal, loads, direction)
    nodes = modal.mesh.nodes
    mean_loads, gust_loads = (buffeting.system.drag_areas * q for q in (loads.mean_pressure, loads.gust_pressure))

    def curve(kind: QuantityKind, mean: Array, at_gust_speed: Array, variation: Variation) -> _Curve:
        factors = np.array([peak_factor(rate, loads.flow.duration) for rate in variation.rate])
        return _Curve(kind, mean, at_gust_speed, variation, factors)

    def from_influence(kind: QuantityKind, influence: Array) -> _Curve:
        return curve(kind, influence @ mean_loads, influence @ gust_loads, buffeting.variation(influence))

    deflection = from_influence(LENGTH, modal.deflection)
    shear = from_influence(FORCE, modal.shear)
    moment = from_influence(MOMENT, modal.moment)
    still = np.zeros(len(nodes))
    acceleration = curve(ACCELERATION, still, still, buffeting.acceleration(modal.node_shapes))
    stress = _stress(modal, moment)
    tip = deflection.effect(-1)
    worst = None if stress is None else _summit(modal, stress.peak)
    gusts, inertia = (moment.peak_factors[0] * part for part in buffeting.correlated_loads(modal.moment[0]))
    return MastResponse(
        frequency=FREQUENCY.quantity(modal.frequencies[0]),
        tip_mean=tip.mean,
        tip_std=tip.std,
        tip_peak=tip.peak,
        aerodynamic_damping=tuple(buffeting.system.aerodynamic_damping.tolist()),
        tip_deflection=tip,
        tip_rotation=from_influence(ANGLE, modal.tip_rotation[None]).effect(0),
        tip_acceleration=acceleration.effect(-1),
        base_shear=shear.effect(0),
        base_moment=moment.effect(0),
        stress=None if stress is None or worst is None else stress.blended(worst).effect(0),
        stress_height=None if worst is None else LENGTH.quantity(np.round(worst @ nodes, 9)),
        diagrams=Diagrams(
            deflection=deflection.diagram,
            acceleration=acceleration.diagram,
            shear=shear.diagram,
            moment=moment.diagram,
            stress=None if stress is None else stress.diagram,
        ),
        equivalent_loads=_equivalent_loads(modal, mean_loads, gusts, inertia),
    )


def _stress(modal: ModalModel, moment: _Curve) -> _Curve | None:
    axial, bending = modal.stresses(moment.peak)
    if np.isnan(axial).all():
        return None
    of_moment = moment.variation
    variation = replace(of_moment, std=of_moment.std * bending, background=of_moment.background * bending)
    mean = axial + bending * moment.mean
    at_gust_speed = axial + bending * moment.at_gust_speed
    return _Curve(STRESS, mean, at_gust_speed, variation, moment.peak_factors)


def _summit(modal: ModalModel, values: Array) -> Array:
    """Weights on the nodes that give the place of the largest value, which in a taper may lie between two of them."""
    mesh = modal.mesh
    highest = int(np.nanargmax(values))
    weights = np.zeros(len(values))
    weights[highest] = 1
    around = slice(max(highest - 1, 0), highest + 2)
    if np.isin(mesh.nodes[around], mesh.mast.levels).any():
        return weights
    # The vertex of the parabola through the three nodes, `shift` elements above the middle one.
    (curvature,) = np.diff(values[around], 2)
    if curvature < 0:
        below, _, above = values[around]
        shift = (below - above) / (2 * curvature)
        weights[around] = shift * (shift - 1) / 2, 1 - shift**2, shift * (shift + 1) / 2
    return weights


def _equivalent_loads(modal: ModalModel, mean: Array, gusts: Array, inertia: Array) -> EquivalentLoads:
    at_nodes = modal.mesh.at_nodes
    parts = {"mean": at_nodes(mean), "background": at_nodes(gusts), "inertia": at_nodes(inertia)}
    parts["sway"] = modal.sway_forces(mean + gusts + inertia)
    return EquivalentLoads(
        heights=LENGTH.quantity(modal.mesh.nodes),
        force=FORCE.quantity(sum(parts.values())),
        **{name: FORCE.quantity(part) for name, part in parts.items()},
    )
