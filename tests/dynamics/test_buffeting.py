import math
from dataclasses import fields

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from mast_support import TABLE, TUBE, mast, run_mast
from support import ROOT, acceptance_case, wind

import windload
from windload.structures.all_round import largest_force
from windload.structures.mast.analysis import analyse_mast
from windload.structures.mast.results import Effect
from windload.verification.solutions.cantilever import UniformCantilever
from windload.verification.solutions.textbook_wind import TextbookWind

ANTENNA = [{"shape": "point", "height": "57.3 m", "mass": "800 kg", "area": "6 m^2", "drag": 1.2}]
POLE = TUBE | {"top_diameter": "0.3 m", "top_thickness": "3 mm"}
CASES = {
    "tube": lambda: windload.Case(wind=wind(), structure=mast()),
    "stiff": lambda: windload.Case(wind=wind(), structure=mast(TUBE | {"top": "15 m"})),
    "kondo": lambda: windload.Case(wind=wind(coherence={"model": "kondo"}), structure=mast(attachments=ANTENNA)),
    "pole": lambda: windload.Case(wind=wind(), structure=mast(POLE, attachments=ANTENNA)),
    "chimney": lambda: windload.load_case(ROOT / "examples/chimney.toml"),
    "lattice": lambda: windload.load_case(ROOT / "examples/lattice-tower.toml"),
}


def numbers(structure, air, fineness=1):
    result = analyse_mast(structure, air, fineness)
    direction = largest_force(result.loads)
    loads = result.loads[direction]
    overall = result.overall["mast"]
    found = {name: getattr(loads, name) for name in ("mean_force", "design_moment", "force_std", "moment_peak")}
    for name, effect in vars(result.by_direction["mast"][direction]).items():
        if isinstance(effect, Effect):
            found |= {(name, own.name): getattr(effect, own.name) for own in fields(effect)}
    found |= {("mode", index): mode.frequency for index, mode in enumerate(overall.modes)}
    for index, across in enumerate(own for shedding in overall.vortex for own in shedding.responses):
        found |= {(index, name): value for name, value in vars(across).items() if name != "inertia_loads"}
    return {key: getattr(value, "magnitude", value) for key, value in found.items() if value is not None}


def test_the_acceptance_case():
    (loads,) = windload.run(acceptance_case("mast")).directions
    assert loads.mast.frequency.magnitude == pytest.approx(0.5651, rel=0.002)
    assert (loads.mean_force.m_as("kN"), loads.mean_moment.m_as("kN m")) == pytest.approx((81.8, 2760), rel=0.005)
    assert loads.mast.tip_mean.magnitude == pytest.approx(0.3309, rel=0.005)
    assert loads.mast.tip_std.magnitude == pytest.approx(0.0982, rel=0.02)


def test_the_response_matches_a_direct_solve_at_every_frequency():
    found = run_mast(mast(TABLE, second_order=False)).governing.mast
    beam = UniformCantilever(length=60, mass=500, bending_stiffness=8e9, drag_width=1.4, damping=0.005)
    tip, _, base = beam.spectra(TextbookWind(), (1e-4, 15), step=0.005, elements=40)
    assert (found.tip_std.magnitude, found.base_moment.std.magnitude) == pytest.approx((tip.std, base.std), rel=0.005)
    assert found.tip_deflection.crossing_rate.magnitude == pytest.approx(tip.crossing_rate, rel=0.005)
    excursion = (found.tip_peak - found.tip_mean).magnitude
    assert excursion == pytest.approx(tip.peak_factor(600) * tip.std, rel=0.005)


def test_the_tip_acceleration_matches_the_direct_solve():
    found = run_mast(mast(TABLE, second_order=False), band=["0.01 Hz", "2 Hz"]).governing.mast
    beam = UniformCantilever(length=60, mass=500, bending_stiffness=8e9, drag_width=1.4, damping=0.005)
    expected = beam.spectra(TextbookWind(), (0.01, 2), step=0.005, elements=40).tip_acceleration
    assert found.tip_acceleration.std.magnitude == pytest.approx(expected.std, rel=0.005)


