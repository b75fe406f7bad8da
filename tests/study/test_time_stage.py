import math
import pickle

import numpy as np
import pytest
from mast_support import TABLE, mast
from simulation_support import codes
from support import ROOT, acceptance_case, assert_steps_hold, box, point, report_steps, wind

import windload
from windload.aero.station_drag import BodyDrag
from windload.core.cost import ignore
from windload.core.units import LENGTH
from windload.dynamics.maxima import SpectralAnswer, statistics
from windload.structures.body.loads import BodyLoads
from windload.study.simulated_cases import time_model
from windload.verification.solutions.cantilever import UniformCantilever
from windload.verification.solutions.fendered_body import FenderedBody
from windload.verification.solutions.textbook_wind import TextbookWind

GENTLE = {"turbulence": {"model": "intensity", "intensity": 0.03}, "directions": ["180 deg"]}
UNIFORM = {"profile": {"model": "power", "exponent": 0}, "directions": ["180 deg"]}
MASS = 2e6


def ratio(statistic, name="std"):
    return (getattr(statistic, name) / getattr(statistic, f"spectral_{name}")).magnitude


def on_fenders(stiffness=2e5, damping=0.02, **changes):
    """A point area of 400 m^2, blown onto a pair of linear fenders and held sideways by two more pairs."""
    each = {"stiffness": f"{stiffness / 2} N/m", "rated_reaction": "100 MN"}
    fenders = [{"x": "20 m", "y": ["-10 m", "10 m"], "side": "bow"} | each]
    for side, y in (("port", "10 m"), ("starboard", "-10 m")):
        fenders.append({"x": ["-15 m", "15 m"], "y": y, "side": side, "gap": "-0.1 m"} | each)
    mooring = {"mass": f"{MASS} kg", "added_mass": "0 kg", "yaw_radius_of_gyration": "10 m", "duration": "600 s"}
    mooring |= {"damping_ratio": damping, "fenders": fenders}
    return windload.Case(wind=wind(**UNIFORM | changes), structure=windload.Body(parts=[point()]), mooring=mooring)


def test_a_masts_sigma_agrees_with_the_frequency_domain():
    result = windload.run(acceptance_case("mast").replace(simulation={}))
    responses = result.simulation.responses
    assert responses["tip_deflection"].std.magnitude == pytest.approx(0.0982, rel=0.05)  # the case's own answer
    assert [ratio(own) for own in responses.values()] == pytest.approx([1] * 4, abs=0.05)
    assert responses["base_moment"].maxima.mean.magnitude == pytest.approx(
        responses["base_moment"].spectral_peak.magnitude, rel=0.05
    )


def test_a_masts_simulated_resonance_is_that_of_a_direct_solve():
    """The structure and the wind each give about half of the damping."""
    air = wind(turbulence={"model": "surface-drag", "coefficient": 1e-4}, band=["0.3 Hz", "1 Hz"], duration="1 h")
    structure = mast(TABLE, damping_ratio=0.015, second_order=False, elements=20)
    responses = windload.run(windload.Case(wind=air, structure=structure, simulation={"seeds": 4})).simulation.responses
    beam = UniformCantilever(length=60, mass=500, bending_stiffness=8e9, drag_width=1.4, damping=0.015)
    tip = beam.spectra(TextbookWind(surface_drag=1e-4), (0.3, 1), step=0.01, elements=40).tip_deflection
    assert responses["tip_deflection"].std.magnitude == pytest.approx(tip.std, rel=4 * tip.sampling_error(4 * 3600))


def test_a_floaters_sigma_agrees_with_the_frequency_domain():
    result = windload.run(acceptance_case("floater").replace(simulation={}))
    offset, tension = (result.simulation.responses[name] for name in ("offset", "tension"))
    assert offset.std.magnitude == pytest.approx(4.59, rel=0.05)  # the case's own answers
    assert tension.maxima.most_probable.magnitude == pytest.approx(5727e3, rel=0.08)
    assert len(set(tension.maxima.values.magnitude)) == 20
    assert assert_steps_hold(report_steps(result))
    assert pickle.loads(pickle.dumps(result)).to_json() == result.to_json()


@pytest.mark.parametrize("broken", [None, "A 2"])
def test_surge_sway_and_yaw_agree_in_a_gentle_oblique_wind(broken):
    case = windload.load_case(ROOT / "examples/semisubmersible.toml")
    gentle = wind(**GENTLE | {"directions": ["150 deg"]})
    mooring = case.mooring.replace(wave_motion=None, duration="2 h")
    options = {"seeds": 16, "time_step": "2 s", "broken_line": broken}
    responses = windload.run(case.replace(wind=gentle, mooring=mooring, simulation=options)).simulation.responses
    for name in ("surge", "sway", "yaw"):
        assert ratio(responses[name]) == pytest.approx(1, abs=0.05)
        assert ratio(responses[name], "mean") == pytest.approx(1, abs=0.01)


