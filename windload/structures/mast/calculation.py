"""What a mast's chapter is made from: its steps, and the curves and sums that it draws and lists."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windload.aero.results import Loads
from windload.core.steps import Step
from windload.core.units import Array
from windload.dynamics.buffeting import Buffeting
from windload.structures.mast.inputs import Mast
from windload.structures.mast.modes import ModalModel
from windload.structures.mast.results import EquivalentLoads, MastResponse


class MomentSpectrum(NamedTuple):
    """Of the base moment."""

    frequencies: Array
    whole: Array
    quasi_static: Array


class LoadBand(NamedTuple):
    """The sums of the equivalent static loads between two heights."""

    bottom: float
    top: float
    mean: float
    background: float
    inertia: float
    sway: float
    force: float
    base_moment: float


@dataclass(frozen=True)
class WorkedResponse:
    response: MastResponse
    mode_steps: list[Step]
    response_steps: list[Step]
    vortex_steps: list[Step]
    spectrum: MomentSpectrum
    load_bands: list[LoadBand]


@dataclass(frozen=True)
class MastCalculation:
    """`distinct` numbers the first of each set of directions that load the mast alike. A mast that buckles has no
    `dynamics`.
    """

    mast: Mast
    distinct: list[int]
    governing: Loads
    section_steps: dict[int, list[Step]]
    load_steps: list[Step]
    drag_areas: Array  # of each part, for the governing wind
    dynamics: WorkedResponse | None = None


def moment_spectrum(modal: ModalModel, buffeting: Buffeting) -> MomentSpectrum:
    f = buffeting.frequencies
    third_mode = modal.frequencies[:3][-1]
    lowest = min(1e-3, f[-1] / 100)
    highest = max(3 * third_mode, 10 * f[0])
    shown = f[(f > lowest) & (f < highest)]
    return MomentSpectrum(shown, *buffeting.spectrum(modal.moment[0], shown))


def load_bands(loads: EquivalentLoads, count: int = 6) -> list[LoadBand]:
    """From the top down, and last the whole mast."""
    z = loads.heights.magnitude
    nodes = np.arange(len(z))

    def band(rows: NDArray[np.intp]) -> LoadBand:
        def total(values: Array) -> float:
            # The sway forces cancel, and what rounding leaves of them would print as a load.
            return float(values[rows].sum().round(4)) + 0.0

        return LoadBand(
            bottom=float(z[rows[0]]),
            top=float(z[rows[-1]]),
            mean=total(loads.mean.magnitude),
            background=total(loads.background.magnitude),
            inertia=total(loads.inertia.magnitude),
            sway=total(loads.sway.magnitude),
            force=total(loads.force.magnitude),
            base_moment=total(loads.force.magnitude * (z - z[0])),
        )

    return [*map(band, reversed(np.array_split(nodes, count))), band(nodes)]
