"""Turbulence boxes of 12 000 steps and three components, beside the plain method and PyConTurb.

The two baselines take a minute or more each. With --quick, each does every twentieth frequency and is scaled up.
"""

import os
import sys
import tempfile
import time
from pathlib import Path

from harness import WINDLOAD, best_times, finish, peak_megabytes, running, target

CASE = """\
format = 1
[wind]
speed = "17 m/s"
height = "90 m"
averaging = "10 min"
preset = "iec-61400-1"
[field]
width = "70 m"
bottom = "55 m"
top = "125 m"
columns = 31
rows = 31
duration = "600 s"
time_step = "0.05 s"
"""
PYCONTURB = """\
import sys, numpy, pyconturb
grid = pyconturb.gen_spat_grid(numpy.linspace(-35, 35, 15), numpy.linspace(55, 125, 15))
steps = int(sys.argv[1])
options = dict(u_ref=17, z_ref=90, turb_class="A", l_c=340.2, seed=1, nf_chunk=20)
import time; start = time.perf_counter()
pyconturb.gen_turb(grid, T=steps * 0.05, nt=steps, **options)
print(time.perf_counter() - start)
"""
STRIDE = 20 if "--quick" in sys.argv else 1


def plain_method(case) -> float:
    """The time of its Cholesky factorisations alone: one for each frequency, in double precision."""
    import numpy as np
    from scipy.linalg import cholesky

    _, y, z = case.field.positions
    distances, index = np.unique(np.hypot(y[:, None] - y, z[:, None] - z).round(9), return_inverse=True)
    total = 0.0
    for f in case.field.clock.frequencies[STRIDE // 2 :: STRIDE]:
        matrix = np.exp(-12 * distances * np.hypot(f / 17, 0.12 / 340.2))[index].T
        start = time.perf_counter()
        cholesky(matrix, lower=True, overwrite_a=True, check_finite=False)
        total += time.perf_counter() - start
    return total * STRIDE


def pyconturb_time() -> float:
    import subprocess

    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-c", PYCONTURB, str(12_000 // STRIDE)]
    return STRIDE * float(subprocess.run(command, env=one_thread, capture_output=True, check=True).stdout)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "field.toml")
        path.write_text(CASE)
        command = [*WINDLOAD, "simulate", path, "--out", Path(folder, "field.bts")]
        memory = peak_megabytes(command)  # first, while this process is small
        (whole,) = best_times(running(*command), rounds=3)

        import windload

        case = windload.load_case(path)
    cases = [case.replace(field=case.field.replace(columns=size, rows=size)) for size in (15, 31, 64)]
    small, middle, large = best_times(*(lambda case=case: windload.simulate(case) for case in cases))
    plain = plain_method(case)
    peer = pyconturb_time()
    target("31 x 31, times the plain method", plain / middle, least=50, note=f"{middle:.2f} s against {plain:.0f} s")
    target("31 x 31 to .bts, MB", memory, most=500, note=f"the whole command takes {whole:.2f} s")
    target("15 x 15, times PyConTurb", peer / small, least=200, note=f"{small:.3f} s against {peer:.0f} s")
    target("64 x 64 over 31 x 31", large / middle, most=8, note=f"{large:.2f} s")
    for model in ({"model": "exponential", "lateral": 16, "vertical": 10}, {"model": "froya"}, {"model": "kondo"}):
        other = case.replace(wind=case.wind.replace(coherence=model))
        (seconds,) = best_times(lambda other=other: windload.simulate(other), rounds=2)
        print(f"       31 x 31 with {model['model']} coherence: {seconds:.2f} s")
    finish()


if __name__ == "__main__":
    main()
