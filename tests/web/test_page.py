"""The page, in a real Chromium."""

import json
import re
import shutil
import tomllib

import pytest
from support import CASE_TEXT, EXAMPLES, ROOT, pdf_pages
from web_support import TOKEN

import windload

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="there is no Chromium on PATH; .ci/run installs it")
playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect
expect.set_options(timeout=120_000)

QUIET = ("gpu", "quic", "background-networking", "component-update", "sync")
MARKUP = '<img src=x onerror="window.ran=1"></title><script>window.ran=1</script> & {{ 6 * 7 }}'


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM, args=[f"--disable-{name}" for name in QUIET])


@pytest.fixture(scope="module")
def opened(browser, service):
    page, faults = browser.new_page(), []
    page.set_default_timeout(120_000)
    page.on("dialog", lambda dialog: dialog.accept())
    page.on("pageerror", faults.append)
    page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
    own = (str(service.base_url), "data:", "blob:")
    page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
    page.goto(str(service.base_url))
    expect(page.locator("#title")).to_have_text("Floating oil storage barge in Osaka Bay")
    return page, faults


@pytest.fixture
def page(opened):
    """With no script error, and nothing asked of another site."""
    page, faults = opened
    page.click("#tab-form")
    yield page
    assert not faults and page.locator("#banner").is_hidden()


def open_files(page, **files):
    given = [{"name": name, "mimeType": "text/plain", "buffer": content} for name, content in files.items()]
    page.set_input_files("#open-files", given)


def open_pontoon(page, title):
    open_files(page, **{"pontoon.toml": CASE_TEXT.replace('"Pontoon"', f'"{title}" # kept').encode("cp932")})
    expect(page.locator("#title")).to_have_text(title)


def field(page, key):
    return page.locator(f'[data-key="{key}"]')


def downloaded(page, button):
    with page.expect_download() as download:
        page.click(button)
    return download.value.path().read_bytes()


def test_a_case_is_edited_run_and_taken_away(page, tmp_path):
    open_pontoon(page, "浮桟橋")
    assert page.evaluate("document.fonts.load('1em \"Bundled Japanese\"', '橋').then((faces) => faces.length)") == 1
    field(page, "wind.speed").locator("input").fill("50")
    field(page, "wind.speed").locator("select").select_option("kn")
    field(page, "structure.parts[1].area").locator("input").fill("1000 ft^2")
    expect(page.locator("#state")).to_contain_text("out of date")
    expect(page.locator("#json")).to_be_disabled()
    page.click("#run")
    # 50 kn is 405.25 Pa, on 92.903 m^2 with a drag of 1.2.
    expect(page.locator("#results")).to_contain_text("45.18 kN")
    page.wait_for_selector("figure img")
    assert page.evaluate("Promise.all([...document.images].map((one) => one.decode())).then((all) => all.length)") > 1
    (tmp_path / "saved.toml").write_bytes(saved := downloaded(page, "#save"))
    assert '"浮桟橋" # kept' in saved.decode() and 'speed = "50 kn"' in saved.decode()
    case = windload.load_case(tmp_path / "saved.toml")
    assert json.loads(downloaded(page, "#json"))["input_hash"] == case.input_hash
    assert "45.18 kN" in pdf_pages(downloaded(page, "#pdf"))[0]


def test_errors_stand_beside_their_fields_and_their_lines(page):
    open_pontoon(page, "Faults")
    field(page, "wind.speed").locator("input").fill("30 kN")
    field(page, "structure.parts[1].drag").locator("input").fill("")
    expect(field(page, "wind.speed")).to_contain_text("this is a force, but a speed is due")
    expect(field(page, "structure.parts[1].drag")).to_contain_text("missing")
    page.click("#tab-toml")
    expect(page.locator("#gutter .faulty").first).to_have_text("5")
    page.fill("#toml", CASE_TEXT.replace('"30 m/s"', "30 m/s"))
    expect(page.locator("#problems")).to_contain_text("line 5: not valid TOML")
    page.fill("#toml", CASE_TEXT.replace('"30 m/s"', '"41 mph"'))
    page.click("#tab-form")
    expect(field(page, "wind.speed").locator("input")).to_have_value("41")
    expect(page.locator("#validity")).to_have_text("Valid")


