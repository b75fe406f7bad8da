"""Expected values are hand calculations from each code's formulas, unless a test says otherwise."""

import math
import pickle

import numpy as np
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import assert_steps_hold, notice_codes

from windload import InputError
from windload.codes import asce7_16, asce7_22, davenport, jp_1454
from windload.codes import en1991_1_4 as en
from windload.verification.rows import eurocode, other_codes

ROWS = [*eurocode.rows(), *other_codes.rows()]


@pytest.mark.parametrize("row", ROWS, ids=lambda row: str(row.subject))
def test_other_peoples_worked_examples(row):
    assert row.computed == pytest.approx(row.expected, abs=row.allowed)


@pytest.mark.parametrize(
    ("terrain", "low", "high"),
    [("0", 1165.8, 1545.9), ("I", 1081.4, 1487.7), ("II", 918.9, 1354.8), ("III", 667.7, 1123.3), ("iv", 459.4, 915.6)],
)
def test_peak_pressure_in_each_category(terrain, low, high):
    found = en.peak_pressure(pint.Quantity(np.array([10, 50]), "m"), "90 km/h", terrain)
    assert found.m_as("Pa") == pytest.approx([low, high], abs=0.06)


def test_return_period_and_minimum_height():
    found = [en.probability_factor(years) for years in (5, 10, 50, 100, 500)]
    assert found == pytest.approx([0.8545, 0.9025, 1, 1.0385, 1.1224], abs=6e-5)
    assert en.peak_pressure("0 m", "25 m/s", "IV") == en.peak_pressure("10 m", "25 m/s", "IV")
    assert en.mean_speed("36 m", "25 m/s", "II", return_period=100).magnitude == pytest.approx(31.251 * 1.0385, 1e-4)
    assert en.turbulence_intensity("36 m", "II") == pytest.approx(0.15199, abs=1e-5)


def test_structural_factor_of_a_steel_chimney():
    found = en.structural_factor("60 m", "25 m/s", "II", width="2 m", frequency="48 rpm", log_decrement=0.10063)
    terms = (found.background**2, found.resonant**2, found.peak_factor, found.factor)
    assert terms == pytest.approx((0.6310, 0.3478, 3.5418, 1.0006), abs=1e-4)
    assert found.size_factor == pytest.approx((1 + 7 * 0.15199 * 0.6310**0.5) / (1 + 7 * 0.15199), abs=1e-4)
    assert assert_steps_hold(found.steps) > 15
    assert pickle.loads(pickle.dumps(found)) == found


def test_force_coefficients():
    assert en.rectangle_coefficient(width="1 m", depth="0.7 m", length=None) == pytest.approx(2.4)
    # A slenderness of 2 l / b = 20, and a depth halfway from 1 to 2 widths on the logarithmic scale.
    found = en.rectangle_coefficient(width="1 m", depth=f"{2**0.5} m", length="10 m")
    assert found == pytest.approx(1.875 * 0.7748, abs=1e-4)
    lattices = [en.lattice_coefficient("square", 0.2, flat=a, supercritical=b) for a, b in ((1, 0), (0, 0), (0, 1))]
    assert lattices == pytest.approx([2.9304, 1.7, 1.3101], abs=1e-4)
    assert notice_codes(lambda: en.lattice_coefficient("square", 0.2, angle="45 deg")) == ["unconfirmed"]
    assert asce7_22.chimney_coefficient("square", height="16 m", width="1 m") == pytest.approx(1.7)
    # For a diameter of 1 ft the flow changes at 6.25 psf.
    found = asce7_16.round_chimney_coefficient(["6.2 psf", "6.3 psf"], height="40 ft", diameter="1 ft")
    assert found == pytest.approx([1.2, 0.7])
    assert asce7_16.tower_coefficient("square", 0.4, diagonal=True) == pytest.approx(2.28 * 1.2)
    assert asce7_16.directionality_factor("square-chimney") == 0.9


