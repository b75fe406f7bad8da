"""Properties that every wind model must have, alone and mixed with the others."""

import itertools
import math
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from support import assert_steps_hold, box, notice_codes, point, report_steps, run_body, wind

import windload
from windload.core.notices import collecting
from windload.verification.catalogue import catalogue
from windload.wind.conversion import convert
from windload.wind.flow import ROLES
from windload.wind.presets import preset_names

pytestmark = pytest.mark.filterwarnings("ignore::windload.NoticeWarning")

LAYER = {"latitude": "50 deg", "eddy_viscosity": "0.05 m^2/s"}
KEYS = {
    "power": {"exponent": 0.12},
    "log": {"roughness": "3 mm"},
    ("profile", "table"): {"heights": ["5 m", "20 m", "60 m"], "speeds": ["20 m/s", "24 m/s", "27 m/s"]},
    "ekman": LAYER,
    "ishizaki": LAYER | {"fetch": "2000 km"},
    "surface-drag": {"coefficient": 0.002, "height": "15 m"},
    "intensity": {"intensity": 0.12},
    "iec-ntm": {"category": "B"},
    "iec-etm": {"category": "A+", "turbine_class": "T"},
    "fixed": {"factor": 1.4, "duration": "3 s"},
    "von-karman": {
        "length": "180 m",
        "lateral_length": "50 m",
        "lateral_ratio": 0.8,
        "vertical_length": "15 m",
        "vertical_ratio": 0.5,
    },
    "harris": {"roughness": "0.01 m"},
    "simiu-leigh": {"length": "180 m", "height": "35 m"},
    ("spectrum", "table"): {
        "frequencies": ["0.003 Hz", "0.05 Hz", "1 Hz"],
        "densities": ["200 m^2/s^2/Hz", "50 m^2/s^2/Hz", "0.4 m^2/s^2/Hz"],
    },
    "exponential": {"lateral": 16, "vertical": 10},
}
MODELS = {
    (entry.role, entry.name): {"model": entry.name} | KEYS.get((entry.role, entry.name), KEYS.get(entry.name, {}))
    for entry in catalogue()
    if entry.role in ROLES
}
BARE = dict.fromkeys(ROLES)


def of(role):
    return [pytest.param(model, id=name) for (own, name), model in MODELS.items() if own == role]


@pytest.mark.parametrize("preset", ["iso-19901", "iec-61400-1"])
@pytest.mark.parametrize(("role", "name"), MODELS)
def test_each_model_runs_in_a_wind_of_either_averaging_time_and_its_steps_hold(role, name, preset):
    changes = BARE | {role: MODELS[role, name], "preset": preset}
    result = run_body([box(length=6, width=6, top=4), point(height=30)], height="25 m", averaging="1 min", **changes)
    assert assert_steps_hold(report_steps(result)) > 15
    loads = result.directions[0]
    assert 0 < loads.force_std < loads.mean_force < loads.design_force
    assert windload.Case(**result.case.to_dict()) == result.case == pickle.loads(pickle.dumps(result.case))


@pytest.mark.parametrize("spectrum", [*of("spectrum"), MODELS["spectrum", "table"] | {"speed": "12 m/s"}])
def test_each_spectrum_integrates_to_its_stated_variance(spectrum):
    flow = wind(spectrum=spectrum).flow
    for component, z in itertools.product(flow.components, (4.0, 70.0)):
        pieces = itertools.pairwise(np.linspace(-25, 25, 21))
        area = sum(
            quad(
                lambda x, z, c: math.exp(x) * flow.spectral_density(math.exp(x), z, c),
                *piece,
                args=(z, component),
                epsrel=1e-5,
            )[0]
            for piece in pieces
        )
        assert area == pytest.approx(flow.spectral_sigma(z, component) ** 2, rel=1e-4)


