import numpy as np
import pytest
from support import assert_steps_hold

from windload.core.peaks import peak_factor, peak_factor_step, storm_factor


@pytest.mark.parametrize(("crossings", "expected"), [(100, 3.2250), (600, 3.7382), (3600, 4.1895)])
def test_davenports_formula_by_hand(crossings, expected):
    assert peak_factor(crossings / 600, 600) == pytest.approx(expected, abs=1e-4)


def test_the_factor_never_rises_as_crossings_get_fewer():
    factors = [peak_factor(crossings, 1) for crossings in (0, 0.5, 1, 1.2, 2, 10)]
    assert factors == sorted(factors)
    assert assert_steps_hold([peak_factor_step("g", 0.001, 600)]) == 1


def test_a_storms_most_probable_maximum_is_rayleighs_and_never_under_two_sigma():
    # A thousand cycles give the familiar 1.858 times the significant amplitude.
    assert storm_factor(10_800, np.array([10.8, 5000])) == pytest.approx([2 * 1.8585, 2], rel=1e-4)
