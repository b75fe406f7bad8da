"""The ways of failing that a mast is screened for, and those that are left to the engineer."""

from __future__ import annotations

from windload.core.screens import Concern
from windload.core.text import Text

STRENGTH = Concern("strength", Text("Strength"))
COMBINED_STRESS = Concern("combined-stress", Text("Stress from both ways at once"))
SHELL_BUCKLING = Concern("shell-buckling", Text("Local buckling of the wall"))
MEMBER_BUCKLING = Concern("member-buckling", Text("Buckling of the legs"))
OVERALL_BUCKLING = Concern("overall-buckling", Text("Buckling as a whole"))
FATIGUE = Concern("fatigue", Text("Fatigue"))
GALLOPING = Concern("galloping", Text("Galloping"))
VORTEX_SHEDDING = Concern("vortex-shedding", Text("Vortex shedding from other shapes"))
VORTEX_APPROACH = Concern("vortex-approach", Text("Vortex shedding by the other approach"))
GIVEN_MODES = Concern("given-modes", Text("Modes that the sections contradict"))
HIGHER_MODES = Concern("higher-modes", Text("Higher modes"))
LARGE_DEFLECTION = Concern("large-deflection", Text("Large deflection"))

MAST_CONCERNS = (
    STRENGTH,
    COMBINED_STRESS,
    SHELL_BUCKLING,
    MEMBER_BUCKLING,
    OVERALL_BUCKLING,
    FATIGUE,
    GALLOPING,
    VORTEX_SHEDDING,
    VORTEX_APPROACH,
    GIVEN_MODES,
    HIGHER_MODES,
    LARGE_DEFLECTION,
)
OUT_OF_SCOPE = (
    Text("Load factors"),
    Text("Connections, openings and bracing"),
    Text("Foundation"),
    Text("Ice"),
    Text("Torsion, ovalling and wakes"),
)