def test_a_ship_at_a_quay_agrees_while_no_rope_leaves_its_slope():
    case = windload.load_case(ROOT / "examples/tanker.toml")
    faint = wind(turbulence={"model": "intensity", "intensity": 0.002}, directions=["80 deg"])
    case = case.replace(wind=faint, mooring=case.mooring.replace(duration="1 h", check_broken=False), simulation={})
    responses = windload.run(case).simulation.responses
    assert [ratio(responses[name]) for name in ("surge", "sway", "yaw")] == pytest.approx([1] * 3, abs=0.05)


def test_a_body_that_fishtails_is_followed_where_the_frequency_domain_has_no_answer():
    rope = {"fairlead": ["50 m", "0 m", "5 m"], "bollard": ["120 m", "0 m", "5 m"], "length": "70 m"}
    rope |= {"breaking_load": "5000 kN", "axial_stiffness": "10000 kN"}
    mooring = {"mass": "5000 t", "added_mass": "500 t", "yaw_radius_of_gyration": "25 m", "damping_ratio": 0.001}
    mooring |= {"ropes": [rope], "duration": "1 h", "check_broken": False}
    ship = windload.load_case(ROOT / "examples/tanker.toml").structure
    case = windload.Case(wind=wind(directions=["0 deg"]), structure=ship, mooring=mooring, simulation={"seeds": 2})
    result = windload.run(case)
    assert "unstable" in str(result.directions[0].mooring.failure)
    assert result.simulation.responses["tension"].spectral_peak is None
    assert "large-yaw" in codes(result)


def test_a_storm_of_too_many_steps_is_refused_before_any_is_taken():
    with pytest.raises(windload.InputError, match="3,000,000 steps"):
        windload.simulation_cost(on_fenders().replace(simulation={"time_step": "0.2 ms"}))


def test_a_wide_bodys_loads_agree_with_the_frequency_domain():
    body = windload.Body(parts=[box(), box(20, 20, 12, 40, x=40)])
    case = windload.Case(wind=wind(directions=["60 deg"], duration="1 h"), structure=body, simulation={"seeds": 5})
    for own in windload.run(case).simulation.responses.values():
        assert ratio(own) == pytest.approx(1, abs=0.05)


def test_the_drag_is_quadratic():
    case = windload.Case(wind=wind(**UNIFORM), structure=windload.Body(parts=[point()]))
    histories, body = windload.simulate_loads(case, seed=5), time_model(case, windload.TimeDomain(), math.pi)
    (gusts,) = next(body.ensemble.each([5]))
    force = 0.5 * 1.225 * 400 * (30 + gusts) ** 2
    assert histories["fx"].magnitude == pytest.approx(force, rel=1e-5)
    assert histories["my"].magnitude == pytest.approx(10 * force, rel=1e-5)
    assert not histories["fy"].magnitude.any()


@pytest.mark.parametrize("example", ["barge", "tanker", "tank", "lattice-tower"])
def test_with_no_gusts_the_histories_are_the_mean_loads(example):
    case = windload.load_case(ROOT / f"examples/{example}.toml")
    calm = wind(turbulence={"model": "intensity", "intensity": 0}, directions=["50 deg"], duration="60 s")
    case = windload.Case(wind=calm, structure=case.structure)
    histories, mean = windload.simulate_loads(case), windload.run(case).governing.mean
    for name in ("fx", "fy", "mx", "my", "mz"):
        assert histories[name].magnitude == pytest.approx(getattr(mean, name).magnitude, rel=1e-5, abs=10)


def test_a_gust_on_the_left_half_of_a_face_yaws_it_to_the_right():
    drag = BodyDrag.of(BodyLoads(windload.Body(parts=[box()]), wind(**UNIFORM).flow), math.pi, 3, 10)
    fx, *_, mz = drag.loads[:, drag.stations.positions[1] > 0].sum(axis=1)
    assert (fx, mz) == pytest.approx(np.array([1, -10]) * 0.5 * 1.225 * 900 * 1.2 * 20 * 12)