@pytest.mark.parametrize("spectrum", of("spectrum"))
def test_a_point_load_has_the_spectrums_sigma(spectrum):
    result = run_body([point(area=100, height=20)], spectrum=spectrum)
    flow = result.case.wind.flow
    expected = 1.225 * 100 * flow.mean_speed(20.0) * flow.spectral_sigma(20.0)
    assert result.directions[0].force_std.magnitude == pytest.approx(expected, rel=3e-3)


# Ishizaki's profile is slow to solve, so it meets one gust model only.
PAIRS = [
    (profile, gust)
    for (first, profile), (second, gust) in itertools.product(MODELS, MODELS)
    if (first, second) == ("profile", "gust") and (profile != "ishizaki" or gust == "durst")
]


@pytest.mark.parametrize(("profile", "gust"), PAIRS)
def test_conversions_invert_for_every_profile_and_gust(profile, gust):
    profile, gust = MODELS["profile", profile], MODELS["gust", gust]
    spectrum = {"model": "davenport" if profile["model"] == "froya" else "npd"}
    first = wind(profile=profile, gust=gust, spectrum=spectrum, speed="25 m/s", averaging="1 min")
    second = first.replace(speed=first.speed_at("45 m", "3 s"), height="45 m", averaging="3 s")
    assert second.speed_at("10 m", "1 min").magnitude == pytest.approx(25, rel=1e-8)


@given(
    st.sampled_from([name for name in preset_names() if name != "iec-61400-1"]),
    st.floats(3, 35),
    st.tuples(st.floats(8, 100), st.floats(8, 100)),
    st.tuples(st.floats(1, 3600), st.floats(1, 3600)),
)
def test_conversions_invert_for_the_presets(preset, speed, heights, times):
    (z1, z2), (t1, t2) = (f"{z} m" for z in heights), (f"{t} s" for t in times)
    there = convert(windload.Wind(speed=f"{speed} m/s", height=z1, averaging=t1, preset=preset), z2, t2)
    back = convert(windload.Wind(speed=there.speed, height=z2, averaging=t2, preset=preset), z1, t1)
    assert back.speed.magnitude == pytest.approx(speed, rel=1e-8)
    assert_steps_hold(there.steps)


def test_davenport_on_a_froya_wind_is_fed_the_ten_minute_mean_visibly():
    changes = BARE | {"preset": "iso-19901", "spectrum": {"model": "davenport"}, "averaging": "1 h"}
    result = run_body([point()], **changes)
    ten_minutes = 30 * (1 + 0.41 * 0.1374 * math.log(6))
    x = 1200 * 0.02 / ten_minutes
    expected = 2 / 3 * 4.122**2 * x**2 / (1 + x**2) ** (4 / 3) / 0.02
    assert result.case.wind.flow.spectral_density(0.02, 10.0) == pytest.approx(expected, rel=1e-9)
    (step,) = (step for step in report_steps(result) if step.symbol == "U_b")
    assert step.result == pytest.approx(ten_minutes)
    assert [notice.code for notice in result.notices].count("basis-converted") == 1


def test_npd_is_fed_the_hourly_mean_whichever_mean_the_wind_has():
    mixed = wind(speed="31.8 m/s", spectrum={"model": "npd"}, gust={"model": "durst"})  # 30 m/s over an hour
    dnv = wind(**BARE, preset="dnv-rp-c205", averaging="1 h")
    for given_wind in (mixed, mixed.replace(mean_averaging="10 min"), dnv):
        assert given_wind.spectral_density("0.01 Hz", "10 m").magnitude == pytest.approx(306.14, abs=0.01)
    assert (mixed.flow.averaging_time, dnv.flow.averaging_time) == (3600, 600)


def test_froya_gusts_do_not_depend_on_which_mean_the_wind_has():
    ten_minutes = wind(gust={"model": "froya"}, averaging="1 h")
    assert ten_minutes.gust_speed("10 m").magnitude == pytest.approx(41.982, abs=1e-3)


