"""All that holds a body: its force and stiffness at any position. Plain SI, in the fixed axes.

Members are the catenaries, then the ropes, then the fenders, and the first two together are the `lines`. The
`deformation` of a line is its horizontal span, and that of a fender its compression. They act in surge, sway and yaw.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from windload.core.units import Array
from windload.dynamics.catenary import Catenary, solve_catenary
from windload.dynamics.segmented_line import SegmentedLine
from windload.mooring.axes import SURGE, SWAY, YAW, widened
from windload.mooring.elements import FenderElement, RopeElement


class Geometry(NamedTuple):
    """Each member's deformation [..., member] and its gradient [..., member, motion].

    The arms run from the body's origin to where the member acts.
    """

    deformation: Array
    gradient: Array
    arm_x: Array
    arm_y: Array


class _Pose(NamedTuple):
    x: Array
    y: Array
    cos: Array
    sin: Array


class _Members(NamedTuple):
    """The lines' or the fenders' part of a `Geometry`. The unit vector is the way in which deformation grows."""

    deformation: Array
    unit_x: Array
    unit_y: Array
    arm_x: Array
    arm_y: Array


class MooringSystem:
    def __init__(
        self,
        catenaries: Sequence[SegmentedLine] = (),
        ropes: Sequence[RopeElement] = (),
        fenders: Sequence[FenderElement] = (),
        yaw_stiffness: float = 0.0,
    ) -> None:
        self.catenaries = catenaries
        self.ropes = ropes
        self.fenders = fenders
        self.yaw_stiffness = yaw_stiffness
        self.lines: list[SegmentedLine | RopeElement] = [*catenaries, *ropes]
        self.names = [line.name for line in self.lines] + [fender.name for fender in fenders]

        self._fairleads = _columns([line.fairlead[:2] for line in self.lines])
        self._anchors = _columns([line.anchor[:2] for line in self.lines])
        self._fender_tips = _columns([fender.tip for fender in fenders])
        self._fender_normals = _columns([fender.normal for fender in fenders])
        self._hull_faces = np.array([np.dot(fender.normal, fender.place) for fender in fenders])
        # Lines of one segment are solved together.
        self._uniform = [index for index, line in enumerate(catenaries) if len(line.segments) == 1]
        self._uniform_sizes = np.array([_catenary_sizes(catenaries[index]) for index in self._uniform]).T
        self._others = [(index, line) for index, line in enumerate(self.lines) if index not in self._uniform]

        # Where a rope or fender that is out of work takes up its load, and how stiffly. A catenary does so gradually.
        self.contact = np.array(
            [-np.inf] * len(catenaries) + [rope.slack_span for rope in ropes] + [0.0] * len(fenders)
        )
        rope_slopes = [rope.curve.first_slope * (rope.slack_span / rope.length) ** 2 for rope in ropes]
        fender_slopes = [fender.curve.first_slope for fender in fenders]
        self.contact_stiffness = np.array([0.0] * len(catenaries) + rope_slopes + fender_slopes)

        has_clumps = any(segment.clump for line in catenaries for segment in line.segments)
        self.softens = bool(ropes or fenders) or has_clumps
        places = [line.fairlead[:2] for line in self.lines] + [fender.place for fender in fenders]
        self.radius = max(float(np.hypot(*_columns(places)).max()), 1.0)
        self.reach = 3 * (self.radius + max((line.length for line in self.lines), default=0.0))

    def geometry(self, positions: Array) -> Geometry:
        """`positions` is [..., 1, motion], or [..., member, motion] to give each member a position of its own."""
        shape = (*positions.shape[:-2], len(self.names))
        whole = Geometry(np.empty(shape), np.zeros((*shape, positions.shape[-1])), np.empty(shape), np.empty(shape))
        yaw = positions[..., YAW]
        pose = _Pose(positions[..., SURGE], positions[..., SWAY], np.cos(yaw), np.sin(yaw))
        is_shared = positions.shape[-2] == 1
        count = len(self.lines)
        for group, geometry_of in ((slice(count), self._line_geometry), (slice(count, None), self._fender_geometry)):
            if self.names[group]:
                members = geometry_of(pose if is_shared else _Pose(*(part[..., group] for part in pose)))
                whole.deformation[..., group] = members.deformation
                whole.gradient[..., group, SURGE] = members.unit_x
                whole.gradient[..., group, SWAY] = members.unit_y
                whole.gradient[..., group, YAW] = members.arm_x * members.unit_y - members.arm_y * members.unit_x
                whole.arm_x[..., group] = members.arm_x
                whole.arm_y[..., group] = members.arm_y
        return whole

    def _line_geometry(self, pose: _Pose) -> _Members:
        forward, to_port = self._fairleads
        anchor_x, anchor_y = self._anchors
        arm_x = forward * pose.cos - to_port * pose.sin
        arm_y = forward * pose.sin + to_port * pose.cos
        span_x = pose.x + arm_x - anchor_x
        span_y = pose.y + arm_y - anchor_y
        span = np.maximum(np.hypot(span_x, span_y), 1e-9)
        return _Members(span, span_x / span, span_y / span, arm_x, arm_y)

    def _fender_geometry(self, pose: _Pose) -> _Members:
        """A fender stays where it is, and the face of the hull turns and slides over its tip."""
        tip_x, tip_y = self._fender_tips
        forward, to_port = self._fender_normals
        arm_x = tip_x - pose.x
        arm_y = tip_y - pose.y
        outward_x = to_port * pose.sin - forward * pose.cos
        outward_y = -forward * pose.sin - to_port * pose.cos
        compression = -outward_x * arm_x - outward_y * arm_y - self._hull_faces
        return _Members(compression, outward_x, outward_y, arm_x, arm_y)

    def member_forces(self, deformation: Array) -> Catenary:
        """For deformations [..., member]. A fender's reaction is its `horizontal` force."""
        table = np.zeros((len(Catenary._fields), *deformation.shape))
        if self._uniform:
            table[..., self._uniform] = solve_catenary(deformation[..., self._uniform], *self._uniform_sizes)
        for index, line in self._others:
            table[..., index] = line.solve(deformation[..., index])
        forces = Catenary(*table)
        for index, fender in enumerate(self.fenders, start=len(self.lines)):
            forces.horizontal[..., index], forces.stiffness[..., index] = fender.curve.at(deformation[..., index])
        return forces

    def forces(self, positions: Any, present: Any = 1.0) -> tuple[Array, Array]:
        """The force on the body [..., motion], and each member's tension or reaction [..., member].

        `present` [..., member] is 0 for a broken member and 1 for the rest.
        """
        positions = np.asarray(positions, dtype=float)
        geometry = self.geometry(positions[..., None, :])
        horizontal, vertical, _ = self.member_forces(geometry.deformation)
        return self.resultant(positions, geometry, horizontal * present), np.hypot(horizontal, vertical) * present

    def linearised(self, positions: Array, present: Any = 1.0) -> tuple[Array, Array, Array]:
        """The force [..., motion], the stiffness [..., motion, motion], and the sum of the horizontal forces."""
        geometry = self.geometry(positions[..., None, :])
        forces = self.member_forces(geometry.deformation)
        pull = forces.horizontal * present
        slope = forces.stiffness * present
        stiffness = (geometry.gradient * slope[..., None]).swapaxes(-1, -2) @ geometry.gradient
        self._add_geometric_stiffness(stiffness, geometry, pull)
        return self.resultant(positions, geometry, pull), stiffness, pull.sum(axis=-1)

    def _add_geometric_stiffness(self, stiffness: Array, geometry: Geometry, pull: Array) -> None:
        """A loaded member also resists by turning: a line swings about its anchor, and a hull rolls on its fender."""
        count = len(self.lines)
        unit_x = geometry.gradient[..., SURGE]
        unit_y = geometry.gradient[..., SWAY]
        arm_along = geometry.arm_x * unit_x + geometry.arm_y * unit_y
        # How far each motion moves the member's point across the member's own line.
        across = widened(np.stack([-unit_y, unit_x, arm_along], axis=-1), stiffness.shape[-1], -1)
        across_lines = across[..., :count, :]
        pull_per_span = pull[..., :count] / geometry.deformation[..., :count]
        stiffness += (across_lines * pull_per_span[..., None]).swapaxes(-1, -2) @ across_lines
        rolling = (across[..., count:, :] * pull[..., count:, None]).sum(axis=-2)
        stiffness[..., YAW, :] += rolling
        stiffness[..., :YAW, YAW] += rolling[..., :YAW]
        stiffness[..., YAW, YAW] += self.yaw_stiffness - (pull * arm_along)[..., :count].sum(axis=-1)

    def resultant(self, positions: Array, geometry: Geometry, pull: Array) -> Array:
        """The force on the body [..., motion] from the members' horizontal forces [..., member]."""
        force = -(pull[..., None, :] @ geometry.gradient)[..., 0, :]
        force[..., YAW] -= self.yaw_stiffness * positions[..., YAW]
        return force


def _columns(points: Sequence[Sequence[float]]) -> Array:
    """The x and the y of points in plan."""
    return np.array(points).reshape(-1, 2).T


def _catenary_sizes(line: SegmentedLine) -> tuple[float, ...]:
    (segment,) = line.segments
    return line.rise, segment.length, segment.weight, segment.axial_stiffness
