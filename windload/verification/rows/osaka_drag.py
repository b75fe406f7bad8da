"""The surface drag coefficient of each Osaka Bay record."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from windload.core.sources import table
from windload.core.text import Text
from windload.verification.row import Row
from windload.verification.wind_rows import RowMaker, wind
from windload.wind.osaka_bay import osaka_bay
from windload.wind.turbulence import IntensityTurbulence, SurfaceDragTurbulence

TITLE = Text("Osaka Bay: surface drag")
USES = (IntensityTurbulence, SurfaceDragTurbulence)
ABOUT = Text(
    "Expected is $K = I**2/6$ from the intensity that the paper prints for each record. Computed is the drag "
    "coefficient of a wind with that record's mean and standard deviation. The allowance is the rounding of $I$."
)


def rows() -> Iterator[Row]:
    row = RowMaker((SurfaceDragTurbulence, IntensityTurbulence), "published", table("kiyomiya1984", "10"))
    records = osaka_bay()
    columns = zip(records.column("mean_m_s"), records.intensities, records.column("intensity"), strict=True)
    for number, (speed, intensity, printed) in enumerate(columns, 1):
        flow = wind(speed, turbulence=SurfaceDragTurbulence.from_intensity(intensity)).flow
        subject = Text("Record {number}: $K$", number=number)
        yield row(subject, str(printed**2 / 6), flow.drag_coefficient, tolerance=0.0011 / printed)
    preset = wind(18, 15, preset="osaka-bay")
    mean = np.mean(records.column("intensity") ** 2) / 6
    yield row(
        Text("The preset's $K$, against their mean"), str(mean), preset.intensity("15 m") ** 2 / 6, tolerance=0.005
    )
