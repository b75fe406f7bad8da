"""The same case under each other spectrum and coherence, to show what the choice of model costs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from windload.core.checks import Status
from windload.core.errors import InputError
from windload.core.notices import Notice, collecting
from windload.core.outputs import Output, Use, governing, magnitude_of
from windload.core.text import Text
from windload.core.units import SPEED, TIME, Quantity
from windload.study.code_stage import with_codes
from windload.study.frequency_domain import frequency_domain
from windload.study.outputs import key_outputs
from windload.study.result import Result
from windload.study.variants import Variant
from windload.study.verdict_stage import with_verdict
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


def compare_models(result: Result, known: Sequence[Notice]) -> Result:
    """The stage of a run that `wind.compare` asks for. The run has given the notices `known`."""
    roles = dict.fromkeys(result.case.wind.compare)
    if not roles:
        return result
    leading = list(_measures(result))[-1]
    variants = tuple(variant for role in roles for variant in _variants(result, role, leading, known))
    titles = {name: output.short_title or output.title for name, output in _compared(result).items()}
    return result.adding(ComparisonCalculation(variants, leading, titles), comparison=variants)


def _variants(result: Result, role: str, leading: str, known: Sequence[Notice]) -> Iterator[Variant]:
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
                rerun = (
                    result if model is chosen else frequency_domain(result.case.model_copy(update={"wind": changed}))
                )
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
            status=result.status if model is chosen else _status(rerun),
            notices=tuple(notice for notice in notices if notice not in known),
        )


def _status(variant: Result) -> Status:
    """A variant is assessed as a case of its own would be. It is not simulated, so it cannot pass where the case is."""
    if not variant.checks or variant.status == "fail":
        return variant.status
    with collecting():
        status = with_verdict(with_codes(variant)).status
    return "unchecked" if status == "pass" and variant.case.simulation else status


def _measures(result: Result) -> dict[str, Quantity]:
    """The worst of each measure over the directions. A case has only some of them."""
    worst_of = {name: governing(result, output) for name, output in _compared(result).items()}
    return {name: worst.value for name, worst in worst_of.items() if worst is not None}


def _compared(result: Result) -> dict[str, Output]:
    return {output.compare_name or output.name: output for output in key_outputs(result, Use.COMPARE)}
