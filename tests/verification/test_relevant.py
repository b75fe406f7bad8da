"""The rows of `verify` that a report quotes."""

from dataclasses import replace

import pytest
from support import ROOT, example_result, report_document

import windload
from windload.core.text import Style
from windload.render.document import Paragraph, Table
from windload.render.evidence import evidence
from windload.verification import relevant
from windload.verification.catalogue import catalogue
from windload.verification.rows import moorings
from windload.verification.tally import tally
from windload.verification.verify import row_modules


def test_each_module_of_rows_declares_just_the_models_that_its_rows_use():
    verified = windload.verify()
    for module, group in zip(row_modules(), verified.groups, strict=True):
        assert set(module.USES) == {model for row in group.rows for model in row.uses}, group.name
    for entry in catalogue():
        assert len(relevant._rows_for(entry.model)) == len(verified.rows_for([entry.model])), entry.model
    subjects = relevant.rows_behind(example_result(ROOT / "examples/tanker.toml"))
    assert all(topic.rows or topic.is_definition for topic in subjects)
    assert {"Blendermann's ship coefficients", "Moorings"} <= {str(topic.title) for topic in subjects}


def test_a_row_that_fails_is_a_notice_on_page_one(monkeypatch):
    whole = relevant._group

    def broken(module):
        return replace(whole(module), rows=tuple(replace(row, computed=-1.0) for row in whole(module).rows))

    result = example_result(ROOT / "examples/barge.toml")
    assert "verify-failed" not in [notice.code for notice in report_document(result).notices]
    monkeypatch.setattr(relevant, "_group", broken)
    assert report_document(result).notices[0].code == "verify-failed"


@pytest.mark.parametrize("language", ["en", "ja"])
def test_a_report_names_the_models_that_no_outside_evidence_confirms(language):
    style = Style(language=language)
    section, _ = evidence(example_result(ROOT / "examples/tanker.toml"))
    (warning,) = (block.text for block in section.blocks if isinstance(block, Paragraph) and block.strong)
    assert style.plain(windload.Blendermann.title) in style.plain(warning)
    assert moorings.TITLE not in warning.parameters["models"]


def test_a_report_shows_each_known_difference_of_its_models():
    section, _ = evidence(example_result(ROOT / "examples/tanker.toml"))
    (table,) = (block for block in section.blocks if isinstance(block, Table))
    assert sum(str(line[3]).startswith("Known difference: OC4") for line in table.rows) == 3


def test_evidence_for_vortex_shedding_is_none_for_the_rest_of_a_mast():
    topics = {str(topic.title): topic for topic in relevant.rows_behind(example_result(ROOT / "examples/chimney.toml"))}
    assert tally(topics["Vortex shedding"].rows).outside > 0
    assert tally(topics["Masts and chimneys"].rows).outside == 0


def test_a_case_with_a_record_alone_quotes_no_evidence_for_extremes():
    case = windload.load_case(ROOT / "examples/measured.toml")
    result = replace(
        example_result(ROOT / "examples/measured.toml"),
        case=case.model_copy(update={"measured": case.measured.replace(speed=None)}),
    )
    titles = {str(topic.title) for topic in relevant.rows_behind(result)}
    assert ("Fast records" in titles, "Extreme speeds" in titles) == (True, False)