def test_keys_and_parts_are_added_changed_removed_and_brought_back(page):
    open_pontoon(page, "Shapes")
    page.get_by_label("Add to wind", exact=True).select_option("spectrum")
    page.get_by_label("Kind of wind.spectrum").select_option("hino")
    page.get_by_label("Copy structure.parts[1]").click()
    page.get_by_label("Kind of structure.parts[2]").select_option("cylinder")
    for key, text in {"diameter": "2", "bottom": "0", "top": "9"}.items():
        field(page, f"structure.parts[2].{key}").locator("input").fill(text)
    before = tomllib.loads(downloaded(page, "#save").decode())
    assert before["wind"]["spectrum"] == {"model": "hino"}
    cylinder = {"shape": "cylinder", "name": "cabin", "drag": 1.2, "diameter": "2 m", "bottom": "0 m", "top": "9 m"}
    assert before["structure"]["parts"][1] == cylinder
    page.get_by_label("Remove structure.parts[1]", exact=True).click()
    assert tomllib.loads(downloaded(page, "#save").decode())["structure"]["parts"] == [cylinder]
    page.click("#undo")
    expect(field(page, "structure.parts[2]")).to_have_count(1)
    assert tomllib.loads(downloaded(page, "#save").decode()) == before


def test_markup_in_a_title_or_a_name_stays_text(page):
    open_pontoon(page, "Plain")
    for key in ("title", "structure.parts[1].name", "wind.speed"):
        field(page, key).locator("input").fill(MARKUP[:40] if key == "wind.speed" else MARKUP)
    expect(field(page, "wind.speed")).to_contain_text('found "<img src=x')
    field(page, "wind.speed").locator("input").fill("30")
    page.click("#tab-working")
    expect(page.frame_locator("iframe").locator("h1")).to_have_text(MARKUP)
    page.click("#tab-results")
    expect(page.locator("#title")).to_have_text(MARKUP)
    assert page.locator("img[src=x], body script").count() == 0 and page.evaluate("window.ran") is None


def test_an_examples_data_comes_with_it_and_can_be_replaced(page):
    page.select_option("#example", "measured")
    expect(page.locator("#title")).to_contain_text("wind from data")
    page.get_by_label("Remove synthetic-record.csv").click()
    expect(field(page, "measured.record.file")).to_contain_text("was not uploaded")
    own = {"name": "own.csv", "mimeType": "text/csv", "buffer": (ROOT / "examples/synthetic-record.csv").read_bytes()}
    field(page, "measured.record.file").locator("input[type=file]").set_input_files(own)
    expect(page.locator("#validity")).to_have_text("Valid")
    assert b'file = "own.csv"' in downloaded(page, "#save")


def test_the_form_has_an_input_for_every_key_of_every_example(page):
    def leaves(holder, key):
        if isinstance(holder, dict):
            return [leaf for name, item in holder.items() for leaf in leaves(item, f"{key}.{name}".lstrip("."))]
        if isinstance(holder, list) and holder and isinstance(holder[0], dict | list):
            return [leaf for n, item in enumerate(holder, 1) for leaf in leaves(item, f"{key}[{n}]")]
        return [] if re.search(r"^format$|\.(kind|shape|model|code)$", key) else [key]

    keys_shown = """async (tables) => {
        const { Form } = await import("./static/form.js");
        const holder = document.createElement("div");
        new Form(holder, await (await fetch("v1/schema")).json()).show(tables);
        return [...holder.querySelectorAll(".field:has(input, select)")].map((one) => one.dataset.key);
    }"""
    for path in EXAMPLES:
        tables = json.loads(json.dumps(tomllib.loads(path.read_text(encoding="utf-8")), default=str))
        assert set(leaves(tables, "")) <= set(page.evaluate(keys_shown, tables)), path.name


def test_a_phone_is_asked_for_the_token_and_needs_no_sideways_scrolling(browser, strict):
    page = browser.new_page(viewport={"width": 360, "height": 740}, has_touch=True)
    page.goto(str(strict.base_url))
    for token, note in (("wrong", "Whoever started it"), (TOKEN, "not the token")):
        expect(page.locator("dialog[open]")).to_contain_text(note)
        page.fill("#token", token)
        page.keyboard.press("Enter")
    expect(field(page, "wind.speed").locator("input")).to_have_value("30")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_an_incomplete_verdict_is_shown_and_can_be_answered(page):
    page.select_option("#example", "lattice-tower")
    expect(page.locator("#validity")).to_have_text("Valid")
    expect(field(page, "structure.sections[1].leg_area")).to_have_count(1)
    page.click("#run")
    expect(page.locator(".verdict")).to_have_text("Incomplete")
    expect(page.locator("#results tr.marked")).to_contain_text("Check the legs with their real section")
    page.locator("select", has=page.locator("option[value=answers]")).select_option("answers")
    field(page, "answers[1].code").locator("input").fill("member-buckling")
    field(page, "answers[1].reason").locator("input").fill("see CAL-12")
    page.click("#run")
    expect(page.locator(".verdict")).to_have_text("Pass")
    expect(page.locator("#results")).to_contain_text("The case answers: see CAL-12")
