"""The runner takes a wrong answer for a catch, and nothing else."""

import pytest

from mutants.__main__ import report
from mutants.copies import copy_tree, probe, probe_mutant
from mutants.lists import Mutant

PEAKS = "windload/core/peaks.py"
FORMULA = "return root + _EULER / root"
BY_HAND = "tests/core/test_peaks.py::test_davenports_formula_by_hand"


@pytest.fixture(scope="module")
def tree(tmp_path_factory):
    copy = tmp_path_factory.mktemp("tree")
    copy_tree(copy)
    probe(copy, ["chain_ships"], [])  # which compiles the copy once for all
    return copy


def verdicts(tree, capsys, file, old, new, test):
    mutant = Mutant(subject="list", error="error", file=file, old=old, new=new, rows=["chain_ships"], tests=[test])
    is_caught = report(mutant, probe_mutant(tree, mutant))
    return is_caught, *capsys.readouterr().out.split()[:2]


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        ("return root", (True, "caught", "caught")),
        ("return _EULER / root + root", (False, "MISSED", "MISSED")),
        ("raise AssertionError", (False, "CRASHED", "CRASHED")),
        ("return (", (False, "CRASHED", "CRASHED")),
    ],
)
def test_only_a_wrong_answer_is_a_catch(tree, capsys, new, expected):
    assert verdicts(tree, capsys, PEAKS, FORMULA, new, BY_HAND) == expected


def test_the_copys_data_are_read_and_a_test_that_repeats_verify_does_not_count(tree, capsys):
    repeats = "tests/verification/test_chain.py::test_the_rows_hold[chain_ships]"
    found = verdicts(tree, capsys, "rules/ships.toml", "tanker-ballast = [0.70", "tanker-ballast = [0.60", repeats)
    assert found == (False, "caught", "CRASHED")


def test_data_from_outside_the_copy_are_refused(tmp_path):
    copy_tree(tmp_path)
    (tmp_path / "windload/rules").unlink()
    assert "rules" in probe(tmp_path, ["ships"], []).rows["ships"]
