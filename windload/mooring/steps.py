"""The hand calculation of a moored body's response, for one load case."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from windload.core.peaks import SIGNIFICANT, storm_factor
from windload.core.sources import Source
from windload.core.steps import Step, by_symbol
from windload.core.text import Text
from windload.core.units import (
    ANGLE,
    DAMPING,
    FORCE,
    LENGTH,
    LINE_LOAD,
    LINE_WEIGHT,
    MASS,
    MOMENT,
    TIME,
    Array,
    SiValue,
)
from windload.dynamics.segmented_line import SegmentedLine
from windload.mooring.axes import PLANAR, YAW, horizontal_unit, rotation
from windload.mooring.elements import RopeElement
from windload.mooring.limits import Demands
from windload.mooring.load_cases import Rows
from windload.mooring.solution import Excursion
from windload.mooring.statics import TOLERANCE

_LAST_STEPS = ("X", "H", "T_max", "T_s", "SF", "T_a", "d", "R")
_PRACTICE = Source("api-rp-2sk")


@dataclass(frozen=True)
class WorkedMember:
    """The load case in which a line, or a fender, comes nearest its limit."""

    name: str
    direction: SiValue
    broken_line: str | None
    steps: list[Step]


def uncoupled_stiffness(demands: Demands, row: int) -> Array:
    """In each motion of the body as it lies, with the others held."""
    position = demands.solution.position[row]
    axes = rotation(position[YAW], len(position))
    return np.diag(axes.T @ demands.solution.stiffness[row] @ axes)


def worked_members(demands: Demands, rows: Rows, direction: Array) -> Iterator[WorkedMember]:
    """Among these rows. With a line broken the method is the same, so only the last steps are given."""
    system = demands.system
    usage = demands.critical[rows] / np.minimum(demands.allowed[rows], 1e9)
    members = np.arange(len(system.names))
    is_fender = members >= len(system.lines)
    for group in (members[~is_fender], members[is_fender]):
        if not usage[:, group].any():
            continue
        place, column = divmod(int(np.round(usage[:, group], 6).argmax()), len(group))
        row = rows[place]
        member = int(group[column])
        steps = (_fender_steps if is_fender[member] else _line_steps)(demands, row, member)
        broken_line = demands.broken_line(row)
        if broken_line is not None:
            first_of_symbol = by_symbol(steps)
            last_steps = {
                step.symbol: first_of_symbol[step.symbol] for step in steps[::-1] if step.symbol in _LAST_STEPS
            }
            steps = list(last_steps.values())[::-1]
        yield WorkedMember(system.names[member], ANGLE(direction[row]), broken_line, steps)


def _cleared(numbers: Array, rounding: float) -> Array:
    """What is left of forces that cancel would print as a result."""
    return np.where(np.abs(numbers) < rounding, 0.0, numbers)


def _mean_steps(demands: Demands, row: int) -> list[Step]:
    x, y, yaw = _cleared(demands.solution.position[row, PLANAR], 1e-6)
    fx, fy, mz = _cleared(demands.solution.applied[row, PLANAR], 0.01)
    loaded = Text(
        "the mean wind on the yawed body, with any other loads: {fx} along the fixed x, {fy} along y, and a yaw "
        "moment of {mz}",
        fx=FORCE(fx),
        fy=FORCE(fy),
        mz=MOMENT(mz),
    )
    solved = Text(
        "surge $x_m$, sway $y_m$ and a yaw of {yaw} by Newton's method, until the forces balance to {part}",
        yaw=ANGLE(yaw),
        part=TOLERANCE,
    )
    place = {"x_m": LENGTH(x), "y_m": LENGTH(y)}
    return [
        Step(Text("Mean load"), "P", FORCE(math.hypot(fx, fy)), method=loaded),
        Step(Text("Mean offset"), "r_m", LENGTH(math.hypot(x, y)), "sqrt(x_m**2 + y_m**2)", place, method=solved),
    ]


def offset_steps(demands: Demands, row: int) -> list[Step]:
    solution = demands.solution
    mooring = demands.mooring
    steps = _mean_steps(demands, row)
    if (stiffness := LINE_LOAD(uncoupled_stiffness(demands, row)[0])) > 0 and not solution.is_in_gap[row]:
        inputs = {"m": mooring.mass, "m_a": MASS(mooring.added_mass), "k": stiffness}
        period = TIME(math.tau * math.sqrt(mooring.inertia[0] / stiffness))
        steps += [
            Step(
                Text("Stiffness in surge at the mean offset"),
                "k",
                stiffness,
                method=Text("sum of the members' tangents"),
            ),
            Step(Text("Surge period, uncoupled"), "t_x", period, "2*pi*sqrt((m + m_a)/k)", inputs),
        ]
    bearing = solution.bearing[row]
    clearance = LENGTH(solution.clearance[row])
    way = horizontal_unit(bearing, solution.position.shape[1])
    further = Text("free play as far as the first stop, and any further movement under the equivalent static load")
    damping = Text("slope of the wind's force against the body's speed, about $2*F/U$ downwind")
    inputs = {
        "r_n": LENGTH(_cleared(solution.position[row] @ way, 1e-6)),
        "e_r": LENGTH(solution.offset_excursion.largest[row]),
        "p": clearance,
    }
    return [
        *steps,
        Step(
            Text(
                "Mean offset along the line of the largest offset, {angle} from x toward y",
                angle=ANGLE(_cleared(bearing, 1e-6) % math.tau),
            ),
            "r_n",
            inputs["r_n"],
            method=Text("that line is sought in steps of 3°"),
        ),
        Step(
            Text("The wind's own damping along it"),
            "c_a",
            DAMPING(way @ solution.wind_damping[row] @ way),
            method=damping,
        ),
        *_excursion_steps(demands, solution.offset_excursion.at(row), "r"),
        *([Step(Text("Allowance for gaps and softening"), "p", clearance, method=further)] if clearance else []),
        Step(
            Text("Largest offset"),
            "r_max",
            LENGTH(solution.max_offset[row]),
            "r_n + e_r" + " + p" * bool(clearance),
            inputs,
            digits=5,
        ),
    ]


def _excursion_steps(demands: Demands, motion: Excursion, of: str) -> list[Step]:
    """`of` is the subscript: r for the offset, X for a span and d for a fender's deflection."""
    std, period, factor, wave, excursion = map(float, motion)
    duration = TIME(demands.mooring.duration)
    waves = demands.mooring.wave_motion
    sigma = f"sigma_{of}"
    cycle = f"t_{of}"
    g = f"g_{of}"
    inputs: dict[str, float] = {sigma: LENGTH(round(std, 9)), cycle: TIME(period), g: factor, "t_s": duration}
    integral = Text(
        "root of the integral of the response spectrum of the three coupled motions, with the loads' own damping "
        "added; Gauss panels that close in on each resonance, converged to about 0.5 %"
    )
    peak = f"sqrt(2*ln(t_s/{cycle}))"
    formula = f"{g}*{sigma}"
    steps = [
        Step(
            Text("Standard deviation of the slow motion"),
            sigma,
            inputs[sigma],
            method=integral if of == "r" else Text("as for the offset"),
        ),
        Step(
            Text("Period of the slow cycles"),
            cycle,
            inputs[cycle],
            method=Text("from the modes' frequencies, weighted by their variances"),
        ),
        Step(
            Text("Storm factor: the most probable highest of Rayleigh-distributed cycles"),
            g,
            factor,
            peak if factor > SIGNIFICANT else f"sqrt(max(2*ln(t_s/{cycle}), 4))",
            inputs,
        ),
    ]
    if waves is not None:
        ratio = float(storm_factor(duration, np.array(waves.period)))
        inputs |= {f"a_{of}": LENGTH(round(wave, 9)), "g_w": ratio, "t_w": waves.period}
        formula = f"max({formula} + a_{of}, 2*{sigma} + g_w*a_{of}/2)"
        steps.append(
            Step(
                Text("Significant wave-frequency amplitude"),
                f"a_{of}",
                inputs[f"a_{of}"],
                method=Text("as given, resolved along this line"),
            )
        )
        if of == "r":
            steps.append(Step(Text("Its storm factor"), "g_w", ratio, "sqrt(2*ln(t_s/t_w))", inputs))
    return [
        *steps,
        Step(
            Text("Largest excursion"),
            f"e_{of}",
            LENGTH(round(excursion, 9)),
            formula,
            inputs,
            _PRACTICE if waves else None,
        ),
    ]


