"""A screen of the vortex amplitudes that no check takes: the approach not chosen, and approach 2 on a stepped shaft."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from windload.core.checks import severity, utilisation_steps
from windload.core.screens import Screening
from windload.core.text import Figures, Text
from windload.core.units import NUMBER
from windload.structures.mast.checks import checked_responses, vortex_checks
from windload.structures.mast.concerns import VORTEX_APPROACH
from windload.structures.mast.inputs import Mast
from windload.structures.mast.results import CrossWind, Shedding


def other_approach(mast: Mast, vortex: Sequence[Shedding], unstepped: Sequence[CrossWind]) -> Iterator[Screening]:
    if not mast.has_limits:
        return
    checked = checked_responses(mast, vortex)
    responses = (response for shedding in vortex for response in shedding.responses)
    if not_chosen := [response for response in responses if not any(response is one for one in checked)]:
        cure = Text("Remove vortex.approach, or show that the approach chosen is the one that applies.")
        yield _screening(mast, not_chosen, Text("By the approach that is not chosen"), cure)
    if unstepped:
        cure = Text("Add damping, or show that the steps keep the vortices from locking in.")
        yield _screening(mast, unstepped, Text("By approach 2, with the stepped shafts taken as one"), cure)


def _screening(mast: Mast, responses: Sequence[CrossWind], change: Text, cure: Text) -> Screening:
    worst = max(vortex_checks(mast, responses), key=severity)
    used = Figures(NUMBER(severity(worst)), 3)
    message = Text("{change}, the highest utilisation is {used}: {check}.", change=change, used=used, check=worst.name)
    return VORTEX_APPROACH.screened(severity(worst), message, cure, utilisation_steps(worst))
