"""DNV's table of speed ratios."""

from __future__ import annotations

from collections.abc import Iterator

from windload.core.sources import read_rules
from windload.core.text import Text
from windload.core.units import (
    LENGTH,
    TIME,
)
from windload.verification.row import Row
from windload.verification.wind_rows import RowMaker, wind
from windload.wind.dnv import DnvGust, DnvProfile

TITLE = Text("DNV: speed ratios")
USES = (DnvGust, DnvProfile)
ABOUT = Text("The speed at a height and averaging time, over the 10-minute mean at 10 m.")


def rows() -> Iterator[Row]:
    row = RowMaker((DnvProfile, DnvGust), "published")
    flow = wind(30, preset="dnv-rp-c205").flow
    published = read_rules("datasets", "dnv_ratios.toml")
    for z, ratios in zip(published["heights_m"], published["ratios"], strict=True):
        for time, ratio in zip(published["averaging_s"], ratios, strict=True):
            subject = Text("At {z}, over {t}", z=LENGTH(z), t=TIME(time))
            yield row(subject, f"{ratio:.3f}", flow.speed(z, time) / 30, table="ratios")
