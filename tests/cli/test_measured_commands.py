import io
import json
import pickle
import sys
import tracemalloc
from types import SimpleNamespace

import numpy as np
import pytest
from support import ROOT, assert_steps_hold, pdf_pages

import windload
from windload.core.text import Style
from windload.render.document import Steps
from windload.render.html import render_html
from windload.render.measured.outputs import document_of

MAXIMA, RECORD = (ROOT / f"examples/synthetic-{name}.csv" for name in ("annual-maxima", "record"))
DAYS = np.datetime64("2000-01-01T00") + 6 * np.arange(3000)
SERIES = "time,<b>speed</b> 10m,speed 10m std,speed 20m,direction\n" + "".join(
    f"{day}:00,{speed:.2f},{speed / 9:.2f},{1.1 * speed:.2f},{37 * at % 360}\n"
    for at, (day, speed) in enumerate(zip(DAYS, 8 * np.random.default_rng(1).weibull(2, 3000), strict=True))
)


class Trickle(io.BytesIO):
    def __init__(self, content, size):
        super().__init__(content)
        self.size = size

    def read1(self, _):
        return super().read1(self.size)


def test_record_has_the_fixed_keys_and_writes_its_report(cli, tmp_path):
    status, out, _ = cli("record", RECORD, "--raw", "--json", "--out", "found", "--units", "us")
    found = json.loads(out)
    block = found["sensors"][0]["blocks"][0]
    assert (status, block["samples"], found["notices"]) == (0, 1200, [])
    assert {
        block[key]["unit"]
        for key in ("mean_speed", "vector_speed", "sigma_u", "sigma_v", "sigma_w", "max_speed", "gust_speed")
    } == {"m/s"}
    assert json.loads((tmp_path / "found/results.json").read_text()) == found
    page = pdf_pages((tmp_path / "found/report.pdf").read_bytes())[0]
    assert found["files"][0]["sha256"] in page and "ft/s" in page


def test_climate_and_extremes_have_the_fixed_keys(cli, tmp_path):
    (tmp_path / "mast.csv").write_text(SERIES)
    assert {"name", "valid", "mean", "max"} <= json.loads(cli("climate", "mast.csv", "--json")[1])["channels"][0].keys()
    assert "speed 20m" in cli("climate", "mast.csv", "--to-height", "50 m")[1]
    values = json.loads(cli("extremes", MAXIMA, "--return-period", 10, "--return-period", 100, "--json")[1])[
        "return_values"
    ]
    assert [value["lower"]["value"] < value["speed"]["value"] < value["upper"]["value"] for value in values] == [
        True,
        True,
    ]


def test_errors_name_the_option_and_an_input_is_never_overwritten(cli, tmp_path):
    assert cli("extremes", MAXIMA, "--return-period", 0.5)[::2] == (
        2,
        "Error: --return-period: found 0.5; it must be at least 1.01\n",
    )
    (tmp_path / "maxima.csv").write_bytes(MAXIMA.read_bytes())
    assert cli("extremes", "maxima.csv", "--out", ".")[0] == 2
    assert (tmp_path / "maxima.csv").read_bytes() == MAXIMA.read_bytes()


@pytest.mark.parametrize("flags", [(), ("--json",)])
def test_standard_input_gives_the_same_however_it_arrives(cli, monkeypatch, flags):
    outputs = set()
    for size in (211, 4096, 10**6):
        monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=Trickle(RECORD.read_bytes(), size)))
        outputs.add(cli("record", "-", *flags))
    ((status, out, _),) = outputs
    assert status == 0
    assert (len(json.loads(out)["readings"]) if flags else out.count("m/s, from") + out.count("period")) == 2 * 21


def test_following_a_stream_takes_constant_memory():
    rows = "".join(f"{10 + row % 7},{row % 3}\n" for row in range(6000)).encode()
    peaks = []
    for repeats in (2, 2, 10):  # the first run imports and caches
        stream = Trickle(b"u,v\n" + rows * repeats, 20_000)
        tracemalloc.start()
        windload.follow_record(stream, lambda *_: None, rate="20 Hz")
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < peaks[1] + 150_000  # the 48,000 more samples would take 1.2 MB


@pytest.mark.parametrize(
    ("analyse", "data", "options", "formulas"),
    [
        ("record", RECORD, {"block": "150 s"}, 6),
        ("climate", SERIES.encode(), {}, 0),
        ("extremes", MAXIMA, {"method": "gev-mle"}, 2),
        ("extremes", MAXIMA, {"method": "moments"}, 4),
        ("extremes", SERIES.encode(), {"method": "pot", "column": "speed 20m", "sectors": 4}, 4),
        ("extremes", SERIES.encode(), {"method": "pot", "column": "2", "tail": "pareto"}, 3),
    ],
    ids=range(6),
)
def test_each_report_renders_and_its_formulas_hold(analyse, data, options, formulas):
    analysis = getattr(windload, f"analyse_{analyse}")(data, **options)
    document = document_of(analysis)
    assert (
        assert_steps_hold([step for block in document.blocks() if isinstance(block, Steps) for step in block.steps])
        >= formulas
    )
    assert "<b>speed" not in render_html(document, Style("us"))[0]
    assert pickle.loads(pickle.dumps(analysis)).to_json() == analysis.to_json()
