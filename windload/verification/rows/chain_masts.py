"""A steel tube through `run`: its steady response in closed form, and its buffeting by a direct solution."""

from __future__ import annotations

from collections.abc import Iterator

from windload.core.text import Text
from windload.core.units import ACCELERATION, FORCE, GRAVITY, LENGTH, MOMENT, STRESS
from windload.structures.mast.inputs import Mast
from windload.study.run import run
from windload.verification.chain_cases import EXACT, CaseRows, case_in
from windload.verification.chain_masts import AREA, HEIGHT, SECTION_MODULUS, response_of, tube_cantilever, tube_mast
from windload.verification.row import Row
from windload.verification.solutions.textbook_wind import TextbookWind

TITLE = Text("Response of a mast (whole run)")
USES = ()
METHOD_OF = (Mast,)

# Broad gusts and a broad resonance let a coarse solution serve, which every report of a mast waits for.
_WIND = TextbookWind(exponent=0, vertical_decay=2)
_DAMPING = 0.03
_BAND = (0.002, 2.0)
_ELEMENTS = 12
_LUMPING = 1 / _ELEMENTS**2  # the order of the error of lumping the wind at the nodes


def rows() -> Iterator[Row]:
    tube = tube_cantilever(_DAMPING)
    result = run(case_in(_WIND, [0], band=_BAND, structure=tube_mast(_DAMPING, elements=20)))
    (loads,) = result.directions
    response = response_of(result)
    assert response.stress is not None
    row = CaseRows(Text("a steel tube in a uniform wind"))

    force = _WIND.pressure(HEIGHT) * tube.drag_width * HEIGHT
    moment = force * HEIGHT / 2
    deflection = force * HEIGHT**3 / (8 * tube.bending_stiffness)
    at_gust_speed = moment * _WIND.gust_factor**2
    yield row(Text("Mean force"), FORCE(force), loads.mean_force, EXACT)
    yield row(Text("Design overturning moment"), MOMENT(at_gust_speed), loads.design_moment, EXACT)
    yield row(Text("Base moment at the gust speed"), MOMENT(at_gust_speed), response.base_moment.at_gust_speed, EXACT)
    yield row(Text("Mean tip deflection"), LENGTH(deflection), response.tip_mean, EXACT)

    tip, acceleration, base = tube.spectra(_WIND, _BAND, step=_DAMPING, elements=_ELEMENTS)
    peak_deflection = deflection + tip.peak_factor(_WIND.duration) * tip.std
    peak_acceleration = acceleration.peak_factor(_WIND.duration) * acceleration.std
    peak_moment = moment + base.peak_factor(_WIND.duration) * base.std
    peak_stress = tube.mass * GRAVITY * HEIGHT / AREA + peak_moment / SECTION_MODULUS
    equivalent = response.equivalent_loads
    yield row(Text("Sigma of the base moment"), MOMENT(base.std), response.base_moment.std, _LUMPING)
    yield row(Text("Peak tip deflection"), LENGTH(peak_deflection), response.tip_peak, _LUMPING)
    yield row(Text("Peak tip acceleration"), ACCELERATION(peak_acceleration), response.tip_acceleration.peak, _LUMPING)
    yield row(Text("Peak base moment"), MOMENT(peak_moment), response.base_moment.peak, _LUMPING)
    yield row(Text("Peak stress"), STRESS(peak_stress), response.stress.peak, _LUMPING)
    of_equivalent_loads = equivalent.force.magnitude @ equivalent.heights.magnitude
    yield row(Text("Base moment of the equivalent loads"), MOMENT(peak_moment), of_equivalent_loads, _LUMPING)
