"""The Japanese catalogue is whole and faithful, and no English reaches a Japanese report by another way."""

import json
import platform
import re
import tomllib
from collections import Counter
from html.parser import HTMLParser

import numpy as np
import pytest
from support import ROOT

import windload
from windload.core.sources import read_rules_folder
from windload.core.text import Style, Text, catalogue
from windload.formats.datafile import DataFile
from windload.render import fonts
from windload.render.chapters import chapters_of
from windload.render.document import Column, Document, Figure, Section, Table
from windload.render.html import render_html
from windload.render.measured.outputs import document_of
from windload.render.phrases import phrases, text_calls
from windload.render.report import report
from windload.render.validation import validation_report
from windload.study.echo import input_rows
from windload.verification.verify import verify

JAPANESE = catalogue("ja")
FIELD = re.compile(r"\{\w+\}|\$[^$]+\$")
NUMBER = re.compile(r"\d+(?:\.\d+)?")
# Capitals alone are a symbol or an acronym, and one or two letters a symbol or a unit.
WORD = re.compile(r"[A-Za-zÀ-ÖØ-öø-ÿ][a-zß-öø-ÿ]{2,}")
HASH = re.compile(r"\b[0-9a-f]{12,}\b")
NOTATION = {"min", "rad", "deg", "mph", "psf", "utf"}
DATA_COLUMNS = "time year maximum speed"
# Verification rows name published floaters.
VERIFIED_NAMES = "Hywind DeepCwind VolturnUS"


def test_no_template_is_missing():
    missing = {template: places[0] for template, places in phrases().items() if template not in JAPANESE}
    entries = [f'{json.dumps(template, ensure_ascii=False)} = ""  # {place}' for template, place in missing.items()]
    assert not entries, "Add to reports/translations/ja:\n" + "\n".join(entries)


def test_no_entry_is_stale():
    assert JAPANESE.keys() - phrases().keys() - {template for _, template in text_calls()} == set()


def test_no_template_is_in_two_files():
    files = (ROOT / "reports/translations/ja").glob("*.toml")
    counts = Counter(key for path in files for key in tomllib.loads(path.read_text(encoding="utf-8")))
    assert len(counts) == len(JAPANESE)
    assert [key for key, count in counts.items() if count > 1] == []


def test_fields_and_formulas_are_kept():
    assert [key for key, own in JAPANESE.items() if sorted(FIELD.findall(key)) != sorted(FIELD.findall(own))] == []


def test_numbers_are_kept():
    def numbers(template):
        return Counter(NUMBER.findall(FIELD.sub(" ", template)))

    # A translation may have more, since "a tenth" is written 1/10.
    assert [key for key, own in JAPANESE.items() if numbers(key) - numbers(own)] == []


def test_no_translation_is_empty_or_left_in_english():
    grammar = re.compile(r"\b(the|of|and|is|are|for|with|from|at|by|not)\b", re.IGNORECASE)
    assert [key for key, own in JAPANESE.items() if not own.strip() or grammar.search(FIELD.sub(" ", own))] == []


def test_the_fonts_have_every_character():
    assert fonts.undrawable("".join(JAPANESE.values())) == ""


class Prose(HTMLParser):
    """The words of a page and its figures, without formulas and references."""

    def __init__(self, page):
        super().__init__()
        self.words, self.skipped = set(), []
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        classes = set((dict(attributes).get("class") or "").split())
        is_nested = self.skipped and tag == self.skipped[0]
        if is_nested or (not self.skipped and (tag == "style" or classes & {"math", "equation", "references"})):
            self.skipped.append(tag)

    def handle_endtag(self, tag):
        if self.skipped and tag == self.skipped[0]:
            self.skipped.pop()

    def handle_data(self, data):
        if not self.skipped:
            self.words.update(WORD.findall(HASH.sub(" ", data)))


def english_in(document, users_words=""):
    """The words of the Japanese page that are not the user's, a cited author's, or kept by the catalogue."""
    page, notices = render_html(document, Style(language="ja"))
    assert notices == []
    cited = [JAPANESE.get(work["label"], work["label"]) for work in read_rules_folder("sources").values()]
    kept = [FIELD.sub(" ", own) for own in JAPANESE.values()]
    return Prose(page).words - set(WORD.findall(" ".join([users_words, VERIFIED_NAMES, *kept, *cited]))) - NOTATION


def test_english_that_bypasses_the_catalogue_is_found():
    table = Table(None, [Column("Girth")], [[Text("Breadth")], [Text("Height")], ["cabin"]])
    figure = Figure(Text("Height"), lambda canvas: canvas.panels()[0].set_xlabel("Abscissa"))
    document = Document(Text("Loads"), "cabin", [], [table], [], [Section(Text("Loads"), [figure])])
    assert english_in(document, "cabin") == {"Girth", "Breadth", "Abscissa"}


# Between them these have a body, a ship, a mast, a mooring, the codes, measured wind and simulation.
@pytest.mark.parametrize("name", ["box", "codes", "measured", "semisubmersible", "storms", "tanker"])
def test_an_examples_report_has_no_english(name):
    path = ROOT / f"examples/{name}.toml"
    case = windload.load_case(path)
    result = windload.run(case)
    inputs = [f"{row.key} {entry.name} {entry.value}" for row in input_rows(case) for entry in row.entries]
    inputs += [screening.code for screening in result.unexamined]  # as an answer must spell them
    columns = DATA_COLUMNS if case.measured else ""
    assert english_in(report(result, chapters_of(result)), " ".join([path.name, case.title, columns, *inputs])) == set()


def series():
    times = np.datetime64("2000-01-01T00:00") + np.timedelta64(6, "h") * np.arange(3000)
    speeds = 8 * np.random.default_rng(1).weibull(2, len(times))
    rows = (
        f"{t},{u:.2f},{u / 9:.2f},{1.1 * u:.2f},{37 * n % 360}"
        for n, (t, u) in enumerate(zip(times, speeds, strict=True))
    )
    return DataFile("synthetic.csv", "\n".join(["time,speed 10m,speed 10m std,speed 20m,direction", *rows]).encode())


@pytest.mark.parametrize(
    "analyse",
    [
        lambda: windload.analyse_record(ROOT / "examples/synthetic-record.csv", block="150 s"),
        lambda: windload.analyse_climate(series(), to_height="30 m"),
        lambda: windload.analyse_extremes(series(), method="pot", column="speed 20m", sectors=4),
    ],
    ids=["record", "climate", "extremes"],
)
def test_a_report_of_measured_wind_has_no_english(analyse):
    assert english_in(document_of(analyse()), f"synthetic-record.csv {DATA_COLUMNS} std direction") == set()


def test_the_validation_report_has_no_english():
    assert english_in(validation_report(verify()), f"{platform.system()} Python numpy scipy") == set()
