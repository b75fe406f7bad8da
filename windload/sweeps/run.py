"""`sweep`: many runs of one case with some of its keys varied, on any Executor, resumable after a kill."""

from __future__ import annotations

import os
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

from windload.core.errors import InputError, WindloadError
from windload.core.notices import collecting, notify
from windload.core.text import Text
from windload.formats.output import write_files
from windload.study.case import Case
from windload.sweeps.job import CaseRecord, run_job
from windload.sweeps.journal import open_journal
from windload.sweeps.plan import GivenRows, Job, plan_sweep
from windload.sweeps.pool import WorkerLostError, WorkerPool, usable_cores
from windload.sweeps.result import Sweep, gather

JOURNAL = "journal.jsonl"
MOST_WORKERS = 256
# How much is handed to the executor ahead of its answers: enough to feed a large cluster, but not the whole sweep.
_JOBS_AHEAD = 512
_BYTES_AHEAD = 1_000_000_000


def sweep(
    case: Case,
    vary: Mapping[str, Any] | None = None,
    *,
    rows: GivenRows | None = None,
    seeds: int | str | Iterable[int] | None = None,
    keep: Sequence[str] = (),
    out: str | os.PathLike[str] | None = None,
    restart: bool = False,
    workers: int | None = None,
    executor: Executor | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Sweep:
    """Run `case` for each of `rows`, with every combination of the values in `vary`, for each of `seeds`.

    With `out`, the tables are written there beside a journal, and no case found in the journal is run again.
    Cases run on `workers` local processes, or on `executor`. `progress` is called with the cases done and their total.
    """
    if not isinstance(case, Case):
        raise InputError(f"sweep takes a Case, not {type(case).__name__}; load_case(path) reads one from a file")
    if not isinstance(vary, Mapping | None):
        raise InputError('expected keys with their values, such as {"wind.speed": "20:40:5 m/s"}', key="vary")
    if workers is not None and (type(workers) is not int or not 1 <= workers <= MOST_WORKERS):
        raise InputError(f"found {workers}; expected a whole number from 1 to {MOST_WORKERS}", key="workers")
    if workers is not None and executor is not None:
        raise InputError("it has no effect, since the cases do not run on local processes", key="workers")
    if restart and out is None:
        raise InputError("it has no effect, since without out there is no journal", key="restart")
    folder = None if out is None else Path(out)
    with collecting() as notices:
        for notice in case.origin.notices:
            notify(notice.code, notice.text)
        plan = plan_sweep(case, vary or {}, rows, seeds, [keep] if isinstance(keep, str) else keep)
        if folder:
            _refuse_overwriting(folder, plan.inputs)
        with open_journal(folder and folder / JOURNAL, restart=restart) as journal:
            due = {name: job for name, job in zip(plan.hashes, plan.jobs, strict=True) if name not in journal.records}
            resumed = sum(name in journal.records for name in plan.hashes)
            if journal.damaged and due:
                text = Text("Damaged lines of the journal were passed over: {count}.", count=journal.damaged)
                notify("sweep-journal", text)
            total = len(plan.jobs)
            report = progress or (lambda *_: None)
            report(total - len(due), total)
            with _executor(executor, workers, len(due)) as pool, closing(_finished(pool, due)) as finished:
                for done, (name, record) in enumerate(finished, total - len(due) + 1):
                    journal.add(name, record)
                    report(done, total)
            table, envelope = gather(plan, [journal.records[name] for name in plan.hashes])
            result = Sweep(
                title=case.title,
                input_hash=case.input_hash,
                keys=plan.keys,
                rows=table,
                envelope=envelope,
                notices=tuple(notices),
                resumed=resumed,
            )
            if folder:
                write_files({folder / name: content for name, content in result.files().items()}, plan.inputs)
    return result


def _refuse_overwriting(folder: Path, inputs: Sequence[Path]) -> None:
    """Now, and not after hours of work."""
    for path in (folder / name for name in (JOURNAL, "sweep.csv", "envelope.csv", "sweep.json")):
        if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
            raise InputError("this file is an input and will not be overwritten; choose another folder", file=str(path))


@contextmanager
def _executor(given: Executor | None, workers: int | None, jobs: int) -> Iterator[Executor]:
    if given is not None:
        yield given
        return
    pool = WorkerPool(min(workers or usable_cores(), jobs))
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def _finished(executor: Executor, jobs: Mapping[str, Job]) -> Generator[tuple[str, CaseRecord], None, None]:
    """Each job's record, as soon as it is there."""
    size = max((sum(len(file.content) for file in job.files.values()) for job in jobs.values()), default=0)
    ahead = min(_JOBS_AHEAD, max(_BYTES_AHEAD // (size + 1), usable_cores()))
    waiting = iter(jobs.items())
    running = dict[Future[CaseRecord], str]()
    try:
        while True:
            for name, job in islice(waiting, ahead - len(running)):
                running[_submitted(executor, job)] = name
            if not running:
                return
            # Failures last, so that what has finished is in the journal before one of them ends the sweep.
            for future in sorted(wait(running, return_when=FIRST_COMPLETED).done, key=_has_failed):
                yield running.pop(future), _record(future)
    finally:
        for future in running:
            future.cancel()


def _submitted(executor: Executor, job: Job) -> Future[CaseRecord]:
    try:
        return executor.submit(run_job, job)
    except Exception as error:  # an executor that has lost its cluster
        failed: Future[CaseRecord] = Future()
        failed.set_exception(error)
        return failed


def _has_failed(future: Future[CaseRecord]) -> bool:
    return future.cancelled() or future.exception() is not None


def _record(future: Future[CaseRecord]) -> CaseRecord:
    if not _has_failed(future):
        return future.result()
    error = None if future.cancelled() else future.exception()
    if isinstance(error, WorkerLostError) or type(error).__name__ == "KilledWorker":  # Dask's name for the same
        return {"error": str(WorkerLostError()), "retry": True}
    if isinstance(error, WindloadError):
        raise error
    cause = f"{type(error).__name__}: {error}" if error else "its work was cancelled"
    raise WindloadError(f"the executor failed ({cause}); finished cases are in the journal, if there is one") from error
