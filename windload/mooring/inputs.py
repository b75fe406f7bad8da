"""The `[mooring]` table of a case: what holds the body, its inertia, and the limits that it must meet."""

from __future__ import annotations

import math
from collections import Counter
from functools import cached_property
from typing import Annotated, Any, ClassVar, Self

import numpy as np
from pydantic import Field, model_validator

from windload.core.errors import InputError, Problem
from windload.core.former_names import formerly
from windload.core.model import Angle, InputTable, Label, Length, QuantityConstraint, default
from windload.core.notices import Notice, collecting
from windload.core.units import LENGTH, MASS, NUMBER, PERCENT, TIME, YAW_INERTIA, YAW_STIFFNESS, Array, SiValue
from windload.core.validation import one_of
from windload.dynamics.segmented_line import SegmentedLine, SegmentElement
from windload.formats.datafile import DataFile
from windload.formats.moordyn import read_moordyn
from windload.mooring.actions import ActionTable
from windload.mooring.members import Fender, Force, MooringLine, Rope, Strength
from windload.mooring.steady_action import SteadyLoad
from windload.mooring.system import MooringSystem

MOST_MEMBERS = 64
_MOST_STRAIN = 0.25
Mass = Annotated[SiValue, QuantityConstraint(MASS, least=0, most=1e11)]
SafetyFactor = Annotated[SiValue, QuantityConstraint(NUMBER, least=1, most=20)]


class LineStrength(InputTable):
    """The breaking load of one of a MoorDyn file's line types."""

    type: Label
    load: Strength


class WaveMotion(InputTable):
    """Horizontal motion at wave frequency: its `significant` single amplitude and mean zero-crossing `period`.

    It is along the compass bearing `direction`, or else along whichever line is worst for each result.
    """

    significant: Annotated[SiValue, QuantityConstraint(LENGTH, above=0, most=50)]
    period: Annotated[SiValue, QuantityConstraint(TIME, least=1, most=40)]
    direction: Angle | None = None


