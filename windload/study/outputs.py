"""The key results that a run may have, gathered from its subjects."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from windload.aero.results import LOAD_OUTPUTS
from windload.codes.results import code_outputs
from windload.core.errors import InputError
from windload.core.outputs import Output, Use
from windload.core.paths import key_path, overlap, values_at
from windload.core.text import Text
from windload.core.units import PERCENT, SPEED
from windload.core.validation import one_of, shown
from windload.mooring.results import MOORING_OUTPUTS
from windload.study.kinds import STRUCTURE_KINDS
from windload.study.time_results import simulation_outputs
from windload.windfields.windfield import field_outputs

WIND_OUTPUTS = (
    Output("wind.mean_speed", "wind.mean_speed", Text("Mean speed at the standard height"), SPEED),
    Output("wind.gust_speed", "wind.gust_speed", Text("Design gust speed"), SPEED),
    Output("wind.intensity", "wind.intensity", Text("Turbulence intensity"), PERCENT, uses=Use.DIFF),
)


def key_outputs(results: Any, use: Use) -> list[Output]:
    """For a `Result`, or the tables of a results.json. Where one of them does not apply, its path leads nowhere."""
    listed = []
    for subject in _by_subject(results):
        chosen = [output for output in subject if use in output.uses]
        listed += sorted(chosen, key=lambda output: output.rank) if use is Use.DIFF else chosen
    return listed


def output_at(results: Any, path: str) -> Output | None:
    """The one whose path covers this, as directions[*].x covers directions[2].x."""
    wanted = key_path(path)
    for subject in _by_subject(results):
        for output in subject:
            declared = key_path(output.path)
            if len(declared) == len(wanted) and overlap(declared, wanted):
                return output
    return None


def _by_subject(results: Any) -> Iterator[Iterable[Output]]:
    yield WIND_OUTPUTS
    yield LOAD_OUTPUTS
    inputs = results["inputs"] if isinstance(results, Mapping) else results.case
    for kind in values_at(inputs, ("structure", "kind")):
        if kind not in STRUCTURE_KINDS:
            raise InputError(f"found {shown(kind)}; {one_of(kind, STRUCTURE_KINDS)}", key="structure.kind")
        yield STRUCTURE_KINDS[kind].outputs
    yield MOORING_OUTPUTS
    yield code_outputs(results)
    yield simulation_outputs(results)
    yield field_outputs(results)
