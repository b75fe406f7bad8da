"""Moored bodies for tests."""

from support import box, point, wind

import windload
from windload.mooring.extremes import MooringAnalysis
from windload.mooring.wind_table import WindTable
from windload.structures.body.loads import BodyLoads

INERTIA = {"mass": "20000 t", "added_mass": "12000 t", "yaw_radius_of_gyration": "34 m", "damping_ratio": 0.05}
CHAIN = {"length": "850 m", "grade": "R3", "diameter": "185 mm"}


def place(*numbers):
    return [f"{number} m" for number in numbers]


def line(fairlead=(-58, 0), anchor=(-837.6, 0), segments=(CHAIN,), **more):
    return {"fairlead": place(*fairlead, -14), "anchor": place(*anchor, -200), "segments": list(segments), **more}


def rope(fairlead, bollard, **more):
    sizes = {"breaking_load": "5000 kN", "axial_stiffness": "50 MN"} | (
        {} if "length" in more else {"pretension": "100 kN"}
    )
    return {"fairlead": place(*fairlead, 5), "bollard": place(*bollard, 5), **sizes, **more}


def dolphins(gap=0.1, **more):
    sizes = {"gap": f"{gap} m", "rated_reaction": "3000 kN"} | (more or {"stiffness": "5000 kN/m"})
    places = {
        "port": ((-45, 45), (20,)),
        "starboard": ((-45, 45), (-20,)),
        "bow": ((60,), (0,)),
        "stern": ((-60,), (0,)),
    }
    return [{"side": side, "x": place(*x), "y": place(*y), **sizes} for side, (x, y) in places.items()]


def case(parts=None, air=None, heading=0, **mooring):
    body = windload.Body(parts=parts or [point(1500, 30)], heading=f"{heading} deg")
    return windload.Case(
        wind=wind(**{"directions": ["180 deg"]} | (air or {})), structure=body, mooring=INERTIA | mooring
    )


def first(own):
    return windload.run(own).directions[0].mooring


def storm_of(own):
    return MooringAnalysis(
        own.mooring, WindTable(BodyLoads(own.structure, own.wind.flow), own.wind.speed, own.wind.averaging)
    )


def lopsided(side=1, degrees=140, heading=0, **air):
    ends = [((-58, 5), (-830, 90)), ((30, 50), (400, 740)), ((20, -40), (450, -690)), ((50, 0), (815, 30))]
    lines = [line((x, side * y), (far_x, side * far_y)) for (x, y), (far_x, far_y) in ends]
    parts = [box(100, 30, 0, 25, x=10), point(600, 40, x=-40, y=15 * side)]
    return case(parts, {"directions": [f"{side * degrees + heading} deg"], **air}, heading, lines=lines)
