"""A kind of structure and an action, each added from outside by one module that registers itself.

Registering changes the case's schema for good, so each scenario runs in a process of its own.
"""

import functools
import json
import math
import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest
from mooring_support import INERTIA, place
from support import WIND, assert_steps_hold, pdf_pages, point, report_steps, run_body, wind

import windload

TOYS = Path(__file__).parent / "toys"
SIGN = {"kind": "billboard", "area": "20 m^2", "height": "10 m"}
GUST_PRESSURE = 1.225 / 2 * (1.3 * 30) ** 2
MEAN_FORCE = 1.225 / 2 * 30**2 * 400
STIFFNESS = 2e5


def with_toy(name):
    """Runs the test's body in a fresh process that has imported the toy."""

    def decorate(scenario):
        @functools.wraps(scenario)
        def test(tmp_path):
            test_again = f"runpy.run_path({__file__!r})[{scenario.__name__!r}]"
            script = f"import {name}, pathlib, runpy; {test_again}.__wrapped__(pathlib.Path())"
            environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, [TOYS, TOYS.parents[1]]))}
            done = subprocess.run(
                [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True
            )
            assert done.returncode == 0, done.stderr

        return test

    return decorate


def sign_case(**more):
    return windload.Case(**{"wind": WIND, "structure": SIGN} | more)


def towed_case(**more):
    """A point area on two linear fenders at the bow, in a wind from astern. Fenders along the sides hold it in line."""
    each = {"stiffness": f"{STIFFNESS / 2} N/m", "rated_reaction": "10 MN"}
    fenders = [{"x": "20 m", "y": place(-10, 10), "side": "bow"} | each]
    for side, y in (("port", "10 m"), ("starboard", "-10 m")):
        fenders.append({"x": place(-15, 15), "y": y, "side": side, "gap": "-0.1 m"} | each)
    mooring = INERTIA | {
        "mass": "2000 t",
        "added_mass": "0 t",
        "yaw_radius_of_gyration": "10 m",
        "fenders": fenders,
        "tug": {"pull": "300 kN"},
        "duration": "1 h",
    }
    return windload.Case(
        wind=wind(directions=["180 deg"]), structure=windload.Body(parts=[point()]), mooring=mooring, **more
    )


@with_toy("billboard")
def test_a_new_kind_runs_and_is_reported(tmp_path):
    result = windload.run(sign_case())
    (loads,) = result.directions
    assert loads.post.shear.m_as("N") == pytest.approx(20 * GUST_PRESSURE)
    assert result.envelope["design_force"].load.m_as("N") == pytest.approx(20 * GUST_PRESSURE)
    assert result.status == "pass"
    assert_steps_hold(report_steps(result))
    windload.write_outputs(result, tmp_path)
    tables = json.loads((tmp_path / "results.json").read_text())
    assert tables["directions"][0]["post"]["shear"]["value"] == pytest.approx(20 * GUST_PRESSURE)
    assert tables["sign_area"] == {"value": 20, "unit": "m^2"}
    first_page, *others = pdf_pages((tmp_path / "report.pdf").read_bytes())
    assert "The structure is a billboard." in first_page and "The post takes 18.63 kN [4-1]" in first_page
    assert "Area of the sign" in " ".join(others)
    assert windload.load_saved_case(tmp_path / "report.pdf") == result.case


@with_toy("billboard")
def test_a_new_kinds_outputs_are_in_diff_and_sweep(tmp_path):
    changes = windload.diff(sign_case(), sign_case(structure=SIGN | {"area": "30 m^2"}))
    assert {change.key: change.change for change in changes.results}["post.shear"] == pytest.approx(0.5)
    assert (changes.before.status, changes.after.status) == ("pass", "fail")
    swept = windload.sweep(sign_case(), {"structure.area": "10, 30, 20 m^2"}, workers=1, out=tmp_path)
    assert [row.status for row in swept.rows] == ["pass", "fail", "pass"]
    assert swept.envelope["post.shear"].value.m_as("N") == pytest.approx(30 * GUST_PRESSURE)
    assert (swept.envelope["post.reserve"].sense, swept.envelope["post.reserve"].case) == ("least", 2)


@with_toy("billboard")
def test_what_a_kind_cannot_do_is_refused_by_its_name(tmp_path):
    fenders = [{"x": "0 m", "y": "1 m", "side": "port", "stiffness": "1 MN/m", "rated_reaction": "1 MN"}]
    refusals = {
        'a billboard cannot be moored: the structure must be of kind "body" or "ship"': {
            "mooring": INERTIA | {"fenders": fenders}
        },
        "simulation: a billboard cannot be simulated in time": {"simulation": {}},
        'does not cover a billboard; the structure must be of kind "mast" or "body"': {
            "codes": [{"code": "en1991-1-4", "terrain": "II"}]
        },
        'found "sign"; the choices are mast, body, ship, billboard': {"structure": SIGN | {"kind": "sign"}},
    }
    for message, tables in refusals.items():
        with pytest.raises(windload.InputError, match=message):
            sign_case(**tables)
    with pytest.raises(windload.InputError, match="a billboard cannot be simulated in time"):
        windload.simulate_loads(sign_case())


def test_an_unknown_kind_is_refused_by_name_in_a_case_and_in_saved_results(tmp_path):
    with pytest.raises(windload.InputError, match='kind: found "billboard"; the choices are mast, body, ship'):
        sign_case()
    tables = run_body([point()]).to_dict()
    tables["inputs"]["structure"]["kind"] = "billboard"
    (tmp_path / "results.json").write_text(json.dumps(tables))
    with pytest.raises(windload.InputError, match='found "billboard"; the choices are mast, body, ship'):
        windload.diff(tmp_path, tmp_path)


@with_toy("tug")
def test_a_new_action_pushes_stiffens_and_damps_in_both_domains(tmp_path):
    tug = import_module("tug")
    case = towed_case(simulation={"seeds": 8})
    result = windload.run(case)
    moored = result.directions[0].mooring
    stiffness = STIFFNESS + tug.LINE_STIFFNESS
    assert moored.mean.surge.m == pytest.approx((MEAN_FORCE + 300e3) / stiffness)
    assert moored.surge_period.m == pytest.approx(math.tau * math.sqrt(2e6 / stiffness))
    # One degree of freedom, under the force spectrum of a point.
    f = np.geomspace(1e-6, 10, 20_000)
    gain = 2 * MEAN_FORCE / 30
    damping = 2 * 0.05 * math.sqrt(stiffness * 2e6) + gain + tug.SLIP
    impedance = stiffness - 2e6 * (math.tau * f) ** 2 + 1j * math.tau * f * damping
    sigma = math.sqrt(np.trapezoid(gain**2 * case.wind.flow.spectral_density(f, 10.0) / np.abs(impedance) ** 2, f))
    assert moored.std.surge.m == pytest.approx(sigma, rel=0.005)
    simulated = result.simulation.responses["surge"]
    assert simulated.mean.m == pytest.approx(moored.mean.surge.m, rel=0.01)
    assert simulated.std.m == pytest.approx(sigma, rel=0.04)
    windload.write_outputs(result, tmp_path)
    assert "Pull of the tug" in " ".join(pdf_pages((tmp_path / "report.pdf").read_bytes()))


@with_toy("tug")
def test_a_new_action_is_in_diff_and_sweep(tmp_path):
    stiffness = STIFFNESS + import_module("tug").LINE_STIFFNESS
    case = towed_case()
    changes = windload.diff(case, case.replace(mooring=case.mooring.replace(tug={"pull": "400 kN"})))
    assert [change.key for change in changes.inputs] == ["mooring.tug.pull"]
    offset = next(change for change in changes.results if change.key == "mooring.max_offset")
    assert offset.after - offset.before == pytest.approx(100e3 / stiffness, rel=1e-3)
    swept = windload.sweep(case, {"mooring.tug.pull": "100, 500 kN"}, workers=1)
    assert swept.envelope["mooring.mean_offset"].value.m == pytest.approx((MEAN_FORCE + 500e3) / stiffness)
