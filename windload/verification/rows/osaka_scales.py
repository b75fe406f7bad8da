"""The eddy sizes of the Osaka Bay records."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from windload.core.sources import read_rules, table
from windload.core.text import Text
from windload.core.units import (
    FREQUENCY,
    LENGTH,
    SPEED,
)
from windload.verification.row import Row
from windload.verification.wind_rows import RowMaker
from windload.wind.osaka_bay import osaka_bay
from windload.wind.scales import SpectralScales

TITLE = Text("Osaka Bay: eddy sizes")
USES = (SpectralScales,)
ABOUT = Text(
    "Each size is recomputed from its record's mean speed and peak frequency, by eqs. (24) to (26). The paper prints "
    "whole metres and rounds the frequency, so a row is allowed 0.6 m or 2.5 %. Blank and corrupt cells are left out."
)
_NOTE = Text("the printed size does not follow from the speed and frequency printed beside it.")


def rows() -> Iterator[Row]:
    row = RowMaker((SpectralScales,), "published", table("kiyomiya1984", "10"))
    records = osaka_bay()
    corrected = read_rules("datasets", "osaka_bay.toml")["misprinted_scale_m"]
    for line in records.sonic:
        along = records.along_wind[line.record - 1]
        if line.scale_spectral_m is None:
            continue
        component: Any = "u" if line is along else "w" if line.component == "UD" else "v"
        size = SpectralScales().from_peak(SPEED(along.mean_m_s), FREQUENCY(line.peak_frequency_hz), component)
        subject = Text("Record {number}: size for {component}", number=line.record, component=component)
        if right := corrected.get(f"{line.record} {line.component}"):
            yield replace(row, basis="closed-form")(
                subject, str(right), size, LENGTH, printed=LENGTH(line.scale_spectral_m), note=_NOTE, table="sizes"
            )
        else:
            yield row(subject, str(line.scale_spectral_m), size, LENGTH, margin=0.6, tolerance=0.025, table="sizes")
