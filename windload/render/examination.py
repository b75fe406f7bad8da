"""The report's section on the checks and screens: each utilisation, and each screen's working."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from windload.core.checks import Check, Method, are_rivals, utilisation_steps
from windload.core.screens import Screening
from windload.core.steps import Step
from windload.core.text import Text, as_value
from windload.core.units import MODULUS
from windload.render.document import Block, Column, Glossary, Paragraph, Section, Steps, Table
from windload.study.result import Result

_METHODS: dict[Method | None, Text] = {
    "spectral-peak": Text("Spectral peak"),
    "gust-speed": Text("Static, at the gust speed"),
    "vortex-resonance": Text("Vortex resonance"),
    "frequency-domain": Text("Frequency domain"),
    "time-domain": Text("Mean of the simulated maxima"),
}
_SYMBOLS: Glossary = {
    "u": Text("Utilisation"),
    "E_d": Text("Demand"),
    "E_lim": Text("Limit"),
    "s_u": Text("Standard deviation of the storms' utilisations"),
    "N_s": Text("Number of storms"),
    "A": Text("Area of the cross-section"),
    "A_leg": Text("Area of one leg"),
    "W": Text("Section modulus"),
    "N": Text("Weight above the section"),
    "E": (Text("Elastic modulus"), MODULUS),
    "f": Text("Limit of stress, or else mild steel's yield in proportion to the elastic modulus"),
    "s": Text("Nominal compression"),
    "s_r": Text("Stress range"),
    "b": Text("Diameter, or width of a face"),
    "d": Text("Diameter of a leg"),
    "t": Text("Thickness of the wall"),
    "r&t": Text("Radius of the wall's middle"),
    "r&d_f": Text("Largest offset"),
    "d_f": Text("Depth of the deepest fairlead"),
    "theta": Text("Tilt that the screen assumes"),
    "n": Text("Number of load cycles"),
    "N_g": Text("Number of gusts"),
    "n_1": Text("First natural frequency"),
    "n_j": Text("Natural frequency of the mode"),
    "m_j": Text("Modal mass"),
    "Phi": Text("Mode shape"),
    "delta_s": Text("Logarithmic decrement of the structure"),
    "rho": Text("Density of air"),
    "a_G": Text("Factor of galloping instability"),
    "St": Text("Strouhal number"),
    "v_m": Text("10-minute mean speed at the top"),
}


class Examination(NamedTuple):
    """Page one cites `methods` for a demand that no chapter works out, `steps` for each check's utilisation, and
    `screens` for each screening, by its code.
    """

    sections: list[Section]
    methods: Table | None
    steps: list[Step | None]
    screens: dict[str, Section]


def examination(result: Result) -> Examination:
    steps = [next(iter(utilisation_steps(check)), None) for check in result.checks]
    methods = _method_table(result)
    blocks: list[Block] = [] if methods is None else [methods]
    if any(steps):
        blocks.append(Steps([step for step in steps if step]))
    # A case with no limits claims nothing, so only what it is suspected of is worth the paper.
    screenings = [screening for screening in result.screenings if result.checks or screening.is_suspected]
    screens = {screening.code: _screen_section(screening) for screening in screenings}
    if screens:
        text = Text(
            "A screen is a rough and cautious test, with windload's own margins, of a way of failing that no check "
            "covers. It may clear a concern or suspect it. It is not a design check."
        )
        blocks += [Paragraph(text), *screens.values()]
    sections = [Section(Text("Checks and screens"), blocks, _SYMBOLS)] if blocks else []
    return Examination(sections, methods, steps, screens)


def _method_table(result: Result) -> Table | None:
    """None unless some limit was checked by more than one method."""
    if len(result.checks_by_method) <= len(result.checks):
        return None
    checks = [
        check
        for worst in result.checks
        for check in result.checks_by_method
        if check is worst or are_rivals(check, worst)
    ]
    columns = [
        Column(Text("Check")),
        Column(Text("Method")),
        Column(Text("Wind from"), right=True),
        Column(Text("Demand"), right=True),
        Column(Text("Limit"), right=True),
    ]
    governing = [row for row, check in enumerate(checks) if any(check is worst for worst in result.checks)]
    caption = Text("Each limit by each method that was run. The worst, in bold, is the one that is checked.")
    return Table(caption, columns, [_method_row(check) for check in checks], marked=governing)


def _method_row(check: Check) -> Sequence[Any]:
    sides = [None if side is None else as_value(side, check.shown_as) for side in (check.demand, check.limit)]
    return [check.name, check.loaded_by or _METHODS.get(check.method), check.direction, *sides]


def _screen_section(screening: Screening) -> Section:
    outcome = Text("It is not suspected.")
    if screening.answer is not None:
        outcome = Text("It is suspected. The case answers: {reason}", reason=screening.answer)
    elif screening.is_suspected:
        outcome = Text("It is suspected, and not examined. {cure}", cure=screening.cure)
    finding = Paragraph(Text("{finding} {outcome}", finding=screening.message, outcome=outcome))
    return Section(screening.name, [finding, Steps(screening.steps)] if screening.steps else [finding])