def _deformation_steps(demands: Demands, row: int, index: int, of: str, titles: tuple[Text, Text]) -> list[Step]:
    solution = demands.solution
    exact = Text("near the mean plus the excursion; from the exact geometry at the worst position of the body")
    if demands.system.softens:
        exact = Text(
            "the most of: the exact geometry at the largest excursion, with any free play taken up; and the "
            "non-linear equilibrium under the static load that is equivalent to that excursion"
        )
    return [
        Step(
            titles[0], f"{of}_m", LENGTH(solution.mean_deformation[row, index]), method=Text("from the mean position")
        ),
        *_excursion_steps(demands, solution.member_excursion.at((row, index)), of),
        Step(titles[1], of, LENGTH(solution.max_deformation[row, index]), method=exact),
    ]


def _line_steps(demands: Demands, row: int, index: int) -> list[Step]:
    line = demands.system.lines[index]
    span = demands.solution.max_deformation[row, index]
    steps = _deformation_steps(demands, row, index, "X", (Text("Mean span"), Text("Largest span")))
    steps.insert(
        1,
        Step(
            Text("Mean tension"),
            "T_m",
            FORCE(demands.mean[row, index]),
            method=Text("at that span, by the same method as the largest"),
        ),
    )
    tension = FORCE(demands.highest[row, index])
    if isinstance(line, RopeElement):
        sizes = {"X": LENGTH(span), "Z": LENGTH(line.rise), "L_0": LENGTH(line.length)}
        strain = math.hypot(span, line.rise) / line.length - 1
        steps += [
            Step(Text("Strain"), "epsilon", strain, "sqrt(X**2 + Z**2)/L_0 - 1", sizes, digits=9),
            Step(
                Text("Largest tension"),
                "T_max",
                tension,
                method=Text("from the rope's curve or stiffness, at that strain"),
            ),
        ]
    else:
        steps += _catenary_steps(line, span, demands.horizontal[row, index], demands.vertical[row, index])
    critical = FORCE(demands.critical[row, index])
    strength = FORCE(demands.strength[row, index])
    if math.isinf(strength) or not critical:
        return steps
    symbol = "T_max" if math.isclose(critical, tension) else "T_s"
    if symbol == "T_s":
        method = Text("from $H$, and $V$ less the weight above it")
        steps.append(
            Step(Text("Tension at the top of the segment nearest its strength"), symbol, critical, method=method)
        )
    inputs: dict[str, float] = {"T_B": strength, symbol: critical, "n": float(demands.factor[row])}
    return [
        *steps,
        Step(Text("Safety factor"), "SF", strength / critical, f"T_B/{symbol}", inputs),
        Step(Text("Allowed tension"), "T_a", FORCE(demands.allowed[row, index]), "T_B/n", inputs, _PRACTICE),
    ]


