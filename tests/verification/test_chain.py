"""The rows that go through `run`, and the independence of the solutions that they rest on."""

import ast

import pytest
from support import ROOT

import windload
from windload.verification.verify import computed_group, row_modules

CHAIN = [module for module in row_modules() if ".chain_" in module.__name__]
SOLUTIONS = "windload.verification.solutions"


@pytest.mark.parametrize("module", CHAIN, ids=lambda module: module.__name__.rpartition(".")[2])
def test_the_rows_hold(module):
    rows = computed_group(module).rows
    assert rows
    assert [str(row.subject) for row in rows if not row.holds] == []


@pytest.mark.parametrize("table", [windload.Body, windload.Ship, windload.Mast, windload.Mooring])
def test_every_kind_has_rows_for_its_reports_to_quote(table):
    assert any(table in getattr(module, "METHOD_OF", ()) for module in CHAIN)


def test_the_solutions_import_nothing_of_what_they_check():
    imported = set()
    for path in (ROOT / "windload/verification/solutions").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                imported.add("." * node.level + (node.module or ""))
            elif isinstance(node, ast.Import):
                imported.update(alias.name for alias in node.names)
    from_the_package = {name for name in imported if name.startswith(("windload", "."))}
    assert from_the_package
    assert [name for name in from_the_package if not name.startswith(SOLUTIONS)] == []
