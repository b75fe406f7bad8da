"""A moored body in time, against the closed form for a harmonic gust."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from windload.core.cost import ignore
from windload.core.notices import collecting
from windload.core.text import Text
from windload.core.units import LENGTH
from windload.mooring.extremes import MooringAnalysis
from windload.mooring.in_time import MooredBody
from windload.mooring.inputs import Mooring
from windload.mooring.wind_table import WindTable
from windload.structures.body.inputs import Body
from windload.structures.body.loads import BodyLoads
from windload.study.time_inputs import TimeDomain
from windload.verification.row import Row
from windload.verification.wind_rows import wind

TITLE = Text("A moored body's response to a harmonic gust")
USES = ()
METHOD_OF = (TimeDomain,)
ONLY_WITH = (Mooring,)


def rows() -> Iterator[Row]:
    with collecting():
        row = _surge()
    yield row


def _surge() -> Row:
    area = 400.0
    mass = 2e6
    stiffness = 2e5
    damping = 0.1
    speed = 20.0
    gust = 0.2
    period = 24.0
    each = {"stiffness": f"{stiffness / 2} N/m", "rated_reaction": "10 MN"}
    fenders = [{"x": "20 m", "y": ["-10 m", "10 m"], "side": "bow"} | each]
    for side, y in (("port", "10 m"), ("starboard", "-10 m")):
        fenders.append({"x": ["-15 m", "15 m"], "y": y, "side": side, "gap": "-0.1 m"} | each)
    inertia = {"mass": f"{mass} kg", "added_mass": "0 kg", "yaw_radius_of_gyration": "10 m"}
    mooring = Mooring.model_validate(inertia | {"fenders": fenders, "damping_ratio": damping, "duration": "600 s"})
    body = Body.model_validate({"parts": [{"shape": "area", "area": f"{area} m^2", "height": "90 m", "drag": 1.0}]})
    flow = wind(speed, 90, preset="iec-61400-1").flow
    analysis = MooringAnalysis(mooring, WindTable(BodyLoads(body, flow), speed, flow.averaging_time))
    moored = MooredBody(analysis, analysis.solve(np.array([math.pi]), np.array([speed]), np.array([-1])), math.pi, 0.25)
    gusts = gust * np.sin(math.tau * moored.clock.time / period)
    (storm,) = moored.respond([moored.wind.reduce(gusts.astype(np.float32)[None])], ignore, seeds=[1])
    omega = math.tau / period
    gain = flow.air_density * area * speed
    impedance = stiffness - mass * omega**2 + 1j * omega * (2 * damping * math.sqrt(stiffness * mass) + gain)
    return Row(
        subject=Text("Surge amplitude of a body on linear fenders in a harmonic gust"),
        basis="closed-form",
        source=None,
        expected=LENGTH(gain * gust / abs(impedance)),
        computed=LENGTH(math.sqrt(2) * storm.measures["surge"].values.std()),
        tolerance=3e-3,
    )
