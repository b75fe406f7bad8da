"""What a checker needs of every example: symbols, references, verification and units."""

import math
import re
from dataclasses import replace

import pytest
from markupsafe import Markup
from support import EXAMPLES, ROOT, assert_steps_hold, box, example_result, report_document, run_body, wind

import windload
from windload.core.steps import Step
from windload.core.text import AsTyped, Pointer, Style, Text, Traced, as_value, is_round
from windload.core.units import FORCE, LENGTH, SPEED, SiValue, is_quantity, to_value
from windload.formats.datafile import DataFile
from windload.render.document import Bullets, Column, Paragraph, Section, Steps, Table
from windload.render.equations import equation_lines
from windload.render.html import page_of
from windload.render.measured.outputs import document_of
from windload.render.symbol_list import symbols_of
from windload.render.tracing import cite
from windload.render.verdict import shown_utilisation
from windload.wind import calculation

every_example = pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)


def unexplained(document):
    return [symbol.name for symbol in symbols_of(document.sections) if symbol.meaning is None]


@every_example
def test_every_symbol_is_explained(path):
    document = report_document(example_result(path))
    listed = {symbol.name for symbol in symbols_of(document.sections)}
    assert {step.symbol for block in document.blocks() if isinstance(block, Steps) for step in block.steps} <= listed
    assert unexplained(document) == []


def test_every_symbol_of_an_analysis_is_explained():
    record = windload.analyse_record(ROOT / "examples/synthetic-record.csv")
    extremes = windload.analyse_extremes([ROOT / "examples/synthetic-annual-maxima.csv"], method="gev-mle")
    assert [unexplained(document_of(analysis)) for analysis in (record, extremes)] == [[], []]


def test_a_reused_letter_is_listed_for_each_meaning_and_an_unknown_one_is_found():
    def chapter(meaning):
        return Section(Text("A"), [Steps([Step(Text("Twice"), "b", LENGTH(2), "2*a", {"a": LENGTH(1)})])], meaning)

    found = symbols_of([chapter({"a": Text("Width")}), chapter({"a": Text("Depth")}), chapter({})])
    assert [(own.name, own.meaning and str(own.meaning), own.chapters) for own in found] == [
        ("a", "Width", [1]),
        ("a", "Depth", [2]),
        ("a", None, [3]),
        ("b", "Twice", [1, 2, 3]),
    ]


def numbers_in(content):
    if isinstance(content, Traced):
        yield content
    elif is_quantity(content) or isinstance(content, float):
        yield Traced(as_value(content), None)
    elif isinstance(content, Text):
        if "finding" in content.parameters and "outcome" in content.parameters:
            # A screen's finding points, as a whole, to the section that works it out.
            assert content.parameters["name"].parameters["reference"].origin.blocks
            return
        yield from numbers_in(list(content.parameters.values()))
    elif isinstance(content, Paragraph | Bullets | Table):
        yield from numbers_in([getattr(content, name, None) for name in ("text", "items", "rows")])
    elif isinstance(content, list | tuple):
        for item in content:
            yield from numbers_in(item)


def values_in(table):
    if isinstance(table, SiValue):
        yield float(table)
    elif isinstance(table, tuple) or (hasattr(table, "model_fields_set") and not isinstance(table, DataFile)):
        for item in table:
            yield from values_in(item)


@every_example
def test_every_number_of_the_summary_is_an_input_or_points_to_where_it_is_found(path):
    result = example_result(path)
    document = report_document(result)
    numbers = list(numbers_in(document.summary))
    # Zero, the standard height, and settings that are given as plain numbers: years and a confidence level.
    given = [*values_in(result.case), 0, 10, 50, 700, 0.95]
    given += [as_value(loads.direction) for loads in result.directions]
    loose = [number for number in numbers if number.origin is None and not any(math.isclose(number, x) for x in given)]
    is_bound = result.field and all(is_round(number, 2) and number < 0.05 for number in loose)  # of coherence
    assert not loose or is_bound
    steps = [number for number in numbers if isinstance(number.origin, Step)]
    assert len(steps) >= 3
    assert all(math.isclose(number, number.origin.result, rel_tol=1e-6) for number in steps)


