"""One case of a sweep, run in a worker and boiled down to a record of plain JSON."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import fields, is_dataclass
from typing import Any, TypeAlias

import numpy as np

from windload.core.errors import InputError, WindloadError
from windload.core.json import plain
from windload.core.notices import collecting
from windload.core.units import SiValue, is_quantity
from windload.core.validation import one_of
from windload.formats.datafile import DataFile, opening_with
from windload.study.case import Case
from windload.study.keys import KeyPath, children, key_path, values_at
from windload.study.load import case_from_tables
from windload.study.result import Result, largest
from windload.study.run import run
from windload.sweeps.plan import Job
from windload.version import __version__

CaseRecord: TypeAlias = dict[str, Any]
"""`inputs`, `status`, `notices` and `measures`, each with its `value` and `direction`; or else an `error`."""

_MOORING = ("mean_offset", "max_offset", "max_tension", "safety_factor", "max_uplift", "max_reaction")
_MAST = ("tip_deflection", "tip_rotation", "tip_acceleration", "base_shear", "base_moment", "stress")
_MEASURES = {
    "wind.mean_speed": "wind.mean_speed",
    "wind.gust_speed": "wind.gust_speed",
    **{name: f"directions[*].{name}" for name in ("mean_force", "design_force", "force_std", "force_peak")},
    **{name: f"directions[*].{name}" for name in ("mean_moment", "design_moment", "moment_peak")},
    **{f"design_{name}": f"directions[*].design.{name}" for name in ("fx", "fy", "mz")},
    "modu.heeling_moment": "directions[*].modu.heeling_moment",
    "mast.frequency": "mast.modes[1].frequency",
    **{f"mast.{name}": f"directions[*].mast.{name}.peak" for name in _MAST},
    **{f"mooring.{name}": f"directions[*].mooring.{name}" for name in (*_MOORING, "limiting_speed")},
    **{f"mooring.broken.{name}": f"directions[*].mooring.broken[*].{name}" for name in _MOORING[1:4]},
}


class _UnknownResultError(WindloadError):
    """Ends the sweep at its first case, and not after its last."""


def least_governs(measure: str) -> bool:
    return measure.endswith(("safety_factor", "limiting_speed", "frequency", "buckling_factor"))


def run_job(job: Job) -> CaseRecord:
    """Bad input is a record like any other. A fault of our own is marked `retry`, and is not kept for a resume."""
    if job.version != __version__:
        raise WindloadError(f"a worker has windload {__version__}, but this is {job.version}; install the same on all")
    try:
        with collecting() as notices, opening_with(lambda name: _sent(job, name)):
            case = case_from_tables(job.tables)
            result = run(case)
        record = {"status": result.status, "inputs": _inputs(case, job.keys), "measures": _measures(result, job.keep)}
        return record | {"notices": plain([*notices, *result.notices])}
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
        found = values_at(case, key_path(key))
        found = list(found[0]) if len(found) == 1 and isinstance(found[0], tuple) and len(found[0]) == 1 else found
        if found and isinstance(found[0], SiValue | str | int | float) and all(one == found[0] for one in found):
            inputs[key] = plain(found[0])
    return inputs


def _measures(result: Result, keep: Sequence[str]) -> dict[str, CaseRecord]:
    keys = dict(_MEASURES)
    for number, code in enumerate(result.codes or (), 1):
        name = code.code if [other.code for other in result.codes or ()].count(code.code) == 1 else f"codes[{number}]"
        keys |= {f"{name}.{load}": f"codes[{number}].{load}" for load in ("base_shear", "base_moment")}
    for name in result.simulation.responses if result.simulation else ():
        keys[f"simulation.{name}"] = f"simulation.responses.{name}.maxima.mean"
    for number, component in enumerate(result.field.components if result.field else (), 1):
        keys[f"field.sigma_{component.name}"] = f"field.components[{number}].sigma"
    found = {name: list(_candidates(result, key_path(key), None)) for name, key in keys.items()}
    for check in result.checks:
        if check.utilisation is not None or not check.passed:
            for name in ("utilisation", f"utilisation.{check.code}"):
                found.setdefault(name, []).append((check.utilisation, check.direction))
    found |= {key: list(_candidates(result, key_path(key), None)) for key in keep}
    measures = {}
    for name, candidates in found.items():
        if candidates:
            value, direction = governing(name, candidates)
            measures[name] = plain({"value": value, "direction": direction})
    return measures


def governing(measure: str, candidates: Sequence[tuple[Any, Any]]) -> tuple[Any, Any]:
    """The worst of some (value, label) pairs. None, a response that has no bound, is worse than any number."""
    if unbounded := [pair for pair in candidates if pair[0] is None]:
        return unbounded[0]
    sign = -1 if least_governs(measure) else 1
    return largest(candidates, lambda pair: sign * abs(getattr(pair[0], "magnitude", pair[0])))


def _candidates(holder: Any, path: KeyPath, direction: Any) -> Iterator[tuple[Any, Any]]:
    """Each number at a key of a result, with the wind direction that it belongs to."""
    if not path:
        if (is_quantity(holder) and np.ndim(holder.magnitude) == 0) or isinstance(holder, int | float):
            yield (holder if np.isfinite(getattr(holder, "magnitude", holder)) else None), direction
        return
    if isinstance(part := path[0], str) and isinstance(holder, tuple):
        raise _UnknownResultError(f'--keep: say which item of the list has "{part}", such as [1], or [*] for the worst')
    if isinstance(part, str) and is_dataclass(holder) and not hasattr(holder, part):
        names = [field.name for field in fields(holder) if field.name not in ("case", "workings")]
        raise _UnknownResultError(f'--keep: the results have no "{part}" there; {one_of(part, names)}')
    for child in children(holder, path[0]):
        if child is not None:
            is_one_wind = isinstance(path[0], int) or path[0] == "simulation"
            own = getattr(child, "direction", direction) if is_one_wind else direction
            yield from _candidates(child, path[1:], own)
        elif getattr(holder, "failure", None) and path[0] in _MOORING[:4]:
            yield None, direction
