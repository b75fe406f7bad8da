import numpy as np
import pytest
from mast_support import LATTICE, TABLE, mast, run_mast

import windload
from windload.formats.datafile import DataFile

PARABOLA = "height (m),sway\n0,0\n15,0.0625\n30,0.25\n45,0.5625\n60,1\n"
SECOND = {"frequency": "3.5 Hz", "heights": [f"{z} m" for z in range(0, 61, 15)]}


def mode(text=PARABOLA, **more):
    return {"frequency": "0.6 Hz", "file": DataFile("modes.csv", text.encode()), **more}


@pytest.mark.parametrize(
    "given",
    [
        mode(),
        mode('height (mm),sway\n0,0.00\n"30,000",250.00\n"60,000","1,000.00"\n'),
        mode("Tower A\r\nNode;Z;Mode 1\r\n-;mm;-\r\n3;60000;-2,0\r\n2;30000;-0,5\r\n1;0;0\r\n;;\r\n", column="mode 1"),
        mode("\ufeffz_ft\tux\n0\t0\n98.425\t2.5E-04\n196.85\t1.0E-03\n"),
    ],
)
def test_a_parabola_in_a_file_has_a_fifth_of_the_mass(given):
    (found,) = run_mast(mast(TABLE, modes=[given], elements=20)).mast.modes
    assert found.modal_mass.magnitude == pytest.approx(500 * 60 / 5, rel=1e-4)
    assert found.shape == pytest.approx(np.linspace(0, 1, 21) ** 2, abs=1e-5)


def test_written_modes_read_back_give_the_cantilevers_deflection(tmp_path):
    air = {"profile": {"model": "power", "exponent": 0}}
    result = run_mast(mast(TABLE, second_order=False, elements=40), **air)
    windload.write_outputs(result, tmp_path, report=False)
    file = tmp_path / "modes.csv"
    names = file.read_text(encoding="utf-8-sig").splitlines()[0].split(",")[1:]
    modes = [
        {"frequency": own.frequency, "file": file, "column": name}
        for own, name in zip(result.mast.modes, names, strict=True)
    ]
    again = run_mast(mast(TABLE, second_order=False, elements=40, modes=modes), **air)
    assert again.governing.mast.tip_mean.magnitude == pytest.approx(551.25 * 1.4 * 60**4 / (8 * 8e9), rel=1e-3)


@pytest.mark.parametrize(
    ("modes", "words"),
    [
        ([mode(PARABOLA.replace(" (m)", ""))], "heights with its unit"),
        ([mode(PARABOLA.replace("(m)", "(ft)"))], "the heights must run"),
        ([mode(PARABOLA.replace("0.25", ""))], "line 4"),
        ([mode(PARABOLA + "30,0.3\n")], "30 is given twice"),
        ([mode("z_m,a,b\n0,0,0\n60,1,1\n")], "give one of a, b"),
        ([mode(column="swey")], 'did you mean "sway"'),
        ([mode(exponent=2)], "exponent: it has no effect"),
        ([mode("")], "no rows of numbers"),
        ([{"frequency": "1 Hz", "exponent": 2, "column": "a"}], "file: missing"),
        ([SECOND | {"ordinates": [1, 0.66, 0.34, 0.1, 0]}], "not a cantilever's first mode"),
        ([SECOND | {"ordinates": [0, -0.42, -0.71, -0.13, 1]}], "not a cantilever's first mode"),
        ([mode(), mode(frequency="0.61 Hz")], "the shape of mode 1, which would count twice"),
    ],
)
def test_bad_modes_are_refused(modes, words):
    with pytest.raises(windload.InputError, match=words):
        run_mast(mast(TABLE, modes=modes))


def test_bracing_has_no_effect_on_given_modes():
    with pytest.raises(windload.InputError, match="shear_stiffness: it has no effect"):
        mast(LATTICE | {"shear_stiffness": "100 MN"}, elastic_modulus=None, modes=[mode()])
