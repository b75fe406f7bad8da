"""The real-time analyser run on a file's samples as they arrive: one for each sensor."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from windload.core.notices import notify
from windload.core.text import Text
from windload.core.units import ANGLE, FREQUENCY
from windload.formats.samples import SampleBatch, SampleFile
from windload.records.analyser import MeterPeriod, MeterReading, RealTimeAnalyser
from windload.records.blocks import Cutter, Faults, checked

Listener: TypeAlias = Callable[[str, MeterReading | MeterPeriod], None]
"""Called with a sensor's name, and each of its readings and periods as it is complete."""


@dataclass(frozen=True)
class MeterTotal:
    sensor: str
    faults: Faults
    total: MeterPeriod | None


class Meters:
    def __init__(self, file: SampleFile, period: float, raw: bool, bearing: float | None, listener: Listener) -> None:
        self._file = file
        self._raw = raw
        self._listener = listener
        self._analysers = [
            RealTimeAnalyser(
                FREQUENCY(file.rate), ANGLE(math.pi / 2 if bearing is None or sensor.is_polar else bearing)
            )
            for sensor in file.sensors
        ]
        if bearing is None and not all(sensor.is_polar for sensor in file.sensors):
            notify(
                "default", Text("The meters' directions take u as eastward and v as northward. If not, give --bearing.")
            )
        frame = self._analysers[0].frame
        self._cutter = Cutter(frame)
        self._frames_in_period = max(1, round(period * file.rate / frame))
        self._faults = [Faults() for _ in file.sensors]
        self._next = 0

    def feed(self, samples: SampleBatch) -> None:
        for number, frames in self._cutter.feed(samples):
            if number // self._frames_in_period != self._next // self._frames_in_period:  # a gap ended the period
                self._end_periods()
            for index, (analyser, frame) in enumerate(zip(self._analysers, frames, strict=True)):
                good, faults = checked(frame, self._file.rate, self._raw)
                self._faults[index] += faults + Faults(missing=(number - self._next) * analyser.frame)
                if reading := analyser.read(number, np.where(good, frame[:2], np.nan)):
                    self._listener(self._file.sensors[index].name, reading)
            self._next = number + 1
            if self._next % self._frames_in_period == 0:
                self._end_periods()

    def _end_periods(self) -> None:
        for sensor, analyser in zip(self._file.sensors, self._analysers, strict=True):
            if period := analyser.end_period():
                self._listener(sensor.name, period)

    def finish(self) -> tuple[MeterTotal, ...]:
        self._end_periods()
        columns = zip(self._file.sensors, self._faults, self._analysers, strict=True)
        return tuple(MeterTotal(sensor.name, faults, analyser.total) for sensor, faults, analyser in columns)
