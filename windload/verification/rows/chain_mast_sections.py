"""Other masts through `run`, in closed form: a lattice tower on springs, and a column under a heavy head."""

from __future__ import annotations

import math
from collections.abc import Iterator

from windload.core.text import Text
from windload.core.units import ANGLE, FORCE, GRAVITY, LENGTH, MOMENT, STRESS
from windload.study.run import run
from windload.verification.chain_cases import EXACT, CaseRows, case_in, in_metres, metres
from windload.verification.chain_masts import HEIGHT, STEEL, response_of
from windload.verification.row import Row
from windload.verification.solutions.textbook_wind import TextbookWind

TITLE = Text("Lattice towers and second-order bending (whole run)")
USES = ()

_WIND = TextbookWind(exponent=0)
_ELEMENTS = 50
_CHORDS = 1 / _ELEMENTS**2  # the order of the error of taking each element as straight, in shear or under the weight


def rows() -> Iterator[Row]:
    yield from _lattice_tower()
    yield from _beam_column()


def _lattice_tower() -> Iterator[Row]:
    face = 3.0
    solidity = 0.2
    leg_area = 0.005
    bracing_mass = 80.0
    shear_stiffness = 5e7
    rocking_stiffness = 2e9
    ladder_width = 0.3
    lattice = {
        "shape": "lattice",
        "plan": "square",
        "members": "flat",
        "solidity": solidity,
        "leg_area": f"{leg_area} m^2",
        "bracing_mass": f"{bracing_mass} kg/m",
        "shear_stiffness": f"{shear_stiffness} N",
        **in_metres(bottom=0, top=HEIGHT, width=face),
    }
    ladder = {"shape": "line", "mass": "20 kg/m", "drag": 1.5} | in_metres(bottom=0, top=HEIGHT, width=ladder_width)
    tower = {
        "kind": "mast",
        "sections": [lattice],
        "attachments": [ladder],
        "foundation": {"rotational_stiffness": f"{rocking_stiffness} N m/rad"},
        "damping_ratio": 0.01,
        "second_order": False,
        "elements": _ELEMENTS,
    }
    result = run(case_in(_WIND, [45], structure=tower | STEEL))
    response = response_of(result)
    assert response.stress is not None

    # By hand, flat members of this solidity have a drag of 2.9304 on a face, and 1.11 times that on the diagonal.
    force = _WIND.pressure(HEIGHT) * HEIGHT * (2.9304 * 1.11 * solidity * face + 1.5 * ladder_width)
    moment = force * HEIGHT / 2
    bending_stiffness = 210e9 * leg_area * face**2
    rocking = moment / rocking_stiffness
    rotation = rocking + force * HEIGHT**2 / (6 * bending_stiffness)
    deflection = rocking * HEIGHT + force * HEIGHT**3 / (8 * bending_stiffness) + moment / shear_stiffness
    weight = (7850 * 4 * leg_area + bracing_mass + 20) * GRAVITY * HEIGHT
    leg_force = weight / 4 + moment / (face * math.sqrt(2))
    row = CaseRows(Text("a lattice tower on a rocking base, with the wind on its diagonal"))
    yield row(Text("Mean base shear"), FORCE(force), response.base_shear.mean, EXACT)
    yield row(Text("Mean tip deflection"), LENGTH(deflection), response.tip_mean, _CHORDS)
    yield row(Text("Mean tip rotation"), ANGLE(rotation), response.tip_rotation.mean, EXACT)
    yield row(Text("Mean stress"), STRESS(leg_force / leg_area), response.stress.mean, EXACT)


def _beam_column() -> Iterator[Row]:
    """The column has next to no mass or drag of its own."""
    bending_stiffness = 8e9
    head_mass = 2e5
    head_area = 1e4
    column = {
        "shape": "table",
        "heights": metres(0, HEIGHT),
        "mass": ["0.01 kg/m"] * 2,
        "width": metres(0.005, 0.005),
        "stiffness": [f"{bending_stiffness} N m^2"] * 2,
        "drag": 0.1,
    }
    head = {"shape": "point", "height": f"{HEIGHT} m", "mass": f"{head_mass} kg", "area": f"{head_area} m^2", "drag": 1}
    mast = {"kind": "mast", "sections": [column], "attachments": [head], "damping_ratio": 0.01, "elements": _ELEMENTS}
    breeze = TextbookWind(speed=2, exponent=0)
    response = response_of(run(case_in(breeze, [0], structure=mast)))

    force = breeze.pressure(HEIGHT) * head_area
    weight = head_mass * GRAVITY
    wavenumber = math.sqrt(weight / bending_stiffness)
    moment = force * math.tan(wavenumber * HEIGHT) / wavenumber
    deflection = (moment - force * HEIGHT) / weight
    row = CaseRows(Text("a column under a heavy head, in second order"))
    yield row(Text("Mean base moment"), MOMENT(moment), response.base_moment.mean, _CHORDS)
    yield row(Text("Mean tip deflection"), LENGTH(deflection), response.tip_mean, _CHORDS)
