"""Each structural code applied to a chimney through `run`, against a separate calculation."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from windload.codes._asce.code import Asce716, Asce722
from windload.codes._en.code import Eurocode
from windload.codes.base import Code
from windload.codes.davenport import Davenport
from windload.codes.jp_1454 import Notification1454
from windload.core.text import Text
from windload.core.units import FORCE, MOMENT
from windload.study.run import run
from windload.verification.chain_cases import CaseRows, case_in, in_metres
from windload.verification.chain_masts import STEEL
from windload.verification.row import Row
from windload.verification.solutions import coded_chimney as by_hand
from windload.verification.solutions.textbook_wind import TextbookWind

TITLE = Text("Codes applied to a mast (whole run)")
USES = (Eurocode, Asce716, Asce722, Notification1454, Davenport)

_ELEMENTS = 24
_KINKS = 1e-4  # Gauss's rule, on the element that holds a kink of the code's profile
_CUSTOMARY = 8e-4  # with that, the difference between the constants 0.00256 and 0.613


class _CodeEntry(NamedTuple):
    model: type[Code]
    keys: dict[str, Any]
    expected: by_hand.ShearAndMoment
    tolerance: float


def _entries() -> list[_CodeEntry]:
    suburb = {"terrain": "B", "speed": "120 mph", "elevation": "1000 ft"}
    asce_16 = by_hand.by_asce(by_hand.ASCE_7_16, 120, 1000, directionality=1.0)
    asce_22 = by_hand.by_asce(by_hand.ASCE_7_22, 120, 1000, directionality=0.95)
    japan = by_hand.by_notification_1454(36, drag=0.9)
    canada = by_hand.by_davenport(26, drag=0.7)
    return [
        _CodeEntry(Eurocode, {"terrain": "III", "speed": "27 m/s"}, by_hand.by_eurocode(27), _KINKS),
        _CodeEntry(Asce716, suburb, asce_16, _CUSTOMARY),
        _CodeEntry(Asce722, suburb | {"directionality": 0.95}, asce_22, _CUSTOMARY),
        _CodeEntry(Notification1454, {"terrain": "III", "speed": "36 m/s", "drag": 0.9}, japan, _KINKS),
        _CodeEntry(Davenport, {"terrain": "rough", "speed": "26 m/s", "drag": 0.7}, canada, _KINKS),
    ]


def rows() -> Iterator[Row]:
    entries = _entries()
    sizes = in_metres(bottom=0, top=60, diameter=3, top_diameter=2, thickness=0.012, roughness=0.0002)
    chimney = {
        "kind": "mast",
        "sections": [{"shape": "tube", **sizes}],
        "attachments": [{"shape": "point", "height": "50 m", "mass": "0 kg", "area": "4 m^2", "drag": 1.3}],
        "modes": [{"frequency": "0.6 Hz", "exponent": 2}],
        "damping_ratio": 0.005,
        "elements": _ELEMENTS,
    }
    codes = [entry.model.model_validate(entry.keys) for entry in entries]
    result = run(case_in(TextbookWind(), [0], structure=chimney | STEEL, codes=codes))
    for (model, _, expected, tolerance), loads in zip(entries, result.codes or (), strict=True):
        row = CaseRows(Text("a tapered chimney by {code}", code=model.title), model.source, (model,))
        yield row(Text("Base shear"), FORCE(expected.shear), loads.base_shear, tolerance)
        yield row(Text("Base moment"), MOMENT(expected.moment), loads.base_moment, tolerance)
