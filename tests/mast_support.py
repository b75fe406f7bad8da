"""Masts for tests."""

from support import wind

import windload

TUBE = {"shape": "tube", "bottom": "0 m", "top": "60 m", "diameter": "2 m", "thickness": "12 mm", "drag": 0.7}
LATTICE = {
    **{"shape": "lattice", "plan": "square", "members": "flat", "bottom": "0 m", "top": "60 m", "width": "3 m"},
    **{"solidity": 0.2, "leg_area": "50 cm^2", "bracing_mass": "80 kg/m"},
}
TABLE = {
    **{"shape": "table", "heights": ["0 m", "60 m"], "mass": ["500 kg/m"] * 2, "width": ["2 m"] * 2},
    **{"stiffness": ["8e9 N m^2"] * 2, "drag": 0.7},
}
STEEL = {"elastic_modulus": "210 GPa", "density": "7850 kg/m^3"}


def given(keys):
    return {key: value for key, value in keys.items() if value is not None}


def mast(*sections, **changes):
    sections = [given(section) for section in sections or [TUBE]]
    steel = STEEL if any(section["shape"] != "table" for section in sections) else {}
    return windload.Mast(**given(steel | {"sections": sections, "damping_ratio": 0.005} | changes))


def run_mast(structure, **changes):
    return windload.run(windload.Case(wind=wind(**changes), structure=structure))
