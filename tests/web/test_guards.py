"""Each guard is tried on a server of the test's own, with files that the test makes."""

import asyncio
import gzip
import json
import socket
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from types import SimpleNamespace

import httpx
import pytest
from support import ROOT, WIND
from web_support import TOKEN, point_case, until

import windload
from windload.sweeps.pool import WorkerPool
from windload.web import tasks
from windload.web.app import create_app
from windload.web.confinement import confine
from windload.web.dispatch import Dispatcher
from windload.web.limits import Limits, RefusalError
from windload.web.submission import read_submission


def long_case():
    case = tomllib.loads(windload.example("tanker"))
    case["wind"] |= {"directions": {"step": "1 deg"}, "compare": ["spectrum", "coherence"]}
    return case


def test_no_name_reaches_the_hosts_disk(service):
    real = service.folder / "maxima.csv"
    real.write_bytes((ROOT / "examples/synthetic-annual-maxima.csv").read_bytes())
    wind = {key: value for key, value in WIND.items() if key != "speed"}
    for name in (
        "maxima.csv",
        str(real),
        f"../{real.parent.name}/maxima.csv",
        real.as_uri(),
        f"{service.base_url}/health",
    ):
        answer = service.post(
            "/v1/run", json=point_case(wind=wind, measured={"speed": {"file": name, "return_period": 50}})
        )
        assert answer.status_code == 422 and "was not uploaded" in answer.json()["detail"]


def test_a_template_is_refused_at_its_key(service):
    case = json.dumps(point_case(project={"template": "own.html"}))
    answer = service.post("/v1/report", files=[("case", ("case.json", case)), ("files", ("own.html", "{{ 6 * 7 }}"))])
    assert answer.status_code == 422 and answer.json()["errors"][0]["key"] == "project.template"


def test_a_logo_and_a_stylesheet_are_taken_as_they_are(service):
    case = json.dumps(point_case(project={"logo": "logo.svg", "stylesheet": "own.css"}))
    logo = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'
    files = [("files", ("logo.svg", logo)), ("files", ("own.css", 'h1::after { content: "{{ 6 * 7 }}" }'))]
    answer = service.post("/v1/report?format=html&lang=ja", files=[("case", ("case.json", case)), *files])
    assert "{{ 6 * 7 }}" in answer.text and 'lang="ja"' in answer.text
    assert "default-src 'none'" in answer.headers["content-security-policy"]


def test_a_confined_worker_compiles_no_template_opens_no_connection_and_has_bounded_memory():
    with socket.create_server(("127.0.0.1", 0)) as own, WorkerPool(1, prepare=partial(confine, 10**9)) as pool:
        for module, kind in (("jinja2", "Environment"), ("jinja2.sandbox", "SandboxedEnvironment")):
            with pytest.raises(windload.InputError, match="no template"):
                pool.submit(exec, f"from {module} import {kind}; {kind}().from_string('{{{{ 1 }}}}')", {}).result()
        with pytest.raises(windload.InputError, match="fetches nothing"):
            pool.submit(socket.create_connection, own.getsockname()).result()
        if sys.platform == "linux":
            with pytest.raises(MemoryError):
                pool.submit(bytearray, 2 * 10**9).result()


def test_without_a_token_only_this_machines_own_page_is_answered(service):
    port = service.base_url.port
    for headers in ({"Host": f"localhost:{port}"}, {"Host": f"[::1]:{port}"}, {"Origin": f"http://127.0.0.1:{port}"}):
        assert service.post("/v1/run", json=point_case(), headers=headers).status_code == 200
    strangers = [{"Host": "site.test"}, {"Host": "127.0.0.1.site.test"}, {"X-Forwarded-For": "192.0.2.1"}]
    strangers += [{"Origin": origin} for origin in ("http://site.test", "null", "http://127.0.0.1:1")]
    for headers in strangers:
        assert service.post("/v1/run", json=point_case(), headers=headers).status_code == 403


def test_without_a_token_another_machine_is_refused_whatever_it_calls_us():
    async def ask():
        transport = httpx.ASGITransport(create_app(), client=("192.0.2.1", 1))  # in memory: nothing is connected to
        async with httpx.AsyncClient(transport=transport, base_url="http://localhost") as client:
            return await client.get("/v1/examples")

    with ThreadPoolExecutor(1) as thread:  # the browser's driver may hold this thread's event loop
        assert thread.submit(asyncio.run, ask()).result().status_code == 403


