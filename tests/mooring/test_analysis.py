import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from mooring_support import CHAIN, INERTIA, case, dolphins, first, line, lopsided, rope
from support import ROOT, acceptance_case, assert_steps_hold, box, report_steps

import windload
from windload.verification.rows import moorings
from windload.verification.solutions.mooring_lines import HangingLine


def test_the_floater_gives_its_stated_values():
    result = windload.run(acceptance_case("floater"))
    (loads,) = result.to_dict()["directions"]
    stated = {"mean_offset": 16.70, "mean_tension": 3587e3, "surge_period": 104.5, "offset_std": 4.59}
    stated |= {"max_offset": 30.68, "max_tension": 5727e3}
    assert {key: loads["mooring"][key]["value"] for key in stated} == pytest.approx(stated, rel=1e-3)
    assert (loads["mean_force"]["value"], loads["mooring"]["safety_factor"]) == pytest.approx(
        (1507.6e3, 3.89), rel=1e-3
    )
    assert result.status == "pass"
    assert assert_steps_hold(report_steps(result)) > 20
    assert pickle.loads(pickle.dumps(result)).to_json() == result.to_json()


def test_the_reference_floaters_hold():
    assert [str(row.subject) for row in moorings.rows() if not row.holds] == []


@pytest.mark.parametrize("name", ["semisubmersible", "tanker", "dolphins"])
def test_the_examples_meet_their_checks(name):
    own = windload.load_case(ROOT / "examples" / f"{name}.toml")
    assert windload.Case(**own.to_dict()) == own
    result = windload.run(own.replace(wind=own.wind.replace(directions={"step": "45 deg"})))
    assert result.critical_check.passed
    assert assert_steps_hold(report_steps(result)) > 20


@pytest.mark.parametrize(("grade", "size", "load"), [("R3", 76, 4884.3), ("R4", 100, 9864.0), ("R5", 120, 15852)])
def test_chain_by_grade(grade, size, load):
    chain = windload.Segment(length="100 m", grade=grade, diameter=f"{size} mm").element
    assert chain.breaking_load / 1e3 == pytest.approx(load, rel=1e-4)
    assert chain.weight == pytest.approx(0.869 * 0.02 * size**2 * 9.80665, rel=1e-3)


@pytest.mark.parametrize(("link", "mass", "stiffness"), [("studless", 200, 856e6), ("stud", 219, 880e6)])
def test_chain_of_100_mm_has_the_mass_and_stiffness_that_moorpy_gives_its_link(link, mass, stiffness):
    chain = windload.Segment(length="100 m", grade="R4", diameter="100 mm", link=link).element
    assert (chain.weight, chain.axial_stiffness) == pytest.approx((0.869 * mass * 9.80665, stiffness), rel=1e-3)


def test_tensions_are_allowed_the_quasi_static_shares_of_api_rp_2sk():
    chain = CHAIN | {"breaking_load": "9864 kN"}
    limits = {check.code: check.limit for check in windload.run(case(lines=[line(segments=[chain], repeat=6)])).checks}
    allowed = [limits[code].m_as("kN") for code in ("line-tension", "line-tension-broken")]
    assert allowed == pytest.approx([4932, 6898], abs=0.5)


def test_a_broken_line_leaves_the_mooring_that_the_others_make():
    whole = lopsided()
    others = whole.mooring.replace(lines=whole.mooring.lines[1:], check_broken=False)
    broken, without = first(whole).broken[0], first(whole.replace(mooring=others))
    for name in ("mean_offset", "max_offset", "max_tension"):
        assert getattr(broken, name).magnitude == pytest.approx(getattr(without, name).magnitude, rel=1e-4)


@given(st.floats(-0.8, 0.8), st.floats(-0.8, 0.8), st.floats(-0.02, 0.02))
def test_stiffness_is_the_slope_of_the_restoring_force(x, y, yaw):
    held = {"lines": [line(repeat=3)], "ropes": [rope((40, 10), (70, 50))], "fenders": dolphins(0.1234)}
    system, position = (
        windload.Mooring(**INERTIA, **held, yaw_stiffness="1000 kN m/deg").system,
        np.array([x, y, yaw]),
    )
    steps = np.diag([1e-6, 1e-6, 1e-8])
    slopes = (system.forces(position - steps)[0] - system.forces(position + steps)[0]).T / (2 * np.diag(steps))
    scale = np.array([1, 1, 1 / 60])
    assert system.linearised(position)[1] * scale * scale[:, None] == pytest.approx(
        slopes * scale * scale[:, None], abs=5
    )


