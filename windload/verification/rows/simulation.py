"""The response in time to a harmonic gust, against closed forms."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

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
from windload.structures.mast.in_time import SwayingMast
from windload.structures.mast.inputs import Mast
from windload.structures.mast.loads import MastLoads
from windload.structures.mast.mesh import MastMesh
from windload.structures.mast.modes import mast_model
from windload.study.time_inputs import TimeDomain
from windload.verification.row import Row
from windload.wind.flow import ApproachFlow
from windload.wind.wind import Wind

TITLE = Text("Response to a harmonic gust")
USES = ()
METHOD_OF = (TimeDomain,)


def rows() -> Iterator[Row]:
    with collecting():
        checked = [_resonance(), _surge()]
    yield from checked


def _flow(**changes: Any) -> ApproachFlow:
    wind = {"speed": "20 m/s", "height": "90 m", "averaging": "10 min", "preset": "iec-61400-1"}
    return Wind.model_validate(wind | changes).flow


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
    mesh = MastMesh.of(Mast.model_validate({"sections": [section], "damping_ratio": damping, "second_order": False}))
    flow = _flow(profile={"model": "power", "exponent": 0})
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
    flow = _flow()
    analysis = MooringAnalysis(mooring, WindTable(BodyLoads(body, flow), speed, flow.averaging_time))
    moored = MooredBody(analysis, analysis.solve(np.array([math.pi]), np.array([speed]), np.array([-1])), math.pi, 0.25)
    gusts = gust * np.sin(math.tau * moored.clock.time / period)
    (storm,) = moored.respond([moored.wind.reduce(gusts.astype(np.float32)[None])], ignore)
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
