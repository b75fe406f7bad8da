import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import notice_codes, wind

SPECTRAL = {"model": "spectral"}


@pytest.mark.parametrize("spectrum", ["davenport", "hino"])
@pytest.mark.parametrize("duration", [0.5, 3, 60])
def test_the_spectral_gust_against_a_plain_fine_sum(spectrum, duration):
    given = wind(gust=SPECTRAL, spectrum={"model": spectrum})
    f = np.concatenate(
        [np.geomspace(1e-7, 1e-3, 2000)[:-1], np.linspace(1e-3, 1, 50_000), np.geomspace(1, 2e4, 800_000)]
    )
    density = given.flow.spectral_density(f, 10.0)
    variance = np.trapezoid(density * (np.sinc(f * duration) ** 2 - np.sinc(f * 600) ** 2), f)
    rate = math.sqrt(np.trapezoid(density * f**2 * np.sinc(f * duration) ** 2, f) / variance)
    root = math.sqrt(2 * math.log(600 * rate))
    excess = given.speed_at("10 m", f"{duration} s").m_as("m/s") - 30
    assert excess == pytest.approx((root + 0.5772 / root) * math.sqrt(variance), rel=1e-4)


def test_the_gust_falls_to_the_mean_as_its_duration_grows():
    speeds = [wind().speed_at("10 m", f"{t} s").magnitude for t in (0.1, 3, 60, 300, 599, 600, 601, 3600)]
    assert speeds == sorted(speeds, reverse=True)
    assert speeds[4:7] == pytest.approx([30] * 3, rel=2e-3)


@given(
    st.floats(5, 70), st.floats(2, 150), st.sampled_from([1, 3, 60, 600, 3600]), st.sampled_from(["davenport", "hino"])
)
def test_conversions_invert(speed, height, averaging, spectrum):
    models = {"gust": SPECTRAL, "spectrum": {"model": spectrum}}
    there = wind(speed=f"{speed} m/s", **models).speed_at(f"{height} m", f"{averaging} s")
    back = wind(speed=there, height=f"{height} m", averaging=f"{averaging} s", **models)
    assert back.mean_speed("10 m").m_as("m/s") == pytest.approx(speed, rel=1e-9)


def test_a_fixed_factor_converts_its_own_duration():
    given = wind(speed="39 m/s", averaging="3 s", gust={"model": "fixed", "factor": 1.3, "duration": "3 s"})
    assert given.mean_speed("10 m").m_as("m/s") == pytest.approx(30)


@pytest.mark.parametrize(
    ("changes", "codes"),
    [
        ({"averaging": "600 s"}, []),
        ({"averaging": "1 min", "gust": SPECTRAL}, ["speed-converted"]),
        ({"averaging": "1 min"}, ["speed-converted", "conversion-by-spectrum"]),
        ({"averaging": "1 h", "gust": SPECTRAL}, ["speed-converted", "long-averaging"]),
        ({"averaging": "0.1 s"}, ["speed-converted", "conversion-by-spectrum", "gust-below-given"]),
    ],
)
def test_no_conversion_is_silent(changes, codes):
    assert notice_codes(lambda: wind(**changes).mean_speed("10 m")) == codes
