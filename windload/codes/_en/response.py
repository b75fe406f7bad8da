"""The structural factor of EN 1991-1-4, by 6.3.1 and Annex B. Plain SI."""

from __future__ import annotations

import math

from windload.codes.base import admittance_step
from windload.codes.sheet import CalculationSheet
from windload.core.sources import Source, equation
from windload.core.text import Text
from windload.core.units import FREQUENCY, LENGTH, TIME


def clause(*numbers: str) -> Source:
    return equation("en1991-1-4", ", ".join(f"({number})" for number in numbers))


def length_scale(sheet: CalculationSheet) -> float:
    """Record `L`, from `z_s` and `z_0`."""
    sheet.let(L_t=LENGTH(300), z_t=LENGTH(200))
    scale = 300 * (sheet["z_s"] / 200) ** (0.67 + 0.05 * math.log(sheet["z_0"]))
    formula = "L_t*(z_s/z_t)**(0.67 + 0.05*ln(z_0))"
    return sheet.step(Text("Turbulent length scale"), "L", LENGTH(scale), formula, clause("B.1"), empirical=True)


def annex_b(sheet: CalculationSheet, multiplier: float = 7.0) -> float:
    """Record `c_sd`, from `h`, `b`, `n_1`, `delta`, and `v_ms`, `I_vs` and `L` at the reference height."""
    h, b, n1, delta, vm, iv, scale = (sheet[name] for name in ("h", "b", "n_1", "delta", "v_ms", "I_vs", "L"))
    step = sheet.step
    sheet.let(T=TIME(600), nu_min=FREQUENCY(0.08))
    f = step(Text("Dimensionless frequency"), "f_L", n1 * scale / vm, "n_1*L/v_ms", clause("B.2"))
    spectrum = 6.8 * f / (1 + 10.2 * f) ** (5 / 3)
    step(Text("Spectral density"), "S_L", spectrum, "6.8*f_L/(1 + 10.2*f_L)**(5/3)", clause("B.2"))
    background = (1 + 0.9 * ((b + h) / scale) ** 0.63) ** -0.5
    step(Text("Background response"), "B", background, "1/sqrt(1 + 0.9*((b + h)/L)**0.63)", clause("B.3"))
    tall = admittance_step(sheet, Text("height"), "h", 4.6 * h * f / scale, "4.6*h*f_L/L", clause("B.7"))
    wide = admittance_step(sheet, Text("width"), "b", 4.6 * b * f / scale, "4.6*b*f_L/L", clause("B.8"))
    resonant = math.sqrt(math.pi**2 / (2 * delta) * spectrum * tall * wide)
    step(Text("Resonant response"), "R", resonant, "sqrt(pi**2/(2*delta)*S_L*R_h*R_b)", clause("B.6"))
    whole = math.hypot(background, resonant)
    rate = FREQUENCY(max(n1 * resonant / whole, 0.08))
    step(Text("Up-crossing frequency"), "nu", rate, "max(n_1*R/sqrt(B**2 + R**2), nu_min)", clause("B.5"))
    root = math.sqrt(2 * math.log(600 * rate))
    formula = "max(sqrt(2*ln(nu*T)) + 0.6/sqrt(2*ln(nu*T)), 3)"
    peak = step(Text("Peak factor"), "k_p", max(root + 0.6 / root, 3), formula, clause("B.4"))
    factor = (1 + 2 * peak * iv * whole) / (1 + multiplier * iv)
    formula = f"(1 + 2*k_p*I_vs*sqrt(B**2 + R**2))/(1 + {multiplier:g}*I_vs)"
    return step(Text("Structural factor, $c_s*c_d$"), "c_sd", factor, formula, clause("6.1"))
