import gzip
import json
import re
import tomllib
from concurrent.futures import ThreadPoolExecutor

import jsonschema
import pytest
from support import CASE_TEXT, EXAMPLES, ROOT, pdf_pages
from web_support import point_case

from windload.study.examples import example_data


def form(text, files, name="case.toml"):
    return [("case", (name, text)), *(("files", item) for item in files.items())]


def assert_same(found, expected):
    """To the last of the twelve figures, which the number of BLAS threads can tip."""
    if isinstance(expected, dict):
        assert list(found) == list(expected)
        found, expected = list(found.values()), list(expected.values())
    if not isinstance(expected, list):
        assert found == expected or found == pytest.approx(expected, rel=1e-9)
    elif found != expected:
        for pair in zip(found, expected, strict=True):
            assert_same(*pair)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_gives_the_command_lines_numbers(service, cli, path):
    text = path.read_text(encoding="utf-8")
    files = form(json.dumps(tomllib.loads(text)), example_data(text), "case.json")
    with ThreadPoolExecutor(1) as pool:
        answer = pool.submit(service.post, "/v1/run", files=files)
        printed = cli("run", path, "--json", "--no-report")[1]
    assert_same(answer.result().json(), json.loads(printed))
    assert answer.result().headers["windload-status"] == json.loads(printed)["status"]


def test_json_toml_and_forms_are_all_read(service):
    answers = [
        service.post("/v1/run", json=tomllib.loads(CASE_TEXT)),
        service.post("/v1/run", content=CASE_TEXT, headers={"Content-Type": "application/x-www-form-urlencoded"}),
        service.post("/v1/run", content=CASE_TEXT.replace("\n", "\r\n").encode("utf-16")),
        service.post("/v1/run", files={"case": (None, CASE_TEXT)}),
    ]
    assert {answer.status_code for answer in answers} == {200}
    assert len({answer.content for answer in answers}) == 1


def test_twenty_clients_each_get_their_own_results(service):
    def ask(number):
        area = number if number % 10 else -number
        return number, service.post("/v1/run", json=point_case(area, title=f"Case {number}"))

    with ThreadPoolExecutor(20) as clients:
        for number, answer in clients.map(ask, range(1, 501)):
            if number % 10:
                assert (answer.status_code, answer.json()["title"]) == (200, f"Case {number}")
                assert answer.json()["directions"][0]["mean_force"]["value"] == pytest.approx(551.25 * number)
            else:
                assert answer.status_code == 422 and f'"-{number} m^2"' in answer.json()["detail"]


def test_errors_are_the_command_lines(service, cli, tmp_path):
    text = CASE_TEXT.replace('"30 m/s"', '"30 kN"').replace("drag", "darg")
    (tmp_path / "case.toml").write_text(text)
    answer = service.post("/v1/run", files=form(text, {}))
    assert answer.status_code == 422
    assert answer.json()["detail"].splitlines() == re.findall("Error: (.*)", cli("run", "case.toml")[2])
    assert {"key": "wind.speed", "line": 5}.items() <= answer.json()["errors"][0].items()


@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        (b"", 400, "there is no case"),
        (b'{"format": 1,', 422, "not valid JSON"),
        (b'{"format": 1, "format": 1}', 422, "given twice"),
        (b'{"title": "\\ud800"}', 422, "cut in half"),
        (b'{"a":' * 50_000, 422, "nests too deeply"),
        (b'{"a":' * 100 + b"1" + b"}" * 100, 422, "nests too deeply"),
        (b"[1, 2]", 422, "not valid TOML"),
        (bytes(range(256)), 422, "not text"),
        (json.dumps(point_case()).replace('"drag": 1', '"drag": NaN').encode(), 422, "finite"),
        (json.dumps(point_case("9**9**9")).encode(), 422, "one plain number"),
        (b"#" * 1_000_001, 413, "limit of 1 MB"),
    ],
    ids=range(11),
)
def test_a_bad_body_is_refused_with_its_cause(service, body, status, words):
    answer = service.post("/v1/run", content=body)
    assert answer.status_code == status and words in answer.json()["detail"]


