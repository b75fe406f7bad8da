import io
import math

import numpy as np
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import signal

import windload
from windload.records import spectral


def text(header, *columns):
    stream = io.BytesIO()
    np.savetxt(stream, np.column_stack(columns), "%.6f", ",", header=header, comments="")
    return stream.getvalue()


def noise(count=1200, seed=1):
    """A wind of 10 m/s along u, with a flux of momentum downward."""
    u, v, w = signal.lfilter([0.4], [1, -0.9], np.random.default_rng(seed).normal(size=(3, count)))
    return np.array([10 + u, v, (w - u) / 3])


def record(wind, rate=2, time=None, **options):
    time = np.arange(wind.shape[1]) / rate if time is None else time
    return windload.analyse_record(text("time,u (m/s),v,w" + ",diag" * (len(wind) > 3), time, *wind), **options)


def test_a_block_against_its_definitions():
    wind = noise()
    wind[1:] -= wind[1:].mean(axis=1, keepdims=True)
    block, (u, v, w) = record(wind).sensors[0].blocks[0], signal.detrend(wind)
    speed = np.hypot(*wind[:2])
    assert [block.sigma_u.m, block.sigma_v.m, block.sigma_w.m] == approx([u.std(), v.std(), w.std()], rel=1e-5)
    assert block.gust_factor == approx(np.convolve(speed, np.ones(6) / 6, "valid").max() / speed.mean(), rel=1e-5)
    assert block.friction_velocity.m == approx((np.mean(u * w) ** 2 + np.mean(v * w) ** 2) ** 0.25, rel=1e-5)
    assert block.drag_coefficient == approx(u.var() / 6 / wind[0].mean() ** 2, rel=1e-5)
    assert block.direction_std.m_as("rad") == approx(np.arctan2(wind[1], wind[0]).std(), rel=0.01)


@given(st.floats(-3, 3), st.floats(-0.2, 0.2), st.floats(0.5, 3))
def test_statistics_scale_with_the_wind_and_do_not_depend_on_the_mounting(yaw, pitch, scale):
    from scipy.spatial.transform import Rotation

    wind = noise(200)
    wind[1:] -= wind[1:].mean(axis=1, keepdims=True)
    turned = scale * Rotation.from_euler("ZY", [yaw, -pitch]).as_matrix() @ wind
    one, other = (record(own, bearing="0 deg").sensors[0].blocks[0] for own in (wind, turned))
    for name in ("mean_speed", "sigma_u", "sigma_v", "sigma_w", "gust_speed", "friction_velocity"):
        assert getattr(other, name).m == approx(scale * getattr(one, name).m, rel=1e-4)
    assert (other.tilt.m_as("rad"), other.direction.m_as("rad")) == approx((pitch, math.pi - yaw), abs=1e-5)


def test_each_fault_is_counted_and_left_out():
    wind = np.vstack([noise(6000), np.zeros(6000)])
    clean = record(wind, 10).sensors[0].blocks[0]
    wind[0, [100, 900, 901]], wind[2, 2000], wind[1, 2500], wind[0, 2600] = 45, -9, 300, -9999
    wind[3, 3000:3007], wind[1, 4000:4150] = 2, 0.25
    kept = np.r_[:5000, 5020, 5020:6000]
    found = record(wind[:, kept], time=kept / 10)
    assert vars(found.sensors[0].faults) == {"missing": 21, "flagged": 7, "out_of_range": 1, "stuck": 150, "spikes": 4}
    assert found.sensors[0].blocks[0].sigma_u.m == approx(clean.sigma_u.m, rel=0.01)
    assert {"samples-left-out", "repeated-times"} <= {notice.code for notice in found.notices}
    assert record(wind, 10, raw=True).sensors[0].blocks[0].max_speed.m > 299


def test_a_gust_front_is_no_spike():
    wind = noise()
    wind[0, 600:612] += 15
    sensor = record(wind).sensors[0]
    assert sensor.faults.spikes == 0
    assert sensor.blocks[0].gust_speed.m > 23


def test_blocks_keep_to_the_clock_across_gaps():
    kept = np.r_[:1200, 1500:2400, 4800:6300]
    found = record(noise(6300)[:, kept], time=kept / 2)
    sensor = found.sensors[0]
    assert ([block.start.m for block in sensor.blocks], sensor.rejected, sensor.faults.missing) == (
        [0, 2400],
        (2,),
        2700,
    )
    assert {"last-block", "blocks-left-out"} <= {notice.code for notice in found.notices}


@pytest.mark.parametrize("stamps", [np.floor, lambda t: t + np.random.default_rng(1).uniform(-0.02, 0.02, t.size)])
def test_coarse_or_jittered_stamps_lose_no_sample(stamps):
    found = record(noise(6000), time=stamps(np.arange(6000) / 10))
    assert (found.rate.m, found.sensors[0].blocks[0].samples) == (10, 6000)


def test_the_estimators_agree_with_scipy_and_a_plain_sum():
    u = noise(2000)[0] - 10
    assert (np.abs(spectral.segments(u, 400, 5)) ** 2).mean(axis=0) == approx(signal.welch(u, 5, nperseg=400)[1][1:-1])
    covariance, lags = np.correlate(u, u, "full")[1999:2050] / 2000, np.arange(1, 51)
    assert spectral.autocovariance(u, 50) == approx(covariance)
    f, spectrum = spectral.blackman_tukey(covariance, 5)
    terms = covariance[1:] * np.cos(np.pi * lags / 100) ** 2 * np.cos(math.tau * f[:, None] * lags / 5)
    assert spectrum == approx(2 / 5 * (covariance[0] + 2 * terms.sum(axis=1)))


