"""The gust-effect factors of ASCE 7, section 26.11. Plain SI."""

from __future__ import annotations

import math

from windload.codes._asce.site import FOOT, Exposure
from windload.codes.base import admittance_step
from windload.codes.sheet import CalculationSheet
from windload.core.sources import Source, equation
from windload.core.text import Text
from windload.core.units import LENGTH, SPEED, TIME

RIGID_FROM = 1.0  # Hz
PEAK = 3.4  # g_Q and g_v
_STANDARD_HEIGHT = 33 * FOOT


def gust_effect(
    sheet: CalculationSheet, exposure: Exposure, bottom: float, height: float, width: float, depth: float
) -> float:
    """Record `G`: the flexible factor if the sheet holds `n_1` under 1 Hz, with `beta` and `V`; else the rigid one.

    The standard's height is that of the top above the ground. Only the resonant part takes the loaded `height` alone,
    since gusts that pass beneath a structure cannot average out its load.
    """
    step = sheet.step
    edition = exposure.edition
    top = bottom + height
    sheet.let(h=LENGTH(height), B=LENGTH(width), L=LENGTH(depth), z_b=LENGTH(bottom), z_33=LENGTH(_STANDARD_HEIGHT))
    sheet.let(z_min=LENGTH(exposure.lowest), c=exposure.intensity, l=LENGTH(exposure.scale), g_Q=PEAK, g_v=PEAK)
    z = max(0.6 * top, exposure.lowest)
    formula = f"max(0.6*{'(z_b + h)' if bottom else 'h'}, z_min)"
    step(Text("Equivalent height"), "z_eq", LENGTH(z), formula, Source(edition, "26.11"))
    intensity = exposure.intensity * (_STANDARD_HEIGHT / z) ** (1 / 6)
    step(Text("Turbulence intensity"), "I_z", intensity, "c*(z_33/z_eq)**(1/6)", equation(edition, "(26.11-7)"))
    scale = exposure.scale * (z / _STANDARD_HEIGHT) ** (1 / exposure.scale_root)
    formula = f"l*(z_eq/z_33)**(1/{exposure.scale_root})"
    step(Text("Integral length scale"), "L_z", LENGTH(scale), formula, equation(edition, "(26.11-9)"))
    background = (1 + 0.63 * ((width + top) / scale) ** 0.63) ** -0.5
    formula = f"1/sqrt(1 + 0.63*((B + {'z_b + h' if bottom else 'h'})/L_z)**0.63)"
    step(Text("Background response"), "Q", background, formula, equation(edition, "(26.11-8)"))
    if sheet.values.get("n_1", RIGID_FROM) < RIGID_FROM:
        _resonance(sheet, exposure)
        return flexible_factor(sheet, edition)
    factor = 0.925 * (1 + 1.7 * PEAK * intensity * background) / (1 + 1.7 * PEAK * intensity)
    formula = "0.925*(1 + 1.7*g_Q*I_z*Q)/(1 + 1.7*g_v*I_z)"
    return step(Text("Gust-effect factor, rigid"), "G", factor, formula, equation(edition, "(26.11-6)"))


def _resonance(sheet: CalculationSheet, exposure: Exposure) -> None:
    source = Source(exposure.edition, "26.11")
    n1 = sheet["n_1"]
    mean = exposure.mean_ratio * (sheet["z_eq"] / _STANDARD_HEIGHT) ** (1 / exposure.mean_root) * sheet["V"]
    formula = f"{exposure.mean_ratio}*(z_eq/z_33)**(1/{exposure.mean_root})*V"
    sheet.step(Text("Hourly mean speed"), "V_z", SPEED(mean), formula, source)
    reduced = sheet.step(Text("Reduced frequency"), "N_1", n1 * sheet["L_z"] / mean, "n_1*L_z/V_z", source)
    spectrum = 7.47 * reduced / (1 + 10.3 * reduced) ** (5 / 3)
    sheet.step(Text("Spectral density"), "R_n", spectrum, "7.47*N_1/(1 + 10.3*N_1)**(5/3)", source)
    tall, wide, deep = (
        admittance_step(sheet, title, name, decay * n1 * sheet[name] / mean, f"{decay}*n_1*{name}/V_z", source)
        for title, name, decay in ((Text("height"), "h", 4.6), (Text("width"), "B", 4.6), (Text("depth"), "L", 15.4))
    )
    resonant = math.sqrt(spectrum * tall * wide * (0.53 + 0.47 * deep) / sheet["beta"])
    sheet.step(Text("Resonant response"), "R", resonant, "sqrt(R_n*R_h*R_B*(0.53 + 0.47*R_L)/beta)", source)


def flexible_factor(sheet: CalculationSheet, edition: str) -> float:
    """Record `g_R` and `G`, from `n_1`, `I_z`, `Q` and `R`."""
    sheet.let(T=TIME(3600), g_Q=PEAK, g_v=PEAK)
    root = math.sqrt(2 * math.log(3600 * sheet["n_1"]))
    formula = "sqrt(2*ln(n_1*T)) + 0.577/sqrt(2*ln(n_1*T))"
    peak = sheet.step(Text("Resonant peak factor"), "g_R", root + 0.577 / root, formula, Source(edition, "26.11"))
    gusts = 1.7 * sheet["I_z"]
    factor = 0.925 * (1 + gusts * math.hypot(PEAK * sheet["Q"], peak * sheet["R"])) / (1 + gusts * PEAK)
    formula = "0.925*(1 + 1.7*I_z*sqrt(g_Q**2*Q**2 + g_R**2*R**2))/(1 + 1.7*g_v*I_z)"
    return sheet.step(Text("Gust-effect factor, flexible"), "G", factor, formula, equation(edition, "(26.11-10)"))
