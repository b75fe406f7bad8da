"""Drag of cylinders and lattice towers."""

import pytest

from windload.aero import force_coefficients as coefficients


@pytest.mark.parametrize(
    ("reynolds", "roughness", "by_hand"),
    [
        (3162, 1e-3, 1.2),
        (2.5e5, 1e-5, 0.7661),
        (4.5e5, 0, 0.4),
        (1e6, 1e-5, 0.48),
        (1e6, 1e-3, 0.84),
        (1e7, 1e-2, 1.0714),
    ],
)
def test_cylinder_drag(reynolds, roughness, by_hand):
    assert coefficients.cylinder_drag(reynolds, roughness) == pytest.approx(by_hand, abs=1e-4)


def test_a_published_cylinder():
    # eurocodeapplied.com: 22 m by 0.7 m, galvanised, under a peak pressure of 3639.4 Pa takes 37.765 kN.
    endless = coefficients.cylinder_drag(coefficients.reynolds_number(0.7, (2 * 3639.4 / 1.25) ** 0.5), 0.2e-3 / 0.7)
    factor = coefficients.end_effect(coefficients.effective_slenderness(22, 0.7))
    assert endless * factor * 3639.4 * 22 * 0.7 == pytest.approx(37765, rel=1e-4)


@pytest.mark.parametrize(
    ("plan", "solidity", "by_hand"),
    [("square", 0.2, (2.9304, 1.7, 1.3101)), ("triangular", 0.4, (2.0064, 1.28, 1.1123))],
)
def test_lattice_drag(plan, solidity, by_hand):
    found = [coefficients.lattice_drag(plan, solidity, *shares) for shares in ((1, 0), (0, 0), (0, 1))]
    assert found == pytest.approx(by_hand, abs=1e-4)
