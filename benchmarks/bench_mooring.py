"""Catenaries and mooring equilibria, beside MoorPy doing the same work."""

from __future__ import annotations

import time
import warnings

import moorpy
import numpy as np
from harness import best_times, finish, target
from moorpy.Catenary import catenary

import windload
from windload.dynamics.catenary import solve_catenary
from windload.mooring.extremes import MooringAnalysis
from windload.mooring.load_cases import LoadCases
from windload.mooring.wind_table import WindTable
from windload.structures.body.loads import BodyLoads

CHAIN = {"length": "850 m", "grade": "R3", "diameter": "100 mm"}
CASE = windload.Case(
    wind={
        "speed": "35 m/s",
        "height": "10 m",
        "averaging": "1 h",
        "preset": "iso-19901",
        "directions": {"step": "10 deg"},
    },
    structure={"kind": "body", "parts": [{"shape": "area", "area": "2500 m^2", "height": "30 m", "drag": 1}]},
    mooring={
        "lines": [
            {
                "fairlead": ["58 m", "0 m", "-14 m"],
                "anchor": ["837.6 m", "0 m", "-200 m"],
                "segments": [CHAIN],
                "repeat": 12,
            }
        ],
        "mass": "20000 t",
        "added_mass": "12000 t",
        "yaw_radius_of_gyration": "34 m",
        "damping_ratio": 0.05,
    },
)


def catenaries() -> None:
    many = 200_000
    few = 1000
    random = np.random.default_rng(0)
    span = random.uniform(660, 840, many)
    rise = random.uniform(150, 220, many)
    ours, theirs = best_times(
        lambda: solve_catenary(span, rise, 850.0, 5844.0, 3.27e9),
        lambda: [catenary(x, z, 850.0, 3.27e9, 5844.0) for x, z in zip(span[:few], rise[:few], strict=True)],
    )
    note = f"{1e6 * ours / many:.2f} against {1e6 * theirs / few:.0f} microseconds a line"
    target("catenaries, times MoorPy's speed", theirs / few / (ours / many), least=300, note=note)


def moorpy_system(lines: list) -> moorpy.System:
    system = moorpy.System(depth=200, g=9.80665)
    body = system.addBody(0, np.zeros(6), DOFs=[0, 1, 5])
    for index, line in enumerate(lines):
        length, weight, stiffness, *_ = line.segments[0]
        system.addPoint(1, line.anchor)
        system.addPoint(1, line.fairlead)
        body.attachPoint(2 * index + 2, line.fairlead)
        kind = {"name": "chain", "d_vol": 0, "m": weight / 9.80665, "w": weight, "EA": stiffness, "material": "chain"}
        system.addLine(length, kind, pointA=2 * index + 1, pointB=2 * index + 2)
    system.initialize()
    return system


def equilibria() -> None:
    broken, direction = (grid.ravel() for grid in np.meshgrid(np.arange(-1, 12), CASE.wind.angles, indexing="ij"))
    speed = np.full(len(direction), 35.0)
    present = (np.arange(12) != broken[:, None]).astype(float)

    def analysis() -> MooringAnalysis:
        return MooringAnalysis(CASE.mooring, WindTable(BodyLoads(CASE.structure, CASE.wind.flow), 35.0, 3600.0))

    def solve() -> np.ndarray:
        return analysis().equilibrium(LoadCases(direction, speed), present)[0]

    ours, whole = best_times(solve, lambda: windload.run(CASE), rounds=3)
    lines = CASE.mooring.system.catenaries
    loads = analysis().applied(LoadCases(direction, speed), np.zeros((len(speed), 3)))[0]
    systems = [moorpy_system([line for index, line in enumerate(lines) if index != gone]) for gone in range(-1, 12)]
    start = time.perf_counter()
    places = []
    for gone, (fx, fy, mz) in zip(broken, loads, strict=True):
        # Each direction starts from the last one's answer, which favours MoorPy.
        (body,) = systems[gone + 1].bodyList
        body.f6Ext = np.array([fx, fy, 0, 0, 0, mz])
        systems[gone + 1].solveEquilibrium(tol=0.01)
        places.append(body.r6[:2].copy())
    theirs = time.perf_counter() - start
    note = f"{ours:.3f} against {theirs:.1f} s; the whole run, with response and limiting wind, takes {whole:.2f} s"
    target("468 equilibria of 12 lines, times MoorPy's speed", theirs / ours, least=20, note=note)
    target("their largest difference in offset, in metres", np.abs(solve()[:, :2] - places).max(), most=0.05)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    catenaries()
    equilibria()
    finish()
