import math
import pickle
import tracemalloc

import numpy as np
import pytest
from simulation_support import FIELD_TEXT, GRID, KAIMAL, at, codes, field, field_case
from support import CASE_TEXT, acceptance_case

import windload
from windload.core import cost as resources
from windload.study.comparison import alternatives
from windload.windfields.realised import realised_statistics

TEN_PERCENT = {"speed": "20 m/s", "turbulence": {"model": "intensity", "intensity": 0.1}}


def test_the_variance_outside_the_band_is_stated_and_not_made_up():
    # Kaimal's spectrum holds (1 + 6 f L/U)^(-2/3) of its variance above f.
    share = (1 + 6 * 17.01 / 1200) ** (-2 / 3) - (1 + 6 * 17.01) ** (-2 / 3)
    found = field(TEN_PERCENT, points=at((0, 90)))
    assert found.u.magnitude.std() == pytest.approx(2 * math.sqrt(share), rel=1e-3) == pytest.approx(1.90, abs=0.005)
    assert found.summary.components[0].variance_outside == pytest.approx(1 - share, abs=2e-3)
    assert any("1.898 m/s of" in notice.message and "not rescaled" in notice.message for notice in found.notices)


def test_the_acceptance_case():
    case = acceptance_case("field")
    assert (case.field.stations.count, case.field.clock.steps) == (31 * 31, 12_000)
    # The answers are the wind's, so fewer points give them too.
    u, v, w = windload.run(case.replace(field=case.field.replace(columns=3, rows=3))).field.components
    assert u.sigma_target.m_as("m/s") == pytest.approx(2.936, abs=5e-4)
    assert (u.coherent, v.coherent, w.coherent) == (True, False, False)


def test_rescaling_gives_every_point_the_spectrums_sigma():
    found = field(TEN_PERCENT, rescale=True, rows=1, bottom="90 m", top=None)
    for history, sigma in ((found.u, 2), (found.v, 1.6), (found.w, 1)):
        assert history.magnitude.std(axis=0) == pytest.approx(np.full((4, 1), sigma), rel=1e-3)
    assert "rescaled" in codes(found)


@pytest.mark.parametrize("model", alternatives("coherence"), ids=lambda model: model.model)
def test_close_and_repeated_points_give_a_finite_field_in_which_the_twins_agree(model):
    points = at((0, 10), (0.5, 10), (0, 10.5), (0.5, 10), (1, 10))
    found = field({"speed": "40 m/s", "height": "10 m", "coherence": model}, points=points, duration="3 h")
    assert np.isfinite(found.velocity).all()
    assert np.array_equal(found.velocity[:, 1], found.velocity[:, 3])
    assert np.corrcoef(found.velocity[0, :2])[0, 1] > 0.8


def test_a_seed_repeats_and_another_differs():
    case = field_case()
    first = windload.simulate(case)
    assert np.array_equal(first.velocity, windload.simulate(case, seed=1).velocity)
    assert np.array_equal(field(seed=2).velocity, windload.simulate(case, seed=np.int64(2)).velocity)
    assert abs(np.corrcoef(np.diff(first.velocity[0, 0]), np.diff(field(seed=2).velocity[0, 0]))[0, 1]) < 0.15
    only_u = field(components="u")
    assert np.array_equal(only_u.velocity[0], first.velocity[0])
    assert not only_u.velocity[1:].any()
    assert np.array_equal(pickle.loads(pickle.dumps(first)).velocity, first.velocity)


def test_arrays_follow_their_axes_and_the_mean_follows_the_profile():
    found = field()
    assert found.u.shape == (1200, 4, 3)
    assert found.y.magnitude.tolist() == [-15, -5, 5, 15]
    expected = 17 * (np.array([75, 90, 105]) / 90) ** 0.2
    assert found.u.magnitude.mean(axis=0, dtype=float) == pytest.approx(np.tile(expected, (4, 1)), rel=1e-6)
    assert found.time[-1].magnitude == 599.5


@pytest.mark.parametrize("spectrum", alternatives("spectrum"), ids=lambda model: model.model)
def test_each_harmonic_of_a_lone_point_has_the_spectrums_power(spectrum):
    found, wind = field({"spectrum": spectrum}, points=at((0, 30))), windload.Wind(**KAIMAL, spectrum=spectrum)
    power = np.abs(np.fft.rfft(found.velocity[0, 0].astype(float), norm="forward")[1:-1]) ** 2 * 2 * 600
    assert power == pytest.approx(wind.flow.spectral_density(found.clock.frequencies, 30.0), rel=2e-3)
    u, v, w = (own.sigma_target.magnitude for own in found.summary.components)
    assert (u, v / u, w / u) == pytest.approx((wind.flow.spectral_sigma(30.0), 0.8, 0.5), rel=0.01)
    assert ("assumed-components" in codes(found)) == (spectrum.model != "kaimal-iec")


def test_a_long_grid_achieves_its_spectra_and_kondos_coherence():
    found = realised_statistics(field({"coherence": {"model": "kondo"}}, duration="8 h", time_step="1 s"))
    for own in found.spectra.values():
        assert own.achieved[-4:] == pytest.approx(own.target[-4:], rel=0.05)
    across, up = found.coherences.values()
    assert up.target.imag.max() > 0.15
    assert np.abs([own.achieved[-6:] - own.target[-6:] for own in (across, up)]).max() < 0.05


def test_components_are_independent_of_each_other_and_v_and_w_between_points():
    changes = np.diff(field(duration="2 h").velocity[:, :2].reshape(6, -1))
    correlation = np.corrcoef(changes) - np.eye(6)
    correlation[0, 1] = correlation[1, 0] = 0
    assert np.abs(correlation).max() < 0.04


