"""The measured gust factors of the Osaka Bay records, against the spectrum's prediction."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from windload.core.sources import table
from windload.core.text import Text
from windload.verification.row import Row
from windload.verification.wind_rows import RowMaker, wind
from windload.wind.gusts import SpectralGust
from windload.wind.osaka_bay import osaka_bay
from windload.wind.spectra import DavenportSpectrum

TITLE = Text("Osaka Bay: gust factors")
USES = (DavenportSpectrum, SpectralGust)
ABOUT = Text(
    "This tests a prediction against nature. Measured is each record's highest speed over its mean. Predicted is the "
    "expected 0.1-second peak of Davenport's spectrum, given that record's mean and standard deviation. One record's "
    "peak is a random number, so the 23 records are compared as a whole."
)


def rows() -> Iterator[Row]:
    records = osaka_bay()
    measured = records.gust_factors
    predicted = list(map(_predicted_factor, records.column("mean_m_s"), records.intensities))
    row = partial(RowMaker(USES, "published", table("kiyomiya1984", "10")), table="gust factors")
    yield row(
        Text("Mean gust factor of the Osaka Bay records"),
        "1.3455",  # of the table's 23 maxima over their means
        np.mean(predicted),
        tolerance=0.035,
        note=Text("the prediction is higher than the measurements, by more than their scatter explains."),
        known_difference=True,
    )
    (measured_slope, _), covariance = np.polyfit(records.intensities, measured, 1, cov=True)
    yield row(
        Text("Growth of the gust factor with the intensity"),
        str(measured_slope),
        np.polyfit(records.intensities, predicted, 1)[0],
        margin=2 * math.sqrt(covariance[0, 0]),
        note=Text("the slope of a straight line through the records, allowed two of its standard errors."),
    )


def _predicted_factor(speed: float, intensity: float) -> float:
    given = wind(speed, turbulence={"model": "intensity", "intensity": intensity}, spectrum="davenport")
    return float(given.flow.speed(10.0, 0.1)) / speed