def test_a_lopsided_yawing_body_against_moorpy():
    import moorpy

    own = lopsided()
    found, system = first(own), moorpy.System(depth=200, g=9.80665)
    body = system.addBody(1, np.zeros(6))
    for index, catenary in enumerate(own.mooring.system.catenaries):
        length, weight, stiffness, *_ = catenary.segments[0]
        system.addPoint(1, catenary.anchor)
        system.addPoint(1, catenary.fairlead)
        body.attachPoint(2 * index + 2, catenary.fairlead)
        kind = {"name": "chain", "d_vol": 0, "m": weight / 9.80665, "w": weight, "EA": stiffness, "material": "chain"}
        system.addLine(length, kind, pointA=2 * index + 1, pointB=2 * index + 2)
    system.initialize()
    yaw = found.mean.yaw.m_as("rad")
    body.setPosition([found.mean.surge.magnitude, found.mean.sway.magnitude, 0, 0, 0, yaw])
    for peer_line in system.lineList:
        peer_line.staticSolve()
    turned = windload.run(
        own.replace(mooring=None, structure=own.structure.replace(heading=f"{-yaw} rad"))
    ).governing.mean
    force = complex(turned.fx.magnitude, turned.fy.magnitude) * np.exp(1j * yaw)
    assert abs(yaw) > 0.005
    assert -body.getForces(lines_only=True)[[0, 1, 5]] == pytest.approx(
        [force.real, force.imag, turned.mz.magnitude], rel=1e-3
    )
    assert [member.mean.magnitude for member in found.members] == pytest.approx(
        [line.TB for line in system.lineList], rel=1e-4
    )


def summary(found):
    broken = sorted(own.max_tension.magnitude for own in found.broken)
    return [found.max_offset.magnitude, found.max_tension.magnitude, found.limiting_speed.magnitude, *broken]


@settings(max_examples=3)
@given(st.floats(0, 180), st.floats(-180, 180))
def test_mirroring_or_turning_the_whole_changes_nothing(degrees, heading):
    plain = summary(first(lopsided(1, degrees + 0.3)))
    assert summary(
        first(lopsided(-1, degrees + 0.3, heading - 0.3 if heading > 0 else heading + 0.4))
    ) == pytest.approx(plain, rel=2e-3)


@pytest.mark.parametrize("air", [{}, {"averaging": "1 min", "height": "25 m", "speed": "90 m/s"}])
def test_at_the_limiting_speed_the_worst_check_is_just_met(air):
    found = first(lopsided(**air))
    result = windload.run(lopsided(**air | {"speed": found.limiting_speed}))
    worst = max(result.checks, key=lambda check: check.utilisation)
    assert (worst.code, worst.utilisation) == (found.limited_by, pytest.approx(1, abs=0.015))
    assert found.limiting_speed <= (found.intact_limiting_speed or found.limiting_speed)


def test_the_search_stops_where_the_profile_has_no_wind():
    result = windload.run(case([box()], {"profile": {"model": "charnock"}, "height": "2 m"}, lines=[line(repeat=3)]))
    assert result.governing.mooring.limiting_speed is None
    assert 30 < result.workings[-1].fastest < 80


def test_wave_motion_is_combined_both_ways():
    plain = first(case(lines=[line(repeat=3)], check_broken=False))
    mean, std, highest = (getattr(plain, key).magnitude for key in ("mean_offset", "offset_std", "max_offset"))
    for size, direction, expected in ((1, None, highest + 1), (8, "0 deg", mean + 2 * std + 3.738 * 4)):
        waves = {"significant": f"{size} m", "period": "10 s", "direction": direction}
        own = case(lines=[line(repeat=3)], check_broken=False, wave_motion=waves)
        found = first(own)
        assert found.max_offset.magnitude == pytest.approx(expected, rel=1e-4)
        assert found.max_tension.magnitude == pytest.approx(own.mooring.system.forces([expected, 0, 0])[1][0], rel=1e-4)


def test_a_current_against_the_wind_cancels_it():
    force = 0.6125 * 1500 * 900 * 3 ** (2 / 7)
    current = [{"force": f"{force} N", "toward": "180 deg"}]
    assert first(case(lines=[line(repeat=3)], check_broken=False, steady_loads=current)).mean_offset.magnitude < 1e-3


def test_a_weak_lower_segment_sets_the_safety_factor():
    weak = {"length": "100 m", "wet_weight": "5837 N/m", "axial_stiffness": "2930 MN", "breaking_load": "5000 kN"}
    found = first(case(lines=[line(segments=[weak, CHAIN | {"length": "750 m"}], repeat=3)], check_broken=False))
    # On a frictionless seabed the tension is that at the fairlead less the weight of a line as long as the rise.
    assert found.safety_factor == pytest.approx(5e6 / (found.max_tension.magnitude - 5837 * 186), rel=2e-3)


def test_uplift_is_what_the_line_does_not_weigh_of_its_vertical_pull():
    taut = case(lines=[line(segments=[CHAIN | {"length": "805 m"}], repeat=3)], check_broken=False)
    found = first(taut)
    (chain,) = taut.mooring.system.catenaries[0].segments
    pull = HangingLine(186, [chain]).pull(779.6 + found.max_offset.magnitude)
    assert found.max_uplift.magnitude == pytest.approx(pull.vertical - 805 * chain.weight, rel=1e-4)


def test_uplift_gets_a_notice_or_a_check():
    taut = {"lines": [line(segments=[CHAIN | {"length": "805 m"}], repeat=3)], "check_broken": False}
    free = windload.run(case(**taut))
    assert "anchor-uplift" in [notice.code for notice in free.notices]
    checked = windload.run(case(**taut, uplift_limit="0 kN"))
    (check,) = (check for check in checked.checks if check.code == "anchor-uplift")
    assert not check.passed
    assert check.demand == free.governing.mooring.max_uplift
    assert assert_steps_hold(report_steps(checked))
