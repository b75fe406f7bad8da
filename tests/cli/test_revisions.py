"""Repeating a saved run, and `diff`."""

import json
import shutil

import pytest
from support import CASE_TEXT, EXAMPLES, example_result

import windload
from windload.core.outputs import Use, governing
from windload.render.enclosed import embedded_files
from windload.render.pdf import Enclosures, render_pdf
from windload.study.outputs import key_outputs

MAST = '[[structure.parts]]\nname = "mast"\nshape = "area"\narea = "40 m^2"\nheight = "10 m"\ndrag = 1.2\n\n'


@pytest.fixture
def saved(cli, tmp_path):
    """A run whose case names a file, saved two folders away from it."""
    (tmp_path / "job").mkdir()
    (tmp_path / "job/house.css").write_text("h1 { color: red }")
    (tmp_path / "job/a.toml").write_text(CASE_TEXT + '[project]\nstylesheet = "house.css"\n')
    assert cli("run", "job/a.toml", "--no-report", "--out", "issued/a")[0] == 0
    return tmp_path / "issued/a/results.json"


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_results_json_gives_back_the_case_of_every_example(path, tmp_path):
    result = example_result(path)
    (tmp_path / "results.json").write_text(result.to_json())
    case = windload.load_saved_case(tmp_path, path.parent if result.case.data_hashes else None)
    assert case.to_dict() == result.case.to_dict() and case.input_hash == result.case.input_hash
    tables = result.to_dict()
    saved = {output.name: governing(tables, output) for output in key_outputs(tables, Use.DIFF)}
    assert saved["wind.gust_speed"].value["value"] == pytest.approx(result.wind.gust_speed.magnitude)
    assert bool(saved.get("mast.base_moment")) == (result.mast is not None)
    assert bool(saved["mooring.max_offset"]) == (result.case.mooring is not None)


def test_a_repeat_writes_the_same_bytes_and_checks_its_data(cli, saved, tmp_path):
    status, _, err = cli("run", saved, "--no-report")
    assert status == 2 and '"house.css" was not found' in err
    status, _, err = cli("run", saved.parent, "--no-report", "--data", "job")
    assert status == 0 and "are the same" in err
    assert (tmp_path / "repeated-results/results.json").read_bytes() == saved.read_bytes()
    assert "is an input" in cli("run", saved, "--no-report", "--data", "job", "--out", saved.parent)[2]
    (tmp_path / "job/house.css").write_text("h1 { color: blue }")
    assert "SHA-256 differs" in cli("run", saved, "--no-report", "--data", "job")[2]


def test_a_pdf_alone_repeats_its_run(cli, saved, tmp_path):
    files = embedded_files(windload.load_case("job/a.toml"), saved.read_bytes())
    (tmp_path / "signed.pdf").write_bytes(render_pdf("<p>Report</p>", lambda: Enclosures(files=files)))
    shutil.rmtree(tmp_path / "job")
    assert "are the same" in cli("run", "signed.pdf", "--no-report")[2]
    assert "The results are the same" in cli("diff", "signed.pdf", saved)[1]


def test_edited_results_are_found_out(cli, saved):
    text = saved.read_text()
    saved.write_text(text.replace('"30 m/s"', '"20 m/s"'))
    assert "changed after the run" in cli("run", saved, "--no-report", "--data", "job")[2]
    tables = json.loads(text)
    tables["directions"][0]["design_force"]["value"] *= 0.9
    saved.write_text(json.dumps(tables))
    assert "DIFFER" in cli("run", saved, "--no-report", "--data", "job")[2]
    assert "others differ" in cli("diff", saved, "job/a.toml")[1]


def test_diff_names_the_inputs_and_results_that_changed(cli, saved, tmp_path):
    text = (tmp_path / "job/a.toml").read_text().replace("[[structure.parts]]", MAST + "[[structure.parts]]")
    (tmp_path / "job/b.toml").write_text(text.replace("30 m/s", "33 m/s"))
    (tmp_path / "job/house.css").write_text("h1 { color: blue }")
    status, out, _ = cli("diff", saved.parent, "job/b.toml", "--json")
    found = json.loads(out)
    assert (status, found["same_results"], found["notices"]) == (0, False, [])
    assert [own["key"] for own in found["inputs"]] == ["wind.speed", "structure.parts[mast]", "house.css (SHA-256)"]
    force = next(own for own in found["results"] if own["key"] == "envelope.mean_force")
    assert force["change"] == pytest.approx(1.1**2 * 1.1 - 1) and force["after"]["unit"] == "N"
    out = cli("diff", saved, "job/b.toml", "--units", "us")[1]
    assert "+33.1 %" in out and "kip" in out


def test_diff_shows_a_check_that_turns(cli, tmp_path):
    (path,) = (path for path in EXAMPLES if path.stem == "chimney")
    result = example_result(path)
    mast = result.case.structure
    strict = result.case.replace(structure=mast.replace(limits=mast.limits.replace(stress="30 MPa")))
    found = windload.diff(result, strict)
    assert (found.before.status, found.after.status, found.results) == ("pass", "fail", ())
    turned = next(check for check in found.checks if check.code == "mast-stress")
    assert turned.after.utilisation / turned.before.utilisation == pytest.approx(mast.limits.stress / 30e6)


@pytest.mark.parametrize("content", [b"{", b'{"format": 1}', b"%PDF-1.7 nothing", b"{" * 100_000])
def test_a_file_that_holds_no_results_is_refused(cli, saved, tmp_path, content):
    (tmp_path / "other").write_bytes(content)
    status, out, err = cli("diff", saved, "other")
    assert (status, out) == (2, "") and "other: no results" in err


def test_damaged_results_are_refused(cli, saved):
    saved.write_text(json.dumps(json.loads(saved.read_text()) | {"wind": []}))
    assert "not as windload wrote them" in cli("diff", saved, saved)[2]
