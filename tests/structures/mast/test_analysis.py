import csv
import json
import math
import pickle

import pytest
from mast_support import LATTICE, TABLE, TUBE, mast, run_mast
from support import ROOT, assert_steps_hold, pdf_pages, report_steps

import windload
from windload.wind.flow import ROLES
from windload.wind.presets import preset_names

SPIKE = TUBE | {
    "bottom": "60 m",
    "top": "66 m",
    "diameter": "0.1 m",
    "thickness": "8 mm",
    "drag": None,
    "roughness": "0 mm",
}
PIPE_LEGS = {"plan": "triangular", "leg_area": None, "leg_diameter": "200 mm", "leg_thickness": "10 mm"}


def codes(result):
    return {notice.code for notice in result.notices}


def test_a_chimney_from_the_command_line(cli, tmp_path):
    assert cli("new", "chimney")[0] == 0
    status, out, _ = cli("run", "chimney.toml", "--json", "--out", "out")
    printed = json.loads(out)
    found = printed["directions"][0]["mast"]
    assert (status, printed["status"]) == (0, "pass")
    assert found["tip_mean"]["value"] + 3 * found["tip_std"]["value"] < found["tip_peak"]["value"]
    with (tmp_path / "out/equivalent_loads.csv").open() as stream:
        moment = sum(float(row["height_m"]) * float(row["force_N"]) for row in csv.DictReader(stream))
    assert moment == pytest.approx(found["base_moment"]["peak"]["value"])
    pages = pdf_pages((tmp_path / "out/report.pdf").read_bytes())
    assert len(pages) <= 16
    assert all(notice["message"].replace(" ", "") in pages[0].replace(" ", "") for notice in printed["notices"])


def test_a_result_and_its_case_survive_a_round_trip():
    case = windload.load_case(ROOT / "examples/lattice-tower.toml")
    assert windload.Case(**case.to_dict()).input_hash == case.input_hash
    result = windload.run(case)
    assert pickle.loads(pickle.dumps(result)).to_json() == result.to_json()


@pytest.mark.parametrize("second_order", [True, False])
def test_a_mast_that_buckles_fails_and_is_still_reported(second_order, tmp_path):
    result = run_mast(mast(TUBE | {"diameter": "0.2 m"}, second_order=second_order))
    assert (result.status, result.checks[0].code, result.governing.mast) == ("fail", "mast-buckling", None)
    assert result.mast.buckling_factor < 1
    assert_steps_hold(report_steps(result))
    windload.write_outputs(result, tmp_path, report=False)


def test_a_square_lattice_is_worst_on_its_diagonal():
    directions = ["10 deg", "55 deg", "100 deg"]
    result = run_mast(mast(LATTICE, heading="10 deg", limits={"deflection": "1 mm"}), directions=directions)
    face, diagonal, other_face = result.directions
    assert diagonal.mean_force / face.mean_force == pytest.approx(1 + 0.55 * 0.2)
    assert (face.mean.fx, other_face.mean.fy) == (-face.mean_force, face.mean_force)
    assert (result.status, result.checks[0].direction, result.mast.direction) == ("fail", *[diagonal.direction] * 2)
    assert {"worse-direction", "unconfirmed"} <= codes(run_mast(mast(LATTICE)))


def test_stress_is_the_weight_plus_the_bending():
    found = run_mast(mast()).governing.mast
    modulus = math.pi / 32 * (2**4 - 1.976**4) / 2
    expected = 7850 * 9.80665 * 60 + found.base_moment.peak.magnitude / modulus
    assert (found.stress.peak.magnitude, found.stress_height.magnitude) == pytest.approx((expected, 0))


def test_a_square_lattices_leg_takes_the_moment_across_the_diagonal():
    found = run_mast(mast(LATTICE, elements=20), directions=["45 deg"]).governing.mast
    weight = (7850 * 4 * 0.005 + 80) * 9.80665 * 60
    leg_force = weight / 4 + found.base_moment.peak.magnitude / (3 * math.sqrt(2))
    assert found.stress.peak.magnitude == pytest.approx(leg_force / 0.005)


def test_a_thinner_wall_is_stressed_most_just_above_the_joint():
    found = run_mast(mast(TUBE | {"top": "20 m", "thickness": "30 mm"}, TUBE | {"bottom": "20 m"})).governing.mast
    assert found.stress_height.magnitude == 20


def test_attachments_add_their_mass_and_drag():
    ladder = {"shape": "line", "bottom": "5 m", "top": "55 m", "mass": "20 kg/m", "width": "0.2 m", "drag": 1.5}
    dish = {"shape": "point", "height": "41.3 m", "mass": "300 kg", "area": "3 m^2", "drag": 1.2}
    result = run_mast(mast(TABLE, attachments=[ladder, dish]), profile={"model": "power", "exponent": 0})
    assert result.mast.mass.magnitude == pytest.approx(30_000 + 1000 + 300)
    assert [part.mean_force.magnitude / 551.25 for part in result.governing.parts] == pytest.approx([84, 15, 3.6])


@pytest.mark.parametrize(
    ("sections", "changes", "wind", "code"),
    [
        ([], {}, {"band": ["0.001 Hz", "0.3 Hz"]}, "band-cuts-resonance"),
        ([TUBE | {"diameter": "0.5 m"}], {"second_order": False}, {}, "near-buckling"),
        ([], {"modes": [{"frequency": "1 Hz", "exponent": 2}]}, {}, "modes-differ"),
        ([], {"modes": [{"frequency": f"{n} Hz", "exponent": n} for n in (1, 2)]}, {}, "modes-not-orthogonal"),
        ([TABLE, SPIKE], {"limits": {"stress": "200 MPa"}}, {}, "stress-unchecked"),
        ([TABLE], {}, {}, "vortex-unchecked"),
        ([TUBE | {"top_diameter": "1 m"}], {}, {}, "tapered-shaft"),
        ([LATTICE | PIPE_LEGS, SPIKE], {}, {"profile": {"model": "log", "roughness": "1 m"}}, "vortex-resonance"),
        ([TUBE | {"diameter": "5 m", "drag": None, "roughness": "1 mm"}], {}, {}, "extrapolation"),
    ],
)
def test_notices_and_the_working_that_goes_with_them(sections, changes, wind, code):
    result = run_mast(mast(*sections, elements=30, **changes), **wind)
    assert code in codes(result)
    assert assert_steps_hold(report_steps(result)) > 10


@pytest.mark.parametrize("preset", preset_names())
def test_a_mast_stands_in_every_presets_wind(preset):
    result = run_mast(mast(elements=30), preset=preset, **dict.fromkeys(ROLES))
    moment = result.governing.mast.base_moment
    assert 0 < moment.background_std < moment.std
    assert moment.mean < moment.peak
    assert_steps_hold(report_steps(result))
