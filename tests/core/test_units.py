import math
import pickle

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import box, wind

import windload
from windload.core.text import format_number
from windload.core.units import (
    ANGLE,
    AREA,
    DENSITY,
    FORCE,
    FREQUENCY,
    LENGTH,
    MASS,
    MOMENT,
    NUMBER,
    SPEED,
    TIME,
    UnitError,
    to_si,
    to_value,
)

KNOT = 1852 / 3600  # by definition, as are the other sizes here


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        *((text, FREQUENCY, 0.5) for text in ("0.5 Hz", "3.14159265 rad/s", "30 rpm", "0.5 1/s", "180 deg/s")),
        *((f"50 {unit}", SPEED, 50 * KNOT) for unit in ("kn", "kt", "kts", "knot", "knots", "KT")),
        *(
            (text, SPEED, 30)
            for text in ("30m/s", "３０ ｍ／ｓ", "30\u00a0m/s", "108 km/h", "30 m s⁻¹", "30㎧", "30 m/sec")
        ),
        *((text, AREA, 400) for text in ("400 m²", "400 m^2", "400 m2", "400㎡", "400 m**2", "4e2 m*m")),
        *((text, ANGLE, math.pi / 6) for text in ("30°", "30 deg", "３０度", "30º", "30 degrees")),
        *((text, MOMENT, 5000) for text in ("5 kN m", "5 kNm", "5 kN·m", "5 kN.m")),
        ("−4 km", LENGTH, -4000),
        ("100 ft", LENGTH, 30.48),
        ("1.200 m", LENGTH, 1.2),
        ("10分", TIME, 600),
        ("1 h", TIME, 3600),
        ("2 t", MASS, 2000),
        ("1 tf", FORCE, 9806.65),
        ("1.2 kg/m³", DENSITY, 1.2),
        ("10 %", NUMBER, 0.1),
        ("１．２", NUMBER, 1.2),
    ],
)
def test_ordinary_spellings(text, kind, expected):
    assert to_si(text, kind) == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize(
    ("given", "kind", "cause"),
    [
        ("50 kN", SPEED, "this is a force, but a speed is due"),
        ("10 m", TIME, "this is a length"),
        (30, SPEED, "needs its unit"),
        ("30", ANGLE, "needs its unit"),
        ("30 %", ANGLE, "but an angle is due"),
        ("30 deg", NUMBER, "this is an angle"),
        ("1,200 m", LENGTH, "write 1200 or 1.200"),
        ("1，200 m", LENGTH, "write 1200 or 1.200"),
        ("1,5 m", LENGTH, "separator"),
        ("1.200,5 m", LENGTH, "separator"),
        ("1 200 m", LENGTH, "one plain number"),
        ("10² m", LENGTH, "one plain number"),
        ("9**9**9 m", LENGTH, "one plain number"),
        ("9 m**9**9**9", LENGTH, "one plain number"),
        ("5 ft 6 in", LENGTH, "one plain number"),
        ("1e999 m", LENGTH, "finite"),
        (math.nan, NUMBER, "finite"),
        (True, NUMBER, "expected a number"),
        ("20 ton", MASS, "ambiguous"),
        ("20 degC", ANGLE, "an angle is due"),
        ("3 furlongz", LENGTH, "not a known unit"),
        ("1" * 500 + " m", LENGTH, "at most 80"),
    ],
)
def test_refusals_name_the_cause(given, kind, cause):
    with pytest.raises(UnitError, match=cause):
        to_si(given, kind)


def test_fifty_knots_give_the_same_pressure_as_by_hand():
    assert wind(speed="50 kt").mean_pressure("10 m").m_as("Pa") == pytest.approx(405.25, abs=0.005)


def test_a_quantity_from_the_callers_own_registry():
    own = pint.UnitRegistry()
    assert wind(speed=108 * own("km/h")).mean_pressure(10 * own.m).m_as("Pa") == pytest.approx(551.25)
    assert to_si(30 * own.rpm, FREQUENCY) == pytest.approx(0.5)


def test_the_application_registry_is_left_alone():
    to_si("50 kmh", SPEED)
    assert "kmh" not in pint.get_application_registry()
    assert isinstance(wind().mean_speed("10 m"), pint.Quantity)


def test_a_bound_names_its_field():
    with pytest.raises(windload.InputError, match='height: found "-4 km"; it must be at least'):
        wind(height="-4 km")


def test_a_height_in_feet_survives_saving():
    given = wind(height="100 ft")
    for copy in (windload.Wind(**given.model_dump(exclude_unset=True)), pickle.loads(pickle.dumps(given))):
        assert given.height == copy.height == pytest.approx(30.48)
        assert copy.height.typed == "100 ft"


def test_a_field_can_be_passed_on_but_not_as_another_kind():
    hull = box()
    assert hull.replace(width=hull.length).width == 120
    with pytest.raises(windload.InputError, match="this is a length"):
        wind(speed=hull.length)


@given(st.floats(1e-3, 1e3), st.sampled_from(["m", "ft", "mm", "km", "in", "nmi"]))
def test_a_value_reads_back_from_its_own_spelling(number, unit):
    value = to_value(pint.Quantity(number, unit), LENGTH)
    assert to_si(value.spelt, LENGTH) == value == pytest.approx(pint.Quantity(number, unit).m_as("m"))


@pytest.mark.parametrize(
    ("number", "shown"),
    [
        (780.5123, "780.5"),
        (0.142857, "0.142857"),
        (30.0, "30"),
        (-9.99996123, "−10.00"),
        (3.27e9, "3.27×10⁹"),
        (15918.34, "15918"),
    ],
)
def test_numbers_print_with_four_figures_unless_they_are_round(number, shown):
    assert format_number(number) == shown
