"""Moorings that meet every check and would fail in another way, and the checks of simulated storms."""

import math
from pathlib import Path

import pytest
from mooring_support import case, dolphins, line, place, rope
from support import ROOT, box, point, wind
from verdict_support import assert_incomplete, screening_of, step_results, suspected

import windload

SLACK_WIRES = windload.load_case(Path(__file__).with_name("slack-wires.toml"))
BEAM_ROPES = [rope((x, side * 20), (x, side * 60)) for x in (-45, 45) for side in (-1, 1)]
END_ROPES = [rope((end * 60, y), (end * 100, y)) for end in (-1, 1) for y in (-10, 10)]


def changed(given, **tables):
    """The case with some keys of its tables replaced."""
    inputs = given.to_dict()
    return windload.Case(**inputs | {name: inputs.get(name, {}) | keys for name, keys in tables.items()})


def by_method(result, code):
    return {check.method: check for check in result.checks_by_method if check.code == code}


def test_a_sound_spread_mooring_passes_with_no_noise():
    result = windload.run(case(lines=[line(repeat=3)], check_broken=False, offset_limit="40 m"))
    assert (result.status, result.unexamined) == ("pass", ())


def test_slack_wires_do_not_pass_on_the_linear_response():
    result = windload.run(SLACK_WIRES)
    assert_incomplete(result, "contact")
    assert "120°" in str(screening_of(result, "contact").message)


def test_slack_wires_fail_by_their_own_storms():
    result = windload.run(changed(SLACK_WIRES, wind={"directions": ["120 deg"]}, simulation={"seeds": 5}))
    tension = by_method(result, "line-tension")
    assert tension["frequency-domain"].passed
    assert (result.status, result.critical_check) == ("fail", tension["time-domain"])
    simulated = result.simulation.responses["tension"].maxima.mean
    assert tension["time-domain"].demand.m_as("kN") == pytest.approx(simulated.m_as("kN"), rel=1e-4)
    assert "contact" not in suspected(result)


def test_a_simulation_examines_its_own_load_case_and_no_other():
    def run(*directions):
        air = {"directions": [f"{degrees} deg" for degrees in directions], "speed": "42 m/s"}
        moored = case([box()], air, fenders=dolphins(), duration="20 min")
        return windload.run(changed(moored, simulation={"seeds": 2, "direction": "90 deg"}))

    assert ["contact" in suspected(run(*directions)) for directions in ((90,), (90, 270))] == [False, True]


def test_storms_are_checked_with_the_waves_significant_motion_added():
    waves = {"significant": "2 m", "period": "10 s"}
    moored = case(lines=[line(repeat=3)], check_broken=False, offset_limit="60 m", wave_motion=waves, duration="1 h")
    result = windload.run(changed(moored, simulation={"seeds": 3}))
    slow = result.simulation.responses["distance"].maxima.mean.m_as("m")
    assert by_method(result, "offset")["time-domain"].demand.m_as("m") == pytest.approx(slow + 2)


def test_an_anchor_that_no_storm_lifts_meets_a_limit_of_zero():
    moored = case(lines=[line(repeat=3)], check_broken=False, uplift_limit="0 kN", duration="20 min")
    uplift = by_method(windload.run(changed(moored, simulation={"seeds": 2})), "anchor-uplift")["time-domain"]
    assert (uplift.demand.magnitude, uplift.passed) == (0, True)


def test_a_rope_that_is_allowed_more_than_its_winch_brake_holds():
    def run(breaking_load):
        ropes = [one | {"breaking_load": f"{breaking_load} kN"} for one in BEAM_ROPES + END_ROPES]
        return windload.run(case([box()], {"directions": ["90 deg"]}, ropes=ropes, safety_factor=1.5))

    highest = max(broken.max_tension for broken in run(50_000).directions[0].mooring.broken).m_as("kN")
    result = run(highest / 0.65)
    assert_incomplete(result, "winch-brake")
    assert step_results(result, "winch-brake")["r_b"] == pytest.approx(0.65, rel=1e-3)
    assert "winch-brake" not in suspected(run(highest / 0.55))


