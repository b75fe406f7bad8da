import math

import numpy as np
import pytest
from support import assert_steps_hold, report_steps, wind

import windload
from windload.aero.cells import load_spectra, wind_damping
from windload.formats.datafile import DataFile
from windload.structures.ship.loads import ShipLoads
from windload.verification.rows import ships

TANKER = {"length": "180 m", "beam": "32 m", "frontal_area": "716 m^2", "lateral_area": "1910 m^2"}
TANKER |= {"centroid_x": "8.1 m", "centroid_height": "7.06 m", "reference_height": "10 m"}
TABLE = "angle,cx,cy,cn\n0,-0.8,0,0\n90,0,1,0.02\n180,0.6,0,0\n"
METHODS = [
    {"model": "blendermann", "vessel": "tanker-ballast"},
    {"model": "isherwood", "perimeter": "230 m", "superstructure_area": "529 m^2", "mast_groups": 2},
    {"model": "fujiwara", "superstructure_area": "529 m^2", "bridge_height": "30 m"},
]
PRESSURE = 0.6125 * 900


def table(text=TABLE):
    return {"model": "table", "file": DataFile("tunnel.csv", text.encode())}


def ship(method=METHODS[0], **changes):
    return windload.Ship(**TANKER | changes, coefficients=method)


def run(structure, *degrees, **air):
    return windload.run(
        windload.Case(wind=wind(directions=[f"{own} deg" for own in degrees], **air), structure=structure)
    )


def test_coefficients_against_hand_calculations():
    assert all(row.holds for row in ships.rows())
    assert [run(ship(METHODS[index]), 30).governing.ship.ck for index in (0, 2)] == pytest.approx(
        [0.5628, 0.5364], abs=1e-4
    )


@pytest.mark.parametrize(
    ("method", "by_hand"), [(METHODS[1], (-0.9535, 0.3851, 0.0818)), (METHODS[2], (-0.7082, 0.5097, 0.1008))]
)
def test_the_regressions_reach_a_run_as_found_by_hand(method, by_hand):
    found = run(ship(method), 30).governing.ship
    assert (found.cx, found.cy, found.cn) == pytest.approx(by_hand, abs=1e-4)


def test_a_table_without_heel_puts_the_side_force_at_the_centroid():
    mean = run(ship(table()), 90).governing.mean
    assert mean.mx.magnitude == pytest.approx(-7.06 * PRESSURE * 1910)


def test_signs_on_either_side():
    starboard, port = (loads.mean for loads in run(ship(heading="20 deg"), 50, 350).directions)
    expected = PRESSURE * np.array([-0.7136 * 716, 0.3845 * 1910, -0.5628 * 1910**2 / 180, 0.0898 * 1910 * 180])
    for loads, side in ((starboard, 1), (port, -1)):
        found = [getattr(loads, name).magnitude for name in ("fx", "fy", "mx", "mz")]
        assert found == pytest.approx(expected * [1, side, side, side], rel=1e-3)


@pytest.mark.parametrize("method", [*METHODS, table()])
@pytest.mark.parametrize("degrees", [0, 35, 90, 140, 250])
def test_printed_steps_hold(method, degrees):
    assert assert_steps_hold(report_steps(run(ship(method), degrees))) > 12


def test_under_full_coherence_every_load_fluctuates_by_twice_the_intensity():
    loads = run(ship(), 40, coherence={"model": "full"}).governing
    for name in ("fx", "fy", "mx", "mz"):
        assert abs(getattr(loads.ship.std, name) / getattr(loads.mean, name)) == pytest.approx(
            2 * math.sqrt(0.012), rel=1e-3
        )
    assert loads.force_std / loads.mean_force == pytest.approx(2 * math.sqrt(0.012), rel=1e-3)


def test_the_peak_heeling_moment_is_the_peak_side_force_on_its_lever():
    (loads,) = run(ship(), 90).directions
    assert loads.force_peak > loads.mean_force + 2.5 * loads.force_std
    assert loads.moment_peak.magnitude == pytest.approx(2.2 * 7.06 * loads.force_peak.magnitude)


def test_the_design_load_is_at_the_gust_speed_of_the_reference_height():
    (loads,) = run(ship(reference_height="20 m"), 90).directions
    assert loads.design.fy.magnitude == pytest.approx(0.7 * 1910 * PRESSURE * 2 ** (2 / 7) * 1.3**2)


