"""Kinds of quantity that only masts use."""

from windload.core.units import Kind

MODULUS = Kind("a stress", "Pa", "210 GPa", "GPa", "ksi")
BENDING_STIFFNESS = Kind("a bending stiffness", "N m^2", "8000 MN m^2", "MN m^2", "kip ft^2")
ROTATIONAL_STIFFNESS = Kind("a moment per angle", "N m/rad", "5000 MN m/rad", "MN m/rad", "kip ft/rad")
SECTION_MODULUS = Kind("a section modulus", "m^3", "0.04 m^3", "m^3", "in^3")
VISCOSITY = Kind("a kinematic viscosity", "m^2/s", "15e-6 m^2/s", "m^2/s", "ft^2/s")
