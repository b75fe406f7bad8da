"""Key results. Each subject declares its own once, and the envelope, `diff`, `sweep` and `compare` read them.

The same path finds a result in a `Result` and in the tables of a saved results.json.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, is_dataclass
from enum import Flag, auto
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar

from windload.core.paths import Visit, child, key_path, trails
from windload.core.text import Text
from windload.core.units import QuantityKind

T = TypeVar("T")
Sense: TypeAlias = Literal["largest", "least"]


class Use(Flag):
    """Where an output is listed. With `NONE` it is there for a sweep that is asked to keep it."""

    NONE = 0
    ENVELOPE = auto()
    DIFF = auto()
    SWEEP = auto()
    COMPARE = auto()


@dataclass(frozen=True)
class Output:
    """One key result. Of the values at its `path`, such as one for each direction, one governs.

    That is the largest in size, of either sign; or with the `sense` "least", the lowest, so that −5 is worse than 1.
    """

    name: str
    path: str
    title: Text
    kind: QuantityKind
    sense: Sense = "largest"
    uses: Use = Use.DIFF | Use.SWEEP
    diff_name: str = ""  # its key in `diff`, where that is not `name`
    compare_name: str = ""  # likewise in a comparison of models
    short_title: Text | None = None  # for the narrow column of a comparison
    rank: int = 0  # a reader is shown a subject's outputs by rank, and files list them as declared
    unbounded_on_failure: bool = False  # a response with a `failure` lacks it because it has no bound


class Candidate(NamedTuple):
    """A value that may govern, and where it is from: a wind direction or a case. None has no bound."""

    value: Any
    place: Any


def largest(items: Sequence[T], size: Callable[[T], float]) -> T:
    """The first of the largest, so that rounding does not choose between equals."""
    sizes = [size(item) for item in items]
    most = max(sizes)
    least = most - 1e-9 * abs(most) if math.isfinite(most) else most
    return next(item for item, item_size in zip(items, sizes, strict=True) if item_size >= least)


def worst(among: Sequence[Candidate], sense: Sense = "largest") -> Candidate:
    """A value with no bound is worse than any number."""
    for candidate in among:
        if candidate.value is None:
            return candidate
    if sense == "least":
        return largest(among, lambda candidate: -magnitude_of(candidate.value))
    return largest(among, lambda candidate: abs(magnitude_of(candidate.value)))


def candidates(results: Any, path: str, unbounded_on_failure: bool = False) -> list[Candidate]:
    """Each single number at a path of a run's results, with the wind direction that it belongs to."""
    listed = []
    for trail in trails(results, key_path(path)):
        holder, _, value = trail[-1]
        if value is None:
            if unbounded_on_failure and child(holder, "failure"):
                listed.append(Candidate(None, _direction_along(trail)))
        elif isinstance(number := magnitude_of(value), int | float):
            listed.append(Candidate(value if math.isfinite(number) else None, _direction_along(trail)))
    return listed


def governing(results: Any, output: Output) -> Candidate | None:
    """The worst of the values that exist, if any does. An infinite one counts."""
    among = []
    for trail in trails(results, key_path(output.path)):
        value = trail[-1].value
        if isinstance(number := magnitude_of(value), int | float) and not math.isnan(number):
            among.append(Candidate(value, _direction_along(trail)))
    return worst(among, output.sense) if among else None


def require_paths(results: Any, outputs: Sequence[Output]) -> None:
    """A misspelt path would leave its result out of every envelope, with nothing to show it."""
    for output in outputs:
        trail = next(iter(trails(results, key_path(output.path))), ())
        for holder, part, _ in trail:
            if isinstance(part, str) and is_dataclass(holder) and not hasattr(holder, part):
                raise ValueError(f'the output {output.name} names "{part}", which the results do not have')


def magnitude_of(value: Any) -> Any:
    """The bare number of a quantity, whether pint's or as JSON has it."""
    return value.get("value") if isinstance(value, Mapping) else getattr(value, "magnitude", value)


def _direction_along(trail: Sequence[Visit]) -> Any:
    """An item of a list is for the direction that it names. Any other holder says so, as `is_for_one_direction`."""
    direction = None
    for visit in trail:
        if isinstance(visit.part, int) or getattr(visit.value, "is_for_one_direction", False):
            named = child(visit.value, "direction")
            direction = direction if named is None else named
    return direction
