"""The hand calculation of a body's loads for one direction."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from windload.aero.results import Loads
from windload.aero.statistics import CROSSING_LIMIT, fluctuation
from windload.core.peaks import peak_factor_step
from windload.core.sources import Source, equation
from windload.core.steps import Step
from windload.core.text import Math, Text, as_value
from windload.core.units import ANGLE, AREA, DENSITY, FORCE, FREQUENCY, LENGTH, MOMENT, SPEED, SiValue
from windload.structures.body.loads import BodyLoads
from windload.structures.body.parts import Cuboid, Cylinder, Lattice
from windload.wind.directions import compass
from windload.wind.flow import ApproachFlow

_DRAG_LAW = equation("kiyomiya1984", "(5)")
_MOST_WORKED = 2
_MOST_SUMMED = 6


@dataclass(frozen=True)
class Strip:
    """What one part shows the wind between two heights. `speed` is the root-mean-square over those heights."""

    part: int
    name: str
    bottom: SiValue
    top: SiValue
    drag: float
    area: SiValue
    offset: SiValue
    speed: SiValue
    gust_speed: SiValue
    height: SiValue
    gust_height: SiValue
    mean_force: SiValue
    design_force: SiValue
    share: float


@dataclass(frozen=True)
class WorkedBodyLoads:
    """`worked` holds the steps of the strips that carry most; the others differ only in their numbers."""

    direction: SiValue
    strips: list[Strip]
    worked: list[tuple[Strip, list[Step]]]
    totals: list[Step]
    fluctuation: list[Step]
    lattices: list[tuple[str, list[Step]]]


def worked_body_loads(model: BodyLoads, loads: Loads) -> WorkedBodyLoads:
    direction = as_value(loads.direction)
    strips = _strips(model, direction)
    largest = sorted(strips, key=lambda strip: -strip.mean_force)[:_MOST_WORKED]
    worked = [(strip, _strip_steps(model, direction, strip)) for strip in strips if strip in largest]
    totals = _total_steps(model, direction, strips, loads)
    parts = zip(model.body.part_names, model.body.parts, strict=True)
    lattices = [(name, _lattice_steps(part)) for name, part in parts if isinstance(part, Lattice)][:_MOST_SUMMED]
    return WorkedBodyLoads(direction, strips, worked, totals, _fluctuation_steps(model, direction, loads), lattices)


def _lattice_steps(part: Lattice) -> list[Step]:
    source = Source("dnv-cn-30-5")
    given = Text("as in the inputs")
    by_solidity = Text("from the unconfirmed table, for the solidity $phi_s$")
    by_spacing = Text(
        "from the unconfirmed table, for frames {ratio} of their least size apart", ratio=part.spacing_ratio
    )
    inputs = {"C_e": part.frame_drag, "phi_s": float(part.solidity), "eta": part.far_share}
    return [
        Step(
            Text("Drag of one frame, on its solid area"),
            "C_e",
            part.frame_drag,
            method=given if part.drag else by_solidity,
        ),
        Step(
            Text("Share taken by the far frame"),
            "eta",
            part.far_share,
            method=by_spacing if part.shielding == "table" else given,
        ),
        Step(Text("Drag on the outline"), "C", part.coefficient, "C_e*phi_s*(1 + eta)", inputs, source),
    ]


def _strips(model: BodyLoads, direction: float) -> list[Strip]:
    surfaces = model.surfaces
    pieces = model.pieces(direction)
    names = model.body.part_names
    shown = np.flatnonzero(pieces.area > 0)
    keys = np.column_stack([surfaces.part, surfaces.bottom, surfaces.top])[model.surface[shown]]
    spans, owner = np.unique(keys, axis=0, return_inverse=True)
    mean = pieces.force(model.mean)
    design = pieces.force(model.gust)
    strips = []
    for index, (part, bottom, top) in enumerate(spans):
        in_strip = shown[owner.ravel() == index]
        area = pieces.area[in_strip].sum()
        first_moment = pieces.area[in_strip] @ pieces.offset[in_strip]
        force = mean[in_strip].sum()
        gust_force = design[in_strip].sum()
        moment = mean[in_strip] @ model.mean.height[in_strip]
        gust_moment = design[in_strip] @ model.gust.height[in_strip]
        drag = model.body.parts[int(part)].coefficient
        per_speed_squared = model.flow.air_density / 2 * drag * area
        strips.append(
            Strip(
                part=int(part),
                name=names[int(part)],
                bottom=LENGTH(bottom),
                top=LENGTH(top),
                drag=drag,
                area=AREA(area),
                offset=LENGTH(round(first_moment / area, 9) + 0.0),
                speed=SPEED(math.sqrt(force / per_speed_squared)),
                gust_speed=SPEED(math.sqrt(gust_force / per_speed_squared)),
                height=LENGTH(moment / force if force else top),
                gust_height=LENGTH(gust_moment / gust_force if gust_force else top),
                mean_force=FORCE(force),
                design_force=FORCE(gust_force),
                share=force / (mean.sum() or 1.0),
            )
        )
    return strips


def _area_step(model: BodyLoads, direction: float, strip: Strip) -> Step:
    part = model.body.parts[strip.part]
    title = Text("Area shown to the wind")
    heights: dict[str, float] = {"z_1": strip.bottom, "z_2": strip.top}
    if isinstance(part, Cylinder):
        return Step(title, "S", strip.area, "D*(z_2 - z_1)", heights | {"D": part.diameter}, digits=6)
    if not isinstance(part, Cuboid):
        return Step(title, "S", strip.area, method=Text("as given"))
    angle = float(compass(direction - model.body.heading + part.rotation))
    whole = (part.length * abs(math.sin(angle)) + part.width * abs(math.cos(angle))) * (strip.top - strip.bottom)
    if not math.isclose(whole, strip.area, rel_tol=1e-6):
        return Step(title, "S", strip.area, method=Text("the exposed windward faces, each projected across the wind"))
    title = Text("Area shown to the wind, which comes from $phi$ off the box's length")
    inputs = heights | {"L": part.length, "B": part.width, "phi": ANGLE(angle)}
    return Step(title, "S", strip.area, "(L*abs(sin(phi)) + B*abs(cos(phi)))*(z_2 - z_1)", inputs, digits=6)


def _speed_steps(flow: ApproachFlow, strip: Strip) -> list[Step]:
    heights = {"z_1": strip.bottom, "z_2": strip.top}
    integral = Text("16-point Gauss rule on each layer, converged to 0.01 %")
    title = Text("Root-mean-square of the mean speed from $z_1$ to $z_2$")
    if strip.bottom == strip.top:
        steps = flow.profile.steps(flow, strip.top, "U_e")[-1:]
    elif closed := flow.profile.rms_formula(flow, strip.bottom, strip.top):
        steps = [Step(title, "U_e", strip.speed, closed[0], closed[1] | heights, flow.profile.source, digits=6)]
    else:
        steps = [Step(title, "U_e", strip.speed, method=integral)]
    title = Text("The same for the gust speed")
    if factor := flow.gust.uniform_factor:
        return [*steps, Step(title, "U_ge", strip.gust_speed, "G*U_e", {"G": factor, "U_e": strip.speed})]
    method = Text("$U_g$ at that height, found as for the design wind") if strip.bottom == strip.top else integral
    return [*steps, Step(title, "U_ge", strip.gust_speed, method=method)]


def _strip_steps(model: BodyLoads, direction: float, strip: Strip) -> list[Step]:
    inputs = {"C": strip.drag, "rho": DENSITY(model.flow.air_density), "S": strip.area}
    inputs |= {"U_e": strip.speed, "U_ge": strip.gust_speed}
    return [
        _area_step(model, direction, strip),
        *_speed_steps(model.flow, strip),
        Step(Text("Mean force"), "F", strip.mean_force, "(1/2)*C*rho*U_e**2*S", inputs, _DRAG_LAW),
        Step(Text("Force at the gust speed"), "F_g", strip.design_force, "(1/2)*C*rho*U_ge**2*S", inputs, _DRAG_LAW),
    ]


def _sum_step(title: Text, symbol: str, total: SiValue, factors: dict[str, list[SiValue]]) -> Step:
    """The sum over the strips of a product of the table's columns, spelt out if it is short."""
    count = len(next(iter(factors.values())))
    if count > _MOST_SUMMED:
        method = Text("sum of {term} over the rows of the table", term=Math("*".join(factors)))
        return Step(title, symbol, total, method=method)
    terms = [
        {f"{name}{'' if '_' in name else '_'}{row + 1}": column[row] for name, column in factors.items()}
        for row in range(count)
    ]
    inputs = {name: value for term in terms for name, value in term.items()}
    return Step(title, symbol, total, " + ".join(map("*".join, terms)), inputs)


