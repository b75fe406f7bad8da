"""The manual is true: its links lead somewhere, its examples run, and it names all that the product takes.

A fenced block with `file=NAME` is an edit for the reader to make: a `diff` is applied, and anything else is appended.
In a walk-through, bold words are quoted from the output of the commands just above them.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import case_keys
import pint
import pytest
import typer
from support import ROOT

import windload
from windload.cli import application

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
FENCE = re.compile(r"^```(\w*)(?: file=(\S+))?\n(.*?)^```$", flags=re.DOTALL | re.MULTILINE)
NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?")
FLAG = re.compile(r"(?<![\w-])--[a-z][a-z-]*")
TABLES = case_keys.case_tables()


def each_page(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.stem)


def read(page):
    return (DOCS / f"{page}.md" if isinstance(page, str) else page).read_text(encoding="utf-8")


def prose(page):
    return FENCE.sub("", read(page))


def code_words(text):
    """The words that a page sets as code."""
    spans = [block for _, _, block in FENCE.findall(text)] + re.findall(r"`([^`]+)`", FENCE.sub("", text))
    return set(re.findall(r"[\w+-]+", " ".join(spans)))


def table_rows(page):
    """Each row of each table, by heading."""
    for table in re.findall(r"(?:^\|.*\n)+", prose(page), flags=re.MULTILINE):
        headings, _, *rows = (re.split(r"(?<!\\)\|", line)[1:-1] for line in table.splitlines())
        for row in rows:
            yield {heading.strip(): cell.strip() for heading, cell in zip(headings, row, strict=True)}


def edit(path, language, block):
    old = path.read_text(encoding="utf-8") if path.exists() else ""
    if language == "diff":
        lines = block.splitlines(keepends=True)
        before, after = ("\n" + "".join(line[1:] for line in lines if line[0] != sign) for sign in "+-")
        assert old.count(before) == 1, block
        new = old.replace(before, after)
    else:
        new = f"{old}\n{block}".lstrip()
    path.write_text(new, encoding="utf-8")


@each_page(PAGES)
def test_a_pages_links_lead_somewhere(page):
    assert read(page).startswith("# ")
    for name, anchor in re.findall(r'(?:\]\(|src=")(?!https?:)([^)#"\s]*)#?([^)"\s]*)', prose(page)):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", prose(target), flags=re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings], name


@each_page(PAGES)
def test_a_pages_python_runs_and_its_toml_parses(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, file, block in FENCE.findall(read(page)):
        if language == "python" and not file:
            exec(block, names)
        elif language == "toml":
            assert tomllib.loads(block)


def test_the_readme_lists_every_page():
    assert set(re.findall(r"\(docs/([\w-]+\.md)", read(PAGES[0]))) == {page.name for page in PAGES[1:]}


@each_page(sorted(DOCS.glob("walk-*.md")))
def test_a_walk_through_runs_and_prints_what_it_quotes(page, cli):
    output, typed, quotes = "", "", 0
    parts = FENCE.split(read(page))
    for language, file, block, words in zip(*(parts[start::4] for start in range(1, 5)), strict=True):
        if file:
            edit(Path(file), language, block)
        else:
            output = ""
            for line in block.splitlines():
                program, *arguments = shlex.split(line)
                status, out, err = cli(*arguments, *(["--no-report"] if arguments[0] == "run" else []))
                assert program == "windload" and status in (0, 1), err
                output += " ".join(f" {out} {err} exit status {status} .".lower().split())
        for quote in re.findall(r"\*\*(.+?)\*\*", " ".join(words.split())):
            assert re.search(rf"(?<![\d.]){re.escape(quote.lower())}(?!\.?\d)", output), quote
            quotes += 1
        typed += block + "".join(path.read_text(encoding="utf-8")[:3000] for path in Path().glob("*.toml"))
        typed += "".join(path.read_text(encoding="utf-8").splitlines()[0] for path in Path().glob("*.csv"))
    assert quotes > 5
    unquoted = re.sub(r"\*\*.+?\*\*|^#[^\n]*", "", prose(page), flags=re.DOTALL | re.MULTILINE)
    assert set(NUMBER.findall(unquoted)) <= set(NUMBER.findall(typed)), "a number is neither an input nor in bold"
    for name in re.findall(r"`([\w-]+/[\w.]+)`", prose(page)):
        assert Path(name.replace("report.pdf", "results.json")).exists(), name


def test_the_list_of_case_keys_is_that_of_the_schema():
    assert read(case_keys.PAGE) == case_keys.reference(), "run: python tests/case_keys.py"


def test_every_case_key_and_model_is_explained_on_its_topics_page():
    missing = []
    for table in TABLES:
        names = {key.name for key in table.keys} | set(table.variant or ())
        # A reading option is explained once, as a flag.
        explained = {word.removeprefix("--") for page in table.pages for word in code_words(read(page))}
        missing += [(table.path, name) for name in names - explained]
    assert not missing
    assert set(windload.case_schema()["$defs"]["Wind"]["properties"]["preset"]["examples"]) == {
        row["Preset"].strip("`†") for row in table_rows("models") if "Preset" in row
    }


@pytest.mark.parametrize("page", sorted({table.pages[0] for table in TABLES}))
def test_a_topics_tables_name_only_real_keys_and_models(page):
    own = [table for table in TABLES if page in table.pages]
    keys = [key for table in own for key in table.keys]
    known = {name for key in keys for name in (key.name, *key.choices)}
    known |= {name for table in own for name in table.variant or ()}
    inputs = re.sub(r"^## Results\n.*?(?=^## |\Z)", "", prose(page), flags=re.DOTALL | re.MULTILINE)
    headings = ("Key", "Keys", "Its keys", "Key of `[project]`", "`model`", "`shape`", "`code`")
    cells = [row[heading] for row in table_rows(page) for heading in headings if heading in row]
    named = {name for cell in cells if cell in inputs for name in re.findall(r"`([a-z][\w-]*)`", cell)}
    assert named
    assert not named - known


def test_the_defaults_in_topics_tables_are_those_of_the_schema():
    compared = 0
    for page in {table.pages[0] for table in TABLES}:
        keys = [key for table in TABLES if page in table.pages for key in table.keys if key.default]
        for row in (row for row in table_rows(page) if {"Key", "Default"} <= row.keys()):
            names, stated = re.findall(r"`(\w+)`", row["Key"]), row["Default"].split(", ")
            for name, one in zip(names, stated, strict=True) if len(names) == len(stated) else ():
                defaults = {key.default for key in keys if key.name == name}
                if defaults and re.fullmatch(r"[\d.]+( \w+)?", one):
                    assert pint.Quantity(one) in map(pint.Quantity, defaults), name
                    compared += 1
                elif defaults and re.fullmatch(r"`\S+`|true|false|required", one):
                    assert one.strip('`"') in defaults, name
    assert compared


def flags_of(command):
    return {flag for parameter in command.params for flag in parameter.opts if flag.startswith("--")}


def test_every_command_is_listed_with_just_its_flags():
    commands = typer.main.get_command(application()).commands
    rows = [row for row in table_rows("commands") if "Command" in row]
    listed = {row["Command"].strip("`").split()[0]: set(FLAG.findall(row["Command"] + row["Options"])) for row in rows}
    reading = {flag for row in table_rows("data-files") for flag in FLAG.findall(row.get("Option", ""))}
    for row in (row for row in rows if "data-files.md" in row["Options"]):
        listed[row["Command"].strip("`").split()[0]] |= reading
    assert listed == {name: flags_of(command) - {"--json"} for name, command in commands.items()}
    assert all("--json" in flags_of(command) for command in commands.values())
    assert commands.keys() <= code_words(prose(PAGES[0]))


@each_page(PAGES)
def test_the_commands_that_a_page_shows_exist(page):
    top = typer.main.get_command(application())
    text = read(page).replace("\\\n", "")
    for name, rest in re.findall(
        r"(?:`|^ {4}|^(?=windload \w+ (?:\S+\.\w|--)))windload ([a-z]+)([^`#\n]*)", text, re.M
    ):
        assert set(FLAG.findall(rest)) <= flags_of(top.commands[name]), (name, rest)
    every_flag = {"--help"}.union(*map(flags_of, [top, *top.commands.values()]))
    assert set(FLAG.findall(prose(page))) <= every_flag


def test_every_public_name_is_in_the_python_page_and_no_page_names_another():
    assert not set(windload.__all__) - code_words(read("python"))
    for page in set(PAGES) - {DOCS / "architecture.md", DOCS / "translations.md"}:
        assert set(re.findall(r"(?<![\w/])windload\.(\w+)", read(page))) <= {*windload.__all__, "__all__", "codes"}


def test_the_architecture_names_every_layer():
    contract = tomllib.loads(read(ROOT / "pyproject.toml"))["tool"]["importlinter"]["contracts"][0]
    named = " ".join(row.get("Layer", "") for row in table_rows("architecture"))
    assert code_words(named) == set(re.findall(r"\w+", " ".join(contract["layers"])))


@each_page(PAGES)
def test_the_source_files_that_a_page_names_exist(page):
    for name in re.findall(r"`((?:\w+/)+\w*(?:\.py)?)`", prose(page)):
        is_source = name.endswith(".py") or name.startswith(("tests/", "windload/"))
        is_to_be_written = "kaimal" in name or "NAME" in name
        assert not is_source or is_to_be_written or any((root / name).exists() for root in (ROOT, ROOT / "windload")), (
            name
        )


_USE_THE_NEW_MODEL = """
import json, support, windload
from windload.core.text import Style
from windload.verification.rows import kaimal

result = support.run_body([support.point()], spectrum=windload.KaimalSpectrum())
support.assert_steps_hold(support.report_steps(result))
print(json.dumps([[row.holds for row in kaimal.rows()], Style(language="ja").plain(kaimal.TITLE)]))
"""


def test_a_model_can_be_added_as_the_architecture_says(tmp_path):
    for folder in ("windload", "rules", "reports"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for language, file, block in FENCE.findall(read("architecture")):
        if file:
            edit(tmp_path / file, language, block)
    for folder in ("rules", "reports"):
        (tmp_path / folder).rename(tmp_path / "windload" / folder)
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT / "tests")])}
    command = [sys.executable, "-c", _USE_THE_NEW_MODEL]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout) == [[True], "Kaimalの接地層スペクトル"]
