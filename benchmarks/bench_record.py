"""`record` on a day and on ten days at 20 Hz, beside the time that polars takes just to read the day."""

from __future__ import annotations

import multiprocessing
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import WINDLOAD, best_times, finish, peak_megabytes, running, target

HEADER = """\
"TOA5","bench","CR3000","1","CR3000.Std.22","CPU:bench.CR3","1","ts"
"TIMESTAMP","RECORD","Ux","Uy","Uz","co2","h2o","Ts","press","diag_csat"
"TS","RN","m/s","m/s","m/s","mg/m^3","g/m^3","C","kPa",""
"","","Smp","Smp","Smp","Smp","Smp","Smp","Smp","Smp"
"""
DAY = 20 * 86_400


def write_record(path: Path, days: int) -> None:
    """A Campbell TOA5 file as a flux station writes it, with synthetic red noise for the wind."""
    import numpy as np
    import polars as pl
    from scipy.signal import lfilter

    random = np.random.default_rng(1)
    wind = lfilter([0.2], [1, -0.99], random.normal(size=(3, DAY))) + np.array([[12], [3], [0]])
    others = random.normal(size=(4, DAY)) + np.array([[660], [9], [25], [100]])
    frame = pl.DataFrame({f"c{index}": row.round(4) for index, row in enumerate((*wind, *others))})
    with path.open("wb") as stream:
        stream.write(HEADER.encode())
        for day in range(days):
            row = pl.int_range(day * DAY, (day + 1) * DAY)
            stamp = (1_700_000_000_000 + 50 * row).cast(pl.Datetime("ms")).dt.to_string("%Y-%m-%d %H:%M:%S%.3f")
            rows = frame.select(stamp.alias("time"), row.alias("record"), pl.all(), diag=0)
            rows.write_csv(stream, include_header=False, quote_style="non_numeric")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        day = Path(folder, "day.dat")
        ten = Path(folder, "ten.dat")
        for path, days in ((day, 1), (ten, 10)):  # in another process, since a child's peak counts its parent's
            writer = multiprocessing.get_context("spawn").Process(target=write_record, args=(path, days))
            writer.start()
            writer.join()
        target("ten days at 20 Hz, MB", peak_megabytes([*WINDLOAD, "record", ten, "--json"]), most=1000)
        ten.unlink()
        progress = subprocess.run([*WINDLOAD, "record", day, "--json"], capture_output=True, check=True).stderr
        target("progress bars shown", progress.count(b"100%"), least=1)
        script = f"import polars; polars.read_csv({str(day)!r}, skip_rows=1, skip_rows_after_header=2)"
        command, reader = best_times(running(*WINDLOAD, "record", day, "--json"), running(sys.executable, "-c", script))
        print(f"       with start-up: {command:.2f} s, and {reader:.2f} s for a program that only reads")

        import polars as pl

        import windload

        ours, theirs = best_times(
            lambda: windload.analyse_record(day), lambda: pl.read_csv(day, skip_rows=1, skip_rows_after_header=2)
        )
        target("a day at 20 Hz / polars reading it", ours / theirs, most=3, note=f"{ours:.2f} s / {theirs:.2f} s")
        narrow = Path(folder, "narrow.csv")
        table = pl.read_csv(day, skip_rows=1, skip_rows_after_header=2)
        table.select(time=(pl.col("RECORD") / 20).round(2), u="Ux", v="Uy", w="Uz").write_csv(narrow)
        ours, theirs = best_times(lambda: windload.analyse_record(narrow), lambda: pl.read_csv(narrow))
        target("the same, with four columns only", ours / theirs, most=3, note=f"{ours:.2f} s / {theirs:.2f} s")
    finish()


if __name__ == "__main__":
    main()