@pytest.mark.parametrize("reference_height", ["10 m", None])
def test_general_coefficients_on_a_large_tanker(reference_height):
    """OCIMF's worked tanker, whose own beam force is 1.32 times Blendermann's at a reference height of 10 m."""
    ship = {
        **{"kind": "ship", "length": "349.7 m", "beam": "51.8 m", "frontal_area": "1380 m^2"},
        **{"lateral_area": "7622 m^2", "centroid_x": "-12 m", "centroid_height": "12 m"},
        "coefficients": {"model": "blendermann", "vessel": "tanker-ballast"},
    } | ({"reference_height": reference_height} if reference_height else {})

    def run(offset_limit, direction="90 deg", **air):
        moored = case(air={"directions": [direction], **air}, lines=[line(repeat=6)], check_broken=False)
        inputs = moored.to_dict() | {"structure": ship}
        inputs["mooring"] |= {"offset_limit": f"{offset_limit} m"}
        inputs["mooring"]["lines"][0] |= {"fairlead": place(-25, 0, 0), "anchor": place(-800, 0, -200)}
        inputs["mooring"] |= {"yaw_stiffness": "1e11 N m/rad"}
        return windload.run(windload.Case(**inputs))

    offset = run(500).directions[0].mooring.max_offset.m_as("m")
    assert_incomplete(run(offset / 0.85), "ship-coefficients")
    assert "ship-coefficients" not in suspected(run(offset / 0.3))
    if reference_height:
        head_on = run(offset / 0.8, "0 deg", compare=["coherence"])
        assert suspected(head_on) == {"other-directions"}
        assert "Low ship coefficients" in str(screening_of(head_on, "other-directions").message)
        assert "pass" not in {variant.status for variant in head_on.comparison}


def test_a_low_reference_height_widens_the_doubt():
    tanker = windload.load_case(ROOT / "examples/tanker.toml")
    tall = tanker.structure.replace(lateral_area="3600 m^2", centroid_height="11 m")
    flow = wind().flow
    assert tall.known_shortfall(flow).factor == pytest.approx(1.5 * 2 ** (2 / 7))
    assert tall.replace(reference_height="30 m").known_shortfall(flow).factor == 1.5


def test_a_spar_that_tilts():
    chain = {"length": "902.2 m", "wet_weight": "698.1 N/m", "axial_stiffness": "384.2 MN", "breaking_load": "8000 kN"}
    lines = [{"fairlead": place(5.2, 0, -70), "anchor": place(853.87, 0, -320), "segments": [chain], "repeat": 3}]
    thrust = [{"force": "330 kN"}]
    spar = case([point(10, 90)], lines=lines, steady_loads=thrust, offset_limit="12 m", check_broken=False)
    result = windload.run(spar)
    assert_incomplete(result, "tilt")
    offset = result.directions[0].mooring.max_offset.m_as("m")
    assert step_results(result, "tilt")["r_t"] == pytest.approx(offset + 70 * math.tan(math.radians(10)))


def test_what_the_run_finds_and_no_limit_covers():
    short = [line(anchor=(-560, 0), segments=[{"length": "548 m", "grade": "R3", "diameter": "185 mm"}], repeat=4)]
    assert_incomplete(windload.run(case(lines=short, check_broken=False, safety_factor=1)), "anchor-uplift")
    assert_incomplete(windload.run(case(lines=[line(repeat=6)], offset_limit="20 m")), "broken-offset")


def test_a_broken_line_that_is_only_simulated_is_screened_for_its_offset():
    moored = case(lines=[line(repeat=6)], offset_limit="20 m", check_broken=False, duration="20 min")
    assert windload.run(moored).status == "pass"
    result = windload.run(changed(moored, simulation={"seeds": 2, "broken_line": "line 1.1"}))
    assert_incomplete(result, "broken-offset")
