"""A screen for fatigue: Miner's sum from vortex resonance and gusts, with the worst classified detail everywhere."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from windload.aero.force_coefficients import EUROCODE
from windload.core.screens import Screening
from windload.core.sources import Source
from windload.core.steps import Step, steps_from
from windload.core.text import Figures, Text
from windload.core.units import LENGTH, NUMBER, STRESS, Array
from windload.dynamics import steel
from windload.structures.mast.concerns import FATIGUE
from windload.structures.mast.screens.material import ScreenedSection

_GUST_YEARS = 50.0
_CURVE = Source("en1993-1-9")
_CURE = Text("Check fatigue with the real details; or add damping, or lower the stress.")


class Resonance(NamedTuple):
    """One approach's response to one shaft's vortices. `moments` are the amplitudes at the nodes."""

    mode: int
    approach: int
    moments: Array
    cycles: float


def fatigue_screenings(
    sections: Sequence[ScreenedSection], along: Array, resonances: Sequence[Sequence[Resonance]], years: float
) -> Iterator[Screening]:
    """`along` is the along-wind peak moment at each node. Of each group of `resonances`, the worst approach counts."""
    for screened in sections:
        if screened.is_known:
            yield _screening(screened, along, resonances, years)
        elif resonances:
            message = Text("Vortex resonance is expected, and no stress can be found in {name}.", name=screened.name)
            yield FATIGUE.suspected(message, Text("Give its area and section_modulus."))


def _screening(
    screened: ScreenedSection, along: Array, resonances: Sequence[Sequence[Resonance]], years: float
) -> Screening:
    category = steel.LOWEST_CATEGORY * screened.share_of_steel

    def damage(resonance: Resonance) -> Array:
        stress_range = 2 * screened.bending_stress(resonance.moments)
        return resonance.cycles * steel.damage_per_cycle(stress_range, category)

    peak_stress = screened.bending_stress(along)
    from_gusts = steel.gust_damage(peak_stress, category) * years / _GUST_YEARS
    from_vortices = sum((np.max([damage(one) for one in group], axis=0) for group in resonances), 0 * from_gusts)
    total = from_gusts + from_vortices
    place = int(np.argmax(total if total.any() else peak_stress))

    method = Text("36 MPa, the lowest for steel, times $E$ over 210 GPa")
    steps = [Step(Text("Detail category"), "s_C", STRESS(category[place]), source=_CURVE, method=method)]
    if from_vortices[place] > 0:
        worst = max((one for group in resonances for one in group), key=lambda one: damage(one)[place])
        stress_range = 2 * screened.bending_stress(worst.moments)[place]
        steps += _resonance_steps(worst, stress_range, category[place], damage(worst)[place])
    steps += _sum_steps(peak_stress[place], from_gusts[place], from_vortices[place], years)
    message = Text(
        "With the worst detail category, Miner's sum over {years} years is {total} in {name} at {z}.",
        years=years,
        total=Figures(NUMBER(total[place]), 3),
        name=screened.name,
        z=LENGTH(screened.z[place]),
    )
    if from_vortices[place] > from_gusts[place]:
        message = Text("{finding} Most of it is from vortex resonance.", finding=message)
    return FATIGUE.screened(float(total[place]), message, _CURE, steps)


def _resonance_steps(resonance: Resonance, stress_range: float, category: float, damage: float) -> list[Step]:
    knee, _ = steel.fatigue_knees(category)
    values = {
        "s_C": STRESS(category),
        "s_r": STRESS(stress_range),
        "n": resonance.cycles,
        "N_R": resonance.cycles / damage,
        "D_1": float(damage),
    }
    title = Text(
        "Stress range of the most damaging resonance: mode {mode}, approach {approach}",
        mode=resonance.mode,
        approach=resonance.approach,
    )
    endurance = "2000000*(s_C/s_r)**3" if stress_range >= knee else "5000000*((2/5)**(1/3)*s_C/s_r)**5"
    return [
        Step(title, "s_r", values["s_r"], method=Text("twice the bending stress under the inertia loads")),
        *steps_from(values, _CURVE, (Text("Endurance"), "N_R", endurance), (Text("Its damage"), "D_1", "n/N_R")),
    ]


def _sum_steps(peak_stress: float, from_gusts: float, from_vortices: float, years: float) -> list[Step]:
    values = {"D_v": float(from_vortices), "D_g": float(from_gusts), "D": float(from_gusts + from_vortices)}
    vortex_method = Text("the sum over shafts and modes, with no damage below the curve's cut-off")
    peak_method = Text("the along-wind peak, with its mean, taken as the 50-year one")
    gust_method = Text(
        "summed over {years} years; in 50, the range $s_k*(0.7*log10(N_g)**2 - 17.4*log10(N_g) + 100)/100$ is reached "
        "$N_g$ times",
        years=years,
    )
    return [
        Step(Text("Damage from vortex resonance"), "D_v", values["D_v"], method=vortex_method),
        Step(Text("Bending stress from the wind"), "s_k", STRESS(peak_stress), method=peak_method),
        Step(Text("Damage from gusts"), "D_g", values["D_g"], source=Source(EUROCODE, "B.3"), method=gust_method),
        *steps_from(values, None, (Text("Miner's sum"), "D", "D_v + D_g")),
    ]
