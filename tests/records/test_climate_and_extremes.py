import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

import windload
from windload.core.peaks import reduced_variate
from windload.records.distributions import fit_excesses, fit_maxima, fit_weibull, return_level
from windload.records.fitting import fit_annual
from windload.verification.rows import measured


def daily(speeds, directions=None, start="2000-01-01"):
    days = np.datetime64(start) + np.arange(len(speeds))
    directions = np.resize([260, 270, 280], len(speeds)) if directions is None else directions
    rows = (f"{day},{speed:.3f},{direction}\n" for day, speed, direction in zip(days, speeds, directions, strict=True))
    return ("date,speed (m/s),direction\n" + "".join(rows)).encode()


def breezes(years):
    return np.random.default_rng(2).uniform(2, 15, round(365.25 * years))


def annual(speeds):
    return ("year,speed (m/s)\n" + "".join(f"{1950 + at},{speed}\n" for at, speed in enumerate(speeds))).encode()


def codes(analysis):
    return {notice.code for notice in analysis.notices}


def test_the_verify_rows_hold():
    assert [str(row.subject) for row in measured.rows() if not row.holds] == []


def test_calms_are_not_north():
    rose = windload.analyse_climate(b"speed,direction\n0,0\n5,360\n5,5\n1,180\n").channels[0].rose
    assert (rose.calm, rose.shares[0], rose.shares[8]) == (0.25, 0.5, 0.25)


def test_directions_average_across_north():
    assert windload.analyse_climate(b"speed,direction\n5,350\n5,10\n").channels[0].rose.mean_direction.m == approx(0)


def test_rows_do_not_slip_in_a_shear():
    found = windload.analyse_climate(b"speed_40m,speed_80m\n10,12\n10,\n10,12\n", to_height="160 m")
    assert found.extrapolated.speeds.m == approx([14.4, math.nan, 14.4], nan_ok=True)
    assert found.shear[0].exponent == approx(math.log2(1.2))


def test_coverage_and_a_stuck_spell():
    speeds = breezes(1)[:100]
    speeds[10:30], speeds[50:55], speeds[60] = 4.2, np.nan, -3
    found = windload.analyse_climate(daily(speeds))
    assert vars(found.channels[0].dropped) == {"missing": 5, "flagged": 0, "out_of_range": 1, "stuck": 20}
    assert (found.channels[0].coverage, found.channels[0].monthly[0].coverage) == approx((0.74, 11 / 31))
    assert windload.analyse_climate(daily(speeds), raw=True).channels[0].valid == 95


def test_overlapping_files_count_each_time_once_in_any_order():
    files = [daily([5, 6, 7]), daily([9, 8], start="2000-01-03")]
    for found in map(windload.analyse_climate, (files, files[::-1])):
        assert (found.channels[0].valid, found.channels[0].mean.m, "conflicting-times" in codes(found)) == (4, 7, True)


def test_the_sign_of_the_shape():
    assert return_level(25, 3, 0.1, reduced_variate(0.98)) == approx(39.32, abs=0.005)


@pytest.mark.parametrize("shape", [-0.3, 0, 0.25])
def test_fits_are_scipys(shape):
    random = np.random.default_rng(5)
    samples = stats.genextreme.rvs(-shape, 25, 3, (4, 40), random_state=random)
    for sample, (location, scale, found) in zip(samples, fit_maxima(samples, "gev-mle").T, strict=True):
        assert (-found, location, scale) == approx(stats.genextreme.fit(sample, -shape, loc=25, scale=3), abs=2e-3)
    assert fit_maxima(samples, "gumbel-mle")[:2, 0] == approx(stats.gumbel_r.fit(samples[0]))
    excesses = stats.genpareto.rvs(shape, 0, 2, 80, random_state=random)
    scale, found = fit_excesses(np.append(excesses, np.nan)[None], True)
    assert (found[0], 0, scale[0]) == approx(stats.genpareto.fit(excesses, floc=0), abs=2e-3)
    assert fit_weibull(excesses) == approx(stats.weibull_min.fit(excesses, floc=0)[::-2], rel=1e-3)


@given(
    st.sampled_from(["gumbel-mle", "gev-mle", "gumbel-lsq", "gringorten", "moments"]),
    st.floats(0.2, 3),
    st.floats(0, 20),
)
def test_fits_follow_a_change_of_unit_and_origin(method, scale, shift):
    sample = np.random.default_rng(1).gumbel(25, 3, (1, 30))
    expected = fit_maxima(sample, method)[:, 0] * (scale, scale, 1) + (shift, 0, 0)
    assert fit_maxima(sample[:, ::-1] * scale + shift, method)[:, 0] == approx(expected, abs=1e-5)


