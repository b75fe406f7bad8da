"""The symbols of a mooring's chapter."""

from __future__ import annotations

from windload.core.text import Text
from windload.core.units import FORCE, SPEED
from windload.render.document import Glossary

MOORING: Glossary = {
    "x_f": Text("Place of a member on the body, along x"),
    "y_f": Text("Place of a member on the body, along y"),
    "z_f": Text("Height of a member on the body"),
    "x_a": Text("Place of a member's fixed end, along x"),
    "y_a": Text("Place of a member's fixed end, along y"),
    "z_a": Text("Height of a member's fixed end"),
    "L_0": Text("Unstretched length"),
    "EA": Text("Axial stiffness"),
    "w": Text("Weight in water"),
    "T_B": Text("Breaking load"),
    "c&T_B": Text("Strength constant of the chain's grade"),
    "d&T_B": Text("Bar diameter of the chain"),
    "d&w": Text("Bar diameter of the chain"),
    "d&EA": Text("Bar diameter of the chain"),
    "g": Text("Acceleration of gravity"),
    "x_m": Text("Mean surge"),
    "y_m": Text("Mean sway"),
    "m": Text("Mass of the body"),
    "m_a": Text("Added mass"),
    "F": (Text("Mean wind force"), FORCE),
    "U": (Text("Mean speed"), SPEED),
    "r_n": Text("Mean offset along the line of the largest offset"),
    "c_a": Text("Aerodynamic damping"),
    "t_s": Text("Duration of the storm"),
    "t_w": Text("Period of the wave-frequency motion"),
    "g_w": Text("Storm factor of the wave-frequency motion"),
    "sigma_r": Text("Standard deviation of the offset"),
    "sigma_X": Text("Standard deviation of the span"),
    "sigma_d": Text("Standard deviation of the deflection"),
    "e_r": Text("Largest excursion of the offset"),
    "e_X": Text("Largest excursion of the span"),
    "e_d": Text("Largest excursion of the deflection"),
    "X": Text("Span: the horizontal distance between a line's ends"),
    "Z": Text("Rise: the vertical distance between a line's ends"),
    "V": Text("Vertical force at the fairlead"),
    "n": Text("Required safety factor"),
}
