"""A Dask cluster as a standard Executor."""

from __future__ import annotations

import logging
import os
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager, suppress
from typing import Any

from windload.core.errors import InputError
from windload.version import __version__

_PATIENCE = 10  # s


@contextmanager
def dask_executor(address: str, on_empty: Callable[[], object]) -> Iterator[Executor]:
    """A cluster with no workers may be about to start some, so it is waited on, and `on_empty` is told."""
    try:
        import distributed
    except ImportError:
        raise InputError("it needs Dask: install windload with its dask extra", key="--scheduler") from None
    dask: Any = distributed
    if not os.environ.get("WINDLOAD_DEBUG"):
        logging.getLogger("distributed").setLevel(logging.CRITICAL)  # it logs a lost scheduler as pages of traceback
    try:
        client = dask.Client(address, timeout=_PATIENCE, set_as_default=False)
    except (OSError, ValueError, TypeError):
        message = f'no Dask scheduler answers at "{address}"; expected an address such as tcp://127.0.0.1:8786'
        raise InputError(message, key="--scheduler") from None
    try:
        _require_windload(versions := client.get_versions(packages=["windload"]))
        if not versions["workers"]:
            on_empty()
        # Not pure: Dask would otherwise answer from an earlier sweep's results, and hash every data file.
        yield client.get_executor(pure=False)
    finally:
        with suppress(OSError):
            client.close(timeout=_PATIENCE)


def _require_windload(versions: dict[str, Any]) -> None:
    """The scheduler unpickles each task too."""
    for name, installed in {"the scheduler": versions["scheduler"], **versions["workers"]}.items():
        if (version := installed["packages"].get("windload")) != __version__:
            has = f"windload {version}" if version else "no windload"
            raise InputError(f"{name} has {has}; install windload {__version__} there", key="--scheduler")
