import math

import numpy as np
import pytest
from mooring_support import INERTIA, case, dolphins, first, line, place, rope, storm_of
from scipy.integrate import solve_ivp
from support import ROOT, assert_steps_hold, box, report_steps, wind

import windload
from windload.mooring.extremes import MooringAnalysis
from windload.mooring.load_cases import LoadCases
from windload.mooring.wind_table import WindTable


def test_gapped_fenders_share_a_beam_wind():
    result = windload.run(case([box()], {"directions": ["90 deg"]}, fenders=dolphins(0.3)))
    found, force = result.governing.mooring, result.governing.mean_force.magnitude
    assert found.mean.sway.magnitude == pytest.approx(0.3 + force / 1e7, rel=1e-4)
    assert [member.mean.magnitude for member in found.members] == pytest.approx(
        [force / 2] * 2 + [0] * 4, rel=0.01, abs=50
    )
    assert found.sway_period.magnitude == pytest.approx(math.tau * math.sqrt(32e6 / 1e7))
    assert found.max_offset.magnitude > math.hypot(0.3, found.mean.sway.magnitude)


def test_free_play_is_added_to_the_offset():
    ropes = [rope((x, 20), (x, 2020), axial_stiffness="2000 MN") for x in (-40, 40)]
    result = windload.run(
        case([box()], {"directions": ["270 deg"]}, fenders=dolphins(0.5)[2:], ropes=ropes, check_broken=False)
    )
    found = result.governing.mooring
    assert "free-play" in [notice.code for notice in result.notices]
    factor = math.sqrt(2 * math.log(10800 / found.sway_period.magnitude))
    sway = abs(found.mean.sway.magnitude) + factor * found.std.sway.magnitude
    assert found.max_offset.magnitude == pytest.approx(math.hypot(0.5, sway), rel=0.05)
    assert assert_steps_hold(report_steps(result))


def test_a_softening_fender_gives_way_as_far_as_the_peak_load_pushes_it():
    air = {"directions": ["90 deg"], "coherence": {"model": "full"}}
    linear = first(case([box()], air, fenders=dolphins(0)))
    soft = first(case([box()], air, fenders=dolphins(0, curve=[["0.1 m", "500 kN"], ["2.1 m", "2500 kN"]])))
    peak = linear.max_reaction.magnitude
    assert linear.members[0].mean.magnitude < 5e5 < peak
    assert soft.max_reaction.magnitude == pytest.approx(peak, rel=0.01)
    assert soft.max_offset.magnitude == pytest.approx(0.1 + (peak - 5e5) / 1e6, rel=0.02)


def test_a_body_poised_on_one_fender_falls_against_the_others():
    found = first(case([box()], {"directions": ["180 deg"]}, fenders=dolphins(0.3)))
    assert abs(found.mean.yaw.m_as("rad")) > 1e-3
    assert max(member.mean.magnitude for member in found.members[:4]) > 100


def test_a_buckling_fender_has_met_its_peak_on_the_way():
    curve = [["0.1 m", "300 kN"], ["0.2 m", "200 kN"], ["0.6 m", "290 kN"]]
    fender = windload.Fender(side="port", x="0 m", y="1 m", curve=curve, rated_reaction="300 kN").built("")[0]
    assert fender.curve.highest(np.array([-1, 0.05, 0.4, 0.7])) == pytest.approx([0, 150e3, 300e3, 590e3])
    result = windload.run(case([box()], {"directions": ["90 deg"]}, fenders=dolphins(curve=curve)))
    assert [check.code for check in result.checks if not check.passed] == ["fender-deflection"]


def test_slack_ropes_are_taken_up():
    ropes = [rope((x, 0), (x, y), length="52 m") for x in (-40, 40) for y in (-50, 50)]
    found = first(case(None, {"directions": ["90 deg"]}, ropes=ropes, check_broken=False))
    half = 0.6125 * 1500 * 900 * 3 ** (2 / 7) / 2
    assert [member.mean.magnitude for member in found.members] == pytest.approx([half, 0, half, 0])
    assert found.mean_offset.magnitude == pytest.approx(2 + 52 * half / 50e6)


