"""A free-standing mast, chimney or lattice tower, as a case describes it."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import fields
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from windload.core.errors import InputError, Problem
from windload.core.model import DampingRatio, QuantityConstraint
from windload.core.screens import Omission
from windload.core.text import Figures, Text
from windload.core.units import (
    DENSITY,
    FORCE,
    LENGTH,
    MODULUS,
    NUMBER,
    Array,
    SiValue,
)
from windload.dynamics.histories import NoRest, TimeModel
from windload.structures.base import CodeCovered, Form, StructureResult, TimeSimulated
from windload.structures.code_subject import LoadedStructure
from windload.structures.mast.concerns import MAST_CONCERNS, OUT_OF_SCOPE
from windload.structures.mast.options import Foundation, MastLimits, MastMode, VortexOptions
from windload.structures.mast.results import BASE_MOMENT, BASE_SHEAR, MAST_OUTPUTS
from windload.structures.mast.sections import (
    SAME_HEIGHT,
    AnyAttachment,
    AnySection,
    LatticeSection,
    PointAttachment,
    Properties,
    TableSection,
    is_circular,
    require_one,
)
from windload.wind.flow import ApproachFlow
from windload.wind.wind import Wind

MOST_LEVELS = 250
MOST_MODES = 20
DEFAULT_MODES = 6
_ELEMENTS_A_MODE = 5
# Diagonals at 45° give a face a quarter of E times their area. Half the faces lie along the wind, half the bracing is
# diagonal, and half of that may be slack.
_BRACING_IN_SHEAR = 1 / 4 * (1 / 2) ** 3


class Mast(CodeCovered, TimeSimulated):
    """A free-standing mast, with `sections` from the base up. `heading` is the bearing that a lattice face looks to."""

    kind: Literal["mast"] = "mast"
    elastic_modulus: Annotated[SiValue, QuantityConstraint(MODULUS, least=1e8, most=2e12)] | None = None
    density: Annotated[SiValue, QuantityConstraint(DENSITY, least=100, most=25_000)] | None = None
    damping_ratio: DampingRatio | None = None
    log_decrement: Annotated[SiValue, QuantityConstraint(NUMBER, least=6e-4, most=2)] | None = None
    second_order: Annotated[bool, Field(strict=True)] = True
    elements: Annotated[int, Field(strict=True, ge=20, le=400)] = 100
    mode_count: Annotated[int, Field(strict=True, ge=1, le=MOST_MODES)] | None = None
    sections: Annotated[tuple[AnySection, ...], Field(min_length=1, max_length=100)]
    attachments: Annotated[tuple[AnyAttachment, ...], Field(max_length=100)] = ()
    foundation: Foundation | None = None
    modes: Annotated[tuple[MastMode, ...], Field(max_length=MOST_MODES)] = ()
    vortex: VortexOptions | None = None
    limits: MastLimits | None = None

    outputs = MAST_OUTPUTS
    concerns = MAST_CONCERNS
    out_of_scope = OUT_OF_SCOPE
    has_modes = True
    main_part_name = "section"
    peak_shear = BASE_SHEAR
    peak_moment = BASE_MOMENT
    simulated_for = BASE_MOMENT

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        problems = [*self._joint_problems()] or [*self._placing_problems()]
        problems += self._key_problems()
        try:
            require_one(self, "damping_ratio", "log_decrement")
        except InputError as error:
            problems += error.problems
        if problems:
            raise InputError(problems)
        return self

    def _joint_problems(self) -> Iterator[Problem]:
        for number, (lower, upper) in enumerate(pairwise(self.sections), start=2):
            if abs(upper.bottom - lower.top) > SAME_HEIGHT:
                fault = "leaves a gap above" if upper.bottom > lower.top else "overlaps"
                key = "heights" if isinstance(upper, TableSection) else "bottom"
                message = f'"{upper.bottom}" {fault} the section before, which ends at "{lower.top}"'
                yield Problem(f"{message}; list sections from the base up, end to end", f"sections[{number}].{key}")

    def _placing_problems(self) -> Iterator[Problem]:
        span = f'from "{self.sections[0].bottom}" to "{self.sections[-1].top}"'
        for number, item in enumerate(self.attachments, start=1):
            if item.levels[0] < self.base - SAME_HEIGHT or item.levels[-1] > self.top + SAME_HEIGHT:
                key = "height" if isinstance(item, PointAttachment) else "top" if item.top > self.top else "bottom"
                message = f'found "{getattr(item, key)}"; it must be on the mast, which runs {span}'
                yield Problem(message, f"attachments[{number}].{key}")
        for number, mode in enumerate(self.modes, start=1):
            heights, ordinates = mode.points
            rounding = max(SAME_HEIGHT, 1e-4 * self.length)
            if heights and max(abs(heights[0] - self.base), abs(heights[-1] - self.top)) > rounding:
                key = f"modes[{number}].{'file' if mode.file else 'heights'}"
                yield Problem(f"the heights must run {span}, as the mast does", key)
            elif heights and number == 1 and not _is_fundamental(ordinates):
                message = "this is not a cantilever's first mode, which sways one way and most at the top"
                yield Problem(f"{message}; give that one first, from the base up", f"modes[1].{mode.shape_key}")
            if number > 1 and mode.frequency <= self.modes[number - 2].frequency:
                yield Problem("list the modes of one plane, lowest frequency first", f"modes[{number}].frequency")
        if len(self.levels) > MOST_LEVELS:
            message = f"sections and attachments name {len(self.levels)} heights; the limit is {MOST_LEVELS}"
            yield Problem(message, "sections")

    def _key_problems(self) -> Iterator[Problem]:
        tables = {n: section for n, section in enumerate(self.sections, start=1) if isinstance(section, TableSection)}
        needs_material = len(tables) < len(self.sections)
        for key in ("elastic_modulus", "density"):
            if needs_material and getattr(self, key) is None and not (self.modes and key == "elastic_modulus"):
                yield Problem("missing: tubes and lattices need it", key)
            elif not needs_material and getattr(self, key) is not None:
                yield Problem("it has no effect, since every section is a table; remove it", key)
        for number, table in tables.items():
            if table.stiffness is None and not self.modes:
                yield Problem("missing: give it, or the mast's own modes", f"sections[{number}].stiffness")
        for key in ("mode_count", "foundation"):
            if self.modes and getattr(self, key) is not None:
                yield Problem("it has no effect, since the modes are given; remove it", key)
        for number, section in enumerate(self.sections, start=1):
            if self.modes and self.elastic_modulus is None and getattr(section, "shear_stiffness", None):
                message = "it has no effect, since the modes are given and elastic_modulus is not; remove it"
                yield Problem(message, f"sections[{number}].shear_stiffness")
        if self.mode_count and self.elements < (needed := _ELEMENTS_A_MODE * self.mode_count):
            yield Problem(f"{self.mode_count} modes need at least {needed} elements", "elements")
        if self.vortex and not any(map(is_circular, self.sections)):
            yield Problem("it has no effect, since no section is circular; remove it", "vortex")
        if self.limits and self.limits.stress and not needs_material and not any(t.area for t in tables.values()):
            yield Problem("no stress can be found: give the table an area and a section_modulus", "limits.stress")
        for key in ("sections", "attachments"):
            for name, count in Counter(part.name for part in getattr(self, key)).items():
                if name and count > 1:
                    yield Problem(f'more than one is named "{name}"; give each its own name', key)

    @property
    def base(self) -> float:
        return float(self.sections[0].bottom)

    @property
    def top(self) -> float:
        return float(self.sections[-1].top)

    @property
    def length(self) -> float:
        return self.top - self.base

    @property
    def structural_damping(self) -> float:
        """As a ratio of critical."""
        return float(self.damping_ratio or (self.log_decrement or 0) / math.tau)

    @property
    def part_names(self) -> list[str]:
        """Of the sections, then of the attachments."""
        groups = (self.sections, self.attachments)
        return [part.name or f"{part.shape} {n}" for group in groups for n, part in enumerate(group, start=1)]

    @property
    def levels(self) -> Array:
        """Every height at which something starts, ends or is fixed."""
        named = sorted(z for group in (self.sections, self.attachments) for part in group for z in part.levels)
        kept = [self.base]
        for z in named:
            if kept[-1] + SAME_HEIGHT < z < self.top - SAME_HEIGHT:
                kept.append(float(z))
        return np.array([*kept, self.top])

    def section_index(self, z: Any) -> Any:
        """A joint belongs to the section below it."""
        return np.searchsorted([section.top for section in self.sections[:-1]], z)

    def section_properties(self, index: int, z: Any) -> Properties:
        return self.sections[index].properties(z, self.elastic_modulus or math.nan, self.density or math.nan)

    def properties(self, z: Array, index: Any = None) -> Properties:
        """The bare shaft at heights `z`, in plain SI. `index` may name the section for each."""
        index = self.section_index(z) if index is None else index
        columns = {field.name: np.empty(np.shape(z)) for field in fields(Properties)}
        for section in np.unique(index):
            of_section = self.section_properties(section, z[index == section])
            for name, column in columns.items():
                column[index == section] = getattr(of_section, name)
        return Properties(**columns)

    @property
    def description(self) -> Text:
        return Text("The structure is a free-standing mast, with its top at {top}.", top=Figures(LENGTH(self.top), 4))

    @property
    def main_parts(self) -> list[int]:
        return list(range(len(self.sections)))

    @property
    def form(self) -> Form:
        if all(isinstance(section, LatticeSection) for section in self.sections):
            return "trussed"
        return "round" if any(map(is_circular, self.sections)) else "unknown"

    @property
    def sections_without_drag(self) -> list[AnySection]:
        return [section for section in self.sections if section.drag is None]

    @property
    def has_limits(self) -> bool:
        return self.limits is not None and any(limit is not None for _, limit in self.limits)

    @property
    def has_static_limits(self) -> bool:
        return self.limits is not None and any((self.limits.deflection, self.limits.rotation, self.limits.stress))

    @property
    def is_alike_all_round(self) -> bool:
        return not any(isinstance(section, LatticeSection) and section.members for section in self.sections)

    def unabridged(self) -> tuple[Self, list[Omission]]:
        changes: dict[str, Any] = {}
        omissions = []
        if not self.second_order:
            changes["second_order"] = True
            omissions.append(Omission(Text("second order"), Text("Remove {keys}.", keys="second_order")))
        if self.mode_count and self.mode_count < DEFAULT_MODES:
            changes |= {"mode_count": None, "elements": max(self.elements, _ELEMENTS_A_MODE * DEFAULT_MODES)}
            restored = Text("{count} modes", count=DEFAULT_MODES)
            omissions.append(Omission(restored, Text("Remove {keys}.", keys="mode_count")))
        if not self.modes and (sections := tuple(map(self._with_shear, self.sections))) != self.sections:
            changes["sections"] = sections
            restored = Text("the shear stiffness that the bracing's mass suggests")
            omissions.append(Omission(restored, Text("Give each lattice its shear_stiffness.")))
        return self.model_copy(update=changes), omissions

    def _with_shear(self, section: AnySection) -> AnySection:
        if not isinstance(section, LatticeSection) or section.shear_stiffness or not self.elastic_modulus:
            return section
        bracing_area = section.bracing_mass / (self.density or math.nan)
        stiffness = max(_BRACING_IN_SHEAR * self.elastic_modulus * bracing_area, 1e3)
        return section.model_copy(update={"shear_stiffness": FORCE(stiffness)})

    # The modules that compute with a mast import this one, so it imports them on use.

    def analyse(self, wind: Wind) -> StructureResult:
        from windload.structures.mast.analysis import analyse_mast

        return analyse_mast(self, wind)

    def code_subject(self, flow: ApproachFlow) -> Callable[[float], LoadedStructure] | None:
        from windload.structures.mast.code_subject import subject_by_direction

        return subject_by_direction(self, flow)

    def in_time(self, flow: ApproachFlow, direction: float, time_step: float | None) -> TimeModel | NoRest:
        from windload.structures.mast.in_time import mast_in_time

        return mast_in_time(self, flow, direction, time_step)


def _is_fundamental(ordinates: tuple[float, ...]) -> bool:
    shape = np.divide(ordinates, max(ordinates, key=abs))
    return bool(shape[-1] > 0.8 and shape.min() > -0.1)
