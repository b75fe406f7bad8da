"""One case of a sweep, run in a worker and boiled down to a record of plain JSON."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields, is_dataclass
from typing import Any, TypeAlias

from windload.core.errors import InputError, WindloadError
from windload.core.json import plain
from windload.core.notices import collecting
from windload.core.outputs import Candidate, Output, Sense, Use, candidates, worst
from windload.core.paths import key_path, trails, values_at
from windload.core.units import QuantityKind, SiValue
from windload.core.validation import one_of
from windload.formats.datafile import DataFile, opening_with
from windload.study.case import Case
from windload.study.load import case_from_tables
from windload.study.outputs import key_outputs, output_at
from windload.study.result import Result
from windload.study.run import run
from windload.sweeps.plan import Job
from windload.version import __version__

CaseRecord: TypeAlias = dict[str, Any]
"""`inputs`, `status`, `notices` and `measures`, or else an `error`.

Each measure has its `value`, `direction` and `sense`, and the unit that it is `shown_in`.
"""


class _UnknownResultError(WindloadError):
    """Ends the sweep at its first case, and not after its last."""


def run_job(job: Job) -> CaseRecord:
    """Bad input is a record like any other. A fault of our own is marked `retry`, and is not kept for a resume."""
    if job.version != __version__:
        raise WindloadError(f"a worker has windload {__version__}, but this is {job.version}; install the same on all")
    for register in job.registrations:
        register()
    try:
        with collecting() as notices, opening_with(lambda name: _sent(job, name)):
            case = case_from_tables(job.tables)
            result = run(case)
        record = {"status": result.status, "inputs": _inputs(case, job.keys), "measures": _measures(result, job.keep)}
        unexamined = [screening.code for screening in result.unexamined]
        return record | {"unexamined": unexamined, "notices": plain([*notices, *result.notices])}
    except _UnknownResultError:
        raise
    except InputError as error:
        return {"error": "; ".join(map(str, error.problems))}
    except Exception as error:
        return {"error": f"a fault in windload itself ({error!r})", "retry": True}


def _sent(job: Job, name: str) -> DataFile:
    if name not in job.files:
        raise InputError(f'the file "{name}" was not read with the case')
    return job.files[name]


def _inputs(case: Case, keys: Sequence[str]) -> dict[str, Any]:
    """The varied keys as the case understood them, where each is one plain value."""
    inputs = {}
    for key in keys:
        given = values_at(case, key_path(key))
        given = list(given[0]) if len(given) == 1 and isinstance(given[0], tuple) and len(given[0]) == 1 else given
        if given and isinstance(given[0], SiValue | str | int | float) and all(one == given[0] for one in given):
            inputs[key] = plain(given[0])
    return inputs


def _measures(result: Result, keep: Sequence[str]) -> dict[str, CaseRecord]:
    measures = {output.name: _measure(result, output.path, output) for output in key_outputs(result, Use.SWEEP)}
    measures |= {name: _record(worst(among)) for name, among in _utilisations(result).items()}
    for path in keep:
        _require_result(result, path)
        measures[path] = _measure(result, path, output_at(result, path))
    return {name: measure for name, measure in measures.items() if measure}


def _measure(result: Result, path: str, output: Output | None) -> CaseRecord:
    """Empty where the results have no number at the path. Where no output is declared, the largest governs."""
    among = candidates(result, path, output is not None and output.unbounded_on_failure)
    sense = output.sense if output else "largest"
    return _record(worst(among, sense), sense, output.kind if output else None) if among else {}


def _record(governing: Candidate, sense: Sense = "largest", kind: QuantityKind | None = None) -> CaseRecord:
    shown_in = kind and kind.si_display
    return plain({"value": governing.value, "direction": governing.place, "sense": sense, "shown_in": shown_in})


def _utilisations(result: Result) -> dict[str, list[Candidate]]:
    listed: dict[str, list[Candidate]] = {}
    for check in result.checks:
        if check.utilisation is not None or not check.passed:
            for name in ("utilisation", f"utilisation.{check.code}"):
                listed.setdefault(name, []).append(Candidate(check.utilisation, check.direction))
    return listed


def _require_result(result: Result, path: str) -> None:
    for trail in trails(result, key_path(path)):
        holder, part, _ = trail[-1]
        if isinstance(part, str) and isinstance(holder, tuple):
            message = f'--keep: say which item of the list has "{part}", such as [1], or [*] for the worst'
            raise _UnknownResultError(message)
        if isinstance(part, str) and is_dataclass(holder) and not hasattr(holder, part):
            names = [field.name for field in fields(holder) if not field.metadata]
            raise _UnknownResultError(f'--keep: the results have no "{part}" there; {one_of(part, names)}')
