"""The verdict: the worst of the methods, what settings leave out, answers, and each place that it is shown."""

import json
import pickle

import pytest
from mast_support import LATTICE
from mooring_support import case as moored_case
from mooring_support import line
from support import EXAMPLES, ROOT, box, example_result, report_document, report_steps
from verdict_support import assert_incomplete, assessed, mast_case, screening_of, suspected, tube

import windload
from windload.core.checks import Check, worst_checks
from windload.core.text import Style, Text
from windload.core.units import FORCE
from windload.render.html import render_html
from windload.study.concerns import concerns_of
from windload.study.diff import are_same_results
from windload.study.storm_checks import assess_storms

STOUT = tube(8, 0.5, 12)
POLE = tube(30, 0.9, 8, top_diameter="0.4 m")
STACK = tube(30, 1.2, 8)
DAMPED = {"log_decrement": 0.3}
FATIGUE_ANSWERED = {"answers": [{"code": "fatigue", "reason": "see CAL-12"}]}
EUROCODE = {"code": "en1991-1-4", "terrain": "II", "speed": "50 m/s"}


def demand_of(result, code, method):
    (check,) = (one for one in result.checks_by_method if (one.code, one.method) == (code, method))
    return check.demand


def limit_between(key, *results):
    """A limit half-way between what two runs find."""
    low, high = sorted(next(one.demand for one in result.checks if one.code == f"mast-{key}") for result in results)
    assert high > 1.05 * low
    return {key: f"{(low + high) / 2:~}"}


def test_a_stiff_post_is_checked_at_the_gust_speed():
    air = {"preset": "suburb"}
    response = assessed(STOUT, air, **DAMPED).governing.mast.stress
    assert response.at_gust_speed > response.peak
    result = assessed(STOUT, air, limits={"stress": f"{(response.at_gust_speed + response.peak) / 2:~}"}, **DAMPED)
    assert (result.status, result.critical_check.method) == ("fail", "gust-speed")
    assert result.critical_check.demand == response.at_gust_speed


@pytest.mark.parametrize(
    ("key", "section", "air", "settings", "keys"),
    [
        ("deflection", POLE, {"band": ["0 Hz", "0.3 Hz"]}, {}, {}),
        ("deflection", POLE, {"duration": "60 s"}, {}, {}),
        ("acceleration", POLE, {}, {"mode_count": 1}, DAMPED),
        (
            "deflection",
            tube(20, 0.5, 8),
            {},
            {"second_order": False},
            DAMPED | {"attachments": [{"shape": "point", "height": "20 m", "mass": "18 t"}]},
        ),
    ],
    ids=["band", "duration", "mode_count", "second_order"],
)
def test_a_setting_that_leaves_out_what_would_fail(key, section, air, settings, keys):
    unit = {"deflection": "m", "acceleration": "m/s^2"}[key]
    loose = {"limits": {key: f"900 {unit}"}}
    partial = assessed(section, air, **settings, **keys, **loose)
    limits = limit_between(key, partial, assessed(section, **keys, **loose))
    result = assessed(section, air, limits=limits, **settings, **keys)
    assert_incomplete(result, "partial-response")
    assert next(iter(air | settings)) in str(screening_of(result, "partial-response").cure)
    assert assessed(section, limits=limits, **keys).status == "fail"


def test_a_setting_that_changes_nothing_of_the_verdict_is_no_noise():
    result = assessed(STOUT, {"band": ["0 Hz", "1 Hz"]}, second_order=False, mode_count=2)
    assert (result.status, screening_of(result, "partial-response").is_suspected) == ("pass", False)


def test_a_lattice_whose_bracing_is_taken_as_rigid():
    squat = LATTICE | {"top": "20 m", "width": "6 m", "bracing_mass": "30 kg/m"}
    limits = {"deflection": f"{2 * assessed(squat).governing.mast.tip_deflection.at_gust_speed:~}"}
    assert_incomplete(assessed(squat, limits=limits), "partial-response")
    assert "partial-response" not in suspected(assessed(squat | {"shear_stiffness": "9000 MN"}, limits=limits))


def test_a_checked_code_is_repeated_with_what_the_settings_leave_out():
    tank = {"shape": "point", "height": "20 m", "mass": "18 t", "area": "5 m^2", "drag": 1.2}
    keys = {"tables": {"codes": [EUROCODE | {"checked": True}]}, "attachments": [tank], **DAMPED}
    runs = [assessed(tube(20, 0.5, 8), second_order=on, limits={"deflection": "90 m"}, **keys) for on in (False, True)]
    assert [run.critical_check.method for run in runs] == ["code", "code"]
    result = assessed(tube(20, 0.5, 8), second_order=False, limits=limit_between("deflection", *runs), **keys)
    assert screening_of(result, "partial-response").ratio == pytest.approx(
        runs[1].critical_check.demand / result.critical_check.limit
    )


