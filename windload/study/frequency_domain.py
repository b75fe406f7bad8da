"""The stages of a run that need no simulation, which comparisons and screens repeat on other cases."""

from __future__ import annotations

from windload.core.text import as_value
from windload.mooring.analysis import MooringCalculation
from windload.mooring.screens import SimulatedCase, mooring_screenings
from windload.study.case import Case
from windload.study.field_stage import wind_alone
from windload.study.result import Result
from windload.study.structure_stage import with_mooring, with_structure
from windload.study.wind_stage import design_wind


def frequency_domain(case: Case) -> Result:
    """The wind, the structure and its mooring."""
    if case.structure is None:
        return wind_alone(case)
    result = with_structure(design_wind(case, case.structure.top), case.structure)
    return result if case.mooring is None else with_mooring(result, case.mooring)


def with_mooring_screens(result: Result) -> Result:
    """These need every check, and so come after any simulation."""
    moored = result.working(MooringCalculation)
    if moored is None:
        return result
    storms = result.simulation
    simulated = None if storms is None else SimulatedCase(as_value(storms.direction), storms.broken_line)
    return result.assessed(screenings=list(mooring_screenings(moored.screened, result.checks, simulated)))
