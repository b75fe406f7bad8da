"""The real-time analyser's readings, printed as they come."""

from __future__ import annotations

import json
from collections.abc import Sequence

from windload.core.json import plain
from windload.core.text import Math, Style, Text
from windload.core.units import ANGLE, SPEED, TIME
from windload.records.analyser import MeterPeriod, MeterReading
from windload.records.meters import MeterTotal
from windload.render.document import Column, Table


class LivePrinter:
    """A line for each reading. As JSON they open one object, which `close` ends with the results."""

    def __init__(self, style: Style, as_json: bool) -> None:
        self._style = style
        self._as_json = as_json
        self._has_begun = False

    def __call__(self, sensor: str, reading: MeterReading | MeterPeriod) -> None:
        if self._as_json:
            entry = {"sensor": sensor, "kind": "reading" if isinstance(reading, MeterReading) else "period"} | plain(
                reading
            )
            print(",\n" if self._has_begun else '{"readings": [\n', json.dumps(entry), sep="", end="", flush=True)
        else:
            line = self._style.plain(Text("{sensor}: {reading}", sensor=sensor, reading=_sentence(reading)))
            print("".join(filter(str.isprintable, line)), flush=True)
        self._has_begun = True

    def close(self, results: str) -> None:
        print("\n]," if self._has_begun else '{"readings": [],', results.removeprefix("{"), sep="", end="")


def _sentence(reading: MeterReading | MeterPeriod) -> Text:
    if isinstance(reading, MeterReading):
        return Text("at {time}, speed {speed}, sigma {sigma}, from {direction} ± {direction_sigma}", **vars(reading))
    return Text(
        "period {start} to {end}, mean {mean_speed}, sigma {sigma} (low {sigma_low}, high {sigma_high}), "
        "from {direction} ± {direction_sigma}",
        **vars(reading),
    )


def totals_table(totals: Sequence[MeterTotal]) -> Table:
    columns = [Column(Text("Sensor")), Column(Text("Until"), TIME), Column(Text("Mean"), SPEED)]
    columns += [Column(Math(symbol), SPEED) for symbol in ("sigma", "sigma_L", "sigma_H")]
    columns += [
        Column(Text("Wind from"), ANGLE),
        Column(Text("Spread"), ANGLE),
        Column(Text("Samples left out"), right=True),
    ]
    names = ("end", "mean_speed", "sigma", "sigma_low", "sigma_high", "direction", "direction_sigma")
    rows = [
        [one.sensor, *(getattr(one.total, name, None) for name in names), sum(vars(one.faults).values())]
        for one in totals
    ]
    return Table(Text("The real-time analyser, over the whole record."), columns, rows)