def test_a_sloping_rope_pulls_along_its_own_line():
    """It runs 4 m out and 3 m down, and its pretension stretches it by 1 %."""
    sizes = {"breaking_load": "5000 kN", "axial_stiffness": "10 MN", "pretension": "100 kN"}
    (element,) = windload.Rope(fairlead=place(0, 0, 3), bollard=place(4, 0, 0), **sizes).built("")
    stiffness = 10e6 * 1.01 / 5 * 0.8**2 + 100e3 / 5 * 0.6**2
    assert element.solve(4.0) == pytest.approx((80e3, 60e3, stiffness))


def test_no_equilibrium_is_a_failed_check_with_no_number():
    result = windload.run(case([box()], {"directions": ["270 deg"]}, fenders=dolphins()[:1]))
    (check,) = result.checks
    assert (result.status, check.code, check.demand) == ("fail", "equilibrium", None)
    assert "no equilibrium" in str(check.reason)
    assert set(result.to_dict()["directions"][0]["mooring"]) >= {"failure"}
    assert result.governing.mooring.max_offset is None
    assert result.governing.mooring.limiting_speed.magnitude == 0
    assert assert_steps_hold(report_steps(result))


def test_a_single_line_holds_until_it_breaks():
    result = windload.run(case(lines=[line()]))
    assert [(check.code, check.passed) for check in result.checks] == [
        ("line-tension", True),
        ("equilibrium-broken", False),
    ]


def test_a_ship_that_fishtails_is_unstable_as_its_motion_shows():
    from windload.structures.ship.loads import ShipLoads

    ship = windload.load_case(ROOT / "examples/tanker.toml").structure
    held = INERTIA | {"ropes": [rope((70, 0), (270, 0), length="200 m")], "damping_ratio": 0.001, "check_broken": False}
    own = windload.Case(wind=wind(directions=["0 deg"]), structure=ship, mooring=held)
    assert "unstable" in str(first(own).failure)
    analysis, one = MooringAnalysis(own.mooring, WindTable(ShipLoads(ship, own.wind.flow), 30.0, 600.0)), np.array([0])

    def rates(_, state):
        load = analysis.applied(LoadCases(np.zeros(1), np.array([30.0])), state[None, :3])[0][0]
        load += analysis.system.forces(state[:3])[0] - still.damping[0] @ state[3:]
        return np.append(state[3:], load / own.mooring.inertia)

    still = analysis.solve(np.zeros(1), np.array([30.0]), one - 1)
    start = still.position[0]
    yaw = solve_ivp(rates, (0, 4000), np.append(start, [0, 0, 0]) + 1e-3 * np.eye(6)[2], rtol=1e-3).y[2]
    assert np.abs(yaw - start[2]).max() > 0.005


def test_random_berths_all_find_their_equilibrium():
    random = np.random.default_rng(3)
    for _ in range(6):
        ends = random.uniform((-60, -20, -40, -60), (60, 0, 40, -25), (5, 4))
        ropes = [
            rope((x, y), (x + dx, y + dy), length=f"{math.hypot(dx, dy) * random.uniform(1, 1.03)} m")
            for x, y, dx, dy in ends
        ]
        analysis = storm_of(case([box()], ropes=ropes, fenders=dolphins()[1:2]))
        direction, broken = (grid.ravel() for grid in np.meshgrid(np.radians(np.arange(0, 360, 30)), np.arange(-1, 5)))
        solution = analysis.solve(direction, np.full(72, 30.0), broken)
        assert (solution.failure != 1).all()
        unbalanced = analysis.system.forces(solution.position, solution.present)[0] + solution.applied
        assert np.abs(unbalanced / [1, 1, 60]).max() < 1


@pytest.mark.parametrize("start", [30, 36])
def test_every_wind_below_the_limiting_one_passes_although_the_utilisation_is_saw_toothed(start):
    """By the limit's definition, against runs at those speeds. The tanker fails near 34 m/s and passes at 35."""
    case = windload.load_case(ROOT / "examples/tanker.toml")

    def at(speed):
        return windload.run(case.replace(wind=case.wind.replace(speed=f"{speed} m/s", directions=["120 deg"])))

    assert (at(34.08).critical_check.passed, at(35).critical_check.passed) == (False, True)
    limit = at(start).directions[0].mooring.limiting_speed.m_as("m/s")
    assert 33.7 < limit < 34.08
    assert at(limit * 0.998).critical_check.passed
