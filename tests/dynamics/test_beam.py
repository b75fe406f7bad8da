import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from mast_support import LATTICE, TABLE, TUBE, mast

from windload.structures.mast.mesh import MastMesh
from windload.structures.mast.modes import mast_model
from windload.verification.rows import masts

EI, LENGTH = 8e9, 60.0


def structure(*sections, **changes):
    return mast_model(MastMesh.of(mast(*sections, **{"second_order": False, "elements": 40} | changes))).modal


def tip_mass(mass="1 kg", height="60 m"):
    return [{"shape": "point", "height": height, "mass": mass}]


@pytest.mark.parametrize("row", list(masts.rows()), ids=lambda row: str(row.subject))
def test_verification_rows_hold(row):
    assert row.holds


def test_a_tip_load_on_springs_deflects_as_the_closed_form():
    springs = {"rotational_stiffness": "2e9 N m/rad", "lateral_stiffness": "1e6 N/m"}
    found = structure(TABLE, attachments=tip_mass(), foundation=springs)
    assert found.deflection[-1, -1] == pytest.approx(LENGTH**3 / (3 * EI) + LENGTH**2 / 2e9 + 1e-6)
    assert found.tip_rotation[-1] == pytest.approx(LENGTH**2 / (2 * EI) + LENGTH / 2e9)


def test_a_tip_mass_equal_to_the_beams_has_the_known_root():
    # 1 + cos x cosh x + x (cos x sinh x - sin x cosh x) = 0 at x = 1.247917.
    expected = 1.247917**2 / math.tau * math.sqrt(EI / 500 / LENGTH**4)
    assert structure(TABLE, attachments=tip_mass("30 t")).frequencies[0] == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("plan", "share"), [("square", 1), ("triangular", 0.5)])
def test_a_lattice_bends_on_its_legs_and_shears_on_its_bracing(plan, share):
    found = structure(LATTICE | {"plan": plan, "shear_stiffness": "50 MN"}, attachments=tip_mass())
    assert found.deflection[-1, -1] == pytest.approx(LENGTH**3 / (3 * 210e9 * share * 0.005 * 9) + LENGTH / 50e6)


def test_a_tapered_tube_deflects_as_the_unit_load_integral():
    z = np.linspace(0, 60, 20001)
    outer = 2 - z / 60
    stiffness = 210e9 * math.pi / 64 * (outer**4 - (outer - 0.024) ** 4)
    found = structure(TUBE | {"top_diameter": "1 m"}, attachments=tip_mass())
    assert found.deflection[-1, -1] == pytest.approx(np.trapezoid((60 - z) ** 2 / stiffness, z), rel=1e-6)


def test_second_order_follows_the_beam_column():
    weight = 200e3 * 9.80665
    k = math.sqrt(weight / EI)
    found = structure(TABLE | {"mass": ["0.01 kg/m"] * 2}, attachments=tip_mass("200 t"), second_order=True)
    assert found.moment[0, -1] == pytest.approx(math.tan(k * LENGTH) / k, rel=2e-4)
    assert found.deflection[-1, -1] == pytest.approx((math.tan(k * LENGTH) / k - LENGTH) / weight, rel=2e-4)


@given(st.floats(0.01, 59.997))
def test_cutting_a_section_anywhere_changes_no_frequency(cut):
    segments = structure(TUBE | {"top": f"{cut} m"}, TUBE | {"bottom": f"{cut} m"})
    assert segments.frequencies[:3] == pytest.approx(structure().frequencies[:3], rel=1e-5)
