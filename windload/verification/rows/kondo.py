"""The worked example and scale laws of Kondo et al. (1972)."""

from __future__ import annotations

import math
from collections.abc import Iterator

from windload.core.quadrature import frequency_rule
from windload.core.sources import Source, equation, table
from windload.core.text import Text
from windload.core.units import (
    ANGLE,
    FREQUENCY,
    LENGTH,
    SPEED,
)
from windload.verification.row import Row
from windload.verification.wind_rows import RowMaker, wind
from windload.wind.coherence import KondoCoherence
from windload.wind.profiles import CharnockProfile, LogProfile
from windload.wind.scales import KondoScales
from windload.wind.wind import Wind

TITLE = Text("Kondo: eddies over the sea")
USES = (CharnockProfile, KondoCoherence, KondoScales, LogProfile)


def rows() -> Iterator[Row]:
    sea = wind(10, profile={"model": "log", "roughness": "1e-4 m"}, coherence="kondo")
    yield from _worked_example(sea)
    yield from _scale_laws(sea)
    row = RowMaker((KondoCoherence,))
    point = ("0.1 Hz", "9 m", "11 m")
    yield row(Text("Squared coherence at 0.1 Hz, from 9 m to 11 m"), "0.7177", sea.root_coherence(*point) ** 2)
    yield row(Text("Phase lead there, in radians"), "0.1660", math.radians(sea.phase(*point).magnitude))
    yield from _measured_profile()


def _worked_example(sea: Wind) -> Iterator[Row]:
    source = Source("kondo1972", "§5")
    speed = sea.mean_speed("20 m")
    yield RowMaker((LogProfile,), "published", source)(Text("Example: mean speed at 20 m"), "10.6", speed, SPEED)
    row = RowMaker((KondoScales,), "published", source)
    eddy = KondoScales().eddy(sea, "20 m")
    swapped = Text("the paper swaps $L_x$ and $L_z$; its own tilt of 73° needs them in this order.")
    yield row(Text("Example: peak frequency"), "0.016", eddy.frequency, FREQUENCY)
    yield row(Text("Example: $L_x$"), "103", eddy.along, LENGTH, printed=LENGTH(38), note=swapped)
    yield row(Text("Example: $L_y$"), "49", eddy.across, LENGTH)
    yield row(Text("Example: $L_z$"), "38", eddy.vertical, LENGTH, printed=LENGTH(103), note=swapped)
    yield row(Text("Example: phase across the eddy, in radians"), "0.69", math.radians(eddy.phase.magnitude))
    yield row(
        Text("Example: tilt"), str(math.radians(73)), math.radians(eddy.tilt.magnitude), ANGLE, margin=math.radians(1)
    )


def _scale_laws(sea: Wind) -> Iterator[Row]:
    row = RowMaker((KondoScales,), source=equation("kondo1972", "(10), (16)"))
    note = Text("the sizes quoted for 20 m do not follow from the paper's equations, and are near those for 10 m.")
    fast, slow = (KondoScales().eddy(sea, "20 m", f) for f in ("0.1 Hz", "0.05 Hz"))
    yield row(Text("$L_z$ at 20 m and 0.1 Hz"), "8.9", fast.vertical, LENGTH, printed=LENGTH(8.0), note=note)
    yield row(Text("$L_z$ at 20 m and 0.05 Hz"), "15.4", slow.vertical, LENGTH, printed=LENGTH(13.5), note=note)
    yield row(Text("$L_y$ at 20 m and 0.05 Hz"), "19.9", slow.across, LENGTH, printed=LENGTH(17.2), note=note)
    row = RowMaker((KondoScales,), source=equation("kondo1972", "(14)"))
    yield row(Text("Phase across the eddy of 0.05 Hz, in radians"), "0.77", math.radians(slow.phase.magnitude))
    # Where f z / U10 = 1, the integral of the coherence over the separation is the law's coefficient times z.
    apart, weights = frequency_rule(1e-6, 20)
    upright = sea.flow.root_coherence(1.0, 0, 0, 10 - apart / 2, 10 + apart / 2) @ weights / 10
    level = sea.flow.root_coherence(1.0, 0, apart, 10, 10) @ weights / 10
    row = RowMaker((KondoCoherence,), "published", equation("kondo1972", "(10), (16), (17)"))
    yield row(Text("Coefficient of $L_z$, by integrating the coherence"), "0.125", upright)
    yield row(Text("Coefficient of $L_y$, likewise"), "0.161", level)
    note = Text("the paper's own coefficients of the coherence give 1.295.")
    yield row(
        Text("Ratio of $L_y$ to $L_z$"), "1.28", level / upright, tolerance=0.015, note=note, known_difference=True
    )


def _measured_profile() -> Iterator[Row]:
    row = RowMaker((CharnockProfile,), "published", table("kondo1972", "3"))
    sea = wind(9.40, 9.37, profile="charnock")
    note = Text("a measured profile, predicted from its speed at 9.37 m. Near the sea the prediction is 3 % low.")
    for z, speed in ((1.86, "8.33"), (4.96, "9.15"), (21.42, "10.16")):
        subject = Text("Speed over the sea at {z}", z=LENGTH(z))
        computed = sea.flow.mean_speed(z)
        yield row(subject, speed, computed, SPEED, tolerance=0.05, note=note, table="profile", known_difference=True)
