"""Profiles that turn with height, against Ekman's closed form."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from support import assert_steps_hold, box, point, report_steps, run_body, wind

import windload

pytestmark = pytest.mark.filterwarnings("ignore::windload.NoticeWarning")
DEPTH = math.sqrt(2 * 0.5 / 7.292115e-5)  # at 30 degrees


def ekman(latitude=30):
    return {"model": "ekman", "latitude": f"{latitude} deg", "eddy_viscosity": "0.5 m^2/s"}


def northward_and_westward(z, hemisphere):
    """The textbook spiral, scaled and turned to blow northward at 30 m/s at 100 m."""

    def spiral(s):
        return complex(1 - math.exp(-s) * math.cos(s), hemisphere * math.exp(-s) * math.sin(s))

    return 30 * spiral(z / DEPTH) / spiral(100 / DEPTH)


@pytest.mark.parametrize("hemisphere", [1, -1])
def test_loads_follow_the_spiral(hemisphere):
    tower = windload.Cylinder(diameter="10 m", bottom="0 m", top="300 m", drag=1)
    result = run_body([tower], profile=ekman(30 * hemisphere), height="100 m", directions=["180 deg"])

    def line_load(z):
        velocity = northward_and_westward(z, hemisphere)
        return 1.225 / 2 * 10 * abs(velocity) * velocity

    force, moment = (quad(lambda z, n: line_load(z) * z**n, 0, 300, args=(n,), complex_func=True)[0] for n in (0, 1))
    mean = result.directions[0].mean
    assert complex(mean.fx.magnitude, mean.fy.magnitude) == pytest.approx(force, rel=5e-4)
    assert complex(mean.my.magnitude, -mean.mx.magnitude) == pytest.approx(moment, rel=5e-4)
    assert mean.fy.magnitude * hemisphere < 0  # aloft, a northern wind veers: from the south, toward the east
    assert assert_steps_hold(report_steps(result)) > 15


def test_a_table_turns_the_load_across_north():
    table = {"model": "table", "heights": ["10 m", "50 m"], "speeds": ["30 m/s"] * 2, "veers": ["350 deg", "20 deg"]}
    mean = run_body([point(height=50)], profile=table, directions=["180 deg"]).directions[0].mean
    assert math.degrees(math.atan2(-mean.fy.magnitude, mean.fx.magnitude)) == pytest.approx(30)


def test_ishizakis_layer_tends_to_ekmans_over_a_long_fetch():
    spiral = wind(profile=ekman(), height="100 m").flow
    layer = wind(profile=ekman() | {"model": "ishizaki", "fetch": "20000 km"}, height="100 m").flow
    z = np.array([5.0, 30, 200, 600])
    assert layer.mean_speed(z) == pytest.approx(spiral.mean_speed(z), rel=0.01)
    assert layer.veer(z) == pytest.approx(spiral.veer(z), abs=0.01)


def test_ishizakis_layer_is_blasiuss_over_a_short_fetch():
    flow = wind(profile=ekman() | {"model": "ishizaki", "fetch": "1 km"}, height="500 m").flow
    # Blasius: u / U is 0.32979, 0.62977 and 0.84605 at eta = z sqrt(U / (nu x)) = 1, 2 and 3 (Howarth's table).
    z = np.array([1, 2, 3]) * math.sqrt(0.5 * 1000 / 30)
    assert flow.mean_speed(z) / 30 == pytest.approx([0.32979, 0.62977, 0.84605], abs=1e-4)


@pytest.mark.parametrize("direction", ["0 deg", "30 deg", "65 deg"])
def test_a_box_in_an_evenly_turned_wind_is_loaded_as_from_that_direction(direction):
    table = {"model": "table", "heights": ["30 m", "50 m"], "speeds": ["30 m/s"] * 2, "veers": ["25 deg", "0 deg"]}
    turned = run_body([box(60, 30)], profile=table, height="50 m", directions=[direction]).directions[0]
    straight = run_body([box(60, 30)], heading="-25 deg", profile=table | {"veers": None}, directions=[direction])
    assert turned.mean.fx.magnitude == pytest.approx(straight.directions[0].mean.fx.magnitude, abs=1e-3)
    assert turned.mean.fy.magnitude == pytest.approx(straight.directions[0].mean.fy.magnitude)
    assert turned.force_std.magnitude == pytest.approx(straight.directions[0].force_std.magnitude)
    assert turned.force_std.magnitude == pytest.approx(straight.directions[0].force_std.magnitude)
