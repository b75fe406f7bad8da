"""The stage of a run that applies the case's [[codes]]."""

from __future__ import annotations

from collections.abc import Sequence

from windload.codes.apply import apply_codes
from windload.codes.choices import wind_return_period
from windload.codes.results import CodeResult, SpectralLoads
from windload.core.notices import notify
from windload.core.outputs import candidates, largest
from windload.core.text import Text
from windload.records.case_input import measured_years
from windload.structures.base import CodeCovered
from windload.study.case import Case
from windload.study.code_checks import assess_codes
from windload.study.kinds import require
from windload.study.result import Result

DEFAULT_YEARS = 50.0


def with_codes(result: Result) -> Result:
    case = result.case
    if not case.codes:
        return result
    structure = require(case.structure, CodeCovered, "loaded by a code", "codes")
    subject_for = structure.code_subject(case.wind.flow)
    if subject_for is None:
        return result
    stated_years = wind_return_period(case.codes, measured_years(case.measured))
    spectral = _spectral_loads(result, structure, stated_years or DEFAULT_YEARS)
    results, calculation = apply_codes(case.codes, case.wind, subject_for, spectral)
    _notify(case, results, stated_years)
    result = result.adding(calculation, codes=results, spectral=spectral)
    return result.assessed(*assess_codes(result, calculation))


def _spectral_loads(result: Result, structure: CodeCovered, years: float) -> SpectralLoads:
    """For the direction with the largest peak moment."""
    shears = candidates(result, structure.peak_shear.path)
    moments = candidates(result, structure.peak_moment.path)
    peaks = [
        SpectralLoads(direction=moment.place, base_shear=shear.value, base_moment=moment.value, return_period=years)
        for shear, moment in zip(shears, moments, strict=True)
    ]
    return largest(peaks, lambda loads: loads.base_moment.magnitude)


def _notify(case: Case, results: Sequence[CodeResult], stated: float | None) -> None:
    years = stated or DEFAULT_YEARS
    if stated is None:
        text = Text("For the codes, the case's wind is taken as the 50-year one; wind_return_period changes that.")
        notify("default", text)
    if others := [
        code
        for code in results
        if code.return_period != years or (code.speed_return_period != years and code.converted)
    ]:
        text = Text(
            "{codes}: not at the return period of the case's {years}-year wind. Speeds are moved "
            "between return periods by general ratios, which do not hold for tropical cyclones.",
            codes=[code.name for code in others],
            years=years,
        )
        notify("code-level", text)
    if hilly := [code.label for code in case.codes if code.has_hill]:
        text = Text(
            "{codes}: the speed-up over a hill is added to flat ground's wind, and is not in the spectral result.",
            codes=hilly,
        )
        notify("code-scope", text)
    if case.mooring is not None:
        text = Text("The codes are for fixed structures on land. Their loads are not applied to the mooring.")
        notify("code-scope", text)
