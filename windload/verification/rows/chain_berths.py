"""Berths through `run`: sloping ropes, fenders with gaps, a fender that softens, waves and the limiting wind."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from windload.core.text import Text
from windload.core.units import FORCE, LENGTH, SPEED, TIME
from windload.mooring.results import MooringResult
from windload.study.run import run
from windload.verification.chain_cases import SPECTRAL, CaseRows, case_in, metres
from windload.verification.chain_moorings import SETTLED, berth_of, body_of, mooring_of
from windload.verification.row import Row
from windload.verification.solutions.fendered_body import FenderedBody
from windload.verification.solutions.moored_points import DragPoint, Leg, MooredPoints
from windload.verification.solutions.mooring_lines import StraightRope
from windload.verification.solutions.numerics import Values, newton
from windload.verification.solutions.random_vibration import most_probable_factor
from windload.verification.solutions.textbook_wind import TextbookWind

TITLE = Text("Ropes and fenders (whole run)")
USES = ()

_WIND = TextbookWind()
_STORM = 10_800.0
_BODY = FenderedBody(wind=_WIND, drag_area=400, height=10, mass=2e6, stiffness=2e5, damping=0.1)
_LINEAR = {"stiffness": f"{_BODY.stiffness / 2} N/m"}
_BRACKET = 0.01  # to which the limiting speed is sought


def rows() -> Iterator[Row]:
    yield from _sloping_ropes()
    yield from _gap()
    yield _free_play()
    yield from _softening()
    yield from _waves()
    yield _limiting_speed()


def _sloping_ropes() -> Iterator[Row]:
    rise = 12.0
    pretension = 6e5
    axial_stiffness = 2e7
    distance = math.hypot(20, 10, rise)
    rope = StraightRope(
        rise=rise, length=distance / (1 + pretension / axial_stiffness), axial_stiffness=axial_stiffness
    )
    corners = [(x, y) for x in (-1, 1) for y in (-1, 1)]
    barge = MooredPoints(
        wind=_WIND,
        downwind=1 + 0j,
        points=[DragPoint(drag_area=400, height=10)],
        legs=[Leg(complex(30 * x, 8 * y), complex(50 * x, 18 * y), rope) for x, y in corners],
        inertia=(2e6, 2e6, 2e6 * 20**2),
        damping=0.05,
    )
    sizes = {"pretension": f"{pretension} N", "axial_stiffness": f"{axial_stiffness} N", "breaking_load": "5 MN"}
    ropes = [
        {"fairlead": metres(fairlead.real, fairlead.imag, rise), "bollard": metres(anchor.real, anchor.imag, 0)} | sizes
        for fairlead, anchor, _ in barge.legs
    ]
    inertia = {"mass": "2000 t", "added_mass": "0 t", "yaw_radius_of_gyration": "20 m"}
    mooring = {"ropes": ropes, "damping_ratio": barge.damping, "check_broken": False, **inertia}
    response = mooring_of(run(case_in(_WIND, [180], structure=body_of(barge.points), mooring=mooring)))

    windward = barge.legs[0]
    period = math.tau * math.sqrt(barge.mass[0, 0] / barge.stiffness[0, 0])
    row = CaseRows(Text("a barge on four sloping ropes"))
    yield row(Text("Mean offset"), LENGTH(barge.mean[0]), response.mean_offset, SETTLED)
    yield row(Text("Surge period"), TIME(period), response.surge_period, SETTLED)
    yield row(Text("Largest line tension"), FORCE(barge.highest_pull(windward).tension), response.max_tension, SPECTRAL)


def _berthed(bow: dict[str, Any] | None, **more: Any) -> MooringResult:
    return mooring_of(run(case_in(_WIND, [180], **berth_of(_BODY, bow, **more))))


def _highest_compression(body: FenderedBody) -> float:
    return body.mean_force / body.stiffness + most_probable_factor(_STORM, body.period) * body.surge_spectrum.std


def _gap() -> Iterator[Row]:
    gap = 0.3
    response = _berthed(_LINEAR | {"gap": f"{gap} m"})
    mean = gap + _BODY.mean_force / _BODY.stiffness
    compression = _highest_compression(_BODY)
    reaction = _BODY.stiffness / 2 * compression
    row = CaseRows(Text("a body on fenders with a gap"))
    yield row(Text("Mean offset"), LENGTH(mean), response.mean_offset, SETTLED)
    yield row(Text("Largest offset"), LENGTH(gap + compression), response.max_offset, SPECTRAL)
    yield row(Text("Largest fender reaction"), FORCE(reaction), response.max_reaction, SPECTRAL)


def _free_play() -> Row:
    """Two ropes stand in for the bow's fenders. They are too long to centre the body between those at its sides."""
    length = 2000.0
    gap = 1.0
    sizes = {"length": f"{length} m", "axial_stiffness": f"{_BODY.stiffness / 2 * length} N", "breaking_load": "5 MN"}
    ropes = [{"fairlead": metres(0, y, 5), "bollard": metres(-length, y, 5)} | sizes for y in (-20, 20)]
    response = _berthed(None, side_gap=gap, ropes=ropes, check_broken=False)
    offset = math.hypot(_highest_compression(_BODY), gap)
    row = CaseRows(Text("a body with free play between its fenders"))
    return row(Text("Largest offset"), LENGTH(offset), response.max_offset, SPECTRAL)


def _softening() -> Iterator[Row]:
    """Beyond a knee, the fenders give way until they bear the peak load of the linear motion."""
    knee = 1.4
    slope = _BODY.stiffness / 2
    softer_slope = slope / 2
    curve = [[f"{knee} m", f"{slope * knee} N"], [f"{knee + 5} m", f"{slope * knee + softer_slope * 5} N"]]
    response = _berthed({"curve": curve})
    reaction = slope * _highest_compression(_BODY)
    offset = knee + (reaction - slope * knee) / softer_slope
    row = CaseRows(Text("a body on fenders that soften"))
    yield row(Text("Largest offset"), LENGTH(offset), response.max_offset, SPECTRAL)
    yield row(Text("Largest fender reaction"), FORCE(reaction), response.max_reaction, SPECTRAL)


def _waves() -> Iterator[Row]:
    """One motion is at its maximum and the other at its significant value, which is twice its sigma."""
    period = 10.0
    mean = _BODY.mean_force / _BODY.stiffness
    with_small_waves = _highest_compression(_BODY) + 0.2
    with_large_waves = mean + 2 * _BODY.surge_spectrum.std + most_probable_factor(_STORM, period) * 2.0 / 2
    for significant, offset in ((0.2, with_small_waves), (2.0, with_large_waves)):
        waves = {"significant": f"{significant} m", "period": f"{period} s", "direction": "0 deg"}
        response = _berthed(_LINEAR, wave_motion=waves)
        row = CaseRows(Text("a body on fenders, with a wave motion of {amplitude}", amplitude=LENGTH(significant)))
        yield row(Text("Largest offset"), LENGTH(offset), response.max_offset, SPECTRAL)


def _limiting_speed() -> Row:
    limit = 4.0

    def excess(speeds: Values) -> Values:
        body = replace(_BODY, wind=replace(_WIND, speed=speeds[0]))
        return np.array([_highest_compression(body) - limit])

    (speed,) = newton(excess, [_WIND.speed], longest_steps=[10])
    response = _berthed(_LINEAR, offset_limit=f"{limit} m")
    row = CaseRows(Text("a body on fenders, with a limit on its offset"))
    return row(Text("Limiting wind speed"), SPEED(speed), response.limiting_speed, _BRACKET)
