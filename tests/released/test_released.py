"""The two promises: programs written against a release keep working, and what it stored still opens.

The expected values here are the release's own. They guard against change, and say nothing of whether it was right.
"""

import gzip
import json
import re
from contextlib import chdir

import pytest
import released_support as released
from released_comparison import broken_calls, departures, unexcused
from web_support import serving

import windload

PINS = sorted(path for path in released.PINS.iterdir() if (path / "corrections.toml").is_file())
every_pin = pytest.mark.parametrize("pin", PINS, ids=lambda pin: pin.name)
# Simulated wind is in single precision, whose last digit depends on the processor.
_SINGLE_PRECISION = re.compile(r"simulat|field|histories\.csv|maxima\.csv")


def every_file(folder):
    paths = [path for pin in PINS for path in sorted((pin / folder).iterdir())]
    return pytest.mark.parametrize("path", paths, ids=lambda path: f"{path.parents[1].name}-{stem(path)}")


def stem(path):
    return path.name.removesuffix(".json.gz")


def assert_as_released(path, now):
    pin, file = path.parents[1], f"{path.parent.name}/{stem(path)}"

    def tolerance(key):
        if _SINGLE_PRECISION.search(f"{file} {key}"):
            return 1e-3, 1e-4
        return 1e-9, 1e-9

    assert unexcused(pin, file, departures(released.read_packed(path), now, tolerance)) == []


@every_file("results")
def test_an_example_gives_the_released_results(path, tmp_path):
    pin = path.parents[1]
    result = windload.run(windload.load_case(pin / "examples" / f"{stem(path)}.toml"))
    windload.write_outputs(result, tmp_path, report=False)
    assert_as_released(path, json.loads((tmp_path / "results.json").read_text(encoding="utf-8")))
    assert_as_released(pin / "tables" / path.name, released.sampled_tables(tmp_path))
    attributes = released.read_packed(pin / "attributes.json.gz")[stem(path)]
    assert set(attributes) - released.result_attributes(result) == set()


@every_file("results")
def test_stored_results_open_whole(path, tmp_path):
    stored, examples = tmp_path / "results.json", path.parents[1] / "examples"
    stored.write_bytes(gzip.decompress(path.read_bytes()))
    tables = released.read_packed(path)
    case = windload.load_saved_case(stored, examples if tables["data_hashes"] else None)
    assert case.to_dict() == tables["inputs"]
    assert case.input_hash == windload.load_case(examples / f"{stem(path)}.toml").input_hash
    assert windload.diff(stored, stored).before.status == tables["status"]


@every_pin
def test_a_stored_pdf_repeats_its_run_from_the_files_inside_it(pin, cli):
    status, out, _ = cli("run", pin / "report.pdf", "--no-report", "--json")
    assert status == 0
    assert_as_released(pin / "results" / f"{released.EXAMPLE_WITH_PDF}.json.gz", json.loads(out))
    assert windload.diff(pin / "report.pdf", "repeated-results").inputs == ()


@every_file("commands")
def test_a_command_prints_the_released_json(path, cli, tmp_path):
    with chdir(released.working_copy(path.parents[1], tmp_path)):
        status, out, err = cli(*released.COMMANDS[stem(path)].split(), "--json")
    assert status in (0, 1), err
    assert_as_released(path, json.loads(out))


@every_pin
def test_every_name_argument_flag_and_route_is_kept(pin):
    now = released.interface()
    for front, before in released.read_packed(pin / "interface.json.gz").items():
        assert list(broken_calls(before, now[front], front)) == []


@every_pin
def test_the_results_of_other_calls_keep_their_attributes(pin, tmp_path):
    attributes = released.read_packed(pin / "attributes.json.gz")
    with chdir(released.working_copy(pin, tmp_path)):
        for name, result in released.other_results().items():
            assert set(attributes[name]) - released.result_attributes(result) == set(), name


def test_the_service_keeps_its_keys(tmp_path):
    with serving(tmp_path) as client:
        now = released.service_answers(client)
    for pin in PINS:
        found = departures(released.read_packed(pin / "service.json.gz"), now, lambda key: (0, 0))
        assert [departure.key for departure in found if departure.is_lost] == []


def test_a_moved_number_needs_a_correction_and_a_lost_key_has_no_excuse(tmp_path):
    before = {"force": 1.0, "curve": [1.0, 2.0], "checks": [{"code": "offset", "limit": 3.0}], "title": "A"}
    after = {"force": 1.00001, "curve": [1.0], "checks": [{"code": "new"}, {"code": "offset"}], "title": "A", "more": 1}
    found = list(departures(before, after, lambda key: (1e-9, 0)))
    assert [departure.key for departure in found] == ["force", "curve", "checks[offset].limit"]
    (tmp_path / "corrections.toml").write_text('[[correction]]\nfile = "results/*"\nkeys = "*"\nwrong = "All of it."')
    assert unexcused(tmp_path, "tables/barge", found) == found
    assert unexcused(tmp_path, "results/barge", found) == found[2:]


def test_a_call_that_would_break_is_found():
    case = {"required": True, "position": 0}
    before = {"run": {"parameters": {"case": case, "seed": {"required": False}}}, "gone": {"parameters": {}}}
    after = {"run": {"parameters": {"wind": case, "case": case | {"position": 1}}}}
    assert list(broken_calls(before, after)) == [
        "run: case has another position",
        "run: seed is lost",
        "run: wind is now required",
        "gone is lost",
    ]