@pytest.mark.parametrize("name", CASES)
def test_doubling_the_mesh_or_the_frequencies_moves_nothing(name):
    case = CASES[name]()
    structure = case.structure.replace(damping_ratio=0.001, log_decrement=None)
    usual = numbers(structure, case.wind)
    assert numbers(structure.replace(elements=200), case.wind) == pytest.approx(usual, rel=0.005)
    assert numbers(structure, case.wind, fineness=2) == pytest.approx(usual, rel=0.001)


def test_one_lightly_damped_mode_in_coherent_wind_has_the_textbook_resonance():
    # A heavy mast has next to no aerodynamic damping, so the peak is as sharp as 0.001 makes it.
    heavy = TABLE | {"mass": ["500 t/m"] * 2, "stiffness": None}
    changes = {"coherence": {"model": "full"}, "profile": {"model": "power", "exponent": 0}}
    found = run_mast(mast(heavy, modes=[{"frequency": "1 Hz", "exponent": 1}], damping_ratio=0.001), **changes)
    gain, modal_mass = 1.225 * 0.7 * 2 * 30, 5e5 * 60 / 3
    damping = 0.001 + gain / (4 * math.pi * 5e5)
    variance = (gain * 30) ** 2 * wind(**changes).flow.spectral_density(1.0, 10) * math.pi / (4 * damping)
    assert found.governing.mast.tip_acceleration.std.magnitude == pytest.approx(variance**0.5 / modal_mass, rel=0.003)


def test_the_background_is_whole_however_few_modes_are_taken():
    loads = run_mast(mast(mode_count=1, second_order=False)).governing
    assert loads.mast.base_shear.background_std.magnitude == pytest.approx(loads.force_std.magnitude, rel=1e-4)
    assert loads.mast.base_moment.background_std.magnitude == pytest.approx(loads.moment_std.magnitude, rel=1e-4)


def test_applied_loads_equal_those_on_the_same_thin_body():
    cylinder = windload.Cylinder(diameter="0.05 m", bottom="0 m", top="60 m", drag=0.7)
    body = windload.run(windload.Case(wind=wind(), structure=windload.Body(parts=[cylinder]))).governing
    line = run_mast(mast(TABLE | {"width": ["0.05 m"] * 2})).governing
    for name in ("mean_force", "design_moment", "force_std", "moment_peak"):
        assert getattr(line, name).magnitude == pytest.approx(getattr(body, name).magnitude, rel=0.003)
    assert line.design.mx.magnitude == pytest.approx(body.design.mx.magnitude, rel=1e-3)


@settings(max_examples=8)
@given(base=st.floats(0, 40), damping=st.floats(0.001, 0.1), second_order=st.booleans())
def test_equivalent_loads_give_the_peak_base_moment(base, damping, second_order):
    changes = {"damping_ratio": damping, "second_order": second_order, "attachments": ANTENNA, "elements": 30}
    found = run_mast(mast(TUBE | {"bottom": f"{base} m"}, **changes)).governing.mast
    loads = found.equivalent_loads
    assert loads.force.magnitude @ (loads.heights.magnitude - base) == pytest.approx(found.base_moment.peak.magnitude)
    assert loads.force.sum() <= found.base_shear.peak
    assert loads.sway.magnitude.any() == second_order


def test_the_beams_own_modes_given_back_change_little():
    own = run_mast(mast())
    heights = [f"{z} m" for z in own.mast.heights.magnitude[::4]]
    modes = [
        {"frequency": mode.frequency, "heights": heights, "ordinates": [-7 * x for x in mode.shape[::4]]}
        for mode in own.mast.modes
    ]
    again = run_mast(mast(modes=modes))
    assert numbers(again.case.structure, again.case.wind) == pytest.approx(
        numbers(own.case.structure, own.case.wind), rel=0.005
    )
    assert not {"modes-differ", "modes-not-orthogonal"} & {notice.code for notice in again.notices}