def _total_steps(model: BodyLoads, direction: float, strips: list[Strip], loads: Loads) -> list[Step]:
    design = as_value(loads.design_force)
    forces = [strip.mean_force for strip in strips]
    heights = [strip.height for strip in strips]
    gust_forces = [strip.design_force for strip in strips]
    gust_heights = [strip.gust_height for strip in strips]
    sums = [
        (Text("Mean force"), "F_m", as_value(loads.mean_force), {"F": forces}),
        (Text("Design force"), "F_d", design, {"F_g": gust_forces}),
        (Text("Mean overturning moment"), "M_m", as_value(loads.mean_moment), {"F": forces, "h": heights}),
        (
            Text("Design overturning moment"),
            "M_d",
            as_value(loads.design_moment),
            {"F_g": gust_forces, "h_g": gust_heights},
        ),
    ]
    if model.flow.veer(model.mean.height).any():
        method = Text("vector sum over the layers, since the wind turns with height")
        return [Step(title, symbol, total, method=method) for title, symbol, total, _ in sums]
    steps = [_sum_step(*row) for row in sums]
    inputs = {"F_d": design, "beta": ANGLE(compass(direction - model.body.heading))}
    title = Text("Design force along x, for wind from $beta$ off the bow")
    yaw = Text("minus the sum of $F_g*e$ over the rows of the table")
    return [
        *steps,
        Step(title, "F_x", as_value(loads.design.fx), "-F_d*cos(beta)", inputs),
        Step(Text("Design force along y"), "F_y", as_value(loads.design.fy), "F_d*sin(beta)", inputs),
        Step(Text("Design yaw moment"), "M_z", as_value(loads.design.mz), method=yaw),
    ]


