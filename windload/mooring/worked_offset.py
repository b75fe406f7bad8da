"""The intact load case with the largest offset, as the report works and draws it. Plain SI."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windload.core.steps import Step
from windload.core.units import ANGLE, Array, SiValue
from windload.mooring.axes import horizontal_unit
from windload.mooring.extremes import MooringAnalysis
from windload.mooring.limits import Demands
from windload.mooring.load_cases import LoadCases, Rows
from windload.mooring.solution import MooringSolution
from windload.mooring.steps import offset_steps


class RestoringForce(NamedTuple):
    """Along the line of the largest offset, with the other motions held."""

    offsets: Array
    forces: Array


@dataclass(frozen=True, kw_only=True)
class WorkedOffset:
    """`marks` are the points of `restoring` at the mean and the largest offset. `spectra` has a row for each motion.

    `shapes` are those of the catenary with most tension: as drawn, at the mean and at the largest span.
    """

    direction: SiValue
    steps: list[Step]
    restoring: RestoringForce
    marks: RestoringForce
    frequencies: Array
    spectra: Array
    shaped_line: str
    shapes: list[tuple[Array, Array]]


def worked_offset(analysis: MooringAnalysis, demands: Demands, cases: LoadCases, rows: Rows) -> WorkedOffset:
    """Among these rows."""
    row = rows[np.round(demands.solution.max_offset[rows], 6).argmax()]
    restoring, marks = _restoring_force(demands, row)
    frequencies, spectra = _motion_spectra(analysis, demands.solution, cases, row)
    shaped_line, shapes = _line_shapes(demands, row)
    return WorkedOffset(
        direction=ANGLE(cases.direction[row]),
        steps=offset_steps(demands, row),
        restoring=restoring,
        marks=marks,
        frequencies=frequencies,
        spectra=spectra,
        shaped_line=shaped_line,
        shapes=shapes,
    )


def _restoring_force(demands: Demands, row: int) -> tuple[RestoringForce, RestoringForce]:
    solution = demands.solution
    position = solution.position[row]
    way = horizontal_unit(solution.bearing[row], len(position))
    mean = position @ way
    largest = solution.max_offset[row]

    def at(offsets: Array) -> RestoringForce:
        forces, _ = demands.system.forces(position + (offsets - mean)[:, None] * way, solution.present[row])
        return RestoringForce(offsets, -forces @ way)

    drawn = np.linspace(min(0, 2 * mean - largest), largest + 0.15 * (largest - mean) + 1e-3, 120)
    return at(drawn), at(np.array([mean, largest]))


def _motion_spectra(
    analysis: MooringAnalysis, solution: MooringSolution, cases: LoadCases, row: int
) -> tuple[Array, Array]:
    alone = slice(row, row + 1)
    linear = analysis.linear(cases[alone], solution.present[alone], solution.position[alone])
    natural = solution.natural[row] / math.tau
    low, high = analysis.table.model.flow.band
    around_resonance = np.geomspace(natural[0] / 30, natural[-1] * 5, 250)
    drawn_band = (max(low, 1e-6), high) if linear.other_spectra is None else (1e-6, math.inf)
    f = np.unique(np.clip(np.append(around_resonance, natural), *drawn_band))
    (shapes,) = linear.modes.shapes
    (modal_spectra,) = linear.modes.spectra(linear.wind_spectra, f[None]) * ((f >= low) & (f <= high))
    if linear.other_spectra is not None:
        modal_spectra += linear.modes.spectra(linear.other_spectra, f[None])[0]
    return f, np.maximum(np.einsum("ia,abf,ib->if", shapes, modal_spectra, shapes), 0)


def _line_shapes(demands: Demands, row: int) -> tuple[str, list[tuple[Array, Array]]]:
    catenaries = demands.system.catenaries
    if not catenaries:
        return "", []
    index = int(np.round(demands.highest[row, : len(catenaries)]).argmax())
    line = catenaries[index]
    spans = (line.span, demands.solution.mean_deformation[row, index], demands.solution.max_deformation[row, index])
    anchor_depth = line.anchor[2]
    return line.name, [(x, z + anchor_depth) for x, z in map(line.shape, spans)]