def test_orography():
    def factor(shape, x, z=0, **more):
        hill = en.Hill(shape=shape, height="30 m", distance=f"{x} m", **{"upwind_length": "200 m"} | more)
        return en.orography_factor(f"{z} m", hill)

    assert factor("hill", 0) == pytest.approx(1 + 2 * 1.0124 * 0.15)
    assert factor("hill", 0, upwind_length="50 m") == pytest.approx(1 + 0.6 * 1.0124)
    assert factor("hill", -100) == pytest.approx(1 + 0.3 * 1.0124 * math.exp(-2.6456 / 2))
    assert factor("hill", 150, downwind_length="300 m") == pytest.approx(1 + 0.3 * 1.0124 * math.exp(-1.7637 / 2))
    assert factor("cliff", 200, 200) == pytest.approx(1 + 0.3 * 0.1606)
    assert factor("cliff", 1e-6, 30) == pytest.approx(factor("cliff", 0, 30))
    assert (
        factor("cliff", 701)
        == factor("hill", -301)
        == factor("hill", 0, 401)
        == factor("hill", 0, upwind_length="1 km")
    )
    # The speed-up raises the mean and leaves the gusts' size as it was.
    peak = en.peak_pressure("10 m", "25 m/s", "II", orography=1.2).magnitude
    assert peak == pytest.approx((1 + 7 / (1.2 * math.log(200))) * 0.625 * (1.2 * 0.19 * math.log(200) * 25) ** 2)


def test_a_national_annex_from_a_file(tmp_path):
    path = tmp_path / "annex.toml"
    text = 'air_density = "1.2 kg/m^3"\ngust_multiplier = 6\ndirection_factor = 0.9\n'
    path.write_text(text + '[[terrains]]\nname = "IIIa"\nroughness = "0.2 m"\nminimum_height = "5 m"\n', "utf-16")
    mean = 0.19 * 4**0.07 * math.log(100) * 0.9 * 25
    found = en.peak_pressure("20 m", "25 m/s", "IIIa", annex=path)
    assert found.magnitude == pytest.approx((1 + 6 / math.log(100)) * 0.6 * mean**2)
    assert en.peak_pressure("10 m", "25 m/s", "II").magnitude == pytest.approx(918.9, abs=0.06)
    path.write_text('name = "x"\nair_densty = "1.2 kg/m^3"\n')
    with pytest.raises(InputError, match=r'annex\.toml, line 2: .*did you mean "air_density"'):
        en.peak_pressure("20 m", "25 m/s", "II", annex=path)


@pytest.mark.parametrize(
    ("edition", "exposure", "expected"),
    [
        (asce7_16, "B", [0.5747, 0.7199, 0.9882, 1.5652]),
        (asce7_16, "C", [0.8489, 1.0022, 1.2656, 1.7760]),
        (asce7_16, "D", [1.0302, 1.1816, 1.4329, 1.8958]),
        (asce7_22, "B", [0.5729, 0.7069, 0.9501, 1.4594]),
        (asce7_22, "C", [0.8512, 0.9997, 1.2536, 1.7410]),
        (asce7_22, "D", [1.0350, 1.1872, 1.4396, 1.9046]),
    ],
)
def test_exposure_coefficients(edition, exposure, expected):
    found = edition.exposure_coefficient(["0 ft", "33 ft", "100 ft", "500 ft"], exposure)
    assert found == pytest.approx(expected, abs=6e-5)


@pytest.mark.parametrize(("edition", "squared", "factor"), [(asce7_16, 2.2096, 1.3107), (asce7_22, 2.1826, 1.3069)])
def test_gust_effect_factors(edition, squared, factor):
    keys = {"width": "6 ft", "depth": "6 ft", "frequency": "0.8 Hz", "damping_ratio": 0.005}
    found = edition.flexible_gust_factor("200 ft", "130 mph", "D", **keys)
    assert (found.resonant**2, found.factor) == pytest.approx((squared, factor), abs=1e-4)
    assert edition.rigid_gust_factor("200 ft", "D", width="6 ft").factor == pytest.approx(0.8813, abs=1e-4)
    assert assert_steps_hold(found.steps) > 10


def test_topographic_factor():
    ridge = asce7_16.Hill(shape="ridge", height="300 ft", half_length="650 ft", distance="750 ft")
    assert asce7_16.topographic_factor("40 ft", "B", ridge) == pytest.approx(1.2435, abs=1e-4)
    steep = asce7_22.Hill(shape="escarpment", height="100 m", half_length="50 m", distance="400 m")
    assert asce7_22.topographic_factor("80 m", "C", steep) == pytest.approx((1 + 0.425 * 0.5 / math.e) ** 2)
    assert asce7_22.topographic_factor("80 m", "C", steep.replace(distance="-400 m")) == 1


