"""ASCE 7, Notification 1454 and Davenport's factor: other people's worked examples, and hand calculations."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from windload.codes import asce7_16, asce7_22, davenport, jp_1454
from windload.codes._asce.gust import flexible_factor
from windload.codes._asce.site import FOOT
from windload.codes.sheet import CalculationSheet
from windload.core.sources import Source
from windload.core.text import Math, Text, as_value
from windload.core.units import LENGTH, PRESSURE, to_value
from windload.verification.row import Row
from windload.verification.wind_rows import RowMaker

TITLE = Text("ASCE 7, Notification 1454 and Davenport's factor")
USES = (asce7_16.Asce716, asce7_22.Asce722, davenport.Davenport, jp_1454.Notification1454)

_OLD = (asce7_16.Asce716,)
_NEW = (asce7_22.Asce722,)
_RIDGE = {"shape": "ridge", "height": "300 ft", "half_length": "650 ft", "distance": "750 ft"}


def _row(case: Text, work: str, what: Text | Math, expected: float, computed: Any, **more: Any) -> Row:
    subject = Text("{case}: {what}", case=case, what=what)
    source = Source(work)
    return Row(subject=subject, source=source, expected=expected, computed=as_value(computed), **more)


def _psf(number: float) -> float:
    return to_value(f"{number} psf", PRESSURE)


def rows() -> Iterator[Row]:
    for examples in (_gust_factors, _pressures, _ridge_and_tower, _asce_by_hand, _others):
        yield from examples()


def _gust_factors() -> Iterator[Row]:
    row = partial(_row, Text("Building, 600 ft"), "asce-examples", basis="published", uses=_OLD)
    computed = asce7_16.flexible_gust_factor(
        "600 ft", "90 mph", "B", width="100 ft", depth="100 ft", frequency="0.2 Hz", damping_ratio=0.01
    )
    yield row(Text("equivalent height"), LENGTH(360 * FOOT), computed.equivalent_height, margin=1e-6)
    yield row(Math("I_z"), 0.201, computed.intensity, margin=5e-4)
    yield row(Math("L_z"), LENGTH(709.71 * FOOT), computed.length_scale, margin=0.005 * FOOT)
    yield row(Math("Q**2"), 0.616, computed.background**2, margin=5e-4)
    note = Text("From the commentary to ASCE 7-10. The speed, depth and damping of this example are unconfirmed.")
    yield row(Math("G_f"), 1.062, computed.factor, margin=1e-3, note=note)

    row = partial(_row, Text("Building, 60 ft"), "asce-examples", basis="published", uses=_OLD)
    computed = asce7_16.rigid_gust_factor("60 ft", "B", width="200 ft")
    yield row(Math("I_z"), 0.2957, computed.intensity, margin=5e-5)
    yield row(Math("L_z"), LENGTH(329 * FOOT), computed.length_scale, margin=0.5 * FOOT)
    note = Text("From the ICC Wind Design Manual. Its G of 0.85 has 0.7 in place of 1.7, and is not used.")
    yield row(Math("Q"), 0.8050, computed.background, margin=2e-4, note=note)

    row = partial(_row, Text("Flexible billboard"), "asce-examples", basis="published", uses=_NEW)
    sheet = CalculationSheet({"n_1": 0.7, "I_z": 0.176, "Q": 0.926, "R": math.sqrt(1.93)})
    factor = flexible_factor(sheet, "asce7-22")
    yield row(Math("g_R"), 4.1, sheet["g_R"], margin=0.05)
    yield row(Math("G_f"), 1.35, factor, margin=5e-3)


def _pressures() -> Iterator[Row]:
    row = partial(_row, Text("ASCE 7-16, 52 m/s"), "xc", basis="program", uses=_OLD)
    yield row(Math("K_e"), 0.986995, asce7_16.elevation_factor("110 m"), margin=5e-7)
    for height, coefficient, pressure in ((5, 0.865028, 1202.905), (6.5, 0.914152, 1271.217)):
        z = LENGTH(height)
        computed = asce7_16.velocity_pressure(z, "52 m/s", "C", directionality=0.85, elevation="110 m")
        yield row(Text("$K_z$ at {z}", z=z), coefficient, asce7_16.exposure_coefficient(z, "C"), margin=5e-7)
        yield row(Text("$q_z$ at {z}", z=z), PRESSURE(pressure), computed, margin=5e-4)
    for miles, feet, coefficient, pressure in ((115, 36.63, 1.02, 34.5), (148, 15, 0.85, 47.7)):
        case = Text("ASCE 7-22, {speed} mph", speed=miles)
        z = LENGTH(feet * FOOT)
        row = partial(_row, case, "asce-examples", basis="published", uses=_NEW)
        yield row(Math("K_z"), coefficient, asce7_22.exposure_coefficient(z, "C"), margin=5e-3)
        # The sources round K_z to two decimals first.
        yield row(Math("q_z"), _psf(pressure), asce7_22.velocity_pressure(z, f"{miles} mph", "C"), tolerance=3e-3)


def _ridge_and_tower() -> Iterator[Row]:
    row = partial(_row, Text("Site near a ridge"), "staad", basis="program", uses=_OLD)
    k1, k2, _ = asce7_16.Hill.model_validate(_RIDGE).multipliers("B", 40 * FOOT)
    yield row(Math("K_e"), 0.9814, asce7_16.elevation_factor("520 ft"), margin=1e-4)
    yield row(Math("K_1"), 0.6, k1, margin=5e-4)
    yield row(Math("K_2"), 0.231, k2, margin=5e-4)

    row = partial(_row, Text("Trussed tower"), "asce-examples", basis="program", uses=_OLD)
    pressure = asce7_16.velocity_pressure("50 ft", "115 mph", "C", directionality=0.85)
    drag = asce7_16.tower_coefficient("square", 0.2)
    note = Text("windload uses the SI constant 0.613 throughout; the 0.00256 of the US form is 0.06 % more.")
    yield row(Math("q_z"), _psf(31.476), pressure, tolerance=7e-4, note=note)
    yield row(Text("$C_f$, square"), 2.98, drag, margin=1e-6)
    round_legs = asce7_16.tower_coefficient("triangular", 0.3, members="round")
    yield row(Text("$C_f$, triangular with round members"), 1.41411, round_legs, margin=5e-6)


def _asce_by_hand() -> Iterator[Row]:
    """What none of the examples reaches."""
    row = RowMaker(_OLD + _NEW)
    ridge = asce7_16.Hill.model_validate(_RIDGE)
    yield row(Text("$K_zt$ at 40 ft near the ridge"), "1.2435", asce7_16.topographic_factor("40 ft", "B", ridge))
    rigid = asce7_16.rigid_gust_factor("200 ft", "D", width="6 ft")
    yield row(Text("$G$ of a rigid stack, 200 ft by 6 ft"), "0.8813", rigid.factor)
    drag = asce7_16.round_chimney_coefficient("4 psf", height="16 ft", diameter="1 ft")
    yield row(Text("$C_f$ of a round stack, 16 ft by 1 ft, under 4 psf"), "1.000", drag)  # halfway from 0.8 to 1.2


def _others() -> Iterator[Row]:
    row = partial(_row, Text("Notification 1454, category I"), "jp-1454", uses=(jp_1454.Notification1454,))
    yield row(Text("$E_r$ up to 5 m"), 1.15, jp_1454.profile_factor("5 m", "I"), basis="published", margin=5e-3)
    pressure = jp_1454.velocity_pressure("60 m", "38 m/s", "I")
    yield row(Text("$q$ at 60 m for 38 m/s"), PRESSURE(3387.9), pressure, basis="closed-form", margin=0.05)
    spread = jp_1454.height_factor("20 m", "I", height="60 m")
    yield row(Text("$k_z$ at a third of the height"), 3**-0.2, spread, basis="closed-form", tolerance=1e-9)
    computed = davenport.gust_loading_factor(
        "183 m", "27.4 m/s", "rough", width="30.5 m", frequency="0.2 Hz", damping_ratio=0.015
    )
    row = partial(_row, Text("Building, 183 m"), "davenport1967", basis="closed-form", uses=(davenport.Davenport,))
    yield row(Math("B"), 0.6159, computed.background, margin=5e-5)
    yield row(Math("C_g"), 2.414, computed.factor, margin=5e-4)
