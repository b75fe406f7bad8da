"""Temporary copies of the tree, and the probing of one in a process of its own."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from mutants.lists import ROOT
from mutants.probe import DATA_FOLDERS

_FOLDERS = ("windload", "tests", "docs", *DATA_FOLDERS)
_FILES = ("pyproject.toml", "README.md")
_LONGEST_PROBE = 900  # seconds
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class Outcomes(NamedTuple):
    """As the probe names them. `tests` is None where none were asked for, and `output` is what was printed."""

    rows: dict[str, str]
    tests: str | None
    output: str = ""


def copy_tree(copy):
    for folder in _FOLDERS:
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for name in _FILES:
        shutil.copy(ROOT / name, copy)
    # These install inside the package. Relative links stay inside any copy of this copy.
    for folder in DATA_FOLDERS:
        (copy / "windload" / folder).symlink_to(Path("..", folder), target_is_directory=True)


def probe(copy, rows, tests):
    environment = os.environ | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join([str(copy), str(copy / "tests")])}
    with tempfile.TemporaryDirectory() as folder:
        answer = Path(folder, "outcomes.json")
        command = [sys.executable, "-m", "mutants.probe", json.dumps({"rows": rows, "tests": tests}), answer]
        try:
            done = subprocess.run(
                command, cwd=copy, env=environment, capture_output=True, text=True, timeout=_LONGEST_PROBE
            )
        except subprocess.TimeoutExpired:
            return _crashed(rows, tests, f"no answer in {_LONGEST_PROBE} s")
        if done.returncode or not answer.exists():
            return _crashed(rows, tests, done.stderr.strip().rpartition("\n")[2] or f"exit status {done.returncode}")
        return Outcomes(**json.loads(answer.read_text(encoding="utf-8")), output=done.stdout)


def probe_mutant(unmutated, mutant):
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(shutil.copytree(unmutated, Path(folder, "tree"), symlinks=True))
        try:
            mutant.put_into(copy)
        except (OSError, ValueError) as error:
            return _crashed(mutant.rows, mutant.tests, str(error))
        return probe(copy, mutant.rows, mutant.tests)


def _crashed(rows, tests, reason):
    return Outcomes(dict.fromkeys(rows, reason), reason if tests else None)
