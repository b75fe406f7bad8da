"""A record of fast samples, block by block. Only the strongest blocks are kept whole, so any length fits in memory."""

from __future__ import annotations

import heapq
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from windload.core.errors import InputError
from windload.core.notices import notify
from windload.core.text import Text, few
from windload.core.units import FREQUENCY, LENGTH, PERCENT, TIME, Array, Quantity
from windload.formats.samples import SampleBatch, SampleFile, Sensor
from windload.formats.stamps import stamp_text
from windload.formats.table import FileRead
from windload.records import moments, pairs
from windload.records.blocks import LEAST_COVERAGE, Cutter, Faults, checked
from windload.records.moments import BlockStatistics, Turned
from windload.records.pairs import KondoFit, Pair
from windload.records.profile import ProfileFit, fit_profile
from windload.records.turbulence import MeasuredTurbulence, turbulence

STRONGEST = 18
STRONG_SHARE = 0.7
LEAST_BLOCK = 10  # samples
LARGEST_BLOCK = 5_000_000  # samples, over all sensors
_KEPT_SAMPLES = 5_000_000


@dataclass(frozen=True, kw_only=True)
class SensorRecord:
    """`faults` counts over every block, and `rejected` numbers those that had too few good samples."""

    name: str
    height: Quantity | None
    lateral: Quantity | None
    samples: int
    faults: Faults
    rejected: tuple[int, ...]
    blocks: tuple[BlockStatistics, ...]
    turbulence: MeasuredTurbulence | None


@dataclass(frozen=True, kw_only=True, eq=False)
class Record:
    files: tuple[FileRead, ...]
    rate: Quantity
    block: Quantity
    raw: bool
    sensors: tuple[SensorRecord, ...]
    pairs: tuple[Pair, ...]
    profile: ProfileFit | None
    kondo: tuple[KondoFit, ...]


def placed(sensors: Sequence[Sensor], name: str, positions: Sequence[float] | None) -> list[Sensor]:
    if positions is None:
        return list(sensors)
    if len(positions) != len(sensors):
        message = (
            f"{len(positions)} are given, but the sensors are {len(sensors)}: {'; '.join(s.name for s in sensors)}"
        )
        raise InputError(message, key="heights" if name == "height" else name)
    return [
        replace(sensor, height=float(at)) if name == "height" else replace(sensor, lateral=float(at))
        for sensor, at in zip(sensors, positions, strict=True)
    ]


