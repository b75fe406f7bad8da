import math

import numpy as np
import pytest
from mooring_support import case, first, line, lopsided
from scipy.integrate import quad
from support import box, point, wind

import windload
from windload.aero.cells import load_spectra, wind_damping
from windload.structures.body.loads import BodyLoads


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


def test_coupled_motions_against_a_plain_sum_over_points():
    """Three points, with every matrix built afresh at the yawed position."""
    area, z, x, y = np.array([(900, 20, 45, 10), (700, 35, -30, -20), (500, 15, 0, 30)], float).T
    own = lopsided().replace(structure=windload.Body(parts=[point(*row) for row in zip(area, z, x, y, strict=True)]))
    own = own.replace(mooring=own.mooring.replace(check_broken=False, sway_added_mass="30000 t"))
    found, flow = first(own), own.wind.flow
    mean = np.array([found.mean.surge.magnitude, found.mean.sway.magnitude, found.mean.yaw.m_as("rad")])
    arm, way = (x + 1j * y) * np.exp(1j * mean[2]), np.exp(1j * math.radians(40))
    gain = 1.225 * area * flow.mean_speed(z)
    along, across = (np.array([0 * x + to.real, 0 * x + to.imag, (arm.conj() * to).imag]) for to in (way, 1j * way))
    stiffness = own.mooring.system.linearised(mean)[1]
    stiffness[2, 2] += (gain * flow.mean_speed(z) / 2) @ (arm.conj() * way).real
    cos, sin = math.cos(mean[2]), math.sin(mean[2])
    root = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]]) * np.sqrt([32e6, 50e6, 50e6 * 34**2])
    squares, vectors = np.linalg.eigh(np.linalg.inv(root) @ stiffness @ np.linalg.inv(root).T)
    damping = (
        root @ vectors * 0.1 * np.sqrt(squares) @ (root @ vectors).T
        + along * gain @ along.T
        + across * gain / 2 @ across.T
    )
    f = np.geomspace(1e-5, 1, 3000)[:, None, None]
    amplitude = along * gain * np.sqrt(flow.spectral_density(f, z))
    loads = (
        amplitude @ flow.co_coherence(f, 0.0, along[2, :, None] - along[2], z[:, None], z) @ amplitude.swapaxes(1, 2)
    )
    transfer = np.linalg.inv(stiffness - (math.tau * f) ** 2 * (root @ root.T) + 1j * math.tau * f * damping)
    covariance = np.trapezoid((transfer @ loads @ transfer.conj().swapaxes(1, 2)).real, f.ravel(), axis=0)
    std = [found.std.surge.magnitude, found.std.sway.magnitude, found.std.yaw.m_as("rad")]
    assert std == pytest.approx(np.sqrt(np.diag(covariance)), rel=5e-3)
    assert [period.magnitude for period in found.natural_periods] == pytest.approx(
        math.tau / np.sqrt(squares), rel=1e-3
    )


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
