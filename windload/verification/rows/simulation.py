"""A mast in time, against the closed form for a harmonic gust."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from windload.core.notices import collecting
from windload.core.text import Text
from windload.core.units import LENGTH, TIME
from windload.structures.mast.in_time import SwayingMast
from windload.structures.mast.inputs import Mast
from windload.structures.mast.loads import MastLoads
from windload.structures.mast.mesh import MastMesh
from windload.structures.mast.modes import mast_model
from windload.study.time_inputs import TimeDomain
from windload.verification.row import Row
from windload.verification.wind_rows import wind

TITLE = Text("Response to a harmonic gust")
USES = ()
METHOD_OF = (TimeDomain,)
ONLY_WITH = (Mast,)


def rows() -> Iterator[Row]:
    with collecting():
        row = _resonance()
    yield row


def _resonance() -> Row:
    length = 50.0
    mass = 400.0
    stiffness = 5e9
    damping = 0.01
    speed = 20.0
    gust = 0.2
    columns = {"mass": f"{mass} kg/m", "stiffness": f"{stiffness} N m^2", "width": "1 m"}
    section = {"shape": "table", "heights": ["0 m", f"{length} m"], "drag": 1.0} | {
        key: [cell] * 2 for key, cell in columns.items()
    }
    mesh = MastMesh.of(
        Mast.model_validate(
            {"sections": [section], "damping_ratio": damping, "second_order": False, "elements": 20, "mode_count": 2}
        )
    )
    flow = wind(speed, 90, preset="iec-61400-1", profile={"model": "power", "exponent": 0}, duration=TIME(120)).flow
    omega = 1.875104**2 * math.sqrt(stiffness / mass / length**4)
    modal = mast_model(mesh).modal
    assert modal is not None
    mast = SwayingMast(modal, MastLoads(mesh, flow), 0.0, math.tau / omega / 20)
    clock = mast.ensemble.clock
    cycles = round(omega * clock.duration / math.tau)
    speeds = speed + gust * np.sin(math.tau * cycles * clock.time / clock.duration)
    tip = mast.respond(np.tile(speeds.astype(np.float32), (len(mesh.z), 1))).measures["tip_deflection"].values
    # The first mode of a uniform cantilever takes up 1.566 of an even load over its mass.
    ratio = math.tau * cycles / clock.duration / omega
    damper = flow.air_density * speed / mass
    response = abs(1 - ratio**2 + 1j * ratio * (2 * damping + damper / omega))
    return Row(
        subject=Text("Tip amplitude of a uniform cantilever in a harmonic gust at its first frequency"),
        basis="closed-form",
        source=None,
        expected=LENGTH(1.566 * damper * gust / omega**2 / response),
        computed=LENGTH(math.sqrt(2) * tip.std()),
        tolerance=3e-3,
        note=Text("The wind's own damping, over a third of the whole, comes from the relative speed."),
    )