def test_the_interval_covers_the_truth_as_often_as_it_says():
    samples, truth = np.random.default_rng(1).gumbel(25, 3, (400, 15)), 25 + 3 * 3.9019
    bounds = [
        fit_annual(sample, "gumbel-mle", 400, seed).interval(np.array([50]), 0.9) for seed, sample in enumerate(samples)
    ]
    assert np.mean([lower < truth < upper for lower, upper in bounds]) == approx(0.9, abs=0.035)


def test_the_storm_rate_counts_observed_years_only():
    speeds = breezes(20)
    speeds[45:3645:90] = 20 + np.linspace(0.05, 3.95, 40)
    speeds[46:3646:90] = 20.01  # the same storms, a day later
    speeds[3652:-1] = np.nan
    found = windload.analyse_extremes(daily(speeds), method="pot", threshold="20 m/s")
    assert (found.count, found.return_values[0].speed.m) == (40, approx(30.60, abs=0.005))
    assert windload.analyse_extremes(daily(speeds), method="pot").count == 40


@pytest.mark.parametrize("method", ["gumbel-mle", "pot"])
def test_an_empty_sector_has_too_little_data(method):
    found = windload.analyse_extremes(daily(breezes(20)), sectors=4, method=method)
    east, west = found.sectors[1], found.sectors[3]
    assert (east.status, east.return_values, "empty-sector" in codes(found)) == ("too little data", (), True)
    assert west.return_values == found.return_values


def test_incomplete_years_are_left_out_and_named():
    speeds = breezes(8)
    speeds[366:600], speeds[700] = np.nan, 40
    found = windload.analyse_extremes(daily(speeds))
    assert ([year.year for year in found.left_out], found.count) == ([2001], 7)
    assert {"incomplete-years", "storm-left-out", "short-series"} <= codes(found)
    assert any("2001" in notice.message for notice in found.notices)


def test_a_chosen_year_keeps_a_winter_whole():
    speeds = breezes(8)
    speeds[365:367] = 30  # the night into 2001
    by_calendar, by_season = (windload.analyse_extremes(daily(speeds), year_start=month) for month in (1, 7))
    assert [sum(one.speed.m == 30 for one in found.maxima) for found in (by_calendar, by_season)] == [2, 1]
    assert [year.year for year in by_season.left_out] == [1999, 2007]


def test_a_runaway_shape_is_told():
    assert "runaway-shape" in codes(
        windload.analyse_extremes(annual([*np.linspace(20, 23, 10), 35, 60]), method="gev-mle")
    )


@pytest.mark.parametrize(
    "content",
    [
        "31.4\n33.4\n29.8\n30.3\n27.8\n",
        "speed\n31,4\n33,4\n29,8\n30,3\n27,8\n",
        "31.4 1952\n33.4 1953\n29.8 1954\n30.3 1955\n27.8 1956\n",
    ],
)
def test_a_bare_list_of_maxima(content):
    assert windload.analyse_extremes(content.encode()).mean.m == approx(30.54)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (annual([20, 21, 22]), {}, "needs 5 complete years"),
        (annual([20] * 8), {}, "same maximum"),
        (annual(range(20, 40)), {"method": "pot"}, "dated series"),
        (annual(range(20, 40)), {"threshold": "20 m/s"}, "no effect"),
        (annual(range(20, 40)), {"year_start": 7}, "no effect"),
        (annual(range(20, 40)), {"return_period": 1}, "at least 1.01"),
        (annual(range(20, 40)), {"sectors": 8}, "directions"),
        (b"year,speed_10m,speed_20m\n2000,1,2\n2001,2,3\n", {}, "--column"),
        (daily(breezes(2)), {"method": "pot", "threshold": "40 m/s"}, "0 storms"),
    ],
    ids=range(9),
)
def test_what_cannot_be_fitted_is_refused(content, options, message):
    with pytest.raises(windload.InputError, match=message):
        windload.analyse_extremes(content, **options)


def test_an_interval_with_a_shape_covers_the_truth():
    # The truth is scipy's quantile. Percentiles alone hold it about three times in four.
    law = stats.genextreme(0.15, 25, 3)
    samples = law.rvs((60, 30), random_state=np.random.default_rng(1))
    bounds = [fit_annual(one, "gev-mle", 100, seed).interval(np.array([50]), 0.95) for seed, one in enumerate(samples)]
    assert np.mean([lower < law.ppf(0.98) < upper for lower, upper in bounds]) >= 0.88


