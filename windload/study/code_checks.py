"""The codes' loads in the verdict: as checks where the case asks, and otherwise as a screen."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from windload.codes.apply import CodesCalculation
from windload.core.checks import Check, severity, utilisation_steps
from windload.core.screens import Assessment, Screening
from windload.core.text import Figures, Text, as_value
from windload.core.units import NUMBER
from windload.mooring.analysis import MooringCalculation
from windload.mooring.screens import reserve_step
from windload.study.concerns import CODE_LOAD
from windload.study.result import Result


def assess_codes(result: Result, calculation: CodesCalculation) -> Assessment:
    checks: list[Check] = []
    screenings: list[Screening] = []
    for worked in calculation.worked:
        if worked.subject.assess is None:
            continue
        label = worked.code.label
        under_code = worked.subject.assess(worked.forces)
        code_checks = [replace(check, loaded_by=label) for check in under_code.checks]
        if worked.code.checked:
            checks += code_checks
        elif code_checks:
            screenings.append(_against_limits(label, code_checks))
        screenings += [one.under(label) for one in under_code.screenings if one.is_suspected or worked.code.checked]
    return Assessment(checks, [*screenings, *_against_mooring(result)])


def _against_limits(label: Text | str, checks: Sequence[Check]) -> Screening:
    worst = max(checks, key=severity)
    message = Text(
        "The load of {code} enters no check. It would give a utilisation of {used} for: {check}.",
        code=label,
        used=Figures(NUMBER(severity(worst)), 3),
        check=worst.name,
    )
    cure = Text("Give that code checked = true, or show why it does not apply.")
    return CODE_LOAD.screened(severity(worst), message, cure, utilisation_steps(worst))


def _against_mooring(result: Result) -> Iterator[Screening]:
    """No code's load is applied to a mooring, so it is set beside the wind load at which the mooring fails."""
    moored = result.working(MooringCalculation)
    if moored is None or result.spectral is None or not result.checks:
        return
    screened = moored.screened
    peak = as_value(result.spectral.base_shear)
    for code in result.codes or ():
        multiple = as_value(code.base_shear) / peak
        message = Text(
            "The load of {code} is {multiple} times the case's own peak. A check fails at {reserve} times that.",
            code=code.name,
            multiple=Figures(NUMBER(multiple), 3),
            reserve=Figures(NUMBER(screened.reserve), 3),
        )
        cure = Text("Raise the case's wind to match, or show why that code does not apply.")
        yield CODE_LOAD.screened(multiple / max(screened.reserve, 1e-9), message, cure, [reserve_step(screened)])
