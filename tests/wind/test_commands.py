"""convert, models, verify and the model comparison, as a user runs them."""

import json
import pickle

import pytest
from support import CASE_TEXT, box, pdf_pages, point, run_body

from windload.verification.catalogue import catalogue
from windload.verification.verify import verify
from windload.wind import froya
from windload.wind.flow import ROLES
from windload.wind.spectra import DavenportSpectrum

GIVEN = ("convert", "--speed", "51.5 m/s", "--height", "10 m", "--averaging", "1 min", "--preset", "iso-19901")


@pytest.fixture(scope="module")
def verification():
    return verify()


def test_convert(cli):
    status, out, _ = cli(*GIVEN, "--to-height", "10 m", "--to-averaging", "1 h", "--json")
    answer = json.loads(out)
    assert (status, answer["speed"]) == (0, {"value": pytest.approx(40.374, abs=1e-3), "unit": "m/s"})
    assert sorted(notice["code"] for notice in answer["notices"]) == ["extrapolation", "speed-converted"]
    assert cli(*GIVEN, "--to-averaging", "1 h")[1].startswith("40.37 m/s at 10 m")


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ((), "nothing to convert"),
        (("--to-height", "50"), "--to-height"),
        (("--to-height", "3000 km"), "--to-height"),
        (("--to-averaging", "2 days"), "--to-averaging"),
        (("--to-height", "5 m", "--preset", "iso19901"), 'did you mean "iso-19901"'),
        (("--to-height", "5 m", "--speed", "50 kN"), "--speed"),
    ],
)
def test_convert_names_the_faulty_option(cli, more, cause):
    status, out, error = cli(*GIVEN, *more)
    assert (status, out) == (2, "")
    assert cause in error


def test_models_lists_source_range_and_evidence(cli):
    listed = json.loads(cli("models", "--json")[1])
    models = {model["class"]: model for model in listed["models"]}
    assert {"KondoScales", "BeaufortScale", "NpdSpectrum"} < models.keys()
    assert models["OchiShinSpectrum"]["evidence"] == "unconfirmed"
    assert models["KondoCoherence"]["validity"][0]["most"] == {"value": 14, "unit": "m/s"}
    assert {"iso-19901", "dnv-rp-c205", "iec-61400-1", "japan-port"} < listed["presets"].keys()
    assert "Kondo et al. 1972" in " ".join(cli("models")[1].split())


def test_every_row_holds_and_every_wind_model_with_a_formula_has_one(verification):
    assert [str(row.subject) for row in verification.failures] == []
    assert [
        entry.name for entry in catalogue() if entry.role in ROLES and not verification.rows_for([entry.model])
    ] == ["full"]
    assert all(froya.NpdSpectrum in row.uses for row in verification.rows_for([froya.NpdSpectrum()]))


def test_verify_covers_every_osaka_bay_record(verification):
    subjects = {str(row.subject) for row in verification.rows}
    assert {f"Record {n}: size for u" for n in range(1, 24)} < subjects


def test_verify_fails_when_a_model_is_wrong_or_raises(cli, monkeypatch):
    sound = DavenportSpectrum.spectral_density
    monkeypatch.setattr(DavenportSpectrum, "spectral_density", lambda *arguments: 1.002 * sound(*arguments))
    monkeypatch.setattr(froya, "_intensity", lambda *_: 1 / 0)
    status, out, _ = cli("verify", "--json")
    failed = " ".join(row["subject"] for row in json.loads(out)["rows"] if not row["holds"])
    assert status == 1
    assert "Davenport spectrum at" in failed and "ZeroDivisionError" in failed


def test_the_validation_report(cli, tmp_path, monkeypatch, verification):
    few = type(verification)(tuple(group for group in verification.groups if group.name == "kondo"))
    monkeypatch.setattr("windload.verification.verify.verify", lambda: few)
    status, out, _ = cli("verify", "--out", "filed.pdf")
    pages = pdf_pages((tmp_path / "filed.pdf").read_bytes())
    assert status == 0 and "PASS" in out and "PASS" in pages[0]
    for text in (out, pages[0]):
        # Of Kondo's 19 rows, 9 are printed numbers that agree; a ratio and a table of speeds do not.
        assert "Outside evidence that agrees: 9 " in " ".join(text.split())
        assert "not agreement: 2." in " ".join(text.split())
    assert "misprinted as 38" in " ".join(pages)
    assert cli("verify", "--out", "filed.html")[0] == 2


def test_a_comparison_is_the_case_run_with_each_model_and_leaves_the_result_alone():
    parts = [box(length=20, width=10), point()]
    plain, compared = run_body(parts), run_body(parts, compare=["spectrum", "coherence"])
    assert compared.notices == plain.notices
    assert compared.to_dict()["directions"] == plain.to_dict()["directions"]
    variants = {variant.model["model"]: variant for variant in pickle.loads(pickle.dumps(compared)).comparison}
    npd = run_body(parts, spectrum={"model": "npd"}, mean_averaging="10 min")
    assert variants["npd"].largest["force_std"] == npd.directions[0].force_std
    assert npd.directions[0].mean_force == plain.directions[0].mean_force
    assert variants["full"].change > variants["exponential"].change == 0
    assert "unconfirmed" in [notice.code for notice in variants["ochi-shin"].notices]


def test_a_model_that_cannot_run_is_shown_with_its_reason(cli, tmp_path):
    extra = 'preset = "grassland"\ncompare = "spectrum"\nprofile = { model = "power", exponent = 0 }'
    (tmp_path / "case.toml").write_text(CASE_TEXT.replace('preset = "grassland"', extra))
    status, out, _ = cli("run", "case.toml", "--no-report")
    assert status == 0
    assert "Hino spectrum could not be used" in out and "NPD spectrum" in out
