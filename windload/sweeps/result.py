"""What a sweep gives: a row for each case and the envelope over them, and those as CSV and JSON."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal

from windload.core.json import HIDDEN, json_text, plain
from windload.core.notices import Notice, notify
from windload.core.outputs import Candidate, Sense, worst
from windload.core.text import Text, few
from windload.core.units import Quantity, QuantityKind, UnitError, is_quantity, kind_of, kind_shown_in, registry, to_si
from windload.formats.output import csv_bytes
from windload.sweeps.job import CaseRecord
from windload.sweeps.plan import SweepPlan
from windload.version import __version__

SWEEP_FORMAT = 1
SweepStatus = Literal["pass", "fail", "unchecked", "error"]


@dataclass(frozen=True, kw_only=True)
class SweepRow:
    """One case, counted from 1. Each of its `results` is the worst over the directions, or None if it has no bound.

    `unexamined` has the codes of what is suspected in it, and neither checked nor answered.
    """

    case: int
    changes: dict[str, Any]
    status: SweepStatus
    results: dict[str, Quantity | float | None]
    notices: tuple[str, ...]
    error: str | None
    unexamined: tuple[str, ...] = ()
    inputs: dict[str, Any] = field(metadata=HIDDEN, repr=False)


@dataclass(frozen=True, kw_only=True)
class EnvelopeEntry:
    """The worst of one result over all cases. With no `value`, the case found no bound for it, and so fails."""

    value: Quantity | float | None
    sense: Sense
    case: int
    direction: Quantity | None
    changes: dict[str, Any]
    shown_as: QuantityKind | None = field(default=None, metadata=HIDDEN, repr=False)


@dataclass(frozen=True, kw_only=True, repr=False)
class Sweep:
    """`resumed` counts the cases that were taken from the journal."""

    title: str
    input_hash: str
    keys: tuple[str, ...]
    rows: tuple[SweepRow, ...]
    envelope: dict[str, EnvelopeEntry]
    notices: tuple[Notice, ...] = ()
    resumed: int = 0

    def __repr__(self) -> str:
        return f"<Sweep of {self.title!r}: {self.status}, {len(self.rows)} cases>"

    @property
    def counts(self) -> dict[str, int]:
        by_status = Counter(row.status for row in self.rows)
        return {status: by_status[status] for status in ("pass", "fail", "unchecked", "error")}

    @property
    def status(self) -> SweepStatus:
        """A sweep passes only if every one of its cases does."""
        order: tuple[SweepStatus, ...] = ("fail", "error", "unchecked", "pass")
        return next(status for status in order if self.counts[status])

    def to_dict(self) -> dict[str, Any]:
        """What sweep.json holds."""
        head = {"format": SWEEP_FORMAT, "version": __version__, "title": self.title, "input_hash": self.input_hash}
        names = ("status", "counts", "notices", "keys", "envelope", "rows")
        return plain(head | {name: getattr(self, name) for name in names})

    def to_json(self) -> str:
        return json_text(self.to_dict())

    def table(self) -> dict[str, list[Any]]:
        """The columns of sweep.csv, as plain SI numbers and text. A data frame can be made straight from it."""
        rows = self.rows
        columns: dict[str, list[Any]] = {"case": [row.case for row in rows]}
        columns |= dict(_input_column(key, rows) for key in self.keys)
        columns["status"] = [row.status for row in rows]
        for name in self.envelope:
            heading, cells = _column(name, [row.results.get(name) for row in rows])
            columns[heading if heading not in columns else f"result.{heading}"] = cells
        columns["notices"] = [" ".join(row.notices) for row in rows]
        columns["error"] = [row.error for row in rows]
        columns["unexamined"] = [" ".join(row.unexamined) for row in rows]
        return columns

    def files(self) -> dict[str, bytes]:
        table = {name: list(map(_whole, cells)) for name, cells in self.table().items()}
        varied = list(table)[1 : 1 + len(self.keys)]
        envelope = [
            [name, one.sense, _number(one.value), _unit(one.value), one.case, _number(one.direction)]
            + [table[heading][one.case - 1] for heading in varied]
            for name, one in self.envelope.items()
        ]
        headings = ["result", "sense", "value", "unit", "case", "direction_deg", *varied]
        return {
            "sweep.csv": csv_bytes(list(table), zip(*table.values(), strict=True)),
            "envelope.csv": csv_bytes(headings, envelope),
            "sweep.json": self.to_json().encode(),
        }


def gather(plan: SweepPlan, records: Sequence[CaseRecord]) -> tuple[tuple[SweepRow, ...], dict[str, EnvelopeEntry]]:
    """The rows and their envelope. Gives the notices that they call for."""
    rows = tuple(
        SweepRow(
            case=number,
            changes=job.changes,
            status=record.get("status", "error"),
            results={name: _quantity(one["value"]) for name, one in record.get("measures", {}).items()},
            notices=tuple(sorted({notice["code"] for notice in record.get("notices", ())})),
            error=record.get("error"),
            unexamined=tuple(record.get("unexamined", ())),
            inputs={key: _quantity(value) for key, value in record.get("inputs", {}).items()},
        )
        for number, (job, record) in enumerate(zip(plan.jobs, records, strict=True), 1)
    )
    envelope = {}
    for name in {name: None for row in rows for name in row.results}:
        among = [Candidate(row.results[name], row) for row in rows if name in row.results]
        sense = records[among[0].place.case - 1]["measures"][name]["sense"]
        value, row = worst(among, sense)
        measure = records[row.case - 1]["measures"][name]
        envelope[name] = EnvelopeEntry(
            value=value,
            sense=sense,
            case=row.case,
            direction=_quantity(measure["direction"]),
            changes=row.changes,
            shown_as=kind_shown_in(measure["shown_in"]),
        )
    for code, text in _findings(plan, rows, records, envelope):
        notify(code, text)
    return rows, envelope


def _findings(
    plan: SweepPlan, rows: Sequence[SweepRow], records: Sequence[CaseRecord], envelope: dict[str, EnvelopeEntry]
) -> Iterator[tuple[str, Text]]:
    if failed := [row.case for row in rows if row.error]:
        yield "sweep-errors", Text("The envelope leaves out the cases that could not run: {cases}.", cases=few(failed))
    if unbounded := [row.case for row in rows if any(value is None for value in row.results.values())]:
        text = Text("Some results have no bound, and empty cells, in these cases: {cases}.", cases=few(unbounded))
        yield "sweep-unbounded", text
    if envelope and (absent := [key for key in plan.jobs[0].keep if key not in envelope]):
        yield "sweep-absent", Text("No case has a number at these keys of its results: {keys}.", keys=absent)
    # Notices that differ only in their numbers are told once.
    alike: dict[tuple[str, str], dict[int, str]] = {}
    for row, record in zip(rows, records, strict=True):
        for notice in record.get("notices", ()):
            wording = re.sub(r"[−\d][\d.×⁰¹²³⁴⁵⁶⁷⁸⁹⁻]*", "", notice["message"])
            alike.setdefault((notice["code"], wording), {}).setdefault(row.case, notice["message"])
    for (code, _), messages in alike.items():
        case, message = next(iter(messages.items()))
        parts = {"count": len(messages), "total": len(rows), "case": case, "message": message}
        yield code, Text("In {count} of {total} cases, such as case {case}: {message}", **parts)


_unit_named = cache(lambda unit: registry().Unit(unit))


def _quantity(written: Any) -> Any:
    if isinstance(written, dict):
        return registry().Quantity(written["value"], _unit_named(written["unit"]))
    return written


def _whole(cell: Any) -> Any:
    """A CSV file's numbers have ten figures, and a seed needs all of its own."""
    return str(cell) if type(cell) is int and cell >= 10**10 else cell