def _fluctuation_steps(model: BodyLoads, direction: float, loads: Loads) -> list[Step]:
    flow = model.flow
    std = as_value(loads.force_std)
    rate = as_value(loads.crossing_rate)
    low, high = flow.band
    band = Text("all frequencies")
    if math.isfinite(high):
        band = Text("{low} to {high}", low=FREQUENCY(low), high=FREQUENCY(high))
    method = Text(
        "root of the integral over {band} of $S_F$, the sum over all pairs of cells of "
        "$g_i*g_j*sqrt(S_i*S_j)*Re(coh_ij)$ with $g = rho*C*A*U$; {layers} layers by {columns} columns, "
        "converged to about 0.2 %",
        band=band,
        layers=len(model.field.layers.bottom),
        columns=model.field.columns,
    )
    rate_method = Text(
        "root of the ratio of the integrals of $f**2*S_F$ and $S_F$, up to {limit}",
        limit=FREQUENCY(high if math.isfinite(high) else CROSSING_LIMIT),
    )
    moment = fluctuation(flow, model.moment_spectrum(direction, model.pieces(direction)))
    force_inputs = {"F_m": as_value(loads.mean_force), "g_F": loads.peak_factor, "sigma_F": std}
    moment_inputs = {"M_m": as_value(loads.mean_moment), "g_M": moment.peak_factor, "sigma_M": MOMENT(moment.std)}
    likewise = Text("as for the force, with each $g$ multiplied by its height")
    peak = Source("davenport1964")
    return [
        Step(Text("Standard deviation of the force"), "sigma_F", std, method=method),
        Step(Text("Its rate of up-crossings"), "nu_F", rate, method=rate_method),
        peak_factor_step("g_F", rate, flow.duration, "nu_F"),
        Step(Text("Expected peak force"), "F_p", as_value(loads.force_peak), "F_m + g_F*sigma_F", force_inputs, peak),
        Step(Text("Standard deviation of the overturning moment"), "sigma_M", MOMENT(moment.std), method=likewise),
        Step(Text("Its peak factor"), "g_M", moment.peak_factor, method=likewise),
        Step(
            Text("Expected peak moment"), "M_p", as_value(loads.moment_peak), "M_m + g_M*sigma_M", moment_inputs, peak
        ),
    ]
