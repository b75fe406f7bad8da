"""A case's [[codes]] applied to its structure, and set beside its own result."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from windload.codes.base import Code, CodeLoad
from windload.codes.results import BaseLoads, CodePart, CodeResult, SpectralLoads
from windload.codes.sheet import CalculationSheet
from windload.codes.speed import basic_speed
from windload.core.notices import collecting, notify
from windload.core.outputs import largest
from windload.core.text import Math, Text, as_value, few
from windload.core.units import ANGLE, AREA, BASIC_SPEED, FORCE, LENGTH, MOMENT, PRESSURE, TIME, Array
from windload.structures.code_subject import LoadedStructure
from windload.wind.wind import Wind

UNLIKE_DRAG = 2.0  # codes differ by less than this, but a tube and a lattice by more


@dataclass(frozen=True)
class WorkedCode:
    """One code in its governing direction. `totals` follows the table of parts, which follows `sheet`."""

    code: Code
    sheet: CalculationSheet
    totals: CalculationSheet
    subject: LoadedStructure
    applied: CodeLoad
    forces: Array


@dataclass(frozen=True)
class CodesCalculation:
    worked: tuple[WorkedCode, ...]


def apply_codes(
    codes: Sequence[Code], wind: Wind, subject_for: Callable[[float], LoadedStructure], spectral: SpectralLoads
) -> tuple[tuple[CodeResult, ...], CodesCalculation]:
    """`subject_for` takes a compass direction. `spectral` holds the case's own peaks, and its wind's return period."""
    results, worked = zip(*(_apply(code, wind, subject_for, spectral) for code in codes), strict=True)
    return results, CodesCalculation(worked)


def _moment(loads: BaseLoads) -> float:
    return float(loads.base_moment.magnitude)


def _apply(
    code: Code, wind: Wind, subject_for: Callable[[float], LoadedStructure], spectral: SpectralLoads
) -> tuple[CodeResult, WorkedCode]:
    sheet = CalculationSheet()
    totals = CalculationSheet()
    speed = basic_speed(sheet, code, wind, spectral.return_period)
    directions = tuple(_quietly(code, speed, subject_for(angle)) for angle in wind.angles)
    subject = subject_for(as_value(largest(directions, _moment).direction))
    applied = code.apply(sheet, speed, subject)
    forces = _forces(subject, applied)
    _notify_drag(code, subject, applied)
    totals.let(**sheet.values)
    loads = comparable = _record_totals(totals, subject, applied, forces)
    if code.load_years != spectral.return_period:
        totals.let(T_L=code.load_years, T_w=spectral.return_period)
        scaled = speed / code.period_step(totals, "r_L", "T_L", "T_w")
        comparable = _quietly(code, scaled, subject)
        how = Text("the whole calculation again, with the basic speed divided by $r_L$")
        for title, symbol, load in (
            (Text("Base shear at {years} years", years=spectral.return_period), "F_c", comparable.base_shear),
            (Text("Base moment at {years} years", years=spectral.return_period), "M_c", comparable.base_moment),
        ):
            totals.step(title, symbol, as_value(load), how)
    shear = spectral.base_shear.magnitude
    moment = _moment(spectral)
    code_result = CodeResult(
        **vars(loads),
        code=code.code,
        name=code.label,
        basic_speed=BASIC_SPEED.quantity(speed),
        converted=code.speed is None,
        averaging=TIME.quantity(code.averaging),
        speed_return_period=code.speed_years,
        return_period=code.load_years,
        level=code.level,
        factor=applied.factor,
        comparable=comparable,
        shear_ratio=comparable.base_shear.magnitude / shear if shear else None,
        moment_ratio=_moment(comparable) / moment if moment else None,
        parts=_parts(subject, applied, forces),
        directions=directions,
    )
    return code_result, WorkedCode(code, sheet, totals, subject, applied, forces)


def _forces(subject: LoadedStructure, applied: CodeLoad) -> Array:
    return applied.factor * applied.drag * applied.pressure * subject.area


def _base_loads(subject: LoadedStructure, forces: Array) -> BaseLoads:
    return BaseLoads(
        direction=ANGLE.quantity(subject.direction),
        base_shear=FORCE.quantity(forces.sum()),
        base_moment=MOMENT.quantity(forces @ (subject.z - subject.pivot)),
    )


def _quietly(code: Code, speed: float, subject: LoadedStructure) -> BaseLoads:
    """Only the calculation that the report shows gives notices."""
    with collecting():
        return _base_loads(
            subject, _forces(subject, code.apply(CalculationSheet({code.speed_symbol: speed}), speed, subject))
        )


def _record_totals(sheet: CalculationSheet, subject: LoadedStructure, applied: CodeLoad, forces: Array) -> BaseLoads:
    loads = _base_loads(subject, forces)
    shear = as_value(loads.base_shear)
    moment = as_value(loads.base_moment)
    how = Text(
        "{load} integrated over the area by Gauss's rule, with {note}",
        load=Math(applied.load_formula),
        note=applied.note or Text("the pressure at each height"),
    )
    if applied.factor_formula:
        sheet.step(Text("Sum over the parts"), "F_0", FORCE(shear / applied.factor), how)
    sheet.step(Text("Base shear"), "F_b", shear, f"{applied.factor_formula}*F_0" if applied.factor_formula else how)
    how = Text("the centroid of that load, above {z}", z=LENGTH(subject.pivot))
    sheet.step(Text("Lever arm"), "e", LENGTH(moment / shear), how)
    sheet.step(Text("Base moment"), "M_b", moment, "F_b*e")
    return loads


def _parts(subject: LoadedStructure, applied: CodeLoad, forces: Array) -> tuple[CodePart, ...]:
    names = subject.structure.part_names
    area, pushed, force, moment = (
        np.bincount(subject.part, quantity, len(names))
        for quantity in (subject.area, subject.area * applied.pressure, forces, forces * (subject.z - subject.pivot))
    )
    return tuple(
        CodePart(
            name=names[index],
            area=AREA.quantity(area[index]),
            pressure=PRESSURE.quantity(pushed[index] / area[index]),
            drag=float(force[index] / (applied.factor * pushed[index])),
            force=FORCE.quantity(force[index]),
            moment=MOMENT.quantity(moment[index]),
        )
        for index in np.flatnonzero(area)
    )


def _notify_drag(code: Code, subject: LoadedStructure, applied: CodeLoad) -> None:
    if code.drag is None:
        return
    unlike = np.abs(np.log(applied.drag / subject.drag)) > np.log(UNLIKE_DRAG)
    if names := [subject.structure.part_names[index] for index in np.unique(subject.part[unlike])]:
        text = Text(
            "The drag given for {code} is under half, or over twice, the case's own for: {names}.",
            code=code.label,
            names=few(names),
        )
        notify("code-drag", text)