def test_directions_that_miss_the_one_that_fails():
    def run(*directions, limit=500):
        air = {"directions": [f"{degrees} deg" for degrees in directions]}
        return windload.run(
            moored_case([box()], air, lines=[line(repeat=6)], check_broken=False, offset_limit=f"{limit} m")
        )

    head_on = run(0).directions[0].mooring.max_offset.m_as("m")
    assert_incomplete(run(0, limit=2 * head_on), "other-directions")
    assert run(0, 90, limit=2 * head_on).status == "fail"


def test_a_codes_load_that_would_pass_a_limit():
    own = assessed(STOUT, **DAMPED)
    limits = {"stress": f"{own.critical_check.demand / 0.94:~}"}
    result = assessed(STOUT, tables={"codes": [EUROCODE]}, limits=limits, **DAMPED)
    assert_incomplete(result, "code-load")
    checked = assessed(STOUT, tables={"codes": [EUROCODE | {"checked": True}]}, limits=limits, **DAMPED)
    assert (checked.status, str(checked.critical_check.loaded_by)) == ("fail", "EN 1991-1-4")
    assert "code-load" not in suspected(checked)
    # The code's moment over the section modulus, and the weight's own stress; second order adds 0.2 %.
    modulus = 3.14159 / 32 * (0.5**4 - 0.476**4) / 0.5
    by_hand = checked.codes[0].base_moment.m_as("N m") / modulus + 7850 * 9.80665 * 8
    assert checked.critical_check.demand.m_as("Pa") == pytest.approx(by_hand, rel=0.003)
    assert assessed(STOUT, tables={"codes": [EUROCODE]}).status == "pass"


def test_a_codes_load_that_a_mooring_would_not_hold():
    moored = moored_case([box()], lines=[line(repeat=6)], check_broken=False, offset_limit="14 m")
    assert windload.run(moored).status == "pass"
    assert_incomplete(windload.run(moored.replace(codes=[EUROCODE | {"speed": "80 m/s"}])), "code-load")


def test_a_code_cannot_be_checked_against_no_limit():
    with pytest.raises(windload.InputError, match=r"checked.*no effect"):
        mast_case(STOUT, tables={"codes": [EUROCODE | {"checked": True}]}, limits={"acceleration": "5 m/s^2"})


def test_a_masts_storms_enter_every_check():
    limits = {"deflection": "5 m", "rotation": "20 deg", "acceleration": "90 m/s^2", "stress": "900 MPa"}
    result = assessed(STACK, tables={"simulation": {"seeds": 3}}, limits=limits)
    maxima = {name: one.maxima.mean for name, one in result.simulation.responses.items() if one.maxima}
    for key in ("deflection", "acceleration"):
        assert demand_of(result, f"mast-{key}", "time-domain").magnitude == pytest.approx(
            maxima[f"tip_{key}"].magnitude
        )
    modulus = 3.14159 / 32 * (1.2**4 - 1.184**4) / 1.2
    stress = maxima["base_moment"].m_as("N m") / modulus + 7850 * 9.80665 * 30
    assert demand_of(result, "mast-stress", "time-domain").m_as("Pa") == pytest.approx(stress, rel=1e-4)
    # A cantilever's tip turns by 4/3 of its deflection over its length under an even load, and 1.38 in its first mode.
    turn = demand_of(result, "mast-rotation", "time-domain").m_as("rad")
    assert turn * 30 / maxima["tip_deflection"].m_as("m") == pytest.approx(1.37, abs=0.04)
    for check in result.checks:
        assert check.demand == max(one.demand for one in result.checks_by_method if one.code == check.code)


def force_check(demand, limit=100, name="a", method="time-domain"):
    sides = {"demand": FORCE.quantity(demand), "limit": FORCE.quantity(limit)}
    return Check(code="force", name=Text("{name}", name=name), method=method, **sides)


def test_storms_are_averaged_in_proportion_to_each_members_limit():
    storms = [[force_check(50)], [force_check(140, 200, "b")], [force_check(60)]]
    ((check,), _) = assess_storms(storms)
    assert (str(check.name), check.demand.magnitude, check.utilisation) == ("a", pytest.approx(60), pytest.approx(0.6))


@pytest.mark.parametrize(
    ("demands", "is_suspected"),
    [([80], True), ([70], False), ([85, 95, 110, 95, 90], True), ([90, 91, 92, 93, 94], False)],
)
def test_storms_too_few_to_tell(demands, is_suspected):
    _, (screening,) = assess_storms([[force_check(demand)] for demand in demands])
    assert screening.is_suspected == is_suspected


def test_one_method_may_check_two_things_under_a_code():
    checks = [force_check(50), force_check(70, name="b")]
    assert worst_checks(checks) == tuple(checks)


