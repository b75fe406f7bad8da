import csv
import json
import os
import subprocess
import sys
import tomllib
from concurrent.futures import Future, ThreadPoolExecutor

import numpy as np
import openpyxl
import pint
import pytest
from support import ROOT, WIND, box, point, wind
from web_support import until

import windload
from windload.sweeps.journal import open_journal
from windload.sweeps.pool import WorkerLostError
from windload.sweeps.values import read_rows, values_for

TEXT = """format = 1
[wind]
speed = "30 m/s"
height = "10 m"
averaging = "10 min"
directions = ["90 deg"]
preset = "grassland"
[structure]
kind = "body"
parts = [{ shape = "area", area = "400 m^2", height = "10 m", drag = 1 }]
"""


class Counting(ThreadPoolExecutor):
    def __init__(self):
        super().__init__(1)
        self.count = 0

    def submit(self, *call):
        self.count += 1
        return super().submit(*call)


def sweep(vary=None, case=None, **options):
    case = case or windload.Case(wind=wind(), structure=windload.Body(parts=[point()]))
    return windload.sweep(case, vary, **({"executor": Counting()} | options))


def table(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("20:30:5 m/s", ["20 m/s", "25 m/s", "30 m/s"]),
        ("30 kn:20 kn:-10 kn, 7 m/s", ["30 kn", "20 kn", "7 m/s"]),
        ("20, 25 m/s", ["20 m/s", "25 m/s"]),
        ("20, 25 m/s, 50 kn", [20, "25 m/s", "50 kn"]),
        ("２０，２５ m/s", ["20 m/s", "25 m/s"]),
        ("0.1:0.3:0.1", [0.1, 0.2, 0.3]),
        ("1:3", [1, 2, 3]),
        ('{ model = "a", b = 1 }, ["0 deg", "9 deg"], true', [{"model": "a", "b": 1}, ["0 deg", "9 deg"], True]),
        (np.array([20, 25]) * pint.Quantity(1, "knot"), ["20 knot", "25 knot"]),
        (pint.Quantity(20, "knot"), ["20 knot"]),
        ([windload.HinoSpectrum()], [{"model": "hino"}]),
    ],
    ids=range(11),
)
def test_values_are_read_as_they_are_meant(given, expected):
    assert values_for("wind.speed", given) == expected


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"vary": {"wind.sped": "1"}}, 'did you mean "speed"'),
        ({"vary": {"structure.parts[0].drag": "1"}}, "counting from 1"),
        ({"vary": {"structure.parts[2].drag": "1"}}, "no item 2"),
        ({"vary": {"structure.parts.drag": "1"}}, "say which item"),
        ({"vary": {"structure.parts[*].drag": "1", "structure.parts[1].drag": "2"}}, "varied twice"),
        ({"vary": {"wind.speed": "20:41:5 m/s"}}, "do not land on 41"),
        ({"vary": {"wind.speed": "20:40:0 m/s"}}, "do not land"),
        ({"vary": {"wind.speed": "20:40 m/s"}}, "START:STOP:STEP"),
        ({"vary": {"wind.speed": "20 kn:40 m/s:1"}}, "in one unit"),
        ({"vary": {"wind.speed": "0:1e9:1 m/s"}}, "limit"),
        ({"vary": {"wind.speed": "1:400:1 m/s", "wind.height": "1:400:1 m"}}, "160000 cases"),
        ({"vary": {"wind.speed": []}}, "at least one"),
        ({"vary": {"mooring.moordyn": "absent.dat"}}, "cannot read"),
        ({"seeds": 3}, "no effect"),
        ({}, "nothing is varied"),
    ],
)
def test_a_bad_sweep_is_refused_before_any_work(options, words, tmp_path):
    with pytest.raises(windload.InputError, match=words):
        sweep(out=tmp_path / "out", **options)
    assert not (tmp_path / "out").exists()


