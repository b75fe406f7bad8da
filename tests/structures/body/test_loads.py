import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from support import acceptance_case, assert_steps_hold, box, point, report_steps, run_body, wind

import windload
from windload.core.quadrature import frequency_rule
from windload.structures.body.loads import BodyLoads
from windload.verification.solutions.gust_loads import point_spectrum
from windload.verification.solutions.random_vibration import load_statistics
from windload.verification.solutions.textbook_wind import TextbookWind

UNIFORM = {"model": "power", "exponent": 0}
FULL = {"model": "full"}
TOTALS = ("mean_force", "design_force", "force_std", "force_peak", "mean_moment", "design_moment", "moment_std")
MODELS = [
    {},
    {"coherence": {"model": "kondo"}, "spectrum": {"model": "hino"}, "gust": {"model": "spectral"}},
    {"profile": {"model": "log", "roughness": "0.3 m"}},
]


def loads_of(parts, degrees=90, fineness=1, heading=0, **changes):
    body = windload.Body(parts=parts, heading=f"{heading} deg")
    return BodyLoads(body, wind(**changes).flow, fineness).loads(math.radians(degrees))


def totals(loads):
    return np.array([getattr(loads, name).magnitude for name in TOTALS])


def components(loads):
    return [getattr(loads.mean, name).magnitude for name in ("fx", "fy", "mx", "my", "mz")]


def scattered(count, seed=1):
    random = np.random.default_rng(seed)
    parts = []
    for index, (x, y, z, a, b, c) in enumerate(
        random.uniform((-60, -20, 0, 1, 1, 1), (60, 20, 30, 12, 8, 9), (count, 6))
    ):
        parts.append(point(a * b, z + 1, x, y) if index % 3 == 2 else box(a, b, z, z + c, x, y, rotation=f"{x} deg"))
    return parts


def test_the_barge_gives_its_stated_values():
    head, beam = windload.run(acceptance_case("barge")).directions
    stated = [beam.mean_force, beam.design_force, beam.mean_moment, head.mean_force]
    assert [load.magnitude / 1e3 for load in stated] == pytest.approx([780.5, 1319.0, 5268, 260.2], rel=1e-3)
    assert [beam.force_std.m_as("kN"), head.force_std.m_as("kN")] == pytest.approx([111.4, 46.1], rel=2e-3)


@pytest.mark.parametrize("degrees", [0, 30, 90, 200, 315])
def test_a_box_under_a_power_law_in_closed_form(degrees):
    angle = math.radians(degrees)
    width = 120 * abs(math.sin(angle)) + 40 * abs(math.cos(angle))
    force = 0.6125 * 900 * 1.2 * width * 12 * 1.2 ** (2 / 7) / (9 / 7)
    loads = loads_of([box()], degrees)
    assert loads.mean_force.m_as("N") == pytest.approx(force, rel=1e-7)
    assert loads.design_force.m_as("N") == pytest.approx(force * 1.3**2, rel=1e-7)
    assert loads.mean_moment.m_as("N m") == pytest.approx(force * 12 * 9 / 16, rel=1e-7)
    assert loads.parts[0].area.m_as("m^2") == pytest.approx(width * 12)


@pytest.mark.parametrize("roughness", [1e-4, 0.05, 1.0])
def test_a_cylinder_under_a_log_law_against_scipy(roughness):
    part = windload.Cylinder(diameter="3 m", bottom="0 m", top="25 m", drag=0.7)
    loads = loads_of([part], 77, profile={"model": "log", "roughness": f"{roughness} m"})
    squared = quad(lambda z: (30 * math.log(z / roughness) / math.log(10 / roughness)) ** 2, roughness, 25)[0]
    assert loads.mean_force.m_as("N") == pytest.approx(0.6125 * 0.7 * 3 * squared, rel=1e-4)


def test_signs_in_body_axes():
    force, part = 0.6125 * 900 * 400, point(x=5, y=3)
    assert components(loads_of([part], 180)) == pytest.approx([force, 0, 0, 10 * force, -3 * force])
    # From the east onto a body heading north: pushed to port, bow first.
    assert components(loads_of([part], 90)) == pytest.approx([0, force, -10 * force, 0, 5 * force])
    assert components(loads_of([part], 90, heading=90)) == pytest.approx([-force, 0, 0, -10 * force, 3 * force])


