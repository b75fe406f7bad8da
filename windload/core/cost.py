"""What a simulation costs: its estimate, the refusal of one too large, and word of its progress."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from windload.core.errors import InputError

Tick: TypeAlias = Callable[[float], None]
"""Is told each further share of a task that has been done."""
Progress: TypeAlias = Callable[[float], None]
"""Is told the share of a task that is done so far, from 0 to 1."""

_USABLE = 0.8
_ASSUMED_MEMORY = 8e9  # where the system does not say
_progress: ContextVar[Progress | None] = ContextVar("progress", default=None)


@dataclass(frozen=True)
class Cost:
    """`memory` is in bytes, beyond the program's own. `seconds` is a rough guide, for one core."""

    samples: int = 0
    memory: int = 0
    seconds: float = 0.0

    def then(self, other: Cost) -> Cost:
        return Cost(self.samples + other.samples, max(self.memory, other.memory), self.seconds + other.seconds)

    def refuse_if_too_large(self, key: str, cure: str) -> None:
        if self.memory > (usable := _USABLE * available_memory()):
            sizes = f"about {_size(self.memory)} of memory, and {_size(usable)} can be had"
            raise InputError(f"this needs {sizes}; {cure}", key=key)


def _size(count: float) -> str:
    return f"{count / 1e9:,.1f} GB" if count >= 1e9 else f"{count / 1e6:.0f} MB"


def available_memory() -> float:
    """Bytes: the least of what the machine has free, and what a container or `ulimit -v` allows."""
    limits: list[float] = []
    with suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    if sys.platform == "linux":
        import resource

        with suppress(OSError, IndexError):
            limits.append(1024 * int(Path("/proc/meminfo").read_text().split("MemAvailable:")[1].split()[0]))
        for name in ("memory.max", "memory/memory.limit_in_bytes"):
            with suppress(OSError, ValueError):
                limits.append(int(Path("/sys/fs/cgroup", name).read_text()))
        if (address_space := resource.getrlimit(resource.RLIMIT_AS)[0]) > 0:
            with suppress(OSError):
                mapped = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
                limits.append(max(address_space - mapped, 0))
    return min(limits, default=_ASSUMED_MEMORY)


def ignore(share: float) -> None:
    """The tick that nobody hears."""


def scaled(tick: Tick, weight: float) -> Tick:
    """For a part that is `weight` of the task."""
    return lambda share: tick(share * weight)


@contextmanager
def reporting(progress: Progress | None) -> Iterator[None]:
    """Inside the block, each simulation tells `progress` how far it is. An error raised there stops it."""
    token = _progress.set(progress or _progress.get())
    try:
        yield
    finally:
        _progress.reset(token)


@contextmanager
def task() -> Iterator[Tick]:
    """One simulation. Its matrices are too small to share: BLAS threads slow it manyfold on a busy machine."""
    from threadpoolctl import threadpool_limits

    progress = _progress.get() or ignore
    done = 0.0

    def tick(share: float) -> None:
        nonlocal done
        done += share
        progress(min(done, 0.999))

    with threadpool_limits(1, "blas"):
        yield tick
    progress(1.0)
