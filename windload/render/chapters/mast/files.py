"""A mast's CSV files, in plain SI with the unit in each column's name."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from windload.formats.output import csv_bytes
from windload.structures.mast.results import MastResult

_DIAGRAMS = {"deflection": "m", "acceleration": "m_per_s2", "shear": "N", "moment": "Nm", "stress": "Pa"}


def mast_files(overall: MastResult) -> dict[str, Callable[[], bytes]]:
    """Every file is written on every run, if only with its heights, so that none is left from an earlier one."""
    writers = {
        "equivalent_loads.csv": _equivalent_loads,
        "diagrams.csv": _diagrams,
        "modes.csv": _modes,
        "vortex_loads.csv": _vortex_loads,
    }
    return {name: partial(_by_height, overall, columns) for name, columns in writers.items()}


def _by_height(overall: MastResult, columns_of: Callable[[MastResult], dict[str, Any]]) -> bytes:
    columns = {"height_m": overall.heights.magnitude} | (columns_of(overall) if overall.modes else {})
    rows = ([None if np.isnan(cell) else cell for cell in row] for row in zip(*columns.values(), strict=True))
    return csv_bytes(list(columns), rows)


def _equivalent_loads(overall: MastResult) -> dict[str, Any]:
    parts = ("force", "mean", "background", "inertia", "sway")
    return {f"{part}_N": getattr(overall.equivalent_loads, part).magnitude for part in parts}


def _diagrams(overall: MastResult) -> dict[str, Any]:
    return {
        f"{name}_{level}_{unit}": getattr(diagram, level).magnitude
        for name, unit in _DIAGRAMS.items()
        if (diagram := getattr(overall.diagrams, name))
        for level in (("std", "peak") if name == "acceleration" else ("mean", "std", "peak", "at_gust_speed"))
    }


def _modes(overall: MastResult) -> dict[str, Any]:
    return {f"mode_{n}_{mode.frequency.magnitude:.5g}Hz": mode.shape for n, mode in enumerate(overall.modes, start=1)}


def _vortex_loads(overall: MastResult) -> dict[str, Any]:
    columns = {}
    for shedding in overall.vortex:
        place = f"shaft_{shedding.height.magnitude:.8g}m_mode_{shedding.mode}"
        for response in shedding.responses:
            columns[f"{place}_approach_{response.approach}_N"] = response.inertia_loads.magnitude
    return columns
