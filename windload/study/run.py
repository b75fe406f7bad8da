"""`run`: a case goes through each stage that it calls for."""

from __future__ import annotations

from dataclasses import replace

from windload.codes.apply import apply_codes
from windload.core.errors import InputError
from windload.core.notices import collecting, notify
from windload.formats.toml import located
from windload.mooring.analysis import moor
from windload.structures.body.analysis import load_body
from windload.structures.mast.analysis import load_mast
from windload.structures.mast.inputs import Mast
from windload.structures.ship.analysis import load_ship
from windload.structures.ship.inputs import Ship
from windload.study.case import Case
from windload.study.comparison import compare_models
from windload.study.field_stage import check_field, wind_alone
from windload.study.measured_stage import with_measurements
from windload.study.result import Result
from windload.study.time_stage import simulate_storms
from windload.study.wind_stage import design_wind


def run(case: Case) -> Result:
    """Compute a case. Nothing is written; `write_outputs` does that."""
    if not isinstance(case, Case):
        raise InputError(f"run takes a Case, not {type(case).__name__}; load_case(path) reads one from a file")
    with collecting() as notices:
        for notice in case.origin.notices:
            notify(notice.code, notice.text)
        try:
            result = compare_models(apply_codes(with_measurements(_through_stages(case))), _through_stages, notices)
            result = simulate_storms(check_field(result))
        except InputError as error:
            raise located(error, case.origin.text, case.origin.name) from None
    return replace(result, notices=tuple(notices))


def _through_stages(case: Case) -> Result:
    if case.structure is None:
        return wind_alone(case)
    if isinstance(case.structure, Mast):
        return load_mast(design_wind(case, case.structure.top), case.structure)
    result = design_wind(case, case.structure.top)
    result = (
        load_ship(result, case.structure) if isinstance(case.structure, Ship) else load_body(result, case.structure)
    )
    return result if case.mooring is None else moor(result, case.mooring)
