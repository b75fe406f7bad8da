"""The checks of many simulated storms as one: each on the mean of its maxima."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from windload.core.checks import Check
from windload.core.screens import Assessment, Screening
from windload.core.steps import Step
from windload.core.text import Figures, Text, as_value
from windload.core.units import NUMBER, Array
from windload.dynamics.maxima import FEWEST_FOR_FIT
from windload.study.concerns import FEW_STORMS

_SAMPLE_SCATTER = 0.15  # of a storm's maximum, where there are too few to tell
_STANDARD_ERRORS = 2


def assess_storms(by_storm: Sequence[Sequence[Check]]) -> Assessment:
    checks = []
    screenings = []
    for of_one_limit in zip(*by_storm, strict=True):
        usual = _usual(of_one_limit)
        demands = _demands(of_one_limit, usual)
        kind = as_value(usual.limit, usual.shown_as).kind
        check = replace(usual, demand=kind.quantity(max(demands.mean(), 0.0)))
        checks.append(check)
        if check.passed and check.utilisation:
            screenings.append(_scatter(check, demands / as_value(usual.limit)))
    return Assessment(checks, screenings)


def _usual(checks: Sequence[Check]) -> Check:
    """That of the member which governs in most storms."""
    ((name, _),) = Counter(check.name for check in checks).most_common(1)
    return next(check for check in checks if check.name == name)


def _demands(checks: Sequence[Check], usual: Check) -> Array:
    """Where a member with another limit governs a storm, its demand counts in proportion."""
    demands = np.array([as_value(check.demand) for check in checks])
    limits = np.array([as_value(check.limit) for check in checks])
    return demands * as_value(usual.limit) / limits if limits.all() else demands


def _scatter(check: Check, utilisations: Array) -> Screening:
    count = len(utilisations)
    mean = float(utilisations.mean())
    std = float(utilisations.std(ddof=1)) if count > 1 else 0.0
    if count < FEWEST_FOR_FIT:
        std = max(std, _SAMPLE_SCATTER * mean)
    highest = mean + _STANDARD_ERRORS * std / math.sqrt(count)
    inputs = {"u": mean, "s_u": std, "N_s": count}
    title = Text("Utilisation, with two standard errors added")
    step = Step(title, "u_2", highest, f"u + {_STANDARD_ERRORS}*s_u/sqrt(N_s)", inputs)
    message = Text(
        "{check}: the storms give a utilisation of {mean}, but other seeds could give {highest}.",
        check=check.name,
        mean=Figures(NUMBER(mean), 3),
        highest=Figures(NUMBER(highest), 3),
    )
    return FEW_STORMS.screened(highest, message, Text("Simulate more storms."), [step])
