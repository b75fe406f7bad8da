"""What the reader of a mast's results must know."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from windload.aero.force_coefficients import reynolds_number
from windload.core.notices import notify
from windload.core.peaks import MANY_CROSSINGS
from windload.core.text import Text, as_value, few
from windload.core.units import ANGLE, FREQUENCY, LENGTH, PERCENT
from windload.dynamics.beam import Beam
from windload.structures.mast.cross_wind import shafts_of
from windload.structures.mast.inputs import Mast
from windload.structures.mast.loads import MastLoads
from windload.structures.mast.modes import ModalModel
from windload.structures.mast.results import MastResponse, Shedding
from windload.structures.mast.sections import LatticeSection, TableSection, TubeSection, is_circular
from windload.wind.calculation import notify_ranges


def notify_loading(loads: MastLoads) -> None:
    mesh = loads.mesh
    mast = loads.mesh.mast
    # The lowest tenth carries next to no moment, and every wind model stops short of the ground.
    notify_ranges(loads.flow, np.array([mast.base + mast.length / 10, mast.top]), mast.length)
    lattices = [section for section in mast.sections if isinstance(section, LatticeSection)]
    if any(section.members for section in lattices):
        text = Text("The factor for wind oblique to a lattice face is unconfirmed: no source for it was seen.")
        notify("unconfirmed", text)
    if any(section.shear_stiffness is None for section in lattices) and not mast.modes:
        notify("default", Text("A lattice has no shear_stiffness, so its bracing is taken as rigid. It deflects more."))
    if np.ptp(loads.veer) > 1e-3:
        text = Text(
            "The wind turns by {angle} up the mast. The response takes all its loads in one plane, which is cautious.",
            angle=ANGLE(np.ptp(loads.veer)),
        )
        notify("turning-wind", text)
    for index, section in enumerate(mast.sections):
        if isinstance(section, TubeSection) and section.roughness is not None:
            on_section = mesh.areas[index] > 0
            width = mast.section_properties(index, mesh.z[on_section]).width
            if (reynolds_number(width, loads.gust_speed[on_section]) > 1e7).any() or (
                section.roughness > width / 100
            ).any():
                text = Text(
                    "A tube's drag is extrapolated: Re is above 10⁷, or the roughness above 1 % of the diameter. "
                    "Those limits of the standard's figure are unconfirmed."
                )
                notify("extrapolation", text)


def notify_structure(modal: ModalModel, beam: Beam | None, buckling_factor: float | None) -> None:
    mesh = modal.mesh
    mast = modal.mesh.mast
    if buckling_factor is not None and buckling_factor < (3 if mast.second_order else 10):
        cure = Text("") if mast.second_order else Text(" With second_order off, the response is too small.")
        notify("near-buckling", Text("The mast buckles at {k} times its weight.{cure}", k=buckling_factor, cure=cure))
    if not mast.modes:
        return
    notify("own-modes", Text("Deflections, mean ones too, come from the given modes alone."))
    if beam is None:
        notify("buckling-unchecked", Text("The mast's stiffness is not given, so buckling is not examined."))
    else:
        of_sections = beam.solve(mesh.z, mesh.masses, 1, mast.second_order).frequencies[0]
        if abs(modal.frequencies[0] / of_sections - 1) > 0.1:
            text = Text(
                "The sections on a fixed base have {own}, over 10 % from the first mode given.",
                own=FREQUENCY(of_sections),
            )
            notify("modes-differ", text)
    if (overlap := modal.overlaps.max()) > 0.1:
        text = Text(
            "The given modes are not orthogonal with this mass: they overlap by {share}. Check the shapes and masses.",
            share=PERCENT(overlap),
        )
        notify("modes-not-orthogonal", text)


def notify_response(loads: MastLoads, response: MastResponse) -> None:
    mast = loads.mesh.mast
    low, high = loads.flow.band
    frequency = as_value(response.frequency)
    moment = response.base_moment
    if not 1.2 * low < frequency < high / 1.2:
        text = Text("The wind's band cuts off resonance at {f}, so the response is too small.", f=frequency)
        notify("band-cuts-resonance", text)
    if moment.peak > moment.at_gust_speed:
        text = Text(
            "The peak base moment, {peak}, exceeds that at the gust speed, {static}. Design for the peak.",
            peak=moment.peak,
            static=moment.at_gust_speed,
        )
        notify("peak-above-design", text)
    if as_value(response.tip_peak) > mast.length / 10:
        notify("large-deflection", Text("The tip moves over a tenth of the height: linear theory does not hold."))
    if as_value(moment.crossing_rate) * loads.flow.duration < MANY_CROSSINGS:
        notify("few-crossings", Text("The response crosses its mean fewer than 10 times, so its peak is a rough one."))
    tables = [(n, section) for n, section in enumerate(mast.sections, start=1) if isinstance(section, TableSection)]
    if mast.limits and mast.limits.stress and (bare := [n for n, section in tables if section.area is None]):
        notify(
            "stress-unchecked",
            Text("Sections {numbers} have no section_modulus: no stress is checked there.", numbers=few(bare)),
        )
    if other := [n for n, section in tables if not is_circular(section)]:
        text = Text(
            "Vortex shedding is not examined for sections {numbers}, which are not circular.", numbers=few(other)
        )
        notify("vortex-unchecked", text)


def _wants_approach_2(mast: Mast) -> bool:
    """Whether a reader would look for it, on a mast that has no shaft long enough."""
    lengths = [shaft.top - shaft.bottom for shaft in shafts_of(mast)]
    chosen = mast.vortex and mast.vortex.approach
    return max(lengths) < mast.length / 2 and (chosen == 2 or (chosen is None and sum(lengths) >= mast.length / 2))


def notify_vortex(mast: Mast, vortex: Sequence[Shedding], along: MastResponse, mode_count: int) -> None:
    responses = [response for shedding in vortex for response in shedding.responses]
    if not responses:
        return
    if (moment := max(response.base_moment for response in responses)) > along.base_moment.peak:
        text = Text("Vortex shedding gives a base moment of {moment}, more than the along-wind peak.", moment=moment)
        notify("vortex-governs", text)
    else:
        notify("vortex-resonance", Text("The wind reaches a critical speed for vortex shedding. Check fatigue."))
    if any(response.approach == 2 for response in responses):
        text = Text("Texts of EN 1991-1-4 differ on (E.17). Its arctangent form is used, from a secondary source.")
        notify("sources-differ", text)
    elif any(shedding.mode == 1 and shedding.responses for shedding in vortex) and _wants_approach_2(mast):
        text = Text("Approach 2 is not given, as no one shaft is half the mast. It can be many times approach 1.")
        notify("vortex-one-approach", text)
    if len({shedding.height.magnitude for shedding in vortex}) > 1:
        heights = few([LENGTH(z) for z in sorted({shedding.height.magnitude for shedding in vortex})])
        text = Text(
            "The shafts that end at {heights} shed vortices separately. Annex E is meant for regular ones.",
            heights=heights,
        )
        notify("stepped-shaft", text)
    for shaft in shafts_of(mast):
        if abs(mast.properties(np.array([(shaft.bottom + 2 * shaft.top) / 3])).width[0] / shaft.width - 1) > 0.1:
            text = Text("A shaft tapers. Vortices are taken at its top width; wider parts shed in stronger wind.")
            notify("tapered-shaft", text)
    if any(shedding.mode == mode_count and shedding.responses for shedding in vortex):
        notify(
            "vortex-higher-modes", Text("Vortices excite the highest mode taken, so they may excite others above it.")
        )
