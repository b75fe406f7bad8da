"""Rules of the tree that no linter holds."""

import ast
from collections import Counter

from support import ROOT

import windload

PACKAGE = ROOT / "windload"


def test_one_class_name_has_one_meaning():
    modules = (ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py"))
    names = Counter(node.name for module in modules for node in module.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_no_package_hides_a_public_name():
    assert not {path.stem for path in PACKAGE.iterdir()} & set(windload.__all__)


def test_the_tests_mirror_the_packages():
    packages = {path.parent.relative_to(PACKAGE) for path in PACKAGE.glob("*/__init__.py")}
    packages |= {path.parent.relative_to(PACKAGE) for path in PACKAGE.glob("structures/*/__init__.py")}
    tested = {path.parent.relative_to(ROOT / "tests") for path in (ROOT / "tests").glob("*/**/test_*.py")}
    assert {path.as_posix() for path in tested ^ packages} == {"mutants", "released", "structures"}
