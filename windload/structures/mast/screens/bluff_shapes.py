"""Screens for the cross-wind motion of shapes that are not plain circles: galloping, and their own vortices."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from windload.aero.force_coefficients import EUROCODE
from windload.core.screens import Screening
from windload.core.sources import equation
from windload.core.steps import Step, steps_from
from windload.core.text import Text
from windload.core.units import AREA, DENSITY, FREQUENCY, LENGTH, MASS, SPEED, Array
from windload.dynamics.vortex_en1991 import SPEED_MARGIN
from windload.structures.mast.concerns import GALLOPING, VORTEX_SHEDDING
from windload.structures.mast.cross_wind import STOCKIEST
from windload.structures.mast.mesh import MastMesh
from windload.structures.mast.modes import ModalModel
from windload.structures.mast.sections import LineAttachment, Properties, is_circular
from windload.wind.base import TEN_MINUTES
from windload.wind.flow import ApproachFlow

UNKNOWN_GALLOPING_FACTOR = 10.0
_HIGHEST_STROUHAL = 0.2  # of bluff sections, which gives the lowest critical speed
_NEARLY_SOLID = 0.6  # of a lattice's face
_SPOILS_A_CIRCLE = 0.25  # the width of what is fixed along a tube, over its diameter


def bluff_screenings(modal: ModalModel, flow: ApproachFlow) -> Iterator[Screening]:
    mesh = modal.mesh
    mast = mesh.mast
    shaft = mast.properties(mesh.z)
    width = shaft.width
    attached = _attached_width(mesh)
    is_angular, is_spoilt_circle = _bluff_points(mesh, shaft, attached)
    speed = float(flow.basis_speed(mast.top, TEN_MINUTES))
    if (is_angular | is_spoilt_circle).any():
        bluff_width = np.where(is_angular | is_spoilt_circle, np.maximum(width, attached), 0.0)
        yield _galloping(modal, bluff_width, flow.air_density, speed)
    is_slender = is_angular & (mast.length > STOCKIEST * width)
    if is_slender.any():
        yield _shedding(float(modal.frequencies[0]), float(width[is_slender].min()), speed)


def _attached_width(mesh: MastMesh) -> Array:
    """At each point, of all the ladders, cables and panels that run past it."""
    width = np.zeros_like(mesh.z)
    for item in mesh.mast.attachments:
        if isinstance(item, LineAttachment) and item.width:
            width[(mesh.z > item.bottom) & (mesh.z < item.top)] += item.width
    return width


def _bluff_points(mesh: MastMesh, shaft: Properties, attached: Array) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Where the shaft is solid and not round, and where it is round but for what is fixed along it."""
    mast = mesh.mast
    width = shaft.width
    is_round = np.array([is_circular(section) for section in mast.sections])[mast.section_index(mesh.z)]
    solidity = (shaft.solid_width + attached) / width
    is_shaft = mesh.lengths > 0
    return is_shaft & ~is_round & (solidity > _NEARLY_SOLID), is_round & (attached > _SPOILS_A_CIRCLE * width)


def _galloping(modal: ModalModel, bluff_width: Array, air_density: float, speed: float) -> Screening:
    """The onset is where the air's negative damping, over the bluff lengths, cancels the structure's."""
    decrements = math.tau * modal.damping
    modal_areas = (modal.mesh.lengths * bluff_width) @ modal.shapes**2
    structural = 4 * decrements * modal.frequencies * modal.modal_masses
    onsets = structural / (air_density * UNKNOWN_GALLOPING_FACTOR * np.maximum(modal_areas, 1e-30))
    mode = int(onsets.argmin())
    values = {
        "delta_s": float(decrements[mode]),
        "n_j": FREQUENCY(modal.frequencies[mode]),
        "m_j": MASS(modal.modal_masses[mode]),
        "rho": DENSITY(air_density),
        "a_G": UNKNOWN_GALLOPING_FACTOR,
        "A_j": AREA(modal_areas[mode]),
        "v_CG": SPEED(onsets[mode]),
    }
    area_method = Text("the width times $Phi**2$ of mode {mode}, over the lengths that are not round", mode=mode + 1)
    onset = (Text("Onset of galloping, for a section of unknown shape"), "v_CG", "4*delta_s*n_j*m_j/(rho*a_G*A_j)")
    steps = [
        Step(Text("Modal area"), "A_j", values["A_j"], method=area_method),
        *steps_from(values, equation(EUROCODE, "(E.18)"), onset),
        _margin_step(speed),
    ]
    message = Text(
        "A section that is not a plain circle could gallop from {onset}, if its shape is the worst. The screen asks "
        "for {required}.",
        onset=values["v_CG"],
        required=SPEED(SPEED_MARGIN * speed),
    )
    cure = Text("Check galloping with the section's own factor. If a table is round, give circular = true.")
    return GALLOPING.screened(SPEED_MARGIN * speed / float(onsets[mode]), message, cure, steps)


def _shedding(frequency: float, width: float, speed: float) -> Screening:
    critical_speed = width * frequency / _HIGHEST_STROUHAL
    values = {"b": LENGTH(width), "n_1": FREQUENCY(frequency), "St": _HIGHEST_STROUHAL, "v_crit": SPEED(critical_speed)}
    critical = (Text("Critical speed of the narrowest such section"), "v_crit", "b*n_1/St")
    message = Text(
        "A section that is not declared circular could shed vortices in resonance from {critical}, and that is not "
        "computed. The screen asks for {required}.",
        critical=values["v_crit"],
        required=SPEED(SPEED_MARGIN * speed),
    )
    cure = Text("If a table is round, give circular = true. Otherwise check vortex shedding for its shape.")
    steps = [*steps_from(values, None, critical), _margin_step(speed)]
    return VORTEX_SHEDDING.screened(SPEED_MARGIN * speed / critical_speed, message, cure, steps)


def _margin_step(speed: float) -> Step:
    title = Text("Speed that the screen asks for")
    return Step(title, "v_a", SPEED(SPEED_MARGIN * speed), f"{SPEED_MARGIN}*v_m", {"v_m": SPEED(speed)})
