"""Actions on a moored body, and a body with more motions than surge, sway and yaw."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from mooring_support import lopsided, storm_of

import windload
from windload.core.cost import ignore
from windload.mooring.actions import FREQUENCIES, Action
from windload.mooring.in_time import MooredBody
from windload.mooring.load_cases import INTACT, LoadCases

HEAVE = 3
HEAVE_MASS = 3e7
WATERPLANE = 4e6  # N/m
UPLIFT = 2e5
WHITE_NOISE = 1e10  # N^2/Hz
ONE_CASE = np.radians([140.0]), np.array([30.0]), np.array([INTACT])


class Buoyancy(Action):
    def force(self, cases, position, velocity):
        force = np.zeros_like(position)
        force[:, HEAVE] = UPLIFT - WATERPLANE * position[:, HEAVE]
        return force


class NoisyBuoyancy(Buoyancy):
    def spectra(self, cases, position):
        spectra = np.zeros((*position.shape, position.shape[1], len(FREQUENCIES)))
        spectra[:, HEAVE, HEAVE] = WHITE_NOISE
        return spectra


def heaving(action, **air):
    analysis = storm_of(lopsided(**air))
    analysis.inertia = np.append(analysis.inertia, HEAVE_MASS)
    analysis.other_actions.append(action)
    return analysis


@given(st.floats(-3, 3), st.floats(0, 360), st.floats(-40, 40), st.floats(-40, 40))
def test_a_steady_loads_moment_is_the_cross_product_and_its_stiffness_the_slope(yaw, toward, x, y):
    load = windload.SteadyLoad(force="100 kN", toward=f"{toward} deg", x=f"{x} m", y=f"{y} m")
    action = load.action(storm_of(lopsided()).table.model)
    cases = LoadCases(*ONE_CASE[:2])
    position = np.array([[3.0, -2.0, yaw]])
    # At heading 0, x is north and y is west.
    force = 1e5 * np.exp(-1j * math.radians(toward))
    arm = complex(x, y) * np.exp(1j * yaw)
    expected = [force.real, force.imag, (arm.conjugate() * force).imag]
    assert action.force(cases, position, 0 * position)[0] == pytest.approx(expected, abs=1e-6)
    assert action.stiffness(cases, position) == pytest.approx(Action.stiffness(action, cases, position), abs=0.1)


def test_the_winds_stiffness_and_damping_are_the_slopes_of_its_force():
    wind = storm_of(lopsided()).wind
    cases = LoadCases(*ONE_CASE[:2])
    position = np.array([[3.0, -2.0, 0.2]])
    # The force is straight between tabulated angles, and its stated slope is smooth.
    assert wind.stiffness(cases, position) == pytest.approx(Action.stiffness(wind, cases, position), rel=0.05, abs=1)
    assert wind.damping(cases, position) == pytest.approx(Action.damping(wind, cases, position), rel=1e-4)


def test_a_fourth_motion_has_its_closed_form_and_leaves_the_others_alone():
    planar = storm_of(lopsided()).solve(*ONE_CASE)
    solution = heaving(NoisyBuoyancy()).solve(*ONE_CASE)
    assert solution.position[0] == pytest.approx([*planar.position[0], UPLIFT / WATERPLANE])
    assert solution.max_deformation == pytest.approx(planar.max_deformation, rel=1e-5)
    assert solution.max_offset == pytest.approx(planar.max_offset, rel=1e-4)
    circular = math.sqrt(WATERPLANE / HEAVE_MASS)
    assert solution.natural[0] == pytest.approx([*planar.natural[0], circular])
    # A damped oscillator in white noise has the variance pi f_n S / (4 zeta k^2).
    variance = math.pi * (circular / math.tau) * WHITE_NOISE / (4 * 0.05 * WATERPLANE**2)
    assert solution.covariance[0, HEAVE, HEAVE] == pytest.approx(variance, rel=0.005)


def test_a_fourth_motion_is_stepped_in_time_and_leaves_the_others_alone():
    def surge(analysis):
        body = MooredBody(analysis, analysis.solve(*ONE_CASE), ONE_CASE[0][0], 0.5)
        (storm,) = body.realise([1], ignore)
        return storm.measures["surge"].values

    assert surge(heaving(Buoyancy())) == pytest.approx(surge(storm_of(lopsided())), abs=1e-4)


def test_a_fluctuating_action_with_no_history_is_refused_in_time():
    analysis = heaving(NoisyBuoyancy())
    body = MooredBody(analysis, analysis.solve(*ONE_CASE), ONE_CASE[0][0])
    with pytest.raises(windload.InputError, match="NoisyBuoyancy fluctuates, and has no history in time"):
        list(body.realise([1], ignore))


def test_the_winds_band_does_not_cut_another_actions_spectrum():
    whole = heaving(NoisyBuoyancy()).solve(*ONE_CASE).covariance[0]
    banded = heaving(NoisyBuoyancy(), band=["0.5 Hz", "2 Hz"]).solve(*ONE_CASE).covariance[0]
    assert banded[HEAVE, HEAVE] == pytest.approx(whole[HEAVE, HEAVE])
    assert banded[0, 0] < whole[0, 0] / 100


@pytest.mark.parametrize("peak", [0.011, 0.017, 0.13, 0.21])
def test_a_peak_in_an_actions_spectrum_is_integrated(peak):
    def density(f):
        return 1e12 * np.exp(-((np.log(f / peak) / 0.1) ** 2) / 2)

    class Swell(Buoyancy):
        def spectra(self, cases, position):
            spectra = np.zeros((*position.shape, position.shape[1], len(FREQUENCIES)))
            spectra[:, HEAVE, HEAVE] = density(FREQUENCIES)
            return spectra

    f = np.geomspace(peak / 2, peak * 2, 2000)
    ratio = math.tau * f / math.sqrt(WATERPLANE / HEAVE_MASS)
    expected = np.trapezoid(density(f) / WATERPLANE**2 / ((1 - ratio**2) ** 2 + (0.1 * ratio) ** 2), f)
    assert heaving(Swell()).solve(*ONE_CASE).covariance[0, HEAVE, HEAVE] == pytest.approx(expected, rel=0.02)


def test_spectra_that_are_not_finite_are_refused_by_name():
    class Broken(NoisyBuoyancy):
        def spectra(self, cases, position):
            return super().spectra(cases, position) * math.nan

    with pytest.raises(ValueError, match="spectra of Broken"):
        heaving(Broken()).solve(*ONE_CASE)


@pytest.mark.parametrize("time_step", [0.5, 0.25])
def test_an_action_in_time_knows_the_clock_and_each_storms_seed(time_step):
    """A harmonic heave force, in proportion to the seed, and so slow that the response is static."""
    asked = []

    class Heaving(NoisyBuoyancy):
        def in_time(self, cases, position, storms):
            asked.append(storms)
            cycle = np.cos(math.tau * 3 * np.arange(storms.steps) / storms.steps)

            def force(step, position, velocity):
                force = self.force(cases, position, velocity)
                force[:, HEAVE] += 1e5 * np.array(storms.seeds) * cycle[step]
                heaves.append(position[:, HEAVE].copy())
                return force

            return force

    heaves = []
    analysis = heaving(Heaving())
    analysis.mooring = analysis.mooring.replace(duration="30 min")
    body = MooredBody(analysis, analysis.solve(*ONE_CASE), ONE_CASE[0][0], time_step)
    list(body.realise([2, 3], ignore))
    storms = asked[-1]
    assert (list(storms.seeds), storms.steps * storms.time_step) == ([2, 3], pytest.approx(1800))
    amplitudes = np.ptp(heaves[-storms.steps :], axis=0) / 2
    assert amplitudes == pytest.approx(np.array([2e5, 3e5]) / WATERPLANE, rel=0.01)
