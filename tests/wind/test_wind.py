"""Profiles, turbulence, spectra and coherence against the papers' numbers and closed forms."""

import math

import numpy as np
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from support import notice_codes, wind

import windload
from windload.wind.presets import preset_names

HINO = {"model": "hino", "stability": 2}
KONDO = {"model": "kondo"}


def drag(coefficient):
    return {"model": "surface-drag", "coefficient": coefficient}


def variance(flow, z):
    return quad(lambda s: math.exp(s) * flow.spectral_density(math.exp(s), z), -25, 25, limit=300)[0]


def test_a_speed_needs_its_height():
    profile = windload.PowerProfile(exponent=0.14)
    with pytest.raises(windload.InputError, match="height: missing"):
        windload.Wind(speed="30 m/s", averaging="10 min", profile=profile)
    given = windload.Wind(speed="30 m/s", height="10 m", averaging="10 min", profile=profile)
    assert given.mean_speed("100 m").m_as("m/s") == pytest.approx(41.41, abs=0.005)  # 30 x 10^0.14
    with pytest.raises(windload.InputError, match="turbulence: missing"):
        given.sigma("10 m")


@pytest.mark.parametrize(("height", "cause"), [(100, "needs its unit"), ("-1 m", "above zero"), ("3 s", "a time")])
def test_a_bad_argument_is_named(height, cause):
    with pytest.raises(windload.InputError, match=f"height: .*{cause}"):
        wind().mean_speed(height)


def test_direction_is_where_the_wind_comes_from():
    east, north = wind(speed="15 m/s").velocity("10 m", "160 deg")
    assert (east.m_as("m/s"), north.m_as("m/s")) == pytest.approx((-5.130, 14.095), abs=5e-4)  # -15 (sin, cos)


@pytest.mark.parametrize(("roughness", "flux"), [("1e-3 m", 0.047), ("0.1 m", 0.19)])
def test_momentum_flux_of_the_lecture_notes_exercise(roughness, flux):
    given = wind(speed="5 m/s", profile={"model": "log", "roughness": roughness})
    assert float(f"{given.friction_velocity.m_as('m/s') ** 2:.2g}") == flux
    assert given.surface_stress.m_as("Pa") == pytest.approx(1.225 * flux, rel=0.01)


def test_log_profile_of_kondos_worked_example():
    given = wind(speed="10 m/s", profile={"model": "log", "roughness": "1e-4 m"})
    assert given.mean_speed("20 m").m_as("m/s") == pytest.approx(10.6, abs=0.005)


def test_a_roughness_as_high_as_the_anemometer_is_refused():
    with pytest.raises(windload.InputError, match=r"profile\.roughness"):
        wind(height="2 m", profile={"model": "log", "roughness": "2 m"})


@pytest.mark.parametrize(("intensity", "coefficient"), [(0.08, 0.00107), (0.10, 0.00167), (0.14, 0.00327)])
def test_drag_coefficient_from_intensity_by_kiyomiya_eq_11(intensity, coefficient):
    turbulence = windload.SurfaceDragTurbulence.from_intensity(intensity)
    assert turbulence.coefficient == pytest.approx(coefficient, abs=5e-6)
    given = wind(turbulence=turbulence)
    assert given.intensity("10 m") == pytest.approx(intensity)
    assert given.surface_stress.m_as("Pa") == pytest.approx(1.225 * intensity**2 / 6 * 30**2)  # eq. (9)


def test_intensity_by_surface_is_the_top_of_kiyomiya_table_8():
    for surface, most in {"smooth": 0.12, "slightly-rough": 0.20, "rough": 0.20, "very-rough": 0.48}.items():
        assert wind(turbulence={"model": "intensity", "surface": surface}).intensity("10 m") == pytest.approx(most)
    with pytest.raises(windload.InputError, match="exactly one"):
        wind(turbulence={"model": "intensity", "surface": "rough", "intensity": 0.1})


def test_davenport_has_its_variance_and_peak():
    given = wind(turbulence=drag(0.003))
    assert variance(given.flow, 10) == pytest.approx(6 * 0.003 * 900, rel=1e-6)
    x = np.linspace(1, 3, 2001)
    assert x[np.argmax(x * given.flow.spectral_density(x * 30 / 1200, 10))] == pytest.approx(math.sqrt(3), abs=1e-3)
    by_hand = [141.78, 39.532]  # 4 K U^2 X^2 / (f (1 + X^2)^(4/3))
    assert given.spectral_density(["0.01 Hz", "0.1 Hz"], "10 m").m_as("m^2/s") == pytest.approx(by_hand, rel=5e-5)


def test_hino_has_its_variance_and_peak():
    given = wind(turbulence=drag(0.003), spectrum=HINO)
    flow, sigma_squared = given.flow, 6 * 0.003 * 900
    assert variance(flow, 30) == pytest.approx(1.0012 * sigma_squared, rel=1e-4)
    corner, x = 0.09147, np.linspace(1, 2, 1001)  # eq. (14) by hand
    curve = x * corner * flow.spectral_density(x * corner, 10) / sigma_squared
    assert (x[curve.argmax()], curve.max()) == pytest.approx((1.2247, 0.2717), abs=5e-4)  # printed 1.224, 0.272
    found = flow.spectral_density(np.array([0.01, 0.1, 0.01]), np.array([10, 10, 30]))
    assert found == pytest.approx([83.473, 43.781, 131.64], rel=5e-5)


