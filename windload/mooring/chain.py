"""The strength, weight and stiffness of offshore mooring chain, from its grade and bar diameter."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from windload.core.sources import Source
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import FORCE, GRAVITY, LENGTH, LINE_MASS, LINE_WEIGHT

_GRADES = {"R3": 0.0223, "R3S": 0.0249, "R4": 0.0274, "R4S": 0.0304, "R5": 0.0320}
_STEEL_IN_WATER = 1 - 1025 / 7850


class _Link(NamedTuple):
    """For each square millimetre of the diameter squared."""

    mass: float  # kg/m
    axial_stiffness: float  # kN


_LINKS = {"studless": _Link(0.0200, 85.6), "stud": _Link(0.0219, 88.0)}


class ChainProperties(NamedTuple):
    """In plain SI. `mass` and `wet_weight` are per length."""

    mass: float
    wet_weight: float
    axial_stiffness: float
    breaking_load: float


def chain_properties(grade: str, diameter: float, link: str) -> ChainProperties:
    millimetres = 1000 * diameter
    mass = _LINKS[link].mass * millimetres**2
    return ChainProperties(
        mass=mass,
        wet_weight=mass * GRAVITY * _STEEL_IN_WATER,
        axial_stiffness=1000 * _LINKS[link].axial_stiffness * millimetres**2,
        breaking_load=1000 * _GRADES[grade] * millimetres**2 * (44 - 0.08 * millimetres),
    )


def chain_calculation(grade: str, diameter: float, link: str) -> dict[str, Step]:
    """By the key of a segment that each step stands in for."""
    chain = chain_properties(grade, diameter, link)
    inputs = {"d": LENGTH(diameter), "c": _GRADES[grade], "g": GRAVITY}
    step = partial(Step, inputs=inputs, empirical=True, digits=6)
    return {
        "breaking_load": step(
            Text("Breaking load of {grade} chain of bar diameter $d$", grade=grade),
            "T_B",
            FORCE(chain.breaking_load),
            "1000*c*(1000*d)**2*(44 - 80*d)",
            source=Source("dnv-os-e302"),
        ),
        "wet_weight": step(
            Text("Its weight in water, for {mass} in air", mass=LINE_MASS(chain.mass)),
            "w",
            LINE_WEIGHT(chain.wet_weight),
            f"{_LINKS[link].mass}*(1000*d)**2*g*(1 - 1025/7850)",
            source=Source("moorpy"),
        ),
        "axial_stiffness": step(
            Text("Its axial stiffness, which is only indicative"),
            "EA",
            FORCE(chain.axial_stiffness),
            f"{1000 * _LINKS[link].axial_stiffness:.0f}*(1000*d)**2",
            source=Source("moorpy"),
        ),
    }
