"""Which of a key result's values governs."""

import math
from dataclasses import dataclass

import pytest

from windload.core.outputs import Output, governing, require_paths
from windload.core.text import Text
from windload.core.units import NUMBER


@dataclass
class Results:
    gaps: list


def output(sense, path="gaps[*]"):
    return Output("gap", path, Text("Gap"), NUMBER, sense)


@pytest.mark.parametrize(
    ("sense", "values", "expected"),
    [
        ("least", [1.0, -5.0], -5),
        ("largest", [1.0, -5.0], -5),
        ("largest", [0.1, math.inf], math.inf),
        ("least", [math.inf, 2.0], 2),
    ],
)
def test_the_least_has_a_sign_and_the_largest_has_none(sense, values, expected):
    assert governing(Results(values), output(sense)).value == expected


def test_a_misspelt_path_is_refused():
    require_paths(Results([]), [output("least")])
    with pytest.raises(ValueError, match='gap names "gasp"'):
        require_paths(Results([1.0]), [output("least", "gasp[*]")])
