"""Codes in a case. The chimney is that of `coded_chimney`, which shares no code with the product."""

import csv
import io
import pickle
from math import log, sqrt

import pytest
from mast_support import LATTICE, TABLE, TUBE, mast
from scipy.integrate import quad
from support import ROOT, assert_steps_hold, box, point, report_steps, wind

import windload
from windload.render.chapters import chapters_of
from windload.verification.solutions import coded_chimney as by_hand

FOOT, POUND = 0.3048, 4.4482216
# 60 m high and tapering from 3 m to 2 m, with a given first mode, so that every input of the codes is known.
SHAFT = TUBE | {"diameter": "3 m", "top_diameter": "2 m", "drag": None, "roughness": "0.2 mm"}
MODE = {"frequency": "0.6 Hz", "exponent": 2}
DISH = {"shape": "point", "height": "50 m", "mass": "0 kg", "area": "4 m^2", "drag": 1.3}
ALL = [
    {"code": "en1991-1-4", "terrain": "III", "speed": "27 m/s"},
    {"code": "asce7-16", "terrain": "B", "speed": "120 mph", "elevation": "1000 ft"},
    {"code": "asce7-22", "terrain": "B", "speed": "120 mph", "elevation": "1000 ft", "directionality": 0.95},
    {"code": "jp-1454", "terrain": "III", "speed": "36 m/s", "drag": 0.9},
    {"code": "davenport", "terrain": "rough", "speed": "26 m/s", "drag": 0.7},
]


def run(structure, *codes, **changes):
    return windload.run(windload.Case(wind=wind(**changes), structure=structure, codes=codes))


def loads(found):
    return found.base_shear.magnitude, found.base_moment.magnitude


def integral(function, top=60):
    return quad(function, 0, top, points=[z for z in (4.572, 5, 12.7) if z < top])[0]


@pytest.fixture(scope="module")
def chimney():
    return run(mast(SHAFT, modes=[MODE], attachments=[DISH]), *ALL)


@pytest.mark.parametrize(
    ("index", "expected", "tolerance"),
    [
        (0, by_hand.by_eurocode(27), 1e-5),
        (1, by_hand.by_asce(by_hand.ASCE_7_16, 120, 1000, 1.0), 8e-4),  # 0.00256 and 0.613 differ by 6e-4
        (2, by_hand.by_asce(by_hand.ASCE_7_22, 120, 1000, 0.95), 8e-4),
        (3, by_hand.by_notification_1454(36, 0.9), 1e-5),
        (4, by_hand.by_davenport(26, 0.7), 1e-5),
    ],
)
def test_base_shear_and_moment_match_a_separate_calculation(chimney, index, expected, tolerance):
    assert loads(chimney.codes[index]) == pytest.approx(expected, rel=tolerance)


def test_levels_are_stated_and_compared_at_one_return_period(chimney):
    eurocode, asce = chimney.codes[:2]
    assert (eurocode.level, eurocode.return_period, asce.level, asce.return_period) == (
        "characteristic",
        50,
        "strength",
        700,
    )
    assert {"code-level", "default"} <= {notice.code for notice in chimney.notices}
    slower = ALL[1] | {"speed": f"{120 * (0.36 + 0.1 * log(600)) / (0.36 + 0.1 * log(8400))} mph"}
    assert loads(asce.comparable) == pytest.approx(loads(run(chimney.case.structure, slower).codes[0]))
    assert asce.moment_ratio == pytest.approx(
        loads(asce.comparable)[1] / chimney.governing.mast.base_moment.peak.magnitude
    )


def test_a_result_saves_and_its_csv_adds_up(chimney):
    assert windload.Case(**chimney.case.to_dict()) == chimney.case
    assert pickle.loads(pickle.dumps(chimney)).to_json() == chimney.to_json()
    rows = list(csv.DictReader(io.StringIO(chapters_of(chimney)[-1].csv["code_loads.csv"]().decode())))
    for own in chimney.codes:
        forces = [(float(row["force_N"]), float(row["height_m"])) for row in rows if row["code"] == str(own.name)]
        assert (sum(f for f, _ in forces), sum(f * z for f, z in forces)) == pytest.approx(loads(own))


def test_the_same_case_in_us_units_agrees(chimney):
    def feet(metres):
        return f"{metres / FOOT} ft"

    sizes = {"top": 60, "diameter": 3, "top_diameter": 2, "thickness": 0.012, "roughness": 2e-4}
    shaft = SHAFT | {key: feet(size) for key, size in sizes.items()}
    dish = DISH | {"height": feet(50), "area": f"{4 / FOOT**2} ft^2"}
    speeds = [f"{27 / 0.44704} mph", "53.6448 m/s", "53.6448 m/s", f"{36 / FOOT} ft/s", f"{26 / 0.44704} mph"]
    codes = [own | {"speed": speed} for own, speed in zip(ALL, speeds, strict=True)]
    codes[1]["elevation"] = "304.8 m"
    structure = mast(shaft, modes=[MODE], attachments=[dish], density=f"{7850 * FOOT**3 / 0.45359237} pcf")
    other = run(structure, *codes, speed=f"{30 / 0.44704} mph", height=feet(10))
    for one, two in zip(chimney.codes, other.codes, strict=True):
        assert (*loads(one), one.moment_ratio) == pytest.approx((*loads(two), two.moment_ratio), rel=1e-8)


