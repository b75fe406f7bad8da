"""The hand calculation of vortex shedding."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from windload.aero.force_coefficients import AIR_VISCOSITY, EUROCODE
from windload.core.sources import Source, equation, table
from windload.core.steps import Step
from windload.core.text import Text, as_value
from windload.core.units import DENSITY, FREQUENCY, LENGTH, LINE_MASS, SPEED, TIME, VISCOSITY
from windload.dynamics import vortex_en1991 as vortex
from windload.structures.mast.cross_wind import Cantilever, WorkedShedding
from windload.structures.mast.inputs import Mast
from windload.structures.mast.options import VortexOptions


def worked_shedding(sheddings: Sequence[WorkedShedding]) -> WorkedShedding:
    """The one that moves the mast most."""
    return max(sheddings, key=lambda worked: max((r.amplitude.magnitude for r in worked.result.responses), default=0))


def vortex_steps(mast: Mast, sheddings: Sequence[WorkedShedding]) -> list[Step]:
    if not sheddings:
        return []
    shedding = worked_shedding(sheddings)
    shaft = shedding.oscillator
    result = shedding.result
    known: dict[str, float] = {
        "b": LENGTH(shaft.width),
        "n": FREQUENCY(shaft.frequency),
        "St": shaft.strouhal,
        "delta_s": shaft.decrement,
        "m_e": LINE_MASS(shaft.mass),
        "rho": DENSITY(shaft.air_density),
        "nu_air": VISCOSITY(AIR_VISCOSITY),
        "v_crit": SPEED(shaft.critical_speed),
        "Sc": shaft.scruton,
    }
    title = Text("Critical speed of mode {mode}, for the shaft that ends at {z}", mode=result.mode, z=result.height)
    steps = [
        Step(title, "v_crit", known["v_crit"], "b*n/St", known, _equation(2)),
        Step(Text("Scruton number"), "Sc", shaft.scruton, "2*delta_s*m_e/(rho*b**2)", known, _equation(4)),
        Step(Text("Reynolds number"), "Re_v", shaft.reynolds, "b*v_crit/nu_air", known, _equation(5)),
    ]
    if shedding.resonance is not None:
        steps += _first_approach(shedding, shedding.resonance, known)
    if shedding.spectral is not None and shedding.cantilever is not None:
        is_topped = shedding.cantilever.height < mast.length
        steps += _second_approach(shedding.spectral, shedding.cantilever, is_topped, known)
    years = (mast.vortex or VortexOptions()).life_years
    known |= {"T_life": TIME(vortex.YEAR * years), "v_0": SPEED(0.2 * as_value(result.mean_speed))}
    for response in result.responses[:1]:
        formula = "max(2*T_life*n*epsilon_0*(v_crit/v_0)**2*exp(-(v_crit/v_0)**2), 10**4)"
        title = Text(
            "Load cycles in {years} years, with $v_0$ a fifth of the mean speed; approach 2 halves $epsilon_0$",
            years=years,
        )
        inputs = known | {"epsilon_0": vortex.BANDWIDTH[response.approach]}
        steps.append(Step(title, "N", response.cycles, formula, inputs, _equation(10), digits=5))
    return steps


def _equation(number: int) -> Source:
    return equation(EUROCODE, f"(E.{number})")


def _first_approach(
    shedding: WorkedShedding, resonance: vortex.ResonanceAmplitude, known: dict[str, float]
) -> Iterator[Step]:
    basic = shedding.oscillator.basic_lift
    source = Source(EUROCODE, Text("Figure {number}", number="E.2"))
    yield Step(Text("Basic lateral force coefficient"), "c_lat0", basic, source=source, method=Text("at $Re_v$"))
    inputs = known | {"c_lat0": basic, "v_m": SPEED(resonance.mean_speed)}
    if resonance.lift and resonance.lift < basic:
        formula = "c_lat0*(3 - 2.4*v_crit/v_m)"
        yield Step(
            Text("Lateral force coefficient"),
            "c_lat",
            resonance.lift,
            formula,
            inputs,
            table(EUROCODE, "E.3"),
            digits=6,
        )
    else:
        ratio = shedding.oscillator.critical_speed / max(resonance.mean_speed, 1e-9)
        method = Text("since $v_crit$ is {ratio} times the mean speed there", ratio=ratio)
        yield Step(
            Text("Lateral force coefficient"), "c_lat", resonance.lift, source=table(EUROCODE, "E.3"), method=method
        )
    if shedding.result.mode == 1:
        method = Text("6 to 12 diameters, iterated with the amplitude")
        yield Step(
            Text("Correlation length"), "L_j", LENGTH(resonance.length), source=table(EUROCODE, "E.4"), method=method
        )
        method = Text("the share of the integral of $abs(Phi)$ that lies within $L_j$, but at most 0.6")
    else:
        method = Text("for a higher mode, the share of the integral of $abs(Phi)$ on the whole shaft, but at most 0.6")
    yield Step(Text("Correlation length factor"), "K_w", resonance.correlation, source=_equation(8), method=method)
    method = Text("the integral of $abs(Phi)$ over that of $4*pi*Phi**2$")
    yield Step(Text("Mode shape factor"), "K", shedding.shape_factor, source=_equation(9), method=method)
    inputs = known | {"K": shedding.shape_factor, "K_w": resonance.correlation, "c_lat": resonance.lift}
    yield Step(
        Text("Amplitude by approach 1"),
        "y_1",
        LENGTH(resonance.amplitude),
        "b*K*K_w*c_lat/(St**2*Sc)",
        inputs,
        _equation(7),
    )


def _second_approach(
    spectral: vortex.SpectralAmplitude, below: Cantilever, is_topped: bool, known: dict[str, float]
) -> Iterator[Step]:
    mass, scruton, height = ("m_2", "Sc_2", "h_2") if is_topped else ("m_e", "Sc", "h")
    known = known | {height: LENGTH(below.height), mass: LINE_MASS(below.oscillator.mass)}
    known[scruton] = below.oscillator.scruton
    if is_topped:
        method = Text("the modal mass over the integral of $Phi**2$ below the spike")
        yield Step(Text("Equivalent mass for approach 2"), mass, known[mass], method=method)
        yield Step(Text("Scruton number"), scruton, known[scruton], "2*delta_s*m_2/(rho*b**2)", known, _equation(4))
    source = table(EUROCODE, "E.6")
    method = Text("at $Re_v$")
    yield Step(Text("Aerodynamic constant"), "C_c", spectral.excitation, source=source, method=method)
    yield Step(
        Text("Aerodynamic damping parameter, in smooth flow"), "K_a", spectral.damping, source=source, method=method
    )
    known = known | {"C_c": spectral.excitation, "K_a": spectral.damping, "a_L": vortex.LIMITING_AMPLITUDE}
    formula = f"(a_L**2/2)*(1 - {scruton}/(4*pi*K_a))"
    known |= {"c_1": spectral.c1, "c_2": spectral.c2, "sigma_y": LENGTH(spectral.std), "k_p": spectral.peak_factor}
    yield Step(Text("First constant"), "c_1", spectral.c1, formula, known, _equation(16), digits=6)
    formula = f"(rho*b**2/{mass})*(a_L**2/K_a)*(C_c**2/St**4)*(b/{height})"
    yield Step(Text("Second constant"), "c_2", spectral.c2, formula, known, _equation(16))
    # With c_1 below zero the standard's form takes a small difference, which printed figures could not give.
    formula = "b*sqrt(c_1 + sqrt(c_1**2 + c_2))" if spectral.c1 > 0 else "b*sqrt(c_2/(sqrt(c_1**2 + c_2) - c_1))"
    yield Step(Text("Standard deviation across the wind"), "sigma_y", known["sigma_y"], formula, known, _equation(15))
    formula = f"sqrt(2)*(1 + 1.2*atan(0.75*({scruton}/(4*pi*K_a))**4))"
    yield Step(Text("Peak factor"), "k_p", spectral.peak_factor, formula, known, _equation(17))
    title = Text("Amplitude by approach 2")
    formula = "k_p*sigma_y"
    if is_topped:
        title = Text("Amplitude by approach 2, where the mode is largest; it is $Phi_t$ at the spike's foot")
        formula = "k_p*sigma_y/Phi_t"
        known = known | {"Phi_t": below.ordinate}
    yield Step(title, "y_2", LENGTH(spectral.amplitude / below.ordinate), formula, known, _equation(13))
