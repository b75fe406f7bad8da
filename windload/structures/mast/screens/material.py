"""Each section as the screens see it: its stresses, and its material beside mild steel. Plain SI.

A case does not name its material. The screens take a strength in proportion to the elastic modulus, so that they are
in effect screens of strain.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from windload.core.units import Array
from windload.structures.mast.inputs import Mast
from windload.structures.mast.mesh import MastMesh
from windload.structures.mast.sections import SAME_HEIGHT, AnySection, Properties, TableSection

STEEL_MODULUS = 210e9
STEEL_DENSITY = 7850.0
STEEL_YIELD = 235e6


@dataclass(frozen=True)
class ScreenedSection:
    """Arrays are at the section's own `nodes`, and hold NaN if neither its area nor its stiffness is known.

    A table with a stiffness and no area `is_inferred`: it is taken as the thin steel tube of that stiffness.
    """

    section: AnySection
    name: str
    nodes: NDArray[np.intp]
    z: Array
    width: Array
    area: Array
    modulus: Array
    elastic_modulus: Array
    weight: Array
    is_inferred: bool

    @property
    def is_known(self) -> bool:
        return bool(np.isfinite(self.modulus).all())

    @property
    def share_of_steel(self) -> Array:
        return np.minimum(self.elastic_modulus / STEEL_MODULUS, 1.0)

    def bending_stress(self, moments: Array) -> Array:
        """`moments` are at all the mast's nodes."""
        return moments[self.nodes] / self.modulus

    def compression(self, moments: Array) -> Array:
        return self.weight / self.area + self.bending_stress(moments)

    def strength(self, mast: Mast) -> Array:
        """The case's limit of stress, where that is for this section; or else mild steel's yield, in proportion."""
        limit = mast.limits and mast.limits.stress
        return np.full_like(self.z, limit) if limit and not self.is_inferred else STEEL_YIELD * self.share_of_steel


def screened_sections(mesh: MastMesh) -> list[ScreenedSection]:
    return [_screened(mesh, index) for index in range(len(mesh.mast.sections))]


def _screened(mesh: MastMesh, index: int) -> ScreenedSection:
    mast = mesh.mast
    section = mast.sections[index]
    nodes = np.flatnonzero((mesh.nodes >= section.bottom - SAME_HEIGHT) & (mesh.nodes <= section.top + SAME_HEIGHT))
    z = mesh.nodes[nodes]
    given = mast.section_properties(index, z)
    is_inferred = isinstance(section, TableSection) and section.area is None
    if is_inferred:
        inertia = given.stiffness / STEEL_MODULUS
        area = 8 * inertia / given.width**2
        modulus = 2 * inertia / given.width
        elastic_modulus = np.full_like(z, STEEL_MODULUS)
    else:
        area = given.area
        modulus = given.modulus
        elastic_modulus = _elastic_modulus(mast, section, given)
    return ScreenedSection(
        section=section,
        name=mast.part_names[index],
        nodes=nodes,
        z=z,
        width=given.width,
        area=area,
        modulus=modulus,
        elastic_modulus=elastic_modulus,
        weight=mesh.weight_above(z),
        is_inferred=is_inferred,
    )


def _elastic_modulus(mast: Mast, section: AnySection, given: Properties) -> Array:
    """As given, or as a table's stiffness implies; or else in proportion to the density, as in metals."""
    if isinstance(section, TableSection):
        modulus = given.stiffness / (given.modulus * given.width / 2)
        density = given.mass / given.area
    else:
        modulus = np.full_like(given.width, mast.elastic_modulus or math.nan)
        density = np.full_like(given.width, mast.density or math.nan)
    inferred = np.where(np.isnan(modulus), STEEL_MODULUS * density / STEEL_DENSITY, modulus)
    return np.minimum(inferred, STEEL_MODULUS)
