"""What `verify` counts as evidence."""

import json
from dataclasses import replace

import pytest

import windload
from windload.core.sources import Source
from windload.core.text import Text
from windload.verification.row import Row
from windload.verification.rows import osaka_gusts
from windload.verification.tally import Tally, items_of, tally

PUBLISHED = Row(
    subject=Text("Height"), basis="published", source=Source("kondo1972"), expected=10, computed=10.2, tolerance=0.03
)


@pytest.fixture(scope="module")
def verification():
    return windload.verify()


def test_each_origin_is_counted_apart():
    program = replace(PUBLISHED, basis="program", source=Source("xc"))
    closed = replace(PUBLISHED, basis="closed-form", source=Source("cem"))
    counts = tally([PUBLISHED, replace(PUBLISHED), program, closed, replace(closed, independent=True)])
    assert counts == Tally(
        published=2, program=1, closed_form=1, independent=1, known_differences=0, failed=0, sources=2
    )
    assert (counts.outside, counts.own) == (3, 2)


def test_a_table_is_one_item_with_the_status_of_its_worst_row():
    cells = [replace(PUBLISHED, table="speeds") for _ in range(5)]
    assert tally(cells).published == 1
    differing = tally([*cells, replace(cells[0], computed=10, known_difference=True)])
    assert (differing.published, differing.known_differences) == (0, 1)
    failing = tally([*cells, replace(cells[0], computed=11)])
    assert (failing.published, failing.failed, failing.sources) == (0, 1, 0)


def test_a_row_quoted_for_two_models_counts_once():
    assert tally([PUBLISHED, PUBLISHED]).published == 1


def test_a_known_difference_holds_without_agreeing_until_it_outgrows_its_bound():
    known = replace(PUBLISHED, known_difference=True)
    assert (known.holds, known.status, tally([known]).outside) == (True, "known-difference", 0)
    assert replace(known, computed=10.4).status == "fails"


def test_outside_rows_name_a_source_and_none_is_repeated(verification):
    outside = [row for row in verification.rows if row.is_outside]
    assert [str(row.subject) for row in outside if row.source is None] == []
    lone = [(float(row.expected), float(row.computed)) for row in outside if not row.table]
    assert len(set(lone)) == len(lone)


def test_a_wide_tolerance_on_outside_evidence_is_a_known_difference(verification):
    """A margin is the source's last digit. Only the eddy sizes need more than 0.5 %, for their rounded frequencies."""
    items = [item for item in items_of(verification.rows) if tally(item).outside]
    assert {row.table for item in items for row in item if row.tolerance > 0.005} == {"sizes"}


def test_every_known_difference_is_explained_and_is_still_a_miss(verification):
    items = [item for item in items_of(verification.rows) if tally(item).known_differences]
    assert items
    for item in items:
        assert all(row.note for row in item)
        assert max(abs(row.deviation) for row in item) > 0.005


@pytest.mark.parametrize("constant", [1.3455, 1.4])
def test_a_constant_gust_factor_fails_the_osaka_bay_records(constant, monkeypatch):
    monkeypatch.setattr(osaka_gusts, "_predicted_factor", lambda *_: constant)
    assert not all(row.holds for row in osaka_gusts.rows())


def test_the_json_counts_the_items_of_its_own_rows(verification):
    printed = json.loads(verification.to_json())
    disagreeing = {row["item"] for row in printed["rows"] if row["status"] != "agrees"}
    outside = {row["item"] for row in printed["rows"] if row["origin"] in ("published", "program")}
    assert printed["counts"]["outside"] == len(outside - disagreeing)
    assert printed["counts"]["known_differences"] == len(disagreeing)
    (pull,) = (row for row in printed["rows"] if row["subject"] == "OC4-DeepCwind: total vertical pull")
    assert (printed["status"], pull["holds"], pull["status"]) == ("pass", True, "known-difference")
    assert len({row["item"] for row in printed["rows"] if row["group"] == "speed_ratios"}) == 1
