"""Ships' wind coefficients against hand calculations. No published worked example was found for them."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from windload.core.text import Math, Text
from windload.core.units import ANGLE, AREA, LENGTH
from windload.structures.ship.blendermann import Blendermann
from windload.structures.ship.coefficients import Hull
from windload.structures.ship.fujiwara import Fujiwara
from windload.structures.ship.isherwood import Isherwood
from windload.verification.row import Row

TITLE = Text("Wind coefficients of ships")
USES = (Blendermann, Fujiwara, Isherwood)
TANKER = Hull(length=180, beam=32, frontal_area=716, lateral_area=1910, centroid_x=8.1, centroid_height=7.06)


def rows() -> Iterator[Row]:
    by_hand = (
        (Blendermann(vessel="tanker-ballast"), (-0.7136, 0.3845, 0.0898), (0.5327, 0.3914, -0.0562)),
        (
            Isherwood(perimeter=LENGTH(230), superstructure_area=AREA(529), mast_groups=2),
            (-0.9535, 0.3851, 0.0818),
            (0.6637, 0.4855, -0.0653),
        ),
        (
            Fujiwara(superstructure_area=AREA(529), bridge_height=LENGTH(30)),
            (-0.7082, 0.5097, 0.1008),
            (0.8005, 0.4939, -0.0565),
        ),
    )
    for model, *values in by_hand:
        for angle, expected in zip(np.radians([30, 150]), values, strict=True):
            for symbol, wanted, computed in zip(
                ("C_X", "C_Y", "C_N"), expected, model.one_side(TANKER, angle), strict=False
            ):
                yield Row(
                    subject=Text(
                        "{model}: {symbol} of a tanker at {angle}",
                        model=model.title,
                        symbol=Math(symbol),
                        angle=ANGLE(angle),
                    ),
                    basis="closed-form",
                    source=model.source,
                    expected=wanted,
                    computed=float(computed),
                    margin=1e-4,
                    uses=(type(model),),
                    table="tanker",
                )