def test_notification_1454():
    assert jp_1454.velocity_pressure("25 m", "34 m/s", "II").magnitude == pytest.approx(1907.2, abs=0.06)
    assert jp_1454.velocity_pressure("8 m", "34 m/s", "IV").magnitude == pytest.approx(713.8, abs=0.06)
    assert jp_1454.gust_factor(["5 m", "25 m", "50 m"], "III") == pytest.approx([2.5, 2.3, 2.1])
    assert jp_1454.height_factor(["0 m", "20 m"], "III", height="40 m") == pytest.approx([0.125**0.4, 0.5**0.4])
    assert jp_1454.height_factor("2 m", "IV", height="8 m") == 1


def test_davenports_factor():
    found = davenport.gust_loading_factor(
        "183 m", "27.4 m/s", "rough", width="30.5 m", frequency="0.2 Hz", damping_ratio=0.015
    )
    assert (found.size_reduction, found.gust_energy) == pytest.approx((0.1117, 0.2792), abs=1e-4)
    assert davenport.exposure_factor(["1 m", "100 m", "400 m"], "open") == pytest.approx([1, 10**0.28, 2.5])


@given(st.floats(0, 190), st.floats(1, 60))
def test_pressure_goes_as_the_speed_squared_in_any_units(z, speed):
    for pressure, terrain in (
        (en.peak_pressure, "I"),
        (asce7_22.velocity_pressure, "B"),
        (jp_1454.velocity_pressure, "II"),
    ):
        doubled = pressure(f"{z / 0.3048} ft", f"{2 * speed / 0.44704} mph", terrain)
        assert doubled.magnitude == pytest.approx(4 * pressure(f"{z} m", f"{speed} m/s", terrain).magnitude)


@pytest.mark.parametrize(
    ("call", "limit"),
    [
        (lambda: en.peak_pressure("201 m", "25 m/s", "II"), "200 m"),
        (lambda: en.cylinder_coefficient("2 kPa", diameter="8 m", roughness="1 mm", length=None), "10⁷"),
        (lambda: asce7_16.velocity_pressure("800 ft", "115 mph", "D", directionality=1), "213.36 m"),
        (lambda: jp_1454.velocity_pressure("61 m", "34 m/s", "II"), "60 m"),
        (lambda: jp_1454.velocity_pressure("10 m", "25 m/s", "II"), "30 m/s to 46 m/s"),
        (lambda: davenport.exposure_factor("400 m", "rough"), "317.5 m"),
    ],
)
def test_leaving_a_codes_scope_names_the_limit(call, limit):
    with pytest.warns(UserWarning, match=limit):
        call()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: en.peak_pressure(10, "25 m/s", "II"), "height: .*needs its unit"),
        (lambda: en.peak_pressure("-1 m", "25 m/s", "II"), "height: "),
        (lambda: en.peak_pressure("1 m", "25 kN", "II"), "speed: .*a force"),
        (lambda: en.peak_pressure("1 m", "25 m/s", "C"), "terrain: "),
        (lambda: en.probability_factor(1), "return_period: "),
        (lambda: en.lattice_coefficient("square", 0.2, supercritical=0.5), "add up"),
        (lambda: en.Hill(shape="hill", height="9 m", upwind_length="90 m", distance="5 m"), "downwind_length: missing"),
        (lambda: asce7_22.velocity_pressure("1 m", "50 m/s", "II"), "exposure: "),
        (lambda: asce7_22.tower_coefficient("triangular", 0.2, diagonal=True), "diagonal: "),
        (lambda: jp_1454.height_factor("50 m", "II", height="40 m"), "level: "),
    ],
)
def test_bad_arguments_are_refused_by_name(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_a_cylinders_coefficient():
    reynolds = 2 * math.sqrt(2 * 1000 / 1.25) / 15e-6
    found = en.cylinder_coefficient("1 kPa", diameter="2 m", roughness="1 mm", length=None)
    assert found == pytest.approx(1.2 + 0.18 * math.log10(0.005) / (1 + 0.4 * math.log10(reynolds / 1e6)))


def test_the_pressure_of_asce_7_16_holds_its_directionality():
    found = asce7_16.velocity_pressure("100 ft", "50 m/s", "C", directionality=0.9)
    assert found.magnitude == pytest.approx(0.613 * 1.2656 * 0.9 * 50**2, rel=1e-4)


def test_round_members_of_a_trussed_tower():
    assert asce7_22.tower_coefficient("square", 0.4, members="round") == pytest.approx(2.28 * (0.51 * 0.16 + 0.57))
