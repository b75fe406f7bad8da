"""A code's pressure at one height, with its working."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from windload.codes import base
from windload.codes._asce.code import Asce716, Asce722
from windload.codes._asce.site import rules
from windload.codes._en.code import Eurocode
from windload.codes.jp_1454 import Notification1454
from windload.codes.sheet import CalculationSheet
from windload.core.errors import InputError, Problem
from windload.core.notices import Notice, collecting, notify
from windload.core.sources import table
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import BASIC_SPEED, LENGTH, PRESSURE, TIME, Quantity, QuantityLike

_MODELS: dict[str, type[Eurocode | Asce716 | Asce722 | Notification1454]] = {
    "en1991-1-4": Eurocode,
    "asce7-16": Asce716,
    "asce7-22": Asce722,
    "jp-1454": Notification1454,
}
_OPTIONS = {
    "en1991-1-4": {"return_period", "annex"},
    "asce7-16": {"elevation", "directionality"},
    "asce7-22": {"elevation"},
}
_WHY_NOT = {
    "return_period": "its basic speed already belongs to a return period",
    "elevation": "its pressure does not depend on the ground's elevation",
    "directionality": "its pressure does not hold Kd",
    "annex": "it has no national annex",
}


@dataclass(frozen=True, kw_only=True)
class Lookup:
    """The return periods are the basic speed's and the pressure's. In ASCE 7 they are those of the map read."""

    code: str
    pressure: Quantity
    symbol: str
    height: Quantity
    terrain: str
    basic_speed: Quantity
    averaging: Quantity
    speed_return_period: float | None
    return_period: float | None
    level: base.Level
    basis: Text
    notices: tuple[Notice, ...]
    title: Text
    steps: tuple[Step, ...]


def look_up(code: str, speed: QuantityLike, terrain: str, height: QuantityLike, **options: Any) -> Lookup:
    """An option that is None is not given; one that this code does not use is refused."""
    model = _MODELS[base.choice("code", code.strip().lower(), _MODELS)]
    code = model.model_fields["code"].default
    given = {key: option for key, option in options.items() if option is not None}
    unused = [key for key in given if key not in _OPTIONS.get(code, ())]
    problems = [Problem(f"it has no effect for {code}, since {_WHY_NOT[key]}; remove it", key) for key in unused]
    keys = {key: option for key, option in given.items() if key not in unused} | {"speed": speed, "terrain": terrain}
    sheet = CalculationSheet()
    with collecting() as notices:
        try:
            site = model(**keys)
        except InputError as error:
            problems += error.problems
        try:
            z = base.single("height", height, LENGTH, 0, base.HIGHEST)
        except InputError as error:
            problems += error.problems
        if problems:
            raise InputError(problems)
        basic = BASIC_SPEED(site.speed)
        sheet.let(**{site.speed_symbol: basic})
        if isinstance(site, Asce716):
            _record_directionality(sheet, site)
        pressure = site.record_pressure(sheet, basic, z)
    is_mapped = site.level == "strength"
    return Lookup(
        code=code,
        pressure=PRESSURE.quantity(pressure),
        symbol=sheet.steps[-1].symbol,
        height=LENGTH.quantity(z),
        terrain=site.terrain,
        basic_speed=basic.quantity,
        averaging=TIME.quantity(site.averaging),
        speed_return_period=None if is_mapped else site.speed_years,
        return_period=None if is_mapped else site.load_years,
        level=site.level,
        basis=_basis(site),
        notices=tuple(notices),
        title=site.title,
        steps=tuple(sheet.steps),
    )


def _record_directionality(sheet: CalculationSheet, site: Asce716) -> None:
    title = Text("Directionality factor")
    if site.directionality is not None:
        sheet.step(title, "K_d", site.directionality, Text("given"))
        return
    sheet.step(title, "K_d", rules()["directionality"]["building"], Text("for buildings"), table(site.code, "26.6-1"))
    text = Text(
        "Kd is taken as 0.85, as for buildings and trussed towers. For a round chimney, give --directionality 1."
    )
    notify("default", text)


def _basis(site: base.Code) -> Text:
    if isinstance(site, Eurocode):
        return Text(
            "The basic speed is a 10-minute mean at 10 m over terrain category II, with a return period of 50 years. "
            "The pressure is the {years}-year peak, on flat ground, with no partial factor.",
            years=site.load_years,
        )
    if isinstance(site, Notification1454):
        return Text(
            "The basic speed is a 10-minute mean at 10 m over terrain category II, with a return period of about "
            "50 years. The height is that of the whole structure, and the pressure includes the gust effect factor."
        )
    return Text(
        "The basic speed is a 3-second gust at 33 ft (10 m) in exposure C, with a return period of 300, 700, 1700 or "
        "3000 years for risk category I to IV. The pressure is at strength level, on flat ground. {note}",
        note=Text("It includes Kd.")
        if isinstance(site, Asce716)
        else Text("It leaves out Kd, which goes in the force."),
    )
