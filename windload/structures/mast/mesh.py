"""A mast cut into elements, with its mass and area gathered at points. Plain SI, and no wind."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Self

import numpy as np

from windload.aero import force_coefficients as coefficients
from windload.core.quadrature import gauss
from windload.core.units import GRAVITY, Array
from windload.structures.mast.inputs import Mast
from windload.structures.mast.sections import LatticeSection, PointAttachment, TubeSection

GAUSS_POINTS = 3  # for each element


@dataclass(frozen=True)
class MastMesh:
    """The points are the Gauss points of each element in turn, then the point attachments.

    `areas` has a row for each of the mast's `part_names`: the area that it shows the wind at each point.
    """

    mast: Mast
    nodes: Array
    z: Array
    lengths: Array  # that each point stands for; zero for an attachment
    masses: Array
    areas: Array

    @classmethod
    def of(cls, mast: Mast) -> Self:
        longest = mast.length / mast.elements
        pieces = [
            np.linspace(low, high, max(math.ceil((high - low) / longest - 1e-9), 1) + 1)[:-1]
            for low, high in pairwise(mast.levels)
        ]
        nodes = np.append(np.concatenate(pieces), mast.top)
        along, weights = (array.ravel() for array in gauss(nodes[:-1], nodes[1:], GAUSS_POINTS))
        fixed = [_nearest(nodes, item.height) for item in mast.attachments if isinstance(item, PointAttachment)]
        z = np.append(along, fixed)
        lengths = np.append(weights, np.zeros(len(fixed)))
        owner = mast.section_index(z)
        shaft = mast.properties(z)
        masses = shaft.mass * lengths
        areas = [np.where(owner == index, shaft.solid_width * lengths, 0.0) for index in range(len(mast.sections))]
        places = iter(range(len(along), len(z)))
        for item in mast.attachments:
            if isinstance(item, PointAttachment):
                share = 1.0 * (np.arange(len(z)) == next(places))
                size = item.area
            else:
                share = lengths * ((z > item.bottom) & (z < item.top))
                size = item.width
            masses = masses + item.mass * share
            areas.append((size or 0.0) * share)
        return cls(mast, nodes, z, lengths, masses, np.array(areas))

    @property
    def element_count(self) -> int:
        return len(self.nodes) - 1

    @property
    def middles(self) -> Array:
        return (self.nodes[:-1] + self.nodes[1:]) / 2

    def by_element(self, values: Array) -> Array:
        """Values at the points, as a row for each element. Point attachments are left out."""
        return values[: GAUSS_POINTS * self.element_count].reshape(-1, GAUSS_POINTS)

    def weight_above(self, z: Array) -> Array:
        return GRAVITY * ((self.z >= z[:, None]) @ self.masses)

    @property
    def compression(self) -> Array:
        """The mean axial force in each element."""
        share = np.clip((self.z - self.nodes[:-1, None]) / np.diff(self.nodes)[:, None], 0, 1)
        return GRAVITY * (share @ self.masses)

    def at_nodes(self, loads: Array) -> Array:
        """Loads at the points, moved to the nodes so that their sum and their moment stay the same."""
        element = np.clip(np.searchsorted(self.nodes, self.z) - 1, 0, self.element_count - 1)
        upper = (self.z - self.nodes[element]) / np.diff(self.nodes)[element]
        count = len(self.nodes)
        return np.bincount(np.r_[element, element + 1], np.r_[loads * (1 - upper), loads * upper], count).astype(float)

    @property
    def tube_diameter(self) -> float:
        """The mean over the length of the tubes, for the end effect. NaN if there are none."""
        tubes = {n: section for n, section in enumerate(self.mast.sections) if isinstance(section, TubeSection)}
        if not tubes:
            return math.nan
        return float(self.areas[list(tubes)].sum()) / sum(tube.top - tube.bottom for tube in tubes.values())

    def section_drag(self, index: int, z: Any, peak_speed: Any, direction: Any) -> Any:
        """The drag coefficient of a section, on its solid width, in wind from a compass `direction`."""
        section = self.mast.sections[index]
        if section.drag is not None:
            return float(section.drag)
        if isinstance(section, LatticeSection):
            flat = float(section.members == "flat")
            angle = direction - self.mast.heading
            square_on = coefficients.lattice_drag(section.plan, section.solidity, flat)
            return square_on * coefficients.lattice_incidence(section.plan, section.solidity, angle, flat)
        assert isinstance(section, TubeSection) and section.roughness is not None
        width = self.mast.section_properties(index, z).width
        endless = coefficients.cylinder_drag(coefficients.reynolds_number(width, peak_speed), section.roughness / width)
        return endless * coefficients.end_effect(
            coefficients.effective_slenderness(self.mast.length, self.tube_diameter)
        )

    def drag_areas(self, peak_speed: Array, direction: Any) -> Array:
        """`areas` times their drag coefficients, for a peak speed and a direction at each point."""
        drags = [self.section_drag(index, self.z, peak_speed, direction) for index in range(len(self.mast.sections))]
        drags += [float(item.drag or 0) for item in self.mast.attachments]
        return np.array([drag * area for drag, area in zip(drags, self.areas, strict=True)])


def _nearest(nodes: Array, z: float) -> float:
    return float(nodes[np.abs(nodes - z).argmin()])
