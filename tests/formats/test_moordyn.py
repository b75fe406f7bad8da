import math

import numpy as np
import pytest
from support import notice_codes

import windload
from windload.formats.datafile import DataFile
from windload.formats.moordyn import read_moordyn

INERTIA = {"mass": "1 t", "added_mass": "0 t", "yaw_radius_of_gyration": "1 m", "damping_ratio": 0.05}
TWO_SEGMENTS = """\
--- MoorDyn Input File ---
A chain and a wire, with a clump between them
--- LINE TYPES ---
Name Diam MassDen EA BA/-zeta EI Cd Ca CdAx CaAx
(-) (m) (kg/m) (N) (N-s/-) (-) (-) (-) (-) (-)
chain 0.2 250 1.0D9 -1 0 2 1 1 0.5
wire 0.1 50 8e8 -1 0 1 1 0 0
--- POINTS ---
ID Attachment X Y Z M V CdA Ca
(-) (-) (m) (m) (m) (kg) (m^3) (m^2) (-)
1 Fixed -700 0 -150 0 0 0 0
2 Free -200 0 -100 9000 1 0 0
3 Coupled -20 0 -10 0 0 0 0
--- LINES ---
ID LineType AttachA AttachB UnstrLen NumSegs Outputs
(-) (-) (-) (-) (m) (-) (-)
1 wire 3 2 200 10 -
2 chain 1 2 520 20 -   # the ground chain
--- OPTIONS ---
150 WtrDpth
1000 rho
--- need this line ---
"""


def read(*changes):
    text = TWO_SEGMENTS
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return read_moordyn(text.encode(), "moor.dat")


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("OC3Hywind_v1", (737.2, 535.9)),
        ("OC4DeepCwind_v2", (907.8, 631.3)),
        ("VolturnUS-S_v2", (1350.0, 2028.2)),
    ],
)
def test_public_files_give_their_reference_forces(shared, name, expected):
    lines = windload.Mooring(moordyn=shared / f"data/moordyn/{name}.dat", **INERTIA).system.catenaries
    assert np.array([line.solve(line.span)[:2] for line in lines]) / 1e3 == pytest.approx(
        np.tile(expected, (3, 1)), rel=1e-3
    )


def test_segments_are_joined_from_the_anchor_up():
    (line,) = read()
    assert (line.name, line.fairlead, line.anchor) == ("line 1", (-20, 0, -10), (-700, 0, -150))
    chain, wire = line.segments
    assert chain[1:] == pytest.approx((520, (250 - 10 * math.pi) * 9.80665, 1e9, 8000 * 9.80665))
    assert (wire.type_name, wire.length, wire.clump) == ("wire", 200, 0)


def test_version_1_has_counts_and_the_length_first():
    older = read(
        ("--- POINTS ---", "--- CONNECTION PROPERTIES ---\n3 NConnects - number of connections"),
        ("--- LINES ---", "--- LINE PROPERTIES ---\n2 NLines - number of line objects"),
        ("AttachA AttachB UnstrLen NumSegs", "UnstrLen NumSegs NodeAnch NodeFair"),
        ("3 2 200 10", "200 10 3 2"),
        ("1 2 520 20", "520 20 1 2"),
        ("Free", "Connect"),
    )
    assert older == read()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp932"])
