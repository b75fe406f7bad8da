import math
import pickle

import pytest
from support import box, point, run_body

from windload.core.checks import Check
from windload.core.screens import status_of
from windload.core.text import Text
from windload.core.units import FORCE


def codes(result):
    return [notice.code for notice in result.notices]


def test_the_governing_direction_of_a_box_is_square_to_its_diagonal():
    result = run_body([box()], directions={"step": "1 deg", "stop": "180 deg"})
    assert result.governing.direction.magnitude == pytest.approx(72)  # atan(120 / 40) = 71.6
    assert result.envelope["design_force"].load == result.governing.design_force
    assert codes(result) == []


def test_directions_that_miss_the_worst_get_a_notice():
    (notice,) = run_body([box()]).notices
    assert notice.code == "worse-direction"
    assert "72°" in notice.message


def test_defaults_that_matter_get_notices():
    result = run_body([point()], gust=None, coherence=None, directions=None)
    assert codes(result).count("default") == 3
    assert len(result.directions) == 24


def test_a_gust_factor_too_low_for_the_turbulence_gets_a_notice():
    assert codes(run_body([point()], gust={"model": "fixed", "factor": 1.1})) == ["peak-above-design"]


def test_the_peak_grows_with_the_duration():
    short, long = (run_body([point()], duration=duration).governing for duration in ("10 min", "3 h"))
    assert short.force_std == long.force_std
    assert short.mean_force < short.force_peak < long.force_peak


def test_json_is_unprefixed_si_with_degrees():
    printed = run_body([point()], directions=["30 deg"], gust={"model": "fixed", "factor": 1.5}).to_dict()
    (loads,) = printed["directions"]
    assert loads["direction"] == {"value": 30, "unit": "deg"}
    assert loads["mean_force"] == {"value": 220500, "unit": "N"}  # 0.6125 x 900 x 400
    assert loads["mean_moment"] == {"value": 2205000, "unit": "N m"}
    assert loads["parts"][0]["share"] == 1
    assert (printed["status"], printed["checks"], printed["notices"]) == ("unchecked", [], [])


def test_a_result_can_cross_to_another_process():
    result = run_body([box()])
    assert pickle.loads(pickle.dumps(result)).to_json() == result.to_json()


def test_checks_give_the_status():
    def check(demand):
        return Check(code="force", name=Text("Force"), demand=FORCE.quantity(demand), limit=FORCE.quantity(100))

    no_answer = Check(code="force", name=Text("Force"), reason=Text("no equilibrium"))
    assert check(80).utilisation == 0.8
    assert [status_of(checks, []) for checks in ([], [check(100)], [check(80), check(101)], [no_answer])] == [
        "unchecked",
        "pass",
        "fail",
        "fail",
    ]


def test_the_winds_summary_is_at_10_m():
    summary = run_body([point()], height="40 m").wind
    mean = 30 / 4 ** (1 / 7)
    assert (summary.mean_speed.magnitude, summary.gust_speed.magnitude) == pytest.approx((mean, 1.3 * mean))
    assert summary.intensity == pytest.approx(math.sqrt(6 * 0.002))