def test_every_combination_is_a_row_and_a_bad_one_ends_nothing(tmp_path):
    found = sweep({"wind.speed": "20 m/s, 400 m/s, 108 km/h", "structure.parts[1].drag": [2, 1]}, out=tmp_path)
    rows = table(tmp_path / "sweep.csv")
    assert [row["wind.speed_m_per_s"] for row in rows] == ["20", "20", "400", "400", "30", "30"]
    # 1/2 x 1.225 x U^2 x C x 400
    assert [row["mean_force_N"] for row in rows] == ["196000", "98000", "", "", "441000", "220500"]
    assert rows[2]["status"] == found.status == "error" and "at most 150 m/s" in rows[2]["error"]
    worst = next(row for row in table(tmp_path / "envelope.csv") if row["result"] == "design_force")
    assert (worst["case"], worst["direction_deg"], float(worst["value"])) == ("5", "90", 441000 * 1.69)
    assert found.envelope["mean_force"].changes == {"wind.speed": "108 km/h", "structure.parts[1].drag": 2}
    assert "sweep-errors" in [notice.code for notice in found.notices]
    assert (tmp_path / "sweep.json").read_text() == found.to_json()


def test_a_row_is_what_run_gives_and_a_presets_model_can_be_varied():
    tables = {key: WIND[key] for key in ("speed", "height", "averaging", "directions")} | {"preset": "grassland"}
    case = windload.Case(wind=tables, structure=windload.Body(parts=[box(length=9, width=4), point(height=30)]))
    found = sweep(
        {"wind.profile.exponent": "0.3", "structure.parts[*].drag": "2"}, case, keep=["wind.sigma", "mast.mass"]
    )
    parts = [part.replace(drag=2) for part in case.structure.parts]
    same = case.replace(
        wind=tables | {"profile": {"model": "power", "exponent": 0.3}}, structure=windload.Body(parts=parts)
    )
    alone, results = windload.run(same), found.rows[0].results
    assert results["moment_peak"].magnitude == pytest.approx(alone.governing.moment_peak.magnitude, rel=1e-11)
    assert results["wind.sigma"].magnitude == pytest.approx(alone.wind.sigma.magnitude, rel=1e-11)
    assert "sweep-absent" in [notice.code for notice in found.notices]
    with pytest.raises(windload.WindloadError, match='did you mean "sigma"'):
        sweep({"title": "a"}, keep=["wind.sigm"])


def test_the_least_safety_factor_governs_and_a_body_adrift_beats_any_number():
    tables = tomllib.loads(windload.example("semisubmersible"))
    tables["wind"]["directions"] = ["0 deg"]
    found = sweep({"wind.speed": "50, 30 m/s"}, windload.Case(**tables))
    assert (found.envelope["mooring.safety_factor"].case, found.status) == (1, "fail")
    tables = tomllib.loads(windload.example("dolphins"))
    tables["wind"]["directions"] = ["0 deg", "180 deg"]
    fenders = tables["mooring"]["fenders"]
    # With no fender at the stern it is held in one wind, and that offset must not pass for the worst.
    found = sweep({"mooring.fenders": [fenders, fenders[:3]]}, windload.Case(**tables))
    assert found.rows[0].results["mooring.max_offset"] > 0 and found.rows[1].results["mooring.max_offset"] is None
    for name in ("mooring.max_offset", "utilisation"):
        assert (found.envelope[name].case, found.envelope[name].value) == (2, None)


def test_each_seed_is_one_storm_of_the_cases_own():
    case = windload.Case(wind=wind(), structure=windload.Body(parts=[point()]), simulation={"seeds": 3})
    maxima = windload.run(case).simulation.responses["force"].maxima.values.magnitude
    found = sweep(case=case, seeds=3)
    assert found.table()["simulation.seed"] == [1, 2, 3]
    assert found.table()["simulation.force_N"] == pytest.approx(list(maxima), rel=1e-6)


