import io

import pytest
from PIL import Image
from support import CASE_TEXT, pdf_pages, report_document

import windload
from windload.core.text import Style, Text
from windload.render.document import Document
from windload.render.html import page_of
from windload.render.outputs import document_files

SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><text y="20">Acme</text></svg>'


def picture(kind):
    stream = io.BytesIO()
    Image.new("RGB", (60, 20), "navy").save(stream, kind)
    return stream.getvalue()


def case_with(folder, fields="", **files):
    for key, content in files.items():
        (folder / f"{key}.dat").write_bytes(content if isinstance(content, bytes) else content.encode())
        fields += f'\n{key} = "{key}.dat"'
    (folder / "case.toml").write_text(f"{CASE_TEXT}\n[project]\n{fields}\n", "utf-8")
    return windload.load_case(folder / "case.toml")


def markup(case):
    return page_of(report_document(windload.run(case)), Style()).markup


def test_the_title_block_holds_each_field_as_text(tmp_path):
    fields = 'client = "A <b>&</b> B"\ndocument = "C-7"\nrevision = 2\ndate = 2026-03-01\nchecked = "{{ 7*7 }}"'
    page = markup(case_with(tmp_path, fields))
    for expected in ("A &lt;b&gt;&amp;&lt;/b&gt; B", "C-7 · rev. 2", "2026-03-01", "{{ 7*7 }}", "Approved by"):
        assert expected in page
    assert "project.client" not in page


@pytest.mark.parametrize("logo", [picture("PNG"), picture("JPEG"), SVG], ids=["png", "jpeg", "svg"])
def test_a_logo_and_a_firms_look_reach_the_pdf(tmp_path, logo):
    template = '{% extends "report.html" %}{% block closing %}<p class="end">For {{ project.client }}</p>{% endblock %}'
    stylesheet = '\ufeff.end::after { content: " only </style>" }'
    project = case_with(tmp_path, 'client = "Port"', logo=logo, template=template, stylesheet=stylesheet).project
    files, _ = document_files(Document(Text("Note"), "Title", [], [], [], [], project=project), Style(), "a")
    text = " ".join(pdf_pages(files["a.pdf"]))
    assert "For Port only </style>" in text
    assert "Acme" in text if logo == SVG else b"/Image" in files["a.pdf"]
    assert files["a.html"].count(b"</style>") == 1


@pytest.mark.parametrize(
    ("key", "content", "cause"),
    [
        ("logo", b"GIF89a", "PNG or JPEG"),
        ("logo", picture("PNG")[:-20], "PNG or JPEG"),
        ("logo", picture("JPEG")[:200], "PNG or JPEG"),
        ("logo", b" " * 5_000_001, "5 MB"),
        ("stylesheet", '@import "house.css";', "fetches nothing"),
        ("stylesheet", "h1 { background: url( 'band.png') }", "fetches nothing"),
        ("template", "a\n{% if %}", "template.dat.*2.*the template fails"),
        ("template", "{{ project.clinet }}", "clinet"),
        ("template", '{% include "other.html" %}', "only report.html and report.css"),
        ("template", "{{ title.__class__.__name__ }}", "unsafe"),
        ("template", '{% extends "report.html" %}{% block summary %}{% endblock %}', "must show"),
    ],
    ids=lambda given: given[:20] if isinstance(given, str) else "bytes",
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, key, content, cause):
    with pytest.raises(windload.InputError, match=cause) as refused:
        markup(case_with(tmp_path, **{key: content}))
    assert f"project.{key}" in str(refused.value)
