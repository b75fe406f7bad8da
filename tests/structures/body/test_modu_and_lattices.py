"""The MODU rule, and lattice parts."""

import pytest
from support import assert_steps_hold, box, point, report_steps, wind

import windload

PRESSURE = 0.5 * 1.225 * 30**2


def run_structure(structure, *directions, **air):
    directions = [f"{degrees} deg" for degrees in directions]
    return windload.run(windload.Case(wind=wind(directions=directions, **air), structure=structure))


def modu(parts, **rule):
    result = run_structure(windload.Body(parts=parts, modu={"resistance_depth": "10 m", **rule}), 90)
    assert assert_steps_hold(report_steps(result))
    return result.governing.modu.force.m_as("kN"), result.governing.modu.heeling_moment.m_as("kN m")


def lattice(**more):
    return windload.Lattice(length="10 m", width="20 m", bottom="0 m", top="10 m", solidity=0.3, **more)


def test_the_modu_rule_by_hand():
    assert modu([point(100, 30.5, drag=0.5)], condition="severe-storm") == pytest.approx(
        (89.13, 89.13 * 40.5), rel=1e-4
    )
    assert modu([point(200, 40, drag=1.25)], speed="36 m/s")[0] == pytest.approx(237.56, rel=1e-4)
    low, high = 0.611 * 1.296 * 153, 0.611 * 1.296 * 1.1 * 47
    for parts in ([box(10, 5, 0, 20, drag=1)], [box(10, 5, 0, 9, drag=1), box(10, 5, 9, 20, drag=1)]):
        assert modu(parts, condition="operating") == pytest.approx((low + high, low * 17.65 + high * 27.65))


def test_lattices_by_hand():
    """51.0 kN on the near frame and 37.3 kN on the far one, at 1 kPa."""
    result = run_structure(
        windload.Body(parts=[lattice(members="flat", shielding="table")]), 90, profile={"model": "power", "exponent": 0}
    )
    assert result.governing.mean_force.magnitude / PRESSURE == pytest.approx(51.0 + 37.3, rel=1e-3)
    assert "unconfirmed" in [notice.code for notice in result.notices]
    assert assert_steps_hold(report_steps(result))
    assert lattice(drag=1.7).coefficient == pytest.approx(2 * 0.51)
    assert modu([lattice(drag=1.7)], speed="36 m/s")[0] == pytest.approx(0.611 * 1.296 * 1.25 * 60)
    with pytest.raises(windload.InputError, match="members"):
        lattice()
