"""Which glossary goes with which stage of a run."""

from __future__ import annotations

from windload.render.chapters.mast import symbols as mast
from windload.render.chapters.wind import symbols as wind
from windload.render.document import Glossary
from windload.render.symbols import floating

# By name, so that a run imports only the stages that it goes through.
_GLOSSARIES = {
    "MeasuredWorking": wind.MEASURED,
    "WindWorking": wind.WIND,
    "ComparisonWorking": wind.WIND,
    "BodyWorking": floating.BODY,
    "ModuCalculation": floating.MODU,
    "ShipWorking": floating.SHIP,
    "MooringWorking": floating.MOORING,
    "SimulationWorking": floating.STORMS,
    "MastWorking": mast.MAST,
    "CodesWorking": mast.CODES,
}


def glossary_of(working: object) -> Glossary:
    return _GLOSSARIES.get(type(working).__name__, {})
