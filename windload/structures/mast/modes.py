"""A mast's modes, and what a load at each point does to it. Plain SI, and no wind."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from windload.core.errors import InputError
from windload.core.units import Array
from windload.dynamics.beam import Beam
from windload.structures.mast.inputs import DEFAULT_MODES, Mast
from windload.structures.mast.mesh import MastMesh
from windload.structures.mast.options import Foundation, MastMode

_LEAST_BUCKLING_FACTOR = 1 + 1e-6
_SAME_SHAPE = 0.99


@dataclass(frozen=True)
class ModalModel:
    """Shapes have a column for each mode, scaled to 1 where they are largest.

    `deflection` (a row a node) and `tip_rotation` are for a unit load at each of the mesh's points.
    """

    mesh: MastMesh
    frequencies: Array
    damping: Array  # structural, as ratios of critical
    shapes: Array  # at the points
    node_shapes: Array
    deflection: Array
    tip_rotation: Array

    @cached_property
    def modal_masses(self) -> Array:
        return self.mesh.masses @ self.shapes**2

    @property
    def equivalent_masses(self) -> Array:
        """Per length, as EN 1991-1-4 (F.14)."""
        return self.modal_masses / (self.mesh.lengths @ self.shapes**2)

    @property
    def overlaps(self) -> Array:
        """Between each mode and the later ones, weighted by mass: 0 for true modes, and 1 for the same shape."""
        unit = self.shapes / np.sqrt(self.modal_masses)
        return np.abs(np.triu((unit.T * self.mesh.masses) @ unit, 1))

    @cached_property
    def inertia_loads(self) -> Array:
        """The loads at the points that bend the mast into each mode, for a unit modal force."""
        return self.mesh.masses[:, None] * self.shapes / self.modal_masses

    @cached_property
    def shear(self) -> Array:
        """The horizontal force just below each node, for a unit load at each point."""
        return (self.mesh.z >= self.mesh.nodes[:, None]).astype(float)

    @cached_property
    def moment(self) -> Array:
        """At each node, for a unit load at each point; in second order with that of the displaced weight."""
        moment = np.maximum(self.mesh.z - self.mesh.nodes[:, None], 0)
        if self.mesh.mast.second_order:
            couples = self.mesh.compression[:, None] * np.diff(self.deflection, axis=0)
            moment[:-1] += np.cumsum(couples[::-1], axis=0)[::-1]
        return moment

    def sway_forces(self, loads: Array) -> Array:
        """Forces at the nodes that do, in a first-order analysis, what the weight displaced by `loads` does."""
        shears = self.mesh.compression * np.diff(self.deflection @ loads) / np.diff(self.mesh.nodes)
        return -np.diff(shears, prepend=0, append=0) * self.mesh.mast.second_order + 0.0

    def stresses(self, moments: Array) -> tuple[Array, Array]:
        """The weight's stress at each node and the stress per unit moment, on the side that `moments` stress more.

        Both are NaN where the section's area is not known.
        """
        mesh = self.mesh
        nodes = self.mesh.nodes
        owner = mesh.mast.section_index(mesh.middles)
        below, above = (mesh.mast.properties(nodes, side) for side in (np.r_[owner[0], owner], np.r_[owner, owner[-1]]))
        axial = np.array([mesh.weight_above(nodes) / below.area, mesh.weight_above(nodes + 1e-9) / above.area])
        bending = 1 / np.array([below.modulus, above.modulus])
        side = np.nan_to_num(axial + bending * np.abs(moments), nan=-1).argmax(axis=0)
        return axial[side, np.arange(len(nodes))], bending[side, np.arange(len(nodes))]


@dataclass(frozen=True)
class MastModel:
    """There is no `beam` or `buckling_factor` where modes are given in place of stiffness, and no `modal` model of a
    mast that buckles under its own weight.
    """

    beam: Beam | None
    buckling_factor: float | None
    modal: ModalModel | None


def mast_model(mesh: MastMesh) -> MastModel:
    """The modes are the case's own if it has them, and otherwise the beam's."""
    beam = _beam_of(mesh)
    if beam is None:
        return MastModel(None, None, _from_given_modes(mesh))
    buckling_factor = beam.buckling_factor()
    if buckling_factor <= _LEAST_BUCKLING_FACTOR:
        return MastModel(beam, buckling_factor, None)
    modal = _from_given_modes(mesh) if mesh.mast.modes else _from_beam(mesh, beam)
    return MastModel(beam, buckling_factor, modal)


def _beam_of(mesh: MastMesh) -> Beam | None:
    """None where the case gives modes in place of stiffness."""
    mast = mesh.mast
    stiffness = mesh.by_element(mast.properties(mesh.z).stiffness)
    if np.isnan(stiffness).any():
        return None
    shear = np.array([getattr(section, "shear_stiffness", None) or math.inf for section in mast.sections])
    springs = _springs(mast.foundation)
    return Beam(mesh.nodes, stiffness, mesh.compression, shear[mast.section_index(mesh.middles)], springs)


def _springs(foundation: Foundation | None) -> tuple[float, float]:
    if foundation is None:
        return math.inf, math.inf
    return foundation.lateral_stiffness or math.inf, foundation.rotational_stiffness or math.inf


def _from_beam(mesh: MastMesh, beam: Beam) -> ModalModel:
    mast = mesh.mast
    count = mast.mode_count or DEFAULT_MODES
    try:
        unit_responses, frequencies, modes = beam.solve(mesh.z, mesh.masses, count, mast.second_order)
    except np.linalg.LinAlgError:
        raise InputError("the mast buckles under its own weight", key="structure") from None
    at_nodes = beam.sway(mesh.nodes)
    modes = modes / _largest(at_nodes @ modes)
    return ModalModel(
        mesh=mesh,
        frequencies=frequencies,
        damping=np.full(len(frequencies), mast.structural_damping),
        shapes=beam.sway(mesh.z) @ modes,
        node_shapes=at_nodes @ modes,
        deflection=at_nodes @ unit_responses,
        tip_rotation=beam.tip_tilt @ unit_responses,
    )


def _largest(shapes: Array) -> Array:
    return shapes[np.abs(shapes).argmax(axis=0), np.arange(shapes.shape[1])]


def _from_given_modes(mesh: MastMesh) -> ModalModel:
    mast = mesh.mast
    curves = [_given_shape(mast, mode, np.append(mesh.z, mesh.nodes)) for mode in mast.modes]
    ordinates = np.column_stack([ordinate for ordinate, _ in curves])
    scale = _largest(ordinates[len(mesh.z) :])
    shapes, node_shapes = np.split(ordinates / scale, [len(mesh.z)])
    frequencies = np.array([mode.frequency for mode in mast.modes])
    damping = np.array([mode.damping_ratio or mast.structural_damping for mode in mast.modes])
    static = (shapes / ((math.tau * frequencies) ** 2 * (mesh.masses @ shapes**2))).T
    slopes = np.array([slope for _, slope in curves]) / scale
    modal = ModalModel(mesh, frequencies, damping, shapes, node_shapes, node_shapes @ static, slopes @ static)
    for first, second in np.argwhere(modal.overlaps > _SAME_SHAPE)[:1] + 1:
        message = f"it has the shape of mode {first}, which would count twice; give the modes of one plane only"
        raise InputError(message, key=f"structure.modes[{second}]")
    return modal


def _given_shape(mast: Mast, mode: MastMode, z: Array) -> tuple[Array, float]:
    """The ordinates at `z`, and the slope at the top."""
    if mode.exponent is not None:
        return ((z - mast.base) / mast.length) ** float(mode.exponent), mode.exponent / mast.length
    from scipy.interpolate import CubicSpline

    spline = CubicSpline(*mode.points)
    return spline(z), float(spline(mast.top, 1))