def test_a_bad_form_route_or_parameter_is_refused(service):
    cut = {"content": b"--b\r\nContent-Disposition: form-data; name=case\r\n\r\nformat"}
    answers = {
        "cut short": service.post("/v1/run", **cut, headers={"Content-Type": "multipart/form-data; boundary=b"}),
        "no effect": service.post("/v1/run", files=form(CASE_TEXT, {"spare.csv": b"1"})),
        "sent twice": service.post("/v1/run", files=form(CASE_TEXT, {}) * 2),
        "unknown part": service.post("/v1/run", files={"case": CASE_TEXT}, data={"units": "us"}),
        "limit of 200": service.post("/v1/run", files=form(CASE_TEXT, {f"{n}.csv": b"1" for n in range(201)})),
        'expected "si" or "us"': service.post("/v1/report?units=cgs", content=CASE_TEXT),
        'unknown parameter "unit"': service.post("/v1/report?unit=us", content=CASE_TEXT),
        "uncompressed": service.post("/v1/run", content=gzip.compress(b"{}"), headers={"Content-Encoding": "gzip"}),
        "not allowed": service.get("/v1/run"),
        "no example": service.get("/v1/examples/none"),
        "no such file": service.get("/v1/examples/barge/__init__.py"),
    }
    for words, answer in answers.items():
        assert 400 <= answer.status_code < 500 and words in answer.json()["detail"]


def test_data_files_may_be_gzipped_in_a_folder_or_named_in_japanese(service):
    text = (ROOT / "examples/measured.toml").read_text()
    maxima, record = (example_data(text)[f"synthetic-{name}.csv"] for name in ("annual-maxima", "record"))
    moved = text.replace("synthetic-annual-maxima.csv", "data/年最大.csv").replace("record.csv", "record.csv.gz")
    plain = service.post("/v1/run", files=form(text, example_data(text)))
    answer = service.post(
        "/v1/run", files=form(moved, {"年最大.csv": maxima, "synthetic-record.csv.gz": gzip.compress(record)})
    )
    assert answer.json()["envelope"] == plain.json()["envelope"]


def test_a_moordyn_file_is_uploaded(service, cli, tmp_path):
    lines = """--- LINE TYPES ---
Name Diam MassDen EA BA/-zeta EI Cd Ca CdAx CaAx
(-) (m) (kg/m) (N) (-) (-) (-) (-) (-) (-)
chain 0.2 250 1e9 -1 0 1 1 1 1
--- POINTS ---
ID Type X Y Z Mass Volume CdA Ca
(-) (-) (m) (m) (m) (kg) (m^3) (m^2) (-)
1 Fixed 500 0 -100 0 0 0 0
2 Fixed -250 433 -100 0 0 0 0
3 Fixed -250 -433 -100 0 0 0 0
4 Vessel 20 0 -5 0 0 0 0
5 Vessel -10 17.3 -5 0 0 0 0
6 Vessel -10 -17.3 -5 0 0 0 0
--- LINES ---
ID LineType AttachA AttachB UnstrLen NumSegs Outputs
(-) (-) (-) (-) (m) (-) (-)
1 chain 1 4 510 20 -
2 chain 2 5 510 20 -
3 chain 3 6 510 20 -
"""
    text = CASE_TEXT + (
        '[mooring]\nmoordyn = "lines.dat"\nbreaking_load = "9 MN"\nmass = "9000 t"\nadded_mass = "3000 t"\n'
        'yaw_radius_of_gyration = "20 m"\ndamping_ratio = 0.05\ncheck_broken = false\n'
    )
    (tmp_path / "case.toml").write_text(text)
    (tmp_path / "lines.dat").write_text(lines)
    answer = service.post("/v1/run", files=form(text, {"lines.dat": lines}))
    assert answer.json()["directions"][0]["mooring"]["max_tension"]["value"] > 0
    assert_same(answer.json(), json.loads(cli("run", "case.toml", "--json", "--no-report")[1]))


def test_the_report_is_a_pdf_in_the_units_asked_for(service):
    answer = service.post("/v1/report?units=us&paper=letter", json=point_case(title="<b>Pontoon</b>"))
    assert answer.headers["content-type"] == "application/pdf"
    first = pdf_pages(answer.content)[0]
    assert "<b>Pontoon</b>" in first and "49.57 kip" in first  # 220.5 kN


def test_models_and_schema_are_the_command_lines(service, cli):
    assert service.get("/v1/models").text == cli("models", "--json")[1]
    assert service.get("/v1/schema").text == cli("schema")[1]
    assert service.get("/health").json()["status"] == "ok"


def test_the_openapi_schema_describes_what_is_sent_and_answered(service):
    schema = service.get("/openapi.json").json()
    assert set(re.findall(r'"#/components/schemas/(\w+)"', json.dumps(schema))) <= set(schema["components"]["schemas"])

    def fits(content, instance):
        own = content["content"]["application/json"]["schema"] | {"components": schema["components"]}
        return jsonschema.Draft202012Validator(own).is_valid(instance)

    route = schema["paths"]["/v1/run"]["post"]
    assert fits(route["requestBody"], point_case()) and not fits(route["requestBody"], point_case(colour="red"))
    assert fits(route["responses"]["200"], service.post("/v1/run", json=point_case()).json())
    assert fits(route["responses"]["4XX"], service.post("/v1/run", json=point_case(-1)).json())
