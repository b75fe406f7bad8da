"""The measured gust factors of the Osaka Bay records, against the spectrum's prediction."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from windload.core.sources import table
from windload.core.text import Text
from windload.verification.row import FollowOn, Row
from windload.verification.wind_rows import RowMaker, wind
from windload.wind.gusts import FixedGust, SpectralGust
from windload.wind.osaka_bay import osaka_bay
from windload.wind.spectra import DavenportSpectrum

TITLE = Text("Osaka Bay: gust factors")
USES = (DavenportSpectrum, FixedGust, SpectralGust)
ABOUT = Text(
    "This tests a prediction against nature. Expected is each record's highest speed over its mean. Computed is the "
    "expected 0.1-second peak of Davenport's spectrum, given that record's mean and standard deviation. One record's "
    "peak is a random number, so it is allowed 15 %, about three times the scatter; their mean is allowed 5 %."
)


def rows() -> Iterator[Row]:
    source = table("kiyomiya1984", "10")
    records = osaka_bay()
    predicted = []
    row = RowMaker((SpectralGust, DavenportSpectrum), "published", source)
    columns = zip(records.column("mean_m_s"), records.intensities, records.gust_factors, strict=True)
    for number, (speed, intensity, measured) in enumerate(columns, 1):
        given = wind(speed, turbulence={"model": "intensity", "intensity": intensity}, spectrum="davenport")
        predicted.append(float(given.flow.speed(10.0, 0.1)) / speed)
        yield row(Text("Record {number}: gust factor", number=number), str(measured), predicted[-1], tolerance=0.15)
    mean = "1.3455"  # of the table's 23 maxima over their means
    yield row(Text("Mean of the records, against the mean prediction"), mean, np.mean(predicted), tolerance=0.05)
    factor = wind(18, 15, preset="osaka-bay").flow.gust_speed(15.0) / 18
    yield RowMaker((FixedGust,), "published", source)(
        FollowOn(Text("The same, against the preset's fixed factor")), mean, factor
    )
