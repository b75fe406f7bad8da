"""A mast's CSV files, in plain SI with the unit in each column's name."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from windload.formats.output import csv_bytes
from windload.structures.mast.results import MastResult

_DIAGRAMS = {"deflection": "m", "acceleration": "m_per_s2", "shear": "N", "moment": "Nm", "stress": "Pa"}


def mast_files(found: MastResult) -> dict[str, Callable[[], bytes]]:
    """Every file is written on every run, if only with its heights, so that none is left from an earlier one."""
    writers = {
        "equivalent_loads.csv": _equivalent_loads,
        "diagrams.csv": _diagrams,
        "modes.csv": _modes,
        "vortex_loads.csv": _vortex_loads,
    }
    return {name: partial(_by_height, found, columns) for name, columns in writers.items()}


def _by_height(found: MastResult, columns_of: Callable[[MastResult], dict[str, Any]]) -> bytes:
    columns = {"height_m": found.heights.magnitude} | (columns_of(found) if found.modes else {})
    rows = ([None if np.isnan(cell) else cell for cell in row] for row in zip(*columns.values(), strict=True))
    return csv_bytes(list(columns), rows)


def _equivalent_loads(found: MastResult) -> dict[str, Any]:
    parts = ("force", "mean", "background", "inertia", "sway")
    return {f"{part}_N": getattr(found.equivalent_loads, part).magnitude for part in parts}


def _diagrams(found: MastResult) -> dict[str, Any]:
    return {
        f"{name}_{level}_{unit}": getattr(diagram, level).magnitude
        for name, unit in _DIAGRAMS.items()
        if (diagram := getattr(found.diagrams, name))
        for level in (("std", "peak") if name == "acceleration" else ("mean", "std", "peak", "at_gust_speed"))
    }


def _modes(found: MastResult) -> dict[str, Any]:
    return {f"mode_{n}_{mode.frequency.magnitude:.5g}Hz": mode.shape for n, mode in enumerate(found.modes, start=1)}


def _vortex_loads(found: MastResult) -> dict[str, Any]:
    return {
        f"shaft_{own.height.magnitude:.8g}m_mode_{own.mode}_approach_{one.approach}_N": one.inertia_loads.magnitude
        for own in found.vortex
        for one in own.responses
    }
