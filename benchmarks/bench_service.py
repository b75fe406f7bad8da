"""A warm request for the barge, beside the same run with no service round it."""

from __future__ import annotations

import json
import statistics
import subprocess
import time
import tomllib
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import httpx
from harness import WINDLOAD, finish, target

import windload

BARGE = tomllib.loads(windload.example("barge"))


def barge(number: int) -> dict:
    """No two are alike, so that no cache could answer."""
    return BARGE | {"wind": BARGE["wind"] | {"speed": f"{25 + number / 100} m/s"}}


def milliseconds(task: Callable[[], object]) -> float:
    start = time.perf_counter()
    task()
    return 1e3 * (time.perf_counter() - start)


def measure(client: httpx.Client) -> None:
    def request(number: int) -> httpx.Response:
        return client.post("/v1/run", json=barge(number)).raise_for_status()

    def direct(number: int) -> str:
        return windload.run(windload.Case(**barge(number))).to_json()

    direct(0)
    while client.get("/health").json()["ready"] < 2:
        time.sleep(0.1)
    pairs = [(milliseconds(lambda n=n: request(n)), milliseconds(lambda n=n: direct(n))) for n in range(40)]
    served, alone = map(statistics.median, zip(*pairs, strict=True))
    target("warm barge request, median ms", served, most=100, note=f"the run alone: {alone:.0f} ms")
    hull = barge(0) | {"structure": {"kind": "body", "parts": BARGE["structure"]["parts"][:1]}}
    hull["wind"] = hull["wind"] | {"directions": ["0 deg", "90 deg"]}
    times = [milliseconds(lambda: client.post("/v1/run", json=hull).raise_for_status()) for _ in range(40)]
    target("its hull alone from two directions, median ms", statistics.median(times), most=100)

    with ThreadPoolExecutor(20) as clients:
        start = time.perf_counter()
        health = []
        answers = [clients.submit(request, number) for number in range(500)]
        while not answers[-1].done():
            health.append(milliseconds(lambda: client.get("/health")))
            time.sleep(0.2)
    rate = 500 / (time.perf_counter() - start)
    wrong = sum(
        answer.exception() is not None or answer.result().json()["inputs"]["wind"] != barge(number)["wind"]
        for number, answer in enumerate(answers)
    )
    target("20 clients, 500 barges: failed or mixed up", wrong, most=0, note=f"{rate:.0f} a second")
    target("health meanwhile, median ms", statistics.median(health), most=50)


def main() -> None:
    command = [*WINDLOAD, "serve", "--port", "0", "--workers", "2", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            url = json.loads(server.stdout.readline())["url"]
            with httpx.Client(base_url=url, timeout=120, trust_env=False) as client:
                measure(client)
        finally:
            server.terminate()
    finish()


if __name__ == "__main__":
    main()
