"""The symbols that the loads on any rigid structure share."""

from __future__ import annotations

from windload.core.text import Text
from windload.core.units import FORCE_SPECTRUM, SMALL_DAMPING, SPEED_SPECTRUM
from windload.render.chapters.wind.symbols import PROFILE
from windload.render.document import Glossary

LOADS: Glossary = PROFILE | {
    "F_m": Text("Mean force"),
    "F_d": Text("Design force"),
    "F_x": Text("Design force along x"),
    "F_y": Text("Design force along y"),
    "M_x": Text("Design moment about x"),
    "M_y": Text("Design moment about y"),
    "M_z": Text("Design yaw moment"),
    "sigma_F": Text("Standard deviation of the force"),
    "S_F": (Text("Spectrum of the force"), FORCE_SPECTRUM),
    "nu_F": Text("Rate of up-crossings of the force"),
    "g_F": Text("Peak factor of the force"),
    "g": (Text("Force on a cell for a unit gust speed"), SMALL_DAMPING),
    "g_i": (Text("Force on cell $i$ for a unit gust speed"), SMALL_DAMPING),
    "S_i": (Text("Spectrum of the speed at cell $i$"), SPEED_SPECTRUM),
    "coh_ij": Text("Root-coherence of two cells"),
}
