"""A lightly damped tube in a sheared, partly coherent wind, through `run`, against a fine direct solution."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from windload.core.text import Text
from windload.core.units import ACCELERATION, FORCE, FREQUENCY, LENGTH, MOMENT
from windload.study.run import run
from windload.verification.chain_cases import SPECTRAL, CaseRows, case_in
from windload.verification.chain_masts import HEIGHT, response_of, tube_cantilever, tube_mast
from windload.verification.row import Row
from windload.verification.solutions.gust_loads import point_spectrum
from windload.verification.solutions.numerics import log_frequencies
from windload.verification.solutions.random_vibration import SampledSpectrum
from windload.verification.solutions.textbook_wind import TextbookWind

TITLE = Text("Buffeting with resonance (whole run)")
USES = ()

_WIND = TextbookWind()
_DAMPING = 0.005
_BAND = (0.001, 5.0)  # with two modes in it
_STRIPS = 120


def rows() -> Iterator[Row]:
    tube = tube_cantilever(_DAMPING)
    result = run(case_in(_WIND, [0], band=_BAND, structure=tube_mast(_DAMPING, elements=30)))
    (loads,) = result.directions
    response = response_of(result)
    row = CaseRows(Text("a lightly damped tube in a sheared wind"))

    z = HEIGHT * (np.arange(_STRIPS) + 0.5) / _STRIPS
    drag_area = tube.drag_width * HEIGHT / _STRIPS
    f, weights = log_frequencies(*_BAND, step=0.1)
    on_strips = partial(point_spectrum, _WIND, np.zeros(_STRIPS), z, f=f)
    force = SampledSpectrum(f, weights, on_strips(drag_area))
    moment = SampledSpectrum(f, weights, on_strips(drag_area * z))
    background = response.base_moment.background_std
    yield row(Text("Force sigma"), FORCE(force.std), loads.force_std, SPECTRAL)
    yield row(Text("Sigma of the overturning moment"), MOMENT(moment.std), loads.moment_std, SPECTRAL)
    yield row(Text("Sigma of the base moment without resonance"), MOMENT(moment.std), background, SPECTRAL)

    tip, acceleration, base = tube.spectra(_WIND, _BAND, step=_DAMPING, elements=40)
    rate = response.tip_deflection.crossing_rate
    yield row(Text("Sigma of the tip deflection"), LENGTH(tip.std), response.tip_std, SPECTRAL)
    yield row(Text("Sigma of the base moment"), MOMENT(base.std), response.base_moment.std, SPECTRAL)
    yield row(Text("Up-crossing rate of the tip deflection"), FREQUENCY(tip.crossing_rate), rate, SPECTRAL)

    # The second mode's gusts are hardly taller than an element, so Richardson's step removes the error of lumping.
    coarse = tube.spectra(_WIND, _BAND, step=_DAMPING, elements=20).tip_acceleration
    extrapolated = ACCELERATION((4 * acceleration.std - coarse.std) / 3)
    yield row(Text("Sigma of the tip acceleration"), extrapolated, response.tip_acceleration.std, SPECTRAL)
