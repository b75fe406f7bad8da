"""Put each listed error into a copy of the tree, and fail if `verify` or the subject's tests miss one."""

import argparse
import os
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from mutants.copies import copy_tree, probe, probe_mutant
from mutants.lists import listed_mutants
from mutants.probe import FAILED, PASSED

_LINE = "{:8} {:8} {:12} {}"


def unmutated_faults(pool, jobs, copy, mutants):
    """What fails before any error is put in, and so could not tell one."""
    rows = sorted({name for mutant in mutants for name in mutant.rows})
    # An option such as -k would act on the other mutants' tests too, so those that have one run apart.
    with_options = {tuple(mutant.tests) for mutant in mutants if any(word.startswith("-") for word in mutant.tests)}
    plain = sorted({word for mutant in mutants if tuple(mutant.tests) not in with_options for word in mutant.tests})
    requests = [(rows, []), *(([], plain[job::jobs]) for job in range(jobs)), *(([], tests) for tests in with_options)]
    for outcomes in pool.map(lambda request: probe(copy, *request), filter(any, requests)):
        yield from (f"rows of {name}: {outcome}" for name, outcome in outcomes.rows.items() if outcome != PASSED)
        if outcomes.tests not in (PASSED, None):
            yield f"tests: {outcomes.tests}\n{outcomes.output}"


def verdict(outcomes):
    """For one column of the table. A dash is for a mutant that names nothing there."""
    if not outcomes:
        return "-"
    if set(outcomes) - {PASSED, FAILED}:
        return "CRASHED"
    return "MISSED" if PASSED in outcomes else "caught"


def report(mutant, outcomes):
    """Print its line, and why it was not caught. Returns whether it was."""
    of_tests = {"tests": outcomes.tests} if outcomes.tests else {}
    verdicts = [verdict(outcomes.rows.values()), verdict(of_tests.values())]
    print(_LINE.format(*verdicts, mutant.subject, mutant.error), flush=True)
    escapes = {name: outcome for name, outcome in (outcomes.rows | of_tests).items() if outcome != FAILED}
    for name, outcome in escapes.items():
        print(_LINE.format("", "", "", f"  {name}: {outcome}"), flush=True)
    return "caught" in verdicts and not escapes


def main():
    parser = argparse.ArgumentParser(prog="mutants", description=__doc__)
    parser.add_argument("words", nargs="*", help="take only the mutants with one of these in their list, file or error")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1, help="processes at once; by default the cores")
    options = parser.parse_args()
    mutants = [mutant for mutant in listed_mutants() if mutant.matches(options.words)]
    if not mutants:
        parser.error(f"no mutant matches {' or '.join(options.words)}")
    if options.jobs < 1:
        parser.error("--jobs must be at least 1")

    start = time.monotonic()
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(options.jobs) as pool:
        copy = Path(folder)
        copy_tree(copy)
        if faults := list(unmutated_faults(pool, options.jobs, copy, mutants)):
            print("The copy fails with no error put in:", *faults, sep="\n")
            return 1
        print(f"The copy passes with no error put in ({time.monotonic() - start:.0f} s).\n")
        print(_LINE.format("verify", "tests", "list", "error"), flush=True)
        caught = sum(map(report, mutants, pool.map(partial(probe_mutant, copy), mutants)))
    print(f"\n{caught} of {len(mutants)} mutants were caught, in {time.monotonic() - start:.0f} s.")
    return 0 if caught == len(mutants) else 1


if __name__ == "__main__":
    sys.exit(main())
