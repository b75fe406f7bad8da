import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from windload.dynamics.catenary import solve_catenary
from windload.dynamics.segmented_line import SegmentedLine, SegmentElement
from windload.verification.solutions.mooring_lines import Pull, span_and_rise


def random_lines(count, seed):
    """Span, rise, length, weight and EA: a quarter each slack, on the seabed, about to lift, and taut."""
    random = np.random.default_rng(seed)
    length, weight = 10 ** random.uniform(1.5, 3.3, count), 10 ** random.uniform(1, 3.8, count)
    rise, stiffness = length * random.uniform(0.05, 0.9, count), weight * 10 ** random.uniform(5, 6.5, count)
    slack, straight, share = length - rise, np.sqrt(length**2 - rise**2), random.uniform(0.01, 1, count)
    spans = [slack * share, slack + 0.8 * share * (straight - slack), straight - 0.2 * share * (straight - slack)]
    return np.choose(np.arange(count) % 4, [*spans, straight * (1 + 0.02 * share)]), rise, length, weight, stiffness


def test_2000_random_lines_against_moorpy():
    from moorpy.Catenary import catenary

    lines = random_lines(2000, seed=4)
    h, v, _ = solve_catenary(*lines)
    _, _, length, weight, _ = lines
    regimes = [h == 0, (h > 0) & (v < weight * length), v > weight * length, h > 10 * weight * length]
    assert min(regime.sum() for regime in regimes) > 100
    disagreements = []
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for index, (x, z, length, weight, stiffness) in enumerate(zip(*lines, strict=True)):
            info = catenary(x, z, length, stiffness, weight)[4]
            if not np.allclose([info["HF"], info["VF"]], [h[index], v[index]], rtol=1e-3, atol=1e-6):
                disagreements.append((index, info["HF"], info["VF"], h[index], v[index], info["ProfileType"]))
    assert disagreements == []


def test_extreme_lines_close_by_quadrature():
    random = np.random.default_rng(1)
    for _ in range(150):
        rise, stiffness = 100 * random.uniform(0.002, 1.02), 1e4 * 10 ** random.uniform(1, 7)
        span = random.choice([random.uniform(0, 105), np.sqrt(max(1e4 - rise**2, 1)) * random.uniform(0.97, 1.02)])
        h, v, _ = map(float, solve_catenary(span, rise, 100, 100, stiffness))
        x, z = span_and_rise(Pull(max(h, 1e-12), v), [SegmentElement(100, 100, stiffness)])
        assert z == pytest.approx(rise, rel=1e-7)
        assert x == pytest.approx(span, rel=1e-6) if h else x >= span


def test_stiffness_is_the_slope_of_the_force():
    span, *rest = random_lines(400, seed=2)
    more, less = (solve_catenary(span + change, *rest).horizontal for change in (1e-5, -1e-5))
    assert solve_catenary(span, *rest).stiffness == pytest.approx((more - less) / 2e-5, rel=1e-4)


def test_a_vertical_tendon_is_a_spring():
    assert solve_catenary(0, 101, 100, 10, 1e6).vertical == pytest.approx(1e4 + 500)


@given(st.floats(0.02, 0.98), st.floats(600, 860))
def test_cutting_a_line_in_two_changes_nothing(share, span):
    whole, cut = (
        SegmentedLine(
            "", (0, 0, -14), (span, 0, -200), tuple(SegmentElement(850 * own, 5844, 3.27e9) for own in shares)
        )
        for shares in ([1], [share, 1 - share])
    )
    assert np.array(cut.solve(span)[:2]) == pytest.approx(np.array(whole.solve(span)[:2]), rel=1e-4, abs=2)
    assert cut.solve(span).stiffness == pytest.approx(whole.solve(span).stiffness, rel=1e-3, abs=2)


@pytest.mark.parametrize("span", [760, 800, 820, 850, 870, 882, 890])
def test_chain_clump_and_wire_close_by_quadrature(span):
    segments = (
        SegmentElement(400, 2000, 9e8),
        SegmentElement(200, 2500, 9e8, clump=3e5),
        SegmentElement(300, 400, 7e8),
    )
    line = SegmentedLine("", (0, 0, 0), (span, 0, -200), segments)
    h, v, _ = map(float, line.solve(span))
    assert span_and_rise(Pull(h, v), segments) == pytest.approx((span, 200), abs=0.02)
    assert [end[-1] for end in line.shape(span)] == pytest.approx([span, 200], abs=0.02)