def test_an_answer_completes_the_verdict_and_is_printed_as_text():
    reason = "<b>see</b> CAL-12, $x$ {0}"
    result = assessed(STACK, tables={"answers": [{"code": "fatigue", "reason": reason}]}, log_decrement=0.05)
    assert (result.status, result.unexamined) == ("pass", ())
    assert [(one["code"], one["answer"]) for one in result.to_dict()["answered"]] == [("fatigue", reason)]
    for language in ("en", "ja"):
        page, _ = render_html(report_document(result), Style(language=language))
        assert "&lt;b&gt;see&lt;/b&gt; CAL-12, $x$ {0}" in page[: page.index("<main>")]
    assert pickle.loads(pickle.dumps(result)).to_json() == result.to_json()
    assert windload.Case(**result.case.to_dict()) == result.case


def test_a_failure_outranks_and_no_answer_lifts_it():
    for tables in (None, FATIGUE_ANSWERED):
        assert assessed(STACK, tables=tables, limits={"stress": "50 MPa"}).status == "fail"


def test_an_answer_that_is_not_needed_gives_a_notice():
    result = assessed(STOUT, tables=FATIGUE_ANSWERED)
    assert (result.status, result.answered) == ("pass", ())
    assert "answer-unused" in [notice.code for notice in result.notices]


@pytest.mark.parametrize(
    ("answers", "error"),
    [
        ([{"code": "fatige", "reason": "x"}], r"answers\[1\].code.*fatigue"),
        ([{"code": "tilt", "reason": "x"}], "not screened for"),
        ([{"code": "fatigue", "reason": " - "}], r"answers\[1\].reason"),
        ([{"code": "fatigue"}], r"answers\[1\].reason"),
        ([{"code": "fatigue", "reason": "x"}] * 2, "answered twice"),
    ],
)
def test_a_bad_answer_is_refused(answers, error):
    with pytest.raises(windload.InputError, match=error):
        mast_case(STOUT, tables={"answers": answers})


def test_the_critical_direction_is_not_that_of_the_largest_force():
    result = example_result(ROOT / "examples/tanker.toml")
    speeds = [loads.mooring.limiting_speed for loads in result.directions if loads.mooring.limiting_speed]
    assert result.critical.mooring.limiting_speed == min(speeds) < result.governing.mooring.limiting_speed
    assert result.to_dict()["critical_direction"]["value"] == pytest.approx(result.critical.direction.m_as("deg"))
    with pytest.raises(windload.InputError, match="no check"):
        _ = assessed(STOUT, limits=None).critical


def test_each_utilisation_has_its_own_step():
    result = example_result(ROOT / "examples/semisubmersible.toml")
    steps = {str(step.title): step.result for step in report_steps(result) if step.symbol == "u"}
    assert steps == {f"{check.name}: utilisation": check.utilisation for check in result.checks}


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_is_complete_or_says_why_not(path):
    result = example_result(path)
    comments = " ".join(line for line in path.read_text(encoding="utf-8").splitlines() if line.startswith("#"))
    assert result.status != "fail"
    assert all("INCOMPLETE" in comments and f'"{code}"' in comments for code in suspected(result))
    assert ("verdict is INCOMPLETE" in comments) == bool(result.unexamined)
    assert {one.code for one in result.screenings} <= {concern.code for concern in concerns_of(result.case)}


def test_the_command_line_says_incomplete_and_strict_exits_with_1(cli):
    for name in ("lattice-tower", "chimney", "tank"):
        cli("new", name)
    status, out, _ = cli("run", "lattice-tower.toml", "--no-report")
    assert (status, "INCOMPLETE" in out, "PASS" in out) == (0, True, False)
    status, out, _ = cli("run", "lattice-tower.toml", "--no-report", "--strict", "--json")
    printed = json.loads(out)
    assert (status, printed["status"]) == (1, "unchecked")
    assert [one.keys() >= {"code", "message", "cure"} for one in printed["unexamined"]] == [True]
    assert [cli("run", f"{name}.toml", "--no-report", "--strict")[0] for name in ("chimney", "tank")] == [0, 1]
    assert "not examined: member-buckling" in cli("diff", "lattice-tower.toml", "chimney.toml")[1]
    status, out, _ = cli("sweep", "lattice-tower.toml", "--vary", "wind.speed=28,30 m/s", "--workers", 1, "--strict")
    assert (status, "Pass: 0" in out, "member-buckling (2)" in out) == (1, True, True)


def test_no_variant_of_a_comparison_passes_where_the_case_is_incomplete():
    air = {"compare": ["coherence"]}
    assert "pass" not in {one.status for one in assessed(STACK, air, log_decrement=0.05).comparison}
    assert {one.status for one in assessed(STACK, air, FATIGUE_ANSWERED, log_decrement=0.05).comparison} == {"pass"}


def test_keys_that_a_later_version_adds_are_no_difference_but_another_verdict_is():
    now = assessed(STOUT).to_dict()
    earlier = {key: value for key, value in now.items() if key not in ("unexamined", "cleared")} | {"version": "0.1.0"}
    assert are_same_results(earlier, now)
    assert not are_same_results(earlier, now | {"status": "unchecked"})
    assert not are_same_results(earlier | {"version": now["version"]}, now)
