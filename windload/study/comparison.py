"""The same case under each other spectrum and coherence, to show what the choice of model costs."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from windload.core.checks import Status
from windload.core.errors import InputError
from windload.core.notices import Notice, collecting
from windload.core.outputs import Output, Use, governing, magnitude_of
from windload.core.screens import status_of
from windload.core.text import Text
from windload.core.units import SPEED, TIME, Quantity
from windload.study.case import Case
from windload.study.outputs import key_outputs
from windload.study.result import Result
from windload.study.variants import Variant
from windload.wind.api1993 import Api1993Spectrum
from windload.wind.base import STANDARD_HEIGHT, WindModel
from windload.wind.coherence import ExponentialCoherence, FullCoherence, KondoCoherence
from windload.wind.drag_spectra import HarrisDragSpectrum, OchiShinSpectrum
from windload.wind.froya import FroyaCoherence, NpdSpectrum
from windload.wind.iec import IecCoherence, IecKaimalSpectrum
from windload.wind.length_spectra import DnvKaimalSpectrum, HarrisSpectrum
from windload.wind.spectra import DavenportSpectrum, HinoSpectrum

_NOT_REPEATED = ("time-domain", "code")


@dataclass(frozen=True)
class ComparisonCalculation:
    """`leading` is the measure that each variant's `change` is of."""

    variants: tuple[Variant, ...]
    leading: str
    titles: dict[str, Text]  # of the measures


def alternatives(role: str) -> list[WindModel]:
    """Every model of a role that needs nothing from the user; and the exponential coherence with customary decays."""
    if role == "coherence":
        decays: dict[str, Any] = {"lateral": 16, "vertical": 10}
        return [FullCoherence(), ExponentialCoherence(**decays), KondoCoherence(), FroyaCoherence(), IecCoherence()]
    spectra = (DavenportSpectrum, HinoSpectrum, NpdSpectrum, IecKaimalSpectrum, DnvKaimalSpectrum, HarrisSpectrum)
    return [spectrum() for spectrum in (*spectra, HarrisDragSpectrum, OchiShinSpectrum, Api1993Spectrum)]


def compare_models(result: Result, stages: Callable[[Case], Result], known: Sequence[Notice]) -> Result:
    """The stage of a run that `wind.compare` asks for. `stages` computes a case, and gave the notices `known`."""
    roles = dict.fromkeys(result.case.wind.compare)
    if not roles:
        return result
    leading = list(_measures(result))[-1]
    variants = tuple(variant for role in roles for variant in _variants(result, role, stages, leading, known))
    titles = {name: output.short_title or output.title for name, output in _compared(result).items()}
    return result.adding(ComparisonCalculation(variants, leading, titles), comparison=variants)


def _variants(
    result: Result, role: str, stages: Callable[[Case], Result], leading: str, known: Sequence[Notice]
) -> Iterator[Variant]:
    wind = result.case.wind
    flow = wind.flow
    base = magnitude_of(_measures(result)[leading])
    chosen = flow.members[role]
    # Everything else is pinned, so that the mean wind stays the same whatever time the new model was fitted on.
    pinned = {
        "preset": None,
        "compare": (),
        "air_density": wind.air_density,
        "mean_averaging": TIME(flow.averaging_time),
    }
    for model in (chosen, *(other for other in alternatives(role) if other.model_dump() != chosen.model_dump())):
        named: dict[str, Any] = {
            "role": role,
            "model": model.model_dump(mode="json", exclude_none=True),
            "title": model.title,
            "chosen": model is chosen,
        }
        try:
            with collecting() as notices:
                changed = wind.replace(**(flow.members | pinned | {role: model}))
                rerun = result if model is chosen else stages(result.case.model_copy(update={"wind": changed}))
        except InputError as error:
            yield Variant(**named, reason="; ".join(problem.message for problem in error.problems))
            continue
        measures = _measures(rerun)
        checks = [check for check in rerun.checks_by_method if check.method not in _NOT_REPEATED]
        utilisations = [check.utilisation for check in checks if check.utilisation is not None]
        yield Variant(
            **named,
            sigma=SPEED.quantity(changed.flow.spectral_sigma(STANDARD_HEIGHT)),
            largest=measures,
            change=magnitude_of(measures[leading]) / base - 1 if base and leading in measures else None,
            utilisation=max(utilisations, default=None),
            status=result.status if model is chosen else _status(rerun, result),
            notices=tuple(notice for notice in notices if notice not in known),
        )


def _status(variant: Result, result: Result) -> Status:
    """A variant repeats only some of the run's checks and screens, so it cannot pass where the others object."""
    answered = {screening.code for screening in result.answered}
    others_fail = any(not check.passed for check in result.checks_by_method if check.method in _NOT_REPEATED)
    if others_fail or result.unexamined:
        return "fail" if variant.status == "fail" else "unchecked"
    return status_of(variant.checks, [one for one in variant.screenings if one.code not in answered])


def _measures(result: Result) -> dict[str, Quantity]:
    """The worst of each measure over the directions. A case has only some of them."""
    worst_of = {name: governing(result, output) for name, output in _compared(result).items()}
    return {name: worst.value for name, worst in worst_of.items() if worst is not None}


def _compared(result: Result) -> dict[str, Output]:
    return {output.compare_name or output.name: output for output in key_outputs(result, Use.COMPARE)}