def test_the_default_tail_is_told_with_the_other_answer():
    speeds = breezes(20)
    excesses = stats.genpareto.ppf((np.arange(80) + 0.5) / 80, -0.2, 0, 3).round(3)
    speeds[45:7245:90] = 20 + excesses
    found = windload.analyse_extremes(daily(speeds), method="pot", threshold="20 m/s")
    (notice,) = (one for one in found.notices if one.code == "default-tail")
    expected = 20 + stats.genpareto.isf(1 / 200, *stats.genpareto.fit(excesses, floc=0))
    assert notice.text.parameters["other"] == approx(expected, abs=0.01)
    assert "default-tail" not in codes(windload.analyse_extremes(daily(speeds), method="pot", tail="exponential"))


def test_two_winters_maxima_in_one_calendar_year_are_not_merged():
    days = ["1990-12-05", "1992-01-20", "1992-12-11", "1994-02-02", "1994-11-30", "1995-12-24"]
    content = ("date,speed (m/s)\n" + "".join(f"{day},{25 + at}\n" for at, day in enumerate(days))).encode()
    with pytest.raises(windload.InputError, match="1992 has several"):
        windload.analyse_extremes(content)
    assert [one.year for one in windload.analyse_extremes(content, year_start=7).maxima] == list(range(1990, 1996))


def test_a_maximum_unlike_the_rest_is_told_and_zero_is_refused():
    assert "outlier" in codes(windload.analyse_extremes(annual([*range(22, 32), 88.8])))
    assert "outlier" not in codes(windload.analyse_extremes(annual(range(22, 32))))
    with pytest.raises(windload.InputError, match="maximum is 0"):
        windload.analyse_extremes(annual([*range(22, 32), 0]))
    assert windload.analyse_extremes(annual([*range(22, 32), 0]), missing=[0]).count == 10


def test_daily_means_are_not_passed_off_as_storms():
    speeds = breezes(6)
    assert "coarse-series" in codes(windload.analyse_extremes(daily(speeds)))
    both = daily(speeds, (2 * speeds).round(3)).replace(b"direction", b"max speed (m/s)")
    found = windload.analyse_extremes(both)
    assert (found.max.m, "coarse-series" in codes(found)) == (approx(2 * speeds.max(), abs=1e-3), False)


def test_a_storm_rate_over_part_of_the_time_is_told():
    speeds = breezes(20)
    speeds[3652:-1] = np.nan
    assert "low-coverage" in codes(windload.analyse_extremes(daily(speeds), method="pot"))


def test_a_low_threshold_and_a_narrow_interval_are_told():
    assert "low-threshold" in codes(windload.analyse_extremes(daily(breezes(3)), method="pot", threshold="13 m/s"))
    assert "narrow-interval" in codes(windload.analyse_extremes(annual(range(22, 34)), method="gev-mle", bootstrap=100))


def test_the_mean_direction_is_weighted_by_speed():
    rose = windload.analyse_climate(b"speed,direction\n3,85\n4,175\n").channels[0].rose
    assert rose.mean_direction.m_as("deg") == approx(85 + math.degrees(math.atan2(4, 3)))
    assert (rose.shares[4], rose.shares[8]) == (0.5, 0.5)  # the sectors centred on east and south


def test_a_gap_in_the_rows_lowers_the_coverage():
    files = [daily(breezes(1)[:10]), daily(breezes(1)[:10], start="2000-01-16")]
    assert windload.analyse_climate(files).channels[0].coverage == approx(20 / 25)


def test_a_logarithmic_shear_is_recovered():
    low, high = (0.6 / 0.4 * math.log(z / 0.05) for z in (40, 80))
    (shear,) = windload.analyse_climate(f"speed_40m,speed_80m\n{low},{high}\n{low},{high}\n".encode()).shear
    assert (shear.friction_velocity.m, shear.roughness.m) == approx((0.6, 0.05))


def test_moments_and_gringorten_against_their_formulas():
    sample = np.sort(np.random.default_rng(3).gumbel(25, 3, 12))
    scale = math.sqrt(6) / math.pi * sample.std(ddof=1)
    assert fit_maxima(sample[None], "moments")[:2, 0] == approx([sample.mean() - 0.5772 * scale, scale], rel=1e-5)
    variates = -np.log(-np.log((np.arange(1, 13) - 0.44) / 12.12))
    assert fit_maxima(sample[None], "gringorten")[:2, 0] == approx(np.polyfit(variates, sample, 1)[::-1])