def _number(value: Any) -> Any:
    return getattr(value, "magnitude", value)


def _unit(value: Any) -> str:
    return kind_of(value).unit if is_quantity(value) else ""


def _column(name: str, values: Sequence[Any]) -> tuple[str, list[Any]]:
    """The heading ends with the unit, as in a run's CSV files."""
    unit = next((_unit(value) for value in values if is_quantity(value)), "")
    suffix = re.sub(r"[ ^]", "", unit).replace("/", "_per_")
    return f"{name}_{suffix}" if suffix else name, [_number(value) for value in values]


def _input_column(key: str, rows: Sequence[SweepRow]) -> tuple[str, list[Any]]:
    """Numbers in SI, whatever units they were given in; or else all as text."""
    sample = next((row.inputs[key] for row in rows if key in row.inputs), None)
    values = [row.inputs.get(key, row.changes.get(key)) for row in rows]
    if is_quantity(sample):
        values = [_converted(value, sample) if row.error else value for row, value in zip(rows, values, strict=True)]
        if all(value is None or is_quantity(value) for value in values):
            return _column(key, values)
        values = [row.changes.get(key) for row in rows]
    elif type(sample) in (int, float):
        is_number = [type(value) in (int, float) for value in values]
        if all(fits or row.error or value is None for fits, row, value in zip(is_number, rows, values, strict=True)):
            return key, [value if fits else None for fits, value in zip(is_number, values, strict=True)]
    return key, [None if value is None else typed(value) for value in values]


def _converted(given: Any, sample: Any) -> Quantity | None:
    """The input of a case that did not run. If it cannot be read, the row's error shows it."""
    try:
        return kind_of(sample).quantity(to_si(given, kind_of(sample))) if isinstance(given, str) else None
    except UnitError:
        return None


def typed(value: Any) -> str:
    """A changed value as text."""
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
