"""A GEV fit with 1,000 bootstrap samples, beside pyextremes."""

from __future__ import annotations

import numpy as np
import pandas as pd
from harness import best_times, finish, target
from pyextremes import EVA

import windload


def main() -> None:
    years = range(1971, 2021)
    speeds = np.random.default_rng(1).gumbel(28, 2.4, 50).round(2)
    table = "year,speed (m/s)\n" + "".join(f"{year},{speed}\n" for year, speed in zip(years, speeds, strict=True))
    maxima = pd.Series(speeds, pd.to_datetime([f"{year}-07-01" for year in years]), name="speed")
    estimates = {}

    def ours() -> None:
        analysis = windload.analyse_extremes(table.encode(), method="gev-mle", bootstrap=1000)
        estimates["ours"] = analysis.return_values[0].speed.magnitude

    def theirs() -> None:
        model = EVA.from_extremes(maxima, method="BM", extremes_type="high", block_size="365.2425D")
        model.fit_model("MLE", distribution="genextreme")
        estimates["theirs"] = model.get_return_value(50, alpha=0.95, n_samples=1000)[0]

    (our_time,) = best_times(ours)
    (peer,) = best_times(theirs, rounds=1)
    target("pyextremes / windload", peer / our_time, least=30, note=f"{peer:.1f} s / {our_time:.3f} s")
    target("their 50-year speeds differ by, m/s", abs(estimates["ours"] - estimates["theirs"]), most=0.01)
    finish()


if __name__ == "__main__":
    main()
