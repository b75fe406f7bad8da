import json
import tomllib

import jsonschema
import pytest
from support import CASE_TEXT, EXAMPLES, box, run_body

import windload
from windload.study.case import Case


def load(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "case.toml"
    path.write_bytes(text.encode(encoding))
    return windload.load_case(path)


def problems(tmp_path, text):
    with pytest.raises(windload.InputError) as error:
        windload.run(load(tmp_path, text))
    return error.value.problems


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp932"])
def test_encodings(tmp_path, encoding, newline):
    text = CASE_TEXT.replace("Pontoon", "石油備蓄船の表").replace("30 deg", "30°")
    case = load(tmp_path, text.replace("\n", newline), encoding)
    assert case.title == "石油備蓄船の表"
    assert case.input_hash == load(tmp_path, text).input_hash
    assert [notice.code for notice in case.origin.notices] == (["encoding"] if encoding == "cp932" else [])


@pytest.mark.parametrize("title", ["Jetée Møller", "Étude", "Größe", "Pontoon"])
def test_western_text_is_not_taken_for_japanese(tmp_path, title):
    text = CASE_TEXT.replace("Pontoon", title).replace("30 deg", "30°").replace("m^2", "m²")
    case = load(tmp_path, text, "cp1252")
    assert (case.title, case.structure.parts[0].area) == (title, 400)


def test_full_width_typing_outside_strings_too(tmp_path):
    text = (
        CASE_TEXT.replace("drag = 1.2", "drag\u3000＝\u3000１．２")
        .replace("30 m/s", "３０ｍ／ｓ")
        .replace("Pontoon", "Ｐ１")
    )
    case = load(tmp_path, text)
    assert (case.structure.parts[0].drag, case.wind.speed, case.title) == (1.2, 30, "Ｐ１")


def test_all_faults_come_at_once_each_with_its_line(tmp_path):
    text = CASE_TEXT
    for old, new in [
        ('"30 m/s"', "30"),
        ("averaging", "avraging"),
        ('"30 deg"', '"30 deg", "1 m"'),
        ("400 m^2", "1,200 m^2"),
    ]:
        text = text.replace(old, new)
    found = problems(tmp_path, text + 'colour = "red"\n')
    assert [(problem.line, problem.key) for problem in found] == [
        (4, "wind.averaging"),
        (5, "wind.speed"),
        (7, "wind.avraging"),
        (8, "wind.directions[2]"),
        (17, "structure.parts[1].area"),
        (20, "structure.parts[1].colour"),
    ]
    assert all(problem.file.endswith("case.toml") for problem in found)
    assert 'did you mean "averaging"?' in found[2].message


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("format = 1\n", "", "format: missing"),
        ("format = 1", "format = 2\nnovelty = 1", "format: found 2; this windload reads format 1; upgrade"),
        ('"30 m/s"', "30 m/s", "line 5: not valid TOML.*goes in quotes"),
        ('"30 m/s"', "“30 m/s”", "line 5: .*straight quotes"),
        ("1.2", "1,2", "line 19: .*decimal point"),
        ("1.2", "1.2\ndrag = 1", "line 20: .*once"),
        ("1.2", "nan", "drag: found nan; expected a finite number"),
        ("1.2", "9" * 400, "drag: .*too large"),
        ("1.2", "[" * 5000, "not valid TOML"),
        ("grassland", "grasland", 'preset: found "grasland"; did you mean "grassland"'),
        ('"area"', '"sphere"', r'parts\[1\].shape: found "sphere"; the choices are box, cylinder, area'),
        ('shape = "area"\n', "", r"parts\[1\].shape: missing"),
        ('"grassland"', '"grassland"\nspectrum = "hino"', 'wind.spectrum: found "hino"; expected a table'),
        ('"grassland"', '"grassland"\ngust = { model = "fixed" }', "line 10: wind.gust.factor: missing"),
        ('"grassland"', '"grassland"\nband = ["1 Hz", "0.1 Hz"]', "wind.band: .*lower frequency first"),
        ('preset = "grassland"', "", "wind.profile: missing"),
        ('["30 deg"]', "[]", "wind.directions: the list needs at least 1"),
        ('["30 deg"]', '{ step = "0.001 deg" }', "wind.directions.step: .*at least 1°"),
        ("[[structure.parts]]", "[structure.parts]", r"structure.parts: found a table; expected a list"),
        ("Pontoon", "a\\u001b[2J", "title: .*one line of visible text"),
    ],
    ids=lambda value: value[:30],
)
def test_one_fault_gives_one_clear_problem(tmp_path, old, new, told):
    (problem,) = problems(tmp_path, CASE_TEXT.replace(old, new))
    with pytest.raises(windload.InputError, match=told):
        raise windload.InputError([problem])


def test_a_case_needs_turbulence_and_a_spectrum(tmp_path):
    text = CASE_TEXT.replace('preset = "grassland"', 'profile = { model = "power", exponent = 0.1 }')
    assert [problem.key for problem in problems(tmp_path, text)] == ["wind.turbulence", "wind.spectrum"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "cannot read"), (b"#" * 1_000_001, "limit of 1 MB"), (b"PK\3\4\0\x81\xff" * 3, "not text")],
    ids=["absent", "large", "binary"],
)
def test_unreadable_files(tmp_path, content, cause):
    if content:
        (tmp_path / "case.toml").write_bytes(content)
    with pytest.raises(windload.InputError, match=cause):
        windload.load_case(tmp_path / "case.toml")


def test_impossible_parts_are_refused():
    with pytest.raises(windload.InputError, match='top: found "3 m"; it must be above bottom'):
        box(bottom=5, top=3)
    with pytest.raises(windload.InputError, match='named "a"'):
        windload.Body(parts=[box(name="a"), box(name="a")])
    with pytest.raises(windload.InputError, match="the limit is 72000"):
        run_body([box()] * 201, directions={"step": "1 deg"})


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_examples_fit_the_schema(path):
    tables, schema = tomllib.loads(path.read_text(encoding="utf-8")), windload.case_schema()
    jsonschema.validate(tables, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(tables | {"wind": tables["wind"] | {"colour": 1}}, schema)


def test_a_case_built_in_python_is_rebuilt_from_its_results():
    result = run_body([box()], directions=windload.DirectionSweep(step="90 deg"), spectrum=windload.HinoSpectrum())
    again = windload.run(Case(**json.loads(result.to_json())["inputs"]))
    assert again.to_json() == result.to_json()
