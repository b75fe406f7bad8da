"""The analyses of measured wind, on published sums and on signals whose answers have closed forms."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from windload.core.peaks import reduced_variate
from windload.core.sources import Source, table
from windload.core.text import Text
from windload.core.units import SPEED, SPEED_SQUARED
from windload.records import spectral
from windload.records.analyser import RealTimeAnalyser, total_sigma
from windload.records.case_input import Measured
from windload.records.distributions import fit_maxima, fit_weibull, positions, return_level
from windload.records.fitting import fit_storms
from windload.verification.row import Row

TITLE = Text("Measured wind")
USES = ()
METHOD_OF = (Measured,)
_EAST_SALE = Source("cheynet-gev")


def rows() -> Iterator[Row]:
    yield from _analyser()
    yield from _spectra()
    yield from _laws()


def _closed_form(subject: Text, expected: float, computed: float, tolerance: float) -> Row:
    return Row(
        subject=subject, basis="closed-form", source=None, expected=expected, computed=computed, tolerance=tolerance
    )


def _analyser() -> Iterator[Row]:
    for low, high, printed in ((1.26, 1.46, 1.93), (0.85, 0.92, 1.25), (0.49, 1.14, 1.24)):
        subject = Text("Sigma from meters that show {low} and {high}", low=SPEED(low), high=SPEED(high))
        source = table("mitsuta-analyser", "1")
        computed = SPEED(total_sigma(low, high))
        yield Row(
            subject=subject, basis="published", source=source, expected=SPEED(printed), computed=computed, margin=0.005
        )
    # At the filter's own frequency, each meter has half of a wave's variance.
    time = np.arange(40_000) / 2
    analyser = RealTimeAnalyser("2 Hz")
    analyser.feed(SPEED.quantity(10 + 2 * np.sin(math.tau * 0.0044 * time)), SPEED.quantity(0 * time))
    total = analyser.total
    assert total is not None
    subject = Text("The sigma meter's share of a wave of amplitude 2 m/s at 0.0044 Hz")
    yield _closed_form(subject, SPEED(1), SPEED(total.sigma_high.magnitude), 0.01)
    yield _closed_form(
        Text("Both meters together, for that wave"), SPEED(math.sqrt(2)), SPEED(total.sigma.magnitude), 0.01
    )


def _spectra() -> Iterator[Row]:
    wave = 2 * np.sin(math.tau * 0.2 * np.arange(6000) / 10)
    welch = (np.abs(spectral.segments(wave, 3000, 10)) ** 2).mean(axis=0).sum() * 10 / 3000
    f, lagged = spectral.blackman_tukey(spectral.autocovariance(wave, 600), 10)
    for subject, area in (
        (Text("Area of Welch's spectrum of a wave of amplitude 2 m/s"), welch),
        (Text("Area of its Blackman–Tukey spectrum"), lagged.sum() * f[0]),
    ):
        yield _closed_form(subject, SPEED_SQUARED(2), SPEED_SQUARED(area), 1e-3)


def _laws() -> Iterator[Row]:
    for name, (location, scale, shape), printed in (
        (Text("GEV"), (27.891, 2.4209, -0.0016612), 44.5),
        (Text("Gumbel"), (27.811, 2.659, 0), 46.2),
    ):
        subject = Text("East Sale gust for 1000 years, from the published {law} parameters", law=name)
        computed = SPEED(return_level(location, scale, shape, reduced_variate(0.999)))
        yield Row(
            subject=subject,
            basis="published",
            source=_EAST_SALE,
            expected=SPEED(printed),
            computed=computed,
            margin=0.05,
        )
    chances = positions(2000)
    maxima = 25 + 30 * ((-np.log(chances)) ** -0.1 - 1)
    subject = Text("50-year speed refitted to 2000 quantiles of a GEV law: location 25 m/s, scale 3 m/s, shape 0.1")
    location, scale, shape = fit_maxima(maxima[None], "gev-mle")[:, 0]
    yield _closed_form(subject, SPEED(39.32), SPEED(return_level(location, scale, shape, reduced_variate(0.98))), 1e-3)
    storms = fit_storms(20 + np.linspace(0.05, 3.95, 40), 20, 10, False, 100, 0)
    subject = Text("50-year speed from 40 storms in 10 observed years, on average 2 m/s over 20 m/s")
    yield _closed_form(subject, SPEED(30.60), SPEED(storms.speed(50)), 2e-4)
    subject = Text("Weibull shape refitted to 2000 quantiles of a Rayleigh law")
    yield _closed_form(subject, 2.0, fit_weibull(8 * np.sqrt(-np.log(chances)))[1], 2e-3)
