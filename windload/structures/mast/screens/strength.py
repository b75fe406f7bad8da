"""Screens of the stress that no check covers: in a section with no limit, and from both ways at once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from windload.core.screens import Screening
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import AREA, FORCE, LENGTH, MOMENT, SECTION_MODULUS, STRESS, Array
from windload.structures.mast.checks import highest_stress
from windload.structures.mast.concerns import COMBINED_STRESS, STRENGTH
from windload.structures.mast.inputs import Mast
from windload.structures.mast.modes import ModalModel
from windload.structures.mast.screens.material import STEEL_YIELD, ScreenedSection

_SHARE_OF_STRENGTH = 0.5


def strength_screenings(mast: Mast, sections: Sequence[ScreenedSection], moments: Array) -> Iterator[Screening]:
    """For each section that no limit of stress applies to. A case with no limits at all claims nothing of it."""
    if not mast.has_limits:
        return
    limit = mast.limits and mast.limits.stress
    for screened in sections:
        if not screened.is_known:
            message = Text("No stress can be found in {name}, so it is screened for nothing.", name=screened.name)
            yield STRENGTH.suspected(message, Text("Give its area and section_modulus, and a limit of stress."))
        elif screened.is_inferred or not limit:
            yield _unchecked_stress(screened, moments, limit or np.inf)


def _unchecked_stress(screened: ScreenedSection, moments: Array, limit: float) -> Screening:
    stress = screened.compression(moments)
    allowed = _SHARE_OF_STRENGTH * np.minimum(STEEL_YIELD * screened.share_of_steel, limit)
    place = int(np.argmax(stress / allowed))
    message = Text(
        "No limit applies to the stress in {name}, which is {stress} at {z}. The screen allows {allowed}.",
        name=screened.name,
        stress=STRESS(stress[place]),
        z=LENGTH(screened.z[place]),
        allowed=STRESS(allowed[place]),
    )
    cure = Text("Give a limit of stress.")
    if screened.is_inferred:
        cure = Text("Give its area and section_modulus, and a limit of stress.")
    method = Text("half of 235 MPa times $E$ over 210 GPa; or half of the case's limit, if that is less")
    steps = [
        *compression_steps(screened, moments, place),
        Step(Text("Stress that the screen allows"), "s_a", STRESS(allowed[place]), method=method),
    ]
    return STRENGTH.screened(float(stress[place] / allowed[place]), message, cure, steps)


def compression_steps(screened: ScreenedSection, moments: Array, place: int) -> list[Step]:
    """`place` is among the section's own nodes."""
    moment = MOMENT(moments[screened.nodes[place]])
    inputs = {
        "N": FORCE(screened.weight[place]),
        "A": AREA(screened.area[place]),
        "M": moment,
        "W": SECTION_MODULUS(screened.modulus[place]),
    }
    title = Text("Compression in {name} at {z}", name=screened.name, z=LENGTH(screened.z[place]))
    if screened.is_inferred:
        title = Text("{title}, taken as a thin steel tube of its stiffness", title=title)
    method = Text("the largest at that height, along or across the wind or from both at once")
    return [
        Step(Text("Bending moment"), "M", moment, method=method),
        Step(title, "s", STRESS(screened.compression(moments)[place]), "N/A + M/W", inputs),
    ]


def combined_screening(modal: ModalModel, moments: Array, limit: float) -> Screening:
    """`moments` are of vortex resonance, with the along-wind load at its critical speed."""
    stress = highest_stress(modal, moments)
    message = Text(
        "Vortex resonance, with the along-wind load at the critical speed, gives {stress}. The limit is {limit}.",
        stress=STRESS(stress),
        limit=STRESS(limit),
    )
    method = Text(
        "from the resultant of the cross-wind moment and the along-wind peak, scaled by the square of the critical "
        "speed over the mean"
    )
    step = Step(Text("Stress from both ways at once"), "s_c", STRESS(stress), method=method)
    cure = Text("Add damping or strength, or examine the two together elsewhere.")
    return COMBINED_STRESS.screened(stress / limit, message, cure, [step])
