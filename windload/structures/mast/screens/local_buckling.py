"""Screens of walls and legs for buckling under the nominal compression. Plain SI."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from windload.core.screens import Concern, Screening
from windload.core.sources import Source
from windload.core.steps import Step, steps_from
from windload.core.text import Text
from windload.core.units import AREA, LENGTH, MODULUS, SMALL_LENGTH, STRESS, Array
from windload.dynamics import steel
from windload.structures.mast.concerns import MEMBER_BUCKLING, SHELL_BUCKLING
from windload.structures.mast.inputs import Mast
from windload.structures.mast.screens.material import STEEL_MODULUS, STEEL_YIELD, ScreenedSection
from windload.structures.mast.screens.strength import compression_steps
from windload.structures.mast.sections import AnySection, LatticeSection, is_circular

_MARGIN = 1.5  # on elastic buckling, which gains nothing from the safety that a limit of stress holds
_PANEL = 1.5  # a leg's length between braces, over the width of the face
_SHELLS = Source("en1993-1-6")
_MEMBERS = Source("en1993-1-1")
_ALLOWED = Text("Stress that the screen allows")
_CURES = {
    MEMBER_BUCKLING: Text("Check the legs with their real section and bracing."),
    SHELL_BUCKLING: Text("Thicken the wall, or check it for buckling with its stiffeners."),
}


class _Place(NamedTuple):
    """One height of a section."""

    section: AnySection
    width: float
    area: float
    elastic_modulus: float
    strength: float


class _Resistance(NamedTuple):
    """`steps` is called only for the place that governs."""

    allowed: float
    steps: Callable[[], list[Step]]


def buckling_screenings(mast: Mast, sections: Sequence[ScreenedSection], moments: Array) -> Iterator[Screening]:
    for screened in sections:
        if not screened.is_known:
            continue
        section = screened.section
        columns = (screened.width, screened.area, screened.elastic_modulus, screened.strength(mast))
        places = [_Place(section, *row) for row in np.transpose(columns).tolist()]
        if not isinstance(section, LatticeSection):
            wall = _round_wall if is_circular(section) else _flat_wall
            yield _screening(SHELL_BUCKLING, screened, moments, list(map(wall, places)))
            continue
        yield _screening(MEMBER_BUCKLING, screened, moments, list(map(_leg, places)))
        if section.leg_diameter:
            legs = [place._replace(width=section.leg_diameter, area=section.one_leg) for place in places]
            yield _screening(SHELL_BUCKLING, screened, moments, list(map(_round_wall, legs)))


def _screening(
    concern: Concern, screened: ScreenedSection, moments: Array, resistances: Sequence[_Resistance | None]
) -> Screening:
    allowed = np.array([math.inf if found is None else found.allowed for found in resistances])
    stress = screened.compression(moments)
    place = int(np.argmax(stress / allowed))
    if (resistance := resistances[place]) is None:
        return concern.cleared(Text("The walls are thick enough to reach their strength before they buckle."))
    message = Text(
        "The compression in {name} is {stress} at {z}. Against buckling the screen allows {allowed}.",
        name=screened.name,
        stress=STRESS(stress[place]),
        z=LENGTH(screened.z[place]),
        allowed=STRESS(resistance.allowed),
    )
    steps = [*compression_steps(screened, moments, place), *resistance.steps()]
    return concern.screened(float(stress[place] / resistance.allowed), message, _CURES[concern], steps)


def _grade(place: _Place) -> float:
    """Epsilon squared: how much more slender than in mild steel a wall may be."""
    return STEEL_YIELD / place.strength * place.elastic_modulus / STEEL_MODULUS


def _round_wall(place: _Place) -> _Resistance | None:
    """None for a wall that is too thick to buckle."""
    bore = math.sqrt(max(place.width**2 - 4 * place.area / math.pi, 0))
    thickness = (place.width - bore) / 2
    if place.width / thickness <= steel.STOCKY_TUBE * min(_grade(place), 1.0):
        return None
    radius = (place.width - thickness) / 2
    shell = steel.shell_buckling(radius, thickness, place.elastic_modulus, place.strength)
    allowed = min(shell.reduction * place.strength, shell.imperfection * shell.critical_stress / _MARGIN)
    return _Resistance(allowed, lambda: _shell_steps(place, radius, thickness, shell, allowed))


def _shell_steps(
    place: _Place, radius: float, thickness: float, shell: steel.ShellBuckling, allowed: float
) -> list[Step]:
    inputs = {
        "E": MODULUS(place.elastic_modulus),
        "f": STRESS(place.strength),
        "r": LENGTH(radius),
        "t": SMALL_LENGTH(thickness),
        "s_cr": STRESS(shell.critical_stress),
        "alpha": shell.imperfection,
        "lambda_r": shell.slenderness,
        "lambda_p": shell.plastic_limit,
        "chi": shell.reduction,
    }
    reduction = "alpha/lambda_r**2" if shell.is_elastic else "min(1 - 0.6*(lambda_r - 0.2)/(lambda_p - 0.2), 1)"
    return [
        *steps_from(
            inputs,
            _SHELLS,
            (Text("Elastic critical stress"), "s_cr", "0.605*E*t/r"),
            (Text("Reduction for imperfections"), "alpha", "0.62/(1 + 1.91*(sqrt(r/t)/25)**1.44)"),
            (Text("Relative slenderness"), "lambda_r", "sqrt(f/s_cr)"),
            (Text("Slenderness from which buckling is elastic"), "lambda_p", "sqrt(alpha/0.4)"),
            (Text("Reduction for buckling"), "chi", reduction),
        ),
        *steps_from(inputs | {"s_a": STRESS(allowed)}, None, (_ALLOWED, "s_a", f"min(chi*f, alpha*s_cr/{_MARGIN})")),
    ]


def _flat_wall(place: _Place) -> _Resistance | None:
    """A table that is not round is taken as a square box with no stiffeners."""
    thickness = place.area / (4 * place.width)
    if place.width / thickness <= steel.STOCKY_PLATE * math.sqrt(min(_grade(place), 1.0)):
        return None
    critical_stress = steel.plate_critical_stress(place.width, thickness, place.elastic_modulus)
    slenderness = math.sqrt(place.strength / critical_stress)
    reduction = steel.plate_reduction(slenderness)
    allowed = min(reduction * place.strength, critical_stress / _MARGIN)
    inputs = {
        "A": AREA(place.area),
        "b": LENGTH(place.width),
        "E": MODULUS(place.elastic_modulus),
        "f": STRESS(place.strength),
        "t": SMALL_LENGTH(thickness),
        "s_cr": STRESS(critical_stress),
        "lambda_r": slenderness,
        "chi": reduction,
        "s_a": STRESS(allowed),
    }
    lines = [
        (Text("Wall of a square box with that area"), "t", "A/(4*b)"),
        (Text("Elastic critical stress"), "s_cr", "3.615*E*(t/b)**2"),
        (Text("Relative slenderness"), "lambda_r", "sqrt(f/s_cr)"),
        (Text("Reduction for buckling"), "chi", "(lambda_r - 0.22)/lambda_r**2" if reduction != 1 else "1"),
        (_ALLOWED, "s_a", f"min(chi*f, s_cr/{_MARGIN})"),
    ]
    return _Resistance(allowed, lambda: steps_from(inputs, None, *lines))


def _leg(place: _Place) -> _Resistance:
    """A leg of which only the area is known is taken as a solid round bar, the shape that buckles first."""
    lattice = place.section
    assert isinstance(lattice, LatticeSection)
    inputs: dict[str, float] = {"b": LENGTH(place.width), "A_leg": AREA(lattice.one_leg)}
    if lattice.leg_diameter and lattice.leg_thickness:
        gyration = math.hypot(lattice.leg_diameter, lattice.leg_diameter - 2 * lattice.leg_thickness) / 4
        inputs |= {"d": SMALL_LENGTH(lattice.leg_diameter), "t": SMALL_LENGTH(lattice.leg_thickness)}
        gyration_line = (Text("Radius of gyration of a leg"), "i", "sqrt(d**2 + (d - 2*t)**2)/4")
    else:
        gyration = math.sqrt(lattice.one_leg / (4 * math.pi))
        gyration_line = (Text("Radius of gyration of a leg, as a solid round bar"), "i", "sqrt(A_leg/(4*pi))")
    length = _PANEL * place.width
    strut = steel.strut_buckling(length, gyration, place.elastic_modulus, place.strength)
    allowed = min(strut.reduction * place.strength, strut.critical_stress / _MARGIN)
    inputs |= {
        "E": MODULUS(place.elastic_modulus),
        "f": STRESS(place.strength),
        "i": SMALL_LENGTH(gyration),
        "L": LENGTH(length),
        "s_cr": STRESS(strut.critical_stress),
        "lambda_r": strut.slenderness,
        "phi": strut.curve_value,
        "chi": strut.reduction,
        "s_a": STRESS(allowed),
    }
    return _Resistance(allowed, lambda: _leg_steps(inputs, gyration_line))


def _leg_steps(inputs: dict[str, float], gyration_line: tuple[Text, str, str]) -> list[Step]:
    return [
        *steps_from(
            inputs,
            None,
            gyration_line,
            (Text("Length between braces, as the screen assumes it"), "L", f"{_PANEL}*b"),
            (Text("Elastic critical stress"), "s_cr", "pi**2*E*(i/L)**2"),
        ),
        *steps_from(
            inputs,
            _MEMBERS,
            (Text("Relative slenderness"), "lambda_r", "sqrt(f/s_cr)"),
            (Text("Value for buckling curve c"), "phi", f"0.5*(1 + {steel.CURVE_C}*(lambda_r - 0.2) + lambda_r**2)"),
            (Text("Reduction for buckling"), "chi", "min(1/(phi + sqrt(phi**2 - lambda_r**2)), 1)"),
        ),
        *steps_from(inputs, None, (_ALLOWED, "s_a", f"min(chi*f, s_cr/{_MARGIN})")),
    ]
