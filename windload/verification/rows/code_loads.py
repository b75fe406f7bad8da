"""The codes' basic speeds and force coefficients on structures plain enough for a hand calculation."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from windload.codes.results import CodeResult
from windload.core.text import Text
from windload.core.units import FORCE, MOMENT, SPEED
from windload.study.case import Case
from windload.study.run import run
from windload.verification.row import Row
from windload.verification.samples import closed_form
from windload.verification.wind_rows import wind

TITLE = Text("Codes: basic speeds and drag")
USES = ()
ABOUT = Text(
    "The case's wind is 30 m/s over 10 minutes at 10 m, for 100 years, with a gust factor of 1.5. The sign has 10 m² "
    "at a height of 10 m and a drag coefficient of 1.2."
)

_GUST_RATIO_700_TO_100 = (0.36 + 0.1 * math.log(8400)) / (0.36 + 0.1 * math.log(1200))


def rows() -> Iterator[Row]:
    yield from _sign()
    yield _tube()


def _applied(structure: dict[str, Any], *codes: dict[str, Any]) -> tuple[CodeResult, ...]:
    models: dict[str, Any] = {
        "turbulence": {"model": "intensity", "intensity": 0.15},
        "gust": {"model": "fixed", "factor": 1.5, "duration": "3 s"},
    }
    given = wind(30, spectrum="davenport", directions=["0 deg"], **models)
    result = run(Case.model_validate({"wind": given, "structure": structure, "codes": codes}))
    assert result.codes is not None
    return result.codes


def _sign() -> Iterator[Row]:
    sign = {"kind": "body", "parts": [{"shape": "area", "area": "10 m^2", "height": "10 m", "drag": 1.2}]}
    asce, japan = _applied(
        sign,
        {"code": "asce7-22", "terrain": "B", "wind_return_period": 100, "gust_factor": 0.85, "directionality": 0.9},
        {"code": "jp-1454", "terrain": "III"},
    )
    fifty_years = 30 * math.sqrt((1 - 0.2 * math.log(-math.log(0.98))) / (1 - 0.2 * math.log(-math.log(0.99))))
    basic = fifty_years / (1.7 * (10 / 450) ** 0.2)
    yield closed_form(Text("Notification 1454: basic speed in category III"), basic, japan.basic_speed, 1e-9, SPEED)
    # The exposure that converts the speed at 10 m cancels in the pressure there.
    shear = 0.9 * 0.85 * 1.2 * 10 * 0.613 * 45**2
    moment = shear * _GUST_RATIO_700_TO_100**2 * 10
    yield closed_form(Text("ASCE 7-22: base moment of the sign, 700 years"), moment, asce.base_moment, 1e-9, MOMENT)
    subject = Text("ASCE 7-22: base shear of the sign, 100 years")
    yield closed_form(subject, shear, asce.comparable.base_shear, 1e-9, FORCE)


def _tube() -> Row:
    tube = {"shape": "tube", "bottom": "0 m", "top": "10 m", "diameter": "1 m", "thickness": "8 mm"}
    steel = {"elastic_modulus": "210 GPa", "density": "7850 kg/m^3", "damping_ratio": 0.01}
    mast = {"kind": "mast", "sections": [tube | {"roughness": "0.2 mm"}]} | steel
    code = {"code": "en1991-1-4", "terrain": "II", "speed": "30 m/s", "structural_factor": 1, "pressure_height": "top"}
    (result,) = _applied(mast, code)
    pressure = (1 + 7 / math.log(200)) * 0.625 * (0.19 * math.log(200) * 30) ** 2
    reynolds = math.sqrt(pressure / 0.625) / 15e-6
    endless = 1.2 + 0.18 * math.log10(0.002) / (1 + 0.4 * math.log10(reynolds / 1e6))
    end_effect = 0.7  # for a slenderness of 10
    subject = Text("EN 1991-1-4: force on a tube, 10 m by 1 m, at 30 m/s")
    return closed_form(subject, pressure * endless * end_effect * 10, result.base_shear, 1e-5, FORCE)