def test_a_published_cylinder_as_a_case():
    """EurocodeApplied gives 37.765 kN, with the pressure at the top."""
    shaft = SHAFT | {"top": "22 m", "diameter": "0.7 m", "top_diameter": None}
    code = {"code": "en1991-1-4", "terrain": "II", "speed": "45 m/s", "structural_factor": 1, "pressure_height": "top"}
    assert loads(run(mast(shaft), code).codes[0]) == pytest.approx((37_765, 37_765 * 11), rel=2e-5)


def test_cutting_a_mast_in_two_changes_nothing(chimney):
    lower, upper = SHAFT | {"top": "24 m", "top_diameter": "2.6 m"}, SHAFT | {"bottom": "24 m", "diameter": "2.6 m"}
    cut = run(mast(lower, upper, modes=[MODE], attachments=[DISH], elements=40), *ALL)
    assert [loads(own) for own in cut.codes] == [pytest.approx(loads(own), rel=1e-4) for own in chimney.codes]


def test_a_square_tower_is_worst_on_its_diagonal():
    code = {"code": "asce7-16", "terrain": "C", "speed": "50 m/s", "gust_factor": 0.85}
    result = run(mast(LATTICE), code, {"code": "en1991-1-4", "terrain": "II"}, directions=["0 deg", "45 deg"])
    face = 0.85 * 2.98 * 0.6 * integral(lambda z: 0.613 * 0.85 * 2500 * 2.01 * (max(z, 4.572) / 274.32) ** (2 / 9.5))
    assert [loads(own)[0] for own in result.codes[0].directions] == pytest.approx([face, 1.15 * face], rel=1e-5)
    assert [own.direction.magnitude for own in result.codes] == pytest.approx([45, 45])
    assert result.codes[1].parts[0].drag == pytest.approx(2.9304 * 1.11)
    assert_steps_hold(report_steps(result))


def test_a_body():
    body = windload.Body(parts=[box(length=30, width=10, top=8), point(area=5, height=12, drag=2)])
    codes = ALL[0] | {"speed": "26 m/s"}, ALL[3] | {"drag": None}
    result = run(body, *codes, directions=["0 deg", "90 deg"])
    low, high = ((1 + 7 / log(z / 0.3)) * 0.625 * (0.19 * 6**0.07 * log(z / 0.3) * 26) ** 2 for z in (8, 12))
    assert loads(result.codes[0]) == pytest.approx((288 * low + 10 * high, 288 * low * 4 + 120 * high))
    q = 0.6 * (1.7 * (12 / 450) ** 0.2) ** 2 * (2.5 - 0.4 / 15) * 36**2
    assert loads(result.codes[1])[0] == pytest.approx(
        q * (36 * integral(lambda z: (max(z, 5) / 12) ** 0.4, 8) + 10), 1e-4
    )
    assert result.spectral.base_moment == result.directions[1].moment_peak
    assert result.spectral.base_shear == result.directions[1].force_peak


def test_the_cases_wind_is_converted_to_each_codes_basis():
    codes = [{key: own for key, own in code.items() if key != "speed"} for code in ALL]
    codes[0] |= {"wind_return_period": 100, "return_period": 100}
    result = run(mast(SHAFT), *codes, gust={"model": "fixed", "factor": 1.5, "duration": "3 s"})
    fifty, strength = 30 / 1.0385, 45 * (0.36 + 0.1 * log(8400)) / (0.36 + 0.1 * log(1200))
    expected = [
        fifty / 0.7553,
        strength / sqrt(2.01 * (10 / 365.76) ** (2 / 7)),
        strength / sqrt(2.41 * (10 / 999.744) ** (2 / 7.5)),
        fifty / (1.7 * (10 / 450) ** 0.2),
        fifty / 1.06 / sqrt(0.5),
    ]
    assert [own.basic_speed.magnitude for own in result.codes] == pytest.approx(expected, rel=1e-4)
    assert loads(result.codes[0].comparable) == loads(result.codes[0])
    assert_steps_hold(report_steps(result))


