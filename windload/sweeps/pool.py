"""Worker processes that stay warm, can be stopped in the middle of a task, and never outlive their parent.

The standard ProcessPoolExecutor cannot stop one task, is broken for good by one worker's death, leaves its workers
behind when the parent is killed, and needs a `__main__` guard in every script that uses it.
"""

from __future__ import annotations

import json
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable
from concurrent.futures import Executor, Future
from contextlib import suppress
from typing import IO, Any, ParamSpec, TypeVar

from windload.core.errors import WindloadError

P = ParamSpec("P")
T = TypeVar("T")

_START = f"import json, sys; sys.path[:] = json.loads(sys.argv[1]); from {__name__} import work; work()"
# The workers share the cores between them, so threads within each would only compete.
_ONE_THREAD = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
# Otherwise glibc hands every large array back to the system, and each run pays to have those pages zeroed again.
_KEEP_PAGES = {"MALLOC_MMAP_THRESHOLD_": str(32 << 20), "MALLOC_TRIM_THRESHOLD_": str(128 << 20)}


class WorkerLostError(WindloadError):
    def __init__(self) -> None:
        super().__init__("the worker process ended before it had an answer; it may have run out of memory")


class TimeLimitError(WindloadError):
    def __init__(self, seconds: float) -> None:
        super().__init__(f"the work was stopped at the time limit of {seconds:g} s")


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class WorkerPool(Executor):
    """`prepare` runs in each process before it takes a task. A process that ends is replaced."""

    def __init__(self, count: int, *, prepare: Callable[[], object] = int, time_limit: float | None = None) -> None:
        self._prepare = prepare
        self._time_limit = time_limit
        self._tasks: queue.SimpleQueue[tuple[Future[Any], Any] | None] = queue.SimpleQueue()
        self._lock = threading.Lock()
        self._is_closed = False
        self._is_cancelled = False
        self._processes: set[_Process] = set()
        self._threads = [threading.Thread(target=self._attend, daemon=True) for _ in range(count)]
        for thread in self._threads:
            thread.start()

    @property
    def ready(self) -> int:
        """How many processes are prepared, whether busy or not."""
        with self._lock:
            return sum(process.is_ready for process in self._processes)

    def submit(self, fn: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> Future[T]:
        future: Future[T] = Future()
        with self._lock:
            if self._is_closed:
                raise RuntimeError("the pool is shut down")
            self._tasks.put((future, (fn, args, kwargs)))
        return future

    def stop(self, future: Future[Any]) -> None:
        """Drop a task, even if it has begun."""
        with self._lock:
            for process in () if future.cancel() else self._processes:
                if process.future is future:
                    process.kill()

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """With `cancel_futures`, tasks that have begun are stopped as well."""
        with self._lock:
            for _ in self._threads:
                self._tasks.put(None)
            self._is_closed = True
            if cancel_futures:
                self._is_cancelled = True
                for process in self._processes:
                    process.kill()
        for thread in self._threads if wait else ():
            thread.join()

    def _attend(self) -> None:
        """Keep one process going, and feed it tasks."""
        process: _Process | Exception = self._started()
        while task := self._tasks.get():
            future, call = task
            if self._is_cancelled:
                future.cancel()
            if not future.set_running_or_notify_cancel():
                continue
            if isinstance(process, Exception) or not process.is_alive:
                process = self._started(process)
            if isinstance(process, Exception):
                future.set_exception(process)
                continue
            with self._lock:
                process.future = future
            try:
                future.set_result(process.call(call, self._time_limit))
            except Exception as error:
                future.set_exception(error)
            with self._lock:
                process.future = None
            del task, future, call  # they may hold a large upload
            if not process.is_alive:
                process = self._started(process)
        self._retire(process)

    def _started(self, old: _Process | Exception | None = None) -> _Process | Exception:
        self._retire(old)
        process = None
        try:
            with self._lock:
                if self._is_cancelled:
                    return WorkerLostError()
                self._processes.add(process := _Process())
            process.call((self._prepare, (), {}), None)
        except Exception as error:
            self._retire(process)
            return error
        process.is_ready = True
        return process

    def _retire(self, process: _Process | Exception | None) -> None:
        if isinstance(process, _Process):
            with self._lock:
                self._processes.discard(process)
            process.close()


class _Process:
    def __init__(self) -> None:
        environment = _KEEP_PAGES | dict.fromkeys(_ONE_THREAD, "1") | dict(os.environ)
        command = [sys.executable, "-P", "-c", _START, json.dumps(list(map(str, sys.path)))]
        pipe = subprocess.PIPE
        # In a session of its own, Ctrl-C reaches the parent alone.
        self._child = subprocess.Popen(command, stdin=pipe, stdout=pipe, env=environment, start_new_session=True)
        self.future: Future[Any] | None = None
        self.is_ready = self._is_killed = False

    @property
    def is_alive(self) -> bool:
        return not self._is_killed and self._child.poll() is None

    def call(self, call: Any, time_limit: float | None) -> Any:
        assert self._child.stdin and self._child.stdout
        request = pickle.dumps(call)
        is_late = threading.Event()

        def expire() -> None:
            is_late.set()
            self.kill()

        timer = threading.Timer(time_limit or 0, expire)
        if time_limit:
            timer.start()
        try:
            _send(self._child.stdin, request)
            reply = _receive(self._child.stdout)
        except (OSError, EOFError):
            self.kill()
            raise (TimeLimitError(time_limit or 0) if is_late.is_set() else WorkerLostError()) from None
        finally:
            timer.cancel()
        error, answer = pickle.loads(reply)
        if error is not None:
            raise error
        return answer

    def kill(self) -> None:
        self._is_killed = True
        self.is_ready = False
        self._child.kill()

    def close(self) -> None:
        self.kill()
        with suppress(OSError), self._child:  # leaving the block closes the pipes and waits
            pass


def _send(stream: IO[bytes], message: bytes) -> None:
    stream.write(len(message).to_bytes(8))
    stream.write(message)
    stream.flush()


def _receive(stream: IO[bytes]) -> bytes:
    size = int.from_bytes(head := stream.read(8))
    if len(head) < 8 or len(message := stream.read(size)) < size:
        raise EOFError
    return message


def work() -> None:
    """The life of a worker process."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    requests = os.fdopen(os.dup(0), "rb")
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a stray print must not land among the replies
    inbox: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        try:
            while True:
                inbox.put(_receive(requests))
        finally:
            os._exit(0)  # the parent has gone

    threading.Thread(target=listen, daemon=True).start()
    with suppress(BrokenPipeError):
        while True:
            _send(replies, _answer(inbox.get()))
    os._exit(0)


def _answer(request: bytes) -> bytes:
    try:
        function, args, kwargs = pickle.loads(request)
        return pickle.dumps((None, function(*args, **kwargs)))
    except Exception as error:
        error.add_note(traceback.format_exc())
        return pickle.dumps((error, None))
