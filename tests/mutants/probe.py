"""Inside a copy of the tree: compute some rows of `verify`, run some tests, and write down how each fared.

An outcome is `PASSED`, `FAILED` for a wrong answer, or else the words for a crash, which shows nothing about either.
"""

import json
import math
import sys
import traceback
from importlib import import_module
from importlib.resources import files
from pathlib import Path

import pytest

PASSED = "passed"
FAILED = "failed"
DATA_FOLDERS = ("examples", "reports", "rules")
_PINNED_TESTS = "tests/released/"
_REPORT = "windload/render/report.py"


def rows_outcome(name):
    from windload.verification.verify import Verification, computed_group

    group = computed_group(import_module(f"windload.verification.rows.{name}"))
    failures = Verification((group,)).failures
    # A module that raises ends with a row that expects nothing.
    if any(math.isfinite(row.expected) for row in failures):
        return FAILED
    return str(failures[0].subject) if failures else PASSED


def is_failed_assertion(error):
    """A test's own, and not one inside the package. Hypothesis groups the failures of several examples."""
    if isinstance(error, BaseExceptionGroup):
        return any(map(is_failed_assertion, error.exceptions))
    raised_in = Path(traceback.extract_tb(error.__traceback__)[-1].filename)
    is_in_package = raised_in.is_relative_to(Path.cwd() / "windload")
    return isinstance(error, AssertionError | pytest.fail.Exception) and not is_in_package


class AssertionWatch:
    """A pytest plugin that stops at the first failed assertion of a test that has an expected value of its own."""

    def __init__(self):
        self.failure = None
        self.crash = None
        self._has_asked_verify = False

    @pytest.fixture(autouse=True)
    def _watch_rows(self):
        from windload.verification.row import Row

        holds = Row.holds.fget

        def watched(row):
            # A calculation report quotes rows too, whatever its test is about.
            callers = (Path(frame.f_code.co_filename) for frame, _ in traceback.walk_stack(None))
            self._has_asked_verify |= not any(path.match(_REPORT) for path in callers)
            return holds(row)

        self._has_asked_verify = False
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(Row, "holds", property(watched))
            yield

    def pytest_runtest_makereport(self, item, call):
        raised = call.excinfo
        if raised is None or raised.errisinstance((pytest.skip.Exception, pytest.xfail.Exception)):
            return
        if not is_failed_assertion(raised.value):
            self.crash = self.crash or f"{raised.typename} in {item.nodeid}"
        elif self._has_asked_verify or item.nodeid.startswith(_PINNED_TESTS):
            self.crash = self.crash or f"{item.nodeid} only repeats verify or pinned output"
        else:
            self.failure = item.nodeid
            item.session.shouldstop = "an assertion failed"


def tests_outcome(arguments):
    watch = AssertionWatch()
    status = pytest.main([*arguments, "-q", "--tb=line", "-p", "no:cacheprovider"], plugins=[watch])
    if watch.failure:
        return FAILED
    return PASSED if status == pytest.ExitCode.OK else watch.crash or f"pytest ended with {status!r}"


def require_the_copy():
    """An editable install would quietly supply the real tree's code or data for any that the copy lacked."""
    places = [files(f"windload.{folder}") / "__init__.py" for folder in DATA_FOLDERS]
    modules = [module for name, module in sys.modules.items() if name.partition(".")[0] == "windload"]
    places += [module.__file__ for module in modules if getattr(module, "__file__", None)]
    for place in places:
        if not Path(str(place)).resolve().is_relative_to(Path.cwd().resolve()):
            raise ImportError(f"{place} was imported in place of the copy's")


def main():
    request, answer = sys.argv[1:]
    wanted = json.loads(request)
    outcomes = {
        "rows": {name: rows_outcome(name) for name in wanted["rows"]},
        "tests": tests_outcome(wanted["tests"]) if wanted["tests"] else None,
    }
    require_the_copy()
    Path(answer).write_text(json.dumps(outcomes), encoding="utf-8")


if __name__ == "__main__":
    main()
