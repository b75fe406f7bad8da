import pytest
from mast_support import LATTICE, TABLE, TUBE, mast

import windload

POINT = {"shape": "point", "height": "30 m", "mass": "1 t"}
MODE = {"frequency": "1 Hz", "exponent": 2}


@pytest.mark.parametrize(
    ("sections", "changes", "words"),
    [
        ([TUBE, TUBE | {"bottom": "61 m", "top": "70 m"}], {}, r"sections\[2\].bottom.*gap"),
        ([TUBE, TUBE | {"bottom": "59 m", "top": "70 m"}], {}, r"sections\[2\].bottom.*overlaps"),
        ([], {"damping_ratio": 0}, "damping_ratio.*at least"),
        ([], {"damping_ratio": None}, "damping_ratio or log_decrement"),
        ([], {"log_decrement": 0.02}, "log_decrement.*no effect"),
        ([], {"density": None}, "density: missing"),
        ([TUBE | {"thickness": "1.2 m"}], {}, "thickness.*half the diameter"),
        ([TUBE | {"roughness": "1 mm"}], {}, "roughness.*no effect"),
        ([LATTICE | {"leg_area": "5 m^2"}], {}, "do not fit"),
        ([LATTICE], {"vortex": {"approach": 1}}, "vortex.*no effect"),
        ([TABLE | {"mass": ["1 kg/m"] * 3}], {}, "one for each of the 2 heights"),
        ([TABLE | {"heights": ["60 m", "0 m"]}], {}, "above the one before"),
        ([TABLE | {"stiffness": None}], {}, "stiffness: missing"),
        ([TABLE], {"limits": {"stress": "200 MPa"}}, "no stress can be found"),
        ([], {"attachments": [POINT | {"height": "61 m"}]}, "must be on the mast"),
        ([], {"attachments": [POINT | {"area": "1 m^2"}]}, "drag: missing"),
        ([], {"foundation": {"rotational_stiffness": "1e9 N m"}}, "a moment per angle is due"),
        ([], {"modes": [MODE], "mode_count": 3}, "mode_count.*no effect"),
        ([], {"modes": [MODE, MODE]}, "lowest frequency first"),
        ([], {"modes": [{"frequency": "1 Hz", "heights": ["0 m", "50 m"], "ordinates": [0, 1]}]}, "must run from"),
    ],
)
def test_bad_input_is_refused_by_name(sections, changes, words):
    with pytest.raises(windload.InputError, match=words):
        mast(*sections, **changes)


def test_sections_meet_across_units():
    assert mast(TUBE | {"top": "100 ft"}, TUBE | {"bottom": "30.48 m"}).levels == pytest.approx([0, 30.48, 60])
