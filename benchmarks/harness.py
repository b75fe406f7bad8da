"""What the benchmarks share: timing beside a baseline in one run, and a verdict on each target."""

from __future__ import annotations

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

ROOT = Path(__file__).parents[1]
WINDLOAD = [sys.executable, "-m", "windload"]
IMPORTS = [sys.executable, "-c", "import pint, scipy.special, weasyprint, matplotlib.figure"]
_missed: list[str] = []


def best_times(*tasks: Callable[[], object], rounds: int = 5) -> list[float]:
    """The least time of each task. They take turns, so that a busy spell falls on all of them."""
    times: list[list[float]] = [[] for _ in tasks]
    for _ in range(rounds):
        for task, task_times in zip(tasks, times, strict=True):
            start = time.perf_counter()
            task()
            task_times.append(time.perf_counter() - start)
    return [min(task_times) for task_times in times]


def peak_megabytes(command: Sequence[str | Path]) -> float:
    """Run a command, and give its peak resident memory. On Linux that is never less than this process's own."""
    # An installed package has its bytecode cached, so let a checkout have it too.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        raise subprocess.CalledProcessError(process.returncode, command)
    return usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def running(*command: str | Path) -> Callable[[], float]:
    return lambda: peak_megabytes(command)


def target(
    name: str, measured: float, *, most: float | None = None, least: float | None = None, note: str = ""
) -> None:
    is_met = (most is None or measured <= most) and (least is None or measured >= least)
    bound = f"at most {most:g}" if most is not None else f"at least {least:g}"
    print(f"{'met   ' if is_met else 'MISSED'} {name}: {measured:.3g} ({bound}) {note}".rstrip())
    if not is_met:
        _missed.append(name)


def finish() -> None:
    sys.exit(1 if _missed else 0)
