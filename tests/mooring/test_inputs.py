import pytest
from mooring_support import CHAIN, case, dolphins, line, place, rope
from support import ROOT

import windload


@pytest.mark.parametrize(
    ("mooring", "words"),
    [
        ({}, "nothing holds the body"),
        ({"lines": [line(segments=[CHAIN | {"length": "700 m"}])]}, "would break before any wind"),
        ({"lines": [line() | {"anchor": place(-800, 0, 200)}]}, "not above its anchor"),
        ({"lines": [line(segments=[{"length": "850 m", "grade": "R3"}])]}, "diameter: missing"),
        ({"lines": [line(segments=[CHAIN | {"diameter": "367 mm"}])]}, "at most 220 mm"),
        ({"lines": [line(segments=[CHAIN | {"clump_weight": "1 kN"}])]}, "the last can have none"),
        ({"lines": [line((30, 0), (30, 0), [CHAIN | {"length": "185.5 m"}], repeat=4)]}, "tendons are not supported"),
        ({"lines": [line(name="a"), line(name="a")]}, 'named "a"'),
        ({"lines": [line(repeat=24, name=name) for name in "abc"]}, "the limit is 64"),
        ({"lines": [line()], "breaking_load": "1 MN"}, "breaking_load: it has no effect"),
        ({"fenders": dolphins(), "uplift_limit": "0 kN"}, "uplift_limit: it has no effect"),
        ({"fenders": dolphins(curve=[["0.2 m", "1 kN"], ["0.1 m", "2 kN"]])}, "must rise from zero"),
        ({"ropes": [rope((0, 0), (50, 0), length="20 m")]}, "would break"),
        ({"ropes": [rope((0, 0), (0, 0))]}, "straight above or below"),
        ({"ropes": [rope((0, 0), (50, 0), length="50 m", pretension="1 kN")]}, "either pretension or length"),
    ],
)
def test_bad_moorings_are_refused(mooring, words):
    with pytest.raises(windload.InputError, match=words):
        case(**mooring)


@pytest.mark.parametrize(
    ("table", "change", "words"),
    [
        ("fenders", {"side": "port"}, "fender 1 would push from inside the hull"),
        ("fenders", {"x": place(-135, 35)}, "fender 1 is off the ship"),
        ("ropes", {"fairlead": place(128, -45, 5), "bollard": place(88, -5, 10)}, "are its ends swapped"),
    ],
)
def test_members_must_be_on_the_ship(table, change, words):
    tanker = windload.load_case(ROOT / "examples/tanker.toml").to_dict()
    tanker["mooring"][table][0] |= change
    with pytest.raises(windload.InputError, match=words):
        windload.run(windload.Case(**tanker))


@pytest.mark.parametrize(
    ("air", "changes", "code"),
    [
        ({}, {}, None),
        ({"band": ["0.05 Hz", "1 Hz"]}, {}, "band-cuts-resonance"),
        ({}, {"offset_limit": "60 m"}, "unchecked"),
        ({}, {"lines": [line(segments=[CHAIN | {"length": "8500 m"}], repeat=3)]}, "slack-lines"),
        ({}, {"lines": [line(segments=[CHAIN, CHAIN], repeat=3)]}, "slack-lines"),
        (
            {},
            {"lines": [line(repeat=3) | {"fairlead": place(-58, 0, 30), "anchor": place(-860, 0, -100)}]},
            "line-in-air",
        ),
    ],
)
def test_a_run_that_leaves_something_out_says_so(air, changes, code):
    result = windload.run(case(air=air, **{"lines": [line(repeat=3)]} | changes))
    assert [notice.code for notice in result.notices] == ([code] if code else [])
    assert result.status == ("unchecked" if code == "unchecked" else "pass")
