"""Screens of the model itself: enough modes, small deflections, and a margin against buckling as a whole."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from windload.core.screens import Screening
from windload.core.steps import Step
from windload.core.text import Figures, Text
from windload.core.units import LENGTH, NUMBER
from windload.structures.mast.concerns import HIGHER_MODES, LARGE_DEFLECTION, OVERALL_BUCKLING
from windload.structures.mast.inputs import DEFAULT_MODES, Mast
from windload.structures.mast.modes import ModalModel
from windload.structures.mast.results import Shedding

_LEAST_FACTOR = 2.0  # so that the weight, factored, still leaves some stiffness
_LEAST_FIRST_ORDER_FACTOR = 10.0  # the weight then adds about a tenth to a deflection
_SMALL_DEFLECTION = 0.1  # of the mast's length


def overall_buckling(modal: ModalModel, buckling_factor: float | None) -> Screening:
    """Given modes are not softened by the weight here, so they need a factor at which that matters little."""
    least = _LEAST_FIRST_ORDER_FACTOR if modal.mesh.mast.modes else _LEAST_FACTOR
    steps = []
    if buckling_factor is None:
        buckling_factor = _rayleigh_factor(modal)
        method = Text("Rayleigh's quotient for the first mode given: its strain energy over the work of the weight")
        steps.append(Step(Text("Buckling factor"), "alpha_cr", buckling_factor, method=method))
    message = Text(
        "The mast buckles at {factor} times its weight. The screen asks for {least}.",
        factor=Figures(NUMBER(buckling_factor), 3),
        least=least,
    )
    cure = Text("Stiffen the mast, or analyse it in second order under factored loads.")
    return OVERALL_BUCKLING.screened(least / buckling_factor, message, cure, steps)


def _rayleigh_factor(modal: ModalModel) -> float:
    mesh = modal.mesh
    elastic_stiffness = (math.tau * modal.frequencies[0]) ** 2 * modal.modal_masses[0]
    geometric_stiffness = mesh.compression @ (np.diff(modal.node_shapes[:, 0]) ** 2 / np.diff(mesh.nodes))
    return float(elastic_stiffness / geometric_stiffness)


def large_deflection(mast: Mast, deflection: float) -> Iterator[Screening]:
    if deflection > _SMALL_DEFLECTION * mast.length:
        message = Text("The tip moves by {x}, which is over a tenth of the height.", x=LENGTH(deflection))
        yield LARGE_DEFLECTION.suspected(message, Text("Stiffen the mast, or analyse it for large deflections."))


def higher_modes(modal: ModalModel, vortex: Sequence[Shedding]) -> Iterator[Screening]:
    mast = modal.mesh.mast
    count = len(modal.frequencies)
    cure = Text("Give more modes.") if mast.modes else Text("Raise mode_count.")
    if any(shedding.mode == count and shedding.responses for shedding in vortex):
        message = Text("Vortices excite the highest mode taken, so they may excite others above it.")
        yield HIGHER_MODES.suspected(message, cure)
    if mast.modes and count < DEFAULT_MODES and mast.limits and mast.limits.acceleration:
        message = Text(
            "Acceleration is limited, and higher modes can multiply it. The case gives {count} of the {usual} that "
            "are usually taken.",
            count=count,
            usual=DEFAULT_MODES,
        )
        yield HIGHER_MODES.suspected(message, cure)