def test_serve_refuses_to_start_unsafely_or_on_a_taken_port(cli, monkeypatch):
    monkeypatch.delenv("WINDLOAD_TOKEN", raising=False)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        for options, words in (
            (["--host", "0.0.0.0"], "set a token"),
            (["--token", "short"], "16 or more"),
            ([], "cannot listen"),
        ):
            status, _, errors = cli("serve", "--port", taken.getsockname()[1], *options)
            assert status == 2 and words in errors


def test_a_token_is_demanded_of_all_but_the_page_and_health(strict):
    for wrong in ("", "Bearer", f"Bearer {TOKEN}x", f"Bearer {TOKEN[:-1]}", f"Basic {TOKEN}", b"Bearer \xe9"):
        for method, path in (("POST", "/v1/run"), ("POST", "/page/check"), ("GET", "/openapi.json")):
            answer = strict.request(method, path, headers={"Authorization": wrong})
            assert (answer.status_code, answer.headers["www-authenticate"]) == (401, "Bearer")
    for path in ("/", "/static/main.js", "/health"):
        assert strict.get(path, headers={"Authorization": ""}).status_code == 200
    assert strict.post("/v1/run", json=point_case(), headers={"Host": "office.test"}).status_code == 200


def test_a_large_body_is_refused_before_it_is_sent_or_as_it_arrives(strict):
    head = (
        f"POST /v1/run HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {TOKEN}\r\nContent-Length: 900000\r\n\r\n"
    )
    with socket.create_connection(("127.0.0.1", strict.base_url.port), timeout=30) as connection:
        connection.sendall(head.encode())
        assert connection.recv(12) == b"HTTP/1.1 413"
    assert strict.post("/v1/run", content=(b"#" * 100_000 for _ in range(6))).status_code == 413
    assert strict.get("/v1/limits").json()["body"] == 500_000


def test_uploads_are_measured_unpacked():
    files = [("case", ("a.toml", "format = 1")), ("files", ("a.gz", gzip.compress(b"0\n" * 2_000_000)))]
    request = httpx.Request("POST", "/", files=files)
    body, kind = request.read(), request.headers["content-type"]
    assert read_submission(body, kind, Limits(unpacked=4_000_000)).uploads
    with pytest.raises(RefusalError, match="unpack to more than the limit of 3 MB"):
        read_submission(body, kind, Limits(unpacked=3_000_000))


def test_a_simulation_too_large_is_refused_before_it_starts(service):
    case = tomllib.loads(windload.example("box"))
    case["field"] |= {"duration": "24 h", "rows": 40, "columns": 40}
    answer = service.post("/v1/run", json=case)
    assert (answer.status_code, answer.json()["code"]) == (422, "work-limit")


def test_a_long_run_blocks_nobody_and_is_stopped_at_the_limit(strict):
    until(lambda: strict.get("/health").json()["ready"] == 2)
    with ThreadPoolExecutor(1) as thread:
        slow = thread.submit(strict.post, "/v1/run", json=long_case())
        until(lambda: strict.get("/health").json()["requests"] == 1)
        assert strict.post("/v1/run", json=point_case()).status_code == 200
        assert not slow.done()
    assert (slow.result().status_code, slow.result().json()["code"]) == (422, "time-limit")
    until(lambda: strict.get("/health").json()["ready"] == 2)


def test_work_is_dropped_when_its_client_goes(service):
    until(lambda: service.get("/health").json()["ready"] == 2)
    with pytest.raises(httpx.ReadTimeout):
        service.post("/v1/run", json=long_case(), timeout=0.5)
    until(lambda: service.get("/health").json()["ready"] == 1, patience=20)  # its worker is being replaced


def test_a_stalled_upload_times_out_and_a_full_service_says_so():
    async def stalled():
        await asyncio.sleep(60)
        yield b""

    async def ask_twice(dispatcher):
        request = SimpleNamespace(query_params={}, headers={}, stream=stalled)
        return await asyncio.gather(*(dispatcher.answer(tasks.results, request) for _ in "12"), return_exceptions=True)

    with closing(Dispatcher(0, Limits(requests=1, upload_time=0.05))) as dispatcher, ThreadPoolExecutor(1) as thread:
        assert [error.status for error in thread.submit(asyncio.run, ask_twice(dispatcher)).result()] == [408, 429]
        assert dispatcher.requests == 0
