"""The table layer under every reader: any logger's or agency's file as pieces of plain numbers."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from windload.core.errors import InputError
from windload.core.notices import collecting, notify
from windload.core.text import Text
from windload.core.units import Array
from windload.formats.cells import as_numbers, single_blanks
from windload.formats.dialects import JMA, with_dialect
from windload.formats.layout import BLANKS, FileColumn, Layout, cells_of, find_layout, is_other_header
from windload.formats.naming import renamed
from windload.formats.source import ByteSource, Readable, ReadProgress
from windload.formats.stamps import find_clock

if TYPE_CHECKING:
    import polars as pl

LONGEST_PREAMBLE = 3000
_ENOUGH_ROWS = 100
_LATEST = 2e10  # seconds: six centuries either side of 1970


@dataclass(frozen=True, kw_only=True)
class Reading:
    """What a user may say of a file, in place of what would be found."""

    columns: Sequence[str] = ()
    unit: str | None = None
    missing: Sequence[float] = ()
    date_order: str | None = None
    separator: str | None = None
    sheet: str | None = None


@dataclass(frozen=True, kw_only=True)
class FileRead:
    """How a file was understood. `columns` are those taken, each with what it was taken for."""

    name: str
    sha256: str
    format: str
    encoding: str
    separator: str
    decimal: str
    header_lines: int
    rows: int
    time: tuple[str, ...]
    columns: tuple[Taken, ...]
    path: Path | None = field(default=None, metadata={"json": False})


@dataclass(frozen=True)
class Taken:
    name: str
    role: str
    unit: str


@dataclass(frozen=True)
class RowBatch:
    time: Array | None
    values: dict[int, Array]


class TableFile:
    """Opening reads only as far as the layout is clear; `pieces` reads the rest, once."""

    def __init__(self, given: Readable, reading: Reading, progress: ReadProgress | None = None) -> None:
        self.source = ByteSource(given, reading.sheet, progress)
        self.reading = reading
        self.name = self.source.name
        self.short_name = Path(self.source.name).name
        self._chunks = self.source.chunks()
        with collecting() as notices:
            layout, self._first = self._open()
        for notice in notices if layout.format != JMA else ():  # Shift_JIS is JMA's rule, not a guess
            notify(notice.code, notice.text)
        self._found_layout = layout
        try:
            self.layout = renamed(layout, reading.columns)
        except InputError as error:
            raise error.in_file(self.name) from None
        self.clock = find_clock(self.layout, reading.date_order)
        if reading.date_order and not (self.clock and self.clock.kind == "stamp"):
            raise InputError("it has no effect, since the file has no written dates", key="date_order", file=self.name)
        self.rows = self.blank_rows = self._unreadable = self._skipped = self._short = self._short_line = 0
        self._line = len(layout.preamble)
        self._unreadable_cell = ""
        self._skipped_line = 0

    @property
    def columns(self) -> list[FileColumn]:
        """Those that may hold measurements."""
        timed = self.clock.columns if self.clock else ()
        return [column for column in self.layout.columns if not column.ignored and column not in timed]

    def _open(self) -> tuple[Layout, bytes]:
        head = b""
        layout = None
        lines = [b""]
        for chunk in self._chunks:
            head += chunk
            lines = head[: head.rfind(b"\n", 0, 2_000_000) + 1].split(b"\n", LONGEST_PREAMBLE)[:-1]
            if b"\0" in head[:2000]:
                raise InputError("this is not a text table or a workbook", file=self.name)
            # Always the same lines, so that the answer does not depend on how a stream arrives.
            for count in (n for n in (2 * _ENOUGH_ROWS, 600, LONGEST_PREAMBLE) if n <= len(lines)):
                layout = self._layout(lines[:count])
                # A long preamble of "key: value" lines looks like a table that opens with words.
                if layout and layout.rows >= _ENOUGH_ROWS and layout.columns[0].holds != "text":
                    return layout, head.split(b"\n", len(layout.preamble))[-1]
            if len(lines) >= LONGEST_PREAMBLE or len(head) > 2_000_000:
                break
        layout = self._layout(lines)
        if layout is None:
            cause = "no rows of numbers were found" if head.strip() else "the file is empty"
            raise InputError(f"{cause}; expected a table of wind measurements", file=self.name)
        return layout, head.split(b"\n", len(layout.preamble))[-1]

    def _layout(self, lines: list[bytes]) -> Layout | None:
        layout = find_layout([line.decode(errors="replace").rstrip("\r") for line in lines], self.reading.separator)
        return layout and with_dialect(layout)

    def pieces(
        self, columns: Sequence[FileColumn], directions: Sequence[FileColumn] = (), dates: Sequence[FileColumn] = ()
    ) -> Iterator[RowBatch]:
        """The numbers in `columns`, NaN where missing. `directions` may be compass points, and `dates` are stamps."""
        first = self._first
        self._first = b""
        for chunk in chain([first], self._chunks):
            try:
                yield self._piece(chunk, columns, directions, dates)
            except InputError as error:
                raise error.in_file(self.name) from None
        if self.reading.date_order and self.clock and not self.clock.needs_order:
            text = Text(
                "The dates of {file} show their own order, so the order given is not used.", file=self.short_name
            )
            notify("unused-option", text)
        if self._unreadable:
            text = Text(
                '{file}: cells that are not numbers are taken as missing: {count}, such as "{cell}".',
                file=self.short_name,
                count=self._unreadable,
                cell=self._unreadable_cell,
            )
            notify("unreadable-cells", text)
        if 0 < self._short < self.rows / 2:
            text = Text(
                "{file}: rows with fewer cells than the rest are read from the left: {count}, from line {line}. "
                "Check that no value has slipped into the wrong column.",
                file=self.short_name,
                count=self._short,
                line=self._short_line,
            )
            notify("short-rows", text)
        if self._skipped:
            if self._skipped > max(8, 0.1 * self.rows) or not self.rows:
                message = f"{self._skipped} rows, from this one on, lack a readable time or some of their cells"
                raise InputError(message, file=self.name, line=self._skipped_line)
            text = Text(
                "{file}: lines with no readable time, or with too few cells, are left out: {count}, from line {line}.",
                file=self.short_name,
                count=self._skipped,
                line=self._skipped_line,
            )
            notify("skipped-rows", text)

    def described(self, taken: Sequence[Taken]) -> FileRead:
        layout = self.layout
        return FileRead(
            name=self.short_name,
            sha256=self.source.sha256,
            format=layout.format,
            encoding=self.source.encoding,
            separator=layout.separator,
            decimal=layout.decimal,
            header_lines=len(layout.preamble),
            rows=self.rows,
            time=tuple(column.label for column in self.clock.columns) if self.clock else (),
            columns=tuple(taken),
            path=self.source.path,
        )

    def _piece(
        self, chunk: bytes, columns: Sequence[FileColumn], directions: Sequence[FileColumn], dates: Sequence[FileColumn]
    ) -> RowBatch:
        clock = self.clock
        layout = self.layout
        timed = [column.index for column in clock.columns] if clock else []
        texts = {column.index for column in dates} | set(timed if clock and clock.is_text else ())
        numbers = {column.index for column in (*columns, *directions)} | (set(timed) - texts)
        last = {layout.least_width - 1} if layout.least_width else set()
        # With no clock to tell, a total under the table is known by the word in place of its row's number.
        counter = {0} - numbers if not clock and layout.columns[0].holds == "number" else set()
        frame = self._frame(chunk, numbers | counter, texts | (last - numbers - counter))
        is_filled = np.logical_or.reduce([cells.is_not_null().to_numpy() for cells in frame])
        compass = {column.index for column in directions}
        cells = {int(series.name): series for series in frame}
        is_whole = np.logical_and.reduce([is_filled, *(cells[index].is_not_null().to_numpy() for index in last)])
        faults: dict[int, Array] = {}
        for index in numbers:
            if not cells[index].dtype.is_float():
                cells[index], faults[index] = as_numbers(cells[index], layout.decimal, index in compass)
        time = clock.seconds([cells[index] for index in timed]) if clock else None
        if time is not None:
            is_whole &= np.abs(time) < _LATEST
        elif faults:  # with no clock, a line of words is known by having no number in it
            is_whole &= ~np.logical_and.reduce([faults.get(index, np.zeros(len(frame), bool)) for index in numbers])
        if counter and not cells[0].dtype.is_float():
            is_whole &= np.logical_not(as_numbers(cells[0], layout.decimal, False)[1])
        self._refuse_other_header(chunk, np.flatnonzero(is_filled & ~is_whole).tolist(), numbers)
        self._count(frame, is_filled, is_whole, faults)
        kept = slice(None) if is_whole.all() else is_whole
        values = {column.index: cells[column.index].to_numpy()[kept] for column in (*columns, *directions)}
        for column in dates:
            assert clock is not None
            values[column.index] = replace(clock, kind="stamp").seconds([cells[column.index]])[kept]
        return RowBatch(None if time is None else time[kept], values)

    def _refuse_other_header(self, chunk: bytes, skipped: list[int], used: set[int]) -> None:
        """Files pasted end to end repeat their header. Under a different one, the columns mean something else."""
        lines = chunk.split(b"\n") if skipped else []
        for line, row in {lines[row]: row for row in skipped[:2000][::-1] if row < len(lines)}.items():
            if is_other_header(line.decode(errors="replace").rstrip("\r"), self._found_layout, used):
                message = "the columns or their units change here; save each table as a file of its own"
                raise InputError(message, line=self._line + row + 1)

    def _count(self, frame: pl.DataFrame, is_filled: Array, is_whole: Array, faults: dict[int, Array]) -> None:
        skipped = np.flatnonzero(np.logical_and(is_filled, np.logical_not(is_whole)))
        if skipped.size and not self._skipped:
            self._skipped_line = self._line + int(skipped[0]) + 1
        for index, is_fault in faults.items():
            rows = np.flatnonzero(np.logical_and(is_fault, is_whole))
            if rows.size and not self._unreadable:
                self._unreadable_cell = frame[str(index)][int(rows[0])][:30]
            self._unreadable += rows.size
        self._skipped += skipped.size
        self.rows += int(np.count_nonzero(is_whole))
        self.blank_rows += len(frame) - int(np.count_nonzero(is_filled))
        self._line += len(frame)

    def _frame(self, chunk: bytes, numbers: set[int], texts: set[int]) -> pl.DataFrame:
        """Numbers are read as such if all of them are plain; if not, as text."""
        import polars as pl

        layout = self.layout
        width = len(self.layout.columns)
        chunk = single_blanks(chunk) if layout.separator == BLANKS else chunk
        self._check_widths(chunk)
        names = [str(index) for index in range(width)]
        # A header of our own fixes the width, whatever the first row holds.
        content = layout.separator.join(names).encode() + b"\n" + chunk
        attempts = [(pl.Float64, '"')] if layout.decimal == "." else []
        for kind, quote in (*attempts, (pl.String, '"'), (pl.String, None)):
            try:
                return pl.read_csv(
                    io.BytesIO(content),
                    separator=layout.separator,
                    quote_char=quote,
                    columns=[names[index] for index in sorted(numbers | texts)],
                    infer_schema=False,
                    schema_overrides={names[index]: kind for index in numbers},
                    truncate_ragged_lines=True,
                    encoding="utf8" if kind is pl.Float64 else "utf8-lossy",
                )
            except pl.exceptions.PolarsError:
                continue
        raise InputError("the rows from here on cannot be read as a table", line=self._line + 1)

    def _check_widths(self, chunk: bytes) -> None:
        """A cell too many has pushed its neighbours into the wrong columns, and a cell too few may have."""
        separator = self.layout.separator
        width = len(self.layout.columns)
        codes = np.frombuffer(chunk, np.uint8)
        parts = np.array_split(codes, 1 + codes.size // 200_000)  # each fits the processor's cache
        separators, lines = (sum(np.count_nonzero(part == code) for part in parts) for code in (ord(separator), 10))
        if separators == (width - 1) * lines:
            return
        ends = np.flatnonzero(codes == 10)
        counts = np.diff(np.searchsorted(np.flatnonzero(codes == ord(separator)), ends), prepend=0)
        is_data = np.isin(codes[np.append(0, ends[:-1] + 1)], list(b"0123456789+-"))
        if separator != BLANKS and (short := np.flatnonzero(is_data & (counts > 0) & (counts < width - 1))).size:
            self._short_line = self._short_line or self._line + int(short[0]) + 1
            self._short += short.size
        for row in np.flatnonzero(counts >= width):
            line = chunk[ends[row - 1] + 1 if row else 0 : ends[row]].decode(errors="replace")
            if re.match(r"\W*\d", line) and any((cells := cells_of(line.strip("\r"), separator))[width:]):
                message = f"found {len(cells)} cells, but the table has {width} columns"
                raise InputError(message, line=self._line + int(row) + 1)
