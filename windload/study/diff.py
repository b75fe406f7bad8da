"""`diff`: what changed between two revisions, in the inputs and in the results that govern."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from windload.core.errors import InputError
from windload.core.json import json_text, plain
from windload.core.notices import Notice
from windload.core.outputs import Candidate, Use, governing, magnitude_of
from windload.core.text import Text
from windload.core.units import ANGLE, QuantityKind, SiValue, factor
from windload.study.case import Case
from windload.study.load import load_case
from windload.study.outputs import WIND_OUTPUTS, key_outputs
from windload.study.result import Result
from windload.study.run import run
from windload.study.saved import is_saved, read_saved

_SAME = 1e-9  # relative: machines differ by less
_NOT_RESULTS = ("format", "version", "title", "notices", "inputs", "input_hash", "data_hashes")


@dataclass(frozen=True)
class InputChange:
    """The values are as they were typed, and None where the key was not given."""

    key: str
    before: Any
    after: Any


@dataclass(frozen=True)
class ResultChange:
    """`change` is relative, in size: a load that grows from −100 to −110 changes by 0.1."""

    key: str
    name: Text
    before: SiValue | None
    after: SiValue | None
    change: float | None
    direction_before: SiValue | None
    direction_after: SiValue | None


@dataclass(frozen=True)
class Verdict:
    name: str
    utilisation: float | None
    passed: bool


@dataclass(frozen=True)
class CheckChange:
    code: str
    before: Verdict | None
    after: Verdict | None


@dataclass(frozen=True)
class Revision:
    name: str
    version: str
    status: str
    input_hash: str
    unexamined: tuple[str, ...] = ()  # the codes of what is suspected, and neither checked nor answered


@dataclass(frozen=True, kw_only=True)
class Differences:
    """The lists hold only what changed. `same_results` is of every result, not only those that govern."""

    before: Revision
    after: Revision
    same_results: bool
    inputs: tuple[InputChange, ...]
    results: tuple[ResultChange, ...]
    checks: tuple[CheckChange, ...]
    notices_removed: tuple[str, ...]
    notices_added: tuple[str, ...]
    notices: tuple[Notice, ...]

    def to_json(self) -> str:
        return json_text(plain(self))


@dataclass(frozen=True)
class _KeyResult:
    name: Text
    value: SiValue
    direction: SiValue | None


@dataclass(frozen=True)
class _Side:
    revision: Revision
    tables: dict[str, Any]
    key_results: dict[str, _KeyResult]
    verdicts: dict[str, Verdict]
    messages: list[str]


def diff(before: Result | Case | str | os.PathLike[str], after: Result | Case | str | os.PathLike[str]) -> Differences:
    """Each is a result, a case, or the path of a results.json, a report.pdf, their folder or a case file."""
    old = _side(before)
    new = _side(after)
    versions = {"before": old.revision.version, "after": new.revision.version}
    text = Text("The results are from windload {before} and {after}, which may explain a change.", **versions)
    verdicts = [
        CheckChange(code, old.verdicts.get(code), new.verdicts.get(code)) for code in old.verdicts | new.verdicts
    ]
    return Differences(
        before=old.revision,
        after=new.revision,
        same_results=are_same_results(old.tables, new.tables),
        inputs=(*_changes("", old.tables["inputs"], new.tables["inputs"]), *_data_changes(old, new)),
        results=tuple(_result_changes(old.key_results, new.key_results)),
        checks=tuple(check for check in verdicts if not _is_same(plain(check.before), plain(check.after))),
        notices_removed=tuple(message for message in old.messages if message not in new.messages),
        notices_added=tuple(message for message in new.messages if message not in old.messages),
        notices=(Notice("other-version", text),) if len(set(versions.values())) > 1 else (),
    )


def are_same_results(one: dict[str, Any], other: dict[str, Any]) -> bool:
    """Between two versions of windload, what only the later one writes is no difference."""
    if one.get("version") != other.get("version") and one.get("input_hash") == other.get("input_hash"):
        earlier, later = sorted((one, other), key=_version_number)
        one, other = earlier, _without_additions(later, earlier)
    return all(_is_same(one.get(key), other.get(key)) for key in one | other if key not in _NOT_RESULTS)


def _version_number(tables: dict[str, Any]) -> list[int]:
    return [int(part) for part in re.findall(r"\d{1,9}", str(tables.get("version")))]


def _without_additions(later: Any, earlier: Any) -> Any:
    if isinstance(later, dict) and isinstance(earlier, dict):
        return {key: _without_additions(item, earlier[key]) for key, item in later.items() if key in earlier}
    if isinstance(later, list) and isinstance(earlier, list) and len(later) == len(earlier):
        return list(map(_without_additions, later, earlier))
    return later


def _is_same(one: Any, other: Any) -> bool:
    if one == other:
        return True
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(_is_same(one[key], other[key]) for key in one)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_is_same, one, other))
    return isinstance(one, float) and isinstance(other, float) and math.isclose(one, other, rel_tol=_SAME)


def _side(given: Any) -> _Side:
    if isinstance(given, Case | Result):
        tables = (run(given) if isinstance(given, Case) else given).to_dict()
        name = tables["title"]
    elif isinstance(given, str | os.PathLike):
        name = str(given)
        path = Path(given)
        tables = read_saved(path).tables if is_saved(path) else run(load_case(path)).to_dict()
    else:
        raise InputError(f"diff takes a Result, a Case or a path, not {type(given).__name__}")
    try:
        unexamined = tuple(str(screening["code"]) for screening in tables.get("unexamined", ()))
        revision = Revision(name, tables["version"], tables["status"], tables["input_hash"], unexamined)
        messages = [str(notice["message"]) for notice in tables["notices"]]
        return _Side(revision, tables, _key_results(tables), _verdicts(tables["checks"]), messages)
    except InputError as error:
        raise error.in_file(name) from None
    except (AttributeError, LookupError, TypeError, ValueError):
        raise InputError("the results are not as windload wrote them: some are missing or changed", file=name) from None


def _key_results(tables: dict[str, Any]) -> dict[str, _KeyResult]:
    """By their keys in a diff."""
    listed = {}
    for output in key_outputs(tables, Use.DIFF):
        if Use.ENVELOPE in output.uses and output.name in tables.get("envelope", ()):
            worst = _stored_extreme(tables["envelope"][output.name])
        else:
            worst = governing(tables, output)
        if worst is not None:
            direction = None if worst.place is None else _read(worst.place, ANGLE)
            value = _read(worst.value, output.kind)
            listed[output.diff_name or output.name] = _KeyResult(output.title, value, direction)
        elif output in WIND_OUTPUTS:
            raise LookupError(output.path)
    return listed


def _stored_extreme(extreme: dict[str, Any]) -> Candidate | None:
    """A load of zero has no direction."""
    return Candidate(extreme["load"], extreme["direction"] if magnitude_of(extreme["load"]) else None)


def _read(written: Any, kind: QuantityKind) -> SiValue:
    return kind(float(magnitude_of(written)) * factor(kind.unit, kind.core))


def _verdicts(checks: list[dict[str, Any]]) -> dict[str, Verdict]:
    by_code: dict[str, Verdict] = {}
    for check in checks:
        code = str(check["code"])
        used = check.get("utilisation")
        verdict = Verdict(str(check["name"]), None if used is None else float(used), bool(check["passed"]))
        by_code[code if code not in by_code else f"{code}: {verdict.name}"] = verdict
    return by_code


def _changes(key: str, old: Any, new: Any) -> Iterator[InputChange]:
    if isinstance(old, dict) and isinstance(new, dict):
        for name in old | new:
            yield from _changes(f"{key}.{name}".lstrip("."), old.get(name), new.get(name))
    elif _are_tables(old) and _are_tables(new):
        old, new = _paired(old, new)
        for label in old | new:
            yield from _changes(f"{key}[{label}]", old.get(label), new.get(label))
        orders = [[label for label in side if label in other] for side, other in ((old, new), (new, old))]
        if orders[0] != orders[1]:
            yield InputChange(f"{key} (order)", *orders)
    elif old != new:
        yield InputChange(key, old, new)


def _are_tables(items: Any) -> bool:
    return isinstance(items, list) and all(isinstance(item, dict) for item in items)


def _paired(*lists: list[dict[str, Any]]) -> list[dict[Any, Any]]:
    """By name where each has its own, so that a part put in the middle does not change all those after it."""
    names = [[str(item.get("name", "")) for item in items] for items in lists]
    if all(all(item_names) and len(set(item_names)) == len(item_names) for item_names in names):
        return [dict(zip(item_names, items, strict=True)) for item_names, items in zip(names, lists, strict=True)]
    return [dict(enumerate(items, 1)) for items in lists]


def _data_changes(old: _Side, new: _Side) -> Iterator[InputChange]:
    before = old.tables["data_hashes"]
    after = new.tables["data_hashes"]
    for name in before:
        if name in after and before[name] != after[name]:
            yield InputChange(f"{name} (SHA-256)", before[name], after[name])


def _result_changes(old: dict[str, _KeyResult], new: dict[str, _KeyResult]) -> Iterator[ResultChange]:
    for key, either in (old | new).items():
        pair = old.get(key), new.get(key)
        values = [side.value if side else None for side in pair]
        directions = [side.direction if side else None for side in pair]
        if not _is_same([values[0], directions[0]], [values[1], directions[1]]):
            change = abs(values[1] / values[0]) - 1 if values[0] and values[1] is not None else None
            yield ResultChange(key, either.name, values[0], values[1], change, directions[0], directions[1])
