"""The symbols of a ship's chapter."""

from __future__ import annotations

from windload.core.text import Text
from windload.core.units import FORCE
from windload.render.chapters.load_symbols import LOADS
from windload.render.document import Glossary

SHIP: Glossary = LOADS | {
    "L": Text("Length overall"),
    "B": Text("Beam"),
    "A_F": Text("Frontal area"),
    "A_L": Text("Lateral area"),
    "A_S": Text("Lateral area of the superstructure"),
    "H_B": Text("Height of the bridge"),
    "P": Text("Perimeter of the side outline"),
    "s_L": Text("Distance of the lateral area's centroid forward of midships"),
    "s_H": Text("Height of the lateral area's centroid"),
    "C_l": Text("Coefficient of longitudinal resistance"),
    "C_t": Text("Coefficient of lateral resistance"),
    "delta": Text("Cross-force parameter"),
    "kappa": Text("Heeling moment factor"),
    "D": Text("Cross-force divisor"),
    "p_i": Text("Ratio $i$ of the ship's sizes, as its step gives it"),
    "A_i": Text("Isherwood's constant $i$"),
    "B_i": Text("Isherwood's constant $i$"),
    "C_i": Text("Isherwood's constant $i$"),
    "M": Text("Number of groups of masts"),
    "F_i": (Text("Mean force on cell $i$"), FORCE),
    "sigma_N": Text("Standard deviation of the yaw moment"),
}
