"""What windload raises."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from windload.core.units import QuantityKind, QuantityLike, UnitError, to_si


class WindloadError(Exception):
    """The base of every error that windload raises on purpose."""


@dataclass(frozen=True)
class Problem:
    """One fault in the input: where it is, what was found and what would do."""

    message: str
    key: str = ""
    file: str = ""
    line: int | None = None

    def __str__(self) -> str:
        place = ", ".join(filter(None, (self.file, f"line {self.line}" if self.line else "")))
        return ": ".join(filter(None, (place, self.key, self.message)))


class InputError(WindloadError, ValueError):
    """Input that cannot be used. `problems` lists every fault found."""

    def __init__(self, problems: str | Iterable[Problem], key: str = "", file: str = "", line: int | None = None):
        self.problems = (Problem(problems, key, file, line),) if isinstance(problems, str) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    def in_file(self, file: str) -> InputError:
        """The same faults, placed in `file` where they name no other."""
        return InputError(replace(problem, file=problem.file or file) for problem in self.problems)


def argument(name: str, given: QuantityLike, kind: QuantityKind, *, zero: bool = True, signed: bool = False) -> Any:
    """An argument of a public call as plain SI, refused by name if it is unreadable or has the wrong sign."""
    import numpy as np

    try:
        si = to_si(given, kind)
    except UnitError as error:
        raise InputError(f"found {brief(given)}; {error}", key=name) from None
    least = np.min(si, initial=np.inf)
    if (least < 0 and not signed) or (least == 0 and not zero):
        raise InputError(f"found {brief(given)}; it must be {'zero or more' if zero else 'above zero'}", key=name)
    return si


def brief(given: object) -> str:
    """A value short enough to quote in a message."""
    text = f'"{given}"' if isinstance(given, str) else str(given)
    return text if len(text) <= 60 else text[:57] + "..."
