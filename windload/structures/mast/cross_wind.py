"""Vortex shedding on a mast: each circular shaft against each mode."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from windload.core.text import as_value
from windload.core.units import ACCELERATION, ANGLE, FORCE, LENGTH, MOMENT, SPEED, STRESS, Array
from windload.dynamics import vortex_en1991 as vortex
from windload.structures.mast.inputs import Mast
from windload.structures.mast.modes import ModalModel
from windload.structures.mast.options import VortexOptions
from windload.structures.mast.results import CrossWind, Shedding
from windload.structures.mast.sections import is_circular
from windload.wind.base import TEN_MINUTES
from windload.wind.flow import ApproachFlow

_SAME_SHAFT = 0.05  # a step in diameter above this share starts another shaft
STOCKIEST = 6  # the mast's length over a width, at or below which vortices are not examined
_SPIKE = 0.5  # of the width of the shaft that it stands on


@dataclass(frozen=True)
class Shaft:
    """Circular sections that follow one another with no step or sharp cone. `width` is at the top, which moves most."""

    bottom: float
    top: float
    width: float


@dataclass(frozen=True)
class Cantilever:
    """The mast below any spike, which only adds its inertia. The mode has this `ordinate` at its top."""

    oscillator: vortex.Oscillator
    height: float
    ordinate: float


@dataclass(frozen=True)
class WorkedShedding:
    result: Shedding
    oscillator: vortex.Oscillator
    shape_factor: float
    resonance: vortex.ResonanceAmplitude | None
    spectral: vortex.SpectralAmplitude | None
    cantilever: Cantilever | None


def shafts_of(mast: Mast) -> list[Shaft]:
    shafts: list[Shaft] = []
    taper = None  # of the circular length just below
    for index, section in enumerate(mast.sections):
        if not is_circular(section):
            taper = None
            continue
        for low, high in pairwise(map(float, section.levels)):
            foot, head = mast.section_properties(index, np.array([low, high])).width.tolist()
            joins = taper is not None and _continues(shafts[-1].width, foot, head, foot + taper * (high - low))
            shafts.append(Shaft(shafts.pop().bottom if joins else low, high, head))
            taper = (head - foot) / (high - low)
    return [shaft for shaft in shafts if mast.length > STOCKIEST * shaft.width]


def _continues(below: float, foot: float, head: float, unkinked: float) -> bool:
    """A cone that turns sharply off the line of the shaft below is a step: it must not lend that its own width."""
    least, most = sorted((foot, unkinked))
    is_in_line = least * (1 - _SAME_SHAFT) <= head <= most * (1 + _SAME_SHAFT)
    return is_in_line and math.isclose(foot, below, rel_tol=_SAME_SHAFT)


def vortex_shedding(modal: ModalModel, flow: ApproachFlow) -> list[WorkedShedding]:
    """For each shaft, the modes up to the first that the wind cannot reach."""
    shafts = shafts_of(modal.mesh.mast)
    sheddings = []
    for shaft in shafts:
        for mode in range(len(modal.frequencies)):
            sheddings.append(_shedding(modal, flow, shaft, mode))
            if sheddings[-1].resonance is None:
                break
    return sheddings


def _oscillator(modal: ModalModel, mode: int, width: float, air_density: float) -> vortex.Oscillator:
    return vortex.Oscillator(
        width=width,
        frequency=float(modal.frequencies[mode]),
        mass=float(modal.equivalent_masses[mode]),
        decrement=math.tau * float(modal.damping[mode]),
        air_density=air_density,
        strouhal=float((modal.mesh.mast.vortex or VortexOptions()).strouhal),
    )


def _shedding(modal: ModalModel, flow: ApproachFlow, shaft: Shaft, mode: int) -> WorkedShedding:
    mesh = modal.mesh
    mast = modal.mesh.mast
    options = mast.vortex or VortexOptions()
    oscillator = _oscillator(modal, mode, shaft.width, flow.air_density)
    shape = np.abs(modal.shapes[:, mode])
    shape_integral = np.append(0, np.cumsum(mesh.by_element(mesh.lengths * shape).sum(axis=1)))
    shape_factor = float(shape_integral[-1] / (4 * math.pi * (mesh.lengths @ shape**2)))

    def foot(length: float) -> float:
        return max(shaft.top - length, shaft.bottom)

    def correlation(length: float) -> float:
        # A higher mode has a correlation length at each antinode; the whole shaft bounds their sum.
        low, high = np.interp([shaft.bottom if mode else foot(length), shaft.top], mesh.nodes, shape_integral)
        return float((high - low) / shape_integral[-1])

    def mean_speed(length: float) -> float:
        return float(flow.basis_speed(shaft.top if mode else (foot(length) + shaft.top) / 2, TEN_MINUTES))

    speed = mean_speed(0)
    resonance = None
    spectral = None
    cantilever = None
    amplitudes = {}
    if oscillator.critical_speed <= vortex.SPEED_MARGIN * speed:
        ordinate = abs(float(np.interp(shaft.top, mesh.nodes, modal.node_shapes[:, mode])))
        resonance = vortex.resonance_approach(oscillator, shape_factor, correlation, mean_speed, ordinate)
        amplitudes[1] = resonance.amplitude
        if cantilever := _cantilever(modal, shaft, mode, oscillator):
            spectral = vortex.spectral_approach(cantilever.oscillator, cantilever.height)
            amplitudes[2] = spectral.amplitude / cantilever.ordinate
    result = Shedding(
        mode=mode + 1,
        height=LENGTH.quantity(shaft.top),
        width=LENGTH.quantity(shaft.width),
        critical_speed=SPEED.quantity(oscillator.critical_speed),
        mean_speed=SPEED.quantity(speed),
        reynolds=oscillator.reynolds,
        scruton=oscillator.scruton,
        responses=tuple(
            _cross_wind(
                modal, mode, approach, size, vortex.load_cycles(oscillator, speed, options.life_years, approach)
            )
            for approach, size in amplitudes.items()
        ),
    )
    return WorkedShedding(result, oscillator, shape_factor, resonance, spectral, cantilever)


def _cantilever(modal: ModalModel, shaft: Shaft, mode: int, whole: vortex.Oscillator) -> Cantilever | None:
    """Where approach 2 applies. Its amplitude is the shaft's own, however far a light spike above it swings.

    A whip may take the first mode for itself, so a higher mode counts if it bends the shaft as a first mode does.
    """
    mesh = modal.mesh
    mast = modal.mesh.mast
    # Steps above that are nearly as wide may lock in too, so only a spike is left out.
    is_spike = (mesh.middles > shaft.top) & (mast.properties(mesh.middles).solid_width < _SPIKE * shaft.width)
    last = int(np.append(is_spike, True).argmax())
    top = float(mesh.nodes[last])
    shape = modal.node_shapes[: last + 1, mode]
    is_first = mode == 0 or (top < mast.top and (np.diff(shape) * shape[-1] > 0).all())
    motion = mesh.lengths * modal.shapes[:, mode] ** 2
    moves_most = mode == 0 and motion[(mesh.z > shaft.bottom) & (mesh.z < shaft.top)].sum() >= motion.sum() / 2
    if not is_first or not (moves_most or shaft.top - shaft.bottom >= mast.length / 2) or abs(shape[-1]) < 1e-9:
        return None
    mass = modal.modal_masses[mode] / motion[mesh.z < top].sum()
    return Cantilever(replace(whole, mass=float(mass)), top - mast.base, abs(float(shape[-1])))


def as_one_shaft(
    modal: ModalModel, air_density: float, sheddings: Sequence[Shedding]
) -> list[tuple[Shedding, CrossWind]]:
    """Approach 2 for a round mast whose steps leave no one shaft long enough for it, as if they did not part it.

    It is taken with the width of each shaft in the top third that excites the first mode.
    """
    mast = modal.mesh.mast
    first_mode = [shedding for shedding in sheddings if shedding.mode == 1 and shedding.responses]
    is_given = any(response.approach == 2 for shedding in first_mode for response in shedding.responses)
    if is_given or sum(shaft.top - shaft.bottom for shaft in shafts_of(mast)) < mast.length / 2:
        return []
    years = (mast.vortex or VortexOptions()).life_years
    responses = []
    for shedding in first_mode:
        if as_value(shedding.height) > mast.top - mast.length / 3:
            oscillator = _oscillator(modal, 0, as_value(shedding.width), air_density)
            amplitude = vortex.spectral_approach(oscillator, mast.length).amplitude
            cycles = vortex.load_cycles(oscillator, as_value(shedding.mean_speed), years, 2)
            responses.append((shedding, _cross_wind(modal, 0, 2, amplitude, cycles)))
    return responses


def inertia_loads(modal: ModalModel, mode: int, amplitude: float) -> Array:
    """At the mesh's points, for a mode counted from 0."""
    return modal.mesh.masses * modal.shapes[:, mode] * _acceleration(modal, mode, amplitude)


def _acceleration(modal: ModalModel, mode: int, amplitude: float) -> float:
    return float((math.tau * modal.frequencies[mode]) ** 2 * amplitude)


def _cross_wind(modal: ModalModel, mode: int, approach: int, amplitude: float, cycles: float) -> CrossWind:
    loads = inertia_loads(modal, mode, amplitude)
    moments = np.abs(modal.moment @ loads)
    axial, bending = modal.stresses(moments)
    has_stress = not np.isnan(axial).all()
    return CrossWind(
        approach=approach,
        amplitude=LENGTH.quantity(amplitude),
        tip_rotation=ANGLE.quantity(abs(modal.tip_rotation @ loads)),
        acceleration=ACCELERATION.quantity(_acceleration(modal, mode, amplitude)),
        base_shear=FORCE.quantity(abs(loads.sum())),
        base_moment=MOMENT.quantity(moments[0]),
        stress=STRESS.quantity(np.nanmax(axial + bending * moments)) if has_stress else None,
        stress_range=STRESS.quantity(2 * np.nanmax(bending * moments)) if has_stress else None,
        cycles=cycles,
        inertia_loads=FORCE.quantity(modal.mesh.at_nodes(loads)),
    )
