"""The hand calculation of a mast's sections and of the loads applied to it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from windload.aero import force_coefficients as coefficients
from windload.aero.results import Loads
from windload.core.sources import Source, equation, table
from windload.core.steps import Step
from windload.core.text import Text, as_value
from windload.core.units import (
    ANGLE,
    AREA,
    BENDING_STIFFNESS,
    DENSITY,
    LENGTH,
    LINE_LOAD,
    LINE_MASS,
    MODULUS,
    SECTION_MODULUS,
    SMALL_LENGTH,
    SPEED,
    VISCOSITY,
)
from windload.structures.mast.loads import MastLoads
from windload.structures.mast.sections import LatticeSection, TubeSection


def section_steps(loads: MastLoads, direction: float) -> dict[int, list[Step]]:
    """Of each shape of section, the one that carries most load, worked at its mid-height."""
    sections = loads.mesh.mast.sections
    forces = (loads.drag_areas(direction) @ loads.mean_pressure)[: len(sections)]
    heaviest = {sections[index].shape: int(index) for index in np.argsort(forces, kind="stable")}
    return {index: list(_one_section(loads, index, direction)) for index in sorted(heaviest.values())}


def _one_section(loads: MastLoads, index: int, direction: float) -> Iterator[Step]:
    mast = loads.mesh.mast
    flow = loads.flow
    section = mast.sections[index]
    z = (section.bottom + section.top) / 2
    properties = mast.section_properties(index, z)
    local = direction + float(flow.veer(z))
    b = LENGTH(properties.width)
    speed = SPEED(flow.gust_speed(z))
    drag = float(loads.mesh.section_drag(index, z, speed, local))
    area = AREA(properties.area)
    modulus = SECTION_MODULUS(properties.modulus)
    if isinstance(section, TubeSection):
        wall = SMALL_LENGTH((section.thickness + (section.top_thickness or section.thickness)) / 2)
        yield Step(Text("Area of the wall"), "A", area, "pi*t*(b - t)", {"b": b, "t": wall})
        yield Step(
            Text("Section modulus"), "W", modulus, "A*(b**2 + (b - 2*t)**2)/(8*b)", {"A": area, "b": b, "t": wall}
        )
        extra = section.added_mass
        reach = "b/2"
    elif isinstance(section, LatticeSection):
        root = "sqrt(2)" if section.plan == "square" else "sqrt(3)"
        yield Step(Text("Area of the legs"), "A", area, f"{section.legs}*A_leg", {"A_leg": AREA(section.one_leg)})
        title = Text("Section modulus, toward a corner")
        yield Step(title, "W", modulus, f"A*b/(2*{root})", {"A": area, "b": b})
        extra = section.bracing_mass
        reach = f"b/{root}"
    if isinstance(section, TubeSection | LatticeSection):
        inputs: dict[str, float] = {"rho_s": DENSITY(mast.density), "A": area, "m_add": extra}
        yield Step(Text("Mass per length"), "m", LINE_MASS(properties.mass), "rho_s*A + m_add", inputs)
        if mast.elastic_modulus:
            inputs = {"E": MODULUS(mast.elastic_modulus), "W": modulus, "b": b}
            yield Step(Text("Bending stiffness"), "EI", BENDING_STIFFNESS(properties.stiffness), f"E*W*{reach}", inputs)
    yield from flow.profile.steps(flow, z, "U")
    if isinstance(section, TubeSection) and section.roughness is not None:
        yield from _cylinder_drag(loads, b, section.roughness, speed, drag)
    elif isinstance(section, LatticeSection) and section.members:
        yield from _lattice_drag(section, local - mast.heading, drag)
    mean = SPEED(flow.mean_speed(z))
    inputs = {"rho": DENSITY(flow.air_density), "c_f": drag, "b": b, "U": mean}
    solidity = {"phi": section.solidity} if isinstance(section, LatticeSection) else {}
    load = LINE_LOAD(flow.air_density / 2 * drag * properties.solid_width * mean**2)
    formula = f"0.5*rho*c_f*{'phi*' if solidity else ''}b*U**2"
    yield Step(Text("Mean load per length"), "w", load, formula, inputs | solidity)


def _cylinder_drag(loads: MastLoads, b: float, roughness: float, speed: float, drag: float) -> Iterator[Step]:
    reynolds = float(coefficients.reynolds_number(b, speed))
    mesh = loads.mesh
    inputs = {"b": b, "U_g": speed, "nu_air": VISCOSITY(coefficients.AIR_VISCOSITY)}
    source = equation(coefficients.EUROCODE, "(7.15)")
    yield Step(Text("Reynolds number, at the gust speed"), "Re", reynolds, "b*U_g/nu_air", inputs, source)
    endless = float(coefficients.cylinder_drag(reynolds, roughness / b))
    title = Text("Drag of an endless cylinder")
    if reynolds <= 1e5:
        yield Step(title, "c_f0", endless, source=coefficients.CYLINDER_SOURCE, method=Text("in subcritical flow"))
    else:
        falling = min(0.11 / (reynolds / 1e6) ** 1.4, 1.2)
        relative = "k/b" if roughness / b >= coefficients.SMOOTHEST else "max(k/b, 0.00001)"
        formula = f"max(1.2 + 0.18*log10(10*{relative})/(1 + 0.4*log10(Re/10**6)), 0.4)"
        if endless <= falling * (1 + 1e-12):
            formula = "min(0.11/(Re/10**6)**1.4, 1.2)"
        yield Step(
            title, "c_f0", endless, formula, {"k": roughness, "b": b, "Re": reynolds}, coefficients.CYLINDER_SOURCE
        )
    slenderness = coefficients.effective_slenderness(mesh.mast.length, mesh.tube_diameter)
    method = Text(
        "for a length of {l} and a mean diameter of {b}", l=LENGTH(mesh.mast.length), b=LENGTH(mesh.tube_diameter)
    )
    yield Step(
        Text("Effective slenderness"),
        "lambda_e",
        slenderness,
        source=table(coefficients.EUROCODE, "7.16"),
        method=method,
    )
    factor = coefficients.end_effect(slenderness)
    method = Text("read from the graph, for a solid body")
    yield Step(Text("End-effect factor"), "psi_lambda", factor, source=coefficients.END_EFFECT_SOURCE, method=method)
    inputs = {"c_f0": endless, "psi_lambda": factor}
    yield Step(
        Text("Drag coefficient"), "c_f", drag, "c_f0*psi_lambda", inputs, equation(coefficients.EUROCODE, "(7.19)")
    )


def _lattice_drag(section: LatticeSection, angle: float, drag: float) -> Iterator[Step]:
    is_flat = section.members == "flat"
    phi = section.solidity
    c1, c2 = coefficients.LATTICE_CONSTANTS[section.plan]
    square_on = coefficients.lattice_drag(section.plan, phi, float(is_flat))
    formula = "1.76*C_1*(1 - C_2*phi + phi**2)" if is_flat else "C_1*(1 - C_2*phi) + (C_1 + 0.875)*phi**2"
    title = Text("Drag square to a face, on that face's solid area")
    yield Step(title, "c_f0", square_on, formula, {"C_1": c1, "C_2": c2, "phi": phi}, coefficients.LATTICE_SOURCE)
    if section.plan == "square":
        oblique = f"*(1 + {0.55 if is_flat else 0.8}*max(0.2, min(phi, 1 - phi))*sin(2*beta)**2)"
    else:
        oblique = "*(1 - 0.1*sin(1.5*beta)**2)" if is_flat else ""
    inputs = {"c_f0": square_on, "phi": phi, "beta": ANGLE(angle % (2 * np.pi / section.legs))}
    title = Text("Drag with the wind at $beta$ to the face's normal (unconfirmed)")
    yield Step(title, "c_f", drag, "c_f0" + oblique, inputs, Source(coefficients.LATTICE_SOURCE.key))


def load_steps(loads: MastLoads, applied: Loads) -> list[Step]:
    summed = Text(
        "the load integrated up the mast, by 3-point Gauss on {count} elements", count=loads.mesh.element_count
    )
    lever = Text("likewise, with the load times its height")
    spectral = Text("the integral of the gusts' cross-spectra, over each pair of elements and over frequency")
    rows = (
        (Text("Mean force"), "F_m", applied.mean_force, summed),
        (Text("Mean overturning moment, about z = 0"), "M_0", applied.mean_moment, lever),
        (Text("Force at the gust speed"), "F_g", applied.design_force, summed),
        (Text("Overturning moment at the gust speed"), "M_g", applied.design_moment, lever),
        (Text("Standard deviation of the applied force"), "sigma_F", applied.force_std, spectral),
    )
    return [Step(title, symbol, as_value(load), method=method) for title, symbol, load, method in rows]