def _catenary_steps(line: SegmentedLine, span: float, horizontal: float, vertical: float) -> list[Step]:
    length = line.segments[0].length
    weight = line.segments[0].weight
    stiffness = line.segments[0].axial_stiffness
    inputs = {
        "H": FORCE(horizontal),
        "V": FORCE(vertical),
        "w": LINE_WEIGHT(weight),
        "L_0": LENGTH(length),
        "EA": FORCE(stiffness),
    }
    method = Text("elastic catenary by Newton's method, so that the span and the rise close")
    if len(line.segments) > 1:
        method = Text("elastic catenaries end to end, tabulated against span to about 0.01 %")
    steps = [
        Step(Text("Horizontal force at the fairlead"), "H", inputs["H"], method=method),
        Step(Text("Vertical force there"), "V", inputs["V"], method=Text("likewise")),
    ]
    if len(line.segments) == 1 and horizontal > 0:
        reach = "L_0 - V/w + (H/w)*ln((V + sqrt(H**2 + V**2))/H) + H*L_0/EA"
        rise = "(sqrt(H**2 + V**2) - H)/w + V**2/(2*w*EA)"
        if vertical > weight * length:
            inputs["V_a"] = FORCE(vertical - weight * length)
            steps.append(Step(Text("Uplift at the anchor"), "V_a", inputs["V_a"], "V - w*L_0", inputs, digits=8))
            reach = "(H/w)*ln((V + sqrt(H**2 + V**2))/(V_a + sqrt(H**2 + V_a**2))) + H*L_0/EA"
            rise = "(sqrt(H**2 + V**2) - sqrt(H**2 + V_a**2))/w + (V + V_a)*L_0/(2*EA)"
        digits = 6 + max(round(math.log10(horizontal / (weight * length))), 0)
        steps += [
            Step(Text("Proof: these forces give the span"), "X", LENGTH(span), reach, inputs, digits=digits),
            Step(Text("Proof: and the rise"), "Z", LENGTH(line.rise), rise, inputs, digits=digits),
        ]
    tension = FORCE(math.hypot(horizontal, vertical))
    return [*steps, Step(Text("Largest tension"), "T_max", tension, "sqrt(H**2 + V**2)", inputs)]


def _fender_steps(demands: Demands, row: int, index: int) -> list[Step]:
    titles = Text("Mean deflection; a gap is below zero"), Text("Largest deflection")
    method = Text("the highest on the fender's curve, up to that deflection")
    reaction = Step(Text("Largest reaction"), "R", FORCE(demands.highest[row, index]), method=method)
    return [*_deformation_steps(demands, row, index, "d", titles), reaction]