@pytest.mark.parametrize(("intensity", "sigma"), [(0, 0), (0.1, 0.882), (0.2, 1.764)])
def test_intensity_drives_the_fluctuation(intensity, sigma):
    """On a 50 kN/m spring, quasi-statically: sigma = 2 I mean."""
    loads = loads_of([point()], turbulence={"model": "intensity", "intensity": intensity})
    assert (loads.mean_force.magnitude / 50e3, loads.force_std.magnitude / 50e3) == pytest.approx(
        (4.41, sigma), rel=1e-4
    )


def test_a_band_keeps_the_closed_form_share_of_davenports_variance():
    loads = loads_of([point()], band=["0.01 Hz", "0.5 Hz"])
    share = (1 + 0.4**2) ** (-1 / 3) - (1 + 20**2) ** (-1 / 3)
    assert loads.force_std.magnitude == pytest.approx(1.225 * 400 * 30 * math.sqrt(10.8 * share), rel=1e-6)


def test_a_line_across_the_wind_has_the_closed_form_admittance():
    strip = box(length=100, width=1, bottom=9.9995, top=10.0005, drag=1)
    flow = wind(profile=UNIFORM).flow
    model, f = BodyLoads(windload.Body(parts=[strip]), flow), np.geomspace(1e-3, 2, 40)
    c = 16 * f * 100 / 30
    expected = (1.225 * 0.1 * 30) ** 2 * flow.spectral_density(f, 10) * 2 * (c - 1 + np.exp(-c)) / c**2
    assert model.spectrum(math.pi / 2, model.pieces(math.pi / 2))(f) == pytest.approx(expected, rel=3e-3)


def brute_force_std(flow, y, z, drag_area, lever=1.0):
    f, weights = frequency_rule(1e-6, 1e5, 2)
    return math.sqrt(point_spectrum(flow, y, z, drag_area * lever, f) @ weights)


@pytest.mark.parametrize("models", MODELS)
@pytest.mark.parametrize("count", [3, 60])
def test_points_against_the_double_sum(models, count):
    area, z, x, y = np.random.default_rng(2).uniform((5, 2, -50, -20), (50, 60, 50, 20), (count, 4)).T
    loads, flow = loads_of([point(*row) for row in zip(area, z, x, y, strict=True)], 90, **models), wind(**models).flow
    assert loads.force_std.magnitude == pytest.approx(brute_force_std(flow, x, z, area), rel=3e-3)
    assert loads.moment_std.magnitude == pytest.approx(brute_force_std(flow, x, z, area, z), rel=3e-3)


def test_peaks_are_davenports_with_crossings_counted_up_to_1_hz():
    force = load_statistics(lambda f: point_spectrum(TextbookWind(), np.zeros(1), np.array([10.0]), 400, f), 600)
    peak = 0.6125 * 900 * 400 + force.peak_factor * force.std
    loads = loads_of([point()])
    assert (loads.force_peak.magnitude, loads.moment_peak.magnitude) == pytest.approx((peak, 10 * peak), rel=1e-3)


def test_a_box_with_kondos_phase_against_the_double_sum():
    y, z = (grid.ravel() for grid in np.meshgrid(np.arange(24) + 0.5, np.arange(24) + 4.5))
    loads = loads_of([box(24, 5, 4, 28, drag=1)], **MODELS[1])
    # The plain sum counts each of its cells as coherent with itself, which adds about 0.3 %.
    assert loads.force_std.magnitude == pytest.approx(brute_force_std(wind(**MODELS[1]).flow, y, z, 1.0), rel=5e-3)


@pytest.mark.parametrize("models", MODELS)
@pytest.mark.parametrize(
    "parts", [[box()], [box(), box(1, 1, 12, 120, x=50)], scattered(9)], ids=["one", "mast", "many"]
)
def test_doubling_the_mesh_changes_little(parts, models):
    coarse, fine = (totals(loads_of(parts, 50, fineness, **models)) for fineness in (1, 2))
    assert coarse == pytest.approx(fine, rel=2e-3)


