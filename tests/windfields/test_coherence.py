"""The coherence that the method implies, found exactly: no test here samples."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from simulation_support import KAIMAL, codes, field
from support import acceptance_case

import windload
from windload.study.comparison import alternatives
from windload.windfields.coherent_gusts import CoherenceFactorisation, noise_source
from windload.windfields.realised import implied_error
from windload.windfields.stations import Stations
from windload.windfields.synthesis import TimeAxis

MODELS = alternatives("coherence")
every_model = pytest.mark.parametrize("model", MODELS, ids=lambda model: model.model)


def flow_with(model):
    return windload.Wind(**KAIMAL, coherence=model).flow


def grid(columns, rows, width, bottom, top):
    return Stations.grid(np.linspace(0, width, columns), np.linspace(bottom, top, rows))


@every_model
def test_what_is_generated_has_the_models_coherence_and_phase(model):
    """Each random number in turn is 1 and the rest 0, so the products of the outputs sum to their covariance."""
    stations, f = grid(3, 2, 10, 12, 18), TimeAxis(300, 0.5).frequencies
    wind, covariance = windload.Wind(**KAIMAL, coherence=model), 0
    factorisation = CoherenceFactorisation(stations, wind.flow, f, keep=True)
    for parity in (0, 1):  # a line draws on two neighbouring nodes
        for number in range(max(np.prod(factor.noise_shape) for factor, *_ in factorisation.shares())):
            done = []

            def noise(shape, parity=parity, number=number, done=done):
                is_it = (np.arange(np.prod(shape[:-1])) == number) & (len(done) % 2 == parity)
                return np.repeat(is_it, shape[-1]).reshape(shape).astype(np.complex64)

            lines = np.zeros((6, factorisation.coherent), np.complex64)
            factorisation.fill(lines, noise, done.append)
            covariance = covariance + lines[:, None] * lines.conj()
    _, y, z = stations.positions
    metres, hertz = (
        windload.core.units.LENGTH.quantity,
        windload.core.units.FREQUENCY.quantity(f[: factorisation.coherent]),
    )
    for one, other in np.ndindex(6, 6):
        root = wind.root_coherence(hertz, metres(z[other]), metres(z[one]), metres(y[one] - y[other]))
        lead = wind.phase(hertz, metres(z[other]), metres(z[one])).to("rad").magnitude
        assert np.abs(covariance[one, other] - root * np.exp(1j * lead)).max() < (1e-5 if one == other else 0.005)


@every_model
@pytest.mark.parametrize(
    ("stations", "clock"),
    [
        (grid(15, 15, 140, 20, 160), TimeAxis(2400, 0.25)),
        (grid(7, 9, 12, 3, 23), TimeAxis(3600, 1)),
        (grid(1, 40, 0, 2, 80), TimeAxis(3000, 0.2)),
        (grid(30, 1, 300, 20, 20), TimeAxis(3000, 0.2)),
        (Stations(*np.random.default_rng(1).uniform([0, -20, 15], [30, 20, 60], (25, 3)).T), TimeAxis(3000, 0.2)),
    ],
    ids=["rotor", "low", "mast", "deck", "scattered"],
)
def test_every_model_is_met_at_every_line(model, stations, clock):
    factorisation = CoherenceFactorisation(stations, flow_with(model), clock.frequencies)
    error = implied_error(factorisation, np.linspace(0, stations.count - 1, 6).astype(int))
    assert error < 0.005
    assert error < factorisation.error + 2e-4  # what is stated is the truth


def test_the_benchmark_field_meets_it_too():
    case = acceptance_case("field")
    factorisation = CoherenceFactorisation(case.field.stations, case.wind.flow, case.field.clock.frequencies[:2400])
    assert factorisation.coherent < 2400
    assert implied_error(factorisation, np.array([0, 480])) < 0.005


@given(st.integers(1, 6), st.integers(1, 5), st.floats(0.01, 500), st.integers(4, 400), st.sampled_from(MODELS))
def test_any_grid_is_as_near_as_it_says(columns, rows, size, steps, model):
    stations = grid(columns, rows, size, 30, 30 + size / 2)
    factorisation = CoherenceFactorisation(stations, flow_with(model), TimeAxis(steps, 0.7).frequencies)
    assert implied_error(factorisation, np.arange(stations.count)) < factorisation.error + 3e-4


def test_a_coherence_that_no_wind_can_have_is_repaired_with_a_notice():
    stations, flow = grid(14, 5, 100, 1, 15), flow_with({"model": "kondo"})
    values, vectors = np.linalg.eigh(Stations(*stations.positions).table(flow, 0.005, np.zeros(1))[0])
    # A possible matrix has v* C v >= 0, so one of its entries must differ from the target's by this much.
    assert -values[0] / np.abs(vectors[:, 0]).sum() ** 2 > 0.005
    keys = {"width": "100 m", "bottom": "1 m", "top": "15 m", "columns": 14, "rows": 5, "duration": "200 s"}
    found = field({"coherence": {"model": "kondo"}}, **keys)
    assert "coherence-repaired" in codes(found)
    error = implied_error(CoherenceFactorisation(stations, flow, found.clock.frequencies), np.arange(70))
    assert 0.005 < error <= found.summary.coherence_error + 1e-5 < 0.03
    assert "coherence-repaired" not in codes(field())


@pytest.mark.parametrize(("is_gaussian", "fourth"), [(False, 1), (True, 2)])
def test_the_random_numbers_have_the_moments_of_a_phase_or_of_a_complex_gaussian(is_gaussian, fourth):
    noise = noise_source(1, is_gaussian=is_gaussian)((400_001,)).astype(complex)
    assert np.abs([noise.mean(), (noise**2).mean(), (noise[1:] * noise[:-1].conj()).mean()]).max() < 0.01
    assert [np.mean(np.abs(noise) ** power) for power in (2, 4)] == pytest.approx([1, fourth], rel=0.02)
