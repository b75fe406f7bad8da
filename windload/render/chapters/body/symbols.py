"""The symbols of a body's chapters."""

from __future__ import annotations

from windload.core.text import Text
from windload.core.units import AREA
from windload.render.chapters.load_symbols import LOADS
from windload.render.document import Glossary

BODY: Glossary = LOADS | {
    "S": Text("Area shown to the wind"),
    "A": (Text("Area of a cell"), AREA),
    "L": Text("Length of the box"),
    "B": Text("Width of the box"),
    "D": Text("Diameter"),
    "phi": Text("Angle of the wind from the box's length"),
    "z_1": Text("Height of the part's bottom"),
    "z_2": Text("Height of the part's top"),
    "U_e": Text("Root-mean-square of the mean speed over a part"),
    "U_ge": Text("Root-mean-square of the gust speed over a part"),
    "C": Text("Drag coefficient"),
    "phi_s": Text("Solidity"),
    "F": Text("Mean force on a part"),
    "F_i": Text("Mean force in row $i$ of the table"),
    "F_g": Text("Force on a part at the gust speed"),
    "F_gi": Text("Force at the gust speed in row $i$ of the table"),
    "h": Text("Height at which the mean force acts"),
    "h_i": Text("Height of the mean force in row $i$ of the table"),
    "h_g": Text("Height at which the gust force acts"),
    "h_gi": Text("Height of the gust force in row $i$ of the table"),
    "e": Text("Distance to the left of the origin, looking downwind"),
    "beta": Text("Angle of the wind from the bow"),
    "g_M": Text("Peak factor of the moment"),
}
MODU: Glossary = {
    "k": Text("Pressure coefficient of the rule"),
    "U_60": Text("The case's speed over 1 min at the standard height"),
    "C_h": Text("Height coefficient"),
    "C_s": Text("Shape coefficient"),
    "A": Text("Area shown to the wind"),
    "F": Text("Force on a part"),
    "h": Text("Height above the centre of lateral resistance"),
}
