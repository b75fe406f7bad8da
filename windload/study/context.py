"""The setting of any work on a case: where its notices, errors and progress go."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from windload.core.cost import Progress, reporting
from windload.core.errors import InputError
from windload.core.notices import Notice, collecting, notify
from windload.formats.toml import located
from windload.study.case import Case


@contextmanager
def working_on(case: Case, progress: Progress | None = None) -> Iterator[list[Notice]]:
    """Gathers the notices of the block, and places its errors in the case's file."""
    if not isinstance(case, Case):
        raise InputError(f"a Case is due, not {type(case).__name__}; load_case(path) reads one from a file")
    with collecting() as notices, reporting(progress):
        for notice in case.origin.notices:
            notify(notice.code, notice.text)
        try:
            yield notices
        except InputError as error:
            raise located(error, case.origin.text, case.origin.name) from None
