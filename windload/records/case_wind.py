"""How a case fills its wind from [measured], and is still saved as it was typed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Self

from pydantic import PrivateAttr, ValidationError

from windload.core.errors import InputError, Problem
from windload.core.validation import problems_of
from windload.records.case_input import Measured
from windload.wind.wind import Wind


class MeasuredWind(Wind):
    """A wind that remembers which of its keys came from data, so that a case is saved as it was typed."""

    _filled: frozenset[str] = PrivateAttr(default=frozenset())

    def replace(self, **changes: Any) -> Self:
        wind = super().replace(**changes)
        wind._filled = self._filled - changes.keys()
        return wind


def filled_keys(table: object) -> frozenset[str]:
    return table._filled if isinstance(table, MeasuredWind) else frozenset()


def with_measured_wind(given: Any, validate: Any) -> Any:
    """Validate a case's tables, after filling its wind from its data. Every fault is reported at once."""
    wind = given.get("wind", {}) if isinstance(given, Mapping) else None
    if not isinstance(wind, Mapping | Wind) or given.get("measured") is None:
        if isinstance(wind, MeasuredWind):  # parted from its data, the values count as typed
            given = {**given, "wind": {key: getattr(wind, key) for key in wind.model_fields_set}}
        return validate(given)
    typed = (
        dict(wind)
        if isinstance(wind, Mapping)
        else {key: getattr(wind, key) for key in wind.model_fields_set - filled_keys(wind)}
    )
    problems: list[Problem] = []
    try:
        measured = Measured.model_validate(given["measured"])
        filled: dict[str, Any] = {}
        for name, table in (("speed", measured.speed), ("record", measured.record)):
            filled |= (measured_keys := table.wind_keys() if table else {})
            cure = "remove it, or leave it out of gives" if name == "record" else "remove it"
            problems += [
                Problem(f"[measured.{name}] gives this too; {cure}", f"wind.{key}")
                for key in measured_keys
                if typed.get(key) is not None
            ]
        try:
            wind = MeasuredWind.model_validate(typed | filled)
            wind._filled = frozenset(filled)
        except ValidationError as error:
            problems += [_of_wind(problem, filled) for problem in problems_of(error, typed | filled)]
    except ValidationError as error:
        problems += [replace(p, key=f"measured.{p.key}".strip(".")) for p in problems_of(error, given["measured"])]
    if not problems:
        return validate({**given, "wind": wind, "measured": measured})
    others = {key: table for key, table in given.items() if key not in ("wind", "measured")}
    try:
        validate(others)
    except ValidationError as error:
        problems += [problem for problem in problems_of(error, others) if problem.key != "wind"]
    raise InputError(problems)


def _of_wind(problem: Problem, filled: Mapping[str, Any]) -> Problem:
    message = problem.message
    if problem.key in ("height", "averaging") and message.startswith("missing") and "speed" in filled:
        example = "10 m" if problem.key == "height" else "10 min"
        message = f'missing: the file does not state it for the measured speeds, so give it, such as "{example}"'
    elif problem.key.partition(".")[0] in filled:
        message = f"as measured, {message}"
    return replace(problem, key=f"wind.{problem.key}".strip("."), message=message)


def allow_measured(schema: dict[str, Any]) -> None:
    """In a case's JSON Schema, let [measured] stand in for the wind's speed and height."""
    wind = schema["$defs"]["Wind"]
    fillable = ["speed", "height"]
    wind["required"] = [key for key in wind["required"] if key not in fillable]
    condition = {"required": ["measured"], "properties": {"measured": {"required": ["speed"]}}}
    schema |= {"if": condition, "else": {"properties": {"wind": {"required": fillable}}}}
    # One name will do for a list of one.
    files = schema["$defs"]["MeasuredSpeed"]["properties"]
    files["file"] = {"anyOf": [files["file"]["items"], files["file"]]}
