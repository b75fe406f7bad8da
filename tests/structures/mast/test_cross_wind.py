import math

import pytest
from mast_support import LATTICE, TABLE, TUBE, mast, run_mast
from support import assert_steps_hold, report_steps

import windload
from windload.dynamics import vortex_en1991 as vortex


def pirna(decrement=0.012, speed="30 m/s", **changes):
    shaft = TABLE | {"mass": ["340 kg/m"] * 2, "stiffness": None, "circular": True}
    modes = [{"frequency": "0.8 Hz", "exponent": 2}]
    structure = mast(shaft, modes=modes, damping_ratio=None, log_decrement=decrement, **changes)
    return run_mast(structure, air_density="1.25 kg/m^3", speed=speed)


@pytest.mark.parametrize(("decrement", "first", "second"), [(0.012, 0.2950, 0.5279), (0.12, 0.02400, 0.04164)])
def test_a_run_gives_the_amplitudes_found_by_hand(decrement, first, second):
    result = pirna(decrement)
    (shedding,) = result.mast.vortex
    assert (shedding.critical_speed.magnitude, shedding.scruton) == pytest.approx((8.889, 136 * decrement), rel=1e-3)
    # By hand K is the table's 0.13; a run integrates the parabola, which gives 5 / (12 pi).
    expected = [first * 5 / (12 * math.pi) / 0.13, second]
    assert [own.amplitude.magnitude / 2 for own in shedding.responses] == pytest.approx(expected, rel=1e-3)
    assert_steps_hold(report_steps(result))


def test_inertia_loads_are_those_of_the_parabola():
    across = pirna(second_order=False).mast.vortex[0].responses[0]
    tip = 340 * (math.tau * 0.8) ** 2 * across.amplitude.magnitude
    assert (across.inertia_loads.sum().magnitude, across.base_moment.magnitude) == pytest.approx((tip * 20, tip * 900))


def test_the_stress_range_is_twice_the_bending_stress_without_the_weight():
    across = run_mast(mast(elements=20)).mast.vortex[0].responses[0]
    bending = across.base_moment.magnitude / (math.pi / 32 * (2**4 - 1.976**4) / 2)
    assert across.stress_range.magnitude == pytest.approx(2 * bending)
    assert across.stress.magnitude == pytest.approx(bending + 7850 * 9.80665 * 60)


def test_the_lift_fades_as_the_wind_falls_short_of_the_critical_speed():
    full, faded, none = (pirna(speed=speed) for speed in ("30 m/s", "6.5 m/s", "5 m/s"))
    assert 0 < faded.mast.vortex[0].responses[0].amplitude < 0.5 * full.mast.vortex[0].responses[0].amplitude
    assert none.mast.vortex[0].responses == ()
    assert_steps_hold(report_steps(faded))


def test_cycles():
    shaft = vortex.Oscillator(2, 0.9, 340, 0.012, 1.25)  # critical at 10 m/s
    assert vortex.load_cycles(shaft, 50, 50, 1) == pytest.approx(2 * 1.6e9 * 0.9 * 0.3 / math.e)
    assert vortex.load_cycles(shaft, 10, 50, 2) == 1e4


def test_the_larger_approach_is_checked_unless_one_is_chosen():
    limits = {"deflection": "0.8 m"}
    assert [check.code for check in pirna(limits=limits).checks if not check.passed] == ["vortex-deflection"]
    assert all(check.passed for check in pirna(limits=limits, vortex={"approach": 1}).checks)


def test_a_spike_on_top_does_not_hide_the_shaft_below():
    spike = TUBE | {"bottom": "60 m", "top": "64 m", "diameter": "0.2 m", "thickness": "5 mm"}
    found = {
        own.width.magnitude: len(own.responses) for own in run_mast(mast(TUBE, spike)).mast.vortex if own.mode == 1
    }
    assert found == {2: 2, 0.2: 1}
    assert run_mast(mast(LATTICE)).mast.vortex == ()


def largest(result, approach=2):
    responses = [own for shedding in result.mast.vortex for own in shedding.responses if own.approach == approach]
    return max(own.base_moment.magnitude for own in responses)


def tube(bottom, top, diameter, **more):
    return TUBE | {"bottom": f"{bottom} m", "top": f"{top} m", "diameter": f"{diameter} m"} | more


def listed(heights, widths):
    shaft = {"heights": [f"{z} m" for z in heights], "width": [f"{b} m" for b in widths], "circular": True}
    return TABLE | shaft | {"mass": ["588 kg/m"] * len(heights), "stiffness": ["7.8e9 N m^2"] * len(heights)}


@pytest.mark.parametrize(
    "sections",
    [
        [tube(0, 59, 2), tube(59, 60, 2, top_diameter="1.4 m")],
        [listed([0, 59, 59.01, 60], [2, 2, 1.4, 1.4])],
        [TUBE, tube(60, 69, 0.07, thickness="4 mm")],
        [TUBE, tube(60, 73, 0.07, thickness="4 mm")],
    ],
    ids=["exit cone", "step in a table", "whip", "whip that takes the first mode"],
)
def test_a_trifle_on_top_leaves_the_shafts_resonance_as_it_was(sections):
    """By hand for the bare tube: 0.565 Hz, Sc 7.54, Ka 0.87, y/b 0.379, and M = 0.2845 m h^2 (2 pi n)^2 y."""
    expected = 0.2845 * 588.3 * 60**2 * (math.tau * 0.565) ** 2 * 0.379 * 2
    result = run_mast(mast(*sections, elements=40))
    assert largest(result) == pytest.approx(expected, rel=0.03)
    assert assert_steps_hold(report_steps(result))


def test_a_slightly_narrower_top_stays_in_lock_in():
    """With the same mass and stiffness, the annex sees the plain shaft."""
    stepped, plain = (run_mast(mast(listed([0, 54, 54.01, 60], [2, 2, b, b]), elements=40)) for b in (1.85, 2))
    assert largest(stepped) == pytest.approx(largest(plain), rel=1e-3)
    assert assert_steps_hold(report_steps(stepped))


def test_approach_2_is_given_for_the_step_that_moves_most():
    """A lower half that is barely wider, and as stiff, changes nothing for the upper half."""
    stepped, plain = (run_mast(mast(listed([0, 35, 35.01, 60], [b, b, 2, 2]), elements=40)) for b in (2.2, 2))
    (upper,) = (own for own in stepped.mast.vortex if (own.width.magnitude, own.mode) == (2, 1))
    assert upper.responses[1].base_moment.magnitude == pytest.approx(largest(plain), rel=1e-3)


def test_a_missing_approach_is_told_and_an_idle_table_refused():
    steps = [tube(6 * n, 6 * n + 6, 3 * 0.94**n) for n in range(10)]
    assert "vortex-one-approach" in [notice.code for notice in run_mast(mast(*steps, elements=30)).notices]
    with pytest.raises(windload.InputError, match="no shaft is slender enough"):
        run_mast(mast(tube(0, 60, 15), vortex={"approach": 2}))
