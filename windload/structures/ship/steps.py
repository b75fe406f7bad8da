"""The hand calculation of a ship's loads for one direction."""

from __future__ import annotations

import math
from dataclasses import dataclass

from windload.aero.results import Loads
from windload.core.peaks import peak_factor_step
from windload.core.steps import Step
from windload.core.text import Math, Text, as_value
from windload.core.units import ANGLE, DENSITY, LENGTH, PRESSURE, SPEED, TIME, SiValue
from windload.structures.ship.loads import STRIPS, ShipLoads, ShipResult
from windload.structures.ship.wind_tunnel import WindTunnel

_SYMBOLS = ("C_X", "C_Y", "C_N", "C_K")


@dataclass(frozen=True)
class WorkedShipLoads:
    direction: SiValue
    wind: list[Step]
    coefficients: list[Step]
    loads: list[Step]
    fluctuation: list[Step]


def worked_ship_loads(model: ShipLoads, loads: Loads, ship_result: ShipResult) -> WorkedShipLoads:
    direction = as_value(loads.direction)
    ship = model.ship
    flow = model.flow
    angle = float(model.angle(direction))
    is_mirrored = angle > math.pi and not isinstance(ship.coefficients, WindTunnel)
    gamma, side = (math.tau - angle, -1) if is_mirrored else (angle, 1)
    pressure = PRESSURE(flow.air_density / 2 * model.gust_speed**2)
    given: dict[str, float] = dict(zip(("L", "B", "A_F", "A_L", "s_L", "s_H"), ship.hull, strict=True))
    given |= {"gamma": ANGLE(gamma), "rho": DENSITY(flow.air_density), "q": pressure}
    given |= {"U": SPEED(model.speed), "U_g": SPEED(model.gust_speed)}
    given |= dict(
        zip(
            _SYMBOLS, (ship_result.cx, side * ship_result.cy, side * ship_result.cn, side * ship_result.ck), strict=True
        )
    )
    wind = [
        *flow.profile.steps(flow, ship.wind_height, "U")[-1:],
        *flow.gust.design_steps(flow, ship.wind_height)[-1:],
        Step(Text("Pressure at the gust speed"), "q", pressure, "(1/2)*rho*U_g**2", given),
    ]
    return WorkedShipLoads(
        direction,
        wind,
        _coefficient_steps(model, given),
        _load_steps(loads, given, side),
        _gust_steps(model, loads, ship_result),
    )


def _coefficient_steps(model: ShipLoads, given: dict[str, float]) -> list[Step]:
    method = model.ship.coefficients
    working = method.working(model.ship.hull, given["gamma"])
    constants = {
        key: item if isinstance(item, SiValue) else round(float(item), 14) for key, item in working.constants.items()
    }
    inputs = given | constants
    listed = Text("from the table, straight between its rows")
    titles = (Text("Surge coefficient"), Text("Sway coefficient"), Text("Yaw coefficient"), Text("Heel coefficient"))
    rows = [(Text("The term {symbol}", symbol=Math(symbol)), symbol, formula) for symbol, formula in working.first]
    rows += zip(titles, _SYMBOLS, working.formulas, strict=True)
    return [
        Step(
            Text("Angle of the wind from the bow"),
            "gamma",
            given["gamma"],
            method=Text("from the direction and the heading"),
        ),
        *(
            Step(title, symbol, inputs[symbol], formula, inputs, method.source, None if formula else listed, digits=6)
            for title, symbol, formula in rows
        ),
    ]


def _load_steps(loads: Loads, given: dict[str, float], side: int) -> list[Step]:
    design = loads.design
    port, starboard = ("", "-")[::side]
    inputs = given | {"F_x": as_value(design.fx), "F_y": as_value(design.fy), "F_d": as_value(loads.design_force)}
    rows = (
        (Text("Design surge force"), "F_x", design.fx, "q*A_F*C_X"),
        (Text("Design sway force"), "F_y", design.fy, f"{port}q*A_L*C_Y"),
        (Text("Design yaw moment"), "M_z", design.mz, f"{port}q*A_L*L*C_N"),
        (Text("Design heeling moment"), "M_x", design.mx, f"{starboard}q*A_L*(A_L/L)*C_K"),
        (Text("Design force"), "F_d", loads.design_force, "sqrt(F_x**2 + F_y**2)"),
        (Text("Mean force; the other mean loads likewise"), "F_m", loads.mean_force, "F_d*(U/U_g)**2"),
    )
    return [Step(title, symbol, as_value(load), formula, inputs, digits=5) for title, symbol, load, formula in rows]


def _gust_steps(model: ShipLoads, loads: Loads, ship_result: ShipResult) -> list[Step]:
    std = as_value(loads.force_std)
    rate = as_value(loads.crossing_rate)
    method = Text(
        "root of the integral of the sum over all pairs of cells of $g_i*g_j*S_u*Re(coh_ij)$, where $g_i = 2*F_i/U$ "
        "is for a cell's share of the mean load; {strips} strips along the hull at {z}, on {columns} columns",
        strips=STRIPS,
        z=LENGTH(model.ship.wind_height),
        columns=model.field.columns,
    )
    inputs = {
        "F_m": as_value(loads.mean_force),
        "g_F": loads.peak_factor,
        "sigma_F": std,
        "T": TIME(model.flow.duration),
    }
    return [
        Step(Text("Standard deviation of the force, along its mean"), "sigma_F", std, method=method),
        Step(
            Text("That of the yaw moment"),
            "sigma_N",
            as_value(ship_result.std.mz),
            method=Text("the same, with each $g$ times its lever"),
        ),
        Step(
            Text("The force's rate of up-crossings"),
            "nu_F",
            rate,
            method=Text("root of the ratio of the integrals of $f**2*S_F$ and $S_F$"),
        ),
        peak_factor_step("g_F", rate, model.flow.duration, "nu_F"),
        Step(Text("Expected peak force"), "F_p", as_value(loads.force_peak), "F_m + g_F*sigma_F", inputs),
    ]
