import hashlib
import pickle
import tomllib

import pytest
from pytest import approx
from scipy import stats
from support import ROOT, assert_steps_hold, report_steps

import windload
from windload.core.text import Style
from windload.formats.datafile import DataFile
from windload.render.chapters import chapters_of
from windload.render.html import render_html
from windload.render.report import report

EXAMPLES = ROOT / "examples"
MAXIMA, RECORD = ((EXAMPLES / f"synthetic-{name}.csv").read_bytes() for name in ("annual-maxima", "record"))


@pytest.fixture(autouse=True)
def beside_the_data(monkeypatch):
    monkeypatch.chdir(EXAMPLES)


def case(speed=(), record=(), **wind):
    tables = tomllib.loads(windload.example("measured"))
    tables["measured"]["speed"].update(speed)
    tables["measured"]["record"].update(record)
    tables["wind"] = {key: value for key, value in (tables["wind"] | wind).items() if value is not None}
    return windload.Case(**tables)


def test_the_wind_is_that_which_made_the_data():
    wind = case().wind
    speeds = [float(line.split(b",")[1]) for line in MAXIMA.splitlines()[2:]]
    assert wind.speed == approx(stats.gumbel_r.ppf(0.98, *stats.gumbel_r.fit(speeds)))
    assert wind.profile.exponent == approx(0.14, abs=1e-3)
    assert (wind.turbulence.intensity, wind.spectrum.length) == approx((2 / 16, 100), rel=0.1)
    assert case({"use": "upper"}).wind.speed > 1.1 * wind.speed


@pytest.mark.parametrize("spectrum", ["von-karman", "table"])
def test_the_loads_are_those_of_the_same_wind_typed(spectrum):
    measured = case(record={"spectrum": spectrum})
    typed = windload.Case(**measured.replace(measured=None).to_dict())
    result = windload.run(measured)
    assert result.governing.force_std.m == approx(windload.run(typed).governing.force_std.m)
    assert result.governing.force_std.m == approx(windload.run(case()).governing.force_std.m, rel=0.05)
    assert assert_steps_hold(report_steps(result))


def test_a_case_is_saved_and_changed_as_it_was_typed():
    one = case()
    assert not {"speed", "profile", "turbulence", "spectrum"} & one.to_dict()["wind"].keys()
    assert windload.Case(**one.to_dict()) == one == pickle.loads(pickle.dumps(one)).replace()
    assert one.replace(wind=one.wind.replace(averaging="1 min")).to_dict() == case(averaging="1 min").to_dict()
    longer = one.measured.replace(speed=one.measured.speed.replace(return_period=100))
    assert one.replace(measured=longer).wind.speed == case({"return_period": 100}).wind.speed > one.wind.speed
    with pytest.raises(windload.InputError, match="gives this too"):
        one.replace(wind=one.wind.replace(speed="30 m/s"))


def test_the_report_shows_the_data_and_only_typed_inputs():
    result = windload.run(case())
    html, _ = render_html(report(result, chapters_of(result)), Style())
    assert all(hashlib.sha256(content).hexdigest() in html for content in (MAXIMA, RECORD))
    assert "measured.speed" in html and "wind.speed" not in html
    assert result.to_dict()["measured"]["speed"]["count"] == 30


def head(content, lines):
    return {"file": DataFile("short.csv", b"\n".join(content.splitlines()[:lines]))}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"profile": {"model": "power", "exponent": 0.1}}, "wind.profile: .* leave it out of gives"),
        ({"height": None}, "wind.height: missing: the file does not state"),
        ({"averaging": None}, "wind.averaging: missing"),
        ({"speed": {"columns": "speed_10m"}}, "wind.height: .* gives this too"),
        ({"speed": head(MAXIMA, 9)}, "measured.speed.file: a design needs 10"),
        ({"speed": {"file": DataFile("a", MAXIMA.replace(b"m/s", b""))}}, "measured.speed.unit: missing"),
        ({"speed": {"file": DataFile("a", MAXIMA + b"2021,70\n2022,95\n"), "method": "gev-mle"}}, "run away"),
        ({"speed": {"file": "absent.csv"}}, "cannot read"),
        ({"record": head(RECORD, 500)}, "needs 10 minutes"),
        ({"record": {"unit": "cm/s"}}, "a design needs 3 m/s"),
        ({"record": {"columns": "u,v,w", "gives": "profile"}}, "one height"),
        ({"record": {"heights": ["20 m", "10 m"]}}, "exponent of -0.14"),
        ({"record": {"sensor": "30m"}}, "measured.record.sensor"),
    ],
)
def test_bad_data_or_a_value_given_twice_stops_the_case(changes, message):
    with pytest.raises(windload.InputError, match=message):
        case(**changes)


@pytest.mark.parametrize("averaging", ["10 min", "1 min"])
def test_a_measured_speed_is_not_called_given(averaging):
    one = case(averaging=averaging)
    steps = [step for step in report_steps(windload.run(one)) if step.symbol in ("U_ref", "U_t")]
    assert (steps[0].result, str(steps[0].method)) == (one.wind.speed, "the 50-year speed of the measured wind")


def test_a_case_is_told_of_its_keys_and_not_of_options():
    rows = "".join(f"{1990 + at},{20 + at % 7},{30 + at % 5}\n" for at in range(20))
    maxima = DataFile("a.csv", f"year,speed (m/s),gust (m/s)\n{rows}".encode())
    result = windload.run(case({"file": maxima}, {"file": DataFile("b.csv", RECORD.replace(b"m/s", b""))}))
    messages = " ".join(notice.message for notice in result.notices)
    assert "--" not in messages and "column in [measured.speed]" in messages and "unit in [measured.record]" in messages
    assert "averaging-mismatch" in {one.code for one in windload.run(case({"file": maxima, "column": "gust"})).notices}
    with pytest.raises(windload.InputError, match="choose with the key columns"):
        case(record={"file": DataFile("b.csv", b"t,u,v\n" + b"1,x,2\n" * 9)})
