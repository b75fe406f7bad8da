"""Extreme speeds: published sums, another program's fits, and samples whose answers have closed forms."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from windload.core.peaks import reduced_variate
from windload.core.sources import Source
from windload.core.text import Text
from windload.core.units import SPEED, Array
from windload.formats.datafile import DataFile
from windload.records.api import analyse_extremes
from windload.records.case_input import MeasuredSpeed
from windload.records.distributions import fit_maxima, positions, return_level
from windload.records.fitting import fit_annual, fit_storms
from windload.verification.row import Row
from windload.verification.samples import closed_form, csv_of

TITLE = Text("Extreme speeds")
USES = ()
METHOD_OF = (MeasuredSpeed,)

# Made up, in m/s.
_MAXIMA = np.ravel(
    [
        [24.1, 27.9, 22.6, 31.4, 25.3, 28.8, 23.7, 26.2, 35.0, 24.9],
        [29.6, 25.8, 22.1, 27.1, 30.2, 26.6, 23.2, 33.1, 25.5, 28.3],
    ]
)
_VARIATE_50 = -math.log(-math.log(0.98))


def rows() -> Iterator[Row]:
    yield from _east_sale()
    yield from _scipy_fits()
    yield from _known_laws()
    yield from _daily_series()


def _east_sale() -> Iterator[Row]:
    for name, (location, scale, shape), printed in (
        (Text("GEV"), (27.891, 2.4209, -0.0016612), 44.5),
        (Text("Gumbel"), (27.811, 2.659, 0), 46.2),
    ):
        yield Row(
            subject=Text("East Sale gust for 1000 years, from the published {law} parameters", law=name),
            basis="published",
            source=Source("cheynet-gev"),
            expected=SPEED(printed),
            computed=SPEED(return_level(location, scale, shape, reduced_variate(0.999))),
            margin=0.05,
        )


def _scipy_fits() -> Iterator[Row]:
    row = partial(Row, basis="program", source=Source("scipy"), margin=1e-3)
    file = DataFile("maxima.csv", csv_of("year,speed (m/s)", range(2000, 2020), _MAXIMA))
    for name, method, expected in ((Text("Gumbel"), "gumbel-mle", 36.165), (Text("GEV"), "gev-mle", 35.900)):
        table = MeasuredSpeed.model_validate({"file": file, "return_period": 50, "method": method, "bootstrap": 100})
        subject = Text("50-year speed from 20 maxima, by the likeliest {law} law", law=name)
        yield row(subject=subject, expected=SPEED(expected), computed=SPEED(table.wind_keys()["speed"]))
    storms = fit_storms(_MAXIMA, threshold=22, years=10, is_pareto=True, samples=2, seed=0)
    subject = Text("50-year speed from 20 storms in 10 years, by the likeliest Pareto tail")
    yield row(subject=subject, expected=SPEED(35.007), computed=SPEED(storms.speed(50)))


def _known_laws() -> Iterator[Row]:
    maxima = 25 + 30 * ((-np.log(positions(2000))) ** -0.1 - 1)
    subject = Text("50-year speed refitted to 2000 quantiles of a GEV law: location 25 m/s, scale 3 m/s, shape 0.1")
    yield closed_form(subject, 39.32, _fifty_year_speed(maxima, "gev-mle"), 1e-3, SPEED)
    maxima = 25 - 3 * np.log(-np.log((np.arange(1, 101) - 0.44) / 100.12))
    subject = Text("50-year speed refitted to Gringorten's positions: location 25 m/s, scale 3 m/s")
    yield closed_form(subject, 25 + 3 * _VARIATE_50, _fifty_year_speed(maxima, "gringorten"), 1e-9, SPEED)
    law = fit_annual(maxima, "gumbel-mle", samples=1000, seed=0)
    lower, upper = law.interval(np.array([50]), 0.95)[:, 0]
    # The inverse of Fisher's information gives the variance of a quantile, for many maxima.
    error = 3 * math.sqrt((1.1087 + 0.5140 * _VARIATE_50 + 0.6079 * _VARIATE_50**2) / 100)
    subject = Text("Width of the 95 % interval for 100 such maxima")
    note = Text("A bootstrap against the large-sample formula, allowed 10 %.")
    yield closed_form(subject, 2 * 1.96 * error, upper - lower, 0.1, SPEED, note=note)


def _fifty_year_speed(maxima: Array, method: str) -> Any:
    location, scale, shape = fit_maxima(maxima[None], method)[:, 0]
    return return_level(location, scale, shape, reduced_variate(0.98))


def _daily_series() -> Iterator[Row]:
    """Ten years of breezes with 40 storms of two days each, a gap of five years, and one more day."""
    days = np.append(np.arange(3653), 5479)
    speeds = 8 + 4 * np.sin(days)
    speeds[45:3645:91] = 20 + np.linspace(0.05, 3.95, 40)
    speeds[46:3646:91] = 20.01
    file = csv_of("date,speed (m/s)", np.datetime64("2000-01-01") + days, speeds)
    storms = analyse_extremes(file, method="pot", threshold="20 m/s", tail="exponential", bootstrap=100)
    subject = Text("50-year speed from 40 storms in 10 observed years, on average 2 m/s over 20 m/s")
    yield closed_form(subject, 20 + 2 * math.log(200), storms.return_values[0].speed, 2e-4, SPEED)
    years = analyse_extremes(file, method="moments", bootstrap=100)
    # The last of each year's four storms is its strongest: 20.35, 20.75 and so on to 23.95 m/s.
    scale = 0.4 * math.sqrt(10 * 11 / 12) * math.sqrt(6) / math.pi
    expected = 22.15 + (_VARIATE_50 - 0.5772) * scale
    subject = Text("50-year speed from the maxima of those 10 years, by moments")
    yield closed_form(subject, expected, years.return_values[0].speed, 1e-5, SPEED)