def test_as_windows_saves_it(encoding):
    text = TWO_SEGMENTS.replace("A chain", "係留チェーン").replace("\n", "  \r\n").replace(" 0 ", "\t0\t")
    assert read_moordyn(text.encode(encoding), "moor.dat") == read()


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (("9000 1", "900 10"), "line 12: this point floats: buoys"),
        (("0.1 50", "0.5 50"), "buoyant lines"),
        (("8e8", "rope.dat"), "non-linear and viscoelastic"),
        (("Coupled", "Body1"), '"Body1" are not supported'),
        (
            ("--- OPTIONS", "--- RODS ---\nID Type Attachment X\n1 pile Fixed 0 0 0\n--- OPTIONS"),
            "rods are not supported",
        ),
        (("150 WtrDpth", "300 WtrDpth"), "not on the seabed"),
        (("150 WtrDpth", "floor.txt SeafloorFile"), "bathymetry"),
        (("1 wire", "3 wire 3 2 200 10 -\n1 wire"), "bridles"),
        (("1 Fixed", "1 Vessel"), "reaches no anchor"),
        (("3 Coupled -20 0 -10", "3 Fixed -20 0 -150"), "joins two anchors"),
        (("chain 1 2", "chain 1 9"), "numbers of points"),
        (("2 chain", "2 rope"), '"rope" is not listed'),
        (("520", "nan"), "UnstrLen must be a number"),
        (("LINE TYPES", "NOTES"), "is this a MoorDyn input file"),
    ],
)
def test_what_is_not_supported_is_refused_by_name(change, words):
    with pytest.raises(windload.InputError, match=words):
        read(change)


def body(*rows):
    titles = "ID Attachment X0 Y0 Z0 r0 p0 y0 Mass CG* I* Volume"
    return "--- POINTS", "\n".join(
        ["--- BODIES ---", titles, *(f"{row} 1e6 0|0|0 0 1000" for row in rows), "--- POINTS"]
    )


def test_one_body_is_the_vessel():
    assert read(body("1 coupled 0 0 0 0 0 0"), ("3 Coupled", "3 Body1")) == read()
    # By hand: the anchor is 710 m along -x of the body's place and 5 m along -y, and the body faces +y.
    (line,) = read(body("1 Free 10 5 -2 0 0 90"), ("3 Coupled", "3 Body1"))
    assert (*line.fairlead, *line.anchor) == pytest.approx((-20, 0, -12, -5, 710, -150))


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (["1 coupled 0 0 0 0 0 0", "2 free 90 0 0 0 0 0"], "several bodies"),
        (["1 fixed 0 0 0 0 0 0"], "fixed or pinned"),
        (["1 coupled 0 0 0 0 5 0"], "roll or pitch"),
    ],
)
def test_other_bodies_are_refused(rows, words):
    with pytest.raises(windload.InputError, match=words):
        read(body(*rows))


def test_a_file_that_moorpy_writes_gives_moorpys_tension(tmp_path):
    import moorpy

    system = moorpy.System(depth=200)
    system.setLineType(dnommm=120, material="chain", name="chain")
    system.addBody(-1, np.zeros(6), m=1e6, v=1e3)
    system.addPoint(1, [400, 690, -200])
    system.addPoint(1, [10, 17, -10])
    system.bodyList[0].attachPoint(2, [10, 17, -10])
    system.addLine(850, "chain", pointA=1, pointB=2)
    system.initialize()
    system.unload(str(tmp_path / "moor.dat"))
    (line,) = windload.Mooring(moordyn=tmp_path / "moor.dat", **INERTIA).system.catenaries
    assert np.hypot(*line.solve(line.span)[:2]) == pytest.approx(system.lineList[0].TB, rel=1e-3)


def test_friction_gets_a_notice():
    assert notice_codes(lambda: read(("1000 rho", "0.5 FrictionCoefficient"))) == ["moordyn-ignored"]


def test_each_type_takes_its_own_breaking_load():
    file = DataFile("moor.dat", TWO_SEGMENTS.encode())
    loads = [{"type": "wire", "load": "5 MN"}, {"type": "chain", "load": "8 MN"}]
    (line,) = windload.Mooring(moordyn=file, breaking_loads=loads, **INERTIA).system.catenaries
    assert [segment.breaking_load for segment in line.segments] == [8e6, 5e6]
    with pytest.raises(windload.InputError, match="one for each line type"):
        windload.Mooring(moordyn=file, breaking_loads=loads[:1], **INERTIA)
