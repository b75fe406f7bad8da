"""The chapter on response in the time domain."""

from __future__ import annotations

from functools import partial
from operator import itemgetter

import numpy as np

from windload.core.steps import by_symbol
from windload.core.text import Text, as_value
from windload.core.units import NUMBER, PERCENT, TIME, Quantity, kind_of
from windload.dynamics.histories import Histories
from windload.formats.output import csv_bytes
from windload.render.chapters import chapter
from windload.render.chapters.time.symbols import STORMS
from windload.render.document import Block, Chapter, Column, Figure, Paragraph, Section, Steps, Table
from windload.render.figures import ACCENT, DARK, MUTED, Canvas
from windload.render.simulated_files import column_name, histories_csv
from windload.render.tracing import cite
from windload.study.result import Result
from windload.study.time_results import RESPONSES, SimulationResult
from windload.study.time_stage import SimulationCalculation

_DRAWN = 600  # intervals of a history


@chapter.register
def _storms(calculation: SimulationCalculation, result: Result) -> Chapter:
    simulation = result.simulation
    assert simulation is not None
    leading = simulation.responses[calculation.leading]
    name = RESPONSES[calculation.leading].title
    assert leading.maxima is not None
    maxima = _maxima(simulation)
    summary = Text(
        "{name}, in {seeds} simulated storms from {direction}{broken}: the maxima average {mean}{beside}.",
        name=name,
        seeds=simulation.seeds,
        direction=simulation.direction,
        broken=Text(" with {line} broken", line=simulation.broken_line) if simulation.broken_line else "",
        mean=cite(leading.maxima.mean, by_symbol(calculation.steps)["m"]),
        beside=""
        if leading.spectral_peak is None
        else Text(", against {peak} in the frequency domain", peak=cite(leading.spectral_peak, maxima)),
    )
    caption = Text("{name}: the first storm, and the maximum of each on Gumbel's scale.", name=name)
    blocks: list[Block] = [
        Paragraph(_wind(calculation, simulation)),
        Paragraph(calculation.method),
        _spread(simulation),
        maxima,
        Figure(caption, partial(_draw, calculation, simulation), height=58),
        Section(Text("Statistics of the maxima: {name}", name=name), [Steps(calculation.steps)]),
    ]
    assumption = Text(
        "Simulated storms have Gaussian gusts along the wind only, and quasi-steady drag. A check takes the mean of "
        "their maxima where that is above the frequency domain's peak."
    )
    return Chapter(
        summary=[Paragraph(summary)],
        terminal=[_briefly(maxima)],
        sections=[Section(Text("Time domain"), blocks)],
        assumptions=[assumption],
        symbols=STORMS,
        csv={
            "histories.csv": partial(histories_csv, calculation.histories),
            "maxima.csv": partial(_maxima_csv, simulation),
        },
    )


def _wind(calculation: SimulationCalculation, simulation: SimulationResult) -> Text:
    return Text(
        "Seeds {first} to {last} each give a storm of {duration} from {direction}, sampled every {step} at stations "
        "{columns} wide and {rows} high. Its gusts hold {low} to {high}, which leaves out {share} of their variance at "
        "{z}. Their coherence is within {error} of the model's.",
        first=simulation.seed,
        last=simulation.seed + simulation.seeds - 1,
        duration=simulation.duration,
        direction=simulation.direction,
        step=simulation.time_step,
        columns=calculation.stations.columns,
        rows=calculation.stations.rows,
        low=simulation.band[0],
        high=simulation.band[1],
        share=PERCENT(round(max(simulation.variance_outside, 0), 3)),
        z=simulation.height,
        error=round(simulation.coherence_error, 4),
    )


def _ratio(one: Quantity | None, other: Quantity | None) -> float | None:
    is_known = one is not None and other is not None and abs(other.magnitude) > 1e-6
    return round(one.magnitude / other.magnitude, 3) if is_known else None  # type: ignore[union-attr]


def _spread(simulation: SimulationResult) -> Table:
    headers = (Text("Mean"), Text("Mean, frequency domain"), Text("Sigma"), Text("Sigma, frequency domain"))
    columns = [Column(Text("Response")), *(Column(header, right=True) for header in headers)]
    rows = [
        [
            RESPONSES[name].title,
            *map(_tidy, (response.mean, response.spectral_mean, response.std, response.spectral_std)),
            _ratio(response.std, response.spectral_std),
        ]
        for name, response in simulation.responses.items()
        if name not in ("distance", "tension", "reaction")
    ]
    return Table(Text("All storms taken together."), [*columns, Column(Text("Ratio of sigmas"), NUMBER)], rows)


