"""The stages of a run that load the structure and moor it."""

from __future__ import annotations

from dataclasses import replace

from windload.core.outputs import require_paths
from windload.mooring.analysis import moor
from windload.mooring.inputs import Mooring
from windload.structures.base import Floating, Structure
from windload.study.kinds import require
from windload.study.result import DirectionResult, Result


def with_structure(result: Result, structure: Structure) -> Result:
    analysed = structure.analyse(result.case.wind)
    if len(analysed.loads) != len(result.case.wind.angles):
        raise ValueError(f"a {structure.kind} must give loads for each of the wind's directions")
    directions = [DirectionResult.of(loads) for loads in analysed.loads]
    for name, items in analysed.by_direction.items():
        directions = [direction.holding({name: item}) for direction, item in zip(directions, items, strict=True)]
    result = result.holding(analysed.overall).assessed(analysed.checks, analysed.screenings)
    result = replace(result, directions=tuple(directions), workings=(*result.workings, *analysed.calculations))
    require_paths(result, structure.outputs)
    return result


def with_mooring(result: Result, mooring: Mooring) -> Result:
    structure = require(result.case.structure, Floating, "moored", "mooring")
    moored = moor(mooring, structure, result.case.wind)
    directions = tuple(
        replace(direction, mooring=response)
        for direction, response in zip(result.directions, moored.by_direction, strict=True)
    )
    return result.adding(moored.calculation, moored.checks, directions=directions)
