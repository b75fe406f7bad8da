import http.server
import io
import re
import threading

import pypdf
import pytest
from support import EXAMPLES, ROOT, assert_steps_hold, box, example_result, pdf_pages, report_steps, wind

import windload
from windload.core.text import Style, Text
from windload.core.units import SPEED
from windload.render.document import Document, Paragraph
from windload.render.html import page_of, render_html
from windload.render.pdf import render_pdf


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_printed_formula_gives_its_printed_result(path):
    assert assert_steps_hold(report_steps(example_result(path))) >= 5


@pytest.fixture(scope="module")
def barge(tmp_path_factory):
    folder = tmp_path_factory.mktemp("barge")
    return windload.write_outputs(example_result(ROOT / "examples/barge.toml"), folder).result, folder


def test_the_barges_report(barge):
    result, tmp_path = barge
    pages = pdf_pages((tmp_path / "report.pdf").read_bytes())
    first, whole = pages[0].replace(" ", ""), " ".join(pages)
    assert f"{result.governing.design_force.m_as('kN'):.0f}kN" in first
    assert result.case.input_hash in first
    assert len(result.notices) >= 3
    assert all(notice.message.replace(" ", "") in first for notice in result.notices)
    assert all(f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages, start=1))
    for expected in ("1.225 kg/m³ †", "davenport ‡", "Wind from the sea", "Records of Strong Winds", "Frequency (Hz)"):
        assert expected in whole
    assert not re.search(r'(src|href)="(?!#|data:)|url\("(?!data:)|\*\*', (tmp_path / "report.html").read_text("utf-8"))


def test_the_contents_and_bookmarks_give_the_page_of_each_heading(barge):
    reader = pypdf.PdfReader(barge[1] / "report.pdf")
    pages = [page.extract_text() for page in reader.pages]
    marks = [mark for item in reader.outline for mark in (item if isinstance(item, list) else [item])]
    listed = {mark.title: reader.get_destination_page_number(mark) + 1 for mark in marks[3:]}
    assert [mark.title.split()[0] for mark in marks[:3]] == ["Summary", "Notices", "Contents"]
    assert len(listed) > 15
    contents = reader.pages[1].extract_text(extraction_mode="layout").replace("\u2007", "").replace(" ", "")
    for title, page in listed.items():
        bare = "".join(title.split())
        assert bare in "".join(pages[page - 1].split())
        assert f"{bare}{page}" in "".join(contents.split())


def test_the_pdf_embeds_its_case_and_its_results(barge):
    files = pypdf.PdfReader(barge[1] / "report.pdf").attachments
    assert files["results.json"] == [(barge[1] / "results.json").read_bytes()]
    assert files["barge.toml"] == [(ROOT / "examples/barge.toml").read_text("utf-8").encode()]


def test_a_users_words_stay_words_in_any_script(tmp_path):
    title, name = "大阪湾 <script>alert(1)</script> $x^2$ {title}", "=船体 </td><img src=x>"
    case = windload.Case(title=title, wind=wind(), structure=windload.Body(parts=[box(name=name)]))
    windload.write_outputs(windload.run(case), tmp_path, units="us", paper="letter")
    html, pdf = (tmp_path / "report.html").read_text("utf-8"), (tmp_path / "report.pdf").read_bytes()
    assert "<script" not in html and "<img" not in html
    assert "'=船体" in (tmp_path / "parts.csv").read_text("utf-8-sig")
    pages = pdf_pages(pdf)
    assert all("大阪湾" in page for page in pages)
    assert "<script>alert(1)</script>" in pages[0] and "296.5 kip" in pages[0]  # 1319.0 kN
    fonts = pypdf.PdfReader(io.BytesIO(pdf)).pages[0]["/Resources"]["/Font"].values()
    assert pypdf.PdfReader(io.BytesIO(pdf)).pages[0].mediabox[2:] == [612, 792]
    assert "67.11 mph" in pages[0]
    assert any("IPAex" in font.get_object()["/BaseFont"] for font in fonts)


def test_a_line_never_breaks_after_its_first_word():
    sentence = Text("The words of this sentence are enough to fill a line of it, up to {U} or so.", U=SPEED(1.941))
    page = page_of(Document(Text("Note"), "Title", [], [Paragraph(sentence)], [], []), Style()).for_print()
    (paragraph,) = re.findall("<p>The words.*?</p>", page)
    widths = "".join(f'<div style="width: {width / 2}mm">{paragraph}</div>' for width in range(180, 216))
    pdf = pypdf.PdfReader(io.BytesIO(render_pdf(page.replace(paragraph, widths))))
    lines = [line for page in pdf.pages for line in page.extract_text().splitlines() if line.startswith("The")]
    assert len({len(line) for line in lines}) > 2
    assert "The" not in lines


def test_a_notice_names_a_character_that_no_font_has():
    html, notices = render_html(Document(Text("Note"), "Ice \U0001f9ca", [], [], [], []), Style())
    assert [notice.code for notice in notices] == ["missing-glyphs"]
    assert "U+1F9CA" in html


def test_rendering_fetches_nothing(tmp_path):
    asked = []

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    (tmp_path / "local.css").write_text('p::after { content: "leaked" }')
    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        link = f'<link rel="stylesheet" href="{(tmp_path / "local.css").as_uri()}">'
        pages = pdf_pages(render_pdf(f'{link}<p>plain</p><img src="http://127.0.0.1:{server.server_port}/a.png">'))
        server.shutdown()
    assert (asked, pages) == ([], ["plain"])