def test_data_files_are_varied_and_a_changed_one_is_run_again(tmp_path):
    (tmp_path / "case.toml").write_text(
        TEXT.replace('speed = "30 m/s"\n', "") + '[measured.speed]\nfile = "a.csv"\nreturn_period = 50\nunit = "m/s"\n'
    )
    maxima = np.random.default_rng(1).gumbel(20, 2, 30)

    def forces(scale):
        for name, own in (("a.csv", 1), ("b.csv", scale)):
            (tmp_path / name).write_text(
                "year,speed\n" + "".join(f"{1990 + n},{own * u}\n" for n, u in enumerate(maxima))
            )
        found = sweep({"measured.speed.file": "a.csv, b.csv"}, windload.load_case(tmp_path / "case.toml"), out=tmp_path)
        return found.resumed, np.divide(*found.table()["mean_force_N"][::-1])

    assert forces(2) == (0, pytest.approx(4, rel=1e-4))
    assert forces(1.5) == (1, pytest.approx(2.25, rel=1e-4))


ROWS = [{"title": "=北風, 2024", "wind.speed": "25.5 kn"}, {"title": "7", "structure.parts[1].drag": 1.25}]


@pytest.mark.parametrize(
    "content",
    [
        'title,wind.speed (kn),structure.parts[1].drag\n"=北風, 2024",25.5,\n7,,1.25\n'.encode("utf-8-sig"),
        "sep=;\r\ntitle;wind.speed [kn];structure.parts[1].drag;\r\n=北風, 2024;25,5;;\r\n;;;\r\n7;;1,25;".encode(
            "cp932"
        ),
        "# note\ntitle\twind.speed\tstructure.parts[1].drag\n=北風, 2024\t25.5 kn\n7\t\t1.25\n".encode("utf-16"),
    ],
    ids=["comma", "semicolon", "tab"],
)
def test_rows_are_read_as_spreadsheets_save_them_and_text_stays_text(content, tmp_path):
    (tmp_path / "rows.csv").write_bytes(content)
    assert [row.changes for row in sweep(rows=tmp_path / "rows.csv", out=tmp_path).rows] == ROWS
    rows = table(tmp_path / "sweep.csv")
    assert [row["title"] for row in rows] == ["'=北風, 2024", "7"] and rows[1]["wind.speed_m_per_s"] == "30"


def test_rows_come_from_a_workbook_and_faulty_ones_are_placed(tmp_path):
    book = openpyxl.Workbook()
    for row in (["wind.speed (m/s)"], [20], [25.5]):
        book.active.append(row)
    book.save(tmp_path / "rows.xlsx")
    assert read_rows(tmp_path / "rows.xlsx") == [{"wind.speed": "20 m/s"}, {"wind.speed": "25.5 m/s"}]
    (path := tmp_path / "sweep.csv").write_text("title,wind.speed\na,20 m/s\nb,20,5 m/s\n")
    with pytest.raises(windload.InputError, match="line 3: found 3 cells"):
        read_rows(path)
    path.write_text("title\na\n")
    with pytest.raises(windload.InputError, match="is an input"):
        sweep(rows=path, out=tmp_path)


def test_the_journal_answers_only_for_the_same_inputs(tmp_path):
    def runs(speeds="20, 30 m/s", **options):
        sweep({"wind.speed": speeds}, out=tmp_path, executor=(executor := Counting()), **options)
        return executor.count

    other = windload.Case(wind=wind(), structure=windload.Body(parts=[point(area=401)]))
    assert [runs(), runs(), runs("20:40:10 m/s"), runs(case=other), runs(), runs(restart=True)] == [2, 0, 1, 2, 0, 2]
    journal, whole = tmp_path / "journal.jsonl", (tmp_path / "sweep.csv").read_bytes()
    # The first line spoilt and the last one torn, whichever case finished first.
    journal.write_bytes(journal.read_bytes()[:-40].replace(b'"record": {', b'"record": {"spoilt": 1, ', 1))
    assert [runs(), runs()] == [2, 0] and (tmp_path / "sweep.csv").read_bytes() == whole
    with open_journal(journal), pytest.raises(windload.InputError, match="another sweep"):
        runs()
    journal.write_text("someone's notes\n")
    with pytest.raises(windload.InputError, match="left alone"):
        runs(restart=True)