@given(st.sampled_from("xyz"), st.floats(0.05, 0.95), st.floats(0, 360), st.sampled_from(MODELS))
def test_cutting_a_box_in_two_changes_nothing(axis, share, degrees, models):
    halves = {
        "x": [box(length=120 * share, x=60 * share - 50), box(length=120 * (1 - share), x=60 * share + 10)],
        "y": [box(width=40 * share, x=10, y=20 * share - 20), box(width=40 * (1 - share), x=10, y=20 * share)],
        "z": [box(top=12 * share, x=10), box(bottom=12 * share, x=10)],
    }[axis]
    whole, cut = (loads_of(parts, degrees, **models) for parts in ([box(x=10)], halves))
    assert totals(cut) == pytest.approx(totals(whole), rel=5e-4)
    assert components(cut) == pytest.approx(components(whole), rel=1e-4, abs=1)
    assert cut.force_spectrum.magnitude[:81] == pytest.approx(whole.force_spectrum.magnitude[:81], rel=5e-3)


def test_only_the_covered_part_of_a_face_is_unloaded():
    parts = [box(10, 10, 0, 10, drag=1), box(4, 4, 0, 5, x=7, drag=1)]
    for degrees, areas in ((0, [80, 20]), (180, [100, 0]), (90, [100, 20])):
        result = run_body(parts, profile=UNIFORM, directions=[f"{degrees} deg"])
        assert [part.area.magnitude for part in result.governing.parts] == pytest.approx(areas)
        assert [part.share for part in result.governing.parts] == pytest.approx(np.divide(areas, sum(areas)))
        assert "touching-parts" in [notice.code for notice in result.notices]
        assert assert_steps_hold(report_steps(result))


@given(st.floats(0, 360), st.floats(-180, 180))
def test_turning_the_body_with_the_wind_changes_nothing(degrees, turn):
    still = totals(loads_of([box()], degrees))
    assert totals(loads_of([box()], degrees + turn, heading=turn)) == pytest.approx(still, rel=1e-5)
    assert totals(loads_of([box(rotation=f"{turn} deg")], degrees - turn)) == pytest.approx(still, rel=1e-5)


@given(st.floats(0, 360))
def test_a_mirrored_body_in_a_mirrored_wind(degrees):
    one, other = (loads_of([box(y=5 * side), point(x=30, y=-9 * side, height=20)], degrees * side) for side in (1, -1))
    assert totals(one) == pytest.approx(totals(other), rel=1e-4)
    assert components(one) == pytest.approx(np.multiply(components(other), [1, -1, -1, 1, -1]), abs=1e-3)


@given(st.floats(5, 70), st.floats(0.9, 1.4))
def test_loads_scale_with_density_and_speed_squared(speed, density):
    scaled = loads_of([box()], speed=f"{speed} m/s", air_density=f"{density} kg/m^3")
    factor, steady = density / 1.225 * (speed / 30) ** 2, [0, 1, 2, 4, 5, 6]
    assert totals(scaled)[steady] == pytest.approx(factor * totals(loads_of([box()]))[steady], rel=2e-4)


def test_feet_and_knots_give_what_metres_give():
    part = windload.Box(length="100 ft", width="50 ft", bottom="0 ft", top="25 ft", drag=1.2)
    metric = loads_of([box(30.48, 15.24, 0, 7.62)], 40, speed="92.6 km/h")
    assert totals(loads_of([part], 40, speed="50 kn")) == pytest.approx(totals(metric))


def test_full_coherence_is_the_bound_and_has_a_closed_form():
    full = loads_of([box()], coherence=FULL).force_std.magnitude
    assert full == pytest.approx(1.225 * 1.2 * 1440 * 30 * 1.2 ** (1 / 7) / (8 / 7) * math.sqrt(10.8), rel=1e-4)
    assert loads_of([box()]).force_std.magnitude < full


@pytest.mark.parametrize("models", [*MODELS, {"averaging": "1 min"}, {"averaging": "1 h", "height": "25 m"}])
def test_printed_steps_hold_for_every_model(models):
    parts = [box(), box(10, 10, 12, 20, rotation="20 deg"), point(height=30)]
    assert assert_steps_hold(report_steps(run_body(parts, heading="20 deg", **models))) > 25
