"""What the service will take on, and how it says no."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from windload.core.errors import InputError, WindloadError
from windload.study.load import LARGEST_CASE


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Sizes are in bytes and times in seconds. `requests` counts those being received, waiting and running."""

    body: int = 32_000_000
    case: int = LARGEST_CASE
    files: int = 200
    unpacked: int = 200_000_000
    memory: int = 4_000_000_000
    simulation_memory: int = 1_500_000_000
    requests: int = 64
    upload_time: float = 60
    run_time: float = 60


class RefusalError(WindloadError):
    """An answer other than 200. `code` is for programs and stays fixed."""

    def __init__(self, status: int, code: str, cause: InputError | str) -> None:
        super().__init__(status, code, cause)
        self.status = status
        self.code = code
        self.cause = InputError(cause) if isinstance(cause, str) else cause

    def __str__(self) -> str:
        return str(self.cause)

    def to_dict(self) -> dict[str, Any]:
        return {"code": self.code, "detail": str(self), "errors": problem_tables(self.cause)}


def problem_tables(error: InputError) -> list[dict[str, Any]]:
    return [{name: item for name, item in vars(problem).items() if item} for problem in error.problems]


def too_large(what: str, limit: int, file: str = "") -> RefusalError:
    return RefusalError(413, "too-large", InputError(f"{what} the limit of {limit / 1e6:g} MB", file=file))
