"""Masts: closed forms of the cantilever, and the vortex formulas worked by hand for full-scale chimneys."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from windload.aero import force_coefficients as coefficients
from windload.core.sources import Source, equation
from windload.core.text import Text
from windload.core.units import FREQUENCY, GRAVITY, LENGTH, LINE_MASS
from windload.dynamics import vortex_en1991 as vortex
from windload.structures.mast.inputs import Mast
from windload.structures.mast.mesh import MastMesh
from windload.structures.mast.modes import mast_model
from windload.structures.mast.sections import TableSection
from windload.verification.row import Row

TITLE = Text("Masts and chimneys")
USES = (Mast,)
METHOD_OF = (Mast,)
OF_VORTEX_SHEDDING: dict[str, Any] = {"uses": (Mast,), "part": Text("Vortex shedding")}

# Height, diameter, frequency, equivalent mass, decrement; then amplitude over diameter: measured, and by hand
# from approaches 1 and 2 with air of 1.25 kg/m^3 and the full lateral force coefficient.
_CHIMNEYS = (
    (Text("TNO"), 60, 1.58, 0.50, 233, 0.015, 0.250, 0.2457, 0.4736),
    (Text("Pirna"), 60, 2.00, 0.802, 340, 0.012, 0.280, 0.2950, 0.5279),
    (Text("Pirna with damper"), 60, 2.00, 0.770, 344, 0.125, 0.025, 0.0228, 0.0387),
    (Text("Brovst"), 54, 2.20, 0.61, 834, 0.059, 0.012, 0.0281, 0.0325),
)


def rows() -> Iterator[Row]:
    yield from _cantilever()
    for chimney in _CHIMNEYS:
        yield from _chimney(*chimney)


def _cantilever() -> Iterator[Row]:
    length = 50.0
    mass = 400.0
    stiffness = 5e9
    section = TableSection.model_validate(
        {
            "heights": [LENGTH(0), LENGTH(length)],
            "mass": [LINE_MASS(mass)] * 2,
            "stiffness": [f"{stiffness} N m^2"] * 2,
            "width": [LENGTH(1)] * 2,
            "drag": 1,
        }
    )
    mesh = MastMesh.of(Mast.model_validate({"sections": [section], "damping_ratio": 0.01, "second_order": False}))
    model = mast_model(mesh)
    assert model.modal is not None and model.buckling_factor is not None
    frequencies = model.modal.frequencies
    for index, root in enumerate((1.875104, 4.694091, 7.854757)):  # of cos x cosh x = -1
        yield Row(
            subject=Text("Uniform cantilever, frequency of mode {mode}", mode=index + 1),
            basis="closed-form",
            source=None,
            expected=FREQUENCY(root**2 / math.tau * math.sqrt(stiffness / mass / length**4)),
            computed=FREQUENCY(frequencies[index]),
            tolerance=1e-3,
            uses=(Mast,),
        )
    yield Row(
        subject=Text("Uniform cantilever, buckling factor under its own weight (Greenhill)"),
        basis="closed-form",
        source=None,
        expected=7.8373 * stiffness / (mass * GRAVITY * length**3),
        computed=model.buckling_factor,
        tolerance=1e-3,
        uses=(Mast,),
    )


def _chimney(
    name: Text,
    height: float,
    width: float,
    frequency: float,
    mass: float,
    decrement: float,
    measured: float,
    *by_hand: float,
) -> Iterator[Row]:
    shaft = vortex.Oscillator(width, frequency, mass, decrement, air_density=1.25)
    first = vortex.resonance_approach(
        shaft,
        vortex.CANTILEVER_SHAPE_FACTOR,
        lambda length: vortex.cantilever_correlation(length / height),
        lambda length: math.inf,
    )
    amplitudes = {"(E.7)": first.amplitude, "(E.13)": vortex.spectral_approach(shaft, height).amplitude}
    note = Text(
        "Measured at full scale: {measured} ({source}). The standard's approaches scatter about the measurements.",
        measured=measured,
        source=Source("lupi-chimneys").text,
    )
    for approach, (expected, (number, amplitude)) in enumerate(zip(by_hand, amplitudes.items(), strict=True), start=1):
        yield Row(
            subject=Text("{name}: vortex amplitude over diameter, approach {approach}", name=name, approach=approach),
            basis="closed-form",
            source=equation(coefficients.EUROCODE, number),
            expected=expected,
            computed=amplitude / width,
            margin=6e-5,
            note=note,
            table="chimneys",
            **OF_VORTEX_SHEDDING,
        )
