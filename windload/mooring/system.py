"""All that holds a body: its force and stiffness at any surge, sway and yaw. Plain SI.

A position is (x, y, yaw) along the last axis, in the fixed axes that the body's own have when it lies as drawn.
Members are the lines, then the ropes, then the fenders. The `deformation` of a line or rope is its span, and that
of a fender its compression.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from windload.core.units import Array
from windload.dynamics.catenary import Catenary, solve_catenary
from windload.dynamics.segmented_line import SegmentedLine
from windload.mooring.elements import FenderElement, RopeElement


class Geometry(NamedTuple):
    """Each member's travel [..., member], its gradient [..., member, 3], and the arms that its curvature needs."""

    deformation: Array
    gradient: Array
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
        self.catenaries, self.ropes, self.fenders, self.yaw_stiffness = catenaries, ropes, fenders, yaw_stiffness
        self.lines: list[SegmentedLine | RopeElement] = [*catenaries, *ropes]
        self.names = [line.name for line in self.lines] + [fender.name for fender in fenders]
        self._fairleads = np.array([line.fairlead[:2] for line in self.lines]).reshape(-1, 2).T
        self._anchors = np.array([line.anchor[:2] for line in self.lines]).reshape(-1, 2).T
        self._fenders = np.array([(*one.tip, *one.normal, np.dot(one.normal, one.place)) for one in fenders])
        self._plain = [index for index, line in enumerate(catenaries) if len(line.segments) == 1]
        self._plain_sizes = np.array(
            [(catenaries[index].rise, *catenaries[index].segments[0][:3]) for index in self._plain]
        ).T
        self._others = [(index, line) for index, line in enumerate(self.lines) if index not in self._plain]
        # Where a rope or fender that is out of work takes up its load, and how stiffly. A catenary does so gradually.
        self.contact = np.array(
            [-np.inf] * len(catenaries) + [rope.slack_span for rope in ropes] + [0.0] * len(fenders)
        )
        slopes = [rope.curve.first_slope * (rope.slack_span / rope.length) ** 2 for rope in ropes]
        self.contact_stiffness = np.array([0.0] * len(catenaries) + slopes + [one.curve.first_slope for one in fenders])
        places = [line.fairlead[:2] for line in self.lines] + [fender.place for fender in fenders]
        self.softens = bool(ropes or fenders) or any(segment.clump for line in catenaries for segment in line.segments)
        self.radius = max(float(np.hypot(*np.transpose(places)).max()), 1.0)
        self.reach = 3 * (self.radius + max((line.length for line in self.lines), default=0.0))

    def geometry(self, positions: Array) -> Geometry:
        """`positions` is [..., 1, 3], or [..., member, 3] to give each member a position of its own."""
        count, shape = len(self.lines), (*positions.shape[:-2], len(self.names))
        state = [positions[..., 0], positions[..., 1], np.cos(positions[..., 2]), np.sin(positions[..., 2])]
        is_shared = positions.shape[-2] == 1
        deformation, gradient, arm_x, arm_y = np.empty(shape), np.empty((*shape, 3)), np.empty(shape), np.empty(shape)
        for own in filter(lambda part: self.names[part], (slice(count), slice(count, None))):
            x, y, cos, sin = state if is_shared else (part[..., own] for part in state)
            if own.start is None:
                along, across = self._fairleads
                lever_x, lever_y = along * cos - across * sin, along * sin + across * cos
                span_x, span_y = x + lever_x - self._anchors[0], y + lever_y - self._anchors[1]
                deformation[..., own] = span = np.maximum(np.hypot(span_x, span_y), 1e-9)
                unit_x, unit_y = span_x / span, span_y / span
            else:
                tip_x, tip_y, along, across, face = self._fenders.T
                lever_x, lever_y = tip_x - x, tip_y - y
                unit_x, unit_y = across * sin - along * cos, -along * sin - across * cos
                deformation[..., own] = -unit_x * lever_x - unit_y * lever_y - face
            gradient[..., own, 0], gradient[..., own, 1] = unit_x, unit_y
            gradient[..., own, 2] = lever_x * unit_y - lever_y * unit_x
            arm_x[..., own], arm_y[..., own] = lever_x, lever_y
        return Geometry(deformation, gradient, arm_x, arm_y)

    def member_forces(self, deformation: Array) -> Catenary:
        """For travels [..., member]. A fender's reaction is its `horizontal` force."""
        found = np.zeros((3, *deformation.shape))
        if self._plain:
            found[..., self._plain] = solve_catenary(deformation[..., self._plain], *self._plain_sizes)
        for index, line in self._others:
            found[..., index] = line.solve(deformation[..., index])
        for index, fender in enumerate(self.fenders, start=len(self.lines)):
            found[0, ..., index], found[2, ..., index] = fender.curve.at(deformation[..., index])
        return Catenary(*found)

    def forces(self, positions: Any, present: Any = 1.0) -> tuple[Array, Array]:
        """Fx, Fy and Mz on the body [..., 3], and each member's tension or reaction [..., member].

        `present` [..., member] is 0 for a broken member and 1 for the rest.
        """
        positions = np.asarray(positions, dtype=float)
        geometry = self.geometry(positions[..., None, :])
        horizontal, vertical, _ = self.member_forces(geometry.deformation)
        return self._total(positions, geometry, horizontal * present), np.hypot(horizontal, vertical) * present

    def linearised(self, positions: Array, present: Any = 1.0) -> tuple[Array, Array, Array]:
        """The force [..., 3], the stiffness [..., 3, 3], and the sum of the members' horizontal forces."""
        geometry = deformation, gradient, arm_x, arm_y = self.geometry(positions[..., None, :])
        pull, _, slope = self.member_forces(deformation)
        pull, slope = pull * present, slope * present
        stiffness = (gradient * slope[..., None]).swapaxes(-1, -2) @ gradient
        # A loaded member also resists by turning: a line swings about its anchor, and a hull tilts on its fender.
        unit_x, unit_y, count = gradient[..., 0], gradient[..., 1], len(self.lines)
        outward = arm_x * unit_x + arm_y * unit_y
        swing = np.stack([-unit_y, unit_x, outward], axis=-1)
        lines, pushes = swing[..., :count, :], pull[..., count:]
        stiffness += (lines * (pull[..., :count] / deformation[..., :count])[..., None]).swapaxes(-1, -2) @ lines
        tilt = (swing[..., count:, :] * pushes[..., None]).sum(axis=-2)
        stiffness[..., 2, :] += tilt
        stiffness[..., :2, 2] += tilt[..., :2]
        stiffness[..., 2, 2] += self.yaw_stiffness - (pull * outward)[..., :count].sum(axis=-1)
        return self._total(positions, geometry, pull), stiffness, pull.sum(axis=-1)

    def _total(self, positions: Array, geometry: Geometry, pull: Array) -> Array:
        force = -(pull[..., None, :] @ geometry.gradient)[..., 0, :]
        force[..., 2] -= self.yaw_stiffness * positions[..., 2]
        return force
