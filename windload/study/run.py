"""`run`: a case goes through each stage that it calls for."""

from __future__ import annotations

from dataclasses import replace

from windload.core.errors import InputError
from windload.study.case import Case
from windload.study.code_stage import with_codes
from windload.study.comparison import compare_models
from windload.study.context import working_on
from windload.study.field_stage import check_field
from windload.study.frequency_domain import frequency_domain
from windload.study.measured_stage import with_measurements
from windload.study.result import Result
from windload.study.time_stage import simulate_storms
from windload.study.verdict_stage import with_verdict


def run(case: Case) -> Result:
    """Compute a case. Nothing is written; `write_outputs` does that."""
    if not isinstance(case, Case):
        raise InputError(f"run takes a Case, not {type(case).__name__}; load_case(path) reads one from a file")
    with working_on(case) as notices:
        result = frequency_domain(case)
        result = with_measurements(result)
        result = with_codes(result)
        result = check_field(result)
        result = simulate_storms(result)
        result = with_verdict(result)
        result = compare_models(result, notices)
    return replace(result, notices=tuple(notices))
