"""The force coefficients that EN 1991-1-4 and EN 1993-3-1 give a mast's sections, with their working."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from windload.aero import force_coefficients as coefficients
from windload.codes._en.response import clause
from windload.codes.sheet import CalculationSheet
from windload.core.notices import notify
from windload.core.sources import table
from windload.core.text import Text
from windload.core.units import LENGTH, PRESSURE, SMALL_LENGTH, VISCOSITY, Array
from windload.structures.code_subject import LoadedStructure
from windload.structures.mast.sections import LatticeSection, TubeSection

HIGHEST_REYNOLDS = 1e7
ROUGHEST = 1e-2


def notify_cylinder(reynolds: Any, relative_roughness: Any) -> None:
    if np.max(reynolds, initial=0) > HIGHEST_REYNOLDS or np.max(relative_roughness) > ROUGHEST:
        text = Text(
            "The cylinder drag of EN 1991-1-4 is extrapolated beyond a Reynolds number of 10⁷, or a roughness of "
            "0.01 diameters."
        )
        notify("code-scope", Text("{notice} Those limits are unconfirmed.", notice=text))


def find_drag(
    sheet: CalculationSheet, subject: LoadedStructure, drag: Array, z: Array, pressure: Callable[[Any], Array]
) -> None:
    """Fill in `drag` for the sections that state none. `z` is the reference height of each point."""
    for open_section in subject.open_sections:
        section = open_section.section
        heights = z[open_section.points]
        speed = np.sqrt(2 * pressure(heights) / sheet["rho"])
        drag[open_section.points] = open_section.eurocode_drag(heights, speed)
        if isinstance(section, TubeSection):
            width = open_section.width(heights)
            notify_cylinder(coefficients.reynolds_number(width, speed), (section.roughness or 0) / width)
        else:
            text = Text("A lattice takes its drag from EN 1993-3-1, but that standard's gust response is not applied.")
            notify("code-scope", text)
        if open_section.is_worked:
            sheet.heading(Text("Force coefficient, at the top of “{name}”", name=open_section.name))
            if isinstance(section, TubeSection):
                top_width = float(open_section.width(section.top))
                _record_tube(sheet, subject, section, top_width, float(pressure(section.top)))
            elif isinstance(section, LatticeSection):
                _record_lattice(sheet, section, subject.direction - subject.structure.heading)


def _record_tube(
    sheet: CalculationSheet, subject: LoadedStructure, tube: TubeSection, width: float, pressure: float
) -> None:
    assert tube.roughness is not None
    speed = np.sqrt(2 * pressure / sheet["rho"])
    roughness = max(tube.roughness, coefficients.SMOOTHEST * width)
    sheet.let(D=LENGTH(width), q_pe=PRESSURE(pressure), nu_air=VISCOSITY(coefficients.AIR_VISCOSITY))
    sheet.let(k=SMALL_LENGTH(roughness))
    reynolds = float(coefficients.reynolds_number(width, speed))
    sheet.step(Text("Reynolds number"), "Re", reynolds, "D*sqrt(2*q_pe/rho)/nu_air", clause("7.15"))
    how: str | Text = "1.2 + 0.18*log10(10*k/D)/(1 + 0.4*log10(Re/10**6))"
    if reynolds < 1e6:
        how = f"max(min(1.2, 0.11/(Re/10**6)**1.4), {how}, 0.4)" if reynolds > 1e5 else Text("subcritical flow")
    endless = float(coefficients.cylinder_drag(reynolds, roughness / width))
    sheet.step(Text("Endless cylinder"), "c_f0", endless, how, coefficients.CYLINDER_SOURCE)
    diameter = subject.tube_diameter
    how = Text("for a length of {length} and a mean diameter of {b}", length=LENGTH(subject.height), b=LENGTH(diameter))
    slenderness = coefficients.effective_slenderness(subject.height, diameter)
    sheet.step(Text("Effective slenderness"), "lam", slenderness, how, table("en1991-1-4", "7.16"))
    end = coefficients.end_effect(slenderness)
    how = Text("read from the graph, to about 1 %")
    sheet.step(Text("End-effect factor"), "psi_lam", end, how, coefficients.END_EFFECT_SOURCE)
    sheet.step(Text("Force coefficient"), "c_f", endless * end, "c_f0*psi_lam", clause("7.19"))


def _record_lattice(sheet: CalculationSheet, lattice: LatticeSection, angle: float) -> None:
    flat = float(lattice.members == "flat")
    source = coefficients.LATTICE_SOURCE
    c1, c2 = coefficients.LATTICE_CONSTANTS[lattice.plan]
    sheet.let(C_1=c1, C_2=c2, phi=lattice.solidity)
    formula = "1.76*C_1*(1 - C_2*phi + phi**2)" if flat else "C_1*(1 - C_2*phi) + (C_1 + 0.875)*phi**2"
    face = coefficients.lattice_drag(lattice.plan, lattice.solidity, flat)
    sheet.step(Text("Tower, wind on a face"), "c_fS0", face, formula, source)
    turn = float(coefficients.lattice_incidence(lattice.plan, lattice.solidity, angle, flat))
    sheet.step(Text("Incidence factor"), "K_theta", turn, Text("as in the mast's own loads; unconfirmed"))
    sheet.step(Text("Force coefficient"), "c_fS", face * turn, "K_theta*c_fS0", source)
