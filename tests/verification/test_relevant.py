"""The rows of `verify` that a report quotes."""

from dataclasses import replace

from support import ROOT, example_result, report_document

import windload
from windload.verification import relevant
from windload.verification.catalogue import catalogue
from windload.verification.verify import row_modules


def test_each_module_of_rows_declares_just_the_models_that_its_rows_use():
    verified = windload.verify()
    for module, group in zip(row_modules(), verified.groups, strict=True):
        assert set(module.USES) == {model for row in group.rows for model in row.uses}, group.name
    for entry in catalogue():
        assert len(relevant._rows_for(entry.model)) == len(verified.rows_for([entry.model])), entry.model
    subjects = relevant.rows_behind(example_result(ROOT / "examples/tanker.toml"))
    assert all(rows for _, rows in subjects)
    assert {"Blendermann's ship coefficients", "Moorings"} <= {str(title) for title, _ in subjects}


def test_a_row_that_fails_is_a_notice_on_page_one(monkeypatch):
    whole = relevant._group

    def broken(module):
        return replace(whole(module), rows=tuple(replace(row, computed=-1.0) for row in whole(module).rows))

    result = example_result(ROOT / "examples/barge.toml")
    assert "verify-failed" not in [notice.code for notice in report_document(result).notices]
    monkeypatch.setattr(relevant, "_group", broken)
    assert report_document(result).notices[0].code == "verify-failed"