@pytest.mark.parametrize(
    ("changes", "call"),
    [
        ({"preset": "iso-19901", "speed": "40 m/s"}, lambda w: w.speed_at("150 m", "1 s")),
        ({"preset": "iso-19901", "speed": "40 m/s"}, lambda w: w.spectral_density("2 Hz", "150 m")),
        ({"preset": "iso-19901", "speed": "20 m/s", "height": "150 m"}, lambda w: w.sigma("30 m")),
        ({"preset": "dnv-rp-c205"}, lambda w: w.speed_at("150 m", "1 s")),
        ({"preset": "open-sea"}, lambda w: w.root_coherence("0.1 Hz", "30 m", "60 m")),
        ({"profile": MODELS["profile", "table"]}, lambda w: w.mean_speed(["2 m", "90 m"])),
        ({"profile": {"model": "charnock"}}, lambda w: w.mean_speed("150 m")),
    ],
)
def test_leaving_a_fitted_range_gives_one_notice(changes, call):
    assert notice_codes(lambda: call(wind(**(BARE | changes)))).count("extrapolation") == 1


def test_a_run_has_one_range_notice_for_the_five_froya_models_and_none_within_the_range():
    for speed, count in (("35 m/s", 1), ("25 m/s", 0)):
        result = run_body([box()], **BARE, preset="iso-19901", speed=speed, averaging="1 h")
        codes = [notice.code for notice in result.notices]
        assert (codes.count("extrapolation"), codes.count("spectrum-variance")) == (count, 1)


def test_presets_own_up_to_what_they_assume():
    port = run_body([point()], **BARE, preset="japan-port")
    assert port.directions[0].mean_force.magnitude == pytest.approx(1.23 / 2 * 900 * 400)
    assert "unconfirmed" in [notice.code for notice in port.notices]
    assert port.case.wind.replace(preset="city").flow.air_density == 1.225
    assert port.case.wind.replace(air_density="1.2 kg/m^3").flow.air_density == 1.2
    hub = wind(**BARE, preset="iec-61400-1", speed="17 m/s", height="90 m")
    with collecting() as notices:
        assert hub.sigma("20 m").magnitude == pytest.approx(2.936)
    assert "category A" in " ".join(notice.message for notice in notices)
    assert "hub-height" in notice_codes(lambda: hub.replace(height="10 m").sigma("20 m"))


def test_iec_has_three_components_of_which_only_u_is_coherent():
    flow = wind(**BARE, preset="iec-61400-1", height="90 m").flow
    assert [flow.sigma(90, name) / flow.sigma(90) for name in flow.components] == pytest.approx([1, 0.8, 0.5])
    assert flow.root_coherence(0.1, 0, np.array([0, 5]), 90, 90, "v").tolist() == [1, 0]
    assert 0 < flow.root_coherence(0.1, 0, 5, 90, 90) < 1


def test_hand_values_of_the_spectra_in_reduced_form():
    def reduced(given_wind, x, z, friction_squared):
        f = x * given_wind.flow.mean_speed(z) / z
        return f * given_wind.flow.spectral_density(f, z) / friction_squared

    simiu, ochi = (wind(spectrum=MODELS["spectrum", name]) for name in ("simiu-leigh", "ochi-shin"))
    assert reduced(simiu, np.array([0.01, 0.07, 0.2]), 35, 1.8) == pytest.approx([0.9677, 1.0991, 0.7602], abs=1e-4)
    joints = np.array([0.003, 0.003001, 0.01, 0.1, 0.10001])
    assert reduced(ochi, joints, 10, 1.8) == pytest.approx([1.749, 1.749, 2.0637, 1.1994, 1.1994], abs=1e-3)
    assert ochi.flow.spectral_sigma(10) ** 2 / 1.8 == pytest.approx(10.116, abs=1e-3)
    davenport = wind(turbulence={"model": "surface-drag", "coefficient": 0.003}).flow
    assert davenport.spectral_density(np.array([0.01, 0.1]), 10) == pytest.approx([141.78, 39.532], rel=1e-4)
    npd = wind(speed="10 m/s", averaging="1 h", spectrum={"model": "npd"})
    assert npd.spectral_density("0.1 rad/s", "10 m").magnitude / math.tau == pytest.approx(1.6901, abs=1e-4)
    hino = wind(turbulence={"model": "surface-drag", "coefficient": 0.003}, spectrum={"model": "hino"}).flow
    assert hino.spectrum.corner_frequency(hino, [10, 30]) == pytest.approx([0.09147, 0.05712], abs=1e-5)