def test_every_option_prints_working_that_holds():
    terrains = [{"name": "sea", "roughness": "5 mm", "minimum_height": "1 m", "terrain_factor": 0.16}]
    hill = {"shape": "cliff", "height": "30 m", "upwind_length": "80 m", "distance": "40 m"}
    ridge = {"shape": "ridge", "height": "90 m", "half_length": "100 m", "distance": "-40 m"}
    flexible = {"frequency": "0.5 Hz", "damping_ratio": 0.02}
    codes = [
        ALL[0] | flexible | {"terrain": "sea", "annex": {"terrains": terrains}, "hill": hill, "return_period": 10},
        ALL[0] | {"name": "plain", "orography_factor": 1.1},
        ALL[1] | flexible | {"hill": ridge, "risk_category": "IV"},
        ALL[2],
        ALL[4] | flexible,
    ]
    pole = SHAFT | {"bottom": "1 m", "top": "4 m", "diameter": "0.15 m", "top_diameter": None}
    for structure in (mast(pole), mast(TABLE), windload.Body(parts=[box(bottom=5, top=30)])):
        assert assert_steps_hold(report_steps(run(structure, *codes))) > 80


def test_a_drag_for_each_section_and_a_notice_for_an_unlikely_one():
    tower = mast(LATTICE, TUBE | {"bottom": "60 m", "top": "66 m", "diameter": "0.3 m"})
    each, one = run(tower, ALL[3] | {"drag": [2.8, 0.9]}), run(tower, ALL[3])
    assert [part.drag for part in each.codes[0].parts] == pytest.approx([2.8, 0.9])
    assert windload.Case(**each.case.to_dict()) == each.case
    assert ["code-drag" in {notice.code for notice in own.notices} for own in (each, one)] == [False, True]


def test_a_mast_that_buckles_gets_no_code_loads():
    result = run(mast(TABLE | {"stiffness": ["1e6 N m^2"] * 2}), ALL[0])
    assert result.codes is None
    assert any("codes are not applied" in notice.message for notice in result.notices)


@pytest.mark.parametrize(
    ("structure", "codes", "cause"),
    [
        (mast(SHAFT), [ALL[3] | {"drag": None}], r"codes\[1\].drag: missing"),
        (mast(), [ALL[1] | {"surface": "rough"}], "surface: it has no effect"),
        (mast(), [ALL[1] | {"gust_factor": 0.85, "frequency": "1 Hz"}], "frequency: it has no effect"),
        (mast(), [ALL[3] | {"drag": [1, 2]}], "one for each section"),
        (mast(), [ALL[3] | {"drag": [-1]}], r"codes\[1\].drag\[1\]: found -1"),
        (mast(), [ALL[0], ALL[0]], r"codes\[2\].name: "),
        (mast(), [ALL[0] | {"wind_return_period": 50}, ALL[1] | {"wind_return_period": 100}], "already has"),
        (mast(), [ALL[0] | {"code": "asce7-10"}], "did you mean"),
        (mast(), [ALL[0] | {"elevation": "9 m"}], r"codes\[1\].elevation: unknown key"),
        (windload.Body(parts=[box()]), [ALL[4]], "frequency: missing"),
        (windload.Body(parts=[box()]), [ALL[0] | {"frequency": "1 Hz"}], "damping_ratio: missing"),
        (windload.Body(parts=[point()]), [ALL[3]], "drag: it has no effect"),
    ],
)
def test_bad_entries_are_refused_by_key(structure, codes, cause):
    with pytest.raises(windload.InputError, match=cause):
        windload.Case(wind=wind(), structure=structure, codes=codes)


def test_a_ship_is_refused():
    ships = (
        windload.load_case(path).structure
        for path in sorted(ROOT.glob("examples/*.toml"))
        if 'kind = "ship"' in path.read_text("utf-8")
    )
    with pytest.raises(windload.InputError, match="EN 1991-1-4 does not cover a ship"):
        windload.Case(wind=wind(), structure=next(ships), codes=ALL[:1])


def test_the_example_has_every_code_and_an_annex_file_is_an_input(tmp_path):
    (tmp_path / "annex.toml").write_text("season_factor = 0.9\n")
    text = windload.example("codes").replace("wind_return_period", 'annex = "annex.toml"\nwind_return_period')
    (tmp_path / "case.toml").write_text(text, "utf-8")
    result = windload.run(windload.load_case(tmp_path / "case.toml"))
    assert [own.code for own in result.codes] == [own["code"] for own in ALL]
    assert list(result.case.data_hashes) == ["annex.toml"]
    assert next(step for step in report_steps(result) if step.symbol == "v_b").inputs["c_season"] == 0.9


def test_a_tank_on_legs_has_the_gust_factor_of_its_whole_height():
    """MecaWind prints 0.893 for this tank, with an equivalent height of 4.7549 m."""
    tank = windload.Cylinder(diameter="10 ft", bottom="5 ft", top="26 ft", drag=0.6)
    code = {"code": "asce7-16", "terrain": "C", "speed": "120 mph"}
    result = windload.run(windload.Case(wind=wind(), structure=windload.Body(parts=[tank]), codes=[code]))
    assert result.codes[0].factor == pytest.approx(0.893, abs=5e-4)
    assert assert_steps_hold(report_steps(result))
