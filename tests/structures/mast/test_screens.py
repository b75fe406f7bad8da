"""Masts that meet every check and would fail in another way; and sound ones, which must pass with no noise."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from mast_support import LATTICE
from mast_support import given as present
from verdict_support import (
    assert_incomplete,
    assessed,
    round_table,
    screening_of,
    square_table,
    step_results,
    suspected,
    tube,
    without_area,
)

STOUT = tube(8, 0.5, 12)
DAMPED = {"log_decrement": 0.3}
LOOSE = {"deflection": "50 m"}
ALUMINIUM = {"elastic_modulus": "70 GPa", "density": "2700 kg/m^3"}


def test_a_sound_simple_mast_passes_with_no_noise():
    result = assessed(STOUT)
    assert (result.status, result.unexamined) == ("pass", ())
    assert {one.code for one in result.cleared} >= {"fatigue", "shell-buckling", "overall-buckling"}


@pytest.mark.parametrize("approach", [None, 1])
def test_a_stack_that_would_crack_within_months(approach):
    result = assessed(tube(30, 1.2, 8), vortex=approach and {"approach": approach})
    assert_incomplete(result, "fatigue")
    # Above the knee N = 2e6 (36 MPa / range)^3, and the worse of a mode's approaches counts.
    by_mode = [
        max(
            one.cycles / 2e6 * (one.stress_range.m_as("MPa") / 36) ** 3
            for one in shedding.responses
            if approach in (None, one.approach)
        )
        for shedding in result.mast.vortex[:1]
    ]
    assert step_results(result, "fatigue")["D_1"] == pytest.approx(by_mode[0], rel=1e-6)


@settings(max_examples=12)
@given(st.floats(15, 60), st.floats(18, 40), st.floats(90, 200), st.floats(0.012, 0.1))
def test_no_stack_passes_whose_own_ranges_would_crack_category_71(height, slenderness, wall_ratio, decrement):
    diameter = height / slenderness
    result = assessed(tube(height, diameter, 1000 * diameter / wall_ratio), log_decrement=decrement)
    responses = [one for shedding in result.mast.vortex for one in shedding.responses]
    ranges = [(one.stress_range.m_as("MPa"), one.cycles) for one in responses]
    cracks = any(
        size > 28.73 and cycles > 5e6 * (52.31 / size) ** (5 if size < 52.31 else 3) for size, cycles in ranges
    )
    assert not cracks or "fatigue" in suspected(result)


def test_a_pole_that_cracks_in_its_second_mode():
    antennas = {"shape": "point", "height": "29 m", "mass": "400 kg", "area": "4 m^2", "drag": 1.2}
    result = assessed(tube(30, 1.1, 8, top_diameter="0.4 m"), attachments=[antennas])
    assert_incomplete(result, "fatigue")
    assert any("mode 2" in str(step.title) for step in screening_of(result, "fatigue").steps)


def test_gusts_alone_can_raise_fatigue_and_sooner_in_aluminium():
    sign = {"shape": "point", "height": "8 m", "mass": "100 kg", "area": "14 m^2", "drag": 1.5}
    assert "fatigue" not in suspected(assessed(STOUT, attachments=[sign], **DAMPED))
    result = assessed(STOUT, attachments=[sign], **DAMPED, **ALUMINIUM)
    assert_incomplete(result, "fatigue")
    assert step_results(result, "fatigue")["s_C"] == pytest.approx(12e6)
    assert step_results(result, "fatigue")["D_v"] < 1


@pytest.mark.parametrize("has_area", [True, False])
def test_a_square_tube_that_gallops(has_area):
    section = square_table(25, 0.6, 10)
    result = assessed(section if has_area else without_area(section), log_decrement=0.012, limits=LOOSE)
    assert_incomplete(result, "galloping")
    # EN 1991-1-4 (E.18), with the factor 10 of an unknown section.
    mode = result.mast.modes[0]
    scruton = 2 * 0.012 * 7850 * (0.6**2 - 0.58**2) / (1.225 * 0.6**2)
    onset = 2 * scruton * mode.frequency.m_as("Hz") * 0.6 / 10
    assert step_results(result, "galloping")["v_CG"] == pytest.approx(onset, rel=1e-6)


def test_what_spoils_a_circle_or_fills_a_lattice_may_gallop():
    def with_cables(section, width):
        cables = {"shape": "line", "bottom": "0 m", "top": section["top"], "mass": "5 kg/m", "drag": 1.2}
        return suspected(assessed(section, attachments=[cables | {"width": f"{width} m"}]))

    assert ["galloping" in with_cables(tube(20, 0.5, 8), width) for width in (0.05, 0.4)] == [False, True]
    assert ["galloping" in with_cables(LATTICE, width) for width in (0.3, 2)] == [False, True]


def test_a_squat_concrete_pier_is_not_suspected_of_moving_across_the_wind():
    pier = square_table(15, 2, 400, elastic_modulus=35e9, density=2500)
    assert assessed(pier, log_decrement=0.05, limits={"stress": "15 MPa"}).status == "pass"


def test_a_round_stack_that_is_not_declared_circular():
    assert_incomplete(assessed(round_table(50, 2, 8), log_decrement=0.012), "vortex-shedding")
    declared = assessed(round_table(50, 2, 8, circular=True), log_decrement=0.012)
    assert declared.status == "fail"
    assert "vortex-shedding" not in suspected(declared)


@pytest.mark.parametrize("shape", ["tube", "table", "table with no area"])
def test_a_thin_shell_that_buckles_locally(shape):
    section = tube(45, 4, 4) if shape == "tube" else round_table(45, 4, 4, circular=True)
    limits = {"stress": "235 MPa"}
    if shape == "table with no area":
        section = without_area(section)
        limits = LOOSE
    result = assessed(section, {"speed": "34 m/s"}, limits=limits, log_decrement=1.5)
    assert_incomplete(result, "shell-buckling")
    found = step_results(result, "shell-buckling")
    assert (found["chi"] * 235e6, found["s_a"]) == pytest.approx((60.1e6, 60.1e6 / 1.5), rel=0.01)


def test_a_box_with_thin_plates():
    assert_incomplete(assessed(square_table(12, 1.2, 4), {"speed": "40 m/s"}, **DAMPED), "shell-buckling")
    assert "shell-buckling" not in suspected(assessed(square_table(12, 1.2, 30), {"speed": "40 m/s"}, **DAMPED))


def test_a_lattices_slender_legs():
    short = LATTICE | {"top": "20 m"}
    result = assessed(short | {"leg_area": "10 cm^2"})
    assert_incomplete(result, "member-buckling")
    # Euler's stress for a solid bar 4.5 m long, whose radius of gyration is a quarter of its diameter.
    gyration = math.sqrt(4 * 10e-4 / math.pi) / 4
    assert step_results(result, "member-buckling")["s_cr"] == pytest.approx(math.pi**2 * 210e9 * (gyration / 4.5) ** 2)
    tubular = {key: value for key, value in short.items() if key != "leg_area"}
    assert assessed(tubular | {"leg_diameter": "168 mm", "leg_thickness": "8 mm"}).status == "pass"


def test_a_stress_that_no_limit_covers():
    assert_incomplete(assessed(tube(20, 0.25, 6), limits={"deflection": "1.9 m"}, **DAMPED), "strength")
    sound = assessed(STOUT, limits={"deflection": "0.1 m"})
    assert (sound.status, step_results(sound, "strength")["s_a"]) == ("pass", 235e6 / 2)
    assert "strength" not in suspected(assessed(tube(20, 0.25, 6), limits=None))


def test_given_modes_with_no_stiffness_or_area():
    section = without_area(round_table(30, 1.2, 8, circular=True, stiffness=None))
    modes = [{"frequency": "1.3 Hz", "exponent": 2}]
    result = assessed(section, modes=modes, limits={"acceleration": "500 m/s^2"})
    assert_incomplete(result, "strength")
    assert suspected(result) == {"strength", "fatigue", "higher-modes"}
    # For the shape (z/h)^2, the modal mass is m h / 5 and the weight's work m g / 3.
    factor = (math.tau * 1.3) ** 2 * 30 / 5 / (9.80665 / 3)
    assert step_results(result, "overall-buckling")["alpha_cr"] == pytest.approx(factor, rel=1e-3)


def test_a_mast_near_buckling_as_a_whole():
    tank = {"shape": "point", "height": "20 m", "mass": "28 t"}
    result = assessed(tube(20, 0.5, 8), {"speed": "10 m/s"}, attachments=[tank], **DAMPED)
    assert 1 < result.mast.buckling_factor < 2
    assert_incomplete(result, "overall-buckling")


def test_a_whip_that_bends_too_far_for_linear_theory():
    assert_incomplete(assessed(tube(12, 0.06, 4), limits={"stress": "2000 MPa"}), "large-deflection")


def test_resonance_and_drag_that_meet_a_limit_apart_and_pass_it_together():
    section = tube(14, 0.8, 6)
    apart = max(check.demand.m_as("MPa") for check in assessed(section, log_decrement=0.1).checks)
    result = assessed(section, log_decrement=0.1, limits={"stress": f"{1.02 * apart} MPa"})
    assert_incomplete(result, "combined-stress")
    (shedding, *_) = result.mast.vortex
    across = max(one.base_moment for one in shedding.responses)
    along = result.critical.mast.base_moment.peak * min(shedding.critical_speed / shedding.mean_speed, 1) ** 2
    modulus = math.pi / 32 * (0.8**4 - 0.788**4) / 0.8
    expected = 7850 * 9.80665 * 14 + np.hypot(across, along).m_as("N m") / modulus
    assert step_results(result, "combined-stress")["s_c"] == pytest.approx(expected, rel=0.01)


def test_a_stepped_stack_is_held_to_the_approach_that_fails_its_cone():
    cans = [tube(30 * (n + 1) / 7, 2.5 - 0.125 * n, 20, bottom=f"{30 * n / 7} m") for n in range(7)]
    keys = {"air": {"speed": "22 m/s"}, "log_decrement": 0.02, "limits": {"stress": "160 MPa"}}
    cone = assessed(tube(30, 2.5, 20, top_diameter="1.75 m"), **keys)
    stepped = assessed(cans[0], sections=cans, **keys)
    assert cone.status == "fail"
    assert_incomplete(stepped, "vortex-approach")
    assert "fatigue" in suspected(stepped)
    assert screening_of(stepped, "vortex-approach").ratio == pytest.approx(cone.critical_check.utilisation, rel=0.25)


def test_the_approach_that_is_not_chosen():
    keys = {"log_decrement": 0.03, "limits": {"stress": "150 MPa"}}
    both = assessed(tube(30, 1.2, 8), **keys)
    result = assessed(tube(30, 1.2, 8), vortex={"approach": 1}, **keys)
    assert_incomplete(result, "vortex-approach")
    assert screening_of(result, "vortex-approach").ratio == pytest.approx(both.critical_check.utilisation)


@pytest.mark.parametrize("keys", [{}, {"elastic_modulus": None}])
def test_a_given_frequency_in_radians_a_second(keys):
    def run(frequency):
        return assessed(tube(30, 1.2, 8), modes=[{"frequency": f"{frequency} Hz", "exponent": 2}], **keys)

    assert_incomplete(run(8.5), "given-modes")
    assert "given-modes" not in suspected(run(1.35))


def test_the_wall_of_a_tubular_leg():
    legs = {"top": "20 m", "leg_area": None, "leg_diameter": "400 mm", "leg_thickness": "1 mm"}
    found = step_results(assessed(present(LATTICE | legs)), "shell-buckling")
    assert found["s_cr"] == pytest.approx(0.605 * 210e9 / 199.5)