def test_a_lost_worker_is_a_row_that_is_tried_again(tmp_path):
    class Losing(Counting):
        def submit(self, function, job):
            if job.changes["wind.speed"] != "20 m/s":
                return super().submit(function, job)
            (future := Future()).set_exception(WorkerLostError())
            return future

    vary = {"wind.speed": "20, 30 m/s"}
    assert [row.status for row in sweep(vary, out=tmp_path, executor=Losing()).rows] == ["error", "unchecked"]
    again = sweep(vary, out=tmp_path)
    assert (again.resumed, again.status) == (1, "unchecked")
    (closed := Counting()).shutdown()
    with pytest.raises(windload.WindloadError, match="the executor failed"):
        sweep(vary, executor=closed)


@pytest.mark.skipif(os.name != "posix", reason="it sends SIGKILL")
def test_a_killed_sweep_leaves_no_worker_and_resumes_without_losing_or_repeating(cli, tmp_path):
    (tmp_path / "case.toml").write_text(TEXT)
    arguments = ["sweep", "case.toml", "--vary", "wind.speed=1:100:0.5 m/s", "--workers", "2", "--json"]
    journal = tmp_path / "case-sweep/journal.jsonl"
    process = subprocess.Popen([sys.executable, "-m", "windload", *arguments], stderr=subprocess.PIPE)
    until(lambda: journal.exists() and journal.read_bytes().count(b"\n") > 10)
    process.kill()
    process.communicate(timeout=60)  # the pipe stays open for as long as any worker lives
    before = journal.read_bytes()[: journal.read_bytes().rfind(b"\n") + 1]
    done = before.count(b"\n") - 1
    assert done < 199 and not (tmp_path / "case-sweep/sweep.csv").exists()

    status, printed, errors = cli(*arguments)
    assert status == 0 and f"Took {done} of 199" in errors and "199 of 199 cases done" in errors
    assert journal.read_bytes().startswith(before) and journal.read_bytes().count(b"\n") == 200
    forces = [row["results"]["mean_force"]["value"] for row in json.loads(printed)["rows"]]
    assert forces == pytest.approx(list(245 * np.arange(1, 100.1, 0.5) ** 2))


def test_the_command_shows_the_envelope_and_its_status_tells_of_errors(cli, tmp_path):
    (tmp_path / "case.toml").write_text(TEXT)
    status, printed, _ = cli("sweep", "case.toml", "--vary", "wind.speed=30,400 m/s", "--workers", 1, "--units", "us")
    assert status == 1 and "49.57 kip" in printed and "Case 2: wind.speed" in printed
    status, _, errors = cli("sweep", "case.toml", "--vary", "wind.speed=400 m/s")
    assert status == 2 and "no case could run" in errors
    assert cli("sweep", "case.toml", "--vary", "wind.speed")[0] == 2


def test_a_dask_cluster_gives_the_same_files_as_local_processes(cli, tmp_path):
    distributed = pytest.importorskip("distributed")
    arguments = ["sweep", ROOT / "examples/measured.toml", "--vary", "structure.parts[1].drag=1,1.2,99,1.5"]
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(**options, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}) as cluster:
        assert cli(*arguments, "--out", "dask", "--scheduler", cluster.scheduler_address)[0] == 1
        with distributed.Client(cluster) as client:
            assert sum(client.run(lambda dask_worker: dask_worker.state.executed_count).values()) == 4
    assert cli(*arguments, "--out", "local", "--workers", 1)[0] == 1
    for name in ("sweep.csv", "envelope.csv", "sweep.json"):
        assert (tmp_path / "dask" / name).read_bytes() == (tmp_path / "local" / name).read_bytes()
