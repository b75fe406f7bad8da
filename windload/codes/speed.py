"""A code's basic speed: its own, or the case's wind taken to the code's averaging time, terrain and return period."""

from __future__ import annotations

from contextlib import suppress

from windload.codes.base import GIVEN, Code
from windload.codes.sheet import CalculationSheet
from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.text import Text
from windload.core.units import BASIC_SPEED, LENGTH, SPEED, TIME
from windload.wind.base import STANDARD_HEIGHT, TEN_MINUTES, Gust
from windload.wind.durst import DurstGust
from windload.wind.flow import same_time
from windload.wind.gusts import FixedGust, SpectralGust
from windload.wind.wind import Wind


def basic_speed(sheet: CalculationSheet, code: Code, wind: Wind, wind_years: float) -> float:
    """Converted, it is the speed for which the code's own profile passes through the case's wind at 10 m."""
    sheet.heading(Text("Basic speed"))
    if code.speed is not None:
        return sheet.step(Text("Basic speed"), code.speed_symbol, BASIC_SPEED(code.speed), GIVEN)
    speed = _at_averaging(sheet, code, wind) / code.terrain_ratio(sheet)
    formula = "U_t/r_z"
    if code.speed_years != wind_years:
        sheet.let(T_V=code.speed_years, T_w=wind_years)
        speed = speed * code.period_step(sheet, "r_T", "T_V", "T_w")
        formula = "r_T*U_t/r_z"
    return sheet.step(Text("Basic speed"), code.speed_symbol, BASIC_SPEED(speed), formula)


def _at_averaging(sheet: CalculationSheet, code: Code, wind: Wind) -> float:
    flow = wind.flow
    time = TIME(code.averaging)
    title = Text("The case's speed over {t} at 10 m", t=time)
    if same_time(time, flow.averaging_time):
        return sheet.step(title, "U_t", SPEED(flow.speed_10m), Text("the design wind's mean"))
    speed, model = _converted(wind, time)
    sheet.let(U_10=SPEED(flow.speed_10m))
    how = Text("from the mean over {t}: {model}", t=TIME(flow.averaging_time), model=model.title)
    sheet.step(Text("Ratio for {t}", t=time), "r_t", speed / flow.speed_10m, how, model.source)
    return sheet.step(title, "U_t", SPEED(speed), "r_t*U_10")


def _converted(wind: Wind, time: float) -> tuple[float, Gust]:
    flow = wind.flow
    # A spectrum of turbulence holds too little of the slow variation to tell 10 minutes from an hour.
    if not (isinstance(flow.gust, SpectralGust | FixedGust) and min(time, flow.averaging_time) >= TEN_MINUTES):
        with suppress(InputError):
            return wind.speed_at(LENGTH(STANDARD_HEIGHT), TIME(time)).magnitude, flow.gust
    durst = DurstGust()
    wanted, known = (float(durst.factor(flow, STANDARD_HEIGHT, averaging)) for averaging in (time, flow.averaging_time))
    text = Text("Durst's curve for open land gives the codes the averaging times that the case's gust model cannot.")
    notify("code-conversion", text)
    return flow.speed_10m * wanted / known, durst