class Mooring(InputTable):
    """A body's mooring. The origin of body axes is taken as its centre of mass."""

    moordyn: DataFile | None = None
    breaking_load: Strength | None = None
    breaking_loads: tuple[LineStrength, ...] = ()
    lines: Annotated[tuple[MooringLine, ...], Field(max_length=MOST_MEMBERS)] = ()
    ropes: Annotated[tuple[Rope, ...], Field(max_length=MOST_MEMBERS)] = ()
    fenders: Annotated[tuple[Fender, ...], Field(max_length=MOST_MEMBERS)] = ()
    yaw_stiffness: Annotated[SiValue, QuantityConstraint(YAW_STIFFNESS, above=0, most=1e15)] | None = None
    mass: Annotated[SiValue, QuantityConstraint(MASS, least=1, most=1e11)]
    added_mass: Mass
    sway_added_mass: Mass | None = None
    yaw_radius_of_gyration: Annotated[SiValue, QuantityConstraint(LENGTH, least=0.01, most=5000)]
    yaw_added_inertia: Annotated[SiValue, QuantityConstraint(YAW_INERTIA, least=0, most=1e18)] | None = None
    damping_ratio: Annotated[SiValue, QuantityConstraint(PERCENT, least=0.001, most=1)]
    duration: Annotated[SiValue, QuantityConstraint(TIME, least=600, most=86_400)] = default("10800 s", TIME)
    steady_loads: Annotated[tuple[SteadyLoad, ...], Field(max_length=20)] = ()
    wave_motion: WaveMotion | None = None
    safety_factor: SafetyFactor = default(2.0)
    broken_safety_factor: SafetyFactor = default(1.43)
    offset_limit: Length | None = None
    broken_offset_limit: Length | None = None
    uplift_limit: Force | None = None
    check_broken: Annotated[bool, Field(strict=True)] = True

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if not (self.moordyn or self.lines or self.ropes or self.fenders):
            raise InputError("nothing holds the body: give moordyn, lines, ropes or fenders")
        system = self.system
        if len(system.names) > MOST_MEMBERS:
            raise InputError(f"there are {len(system.names)} lines, ropes and fenders; the limit is {MOST_MEMBERS}")
        if repeated := [name for name, count in Counter(system.names).items() if count > 1]:
            raise InputError(f'more than one line, rope or fender is named "{repeated[0]}"; give each its own name')
        is_rated = bool(self.lines or self.ropes or self.breaking_load or self.breaking_loads)
        needs = {
            "breaking_load": (self.moordyn and not self.breaking_loads, "a moordyn file, and no breaking_loads"),
            "breaking_loads": (self.moordyn, "a moordyn file"),
            "uplift_limit": (system.catenaries, "lines with anchors"),
            "safety_factor": (is_rated, "a line or rope with a breaking load"),
            "check_broken": (system.lines, "lines or ropes"),
            "broken_safety_factor": (is_rated and self.check_broken, "a breaking load, and check_broken"),
            "broken_offset_limit": (system.lines and self.check_broken, "lines or ropes, and check_broken"),
        }
        given = {key for key in self.model_fields_set if getattr(self, key) not in (None, ())}
        unused = [(key, cure) for key, (is_met, cure) in needs.items() if key in given and not is_met]
        if unused:
            raise InputError(
                Problem(f"it has no effect, since it needs {cure}; remove it", key) for key, cure in unused
            )
        return self

    @cached_property
    def from_file(self) -> tuple[tuple[SegmentedLine, ...], tuple[str, ...], tuple[Notice, ...]]:
        """The MoorDyn file's lines, the types that they use, and the notices that reading it gave."""
        if self.moordyn is None:
            return (), (), ()
        with collecting() as notices:
            read = read_moordyn(self.moordyn.content, self.moordyn.name)
        types = tuple(dict.fromkeys(segment.type_name for line in read for segment in line.segments))
        strengths = {entry.type: float(entry.load) for entry in self.breaking_loads}
        for name in sorted(strengths.keys() - types):
            raise InputError(f'no line is of type "{name}"; {one_of(name, types)}', key="breaking_loads")
        if (strengths and len(self.breaking_loads) != len(types)) or len(strengths) != len(self.breaking_loads):
            raise InputError(f"give one for each line type: {', '.join(types)}", key="breaking_loads")
        lines = []
        for line in read:
            segments = tuple(
                SegmentElement(
                    length, weight, stiffness, strengths.get(name, float(self.breaking_load or math.inf)), clump
                )
                for name, length, weight, stiffness, clump in line.segments
            )
            lines.append(_possible(SegmentedLine(line.name, line.fairlead, line.anchor, segments), "moordyn"))
        return tuple(lines), types, tuple(notices)

    @property
    def system(self) -> MooringSystem:
        """The plain-SI form that the package computes with."""
        lines = list(self.from_file[0])
        for number, line in enumerate(self.lines, start=1):
            name = line.name or f"line {len(self.from_file[0]) + number}"
            lines += [_possible(built, f"lines[{number}]") for built in line.built(name)]
        ropes = [built for n, rope in enumerate(self.ropes, 1) for built in rope.built(rope.name or f"rope {n}")]
        fenders = [built for n, one in enumerate(self.fenders, 1) for built in one.built(one.name or f"fender {n}")]
        return MooringSystem(lines, ropes, fenders, float(self.yaw_stiffness or 0))

    restraint: ClassVar[Any] = formerly("system")

    @property
    def inertia(self) -> Array:
        """The diagonal of the mass matrix in body axes, with added mass: surge, sway and yaw."""
        sway = self.added_mass if self.sway_added_mass is None else self.sway_added_mass
        squared = self.yaw_radius_of_gyration**2
        yaw = sway * squared if self.yaw_added_inertia is None else self.yaw_added_inertia
        return np.array([self.mass + self.added_mass, self.mass + sway, self.mass * squared + yaw])

    @property
    def action_tables(self) -> list[ActionTable]:
        """Whatever pushes the body besides the wind."""
        values = (getattr(self, key) for key in type(self).model_fields)
        items = (item for value in values for item in (value if isinstance(value, tuple) else [value]))
        return [item for item in items if isinstance(item, ActionTable)]


def _possible(line: SegmentedLine, key: str) -> SegmentedLine:
    if line.rise < 0.01:
        raise InputError(f"the fairlead of {line.name} is not above its anchor; z is up from still water", key=key)
    distance = math.dist(line.fairlead, line.anchor)
    if line.span < line.rise / 4 and line.length < 1.005 * distance:
        message = f"{line.name} is taut and nearly upright: tendons are not supported, since heave is not modelled"
        raise InputError(message, key=key)
    is_too_short = distance > (1 + _MOST_STRAIN) * line.length
    if not is_too_short and distance > line.length:
        horizontal, vertical, _ = line.solve(line.span)
        tensions = np.hypot(horizontal, np.maximum(vertical - line.weights_above[1:], 0))
        is_too_short = bool((tensions > [segment.breaking_load for segment in line.segments]).any())
    if is_too_short:
        sizes = f"{line.name} is {line.length:.6g} m long, but its ends are {distance:.6g} m apart"
        raise InputError(f"{sizes}: it would break before any wind blew", key=key)
    return line