class Recorder:
    """Takes a file's samples as they come."""

    def __init__(self, file: SampleFile, block: float, raw: bool, bearing: float | None) -> None:
        self.file = file
        self.raw = raw
        self.size = round(block * file.rate)
        if self.size < LEAST_BLOCK:
            message = (
                f"a block has {self.size} samples at {file.rate:.3g} Hz; for a table of means use `windload climate`"
            )
            raise InputError(message, file=file.table.name)
        if self.size * len(file.sensors) > LARGEST_BLOCK:
            raise InputError(
                f"a block holds at most {LARGEST_BLOCK:,} samples over all sensors; shorten it", key="block"
            )
        if bearing is not None and all(sensor.is_polar or len(sensor.columns) == 1 for sensor in file.sensors):
            raise InputError("it has no effect, since the file has no u and v", key="bearing")
        self.bearings = [math.pi / 2 if sensor.is_polar else bearing for sensor in file.sensors]
        self._cutter = Cutter(self.size)
        self._blocks: list[dict[int, BlockStatistics]] = [{} for _ in file.sensors]
        self._rejected: list[list[int]] = [[] for _ in file.sensors]
        self._faults = [Faults() for _ in file.sensors]
        self._samples = 0
        self._strongest: list[tuple[float, int, list[Turned | None]]] = []
        self._most = max(1, min(STRONGEST, _KEPT_SAMPLES // (self.size * len(file.sensors))))
        self._last = -1

    def feed(self, samples: SampleBatch) -> None:
        for number, blocks in self._cutter.feed(samples):
            self._take(number, blocks, self.size)

    def _take(self, number: int, blocks: list[Array], due: int) -> None:
        file = self.file
        start = number * self.size / self.file.rate
        absent = (number - self._last - 1) * self.size  # whole blocks that the file skips
        self._last = number
        self._samples = self._samples + absent + blocks[0].shape[1]
        kept: list[Turned | None] = []
        for index, (sensor, block) in enumerate(zip(file.sensors, blocks, strict=True)):
            good, faults = checked(block, file.rate, self.raw)
            self._faults[index] += faults + Faults(missing=absent)
            if np.count_nonzero(good) < LEAST_COVERAGE * due:
                self._rejected[index].append(number + 1)
                kept.append(None)
                continue
            kept.append(turned_block := moments.turned(block, good, self.raw))
            self._blocks[index][number] = moments.statistics(
                turned_block,
                file.rate,
                len(sensor.columns),
                self.bearings[index],
                number=number + 1,
                start=start,
                time=stamp_text(file.start + start) if file.is_dated else None,
                faults=faults,
            )
        if speeds := [turned_block.speed for turned_block in kept if turned_block]:
            heapq.heappush(self._strongest, (float(np.mean(speeds)), -number, kept))
        if len(self._strongest) > self._most:
            heapq.heappop(self._strongest)

    def finish(self) -> Record:
        file = self.file
        block = self.size / self.file.rate
        for number, blocks in self._cutter.rest():
            size = blocks[0].shape[1]
            if number == 0 and LEAST_BLOCK <= size < LEAST_COVERAGE * self.size:
                text = Text(
                    "The record is shorter than a block, so its {time} are taken as one.", time=TIME(size / file.rate)
                )
                notify("short-record", text)
                self._take(number, blocks, size)
                block = size / file.rate
            elif size >= LEAST_COVERAGE * self.size:
                self._take(number, blocks, self.size)
            else:
                notify(
                    "last-block",
                    Text("The last {time} do not fill a block, and are left out.", time=TIME(size / file.rate)),
                )
        if not self._strongest:
            raise InputError(self._why_empty(), file=file.table.name)
        least = STRONG_SHARE * max(entry[0] for entry in self._strongest)
        strong = {
            1 - number: kept for speed, number, kept in sorted(self._strongest, key=lambda e: -e[1]) if speed >= least
        }
        sensors = [self._sensor(index, strong) for index in range(len(file.sensors))]
        _notify_quality(sensors)
        profile = _profile(file.sensors, list(strong.values()))
        found = _pairs(file.sensors, list(strong.values()), file.rate, profile)
        return Record(
            files=(file.described(),),
            rate=FREQUENCY.quantity(file.rate),
            block=TIME.quantity(block),
            raw=self.raw,
            sensors=tuple(sensors),
            pairs=tuple(found),
            profile=profile,
            kondo=tuple(fit for way in ("vertical", "lateral") if (fit := pairs.fit_kondo(found, way))),
        )

    def _why_empty(self) -> str:
        if not self._samples:
            return f"the record has under {LEAST_BLOCK} samples"
        counts = ", ".join(
            f"{count} {name.replace('_', ' ')}" for name, count in vars(self._faults[0]).items() if count
        )
        cure = "" if self.raw else "; --raw leaves out only what is missing"
        return f"no block has {LEAST_COVERAGE:.0%} good samples, of {self._samples} in all: {counts}{cure}"

    def _sensor(self, index: int, strong: dict[int, list[Turned | None]]) -> SensorRecord:
        sensor = self.file.sensors[index]
        sensor_blocks = {number: block for number, kept in strong.items() if (block := kept[index])}
        return SensorRecord(
            name=sensor.name,
            height=None if sensor.height is None else LENGTH.quantity(sensor.height),
            lateral=None if sensor.lateral is None else LENGTH.quantity(sensor.lateral),
            samples=self._samples,
            faults=self._faults[index],
            rejected=tuple(self._rejected[index]),
            blocks=tuple(self._blocks[index].values()),
            turbulence=turbulence(
                list(sensor_blocks.values()), list(sensor_blocks), self.file.rate, len(sensor.columns)
            )
            if sensor_blocks
            else None,
        )


def _profile(sensors: Sequence[Sensor], strong: list[list[Turned | None]]) -> ProfileFit | None:
    """Over the blocks that every working sensor has, so that heights are compared at the same times."""
    used = [index for index, sensor in enumerate(sensors) if sensor.height and any(kept[index] for kept in strong)]
    rows = [[block.speed for index in used if (block := kept[index])] for kept in strong]
    rows = [row for row in rows if len(row) == len(used)]
    if not rows or not used:
        return None
    names = [sensors[index].name for index in used]
    heights = [sensors[index].height or 0.0 for index in used]
    profile = fit_profile(names, heights, list(np.mean(rows, axis=0)))
    if profile and profile.misfit > 0.05:
        text = Text(
            "The power law misses a measured mean speed by {misfit}. A sensor may be in a wake.",
            misfit=PERCENT(profile.misfit),
        )
        notify("poor-profile", text)
    return profile


def _pairs(
    sensors: Sequence[Sensor], strong: list[list[Turned | None]], rate: float, profile: ProfileFit | None
) -> list[Pair]:
    sensor_pairs = []
    for one, other in pairs.neighbours(sensors):
        shared = [(first, second) for kept in strong if (first := kept[one]) and (second := kept[other])]
        if not shared:
            continue
        speed_10m = profile.speed_10m.magnitude if profile else float(np.mean([both[0].speed for both in shared]))
        if pair := pairs.pair((sensors[one], sensors[other]), shared, rate, speed_10m):
            sensor_pairs.append(pair)
    if any(pair.separation is None for pair in sensor_pairs):
        notify(
            "no-positions",
            Text("The sensors' places are not known, so no profile or Kondo law is fitted. Give --heights."),
        )
    elif sensor_pairs and profile is None:
        notify(
            "no-profile", Text("With no profile, Kondo's law is fitted on the sensors' own speed, not that at 10 m.")
        )
    return sensor_pairs


def _notify_quality(sensors: Sequence[SensorRecord]) -> None:
    total = sum((sensor.faults for sensor in sensors), Faults())
    if total != Faults():
        text = Text(
            "Samples left out: {missing} missing, {flagged} flagged, "
            "{out_of_range} out of range, {stuck} stuck and {spikes} spikes.",
            **vars(total),
        )
        notify("samples-left-out", text)
    if rejected := [Text("{name} ({count})", name=s.name, count=len(s.rejected)) for s in sensors if s.rejected]:
        text = Text(
            "Blocks with under {share} good samples are left out: {sensors}.",
            share=PERCENT(LEAST_COVERAGE),
            sensors=few(rejected),
        )
        notify("blocks-left-out", text)
    drifting = [
        sensor.name
        for sensor in sensors
        for blocks in [[b for b in sensor.blocks if sensor.turbulence and b.number in sensor.turbulence.blocks]]
        if sum(abs(b.trend.magnitude) > 0.25 * b.vector_speed.magnitude for b in blocks) > len(blocks) / 2
    ]
    if drifting:
        text = Text(
            "The wind is not stationary at {sensors}: its trend over a block is above a quarter of its mean. "
            "Spectra and eddy sizes are uncertain.",
            sensors=few(drifting),
        )
        notify("not-stationary", text)
