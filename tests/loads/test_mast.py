import pytest
from mast_support import LATTICE, TABLE, TUBE, mast

import windload
from windload.aero import force_coefficients as coefficients

POINT = {"shape": "point", "height": "30 m", "mass": "1 t"}
MODE = {"frequency": "1 Hz", "exponent": 2}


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


@pytest.mark.parametrize(
    ("sections", "changes", "words"),
    [
        ([TUBE, TUBE | {"bottom": "61 m", "top": "70 m"}], {}, r"sections\[2\].bottom.*gap"),
        ([TUBE, TUBE | {"bottom": "59 m", "top": "70 m"}], {}, r"sections\[2\].bottom.*overlaps"),
        ([], {"damping_ratio": 0}, "damping_ratio.*at least"),
        ([], {"damping_ratio": None}, "damping_ratio or log_decrement"),
        ([], {"log_decrement": 0.02}, "log_decrement.*no effect"),
        ([], {"density": None}, "density: missing"),
        ([TUBE | {"thickness": "1.2 m"}], {}, "thickness.*half the diameter"),
        ([TUBE | {"roughness": "1 mm"}], {}, "roughness.*no effect"),
        ([LATTICE | {"leg_area": "5 m^2"}], {}, "do not fit"),
        ([LATTICE], {"vortex": {"approach": 1}}, "vortex.*no effect"),
        ([TABLE | {"mass": ["1 kg/m"] * 3}], {}, "one for each of the 2 heights"),
        ([TABLE | {"heights": ["60 m", "0 m"]}], {}, "above the one before"),
        ([TABLE | {"stiffness": None}], {}, "stiffness: missing"),
        ([TABLE], {"limits": {"stress": "200 MPa"}}, "no stress can be found"),
        ([], {"attachments": [POINT | {"height": "61 m"}]}, "must be on the mast"),
        ([], {"attachments": [POINT | {"area": "1 m^2"}]}, "drag: missing"),
        ([], {"foundation": {"rotational_stiffness": "1e9 N m"}}, "a moment per angle is due"),
        ([], {"modes": [MODE], "mode_count": 3}, "mode_count.*no effect"),
        ([], {"modes": [MODE, MODE]}, "lowest frequency first"),
        ([], {"modes": [{"frequency": "1 Hz", "heights": ["0 m", "50 m"], "ordinates": [0, 1]}]}, "must run from"),
    ],
)
def test_bad_input_is_refused_by_name(sections, changes, words):
    with pytest.raises(windload.InputError, match=words):
        mast(*sections, **changes)


def test_sections_meet_across_units():
    assert mast(TUBE | {"top": "100 ft"}, TUBE | {"bottom": "30.48 m"}).levels == pytest.approx([0, 30.48, 60])