def test_a_body_that_leaves_its_fenders_moves_as_an_independent_integration_says():
    stiffness, damping, omega = 2e5, 0.02, math.tau * 30 / 600
    body = time_model(on_fenders(stiffness, damping), windload.TimeDomain(time_step="0.25 s"), math.pi)
    gust = 4 * np.sin(omega * body.clock.time)
    (found,) = body.respond([body.wind.reduce(gust.astype(np.float32)[None])], ignore, [1])

    alone = FenderedBody(wind=TextbookWind(), drag_area=400, height=10, mass=MASS, stiffness=stiffness, damping=damping)
    expected = alone.surge_history(lambda time: 4 * math.sin(omega * time), -body.run_in, body.clock.time)
    assert expected.min() < -0.5
    assert found.histories["surge"].values == pytest.approx(expected, abs=0.01 * expected.max())
    assert found.measures["reaction"].values.max() == pytest.approx(stiffness / 2 * expected.max(), rel=5e-3)


@pytest.mark.parametrize("velocity", [-6.0, 6.0])
def test_the_drag_on_a_moving_body_is_quadratic_in_the_relative_speed(velocity):
    body = time_model(on_fenders(), windload.TimeDomain(), math.pi)
    steady_gust = np.full((1, body.clock.steps), 4, np.float32)
    force = body.wind.in_time([body.wind.reduce(steady_gust)], body.clock.steps)
    ((fx, _, _),) = force(0, body.start[None], np.array([[velocity, 0, 0]]))
    assert fx == pytest.approx(0.5 * 1.225 * 400 * (30 + 4 - velocity) ** 2, rel=1e-5)


def test_the_direction_with_the_largest_load_is_simulated():
    air = wind(directions=["0 deg", "90 deg"], duration="60 s")
    case = windload.Case(wind=air, structure=windload.Body(parts=[box()]), simulation={"seeds": 1})
    assert windload.run(case).simulation.direction.m_as("deg") == pytest.approx(90)


def test_a_storms_statistics_are_those_of_its_history():
    case = windload.Case(wind=wind(**UNIFORM), structure=windload.Body(parts=[point()]), simulation={"seeds": 1})
    force = windload.run(case).simulation.responses["force"]
    history = windload.simulate_loads(case)["fx"].magnitude
    assert len(history) == 600 / 0.25
    found = [force.mean.magnitude, force.std.magnitude, force.maxima.largest.magnitude]
    assert found == pytest.approx([history.mean(), history.std(), history.max()])


def test_a_step_too_long_for_the_stiffness_met_is_halved():
    body = time_model(on_fenders(2e7), windload.TimeDomain(), math.pi)
    planned, body.substeps = body.substeps, 1
    (found,) = body.realise([1], ignore)
    assert 1 < body.substeps <= 2 * planned
    assert np.isfinite(found.measures["reaction"].values).all()


def test_a_storm_is_the_same_alone_and_among_others():
    case = on_fenders().replace(simulation={"seed": 4, "seeds": 3})
    result = windload.run(case)
    alone = windload.simulate_loads(case, seed=6)["offset"].magnitude.max()
    assert result.simulation.responses["offset"].maxima.values[2].magnitude == pytest.approx(alone, rel=0.01)
    assert "few-seeds" in codes(result)


def test_gumbels_fit_recovers_a_known_distribution():
    maxima = 10 - 2 * np.log(-np.log((np.arange(20_000) + 0.5) / 20_000))
    found = statistics(LENGTH, np.column_stack([0 * maxima, 0 * maxima + 1, maxima]), SpectralAnswer(), True).maxima
    assert (found.most_probable.magnitude, found.percentile_90.magnitude) == pytest.approx((10, 14.5007), rel=1e-3)


def test_a_mast_that_buckles_is_not_simulated():
    case = windload.load_case(ROOT / "examples/storms.toml")
    case = case.replace(structure=case.structure.replace(elastic_modulus="1 GPa"))
    result = windload.run(case)
    assert result.simulation is None
    assert "not-simulated" in codes(result)
    with pytest.raises(windload.InputError, match="buckles"):
        windload.simulate_loads(case)


@pytest.mark.parametrize(
    ("step", "duration", "message"), [("1 s", "600 s", "too long for the first mode"), ("0.1 ms", "24 h", "of memory")]
)
def test_a_time_step_that_cannot_serve_is_refused(step, duration, message):
    case = windload.load_case(ROOT / "examples/storms.toml")
    with pytest.raises(windload.InputError, match=message):
        windload.run(case.replace(wind=case.wind.replace(duration=duration), simulation={"time_step": step}))


def test_the_cost_grows_with_the_seeds_and_is_nothing_without_a_simulation():
    case = on_fenders()
    few, many = (windload.simulation_cost(case.replace(simulation={"seeds": seeds})) for seeds in (2, 200))
    assert (many.samples, many.seconds > few.seconds, many.memory > few.memory) == (100 * few.samples, True, True)
    assert windload.simulation_cost(case).samples == 0
