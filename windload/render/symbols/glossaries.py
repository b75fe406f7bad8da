"""Which glossary goes with which stage of a run."""

from __future__ import annotations

from windload.render.chapters.mast import symbols as mast
from windload.render.chapters.wind import symbols as wind
from windload.render.document import Glossary
from windload.render.symbols import floating

# By name, so that a run imports only the stages that it goes through.
_GLOSSARIES = {
    "MeasuredCalculation": wind.MEASURED,
    "WindCalculation": wind.WIND,
    "ComparisonCalculation": wind.WIND,
    "BodyCalculation": floating.BODY,
    "ModuCalculation": floating.MODU,
    "ShipCalculation": floating.SHIP,
    "MooringCalculation": floating.MOORING,
    "SimulationCalculation": floating.STORMS,
    "MastCalculation": mast.MAST,
    "CodesCalculation": mast.CODES,
}


def glossary_of(working: object) -> Glossary:
    return _GLOSSARIES.get(type(working).__name__, {})
