"""What `windload record`, `climate` and `extremes` do, for Python: options in, results with their notices out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np

from windload.core.errors import InputError
from windload.core.json import json_text, plain
from windload.core.notices import Notice, collecting
from windload.core.text import Text
from windload.formats.means import Means, joined, read_means
from windload.formats.samples import SampleFile
from windload.formats.source import Readable, ReadProgress
from windload.formats.table import FileRead, Reading
from windload.records.climate import Climate, climate
from windload.records.extremes import Extremes, extremes
from windload.records.meters import Listener, Meters, MeterTotal
from windload.records.options import ClimateOptions, ExtremesOptions, FileOptions, RecordOptions, SeriesOptions
from windload.records.record import Record, Recorder, placed
from windload.version import __version__

MOST_FILES = 2000
_SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "space": " ", "bar": "|"}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Analysis:
    files: tuple[FileRead, ...]
    notices: tuple[Notice, ...] = ()

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {self.files[0].name!r}: {len(self.notices)} notices>"

    @classmethod
    def of(cls, analysed: Any, notices: Sequence[Notice], **more: Any) -> Self:
        return cls(
            **{field.name: getattr(analysed, field.name) for field in fields(analysed)},
            notices=_merged(notices),
            **more,
        )

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        return {"format": 1, "version": __version__} | plain(self)

    def to_json(self) -> str:
        return json_text(self.to_dict())


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class RecordAnalysis(Analysis, Record):
    """`meters` is there if the real-time analyser ran too."""

    meters: tuple[MeterTotal, ...] | None = None


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class MeterAnalysis(Analysis):
    meters: tuple[MeterTotal, ...]


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ClimateAnalysis(Analysis, Climate):
    pass


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ExtremesAnalysis(Analysis, Extremes):
    pass


def analyse_record(
    file: Readable, *, progress: ReadProgress | None = None, listener: Listener | None = None, **options: Any
) -> RecordAnalysis:
    """Fast samples to block statistics, spectra and coherence. `options` are those of `windload record`.

    With a `listener` the real-time analyser runs too, and hands it each sensor's name and readings as they come.
    """
    given = RecordOptions(**options)
    with collecting() as notices:
        samples = _opened(file, given, progress)
        recorder = Recorder(samples, given.block, given.raw, given.bearing)
        meters = listener and Meters(samples, given.block, given.raw, given.bearing, listener)
        for piece in samples:
            recorder.feed(piece)
            if meters:
                meters.feed(piece)
        record = recorder.finish()
    return RecordAnalysis.of(record, notices, meters=meters.finish() if meters else None)


def follow_record(file: Readable, listener: Listener, **options: Any) -> MeterAnalysis:
    """The real-time analyser alone, in constant memory, until the stream ends or is interrupted."""
    given = RecordOptions(**options)
    with collecting() as notices:
        samples = _opened(file, given)
        meters = Meters(samples, given.block, given.raw, given.bearing, listener)
        with suppress(KeyboardInterrupt):
            for piece in samples:
                meters.feed(piece)
    totals = meters.finish()
    if not any(sensor.total for sensor in totals):
        raise InputError("it ended before the first reading, which takes 30 s of good samples", file=samples.table.name)
    return MeterAnalysis(files=(samples.described(),), notices=tuple(notices), meters=totals)


def analyse_climate(
    files: Readable | Sequence[Readable], *, progress: ReadProgress | None = None, **options: Any
) -> ClimateAnalysis:
    """Tables of means to coverage, wind rose, Weibull law and shear. `options` are those of `windload climate`."""
    given = ClimateOptions(**options)
    with collecting() as notices:
        summary = climate(_means(files, given, progress), given.raw, given.sectors, given.calm, given.to_height)
    unused = [key for key in ("sectors", "calm") if key in given.model_fields_set]
    if unused and not any(channel.rose for channel in summary.channels):
        raise InputError("it has no effect, since no mean speed has a working column of directions", key=unused[0])
    return ClimateAnalysis.of(summary, notices)


def analyse_extremes(
    files: Readable | Sequence[Readable], *, progress: ReadProgress | None = None, **options: Any
) -> ExtremesAnalysis:
    """A series or a list of annual maxima to return values. `options` are those of `windload extremes`."""
    given = ExtremesOptions(**options)
    return fitted(files, given, given.return_period, given.sectors, progress)


def fitted(
    files: Any,
    given: SeriesOptions,
    periods: Sequence[float],
    sectors: int | None = None,
    progress: ReadProgress | None = None,
) -> ExtremesAnalysis:
    with collecting() as notices:
        means = _means(files, given, progress, given.column, any_number=True)
        with _in_file(means):
            fit = extremes(means, given, np.array(periods, dtype=float), sectors)
    return ExtremesAnalysis.of(fit, notices)


@contextmanager
def _in_file(means: Means) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.in_file(means.files[0].name if len(means.files) == 1 else "") from None


def _merged(notices: Sequence[Notice]) -> tuple[Notice, ...]:
    """Many files give the same notice. The first speaks for the rest."""
    groups: dict[str, list[Notice]] = {}
    for notice in notices:
        groups.setdefault(notice.text.template, []).append(notice)
    return tuple(
        notice
        for first, *others in groups.values()
        for notice in (
            [first, *others]
            if len(others) < 2
            else [
                Notice(
                    first.code,
                    Text("{first} {count} more files have such a notice.", first=first.text, count=len(others)),
                )
            ]
        )
    )


def _reading(options: FileOptions) -> Reading:
    given = {name: getattr(options, name) for name in FileOptions.model_fields}
    given["separator"] = _SEPARATORS.get(options.separator or "")
    return Reading(**given)


def _means(
    files: Any, options: FileOptions, progress: ReadProgress | None, column: str | None = None, any_number: bool = False
) -> Means:
    files = list(files) if isinstance(files, list | tuple | Iterator) and not hasattr(files, "read") else [files]
    if not 0 < len(files) <= MOST_FILES:
        raise InputError(f"found {len(files)} files; give from 1 to {MOST_FILES}")
    return joined([read_means(file, _reading(options), column, progress, any_number) for file in files])


def _opened(file: Readable, options: RecordOptions, progress: ReadProgress | None = None) -> SampleFile:
    samples = SampleFile(file, _reading(options), options.rate and float(options.rate), progress)
    samples.sensors = placed(placed(samples.sensors, "height", options.heights), "lateral", options.lateral)
    return samples