def test_a_point_downwind_gets_the_same_gust_later():
    found = field(points=at((0, 0, 90), (34, 0, 90)))
    assert found.velocity[0, 1] == pytest.approx(np.roll(found.velocity[0, 0], 4), abs=2e-3)  # 34 m at 17 m/s is 2 s
    assert "convected" in codes(found)


def test_a_veering_wind_has_a_mean_v_to_the_right():
    wind = {"height": "120 m", "profile": {"model": "ekman", "latitude": "35 deg", "eddy_viscosity": "5 m^2/s"}}
    flow = windload.Wind(**KAIMAL | wind).flow
    found, angle = field(wind, points=at((0, 200))), float(flow.veer(200.0))
    assert angle > 0.02
    speed = float(flow.mean_speed(200.0))
    expected = [speed * math.cos(angle), -speed * math.sin(angle)]
    assert found.velocity[:2, 0].mean(axis=1) == pytest.approx(expected, rel=1e-4)
    for own in realised_statistics(found).spectra.values():
        assert own.achieved == pytest.approx(own.target, rel=2e-3)


def test_the_winds_band_bounds_the_field():
    found = field({"band": ["0.01 Hz", "0.2 Hz"]}, points=at((0, 90)))
    power = np.abs(np.fft.rfft(found.velocity[0, 0]))
    assert max(power[1:6].max(), power[121:].max()) < 1e-4 * power[6:121].min()
    assert found.summary.components[0].variance_outside == pytest.approx(0, abs=0.005)
    with pytest.raises(windload.InputError, match="outside the wind's band"):
        field({"band": ["2 Hz", "3 Hz"]})


@pytest.mark.parametrize(("duration", "steps"), [("2 s", 4), ("2.5 s", 5), ("50.3 s", 101)])
def test_odd_and_tiny_clocks_work(duration, steps):
    found = field(duration=duration)
    assert found.u.shape[0] == steps
    assert np.isfinite([own.achieved for own in realised_statistics(found).coherences.values()]).all()
    assert ("rounded" in codes(found)) == (steps == 101)


def test_a_calm_or_windless_point_is_no_nan():
    assert not field({"turbulence": {"model": "intensity", "intensity": 0}}, rescale=True).velocity[1:].any()
    found = field({"profile": {"model": "log", "roughness": "1 m"}}, bottom="0.5 m", rescale=True)
    assert np.isfinite(found.velocity).all()
    assert not found.velocity[:, :4].any()


def test_too_large_a_field_is_refused_with_the_estimate():
    with pytest.raises(windload.InputError, match=r"field: this needs about [\d,.]+ GB of memory, and .* can be had"):
        field(columns=1000, rows=1000, time_step="0.001 s")


def test_the_estimate_covers_the_memory_used_and_is_what_the_refusal_goes_by(monkeypatch):
    case = field_case(columns=20, rows=20, time_step="0.1 s")
    field()
    tracemalloc.start()
    windload.simulate(case)
    used, estimate = tracemalloc.get_traced_memory()[1], windload.simulation_cost(case).memory
    tracemalloc.stop()
    assert used < estimate < 2 * used
    monkeypatch.setattr(resources, "available_memory", lambda: estimate)
    with pytest.raises(windload.InputError, match="MB of memory"):
        windload.simulate(case)


def test_progress_rises_to_one():
    shares = []
    windload.simulate(field_case(), progress=shares.append)
    assert len(shares) > 10
    assert shares == sorted(shares)
    assert shares[-2:] == pytest.approx([0.999, 1])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"top": "60 m"}, "field.top: .*above the bottom"),
        ({"rows": None}, "field.rows: missing"),
        ({"columns": 1}, "field.width: it has no effect with one column"),
        (GRID | {"points": at((0, 10))}, "field.width: it has no effect, since points"),
        ({"columns": 2.5}, "field.columns"),
        ({"time_step": "50 s", "duration": "60 s"}, "at least 4 time steps"),
        ({"components": ["v"]}, 'field.components: give "u"'),
        ({"seed": -1}, "field.seed"),
        ({"bottom": "0 m"}, "field.bottom"),
    ],
)
def test_a_faulty_field_is_refused_by_its_key(keys, message):
    with pytest.raises(windload.InputError, match=message):
        field_case(**keys)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (FIELD_TEXT.split("[field]")[0], "structure: missing"),
        (FIELD_TEXT + "[simulation]\n", "line 18: simulation: it has no effect without a structure"),
        (FIELD_TEXT.replace("preset", 'directions = ["0 deg"]\npreset'), "wind.directions: it has no effect"),
        (CASE_TEXT + '[simulation]\ndirection = "31 deg"', "simulation.direction: .*one of the wind's directions"),
        (CASE_TEXT + '[simulation]\nbroken_line = "A"', "simulation.broken_line: .*no mooring"),
    ],
    ids=range(5),
)
def test_tables_that_lack_what_they_need_are_refused(text, message, tmp_path):
    (tmp_path / "case.toml").write_text(text)
    with pytest.raises(windload.InputError, match=message):
        windload.load_case(tmp_path / "case.toml")


def test_a_spectrum_of_u_alone_lends_v_and_w_the_iecs_proportions():
    found = field(TEN_PERCENT | {"spectrum": {"model": "davenport"}}, points=at((0, 90)))
    assert [one.sigma_target.magnitude for one in found.summary.components] == pytest.approx([2, 1.6, 1], rel=1e-3)