def test_a_reference_goes_to_the_step_that_is_named_and_never_to_one_of_another_number():
    def step(title, value):
        return Step(Text(title), "x", value, method=Text("as given"))

    design, along_y = step("Design force", FORCE(1234.5)), step("Force along y", FORCE(1234.5))
    table = Table(Text("All"), [Column("F", FORCE)], [[1234.5], [987.6]])
    assert cite(FORCE(1234.5), design, table).origin is design
    assert cite(FORCE(1234.5), along_y, table).origin is along_y
    assert cite(FORCE(987.6), design, None, table).origin is table
    assert [cite(value, design, table).origin for value in (LENGTH(1234.5), FORCE(1234.6))] == [None, None]
    pieces = list(Style().pieces(Text("{F}", F=cite(FORCE(987.6), design, table))))
    assert [piece.origin for piece in pieces if isinstance(piece, Pointer)] == [table]


@every_example
def test_links_lead_somewhere_and_a_us_summary_has_no_si(path):
    markup = page_of(report_document(example_result(path)), Style("us")).markup
    anchors = re.findall(r' id="([^"]+)"', markup)
    assert len(anchors) == len(set(anchors))
    assert set(re.findall(r'href="#([^"]+)"', markup)) <= set(anchors)
    first = Markup(markup[markup.index("</header>") : markup.index("<main>")]).striptags()
    assert "mph" in first
    for answer in example_result(path).case.answers:
        first = first.replace(answer.reason, "")
    # An input is quoted as it was typed, with its size in US units after it.
    assert not re.findall(r"\d (?:m|m/s|mm|kN|kN·m|Pa|MPa|kg)(?![\w/·]| \()", first)


def test_figures_are_sensible():
    assert Style().plain([FORCE(372_645), FORCE(500e3), LENGTH(112.25)]) == "372.6 kN, 500 kN, 112.25 m"
    assert Style().plain(to_value("372.645 kN", FORCE)) == "372.645 kN"
    assert [shown_utilisation(used) for used in (0.9996, 1.0004, 1.2344)] == [1.0, 1.001, 1.234]


def test_an_input_has_its_size_in_the_readers_units_beside_it():
    knots, thin = AsTyped(to_value("50 kn", SPEED)), AsTyped(to_value("20 mm", LENGTH))
    assert Style().plain([knots, thin]) == "50 kn (25.72 m/s), 20 mm"
    assert Style("us").for_summary.plain(knots) == "50 kn (84.39 ft/s, 57.54 mph)"


@pytest.mark.parametrize("decay", [16, 100])
def test_a_tiny_coherence_is_printed_with_enough_figures(decay):
    coherence = {"model": "exponential", "lateral": decay, "vertical": decay}
    assert assert_steps_hold(calculation.spectrum_steps(wind(speed="2.37 m/s", coherence=coherence).flow), 1e-3) >= 2


def test_a_long_equation_breaks_before_its_equals_signs():
    def lines(count):
        inputs = {f"F_{n}": FORCE(123_456.7) for n in range(count)}
        return equation_lines(Step(Text("Sum"), "F", FORCE(1), " + ".join(inputs), inputs), Style())

    assert [len(lines(count)) for count in (2, 7)] == [1, 2]
    assert lines(7)[1][0].startswith("=")
    assert [wraps for _, wraps in lines(7)] == [False, False] and lines(12)[1][1]


def test_page_one_is_set_closer_when_it_is_full():
    document = report_document(run_body([box()]))
    assert 'class="first"' in page_of(document, Style()).markup
    crowded = replace(document, notices=list(example_result(ROOT / "examples/barge.toml").notices) * 4)
    assert 'class="first dense"' in page_of(crowded, Style()).markup
