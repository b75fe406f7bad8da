"""The hand calculation of a mast's modes and along-wind response."""

from __future__ import annotations

import math
from collections.abc import Iterator

from windload.aero.force_coefficients import EUROCODE
from windload.core.peaks import peak_factor_step
from windload.core.sources import Source, equation
from windload.core.steps import Step
from windload.core.text import Text, as_value
from windload.core.units import (
    ACCELERATION,
    ANGLE,
    FORCE,
    FORCE_SPECTRUM,
    FREQUENCY,
    LENGTH,
    LINE_MASS,
    MASS,
    MOMENT,
    SMALL_DAMPING,
    STRESS,
    QuantityKind,
)
from windload.dynamics.buffeting import Buffeting
from windload.structures.mast.modes import ModalModel
from windload.structures.mast.results import Effect, MastResponse


def named_effects(response: MastResponse) -> list[tuple[Text, str, QuantityKind, Effect]]:
    """Each effect with its name, its symbol and the kind it is shown as."""
    rows = [
        (Text("Tip deflection"), "x", LENGTH, response.tip_deflection),
        (Text("Tip rotation"), "theta", ANGLE, response.tip_rotation),
        (Text("Tip acceleration"), "a", ACCELERATION, response.tip_acceleration),
        (Text("Base shear"), "V", FORCE, response.base_shear),
        (Text("Base moment"), "M", MOMENT, response.base_moment),
    ]
    if response.stress is not None:
        rows.append((Text("Stress at {z}", z=response.stress_height), "s", STRESS, response.stress))
    return rows


def mode_steps(modal: ModalModel, buckling_factor: float | None) -> list[Step]:
    mesh = modal.mesh
    method = Text("the lowest eigenvalue of {count} cubic beam elements", count=mesh.element_count)
    if mesh.mast.second_order:
        method = Text("{method}, softened by the mast's weight", method=method)
    method = Text("as given") if mesh.mast.modes else method
    mass = MASS(modal.modal_masses[0])
    length = LENGTH(mesh.lengths @ modal.shapes[:, 0] ** 2)
    steps = [
        Step(Text("First natural frequency"), "n_1", FREQUENCY(modal.frequencies[0]), method=method),
        Step(Text("Modal mass"), "m_1", mass, method=Text("the sum of each mass times $Phi**2$, the mode squared")),
        Step(Text("Modal length"), "l_1", length, method=Text("the integral of $Phi**2$ up the mast")),
        Step(
            Text("Equivalent mass per length"),
            "m_e",
            LINE_MASS(modal.equivalent_masses[0]),
            "m_1/l_1",
            {"m_1": mass, "l_1": length},
            equation(EUROCODE, "(F.14)"),
        ),
    ]
    if buckling_factor is not None:
        method = Text("the multiple of its own weight at which the elastic beam buckles as a whole")
        steps.append(Step(Text("Buckling factor"), "alpha_cr", buckling_factor, method=method))
    return steps


def response_steps(modal: ModalModel, buffeting: Buffeting, response: MastResponse, duration: float) -> list[Step]:
    return [
        *_first_mode(modal, buffeting),
        *_base_moment(buffeting, response.base_moment, duration),
        *_peaks(response),
    ]


def _first_mode(modal: ModalModel, buffeting: Buffeting) -> Iterator[Step]:
    system = buffeting.system
    mode: dict[str, float] = {"n_1": FREQUENCY(system.frequencies[0]), "m_1": MASS(system.modal_masses[0])}
    damper = SMALL_DAMPING(system.gains @ system.shapes[:, 0] ** 2)
    aerodynamic = float(system.aerodynamic_damping[0])
    method = Text("the sum of $rho*U*Phi**2$ times each drag area")
    yield Step(Text("Aerodynamic damper of the first mode"), "c_a", damper, method=method)
    yield Step(Text("Aerodynamic damping ratio"), "zeta_a", aerodynamic, "c_a/(4*pi*n_1*m_1)", mode | {"c_a": damper})
    damping = float(system.damping[0])
    inputs = {"zeta_s": float(system.structural_damping[0]), "zeta_a": aerodynamic}
    yield Step(Text("Damping ratio"), "zeta", damping, "zeta_s + zeta_a", inputs)
    density = FORCE_SPECTRUM(buffeting.modal_force_spectrum(0))
    method = Text("the gusts' cross-spectra at $n_1$, weighted by load and mode, summed over each pair of elements")
    yield Step(Text("Spectrum of the modal force"), "S_Q", density, method=method)
    lever = LENGTH(modal.moment[0] @ modal.inertia_loads[:, 0])
    yield Step(Text("Base moment for a unit modal force"), "h_1", lever, method=Text("from the mode's inertia loads"))
    yield Step(
        Text("As a check on the resonant part: the first mode's resonance, in a flat spectrum"),
        "sigma_R1",
        MOMENT(lever * math.sqrt(math.pi * system.frequencies[0] * density / (4 * damping))),
        "h_1*sqrt(pi*n_1*S_Q/(4*zeta))",
        {"h_1": lever, "n_1": mode["n_1"], "S_Q": density, "zeta": damping},
        Source("davenport1962"),
    )


def _base_moment(buffeting: Buffeting, moment: Effect, duration: float) -> Iterator[Step]:
    std = as_value(moment.std)
    background = as_value(moment.background_std)
    rate = as_value(moment.crossing_rate)
    method = Text("the static moment of the mean load, with that of the displaced weight in second order")
    yield Step(Text("Mean base moment"), "M_m", as_value(moment.mean), method=method)
    method = Text("likewise, with the gust speed everywhere at once")
    yield Step(Text("Base moment at the gust speed"), "M_s", as_value(moment.at_gust_speed), method=method)
    method = Text("the integral of its quasi-static spectrum")
    yield Step(Text("Background part of the base moment"), "sigma_B", background, method=method)
    method = Text(
        "the integral of its whole spectrum, on {count} frequencies crowded at the resonances; modes taken: {modes}",
        count=len(buffeting.frequencies),
        modes=len(buffeting.system.frequencies),
    )
    yield Step(Text("Standard deviation of the base moment"), "sigma_M", std, method=method)
    if std > 1.01 * background:
        resonant = MOMENT(math.sqrt(std**2 - background**2))
        inputs = {"sigma_M": std, "sigma_B": background}
        yield Step(Text("Resonant part"), "sigma_R", resonant, "sqrt(sigma_M**2 - sigma_B**2)", inputs, digits=6)
    method = Text("the root-mean-square frequency of its spectrum, up to {f}", f=FREQUENCY(buffeting.crossing_limit))
    yield Step(Text("Rate of up-crossings"), "nu", rate, method=method)
    yield peak_factor_step("g_M", rate, duration)


def _peaks(response: MastResponse) -> Iterator[Step]:
    for name, symbol, kind, effect in named_effects(response):
        inputs: dict[str, float] = {f"{symbol}_m": as_value(effect.mean, kind), f"g_{symbol}": effect.peak_factor}
        inputs[f"sigma_{symbol}"] = as_value(effect.std, kind)
        formula = f"{symbol}_m + g_{symbol}*sigma_{symbol}"
        yield Step(
            Text("{name}: expected peak", name=name), f"{symbol}_p", as_value(effect.peak, kind), formula, inputs
        )
    moment = response.base_moment
    if moment.gust_factor is not None:
        inputs = {"M_p": as_value(moment.peak), "M_m": as_value(moment.mean)}
        yield Step(Text("Gust response factor of the base moment"), "G_M", moment.gust_factor, "M_p/M_m", inputs)