@pytest.mark.parametrize(("z", "roughness", "length"), [(10, 0.01, 200.0), (50, 0.01, 242.3), (10, 0.001, 357.0)])
def test_dnv_length_scale(z, roughness, length):
    given_wind = wind(spectrum={"model": "kaimal-dnv", "roughness": f"{roughness} m"})
    assert given_wind.flow.spectrum.length_scale(given_wind.flow, z) == pytest.approx(length, abs=0.1)
    assert ("extrapolation" in notice_codes(lambda: given_wind.spectral_density("1 Hz", "10 m"))) == (roughness < 0.002)


@pytest.mark.parametrize(
    ("speed", "coefficient", "drag"), [(10, 0.011, 0.001288), (30, 0.011, 0.00228), (30, 0.018, 0.002684)]
)
def test_charnock_drag(speed, coefficient, drag):
    sea = wind(speed=f"{speed} m/s", profile={"model": "charnock", "coefficient": coefficient})
    assert (sea.friction_velocity.magnitude / speed) ** 2 == pytest.approx(drag, abs=1e-6)


TABLE = MODELS["profile", "table"]
SPIKE = {
    "model": "table",
    "frequencies": ["0.01 Hz", "0.0999 Hz", "0.1 Hz", "0.1001 Hz", "1 Hz"],
    "densities": [f"{density} m^2/s^2/Hz" for density in (10, 1, 1e5, 1, 0.1)],
}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"profile": TABLE | {"speeds": ["20 m/s"]}}, "profile.speeds: found 1 values"),
        ({"profile": TABLE | {"heights": ["5 m", "60 m", "20 m"]}}, r"profile.heights\[3\]"),
        ({"spectrum": SPIKE}, "too jagged"),
        ({"spectrum": {"model": "simiu-leigh", "length": "180 m", "height": "10 m"}}, "turns negative"),
        ({"spectrum": {"model": "harris", "length": "180 m", "roughness": "1 mm"}}, "no effect"),
        ({"spectrum": {"model": "von-karman", "length": "180 m", "lateral_ratio": 0.8}}, "lateral_length"),
        ({"profile": {"model": "froya"}, "mean_averaging": "10 min"}, "mean over 60 min"),
        ({"profile": {"model": "froya"}, "height": "1 cm"}, "so near the surface"),
        ({"profile": {"model": "charnock"}, "height": "10 cm"}, "Charnock"),
        ({"profile": {"model": "ekman", **LAYER, "latitude": "0 deg"}}, "equator"),
        ({"profile": {"model": "ekman", **LAYER, "eddy_viscosity": "10 m^2/s"}}, "aloft"),
        ({"profile": {"model": "ishizaki", **LAYER, "fetch": "100 km"}, "height": "300 m"}, "no converged solution"),
    ],
)
def test_a_wind_that_cannot_be_is_refused(changes, cause):
    with pytest.raises(windload.InputError, match=cause):
        wind(**changes)


def test_calls_that_cannot_be_answered_are_refused():
    with pytest.raises(windload.InputError, match="defines only u"):
        wind().spectral_density("1 Hz", "10 m", "w")
    with pytest.raises(windload.InputError, match="broadcast"):
        wind().spectral_density(["1 Hz", "2 Hz"], ["1 m", "2 m", "3 m"])