def test_eddy_sizes_of_an_exponential_correlation():
    """R = exp(-t / T): the integral is T, Panofsky's rule gives -2 ln(0.6) T, and f S peaks at 1 / (2 pi T)."""
    u = record(noise(21_600)).sensors[0].turbulence.u
    length = 10 * -0.5 / math.log(0.9)
    assert (u.integral_length.m, u.panofsky_length.m) == approx((length, 1.0217 * length), rel=0.15)
    assert u.peak_length.m == approx(0.144 * math.tau * length, rel=0.3)


def test_a_known_spectrum_profile_and_coherence_are_recovered():
    """Von Karman's spectrum with L = 40 m, and Kondo's own coherence and phase, made by inverse transform."""
    count, heights, random = 21_600, (10, 13), np.random.default_rng(3)
    f, z, ratio = np.fft.rfftfreq(count, 0.5), 11.5, 3 / 11.5
    root = np.exp(-25.2 / 2 * ratio**1.26 * f * z / 12)
    first, free = np.exp(1j * math.tau * random.random((2, f.size)))
    second = (root * first + np.sqrt(1 - root**2) * free) * np.exp(1j * 10.4 * ratio**1.14 * f * z / 12)
    columns = []
    for height, phases in zip(heights, (first, second), strict=True):
        speed = 12 * (height / 10) ** 0.15
        density = 4 * 1.5**2 * 40 / speed / (1 + 70.8 * (f * 40 / speed) ** 2) ** (5 / 6) * (f > 0)
        columns.append(speed + np.fft.irfft(np.sqrt(density * count) * phases))
    found = windload.analyse_record(text("t,u_10m,u_13m", np.arange(count) / 2, *columns))
    davenport, hino, karman = found.sensors[0].turbulence.fits
    assert karman.length.m == approx(40, rel=0.2)  # the variance above 1 Hz is not in the record
    assert hino.corner_frequency.m == approx(12 / math.sqrt(70.8) / karman.length.m, rel=0.01)
    assert karman.misfit < davenport.misfit
    assert found.profile.exponent == approx(0.15, abs=1e-3)
    assert (found.kondo[0].coefficient, found.kondo[0].phase_coefficient) == approx((25.2, 10.4), rel=0.1)


def test_speed_and_direction_average_across_north():
    content = text("time,speed,direction", np.arange(1200) / 2, np.full(1200, 10), np.tile([350, 10], 600))
    block = windload.analyse_record(content, raw=True).sensors[0].blocks[0]
    assert math.cos(block.direction.m_as("rad")) == approx(1)
    assert (block.direction_std.m, block.vector_speed.m) == approx((10, 9.848), abs=0.03)


@pytest.mark.parametrize(
    ("header", "options", "message"),
    [
        ("u,v,w", {}, "--rate"),
        ("", {"rate": "2 Hz"}, "--columns"),
        ("u,v,w", {"rate": "2 Hz", "columns": "w,u,v"}, "another order"),
        ("u,v,w", {"rate": "2"}, "needs its unit"),
        ("u,v,w", {"rate": "0.01 Hz"}, "windload climate"),
        ("u,v,w", {"rate": "2 Hz", "heights": "10 m,20 m"}, "2 are given"),
        ("u,v,w", {"rate": "2 Hz", "colour": 1}, "unknown key"),
    ],
)
def test_what_is_missing_is_asked_for(header, options, message):
    with pytest.raises(windload.InputError, match=message):
        windload.analyse_record(text(header, *noise(100)), **options)


@given(st.lists(st.integers(0, 600), max_size=12))
def test_the_analyser_gives_the_same_bits_however_it_is_fed(cuts):
    wind = noise(600)[:2]
    wind[0, 200:290] = np.nan
    results = []
    for pieces in ([wind], np.split(wind, sorted(cuts), axis=1)):
        analyser = windload.RealTimeAnalyser("2 Hz")
        results.append(
            ([one for piece in pieces for one in analyser.feed(*pint.Quantity(piece, "m/s"))], analyser.total)
        )
    assert results[0] == results[1]
    assert len(results[0][0]) == 10


@pytest.mark.parametrize("turn", [1, -1])
def test_the_analysers_direction_runs_on_through_north(turn):
    bearing = np.radians(300 + turn * np.arange(7200) / 10)
    analyser = windload.RealTimeAnalyser("1 Hz")
    readings = analyser.feed(*pint.Quantity(-10 * np.array([np.sin(bearing), np.cos(bearing)]), "m/s"))
    shown = np.array([reading.direction.m for reading in readings])
    assert shown.min() >= 0 and shown.max() <= 540
    steps = np.diff(shown)
    assert np.count_nonzero(np.abs(steps) > 4) in (1, 2)  # the recorder's jumps of 360 degrees, and no others
    # A first-order filter trails a steady veer by its time constant.
    lag = 0.1 / (math.tau * 0.0044)
    assert (shown[-1] % 360, readings[-1].direction_sigma.m) == approx(((300 + turn * (720 - lag)) % 360, lag), abs=0.1)


def test_the_meters_share_a_wave_at_their_own_frequency():
    """A first-order filter passes half the power at its cut-off, 0.0044 Hz."""
    time = np.arange(30_000.0)
    analyser = windload.RealTimeAnalyser("1 Hz")
    analyser.feed(pint.Quantity(10 + 3 * np.sin(math.tau * 0.0044 * time), "m/s"), pint.Quantity(0 * time, "m/s"))
    total = analyser.total
    assert (total.sigma_low.m, total.sigma_high.m, total.sigma.m) == approx((1.5, 1.5, 3 / math.sqrt(2)), rel=0.02)


def test_the_meters_take_u_as_eastward():
    (meter,) = record(noise(), listener=lambda *_: None).meters
    assert meter.total.direction.m_as("deg") == approx(270, abs=2)
