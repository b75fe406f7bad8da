"""The cases of a sweep: each a set of changes to one base case, with all that a worker needs to run it."""

from __future__ import annotations

import hashlib
import json
import math
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations, product
from pathlib import Path
from typing import Any, TypeAlias

from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.paths import key_path, overlap, with_value
from windload.core.text import Text
from windload.formats.datafile import DataFile, data_files, from_folder
from windload.records.case_wind import filled_keys
from windload.study.case import Case
from windload.study.extensions import Registration, registrations
from windload.study.keys import files_named, require_known
from windload.sweeps.values import MOST_CASES, as_written, read_rows, values_for
from windload.version import __version__
from windload.wind.flow import ROLES

GivenRows: TypeAlias = str | os.PathLike[str] | Iterable[Mapping[str, Any]]


@dataclass(frozen=True)
class Job:
    """One case. It holds its data files whole, so that a worker needs no disk in common with us."""

    base: dict[str, Any]
    changes: dict[str, Any]
    files: dict[str, DataFile]
    keys: tuple[str, ...]
    keep: tuple[str, ...]
    version: str = __version__
    registrations: tuple[Registration, ...] = field(default_factory=registrations)

    @property
    def tables(self) -> dict[str, Any]:
        tables = self.base
        # A whole table first, then the keys within it.
        for key in sorted(self.changes, key=lambda key: len(key_path(key))):
            try:
                tables = with_value(tables, key_path(key), self.changes[key])
            except InputError as error:
                raise InputError(str(error), key=key) from None
        return tables


@dataclass(frozen=True)
class SweepPlan:
    """`hashes` name all that each job's result depends on."""

    keys: tuple[str, ...]
    jobs: list[Job]
    hashes: list[str]
    inputs: list[Path]


def plan_sweep(
    case: Case, vary: Mapping[str, Any], rows: GivenRows | None, seeds: Any, keep: Sequence[str]
) -> SweepPlan:
    """Every row with every combination of the varied values. The last key changes fastest, and seeds last of all."""
    inputs = case.input_files
    axes = []
    if isinstance(rows, str | os.PathLike):
        axes.append(read_rows(Path(rows)))
        inputs.append(Path(rows).absolute())
    elif rows is not None:
        axes.append(_given_rows(rows))
    axes += [[{key: value} for value in values_for(key, given)] for key, given in vary.items()]
    if seeds is not None:
        axes.append(_seeds(case, seeds))
    if not axes:
        raise InputError("nothing is varied; give keys to vary, rows or seeds")
    if (count := math.prod(map(len, axes))) > MOST_CASES:
        raise InputError(f"the sweep has {count} cases or more; the limit is {MOST_CASES}")
    keys = tuple(key for axis in axes for key in {key: None for changes in axis for key in changes})
    base = _base_tables(case, keys)
    kept = tuple(keep)
    _refuse_clashes(base, keys)
    if seeds is not None and case.simulation is not None:
        base["simulation"] = _one_storm(base["simulation"], case.simulation.seeds, keys)
    for key in kept:
        key_path(key)

    case_files = {file.name: file for file in data_files(case)}
    folder = case.origin.path.parent if case.origin.path else Path()
    others = {name for axis in axes for changes in axis for name in _files_in(changes)} - case_files.keys()
    files = {name: from_folder(folder, name) for name in sorted(others)}
    inputs += [file.path for file in files.values() if file.path]

    jobs = []
    hashes = []
    shared = _hash([__version__, base, case.data_hashes, keys, kept])
    for combination in product(*axes):
        changes = {key: value for axis_changes in combination for key, value in axis_changes.items()}
        added = {name: files[name] for name in _files_in(changes) if name in files} if files else {}
        jobs.append(Job(base, changes, case_files | added if added else case_files, keys, kept))
        hashes.append(_hash([shared, changes, {name: file.sha256 for name, file in added.items()}]))
    return SweepPlan(keys, jobs, hashes, inputs)


def _hash(content: Any) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def _files_in(changes: Mapping[str, Any]) -> Iterator[str]:
    return (name for key, value in changes.items() for name in files_named(key_path(key), value))


def _given_rows(rows: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    listed = list(rows)
    if not listed or not all(isinstance(row, Mapping) for row in listed):
        raise InputError('expected a file, or a list such as [{"wind.speed": "30 m/s"}]', key="rows")
    for key in {key for row in listed for key in row}:
        require_known(key)
    return [{key: as_written(value) for key, value in row.items() if value is not None} for row in listed]


def _seeds(case: Case, seeds: Any) -> list[dict[str, Any]]:
    keys = [f"{name}.seed" for name in ("field", "simulation") if getattr(case, name) is not None]
    if not keys:
        raise InputError("they would have no effect, since the case has no [simulation] or [field]", key="seeds")
    if type(seeds) is int or (isinstance(seeds, str) and seeds.strip().isdecimal()):
        seeds = range(1, int(seeds) + 1)
    values = values_for(keys[0], seeds)
    if not all(type(seed) is int and seed >= 0 for seed in values) or len(set(values)) < len(values):
        raise InputError('expected a count such as 10, or different whole numbers such as "1:10"', key="seeds")
    return [dict.fromkeys(keys, seed) for seed in values]


def _one_storm(table: dict[str, Any], storms: int, keys: Sequence[str]) -> dict[str, Any]:
    """A case's storms are numbered on from its seed, so neighbouring seeds would share all of them but one."""
    if clash := next((key for key in keys if key in ("simulation", "simulation.seeds")), None):
        raise InputError("it cannot be varied together with seeds, which run one storm each", key=clash)
    if storms > 1:
        notify("sweep-seeds", Text("Each seed is one storm, in place of the case's {count}.", count=storms))
    return table | {"seeds": 1}


def _base_tables(case: Case, keys: Sequence[str]) -> dict[str, Any]:
    """To vary one key of a model that the preset supplies, that model is written out."""
    tables = case.to_dict()
    for role in () if "wind.preset" in keys else ROLES:
        within = [key for key in keys if key.startswith(f"wind.{role}.")]
        is_supplied = role not in tables["wind"] and role not in filled_keys(case.wind) and case.wind.member(role)
        if within and is_supplied and f"wind.{role}.model" not in within:
            tables["wind"][role] = as_written(case.wind.member(role))
    return tables


def _refuse_clashes(base: dict[str, Any], keys: Sequence[str]) -> None:
    paths = [key_path(key) for key in keys]
    for (one, first), (other, second) in combinations(zip(keys, paths, strict=True), 2):
        if len(first) == len(second) and overlap(first, second):
            raise InputError(f"it is varied twice, here and as {one}; give it once", key=other)
    for key, path in zip(keys, paths, strict=True):
        if not any(len(outer) < len(path) and overlap(outer, path) for outer in paths):
            Job(base, {key: None}, {}, (), ()).tables  # noqa: B018 (refuses an item that the list lacks)
