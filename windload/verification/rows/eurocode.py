"""EN 1991-1-4: other people's worked examples, and hand calculations."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from windload.aero import force_coefficients as coefficients
from windload.codes import en1991_1_4 as en
from windload.codes._en.response import annex_b, clause, length_scale
from windload.codes.sheet import CalculationSheet
from windload.core.sources import Source
from windload.core.text import Math, Text
from windload.core.units import LENGTH, PRESSURE, SPEED
from windload.dynamics import vortex_en1991 as vortex
from windload.structures.mast.inputs import Mast
from windload.verification.row import Row
from windload.verification.rows.masts import OF_VORTEX_SHEDDING
from windload.verification.wind_rows import RowMaker

TITLE = Text("EN 1991-1-4")
USES = (en.Eurocode, Mast)


def _row(case: Text, work: str, what: Text | Math, expected: float, computed: Any, **more: Any) -> Row:
    more.setdefault("uses", (en.Eurocode,))
    return Row(
        subject=Text("{case}: {what}", case=case, what=what),
        basis="published" if work == "steel-buildings" else "program",
        source=Source(work),
        expected=expected,
        computed=float(getattr(computed, "magnitude", computed)),
        **more,
    )


def rows() -> Iterator[Row]:
    for example in (_cylinder, _hall, _poles, _tower, _chimney, _by_hand):
        yield from example()


def _cylinder() -> Iterator[Row]:
    row = partial(_row, Text("Galvanised cylinder, 22 m by 0.7 m"), "eurocode-applied")
    pressure = en.peak_pressure("22 m", "45 m/s", "II")
    net = pressure * en.cylinder_coefficient(pressure, diameter="0.7 m", roughness="0.2 mm", length="22 m")
    yield row(Math("c_f*q_p"), PRESSURE(2452), net, margin=0.5)


def _hall() -> Iterator[Row]:
    row = partial(_row, Text("Hall, 8 m, in category III"), "steel-buildings", tolerance=5e-3)
    pressure = en.peak_pressure("8 m", "26 m/s", "III")
    yield row(Math("k_r"), 0.215, en.Eurocode(terrain="III").ground[2])
    yield row(Math("c_r"), 0.706, en.roughness_factor("8 m", "III"))
    yield row(Math("q_p"), PRESSURE(659), pressure, note=Text("The source rounds as it goes."))


def _poles() -> Iterator[Row]:
    row = partial(_row, Text("Pole, 15 m by 0.4 m"), "xc")
    drag = partial(en.cylinder_coefficient, diameter="0.4 m", roughness="0.2 mm")
    high = en.peak_pressure("40 m", "24.033 m/s", "II")
    low = en.peak_pressure("15 m", "27 m/s", "II")
    note = Text("The two programs read the graph of the end effect differently.")
    yield row(Math("c_f0"), 0.796497, drag(high, length=None), margin=5e-6)
    differing = partial(row, tolerance=0.01, note=note, known_difference=True, table="end effect")
    yield differing(Math("psi_lam"), 0.84757, drag(high, length="15 m") / drag(high, length=None))
    yield differing(Math("c_f*q_p"), PRESSURE(804.57), low * drag(low, length="15 m"))


def _tower() -> Iterator[Row]:
    row = partial(_row, Text("Square tower, 600 m"), "tum-wind")
    n1 = 46 / 600
    delta = math.tau * 0.015
    sheet = CalculationSheet(
        {"h": 600, "b": 60, "n_1": n1, "delta": delta, "v_ms": 47.023, "I_vs": 0.14675, "L": 326.246}
    )
    factor = annex_b(sheet, multiplier=6)
    yield row(Math("S_L"), 0.163, sheet["S_L"], margin=5e-4)
    yield row(Math("B**2"), 0.416, sheet["B"] ** 2, margin=5e-4)
    yield row(Math("R**2"), 1.275, sheet["R"] ** 2, margin=5e-4)
    yield row(Math("k_p"), 3.0, sheet["k_p"], margin=5e-4)
    note = Text("Beyond the code's range, with the German annex's $1 + 6*I_v$.")
    yield row(Math("c_s*c_d"), 1.141, factor, margin=5e-4, note=note)
    shaft = vortex.Oscillator(60, n1, 540_000, delta, air_density=1.2, strouhal=0.12)
    yield from _tower_vortex(partial(row, **OF_VORTEX_SHEDDING), shaft)


def _tower_vortex(row: Any, shaft: vortex.Oscillator) -> Iterator[Row]:
    resonance = vortex.resonance_approach(
        shaft, 0.121, lambda size: vortex.cantilever_correlation(size / 600), lambda _: math.inf
    )
    yield row(Math("v_crit"), SPEED(38.333), shaft.critical_speed, margin=5e-4)
    yield row(Math("Sc"), 23.562, shaft.scruton, margin=5e-4)
    yield row(Text("$K_w$ before its cap"), 0.936, vortex.cantilever_correlation(6 * 60 / 600), margin=5e-4)
    note = Text("With $K$ = 0.121 and a square's lift. The source's later 23.176 m leaves out the cap on $K_w$.")
    yield row(
        Text("vortex amplitude"), LENGTH(14.126), resonance.amplitude * 1.1 / resonance.lift, tolerance=1e-3, note=note
    )


def _chimney() -> Iterator[Row]:
    row = partial(_row, Text("Steel chimney, 13.5 m"), "chimney-report")
    sheet = CalculationSheet({"h": 13.5, "b": 1.422, "n_1": 6.5342, "delta": 0.0246, "v_ms": 30.79, "I_vs": 0.274})
    sheet.let(z_s=0.6 * 13.5, z_0=0.05)
    length_scale(sheet)
    annex_b(sheet)
    drag = partial(en.cylinder_coefficient, PRESSURE(1.25 / 2 * 50.23**2), diameter="1.422 m", roughness="0.2 mm")
    yield row(Math("Re"), 4.762e6, coefficients.reynolds_number(1.422, 50.23), margin=500)
    yield row(Math("c_f0"), 0.796, drag(length=None), margin=5e-4)
    yield row(Math("psi_lam"), 0.6977, drag(length="13.5 m") / drag(length=None), margin=5e-5)
    yield row(Math("L"), LENGTH(56.58), sheet["L"], margin=5e-3)
    yield row(Math("B**2"), 0.7201, sheet["B"] ** 2, margin=5e-5)
    yield row(Math("f_L"), 12.009, sheet["f_L"], margin=2e-3)
    yield row(Math("R_h"), 0.073, sheet["R_h"], margin=5e-4)
    yield row(Math("R_b"), 0.48, sheet["R_b"], margin=5e-3)
    note = Text(
        "The report's up-crossing frequency does not follow from {clause}, so neither it nor what comes after is used.",
        clause=clause("B.5").text,
    )
    yield row(Math("R**2"), 0.186, sheet["R"] ** 2, margin=5e-4, note=note)
    critical_speed = vortex.Oscillator(1.422, 6.5342, 1, 1, 1.25).critical_speed
    yield row(Math("v_crit"), SPEED(51.62), critical_speed, margin=5e-3, **OF_VORTEX_SHEDDING)


def _by_hand() -> Iterator[Row]:
    """What none of the examples reaches."""
    row = RowMaker((en.Eurocode,))
    yield row(Text("Probability factor for 100 years"), "1.0385", en.probability_factor(100))
    hill = en.Hill(shape="hill", height=LENGTH(30), upwind_length=LENGTH(200), distance=LENGTH(-100))
    subject = Text("Orography factor halfway up a hill of slope 0.15")
    yield row(subject, "1.0809", en.orography_factor("0 m", hill))  # 1 + 0.3 * 1.0124 * exp(-2.6456 / 2)
    chimney = en.structural_factor("60 m", "25 m/s", "II", width="2 m", frequency="0.8 Hz", log_decrement=0.10063)
    yield row(Text("Structural factor of a chimney, 60 m by 2 m, at 0.8 Hz"), "1.0006", chimney.factor)
    drag = en.rectangle_coefficient(width="1 m", depth=LENGTH(math.sqrt(2)), length=None)
    yield row(Text("Drag of an endless rectangle 1.414 times as deep as wide"), "1.8750", drag)  # between 2.1 and 1.65
