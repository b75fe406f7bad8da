import os
import time

import pytest

from windload.sweeps.pool import TimeLimitError, WorkerLostError, WorkerPool


def test_a_worker_stays_warm_and_is_replaced_when_it_is_late_stopped_or_dead():
    with WorkerPool(1, time_limit=2) as pool:
        first = pool.submit(os.getpid).result()
        with pytest.raises(ValueError, match="invalid literal"):
            pool.submit(int, "x").result()
        pool.submit(print, "not a reply", flush=True).result()
        assert pool.submit(os.getpid).result() == first != os.getpid()
        with pytest.raises(TimeLimitError):
            pool.submit(time.sleep, 600).result()
        with pytest.raises(WorkerLostError):
            pool.submit(os._exit, 1).result()
        assert pool.submit(os.getpid).result() != first
        with pytest.raises(ProcessLookupError):
            os.kill(first, 0)


def test_shutting_down_can_drop_work_in_hand():
    pool = WorkerPool(1)
    pool.submit(int).result()
    futures = [pool.submit(time.sleep, 600) for _ in range(3)]
    pool.shutdown(cancel_futures=True)
    assert all(future.done() for future in futures) and futures[-1].cancelled()
