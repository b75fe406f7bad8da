"""Masts for tests, and a direct solution of their response that shares no code with the product's."""

import numpy as np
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


def direct_response(flow, frequencies, weights, count=40, damping=0.005):
    """Sigma of tip deflection and base moment of TABLE: textbook beam matrices, solved at every frequency."""
    from scipy.linalg import eigh

    step, z = 60 / count, np.linspace(0, 60, count + 1)[1:]
    scale = np.outer([1, step, 1, step], [1, step, 1, step])
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * scale * 8e9 / step**3
    inertia = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) * scale
    stiffness, mass = np.zeros((2, 2 * count + 2, 2 * count + 2))
    for first in range(0, 2 * count, 2):
        stiffness[first : first + 4, first : first + 4] += bending
        mass[first : first + 4, first : first + 4] += inertia * 500 * step / 420
    root_moment, stiffness, mass = -stiffness[1, 2:], stiffness[2:, 2:], mass[2:, 2:]
    squares, modes = eigh(stiffness, mass)
    gains = flow.air_density * 0.7 * 2 * flow.mean_speed(z) * step * np.r_[np.ones(count - 1), 0.5]
    dampers = (mass @ modes * 2 * damping * np.sqrt(squares)) @ (mass @ modes).T
    dampers[::2, ::2] += np.diag(gains)
    outputs, variance = np.column_stack([np.eye(2 * count)[-2], root_moment]), np.zeros(2)
    for f, weight in zip(frequencies, weights, strict=True):
        omega = 2 * np.pi * f
        transfer = np.linalg.solve(stiffness - omega**2 * mass + 1j * omega * dampers, outputs)[::2]
        transfer *= (gains * np.sqrt(flow.spectral_density(f, z)))[:, None]
        variance += weight * (transfer.conj() * (flow.co_coherence(f, 0, 0, z[:, None], z) @ transfer)).sum(axis=0).real
    return np.sqrt(variance)
