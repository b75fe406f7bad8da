import cmath
import math

import numpy as np
import pytest
from mooring_support import case, first, line, lopsided
from scipy.integrate import quad
from support import box, point, wind

import windload
from windload.aero.cells import load_spectra, wind_damping
from windload.structures.body.loads import BodyLoads
from windload.verification.solutions.moored_points import DragPoint, Leg, MooredPoints
from windload.verification.solutions.mooring_lines import HangingLine
from windload.verification.solutions.textbook_wind import TextbookWind


@pytest.mark.parametrize("damping", [0.002, 0.05, 0.8])
def test_one_motion_against_adaptive_quadrature(damping):
    own = case(lines=[line(repeat=3)], damping_ratio=damping, check_broken=False)
    found, flow, mass = first(own), own.wind.flow, 32e6
    gain, omega = 1.225 * 1500 * float(flow.mean_speed(30)), math.tau / found.surge_period.magnitude

    def response(f):
        impedance = mass * (omega**2 - (math.tau * f) ** 2) + 1j * math.tau * f * (2 * damping * mass * omega + gain)
        return gain**2 * float(flow.spectral_density(f, 30)) / abs(impedance) ** 2

    std = math.sqrt(quad(response, 0, 2, points=[omega / math.tau, 0.05], limit=300)[0])
    assert found.offset_std.magnitude == pytest.approx(std, rel=3e-3)


def test_coupled_motions_and_their_maxima_against_a_plain_sum_over_points():
    points = [DragPoint(900, 20, 45 + 10j), DragPoint(700, 35, -30 - 20j), DragPoint(500, 15, 30j)]
    body = windload.Body(parts=[point(area, z, place.real, place.imag) for area, z, place in points])
    mooring = lopsided().mooring.replace(check_broken=False, sway_added_mass="30000 t")
    legs = [
        Leg(complex(*one.fairlead[:2]), complex(*one.anchor[:2]), HangingLine(one.rise, one.segments))
        for one in mooring.system.catenaries
    ]
    expected = MooredPoints(
        wind=TextbookWind(),
        downwind=cmath.rect(1, math.radians(40)),
        points=points,
        legs=legs,
        inertia=(32e6, 50e6, 50e6 * 34**2),
        damping=0.05,
    )
    found = first(lopsided().replace(structure=body, mooring=mooring))
    for motion, values, tolerance in ((found.mean, expected.mean, 1e-3), (found.std, expected.std, 5e-3)):
        numbers = [motion.surge.magnitude, motion.sway.magnitude, motion.yaw.m_as("rad")]
        assert numbers == pytest.approx(values, rel=tolerance)
    assert [period.magnitude for period in found.natural_periods] == pytest.approx(expected.natural_periods, rel=1e-3)
    # The two count the cycles of a mixture of modes in different ways.
    assert found.max_offset.magnitude == pytest.approx(expected.highest_offset, rel=0.01)
    highest = max(expected.highest_pull(leg).tension for leg in legs)
    assert found.max_tension.magnitude == pytest.approx(highest, rel=0.01)


def test_yaw_of_a_wall_in_closed_form():
    """A 100 m line across the wind, with coherence exp(-c |dy| / L): its yaw admittance and damping."""
    flow = wind(profile={"model": "power", "exponent": 0}).flow
    model = BodyLoads(windload.Body(parts=[box(100, 0.01, 9.9995, 10.0005, drag=1)]), flow).coarse(flow)
    f, gain = np.geomspace(3e-3, 0.3, 12), 1.225 * 0.1 * 30
    c = 16 * f * 100 / 30
    admittance = (c**3 - 3 * c**2 + 12 - 3 * (c + 2) ** 2 * np.exp(-c)) / (6 * c**4)
    spectrum = model.field.at(load_spectra(model, math.pi / 2)[2, 2], f)
    assert spectrum == pytest.approx((100 * gain) ** 2 * flow.spectral_density(f, 10) * admittance, rel=5e-3)
    assert np.diag(wind_damping(model, math.pi / 2))[1:] == pytest.approx([gain, gain * 100**2 / 12], rel=1e-3)
