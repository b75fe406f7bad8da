"""From a request to a worker and back. The server's own process only moves bytes, so it always answers."""

from __future__ import annotations

import asyncio
import logging
from concurrent.futures import Future
from functools import partial
from typing import Any

from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from windload.sweeps.pool import TimeLimitError, WorkerLostError, WorkerPool
from windload.web import tasks
from windload.web.limits import Limits, RefusalError, too_large

# A new worker takes about this long to warm up, so a shorter run is better left to end.
_GRACE = 2.0  # s
_log = logging.getLogger("windload.web")


class Dispatcher:
    """Checking a case as it is typed has a worker of its own, and so does not wait behind runs."""

    def __init__(self, workers: int, limits: Limits) -> None:
        self.limits = limits
        self.workers = workers
        self.requests = 0
        self.runs = WorkerPool(workers, prepare=partial(tasks.prepare, limits, runs=True), time_limit=limits.run_time)
        self._checks = WorkerPool(1, prepare=partial(tasks.prepare, limits, runs=False), time_limit=limits.run_time)

    def close(self) -> None:
        for pool in (self.runs, self._checks):
            pool.shutdown(cancel_futures=True)

    async def answer(self, task: tasks.Task, request: Request, **options: Any) -> Response:
        if unknown := request.query_params.keys() - options.keys():
            choices = f"the choices are {', '.join(options)}" if options else "this route takes none"
            raise RefusalError(400, "bad-request", f'unknown parameter "{min(unknown)[:60]}"; {choices}')
        if self.requests >= self.limits.requests:
            raise RefusalError(
                429, "busy", f"{self.limits.requests} requests are in hand, which is the limit; try again"
            )
        self.requests += 1
        try:
            sent = tasks.Request(
                await self._body(request), request.headers.get("content-type", ""), options, self.limits
            )
            pool = self._checks if task is tasks.check else self.runs
            answer = await _outcome(pool, pool.submit(tasks.perform, task, sent), request)
        finally:
            self.requests -= 1
        return Response(answer.content, media_type=answer.media_type, headers=answer.headers)

    async def _body(self, request: Request) -> bytes:
        if request.headers.get("content-encoding", "identity").lower() != "identity":
            raise RefusalError(415, "encoding", "send the body uncompressed; a data file in it may be gzipped")
        is_form = request.headers.get("content-type", "").lower().startswith("multipart/form-data")
        limit = self.limits.body if is_form else min(self.limits.case, self.limits.body)
        refusal = too_large("the request is larger than" if is_form else "the case is larger than", limit)
        if int(request.headers.get("content-length", 0)) > limit:
            raise refusal
        body = bytearray()
        try:
            async with asyncio.timeout(self.limits.upload_time):
                async for piece in request.stream():
                    body += piece
                    if len(body) > limit:
                        raise refusal
        except TimeoutError:
            message = f"the request did not arrive within the limit of {self.limits.upload_time:g} s"
            raise RefusalError(408, "slow-upload", message) from None
        except ClientDisconnect:
            raise _gone() from None
        return bytes(body)


async def _outcome(pool: WorkerPool, future: Future[tasks.Reply], request: Request) -> tasks.Reply:
    """The answer; unless the client goes first, and then the work is dropped."""
    answer = asyncio.wrap_future(future)
    departure = asyncio.ensure_future(request.receive())
    awaited: list[asyncio.Future[Any]] = [answer, departure]
    try:
        await asyncio.wait(awaited, return_when=asyncio.FIRST_COMPLETED)
        if not answer.done() and not future.cancel():
            await asyncio.wait([answer], timeout=_GRACE)
        if not answer.done():
            raise _gone()
        return answer.result()
    except RefusalError:
        raise
    except TimeLimitError as error:
        raise RefusalError(422, "time-limit", f"{error}; make the case smaller, or use the command line") from None
    except WorkerLostError as error:
        raise RefusalError(500, "worker-lost", str(error)) from None
    except Exception as error:
        _log.exception("A request met a fault in windload")
        raise RefusalError(500, "fault", f"a fault in windload itself ({type(error).__name__})") from None
    finally:
        departure.cancel()
        if not answer.done():
            answer.cancel()
            pool.stop(future)


def _gone() -> RefusalError:
    return RefusalError(499, "gone", "the client has gone")
