"""Expected values were worked from Tables 7 and 10 of Kiyomiya et al. (1984), apart from this package."""

import numpy as np
import pytest
from support import ROOT, wind

import windload
from windload.core.sources import read_rules
from windload.wind.osaka_bay import osaka_bay, parse_records

SONIC, STATIONS = ((ROOT / f"rules/datasets/osaka_bay_{name}.csv").read_text() for name in ("sonic", "stations"))
ABOUT = read_rules("datasets", "osaka_bay.toml")


def test_statistics_of_the_records():
    records = osaka_bay()
    factors = records.gust_factors
    assert (len(factors), (factors > 1.4).sum()) == (23, 7)
    assert (factors.min(), factors.max()) == pytest.approx((1.23, 1.59), abs=0.005)
    assert records.gust_factor == pytest.approx(1.3455, abs=5e-5)
    assert records.intensities.mean() == pytest.approx(0.1088, abs=5e-5)
    assert records.drag_coefficient == pytest.approx(0.0020, abs=5e-5)
    n = records.two_height_n
    assert (n.min(), n.max(), n.mean()) == pytest.approx((2.7, 5.0, 3.9), abs=0.05)


def test_each_records_intensity_is_that_printed_beside_it():
    records = osaka_bay()
    assert records.intensities == pytest.approx(records.column("intensity"), abs=0.00055)


def test_the_preset_gives_back_the_measurements_at_the_anemometer():
    given = windload.Wind(speed="19 m/s", height="10 m", averaging="10 min", preset="osaka-bay")
    assert given.intensity("15 m") == pytest.approx(0.1088, rel=0.012)  # the mean of K weights I squared
    assert (given.gust_speed("15 m") / given.mean_speed("15 m")).magnitude == pytest.approx(1.3455, abs=5e-5)


def test_the_spectrum_predicts_the_measured_gust_factors():
    records = osaka_bay()
    predicted = [
        wind(speed=f"{speed} m/s", turbulence={"model": "intensity", "intensity": intensity})
        .speed_at("10 m", "0.1 s")
        .magnitude
        / speed
        for speed, intensity in zip(records.column("mean_m_s"), records.intensities, strict=True)
    ]
    error = np.array(predicted) / records.gust_factors - 1
    # With the spectrum cut to 1/600-5 Hz, an independent calculation gives +3.0 % and 5.2 %.
    assert (error.mean(), np.sqrt(np.mean(error**2))) == pytest.approx((0.030, 0.052), abs=0.004)


def test_corrupt_cells_are_blank_once_loaded():
    rows = {(row.record, row.component): row for row in osaka_bay().sonic}
    assert (rows[8, "EW"].max_m_s, rows[22, "EW"].scale_autocorrelation_m, rows[23, "UD"].sigma_m_s) == (None,) * 3
    assert rows[8, "EW"].mean_m_s == 6.7


@pytest.mark.parametrize(
    ("about", "sonic", "cause"),
    [
        (ABOUT | {"corrupt": []}, SONIC, "line 23: the maximum must lie"),
        (ABOUT, SONIC.replace("20.5,2.05", "205,2.05"), "line 2: mean_m_s"),
        (ABOUT, SONIC.replace("20.5,2.05", "2O.5,2.05"), "line 2: mean_m_s"),
        (ABOUT, SONIC.replace("psd_peak", "psd"), "psd_peak: missing"),
        (ABOUT, SONIC[: SONIC.index("23,EW")], "records 1 to 23"),
    ],
    ids=["unflagged", "range", "letter", "column", "short"],
)
def test_a_damaged_table_is_refused(about, sonic, cause):
    with pytest.raises(windload.InputError, match=cause):
        parse_records(about, sonic, STATIONS)