def test_a_beam_wind_yaws_a_symmetric_ship_through_its_lack_of_coherence():
    flow, f = wind().flow, np.geomspace(2e-3, 0.1, 10)
    model, c, gain = ShipLoads(ship(centroid_x="0 m"), flow), 16 * f * 180 / 30, 1.225 * 0.7 * 1910 * 30
    spectra = model.field.at(load_spectra(model, math.pi / 2), f) / (gain**2 * flow.spectral_density(f, 10))
    assert spectra[1, 1] == pytest.approx(2 * (c - 1 + np.exp(-c)) / c**2, rel=3e-3)
    assert spectra[2, 2] == pytest.approx(
        180**2 * (c**3 - 3 * c**2 + 12 - 3 * (c + 2) ** 2 * np.exp(-c)) / (6 * c**4), rel=5e-3
    )
    assert np.diag(wind_damping(model, math.pi / 2))[1:] == pytest.approx([gain, gain * 180**2 / 12], rel=1e-3)


def test_damping_is_the_slope_against_the_ships_own_speed():
    def force(u, v):
        east, north = 30 * math.sin(0.7) - v, 30 * math.cos(0.7) + u
        flow = wind(speed=f"{math.hypot(east, north)} m/s").flow
        return ShipLoads(ship(), flow).all_round(math.atan2(east, north))[[0, 1, 4]]

    slopes = np.transpose([force(-0.01, 0) - force(0.01, 0), force(0, -0.01) - force(0, 0.01)]) / 0.02
    assert wind_damping(ShipLoads(ship(), wind().flow), 0.7)[:, :2] == pytest.approx(slopes, rel=1e-3)


@pytest.mark.parametrize(
    "text",
    [
        TABLE,
        "Tunnel test\nangle,cx,cy,cn,Remarks\ndeg,-,-,-,\n0,-0.8,0,0,head\n90,0,1,0.02,\n180,0.6,0,0,\n",
        "\ufeffAngle (deg);CN;CX;CY;\r\n180;0;0,6;0;\r\n90;0,02;0;1;\r\n0;0;−0,8;0;\r\n;;;;\r\n",
        "angle,cx,cy,cn\n-180,0.6,0,0\n-90,0,-1,-0.02\n0,-0.8,0,0\n90,0,1,0.02\n180,0.6,0,0\n",
        TABLE + "270,0,-1,-0.02\n315,-0.4,-0.5,-0.01\n",
    ],
)
def test_a_table_is_interpolated_and_mirrored(text):
    found = [(own.ship.cx, own.ship.cy, own.ship.cn) for own in run(ship(table(text)), 45, 337.5).directions]
    assert np.array(found) == pytest.approx(np.array([(-0.4, 0.5, 0.01), (-0.6, -0.25, -0.005)]))


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: ship(table(TABLE.replace("180", "170"))), "from 0 to 180"),
        (lambda: ship(table(TABLE.replace("-0.8", "0.8"))), "signs"),
        (lambda: ship(table(TABLE.replace("0.02", "x"))), "line 3"),
        (lambda: ship(table(TABLE.replace("cn", "cm"))), "expected angle"),
        (lambda: ship(table(TABLE + "90,0,1,0\n")), "given twice"),
        (lambda: ship(table(TABLE + "360,-0.8,0,0\n")), "over 90 degrees apart"),
        (lambda: ship(table("angle,cx,cy,cn,ck\n0,-1,0,0,0\n90,0,1,0,-1\n180,1,0,0,0\n")), "ck is above zero"),
        (lambda: ship(METHODS[2] | {"bridge_height": "3 m"}), "bridge_height: it is the bridge top"),
        (lambda: ship(METHODS[1] | {"perimeter": "23 m"}), "shorter than the length"),
        (lambda: ship(table(), reference_height=None), "reference_height: missing"),
        (lambda: ship({"model": "blendermann", "vessel": "tanker_ballast"}), 'did you mean "tanker-ballast"'),
        (lambda: ship(centroid_x="81.9 m"), "from midships"),
        (lambda: ship(centroid_height="2 m"), "below half"),
    ],
)
def test_bad_ships_are_refused(make, words):
    with pytest.raises(windload.InputError, match=words):
        make()


def test_what_is_unconfirmed_or_extrapolated_gets_a_notice():
    assert "unconfirmed" in [notice.code for notice in run(ship(METHODS[2]), 90).notices]
    assert "extrapolation" in [notice.code for notice in run(ship(METHODS[1], beam="15 m"), 90).notices]


def test_a_run_tells_of_unused_columns_and_swapped_areas():
    swapped = ship(table(TABLE.replace("cn", "cn,cm")), frontal_area="1910 m^2", lateral_area="716 m^2")
    assert {"unused-columns", "odd-areas"} <= {notice.code for notice in run(swapped, 90).notices}
