"""The lists of mutants still fit the tree. `make mutants` runs them."""

import ast
from collections import Counter

import pytest

from mutants.lists import ROOT, listed_mutants

MUTANTS = listed_mutants()


def names_in(path):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    return {node.name for node in ast.walk(tree) if isinstance(node, ast.FunctionDef | ast.ClassDef)}


@pytest.mark.parametrize("mutant", MUTANTS, ids=lambda mutant: mutant.error)
def test_a_mutant_names_text_rows_and_tests_that_exist(mutant):
    assert (ROOT / mutant.file).read_text(encoding="utf-8").count(mutant.old) == 1
    assert mutant.new != mutant.old
    for name in mutant.rows:
        assert (ROOT / f"windload/verification/rows/{name}.py").is_file()
    places = [argument.partition("[")[0].split("::") for argument in mutant.tests if argument.startswith("tests/")]
    assert places
    for file, *names in places:
        assert (ROOT / file).exists()
        assert not names or set(names) <= names_in(ROOT / file)


def test_no_error_is_listed_twice():
    assert [error for error, count in Counter(mutant.error for mutant in MUTANTS).items() if count > 1] == []
