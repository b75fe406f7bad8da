"""The force coefficients of ASCE 7 for chimneys and trussed towers. Plain SI."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, Literal, TypeAlias

import numpy as np

from windload.codes._asce.site import FOOT, figure, rules
from windload.codes.sheet import CalculationSheet
from windload.core.text import Text
from windload.core.units import ANGLE, LENGTH, Array
from windload.structures.code_subject import LoadedStructure
from windload.structures.mast.sections import LatticeSection

Surface: TypeAlias = Literal["moderately-smooth", "rough", "very-rough"]
_CRITICAL = 2.5 * FOOT * math.sqrt(47.880259)  # D sqrt(q_z), from feet and psf
_SURFACES = {"moderately-smooth": Text("moderately smooth"), "rough": Text("rough"), "very-rough": Text("very rough")}


def chimney_drag(row: str, slenderness: float) -> float:
    return float(np.interp(slenderness, rules()["chimney"]["slenderness"], rules()["chimney"][row]))


def is_subcritical(diameter: Any, pressure: Any) -> Any:
    return diameter * np.sqrt(pressure) <= _CRITICAL


def round_drag(surface: str, slenderness: float, diameter: Any, pressure: Any) -> Array:
    slow = chimney_drag("subcritical", slenderness)
    fast = chimney_drag(surface, slenderness)
    return np.where(is_subcritical(diameter, pressure), slow, fast)


def tower_drag(plan: str, solidity: float, is_round: bool, diagonal: float) -> float:
    """On the solid area of one face. `diagonal` runs from 0 for wind on a face to 1 on a square's diagonal."""
    members = min(0.51 * solidity**2 + 0.57, 1) if is_round else 1
    turned = 1 + diagonal * min(0.75 * solidity, 0.2) * (plan == "square")
    return float(np.polyval(rules()["tower"][plan], solidity) * members * turned)


def find_drag(
    sheet: CalculationSheet,
    subject: LoadedStructure,
    drag: Array,
    edition: str,
    surface: str,
    pressure: Callable[[Any], Array],
) -> None:
    """Fill in `drag` for the sections that state none."""
    for open_section in subject.open_sections:
        section = open_section.section
        page = sheet if open_section.is_worked else CalculationSheet()
        page.heading(Text("Force coefficient, at the top of “{name}”", name=open_section.name))
        if isinstance(section, LatticeSection):
            drag[open_section.points] = _tower(page, edition, section, subject.direction - subject.structure.heading)
            continue
        source = figure(edition, "29.4-1")
        page.let(h=LENGTH(subject.height), D=LENGTH(subject.tube_diameter))
        slenderness = subject.height / subject.tube_diameter
        page.step(Text("Slenderness, on the mean diameter"), "lam", slenderness, "h/D", source)
        # The section's top comes last: it is the point that is worked.
        z = np.append(subject.z[open_section.points], open_section.top)
        coefficients = round_drag(surface, slenderness, open_section.width(z), pressure(z))
        drag[open_section.points] = coefficients[:-1]
        how = Text("round and {surface}, with $D*sqrt(q_z)$ above 2.5 in feet and psf", surface=_SURFACES[surface])
        if is_subcritical(open_section.width(z[-1]), pressure(z[-1])):
            how = Text("round, with $D*sqrt(q_z)$ at most 2.5 in feet and psf")
        how = Text("{row}; linear in $lam$ from 1 to 25", row=how)
        page.step(Text("Force coefficient"), "C_f", coefficients[-1], how, source)


def _tower(sheet: CalculationSheet, edition: str, lattice: LatticeSection, angle: float) -> float:
    a, b, c = rules()["tower"][lattice.plan]
    formula = f"({a}*epsilon**2 - {-b}*epsilon + {c})"
    diagonal = math.sin(2 * angle) ** 2
    title = Text("Force coefficient")
    if lattice.members == "round":
        formula += "*min(0.51*epsilon**2 + 0.57, 1)"
    if lattice.plan == "square" and diagonal > 1e-12:
        title = Text("Force coefficient, interpolated between the standard's face and diagonal")
        formula += "*(1 + min(0.75*epsilon, 0.2)*sin(2*theta)**2)"
    sheet.let(epsilon=lattice.solidity, theta=ANGLE(angle % (math.pi / 2)))
    coefficient = tower_drag(lattice.plan, lattice.solidity, lattice.members == "round", diagonal)
    return sheet.step(title, "C_ft", coefficient, formula, figure(edition, "29.4-3"))
