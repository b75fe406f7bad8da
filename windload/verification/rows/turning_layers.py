"""The layers that turn with height."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

from windload.core.text import Text
from windload.core.units import (
    ANGLE,
    EDDY_VISCOSITY,
)
from windload.verification.row import FollowOn, Row
from windload.verification.wind_rows import RowMaker, wind
from windload.wind.ishizaki import solve_layer
from windload.wind.turning import EkmanProfile, IshizakiProfile

TITLE = Text("Layers that turn with height")
USES = (EkmanProfile, IshizakiProfile)
ABOUT = Text("Ishizaki prints no numbers. The values expected of his equation are from a separate collocation.")
# a, F''(0) and the surface wind's angle in degrees.
_ISHIZAKI = (
    (0.25, "1.2938", "0.86"),
    (0.5, "1.1646", "1.03"),
    (4, "3.6208", "42.24"),
    (8, "4.4406", "43.27"),
    (20, "6.5789", "44.26"),
    (50, "10.1561", "44.70"),
)


def rows() -> Iterator[Row]:
    spiral = EkmanProfile(latitude=ANGLE(math.pi / 6), eddy_viscosity=EDDY_VISCOSITY(3.6460575))  # D = sqrt(1e5) m
    top = math.pi * math.sqrt(1e5)
    row = RowMaker((EkmanProfile,))
    flow = wind(20, top, profile=spiral).flow
    yield row(Text("Ekman: $1 + exp(-pi)$, the speed at $pi*D$ over that aloft"), "1.04321", 20 / flow.mean_speed(1e4))
    yield row(Text("Ekman: veer from the surface to there"), str(math.pi / 4), -flow.veer(0.0), ANGLE, tolerance=1e-5)
    subject = Text("Ekman: speed at $D$ over that aloft")
    yield row(subject, "0.85895", flow.mean_speed(top / math.pi) / flow.mean_speed(1e4))
    yield RowMaker((IshizakiProfile,))(Text("Wall shear at $a$ = 0: Blasius's"), "1.32823", solve_layer(0.0).wall_shear)
    solved = partial(RowMaker((IshizakiProfile,)), independent=True, table="layers")
    for a, shear, angle in _ISHIZAKI:
        layer = solve_layer(a)
        yield solved(Text("Wall shear at $a$ = {a}", a=a), shear, layer.wall_shear)
        yield solved(FollowOn(Text("Its surface angle, in degrees")), angle, math.degrees(layer.surface_angle))
