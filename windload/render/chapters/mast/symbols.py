"""The symbols of a mast's chapter."""

from windload.core.text import Text
from windload.core.units import FREQUENCY, LENGTH, LINE_MASS
from windload.render.chapters.wind.symbols import PROFILE
from windload.render.document import Glossary

DRAG: Glossary = {
    "nu_air": Text("Kinematic viscosity of air"),
    "Re": Text("Reynolds number"),
    "k": Text("Roughness of the surface"),
    "c_f0": Text("Force coefficient before end effects and obliquity"),
    "c_f": Text("Force coefficient"),
    "C_1": Text("First constant of the lattice's drag"),
    "C_2": Text("Second constant of the lattice's drag"),
    "phi": Text("Solidity"),
    "delta_s": Text("Logarithmic decrement of the structure"),
    "m_e": Text("Equivalent mass per length"),
    "Phi": Text("Mode shape"),
}
MAST: Glossary = (
    PROFILE
    | DRAG
    | {
        "A": Text("Area of the cross-section"),
        "A_leg": Text("Area of one leg"),
        "W": Text("Section modulus"),
        "b": Text("Diameter, or width of a face"),
        "t": Text("Thickness of the wall"),
        "h": Text("Length of the mast"),
        "h_2": Text("Length of the mast below its spike"),
        "Phi_t": Text("Mode shape at the spike's foot"),
        "E": Text("Elastic modulus"),
        "rho_s": Text("Density of the material"),
        "m": (Text("Mass per length"), LINE_MASS),
        "m_add": Text("Further mass per length"),
        "beta": Text("Angle of the wind from a face's normal"),
        "n": Text("Natural frequency of the mode"),
        "n_1": (Text("First natural frequency"), FREQUENCY),
        "m_1": Text("Modal mass"),
        "zeta_s": Text("Structural damping ratio"),
        "sigma_R1": Text("Resonant part of the base moment, from the first mode alone"),
        "sigma_R": Text("Resonant part of the base moment"),
        "sigma": Text("Standard deviation"),
        "g": Text("Peak factor"),
        "x_m": Text("Mean tip deflection"),
        "theta_m": Text("Mean tip rotation"),
        "a_m": Text("Mean tip acceleration"),
        "V_m": Text("Mean base shear"),
        "s_m": Text("Mean stress"),
        "sigma_x": Text("Standard deviation of the tip deflection"),
        "sigma_theta": Text("Standard deviation of the tip rotation"),
        "sigma_a": Text("Standard deviation of the tip acceleration"),
        "sigma_V": Text("Standard deviation of the base shear"),
        "sigma_s": Text("Standard deviation of the stress"),
        "g_x": Text("{name}: peak factor", name=Text("Tip deflection")),
        "g_theta": Text("{name}: peak factor", name=Text("Tip rotation")),
        "g_M": Text("{name}: peak factor", name=Text("Base moment")),
        "g_a": Text("{name}: peak factor", name=Text("Tip acceleration")),
        "g_V": Text("{name}: peak factor", name=Text("Base shear")),
        "g_s": Text("{name}: peak factor", name=Text("Stress")),
        "v_crit": Text("Critical speed"),
        "v_m": Text("Mean speed where the vortices are shed"),
        "v_0": Text("A fifth of the mean speed"),
        "St": Text("Strouhal number"),
        "Re_v": Text("Reynolds number at the critical speed"),
        "a_L": Text("Limiting amplitude over the diameter"),
        "y": (Text("Amplitude across the wind"), LENGTH),
        "N": Text("Number of load cycles"),
        "T_life": Text("Design life"),
        "epsilon_0": Text("Bandwidth factor"),
    }
)