def test_hino_refuses_a_wind_without_shear_and_marks_its_default():
    with pytest.raises(windload.InputError, match="grows with height"):
        wind(profile={"model": "power", "exponent": 0}, spectrum=HINO)
    assert notice_codes(lambda: wind(spectrum={"model": "hino"}).spectral_density("1 Hz", "10 m")) == ["unconfirmed"]


def test_a_spectrum_is_per_hertz_however_the_frequency_is_given():
    found = [
        wind().spectral_density(f, "10 m").magnitude for f in ("0.5 Hz", pint.Quantity(math.pi, "rad/s"), "30 rpm")
    ]
    assert found == pytest.approx([4 * 0.002 * 900 * 400 / 0.5 / 401 ** (4 / 3)] * 3)


def test_kondo_gives_the_root_of_the_papers_coherence_and_its_phase():
    given = wind(speed="10 m/s", coherence=KONDO)
    assert given.root_coherence("0.1 Hz", "9 m", "11 m") ** 2 == pytest.approx(0.7177, abs=1e-4)  # eq. (9)
    lateral = math.exp(-18.2 * 0.2**1.26 * 0.1)  # eq. (15)
    assert given.root_coherence("0.1 Hz", "10 m", "10 m", "2 m") ** 2 == pytest.approx(lateral)
    assert given.root_coherence("0.1 Hz", "10 m", "10 m", along="4.2 m") ** 2 == pytest.approx(lateral)  # eq. (20)
    assert given.phase("0.1 Hz", "9 m", "11 m").m_as("rad") == pytest.approx(0.1660, abs=1e-4)  # eq. (13)
    assert given.phase("0.1 Hz", "11 m", "9 m").m_as("rad") == pytest.approx(-0.1660, abs=1e-4)


def test_leaving_kondos_range_gives_one_notice():
    assert notice_codes(lambda: wind(speed="10 m/s", coherence=KONDO).root_coherence("1 Hz", "9 m", "11 m")) == []
    assert notice_codes(lambda: wind(coherence=KONDO).root_coherence("1 Hz", "9 m", "80 m")) == ["extrapolation"]
    with pytest.warns(windload.NoticeWarning, match="Kondo"):
        wind(coherence=KONDO).root_coherence("1 Hz", "9 m", "11 m")


def test_exponential_coherence_takes_the_mean_of_the_two_speeds():
    expected = math.exp(-0.1 * math.hypot(16 * 5, 10 * 10) / (15 + 15 * 2 ** (1 / 7)))
    assert wind().root_coherence("0.1 Hz", "10 m", "20 m", "5 m") == pytest.approx(expected)


@given(st.sampled_from(preset_names()), st.floats(1e-3, 2), st.floats(0, 50), st.floats(1, 100), st.floats(1, 100))
def test_coherence_is_symmetric_and_within_one(name, f, dy, z1, z2):
    flow = preset_wind(name).flow
    one_way = flow.co_coherence(f, 0.0, dy, z1, z2)
    assert one_way == pytest.approx(flow.co_coherence(f, 0.0, -dy, z2, z1))
    assert abs(one_way) <= 1


def preset_wind(name, **more):
    return windload.Wind(speed="30 m/s", height="10 m", averaging="10 min", preset=name, **more)


@pytest.mark.parametrize(
    ("name", "n", "coefficient"),
    [("open-sea", 10, 0.002), ("grassland", 7, 0.005), ("forest", 4, 0.03), ("suburb", 3, 0.05), ("city", 2, 0.05)],
)
def test_presets_follow_kiyomiya_tables_9_and_11(name, n, coefficient):
    assert preset_wind(name).mean_speed("20 m").m_as("m/s") == pytest.approx(30 * 2 ** (1 / n), rel=1e-6)
    assert preset_wind(name).sigma("20 m").m_as("m/s") == pytest.approx(30 * math.sqrt(6 * coefficient))


def test_a_presets_member_can_be_replaced_but_not_all_of_them():
    assert preset_wind("city", turbulence={"model": "intensity", "intensity": 0.2}).intensity("10 m") == pytest.approx(
        0.2
    )
    with pytest.raises(windload.InputError, match="preset: it has no effect"):
        wind(preset="city")


@pytest.mark.parametrize(
    ("directions", "degrees"),
    [
        ({"step": "90 deg"}, [0, 90, 180, 270]),
        ({"step": "90 deg", "start": "0 deg", "stop": "360 deg"}, [0, 90, 180, 270]),
        ({"step": "20 deg", "start": "340 deg", "stop": "30 deg"}, [340, 0, 20, 30]),
        ({"step": "45 deg", "start": "90 deg", "stop": "90 deg"}, [90]),
        (["-90 deg", "360 deg"], [270, 0]),
        ("45 deg", [45]),
        (pint.Quantity(np.array([10, 20]), "deg"), [10, 20]),
    ],
)
def test_directions(directions, degrees):
    assert np.degrees(wind(directions=directions).angles) == pytest.approx(degrees)


def test_a_direction_given_twice_is_refused():
    with pytest.raises(windload.InputError, match="same direction"):
        wind(directions=["0 deg", "360 deg"])