def _tidy(quantity: Quantity | None) -> Quantity | None:
    """What rounding leaves of a motion that symmetry forbids would print as a result."""
    return quantity if quantity is None or abs(quantity.magnitude) > 1e-6 else 0 * abs(quantity)


def _maxima(simulation: SimulationResult) -> Table:
    headers = (
        Text("Mean maximum"),
        Text("Standard error"),
        Text("Most probable"),
        Text("90 % fractile"),
        Text("Largest"),
        Text("Peak, frequency domain"),
    )
    rows = [
        [
            RESPONSES[name].title,
            top.mean,
            top.error,
            top.most_probable,
            top.percentile_90,
            top.largest,
            response.spectral_peak,
        ]
        for name, response in simulation.responses.items()
        if (top := response.maxima) is not None
    ]
    columns = [Column(Text("Response")), *(Column(header, right=True) for header in headers)]
    return Table(Text("Maxima of the simulated storms."), columns, rows)


def _briefly(maxima: Table) -> Table:
    """Without the Gumbel fit, so that a terminal of 80 columns holds it."""
    kept = itemgetter(0, 1, 2, 5, 6)
    return Table(maxima.caption, kept(maxima.columns), [kept(row) for row in maxima.rows])


def _draw(calculation: SimulationCalculation, simulation: SimulationResult, canvas: Canvas) -> None:
    history, ranked = canvas.panels(2, width_ratios=(2, 1), sharey=True)
    kind, values = calculation.histories.series[calculation.leading]
    leading = simulation.responses[calculation.leading]
    assert leading.maxima is not None
    # Each interval's least and most, so that no peak is lost from a long history.
    starts = np.unique(np.linspace(0, len(values), _DRAWN, endpoint=False).astype(int))
    ends = np.column_stack([np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)]).ravel()
    time = np.repeat(calculation.histories.clock.time[starts], 2)
    history.plot(
        time, canvas.scaled(ends, kind), linewidth=0.5, label=canvas.text(Text("Seed {seed}", seed=simulation.seed))
    )
    maxima = canvas.scaled(np.sort(leading.maxima.values.magnitude), kind)
    variate = -np.log(-np.log((np.arange(1, len(maxima) + 1) - 0.44) / (len(maxima) + 0.12)))
    ranked.plot(variate, maxima, "o", color=DARK, markerfacecolor="white", label=canvas.text(Text("Maxima")))
    if leading.maxima.most_probable is not None and leading.maxima.percentile_90 is not None:
        mode, ninety = (
            canvas.scaled(as_value(fit), kind) for fit in (leading.maxima.most_probable, leading.maxima.percentile_90)
        )
        ranked.axline((0, mode), (-np.log(-np.log(0.9)), ninety), color=MUTED, label=canvas.text(Text("Gumbel fit")))
    if leading.spectral_peak is not None:
        peak = canvas.scaled(as_value(leading.spectral_peak), kind)
        history.axhline(peak, color=ACCENT, linestyle="--", label=canvas.text(Text("Peak, frequency domain")))
        ranked.axhline(peak, color=ACCENT, linestyle="--")
    history.set(
        xlabel=canvas.label(Text("Time"), TIME), ylabel=canvas.label(RESPONSES[calculation.leading].title, kind)
    )
    ranked.set(xlabel=canvas.text(Text("Reduced variate")))
    canvas.legend(history)
    canvas.legend(ranked)


def _maxima_csv(simulation: SimulationResult) -> bytes:
    maxima = {
        name: response.maxima.values for name, response in simulation.responses.items() if response.maxima is not None
    }
    header = ["seed", *(column_name(name, kind_of(by_storm)) for name, by_storm in maxima.items())]
    seeds = map(str, range(simulation.seed, simulation.seed + simulation.seeds))
    return csv_bytes(header, zip(seeds, *(by_storm.magnitude for by_storm in maxima.values()), strict=True))


def histories_blocks(histories: Histories) -> list[Block]:
    """For the terminal."""
    text = Text(
        "One storm from {direction}, with seed {seed}: {steps} steps of {step}.",
        direction=histories.direction,
        seed=histories.seed,
        steps=histories.clock.steps,
        step=TIME(histories.clock.time_step),
    )
    headers = (Text("Mean"), Text("Sigma"), Text("Least"), Text("Most"))
    rows = [[name, *map(_tidy, statistics.values())] for name, statistics in histories.summary.items()]
    return [
        Paragraph(text),
        Table(None, [Column(Text("History")), *(Column(header, right=True) for header in headers)], rows),
    ]
