"""Resistances of steel, against hand calculations and against their own definitions solved another way."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from windload.dynamics import steel


def test_a_thin_shell_by_hand():
    """4 m by 4 mm: 0.605 x 210 000 / 499.5 = 254.4 MPa, and 0.62 / (1 + 1.91 x 0.8940^1.44) = 0.2362."""
    shell = steel.shell_buckling(1.998, 0.004, 210e9, 235e6)
    assert (shell.critical_stress, shell.imperfection) == pytest.approx((254.4e6, 0.2362), rel=5e-4)
    assert shell.reduction * 235e6 == pytest.approx(60.1e6, rel=1e-3)


@given(st.floats(20, 1500))
def test_a_shells_reduction_has_no_jump_and_falls_with_its_wall(ratio):
    thicker, thinner = (steel.shell_buckling(r, 1, 210e9, 355e6).reduction for r in (ratio, 1.001 * ratio))
    assert 0.997 * thicker < thinner <= thicker <= 1


@given(st.floats(20, 300))
def test_a_struts_reduction_is_the_root_of_perrys_equation(length_over_gyration):
    strut = steel.strut_buckling(length_over_gyration, 1, 210e9, 235e6)
    slenderness = length_over_gyration / 93.913
    share = strut.reduction
    bow = 0.49 * (slenderness - 0.2)
    assert (1 - share) * (1 - share * slenderness**2) == pytest.approx(bow * share, abs=1e-4)


def test_a_plate_by_hand():
    assert steel.plate_critical_stress(1, 0.01, 210e9) == pytest.approx(4 * math.pi**2 * 21e6 / (12 * 0.91), rel=1e-4)
    assert [steel.plate_reduction(slenderness) for slenderness in (0.5, 2)] == pytest.approx([1, 0.445])


def test_the_fatigue_curve_of_category_71_by_hand():
    assert steel.fatigue_knees(71) == pytest.approx((52.31, 28.73), rel=2e-4)
    assert steel.damage_per_cycle(np.array([100, 40, 28]), 71) == pytest.approx([1 / 7.158e5, 1 / 1.913e7, 0], rel=5e-4)


@pytest.mark.parametrize("peak", [20, 60, 150, 300, 900])
def test_gust_damage_is_the_sum_over_each_cycle(peak):
    counts = np.geomspace(1, 1e8, 200_001)
    logs = np.log10(counts)
    ranges = peak * (0.7 * logs**2 - 17.4 * logs + 100) / 100
    each = steel.damage_per_cycle(ranges, 71)
    assert steel.gust_damage(np.array([peak]), 71) == pytest.approx(each[0] + np.trapezoid(each, counts), rel=2e-3)
