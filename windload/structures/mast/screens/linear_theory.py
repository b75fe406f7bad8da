"""Screens of the model itself: enough modes, small deflections, and a margin against buckling as a whole."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from windload.core.screens import Screening
from windload.core.steps import Step
from windload.core.text import Figures, Text
from windload.core.units import FREQUENCY, LENGTH, NUMBER
from windload.structures.mast.concerns import GIVEN_MODES, HIGHER_MODES, LARGE_DEFLECTION, OVERALL_BUCKLING
from windload.structures.mast.inputs import DEFAULT_MODES, Mast
from windload.structures.mast.mesh import MastMesh
from windload.structures.mast.modes import ModalModel, mast_model
from windload.structures.mast.results import Shedding
from windload.structures.mast.screens.material import STEEL_DENSITY, STEEL_MODULUS

_LEAST_FACTOR = 2.0  # so that the weight, factored, still leaves some stiffness
_LEAST_FIRST_ORDER_FACTOR = 10.0  # the weight then adds about a tenth to a deflection
_STIFFER = 1.1  # times the sections' frequency, by which another model may differ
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


def given_modes(modal: ModalModel) -> Iterator[Screening]:
    """A soft base explains a lower frequency than the sections have, but nothing explains a higher one."""
    mast = modal.mesh.mast
    if not mast.modes:
        return
    modulus = mast.elastic_modulus or STEEL_MODULUS * (mast.density or math.nan) / STEEL_DENSITY
    of_sections = mast.model_copy(update={"modes": (), "elastic_modulus": modulus, "mode_count": 1})
    if np.isnan(of_sections.properties(modal.mesh.z).stiffness).any():
        return
    fixed_base = mast_model(MastMesh.of(of_sections)).modal
    highest = FREQUENCY(0.0 if fixed_base is None else fixed_base.frequencies[0])
    given = FREQUENCY(modal.frequencies[0])
    message = Text(
        "The first mode is given at {given}. The sections on a fixed base have {own}.", given=given, own=highest
    )
    cure = Text("Check the unit of the frequency, and that the sections and masses are those of the model it is from.")
    yield GIVEN_MODES.screened(given / max(_STIFFER * highest, 1e-9), message, cure)
